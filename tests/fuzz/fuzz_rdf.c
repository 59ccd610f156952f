/* Imports the input, whatever its packing, encoding and syntax. */
#include "tests/fuzz/import.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    return fuzz_import(data, size, NULL);
}
