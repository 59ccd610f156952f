/* A story is flat, or nested as Atlas Chronicle's own are: continents hold fields, and fields hold
 * places. Either becomes one list of places. A restriction on a field or a continent applies to its
 * hub, the place in it that the most restrictions name. */
#include "generators/map/layout/atlas.h"

#include <stdlib.h>

#include "cluegraph/generators.h"
#include "generators/common.h"

#define LONGEST_DISTANCE 100000
#define DEFAULT_SIDE 40
#define REACH_PER_SIDE 0.7

typedef struct {
    cg_atlas *story;
    cg_climate climate; /* of a place that has none */
    const char *fields[CG_WORLD_MAX_PLACES];
    const char *continents[CG_WORLD_MAX_PLACES];
    size_t joined[CG_WORLD_MAX_PLACES]; /* the groups that restrictions make */
    size_t degrees[CG_WORLD_MAX_PLACES];
} builder;

/* The world, a continent or a field. */
typedef struct {
    const char *key;
    const char *continent; /* these two are NULL until a level names them */
    const char *field;
    cg_range width; /* 0 when it is not given */
    cg_range height;
    double reach;
    size_t hub;
} level;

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

static void read_dimensions(cg_json_field dimensions, level *it)
{
    cg_field_object(dimensions, "width height aspect rigid");
    it->width = read_side(cg_field_member(dimensions, "width"));
    it->height = read_side(cg_field_member(dimensions, "height"));
}

static bool has_room(cg_json_field field, size_t count, size_t most, const char *things)
{
    cg_json_reader *reader = field.reader;
    if (count == most && reader->status == CG_OK)
        reader->status =
            CG_FAIL(reader->error, CG_LIMIT, "in the story, %s is past the limit of %zu %s in all",
                    field.path, most, things);
    return count < most;
}

static const char *name_or(cg_json_field field, const char *otherwise)
{
    return field.value ? cg_field_name(field) : otherwise;
}

/* The story's count of places when none has that name. */
static size_t find_place(const cg_atlas *story, const char *name)
{
    size_t i = 0;
    while (i < story->place_count && strcmp(story->places[i].name, name) != 0)
        i++;
    return i;
}

/* Two fields may use one key, and the second is then "FIELD/KEY". */
static const char *unique_name(const cg_atlas *story, const level *parent, const char *key,
                               cg_arena *arena)
{
    const char *name = cg_arena_copy(arena, cg_span_of(key));
    while (!arena->failed && find_place(story, name) < story->place_count)
        name = cg_arena_format(arena, "%s/%s", parent->key, name);
    return name;
}

static void read_position(cg_json_field position, cg_atlas *story, cg_place *place)
{
    story->positioned &= position.value != NULL;
    if (!position.value)
        return;
    cg_field_object(position, "x y");
    place->position.x = cg_field_number(cg_field_member(position, "x"), 0, CG_WORLD_MAX_SIDE);
    place->position.y = cg_field_number(cg_field_member(position, "y"), 0, CG_WORLD_MAX_SIDE);
}

static size_t read_place(builder *b, cg_json_field node, const char *key, const level *parent)
{
    cg_atlas *story = b->story;
    const size_t index = story->place_count;
    if (!has_room(node, index, CG_WORLD_MAX_PLACES, "places"))
        return 0;
    cg_place *place = &story->places[index];
    cg_field_object(node, "name climate terrain field continent position guessed iri");
    if (!*key || strlen(key) > CG_NAME_LIMIT)
        cg_field_reject(node, "needs a name of 1 to %d bytes", CG_NAME_LIMIT);
    place->name = unique_name(story, parent, key, node.reader->arena);
    place->label = name_or(cg_field_member(node, "name"), NULL);
    place->terrain_name = name_or(cg_field_member(node, "terrain"), NULL);
    place->guessed = cg_field_flag(cg_field_member(node, "guessed"), false);
    place->climate = cg_climate_read(cg_field_member(node, "climate"), b->climate);
    place->reach = parent->reach;
    read_position(cg_field_member(node, "position"), story, place);
    b->fields[index] = name_or(cg_field_member(node, "field"), parent->field);
    b->continents[index] = name_or(cg_field_member(node, "continent"), parent->continent);
    b->joined[index] = index;
    return story->place_count++;
}

static void add_restriction(builder *b, cg_restriction it)
{
    b->story->restrictions[b->story->restriction_count++] = it;
    cg_groups_merge(b->joined, b->story->place_count, it.first, it.second);
}

/* The nodes of one level, and the place that stands for each. */
typedef struct {
    const char **keys;
    size_t *places;
    size_t count;
} node_list;

/* A node of the restriction's own level, or else any place that has been read. */
static size_t read_end(const builder *b, cg_json_field end, const node_list *nodes)
{
    const char *name = cg_span_of(json_string_value(end.value)).data;
    size_t place = find_place(b->story, name);
    for (size_t i = 0; i < nodes->count; i++)
        place = strcmp(nodes->keys[i], name) == 0 ? nodes->places[i] : place;
    return place < b->story->place_count
               ? place
               : nodes->places[cg_field_choice(end, "nodes", nodes->keys, nodes->count)];
}

static void read_restriction(builder *b, cg_json_field field, const char *name,
                             const node_list *nodes)
{
    if (!has_room(field, b->story->restriction_count, CG_WORLD_MAX_RESTRICTIONS, "restrictions"))
        return;
    cg_field_object(field, "first second dimensions typed km sections");
    cg_restriction it = {.name = cg_clean_line(field.reader->arena, name)};
    it.first = read_end(b, cg_field_member(field, "first"), nodes);
    it.second = read_end(b, cg_field_member(field, "second"), nodes);
    it.distance = read_range(cg_field_member(field, "dimensions"), 0, LONGEST_DISTANCE);
    it.walkable = cg_field_flag(cg_field_member(field, "typed"), false);
    if (it.first == it.second)
        cg_field_reject(field, "has the same place as first and second");
    b->degrees[it.first]++;
    b->degrees[it.second]++;
    add_restriction(b, it);
}

void cg_groups_merge(size_t *groups, size_t count, size_t a, size_t b)
{
    const size_t kept = groups[a] < groups[b] ? groups[a] : groups[b];
    const size_t dropped = groups[a] + groups[b] - kept;
    for (size_t i = 0; i < count; i++)
        if (groups[i] == dropped)
            groups[i] = kept;
}

/* Places with the same name form a group. One without a name joins the places that its
 * restrictions lead to: all of them, or the walkable ones. */
static void find_groups(const cg_atlas *story, const char **names, bool by_foot, size_t *groups)
{
    for (size_t i = 0; i < story->place_count; i++) {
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

static void group_places(builder *b)
{
    cg_atlas *story = b->story;
    size_t fields[CG_WORLD_MAX_PLACES] = {0};
    size_t continents[CG_WORLD_MAX_PLACES] = {0};
    find_groups(story, b->fields, true, fields);
    find_groups(story, b->continents, false, continents);
    for (size_t i = 0; i < story->place_count; i++) {
        story->places[i].field = fields[i];
        story->places[i].continent = continents[i];
    }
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

/* A place with a fixed terrain is the hub only when there is no other. */
static size_t choose_hub(const builder *b, const node_list *nodes)
{
    size_t hub = nodes->places[0];
    for (const size_t *it = nodes->places; it < nodes->places + nodes->count; it++) {
        const bool is_fixed = b->story->places[*it].terrain_name;
        const bool hub_is_fixed = b->story->places[hub].terrain_name;
        if (is_fixed != hub_is_fixed ? hub_is_fixed : b->degrees[*it] > b->degrees[hub])
            hub = *it;
    }
    return hub;
}

/* Nodes that no restriction ties to the hub would otherwise drift out of their field or continent.
 */
static void tie_to_hub(builder *b, const level *it, const node_list *nodes, cg_arena *arena)
{
    const double radius = fmin(it->width.max, it->height.max) / 2;
    const cg_range within = {0, fmax(it->reach ? fmin(radius, it->reach) : radius, 2)};
    for (const size_t *place = nodes->places; place < nodes->places + nodes->count; place++)
        if (b->joined[*place] != b->joined[it->hub] &&
            b->story->restriction_count < CG_WORLD_MAX_RESTRICTIONS)
            add_restriction(b, (cg_restriction){cg_arena_format(arena, "within %s", it->key),
                                                it->hub, *place, within, false});
}

/* A side that holds `count` parts, in a square if they are alike, and the longest distance. */
static cg_range side_holding(cg_range largest, size_t count, double distance)
{
    const double parts = sqrt((double)count) * (count > 1 ? 1.25 : 1);
    const double least = distance ? distance + largest.min : 0;
    return (cg_range){fmin(ceil(fmax(largest.min * parts, least)), CG_WORLD_MAX_SIDE),
                      fmin(ceil(fmax(largest.max * parts, least)), CG_WORLD_MAX_SIDE)};
}

static void read_level(builder *b, cg_json_field node, level *it);

/* `largest` grows to the node's dimensions. Gives the place that stands for the node. */
static size_t read_node(builder *b, cg_json_field node, const char *key, const level *parent,
                        level *largest)
{
    if (!cg_field_member(node, "nodes").value)
        return read_place(b, node, key, parent);
    if (parent->field) {
        cg_field_reject(node,
                        "has nodes of its own, but the levels are continent, field and place");
        return 0;
    }
    level it = {.key = cg_clean_line(node.reader->arena, key),
                .continent = parent->continent ? parent->continent : node.path,
                .field = parent->continent ? node.path : NULL,
                .reach = parent->reach};
    cg_field_object(node, "name dimensions nodes restrictions");
    if (cg_field_member(node, "dimensions").value) {
        read_dimensions(cg_field_member(node, "dimensions"), &it);
        it.reach = REACH_PER_SIDE * fmax(it.width.max, it.height.max);
    }
    read_level(b, node, &it);
    largest->width = it.width.max > largest->width.max ? it.width : largest->width;
    largest->height = it.height.max > largest->height.max ? it.height : largest->height;
    return it.hub;
}

static void read_level(builder *b, cg_json_field node, level *it)
{
    cg_json_reader *reader = node.reader;
    const cg_json_field table = cg_field_member(node, "nodes");
    const cg_json_field restrictions = cg_field_member(node, "restrictions");
    node_list nodes = {.count = cg_field_table(table, 1, CG_WORLD_MAX_PLACES)};
    const size_t restriction_count = cg_field_table(restrictions, 0, CG_WORLD_MAX_RESTRICTIONS);
    nodes.places = CG_NEW(reader->arena, size_t, nodes.count + 1);
    nodes.keys = keys_of(table);
    const char **links = keys_of(restrictions);
    if (reader->status != CG_OK || reader->arena->failed)
        return;
    level largest = {0};
    for (size_t i = 0; i < nodes.count; i++)
        nodes.places[i] =
            read_node(b, cg_field_member(table, nodes.keys[i]), nodes.keys[i], it, &largest);
    double longest = 0;
    for (size_t i = 0; i < restriction_count && reader->status == CG_OK; i++) {
        read_restriction(b, cg_field_member(restrictions, links[i]), links[i], &nodes);
        longest =
            fmax(longest, b->story->restrictions[b->story->restriction_count - 1].distance.min);
    }
    const cg_range usual = {DEFAULT_SIDE, DEFAULT_SIDE};
    const size_t parts = largest.width.max ? nodes.count : 1;
    if (!it->width.max) {
        it->width = side_holding(largest.width.max ? largest.width : usual, parts, longest);
        it->height = side_holding(largest.width.max ? largest.height : usual, parts, longest);
    }
    it->hub = choose_hub(b, &nodes);
    if (it->continent)
        tie_to_hub(b, it, &nodes, reader->arena);
}

static bool is_nested(const json_t *root)
{
    const char *key = NULL;
    json_t *node = NULL;
    json_object_foreach (json_object_get(root, "nodes"), key, node)
        if (json_object_get(node, "nodes"))
            return true;
    return false;
}

cg_status cg_atlas_read(json_t *root, cg_arena *arena, const cg_monitor *monitor, cg_atlas *story,
                        cg_error *error)
{
    cg_json_reader reader = {"story", arena, monitor, error, CG_OK};
    const cg_json_field top = cg_field_root(&reader, root);
    cg_field_object(top, "dimensions nodes restrictions statistics title seed credits");
    const cg_json_field statistics = cg_field_member(top, "statistics");
    if (statistics.value)
        cg_field_object(statistics, "dimensions climate terrain-types");
    *story = (cg_atlas){.positioned = true, .title = name_or(cg_field_member(top, "title"), NULL)};
    story->credits = cg_credits_of(root, arena);
    story->places = CG_NEW(arena, cg_place, CG_WORLD_MAX_PLACES);
    story->restrictions = CG_NEW(arena, cg_restriction, CG_WORLD_MAX_RESTRICTIONS);
    CG_TRY(cg_reader_finish(&reader));

    builder b = {story, .climate = cg_climate_read(cg_field_member(statistics, "climate"),
                                                   (cg_climate){0.5, 0.5})};
    const cg_json_field dimensions = cg_field_member(
        cg_field_member(statistics, "dimensions").value ? statistics : top, "dimensions");
    level world = {.key = "world"};
    read_level(&b, top, &world);
    if (dimensions.value || !is_nested(root))
        read_dimensions(dimensions, &world);
    story->width = world.width;
    story->height = world.height;
    if (story->width.max * story->height.max < (double)story->place_count)
        cg_field_reject(dimensions, "leave fewer tiles than there are places");
    CG_TRY(cg_reader_finish(&reader));
    group_places(&b);
    return CG_OK;
}
