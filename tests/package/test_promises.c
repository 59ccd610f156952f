/* What core.h promises of every call, seen through the public header alone. */
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

#include <cluegraph/cluegraph.h>

#include "tests/support/suite.h"

#define FROM "Albert Einstein"
#define TO "Margaret Thatcher"

static cg_cache *open_sample(const cg_monitor *monitor)
{
    const cg_cache_options options = {.size = sizeof options, .sample = true, .monitor = monitor};
    cg_cache *cache = NULL;
    cg_error error;
    ASSERT_OK(cg_cache_open(&options, &cache, &error));
    return cache;
}

static size_t routes_listed(cg_cache *cache, const void *options)
{
    cg_document *result = NULL;
    cg_error error;
    ASSERT_OK(cg_find_paths(cache, FROM, TO, options, &result, &error));
    const size_t count = cg_document_count(result, "paths");
    cg_document_free(result);
    return count;
}

START_TEST(options_of_other_releases_work)
{
    cg_cache *cache = open_sample(NULL);
    const struct {
        size_t size;
        unsigned max_edges;
        unsigned top;
    } older = {sizeof older, 0, 2};
    const struct {
        cg_path_options known;
        uint64_t added;
    } newer = {{.size = sizeof newer, .top = 3}, 0};
    ck_assert_uint_eq(routes_listed(cache, &older), 2);
    ck_assert_uint_eq(routes_listed(cache, &newer), 3);
    ck_assert_uint_eq(routes_listed(cache, NULL), 5);

    const cg_path_options unsized = {.top = 3};
    cg_document *result = NULL;
    ck_assert_int_eq(cg_find_paths(cache, FROM, TO, &unsized, &result, NULL), CG_BAD_INPUT);
    const struct {
        cg_path_options known;
        uint64_t added;
    } unknown = {{.size = sizeof unknown}, 1};
    ck_assert_int_eq(cg_find_paths(cache, FROM, TO, &unknown.known, &result, NULL), CG_BAD_INPUT);
    const cg_path_options padded = {.size = sizeof padded, .top = 2, .reserved = "\xFF\xFF\xFF"};
    ck_assert_uint_eq(routes_listed(cache, &padded), 2);
    cg_cache_close(cache);
}
END_TEST

START_TEST(a_failure_needs_no_error_and_leaves_nothing_to_free)
{
    cg_cache *cache = open_sample(NULL);
    cg_document *result = NULL;
    ck_assert_int_eq(cg_find_paths(cache, FROM, "Qzx", NULL, &result, NULL), CG_UNKNOWN_NAME);
    ck_assert_int_eq(cg_show(cache, "Qzx", NULL, &result, NULL), CG_UNKNOWN_NAME);
    ck_assert_int_eq(cg_plot_mystery(cache, "Qzx", NULL, &result, NULL), CG_UNKNOWN_NAME);
    ck_assert_int_eq(cg_document_parse("{", 1, &result, NULL), CG_BAD_INPUT);
    ck_assert_ptr_null(result);
    cg_cache_close(cache);

    cg_cache_close(NULL);
    cg_document_free(NULL);
    cg_list_free(NULL);
    cg_whodunit_free(NULL);
    cg_world_free(NULL);
    cg_free(NULL);
}
END_TEST

static bool is_raised(void *flag)
{
    return atomic_load((atomic_bool *)flag);
}

static bool discard(void *user, const char *bytes, size_t length)
{
    (void)user, (void)bytes, (void)length;
    return true;
}

START_TEST(long_calls_can_be_cancelled_and_the_cache_used_again)
{
    atomic_bool stop = false;
    const cg_monitor monitor = {.size = sizeof monitor, .user = &stop, .cancelled = is_raised};
    const cg_path_options far = {.size = sizeof far, .max_edges = CG_MAX_EDGES};
    cg_cache *cache = open_sample(&monitor);
    cg_document *result = NULL;
    stop = true;
    ck_assert_int_eq(cg_find_paths(cache, FROM, TO, &far, &result, NULL), CG_CANCELLED);
    ck_assert_int_eq(cg_plot_mystery(cache, FROM, NULL, &result, NULL), CG_CANCELLED);
    ck_assert_int_eq(cg_dump(cache, discard, NULL, NULL), CG_CANCELLED);
    ck_assert_int_eq(cg_verify(cache, NULL), CG_CANCELLED);
    stop = false;
    ck_assert_uint_eq(routes_listed(cache, NULL), 5);
    cg_cache_close(cache);
}
END_TEST

static void *plot_as_json(void *unused)
{
    (void)unused;
    const cg_cache_options options = {.size = sizeof options, .sample = true};
    cg_cache *cache = NULL;
    cg_document *plot = NULL;
    if (cg_cache_open(&options, &cache, NULL) == CG_OK)
        cg_plot_adventure(cache, FROM, TO, NULL, &plot, NULL);
    cg_cache_close(cache); /* the document outlives it */
    char *json = plot ? cg_document_json(plot, true) : NULL;
    cg_document_free(plot);
    return json;
}

START_TEST(threads_with_caches_of_their_own_agree)
{
    pthread_t other;
    void *theirs = NULL;
    ck_assert_int_eq(pthread_create(&other, NULL, plot_as_json, NULL), 0);
    char *ours = plot_as_json(NULL);
    ck_assert_int_eq(pthread_join(other, &theirs), 0);
    ck_assert(ours && theirs && strcmp(ours, theirs) == 0);
    cg_free(ours);
    cg_free(theirs);
}
END_TEST

START_TEST(keys_can_be_listed_and_absent_told_from_zero)
{
    const char json[] = "{\"zero\": 0, \"list\": [{\"b\": null, \"a\": false}]}";
    cg_document *document = NULL;
    cg_error error;
    ASSERT_OK(cg_document_parse(json, strlen(json), &document, &error));
    ck_assert_int_eq(cg_document_type(document, "zero"), CG_VALUE_NUMBER);
    ck_assert_int_eq(cg_document_type(document, "one"), CG_VALUE_ABSENT);
    ck_assert_int_eq(cg_document_type(document, "list/0/b"), CG_VALUE_NULL);
    ck_assert_int_eq(cg_document_type(document, "list/0/a"), CG_VALUE_BOOLEAN);
    ck_assert_str_eq(cg_document_key(document, "", 1), "list");
    ck_assert_str_eq(cg_document_key(document, "list/0", 0), "b");
    ck_assert_ptr_null(cg_document_key(document, "list/0", 2));
    ck_assert_ptr_null(cg_document_key(document, "list", 0));
    cg_document_free(document);
}
END_TEST

TEST_MAIN("promises", keys_can_be_listed_and_absent_told_from_zero, options_of_other_releases_work,
          a_failure_needs_no_error_and_leaves_nothing_to_free,
          long_calls_can_be_cancelled_and_the_cache_used_again,
          threads_with_caches_of_their_own_agree)
