/* Reads a plot's objects and their dialogue. */
#include "documents/plot_fields.h"

#include "base/json_schema.h"

const char *cg_plot_type_name(cg_plot_type type)
{
    static const char *const names[] = {"city", "building", "person", "item"};
    return names[type];
}

const char *cg_plot_lock_text(cg_plot_lock lock)
{
    static const char *const texts[] = {"The door is locked.", "The way in is chained shut.",
                                        "It is too dark to see."};
    return texts[lock];
}

bool cg_plot_list_has(cg_plot_list list, size_t index)
{
    for (size_t i = 0; i < list.count; i++)
        if (list.items[i] == index)
            return true;
    return false;
}

bool cg_plot_is_within(const cg_plot *plot, size_t inner, size_t outer)
{
    while (inner != CG_PLOT_NONE && inner != outer)
        inner = plot->objects[inner].container;
    return inner == outer;
}

bool cg_plot_holds_any(const cg_plot *plot, size_t place, cg_plot_list objects)
{
    for (size_t i = 0; plot->objects[place].contents.count && i < objects.count; i++)
        if (objects.items[i] != place && cg_plot_is_within(plot, objects.items[i], place))
            return true;
    return false;
}

static cg_plot_type type_of(const char *name)
{
    cg_plot_type type = CG_PLOT_CITY;
    while (type < CG_PLOT_ITEM && strcmp(name, cg_plot_type_name(type)) != 0)
        type++;
    return type;
}

static cg_plot_lock lock_of(const char *name)
{
    if (strcmp(name, "dark") == 0)
        return CG_PLOT_DARK;
    return strcmp(name, "chain") == 0 ? CG_PLOT_CHAIN : CG_PLOT_DOOR;
}

static size_t find_object(const cg_plot_reader *reader, const json_t *id)
{
    const json_t *index = id ? json_object_get(reader->indexes, json_string_value(id)) : NULL;
    return index ? (size_t)json_integer_value(index) : CG_PLOT_NONE;
}

cg_status cg_plot_read_id(cg_plot_reader *reader, const json_t *id, cg_plot_key key, size_t *out)
{
    *out = find_object(reader, id);
    if (id && *out == CG_PLOT_NONE)
        return CG_INCONSISTENT(
            reader->error, "%s[%zu]%s%s names \"%.60s\", which is no object's id", key.array,
            key.index, *key.member ? "." : "", key.member, json_string_value(id));
    return CG_OK;
}

cg_status cg_plot_read_ids(cg_plot_reader *reader, const json_t *ids, cg_plot_key key,
                           cg_plot_list *out)
{
    out->count = json_array_size(ids);
    out->items = CG_NEW(&reader->plot->arena, size_t, out->count);
    if (reader->plot->arena.failed)
        return CG_FAIL_MEMORY(reader->error);
    for (size_t i = 0; i < out->count; i++)
        CG_TRY(cg_plot_read_id(reader, json_array_get(ids, i), key, &out->items[i]));
    return CG_OK;
}

static cg_status read_gain(cg_plot_reader *reader, const json_t *owner, size_t object,
                           bool in_dialogue, cg_plot_gain *gain)
{
    const cg_plot_key reveals = {"objects", object, in_dialogue ? "dialogue.reveals" : "reveals"};
    const cg_plot_key tells = {"objects", object, in_dialogue ? "dialogue.tells" : "tells"};
    CG_TRY(cg_plot_read_ids(reader, json_object_get(owner, "reveals"), reveals, &gain->reveals));
    return cg_plot_read_facts(reader, json_object_get(owner, "tells"), tells, &gain->tells);
}

static cg_status read_posed(cg_plot_reader *reader, const json_t *number, size_t object,
                            size_t *riddle)
{
    const cg_plot_list riddles = reader->plot->objects[object].riddles;
    *riddle = CG_PLOT_NONE;
    /* A program that knows no riddles may have dropped them, and left the dialogue as it was. */
    if (!number || !riddles.count)
        return CG_OK;
    if (json_number_value(number) >= (double)riddles.count)
        return CG_INCONSISTENT(reader->error,
                               "objects[%zu].dialogue.riddle points past the end of its riddles",
                               object);
    *riddle = riddles.items[(size_t)json_number_value(number)];
    return CG_OK;
}

static cg_status read_line(cg_plot_reader *reader, const json_t *node, size_t object,
                           cg_plot_line *line)
{
    const json_t *choices = json_object_get(node, "choices");
    line->ask = cg_plot_read_text(reader, node, "ask", "...");
    line->line = cg_plot_read_text(reader, node, "line", "...");
    line->smalltalk = strcmp(cg_plot_read_text(reader, node, "kind", ""), "smalltalk") == 0;
    line->choice_count = json_array_size(choices);
    line->choices = CG_NEW(&reader->plot->arena, cg_plot_line, line->choice_count);
    CG_TRY(read_gain(reader, node, object, true, &line->gain));
    CG_TRY(read_posed(reader, json_object_get(node, "riddle"), object, &line->riddle));
    for (size_t i = 0; i < line->choice_count; i++)
        CG_TRY(read_line(reader, json_array_get(choices, i), object, &line->choices[i]));
    return CG_OK;
}

/* `marks` has a place for each object and then each fact. */
static void mark_spoken(const cg_plot *plot, const cg_plot_line *line, size_t *marks, size_t mark)
{
    for (size_t i = 0; i < line->gain.reveals.count; i++)
        marks[line->gain.reveals.items[i]] = mark;
    for (size_t i = 0; i < line->gain.tells.count; i++)
        marks[plot->object_count + line->gain.tells.items[i]] = mark;
    for (size_t i = 0; i < line->choice_count; i++)
        mark_spoken(plot, &line->choices[i], marks, mark);
}

static cg_plot_list unmarked(cg_arena *arena, cg_plot_list list, size_t *marks, size_t mark)
{
    cg_plot_list rest = {CG_NEW(arena, size_t, list.count), 0};
    for (size_t i = 0; rest.items && i < list.count; i++) {
        if (marks[list.items[i]] != mark)
            rest.items[rest.count++] = list.items[i];
        marks[list.items[i]] = mark;
    }
    return rest;
}

static cg_status read_dialogue(cg_plot_reader *reader, const json_t *entry, size_t index,
                               size_t *marks)
{
    cg_plot *plot = reader->plot;
    cg_plot_object *object = &plot->objects[index];
    const json_t *root = json_object_get(entry, "dialogue");
    if (root && object->type == CG_PLOT_PERSON) {
        object->dialogue = CG_NEW(&plot->arena, cg_plot_line, 1);
        if (!object->dialogue)
            return CG_FAIL_MEMORY(reader->error);
        CG_TRY(read_line(reader, root, index, object->dialogue));
        object->dialogue->ask = "";
        mark_spoken(plot, object->dialogue, marks, index + 1);
    }
    object->unspoken.reveals = unmarked(&plot->arena, object->gain.reveals, marks, index + 1);
    object->unspoken.tells =
        unmarked(&plot->arena, object->gain.tells, marks + plot->object_count, index + 1);
    return CG_OK;
}

/* "The Hague" keeps its capital, but not "The book on optics" or anything invented. */
static const char *mention_of(cg_plot_reader *reader, const cg_plot_object *object)
{
    static const char *const articles[] = {"The ", "An ", "A "};
    cg_arena *arena = &reader->plot->arena;
    if (json_object_get(reader->articles, object->name))
        return cg_arena_format(arena, "the %s", object->name);
    for (size_t i = 0; i < CG_COUNT(articles); i++) {
        if (!cg_span_starts(cg_span_of(object->name), cg_span_of(articles[i])))
            continue;
        const char next = object->name[strlen(articles[i])];
        if (!*object->iri || (next >= 'a' && next <= 'z'))
            return cg_arena_format(arena, "%c%s", *object->name - 'A' + 'a', object->name + 1);
    }
    return object->name;
}

static cg_status read_object(cg_plot_reader *reader, const json_t *entry, size_t index)
{
    const char *id = cg_json_text(entry, "id");
    if (json_object_get(reader->indexes, id))
        return CG_INCONSISTENT(reader->error, "objects[%zu].id repeats \"%.60s\"", index, id);
    if (json_object_set_new(reader->indexes, id, json_integer((json_int_t)index)))
        return CG_FAIL_MEMORY(reader->error);
    cg_plot_object *object = &reader->plot->objects[index];
    object->id = id;
    object->iri = cg_span_of(cg_json_text(entry, "iri")).data;
    object->type = type_of(cg_json_text(entry, "type"));
    object->name = cg_plot_read_text(reader, entry, "name", cg_plot_type_name(object->type));
    object->mention = mention_of(reader, object);
    object->description = cg_plot_read_text(reader, entry, "description", "");
    object->text = cg_plot_read_text(reader, entry, "text", "");
    object->role = cg_plot_read_text(reader, entry, "role", "");
    object->item_type = cg_plot_read_text(reader, entry, "item_type", "");
    object->lock = lock_of(cg_plot_read_text(reader, entry, "lock", ""));
    object->suspect = CG_PLOT_NONE;
    object->visiting = json_is_true(json_object_get(entry, "visiting"));
    object->located = json_object_get(entry, "lat") && json_object_get(entry, "lon");
    object->latitude = json_number_value(json_object_get(entry, "lat"));
    object->longitude = json_number_value(json_object_get(entry, "lon"));
    return CG_OK;
}

static cg_status link_object(cg_plot_reader *reader, const json_t *entry, size_t index)
{
    cg_plot_object *objects = reader->plot->objects;
    cg_plot_object *object = &objects[index];
    CG_TRY(cg_plot_read_id(reader, json_object_get(entry, "in"),
                           (cg_plot_key){"objects", index, "in"}, &object->container));
    CG_TRY(cg_plot_read_id(reader, json_object_get(entry, "locked_by"),
                           (cg_plot_key){"objects", index, "locked_by"}, &object->key));
    if (object->container != CG_PLOT_NONE && objects[object->container].type >= object->type)
        return CG_INCONSISTENT(reader->error, "objects[%zu].in: no %s can hold this %s", index,
                               cg_plot_type_name(objects[object->container].type),
                               cg_plot_type_name(object->type));
    if (object->key != CG_PLOT_NONE && objects[object->key].type != CG_PLOT_ITEM)
        return CG_INCONSISTENT(reader->error, "objects[%zu].locked_by names no item", index);
    if (object->key != CG_PLOT_NONE)
        objects[object->key].is_key = true;
    return read_gain(reader, entry, index, false, &object->gain);
}

static cg_plot_list *home_of(cg_plot *plot, size_t object)
{
    const size_t container = plot->objects[object].container;
    return container == CG_PLOT_NONE ? &plot->outermost : &plot->objects[container].contents;
}

static cg_status list_contents(cg_plot *plot, cg_error *error)
{
    for (size_t i = 0; i < plot->object_count; i++)
        home_of(plot, i)->count++;
    for (size_t i = 0; i < plot->object_count; i++) {
        cg_plot_list *home = home_of(plot, i);
        if (!home->items)
            *home = (cg_plot_list){CG_NEW(&plot->arena, size_t, home->count), 0};
        if (!home->items)
            return CG_FAIL_MEMORY(error);
        home->items[home->count++] = i;
    }
    return CG_OK;
}

static cg_status read_start(cg_plot_reader *reader)
{
    cg_plot *plot = reader->plot;
    const json_t *start = json_object_get(plot->root, "start");
    plot->first_city = CG_PLOT_NONE;
    for (size_t i = 0; i < json_array_size(start); i++) {
        size_t object = 0;
        CG_TRY(cg_plot_read_id(reader, json_array_get(start, i), (cg_plot_key){"start", i, ""},
                               &object));
        plot->objects[object].known_at_start = true;
        if (plot->first_city == CG_PLOT_NONE && plot->objects[object].type == CG_PLOT_CITY)
            plot->first_city = object;
    }
    return CG_OK;
}

cg_status cg_plot_read_world(cg_plot_reader *reader)
{
    cg_plot *plot = reader->plot;
    const json_t *entries = json_object_get(plot->root, "objects");
    plot->object_count = json_array_size(entries);
    plot->objects = CG_NEW(&plot->arena, cg_plot_object, plot->object_count);
    size_t *marks = CG_NEW(&plot->arena, size_t, plot->object_count + plot->fact_count);
    if (plot->arena.failed)
        return CG_FAIL_MEMORY(reader->error);
    for (size_t i = 0; i < plot->object_count; i++)
        CG_TRY(read_object(reader, json_array_get(entries, i), i));
    CG_TRY(cg_plot_count_riddles(reader));
    for (size_t i = 0; i < plot->object_count; i++) {
        CG_TRY(link_object(reader, json_array_get(entries, i), i));
        CG_TRY(read_dialogue(reader, json_array_get(entries, i), i, marks));
    }
    CG_TRY(read_start(reader));
    return list_contents(plot, reader->error);
}
