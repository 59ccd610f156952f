/* Counts the paths A-a-m-n-b-B. It counts every such walk first, and then takes off those that
 * meet a node twice: where n is a, where m is b, and where a is b. */
#include "queries/paths/two_hop/filter.h"

typedef struct {
    cg_path_search *search;
    cg_two_hop *fans;
    double *visits;
    double *uses;
    double weight;
} counter;

enum {
    SIEVE_TRIAL = 2048, /* links */
    BATCH = 64          /* lists that are looked up, and prefetched, before any of them is read */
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

/* Gives the three-link walks from a node of the near rim to the other end. */
static double cross_from(const counter *c, cg_middle middle)
{
    const int far = !c->fans->near;
    const cg_ways *ways = c->fans->ways;
    cg_spare *far_walks = c->fans->spare[far];
    double *uses = c->uses;
    const double behind = ways[middle.node].from[!far];
    const double weighted = behind * c->weight;
    int64_t walks = 0;
    for (size_t i = 0; i < middle.links.count; i++) {
        const cg_link link = middle.links.items[i];
        const int32_t onward = ways[link.node].from[far];
        walks += onward;
        far_walks[link.node].walks += onward * behind; /* so it stays zero outside the rim */
        cg_path_counts_use(uses, cg_link_predicate(link), i, onward * weighted);
    }
    c->visits[middle.node] += (double)walks * weighted;
    return (double)walks;
}

typedef struct {
    size_t read;
    size_t kept;
} sieve_yield;

/* Where the far rim holds much of the graph, sifting costs more than it saves. */
static cg_links sift_if_sparse(cg_two_hop *fans, cg_links links, sieve_yield *yield)
{
    if (yield->kept > yield->read / 3 + SIEVE_TRIAL)
        return links;
    const cg_links kept = cg_sift(fans, links);
    yield->read += links.count;
    yield->kept += kept.count;
    return kept;
}

/* The far rim is marked. */
static cg_status cross_near_rim(const counter *c)
{
    cg_two_hop *fans = c->fans;
    const cg_nodes rim = cg_two_hop_rim(fans, fans->near);
    sieve_yield yield = {0};
    fans->middles.count = 0;
    if (!CG_RESERVE(&fans->middles, rim.count))
        return CG_FAIL_MEMORY(c->search->error);
    for (size_t done = 0; done < rim.count; done += BATCH) {
        cg_middle batch[BATCH];
        const size_t count = rim.count - done < BATCH ? rim.count - done : BATCH;
        CG_TRY(look_up(c->search, rim.items + done, count, batch));
        for (size_t i = 0; i < count; i++) {
            const cg_middle middle = {batch[i].node, sift_if_sparse(fans, batch[i].links, &yield)};
            const double walks = middle.links.count ? cross_from(c, middle) : 0;
            if (walks > 0) {
                fans->spare[fans->near][middle.node].walks = walks;
                fans->middles.items[fans->middles.count++] = middle;
            }
        }
    }
    return fans->sifted.failed ? CG_FAIL_MEMORY(c->search->error) : CG_OK;
}

/* Leaves each side's `spare` with the three-link walks from a node of its rim to the other end. */
static cg_status cross_middle(const counter *c)
{
    cg_two_hop *fans = c->fans;
    const cg_nodes far_rim = cg_two_hop_rim(fans, !fans->near);
    cg_mark_nodes(fans, far_rim, true);
    const cg_status status = cross_near_rim(c);
    for (size_t i = 0; i < far_rim.count; i++) {
        const cg_node node = far_rim.items[i];
        double *walks = &fans->spare[!fans->near][node].walks;
        c->visits[node] += *walks * c->weight;
        *walks /= fans->ways[node].from[!fans->near];
        fans->marks[node] = false;
    }
    return status;
}

static void pass_spoke(const counter *c, cg_neighbour_entry *spoke, int side)
{
    const cg_links links = spoke->links;
    const cg_spare *onward = c->fans->spare[side];
    const double weighted = spoke->parallels[side] * c->weight;
    double walks = 0;
    for (size_t i = 0; i < links.count; i++) {
        const double found = onward[links.items[i].node].walks;
        walks += found;
        cg_path_counts_use(c->uses, cg_link_predicate(links.items[i]), i, found * weighted);
    }
    spoke->paths[side] += walks;
}

/* Takes the detours off the walks A-a-m-a-b-B, and gives the number of detours a-m-a. */
static double discount_detours(const counter *c, const cg_neighbour_entry *spoke, int side)
{
    const cg_links links = spoke->links;
    const double each = spoke->parallels[side] * c->fans->ways[spoke->node].from[!side] * c->weight;
    double detours = 0;
    for (size_t i = 0; i < links.count;) {
        const cg_links bundle = cg_links_bundle(links, i);
        const cg_node node = bundle.items[0].node;
        const double parallels = c->fans->ways[node].from[side] > 0 ? (double)bundle.count : 0;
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
static void discount_returns(const counter *c, cg_neighbour_entry *spoke, int side, double detours)
{
    const double stems = spoke->parallels[side];
    const cg_node_ids stamps = c->search->stamps;
    const double returns = detours * c->fans->ways[spoke->node].from[!side];
    spoke->paths[side] -= returns;
    c->visits[spoke->node] -= returns * stems * c->weight;
    for (size_t i = 0; i < spoke->links.count; i++) {
        const uint32_t index = cg_node_ids_get(&stamps, spoke->links.items[i].node);
        if (index >= stamps.count)
            continue;
        cg_neighbour_entry *other = &c->fans->spokes.items[index];
        const cg_links bundle = cg_links_bundle(spoke->links, i);
        const double parallels = (double)bundle.count;
        const double both = stems * other->parallels[!side] * c->weight;
        other->paths[!side] -= stems * detours * parallels;
        spoke->paths[side] += other->parallels[!side] * parallels * parallels * parallels;
        c->visits[spoke->node] += both * parallels * parallels * parallels;
        for (size_t k = 0; k < bundle.count; k++)
            cg_path_counts_use(c->uses, cg_link_predicate(bundle.items[k]), k,
                               both * (1.5 * parallels * parallels - detours));
        i += bundle.count - 1;
    }
}

/* Counts the links from a neighbour of the corner to its other neighbours. `spare` has, first, each
 * node's links to the corner and, second, its ways there in two. Each link is read at its later
 * end alone, which leaves out most of a hub's list. */
static void close_triangles(const counter *c, cg_node node, cg_links links, double each)
{
    const cg_spare *to_corner = c->fans->spare[0];
    cg_spare *ways = c->fans->spare[1];
    const uint8_t *marks = c->fans->marks;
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
    cg_two_hop *fans = c->fans;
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
        if (fans->ways[node].from[0] <= 0) /* the node is shut */
            continue;
        const cg_links onward = cg_view_links(c->search->view, node);
        fans->spare[0][node].walks = (double)parallels;
        fans->marks[node] = true;
        close_triangles(c, node, onward, each);
        work += onward.count;
    }
    return work;
}

/* Takes off the walks A-c-m-n-c-B, which go round a triangle at a neighbour c of both ends. */
static cg_status discount_triangles(const counter *c, cg_neighbour_entry *corner)
{
    cg_two_hop *fans = c->fans;
    const cg_links links = corner->links;
    const double each = corner->parallels[0] * corner->parallels[1] * c->weight;
    const uint64_t work = find_triangles(c, links, each);
    double triangles = 0;
    for (size_t i = 0; i < links.count; i++) {
        const double ways = fans->spare[1][links.items[i].node].walks;
        triangles += ways;
        c->visits[links.items[i].node] -= 2 * each * ways;
        cg_path_counts_use(c->uses, cg_link_predicate(links.items[i]), i, -2 * each * ways);
    }
    for (size_t i = 0; i < links.count; i++) {
        const cg_node node = links.items[i].node;
        fans->spare[0][node].walks = fans->spare[1][node].walks = 0;
        fans->marks[node] = false;
    }
    corner->paths[0] -= triangles * corner->parallels[1];
    corner->paths[1] -= triangles * corner->parallels[0];
    return cg_path_search_spend(c->search, work);
}

static cg_status count_walks(const counter *c)
{
    cg_two_hop *fans = c->fans;
    const cg_nodes rims[2] = {cg_two_hop_rim(fans, 0), cg_two_hop_rim(fans, 1)};
    bool over = false;
    CG_TRY(cg_path_search_choose(c->search, rims, 0, &fans->near, &over));
    const cg_status status = cross_middle(c);
    double walks = 0;
    for (int side = 0; side < 2; side++) {
        for (size_t i = 0; status == CG_OK && i < fans->spokes.count; i++) {
            cg_neighbour_entry *spoke = &fans->spokes.items[i];
            if (spoke->stems[side].count)
                pass_spoke(c, spoke, side);
            walks += spoke->paths[side] * spoke->parallels[side];
        }
        cg_two_hop_wipe_spare(fans, side);
    }
    /* Each walk was met twice. Its five links may share a relation, and some numbers are halves. */
    c->search->overflowed |= 5 * walks * c->weight >= CG_EXACT_COUNTS;
    return status;
}

cg_status cg_two_hop_count_five(cg_path_search *search, cg_two_hop *fans, cg_path_counts *tally,
                                double weight, double *count)
{
    const counter c = {search, fans, tally->visits, tally->uses, weight};
    CG_TRY(count_walks(&c));
    CG_TRY(cg_two_hop_stamp(search, fans));
    for (size_t i = 0; i < fans->spokes.count; i++) {
        cg_neighbour_entry *spoke = &fans->spokes.items[i];
        for (int side = 0; side < 2; side++)
            if (spoke->stems[side].count && fans->ways[spoke->node].from[!side] > 0)
                discount_returns(&c, spoke, side, discount_detours(&c, spoke, side));
        if (spoke->stems[0].count && spoke->stems[1].count)
            CG_TRY(discount_triangles(&c, spoke));
        CG_TRY(cg_path_search_spend(search, 2 * spoke->links.count));
    }
    *count = cg_two_hop_credit_spokes(fans, tally, weight);
    return CG_OK;
}
