// message.h: what clients and servers say to each other, apart from snapshots.
// docs/protocol.md gives the order in which they say it.
#pragma once
#include "shared/game/movement.h"
#include "shared/net/link.h"
#include "shared/net/parcel.h"
#include "shared/net/snapshot.h"
#include "shared/net/standings.h"

enum {
    PLAYER_NAME_SIZE = 32,
    SERVER_NAME_SIZE = 128,
    MOTD_SIZE = 512,
    PASSWORD_SIZE = 128,
    CONSOLE_LINE_SIZE = 1024,
    MOST_ART_FILES = 16,
    MOST_LEVEL_FILES = 256,
    MOST_COMMANDS_SENT = 32,
    MOST_RULE_VALUE = 100000,
};

// The first byte of every message. New types go at the end.
typedef enum {
    MESSAGE_SNAPSHOT = SNAPSHOT_MESSAGE_TYPE,
    MESSAGE_COMMANDS,
    MESSAGE_HELLO,
    MESSAGE_WELCOME,
    MESSAGE_LEVEL,
    MESSAGE_FILE_REQUEST,
    MESSAGE_FILE_PIECE,
    MESSAGE_READY,
    MESSAGE_ROSTER,
    MESSAGE_STANDINGS,
    MESSAGE_NOTICE,
    MESSAGE_SAY,
    MESSAGE_WISH,
    MESSAGE_CONSOLE,
    MESSAGE_REPLY,
    MESSAGE_FAREWELL,
    MESSAGE_BALLOT,
    MESSAGE_FAULT,
    MESSAGE_TYPE_COUNT,
} MessageType;

typedef struct {
    char name[PLAYER_NAME_SIZE];
    uint32_t color; // 0xRRGGBB; 0 asks the server to pick
} Identity;

typedef struct {
    Identity identity;
    char password[PASSWORD_SIZE];
} Hello;

typedef struct {
    int32_t version, player;
    char server_name[SERVER_NAME_SIZE];
    char motd[MOTD_SIZE];
} Welcome;

// The map being played, and all that a client needs to predict on it.
typedef struct {
    char map[FILE_NAME_SIZE]; // without a folder
    uint64_t hash;            // the Map's, which is the same from any WAD that holds it
    bool is_revision;         // of the last one, in which players stay where they were
    MovementRules rules;
    int32_t file_count;
    Parcel files[MOST_LEVEL_FILES]; // the map's own; then its art, the later one winning
} Level;

typedef struct {
    int32_t player;
    bool is_present, is_bot;
    Identity identity;
} RosterEntry;

typedef struct {
    SnapshotAck ack;
    uint32_t newest; // the number of the last item; a level's first command is number 1
    int32_t count;
    Command items[MOST_COMMANDS_SENT];
} Commands;

typedef struct {
    int32_t file;    // among the level's
    int32_t skipped; // in a request: the pieces that the client has already
    Bytes packed;    // the next piece of it; borrowed
} FilePiece;

// A vote that is going on.
typedef struct {
    char motion[CHAT_SIZE]; // empty if there is none
    int32_t yes, no, needed;
} Ballot;

typedef struct {
    MessageType type;
    uint8_t round; // counts levels, so that a message about an earlier one can be ignored
    union {
        Commands commands;
        Hello hello;
        Welcome welcome;
        Level level;
        FilePiece piece; // or a request for them
        RosterEntry roster;
        Standings standings;
        Notice notice; // also what a client says, of which only the type and text count
        int32_t wish;
        char line[CONSOLE_LINE_SIZE]; // a command, a line of its reply, why a client must go, or a
                                      // mistake in the map
        Ballot ballot;
    };
} Message;

typedef enum { DECODED, DECODE_UNKNOWN, DECODE_BROKEN } Decoding;

// For a snapshot it gives only the type and round; the rest is for a SnapshotReader.
Decoding message_decode(Message *out, Bytes bytes);
// Empty if a field is out of its range.
Bytes message_encode(const Message *message, uint8_t buffer[LINK_RELIABLE_SIZE]);
// On the channel that its type belongs to.
void message_send(Link *link, int peer, const Message *message);
