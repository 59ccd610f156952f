/* Relations for the predicates that a profile does not list, worded from their labels or names. */
#include "base/text.h"
#include "graph/view/fields.h"
#include "graph/view/inferences.h"
#include "language/english.h"

#define PERSON_BIT (1U << CG_KIND_PERSON)
#define EVERY_KIND ((1U << CG_KIND_COUNT) - 1)
#define WEIGHT_BETWEEN_PEOPLE 2.0
#define WEIGHT_OTHERWISE 4.0

enum {
    LONGEST_PHRASE = 80,
    LONGEST_ID = 40
};

typedef struct {
    const char *iri;
    cg_predicate_use use;
} unlisted;

/* Empty when the data gives the predicate no label. */
static const char *label_of(cg_view *view, const char *iri, bool any_language)
{
    const cg_node node = cg_snapshot_find_node(view->snapshot, cg_span_of(iri));
    if (node == CG_NO_ID)
        return "";
    const cg_span label = cg_view_text(view, cg_snapshot_literals(view->snapshot, node),
                                       CG_FIELD_LABEL, any_language);
    cg_arena *arena = &view->relation_memory;
    return cg_clean_line(arena, cg_arena_copy(arena, cg_text_cut(label, LONGEST_PHRASE)));
}

static void add_wording(cg_view *view, const unlisted *predicate, cg_relation *relation)
{
    cg_arena *arena = &view->relation_memory;
    const cg_span iri = cg_span_of(predicate->iri);
    const char *own = label_of(view, predicate->iri, false);
    const char *any = label_of(view, predicate->iri, true);
    cg_buffer name = {0};
    cg_profile_iri_name(view->profile, iri, &name);
    const cg_span source =
        *own ? cg_span_of(own) : cg_text_cut(cg_buffer_view(&name), LONGEST_PHRASE);
    const bool is_phrase = cg_in_namespaces(view->profile->other_terms.phrases, iri);
    if (is_phrase && !*any)
        any = cg_clean_line(arena, cg_arena_copy(arena, source));
    const bool as_typed = *any && (!*own || is_phrase);
    relation->label = as_typed ? any : cg_clean_line(arena, cg_words_of_name(source, arena));
    const bool to_person = predicate->use.object_kinds == PERSON_BIT;
    const cg_phrases phrases = as_typed ? cg_phrases_as_typed(any, arena)
                                        : cg_phrases_of_words(relation->label, to_person, arena);
    relation->forward = phrases.forward;
    relation->backward = phrases.backward;
    relation->reads_forward = phrases.reads_forward;
    relation->leads = phrases.reads_forward ? CG_END_SUBJECT : CG_END_NONE;
    arena->failed |= name.failed;
    cg_buffer_free(&name);
}

/* "owes_money_to". `taken` counts the uses of each id so far; a repeated one gets a number. */
static const char *id_for(const char *label, cg_map *taken, cg_arena *arena)
{
    cg_buffer id = {0};
    for (cg_span rest = cg_text_cut(cg_span_of(label), LONGEST_ID); rest.length;) {
        const size_t length =
            strcspn(rest.data, " ") < rest.length ? strcspn(rest.data, " ") : rest.length;
        cg_buffer_text(&id, id.length ? "_" : "");
        cg_text_fold(&id, (cg_span){rest.data, length});
        rest = cg_span_from(rest, length + (length < rest.length));
    }
    cg_buffer_text(&id, id.length ? "" : "link");
    uint32_t *uses = cg_map_put(taken, cg_span_hash(cg_buffer_view(&id)));
    if (uses && ++*uses > 1)
        cg_buffer_format(&id, "_%u", *uses);
    const char *kept = cg_arena_copy(arena, cg_buffer_view(&id));
    arena->failed |= id.failed || !uses;
    cg_buffer_free(&id);
    return kept;
}

static cg_relation relation_for(cg_view *view, const unlisted *predicate, cg_map *ids)
{
    const cg_predicate_use use = predicate->use;
    const bool is_step =
        !cg_in_namespaces(view->profile->other_terms.attributes, cg_span_of(predicate->iri));
    const bool joins_people = use.subject_kinds & use.object_kinds & PERSON_BIT;
    cg_relation relation = {.group = "other",
                            .weight = joins_people ? WEIGHT_BETWEEN_PEOPLE : WEIGHT_OTHERWISE,
                            .predicates = {&predicate->iri, 1},
                            .subject_kinds = EVERY_KIND,
                            .object_kinds = use.object_kinds | 1U << CG_KIND_THING,
                            .link = is_step,
                            .characteristic =
                                use.subject_kinds & PERSON_BIT && !(use.object_kinds & PERSON_BIT),
                            .inferred = true};
    if (!relation.characteristic) /* a merged node may be of another kind than its twin */
        relation.object_kinds = EVERY_KIND;
    relation.link_kinds = is_step ? relation.object_kinds : 0;
    add_wording(view, predicate, &relation);
    relation.id = id_for(relation.label, ids, &view->relation_memory);
    return relation;
}

static int compare_iris(const void *a, const void *b)
{
    return strcmp(((const unlisted *)a)->iri, ((const unlisted *)b)->iri);
}

/* In order of IRI, since the order of import must not show. */
static unlisted *list_predicates(cg_view *view)
{
    const size_t count = view->inferences.uses.count;
    unlisted *predicates = CG_NEW(&view->relation_memory, unlisted, count);
    for (size_t i = 0; predicates && i < count; i++) {
        const cg_predicate_use use = view->inferences.uses.items[i];
        cg_view_meaning(view, use.predicate); /* so that it has an entry */
        predicates[i] = (unlisted){cg_arena_copy(&view->relation_memory,
                                                 cg_snapshot_symbol(view->snapshot, use.predicate)),
                                   use};
    }
    if (predicates)
        qsort(predicates, count, sizeof *predicates, compare_iris);
    return predicates;
}

void cg_add_inferred_relations(cg_view *view)
{
    const size_t listed = view->profile->relation_count;
    const size_t count = view->inferences.uses.count;
    if (!count)
        return;
    const unlisted *predicates = list_predicates(view);
    cg_relation *relations = CG_NEW(&view->relation_memory, cg_relation, listed + count);
    if (!cg_view_require(view, predicates && relations) || view->snapshot->txn.failure)
        return;
    cg_map ids = {0};
    for (size_t i = 0; i < listed; i++) {
        relations[i] = view->profile->relations[i];
        uint32_t *uses = cg_map_put(&ids, cg_span_hash(cg_span_of(relations[i].id)));
        if (cg_view_require(view, uses != NULL))
            *uses = 1;
    }
    for (size_t i = 0; i < count; i++) {
        relations[listed + i] = relation_for(view, &predicates[i], &ids);
        view->predicates.entries[predicates[i].use.predicate].meaning.relation =
            (int32_t)(listed + i);
    }
    cg_map_free(&ids);
    cg_view_require(view, !view->relation_memory.failed);
    view->own_profile = *view->profile;
    view->own_profile.relations = relations;
    view->own_profile.relation_count = listed + count;
    view->profile = &view->own_profile;
}
