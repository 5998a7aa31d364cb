/* Runs a fuzz target on the files that are named, without libFuzzer. */
#include "tests/fuzz/support/fuzz.h"

#include <sys/stat.h>

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        struct stat status;
        FILE *file = fopen(argv[i], "rb");
        FUZZ_REQUIRE(file && fstat(fileno(file), &status) == 0);
        const size_t size = (size_t)status.st_size;
        uint8_t *data = PT_NEW_RAW(uint8_t, size);
        FUZZ_REQUIRE(fread(data, 1, size, file) == size && fclose(file) == 0);
        LLVMFuzzerTestOneInput(data, size);
        pt_free(data);
    }
    printf("%s: replayed %d inputs\n", argv[0], argc - 1);
    return 0;
}
