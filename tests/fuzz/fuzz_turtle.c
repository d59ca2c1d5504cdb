// Turtle and TriG.
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_load_between("@base <a:> .\n", data, size, "");
    return 0;
}
