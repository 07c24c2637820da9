#include "server/uploads.h"

enum {
    MOST_PIECES_A_TICK = 8, // bounds the time spent compressing
    MOST_UNDELIVERED = 5 * PIECE_SIZE,
};

void uploads_take_request(Server *server, Client *client, const FilePiece *request)
{
    int32_t file = request->file;
    const Level *level = &server->stage->level;
    if (file < client->upload.first_unasked || file >= level->file_count ||
        !level->files[file].is_offered)
        return;
    client->upload.file = file;
    client->upload.first_unasked = file + 1;
    client->upload.left = level->files[file].size - request->skipped * PIECE_SIZE;
    journal_note(&server->journal, "download",
                 DETAILS({"player", .text = client_name(server, client)},
                         {"file", .text = level->files[file].name}),
                 "%s is downloading %s", quoted(client_name(server, client)).text,
                 level->files[file].name);
}

// What is sent is paid for in time, at so many kilobytes a second.
static void charge(Nanoseconds *busy_until, Nanoseconds now, size_t bytes, int rate)
{
    Nanoseconds start = *busy_until > now - TICK_LENGTH ? *busy_until : now - TICK_LENGTH;
    *busy_until = start + (Nanoseconds)bytes * MILLISECOND / rate;
}

// A file that has been cut short since it was announced is sent as zeros, which the client refuses.
static void send_piece(Server *server, Client *client)
{
    Upload *upload = &client->upload;
    FILE *file = server->stage->files[upload->file];
    uint8_t piece[PIECE_SIZE];
    size_t size = (size_t)int_min(upload->left, PIECE_SIZE);
    fseek(file, server->stage->level.files[upload->file].size - upload->left, SEEK_SET);
    size_t got = fread(piece, 1, size, file);
    memset(piece + got, 0, size - got);
    uint8_t buffer[PACKED_PIECE_SIZE];
    Bytes packed = piece_pack((Bytes){piece, size}, buffer);
    message_send(
        server->link, client->peer,
        &(Message){MESSAGE_FILE_PIECE, server->round, .piece = {upload->file, .packed = packed}});
    upload->left -= (int32_t)size;
    client->phase_ticks = 0;
    charge(&upload->busy_until, server->now, packed.size, server->config.download.rate);
    charge(&server->uploads_busy_until, server->now, packed.size,
           server->config.download.total_rate);
}

// Whoever has waited longest.
static Client *next_to_serve(Server *server)
{
    Client *next = NULL;
    EACH_CLIENT(client, server, CLIENT_LOADING) {
        if (client->upload.left > 0 && client->upload.busy_until <= server->now &&
            link_backlog(server->link, client->peer) < MOST_UNDELIVERED &&
            (!next || client->upload.served_at < next->upload.served_at))
            next = client;
    }
    return next;
}

void uploads_send(Server *server)
{
    for (int i = 0; i < MOST_PIECES_A_TICK && server->uploads_busy_until <= server->now; i++) {
        Client *client = next_to_serve(server);
        if (!client)
            return;
        client->upload.served_at = server->now + i;
        send_piece(server, client);
    }
}
