// handshake.h: the two 32-bit words that open and close a connection. Their layout is the same in
// every version of the protocol, so that any two releases can at least tell each other why not.
#pragma once
#include "shared/base/text.h"

typedef struct {
    uint8_t oldest, newest;
} Versions;

#define PROTOCOL_VERSIONS ((Versions){2, 2})

typedef enum {
    REASON_NONE,
    REASON_LEFT,
    REASON_SERVER_STOPPED,
    REASON_SERVER_FULL,
    REASON_VERSION,
    REASON_TOO_MANY_FROM_ADDRESS,
    REASON_BAD_MESSAGE,
    REASON_TOO_SLOW,
    REASON_PASSWORD,
    REASON_TOO_MANY_TRIES,
    REASON_BANNED,
    REASON_KICKED,
} Reason;

uint32_t greeting_word(Versions spoken);
// The newest version that both ends speak, or 0.
int greeting_agree(uint32_t word, Versions spoken);

const char *reason_text(Reason reason);
uint32_t farewell_word(Reason reason);
// What to tell a person whose connection was ended with `word`.
Hint farewell_describe(uint32_t word, Versions spoken);
Reason farewell_reason(uint32_t word);
