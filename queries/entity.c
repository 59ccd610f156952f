#include "queries/entity.h"

#include <math.h>
#include <time.h>

#include "base/text.h"
#include "base/triple.h"

enum {
    LONGEST_LABEL = 400,
    LONGEST_DESCRIPTION = 1000,
    LONGEST_ADDRESS = 2000,
    ADULT_AGE = 18,
    LONG_LIFE = 95,
    LONGEST_LIFE = 115
};

static const char *keep_clean(cg_arena *arena, cg_span text, size_t limit)
{
    cg_buffer clean = {0};
    cg_text_clean(&clean, cg_text_cut(text, limit));
    if (text.length > limit)
        cg_buffer_text(&clean, "…");
    arena->failed |= clean.failed;
    const char *kept = cg_arena_copy(arena, cg_text_trim(cg_buffer_view(&clean)));
    cg_buffer_free(&clean);
    return kept;
}

/* People's own IRIs often end in a word that names nobody: http://example.org/ann#me. */
static cg_span without_self_fragment(cg_span iri)
{
    const char *hash = memrchr(iri.data, '#', iri.length);
    if (hash && cg_text_has_word("me i this id person self",
                                 cg_span_from(iri, (size_t)(hash - iri.data) + 1)))
        iri.length = (size_t)(hash - iri.data);
    return iri;
}

static void add_made_up_name(cg_view *view, cg_node node, cg_buffer *out)
{
    const cg_profile *profile = cg_view_profile(view);
    const bool is_person = cg_entity_kind(view, node) == CG_KIND_PERSON;
    const cg_span iri = cg_snapshot_iri(cg_view_snapshot(view), node);
    if (profile->other_terms.read && cg_is_blank_node(iri))
        cg_buffer_text(out, is_person ? "Someone unnamed" : "Something unnamed");
    else
        cg_profile_iri_name(profile, profile->other_terms.read ? without_self_fragment(iri) : iri,
                            out);
    if (!cg_text_trim(cg_buffer_view(out)).length)
        cg_buffer_span(out, iri);
}

const char *cg_entity_label(cg_view *view, cg_node node, cg_arena *arena)
{
    cg_buffer name = {0};
    if (!cg_view_stated_name(view, node, &name))
        add_made_up_name(view, node, &name);
    arena->failed |= name.failed;
    const char *kept = keep_clean(arena, cg_text_trim(cg_buffer_view(&name)), LONGEST_LABEL);
    cg_buffer_free(&name);
    return kept;
}

cg_kind cg_entity_kind(cg_view *view, cg_node node)
{
    return cg_traits_kind(cg_view_traits(view, node));
}

const char *cg_entity_hidden_as(cg_view *view, cg_node node)
{
    static const char *const reasons[] = {NULL, "sensitive", "unlabelled", "junk", "junk"};
    const cg_profile *profile = cg_view_profile(view);
    const cg_traits traits = cg_view_traits(view, node);
    if (cg_view_hidden_by(view, node))
        return "correction";
    if (profile->all_links)
        return NULL;
    if (cg_profile_shows(profile, traits, cg_view_allows_sensitive(view)))
        return cg_traits_commonplace(traits) ? "commonplace" : NULL;
    if (cg_profile_is_foreign(profile, cg_snapshot_iri(cg_view_snapshot(view), node)))
        return "foreign";
    if (profile->own_data && traits & CG_TRAIT_JUNK)
        return "vocabulary";
    return reasons[cg_profile_standing(profile, traits)];
}

bool cg_entity_is_bare(cg_view *view, cg_node node)
{
    cg_snapshot *snapshot = cg_view_snapshot(view);
    if (cg_snapshot_literals(snapshot, node).length)
        return false;
    for (cg_links run = {0}; cg_snapshot_next_links(snapshot, node, &run);)
        for (size_t i = 0; i < run.count; i++)
            if (!cg_link_incoming(run.items[i]))
                return false;
    return true;
}

size_t cg_entity_link_count(cg_view *view, cg_node node)
{
    size_t count = 0;
    for (cg_links run = {0}; cg_snapshot_next_links(cg_view_snapshot(view), node, &run);)
        count += run.count;
    return count;
}

static bool is_web_address(cg_span iri)
{
    for (size_t i = 0; i < iri.length; i++)
        if ((unsigned char)iri.data[i] <= ' ' || strchr("<>\"\\\x7F", iri.data[i]))
            return false;
    return iri.length <= LONGEST_ADDRESS && (cg_span_starts(iri, cg_span_of("http://")) ||
                                             cg_span_starts(iri, cg_span_of("https://")));
}

static const char *read_picture(cg_view *view, cg_node node, cg_arena *arena)
{
    cg_snapshot *snapshot = cg_view_snapshot(view);
    cg_literal best = {0};
    for (cg_links run = {0}; cg_snapshot_next_links(snapshot, node, &run);) {
        for (size_t i = 0; i < run.count; i++) {
            cg_literal picture = {.predicate = cg_link_predicate(run.items[i])};
            if (cg_link_incoming(run.items[i]) ||
                !(cg_view_meaning(view, picture.predicate).fields & 1U << CG_FIELD_PICTURE))
                continue;
            picture.text = cg_snapshot_iri(snapshot, run.items[i].node);
            if (is_web_address(picture.text) &&
                (!best.text.data || cg_view_prefers(view, &picture, &best))) {
                best.predicate = picture.predicate;
                best.text = cg_span_of(keep_clean(arena, picture.text, LONGEST_ADDRESS));
            }
        }
    }
    return best.text.data;
}

void cg_entity_locate(cg_view *view, cg_node node, cg_entity *entity)
{
    entity->located =
        cg_view_position(view, cg_view_literals(view, node), &entity->latitude, &entity->longitude);
    if (!entity->located)
        entity->latitude = entity->longitude = 0;
}

static cg_span read_description(cg_view *view, cg_span literals, const char *iri)
{
    const cg_profile *profile = cg_view_profile(view);
    const cg_span own = cg_view_text_in(view, literals, CG_FIELD_DESCRIPTION,
                                        cg_profile_edition(profile, cg_span_of(iri)));
    return own.length ? own : cg_view_text(view, literals, CG_FIELD_DESCRIPTION, profile->own_data);
}

cg_entity cg_entity_read(cg_view *view, cg_node node, cg_arena *arena)
{
    const cg_span literals = cg_view_literals(view, node);
    cg_entity entity = {.node = node, .kind = cg_entity_kind(view, node)};
    entity.iri = cg_arena_copy(arena, cg_snapshot_iri(cg_view_snapshot(view), node));
    entity.label = cg_entity_label(view, node, arena);
    const cg_span description = read_description(view, literals, entity.iri);
    if (description.length)
        entity.description = keep_clean(arena, description, LONGEST_DESCRIPTION);
    entity.picture = read_picture(view, node, arena);
    entity.birth = cg_view_date(view, node, CG_FIELD_BIRTH_DATE, arena);
    entity.death = cg_view_date(view, node, CG_FIELD_DEATH_DATE, arena);
    cg_entity_locate(view, node, &entity);
    return entity;
}

static bool born_before(int year, int years_ago)
{
    const time_t now = time(NULL);
    struct tm today;
    return gmtime_r(&now, &today) && year < 1900 + today.tm_year - years_ago;
}

/* How many of its relations say that it has died, up to two. */
static unsigned signs_of_death(cg_view *view, cg_node person)
{
    const cg_profile *profile = cg_view_profile(view);
    cg_link_array facts = {0};
    cg_symbol first = CG_NO_ID;
    unsigned count = 0;
    if (!profile->all_links)
        cg_view_facts(view, person, &facts);
    for (size_t i = 0; count < 2 && i < facts.count; i++) {
        const cg_symbol relation = cg_link_predicate(facts.items[i]);
        if (profile->relations[relation].after_death && !cg_link_incoming(facts.items[i]) &&
            relation != first) {
            first = relation;
            count++;
        }
    }
    free(facts.items);
    return count;
}

/* Open data runs articles together, and so gives the living somebody else's death. For one who
 * could well be alive, two years of birth or a lone place of death leave it in doubt. */
bool cg_entity_is_dead(cg_view *view, const cg_entity *person)
{
    const cg_date birth = person->birth;
    const cg_date death = person->death;
    if (birth.known && !birth.disputed && born_before(birth.latest_year, LONGEST_LIFE))
        return true;
    const bool is_open_data = !cg_view_profile(view)->own_data && !death.correction;
    const bool needs_proof =
        is_open_data && birth.known && !born_before(birth.earliest_year, LONG_LIFE);
    /* One of its two lives would have ended in childhood, so that one goes on. */
    if (is_open_data && birth.disputed && death.known &&
        !born_before(birth.latest_year, LONG_LIFE) && death.year - birth.latest_year < ADULT_AGE)
        return false;
    if (death.happened)
        return !needs_proof || !birth.disputed || birth.latest_year - birth.earliest_year < 2;
    return signs_of_death(view, person->node) > needs_proof;
}
