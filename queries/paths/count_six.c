/* A trellis counts the walks A-a-m-c-n-b-B that never turn straight back. Such a walk can still
 * meet a node twice in three ways, and those walks are taken off here. With w, x, y and fB as in
 * two_hop/count_five.c, and u(b) = w(a,b) y(b):
 *
 *     n is a: a triangle a-m-c-a     x(a) w(a,m) w(m,c) w(c,a) (fB(a) - u(c) - u(m) / 2)
 *     m is b: the same, seen from B
 *     b is a: a square a-m-c-n-a     x(a) y(a) z (p(c) - z)
 *                                    where z = w(a,m) w(m,c), and p(c) is the sum of z over m
 *
 * The trellis has no walk that goes back to c, hence u(c). A walk A-a-m-c-a-m-B is of both the
 * first kinds, so each takes off half of it.
 *
 * The cost is one pass over the lists around each a, or two for a square. Few nodes qualify: a
 * triangle needs a neighbour of one end that is two links from the other. */
#include "queries/paths/count_six.h"

/* A node near the corner a. */
typedef struct {
    cg_node node;
    double links;  /* w(a, node) for a triangle; p(node) for a square */
    double to_end; /* its links to the far end */
    double triangles;
    double walks; /* that go round a triangle through it */
} nearby;

typedef struct {
    cg_path_search *search;
    cg_path_counts *counts;
    cg_links near_end; /* the lists of the end that the walks are seen from, and of the other */
    cg_links far_end;
    CG_ARRAY(nearby) nodes; /* by search->numbers; number 0 is for the nodes that are blocked */
} discounter;

/* `walks` is for all the parallel links together. */
static void discount_links(const discounter *d, cg_links parallel, double walks)
{
    for (size_t i = 0; i < parallel.count; i++)
        cg_path_counts_use(d->counts->uses, cg_link_predicate(parallel.items[i]), i,
                           -walks / (double)parallel.count);
}

static bool start_numbering(discounter *d, cg_node corner)
{
    cg_node_ids *numbers = &d->search->numbers;
    d->nodes.count = 0;
    if (!cg_node_ids_clear(numbers) || !CG_PUSH(&d->nodes, (nearby){.node = CG_NO_ID}))
        return false;
    numbers->count = 1;
    cg_node_ids_set(numbers, corner, 0);
    for (size_t i = 0; i < d->search->blocked.count; i++)
        cg_node_ids_set(numbers, d->search->blocked.items[i], 0);
    return true;
}

/* There is room for one more node. */
static uint32_t number_node(discounter *d, cg_node node)
{
    cg_node_ids *numbers = &d->search->numbers;
    const uint32_t known = cg_node_ids_get(numbers, node);
    if (known < numbers->count)
        return known;
    const uint32_t number = cg_path_search_refuses(d->search, node) ? 0 : numbers->count++;
    cg_node_ids_set(numbers, node, number);
    if (number)
        d->nodes.items[d->nodes.count++] = (nearby){.node = node};
    return number;
}

/* Numbers the corner's neighbours in order, and gives fB(a). */
static double number_neighbours(discounter *d, cg_links links)
{
    double ways = 0;
    for (size_t i = 0; i < links.count; i++)
        d->nodes.items[number_node(d, links.items[i].node)].links++;
    for (size_t i = 0; i < d->far_end.count; i++) {
        const uint32_t number = cg_node_ids_get(&d->search->numbers, d->far_end.items[i].node);
        if (number && number < d->nodes.count) {
            d->nodes.items[number].to_end++;
            ways += d->nodes.items[number].links;
        }
    }
    return ways;
}

/* One triangle, walked both ways round. `starts` is x(a) and `ways` is fB(a). */
static void discount_triangle(const discounter *d, nearby *m, nearby *c, cg_link link,
                              double starts, double ways)
{
    const double triangles = starts * m->links * c->links;
    const double walks =
        triangles * (2 * ways - 1.5 * (m->links * m->to_end + c->links * c->to_end));
    cg_path_counts_use(d->counts->uses, cg_link_predicate(link), link.node, -walks);
    m->triangles += triangles;
    c->triangles += triangles;
    m->walks += walks;
    c->walks += walks;
}

/* Each link between two of the corner's neighbours is read at its later end alone. A list that is
 * much longer than theirs is searched for them, and not read. */
static uint64_t find_triangles(const discounter *d, uint32_t number, double starts, double ways)
{
    nearby *nodes = d->nodes.items;
    const cg_node_ids numbers = d->search->numbers;
    const cg_links links = cg_view_links(d->search->view, nodes[number].node);
    const uint64_t seeking = (uint64_t)number * CG_SEEK_COST;
    for (uint32_t other = 1; seeking < links.count && other < number; other++) {
        const cg_links parallel = cg_links_to(links, nodes[other].node);
        for (size_t i = 0; i < parallel.count; i++)
            discount_triangle(d, &nodes[number], &nodes[other], parallel.items[i], starts, ways);
    }
    const cg_node last = nodes[number].node;
    for (size_t i = 0; seeking >= links.count && i < links.count && links.items[i].node < last;
         i++) {
        const uint32_t other = cg_node_ids_get(&numbers, links.items[i].node);
        if (other - 1 < numbers.count - 1)
            discount_triangle(d, &nodes[number], &nodes[other], links.items[i], starts, ways);
    }
    return CG_NODE_COST + links.count / 2;
}

/* Takes off the rest of those walks: the corner, its links, and the way on to the far end. */
static void discount_around(const discounter *d, cg_node corner, cg_links first_step)
{
    const cg_links links = cg_view_links(d->search->view, corner);
    double triangles = 0;
    double total = 0;
    for (size_t i = 1; i < d->nodes.count; i++)
        triangles += d->nodes.items[i].triangles; /* each is met twice: once for each way round */
    for (size_t i = 1; triangles > 0 && i < d->nodes.count; i++) {
        const nearby *b = &d->nodes.items[i];
        const double onward = b->links * b->to_end * (triangles - 1.5 * b->triangles);
        if (onward + b->walks == 0)
            continue;
        d->counts->visits[b->node] -= onward + b->walks;
        discount_links(d, cg_links_to(links, b->node), onward + b->walks);
        if (onward > 0)
            discount_links(d, cg_links_to(d->far_end, b->node), onward);
        total += onward;
    }
    d->counts->visits[corner] -= 2 * total;
    d->counts->paths -= total;
    discount_links(d, first_step, total);
}

static cg_status discount_triangles(discounter *d, cg_node corner)
{
    const cg_links links = cg_view_links(d->search->view, corner);
    const cg_links first_step = cg_links_to(d->near_end, corner);
    if (!start_numbering(d, corner) || !CG_RESERVE(&d->nodes, links.count + 1))
        return CG_FAIL_MEMORY(d->search->error);
    const double ways = number_neighbours(d, links);
    uint64_t work = links.count + d->far_end.count;
    for (uint32_t number = 2; ways > 0 && number < d->nodes.count; number++) {
        if (number + CG_LISTS_AHEAD < d->nodes.count)
            cg_view_prefetch(d->search->view, &d->nodes.items[number + CG_LISTS_AHEAD].node, 1);
        work += find_triangles(d, number, (double)first_step.count, ways);
    }
    discount_around(d, corner, first_step);
    return cg_path_search_spend(d->search, work);
}

/* Adds to p(c) the ways through one neighbour m, which has `parallels` links to the corner. */
static cg_status reach_opposite_corners(discounter *d, cg_links links, double parallels)
{
    if (!CG_RESERVE(&d->nodes, d->nodes.count + links.count))
        return CG_FAIL_MEMORY(d->search->error);
    for (size_t i = 0; i < links.count; i++)
        d->nodes.items[number_node(d, links.items[i].node)].links += parallels;
    return cg_path_search_spend(d->search, 2 * links.count + CG_NODE_COST);
}

/* Takes off the squares that start through m, and gives their number. As many end through it. */
static double discount_squares_through(const discounter *d, cg_links to_middle, double ends)
{
    const cg_links links = cg_view_links(d->search->view, to_middle.items[0].node);
    double total = 0;
    for (size_t i = 0; i < links.count;) {
        const cg_links parallel = cg_links_bundle(links, i);
        const uint32_t number = cg_node_ids_get(&d->search->numbers, parallel.items[0].node);
        const double own = (double)(to_middle.count * parallel.count);
        const double walks = number ? ends * own * (d->nodes.items[number].links - own) : 0;
        i += parallel.count;
        if (walks == 0)
            continue;
        d->counts->visits[parallel.items[0].node] -= walks;
        discount_links(d, parallel, 2 * walks);
        total += walks;
    }
    d->counts->visits[to_middle.items[0].node] -= 2 * total;
    discount_links(d, to_middle, 2 * total);
    return total;
}

static cg_status discount_squares(discounter *d, cg_node corner)
{
    const cg_links links = cg_view_links(d->search->view, corner);
    const cg_links first_step = cg_links_to(d->near_end, corner);
    const cg_links last_step = cg_links_to(d->far_end, corner);
    if (!start_numbering(d, corner) || !CG_RESERVE(&d->nodes, links.count + 1))
        return CG_FAIL_MEMORY(d->search->error);
    for (size_t i = 0; i < links.count; i++)
        number_node(d, links.items[i].node);
    double total = 0;
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < links.count;) {
            const cg_links parallel = cg_links_bundle(links, i);
            const cg_node middle = parallel.items[0].node;
            i += parallel.count;
            if (!cg_node_ids_get(&d->search->numbers, middle))
                continue;
            if (pass == 0)
                CG_TRY(reach_opposite_corners(d, cg_view_links(d->search->view, middle),
                                              (double)parallel.count));
            else
                total += discount_squares_through(d, parallel,
                                                  (double)(first_step.count * last_step.count));
        }
    d->counts->visits[corner] -= 2 * total;
    d->counts->paths -= total;
    discount_links(d, first_step, total);
    discount_links(d, last_step, total);
    return CG_OK;
}

static cg_status discount_side(discounter *d, const cg_stage *corners, bool with_squares)
{
    cg_path_search *search = d->search;
    for (uint32_t id = 1; id < corners->count && search->work <= cg_path_search_budget(search);
         id++) {
        CG_TRY(discount_triangles(d, corners->nodes[id]));
        if (with_squares && cg_links_to(d->far_end, corners->nodes[id]).count)
            CG_TRY(discount_squares(d, corners->nodes[id]));
    }
    return CG_OK;
}

cg_status cg_discount_cycles(cg_path_search *search, const cg_trellis *trellis,
                             cg_path_counts *counts)
{
    const cg_links ends[] = {cg_view_links(search->view, search->query->from),
                             cg_view_links(search->view, search->query->to)};
    discounter d = {.search = search, .counts = counts};
    double *saved = cg_path_counts_save(counts);
    cg_status status = saved ? CG_OK : CG_FAIL_MEMORY(search->error);
    for (int side = 0; status == CG_OK && side < 2; side++) {
        d.near_end = ends[side];
        d.far_end = ends[!side];
        status = discount_side(&d, &trellis->stages[side ? trellis->length - 1 : 1], side == 0);
    }
    search->estimated = search->work > cg_path_search_budget(search);
    if (saved && search->estimated)
        cg_path_counts_restore(counts, saved);
    free(saved);
    free(d.nodes.items);
    return status;
}
