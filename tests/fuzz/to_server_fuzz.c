// A client's messages, through a real link to a real server in the midst of a match.
#include "tests/support/fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static Rig *rig;
    static Link *link;
    fuzz_renew_rig(&rig);
    link = link ? link : rig_join_raw(rig);
    bool is_open = true;
    for (Bytes input = {data, size}, message; is_open && fuzz_next_message(&input, &message);) {
        fuzz_send(rig, link, 0, message);
        rig->now += TICK_LENGTH;
        server_update(rig->server, rig->now);
        is_open = rig_poll_raw(rig, link);
    }
    if (!is_open || size % 16 == 0) { // so that loading and leaving are reached as well
        link_destroy(link, 0);
        link = NULL;
    }
    return 0;
}
