// typed_lines.h: reads standard input a line at a time, without ever waiting for it.
#pragma once
#include <stdbool.h>
#include <stddef.h>

enum { TYPED_LINE_SIZE = 1024 };

// All zeros is the start.
typedef struct {
    char line[TYPED_LINE_SIZE];
    size_t length;
    bool is_too_long, has_ended;
} TypedLines;

// The descriptor to wait on; or -1 after the end, and while the process is a background job.
int typed_lines_descriptor(const TypedLines *input);
// True when `line` holds the next line. If `is_too_long`, it holds only the start of it.
bool typed_lines_next(TypedLines *input);
