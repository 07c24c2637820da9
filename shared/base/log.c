#include "shared/base/log.h"

#include <stdarg.h>
#include <time.h>

void log_line(FILE *log, const char *format, ...)
{
    if (!log)
        return;
    char raw[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(raw, sizeof raw, format, arguments);
    va_end(arguments);
    char line[sizeof raw];
    text_sanitize(line, sizeof line, raw);

    time_t now = time(NULL);
    struct tm utc;
    char stamp[32];
    strftime(stamp, sizeof stamp, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &utc));
    fprintf(log, "%s %s\n", stamp, line);
    fflush(log);
}
