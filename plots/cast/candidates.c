#include "plots/cast/candidates.h"

#include "cache/fetch/fetch.h"

enum {
    LINEUP_SIZE = 40,
    POOL_FETCHED = 80, /* online, the people whose details are fetched */
    JITTER = 30        /* of appeal, so that seeds differ among casts that are equally fit */
};

cg_status cg_find_castable(cg_plot_context *context, const char *name, cg_node *node)
{
    CG_TRY(cg_record_find(context, name, node));
    const cg_entity *entity = &cg_record_of(context, *node)->entity;
    if (entity->kind != CG_KIND_PERSON)
        return CG_FAIL(context->error, CG_NO_RESULT,
                       "the data does not show %s to be a person; 'cluegraph show' tells what it "
                       "has, and 'cluegraph search' finds others of that name",
                       entity->label);
    if (!context->options.allow_living && !cg_known_dead(context->view, entity))
        return CG_FAIL(context->error, CG_NO_RESULT,
                       "%s may be alive: the data has no date or place of death, and no birth more "
                       "than 115 years ago. Choose someone else, or give --allow-living",
                       entity->label);
    return cg_plot_context_status(context);
}

cg_status cg_find_pool(cg_plot_context *context, cg_node victim, cg_pool *pool)
{
    CG_TRY(cg_fetch_for_plots(context->cache, victim, context->error));
    CG_TRY(cg_plot_context_refresh(context));
    CG_TRY(cg_pool_gather(context->view, victim, pool, context->error));
    cg_node best[POOL_FETCHED];
    size_t count = 0;
    for (; count < POOL_FETCHED && count < pool->people.count; count++)
        best[count] = pool->people.items[count].node;
    return cg_records_fetch(context, best, count);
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

static bool share_name(cg_plot_context *context, cg_node one, cg_node other)
{
    const cg_record *a = cg_record_of(context, one);
    const cg_record *b = cg_record_of(context, other);
    return a->name_hash == b->name_hash || inverts(a->name, b->name) || inverts(b->name, a->name);
}

/* Two articles about one person would make a poor pair of suspects. */
static bool is_namesake(cg_plot_context *context, const cg_candidates *c, cg_node node)
{
    for (size_t i = 0; i < c->lineup.candidate_count; i++)
        if (share_name(context, c->people[i].node, node))
            return true;
    return share_name(context, c->victim, node);
}

static cg_status add_required(cg_plot_context *context, cg_candidates *c, const cg_node *required)
{
    for (size_t i = 0; i < context->options.with_count; i++) {
        if (required[i] == c->victim)
            return CG_FAIL(context->error, CG_BAD_INPUT,
                           "%s is the victim and cannot be a suspect too; leave out that --with",
                           cg_record_of(context, c->victim)->name);
        bool is_repeated = false;
        for (size_t j = 0; j < i; j++)
            is_repeated |= required[j] == required[i];
        if (is_repeated)
            continue;
        cg_suspect person = {.node = required[i]};
        for (size_t j = 0; j < c->pool.people.count; j++)
            if (c->pool.people.items[j].node == person.node)
                person = c->pool.people.items[j];
        c->attributes[c->lineup.candidate_count] = cg_attributes_read(context, person.node);
        c->people[c->lineup.candidate_count++] = person;
    }
    c->lineup.required = c->lineup.candidate_count;
    return CG_OK;
}

static bool has_plausible_tie(cg_plot_context *context, cg_node victim, const cg_suspect *person)
{
    for (size_t i = 0; i < person->tie_count; i++)
        if (cg_statement_is_plausible(context, cg_tie_statement(&person->ties[i], victim)))
            return true;
    return false;
}

static void add_best_of_pool(cg_plot_context *context, cg_candidates *c)
{
    cg_lineup *lineup = &c->lineup;
    for (size_t i = 0; i < c->pool.people.count && lineup->candidate_count < LINEUP_SIZE; i++) {
        const cg_suspect *person = &c->pool.people.items[i];
        const cg_entity *entity = &cg_record_of(context, person->node)->entity;
        if (!context->options.allow_living && !cg_known_dead(context->view, entity)) {
            c->living++;
            continue;
        }
        if (is_namesake(context, c, person->node) || !has_plausible_tie(context, c->victim, person))
            continue;
        const cg_attributes attributes = cg_attributes_read(context, person->node);
        if (attributes.count + entity->birth.known + entity->death.known < 2)
            continue;
        c->attributes[lineup->candidate_count] = attributes;
        c->people[lineup->candidate_count++] = *person;
    }
}

static bool is_loose(const cg_relation *relation)
{
    return !relation->role && relation->object_kinds & (CG_ABSTRACT_KINDS | 1U << CG_KIND_COUNTRY);
}

static int topic_appeal(const cg_plot_context *context, cg_topic topic)
{
    if (topic.form != CG_BY_LINK)
        return topic.form == CG_BY_BIRTH_YEAR ? 60 : 45;
    const cg_relation *relation = &context->profile->relations[topic.relation];
    if (cg_topic_is_exclusive(context, topic))
        return cg_has_role(relation, "birth_place") ? 80 : 50;
    return is_loose(relation) ? 0 : 65;
}

static void fill_cell(cg_plot_context *context, cg_candidates *c, size_t person, size_t topic)
{
    cg_cell *cell = &c->lineup.cells[person][topic];
    const cg_statement *values = c->values[person][topic];
    for (size_t i = 0; i < cell->count; i++) {
        cell->identity += values[i].form == CG_BY_LINK
                              ? cg_record_of(context, values[i].step.node)->name_hash
                              : (uint64_t)cg_statement_date(context, values[i])->year;
        for (size_t other = 0; other < c->lineup.candidate_count; other++) {
            if (other == person)
                continue;
            if (cg_attributes_rivals(context, &c->attributes[person], values[i],
                                     &c->attributes[other]))
                cell->rivals[i] |= (uint64_t)1 << other;
            if (cg_attributes_rules_out(context, values[i], &c->attributes[other]))
                cell->ruled_out |= (uint64_t)1 << other;
        }
    }
}

/* A topic is of use only if two people, a killer and an innocent, have a value on it. */
static void add_topic(cg_plot_context *context, cg_candidates *c, cg_topic topic)
{
    cg_lineup *lineup = &c->lineup;
    const size_t at = lineup->topic_count;
    size_t holders = 0;
    for (size_t i = 0; at < CG_MAX_TOPICS && i < lineup->candidate_count; i++) {
        lineup->cells[i][at].count = cg_attributes_values(context, &c->attributes[i], topic,
                                                          c->values[i][at], CG_MAX_VALUES);
        holders += lineup->cells[i][at].count > 0;
    }
    if (holders < 2)
        return;
    for (size_t i = 0; i < lineup->candidate_count; i++)
        fill_cell(context, c, i, at);
    c->topics[at] = topic;
    lineup->exclusive[at] = cg_topic_is_exclusive(context, topic);
    lineup->topic_appeal[at] =
        topic_appeal(context, topic) + (int)cg_random_below(&context->plot_random, JITTER);
    lineup->topic_count++;
}

static void add_relations(cg_plot_context *context, cg_candidates *c, bool loose)
{
    for (cg_symbol i = 0; i < context->profile->relation_count; i++) {
        const cg_relation *relation = &context->profile->relations[i];
        if (relation->characteristic && is_loose(relation) == loose)
            add_topic(context, c, (cg_topic){CG_BY_LINK, i});
    }
}

/* Whoever shares a birth place shares its region and country too, so those are not counted. */
static int facts_shared(cg_plot_context *context, cg_node one, cg_node other)
{
    const cg_links a = cg_record_facts(context, one);
    const cg_links b = cg_record_facts(context, other);
    int shared = 0;
    for (size_t i = 0; i < a.count; i++)
        for (size_t j = 0; j < b.count && b.items[j].label <= a.items[i].label; j++)
            shared += cg_link_order(a.items[i]) == cg_link_order(b.items[j]) &&
                      !cg_statement_is_remote(context, (cg_statement){one, a.items[i], CG_BY_LINK});
    return shared;
}

static int close_ties(cg_plot_context *context, cg_node victim, const cg_suspect *person)
{
    int count = 0;
    for (size_t i = 0; i < person->tie_count; i++)
        count += !cg_statement_is_remote(context, cg_tie_statement(&person->ties[i], victim));
    return count;
}

static void weigh_people(cg_plot_context *context, cg_candidates *c)
{
    cg_lineup *lineup = &c->lineup;
    const cg_entity *victim = &cg_record_of(context, c->victim)->entity;
    for (size_t i = 0; i < lineup->candidate_count; i++) {
        const cg_node node = c->people[i].node;
        const bool met = cg_could_have_met(victim, &cg_record_of(context, node)->entity);
        cg_suspect_sort_ties(context->view, &c->people[i]);
        lineup->with_victim[i] = close_ties(context, c->victim, &c->people[i]);
        lineup->candidate_appeal[i] =
            (met ? LINEUP_SIZE : 0) - (int)i + (int)cg_random_below(&context->plot_random, JITTER);
        for (size_t j = 0; j < i; j++)
            lineup->shared[i][j] = lineup->shared[j][i] =
                facts_shared(context, node, c->people[j].node);
    }
}

cg_status cg_candidates_gather(cg_plot_context *context, cg_node victim, cg_candidates *out)
{
    cg_node required[CG_MAX_SUSPECTS] = {0};
    out->victim = victim;
    for (size_t i = 0; i < context->options.with_count; i++)
        CG_TRY(cg_find_castable(context, context->options.with[i], &required[i]));
    CG_TRY(cg_find_pool(context, victim, &out->pool));
    CG_TRY(add_required(context, out, required));
    add_best_of_pool(context, out);
    for (size_t i = 0; i < out->lineup.candidate_count; i++)
        cg_attributes_add_neighbours(context, &out->attributes[i]);
    add_topic(context, out, (cg_topic){CG_BY_BIRTH_YEAR, 0});
    add_topic(context, out, (cg_topic){CG_BY_DEATH_YEAR, 0});
    add_relations(context, out, false);
    out->firm_topics = out->lineup.topic_count;
    add_relations(context, out, true);
    weigh_people(context, out);
    return cg_plot_context_status(context);
}
