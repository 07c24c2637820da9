#include "shared/net/message.h"

#include "shared/map/wad/wad.h"
#include "shared/net/bits.h"

#include <assert.h>
#include <string.h>

static int32_t code_turn(BitStream *stream, int32_t angle, int32_t before)
{
    if (!bits_flag(stream, angle != before))
        return before;
    return (int32_t)((uint32_t)before +
                     (uint32_t)bits_signed(stream, (int16_t)(angle - before), 7));
}

// A key jumps from end to end, but a stick moves a little at a time.
static int8_t code_stick(BitStream *stream, int8_t value, int8_t before)
{
    const int32_t full = COMMAND_FULL_MOVE;
    bool is_slight = bits_flag(stream, value - before >= -8 && value - before < 8);
    int32_t coded = is_slight ? before + bits_ranged(stream, value - before, -8, 7)
                              : bits_ranged(stream, value, -full, full);
    stream->failed |= abs(coded) > full;
    return (int8_t)coded;
}

// Most commands differ from the one before only by a small turn.
static void code_command(BitStream *stream, Command *command, Command before)
{
    bool keys_changed = command->forward != before.forward || command->right != before.right ||
                        command->buttons != before.buttons || command->weapon != before.weapon;
    Command coded = before;
    if (bits_flag(stream, keys_changed)) {
        coded.forward = code_stick(stream, command->forward, before.forward);
        coded.right = code_stick(stream, command->right, before.right);
        if (bits_flag(stream,
                      command->buttons != before.buttons || command->weapon != before.weapon)) {
            coded.buttons = (uint8_t)bits_fixed(stream, command->buttons, BUTTON_BITS);
            coded.weapon = (uint8_t)bits_ranged(stream, command->weapon, 0, WEAPON_COUNT);
        }
    }
    coded.tick +=
        1 + (Tick)bits_signed(stream, serial_difference(command->tick, before.tick + 1), 0);
    coded.lag =
        (uint16_t)(before.lag + (uint32_t)bits_signed(stream, command->lag - before.lag, 2));
    coded.yaw = (Angle)code_turn(stream, command->yaw, before.yaw);
    coded.pitch = (int16_t)code_turn(stream, command->pitch, before.pitch);
    stream->failed |= abs(coded.pitch) > PITCH_LIMIT || coded.lag > MOST_LAG;
    *command = coded;
}

static void code_commands(BitStream *stream, Message *message)
{
    Commands *commands = &message->commands;
    commands->ack.newest = bits_fixed(stream, commands->ack.newest, 32);
    commands->ack.received = ~bits_unsigned(stream, ~commands->ack.received, 0);
    commands->newest = bits_fixed(stream, commands->newest, 32);
    commands->count = bits_ranged(stream, commands->count, 0, MOST_COMMANDS_SENT);
    for (int32_t i = 0; i < commands->count; i++)
        code_command(stream, &commands->items[i],
                     i > 0 ? commands->items[i - 1] : (Command){.tick = commands->ack.newest});
}

static void code_identity(BitStream *stream, Identity *identity)
{
    identity->color = bits_fixed(stream, identity->color, 24);
    bits_text(stream, identity->name, sizeof identity->name);
}

static void code_hello(BitStream *stream, Message *message)
{
    code_identity(stream, &message->hello.identity);
    bits_text(stream, message->hello.password, sizeof message->hello.password);
}

static void code_welcome(BitStream *stream, Message *message)
{
    Welcome *welcome = &message->welcome;
    welcome->version = bits_ranged(stream, welcome->version, 0, UINT8_MAX);
    welcome->player = bits_ranged(stream, welcome->player, 0, MAX_PLAYERS - 1);
    bits_text(stream, welcome->server_name, sizeof welcome->server_name);
    bits_text(stream, welcome->motd, sizeof welcome->motd);
}

// The other end may name a file, but never choose its folder.
static void code_file_name(BitStream *stream, char name[FILE_NAME_SIZE])
{
    bits_text(stream, name, FILE_NAME_SIZE);
    stream->failed |= !name[0] || strchr(name, '/') != NULL;
}

static void code_parcel(BitStream *stream, Parcel *parcel)
{
    code_file_name(stream, parcel->name);
    parcel->size = bits_ranged(stream, parcel->size, 0, WAD_MAX_BYTES);
    parcel->is_offered = bits_flag(stream, parcel->is_offered);
    for (int i = 0; i < DIGEST_SIZE; i++)
        parcel->digest.bytes[i] = (uint8_t)bits_fixed(stream, parcel->digest.bytes[i], 8);
}

static void code_level(BitStream *stream, Message *message)
{
    Level *level = &message->level;
    code_file_name(stream, level->map);
    uint64_t high = bits_fixed(stream, (uint32_t)(level->hash >> 32), 32);
    level->hash = high << 32 | bits_fixed(stream, (uint32_t)level->hash, 32);
    level->is_revision = bits_flag(stream, level->is_revision);
    MovementRules *rules = &level->rules;
    int *values[] = {&rules->run_speed, &rules->acceleration, &rules->air_acceleration,
                     &rules->friction,  &rules->gravity,      &rules->jump_speed};
    for (size_t i = 0; i < COUNT_OF(values); i++)
        *values[i] = bits_ranged(stream, *values[i], 0, MOST_RULE_VALUE);
    level->file_count = bits_ranged(stream, level->file_count, 1, MOST_LEVEL_FILES);
    for (int32_t i = 0; i < level->file_count; i++)
        code_parcel(stream, &level->files[i]);
}

static void code_file_request(BitStream *stream, Message *message)
{
    message->piece.file = bits_ranged(stream, message->piece.file, 0, MOST_LEVEL_FILES - 1);
    message->piece.skipped =
        bits_ranged(stream, message->piece.skipped, 0, WAD_MAX_BYTES / PIECE_SIZE);
}

static void code_file_piece(BitStream *stream, Message *message)
{
    message->piece.file = bits_ranged(stream, message->piece.file, 0, MOST_LEVEL_FILES - 1);
    message->piece.packed = bits_bytes(stream, message->piece.packed);
}

static void code_roster(BitStream *stream, Message *message)
{
    RosterEntry *entry = &message->roster;
    entry->player = bits_ranged(stream, entry->player, 0, MAX_PLAYERS - 1);
    entry->is_present = bits_flag(stream, entry->is_present);
    entry->is_bot = bits_flag(stream, entry->is_bot);
    if (entry->is_present)
        code_identity(stream, &entry->identity);
}

static void code_score_row(BitStream *stream, ScoreRow *row)
{
    row->player = (uint8_t)bits_ranged(stream, row->player, 0, MAX_PLAYERS - 1);
    row->role = (uint8_t)bits_ranged(stream, row->role, 0, ROLE_PLAYING);
    row->team = (uint8_t)bits_ranged(stream, row->team, 0, TEAM_COUNT - 1);
    int16_t *counts[] = {&row->frags, &row->deaths, &row->captures, &row->ping};
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        *counts[i] = (int16_t)bits_signed(stream, *counts[i], 3);
}

static void code_standings(BitStream *stream, Message *message)
{
    Standings *standings = &message->standings;
    standings->mode = bits_ranged(stream, standings->mode, 0, 15);
    standings->phase = bits_ranged(stream, standings->phase, 0, MATCH_INTERMISSION);
    standings->is_instagib = bits_flag(stream, standings->is_instagib);
    standings->has_clock = bits_flag(stream, standings->has_clock);
    standings->ends_at = bits_fixed(stream, standings->ends_at, 32);
    standings->limit = bits_ranged(stream, standings->limit, 0, INT16_MAX);
    standings->winner = bits_ranged(stream, standings->winner, NOBODY, MAX_PLAYERS - 1);
    for (int team = TEAM_RED; team < TEAM_COUNT; team++) {
        standings->team_scores[team] = bits_signed(stream, standings->team_scores[team], 4);
        standings->flags[team] = bits_ranged(stream, standings->flags[team], 0, FLAG_DROPPED);
    }
    standings->row_count = bits_ranged(stream, standings->row_count, 0, MAX_PLAYERS);
    for (int32_t i = 0; i < standings->row_count; i++)
        code_score_row(stream, &standings->rows[i]);
}

// A type that a later version adds is shown by its text.
static void code_notice(BitStream *stream, Message *message)
{
    Notice *notice = &message->notice;
    notice->type = bits_ranged(stream, notice->type, 0, UINT8_MAX);
    notice->player = bits_ranged(stream, notice->player, NOBODY, MAX_PLAYERS - 1);
    notice->other = bits_ranged(stream, notice->other, NOBODY, MAX_PLAYERS - 1);
    notice->detail = bits_ranged(stream, notice->detail, 0, UINT8_MAX);
    bits_text(stream, notice->text, sizeof notice->text);
}

static void code_wish(BitStream *stream, Message *message)
{
    message->wish = bits_ranged(stream, message->wish, 0, UINT8_MAX);
}

static void code_line(BitStream *stream, Message *message)
{
    bits_text(stream, message->line, sizeof message->line);
}

static void code_ballot(BitStream *stream, Message *message)
{
    Ballot *ballot = &message->ballot;
    bits_text(stream, ballot->motion, sizeof ballot->motion);
    int32_t *counts[] = {&ballot->yes, &ballot->no, &ballot->needed};
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        *counts[i] = bits_ranged(stream, *counts[i], 0, MAX_PLAYERS);
}

#define SIZE_WITH(field) (offsetof(Message, field) + sizeof(((Message *)NULL)->field))

static const struct {
    Channel channel;
    void (*code)(BitStream *stream, Message *message); // NULL if there is no more to it
    size_t size; // of the part of a Message that it uses; the whole is too much to clear each time
} types[MESSAGE_TYPE_COUNT] = {
    [MESSAGE_SNAPSHOT] = {CHANNEL_STATE, NULL, SIZE_WITH(round)},
    [MESSAGE_COMMANDS] = {CHANNEL_STATE, code_commands, SIZE_WITH(commands)},
    [MESSAGE_HELLO] = {CHANNEL_CONTROL, code_hello, SIZE_WITH(hello)},
    [MESSAGE_WELCOME] = {CHANNEL_CONTROL, code_welcome, SIZE_WITH(welcome)},
    [MESSAGE_LEVEL] = {CHANNEL_CONTROL, code_level, SIZE_WITH(level)},
    [MESSAGE_FILE_REQUEST] = {CHANNEL_DOWNLOAD, code_file_request, SIZE_WITH(piece)},
    [MESSAGE_FILE_PIECE] = {CHANNEL_DOWNLOAD, code_file_piece, SIZE_WITH(piece)},
    [MESSAGE_READY] = {CHANNEL_CONTROL, NULL, SIZE_WITH(round)},
    [MESSAGE_ROSTER] = {CHANNEL_CONTROL, code_roster, SIZE_WITH(roster)},
    [MESSAGE_STANDINGS] = {CHANNEL_CONTROL, code_standings, SIZE_WITH(standings)},
    [MESSAGE_NOTICE] = {CHANNEL_CONTROL, code_notice, SIZE_WITH(notice)},
    [MESSAGE_SAY] = {CHANNEL_CONTROL, code_notice, SIZE_WITH(notice)},
    [MESSAGE_WISH] = {CHANNEL_CONTROL, code_wish, SIZE_WITH(wish)},
    [MESSAGE_CONSOLE] = {CHANNEL_CONTROL, code_line, SIZE_WITH(line)},
    [MESSAGE_REPLY] = {CHANNEL_CONTROL, code_line, SIZE_WITH(line)},
    [MESSAGE_FAREWELL] = {CHANNEL_CONTROL, code_line, SIZE_WITH(line)},
    [MESSAGE_BALLOT] = {CHANNEL_CONTROL, code_ballot, SIZE_WITH(ballot)},
    [MESSAGE_FAULT] = {CHANNEL_CONTROL, code_line, SIZE_WITH(line)},
};

// Whatever follows the fields is ignored, so that a later version can add more.
static Decoding code_message(BitStream *stream, Message *message)
{
    uint32_t type = bits_fixed(stream, message->type, 8);
    if (type >= MESSAGE_TYPE_COUNT)
        return DECODE_UNKNOWN;
    message->type = (MessageType)type;
    message->round = (uint8_t)bits_fixed(stream, message->round, 8);
    if (types[type].code)
        types[type].code(stream, message);
    return stream->failed ? DECODE_BROKEN : DECODED;
}

Decoding message_decode(Message *out, Bytes bytes)
{
    MessageType type = bytes.size > 0 && bytes.data[0] < MESSAGE_TYPE_COUNT ? bytes.data[0] : 0;
    memset(out, 0, types[type].size);
    BitStream stream = bits_reader(bytes);
    return code_message(&stream, out);
}

Bytes message_encode(const Message *message, uint8_t buffer[LINK_RELIABLE_SIZE])
{
    Message copy;
    memcpy(&copy, message, types[message->type].size);
    BitStream stream = bits_writer(buffer, LINK_RELIABLE_SIZE);
    return code_message(&stream, &copy) == DECODED ? bits_written(&stream) : (Bytes){0};
}

void message_send(Link *link, int peer, const Message *message)
{
    uint8_t buffer[LINK_RELIABLE_SIZE];
    Bytes bytes = message_encode(message, buffer);
    assert(bytes.size > 0);
    link_send(link, peer, types[message->type].channel, bytes);
}
