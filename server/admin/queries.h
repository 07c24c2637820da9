// queries.h: answers `getinfo` and `getstatus`, for server browsers, trackers and masters.
#pragma once
#include "server/state.h"

// Anything else, and anything beyond the rate limits, gets no answer.
void queries_answer(Server *server, Address from, Bytes query);
