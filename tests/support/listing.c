#include "tests/support/listing.h"

#include <math.h>

typedef struct {
    double visits[MOST_NODES];
    double uses[MOST_PREDICATES];
} counts;

static void extend(listing *all, listed_path *path)
{
    const unsigned here = path->nodes[path->length];
    if (here == all->to && (path->inner & all->via) == all->via && !CG_PUSH(&all->paths, *path))
        abort();
    for (size_t i = 0; here != all->to && i < all->graph->edge_count; i++) {
        const edge link = all->graph->edges[i];
        const unsigned next = link.subject == here ? link.object : link.subject;
        const uint32_t bit = next == all->to ? 0 : 1U << next;
        if (path->length == all->max_edges || (link.subject != here && link.object != here) ||
            next == all->from || (path->inner | all->shut) & bit)
            continue;
        path->edges[path->length++] = (uint8_t)i;
        path->nodes[path->length] = (uint8_t)next;
        path->inner ^= bit;
        extend(all, path);
        path->inner ^= bit;
        path->length--;
    }
}

static double node_uniqueness(const counts *of, const listed_path *path)
{
    double sum = 0;
    for (unsigned at = 0; at <= path->length; at++)
        sum += 1 / of->visits[path->nodes[at]];
    return sum / (path->length + 1);
}

static double link_uniqueness(const listing *all, const counts *of, const listed_path *path)
{
    double sum = 0;
    for (unsigned at = 0; at < path->length; at++)
        sum += 1 / of->uses[all->graph->edges[path->edges[at]].predicate];
    return sum / path->length;
}

static int best_first(const void *a, const void *b)
{
    const double gap = ((const listed_path *)b)->score - ((const listed_path *)a)->score;
    return (gap > 0) - (gap < 0);
}

void sort_paths(listing *all)
{
    CG_SORT(&all->paths, best_first);
}

void list_paths(listing *all)
{
    all->paths.count = 0;
    extend(all, &(listed_path){.nodes = {(uint8_t)all->from}});
    listed_path *paths = all->paths.items;
    counts of = {0};
    for (size_t i = 0; i < all->paths.count; i++) {
        for (unsigned at = 0; at <= paths[i].length; at++)
            of.visits[paths[i].nodes[at]]++;
        for (unsigned at = 0; at < paths[i].length; at++)
            of.uses[all->graph->edges[paths[i].edges[at]].predicate]++;
    }
    double best_nodes = 0;
    double best_links = 0;
    for (size_t i = 0; i < all->paths.count; i++) {
        best_nodes = fmax(best_nodes, node_uniqueness(&of, &paths[i]));
        best_links = fmax(best_links, link_uniqueness(all, &of, &paths[i]));
    }
    for (size_t i = 0; i < all->paths.count; i++)
        paths[i].score = node_uniqueness(&of, &paths[i]) / best_nodes +
                         link_uniqueness(all, &of, &paths[i]) / best_links +
                         (double)paths[i].length / all->max_edges;
    sort_paths(all);
}
