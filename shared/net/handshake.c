#include "shared/net/handshake.h"

#include "shared/base/memory.h"
#include "shared/base/numbers.h"

enum { GREETING_MARK = 0xC01A };

static uint32_t with_versions(uint32_t high_half, Versions versions)
{
    return high_half << 16 | (uint32_t)versions.oldest << 8 | versions.newest;
}

static Versions versions_in(uint32_t word)
{
    return (Versions){(uint8_t)(word >> 8), (uint8_t)word};
}

uint32_t greeting_word(Versions spoken)
{
    return with_versions(GREETING_MARK, spoken);
}

int greeting_agree(uint32_t word, Versions spoken)
{
    Versions theirs = versions_in(word);
    int newest = int_min(theirs.newest, spoken.newest);
    bool overlap = newest >= int_max(theirs.oldest, spoken.oldest);
    return word >> 16 == GREETING_MARK && overlap ? newest : 0;
}

uint32_t farewell_word(Reason reason)
{
    return with_versions(reason, PROTOCOL_VERSIONS);
}

const char *reason_text(Reason reason)
{
    static const char *const texts[] = {
        [REASON_NONE] = "the connection was lost",
        [REASON_LEFT] = "left",
        [REASON_SERVER_STOPPED] = "the server shut down",
        [REASON_SERVER_FULL] = "server full",
        [REASON_VERSION] = "version mismatch",
        [REASON_TOO_MANY_FROM_ADDRESS] = "too many connections from this address",
        [REASON_BAD_MESSAGE] = "a message could not be understood",
        [REASON_TOO_SLOW] = "joining took too long",
        [REASON_PASSWORD] = "the password is missing or wrong",
        [REASON_TOO_MANY_TRIES] = "too many wrong passwords; wait a minute",
        [REASON_BANNED] = "banned",
        [REASON_KICKED] = "kicked",
    };
    return texts[reason < COUNT_OF(texts) ? reason : REASON_NONE];
}

Reason farewell_reason(uint32_t word)
{
    return (Reason)(word >> 16);
}

Hint farewell_describe(uint32_t word, Versions spoken)
{
    Reason reason = farewell_reason(word);
    Hint hint;
    text_copy(hint.text, sizeof hint.text, reason_text(reason));
    if (reason == REASON_VERSION)
        text_append(hint.text, sizeof hint.text,
                    ": the server speaks protocol %d and this client %d; update the %s",
                    versions_in(word).newest, spoken.newest,
                    versions_in(word).newest > spoken.newest ? "client" : "server");
    return hint;
}
