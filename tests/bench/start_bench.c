// Starts the real client at 1920x1080 on an X server of its own: how soon the menu is up, and how
// much memory a 16-player match takes.
#include "shared/base/numbers.h"
#include "tests/support/desktop.h"

#define FULL_HD "--set", "video.width=1920", "--set", "video.height=1080", "--stats", "stats.json"

enum { STARTS = 5 };

int main(void)
{
    void *scratch = NULL;
    require(scratch_enter(&scratch) == 0);
    Desktop desktop = desktop_open("screen");
    desktop_use(&desktop);
    double slowest = 0;
    for (int i = 0; i < STARTS; i++) {
        Nanoseconds start = clock_now();
        require(program_run(WORDS(CLIENT_PROGRAM, "menu", "--exit-after", "0", FULL_HD)).status ==
                0);
        slowest = real_max(slowest, to_milliseconds(clock_now() - start));
    }
    printf("start, draw the menu and exit: %.0f ms, the slowest of %d\n", slowest, STARTS);
    static const char *const maps[] = {"courtyard", "acropolis"};
    for (size_t i = 0; i < COUNT_OF(maps); i++) {
        require(program_run(WORDS(CLIENT_PROGRAM, "play", "--map", maps[i], "--bots", "16",
                                  "--autoplay", "--exit-after", "8", FULL_HD))
                    .status == 0);
        printf("%s: %.0f MB at most\n", maps[i], json_file_number("stats.json", "peak_memory_mb"));
    }
    desktop_close(&desktop);
    return scratch_leave(&scratch);
}
