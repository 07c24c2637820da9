// journal.h: the server's log: one timestamped line for each event, as text or as JSON.
// Nothing that a player sends can end a line or reach a terminal as an escape, and a log that
// nobody reads loses lines rather than stopping the match.
#pragma once
#include "shared/base/json.h"
#include "shared/base/spool.h"

// All zeros writes nothing.
typedef struct {
    Spool *spool;
    bool is_json;
    unsigned lines_lost;
} Journal;

// It holds `text`; or else `json`, which the journal takes over; or else `number`.
typedef struct {
    const char *name, *text;
    double number;
    cJSON *json;
} Detail;

#define DETAILS(...) ((const Detail[]){__VA_ARGS__, {0}})

// Text has only the message. JSON has the event's name and its details too, which may be NULL.
void journal_note(Journal *journal, const char *event, const Detail *details, const char *format,
                  ...) PRINTF_LIKE(4);
// Each warning and error in it, which it empties.
void journal_report(Journal *journal, Report *report);
// The answer to a command typed at the server: as it is, or as one `reply` event.
void journal_reply(Journal *journal, const char *lines);
// In quotes, with any quote inside it escaped, so that a name cannot pose as more of the line.
Hint quoted(const char *name);
