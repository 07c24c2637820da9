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
    Identity identity = *wanted;
    if (identity.color == 0)
        identity.color = player_color(client_number(server, client));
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
