/* Finding twins. Each node gets a few keys that any twin of it would share; only the nodes of one
 * key are compared, by the rules in twin_rules.c. */
#include "base/random.h"
#include "base/triple.h"
#include "graph/view/inferences.h"
#include "graph/view/twin_rules.h"

enum {
    LARGEST_GROUP = 64 /* of more nodes, each is compared with the best alone */
};

typedef enum {
    KEY_WORDS,
    KEY_BIRTH,
    KEY_LIFE,
    KEY_PLACES,
    KEY_SHORT_FORM
} key_sort;

typedef struct {
    cg_view *view;
    cg_keys keys; /* hash << 32 | node */
    cg_twin_record records[LARGEST_GROUP];
    cg_buffer form;
} twin_search;

static void add_key(twin_search *search, cg_node node, key_sort sort, uint64_t hash)
{
    cg_view_require(search->view, CG_PUSH(&search->keys, cg_scramble(hash + sort) << 32 | node));
}

static uint64_t hash_of_day(cg_date date)
{
    return cg_scramble((uint64_t)(date.year * 512 + date.month * 32 + date.day));
}

/* A sum, so that the order of the words does not matter. */
static uint64_t hash_of_words(const cg_words *words)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < words->count; i++)
        sum += cg_span_hash(cg_words_at(words, i));
    return sum;
}

static void add_keys_of_person(twin_search *search, cg_twin_record *person)
{
    cg_twin_read_facts(search->view, person);
    for (size_t i = 1; person->birth.known && i < person->words.count;
         i++) /* any may be the surname */
        add_key(search, person->node, KEY_BIRTH,
                cg_span_hash(cg_words_at(&person->words, i)) ^
                    cg_scramble((uint64_t)person->birth.year));
    if (person->birth.day && person->death.day)
        add_key(search, person->node, KEY_LIFE,
                hash_of_day(person->birth) ^ hash_of_day(person->death) >> 1);
    uint64_t places = 0;
    for (size_t i = 0; i < person->facts.count; i++)
        if (person->facts.items[i] >> 32 != CG_TWIN_OTHER_FACT)
            places += cg_scramble(
                (person->facts.items[i] >> 32 << 32) |
                cg_snapshot_rank(search->view->snapshot, (cg_node)person->facts.items[i]));
    if (person->facts.count >= CG_COPY_FACTS &&
        person->facts.items[person->facts.count - 1] >> 32 == CG_TWIN_DEATH_PLACE)
        add_key(search, person->node, KEY_PLACES, places);
}

static void add_short_form(twin_search *search, const cg_twin_record *record, bool clipped)
{
    cg_buffer_truncate(&search->form, 0);
    cg_twin_short_form(record, clipped, &search->form);
    add_key(search, record->node, KEY_SHORT_FORM, cg_span_hash(cg_buffer_view(&search->form)));
}

static void add_keys(twin_search *search, cg_node node)
{
    cg_view *view = search->view;
    cg_twin_record *record = &search->records[0];
    const cg_traits traits = cg_view_traits(view, node);
    if (traits & (CG_TRAIT_JUNK | CG_TRAIT_REDIRECT | CG_TRAIT_DISAMBIGUATION))
        return;
    cg_twin_read_name(view, node, record);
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
    if (!cg_view_require(search->view, cg_keys_sort_upper(keys)))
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

static void merge_stated(twin_search *search, cg_node node, cg_node other)
{
    cg_twin_record *records = search->records;
    read_record(search, node, &records[0]);
    read_record(search, other, &records[1]);
    const bool stays = cg_twin_is_better(search->view, &records[0], &records[1]);
    if (!((cg_view_traits(search->view, node) | cg_view_traits(search->view, other)) &
          CG_TRAIT_JUNK))
        cg_inferences_merge(search->view, stays ? other : node, stays ? node : other,
                            CG_MERGE_STATED);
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
    for (size_t i = 0; i < pairs.count; i++)
        merge_stated(search, (cg_node)(pairs.items[i] >> 32), (cg_node)pairs.items[i]);
    free(pairs.items);
    cg_inferences_index(view);
    return any_anonymous;
}

void cg_infer_twins(cg_view *view)
{
    twin_search *search = calloc(1, sizeof *search);
    if (!cg_view_require(view, search != NULL) || !search)
        return;
    search->view = view;
    const bool any_anonymous = view->profile->other_terms.read && merge_all_stated(search);
    if (any_anonymous || view->profile->naming.titles)
        for (cg_node node = 0; node < view->snapshot->totals.nodes && !view->snapshot->txn.failure;
             node++)
            add_keys(search, node);
    compare_groups(search);
    cg_view_require(view, !search->form.failed);
    for (size_t i = 0; i < LARGEST_GROUP; i++)
        cg_twin_record_free(&search->records[i]);
    cg_buffer_free(&search->form);
    free(search->keys.items);
    free(search);
    cg_inferences_index(view);
}
