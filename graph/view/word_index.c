/* Looking words up in the word index. */
#include "graph/view/word_index.h"

#include "graph/storage/name_keys.h"
#include "graph/view/private.h"
#include "graph/view/stored_array.h"

enum {
    ENTRIES_A_BLOCK = CG_STORED_BLOCK / sizeof(cg_word_entry),
    POSTINGS_A_BLOCK = CG_STORED_BLOCK / sizeof(uint32_t),
    LONG_RUN = 1000, /* postings; fewer are read whole as fast as they are searched */
    MOST_CURSORS = 8 /* for one word */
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

/* The entries of all the words that one wanted word matches. */
typedef struct {
    CG_ARRAY(range) ranges;
    size_t entries;
    size_t size; /* of their postings */
} word_matches;

typedef struct {
    cg_view *view;
    const cg_word_index *index;
    const char **blocks;  /* of entries, as they are first read */
    cg_span postings;     /* the block that was last read, */
    size_t first_posting; /* and where it starts */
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

static range postings_of(reader *r, range entries)
{
    const size_t first = entry_at(r, entries.first).first_posting;
    const size_t end = entry_at(r, entries.end).first_posting;
    return (range){first, end > first ? end : first};
}

static void add_entries(reader *r, range entries, word_matches *out)
{
    if (entries.first == entries.end || !cg_view_require(r->view, CG_PUSH(&out->ranges, entries)))
        return;
    const range run = postings_of(r, entries);
    out->entries += entries.end - entries.first;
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

/* UINT32_MAX if the index is damaged. */
static inline uint32_t posting_at(reader *r, size_t at)
{
    uint32_t posting = UINT32_MAX;
    if (at - r->first_posting >= r->postings.length / sizeof posting) {
        r->first_posting = at - at % POSTINGS_A_BLOCK;
        r->postings = cg_stored_block(r->view->snapshot, CG_STORED_POSTINGS, at / POSTINGS_A_BLOCK);
    }
    if (at - r->first_posting < r->postings.length / sizeof posting)
        memcpy(&posting, r->postings.data + (at - r->first_posting) * sizeof posting,
               sizeof posting);
    if (posting < r->index->named_nodes)
        return posting;
    cg_txn_fail(&r->view->snapshot->txn, MDB_CORRUPTED);
    return UINT32_MAX;
}

/* Named nodes, as a bit for each place in the order of fame. */
typedef struct {
    uint64_t *bits;
    size_t count;
} candidates;

/* Adds each posting that `among`, unless it is NULL, has too. */
static void mark_run(reader *r, range run, const uint64_t *among, candidates *out)
{
    for (uint32_t place; run.first < run.end && (place = posting_at(r, run.first)) != UINT32_MAX;
         run.first++) {
        const uint64_t bit = (uint64_t)1 << place % 64 & (among ? among[place / 64] : UINT64_MAX);
        out->count += (bit & ~out->bits[place / 64]) != 0;
        out->bits[place / 64] |= bit;
    }
}

/* Of each entry's postings it may read no more than the first `enough`, and then says so. */
static bool mark_word(reader *r, const word_matches *word, size_t enough, const uint64_t *among,
                      candidates *out)
{
    bool is_cut = false;
    for (size_t i = 0; i < word->ranges.count; i++) {
        const range entries = word->ranges.items[i];
        const range all = postings_of(r, entries);
        const size_t length = all.end - all.first;
        if (length <= enough || length / (entries.end - entries.first) < MOST_CURSORS) {
            mark_run(r, all, among, out);
            continue;
        }
        for (size_t entry = entries.first; entry < entries.end; entry++) {
            range run = postings_of(r, (range){entry, entry + 1});
            is_cut |= run.end - run.first > enough;
            run.end = run.end - run.first > enough ? run.first + enough : run.end;
            mark_run(r, run, among, out);
        }
    }
    return is_cut;
}

/* A common word is not read whole: each candidate is sought in its entries' sorted postings. */
typedef struct {
    range left[MOST_CURSORS];
    size_t count;
} cursors;

static cursors cursors_of(reader *r, const word_matches *word)
{
    cursors all = {0};
    for (size_t i = 0; i < word->ranges.count; i++)
        for (size_t at = word->ranges.items[i].first; at < word->ranges.items[i].end; at++)
            all.left[all.count++] = postings_of(r, (range){at, at + 1});
    return all;
}

/* Gallops to the first posting that is not below `place`, and says whether it is `place`. */
static bool advance(reader *r, range *left, uint32_t place)
{
    size_t step = 1;
    for (; left->first + step <= left->end && posting_at(r, left->first + step - 1) < place;
         step *= 4)
        left->first += step;
    for (size_t end = left->first + step < left->end ? left->first + step : left->end;
         left->first < end;) {
        const size_t middle = left->first + (end - left->first) / 2;
        if (posting_at(r, middle) < place)
            left->first = middle + 1;
        else
            end = middle;
    }
    return left->first < left->end && posting_at(r, left->first) == place;
}

static bool has_all(reader *r, cursors *words, size_t count, uint32_t place)
{
    bool found = true;
    for (size_t word = 0; found && word < count; word++) {
        found = false;
        for (size_t i = 0; !found && i < words[word].count; i++)
            found = advance(r, &words[word].left[i], place);
    }
    return found;
}

/* Appends the places of up to `most` candidates that have the common words. Returns how many do: if
 * it stops early, in proportion to those that it has tried. */
static size_t sift(reader *r, candidates all, cursors *common, size_t count, size_t most,
                   cg_node_array *places)
{
    size_t tried = 0;
    for (size_t word = 0; all.bits && tried < all.count && places->count < most; word++) {
        for (uint64_t left = all.bits[word]; left && places->count < most; left &= left - 1) {
            const uint32_t place = (uint32_t)(word * 64) + (uint32_t)__builtin_ctzll(left);
            tried++;
            if (has_all(r, common, count, place) &&
                !cg_view_require(r->view, CG_PUSH(places, place)))
                return 0;
        }
    }
    return tried ? places->count * all.count / tried : 0;
}

static void list_nodes(reader *r, const cg_node_array *places, size_t wanted, cg_node_array *out)
{
    for (size_t i = 0; i < wanted && i < places->count; i++) {
        cg_node node = 0;
        if (cg_stored_read(r->view->snapshot, CG_STORED_NAMED_NODES, places->items[i] * sizeof node,
                           &node, sizeof node))
            cg_view_require(r->view, CG_PUSH(out, node));
    }
}

static int compare_sizes(const void *left, const void *right)
{
    const word_matches *a = left;
    const word_matches *b = right;
    return (a->size > b->size) - (a->size < b->size);
}

/* From the rarest word on. */
static size_t intersect(reader *r, word_matches *matches, const cg_word_query *query,
                        cg_node_array *out)
{
    const size_t words = query->words->count;
    const size_t most = query->list_all_up_to + 1;
    qsort(matches, words, sizeof *matches, compare_sizes);
    candidates found = {NULL, 1};
    cursors common[CG_MOST_WORDS];
    size_t common_count = 0;
    bool is_cut = false;
    for (size_t i = 0; found.count && i < words; i++) {
        if (i && matches[i].size > LONG_RUN && matches[i].entries <= MOST_CURSORS) {
            common[common_count++] = cursors_of(r, &matches[i]);
            continue;
        }
        candidates kept = {calloc(r->index->named_nodes / 64 + 1, sizeof *kept.bits), 0};
        if (cg_view_require(r->view, kept.bits != NULL))
            is_cut = mark_word(r, &matches[i], words == 1 ? most : SIZE_MAX, found.bits, &kept);
        free(found.bits);
        found = kept;
    }
    cg_node_array places = {0};
    const size_t count = sift(r, found, common, common_count, most, &places);
    list_nodes(r, &places, count < most ? count : query->list_best, out);
    free(places.items);
    free(found.bits);
    return is_cut ? matches[0].size : count;
}

size_t cg_word_index_find(cg_view *view, const cg_word_index *index, const cg_word_query *query,
                          cg_node_array *out)
{
    reader r = {.view = view, .index = index};
    r.blocks = (const char **)calloc(index->words / ENTRIES_A_BLOCK + 1, sizeof *r.blocks);
    word_matches matches[CG_MOST_WORDS] = {0};
    const range all = {0, index->words};
    bool possible = cg_view_require(view, r.blocks != NULL) && query->words->count;
    /* The cheap words first: one may have no match. */
    for (unsigned slips = 0; slips <= 2; slips++) {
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
        free(matches[i].ranges.items);
    free((void *)r.blocks);
    return count;
}
