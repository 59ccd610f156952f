/* The "relations" section of a profile. */
#include <math.h>

#include "graph/profile/reader.h"

#define KIND_BIT(kind) ((uint32_t)1 << (kind))
#define DEFAULT_WEIGHT 3.0
#define MOST_DOUBT 10.0

static const uint32_t every_kind = KIND_BIT(CG_KIND_COUNT) - 1;

static uint32_t kinds_named(cg_profile_setting setting, const char *name)
{
    if (strcmp(name, "location") == 0)
        return KIND_BIT(CG_KIND_COUNTRY) | KIND_BIT(CG_KIND_CITY) | KIND_BIT(CG_KIND_BUILDING) |
               KIND_BIT(CG_KIND_PLACE);
    for (unsigned kind = 0; kind < CG_KIND_COUNT; kind++)
        if (strcmp(name, cg_kind_name((cg_kind)kind)) == 0)
            return KIND_BIT(kind);
    cg_setting_fail(setting,
                    "\"%.80s\" is no kind; use person, country, city, building, place, location, "
                    "organisation, work, award, event, concept, occupation, category or thing",
                    name);
    return 0;
}

static uint32_t read_end(cg_profile_setting setting, bool strict)
{
    const cg_strings names = cg_setting_texts(setting);
    uint32_t kinds = strict ? 0 : KIND_BIT(CG_KIND_THING);
    for (size_t i = 0; i < names.count; i++)
        kinds |= kinds_named(setting, names.items[i]);
    return names.count ? kinds : every_kind;
}

static cg_kind first_kind(cg_profile_setting setting)
{
    const cg_strings names = cg_setting_texts(setting);
    const uint32_t kinds = names.count ? kinds_named(setting, names.items[0]) : 0;
    if (kinds & KIND_BIT(CG_KIND_CITY)) /* of the kinds of location, the likeliest */
        return CG_KIND_CITY;
    return kinds ? (cg_kind)__builtin_ctz(kinds) : CG_KIND_THING;
}

static const char *read_role(cg_profile_setting setting)
{
    static const char *const roles[] = {"birth_place", "death_place", "residence",
                                        "within",      "capital",     NULL};
    const int role = cg_setting_choice(setting, roles);
    return role < 0 ? NULL : roles[role];
}

static double read_cost(cg_profile_setting setting, double least, double most, const char *hint)
{
    const double cost = json_number_value(setting.json);
    if (json_is_number(setting.json) && cost >= least && cost <= most)
        return cost;
    cg_setting_fail(setting, "give a number from %g%s to %g", least, hint, most);
    return least;
}

/* "doubt" is one number, or an object whose keys are predicates or the starts of them. */
static uint8_t doubt_of(cg_profile_setting doubts, cg_span predicate)
{
    cg_profile_setting chosen = doubts;
    size_t longest = 0;
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (doubts.json, key, value) {
        const cg_profile_setting entry = cg_setting_at(&doubts, key);
        const cg_span start = cg_span_of(cg_setting_key_iri(entry));
        if (start.length > longest && cg_span_starts(predicate, start)) {
            chosen = entry;
            longest = start.length;
        }
    }
    if (!chosen.json || (json_is_object(doubts.json) && !longest))
        return 0;
    return (uint8_t)lround(10 * read_cost(chosen, 0, MOST_DOUBT, ""));
}

static uint32_t vocabulary_of(const char *iri)
{
    size_t length = strlen(iri);
    while (length && !strchr("/#:", iri[length - 1]))
        length--;
    return (uint32_t)cg_span_hash((cg_span){iri, length});
}

/* Each predicate belongs to one relation, which is the profile's last so far. */
static cg_strings claim_predicates(const cg_profile_setting *owner, bool inverse,
                                   cg_relation *relation)
{
    const cg_profile_setting setting = cg_setting_at(owner, inverse ? "inverses" : "predicates");
    const cg_profile *profile = setting.reader->profile;
    const int32_t number = (int32_t)profile->relation_count - 1;
    const cg_strings iris = cg_setting_iris(setting);
    for (size_t i = 0; i < iris.count; i++) {
        cg_profile_term *term = cg_reader_term(setting.reader, iris.items[i]);
        if (!term)
            break;
        cg_meaning *meaning = &term->as_predicate;
        if (meaning->relation >= 0 && (meaning->relation != number || meaning->inverse != inverse))
            cg_setting_fail(setting, "%.200s is already in the relation \"%.80s\"; keep it in one",
                            iris.items[i], profile->relations[meaning->relation].id);
        meaning->relation = number;
        meaning->inverse = inverse;
        meaning->vocabulary = vocabulary_of(iris.items[i]);
        meaning->doubt = doubt_of(cg_setting_at(owner, "doubt"), term->iri);
        relation->doubt = meaning->doubt > relation->doubt ? meaning->doubt : relation->doubt;
    }
    return iris;
}

static const char *label_from_id(cg_profile_reader *reader, const char *id)
{
    char *label = cg_reader_new(reader, strlen(id), 1);
    for (size_t i = 0; label && id[i]; i++)
        label[i] = (char)(id[i] == '_' ? ' ' : id[i]);
    return label;
}

static cg_end read_which_end(cg_profile_setting setting, const cg_relation *relation)
{
    static const char *const ends[] = {"subject", "object", NULL};
    if (setting.json && relation->symmetric)
        cg_setting_fail(setting, "the relation is symmetric, so its ends are alike; remove this");
    return (cg_end)(cg_setting_choice(setting, ends) + 1);
}

static void read_wording(const cg_profile_setting *setting, cg_relation *relation)
{
    relation->label = cg_setting_text(cg_setting_at(setting, "label"));
    if (!relation->label)
        relation->label = label_from_id(setting->reader, relation->id);
    relation->forward = cg_setting_text(cg_setting_at(setting, "forward"));
    relation->backward = cg_setting_text(cg_setting_at(setting, "backward"));
    relation->leads = read_which_end(cg_setting_at(setting, "leads"), relation);
    if (relation->symmetric && !relation->backward)
        relation->backward = relation->forward;
    if (!relation->forward || !relation->backward)
        cg_setting_fail(*setting, "give it a \"forward\" and a \"backward\" phrase");
}

/* True, false, or the kinds of object to which the relation is a step. */
static void read_link(cg_profile_setting setting, cg_relation *relation)
{
    const bool lists_kinds = json_is_string(setting.json) || json_array_size(setting.json) > 0;
    if (lists_kinds && relation->symmetric)
        cg_setting_fail(setting, "the relation is symmetric, so give true or false");
    if (lists_kinds)
        relation->link_kinds = relation->object_kinds & read_end(setting, true);
    else if (cg_setting_flag(setting, true))
        relation->link_kinds = relation->object_kinds;
    relation->link = relation->link_kinds != 0;
}

static double read_weight(cg_profile_setting setting)
{
    return setting.json ? read_cost(setting, 0.1, 20, " (the closest tie)") : DEFAULT_WEIGHT;
}

/* When a link is believed, and what plots make of it. */
static void read_meaning(const cg_profile_setting *setting, cg_relation *relation)
{
    static const char *const rules[] = {"overlap", "adults", "teacher", "parent", "earlier", NULL};
    relation->dates = (cg_date_rule)(cg_setting_choice(cg_setting_at(setting, "dates"), rules) + 1);
    if (relation->symmetric && relation->dates > CG_DATES_ADULTS)
        cg_setting_fail(*setting, "it is symmetric, so give \"dates\" as overlap or adults");
    relation->one_way = cg_setting_flag(cg_setting_at(setting, "one_way"), false);
    relation->one_place = cg_setting_flag(cg_setting_at(setting, "one_place"), false);
    relation->habit = read_which_end(cg_setting_at(setting, "habit"), relation);
    relation->calling = cg_setting_calling(cg_setting_at(setting, "calling"));
    relation->one_circle = cg_setting_flag(cg_setting_at(setting, "one_circle"), false);
    relation->seldom = cg_setting_calling(cg_setting_at(setting, "seldom"));
    relation->never = cg_setting_calling(cg_setting_at(setting, "never"));
    relation->needs_office = cg_setting_flag(cg_setting_at(setting, "needs_office"), false);
    relation->after_death =
        cg_setting_flag(cg_setting_at(setting, "after_death"),
                        relation->role && !strcmp(relation->role, "death_place"));
    relation->across_time = cg_setting_flag(cg_setting_at(setting, "across_time"), false);
    relation->text_values = cg_setting_flag(cg_setting_at(setting, "text_values"), false);
    relation->small_talk = cg_setting_flag(cg_setting_at(setting, "small_talk"), false);
}

static void read_relation(const cg_profile_setting *setting, cg_relation *relation)
{
    static const char *const keys[] = {
        "label",          "forward", "backward",     "leads",       "predicates",  "inverses",
        "subject",        "object",  "strict",       "symmetric",   "sensitive",   "link",
        "characteristic", "role",    "group",        "weight",      "doubt",       "habit",
        "seldom",         "never",   "calling",      "dates",       "one_way",     "one_circle",
        "one_place",      "unless",  "needs_office", "after_death", "across_time", "small_talk",
        "text_values",    NULL};
    if (!cg_setting_object(*setting, keys))
        return;
    relation->symmetric = cg_setting_flag(cg_setting_at(setting, "symmetric"), false);
    relation->sensitive = cg_setting_flag(cg_setting_at(setting, "sensitive"), false);
    relation->characteristic = cg_setting_flag(cg_setting_at(setting, "characteristic"), false);
    relation->role = read_role(cg_setting_at(setting, "role"));
    relation->group = cg_setting_text(cg_setting_at(setting, "group"));
    relation->weight = read_weight(cg_setting_at(setting, "weight"));
    read_wording(setting, relation);
    read_meaning(setting, relation);
    relation->subject_kind = first_kind(cg_setting_at(setting, "subject"));
    relation->object_kind = first_kind(cg_setting_at(setting, "object"));
    const bool strict = cg_setting_flag(cg_setting_at(setting, "strict"), false);
    relation->subject_kinds = read_end(cg_setting_at(setting, "subject"), strict);
    relation->object_kinds = read_end(cg_setting_at(setting, "object"), strict);
    if (relation->symmetric && relation->subject_kinds != relation->object_kinds)
        cg_setting_fail(*setting, "it is symmetric, so give \"subject\" and \"object\" alike");
    read_link(cg_setting_at(setting, "link"), relation);
    relation->predicates = claim_predicates(setting, false, relation);
    relation->inverses = claim_predicates(setting, true, relation);
    if (relation->predicates.count == 0)
        cg_setting_fail(*setting, "list at least one IRI under \"predicates\"");
    relation->predicates = cg_without_wildcards(setting->reader, relation->predicates);
    relation->inverses = cg_without_wildcards(setting->reader, relation->inverses);
}

/* A profile that extends another may have removed a relation that is named here. */
static void read_unless(const cg_profile_setting *relations, cg_relation *relation)
{
    const cg_profile *profile = relations->reader->profile;
    const cg_profile_setting owner = cg_setting_at(relations, relation->id);
    const cg_profile_setting setting = cg_setting_at(&owner, "unless");
    const cg_strings ids = cg_setting_texts(setting);
    uint32_t *numbers = cg_reader_new(setting.reader, ids.count, sizeof *numbers);
    relation->unless = numbers;
    for (size_t i = 0; numbers && i < ids.count; i++) {
        if (!json_object_get(relations->json, ids.items[i]) || !strcmp(ids.items[i], relation->id))
            cg_setting_fail(setting, "\"%.80s\" is no other relation of this profile",
                            ids.items[i]);
        for (uint32_t other = 0; other < profile->relation_count; other++)
            if (strcmp(profile->relations[other].id, ids.items[i]) == 0)
                numbers[relation->unless_count++] = other;
    }
}

void cg_read_relations(cg_profile_setting relations)
{
    cg_profile_reader *reader = relations.reader;
    if (!cg_setting_object(relations, NULL))
        return;
    cg_relation *items = cg_reader_new(reader, json_object_size(relations.json), sizeof *items);
    reader->profile->relations = items;
    const char *id = NULL;
    json_t *value = NULL;
    json_object_foreach (relations.json, id, value) {
        const cg_profile_setting setting = cg_setting_at(&relations, id);
        if (!items || !setting.json || reader->status != CG_OK)
            continue;
        if (!*id ||
            id[strspn(id, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-")])
            cg_setting_fail(setting, "name a relation with ASCII letters, digits, _ and - alone");
        cg_relation *relation = &items[reader->profile->relation_count++];
        relation->id = cg_arena_copy(&reader->profile->index->arena, cg_span_of(id));
        read_relation(&setting, relation);
    }
    for (size_t i = 0; reader->status == CG_OK && i < reader->profile->relation_count; i++)
        read_unless(&relations, &items[i]);
}
