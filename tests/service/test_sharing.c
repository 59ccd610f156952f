/* Many threads on one open cache. CI also runs this under ThreadSanitizer. */
#include <pthread.h>
#include <stdio.h>

#include "cluegraph/paths.h"
#include "cluegraph/plots.h"
#include "cluegraph/sharing.h"
#include "tests/support/suite.h"

enum {
    THREADS = 6,
    ROUNDS = 4
};

typedef struct {
    cg_cache *cache;
    pthread_t thread;
    const char *paths; /* the answers that it must get */
    const char *plot;
    int right;
    int cancelled;
} asker;

static cg_cache *open_cache(const char *folder)
{
    cg_error error;
    cg_cache *cache = NULL;
    const cg_cache_options options = {
        .size = sizeof options, .directory = folder, .sample = !folder, .offline = true};
    ASSERT_OK(cg_cache_open(&options, &cache, &error));
    return cache;
}

/* NULL for a call that failed. */
static char *ask(cg_cache *cache, bool for_plot, cg_status *status)
{
    cg_document *answer = NULL;
    *status = for_plot ? cg_plot_agent(cache, "Marie Curie", NULL, &answer, NULL)
                       : cg_find_paths(cache, "Marie Curie", "Niels Bohr", NULL, &answer, NULL);
    char *text = *status == CG_OK ? cg_document_json(answer, true) : NULL;
    cg_document_free(answer);
    return text;
}

static void *ask_rounds(void *argument)
{
    asker *one = argument;
    for (int round = 0; round < ROUNDS; round++) {
        cg_status status = CG_OK;
        char *text = ask(one->cache, round % 2, &status);
        one->right += text && strcmp(text, round % 2 ? one->plot : one->paths) == 0;
        one->cancelled += status == CG_CANCELLED;
        cg_free(text);
    }
    return NULL;
}

static bool always(void *user)
{
    (void)user;
    return true;
}

/* The first thread has a handle that cancels; the others all use the same one. */
START_TEST(threads_get_the_same_answers_and_cancel_alone)
{
    cg_error error;
    cg_status status = CG_OK;
    cg_cache *cache = open_cache(NULL);
    cg_cache *impatient = NULL;
    const cg_monitor monitor = {.size = sizeof monitor, .cancelled = always};
    const cg_share_options options = {.size = sizeof options, .monitor = &monitor};
    ASSERT_OK(cg_cache_share(cache, &options, &impatient, &error));
    char *paths = ask(cache, false, &status);
    char *plot = ask(cache, true, &status);
    ck_assert(paths && plot);
    asker askers[THREADS];
    for (int i = 0; i < THREADS; i++) {
        askers[i] = (asker){.cache = i ? cache : impatient, .paths = paths, .plot = plot};
        ck_assert_int_eq(pthread_create(&askers[i].thread, NULL, ask_rounds, &askers[i]), 0);
    }
    for (int i = 0; i < THREADS; i++) {
        pthread_join(askers[i].thread, NULL);
        ck_assert_int_eq(i ? askers[i].right : askers[i].cancelled, ROUNDS);
    }
    cg_free(paths);
    cg_free(plot);
    cg_cache_close(impatient);
    cg_cache_close(cache);
}
END_TEST

static double triples_in(cg_cache *cache)
{
    cg_error error;
    cg_document *stats = NULL;
    ASSERT_OK(cg_stats(cache, &stats, &error));
    const double triples = cg_document_number(stats, "triples");
    cg_document_free(stats);
    return triples;
}

static void import_one(cg_cache *cache, const char *folder, int number)
{
    cg_error error;
    char path[512];
    snprintf(path, sizeof path, "%s/%d.nt", folder, number);
    FILE *file = fopen(path, "w");
    ck_assert_ptr_nonnull(file);
    fprintf(file, "<http://x/a> <http://x/p> <http://x/%d> .\n", number);
    ck_assert_int_eq(fclose(file), 0);
    ASSERT_OK(cg_import(cache, (const char *[]){path}, 1, NULL, NULL, &error));
}

START_TEST(handles_see_each_others_writes_and_close_in_any_order)
{
    cg_error error;
    const char *folder = scratch_folder();
    cg_cache *first = open_cache(folder);
    cg_cache *again = open_cache(folder);
    cg_cache *shared = NULL;
    ASSERT_OK(cg_cache_share(first, NULL, &shared, &error));
    ck_assert(!cg_cache_fetches(shared));
    import_one(first, folder, 1);
    ck_assert_double_eq(triples_in(again), 1);
    cg_cache_close(first);
    import_one(again, folder, 2);
    ck_assert_double_eq(triples_in(shared), 2);
    cg_cache_close(again);
    cg_cache_tidy(shared);
    import_one(shared, folder, 3);
    ck_assert_double_eq(triples_in(shared), 3);
    cg_cache_close(shared);
}
END_TEST

TEST_MAIN("sharing", threads_get_the_same_answers_and_cancel_alone,
          handles_see_each_others_writes_and_close_in_any_order)
