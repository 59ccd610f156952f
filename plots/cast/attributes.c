#include "plots/cast/attributes.h"

static bool takes_kind(const cg_relation *relation, cg_kind kind)
{
    return relation->object_kinds >> kind & 1;
}

static bool is_exclusive(const cg_relation *relation)
{
    return cg_has_role(relation, "birth_place") || cg_has_role(relation, "death_place");
}

bool cg_topic_is_exclusive(const cg_plot_context *context, cg_topic topic)
{
    return topic.form != CG_BY_LINK || is_exclusive(&context->profile->relations[topic.relation]);
}

bool cg_relation_is_descent(const cg_relation *relation)
{
    return relation->object_kinds == 1U << CG_KIND_PERSON && !relation->symmetric &&
           !relation->across_time &&
           (cg_in_group(relation, "family") || cg_in_group(relation, "teaching"));
}

/* The user's own columns are complete, as far as their story goes. */
bool cg_relation_is_loose(const cg_plot_context *context, const cg_relation *relation)
{
    return !context->profile->own_data && !relation->role &&
           relation->object_kinds &
               (CG_ABSTRACT_KINDS | 1U << CG_KIND_COUNTRY | 1U << CG_KIND_EVENT);
}

static bool is_trait(cg_plot_context *context, cg_node person, cg_link step)
{
    const cg_relation *relation = cg_relation_of(context, step);
    if (!relation->characteristic && !cg_relation_is_descent(relation))
        return false;
    return cg_kind_of(context, step.node) != CG_KIND_PERSON ||
           cg_statement_is_plausible(context, (cg_statement){person, step, CG_BY_LINK});
}

static cg_links read_neighbours(cg_plot_context *context, cg_node person)
{
    cg_link_array all = {0};
    cg_view_facts(context->view, person, &all);
    cg_link *kept = CG_RAW(&context->arena, cg_link, all.count + 1);
    if (kept && all.count)
        memcpy(kept, all.items, all.count * sizeof *kept);
    free(all.items);
    return (cg_links){kept, kept ? all.count : 0};
}

const cg_attributes *cg_attributes_of(cg_plot_context *context, cg_node person)
{
    static const cg_attributes none = {0};
    const cg_attributes **known = cg_record_attributes(context, person);
    if (*known)
        return *known;
    const cg_links facts = cg_record_facts(context, person);
    size_t room = 0;
    for (size_t i = 0; i < facts.count; i++)
        room += is_trait(context, person, facts.items[i]);
    cg_attributes *read = CG_NEW(&context->arena, cg_attributes, 1);
    cg_trait *traits = CG_RAW(&context->arena, cg_trait, room + 1);
    if (!read || !traits)
        return &none;
    *read =
        (cg_attributes){person, traits, 0,
                        cg_text_marks(context, cg_record_of(context, person)->entity.description),
                        read_neighbours(context, person)};
    for (size_t i = 0; i < facts.count && read->count < room; i++)
        if (is_trait(context, person, facts.items[i]))
            traits[read->count++] =
                (cg_trait){facts.items[i], cg_look_of(context, facts.items[i].node)};
    return *known = read;
}

size_t cg_attributes_size(cg_plot_context *context, cg_node person)
{
    const cg_entity *entity = &cg_record_of(context, person)->entity;
    return cg_attributes_of(context, person)->count + entity->birth.known + entity->death.known;
}

size_t cg_attributes_values(cg_plot_context *context, const cg_attributes *attributes,
                            cg_topic topic, cg_statement *values, size_t room)
{
    const cg_statement any = {
        attributes->person, {0, topic.relation << CG_LINK_FLAG_BITS}, topic.form};
    if (cg_statement_is_about_death(context, any) &&
        cg_died_by_violence(context, attributes->person))
        return 0;
    if (topic.form != CG_BY_LINK) {
        values[0] = (cg_statement){.about = attributes->person, .form = topic.form};
        const cg_date *date = cg_statement_date(context, values[0]);
        return date->known && !date->disputed && date->earliest_year == date->latest_year;
    }
    const cg_relation *relation = &context->profile->relations[topic.relation];
    const cg_trait *first = NULL;
    size_t count = 0;
    for (const cg_trait *trait = attributes->traits; trait < attributes->traits + attributes->count;
         trait++) {
        if (cg_link_predicate(trait->step) != topic.relation ||
            !cg_is_available(context, trait->step.node) ||
            cg_is_notorious(context, trait->step.node) ||
            (takes_kind(relation, CG_KIND_CITY) && trait->look.entity->kind != CG_KIND_CITY))
            continue;
        if (first && is_exclusive(relation)) {
            if (!cg_look_alike(&first->look, &trait->look))
                return 0;
        } else if (count < room) {
            first = trait;
            values[count++] = (cg_statement){attributes->person, trait->step, CG_BY_LINK};
        }
    }
    return count;
}

static bool rivals_in_year(cg_plot_context *context, cg_statement value, cg_node other)
{
    const int year = cg_statement_date(context, value)->year;
    value.about = other;
    const cg_date *date = cg_statement_date(context, value);
    return date->known && (date->disputed || date->year == year);
}

/* Someone born in Ulm is often also said to be born in a state that the data does not put Ulm in.
 * That matters when the other's birth place is no more exact than the state. */
static bool rivals_in_place(const cg_attributes *owner, cg_link step, const cg_attributes *other)
{
    bool other_is_exact = false;
    for (size_t i = 0; i < other->count; i++)
        other_is_exact |= other->traits[i].step.label == step.label &&
                          other->traits[i].look.entity->kind == CG_KIND_CITY;
    for (const cg_trait *own = owner->traits; own < owner->traits + owner->count; own++) {
        for (size_t i = 0; own->step.label == step.label && i < other->count; i++) {
            const cg_trait *their = &other->traits[i];
            const bool both_cities =
                own->look.entity->kind == CG_KIND_CITY && their->look.entity->kind == CG_KIND_CITY;
            if (their->step.label == step.label && (both_cities || !other_is_exact) &&
                cg_look_alike(&own->look, &their->look))
                return true;
        }
    }
    return false;
}

/* The data lists only some of what a person did. So whoever commanded in a battle served in it,
 * whoever died in Paris may have lived there, and a physicist may have worked in physics. */
static bool rivals_in_life(cg_plot_context *context, const cg_trait *own,
                           const cg_attributes *other)
{
    if (other->person == own->step.node || cg_links_to(other->neighbours, own->step.node).count)
        return true;
    if (own->look.entity->kind == CG_KIND_PERSON)
        return false;
    uint32_t kinds = cg_relation_of(context, own->step)->object_kinds & ~(1U << CG_KIND_THING);
    if (kinds & CG_ABSTRACT_KINDS)
        kinds |= CG_ABSTRACT_KINDS;
    if ((kinds & CG_ABSTRACT_KINDS || own->look.entity->kind == CG_KIND_COUNTRY) &&
        cg_marks_meet(&own->look.own, &other->summary))
        return true;
    for (const cg_trait *their = other->traits; their < other->traits + other->count; their++) {
        const bool same_topic = their->step.label == own->step.label;
        const bool is_country = their->look.entity->kind == CG_KIND_COUNTRY;
        if (!same_topic && (!(cg_relation_of(context, their->step)->object_kinds & kinds) ||
                            (is_country && own->look.entity->kind != CG_KIND_COUNTRY)))
            continue;
        if (cg_look_alike(&own->look, &their->look))
            return true;
    }
    return false;
}

bool cg_attributes_rivals(cg_plot_context *context, const cg_attributes *owner, cg_statement value,
                          const cg_attributes *other)
{
    if (value.form != CG_BY_LINK)
        return rivals_in_year(context, value, other->person);
    if (is_exclusive(cg_relation_of(context, value.step)))
        return rivals_in_place(owner, value.step, other);
    const cg_trait *own = owner->traits;
    const cg_trait *end = owner->traits + owner->count;
    while (own < end && cg_link_order(own->step) != cg_link_order(value.step))
        own++;
    return own == end || rivals_in_life(context, own, other);
}
