#include "client/local_server.h"

#include "shared/base/path.h"

#include <string.h>

static const Nanoseconds longest_start = 60 * SECOND;

static bool await_address(const Child *server, Address *address)
{
    const char *const announcement = "listening on ";
    Nanoseconds deadline = clock_now() + longest_start;
    for (char line[512]; child_read_line(server, line, sizeof line, deadline);) {
        const char *found = strstr(line, announcement);
        HostName name;
        Error error;
        if (found && host_name_parse(&name, found + strlen(announcement), &error))
            return address_resolve(address, &name, &error);
    }
    return false;
}

int local_server_start(Child *out, const Arguments *arguments, Address *address, Report *report)
{
    Path program = path_join(path_program_folder().text, "colonnade-server");
    // The user's server.ini is for their public server, so it is left out of this.
    const char *const fixed[] = {program.text, "--config", "/dev/null", "--bind", "127.0.0.1",
                                 "--port",     "0",        "--bots",    "6"};
    ARRAY(const char *) words = {0};
    for (size_t i = 0; i < COUNT_OF(fixed); i++)
        ARRAY_PUSH(words, fixed[i]);
    for (size_t i = 0; i < arguments->given.count; i++) {
        const Argument *argument = &arguments->given.items[i];
        static const char *const passed_on[] = {"--server-set", "--map", "--wad", "--bots", NULL};
        int which = 0;
        if (parse_choice(passed_on, argument->option->name, &which)) {
            ARRAY_PUSH(words, which == 0 ? "--set" : argument->option->name);
            ARRAY_PUSH(words, argument->value);
        }
    }
    ARRAY_PUSH(words, NULL);
    Error error;
    bool started =
        child_start(out, words.items, CAPTURE_OUTPUT, &error) || report_add(report, &error);
    free(words.items);
    if (started && await_address(out, address))
        return EXIT_SUCCESS;
    return child_wait(out, clock_now() + SECOND) == EXIT_BAD_INPUT ? EXIT_BAD_INPUT : EXIT_FAILURE;
}

void local_server_drain(const Child *server)
{
    for (char line[512]; child_read_line(server, line, sizeof line, 0);)
        ;
}
