#include "queries/entity.h"

#include <math.h>

#include "base/text.h"
#include "base/dates.h"

enum {
    LONGEST_LABEL = 400,
    LONGEST_DESCRIPTION = 1000,
    LONGEST_ADDRESS = 2000
};

/* Takes the next literal that fills `field`. */
static bool take_field(cg_view *view, cg_span *rest, cg_field field, cg_literal *literal)
{
    while (cg_literal_take(rest, literal))
        if (cg_view_meaning(view, literal->predicate).fields & 1U << field)
            return true;
    return false;
}

static cg_span literals_of(cg_view *view, cg_node node)
{
    return cg_snapshot_literals(cg_view_snapshot(view), node);
}

static size_t predicate_rank(cg_view *view, cg_field field, cg_symbol predicate)
{
    const cg_strings listed = cg_view_profile(view)->fields[field];
    const cg_span iri = cg_snapshot_symbol(cg_view_snapshot(view), predicate);
    size_t rank = 0;
    while (rank < listed.count && !cg_span_equal(cg_span_of(listed.items[rank]), iri))
        rank++;
    return rank;
}

/* Two places for each of the profile's languages (itself, then its dialects), one for text in no
 * language, and the last for any other language. */
static size_t foreign_rank(cg_view *view)
{
    return 2 * cg_view_profile(view)->languages.count + 1;
}

static size_t language_rank(cg_view *view, cg_symbol tag)
{
    const cg_strings languages = cg_view_profile(view)->languages;
    const cg_span text = cg_snapshot_symbol(cg_view_snapshot(view), tag);
    if (!text.length || text.data[0] != '@')
        return foreign_rank(view) - 1;
    const cg_span given = cg_span_from(text, 1);
    for (size_t i = 0; i < languages.count; i++) {
        const cg_span wanted = cg_span_of(languages.items[i]);
        if (cg_span_equal(given, wanted))
            return 2 * i;
        if (cg_span_starts(given, wanted) && given.data[wanted.length] == '-')
            return 2 * i + 1;
    }
    return foreign_rank(view);
}

/* By the profile's order of predicates and then by text, never by the order of import. */
static bool is_preferred(cg_view *view, cg_field field, const cg_literal *a, const cg_literal *b)
{
    if (a->predicate == b->predicate)
        return cg_span_compare(a->text, b->text) < 0;
    const size_t rank = predicate_rank(view, field, a->predicate);
    return rank < predicate_rank(view, field, b->predicate);
}

/* The field's text in the best language; empty when there is none. */
static cg_span best_text(cg_view *view, cg_span literals, cg_field field, bool any_language)
{
    cg_literal best = {.text = {"", 0}};
    size_t best_rank = foreign_rank(view) - !any_language;
    for (cg_literal literal; take_field(view, &literals, field, &literal);) {
        literal.text = cg_text_trim(literal.text);
        const size_t rank = language_rank(view, literal.tag);
        if (!literal.text.length || rank > best_rank)
            continue;
        if (!best.text.length || rank < best_rank || is_preferred(view, field, &literal, &best)) {
            best = literal;
            best_rank = rank;
        }
    }
    return best.text;
}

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

void cg_entity_iri_name(const cg_profile *profile, cg_span iri, cg_buffer *out)
{
    const cg_span category = cg_span_of(profile->naming.category);
    cg_span name = cg_profile_local_name(profile, iri);
    if (name.length > category.length && cg_span_starts(name, category))
        name = cg_span_from(name, category.length);
    const size_t start = out->length;
    cg_text_unpercent(out, name);
    for (size_t i = start; i < out->length; i++)
        if (out->data[i] == '_')
            out->data[i] = ' ';
}

bool cg_entity_is_titled(const cg_profile *profile, cg_span iri)
{
    return profile->naming.titles && cg_span_starts(iri, cg_span_of(profile->naming.titles));
}

const char *cg_entity_label(cg_view *view, cg_node node, cg_arena *arena)
{
    const cg_profile *profile = cg_view_profile(view);
    const cg_span literals = literals_of(view, node);
    cg_span label = best_text(view, literals, CG_FIELD_LABEL, false);
    if (label.length)
        return keep_clean(arena, label, LONGEST_LABEL);
    const cg_span iri = cg_snapshot_iri(cg_view_snapshot(view), node);
    if (!cg_entity_is_titled(profile, iri)) {
        label = best_text(view, literals, CG_FIELD_LABEL, true);
        if (!label.length)
            label = best_text(view, literals, CG_FIELD_ALIAS, true);
    }
    cg_buffer spelt = {0};
    if (!label.length) {
        cg_entity_iri_name(profile, iri, &spelt);
        label = cg_text_trim(cg_buffer_view(&spelt));
    }
    arena->failed |= spelt.failed;
    const char *kept = keep_clean(arena, label.length ? label : iri, LONGEST_LABEL);
    cg_buffer_free(&spelt);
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
    if (profile->all_links)
        return NULL;
    if (cg_profile_shows(profile, traits, cg_view_allows_sensitive(view)))
        return cg_traits_commonplace(traits) ? "commonplace" : NULL;
    return reasons[cg_profile_standing(profile, traits)];
}

size_t cg_entity_link_count(cg_view *view, cg_node node)
{
    size_t count = 0;
    for (cg_links run = {0}; cg_snapshot_next_links(cg_view_snapshot(view), node, &run);)
        count += run.count;
    return count;
}

/* A month or a day: 0 while no source gives it, and -1 once two disagree. */
static int agree(int so_far, int given)
{
    if (!given || given == so_far)
        return so_far;
    return so_far ? -1 : given;
}

static cg_date read_date(cg_view *view, cg_span literals, cg_field field, cg_arena *arena)
{
    cg_date date = {0};
    cg_literal best = {0};
    for (cg_literal literal; take_field(view, &literals, field, &literal);) {
        cg_day day;
        if (!cg_day_parse(literal.text, &day))
            continue;
        if (day.month != 1 || day.day != 1) { /* sources pad a bare year to 1 January */
            date.month = agree(date.month, day.month);
            date.day = agree(date.day, day.day);
        }
        date.disputed |= date.known && day.year != date.year;
        if (!date.known || is_preferred(view, field, &literal, &best)) {
            best = literal;
            date.year = day.year;
        }
        date.known = true;
    }
    if (date.disputed || date.month < 0)
        date.month = 0;
    if (!date.month || date.day < 0)
        date.day = 0;
    date.predicate = best.predicate;
    date.literal = date.known ? cg_arena_copy(arena, best.text) : NULL;
    return date;
}

static bool read_degrees(cg_span text, double most, double *degrees)
{
    return cg_text_number(cg_text_trim(text), degrees) && fabs(*degrees) <= most;
}

/* A point on another globe starts with that globe's IRI, and so is refused. */
static bool read_point(cg_span text, cg_entity *entity)
{
    const bool wkt = text.length > 7 && (text.data[0] | 0x20) == 'p';
    const char *open = wkt ? memchr(text.data, '(', 7) : NULL;
    if (open && text.data[text.length - 1] == ')')
        text = cg_text_trim((cg_span){open + 1, (size_t)(text.data + text.length - open) - 2});
    const char *gap = memchr(text.data, ' ', text.length);
    if (!gap)
        return false;
    const cg_span first = {text.data, (size_t)(gap - text.data)};
    const cg_span second = cg_span_from(text, first.length);
    return read_degrees(wkt ? second : first, 90, &entity->latitude) &&
           read_degrees(wkt ? first : second, 180, &entity->longitude);
}

/* A point comes first: of several latitudes and longitudes, nothing says which go together. */
static bool read_position(cg_view *view, cg_span literals, cg_entity *entity)
{
    return read_point(best_text(view, literals, CG_FIELD_POINT, true), entity) ||
           (read_degrees(best_text(view, literals, CG_FIELD_LATITUDE, true), 90,
                         &entity->latitude) &&
            read_degrees(best_text(view, literals, CG_FIELD_LONGITUDE, true), 180,
                         &entity->longitude));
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
                (!best.text.data || is_preferred(view, CG_FIELD_PICTURE, &picture, &best))) {
                best.predicate = picture.predicate;
                best.text = cg_span_of(keep_clean(arena, picture.text, LONGEST_ADDRESS));
            }
        }
    }
    return best.text.data;
}

void cg_entity_locate(cg_view *view, cg_node node, cg_entity *entity)
{
    entity->located = read_position(view, literals_of(view, node), entity);
    if (!entity->located)
        entity->latitude = entity->longitude = 0;
}

cg_entity cg_entity_read(cg_view *view, cg_node node, cg_arena *arena)
{
    const cg_span literals = literals_of(view, node);
    const cg_span description = best_text(view, literals, CG_FIELD_DESCRIPTION, false);
    cg_entity entity = {.node = node, .kind = cg_entity_kind(view, node)};
    entity.iri = cg_arena_copy(arena, cg_snapshot_iri(cg_view_snapshot(view), node));
    entity.label = cg_entity_label(view, node, arena);
    if (description.length)
        entity.description = keep_clean(arena, description, LONGEST_DESCRIPTION);
    entity.picture = read_picture(view, node, arena);
    entity.birth = read_date(view, literals, CG_FIELD_BIRTH_DATE, arena);
    entity.death = read_date(view, literals, CG_FIELD_DEATH_DATE, arena);
    cg_entity_locate(view, node, &entity);
    return entity;
}
