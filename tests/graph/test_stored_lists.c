/* The lists that a large import stores are those that a view would work out. */
#include <stdio.h>

#include "base/random.h"
#include "cache/cache.h"
#include "graph/view/private.h"
#include "tests/support/suite.h"

#define R "<http://dbpedia.org/resource/"
#define O "<http://dbpedia.org/ontology/"
#define TYPE "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"

enum {
    PEOPLE = 51000,
    CITIES = 60
};

/* The first cities' lists are longer than a block, and the last ones' far shorter. */
static void write_graph(FILE *file)
{
    cg_random random = cg_random_start(1, "stored lists");
    for (unsigned i = 0; i < CITIES; i++)
        fprintf(file, R "C%u> " TYPE " " O "City> .\n", i);
    for (unsigned i = 0; i < PEOPLE; i++) {
        fprintf(file, R "P%u> " TYPE " " O "Person> .\n", i);
        const double draw = cg_random_unit(&random);
        if (i % 5 == 0)
            fprintf(file, R "P%u> " O "birthPlace> " R "C%u> .\n", i,
                    (unsigned)(draw * draw * CITIES));
        if (i % 7 == 0)
            fprintf(file, R "P%u> " O "spouse> " R "P%u> .\n", i, (unsigned)(draw * PEOPLE));
        if (i % 101 == 0)
            fprintf(file, R "P%u> " O "wikiPageRedirects> " R "P%u> .\n", i, i + 1);
    }
}

static void write_one_link(FILE *file)
{
    fputs(R "P2> " O "spouse> " R "P3> .\n", file);
}

static void import(cg_cache *cache, const char *folder, void (*write_triples)(FILE *file))
{
    cg_error error;
    char name[512];
    snprintf(name, sizeof name, "%s/graph.nt", folder);
    FILE *file = fopen(name, "w");
    ck_assert_ptr_nonnull(file);
    write_triples(file);
    ck_assert_int_eq(fclose(file), 0);
    ASSERT_OK(cg_import(cache, (const char *[]){name}, 1, NULL, NULL, &error));
}

/* A view that allows sensitive links, of which this graph has none, does without stored lists. */
static void compare_lists(cg_cache *cache, bool are_stored)
{
    cg_error error;
    cg_view *view = NULL;
    cg_view *plain = NULL;
    ASSERT_OK(cg_view_open(cache->store, cache->profile, false, &view, &error));
    ASSERT_OK(cg_view_open(cache->store, cache->profile, true, &plain, &error));
    ck_assert(are_stored == (view->stored_lists.starts != NULL));
    ck_assert_ptr_null(plain->stored_lists.starts);
    size_t longest = 0;
    size_t different = 0;
    for (cg_node node = 0; node < cg_snapshot_totals(view->snapshot).nodes; node++) {
        const cg_links got = cg_view_links(view, node);
        const cg_links wanted = cg_view_links(plain, node);
        different +=
            got.count != wanted.count ||
            (got.count && memcmp(got.items, wanted.items, got.count * sizeof(cg_link)) != 0);
        longest = got.count > longest ? got.count : longest;
    }
    ck_assert_uint_eq(different, 0);
    ck_assert_uint_gt(longest, (size_t)2 * CG_STEPS_IN_BLOCK);
    ASSERT_OK(cg_view_status(view, &error));
    cg_view_close(view);
    cg_view_close(plain);
}

START_TEST(stored_lists_hold_until_a_triple_changes)
{
    cg_error error;
    cg_cache *cache = NULL;
    char folder[256];
    snprintf(folder, sizeof folder, "%s", scratch_folder());
    const cg_cache_options options = {.size = sizeof options,
                                      .directory = scratch_folder(),
                                      .profile = "dbpedia",
                                      .offline = true};
    ASSERT_OK(cg_cache_open(&options, &cache, &error));
    import(cache, folder, write_graph);
    compare_lists(cache, true);
    import(cache, folder, write_one_link);
    compare_lists(cache, false);
    cg_cache_close(cache);
}
END_TEST

TEST_MAIN("stored lists", stored_lists_hold_until_a_triple_changes)
