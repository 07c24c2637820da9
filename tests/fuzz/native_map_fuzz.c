// Text maps.
#include "shared/map/native/native_map.h"
#include "tests/support/fuzzing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Map map;
    Report report = {0};
    if (native_map_parse(&map, "fuzz.map", (Bytes){data, size}, &report))
        fuzz_use_map(&map);
    report_free(&report);
    return 0;
}
