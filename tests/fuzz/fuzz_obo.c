// OBO.
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_load_between("format-version: 1.4\n", data, size, "");
    return 0;
}
