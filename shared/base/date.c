#include "shared/base/date.h"

#include "shared/base/memory.h"
#include "shared/base/parse.h"

#include <math.h>
#include <time.h>

static const struct {
    const char *letter, *word;
    int64_t seconds;
} units[] = {{"s", "second", 1},
             {"m", "minute", 60},
             {"h", "hour", 3600},
             {"d", "day", 86400},
             {"w", "week", 604800}};

static const double longest_duration = 100 * 365.25 * 86400;

Date date_now(void)
{
    return time(NULL);
}

Hint date_text(Date date)
{
    Hint hint = {"never"};
    time_t seconds = date;
    struct tm utc;
    if (date != DATE_NEVER && gmtime_r(&seconds, &utc))
        strftime(hint.text, sizeof hint.text, "%Y-%m-%dT%H:%M:%SZ", &utc);
    return hint;
}

bool date_parse(const char *text, Date *out)
{
    static const char *const forms[] = {"%Y-%m-%dT%H:%M:%S", "%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M",
                                        "%Y-%m-%d %H:%M", "%Y-%m-%d"};
    if (text_alike(text, "never")) {
        *out = DATE_NEVER;
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        struct tm utc = {0};
        const char *rest = strptime(text, forms[i], &utc);
        // A year of two digits would otherwise be long past.
        if (rest && (!rest[0] || text_alike(rest, "Z")) && utc.tm_year >= 70) {
            *out = timegm(&utc);
            return true;
        }
    }
    return false;
}

bool duration_parse(const char *text, int64_t *out)
{
    if (text_alike(text, "forever")) {
        *out = DATE_NEVER;
        return true;
    }
    double count = 0;
    if (!parse_next_real(&text, &count))
        return false;
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        double seconds = count * (double)units[i].seconds;
        if (text_alike(text[0] ? text : "m", units[i].letter) && seconds >= 1 &&
            seconds <= longest_duration) {
            *out = llround(seconds);
            return true;
        }
    }
    return false;
}

Hint duration_text(int64_t seconds)
{
    size_t unit = 0;
    while (unit + 1 < COUNT_OF(units) && seconds >= 2 * units[unit + 1].seconds)
        unit++;
    return counted(llround((double)seconds / (double)units[unit].seconds), units[unit].word);
}
