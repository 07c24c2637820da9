#include "client/local_server.h"

#include "shared/base/path.h"

#include <string.h>

static const Nanoseconds longest_start = 60 * SECOND;

// Whatever else it says on the way goes in `said`.
static bool await_address(const Child *server, Address *address, Report *said)
{
    const char *const announcement = "listening on ";
    Nanoseconds deadline = clock_now() + longest_start;
    for (char line[1024]; child_read_line(server, line, sizeof line, deadline);) {
        const char *found = strstr(line, announcement);
        HostName name;
        Error error;
        if (found && host_name_parse(&name, found + strlen(announcement), &error))
            return address_resolve(address, &name, &error);
        report_error(said, "", 0, "%s", line);
    }
    return false;
}

int local_server_start(Child *out, const char *const *options, Address *address, Report *report)
{
    Path program = path_join(path_program_folder().text, "colonnade-server");
    // The user's server.ini is for their public server, so it is left out of this.
    const char *const usual[] = {program.text,       "--config=/dev/null",
                                 "--bind=127.0.0.1", "--port=0",
                                 "--bots=6",         "--set=server.max_players=250"};
    ARRAY(const char *) words = {0};
    for (size_t i = 0; i < COUNT_OF(usual); i++)
        ARRAY_PUSH(words, usual[i]);
    do
        ARRAY_PUSH(words, *options);
    while (*options++);
    Error error;
    Report said = {0};
    bool is_up = (child_start(out, words.items, CAPTURE_OUTPUT_AND_ERRORS, &error) ||
                  report_add(&said, &error)) &&
                 await_address(out, address, &said);
    free(words.items);
    for (size_t i = 0; i < said.errors.kept.count; i++) {
        if (!is_up)
            report_add(report, &said.errors.kept.items[i]);
        else if (strstr(said.errors.kept.items[i].cause, "warning: "))
            error_print(&said.errors.kept.items[i], stderr);
    }
    report_free(&said);
    if (is_up)
        return EXIT_SUCCESS;
    return child_wait(out, clock_now() + SECOND) == EXIT_BAD_INPUT ? EXIT_BAD_INPUT : EXIT_FAILURE;
}

void local_server_drain(const Child *server)
{
    for (char line[512]; server->id != 0 && child_read_line(server, line, sizeof line, 0);)
        ;
}
