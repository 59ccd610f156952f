/* Under RANGES_KEY and an origin: pairs of its first node and the one after its last.
 * Under CLAIMS_KEY and a subject: for each origin, its number, a count and that many triple keys.
 */
#include "graph/storage/origins.h"

#include <errno.h>

#include "base/monitor.h"
#include "base/random.h"
#include "graph/storage/literals.h"

enum {
    RANGES_KEY = 0,
    CLAIMS_KEY = 1,
    NODES_BETWEEN_CHECKS = 1 << 14
};

typedef struct {
    cg_node first;
    cg_node end;
} range;

typedef struct {
    range nodes;
    uint64_t origin;
} owned_range;

typedef struct {
    uint64_t triple;
    uint64_t origin;
} claim;

typedef CG_ARRAY(claim) claims;

/* A stored triple of the subject: a literal if `literal.text.data` is set, and else a link. */
typedef struct {
    uint64_t key;
    bool fetched;
    cg_link link;
    cg_literal literal;
} stored_triple;

typedef struct {
    cg_node subject;
    stored_triple triple;
} demotion;

typedef struct {
    cg_changes *changes;
    cg_snapshot *before;
    CG_ARRAY(owned_range) ranges; /* of all files, in order */
    cg_keys earlier;              /* the subjects that this origin may have brought triples of */
    CG_ARRAY(demotion) demotions; /* triples that become the endpoint's alone */
    uint64_t stale;

    cg_node subject;
    uint64_t creator;
    cg_keys brought; /* the keys of its triples among the changes */
    cg_keys stored;  /* of those, the ones that are stored already */
    claims old;
    claims new;
    cg_buffer bytes;
} planner;

uint64_t cg_origin_of(cg_span name)
{
    return cg_span_hash(name) | 2;
}

static cg_span ranges_key(char key[9], uint64_t origin)
{
    key[0] = RANGES_KEY;
    memcpy(key + 1, &origin, sizeof origin);
    return (cg_span){key, 9};
}

static cg_span claims_key(char key[5], cg_node subject)
{
    key[0] = CLAIMS_KEY;
    cg_number_key(key + 1, subject);
    return (cg_span){key, 5};
}

bool cg_snapshot_has_origin(cg_snapshot *snapshot, cg_span name)
{
    char key[9];
    return cg_txn_get(&snapshot->txn, CG_TABLE_ORIGINS, ranges_key(key, cg_origin_of(name))).data;
}

static uint64_t link_key(uint64_t order)
{
    return order & ~(uint64_t)CG_LINK_FETCHED;
}

/* No link's key has the top bit. */
static uint64_t literal_key(const cg_literal *literal)
{
    const uint64_t terms = (uint64_t)literal->predicate << 32 | literal->tag;
    return (cg_span_hash(literal->text) ^ cg_scramble(terms)) | 1ULL << 63;
}

static bool take(cg_span *rest, void *value, size_t size)
{
    if (rest->length < size)
        return false;
    memcpy(value, rest->data, size);
    *rest = cg_span_from(*rest, size);
    return true;
}

static void require(planner *plan, bool allocated)
{
    cg_txn_fail(&plan->before->txn, allocated ? 0 : ENOMEM);
}

static int order_of(uint64_t a, uint64_t b)
{
    return (a > b) - (a < b);
}

static int by_triple(const void *first, const void *second)
{
    const claim *a = first;
    const claim *b = second;
    return a->triple != b->triple ? order_of(a->triple, b->triple) : order_of(a->origin, b->origin);
}

static int by_origin(const void *first, const void *second)
{
    const claim *a = first;
    const claim *b = second;
    return a->origin != b->origin ? order_of(a->origin, b->origin) : order_of(a->triple, b->triple);
}

static int by_first_node(const void *first, const void *second)
{
    return order_of(((const owned_range *)first)->nodes.first,
                    ((const owned_range *)second)->nodes.first);
}

static void read_claims(planner *plan, cg_span record)
{
    plan->old.count = 0;
    claim one;
    for (uint32_t count = 0;
         take(&record, &one.origin, sizeof one.origin) && take(&record, &count, sizeof count);)
        for (; count && take(&record, &one.triple, sizeof one.triple); count--)
            require(plan, CG_PUSH(&plan->old, one));
}

/* After a byte that says to write, since the sorter cannot tell an empty record from none. */
static void pack_claims(claims *all, cg_buffer *out)
{
    CG_SORT(all, by_origin);
    cg_buffer_truncate(out, 0);
    cg_buffer_char(out, '+');
    for (size_t first = 0, end = 0; first < all->count; first = end) {
        while (end < all->count && all->items[end].origin == all->items[first].origin)
            end++;
        cg_buffer_add(out, &all->items[first].origin, sizeof(uint64_t));
        cg_buffer_add(out, &(uint32_t){(uint32_t)(end - first)}, sizeof(uint32_t));
        for (size_t i = first; i < end; i++)
            cg_buffer_add(out, &all->items[i].triple, sizeof(uint64_t));
    }
}

static void read_ranges(planner *plan, uint64_t origin, cg_span record)
{
    for (owned_range one = {.origin = origin}; take(&record, &one.nodes, sizeof one.nodes);) {
        require(plan, CG_PUSH(&plan->ranges, one));
        for (cg_node node = one.nodes.first;
             origin == plan->changes->origin && node < one.nodes.end && !plan->before->txn.failure;
             node++)
            require(plan, CG_PUSH(&plan->earlier, node));
    }
}

static void note_if_claimed(planner *plan, cg_node subject, cg_span record)
{
    read_claims(plan, record);
    size_t i = 0;
    while (i < plan->old.count && plan->old.items[i].origin != plan->changes->origin)
        i++;
    if (i < plan->old.count)
        require(plan, CG_PUSH(&plan->earlier, subject));
}

/* Says whether any file is recorded. The claims are read only for one that is imported again. */
static bool read_table(planner *plan)
{
    cg_span key = {0};
    cg_span value = {0};
    bool any = false;
    bool again = false;
    for (MDB_cursor_op move = MDB_FIRST;
         cg_txn_move(&plan->before->txn, CG_TABLE_ORIGINS, move, &key, &value); move = MDB_NEXT) {
        uint64_t origin = 0;
        cg_span rest = cg_span_from(key, 1);
        any = true;
        if (key.data[0] == RANGES_KEY && take(&rest, &origin, sizeof origin))
            read_ranges(plan, origin, value);
        else if (again && rest.length == 4)
            note_if_claimed(plan, cg_key_number(rest.data), value);
        else
            break;
        again |= origin == plan->changes->origin;
    }
    CG_SORT(&plan->ranges, by_first_node);
    require(plan, cg_keys_sort(&plan->earlier));
    return any;
}

static bool has_key(const cg_keys *keys, uint64_t key)
{
    size_t low = 0;
    for (size_t high = keys->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (keys->items[middle] < key)
            low = middle + 1;
        else
            high = middle;
    }
    return low < keys->count && keys->items[low] == key;
}

/* The claims on one triple; they lie together in `old`. */
static size_t find_claims(const claims *old, uint64_t triple, const claim **first)
{
    size_t low = 0;
    for (size_t high = old->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (old->items[middle].triple < triple)
            low = middle + 1;
        else
            high = middle;
    }
    size_t end = low;
    while (end < old->count && old->items[end].triple == triple)
        end++;
    if (end > low)
        *first = &old->items[low];
    return end - low;
}

/* As it is with `fetched` set, a drop would spare an imported triple. */
static void gather(planner *plan, cg_node subject, stored_triple triple, bool as_fetched)
{
    cg_changes *changes = plan->changes;
    triple.literal.fetched = as_fetched;
    triple.link.label |= as_fetched ? CG_LINK_FETCHED : 0U;
    cg_txn_fail(
        &plan->before->txn,
        triple.literal.text.data
            ? cg_gather_literal(as_fetched ? &changes->literals : &changes->dropped_literals,
                                subject, &triple.literal, &plan->bytes)
            : cg_gather_link(as_fetched ? &changes->links : &changes->dropped_links, subject,
                             triple.link));
}

/* Works out a stored triple's origins after the changes, and what becomes of it. */
static void review(planner *plan, stored_triple triple)
{
    const uint64_t own = plan->changes->origin;
    const claim implied = {triple.key, triple.fetched ? CG_ORIGIN_ENDPOINT : plan->creator};
    const claim *origins = &implied;
    const size_t count = find_claims(&plan->old, triple.key, &origins);
    const bool brought = has_key(&plan->brought, triple.key);
    const size_t start = plan->new.count;
    bool was_own = false;
    for (size_t i = 0; i < (count ? count : 1); i++) {
        was_own |= origins[i].origin == own;
        if (origins[i].origin != own)
            require(plan, CG_PUSH(&plan->new, origins[i]));
    }
    const size_t others = plan->new.count - start;
    const bool lacking = was_own && !brought && own > CG_ORIGIN_ENDPOINT;
    const bool given_up = lacking && plan->changes->replace;
    plan->stale += lacking && !others;
    if (brought)
        require(plan, CG_PUSH(&plan->stored, triple.key));
    if ((brought || was_own) && !given_up)
        require(plan, CG_PUSH(&plan->new, (claim){triple.key, own}));
    if (plan->before->txn.failure)
        return;
    const uint64_t first = plan->new.count > start ? plan->new.items[start].origin : own;
    const bool only_fetched = plan->new.count == start + 1 && first == CG_ORIGIN_ENDPOINT;
    if (given_up && (only_fetched || !others))
        gather(plan, plan->subject, triple, false);
    if (given_up && only_fetched)
        require(plan, CG_PUSH(&plan->demotions, (demotion){plan->subject, triple}));
    const bool permanent = first == CG_ORIGIN_UNKNOWN && plan->creator == CG_ORIGIN_UNKNOWN;
    if (only_fetched || permanent || (plan->new.count == start + 1 && first == plan->creator))
        plan->new.count = start; /* the rule says as much */
}

static void review_stored(planner *plan)
{
    for (cg_links run = {0}; cg_snapshot_next_links(plan->before, plan->subject, &run);)
        for (const cg_link *link = run.items; link < run.items + run.count; link++)
            if (!cg_link_incoming(*link))
                review(plan, (stored_triple){link_key(cg_link_order(*link)),
                                             link->label & CG_LINK_FETCHED, .link = *link});
    cg_literal literal;
    for (cg_span rest = cg_snapshot_literals(plan->before, plan->subject);
         cg_literal_take(&rest, &literal);)
        review(plan, (stored_triple){literal_key(&literal), literal.fetched, .literal = literal});
}

static void claim_new_triples(planner *plan)
{
    const uint64_t own = plan->changes->origin;
    if (own == CG_ORIGIN_ENDPOINT || own == plan->creator)
        return;
    require(plan, cg_keys_sort(&plan->stored));
    for (size_t i = 0; i < plan->brought.count; i++) {
        const uint64_t key = plan->brought.items[i];
        if ((i == 0 || key != plan->brought.items[i - 1]) && !has_key(&plan->stored, key))
            require(plan, CG_PUSH(&plan->new, (claim){key, own}));
    }
}

static void take_brought(planner *plan)
{
    cg_txn *txn = &plan->before->txn;
    plan->brought.count = 0;
    cg_txn_fail(txn, cg_external_sort_take(&plan->changes->links, plan->subject, &plan->bytes));
    uint64_t order = 0;
    for (cg_span rest = cg_buffer_view(&plan->bytes); take(&rest, &order, sizeof order);)
        if (!cg_link_incoming(cg_link_from_order(order)))
            require(plan, CG_PUSH(&plan->brought, link_key(order)));
    cg_txn_fail(txn, cg_external_sort_take(&plan->changes->literals, plan->subject, &plan->bytes));
    cg_literal literal;
    for (cg_span rest = cg_buffer_view(&plan->bytes); cg_literal_take(&rest, &literal);)
        require(plan, CG_PUSH(&plan->brought, literal_key(&literal)));
    require(plan, cg_keys_sort(&plan->brought));
}

static void plan_subject(planner *plan)
{
    char key[5];
    cg_txn *txn = &plan->before->txn;
    const cg_span record = cg_txn_get(txn, CG_TABLE_ORIGINS, claims_key(key, plan->subject));
    read_claims(plan, record);
    CG_SORT(&plan->old, by_triple);
    plan->new.count = plan->stored.count = 0;
    review_stored(plan);
    claim_new_triples(plan);
    pack_claims(&plan->new, &plan->bytes);
    require(plan, !plan->bytes.failed);
    if (!txn->failure && !cg_span_equal(cg_span_from(cg_buffer_view(&plan->bytes), 1), record))
        cg_txn_fail(txn, cg_external_sort_add(&plan->changes->claims, plan->subject,
                                              plan->bytes.data, plan->bytes.length));
}

static void plan_subjects(planner *plan)
{
    cg_changes *changes = plan->changes;
    cg_txn *txn = &plan->before->txn;
    for (size_t done = 1, next = 0, at = 0; !txn->failure; done++) {
        const cg_node link = cg_external_sort_peek(&changes->links);
        const cg_node literal = cg_external_sort_peek(&changes->literals);
        const cg_node brought = link < literal ? link : literal;
        const cg_node earlier =
            next < plan->earlier.count ? (cg_node)plan->earlier.items[next] : CG_NO_ID;
        plan->subject = brought < earlier ? brought : earlier;
        if (plan->subject >= changes->nodes.first)
            break;
        while (next < plan->earlier.count && plan->earlier.items[next] == plan->subject)
            next++;
        while (at < plan->ranges.count && plan->ranges.items[at].nodes.end <= plan->subject)
            at++;
        const bool made_by_file =
            at < plan->ranges.count && plan->ranges.items[at].nodes.first <= plan->subject;
        plan->creator = made_by_file ? plan->ranges.items[at].origin : CG_ORIGIN_UNKNOWN;
        take_brought(plan);
        if (plan->brought.count || plan->subject == earlier)
            plan_subject(plan);
        if (done % NODES_BETWEEN_CHECKS == 0 &&
            cg_check_cancel(plan->before->store->monitor, NULL) != CG_OK)
            cg_txn_fail(txn, ECANCELED);
    }
}

static void rewind_additions(planner *plan)
{
    cg_txn_fail(&plan->before->txn, cg_external_sort_rewind(&plan->changes->links));
    cg_txn_fail(&plan->before->txn, cg_external_sort_rewind(&plan->changes->literals));
}

uint64_t cg_origins_plan(cg_changes *changes, cg_snapshot *before)
{
    planner plan = {.changes = changes, .before = before};
    if (changes->nodes.first && (read_table(&plan) || changes->origin > CG_ORIGIN_ENDPOINT)) {
        rewind_additions(&plan);
        plan_subjects(&plan);
    }
    if (plan.demotions.count)
        rewind_additions(&plan);
    for (size_t i = 0; i < plan.demotions.count; i++)
        gather(&plan, plan.demotions.items[i].subject, plan.demotions.items[i].triple, true);
    void *const arrays[] = {plan.ranges.items,  plan.earlier.items, plan.demotions.items,
                            plan.brought.items, plan.stored.items,  plan.old.items,
                            plan.new.items,     plan.bytes.data};
    for (size_t i = 0; i < CG_COUNT(arrays); i++)
        free(arrays[i]);
    return plan.stale;
}

static void add_range(const cg_changes *changes, cg_txn *txn, cg_buffer *record)
{
    char bytes[9];
    const cg_span key = ranges_key(bytes, changes->origin);
    const range made = {changes->nodes.first, changes->nodes.end};
    cg_buffer_span(record, cg_txn_get(txn, CG_TABLE_ORIGINS, key));
    if (made.first < made.end)
        cg_buffer_add(record, &made, sizeof made);
    cg_txn_fail(txn, record->failed ? ENOMEM : 0);
    cg_txn_put(txn, CG_TABLE_ORIGINS, key, cg_buffer_view(record), false);
}

void cg_origins_apply(cg_changes *changes, cg_txn *txn)
{
    cg_buffer record = {0};
    if (changes->origin > CG_ORIGIN_ENDPOINT)
        add_range(changes, txn, &record);
    cg_txn_fail(txn, cg_external_sort_rewind(&changes->claims));
    for (cg_node subject;
         !txn->failure && (subject = cg_external_sort_peek(&changes->claims)) != CG_NO_ID;) {
        char key[5];
        cg_txn_fail(txn, cg_external_sort_take(&changes->claims, subject, &record));
        if (record.length > 1)
            cg_txn_put(txn, CG_TABLE_ORIGINS, claims_key(key, subject),
                       cg_span_from(cg_buffer_view(&record), 1), false);
        else
            cg_txn_delete(txn, CG_TABLE_ORIGINS, claims_key(key, subject));
    }
    cg_buffer_free(&record);
}
