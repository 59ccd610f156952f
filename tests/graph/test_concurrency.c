/* Threads search while other threads and processes write and grow the file. CI also runs this under
 * ThreadSanitizer. */
#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/json.h"
#include "cluegraph/paths.h"
#include "graph/verify.h"
#include "graph/writer.h"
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

enum {
    THREADS = 4,
    COMMITS = 10, /* by each thread */
    TEXT_BYTES = 60000
};

typedef struct {
    cg_store *store;
    const cg_profile *profile;
    int number;
    bool sound;
} worker;

static bool add_text(const worker *w, int commit)
{
    static const char filler[TEXT_BYTES] = "";
    char iri[32];
    snprintf(iri, sizeof iri, "x:%d-%d", w->number, commit);
    const cg_triple triple = {
        cg_span_of(iri), cg_span_of("x:p"), {filler, sizeof filler}, cg_span_of(""), true};
    cg_writer *writer = NULL;
    const bool added = cg_writer_open(w->store, &(cg_writer_options){.profile = w->profile},
                                      &writer, NULL) == CG_OK &&
                       cg_writer_add(writer, &triple, 1, NULL) == CG_OK &&
                       cg_writer_commit(writer, NULL, NULL) == CG_OK;
    cg_writer_close(writer);
    return added;
}

/* Keeps a snapshot from before each of its commits, while all threads make the file grow. */
static void *write_and_read(void *argument)
{
    worker *w = argument;
    cg_snapshot *snapshots[COMMITS] = {0};
    w->sound = true;
    for (int i = 0; i < COMMITS; i++)
        w->sound &= cg_snapshot_open(w->store, &snapshots[i], NULL) == CG_OK && add_text(w, i);
    for (int i = 0; i < COMMITS; i++) {
        w->sound = w->sound && !cg_snapshot_is_current(snapshots[i]) &&
                   cg_snapshot_totals(snapshots[i]).literals >= (uint64_t)i &&
                   cg_snapshot_verify(snapshots[i], w->profile, NULL) == CG_OK;
        cg_snapshot_close(snapshots[i]);
    }
    cg_store_close(w->store);
    return NULL;
}

static void run_workers(cg_store *store)
{
    cg_error error;
    cg_profile *profile = NULL;
    cg_snapshot *snapshot = NULL;
    worker workers[THREADS];
    pthread_t threads[THREADS];
    ASSERT_OK(cg_profile_load("none", &profile, &error));
    for (int i = 0; i < THREADS; i++) {
        workers[i] = (worker){.profile = profile, .number = i};
        ASSERT_OK(cg_store_share(store, NULL, &workers[i].store, &error));
        ck_assert_int_eq(pthread_create(&threads[i], NULL, write_and_read, &workers[i]), 0);
    }
    for (int i = 0; i < THREADS; i++)
        ck_assert(pthread_join(threads[i], NULL) == 0 && workers[i].sound);
    ASSERT_OK(cg_snapshot_open(store, &snapshot, &error));
    ck_assert_uint_eq(cg_snapshot_totals(snapshot).literals, (uint64_t)THREADS * COMMITS);
    cg_snapshot_close(snapshot);
    cg_store_close(store);
    cg_profile_free(profile);
}

START_TEST(threads_write_in_turn_and_keep_their_snapshots)
{
    cg_error error;
    cg_store *store = NULL;
    ASSERT_OK(cg_store_open(scratch_folder(), NULL, &store, &error));
    run_workers(store);
    ASSERT_OK(cg_store_open_temporary(NULL, &store, &error));
    run_workers(store);
}
END_TEST

/* Were the second handle's close to drop the process's locks, the writer would take the first
 * handle's snapshot for dead and use its pages again. */
START_TEST(closing_a_second_handle_leaves_the_first_whole)
{
    cg_error error;
    cg_store *store = NULL;
    cg_snapshot *snapshot = NULL;
    cg_profile *profile = NULL;
    const char *folder = scratch_folder();
    import_round(folder, 0);
    ASSERT_OK(cg_store_open(folder, NULL, &store, &error));
    ASSERT_OK(cg_snapshot_open(store, &snapshot, &error));
    cg_cache_close(open_cache(folder));
    const pid_t writer = check_fork();
    for (int round = 1; writer == 0; round++) {
        import_round(folder, round);
        if (round == 4)
            _exit(0);
    }
    int status = -1;
    ck_assert(waitpid(writer, &status, 0) == writer && status == 0);
    ASSERT_OK(cg_profile_load("none", &profile, &error));
    ASSERT_OK(cg_snapshot_verify(snapshot, profile, &error));
    ck_assert_uint_eq(cg_snapshot_totals(snapshot).literals, BRIDGES);
    cg_profile_free(profile);
    cg_snapshot_close(snapshot);
    cg_store_close(store);
}
END_TEST

TEST_MAIN("concurrency", readers_see_whole_commits_while_the_map_grows,
          threads_write_in_turn_and_keep_their_snapshots,
          closing_a_second_handle_leaves_the_first_whole)
