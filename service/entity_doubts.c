/* What `show` reports as merged or dropped, and why. */
#include "queries/entity.h"
#include "service/entity_json.h"
#include "service/path_json.h"

typedef struct {
    const char *code;
    const char *words;
} reason_text;

static const reason_text merge_reasons[] = {
    [CG_MERGE_LISTED] = {"listed", "the profile lists the two as one"},
    [CG_MERGE_STATED] = {"stated", "the data says that they are the same"},
    [CG_MERGE_SPELLING] = {"spelling", "it is the same name, written another way"},
    [CG_MERGE_ABBREVIATED] = {"abbreviated",
                              "one name is short for the other, and the facts agree"},
    [CG_MERGE_SAME_LIFE] = {"same_life", "it has the same dates and places of birth and death"},
    [CG_MERGE_COPY] =
        {"copy",
         "it has no type, the same places of birth and death, and nearly all the same facts"},
    [CG_MERGE_SAME_NAME] = {"same_name", "it has the same name, and no identifier of its own"},
    [CG_MERGE_CORRECTED] = {"corrected", "you said that they are the same"}};

static const reason_text drop_reasons[] = {
    [CG_DROP_KIND] = {"kind", NULL},
    [CG_DROP_HIDDEN] = {"hidden", "that is a list or a page, and no one thing"},
    [CG_DROP_DATES] = {"dates", "their dates rule it out"},
    [CG_DROP_NO_OFFICE] = {"no_office", "one of them held no office"},
    [CG_DROP_CALLING] = {"calling", "one of the two is not of a sort that has such links"},
    [CG_DROP_RIVAL_PLACE] = {"rival_place", "the data also gives a place far from there"},
    [CG_DROP_COPIED] = {"copied", "it looks like a slip for another link between the two"},
    [CG_DROP_REVERSED] = {"reversed", "the data also says the reverse"}};

static int compare_nodes(const void *a, const void *b, void *snapshot)
{
    return cg_snapshot_compare(snapshot, *(const cg_node *)a, *(const cg_node *)b);
}

static json_t *merged_json(cg_view *view, cg_node node, size_t limit)
{
    cg_node_array aliases = {0};
    cg_view_aliases(view, node, &aliases);
    if (aliases.count > 1)
        qsort_r(aliases.items, aliases.count, sizeof(cg_node), compare_nodes,
                cg_view_snapshot(view));
    json_t *list = json_array();
    for (size_t i = 0; list && i < aliases.count && json_array_size(list) < limit; i++) {
        const cg_merge_reason reason = cg_view_merge_reason(view, aliases.items[i]);
        if (!reason)
            continue;
        json_t *twin = cg_node_json(view, aliases.items[i]);
        cg_json_put(&twin, "reason", json_string(merge_reasons[reason].code));
        cg_json_put(&twin, "why", json_string(merge_reasons[reason].words));
        cg_json_push(&list, twin);
    }
    free(aliases.items);
    return list;
}

static json_t *why_json(cg_view *view, const cg_relation *relation, cg_dropped dropped)
{
    const uint32_t correction = cg_view_hidden_by(view, dropped.step.node);
    if (correction)
        return json_sprintf("that is hidden by your correction %u", correction);
    if (dropped.reason != CG_DROP_KIND)
        return json_string(drop_reasons[dropped.reason].words);
    const cg_kind wanted =
        cg_link_incoming(dropped.step) ? relation->subject_kind : relation->object_kind;
    const char *noun = relation->role ? "place" : cg_kind_name(wanted);
    if (cg_entity_kind(view, dropped.step.node) == CG_KIND_THING)
        return json_sprintf("nothing shows that to be %s %s", strchr("aeiou", noun[0]) ? "an" : "a",
                            noun);
    return json_sprintf("that is no %s", noun);
}

static json_t *dropped_json(cg_view *view, cg_dropped dropped)
{
    const cg_relation *relation =
        &cg_view_profile(view)->relations[cg_link_predicate(dropped.step)];
    return json_pack("{s:s, s:s, s:o, s:s, s:o}", "relation", relation->id, "phrase",
                     cg_link_incoming(dropped.step) ? relation->backward : relation->forward,
                     "node", cg_node_json(view, dropped.step.node), "reason",
                     drop_reasons[dropped.reason].code, "why", why_json(view, relation, dropped));
}

/* The gravest reasons first. */
static int compare_dropped(const void *left, const void *right, void *snapshot)
{
    const cg_dropped *a = left;
    const cg_dropped *b = right;
    if (a->reason != b->reason)
        return a->reason > b->reason ? -1 : 1;
    if (a->step.label != b->step.label)
        return a->step.label < b->step.label ? -1 : 1;
    return cg_snapshot_compare(snapshot, a->step.node, b->step.node);
}

/* Its facts that are left out because their objects have no label. */
static size_t count_unlabelled(cg_view *view, cg_node node)
{
    size_t count = 0;
    for (cg_links run = {0}; cg_snapshot_next_links(cg_view_snapshot(view), node, &run);)
        for (size_t i = 0; i < run.count; i++)
            count += !cg_link_incoming(run.items[i]) &&
                     cg_view_meaning(view, cg_link_predicate(run.items[i])).relation >= 0 &&
                     cg_profile_standing(
                         cg_view_profile(view),
                         cg_view_traits(view, cg_view_target(view, run.items[i].node))) ==
                         CG_STANDING_UNLABELLED;
    return count;
}

bool cg_put_doubts(json_t *entity, cg_view *view, cg_node node, size_t limit)
{
    cg_snapshot *snapshot = cg_view_snapshot(view);
    cg_dropped_array all = {0};
    cg_view_dropped(view, node, &all);
    if (all.count > 1)
        qsort_r(all.items, all.count, sizeof *all.items, compare_dropped, snapshot);
    json_t *list = json_array();
    size_t count = 0;
    for (size_t i = 0; list && i < all.count; i++)
        if ((!i || compare_dropped(&all.items[i - 1], &all.items[i], snapshot)) && count++ < limit)
            cg_json_push(&list, dropped_json(view, all.items[i]));
    free(all.items);
    return cg_json_set(entity, "dropped", list) &&
           cg_json_set(entity, "dropped_count", json_integer((json_int_t)count)) &&
           cg_json_set(entity, "unlabelled_count",
                       json_integer((json_int_t)count_unlabelled(view, node))) &&
           cg_json_set(entity, "merged", merged_json(view, node, limit));
}
