#include "client/session/bulletin.h"

#include <stdarg.h>
#include <string.h>

static Identity identity_of(const Bulletin *bulletin, int32_t player)
{
    if (player == NOBODY)
        return (Identity){0};
    Identity identity = bulletin->roster[player].identity;
    identity.color = bulletin->colors[player];
    return identity;
}

static void post(Bulletin *bulletin, const Notice *notice, Nanoseconds now)
{
    bulletin->postings[bulletin->posting_count++ % BULLETIN_NOTICES] = (Posting){
        *notice, identity_of(bulletin, notice->player), identity_of(bulletin, notice->other), now};
}

void bulletin_post_text(Bulletin *bulletin, Nanoseconds now, const char *format, ...)
{
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    Notice notice = {NOTICE_SERVER, NOBODY, NOBODY, 0, ""};
    text_sanitize(notice.text, sizeof notice.text, text);
    post(bulletin, &notice, now);
}

static void take_roster_entry(Bulletin *bulletin, const RosterEntry *entry, Nanoseconds now)
{
    RosterEntry *known = &bulletin->roster[entry->player];
    bool is_news = bulletin->standings.row_count > 0 && known->is_present != entry->is_present;
    if (entry->is_present) {
        *known = *entry;
        bulletin->colors[entry->player] = entry->identity.color;
    }
    known->is_present = entry->is_present;
    if (is_news && !known->is_bot && entry->player != bulletin->welcome.player)
        bulletin_post_text(bulletin, now, "%s %s", known->identity.name,
                           entry->is_present ? "joined" : "left");
}

static void take_standings(Bulletin *bulletin, const Standings *standings)
{
    bulletin->standings = *standings;
    memset(bulletin->teams, TEAM_NONE, sizeof bulletin->teams);
    for (const ScoreRow *row = standings->rows; row < standings->rows + standings->row_count;
         row++) {
        bulletin->teams[row->player] = row->team;
        bulletin->colors[row->player] = row->team != TEAM_NONE
                                            ? team_color(row->team)
                                            : bulletin->roster[row->player].identity.color;
    }
}

void bulletin_take(Bulletin *bulletin, const Message *message, Nanoseconds now)
{
    if (message->type == MESSAGE_WELCOME)
        bulletin->welcome = message->welcome;
    if (message->type == MESSAGE_WELCOME && message->welcome.motd[0])
        bulletin_post_text(bulletin, now, "%s", message->welcome.motd);
    if (message->type == MESSAGE_ROSTER)
        take_roster_entry(bulletin, &message->roster, now);
    if (message->type == MESSAGE_STANDINGS)
        take_standings(bulletin, &message->standings);
    if (message->type == MESSAGE_NOTICE)
        post(bulletin, &message->notice, now);
    if (message->type == MESSAGE_BALLOT)
        bulletin->ballot = message->ballot;
    if (message->type == MESSAGE_FAULT || message->type == MESSAGE_LEVEL)
        text_copy(bulletin->fault, sizeof bulletin->fault,
                  message->type == MESSAGE_FAULT ? message->line : "");
    if (message->type == MESSAGE_REPLY)
        bulletin_add_reply(bulletin, message->line);
}

void bulletin_add_reply(Bulletin *bulletin, const char *text)
{
    do {
        char *line = bulletin->replies[bulletin->reply_count++ % BULLETIN_REPLIES];
        text_copy(line, REPLY_SIZE, text);
        text += strlen(line);
    } while (*text);
}

const char *bulletin_reply(const Bulletin *bulletin, uint32_t age)
{
    if (age >= bulletin->reply_count || age >= BULLETIN_REPLIES)
        return NULL;
    return bulletin->replies[(bulletin->reply_count - 1 - age) % BULLETIN_REPLIES];
}

const Posting *bulletin_posting(const Bulletin *bulletin, uint32_t age)
{
    if (age >= bulletin->posting_count || age >= BULLETIN_NOTICES)
        return NULL;
    return &bulletin->postings[(bulletin->posting_count - 1 - age) % BULLETIN_NOTICES];
}

const ScoreRow *bulletin_row(const Bulletin *bulletin, int32_t player)
{
    for (int32_t i = 0; i < bulletin->standings.row_count; i++) {
        if (bulletin->standings.rows[i].player == player)
            return &bulletin->standings.rows[i];
    }
    return NULL;
}
