/* The sections of a profile that give nodes their traits: their kinds and their standing. */
#include "base/random.h"
#include "graph/profile/reader.h"

/* Raise it when the same rules would give other bits, so that stored traits are worked out anew. */
enum {
    TRAITS_VERSION = 3
};

/* A sum, so that the order of the rules does not matter. */
static void fingerprint(cg_profile *profile, const char *use, const char *text, cg_traits traits)
{
    const uint64_t rule = cg_scramble(cg_span_hash(cg_span_of(use)) + traits);
    profile->traits_fingerprint += cg_scramble(rule ^ cg_span_hash(cg_span_of(text)));
}

static void fingerprint_list(cg_profile *profile, const char *use, cg_strings list)
{
    for (size_t i = 0; i < list.count; i++)
        fingerprint(profile, use, list.items[i], 0);
}

typedef enum {
    AS_TYPE,
    AS_NODE,
    AS_PREDICATE
} term_use;

static void mark_terms(cg_profile_reader *reader, cg_strings iris, term_use use, cg_traits traits)
{
    static const char *const use_names[] = {"type", "node", "predicate"};
    for (size_t i = 0; i < iris.count; i++) {
        cg_profile_term *term = cg_reader_term(reader, iris.items[i]);
        if (!term)
            return;
        cg_traits *const slots[] = {&term->as_type, &term->as_node, &term->as_predicate.traits};
        if (traits & CG_SETTLED_BITS)
            *slots[use] &= ~CG_SETTLED_BITS;
        *slots[use] |= traits;
        fingerprint(reader->profile, use_names[use], iris.items[i], traits);
    }
}

static void read_patterns(cg_profile_setting setting, cg_patterns *patterns, cg_traits traits)
{
    const cg_strings texts = cg_setting_patterns(setting, patterns, traits);
    for (size_t i = 0; i < texts.count; i++)
        fingerprint(setting.reader->profile, setting.key, texts.items[i], traits);
}

/* The traits that each sort of sign gives. */
typedef struct {
    cg_traits listed;
    cg_traits stated;
    cg_traits hinted;
} effects;

static void read_signs(cg_profile_setting signs, effects give)
{
    const bool is_flag = !(give.listed & CG_SETTLED_BITS);
    const char *const keys[] = {
        "types", "nodes", "predicates", "names", is_flag ? "categories" : "sure_names", NULL};
    if (!cg_setting_object(signs, keys))
        return;
    cg_profile_reader *reader = signs.reader;
    struct cg_profile_index *index = reader->profile->index;
    mark_terms(reader, cg_setting_iris(cg_setting_at(&signs, "types")), AS_TYPE, give.stated);
    mark_terms(reader, cg_setting_iris(cg_setting_at(&signs, "nodes")), AS_NODE, give.listed);
    mark_terms(reader, cg_setting_iris(cg_setting_at(&signs, "predicates")), AS_PREDICATE,
               give.hinted);
    read_patterns(cg_setting_at(&signs, "names"), &index->names, give.hinted);
    read_patterns(cg_setting_at(&signs, "sure_names"), &index->names, give.listed);
    read_patterns(cg_setting_at(&signs, "categories"), &index->categories, give.hinted);
}

static cg_traits hint_at(unsigned kind)
{
    if (kind == CG_KIND_THING || kind == CG_KIND_AWARD)
        return CG_STATED(kind);
    return kind == CG_KIND_CITY ? CG_STATED_SETTLEMENT : CG_HINTED(kind);
}

static void read_kind_signs(cg_profile_setting kinds)
{
    const char *keys[CG_KIND_CATEGORY + 4] = {
        [CG_KIND_CATEGORY] = "settlement", "region", "occupation"};
    for (unsigned kind = 0; kind < CG_KIND_CATEGORY; kind++)
        keys[kind] = cg_kind_name((cg_kind)kind);
    if (!cg_setting_object(kinds, keys))
        return;
    for (unsigned kind = 0; kind < CG_KIND_CATEGORY; kind++)
        read_signs(cg_setting_at(&kinds, keys[kind]),
                   (effects){CG_SETTLED(kind), CG_STATED(kind), hint_at(kind)});
    read_signs(cg_setting_at(&kinds, "settlement"),
               (effects){CG_SETTLED(CG_KIND_CITY), CG_STATED_SETTLEMENT, CG_STATED_SETTLEMENT});
    read_signs(cg_setting_at(&kinds, "region"),
               (effects){CG_SETTLED(CG_KIND_PLACE), CG_STATED_REGION, CG_HINTED_REGION});
    read_signs(cg_setting_at(&kinds, "occupation"),
               (effects){CG_OCCUPATION, CG_OCCUPATION, CG_OCCUPATION});
}

static void read_flag_signs(cg_profile_setting signs, cg_traits flag)
{
    read_signs(signs, (effects){flag, flag, flag});
}

static void read_wanted_categories(cg_profile_setting setting)
{
    cg_profile *profile = setting.reader->profile;
    profile->index->picks_categories = setting.json != NULL;
    read_patterns(setting, &profile->index->categories, CG_WANTED_CATEGORY);
    fingerprint(profile, "picks categories", NULL, profile->index->picks_categories);
}

static void list_trait_terms(cg_profile_reader *reader)
{
    cg_profile *profile = reader->profile;
    const size_t count = profile->index->terms.count;
    const char **predicates = cg_reader_new(reader, count, sizeof *predicates);
    const char **types = cg_reader_new(reader, count, sizeof *types);
    for (size_t i = 0; predicates && types && i < count; i++) {
        const cg_profile_term *term = &profile->index->terms.items[i];
        if (cg_is_wildcard(term->iri.data))
            continue;
        if (term->as_predicate.traits)
            predicates[profile->trait_predicates.count++] = term->iri.data;
        if (term->as_type)
            types[profile->trait_types.count++] = term->iri.data;
    }
    profile->trait_predicates.items = predicates;
    profile->trait_types.items = types;
}

void cg_read_kinds(const cg_profile_setting *root)
{
    cg_profile_reader *reader = root->reader;
    cg_profile *profile = reader->profile;
    read_kind_signs(cg_setting_at(root, "kinds"));
    read_wanted_categories(cg_setting_at(root, "categories"));
    read_flag_signs(cg_setting_at(root, "junk"), CG_TRAIT_JUNK);
    read_flag_signs(cg_setting_at(root, "sensitive"), CG_TRAIT_SENSITIVE);
    read_flag_signs(cg_setting_at(root, "commonplace"), CG_COMMONPLACE);
    mark_terms(reader, profile->fields[CG_FIELD_REDIRECT], AS_PREDICATE, CG_TRAIT_REDIRECT);
    mark_terms(reader, profile->fields[CG_FIELD_DISAMBIGUATION], AS_PREDICATE,
               CG_TRAIT_DISAMBIGUATION);
    profile->index->requires_labels = cg_setting_flag(cg_setting_at(root, "require_labels"), false);
    if (profile->index->requires_labels)
        mark_terms(reader, profile->fields[CG_FIELD_LABEL], AS_PREDICATE, CG_LABELLED);
    list_trait_terms(reader);
    fingerprint_list(profile, "type field", profile->fields[CG_FIELD_TYPE]);
    fingerprint_list(profile, profile->all_links ? "namespace" : "only", profile->resources);
    if (profile->naming.editions)
        fingerprint(profile, "editions", profile->naming.editions, 0);
    fingerprint(profile, "category", profile->naming.category, TRAITS_VERSION);
}
