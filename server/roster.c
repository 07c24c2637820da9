#include "server/roster.h"

static bool has_joined(const Client *client)
{
    return client->phase >= CLIENT_LOADING;
}

static bool is_name_taken(const Server *server, const char *name)
{
    for (const Client *other = server->clients; other < server->clients + MAX_PLAYERS; other++) {
        if (has_joined(other) && text_alike(other->identity.name, name))
            return true;
    }
    return false;
}

Identity roster_identity(const Server *server, const Client *client, const Identity *wanted)
{
    static const uint32_t colors[] = {
        0xF04030, 0x3C82FF, 0x40D050, 0xFFD830, 0xC858F0, 0x30E0E0,
        0xFF8C20, 0xF8F8F8, 0xFF78B4, 0xB0F030, 0x7868FF, 0x20A088,
    };
    Identity identity = *wanted;
    if (identity.color == 0)
        identity.color = colors[(size_t)client_number(server, client) % COUNT_OF(colors)];
    Identity untrimmed = *wanted;
    const char *name = text_trim(untrimmed.name);
    name = name[0] ? name : "Player";
    text_copy(identity.name, sizeof identity.name, name);
    char stem[PLAYER_NAME_SIZE - 4];
    text_copy(stem, sizeof stem, name);
    for (int number = 2; is_name_taken(server, identity.name); number++)
        text_format(identity.name, sizeof identity.name, "%s %d", stem, number);
    return identity;
}

static void send_entry(Server *server, const Client *to, const Client *about)
{
    RosterEntry entry = {client_number(server, about), has_joined(about), about->identity};
    message_send(server->link, to->peer, &(Message){MESSAGE_ROSTER, .roster = entry});
}

void roster_send_all(Server *server, const Client *newcomer)
{
    for (const Client *other = server->clients; other < server->clients + MAX_PLAYERS; other++) {
        if (has_joined(other))
            send_entry(server, newcomer, other);
    }
}

void roster_announce(Server *server, const Client *client)
{
    for (const Client *other = server->clients; other < server->clients + MAX_PLAYERS; other++) {
        if (has_joined(other) && !server->is_stopping)
            send_entry(server, other, client);
    }
}
