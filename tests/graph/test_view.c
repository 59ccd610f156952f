/* What a profile makes of stored links. */
#include "cache/cache.h"
#include "tests/support/suite.h"

/* The search reads a step from whichever end is cheaper, so both must agree on it. */
START_TEST(both_ends_list_each_step)
{
    cg_error error;
    cg_cache *cache = NULL;
    cg_view *view = NULL;
    const cg_cache_options options = {.size = sizeof options, .sample = true};
    ASSERT_OK(cg_cache_open(&options, &cache, &error));
    ASSERT_OK(cg_cache_view(cache, &view, NULL, &error));
    size_t steps = 0;
    size_t mirrored = 0;
    for (cg_node node = 0; node < cg_snapshot_totals(cg_view_snapshot(view)).nodes; node++) {
        const cg_links links = cg_view_links(view, node);
        for (size_t i = 0; cg_view_target(view, node) == node && i < links.count; i++, steps++) {
            const cg_links back = cg_links_to(cg_view_links(view, links.items[i].node), node);
            for (size_t k = 0; k < back.count; k++)
                mirrored += back.items[k].label == cg_link_mirror(node, links.items[i]).label;
        }
    }
    ck_assert_uint_gt(steps, 1000);
    ck_assert_uint_eq(mirrored, steps);
    cg_cache_close(cache);
}
END_TEST

TEST_MAIN("view", both_ends_list_each_step)
