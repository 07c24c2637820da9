// Pesters the real server in each way, as fast as one core can, while one real client plays and
// then a second joins.
#include "tests/support/maps.h"
#include "tests/support/nuisance.h"
#include "tests/support/programs.h"

#include <fcntl.h>

enum { SECONDS = 5 };

static Child start_client(Address server, const char *seconds)
{
    return program_start(WORDS(CLIENT_PROGRAM, "swarm", address_text(server).text, "--clients", "1",
                               "--seconds", seconds, "--json"));
}

static void pester(Nuisance *nuisance, double seconds)
{
    for (Nanoseconds now, until = clock_now() + from_seconds(seconds); (now = clock_now()) < until;)
        nuisance_step(nuisance, now);
}

static bool measure(NuisanceKind kind)
{
    Child server = program_start(WORDS(SERVER_PROGRAM, ON_LOOPBACK, "--set",
                                       ("admin.rcon_password=" NUISANCE_PASSWORD), "--set",
                                       "admin.rcon_port=0"));
    Address rcon = {
        0x7F000001,
        (uint16_t)strtol(program_await(&server, "RCON is on TCP 127.0.0.1:").text, NULL, 10)};
    Address game = server_await(&server);
    Child player = start_client(game, "5");
    program_await(&server, "joined from");
    fcntl(server.output, F_SETPIPE_SZ, kind == NUISANCE_LOG ? 4096 : 1 << 20);
    Nuisance *nuisance = nuisance_open(kind, game, rcon);
    pester(nuisance, 1);
    Child newcomer = start_client(game, "0");
    pester(nuisance, SECONDS - 1);
    bool has_joined = process_wait_readable(newcomer.output, 0);
    Outcome came = program_finish(&newcomer);
    has_joined &= came.status == 0;
    Outcome played = program_finish(&player);
    double share = json_number(played.output, "snapshots") / (SECONDS * 60);
    printf("%-33s %7.0f steps a second: %3.0f%% of snapshots, %.0f corrections; a newcomer %s\n",
           nuisance_names[kind], (double)nuisance->steps / SECONDS, 100 * real_min(share, 1),
           json_number(played.output, "corrections"), has_joined ? "joined" : "DID NOT JOIN");
    if (!has_joined)
        fputs(came.output, stdout);
    nuisance_close(nuisance);
    return child_stop(&server) == 0 && has_joined && share >= 0.95;
}

int main(void)
{
    void *scratch = NULL;
    require(scratch_enter(&scratch) == 0);
    bool has_held = true;
    for (NuisanceKind kind = 0; kind < NUISANCE_COUNT; kind++)
        has_held &= measure(kind);
    return scratch_leave(&scratch) == 0 && has_held ? EXIT_SUCCESS : EXIT_FAILURE;
}
