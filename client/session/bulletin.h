// bulletin.h: what the server has said reliably: who is who, the standings, and recent notices.
#pragma once
#include "shared/net/message.h"

enum { BULLETIN_NOTICES = 64, BULLETIN_REPLIES = 512, REPLY_SIZE = 256 };

// Names and colours are as they were when it arrived.
typedef struct {
    Notice notice;
    Identity player, other;
    Nanoseconds time;
} Posting;

// All zeros is empty.
typedef struct {
    Welcome welcome;
    RosterEntry roster[MAX_PLAYERS]; // one who has left keeps a name and colour
    Standings standings;
    uint32_t colors[MAX_PLAYERS]; // their team's, or their own
    uint8_t teams[MAX_PLAYERS];
    uint32_t posting_count; // ever
    Posting postings[BULLETIN_NOTICES];
    Ballot ballot;
    char fault[CONSOLE_LINE_SIZE]; // in the map as it was last saved, or empty
    uint32_t reply_count;          // ever
    char replies[BULLETIN_REPLIES][REPLY_SIZE];
} Bulletin;

// Ignores messages of other types.
void bulletin_take(Bulletin *bulletin, const Message *message, Nanoseconds now);
// A line of the client's own.
void bulletin_post_text(Bulletin *bulletin, Nanoseconds now, const char *format, ...)
    PRINTF_LIKE(3);
// The newest at `age` 0; NULL beyond the oldest.
const Posting *bulletin_posting(const Bulletin *bulletin, uint32_t age);
// The same for the lines of the console. A long one becomes several.
void bulletin_add_reply(Bulletin *bulletin, const char *text);
const char *bulletin_reply(const Bulletin *bulletin, uint32_t age);
// NULL if the player is not in the standings.
const ScoreRow *bulletin_row(const Bulletin *bulletin, int32_t player);
