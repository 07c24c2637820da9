#include "server/journal.h"

#include "shared/base/date.h"

#include <stdarg.h>
#include <string.h>

enum { MESSAGE_SIZE = 1200 };

Hint quoted(const char *name)
{
    Hint hint = {"\""};
    size_t length = 1;
    for (; *name && length + 4 < sizeof hint.text; name++) {
        if (*name == '"' || *name == '\\')
            hint.text[length++] = '\\';
        hint.text[length++] = *name;
    }
    hint.text[length] = '"';
    return hint;
}

static cJSON *event_json(const char *event, const Detail *details)
{
    cJSON *json = cJSON_CreateObject();
    cJSON_AddStringToObject(json, "time", date_text(date_now()).text);
    cJSON_AddStringToObject(json, "event", event);
    for (; details && details->name; details++) {
        if (details->text)
            json_add_text(json, details->name, details->text);
        else
            cJSON_AddItemToObject(json, details->name,
                                  details->json ? details->json
                                                : cJSON_CreateNumber(details->number));
    }
    return json;
}

static bool write_json(const Journal *journal, cJSON *json)
{
    char *line = cJSON_PrintUnformatted(json);
    bool is_written = line && spool_line(journal->spool, line);
    cJSON_free(line);
    cJSON_Delete(json);
    return is_written;
}

static bool write_event(const Journal *journal, const char *event, const Detail *details,
                        const char *message)
{
    if (journal->spool && journal->is_json) {
        cJSON *json = event_json(event, details);
        json_add_text(json, "message", message);
        return write_json(journal, json);
    }
    for (; details && details->name; details++)
        cJSON_Delete(details->json);
    char line[MESSAGE_SIZE];
    text_format(line, sizeof line, "%s ", date_text(date_now()).text);
    text_sanitize(line + strlen(line), sizeof line - strlen(line), message);
    return !journal->spool || spool_line(journal->spool, line);
}

void journal_note(Journal *journal, const char *event, const Detail *details, const char *format,
                  ...)
{
    char message[MESSAGE_SIZE];
    text_format(message, sizeof message, "%u lines were lost, because the log was not being read",
                journal->lines_lost);
    if (journal->lines_lost > 0 && write_event(journal, "warning", NULL, message))
        journal->lines_lost = 0;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    journal->lines_lost += !write_event(journal, event, details, message);
}

void journal_report(Journal *journal, Report *report)
{
    for (size_t i = 0; i < report->warnings.kept.count; i++)
        journal_note(journal, "warning", NULL, "%s",
                     error_text(&report->warnings.kept.items[i]).text);
    for (size_t i = 0; i < report->errors.kept.count; i++)
        journal_note(journal, "error", NULL, "%s", error_text(&report->errors.kept.items[i]).text);
    report_free(report);
}

void journal_reply(Journal *journal, const char *lines)
{
    if (!journal->spool || !lines[0])
        return;
    if (!journal->is_json) {
        journal->lines_lost += !spool_line(journal->spool, lines);
        return;
    }
    cJSON *json = event_json("reply", NULL);
    cJSON_AddStringToObject(json, "message", lines);
    journal->lines_lost += !write_json(journal, json);
}
