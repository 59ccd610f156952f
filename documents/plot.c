/* Reads a plot's frame, and the text and indexes that its parts are made of. */
#include "documents/plot_fields.h"

#include "base/json_schema.h"
#include "base/text.h"
#include "documents/paths.h"

static const char *keep_clean(cg_plot_reader *reader, cg_span text)
{
    cg_buffer_truncate(&reader->scratch, 0);
    cg_text_clean(&reader->scratch, text);
    return cg_arena_copy(&reader->plot->arena, cg_text_trim(cg_buffer_view(&reader->scratch)));
}

const char *cg_plot_read_text(cg_plot_reader *reader, const json_t *owner, const char *key,
                              const char *fallback)
{
    const char *text = keep_clean(reader, cg_span_of(cg_json_text(owner, key)));
    return *text ? text : fallback;
}

const char *cg_plot_read_name(cg_plot_reader *reader, const char *iri)
{
    const char *name = cg_plot_read_text(reader, reader->names, iri, NULL);
    if (name)
        return name;
    if (!strstr(iri, "://"))
        return keep_clean(reader, cg_span_of(iri));
    const char *segment = iri;
    for (const char *at = iri; *at; at++)
        if ((*at == '/' || *at == '#') && at[1])
            segment = at + 1;
    cg_buffer decoded = {0};
    cg_text_unpercent(&decoded, cg_span_of(segment));
    for (size_t i = 0; i < decoded.length; i++)
        if (decoded.data[i] == '_')
            decoded.data[i] = ' ';
    name = keep_clean(reader, cg_buffer_view(&decoded));
    reader->scratch.failed |= decoded.failed;
    cg_buffer_free(&decoded);
    return name;
}

cg_status cg_plot_read_fact(cg_plot_reader *reader, const json_t *number, cg_plot_key key,
                            size_t *out)
{
    const size_t count = reader->plot->fact_count;
    if (json_number_value(number) >= (double)count)
        return CG_INCONSISTENT(reader->error, "%s[%zu].%s points past the end of the %zu facts",
                               key.array, key.index, key.member, count);
    *out = (size_t)json_number_value(number);
    return CG_OK;
}

cg_status cg_plot_read_facts(cg_plot_reader *reader, const json_t *numbers, cg_plot_key key,
                             cg_plot_list *out)
{
    out->count = json_array_size(numbers);
    out->items = CG_NEW(&reader->plot->arena, size_t, out->count);
    if (reader->plot->arena.failed)
        return CG_FAIL_MEMORY(reader->error);
    for (size_t i = 0; i < out->count; i++)
        CG_TRY(cg_plot_read_fact(reader, json_array_get(numbers, i), key, &out->items[i]));
    return CG_OK;
}

static cg_status note_names(cg_plot_reader *reader, const json_t *things, const char *key)
{
    for (size_t i = 0; i < json_array_size(things); i++) {
        const json_t *thing = json_array_get(things, i);
        const char *iri = cg_json_text(thing, "iri");
        if (iri && json_object_set_new(reader->names, iri, json_copy(json_object_get(thing, key))))
            return CG_FAIL_MEMORY(reader->error);
        if (json_object_get(thing, "article") &&
            json_object_set_new(reader->articles, cg_json_text(thing, key), json_true()))
            return CG_FAIL_MEMORY(reader->error);
    }
    return CG_OK;
}

/* A later name replaces an earlier one. */
static cg_status gather_names(cg_plot_reader *reader)
{
    const json_t *root = reader->plot->root;
    const json_t *paths = json_object_get(root, "paths");
    CG_TRY(note_names(reader, json_object_get(root, "objects"), "name"));
    for (size_t i = 0; i < json_array_size(paths); i++)
        CG_TRY(note_names(reader, json_object_get(json_array_get(paths, i), "nodes"), "label"));
    return note_names(reader, json_object_get(root, "cast"), "name");
}

static void supply_frame(cg_plot *plot)
{
    cg_arena *arena = &plot->arena;
    const char *name = plot->focus.name;
    if (plot->kind == CG_PLOT_ADVENTURE) {
        plot->title = cg_arena_format(arena, "The search for %s", name);
        plot->intro = cg_arena_format(arena, "Nobody knows where %s has gone.", name);
        plot->goal = cg_arena_format(arena, "Follow the clues until %s is found.", name);
        plot->win = cg_arena_format(arena, "At last, %s is found.", name);
        plot->lose = "The trail has gone cold.";
        return;
    }
    plot->title = cg_arena_format(arena, "The murder of %s", name);
    plot->intro = cg_arena_format(arena, "%s has been murdered.", name);
    plot->goal = plot->kind == CG_PLOT_MYSTERY
                     ? "Name the killer, with the evidence that clears each other suspect."
                     : "The killer poses as one of the suspects. Catch the one who lies.";
    plot->win = cg_arena_format(arena, "%s is arrested, and the case is closed.",
                                plot->suspects[plot->culprit].name);
    plot->lose = "You have arrested the wrong person, and the killer goes free.";
}

static void read_frame(cg_plot_reader *reader)
{
    cg_plot *plot = reader->plot;
    const json_t *ending = json_object_get(plot->root, "ending");
    supply_frame(plot);
    plot->title = cg_plot_read_text(reader, plot->root, "title", plot->title);
    plot->intro = cg_plot_read_text(reader, plot->root, "intro", plot->intro);
    plot->goal = cg_plot_read_text(reader, plot->root, "goal", plot->goal);
    plot->win = cg_plot_read_text(reader, ending, "win", plot->win);
    plot->lose = cg_plot_read_text(reader, ending, "lose", plot->lose);
    plot->late = cg_plot_read_text(reader, ending, "late", "Your time has run out.");
    plot->notice = cg_plot_read_text(reader, plot->root, "notice", "This plot is fiction.");
}

static size_t count_in(const json_t *owner, const char *key)
{
    return (size_t)json_number_value(json_object_get(owner, key));
}

static void read_pace(cg_plot *plot)
{
    const json_t *clock = json_object_get(plot->root, "clock");
    plot->minutes = count_in(plot->root, "minutes");
    plot->clock = (cg_plot_clock){count_in(clock, "limit"), count_in(clock, "travel"),
                                  count_in(clock, "visit"), count_in(clock, "mistake")};
    plot->violent_death = json_is_true(json_object_get(plot->root, "violent_death"));
}

static cg_status read_parts(cg_plot_reader *reader)
{
    if (!reader->indexes || !reader->names || !reader->articles)
        return CG_FAIL_MEMORY(reader->error);
    CG_TRY(gather_names(reader));
    CG_TRY(cg_plot_read_world(reader));
    CG_TRY(cg_plot_read_case(reader));
    CG_TRY(cg_plot_read_riddles(reader));
    read_pace(reader->plot);
    read_frame(reader);
    if (reader->plot->arena.failed)
        return CG_FAIL_MEMORY(reader->error);
    return cg_buffer_status(&reader->scratch, reader->error);
}

static cg_plot_kind kind_of(const char *name)
{
    if (strcmp(name, "adventure") == 0)
        return CG_PLOT_ADVENTURE;
    return strcmp(name, "mystery") == 0 ? CG_PLOT_MYSTERY : CG_PLOT_AGENT;
}

cg_status cg_plot_read(const json_t *root, cg_plot *plot, cg_error *error)
{
    *plot = (cg_plot){.root = root, .culprit = CG_PLOT_NONE};
    CG_TRY(cg_schema_check("plot", root, error));
    CG_TRY(cg_routes_check(root, error));
    plot->kind = kind_of(cg_json_text(root, "kind"));
    plot->fact_count = json_array_size(json_object_get(root, "facts"));
    cg_plot_reader reader = {plot, json_object(), json_object(), json_object(), {0}, error};
    const cg_status status = read_parts(&reader);
    json_decref(reader.indexes);
    json_decref(reader.names);
    json_decref(reader.articles);
    cg_buffer_free(&reader.scratch);
    if (status != CG_OK)
        cg_plot_free(plot);
    return status;
}

void cg_plot_free(cg_plot *plot)
{
    cg_arena_free(&plot->arena);
    *plot = (cg_plot){0};
}

bool cg_plot_is_target(const cg_plot *plot, size_t object)
{
    return plot->kind == CG_PLOT_ADVENTURE && plot->objects[object].type == CG_PLOT_PERSON &&
           strcmp(plot->objects[object].iri, plot->focus.iri) == 0;
}
