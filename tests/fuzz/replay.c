/* Stands in for libFuzzer's main function: gives a fuzz target each file once. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
__attribute__((weak)) int LLVMFuzzerInitialize(int *argc, char ***argv);

static int replay(const char *path)
{
    struct stat facts;
    FILE *file = stat(path, &facts) == 0 ? fopen(path, "rb") : NULL;
    if (!file)
        return EXIT_FAILURE;
    /* Of the exact size, so that ASan sees a read past the end. */
    const size_t size = (size_t)facts.st_size;
    uint8_t *data = malloc(size ? size : 1);
    const int status = data && fread(data, 1, size, file) == size ? EXIT_SUCCESS : EXIT_FAILURE;
    if (status == EXIT_SUCCESS)
        LLVMFuzzerTestOneInput(data, size);
    free(data);
    fclose(file);
    return status;
}

int main(int argc, char **argv)
{
    if (LLVMFuzzerInitialize)
        LLVMFuzzerInitialize(&argc, &argv);
    for (int i = 1; i < argc; i++) {
        if (replay(argv[i]) != EXIT_SUCCESS) {
            perror(argv[i]);
            return EXIT_FAILURE;
        }
    }
    printf("%d seeds\n", argc - 1);
    return argc > 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
