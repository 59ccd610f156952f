#include "generators/earth/region.h"

#include <strings.h>

#include "base/data.h"
#include "base/text.h"

#define NARROWEST_BOX 0.01 /* in degrees */
#define LEAST_MARGIN 4.0
#define MOST_SUGGESTIONS 6
#define BOX_FORM "give south,west,north,east in degrees, such as 54.4,8,58,13"

/* Taken as the user wrote it: an eastern edge below the western one lies past longitude 180. */
static cg_bounds bounds_of(const double sides[4])
{
    return (cg_bounds){sides[0], sides[1], sides[2], sides[3] + (sides[3] < sides[1] ? 360 : 0)};
}

static cg_status read_box(const char *text, cg_region *region, cg_error *error)
{
    static const char gaps[] = ",; \t";
    double sides[4];
    const char *rest = text;
    for (size_t i = 0; i < CG_COUNT(sides); i++) {
        rest += strspn(rest, gaps);
        const cg_span number = {rest, strcspn(rest, gaps)};
        rest += number.length;
        if (!cg_text_number(number, &sides[i]) || (i == 3 && rest[strspn(rest, gaps)]))
            return CG_FAIL(error, CG_BAD_INPUT, "the region '%.80s' is not four numbers; " BOX_FORM,
                           text);
    }
    const cg_bounds box = bounds_of(sides);
    const char *fault = box.south < -90 || box.north > 90 ? "has a latitude beyond 90"
                        : fabs(sides[1]) > 360 || fabs(sides[3]) > 360 || box.east - box.west > 360
                            ? "is wider than the globe"
                        : box.north < box.south ? "has its south above its north"
                        : fmin(box.north - box.south, box.east - box.west) < NARROWEST_BOX
                            ? "is narrower than 0.01 degrees"
                            : NULL;
    if (fault)
        return CG_FAIL(error, CG_BAD_INPUT, "the region '%.80s' %s; " BOX_FORM, text, fault);
    *region = (cg_region){.bounds = box, .exact = true};
    return CG_OK;
}

/* The form in which names are compared, without a leading article. */
static cg_span folded(const char *name, cg_buffer *room)
{
    cg_buffer_truncate(room, 0);
    cg_text_fold(room, cg_span_of(name + (strncasecmp(name, "the ", 4) == 0 ? 4 : 0)));
    return cg_buffer_view(room);
}

/* The fewest edits from `wanted` to one of a region's names; a part of a name counts as one. */
static size_t edits_to(const json_t *region, cg_span wanted, cg_buffer *room)
{
    const json_t *aliases = json_object_get(region, "also");
    size_t fewest = SIZE_MAX;
    for (size_t i = 0; i <= json_array_size(aliases); i++) {
        const char *alias = json_string_value(json_array_get(aliases, i));
        const cg_span name = folded(alias ? alias : cg_json_text(region, "name"), room);
        size_t edits = cg_text_distance(name, wanted, 2);
        if (edits && name.length <= 3)
            continue;
        if (edits > 1 && wanted.length > 3 && strstr(name.data, wanted.data))
            edits = 1;
        fewest = edits < fewest ? edits : fewest;
    }
    return fewest;
}

static void take_region(const json_t *found, cg_arena *arena, cg_region *region)
{
    double sides[4];
    for (size_t i = 0; i < CG_COUNT(sides); i++)
        sides[i] = json_number_value(json_array_get(json_object_get(found, "box"), i));
    json_t *countries = json_object_get(found, "countries");
    *region = (cg_region){cg_clean_line(arena, cg_json_text(found, "name")), bounds_of(sides),
                          false, json_array_size(countries) ? json_incref(countries) : NULL};
}

static cg_status find_name(const json_t *regions, const char *text, cg_arena *arena,
                           cg_region *region, cg_error *error)
{
    cg_buffer wanted = {0};
    cg_buffer room = {0};
    cg_buffer near = {0};
    const cg_span name = folded(text, &wanted);
    const json_t *found = NULL;
    for (size_t edits = 0, shown = 0; edits <= 2 && !found && !shown; edits++)
        for (size_t i = 0; i < json_array_size(regions) && !found && shown < MOST_SUGGESTIONS;
             i++) {
            const json_t *it = json_array_get(regions, i);
            if (edits_to(it, name, &room) != edits)
                continue;
            found = edits ? NULL : it;
            cg_buffer_format(&near, "%s%s", shown++ ? " or " : " Did you mean ",
                             cg_json_text(it, "name"));
        }
    cg_status status = wanted.failed || room.failed || near.failed ? CG_FAIL_MEMORY(error) : CG_OK;
    if (status == CG_OK && found)
        take_region(found, arena, region);
    else if (status == CG_OK)
        status = CG_FAIL(error, CG_UNKNOWN_NAME,
                         "no region is named '%.80s'.%s%s Name a country, a continent or the world "
                         "in English, or " BOX_FORM,
                         text, cg_buffer_string(&near), near.length ? "?" : "");
    cg_buffer_free(&wanted);
    cg_buffer_free(&room);
    cg_buffer_free(&near);
    return status;
}

cg_status cg_region_read(const char *text, cg_arena *arena, cg_region *region, cg_error *error)
{
    text += strspn(text, " ");
    if (strspn(text, "+-.0123456789"))
        return read_box(text, region, error);
    json_t *regions = NULL;
    CG_TRY(cg_json_parse(cg_data("earth/regions.json"), "regions.json", &regions, error));
    const cg_status status = find_name(regions, text, arena, region, error);
    json_decref(regions);
    return status;
}

/* A box of that middle and those sides, moved or cut to stay on the globe. */
static cg_bounds centred(cg_position middle, double width, double height)
{
    const double half = fmin(height, 180) / 2;
    const double latitude = cg_clamp(middle.latitude, half - 90, 90 - half);
    if (width >= 360)
        return (cg_bounds){latitude - half, -180, latitude + half, 180};
    return (cg_bounds){latitude - half, middle.longitude - width / 2, latitude + half,
                       middle.longitude + width / 2};
}

static cg_position middle_of(cg_bounds box)
{
    return (cg_position){(box.south + box.north) / 2, (box.west + box.east) / 2};
}

cg_bounds cg_bounds_around(const cg_position *positions, size_t count)
{
    const double west = cg_geo_western_edge(positions, count);
    cg_bounds box = {90, west, -90, west};
    for (size_t i = 0; i < count; i++) {
        box.south = fmin(box.south, positions[i].latitude);
        box.north = fmax(box.north, positions[i].latitude);
        box.east = fmax(box.east, west + cg_geo_degrees_east(west, positions[i].longitude));
    }
    const cg_point size = {box.east - box.west, box.north - box.south};
    const double margin = cg_clamp(fmax(size.x, size.y) / 8, LEAST_MARGIN, 12);
    return centred(middle_of(box), size.x + 2 * margin, fmax(size.y, size.x / 4) + 2 * margin);
}

cg_bounds cg_bounds_widened(cg_bounds bounds, double aspect)
{
    const double stretch = aspect / cg_bounds_aspect(bounds);
    if (bounds.east - bounds.west >= 360)
        return bounds;
    return centred(middle_of(bounds), (bounds.east - bounds.west) * fmax(1, stretch),
                   (bounds.north - bounds.south) * fmax(1, 1 / stretch));
}
