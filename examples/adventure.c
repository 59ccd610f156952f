/* From two names to a plot: prints the best chain between them, and saves an adventure as a game.
 *
 *     cc adventure.c $(pkg-config --cflags --libs cluegraph) -o adventure
 *     ./adventure "Albert Einstein" "Margaret Thatcher" game.html [CACHE]
 */
#include <stdio.h>
#include <stdlib.h>

#include <cluegraph/cluegraph.h>

static const char *step_text(const cg_document *result, const char *list, size_t step,
                             const char *key)
{
    char path[64];
    snprintf(path, sizeof path, "paths/0/%s/%zu/%s", list, step, key);
    return cg_document_string(result, path);
}

static cg_status print_chain(cg_cache *cache, const char *from, const char *to, cg_error *error)
{
    const cg_path_options options = {.size = sizeof options, .top = 1};
    cg_document *result = NULL;
    const cg_status status = cg_find_paths(cache, from, to, &options, &result, error);
    if (status != CG_OK)
        return status;
    for (size_t i = 0; i < cg_document_count(result, "paths/0/links"); i++)
        printf("%s %s %s\n", step_text(result, "nodes", i, "label"),
               step_text(result, "links", i, "phrase"), step_text(result, "nodes", i + 1, "label"));
    cg_document_free(result);
    return CG_OK;
}

static bool write_to_file(void *file, const char *bytes, size_t length)
{
    return fwrite(bytes, 1, length, file) == length && fflush(file) == 0;
}

static cg_status save_game(cg_cache *cache, const char *from, const char *to, FILE *file,
                           cg_error *error)
{
    const cg_plot_options options = {.size = sizeof options, .seed = 7};
    cg_document *plot = NULL;
    cg_status status = cg_plot_adventure(cache, from, to, &options, &plot, error);
    if (status == CG_OK)
        status = cg_export(plot, "html", write_to_file, file, error);
    cg_document_free(plot);
    return status;
}

int main(int argc, char **argv)
{
    if (argc != 4 && argc != 5) {
        fputs("usage: adventure FROM TO GAME.html [CACHE]\n", stderr);
        return EXIT_FAILURE;
    }
    FILE *game = fopen(argv[3], "w");
    if (!game) {
        perror(argv[3]);
        return EXIT_FAILURE;
    }
    const cg_cache_options options = {
        .size = sizeof options, .directory = argv[4], .sample = argc == 4, .offline = true};
    cg_cache *cache = NULL;
    cg_error error;
    cg_status status = cg_cache_open(&options, &cache, &error);
    if (status == CG_OK)
        status = print_chain(cache, argv[1], argv[2], &error);
    if (status == CG_OK)
        status = save_game(cache, argv[1], argv[2], game, &error);
    if (status != CG_OK)
        fprintf(stderr, "%s\n", error.message);
    cg_cache_close(cache);
    fclose(game);
    return status == CG_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
