#include "graph/view/private.h"

enum {
    RULES_VERSION = 1,       /* raise it when the code changes what a profile makes of a link */
    FEWEST_NODES = 50000,    /* a smaller graph is filtered whole in a few milliseconds */
    STEPS_IN_BATCH = 1 << 22 /* held in memory between writes */
};

typedef struct {
    uint64_t fingerprint;
    uint64_t node_count;
    uint64_t step_count;
} header;

static header header_for(const cg_view *view, uint64_t step_count)
{
    return (header){view->profile->text_hash + RULES_VERSION, view->snapshot->totals.nodes,
                    step_count};
}

void cg_stored_lists_open(cg_view *view)
{
    header stored;
    if (view->allow_sensitive || view->overlay ||
        !cg_stored_header(view->snapshot, CG_STORED_LISTS, &stored, sizeof stored))
        return;
    const header wanted = header_for(view, stored.step_count);
    if (stored.fingerprint != wanted.fingerprint || stored.node_count != wanted.node_count ||
        stored.step_count > UINT32_MAX)
        return;
    cg_stored_lists lists = {
        stored.step_count, calloc(stored.node_count / CG_NODES_IN_BLOCK + 1, sizeof *lists.starts),
        calloc(stored.step_count / CG_STEPS_IN_BLOCK + 1, sizeof(const cg_link *))};
    if (cg_view_require(view, lists.starts && lists.steps))
        view->stored_lists = lists;
    else
        cg_stored_lists_free(&lists);
}

bool cg_stored_lists_are_outdated(cg_view *view)
{
    header stored;
    return cg_stored_header(view->snapshot, CG_STORED_LISTS, &stored, sizeof stored) &&
           stored.fingerprint != header_for(view, 0).fingerprint;
}

void cg_stored_lists_free(cg_stored_lists *lists)
{
    free((void *)lists->starts);
    free((void *)lists->steps);
}

/* Every block is written whole, which gives it a page of its own and so aligns it. */
static const void *read_block(cg_view *view, cg_stored_array array, size_t number)
{
    const cg_span block = cg_stored_block(view->snapshot, array, number);
    return block.length == CG_STORED_BLOCK && (uintptr_t)block.data % sizeof(uint32_t) == 0
               ? block.data
               : NULL;
}

static const uint32_t *check_starts(cg_view *view, size_t number)
{
    cg_stored_lists *lists = &view->stored_lists;
    if (lists->starts[number])
        return lists->starts[number];
    const uint32_t *starts = read_block(view, CG_STORED_LIST_STARTS, number);
    bool sound = starts && starts[CG_NODES_IN_BLOCK] <= lists->step_count;
    for (size_t i = 0; starts && i < CG_NODES_IN_BLOCK; i++)
        sound &= starts[i] <= starts[i + 1];
    return lists->starts[number] = sound ? starts : NULL;
}

static const cg_link *check_steps(cg_view *view, size_t number)
{
    cg_stored_lists *lists = &view->stored_lists;
    if (lists->steps[number])
        return lists->steps[number];
    const cg_link *steps = read_block(view, CG_STORED_LIST_STEPS, number);
    const cg_node nodes = (cg_node)view->snapshot->totals.nodes;
    const uint32_t labels = (uint32_t)view->profile->relation_count << CG_LINK_FLAG_BITS;
    unsigned strays = !steps;
    for (size_t i = 0; steps && i < CG_STEPS_IN_BLOCK; i++)
        strays |= (steps[i].node >= nodes) | (steps[i].label >= labels);
    return lists->steps[number] = strays ? NULL : steps;
}

void cg_stored_lists_read(cg_view *view, cg_node node, cg_link_array *steps)
{
    const uint32_t *starts = check_starts(view, node / CG_NODES_IN_BLOCK);
    const uint32_t end = starts ? starts[node % CG_NODES_IN_BLOCK + 1] : 0;
    size_t at = starts ? cg_stored_lists_first(starts[node % CG_NODES_IN_BLOCK], end) : 0;
    steps->count = 0;
    if (!cg_view_require(view, CG_RESERVE(steps, end - at)))
        return;
    for (const cg_link *block; at < end && (block = check_steps(view, at / CG_STEPS_IN_BLOCK));) {
        const size_t left = CG_STEPS_IN_BLOCK - at % CG_STEPS_IN_BLOCK;
        const size_t count = end - at < left ? end - at : left;
        memcpy(steps->items + steps->count, block + at % CG_STEPS_IN_BLOCK, count * sizeof *block);
        steps->count += count;
        at += count;
    }
    if (!starts || at < end) {
        cg_txn_fail(&view->snapshot->txn, MDB_CORRUPTED);
        steps->count = 0;
    }
}

void cg_stored_lists_drop(cg_view *view)
{
    cg_stored_cut(view->snapshot, CG_STORED_LISTS, 0);
}

typedef struct {
    cg_view *view;
    uint32_t *starts;    /* by node, and on to the end of a block */
    cg_link_array steps; /* those that are not yet written */
    uint64_t written;
} builder;

static void fill_block(builder *b)
{
    for (bool room = true; room && b->steps.count % CG_STEPS_IN_BLOCK;)
        room = cg_view_require(b->view, CG_PUSH(&b->steps, (cg_link){0}));
}

/* Gives the node after the last one that it took. */
static cg_node work_out_batch(builder *b, cg_node node)
{
    cg_view *view = b->view;
    cg_snapshot_pause_writing(view->snapshot, true);
    for (; node < view->snapshot->totals.nodes && b->steps.count < STEPS_IN_BATCH &&
           !view->snapshot->txn.failure;
         node++) {
        cg_view_list_steps(view, node, &view->steps);
        const size_t count = view->steps.count;
        if (b->steps.count % CG_STEPS_IN_BLOCK + count > CG_STEPS_IN_BLOCK)
            fill_block(b);
        if (count && cg_view_require(view, CG_RESERVE(&b->steps, b->steps.count + count))) {
            memcpy(b->steps.items + b->steps.count, view->steps.items, count * sizeof(cg_link));
            b->steps.count += count;
        }
        b->starts[node + 1] = (uint32_t)(b->written + b->steps.count);
    }
    cg_snapshot_pause_writing(view->snapshot, false);
    return node;
}

static void write_full_blocks(builder *b)
{
    size_t done = 0;
    for (; done + CG_STEPS_IN_BLOCK <= b->steps.count; done += CG_STEPS_IN_BLOCK)
        cg_stored_put(b->view->snapshot, CG_STORED_LIST_STEPS,
                      (b->written + done) / CG_STEPS_IN_BLOCK,
                      (cg_span){(const char *)(b->steps.items + done), CG_STORED_BLOCK});
    b->written += done;
    b->steps.count -= done;
    if (done)
        memmove(b->steps.items, b->steps.items + done, b->steps.count * sizeof(cg_link));
}

static void write_the_rest(builder *b)
{
    cg_snapshot *snapshot = b->view->snapshot;
    const header fresh = header_for(b->view, b->written + b->steps.count);
    fill_block(b);
    write_full_blocks(b);
    cg_stored_cut(snapshot, CG_STORED_LIST_STEPS, b->written / CG_STEPS_IN_BLOCK);
    const size_t blocks = fresh.node_count / CG_NODES_IN_BLOCK + 1;
    for (size_t node = fresh.node_count; node <= blocks * CG_NODES_IN_BLOCK; node++)
        b->starts[node] = (uint32_t)fresh.step_count;
    for (size_t i = 0; i < blocks; i++)
        cg_stored_put(
            snapshot, CG_STORED_LIST_STARTS, i,
            (cg_span){(const char *)(b->starts + i * CG_NODES_IN_BLOCK), CG_STORED_BLOCK});
    cg_stored_cut(snapshot, CG_STORED_LIST_STARTS, blocks);
    cg_stored_write(snapshot, CG_STORED_LISTS, &fresh, sizeof fresh);
}

void cg_stored_lists_build(cg_view *view)
{
    const cg_totals totals = view->snapshot->totals;
    builder b = {.view = view};
    cg_stored_lists_drop(view);
    if (view->profile->all_links || totals.nodes < FEWEST_NODES || totals.links > UINT32_MAX / 4)
        return;
    b.starts = calloc(totals.nodes + CG_NODES_IN_BLOCK + 1, sizeof *b.starts);
    if (!cg_view_require(view, b.starts != NULL) || !b.starts)
        return;
    for (cg_node node = 0; node < totals.nodes && !view->snapshot->txn.failure;) {
        node = work_out_batch(&b, node);
        write_full_blocks(&b);
    }
    if (b.written + b.steps.count)
        write_the_rest(&b);
    free(b.starts);
    free(b.steps.items);
}
