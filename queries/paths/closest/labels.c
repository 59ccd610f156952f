/* The search from both ends. */
#include "queries/paths/closest/private.h"

enum {
    BLOCK = 256, /* links */
    MOST_DOUBTS = 1 << 28
};

/* The least cost at which a side has reached the node with this number, in any layer. */
static unsigned least_reach(const cg_closest *c, int way, uint32_t number, unsigned links)
{
    const cg_closest_vertex *first = vertex_at(c, number * c->layers);
    const unsigned a = first->reach[way][links - 1];
    const unsigned b = first[c->layers - 1].reach[way][links - 1];
    return a < b ? a : b;
}

static unsigned link_cost(const cg_closest *c, cg_link link)
{
    return c->link_costs ? c->link_costs[cg_link_predicate(link)] : c->least_link;
}

/* The node's vertex in the first layer; CG_NO_ID when memory runs out. */
static uint32_t number_node(cg_closest *c, cg_node node)
{
    cg_node_ids *ids = &c->search->numbers;
    const uint32_t id = cg_node_ids_get(ids, node);
    if (id < ids->count)
        return id * c->layers;
    cg_closest_vertex fresh = {.node = node};
    memset(fresh.reach, 0xFF, sizeof fresh.reach);
    for (uint32_t layer = 0; layer < c->layers; layer++)
        if (!CG_PUSH(&c->memory->vertices, fresh))
            return CG_NO_ID;
    c->memory->numbered[node / 64] |= (uint64_t)1 << node % 64;
    cg_node_ids_set(ids, node, ids->count);
    return ids->count++ * c->layers;
}

static uint8_t work_out_price(const cg_closest *c, cg_node node)
{
    const cg_links links = cg_view_all_links(c->search->view, node);
    if (!links.count || links.items[0].node == links.items[links.count - 1].node)
        return DEAD_END;
    return (uint8_t)cg_node_cost(c->search->view, c->search->query, node);
}

/* Pricing a node reads its links, so it waits until the node may matter. */
unsigned cg_closest_price(cg_closest *c, uint32_t index)
{
    cg_closest_vertex *v = vertex_at(c, index);
    uint8_t *known = &c->memory->prices[v->node];
    if (v->cost != UNPRICED)
        return v->cost;
    if (*known == UNPRICED)
        *known = work_out_price(c, v->node);
    v->cost = *known == DEAD_END || cg_path_search_refuses(c->search, v->node) ? BARRED : *known;
    return v->cost;
}

static bool enqueue(cg_closest *c, cg_closest_side *s, unsigned cost, cg_closest_label entry)
{
    entry.next = s->buckets[cost % BUCKETS];
    s->buckets[cost % BUCKETS] = (uint32_t)c->memory->labels.count;
    s->queued++;
    const size_t depth = entry.links - 1U;
    s->cheapest[depth] =
        !s->waiting[depth]++ || cost < s->cheapest[depth] ? cost : s->cheapest[depth];
    s->waiting_at[depth][cost % BUCKETS]++;
    return CG_PUSH(&c->memory->labels, entry);
}

/* The least cost of a label of up to `links` links that the side has yet to expand. */
static unsigned cheapest_waiting(cg_closest_side *s, int links)
{
    unsigned least = UNREACHED;
    for (int depth = 0; depth < links; depth++) {
        while (s->waiting[depth] && !s->waiting_at[depth][s->cheapest[depth] % BUCKETS])
            s->cheapest[depth]++;
        least = s->waiting[depth] && s->cheapest[depth] < least ? s->cheapest[depth] : least;
    }
    return least;
}

static bool relax(cg_closest *c, int way, cg_closest_label entry)
{
    cg_closest_vertex *v = vertex_at(c, entry.vertex);
    uint16_t *reach = v->reach[way];
    if (entry.reach >= reach[entry.links - 1])
        return true;
    for (unsigned i = entry.links - 1U; i < c->max_edges && reach[i] > entry.reach; i++)
        reach[i] = entry.reach;
    if (is_end(c, entry.vertex) || v->arrivals[!way]) {
        const unsigned cost = is_end(c, entry.vertex) ? entry.reach : cost_through(c, v);
        c->cheapest_meeting = cost < c->cheapest_meeting ? cost : c->cheapest_meeting;
    }
    if (is_end(c, entry.vertex) || entry.links == c->max_edges)
        return true;
    const unsigned own = c->memory->prices[v->node];
    return enqueue(c, &c->sides[way], entry.reach + own, entry);
}

static bool record_arrival(cg_closest *c, int way, uint32_t to, cg_closest_arrival link)
{
    cg_closest_vertex *v = vertex_at(c, to);
    const bool meets = !v->arrivals[way] && v->arrivals[!way];
    link.next = v->arrivals[way];
    v->arrivals[way] = (uint32_t)c->memory->arrivals.count;
    return CG_PUSH(&c->memory->arrivals, link) && (!meets || CG_PUSH(&c->memory->met, to));
}

/* The layer that a step leads to, or CG_NO_ID if no route can take it. */
static uint32_t layer_after(const cg_closest *c, int way, uint32_t from, cg_node to)
{
    if (c->layers == 1)
        return 0;
    const cg_node via = *c->search->query->via;
    const uint32_t layer = from % 2;
    if (way == FORWARD)
        return to != via ? layer : layer ? CG_NO_ID : 1;
    if (vertex_at(c, from)->node == via)
        return 0;
    return to == via && !layer ? CG_NO_ID : layer;
}

/* The links of the node being expanded. */
typedef struct {
    cg_node from;
    cg_links links;
    uint8_t *doubts; /* NULL if they are not remembered */
    unsigned most;   /* that a link and its node may cost, unless the other side has reached it */
    unsigned behind; /* the least cost up to the node, with its own */
    unsigned links_left; /* after the next */
} expansion;

/* A list that a filter has shortened does not line up with the doubts, and goes without. */
static uint8_t *remembered_doubts(cg_closest *c, cg_node node, cg_links links)
{
    cg_closest_memory *memory = c->memory;
    if (!c->link_costs || links.count != cg_view_all_links(c->search->view, node).count)
        return NULL;
    if (!memory->first_doubts[node]) {
        const size_t first = memory->doubts.count + 1;
        if (first + links.count > MOST_DOUBTS || !CG_RESERVE(&memory->doubts, first + links.count))
            return NULL;
        memset(memory->doubts.items + first, 0, links.count);
        memory->first_doubts[node] = (uint32_t)first;
        memory->doubts.count += links.count;
    }
    return memory->doubts.items + memory->first_doubts[node];
}

static inline unsigned full_cost(const cg_closest *c, const expansion *out, size_t at)
{
    if (!c->link_costs)
        return c->least_link;
    const cg_link link = out->links.items[at];
    unsigned doubt = out->doubts ? out->doubts[at] : 0;
    if (!doubt)
        doubt = 1 + cg_view_doubt(c->search->view, out->from, link);
    if (out->doubts)
        out->doubts[at] = (uint8_t)doubt;
    return link_cost(c, link) + doubt - 1;
}

/* `taken` is the label being expanded. Follows the cheapest of the links from `first` to `end`,
 * which all lead to one node. */
static bool follow(cg_closest *c, int way, cg_closest_label taken, const expansion *out,
                   size_t first, size_t end)
{
    cg_link link = out->links.items[first];
    const uint32_t layer = layer_after(c, way, taken.vertex, link.node);
    const uint32_t base = number_node(c, link.node);
    const uint32_t to = base + layer;
    if (base == CG_NO_ID || layer == CG_NO_ID || vertex_at(c, to)->cost == BARRED ||
        (is_end(c, to) && (to != c->sides[!way].end || !taken.links)))
        return base != CG_NO_ID;
    unsigned cost = full_cost(c, out, first);
    for (size_t i = first + 1; c->link_costs && i < end; i++) {
        const unsigned own = full_cost(c, out, i);
        if (own < cost ||
            (own == cost && cg_is_stronger(c->search->view, out->links.items[i], link))) {
            link = out->links.items[i];
            cost = own;
        }
    }
    return record_arrival(
               c, way, to,
               (cg_closest_arrival){taken.vertex, 0, link.label, (uint16_t)cost, taken.links}) &&
           relax(c, way,
                 (cg_closest_label){to, 0, (uint16_t)(taken.reach + cost),
                                    (uint8_t)(taken.links + 1)});
}

/* Picks the links of a block that cost at most `most` with their node, before any doubt, and those
 * to a node that the search has numbered. No branch asks which, since that is a coin toss. */
static size_t pick_links(const cg_closest *c, cg_links links, size_t first, unsigned most,
                         size_t picked[BLOCK])
{
    const uint64_t *numbered = c->memory->numbered;
    const uint8_t *prices = c->memory->prices;
    const size_t end = first + BLOCK < links.count ? first + BLOCK : links.count;
    size_t count = 0;
    for (size_t i = first; i < end; i++) {
        const cg_link link = links.items[i];
        picked[count] = i;
        count += (link_cost(c, link) + prices[link.node] <= most) |
                 (numbered[link.node / 64] >> link.node % 64 & 1);
    }
    return count;
}

static bool is_worth_following(const cg_closest *c, int way, const expansion *out, size_t at)
{
    const cg_link link = out->links.items[at];
    const unsigned own = c->memory->prices[link.node];
    if (own != DEAD_END && link_cost(c, link) + own <= out->most &&
        full_cost(c, out, at) + own <= out->most)
        return true;
    const uint32_t number = cg_node_ids_get(&c->search->numbers, link.node);
    if (number < 2) /* an end */
        return true;
    return number < c->search->numbers.count && out->links_left &&
           out->behind + link_cost(c, link) + own + least_reach(c, !way, number, out->links_left) <=
               c->ceiling;
}

/* `taken.reach` counts the vertex's own cost here. From a node that the other side has not reached,
 * a route goes on through one of that side's waiting labels, and one with few enough links. That
 * rules out most links with no more than a look at the node's price and number. */
static cg_status expand(cg_closest *c, int way, cg_closest_label taken)
{
    cg_closest_vertex *v = vertex_at(c, taken.vertex);
    v->expanded_links[way] = taken.links;
    const cg_links links = cg_path_search_links(c->search, v->node);
    const unsigned behind = taken.links ? (unsigned)v->reach[way][c->max_edges - 1] + v->cost : 0;
    const unsigned rest =
        taken.links ? cheapest_waiting(&c->sides[!way], (int)c->max_edges - taken.links - 2) : 0;
    const unsigned beyond = behind + c->least_link + rest;
    const expansion out = {v->node,
                           links,
                           remembered_doubts(c, v->node, links),
                           beyond < c->ceiling ? c->ceiling - beyond : 0,
                           behind,
                           c->max_edges - taken.links - 1};
    for (size_t block = 0, end = 0; block < links.count; block += BLOCK) {
        size_t picked[BLOCK];
        const size_t count = pick_links(c, links, block, out.most, picked);
        for (size_t i = 0; i < count; i++) {
            /* NOLINTNEXTLINE(*.uninitialized.Assign): the count rises by 0 or 1, and skips none */
            size_t first = picked[i];
            if (first < end || !is_worth_following(c, way, &out, first))
                continue;
            while (first && links.items[first - 1].node == links.items[first].node)
                first--;
            end = first + cg_links_bundle(links, first).count;
            if (!follow(c, way, taken, &out, first, end))
                return CG_FAIL_MEMORY(c->search->error);
        }
    }
    c->sides[way].work += links.count + CG_NODE_COST;
    return cg_path_search_spend(c->search, links.count + CG_NODE_COST);
}

cg_status cg_closest_grow(cg_closest *c, int way)
{
    cg_closest_side *s = &c->sides[way];
    uint32_t *bucket = &s->buckets[s->radius % BUCKETS];
    while (*bucket) {
        cg_closest_label entry = c->memory->labels.items[*bucket];
        *bucket = entry.next;
        s->queued--;
        s->waiting[entry.links - 1]--;
        s->waiting_at[entry.links - 1][s->radius % BUCKETS]--;
        const cg_closest_vertex *v = vertex_at(c, entry.vertex);
        const bool is_beaten = v->reach[way][entry.links - 1] < entry.reach ||
                               (entry.links > 1 && v->reach[way][entry.links - 2] == entry.reach);
        if (is_beaten || cg_closest_price(c, entry.vertex) == BARRED)
            continue;
        const unsigned cost = (unsigned)entry.reach + v->cost;
        if (cost > s->radius && !enqueue(c, s, cost, entry))
            return CG_FAIL_MEMORY(c->search->error);
        entry.reach = (uint16_t)cost;
        if (cost <= s->radius)
            CG_TRY(expand(c, way, entry));
    }
    s->radius = s->queued ? s->radius + 1 : UNREACHED;
    return CG_OK;
}

cg_status cg_closest_start(cg_closest *c)
{
    cg_closest_memory *memory = c->memory;
    const cg_node_array *blocked = &c->search->blocked;
    for (size_t i = 0; i < memory->vertices.count; i++)
        memory->numbered[memory->vertices.items[i].node / 64] = 0;
    memory->vertices.count = memory->arrivals.count = memory->labels.count = memory->met.count = 0;
    if (!cg_node_ids_clear(&c->search->numbers) ||
        !CG_PUSH(&memory->arrivals, (cg_closest_arrival){0}) ||
        !CG_PUSH(&memory->labels, (cg_closest_label){0}))
        return CG_FAIL_MEMORY(c->search->error);
    for (size_t i = 0; i < blocked->count; i++) {
        const uint32_t base = number_node(c, blocked->items[i]);
        if (base == CG_NO_ID)
            return CG_FAIL_MEMORY(c->search->error);
        for (uint32_t layer = 0; layer < c->layers && !is_end(c, base); layer++)
            vertex_at(c, base + layer)->cost = BARRED;
    }
    c->sides[FORWARD] = (cg_closest_side){.end = 0, .radius = 1};
    c->sides[BACKWARD] = (cg_closest_side){.end = 2 * c->layers - 1, .radius = 1};
    c->cheapest_meeting = UNREACHED;
    c->ceiling = UNREACHED - 1;
    CG_TRY(expand(c, FORWARD, (cg_closest_label){.vertex = c->sides[FORWARD].end}));
    return expand(c, BACKWARD, (cg_closest_label){.vertex = c->sides[BACKWARD].end});
}
