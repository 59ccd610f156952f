/* The path search against a listing of every path, on seeded random multigraphs. */
#include <math.h>

#include "cluegraph/paths.h"
#include "queries/paths/closeness.h"
#include "tests/support/listing.h"
#include "tests/support/suite.h"

enum {
    GRAPHS = 300,
    MOST_TOP = 12
};

typedef struct {
    uint64_t seed;
    cg_random random;
    multigraph graph;
    stored_graph stored;
    cg_finder *finder;
    cg_arena arena;
    listing all;
    cg_path_query query;
    cg_path_result result;
} trial;

#define EXPECT(t, condition)                                                                       \
    do {                                                                                           \
        if (!(condition))                                                                          \
            ck_abort_msg("seed %d, %u links: %s", (int)(t)->seed, (t)->all.max_edges, #condition); \
    } while (0)

static unsigned draw(trial *t, unsigned least, unsigned most)
{
    return least + (unsigned)cg_random_below(&t->random, most - least + 1);
}

static void store(trial *t)
{
    cg_error error;
    t->stored = store_multigraph(&t->graph, &t->random);
    ASSERT_OK(cg_finder_new(t->stored.view, &t->finder, &error));
    t->all = (listing){.graph = &t->graph, .from = 0, .to = 1};
    t->query = (cg_path_query){.from = t->stored.nodes[0], .to = t->stored.nodes[1], .top = 5};
}

/* Small dense graphs and larger sparse ones take turns. */
static void start(trial *t, uint64_t seed)
{
    *t = (trial){.seed = seed, .random = {seed}};
    const unsigned nodes = seed % 2 ? draw(t, 3, 9) : draw(t, 10, MOST_NODES);
    t->graph = random_multigraph(&t->random, nodes, draw(t, nodes, seed % 2 ? 34 : nodes * 2 + 12));
    store(t);
    t->query.top = draw(t, 1, MOST_TOP);
}

static void finish(trial *t)
{
    cg_finder_free(t->finder);
    close_stored_graph(&t->stored);
    cg_arena_free(&t->arena);
    free(t->all.paths.items);
}

static void search(trial *t, unsigned max_edges)
{
    cg_error error;
    t->query.max_edges = t->all.max_edges = max_edges;
    ASSERT_OK(cg_finder_search(t->finder, &t->query, &t->arena, &t->result, &error));
}

/* Fails unless the path is made of the graph's edges, joins the ends and meets no node twice. */
static listed_path as_listed(const trial *t, const cg_path *path)
{
    listed_path listed = {.length = (unsigned)path->length};
    EXPECT(t, path->nodes[0] == t->query.from && path->nodes[path->length] == t->query.to);
    for (size_t at = 0; at < path->length; at++) {
        const edge link = edge_of_step(&t->stored, path->nodes[at], path->steps[at]);
        const unsigned next = number_of_node(&t->stored, path->nodes[at + 1]);
        uint8_t index = 0;
        while (index < t->graph.edge_count &&
               memcmp(&t->graph.edges[index], &link, sizeof link) != 0)
            index++;
        EXPECT(t, index < t->graph.edge_count && path->steps[at].node == path->nodes[at + 1]);
        listed.edges[at] = index;
        listed.nodes[at + 1] = (uint8_t)next;
        if (at + 1 < path->length) {
            EXPECT(t, next > 1 && !((listed.inner | t->all.shut) & 1U << next));
            listed.inner |= 1U << next;
        }
    }
    return listed;
}

static bool same_route(const listed_path *a, const listed_path *b)
{
    return a->length == b->length && memcmp(a->nodes, b->nodes, a->length) == 0;
}

/* The best path that may follow the routes already shown, or NULL. */
static const listed_path *next_best(const trial *t, const listed_path *shown, size_t count)
{
    for (size_t i = 0; i < t->all.paths.count; i++) {
        const listed_path *path = &t->all.paths.items[i];
        size_t clear = 0;
        while (clear < count && !same_route(path, &shown[clear]) &&
               !(t->query.diverse && path->inner & shown[clear].inner & ~t->all.via))
            clear++;
        if (clear == count)
            return path;
    }
    return NULL;
}

static double listed_score(const trial *t, const listed_path *wanted)
{
    for (size_t i = 0; i < t->all.paths.count; i++) {
        const listed_path *path = &t->all.paths.items[i];
        if (same_route(path, wanted) && memcmp(path->edges, wanted->edges, path->length) == 0)
            return path->score;
    }
    return NAN;
}

static void compare_with_listing(trial *t)
{
    listed_path shown[MOST_TOP];
    list_paths(&t->all);
    EXPECT(t, t->result.exact && t->result.path_count == (double)t->all.paths.count);
    for (size_t i = 0; i < t->result.count; i++) {
        const listed_path *best = next_best(t, shown, i);
        shown[i] = as_listed(t, &t->result.paths[i]);
        EXPECT(t, best && fabs(t->result.paths[i].score - best->score) < 1e-9);
        EXPECT(t, fabs(t->result.paths[i].score - listed_score(t, &shown[i])) < 1e-12);
        for (size_t j = 0; j < i; j++)
            EXPECT(t, !same_route(&shown[i], &shown[j]) &&
                          !(t->query.diverse && shown[i].inner & shown[j].inner & ~t->all.via));
    }
    EXPECT(t, t->result.count == t->query.top || !next_best(t, shown, t->result.count));
}

START_TEST(gives_the_worked_example)
{
    enum {
        A,
        B,
        X,
        Y
    };
    trial t = {.graph = {4, 6, {{A, 0, X}, {X, 1, B}, {A, 0, Y}, {Y, 2, X}, {B, 1, Y}, {Y, 3, B}}}};
    const double scores[] = {3.0, 2.75, 2.574468, 2.284574};
    store(&t);
    search(&t, 3);
    ck_assert_double_eq(t.result.path_count, 6);
    ck_assert_double_eq_tol(t.result.best_node_uniqueness, 47.0 / 240, 1e-12);
    ck_assert_double_eq_tol(t.result.best_link_uniqueness, 1.0 / 3, 1e-12);
    ck_assert_uint_eq(t.result.count, CG_COUNT(scores));
    for (size_t i = 0; i < CG_COUNT(scores); i++)
        ck_assert_double_eq_tol(t.result.paths[i].score, scores[i], 1e-6);
    finish(&t);
}
END_TEST

START_TEST(counts_and_scores_every_length)
{
    size_t with_longest = 0;
    for (uint64_t seed = 0; seed < GRAPHS; seed++) {
        trial t;
        start(&t, seed);
        double shorter = 0;
        for (unsigned length = 1; length <= CG_MAX_EDGES; length++) {
            shorter = t.result.path_count;
            search(&t, length);
            compare_with_listing(&t);
        }
        with_longest += t.result.path_count > shorter;
        finish(&t);
    }
    ck_assert_uint_gt(with_longest, GRAPHS / 3);
}
END_TEST

/* Each end has one neighbour, and a hub has most links: its list is searched, and not read. */
static void start_dumbbell(trial *t, uint64_t seed)
{
    enum {
        HUB = 4
    };
    *t = (trial){.seed = seed, .random = {seed}, .graph = {.node_count = MOST_NODES}};
    add_edge(&t->graph, (edge){0, 0, draw(t, 2, HUB)});
    add_edge(&t->graph, (edge){draw(t, 2, HUB), 1, 1});
    while (t->graph.edge_count < MOST_EDGES) {
        const unsigned subject = draw(t, 0, 2) ? HUB : draw(t, 2, 6);
        const unsigned object = draw(t, 2, MOST_NODES - 1);
        add_edge(&t->graph, (edge){subject, draw(t, 0, MOST_PREDICATES - 1), object});
    }
    store(t);
}

START_TEST(a_hub_between_lonely_ends)
{
    for (uint64_t seed = 0; seed < GRAPHS / 3; seed++) {
        trial t;
        start_dumbbell(&t, seed);
        search(&t, 3 + (unsigned)(seed % 3));
        compare_with_listing(&t);
        finish(&t);
    }
}
END_TEST

START_TEST(diverse_routes_share_no_inner_node)
{
    for (uint64_t seed = 0; seed < GRAPHS; seed++) {
        trial t;
        start(&t, seed);
        t.query.diverse = true;
        search(&t, 1 + (unsigned)(seed % CG_MAX_EDGES));
        compare_with_listing(&t);
        finish(&t);
    }
}
END_TEST

static bool is_admitted(void *user, cg_node node)
{
    const trial *t = user;
    return number_of_node(&t->stored, node) != 3;
}

static void add_filters(trial *t)
{
    unsigned degrees[MOST_NODES] = {0};
    for (size_t i = 0; i < t->graph.edge_count; i++) {
        const edge link = t->graph.edges[i];
        degrees[link.subject] += link.subject != link.object;
        degrees[link.object] += link.subject != link.object;
    }
    t->query.max_degree = draw(t, 0, 1) ? draw(t, 4, 10) : 0;
    for (unsigned node = 0; t->query.max_degree && node < t->graph.node_count; node++)
        t->all.shut |= (uint32_t)(degrees[node] > t->query.max_degree) << node;
    t->query.avoid = &t->stored.nodes[2];
    t->query.avoid_count = draw(t, 0, 1);
    t->query.admits = draw(t, 0, 1) ? is_admitted : NULL;
    t->query.user = t;
    t->all.shut |= (t->query.avoid_count ? 1U << 2 : 0) | (t->query.admits ? 1U << 3 : 0);
}

START_TEST(filters_apply_before_counting)
{
    for (uint64_t seed = 0; seed < GRAPHS; seed++) {
        trial t;
        start(&t, seed);
        add_filters(&t);
        search(&t, 2 + (unsigned)(seed / 2 % 6));
        compare_with_listing(&t);
        finish(&t);
    }
}
END_TEST

static void go_by_way_of(trial *t, unsigned node)
{
    t->query.via = &t->stored.nodes[node];
    t->all.via = 1U << node;
}

START_TEST(paths_by_way_of_a_node_are_counted_alone)
{
    size_t found = 0;
    for (uint64_t seed = 0; seed < GRAPHS; seed++) {
        trial t;
        start(&t, seed);
        if (seed % 3 == 0)
            add_filters(&t);
        go_by_way_of(&t, draw(&t, 2, t.graph.node_count - 1));
        t.query.diverse = seed % 5 == 0;
        t.query.shortest = seed % 11 == 0;
        search(&t, 1 + (unsigned)(seed % CG_MAX_EDGES));
        for (t.all.max_edges *= !t.query.shortest;
             t.query.shortest && !t.all.paths.count && t.all.max_edges < CG_MAX_EDGES;) {
            t.all.max_edges++;
            list_paths(&t.all);
        }
        compare_with_listing(&t);
        found += t.result.count > 0;
        finish(&t);
    }
    ck_assert_uint_gt(found, GRAPHS / 3);
}
END_TEST

/* In tenths. With no profile every link weighs 1, and every node is of unknown kind. */
static long cost_of(const trial *t, const listed_path *path)
{
    long cost = 10L * path->length;
    for (unsigned at = 1; at < path->length; at++)
        cost += cg_node_cost(t->stored.view, NULL, t->stored.nodes[path->nodes[at]]);
    return cost;
}

static void compare_closest_with_listing(trial *t)
{
    listed_path shown[MOST_TOP];
    list_paths(&t->all);
    for (size_t i = 0; i < t->all.paths.count; i++)
        t->all.paths.items[i].score = (double)-cost_of(t, &t->all.paths.items[i]);
    sort_paths(&t->all);
    for (size_t i = 0; i < t->result.count; i++) {
        const listed_path *best = next_best(t, shown, i);
        shown[i] = as_listed(t, &t->result.paths[i]);
        EXPECT(t, best && cost_of(t, best) == cost_of(t, &shown[i]));
        EXPECT(t, lround(t->result.paths[i].cost * 10) == cost_of(t, &shown[i]));
        EXPECT(t,
               (shown[i].inner & t->all.via) == t->all.via && shown[i].length <= t->all.max_edges);
        for (size_t j = 0; j < i; j++)
            EXPECT(t, !same_route(&shown[i], &shown[j]) &&
                          !(t->query.diverse && shown[i].inner & shown[j].inner & ~t->all.via));
    }
    EXPECT(t, t->result.exact &&
                  (t->result.count == t->query.top || !next_best(t, shown, t->result.count)));
}

START_TEST(the_closest_routes_are_the_cheapest_of_all)
{
    for (uint64_t seed = 0; seed < 3UL * GRAPHS; seed++) {
        cg_error error;
        trial t;
        start(&t, seed);
        if (seed % 3 == 0)
            add_filters(&t);
        if (seed % 4 < 2 && seed % 5 > 1)
            go_by_way_of(&t, draw(&t, 2, t.graph.node_count - 1));
        t.query.diverse = draw(&t, 0, 3) == 0;
        t.query.max_edges = t.all.max_edges = draw(&t, 1, CG_MAX_EDGES);
        ASSERT_OK(cg_finder_closest(t.finder, &t.query, &t.arena, &t.result, &error));
        compare_closest_with_listing(&t);
        finish(&t);
    }
}
END_TEST

/* A band, in which links join near numbers and the ends lie far apart. */
static void start_band(trial *t, uint64_t seed)
{
    *t = (trial){.seed = seed, .random = {seed}};
    const unsigned nodes = t->graph.node_count = draw(t, 4, 26);
    for (unsigned i = 0; i < nodes * 3; i++) {
        const unsigned place = i / 3;
        const unsigned next = place + draw(t, 0, 3);
        if (next < nodes)
            add_edge(&t->graph,
                     (edge){(nodes - place) % nodes, draw(t, 0, 2), (nodes - next) % nodes});
    }
    store(t);
}

START_TEST(shortest_paths_have_any_length)
{
    unsigned longest = 0;
    for (uint64_t seed = 0; seed < GRAPHS; seed++) {
        trial t;
        (seed % 3 ? start_band : start)(&t, seed);
        if (seed % 4 == 0)
            add_filters(&t);
        t.query.shortest = true;
        t.query.diverse = seed % 5 == 0;
        search(&t, 0);
        while (!t.all.paths.count && t.all.max_edges++ < (t.result.count ? MOST_NODES : 8))
            list_paths(&t.all);
        EXPECT(&t, !t.result.count || t.result.max_edges == t.all.max_edges);
        compare_with_listing(&t);
        longest = t.result.max_edges > longest ? t.result.max_edges : longest;
        finish(&t);
    }
    ck_assert_uint_gt(longest, CG_MAX_EDGES);
}
END_TEST

START_TEST(estimates_are_marked_and_list_real_paths)
{
    size_t estimates = 0;
    for (uint64_t seed = 0; seed < GRAPHS; seed++) {
        trial t;
        start(&t, seed);
        t.query.budget = 1;
        t.query.stage_limit = seed % 4 ? 0 : 200;
        search(&t, 5 + (unsigned)(seed % 3));
        EXPECT(&t, t.result.exact || t.query.max_edges > 5);
        if (t.result.exact)
            compare_with_listing(&t);
        for (size_t i = 0; i < t.result.count; i++)
            as_listed(&t, &t.result.paths[i]);
        estimates += !t.result.exact;
        finish(&t);
    }
    ck_assert_uint_gt(estimates, GRAPHS / 4);
}
END_TEST

START_TEST(the_order_of_import_changes_nothing)
{
    for (uint64_t seed = 0; seed < GRAPHS / 2; seed++) {
        trial t[2];
        start(&t[0], seed);
        t[1] = (trial){.seed = seed, .random = {~seed}, .graph = t[0].graph};
        store(&t[1]);
        for (size_t i = 0; i < 2; i++) {
            t[i].query.top = MOST_TOP;
            t[i].query.budget = seed % 3 ? 0 : 20000;
            search(&t[i], 2 + (unsigned)(seed / 2 % 6));
        }
        EXPECT(t, t[0].result.count == t[1].result.count && t[0].result.exact == t[1].result.exact);
        for (size_t i = 0; i < t[0].result.count; i++) {
            const listed_path a = as_listed(&t[0], &t[0].result.paths[i]);
            const listed_path b = as_listed(&t[1], &t[1].result.paths[i]);
            EXPECT(t, same_route(&a, &b) && memcmp(a.edges, b.edges, a.length) == 0);
            EXPECT(t, t[0].result.paths[i].score == t[1].result.paths[i].score);
        }
        finish(&t[0]);
        finish(&t[1]);
    }
}
END_TEST

START_TEST(an_expansion_passes_the_major_nodes_in_order)
{
    size_t longer = 0;
    for (uint64_t seed = 0; seed < GRAPHS; seed += 2) {
        cg_error error;
        trial t;
        start(&t, seed);
        add_filters(&t);
        search(&t, 4);
        if (t.result.count) {
            const cg_path *major = &t.result.paths[0];
            cg_path expanded;
            ASSERT_OK(cg_finder_expand(t.finder, &t.query, major, &t.arena, &expanded, &error));
            as_listed(&t, &expanded);
            size_t passed = 0;
            for (size_t at = 0; at < expanded.length; at++)
                passed += expanded.nodes[at] == major->nodes[passed];
            EXPECT(&t, passed == major->length && expanded.length <= CG_MINOR_LINKS * passed);
            longer += expanded.length > major->length;
        }
        finish(&t);
    }
    ck_assert_uint_gt(longer, GRAPHS / 20);
}
END_TEST

TEST_MAIN("paths", gives_the_worked_example, counts_and_scores_every_length,
          a_hub_between_lonely_ends, diverse_routes_share_no_inner_node,
          filters_apply_before_counting, paths_by_way_of_a_node_are_counted_alone,
          the_closest_routes_are_the_cheapest_of_all, shortest_paths_have_any_length,
          estimates_are_marked_and_list_real_paths, the_order_of_import_changes_nothing,
          an_expansion_passes_the_major_nodes_in_order)
