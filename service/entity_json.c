#include "service/entity_json.h"

#include "queries/entity.h"
#include "queries/names/advice.h"
#include "queries/names/resolve.h"
#include "service/path_json.h"

static json_t *with_correction(json_t *json, uint32_t correction)
{
    if (correction)
        cg_json_put(&json, "correction", json_integer(correction));
    return json;
}

static bool add_date(json_t *json, const char *key, cg_date date)
{
    return !date.known ||
           cg_json_set(
               json, key,
               with_correction(json_pack("{s:i, s:i, s:i, s:b}", "year", date.year, "month",
                                         date.month, "day", date.day, "disputed", date.disputed),
                               date.correction));
}

json_t *cg_entity_json(cg_view *view, cg_node node)
{
    cg_arena arena = {0};
    cg_buffer name = {0};
    const cg_entity entity = cg_entity_read(view, node, &arena);
    cg_name_shorten(cg_view_profile(view), cg_span_of(entity.iri), &name);
    json_t *json = cg_node_json(view, node);
    json_t *more = json_pack("{s:s, s:s*, s:s*}", "name", cg_buffer_string(&name), "description",
                             entity.description, "picture", entity.picture);
    const bool whole =
        json_object_update_new(json, more) == 0 && add_date(json, "birth", entity.birth) &&
        add_date(json, "death", entity.death) &&
        (entity.death.known || !entity.death.happened || cg_json_set(json, "dead", json_true())) &&
        !arena.failed && !name.failed;
    cg_buffer_free(&name);
    cg_arena_free(&arena);
    return cg_json_keep_if(whole, json);
}

json_t *cg_hint_json(cg_view *view, cg_node node)
{
    cg_buffer hint = {0};
    cg_name_hint(view, node, &hint);
    json_t *json = hint.failed ? NULL : json_string(cg_buffer_string(&hint));
    cg_buffer_free(&hint);
    return json;
}

/* A step, and what orders it among the others. */
typedef struct {
    cg_link step;
    uint32_t group;
    size_t fame;
} fact;

static uint32_t group_of(const cg_profile *profile, cg_link step)
{
    const bool symmetric =
        !profile->all_links && profile->relations[cg_link_predicate(step)].symmetric;
    return symmetric ? step.label & ~(uint32_t)CG_LINK_INCOMING : step.label;
}

static int compare_facts(const void *left, const void *right, void *snapshot)
{
    const fact *a = left;
    const fact *b = right;
    if (a->group != b->group)
        return a->group < b->group ? -1 : 1;
    if (a->fame != b->fame)
        return a->fame > b->fame ? -1 : 1;
    return cg_snapshot_compare(snapshot, a->step.node, b->step.node);
}

/* A group is worded as a path's link is. */
static json_t *group_json(cg_view *view, cg_node node, const fact *facts, size_t count,
                          size_t limit)
{
    const cg_profile *profile = cg_view_profile(view);
    cg_link step = facts[0].step;
    const cg_relation *relation =
        profile->all_links ? NULL : &profile->relations[cg_link_predicate(step)];
    json_t *path = cg_path_json(
        view, &(cg_path){.length = 1, .nodes = (cg_node[]){node, step.node}, .steps = &step});
    const json_t *link = json_array_get(json_object_get(path, "links"), 0);
    json_t *group =
        json_pack("{s:s, s:s, s:s, s:b, s:I, s:[]}", "relation",
                  relation ? relation->id : cg_json_text(link, "predicate"), "label",
                  cg_json_text(link, "label"), "phrase", cg_json_text(link, "phrase"), "link",
                  !relation || relation->link, "count", (json_int_t)count, "nodes");
    json_decref(path);
    bool whole = group != NULL;
    for (size_t i = 0; whole && i < count && i < limit; i++)
        whole = json_array_append_new(
                    json_object_get(group, "nodes"),
                    with_correction(cg_node_json(view, facts[i].step.node),
                                    cg_view_triple(view, node, facts[i].step).correction)) == 0;
    return cg_json_keep_if(whole, group);
}

/* Orders objects by the text of their members, the first member first. */
static int compare_members(const void *left, const void *right)
{
    json_t *a = *(json_t *const *)left;
    json_t *b = *(json_t *const *)right;
    void *in_a = json_object_iter(a);
    void *in_b = json_object_iter(b);
    for (; in_a && in_b; in_a = json_object_iter_next(a, in_a)) {
        const json_t *x = json_object_iter_value(in_a);
        const json_t *y = json_object_iter_value(in_b);
        const int order = cg_span_compare((cg_span){json_string_value(x), json_string_length(x)},
                                          (cg_span){json_string_value(y), json_string_length(y)});
        if (order)
            return order;
        in_b = json_object_iter_next(b, in_b);
    }
    return (in_a != NULL) - (in_b != NULL);
}

/* Takes over `array`. Predicates are numbered in the order of import, which must not show. */
static json_t *sorted(json_t *array)
{
    const size_t count = json_array_size(array);
    json_t **items = array ? (json_t **)calloc(count + 1, sizeof *items) : NULL;
    json_t *result = items ? json_array() : NULL;
    bool whole = result != NULL;
    for (size_t i = 0; whole && i < count; i++)
        items[i] = json_array_get(array, i);
    if (whole)
        qsort((void *)items, count, sizeof *items, compare_members);
    for (size_t i = 0; whole && i < count; i++)
        whole = json_array_append(result, items[i]) == 0;
    free((void *)items);
    json_decref(array);
    return cg_json_keep_if(whole, result);
}

json_t *cg_facts_json(cg_view *view, cg_node node, size_t limit)
{
    const cg_profile *profile = cg_view_profile(view);
    cg_link_array steps = {0};
    cg_view_facts(view, node, &steps);
    fact *facts = calloc(steps.count + 1, sizeof *facts);
    json_t *groups = json_array();
    bool whole = facts && groups;
    for (size_t i = 0; whole && i < steps.count; i++)
        facts[i] = (fact){steps.items[i], group_of(profile, steps.items[i]),
                          cg_entity_link_count(view, steps.items[i].node)};
    if (whole)
        qsort_r(facts, steps.count, sizeof *facts, compare_facts, cg_view_snapshot(view));
    for (size_t start = 0, end = 0; whole && start < steps.count; start = end) {
        while (end < steps.count && facts[end].group == facts[start].group)
            end++;
        json_t *group = group_json(view, node, facts + start, end - start, limit);
        whole = json_array_append_new(groups, group) == 0;
    }
    free(facts);
    free(steps.items);
    groups = cg_json_keep_if(whole, groups);
    return profile->all_links ? sorted(groups) : groups;
}

static json_t *symbol_json(cg_snapshot *snapshot, cg_symbol symbol)
{
    const cg_span text = cg_snapshot_symbol(snapshot, symbol);
    return json_stringn(text.data, text.length);
}

static json_t *literal_json(cg_snapshot *snapshot, const cg_literal *literal)
{
    json_t *predicate = symbol_json(snapshot, literal->predicate);
    const cg_span tag = cg_snapshot_symbol(snapshot, literal->tag);
    const bool is_language = tag.length && tag.data[0] == '@';
    return json_pack("{s:o, s:s%, s:s*}", "predicate", predicate, "literal", literal->text.data,
                     literal->text.length, is_language ? "language" : "datatype",
                     tag.length ? tag.data + is_language : NULL);
}

json_t *cg_triples_json(cg_view *view, cg_node node)
{
    cg_snapshot *snapshot = cg_view_snapshot(view);
    json_t *triples = json_array();
    bool whole = triples != NULL;
    for (cg_links run = {0}; cg_snapshot_next_links(snapshot, node, &run);) {
        for (size_t i = 0; whole && i < run.count; i++) {
            const cg_link link = run.items[i];
            if (cg_link_incoming(link))
                continue;
            json_t *triple =
                json_pack("{s:o, s:s}", "predicate", symbol_json(snapshot, cg_link_predicate(link)),
                          "object", cg_snapshot_iri(snapshot, link.node).data);
            whole = json_array_append_new(triples, triple) == 0;
        }
    }
    cg_span rest = cg_snapshot_literals(snapshot, node);
    for (cg_literal literal; whole && cg_literal_take(&rest, &literal);)
        whole = json_array_append_new(triples, literal_json(snapshot, &literal)) == 0;
    return sorted(cg_json_keep_if(whole, triples));
}
