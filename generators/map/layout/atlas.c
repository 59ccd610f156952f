#include "generators/map/layout/atlas.h"

#include <stdlib.h>

#include "cluegraph/generators.h"
#include "generators/common.h"

#define LONGEST_DISTANCE 100000

static cg_range read_range(cg_json_field field, double least, double most)
{
    if (json_is_number(field.value) || json_is_string(field.value)) {
        const double only = cg_field_number(field, least, most);
        return (cg_range){only, only};
    }
    cg_field_object(field, "min max");
    cg_range range;
    range.min = cg_field_number(cg_field_member(field, "min"), least, most);
    range.max = cg_field_number(cg_field_member(field, "max"), least, most);
    if (range.min > range.max)
        cg_field_reject(field, "has a min above its max");
    return range;
}

static cg_range read_side(cg_json_field field)
{
    const cg_range given = read_range(field, 1, CG_WORLD_MAX_SIDE);
    const cg_range whole = {ceil(given.min), floor(given.max)};
    if (whole.min > whole.max)
        cg_field_reject(field, "allows no whole number of tiles");
    return whole;
}

static double read_share(cg_json_field field)
{
    return field.value ? cg_field_number(field, 0, 1) : 0.5;
}

static void read_place(cg_json_field node, const char *name, cg_atlas *story)
{
    cg_place *place = &story->places[story->place_count++];
    cg_field_object(node, "climate field continent position guessed iri");
    place->name = cg_arena_copy(node.reader->arena, cg_span_of(name));
    if (!*name || strlen(name) > CG_NAME_LIMIT)
        cg_field_reject(node, "needs a name of 1 to %d bytes", CG_NAME_LIMIT);
    place->guessed = cg_field_flag(cg_field_member(node, "guessed"), false);

    const cg_json_field climate = cg_field_member(node, "climate");
    if (climate.value)
        cg_field_object(climate, "temperature humidity");
    place->climate.temperature = read_share(cg_field_member(climate, "temperature"));
    place->climate.humidity = read_share(cg_field_member(climate, "humidity"));

    const cg_json_field position = cg_field_member(node, "position");
    story->positioned &= position.value != NULL;
    if (!position.value)
        return;
    cg_field_object(position, "x y");
    place->position.x = cg_field_number(cg_field_member(position, "x"), 0, CG_WORLD_MAX_SIDE);
    place->position.y = cg_field_number(cg_field_member(position, "y"), 0, CG_WORLD_MAX_SIDE);
}

static void read_restriction(cg_json_field field, const char *name, const char *const *places,
                             cg_atlas *story)
{
    cg_restriction *restriction = &story->restrictions[story->restriction_count++];
    cg_field_object(field, "first second dimensions typed km");
    restriction->name = cg_clean_line(field.reader->arena, name);
    restriction->first =
        cg_field_choice(cg_field_member(field, "first"), "nodes", places, story->place_count);
    restriction->second =
        cg_field_choice(cg_field_member(field, "second"), "nodes", places, story->place_count);
    restriction->distance = read_range(cg_field_member(field, "dimensions"), 0, LONGEST_DISTANCE);
    restriction->walkable = cg_field_flag(cg_field_member(field, "typed"), false);
    if (restriction->first == restriction->second)
        cg_field_reject(field, "has the same place as first and second");
}

void cg_groups_merge(size_t *groups, size_t count, size_t a, size_t b)
{
    const size_t kept = groups[a] < groups[b] ? groups[a] : groups[b];
    const size_t dropped = groups[a] + groups[b] - kept;
    for (size_t i = 0; i < count; i++)
        if (groups[i] == dropped)
            groups[i] = kept;
}

/* Places with the same name under `key` form a group. One without a name joins the places that its
 * restrictions lead to: all of them, or the walkable ones. */
static void find_groups(cg_json_field nodes, const cg_atlas *story, const char *key, bool by_foot,
                        size_t *groups)
{
    const char *names[CG_WORLD_MAX_PLACES] = {0};
    for (size_t i = 0; i < story->place_count; i++) {
        const cg_json_field name =
            cg_field_member(cg_field_member(nodes, story->places[i].name), key);
        names[i] = name.value ? cg_field_name(name) : NULL;
        groups[i] = i;
        for (size_t j = 0; j < i && names[i]; j++)
            if (names[j] && strcmp(names[i], names[j]) == 0)
                groups[i] = groups[j];
    }
    for (size_t i = 0; i < story->restriction_count; i++) {
        const cg_restriction *link = &story->restrictions[i];
        const size_t a = groups[link->first];
        const size_t b = groups[link->second];
        const char *name = names[a] ? names[a] : names[b];
        if ((names[a] && names[b]) || (by_foot && !link->walkable))
            continue;
        names[a] = names[b] = name;
        cg_groups_merge(groups, story->place_count, link->first, link->second);
    }
}

static void group_places(cg_json_field nodes, cg_atlas *story)
{
    size_t fields[CG_WORLD_MAX_PLACES] = {0};
    size_t continents[CG_WORLD_MAX_PLACES] = {0};
    find_groups(nodes, story, "field", true, fields);
    find_groups(nodes, story, "continent", false, continents);
    for (size_t i = 0; i < story->place_count; i++) {
        story->places[i].field = fields[i];
        story->places[i].continent = continents[i];
    }
}

static void read_dimensions(cg_json_field dimensions, cg_atlas *story)
{
    cg_field_object(dimensions, "width height");
    story->width = read_side(cg_field_member(dimensions, "width"));
    story->height = read_side(cg_field_member(dimensions, "height"));
    if (story->width.max * story->height.max < (double)story->place_count)
        cg_field_reject(dimensions, "leave fewer tiles than there are places");
}

static int compare_keys(const void *a, const void *b)
{
    return strverscmp(*(const char *const *)a, *(const char *const *)b);
}

/* Sorted, since tools that rewrite JSON reorder its keys, and that must not change the map. */
static const char **keys_of(cg_json_field table)
{
    const char **keys =
        CG_NEW(table.reader->arena, const char *, json_object_size(table.value) + 1);
    if (!keys)
        return NULL;
    size_t count = 0;
    for (void *it = json_object_iter(table.value); it; it = json_object_iter_next(table.value, it))
        keys[count++] = json_object_iter_key(it);
    qsort((void *)keys, count, sizeof *keys, compare_keys);
    return keys;
}

cg_status cg_atlas_read(json_t *root, cg_arena *arena, const cg_monitor *monitor, cg_atlas *story,
                        cg_error *error)
{
    cg_json_reader reader = {"story", arena, monitor, error, CG_OK};
    const cg_json_field top = cg_field_root(&reader, root);
    cg_field_object(top, "dimensions nodes restrictions title seed credits");
    const cg_json_field title = cg_field_member(top, "title");
    const cg_json_field nodes = cg_field_member(top, "nodes");
    const cg_json_field restrictions = cg_field_member(top, "restrictions");
    *story = (cg_atlas){.positioned = true, .title = title.value ? cg_field_name(title) : NULL};
    story->credits = cg_credits_of(root, arena);
    const size_t place_count = cg_field_table(nodes, 1, CG_WORLD_MAX_PLACES);
    const size_t restriction_count = cg_field_table(restrictions, 0, CG_WORLD_MAX_RESTRICTIONS);
    story->places = CG_NEW(arena, cg_place, place_count + 1);
    story->restrictions = CG_NEW(arena, cg_restriction, restriction_count + 1);
    const char **places = keys_of(nodes);
    const char **links = keys_of(restrictions);
    CG_TRY(cg_reader_finish(&reader));

    for (size_t i = 0; i < place_count; i++)
        read_place(cg_field_member(nodes, places[i]), places[i], story);
    for (size_t i = 0; i < restriction_count; i++)
        read_restriction(cg_field_member(restrictions, links[i]), links[i], places, story);
    read_dimensions(cg_field_member(top, "dimensions"), story);
    group_places(nodes, story);
    return cg_reader_finish(&reader);
}
