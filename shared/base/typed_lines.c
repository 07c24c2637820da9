#include "shared/base/typed_lines.h"

#include "shared/base/process.h"

#include <unistd.h>

int typed_lines_descriptor(const TypedLines *input)
{
    if (input->has_ended)
        return -1;
    pid_t foreground = tcgetpgrp(STDIN_FILENO);
    return foreground <= 0 || foreground == getpgrp() ? STDIN_FILENO : -1;
}

// A byte at a time, so that nothing waits in a buffer where the next poll would not see it.
bool typed_lines_next(TypedLines *input)
{
    input->is_too_long &= input->length > 0;
    for (int i = 0; i < TYPED_LINE_SIZE && typed_lines_descriptor(input) >= 0 &&
                    process_wait_readable(STDIN_FILENO, 0);
         i++) {
        char character = '\n';
        input->has_ended = read(STDIN_FILENO, &character, 1) != 1;
        if (character == '\n') {
            input->line[input->length] = '\0';
            input->length = 0;
            return true;
        }
        if (input->length + 1 == sizeof input->line)
            input->is_too_long = true;
        else
            input->line[input->length++] = character;
    }
    return false;
}
