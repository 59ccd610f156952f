#include "graph/view/fields.h"

#include <math.h>

#include "base/dates.h"
#include "base/text.h"
#include "graph/view/private.h"

static bool fills(cg_view *view, cg_symbol predicate, cg_field field)
{
    return cg_predicate_cache_meaning(&view->predicates, predicate).fields & 1U << field;
}

bool cg_view_take_field(cg_view *view, cg_span *literals, cg_field field, cg_literal *literal)
{
    while (cg_literal_take(literals, literal))
        if (fills(view, literal->predicate, field))
            return true;
    return false;
}

bool cg_view_prefers(cg_view *view, const cg_literal *a, const cg_literal *b)
{
    const int order =
        cg_view_meaning(view, a->predicate).rank - cg_view_meaning(view, b->predicate).rank;
    return (order ? order : cg_span_compare(a->text, b->text)) < 0;
}

/* Two ranks for each of the profile's languages (itself, then its dialects), one for text in no
 * language, and this last one for any other language. */
static size_t foreign_rank(const cg_view *view)
{
    return 2 * view->profile->languages.count + 1;
}

static size_t language_rank(cg_view *view, cg_symbol tag)
{
    const cg_strings languages = view->profile->languages;
    const cg_span text = cg_snapshot_symbol(view->snapshot, tag);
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

cg_span cg_view_text(cg_view *view, cg_span literals, cg_field field, bool any_language)
{
    cg_literal best = {.text = {"", 0}};
    size_t best_rank = foreign_rank(view) - !any_language;
    for (cg_literal literal; cg_view_take_field(view, &literals, field, &literal);) {
        literal.text = cg_text_trim(literal.text);
        const size_t rank = language_rank(view, literal.tag);
        if (!literal.text.length || rank > best_rank)
            continue;
        if (!best.text.length || rank < best_rank || cg_view_prefers(view, &literal, &best)) {
            best = literal;
            best_rank = rank;
        }
    }
    return best.text;
}

cg_span cg_view_text_in(cg_view *view, cg_span literals, cg_field field, cg_span language)
{
    cg_literal best = {.text = {"", 0}};
    for (cg_literal literal;
         language.length && cg_view_take_field(view, &literals, field, &literal);) {
        const cg_span tag = cg_snapshot_symbol(view->snapshot, literal.tag);
        if (tag.length && cg_span_equal(cg_span_from(tag, 1), language) &&
            (!best.text.length || cg_view_prefers(view, &literal, &best)))
            best = literal;
    }
    return cg_text_trim(best.text);
}

bool cg_view_name_from_parts(cg_view *view, cg_span literals, cg_buffer *out)
{
    if (!view->profile->fields[CG_FIELD_FAMILY_NAME].count)
        return false;
    const cg_span given = cg_view_text(view, literals, CG_FIELD_GIVEN_NAME, true);
    const cg_span family = cg_view_text(view, literals, CG_FIELD_FAMILY_NAME, true);
    cg_buffer_span(out, given);
    cg_buffer_text(out, given.length && family.length ? " " : "");
    cg_buffer_span(out, family);
    return given.length || family.length;
}

bool cg_view_stated_name(cg_view *view, cg_node node, cg_buffer *out)
{
    const cg_span literals = cg_view_literals(view, node);
    if (!literals.length)
        return false;
    const cg_span iri = cg_snapshot_iri(view->snapshot, node);
    cg_span name =
        cg_view_text_in(view, literals, CG_FIELD_LABEL, cg_profile_edition(view->profile, iri));
    const bool titled = cg_profile_is_titled(view->profile, iri);
    if (!name.length)
        name = cg_view_text(view, literals, CG_FIELD_LABEL, !titled);
    if (!name.length && !titled && cg_view_name_from_parts(view, literals, out))
        return true;
    if (!name.length && !titled)
        name = cg_view_text(view, literals, CG_FIELD_ALIAS, true);
    cg_buffer_span(out, name);
    return name.length > 0;
}

static bool read_degrees(cg_span text, double most, double *degrees)
{
    return cg_text_number(cg_text_trim(text), degrees) && fabs(*degrees) <= most;
}

/* A point on another globe starts with that globe's IRI, and so is refused. */
static bool read_point(cg_span text, double *latitude, double *longitude)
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
    return read_degrees(wkt ? second : first, 90, latitude) &&
           read_degrees(wkt ? first : second, 180, longitude);
}

/* A point comes first: of several latitudes and longitudes, nothing says which go together. */
bool cg_view_position(cg_view *view, cg_span literals, double *latitude, double *longitude)
{
    return read_point(cg_view_text(view, literals, CG_FIELD_POINT, true), latitude, longitude) ||
           (read_degrees(cg_view_text(view, literals, CG_FIELD_LATITUDE, true), 90, latitude) &&
            read_degrees(cg_view_text(view, literals, CG_FIELD_LONGITUDE, true), 180, longitude));
}

/* A date on its way: a month or a day is 0 while no source gives it, and -1 once two disagree. */
typedef struct {
    cg_date date;
    cg_literal best;
    cg_node person;
    cg_field field;
} date_reading;

static int agree(int so_far, int given)
{
    if (!given || given == so_far)
        return so_far;
    return so_far ? -1 : given;
}

/* Sources pad a year to 1 January, and likewise a decade (1910) or a century (1901 or 2000). */
static void widen(cg_date *date, cg_day day)
{
    int earliest = day.year;
    int latest = day.year;
    if (day.month == 1 && day.day == 1) {
        const int in_century = abs(day.year) % 100;
        earliest -= in_century == 0 ? 99 : 0;
        latest += in_century == 1 ? 99 : in_century % 10 == 0 ? 9 : 0;
    }
    if (!date->known || earliest < date->earliest_year)
        date->earliest_year = earliest;
    if (!date->known || latest > date->latest_year)
        date->latest_year = latest;
}

static void add_date(cg_view *view, const cg_literal *literal, date_reading *reading)
{
    cg_date *date = &reading->date;
    cg_day day;
    const bool parsed = fills(view, literal->predicate, CG_FIELD_YEAR_ZERO)
                            ? cg_day_parse_astronomical(literal->text, &day)
                            : cg_day_parse(literal->text, &day);
    if (parsed && view->overlay &&
        cg_overlay_removes_date(view->overlay, reading->person, reading->field, day))
        return;
    date->happened |= cg_text_trim(literal->text).length > 0;
    if (!parsed)
        return;
    if (day.month != 1 || day.day != 1) {
        date->month = agree(date->month, day.month);
        date->day = agree(date->day, day.day);
    }
    widen(date, day);
    date->disputed |= date->known && day.year != date->year;
    if (!date->known || cg_view_prefers(view, literal, &reading->best)) {
        reading->best = *literal;
        date->year = day.year;
    }
    date->known = true;
}

static void add_dates(cg_view *view, cg_node node, cg_field field, date_reading *reading)
{
    cg_span literals = cg_view_literals(view, node);
    for (cg_literal literal; cg_view_take_field(view, &literals, field, &literal);)
        add_date(view, &literal, reading);
}

/* A date of unknown value is a link to a blank or made-up node. An event holds its own date. */
static void add_linked_dates(cg_view *view, cg_node node, cg_field field, date_reading *reading)
{
    const cg_field event =
        field == CG_FIELD_BIRTH_DATE ? CG_FIELD_BIRTH_EVENT : CG_FIELD_DEATH_EVENT;
    for (cg_links run = {0}; cg_snapshot_next_links(view->snapshot, node, &run);) {
        for (size_t i = 0; i < run.count; i++) {
            const cg_link link = run.items[i];
            const uint32_t fields = cg_view_meaning(view, cg_link_predicate(link)).fields;
            if (cg_link_incoming(link) || !(fields & (1U << field | 1U << event)))
                continue;
            reading->date.happened = true;
            if (fields & 1U << event)
                add_dates(view, link.node, CG_FIELD_EVENT_DATE, reading);
        }
    }
}

static date_reading read_date(cg_view *view, cg_node node, cg_field field, bool with_links)
{
    date_reading reading = {.person = node, .field = field};
    add_dates(view, node, field, &reading);
    if (!reading.date.known && with_links)
        add_linked_dates(view, node, field, &reading);
    return reading;
}

cg_date cg_view_date(cg_view *view, cg_node node, cg_field field, cg_arena *arena)
{
    const bool is_person = cg_traits_kind(cg_view_traits(view, node)) == CG_KIND_PERSON;
    const date_reading reading = read_date(view, node, field, is_person);
    cg_date date = reading.date;
    if (date.disputed || date.month < 0)
        date.month = 0;
    if (!date.month || date.day < 0)
        date.day = 0;
    date.correction = view->overlay ? cg_overlay_added_date(view->overlay, node, field) : 0;
    date.predicate = reading.best.predicate;
    date.literal = date.known && arena ? cg_arena_copy(arena, reading.best.text) : NULL;
    return date;
}

static int doubt_of(cg_date date)
{
    return date.latest_year - date.earliest_year;
}

static cg_years read_years(cg_view *view, cg_node node)
{
    const bool has_events = view->profile->fields[CG_FIELD_BIRTH_EVENT].count > 0;
    const cg_date birth = read_date(view, node, CG_FIELD_BIRTH_DATE, has_events).date;
    const cg_date death = read_date(view, node, CG_FIELD_DEATH_DATE, has_events).date;
    const int doubt = doubt_of(birth) > doubt_of(death) ? doubt_of(birth) : doubt_of(death);
    return (cg_years){(int16_t)birth.year, (int16_t)death.year, (int16_t)doubt};
}

cg_years cg_view_years(cg_view *view, cg_node node)
{
    cg_node_memo *memo = cg_view_memo(view, node);
    if (!memo->has_years) {
        memo->years = read_years(view, node);
        const cg_merges twins = cg_view_merged_into(view, node);
        for (size_t i = 0; i < twins.count && !memo->years.birth && !memo->years.death; i++)
            memo->years = read_years(view, (cg_node)twins.items[i]);
        memo->has_years = true;
    }
    return memo->years;
}
