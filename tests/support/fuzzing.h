// fuzzing.h: what the fuzz targets share.
#pragma once
#include "tests/support/rig.h"

// NOLINTBEGIN(readability-identifier-naming): libFuzzer's own name
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
// NOLINTEND(readability-identifier-naming)

// A small map with something of everything, for the targets that play.
extern const char fuzz_map[];

// Moves to a scratch folder, the first time. libFuzzer must be given absolute paths.
void fuzz_prepare(void);
// Starts a rig on that map with two bots, or replaces one that has had many clients.
void fuzz_renew_rig(Rig **rig);

// An input for a target that takes messages is a list of them, each after two bytes of length.
bool fuzz_next_message(Bytes *input, Bytes *message);
// Sends one as it is, but for its round and a snapshot's tick, which count from the server's.
void fuzz_send(const Rig *rig, Link *link, int peer, Bytes message);
// The same from the server to every client, unless it is so broken that they would just leave.
void fuzz_send_to_clients(const Rig *rig, Bytes message);

// Does with a map all that a server and a client would: checks, plays and draws it. Frees it.
void fuzz_use_map(Map *map);
// The same for the MAP01 of a WAD.
void fuzz_use_wad(Bytes file);
