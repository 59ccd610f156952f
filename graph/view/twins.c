/* Finding twins. Each node gets a few keys that any twin of it would share; only the nodes of one
 * key are compared, by the rules in twin_rules.c. */
#include "base/random.h"
#include "base/text.h"
#include "base/triple.h"
#include "graph/view/inferences.h"
#include "graph/view/twin_rules.h"

enum {
    LARGEST_SHARED = 2000, /* links of a node whose sharers are worth counting */
    LARGEST_GROUP = 64     /* of more nodes, each is compared with the best alone */
};

typedef enum {
    KEY_WORDS,
    KEY_BIRTH,
    KEY_LIFE,
    KEY_SHORT_FORM
} key_sort;

typedef struct {
    cg_view *view;
    cg_keys keys;       /* hash << 32 | node */
    cg_keys long_names; /* keys of short forms, kept only if some name of one word has that key */
    cg_map one_word_keys;
    cg_twin_record records[LARGEST_GROUP];
    cg_node_array copies; /* people who may be copies */
    cg_buffer form;
} twin_search;

static uint64_t key_of(cg_node node, key_sort sort, uint64_t hash)
{
    return cg_scramble(hash + sort) << 32 | node;
}

static void add_key(twin_search *search, cg_node node, key_sort sort, uint64_t hash)
{
    cg_view_require(search->view, CG_PUSH(&search->keys, key_of(node, sort, hash)));
}

static uint64_t hash_of_day(cg_date date)
{
    return cg_scramble((uint64_t)date.year * 512 + (uint64_t)date.month * 32 + (uint64_t)date.day);
}

/* A sum, so that the order of the words does not matter. */
static uint64_t hash_of_words(const cg_words *words)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < words->count; i++)
        sum += cg_span_hash(cg_words_at(words, i));
    return sum;
}

static bool may_be_copy(const cg_twin_record *person)
{
    return !person->typed && person->death.known && person->facts.count >= CG_COPY_FACTS;
}

static void add_keys_of_person(twin_search *search, cg_twin_record *person)
{
    if (!cg_snapshot_literals(search->view->snapshot, person->node).length)
        return;
    const cg_date birth = cg_view_date(search->view, person->node, CG_FIELD_BIRTH_DATE, NULL);
    if (!birth.known)
        return;
    cg_twin_read_facts(search->view, person);
    for (size_t i = 1; i < person->words.count; i++) /* any may be the surname */
        add_key(search, person->node, KEY_BIRTH,
                cg_span_hash(cg_words_at(&person->words, i)) ^ cg_scramble((uint64_t)birth.year));
    if (birth.day && person->death.day)
        add_key(search, person->node, KEY_LIFE,
                hash_of_day(birth) ^ hash_of_day(person->death) >> 1);
    if (may_be_copy(person))
        cg_view_require(search->view, CG_PUSH(&search->copies, person->node));
}

static void add_short_form(twin_search *search, const cg_twin_record *record, bool clipped)
{
    cg_buffer_truncate(&search->form, 0);
    cg_twin_short_form(record, clipped, &search->form);
    const uint64_t key =
        key_of(record->node, KEY_SHORT_FORM, cg_span_hash(cg_buffer_view(&search->form)));
    cg_view_require(search->view, record->words.count > 1
                                      ? CG_PUSH(&search->long_names, key)
                                      : CG_PUSH(&search->keys, key) &&
                                            cg_map_put(&search->one_word_keys, key >> 32));
}

static void add_long_names(twin_search *search)
{
    for (size_t i = 0; i < search->long_names.count; i++)
        if (cg_map_get(&search->one_word_keys, search->long_names.items[i] >> 32))
            cg_view_require(search->view, CG_PUSH(&search->keys, search->long_names.items[i]));
    free(search->long_names.items);
    cg_map_free(&search->one_word_keys);
}

/* Old releases of a source escaped the letters that newer ones write out. */
static bool add_escaped_twin(twin_search *search, cg_node node)
{
    cg_view *view = search->view;
    const cg_span iri = cg_snapshot_iri(view->snapshot, node);
    if (!memchr(iri.data, '%', iri.length) || !cg_profile_is_titled(view->profile, iri))
        return false;
    cg_buffer_truncate(&search->form, 0);
    cg_text_unpercent(&search->form, iri);
    const cg_node plain = cg_snapshot_find_node(view->snapshot, cg_buffer_view(&search->form));
    if (plain == CG_NO_ID || cg_view_target(view, plain) == node)
        return false;
    cg_inferences_merge(view, node, plain, CG_MERGE_SPELLING);
    return true;
}

static void add_keys(twin_search *search, cg_node node)
{
    cg_view *view = search->view;
    cg_twin_record *record = &search->records[0];
    const cg_traits traits = cg_view_traits(view, node);
    if (traits & (CG_TRAIT_JUNK | CG_TRAIT_REDIRECT | CG_TRAIT_DISAMBIGUATION))
        return;
    const cg_kind kind = cg_traits_kind(traits);
    const bool may_be_spelt_anew =
        kind <= CG_KIND_PERSON || kind == CG_KIND_BUILDING || kind == CG_KIND_ORGANISATION;
    if (!may_be_spelt_anew && !view->profile->other_terms.read) {
        add_escaped_twin(search, node);
        return;
    }
    cg_twin_read_name(view, node, record);
    if (record->escaped && add_escaped_twin(search, node))
        return;
    if (!record->words.count || !(record->titled || view->profile->other_terms.read))
        return;
    add_key(search, node, KEY_WORDS, hash_of_words(&record->words));
    if (!record->titled)
        return;
    const bool is_institution =
        record->kind == CG_KIND_BUILDING || record->kind == CG_KIND_ORGANISATION;
    if (record->kind == CG_KIND_PERSON)
        add_keys_of_person(search, record);
    else if (is_institution || (record->kind == CG_KIND_THING && record->words.count == 1))
        add_short_form(search, record, false);
    if (is_institution && record->words.count > 1)
        add_short_form(search, record, true);
}

static void read_record(twin_search *search, uint64_t key, cg_twin_record *record)
{
    cg_twin_read_name(search->view, (cg_node)key, record);
    cg_twin_read_facts(search->view, record);
}

/* A node is merged into the best of its twins only if they are all twins of that one: "J. Smith"
 * must not join John Smith to James Smith. */
static void compare_all(twin_search *search, const uint64_t *keys, size_t count)
{
    cg_view *view = search->view;
    cg_twin_record *records = search->records;
    uint64_t twins[LARGEST_GROUP] = {0}; /* as bits */
    for (size_t i = 0; i < count; i++) {
        read_record(search, keys[i], &records[i]);
        twins[i] = (uint64_t)1 << i;
        for (size_t j = 0; j < i; j++) {
            if (cg_twin_test(view, &records[i], &records[j])) {
                twins[i] |= (uint64_t)1 << j;
                twins[j] |= (uint64_t)1 << i;
            }
        }
    }
    for (size_t i = 0; i < count; i++) {
        size_t best = i;
        for (size_t j = 0; j < count; j++)
            if (twins[i] >> j & 1 && cg_twin_is_better(view, &records[j], &records[best]))
                best = j;
        if (best != i && twins[i] == twins[best])
            cg_inferences_merge(view, records[i].node, records[best].node,
                                cg_twin_test(view, &records[i], &records[best]));
    }
}

static void compare_with_best(twin_search *search, const uint64_t *keys, size_t count)
{
    cg_view *view = search->view;
    cg_twin_record *best = &search->records[0];
    cg_twin_record *other = &search->records[1];
    read_record(search, keys[0], best);
    for (size_t i = 1; i < count; i++) {
        read_record(search, keys[i], other);
        if (cg_twin_is_better(view, other, best))
            read_record(search, keys[i], best);
    }
    for (size_t i = 0; i < count; i++) {
        read_record(search, keys[i], other);
        const cg_merge_reason reason =
            other->node == best->node ? CG_MERGE_NONE : cg_twin_test(view, other, best);
        if (reason)
            cg_inferences_merge(view, other->node, best->node, reason);
    }
}

static void compare_groups(twin_search *search)
{
    cg_keys *keys = &search->keys;
    size_t kept = 0;
    if (!cg_view_require(search->view, cg_keys_sort(keys)))
        return;
    for (size_t i = 0; i < keys->count; i++)
        if (!kept || keys->items[i] != keys->items[kept - 1])
            keys->items[kept++] = keys->items[i];
    for (size_t start = 0, end = 0; start < kept && !search->view->snapshot->txn.failure;
         start = end) {
        while (end < kept && keys->items[end] >> 32 == keys->items[start] >> 32)
            end++;
        if (end - start > LARGEST_GROUP)
            compare_with_best(search, keys->items + start, end - start);
        else if (end - start > 1)
            compare_all(search, keys->items + start, end - start);
    }
}

/* Counts each node that links to `object`, unless that is a hub, and lists those that reach three.
 */
static void count_sharers(cg_view *view, cg_node object, cg_map *shared, cg_node_array *found)
{
    size_t links = 0;
    for (cg_links run = {0};
         links <= LARGEST_SHARED && cg_snapshot_next_links(view->snapshot, object, &run);)
        links += run.count;
    cg_node last = CG_NO_ID;
    for (cg_links run = {0};
         links <= LARGEST_SHARED && cg_snapshot_next_links(view->snapshot, object, &run);) {
        for (size_t i = 0; i < run.count; last = run.items[i++].node) {
            uint32_t *count =
                run.items[i].node == last ? NULL : cg_map_put(shared, run.items[i].node);
            if (run.items[i].node != last)
                cg_view_require(view,
                                count && (++*count != 3 || CG_PUSH(found, run.items[i].node)));
        }
    }
}

/* A copy need have nothing of its original's name, so that is sought among those who share its
 * facts. */
static void find_original(twin_search *search, cg_node node)
{
    cg_view *view = search->view;
    cg_twin_record *copy = &search->records[0];
    cg_twin_record *other = &search->records[1];
    read_record(search, node, copy);
    cg_node_array found = {0};
    cg_map shared = {0}; /* by node, how many of the copy's facts it has */
    for (size_t i = 0; i < copy->facts.count; i++)
        count_sharers(view, (cg_node)copy->facts.items[i], &shared, &found);
    cg_node original = CG_NO_ID;
    size_t originals = 0;
    for (size_t i = 0; i < found.count; i++) {
        read_record(search, found.items[i], other);
        if (other->node != node && cg_twin_test(view, copy, other) == CG_MERGE_COPY &&
            originals++ == 0)
            original = other->node;
    }
    if (originals == 1)
        cg_inferences_merge(view, node, original, CG_MERGE_COPY);
    cg_map_free(&shared);
    free(found.items);
}

/* `merged` gives, by node, one more than the node that it was merged into. */
static cg_node root_of(cg_map *merged, cg_node node)
{
    cg_node root = node;
    for (const uint32_t *next; (next = cg_map_get(merged, root));)
        root = *next - 1;
    while (node != root) { /* shortens the chain for the next call */
        uint32_t *next = cg_map_put(merged, node);
        if (!next)
            break;
        node = *next - 1;
        *next = root + 1;
    }
    return root;
}

/* Two people who are each the same as one web address are the same as each other. */
static void merge_stated(twin_search *search, cg_map *merged, cg_node a, cg_node b)
{
    cg_view *view = search->view;
    if ((cg_view_traits(view, a) | cg_view_traits(view, b)) & CG_TRAIT_JUNK)
        return;
    a = root_of(merged, a);
    b = root_of(merged, b);
    if (a == b)
        return;
    read_record(search, a, &search->records[0]);
    read_record(search, b, &search->records[1]);
    const bool a_stays = cg_twin_is_better(view, &search->records[0], &search->records[1]);
    uint32_t *target = cg_map_put(merged, a_stays ? b : a);
    if (cg_view_require(view, target != NULL))
        *target = (a_stays ? a : b) + 1;
    cg_inferences_merge(view, a_stays ? b : a, a_stays ? a : b, CG_MERGE_STATED);
}

/* Merges the two ends of each link in the field "same". Gives whether any node is anonymous. */
static bool merge_all_stated(twin_search *search)
{
    cg_view *view = search->view;
    bool any_anonymous = false;
    cg_keys pairs = {0};
    for (cg_node node = 0; node < view->snapshot->totals.nodes; node++) {
        const cg_span iri = cg_snapshot_iri(view->snapshot, node);
        any_anonymous |=
            cg_is_blank_node(iri) || cg_span_starts(iri, cg_span_of(CG_TEXT_NAMESPACE));
        for (cg_links run = {0}; cg_snapshot_next_links(view->snapshot, node, &run);)
            for (size_t i = 0; i < run.count; i++)
                if (!cg_link_incoming(run.items[i]) && run.items[i].node != node &&
                    cg_view_meaning(view, cg_link_predicate(run.items[i])).fields &
                        1U << CG_FIELD_SAME)
                    cg_view_require(view,
                                    CG_PUSH(&pairs, (uint64_t)node << 32 | run.items[i].node));
    }
    cg_map merged = {0};
    for (size_t i = 0; i < pairs.count; i++)
        merge_stated(search, &merged, (cg_node)(pairs.items[i] >> 32), (cg_node)pairs.items[i]);
    cg_map_free(&merged);
    free(pairs.items);
    cg_inferences_index(view);
    return any_anonymous;
}

void cg_infer_twins(cg_view *view)
{
    twin_search *search = calloc(1, sizeof *search);
    if (!cg_view_require(view, search != NULL))
        return;
    search->view = view;
    const bool any_anonymous = view->profile->other_terms.read && merge_all_stated(search);
    if (any_anonymous || view->profile->naming.titles)
        for (cg_node node = 0; node < view->snapshot->totals.nodes && !view->snapshot->txn.failure;
             node++)
            add_keys(search, node);
    add_long_names(search);
    compare_groups(search);
    for (size_t i = 0; i < search->copies.count; i++)
        find_original(search, search->copies.items[i]);
    free(search->copies.items);
    cg_view_require(view, !search->form.failed);
    for (size_t i = 0; i < LARGEST_GROUP; i++)
        cg_twin_record_free(&search->records[i]);
    cg_buffer_free(&search->form);
    free(search->keys.items);
    free(search);
    cg_inferences_index(view);
}
