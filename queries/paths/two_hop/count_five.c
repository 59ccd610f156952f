/* Counts the paths A-a-m-n-b-B by inclusion and exclusion. Let w(u,v) be the number of links
 * between u and v, and let every sum run over the nodes that may be inside a path:
 *
 *     x(a) = w(A,a)    fA(m) = sum over a of x(a) w(a,m)    d(a) = sum over m of w(a,m)^2
 *     y(b) = w(b,B)    fB(n) = sum over b of w(n,b) y(b)    t(a) = sum over m, n of w(a,m) w(m,n)
 * w(n,a)
 *
 *     paths = sum over m, n of fA(m) w(m,n) fB(n)        all walks
 *           - sum over a of x(a) d(a) fB(a)              n is a: a detour A-a-m-a-b-B
 *           - sum over b of fA(b) d(b) y(b)              m is b: a detour A-a-b-n-b-B
 *           + sum over a, b of x(a) w(a,b)^3 y(b)        both, and so taken off twice
 *           - sum over a of x(a) t(a) y(a)               a is b: a triangle A-a-m-n-a-B
 *
 * Each term also says which nodes and links its walks use, which gives N and M.
 *
 * For example, take the links A-p, p-q, q-r, r-s, s-B and p-s. There are four walks: A-p-q-r-s-B,
 * A-p-q-p-s-B, A-p-s-r-s-B and A-p-s-p-s-B. Since d(p) = d(s) = 2, each kind of detour counts two
 * of them, and the last walk is of both kinds. So paths = 4 - 2 - 2 + 1 - 0 = 1.
 *
 * The cost is one pass over the lists of the cheaper frontier, and for t, one over the lists around
 * each neighbour of both ends. */
#include "queries/paths/two_hop/filter.h"

typedef struct {
    cg_path_search *search;
    cg_two_hop *hops;
    double *visits;
    double *uses;
    double weight;
} counter;

enum {
    FILTER_TRIAL = 2048, /* links */
    BATCH = 64           /* lists that are looked up, and prefetched, before any of them is read */
};

static cg_status look_up(cg_path_search *search, const cg_node *nodes, size_t count, cg_middle *out)
{
    uint64_t work = 0;
    cg_view_prefetch(search->view, nodes, count);
    for (size_t i = 0; i < count; i++) {
        out[i] = (cg_middle){nodes[i], cg_view_links(search->view, nodes[i])};
        cg_links_prefetch(out[i].links);
        work += out[i].links.count + CG_NODE_COST;
    }
    return cg_path_search_spend(search, work);
}

/* Gives the three-link walks from a node of the near frontier to the other end. */
static double cross_from(const counter *c, cg_middle middle)
{
    const int far = !c->hops->near;
    const cg_ways *ways = c->hops->ways;
    cg_scratch *far_walks = c->hops->scratch[far];
    double *uses = c->uses;
    const double behind = ways[middle.node].from[!far];
    const double weighted = behind * c->weight;
    int64_t walks = 0;
    for (size_t i = 0; i < middle.links.count; i++) {
        const cg_link link = middle.links.items[i];
        const int32_t onward = ways[link.node].from[far];
        walks += onward;
        far_walks[link.node].walks += onward * behind; /* so it stays zero outside the frontier */
        cg_path_counts_use(uses, cg_link_predicate(link), i, onward * weighted);
    }
    c->visits[middle.node] += (double)walks * weighted;
    return (double)walks;
}

typedef struct {
    size_t read;
    size_t kept;
} filter_yield;

/* Where the far frontier holds much of the graph, filtering costs more than it saves. */
static cg_links filter_if_sparse(cg_two_hop *hops, cg_links links, filter_yield *yield)
{
    if (yield->kept > yield->read / 3 + FILTER_TRIAL)
        return links;
    const cg_links kept = cg_keep_marked(hops, links);
    yield->read += links.count;
    yield->kept += kept.count;
    return kept;
}

/* The far frontier is marked. */
static cg_status cross_near_frontier(const counter *c)
{
    cg_two_hop *hops = c->hops;
    const cg_nodes frontier = cg_two_hop_frontier(hops, hops->near);
    filter_yield yield = {0};
    hops->middles.count = 0;
    if (!CG_RESERVE(&hops->middles, frontier.count))
        return CG_FAIL_MEMORY(c->search->error);
    for (size_t done = 0; done < frontier.count; done += BATCH) {
        cg_middle batch[BATCH];
        const size_t count = frontier.count - done < BATCH ? frontier.count - done : BATCH;
        CG_TRY(look_up(c->search, frontier.items + done, count, batch));
        for (size_t i = 0; i < count; i++) {
            const cg_middle middle = {batch[i].node,
                                      filter_if_sparse(hops, batch[i].links, &yield)};
            const double walks = middle.links.count ? cross_from(c, middle) : 0;
            if (walks > 0) {
                hops->scratch[hops->near][middle.node].walks = walks;
                hops->middles.items[hops->middles.count++] = middle;
            }
        }
    }
    return hops->filtered.failed ? CG_FAIL_MEMORY(c->search->error) : CG_OK;
}

/* Leaves each side's `scratch` with the three-link walks from a node of its frontier to the other
 * end. */
static cg_status cross_middle(const counter *c)
{
    cg_two_hop *hops = c->hops;
    const cg_nodes far_frontier = cg_two_hop_frontier(hops, !hops->near);
    cg_mark_nodes(hops, far_frontier, true);
    const cg_status status = cross_near_frontier(c);
    for (size_t i = 0; i < far_frontier.count; i++) {
        const cg_node node = far_frontier.items[i];
        double *walks = &hops->scratch[!hops->near][node].walks;
        c->visits[node] += *walks * c->weight;
        *walks /= hops->ways[node].from[!hops->near];
        hops->marks[node] = false;
    }
    return status;
}

static void pass_neighbour(const counter *c, cg_neighbour_entry *neighbour, int side)
{
    const cg_links links = neighbour->links;
    const cg_scratch *onward = c->hops->scratch[side];
    const double weighted = neighbour->parallels[side] * c->weight;
    double walks = 0;
    for (size_t i = 0; i < links.count; i++) {
        const double found = onward[links.items[i].node].walks;
        walks += found;
        cg_path_counts_use(c->uses, cg_link_predicate(links.items[i]), i, found * weighted);
    }
    neighbour->paths[side] += walks;
}

/* Takes the detours off the walks A-a-m-a-b-B, and gives the number of detours a-m-a. */
static double discount_detours(const counter *c, const cg_neighbour_entry *neighbour, int side)
{
    const cg_links links = neighbour->links;
    const double each =
        neighbour->parallels[side] * c->hops->ways[neighbour->node].from[!side] * c->weight;
    double detours = 0;
    for (size_t i = 0; i < links.count;) {
        const cg_links bundle = cg_links_bundle(links, i);
        const cg_node node = bundle.items[0].node;
        const double parallels = c->hops->ways[node].from[side] > 0 ? (double)bundle.count : 0;
        detours += parallels * parallels;
        c->visits[node] -= each * parallels * parallels;
        for (const size_t end = i + bundle.count; i < end; i++)
            cg_path_counts_use(c->uses, cg_link_predicate(links.items[i]), i,
                               -2 * each * parallels);
    }
    return detours;
}

/* Takes off the rest of those walks. The walks A-a-b-a-b-B go with both sides, so each side gives
 * half of them back. */
static void discount_returns(const counter *c, cg_neighbour_entry *neighbour, int side,
                             double detours)
{
    const double end_links = neighbour->parallels[side];
    const cg_node_ids numbers = c->search->numbers;
    const double returns = detours * c->hops->ways[neighbour->node].from[!side];
    neighbour->paths[side] -= returns;
    c->visits[neighbour->node] -= returns * end_links * c->weight;
    for (size_t i = 0; i < neighbour->links.count; i++) {
        const uint32_t index = cg_node_ids_get(&numbers, neighbour->links.items[i].node);
        if (index >= numbers.count)
            continue;
        cg_neighbour_entry *other = &c->hops->neighbours.items[index];
        const cg_links bundle = cg_links_bundle(neighbour->links, i);
        const double parallels = (double)bundle.count;
        const double both = end_links * other->parallels[!side] * c->weight;
        other->paths[!side] -= end_links * detours * parallels;
        neighbour->paths[side] += other->parallels[!side] * parallels * parallels * parallels;
        c->visits[neighbour->node] += both * parallels * parallels * parallels;
        for (size_t k = 0; k < bundle.count; k++)
            cg_path_counts_use(c->uses, cg_link_predicate(bundle.items[k]), k,
                               both * (1.5 * parallels * parallels - detours));
        i += bundle.count - 1;
    }
}

/* Counts the links from a neighbour of the corner to its other neighbours. `scratch` has, first,
 * each node's links to the corner and, second, its ways there in two. Each link is read at its
 * later end alone, which leaves out most of a hub's list. */
static void close_triangles(const counter *c, cg_node node, cg_links links, double each)
{
    const cg_scratch *to_corner = c->hops->scratch[0];
    cg_scratch *ways = c->hops->scratch[1];
    const uint8_t *marks = c->hops->marks;
    const double own = to_corner[node].walks;
    for (size_t i = 0; i < links.count && links.items[i].node < node;) {
        cg_link found[BATCH];
        size_t count = 0;
        for (; i < links.count && links.items[i].node < node && count < BATCH; i++) {
            found[count] = links.items[i];
            count += marks[links.items[i].node];
        }
        double sum = 0;
        for (size_t k = 0; k < count; k++) {
            /* NOLINTNEXTLINE(*.ArraySubscript): a mark is 0 or 1, so the count skips no place */
            const double parallels = to_corner[found[k].node].walks;
            sum += parallels;
            ways[found[k].node].walks += own;
            cg_path_counts_use(c->uses, cg_link_predicate(found[k]), k,
                               -2 * each * own * parallels);
        }
        ways[node].walks += sum;
    }
}

/* Gives the work that this took. */
static uint64_t find_triangles(const counter *c, cg_links links, double each)
{
    cg_two_hop *hops = c->hops;
    uint64_t work = 0;
    for (size_t i = 0; i < links.count; i++) {
        const cg_node node = links.items[i].node;
        if (i + 2 * CG_LISTS_AHEAD < links.count) {
            cg_view_prefetch(c->search->view, &links.items[i + 2 * CG_LISTS_AHEAD].node, 1);
            __builtin_prefetch(
                cg_view_links(c->search->view, links.items[i + CG_LISTS_AHEAD].node).items);
        }
        const size_t parallels = cg_links_bundle(links, i).count;
        i += parallels - 1;
        work += CG_NODE_COST;
        if (hops->ways[node].from[0] <= 0) /* the node is blocked */
            continue;
        const cg_links onward = cg_view_links(c->search->view, node);
        hops->scratch[0][node].walks = (double)parallels;
        hops->marks[node] = true;
        close_triangles(c, node, onward, each);
        work += onward.count;
    }
    return work;
}

/* Takes off the walks A-c-m-n-c-B, which go round a triangle at a neighbour c of both ends. */
static cg_status discount_triangles(const counter *c, cg_neighbour_entry *corner)
{
    cg_two_hop *hops = c->hops;
    const cg_links links = corner->links;
    const double each = corner->parallels[0] * corner->parallels[1] * c->weight;
    const uint64_t work = find_triangles(c, links, each);
    double triangles = 0;
    for (size_t i = 0; i < links.count; i++) {
        const double ways = hops->scratch[1][links.items[i].node].walks;
        triangles += ways;
        c->visits[links.items[i].node] -= 2 * each * ways;
        cg_path_counts_use(c->uses, cg_link_predicate(links.items[i]), i, -2 * each * ways);
    }
    for (size_t i = 0; i < links.count; i++) {
        const cg_node node = links.items[i].node;
        hops->scratch[0][node].walks = hops->scratch[1][node].walks = 0;
        hops->marks[node] = false;
    }
    corner->paths[0] -= triangles * corner->parallels[1];
    corner->paths[1] -= triangles * corner->parallels[0];
    return cg_path_search_spend(c->search, work);
}

static cg_status count_walks(const counter *c)
{
    cg_two_hop *hops = c->hops;
    const cg_nodes frontiers[2] = {cg_two_hop_frontier(hops, 0), cg_two_hop_frontier(hops, 1)};
    bool over = false;
    CG_TRY(cg_path_search_choose(c->search, frontiers, 0, &hops->near, &over));
    const cg_status status = cross_middle(c);
    double walks = 0;
    for (int side = 0; side < 2; side++) {
        for (size_t i = 0; status == CG_OK && i < hops->neighbours.count; i++) {
            cg_neighbour_entry *neighbour = &hops->neighbours.items[i];
            if (neighbour->end_links[side].count)
                pass_neighbour(c, neighbour, side);
            walks += neighbour->paths[side] * neighbour->parallels[side];
        }
        cg_two_hop_clear_scratch(hops, side);
    }
    /* Each walk was met twice. Its five links may share a relation, and some numbers are halves. */
    c->search->overflowed |= 5 * walks * c->weight >= CG_EXACT_COUNTS;
    return status;
}

cg_status cg_two_hop_count_five(cg_path_search *search, cg_two_hop *hops, cg_path_counts *counts,
                                double weight, double *count)
{
    const counter c = {search, hops, counts->visits, counts->uses, weight};
    CG_TRY(count_walks(&c));
    CG_TRY(cg_two_hop_number(search, hops));
    for (size_t i = 0; i < hops->neighbours.count; i++) {
        cg_neighbour_entry *neighbour = &hops->neighbours.items[i];
        for (int side = 0; side < 2; side++)
            if (neighbour->end_links[side].count && hops->ways[neighbour->node].from[!side] > 0)
                discount_returns(&c, neighbour, side, discount_detours(&c, neighbour, side));
        if (neighbour->end_links[0].count && neighbour->end_links[1].count)
            CG_TRY(discount_triangles(&c, neighbour));
        CG_TRY(cg_path_search_spend(search, 2 * neighbour->links.count));
    }
    *count = cg_two_hop_credit_neighbours(hops, counts, weight);
    return CG_OK;
}
