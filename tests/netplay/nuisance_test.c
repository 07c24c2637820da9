#include "server/clients.h"
#include "tests/support/nuisance.h"
#include "tests/support/rig.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

static void pester(Rig *rig, Nuisance *nuisance, double seconds)
{
    for (Nanoseconds until = rig->now + from_seconds(seconds); rig->now < until; rig_run(rig, 0.002)) {
        for (int i = 0; i < 4; i++)
            nuisance_step(nuisance, rig->now);
    }
}

// Shows that the nuisance got far enough to be one.
static void check_effect(const Rig *rig, NuisanceKind kind)
{
    const Server *server = rig->server;
    if (kind == NUISANCE_MUTE)
        assert_true(clients_count(server, CLIENT_CONNECTED) > MAX_PLAYERS);
    else if (kind == NUISANCE_DEAF)
        assert_int_equal(clients_count(server, CLIENT_PLAYING), 2);
    else if (kind == NUISANCE_LOG)
        assert_int_equal(poll(&(struct pollfd){rig->log_file, POLLOUT, 0}, 1, 0), 0);
    else if (kind == NUISANCE_HALF_OPEN)
        assert_true(server_stats(server).traffic.sent > 150000);
    else if (kind != NUISANCE_RCON)
        assert_true(server_stats(server).traffic.arrivals > 2000);
}

TEST(through_each_a_player_keeps_their_snapshots_and_another_can_join)
{
    folder_make("host");
    require(mkfifo("host/log", 0600) == 0);
    for (NuisanceKind kind = 0; kind < NUISANCE_COUNT; kind++) {
        int reader = open("host/log", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
        Rig *rig = rig_start((RigSetup){HALL SPAWN, "[admin]\nrcon_password = " NUISANCE_PASSWORD "\nrcon_port = 0\n", {.round_trip_ms = 60}, .has_log = true});
        RigClient *player = rig_join(rig, "calm");
        player->is_automatic = true;
        Nuisance *nuisance = nuisance_open(kind, rig->relay.server, rcon_address(rig->server->rcon));
        pester(rig, nuisance, 2.5);
        check_effect(rig, kind);
        RigClient *newcomer = rig_connect(rig, "newcomer");
        pester(rig, nuisance, 1.5);
        SessionStats stats = session_stats(player->session);
        print_message("%s: %d of 240 snapshots\n", nuisance_names[kind], (int)stats.snapshots);
        assert_between((double)stats.snapshots, 0.99 * 240, 243);
        assert_true(stats.distance_moved > 500 && stats.rtt_ms < 120);
        assert_int_equal(session_phase(newcomer->session), SESSION_PLAYING);
        nuisance_close(nuisance);
        rig_stop(rig);
        close(reader);
    }
}

TEST_MAIN(cmocka_unit_test(through_each_a_player_keeps_their_snapshots_and_another_can_join))
