// Gzip files and zip archives. The first byte chooses, and the magic number is put right.
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *magic = size > 0 && data[0] == 0x1F ? "\x1F\x8B" : "PK\3\4";
    const size_t skipped = MIN_OF(size, strlen(magic));
    fuzz_load_between(magic, data + skipped, size - skipped, "");
    return 0;
}
