/* Times the floor of a batch of pairs: one plain pass over link lists in memory, which adds one to
 * a counter for each entry. Prints the seconds and the entries.
 * usage: bench_floor CACHE PROFILE PAIRS DEPTH
 * Depth 2 passes over the lists of both people's neighbours. Depth 3 passes over the lists of all
 * nodes within two links of the person who has fewer such entries. */
#include <math.h>
#include <stdio.h>

#include "base/monitor.h"
#include "cache/cache.h"
#include "cluegraph/lists.h"
#include "queries/names/resolve.h"

enum {
    ROUNDS = 3
};

typedef struct {
    size_t node_count;
    size_t *first;
    cg_node_array ends;
    uint32_t *counters;
} arrays;

typedef struct {
    cg_node_array nodes;
    size_t entries;
} region;

static void require(bool holds, const char *message)
{
    if (!holds) {
        fprintf(stderr, "bench_floor: %s\n", message);
        exit(EXIT_FAILURE);
    }
}

static arrays load(cg_view *view)
{
    arrays graph = {.node_count = cg_snapshot_totals(cg_view_snapshot(view)).nodes};
    require(CG_RESERVE(&graph.ends, graph.node_count + 1) && graph.ends.items, "out of memory");
    graph.first = calloc(graph.node_count + 1, sizeof *graph.first);
    graph.counters = calloc(graph.node_count + 1, sizeof *graph.counters);
    require(graph.first && graph.counters, "out of memory");
    for (cg_node node = 0; node < graph.node_count; node++) {
        const cg_links links = cg_view_links(view, node);
        for (size_t i = 0; i < links.count; i++)
            require(CG_PUSH(&graph.ends, links.items[i].node), "out of memory");
        graph.first[node + 1] = graph.ends.count;
        cg_view_trim(view);
    }
    return graph;
}

static void mark_within(const arrays *graph, cg_node node, int links, bool *marks)
{
    for (size_t i = graph->first[node]; i < graph->first[node + 1]; i++) {
        marks[graph->ends.items[i]] = true;
        if (links > 1)
            mark_within(graph, graph->ends.items[i], links - 1, marks);
    }
}

static region region_around(const arrays *graph, cg_node person, int links)
{
    region found = {0};
    bool *marks = calloc(graph->node_count + 1, sizeof *marks);
    require(marks, "out of memory");
    mark_within(graph, person, links, marks);
    for (cg_node node = 0; node < graph->node_count; node++) {
        if (marks[node]) {
            require(CG_PUSH(&found.nodes, node), "out of memory");
            found.entries += graph->first[node + 1] - graph->first[node];
        }
    }
    free(marks);
    return found;
}

static double time_passes(const arrays *graph, const region *regions, size_t count)
{
    const cg_node *ends = graph->ends.items;
    uint32_t *counters = graph->counters;
    const double start = cg_seconds();
    for (const region *over = regions; over < regions + count; over++) {
        for (size_t n = 0; n < over->nodes.count; n++) {
            const cg_node node = over->nodes.items[n];
            for (size_t i = graph->first[node], end = graph->first[node + 1]; i < end; i++)
                counters[ends[i]]++;
        }
    }
    __asm__ volatile("" : : "r"(counters) : "memory"); /* keeps the additions */
    return cg_seconds() - start;
}

/* Only the passes are timed: not loading the arrays, nor finding the nodes to pass over. */
static void time_batch(cg_view *view, const cg_list *pairs, int depth)
{
    arrays graph = load(view);
    const size_t count = 2 * cg_list_count(pairs);
    region *regions = calloc(count, sizeof *regions);
    require(regions, "out of memory");
    for (size_t i = 0; i < count; i++) {
        cg_error error;
        cg_node person = CG_NO_ID;
        require(!cg_name_resolve(view, cg_list_names(pairs)[i], &person, &error), error.message);
        regions[i] = region_around(&graph, person, depth - 1);
        if (depth == 3 && i % 2) {
            region *larger = &regions[i - (regions[i - 1].entries > regions[i].entries)];
            larger->nodes.count = larger->entries = 0;
        }
    }
    double seconds = INFINITY;
    for (int round = 0; round < ROUNDS; round++)
        seconds = fmin(seconds, time_passes(&graph, regions, count));
    size_t entries = 0;
    for (size_t i = 0; i < count; i++) {
        entries += regions[i].entries;
        free(regions[i].nodes.items);
    }
    printf("%.9f %zu\n", seconds, entries);
    free(regions);
    free(graph.first);
    free(graph.ends.items);
    free(graph.counters);
}

int main(int count, char **words)
{
    require(count == 5, "usage: bench_floor CACHE PROFILE PAIRS DEPTH");
    const cg_cache_options options = {
        .size = sizeof options, .directory = words[1], .profile = words[2], .offline = true};
    cg_error error;
    cg_cache *cache = NULL;
    cg_view *view = NULL;
    cg_list *pairs = NULL;
    require(!cg_cache_open(&options, &cache, &error) &&
                !cg_cache_view(cache, &view, NULL, &error) &&
                !cg_list_read(words[3], CG_LIST_PAIRS, NULL, &pairs, &error),
            error.message);
    time_batch(view, pairs, strcmp(words[4], "3") == 0 ? 3 : 2);
    cg_list_free(pairs);
    cg_cache_close(cache);
    return EXIT_SUCCESS;
}
