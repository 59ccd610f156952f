/* Making the word index. */
#include "base/triple.h"
#include "graph/view/private.h"
#include "graph/view/stored_array.h"
#include "graph/view/word_index.h"

enum {
    LONGEST_NAME = 255,
    PERSON_WEIGHT = 8,       /* as in a search's ranking */
    FEWEST_UNINDEXED = 5000, /* so many names are read as fast as they are looked up */
    UNINDEXED_SHARE = 32     /* a new index is due when one node in so many has changed */
};

typedef CG_ARRAY(uint32_t) numbers;

typedef struct {
    cg_view *view;
    CG_ARRAY(cg_word_entry) entries; /* as they were met; `first_posting` counts their nodes */
    cg_map entry_numbers;            /* by hash, counted from 1 */
    numbers words;                   /* each named node's entries in turn */
    numbers word_ends;               /* by named node */
    cg_node_array nodes;             /* likewise */
    cg_keys by_fame;                 /* ~fame << 32 | named node */
    cg_words name;
    cg_buffer spelt;
} builder;

static void add_word(builder *b, cg_span word, size_t first_of_node)
{
    word.length = word.length < CG_INDEXED_LETTERS ? word.length : CG_INDEXED_LETTERS;
    uint32_t *number = cg_map_put(&b->entry_numbers, cg_span_hash(word));
    if (number && !*number && CG_PUSH(&b->entries, (cg_word_entry){0})) {
        memcpy(b->entries.items[b->entries.count - 1].letters, word.data, word.length);
        *number = (uint32_t)b->entries.count;
    }
    if (!cg_view_require(b->view, number && *number) || !number)
        return;
    /* A word that slips through twice does no harm. */
    for (size_t i = b->words.count; i > first_of_node && i + CG_MOST_WORDS > b->words.count; i--)
        if (b->words.items[i - 1] == *number - 1)
            return;
    if (cg_view_require(b->view, CG_PUSH(&b->words, *number - 1)))
        b->entries.items[*number - 1].first_posting++;
}

static void add_name(builder *b, cg_span name, size_t first_of_node)
{
    if (name.length > LONGEST_NAME)
        return;
    cg_words_split(&b->name, name);
    for (size_t i = 0; !b->name.folded.failed && i < b->name.count; i++)
        add_word(b, cg_words_at(&b->name, i), first_of_node);
}

static uint32_t fame_of(cg_view *view, cg_node node)
{
    node = cg_view_target(view, node);
    const cg_traits traits = cg_view_traits(view, node);
    const cg_kind kind = cg_traits_kind(traits);
    if (kind == CG_KIND_CATEGORY || traits & CG_TRAIT_JUNK)
        return 0;
    uint64_t links = 1;
    for (cg_links run = {0}; cg_snapshot_next_links(view->snapshot, node, &run);)
        links += run.count;
    links *= kind == CG_KIND_PERSON ? PERSON_WEIGHT : 1;
    return links < UINT32_MAX ? (uint32_t)links : UINT32_MAX;
}

static void add_node(builder *b, cg_node node, cg_span literals)
{
    cg_view *view = b->view;
    const uint32_t naming = 1U << CG_FIELD_LABEL | 1U << CG_FIELD_ALIAS;
    const size_t first = b->words.count;
    const cg_span iri = cg_snapshot_iri(view->snapshot, node);
    cg_buffer_truncate(&b->spelt, 0);
    if (!cg_is_blank_node(iri) && (literals.length || !cg_profile_is_foreign(view->profile, iri)))
        cg_profile_iri_name(view->profile, iri, &b->spelt);
    const cg_span spelt = cg_buffer_view(&b->spelt);
    add_name(b, spelt, first);
    for (cg_literal literal; cg_literal_take(&literals, &literal);)
        if ((cg_predicate_cache_names(&view->predicates, literal.predicate) ||
             cg_view_meaning(view, literal.predicate).fields & naming) &&
            !cg_span_equal(literal.text, spelt))
            add_name(b, literal.text, first);
    if (b->words.count > first)
        cg_view_require(
            view, CG_PUSH(&b->by_fame, (uint64_t)~fame_of(view, node) << 32 | b->nodes.count) &&
                      CG_PUSH(&b->nodes, node) && CG_PUSH(&b->word_ends, (uint32_t)b->words.count));
}

static void add_nodes(builder *b)
{
    cg_snapshot *snapshot = b->view->snapshot;
    cg_node owner = CG_NO_ID;
    cg_span literals = cg_snapshot_next_literals(snapshot, &owner);
    for (cg_node node = 0; node < snapshot->totals.nodes && !snapshot->txn.failure; node++) {
        add_node(b, node, node == owner ? literals : (cg_span){0});
        if (node == owner)
            literals = cg_snapshot_next_literals(snapshot, &owner);
    }
    cg_view_require(b->view, !b->spelt.failed && !b->name.folded.failed);
    cg_map_free(&b->entry_numbers);
}

/* Leaves the numbers of the entries in `order`, sorting by four letters at a time from the last. */
static bool sort_entries(const builder *b, cg_keys *order)
{
    const size_t count = b->entries.count;
    uint32_t *before = calloc(count + 1, sizeof *before);
    bool whole = before && CG_RESERVE(order, count);
    for (order->count = 0; whole && order->count < count; order->count++)
        order->items[order->count] = order->count;
    for (size_t end = CG_INDEXED_LETTERS; whole && end > 0; end -= sizeof(uint32_t)) {
        for (size_t i = 0; i < count; i++) {
            before[i] = (uint32_t)order->items[i];
            const char *letters = b->entries.items[before[i]].letters + end - sizeof(uint32_t);
            order->items[i] = (uint64_t)cg_key_number(letters) << 32 | i;
        }
        whole = cg_keys_sort_upper(order);
        for (size_t i = 0; whole && i < count; i++)
            order->items[i] = before[(uint32_t)order->items[i]];
    }
    free(before);
    return whole;
}

/* Leaves each of b->entries with the place of its first posting. */
static void write_entries(builder *b)
{
    cg_keys order = {0};
    cg_word_entry *sorted = calloc(b->entries.count + 1, sizeof *sorted);
    if (cg_view_require(b->view, sorted && sort_entries(b, &order)) && sorted) {
        uint32_t postings = 0;
        for (size_t i = 0; i < order.count; i++) {
            cg_word_entry *entry = &b->entries.items[(uint32_t)order.items[i]];
            postings += entry->first_posting;
            entry->first_posting = postings - entry->first_posting;
            sorted[i] = *entry;
        }
        sorted[order.count].first_posting = postings;
        cg_stored_write(b->view->snapshot, CG_STORED_WORD_ENTRIES, sorted,
                        (order.count + 1) * sizeof *sorted);
    }
    free(order.items);
    free(sorted);
}

static void write_postings(builder *b)
{
    uint32_t *postings = calloc(b->words.count + 1, sizeof *postings);
    cg_node *nodes = calloc(b->nodes.count + 1, sizeof *nodes);
    if (cg_view_require(b->view, postings && nodes && cg_keys_sort_upper(&b->by_fame)) &&
        postings && nodes) {
        for (uint32_t place = 0; place < b->by_fame.count; place++) {
            const uint32_t named = (uint32_t)b->by_fame.items[place];
            nodes[place] = b->nodes.items[named];
            for (size_t i = named ? b->word_ends.items[named - 1] : 0;
                 i < b->word_ends.items[named]; i++)
                postings[b->entries.items[b->words.items[i]].first_posting++] = place;
        }
        cg_stored_write(b->view->snapshot, CG_STORED_POSTINGS, postings,
                        b->words.count * sizeof *postings);
        cg_stored_write(b->view->snapshot, CG_STORED_NAMED_NODES, nodes,
                        b->nodes.count * sizeof *nodes);
    }
    free(postings);
    free(nodes);
}

void cg_word_index_build(cg_view *view)
{
    cg_snapshot *snapshot = view->snapshot;
    builder b = {.view = view};
    cg_snapshot_pause_writing(snapshot, true);
    add_nodes(&b);
    cg_snapshot_pause_writing(snapshot, false);
    const cg_word_index index = {cg_label_fingerprint(view->profile), snapshot->totals.nodes, 0,
                                 b.nodes.count, b.entries.count};
    const bool fits = b.words.count < UINT32_MAX; /* if not, searches read every name */
    cg_stored_write(snapshot, CG_STORED_WORD_INDEX, &index, fits ? sizeof index : 0);
    if (fits && !snapshot->txn.failure)
        write_entries(&b);
    if (fits && !snapshot->txn.failure)
        write_postings(&b);
    cg_stored_write(snapshot, CG_STORED_RENAMED, NULL, 0);
    free(b.entries.items);
    free(b.words.items);
    free(b.word_ends.items);
    free(b.nodes.items);
    free(b.by_fame.items);
    cg_buffer_free(&b.name.folded);
    cg_buffer_free(&b.spelt);
}

bool cg_word_index_postpone(cg_view *view, const cg_node_array *renamed)
{
    const uint64_t nodes = view->snapshot->totals.nodes;
    cg_word_index index;
    if (!cg_word_index_open(view, &index))
        return nodes <= FEWEST_UNINDEXED;
    const uint64_t changed = nodes - index.nodes + index.renamed + renamed->count;
    if (changed > FEWEST_UNINDEXED && changed > nodes / UNINDEXED_SHARE)
        return false;
    cg_node_array all = {0};
    cg_word_index_renamed(view, &index, &all);
    for (size_t i = 0; i < renamed->count; i++)
        if (renamed->items[i] < index.nodes)
            cg_view_require(view, CG_PUSH(&all, renamed->items[i]));
    index.renamed = all.count;
    cg_stored_write(view->snapshot, CG_STORED_RENAMED, all.items, all.count * sizeof *all.items);
    cg_stored_write(view->snapshot, CG_STORED_WORD_INDEX, &index, sizeof index);
    free(all.items);
    return true;
}
