// A server's messages, to a whole game that sounds and draws them. It stays on one level, since
// loading art is slow.
#include "tests/support/booth.h"
#include "tests/support/fuzzing.h"

static Booth *open_booth(void)
{
    Booth *booth = booth_open((BoothSetup){
        {fuzz_map, .settings = "[bots]\nfill = 3\n[match]\nmode = ctf\n"}, 96, 64, 1, true});
    const Bindings bindings = {.keys = {[ACTION_SCORES] = {1}, [ACTION_MAP] = {1}}};
    game_take_input(booth->game, &bindings,
                    &(InputEvent){.type = INPUT_KEY, .key = 1, .is_down = true});
    return booth;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static Booth *booth;
    static int uses;
    fuzz_prepare();
    booth = booth ? booth : open_booth();
    bool is_playing = true;
    for (Bytes input = {data, size}, message; is_playing && fuzz_next_message(&input, &message);) {
        if (message.data[0] != MESSAGE_LEVEL)
            fuzz_send_to_clients(booth->rig, message);
        booth->rig->now += TICK_LENGTH;
        rig_run(booth->rig, 0.001);
        is_playing = game_update(booth->game, booth->rig->now);
        if (is_playing)
            booth_draw(booth);
    }
    if (!is_playing || ++uses % 200 == 0) { // a tick from the far future shuts out all others
        booth_close(booth);
        booth = NULL;
    }
    return 0;
}
