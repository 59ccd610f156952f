/* Threads search while another process writes and grows the map. CI also runs this under
 * ThreadSanitizer. */
#include <limits.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/json.h"
#include "cluegraph/paths.h"
#include "tests/support/suite.h"

enum {
    ROUNDS = 12,
    BRIDGES = 1500, /* in each round; the file outgrows a reader's map several times */
    PAIRS = 16
};

static cg_cache *open_cache(const char *folder)
{
    cg_error error;
    cg_cache *cache = NULL;
    const cg_cache_options options = {
        .size = sizeof options, .directory = folder, .profile = "none", .offline = true};
    ASSERT_OK(cg_cache_open(&options, &cache, &error));
    return cache;
}

/* Each bridge is one more path from a to b. */
static void import_round(const char *folder, int round)
{
    cg_error error;
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/round.nt", folder);
    FILE *file = fopen(path, "w");
    ck_assert_ptr_nonnull(file);
    for (int i = round * BRIDGES; i < (round + 1) * BRIDGES; i++)
        fprintf(file,
                "<http://x/a> <http://x/p> <http://x/%d> .\n"
                "<http://x/%d> <http://x/p> <http://x/b> .\n"
                "<http://x/%d> <http://x/text> \"%0300d\" .\n",
                i, i, i, i);
    ck_assert_int_eq(fclose(file), 0);
    cg_cache *cache = open_cache(folder);
    ASSERT_OK(cg_import(cache, (const char *[]){path}, 1, NULL, NULL, &error));
    cg_cache_close(cache);
}

typedef struct {
    size_t next;
    json_int_t count; /* of paths, which is the same throughout a batch */
    bool sound;
} watch;

static bool receive(void *user, size_t index, const cg_document *result, const cg_error *failure)
{
    watch *seen = user;
    const json_int_t count =
        failure ? -1 : json_integer_value(json_object_get(result->root, "path_count"));
    seen->sound &= index == seen->next++ && count % BRIDGES == 0 &&
                   (index ? count == seen->count : count >= seen->count);
    seen->count = count;
    return true;
}

static void search_batch(cg_cache *cache, watch *seen)
{
    cg_error error;
    cg_pair pairs[PAIRS];
    for (size_t i = 0; i < PAIRS; i++)
        pairs[i] = (cg_pair){"http://x/a", "http://x/b"};
    const cg_path_options options = {.size = sizeof options, .threads = 3};
    seen->next = 0;
    ASSERT_OK(cg_find_pairs(cache, pairs, PAIRS, &options, receive, seen, &error));
    ck_assert(seen->sound && seen->next == PAIRS);
}

START_TEST(readers_see_whole_commits_while_the_map_grows)
{
    const char *folder = scratch_folder();
    int turns[2];
    import_round(folder, 0);
    ck_assert_int_eq(pipe(turns), 0);
    const pid_t writer = check_fork();
    if (writer == 0) {
        char turn = 0;
        close(turns[1]);
        for (int round = 1; round < ROUNDS && read(turns[0], &turn, 1) == 1; round++)
            import_round(folder, round);
        _exit(0);
    }
    cg_cache *cache = open_cache(folder);
    watch seen = {.sound = true};
    int status = 0;
    for (bool writing = true; writing;) { /* a round starts as a batch does, so they overlap */
        writing = waitpid(writer, &status, WNOHANG) == 0;
        ck_assert_int_eq(write(turns[1], "+", 1), 1);
        search_batch(cache, &seen);
    }
    ck_assert_int_eq(status, 0);
    ck_assert_int_eq(seen.count, (json_int_t)ROUNDS * BRIDGES);
    cg_cache_close(cache);
}
END_TEST

TEST_MAIN("concurrency", readers_see_whole_commits_while_the_map_grows)
