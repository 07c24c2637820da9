// WAD files, with maps in Doom's and Hexen's formats.
#include "tests/support/fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_use_wad((Bytes){data, size});
    return 0;
}
