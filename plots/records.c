#include "plots/records.h"

#include "base/text.h"
#include "cache/fetch/fetch.h"
#include "plots/text/naming.h"

enum {
    LONGEST_LIFE = 115,
    FETCH_ROUNDS = 3 /* a person, their country, its capital */
};

static void read_record(cg_plot_context *context, cg_node node, cg_record *record)
{
    cg_entity *entity = &record->entity;
    *entity = cg_entity_read(context->view, node, &context->arena);
    if (!cg_could_be_one_life(&entity->birth, &entity->death))
        entity->birth.disputed = entity->death.disputed = true;
    record->name = cg_short_name(context, entity);
    record->mention = cg_mention(context, entity, record->name);
    record->fame = cg_entity_link_count(context->view, node);
    cg_buffer folded = {0};
    cg_text_fold(&folded, entity->kind == CG_KIND_PERSON ? cg_everyday_name(record->name)
                                                         : cg_span_of(record->name));
    record->name_hash =
        cg_span_hash(folded.length ? cg_buffer_view(&folded) : cg_span_of(entity->iri));
    cg_buffer_free(&folded);
}

static cg_record *find_record(cg_plot_context *context, cg_node node)
{
    const uint32_t *known = cg_map_get(&context->record_index, node);
    if (known)
        return context->records.items[*known];
    cg_record *record = CG_NEW(&context->arena, cg_record, 1);
    uint32_t *index = NULL;
    if (record && CG_PUSH(&context->records, record))
        index = cg_map_put(&context->record_index, node);
    if (cg_plot_context_require(context, index != NULL) && index)
        *index = (uint32_t)context->records.count - 1;
    else
        record = &context->spare_record;
    read_record(context, node, record);
    return record;
}

const cg_record *cg_record_of(cg_plot_context *context, cg_node node)
{
    return find_record(context, node);
}

static int by_relation_and_fame(const void *left, const void *right, void *user)
{
    cg_plot_context *context = user;
    const cg_link *a = left;
    const cg_link *b = right;
    if (a->label != b->label)
        return a->label < b->label ? -1 : 1;
    const size_t fame = cg_record_of(context, a->node)->fame;
    const size_t other = cg_record_of(context, b->node)->fame;
    if (fame != other)
        return fame > other ? -1 : 1;
    return cg_snapshot_compare(cg_view_snapshot(context->view), a->node, b->node);
}

cg_links cg_record_facts(cg_plot_context *context, cg_node node)
{
    cg_record *record = find_record(context, node);
    if (record->facts.items)
        return record->facts;
    cg_link_array all = {0};
    cg_view_facts(context->view, node, &all);
    size_t count = 0;
    for (size_t i = 0; i < all.count; i++)
        if (!cg_link_incoming(all.items[i]))
            all.items[count++] = all.items[i];
    cg_link *own = CG_RAW(&context->arena, cg_link, count + 1);
    if (own && count) {
        memcpy(own, all.items, count * sizeof *own);
        qsort_r(own, count, sizeof *own, by_relation_and_fame, context);
    }
    free(all.items);
    return record->facts = (cg_links){own, own ? count : 0};
}

static cg_status fetch_rounds(cg_plot_context *context, cg_node_array *nodes)
{
    for (size_t round = 0, done = 0; round < FETCH_ROUNDS && done < nodes->count; round++) {
        const size_t end = nodes->count;
        CG_TRY(cg_fetch_details(context->cache, nodes->items + done, end - done, context->error));
        CG_TRY(cg_plot_context_refresh(context));
        for (; done < end && !context->profile->all_links; done++) {
            const cg_links facts = cg_record_facts(context, nodes->items[done]);
            for (size_t i = 0; i < facts.count; i++) {
                const cg_relation *relation = cg_relation_of(context, facts.items[i]);
                if (relation->role || relation->characteristic)
                    cg_plot_context_require(context, CG_PUSH(nodes, facts.items[i].node));
            }
        }
    }
    return cg_plot_context_status(context);
}

cg_status cg_records_fetch(cg_plot_context *context, const cg_node *nodes, size_t count)
{
    if (!cg_fetch_online(context->cache))
        return CG_OK;
    cg_node_array wanted = {0};
    for (size_t i = 0; i < count; i++)
        cg_plot_context_require(context, CG_PUSH(&wanted, nodes[i]));
    const cg_status status = fetch_rounds(context, &wanted);
    free(wanted.items);
    return status;
}

cg_status cg_record_find(cg_plot_context *context, const char *name, cg_node *node)
{
    CG_TRY(cg_fetch_name(context->cache, name, node, context->error));
    CG_TRY(cg_plot_context_refresh(context));
    CG_TRY(cg_records_fetch(context, node, 1));
    *node = cg_view_target(context->view, *node);
    return cg_records_fetch(context, node, 1);
}

bool cg_could_be_one_life(const cg_date *birth, const cg_date *death)
{
    const int years = death->year - birth->year;
    return !birth->known || !death->known || (years >= 0 && years <= LONGEST_LIFE);
}

bool cg_died_before_birth(const cg_entity *elder, const cg_entity *younger)
{
    if (!younger->birth.known)
        return false;
    if (elder->death.known)
        return elder->death.year < younger->birth.year - 1;
    return elder->birth.known && elder->birth.year + LONGEST_LIFE < younger->birth.year;
}

bool cg_could_have_met(const cg_entity *a, const cg_entity *b)
{
    return !cg_died_before_birth(a, b) && !cg_died_before_birth(b, a);
}
