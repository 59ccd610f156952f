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

cg_attributes cg_attributes_read(cg_plot_context *context, cg_node person)
{
    const cg_links facts = cg_record_facts(context, person);
    size_t room = 0;
    for (size_t i = 0; i < facts.count; i++)
        room += cg_relation_of(context, facts.items[i])->characteristic;
    cg_attributes attributes = {.person = person,
                                .traits = CG_RAW(&context->arena, cg_trait, room + 1)};
    for (size_t i = 0; attributes.traits && i < facts.count; i++) {
        const cg_link step = facts.items[i];
        if (cg_relation_of(context, step)->characteristic)
            attributes.traits[attributes.count++] =
                (cg_trait){step, cg_look_of(context, step.node)};
    }
    attributes.summary = cg_text_marks(context, cg_record_of(context, person)->entity.description);
    return attributes;
}

void cg_attributes_add_neighbours(cg_plot_context *context, cg_attributes *attributes)
{
    cg_link_array all = {0};
    cg_view_facts(context->view, attributes->person, &all);
    attributes->neighbours = CG_RAW(&context->arena, uint64_t, all.count + 1);
    for (size_t i = 0; attributes->neighbours && i < all.count; i++)
        if (cg_kind_of(context, all.items[i].node) != CG_KIND_PERSON)
            attributes->neighbours[attributes->neighbour_count++] =
                cg_record_of(context, all.items[i].node)->name_hash;
    free(all.items);
}

size_t cg_attributes_values(cg_plot_context *context, const cg_attributes *attributes,
                            cg_topic topic, cg_statement *values, size_t room)
{
    if (topic.form != CG_BY_LINK) {
        values[0] = (cg_statement){.about = attributes->person, .form = topic.form};
        const cg_date *date = cg_statement_date(context, values[0]);
        return date->known && !date->disputed;
    }
    const cg_relation *relation = &context->profile->relations[topic.relation];
    const cg_trait *first = NULL;
    size_t count = 0;
    for (const cg_trait *trait = attributes->traits; trait < attributes->traits + attributes->count;
         trait++) {
        if (cg_link_predicate(trait->step) != topic.relation ||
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

static bool has_neighbour(const cg_attributes *attributes, uint64_t name_hash)
{
    for (size_t i = 0; i < attributes->neighbour_count; i++)
        if (attributes->neighbours[i] == name_hash)
            return true;
    return false;
}

/* The data lists only some of what a person did. So whoever commanded in a battle served in it,
 * whoever died in Paris may have lived there, and a physicist may have worked in physics. */
static bool rivals_in_life(cg_plot_context *context, const cg_trait *own,
                           const cg_attributes *other)
{
    if (has_neighbour(other, cg_record_of(context, own->step.node)->name_hash))
        return true;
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
    while (cg_link_order(own->step) != cg_link_order(value.step))
        own++;
    return rivals_in_life(context, own, other);
}

bool cg_attributes_rules_out(cg_plot_context *context, cg_statement value,
                             const cg_attributes *other)
{
    if (value.form == CG_BY_LINK)
        return false;
    const cg_entity *person = &cg_record_of(context, other->person)->entity;
    const cg_date *date = cg_statement_date(context, value);
    return value.form == CG_BY_BIRTH_YEAR ? !cg_could_be_one_life(date, &person->death)
                                          : !cg_could_be_one_life(&person->birth, date);
}
