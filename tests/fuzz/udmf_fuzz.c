// The text of UDMF maps.
#include "tests/support/fuzzing.h"
#include "tests/support/wads.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    WadBuilder wad = {0};
    wad_lump(&wad, "MAP01");
    wad_lump(&wad, "TEXTMAP");
    wad_put_bytes(&wad, data, size);
    Buffer file = wad_finish(&wad);
    fuzz_use_wad(buffer_bytes(file));
    free(file.data);
    return 0;
}
