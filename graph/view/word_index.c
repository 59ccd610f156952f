/* Looking words up in the word index. */
#include "graph/view/word_index.h"

#include "graph/storage/name_keys.h"
#include "graph/view/private.h"
#include "graph/view/stored_array.h"

enum {
    ENTRIES_A_BLOCK = CG_STORED_BLOCK / sizeof(cg_word_entry),
    POSTINGS_A_BLOCK = CG_STORED_BLOCK / sizeof(uint32_t),
    POSTINGS_A_CHECK = 300 /* reading so many costs as much as checking one node's names */
};

uint64_t cg_label_fingerprint(const cg_profile *profile)
{
    uint64_t sum = 0;
    for (cg_field field = CG_FIELD_LABEL; field <= CG_FIELD_ALIAS; field++)
        for (size_t i = 0; i < profile->fields[field].count; i++)
            sum += cg_span_hash(cg_span_of(profile->fields[field].items[i]));
    return sum;
}

/* An index made under any profile has the predicates that are called "label", "name" or "title". */
static bool has_only_usual_labels(cg_view *view)
{
    for (cg_field field = CG_FIELD_LABEL; field <= CG_FIELD_ALIAS; field++) {
        for (size_t i = 0; i < view->profile->fields[field].count; i++) {
            const cg_span iri = cg_span_of(view->profile->fields[field].items[i]);
            if (!cg_is_naming_predicate(iri) &&
                cg_snapshot_find_symbol(view->snapshot, iri) != CG_NO_ID)
                return false;
        }
    }
    return true;
}

bool cg_word_index_open(cg_view *view, cg_word_index *index)
{
    return cg_stored_header(view->snapshot, CG_STORED_WORD_INDEX, index, sizeof *index) &&
           index->nodes <= view->snapshot->totals.nodes && index->named_nodes <= index->nodes &&
           (index->label_fingerprint == cg_label_fingerprint(view->profile) ||
            has_only_usual_labels(view));
}

void cg_word_index_renamed(cg_view *view, const cg_word_index *index, cg_node_array *out)
{
    if (index->renamed && cg_view_require(view, CG_RESERVE(out, out->count + index->renamed)) &&
        cg_stored_read(view->snapshot, CG_STORED_RENAMED, 0, out->items + out->count,
                       index->renamed * sizeof(cg_node)))
        out->count += index->renamed;
}

/* The entries from `first` up to `end`, or their postings. */
typedef struct {
    size_t first;
    size_t end;
} range;

/* The postings of all the words that one wanted word matches. */
typedef struct {
    CG_ARRAY(range) runs;
    size_t size;
} word_matches;

typedef struct {
    cg_view *view;
    const cg_word_index *index;
    const char **blocks; /* of entries, as they are first read */
} reader;

static cg_word_entry entry_at(reader *r, size_t number)
{
    cg_word_entry entry = {0};
    const size_t block = number / ENTRIES_A_BLOCK;
    if (!r->blocks[block]) {
        const cg_span stored = cg_stored_block(r->view->snapshot, CG_STORED_WORD_ENTRIES, block);
        const size_t left = r->index->words + 1 - block * ENTRIES_A_BLOCK;
        if (stored.length != (left < ENTRIES_A_BLOCK ? left : ENTRIES_A_BLOCK) * sizeof entry) {
            cg_txn_fail(&r->view->snapshot->txn, MDB_CORRUPTED);
            return entry;
        }
        r->blocks[block] = stored.data;
    }
    memcpy(&entry, r->blocks[block] + number % ENTRIES_A_BLOCK * sizeof entry, sizeof entry);
    return entry;
}

/* Of entries that share their first `depth` letters, the first whose next is above `letter`. It
 * gallops, since that one is usually near. */
static size_t skip_letter(reader *r, range within, size_t depth, int letter)
{
    size_t step = 1;
    while (within.first + step < within.end &&
           (unsigned char)entry_at(r, within.first + step - 1).letters[depth] <= letter) {
        within.first += step;
        step *= 4;
    }
    within.end = within.first + step < within.end ? within.first + step : within.end;
    while (within.first < within.end) {
        const size_t middle = within.first + (within.end - within.first) / 2;
        if ((unsigned char)entry_at(r, middle).letters[depth] <= letter)
            within.first = middle + 1;
        else
            within.end = middle;
    }
    return within.first;
}

static range narrow(reader *r, range within, size_t depth, char letter)
{
    within.first = skip_letter(r, within, depth, (unsigned char)letter - 1);
    return (range){within.first, skip_letter(r, within, depth, (unsigned char)letter)};
}

static void add_entries(reader *r, range entries, word_matches *out)
{
    if (entries.first == entries.end)
        return;
    const range run = {entry_at(r, entries.first).first_posting,
                       entry_at(r, entries.end).first_posting};
    if (run.first < run.end && cg_view_require(r->view, CG_PUSH(&out->runs, run)))
        out->size += run.end - run.first;
}

/* The sorted entries are walked as a trie. `within` have `depth` letters in common, and `rest` is
 * what is left of the wanted word. */
static void match_exactly(reader *r, range within, size_t depth, cg_span rest, bool starts,
                          word_matches *out)
{
    for (size_t i = 0; i < rest.length && depth < CG_INDEXED_LETTERS && within.first < within.end;
         i++)
        within = narrow(r, within, depth++, rest.data[i]);
    if (!starts && depth < CG_INDEXED_LETTERS)
        within = narrow(r, within, depth, '\0');
    add_entries(r, within, out);
}

/* Tries each slip at each place: a letter dropped, added or replaced, or two swapped. */
static void match_with_slips(reader *r, range within, size_t depth, cg_span rest, unsigned slips,
                             word_matches *out)
{
    if (within.first == within.end)
        return;
    if (!slips || depth >= CG_INDEXED_LETTERS) {
        match_exactly(r, within, depth, rest, false, out);
        return;
    }
    const cg_span later = cg_span_from(rest, rest.length > 0);
    if (rest.length)
        match_with_slips(r, within, depth, later, slips - 1, out);
    else
        match_exactly(r, within, depth, rest, false, out);
    for (range child = {within.first, within.first};
         child.end < within.end && !r->view->snapshot->txn.failure;) {
        const char letter = entry_at(r, child.end).letters[depth];
        child = (range){child.end, skip_letter(r, (range){child.end + 1, within.end}, depth,
                                               (unsigned char)letter)};
        if (!letter)
            continue;
        const bool is_wanted = rest.length && rest.data[0] == letter;
        if (rest.length)
            match_with_slips(r, child, depth + 1, later, slips - !is_wanted, out);
        if (!is_wanted)
            match_with_slips(r, child, depth + 1, rest, slips - 1, out);
        if (!is_wanted && rest.length > 1 && rest.data[1] == letter &&
            depth + 2 <= CG_INDEXED_LETTERS)
            match_with_slips(r, narrow(r, child, depth + 1, rest.data[0]), depth + 2,
                             cg_span_from(rest, 2), slips - 1, out);
    }
}

/* Sets the bit of each posting that `among`, unless it is NULL, has too. Returns how many. */
static size_t mark_postings(reader *r, const word_matches *matches, const uint64_t *among,
                            uint64_t *bits)
{
    uint32_t postings[POSTINGS_A_BLOCK];
    size_t count = 0;
    for (const range *run = matches->runs.items; run < matches->runs.items + matches->runs.count;
         run++) {
        for (size_t at = run->first, taken = 0; at < run->end; at += taken) {
            taken = POSTINGS_A_BLOCK - at % POSTINGS_A_BLOCK;
            taken = taken < run->end - at ? taken : run->end - at;
            if (!cg_stored_read(r->view->snapshot, CG_STORED_POSTINGS, at * sizeof *postings,
                                postings, taken * sizeof *postings))
                return 0;
            for (size_t i = 0; i < taken && postings[i] < r->index->named_nodes; i++) {
                const size_t word = postings[i] / 64;
                const uint64_t bit =
                    (uint64_t)1 << postings[i] % 64 & (among ? among[word] : UINT64_MAX);
                count += (bit & ~bits[word]) != 0;
                bits[word] |= bit;
            }
        }
    }
    return count;
}

static void list_nodes(reader *r, const uint64_t *bits, size_t wanted, cg_node_array *out)
{
    for (size_t word = 0; wanted && word <= r->index->named_nodes / 64; word++) {
        for (uint64_t left = bits[word]; left && wanted; left &= left - 1, wanted--) {
            const size_t place = word * 64 + (size_t)__builtin_ctzll(left);
            cg_node node = 0;
            if (cg_stored_read(r->view->snapshot, CG_STORED_NAMED_NODES, place * sizeof node, &node,
                               sizeof node))
                cg_view_require(r->view, CG_PUSH(out, node));
        }
    }
}

static int compare_sizes(const void *left, const void *right)
{
    const word_matches *a = left;
    const word_matches *b = right;
    return (a->size > b->size) - (a->size < b->size);
}

/* From the rarest word on, for as long as that costs less than checking the nodes that are left. */
static size_t intersect(reader *r, word_matches *matches, const cg_word_query *query,
                        cg_node_array *out)
{
    qsort(matches, query->words->count, sizeof *matches, compare_sizes);
    uint64_t *found = NULL;
    size_t count = matches[0].size;
    for (size_t i = 0; count && i < query->words->count; i++) {
        if (found && count <= query->list_best && matches[i].size > count * POSTINGS_A_CHECK)
            break;
        uint64_t *kept = calloc(r->index->named_nodes / 64 + 1, sizeof *kept);
        count =
            cg_view_require(r->view, kept != NULL) ? mark_postings(r, &matches[i], found, kept) : 0;
        free(found);
        found = kept;
    }
    if (found && count)
        list_nodes(r, found, count <= query->list_all_up_to ? count : query->list_best, out);
    free(found);
    return count;
}

size_t cg_word_index_find(cg_view *view, const cg_word_index *index, const cg_word_query *query,
                          cg_node_array *out)
{
    reader r = {view, index,
                (const char **)calloc(index->words / ENTRIES_A_BLOCK + 1, sizeof *r.blocks)};
    word_matches matches[CG_MOST_WORDS] = {0};
    const range all = {0, index->words};
    bool possible = cg_view_require(view, r.blocks != NULL) && query->words->count;
    for (unsigned slips = 0; slips <= 2;
         slips++) { /* the cheap words first: one may have no match */
        for (size_t i = 0; possible && i < query->words->count; i++) {
            if (query->slips[i] != slips)
                continue;
            const cg_span word = cg_words_at(query->words, i);
            match_exactly(&r, all, 0, word, query->starts, &matches[i]);
            if (slips)
                match_with_slips(&r, all, 0, word, slips, &matches[i]);
            possible = matches[i].size > 0;
        }
    }
    const size_t count = possible ? intersect(&r, matches, query, out) : 0;
    for (size_t i = 0; i < CG_MOST_WORDS; i++)
        free(matches[i].runs.items);
    free((void *)r.blocks);
    return count;
}
