#include "queries/filter.h"

#include <ctype.h>
#include <strings.h>

#include "base/text.h"
#include "queries/entity.h"

enum {
    FARTHEST_YEAR = 99999
};

/* An empty text leaves `year` as it is. */
static bool read_year(cg_span text, int *year)
{
    text = cg_text_trim(text);
    if (!text.length)
        return true;
    char *end = NULL;
    const long number = strtol(text.data, &end, 10);
    if (end == text.data || end > text.data + text.length || labs(number) > FARTHEST_YEAR)
        return false;
    const cg_span rest = cg_text_trim(cg_span_from(text, (size_t)(end - text.data)));
    const bool is_bc =
        number > 0 && rest.length >= 2 && strncasecmp(rest.data, "BCE", rest.length) == 0;
    *year = (int)(is_bc ? -number : number);
    return is_bc || !rest.length;
}

cg_status cg_era_parse(const char *text, cg_life *era, cg_error *error)
{
    *era = (cg_life){text != NULL, -FARTHEST_YEAR, FARTHEST_YEAR};
    if (!text)
        return CG_OK;
    const char *gap = strstr(text, "..");
    size_t gap_length = 2;
    if (!gap && *text && (gap = strchr(text + 1, '-')))
        gap_length = 1;
    const cg_span first = gap ? (cg_span){text, (size_t)(gap - text)} : cg_span_of(text);
    const cg_span last = gap ? cg_span_of(gap + gap_length) : first;
    if (!strpbrk(text, "0123456789") || !read_year(first, &era->first) ||
        !read_year(last, &era->last))
        return CG_FAIL(error, CG_BAD_INPUT,
                       "'%.60s' is no era; give years such as 1850..1900, 1900.. or 470BC..399BC",
                       text);
    if (era->first > era->last)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "the era '%.60s' ends before it starts; put the earlier year first", text);
    return CG_OK;
}

cg_span cg_relation_id(cg_view *view, cg_symbol relation)
{
    const cg_profile *profile = cg_view_profile(view);
    if (!profile->all_links)
        return cg_span_of(profile->relations[relation].id);
    return cg_profile_local_name(profile, cg_snapshot_symbol(cg_view_snapshot(view), relation));
}

static int plain(char letter)
{
    return letter == ' ' || letter == '-' ? '_' : tolower((unsigned char)letter);
}

/* "Doctoral advisor" and "doctoral-advisor" both stand for doctoral_advisor. */
static bool spells(cg_span typed, cg_span id)
{
    size_t at = 0;
    while (at < typed.length && at < id.length && plain(typed.data[at]) == plain(id.data[at]))
        at++;
    return at == typed.length && at == id.length;
}

static bool names_relation(cg_view *view, cg_span name, cg_symbol relation)
{
    const cg_profile *profile = cg_view_profile(view);
    if (spells(name, cg_relation_id(view, relation)))
        return true;
    if (profile->all_links)
        return cg_span_equal(name, cg_snapshot_symbol(cg_view_snapshot(view), relation));
    return spells(name, cg_span_of(profile->relations[relation].group));
}

/* As "married to" does "was married to". */
static bool ends_phrase(cg_span typed, const char *phrase)
{
    const cg_span whole = cg_span_of(phrase);
    return memchr(typed.data, ' ', typed.length) && typed.length <= whole.length &&
           spells(typed, cg_span_from(whole, whole.length - typed.length));
}

static cg_status refuse_name(cg_view *view, cg_span name, cg_error *error)
{
    const cg_profile *profile = cg_view_profile(view);
    const char *nearest = NULL;
    size_t least = 2;
    for (size_t i = 0; i < 2 * profile->relation_count; i++) {
        const cg_relation *relation = &profile->relations[i / 2];
        if (!nearest &&
            (ends_phrase(name, relation->forward) || ends_phrase(name, relation->backward)))
            nearest = relation->id;
        const char *word = i % 2 ? relation->id : relation->group;
        const size_t distance = word ? cg_text_distance(name, cg_span_of(word), least) : SIZE_MAX;
        if (distance < least + !nearest) {
            nearest = word;
            least = distance;
        }
    }
    return CG_FAIL(error, CG_BAD_INPUT,
                   "'%.*s' is no relation or group%s%s%s 'cluegraph relations' lists them",
                   CG_SPAN_ARGS(cg_text_cut(name, 80)), nearest ? "; did you mean '" : "",
                   nearest ? nearest : "", nearest ? "'?" : ";");
}

static cg_status mark_one(cg_view *view, cg_span name, bool value, bool *allowed, cg_error *error)
{
    bool is_known = false;
    for (cg_symbol relation = 0; name.length && relation < cg_view_relation_count(view); relation++)
        if (names_relation(view, name, relation)) {
            allowed[relation] = value;
            is_known = true;
        }
    return is_known ? CG_OK : refuse_name(view, name, error);
}

static cg_status mark(cg_view *view, cg_strings lists, bool value, bool *allowed, cg_error *error)
{
    for (size_t i = 0; i < lists.count; i++) {
        const char *rest = lists.items[i];
        do {
            const cg_span name = {rest, strcspn(rest, ",")};
            CG_TRY(mark_one(view, cg_text_trim(name), value, allowed, error));
            rest += name.length + strspn(rest + name.length, ", ");
        } while (*rest);
    }
    return CG_OK;
}

cg_status cg_filter_apply(const cg_filter *filter, cg_view *view, cg_error *error)
{
    cg_view_restrict(view, NULL);
    if (!filter->only.count && !filter->without.count)
        return CG_OK;
    const size_t count = cg_view_relation_count(view);
    bool *allowed = malloc(count + 1);
    if (!allowed)
        return CG_FAIL_MEMORY(error);
    memset(allowed, !filter->only.count, count);
    cg_status status = mark(view, filter->only, true, allowed, error);
    if (status == CG_OK)
        status = mark(view, filter->without, false, allowed, error);
    if (status == CG_OK)
        cg_view_restrict(view, allowed);
    free(allowed);
    return status;
}

bool cg_filter_admits(const cg_filter *filter, cg_view *view, cg_node node)
{
    for (size_t i = 0; i < filter->avoid.count; i++)
        if (filter->avoid.items[i] == node)
            return false;
    return !filter->era.known || cg_entity_kind(view, node) != CG_KIND_PERSON ||
           cg_lives_overlap(filter->era, cg_life_of(view, node));
}
