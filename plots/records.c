#include "plots/records.h"

#include "base/text.h"
#include "cache/fetch/fetch.h"
#include "plots/text/naming.h"

enum {
    LONGEST_LIFE = 115,
    YOUNGEST_CAST = 16
};

static void read_record(cg_plot_context *context, cg_node node, cg_plot_record *record)
{
    *record = (cg_plot_record){0};
    cg_entity *entity = &record->entity;
    *entity = cg_entity_read(context->view, node, &context->arena);
    if (!cg_could_be_one_life(&entity->birth, &entity->death))
        entity->birth.disputed = entity->death.disputed = true;
    record->name = cg_short_name(context, entity);
    record->mention = cg_mention(context, entity, record->name);
    record->fame = cg_entity_link_count(context->view, node);
    cg_buffer folded = {0};
    cg_text_fold(&folded, cg_span_of(record->name));
    record->name_hash =
        cg_span_hash(folded.length ? cg_buffer_view(&folded) : cg_span_of(entity->iri));
    cg_buffer_free(&folded);
}

static cg_plot_record *find_record(cg_plot_context *context, cg_node node)
{
    const uint32_t *known = cg_map_get(&context->record_index, node);
    if (known)
        return context->records.items[*known];
    cg_plot_record *record = CG_NEW(&context->arena, cg_plot_record, 1);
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

const cg_plot_record *cg_record_of(cg_plot_context *context, cg_node node)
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
    cg_plot_record *record = find_record(context, node);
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

const struct cg_attributes **cg_record_attributes(cg_plot_context *context, cg_node node)
{
    return &find_record(context, node)->attributes;
}

static cg_status fetch_own_triples(cg_plot_context *context, cg_node node)
{
    CG_TRY(cg_fetch_details(context->cache, &node, 1, context->error));
    return cg_plot_context_refresh(context);
}

cg_status cg_record_find(cg_plot_context *context, const char *name, cg_node *node)
{
    CG_TRY(cg_fetch_name(context->cache, name, node, context->error));
    CG_TRY(fetch_own_triples(context, *node));
    *node = cg_view_target(context->view, *node);
    if (cg_view_hidden_by(context->view, *node))
        return CG_FAIL(context->error, CG_NO_RESULT,
                       "%s is hidden by a correction; see 'cluegraph correct list'",
                       cg_record_of(context, *node)->entity.label);
    return fetch_own_triples(context, *node);
}

/* In the user's own files, someone with no dates at all is most likely made up. */
bool cg_may_cast(cg_plot_context *context, cg_node person)
{
    if (context->admits_living)
        return true;
    const cg_entity *entity = &cg_record_of(context, person)->entity;
    return cg_entity_is_dead(context->view, entity) ||
           (context->profile->own_data && !entity->birth.known);
}

bool cg_died_a_child(cg_plot_context *context, cg_node person)
{
    const cg_years years = cg_view_years(context->view, person);
    return years.birth && years.death && years.death >= years.birth &&
           years.death - years.birth < YOUNGEST_CAST;
}

bool cg_is_available(cg_plot_context *context, cg_node node)
{
    return cg_filter_admits(&context->filter, context->view, node) &&
           cg_fetch_known(context->cache, context->view, node);
}

/* Open data gives many a thing the facts of a person. One with no dates or description is trusted
 * only under a name like a person's. */
static bool has_persons_name(cg_plot_context *context, cg_node person)
{
    const cg_plot_record *record = cg_record_of(context, person);
    const char *space = strrchr(record->name, ' ');
    const bool is_vouched_for = record->entity.description || record->entity.birth.known ||
                                record->entity.death.known || context->profile->own_data;
    return is_vouched_for || (space && !(space[1] >= 'a' && space[1] <= 'z') &&
                              !(record->name[0] >= '0' && record->name[0] <= '9'));
}

/* The marks miss many a dictator's deputy or spouse. */
static bool is_close_to_the_notorious(cg_plot_context *context, cg_node person)
{
    cg_link_array links = {0};
    bool is_close = false;
    cg_view_facts(context->view, person, &links);
    for (size_t i = 0; i < links.count && !is_close; i++)
        is_close = !cg_relation_of(context, links.items[i])->across_time &&
                   cg_kind_of(context, links.items[i].node) == CG_KIND_PERSON &&
                   cg_is_notorious(context, links.items[i].node);
    free(links.items);
    return is_close;
}

bool cg_may_help(cg_plot_context *context, cg_node node)
{
    return cg_kind_of(context, node) == CG_KIND_PERSON && cg_is_available(context, node) &&
           cg_may_cast(context, node) && !cg_died_a_child(context, node) &&
           has_persons_name(context, node) && !cg_is_notorious(context, node) &&
           !is_close_to_the_notorious(context, node);
}

/* As a catalogue has it: "Armstrong, Louis" and whatever follows, for "Louis Armstrong". */
static bool inverts(const char *name, const char *plain)
{
    const char *space = strrchr(plain, ' ');
    const char *comma = strstr(name, ", ");
    return space && comma &&
           cg_span_equal((cg_span){name, (size_t)(comma - name)}, cg_span_of(space + 1)) &&
           cg_span_starts(cg_span_of(comma + 2), (cg_span){plain, (size_t)(space - plain)});
}

static bool same_day(const cg_date *a, const cg_date *b)
{
    return a->day && a->year == b->year && a->month == b->month && a->day == b->day;
}

bool cg_are_twins(cg_plot_context *context, cg_node one, cg_node other)
{
    const cg_plot_record *a = cg_record_of(context, one);
    const cg_plot_record *b = cg_record_of(context, other);
    return a->name_hash == b->name_hash || inverts(a->name, b->name) || inverts(b->name, a->name) ||
           (same_day(&a->entity.birth, &b->entity.birth) &&
            same_day(&a->entity.death, &b->entity.death));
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
