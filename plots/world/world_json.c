/* A world as the plot's "start" and "objects". */
#include "plots/text/naming.h"
#include "plots/world/world.h"

static void add_once(cg_plot_context *author, json_t *owner, const char *key, json_t *value)
{
    json_t *list = json_object_get(owner, key);
    for (size_t i = 0; i < json_array_size(list); i++) {
        if (json_equal(json_array_get(list, i), value)) {
            json_decref(value);
            return;
        }
    }
    cg_append(author, list ? list : cg_put(author, owner, key, json_array()), value);
}

static void put_gains(cg_plot_context *author, json_t *json, const cg_line *line, bool with_choices)
{
    for (size_t i = 0; i < line->reveal_count; i++)
        add_once(author, json, "reveals", json_string(line->reveals[i]->id));
    for (size_t i = 0; i < line->tell_count; i++)
        add_once(author, json, "tells", json_integer((json_int_t)line->tells[i]));
    for (const cg_line *choice = line->choices; with_choices && choice; choice = choice->next)
        put_gains(author, json, choice, true);
}

static json_t *dialogue_json(cg_plot_context *author, const cg_line *line)
{
    json_t *json = json_object();
    cg_put_text(author, json, "ask", line->ask);
    cg_put_text(author, json, "line", line->text);
    cg_put_text(author, json, "kind", line->kind);
    put_gains(author, json, line, false);
    json_t *choices = line->choices ? cg_put(author, json, "choices", json_array()) : NULL;
    for (const cg_line *choice = line->choices; choice; choice = choice->next)
        cg_append(author, choices, dialogue_json(author, choice));
    return json;
}

static const char *item_text(cg_plot_context *author, const cg_object *item)
{
    cg_buffer text = {0};
    cg_buffer_span(&text, cg_span_of(item->opening.text));
    for (const cg_line *passage = item->opening.choices; passage; passage = passage->next)
        cg_buffer_format(&text, "%s%s", text.length ? " " : "", passage->text);
    const char *kept = cg_plot_context_keep(author, &text);
    return *kept ? kept : NULL;
}

void cg_put_portrait(cg_plot_context *author, json_t *json, cg_node node)
{
    const cg_entity *entity = &cg_record_of(author, node)->entity;
    cg_put_text(author, json, "description", cg_summary(author, entity));
    cg_put_text(author, json, "picture", entity->picture);
}

static void put_reality(cg_plot_context *author, json_t *json, const cg_object *object)
{
    const cg_entity *entity = &cg_record_of(author, object->node)->entity;
    cg_put_text(author, json, "iri", entity->iri);
    cg_put_portrait(author, json, object->node);
    if (object->type == CG_CITY && entity->located) {
        cg_put(author, json, "lat", json_real(entity->latitude));
        cg_put(author, json, "lon", json_real(entity->longitude));
    }
}

static json_t *object_json(cg_plot_context *author, const cg_object *object)
{
    static const char *const types[] = {"city", "building", "person", "item"};
    json_t *json = json_pack("{ss ss ss}", "id", object->id, "type", types[object->type], "name",
                             object->name);
    if (object->node != CG_NO_ID)
        put_reality(author, json, object);
    else if (object->type == CG_PERSON)
        cg_put(author, json, "invented", json_true());
    cg_put_text(author, json, "description", object->description);
    cg_put_text(author, json, "in", object->in ? object->in->id : NULL);
    cg_put_text(author, json, "locked_by", object->key ? object->key->id : NULL);
    cg_put_text(author, json, "lock", object->lock);
    cg_put_text(author, json, object->type == CG_ITEM ? "item_type" : "role", object->role);
    if (object->vague)
        cg_put(author, json, "vague", json_true());
    put_gains(author, json, &object->opening, true);
    if (object->type == CG_ITEM)
        cg_put_text(author, json, "text", item_text(author, object));
    if (object->type == CG_PERSON)
        cg_put(author, json, "dialogue", dialogue_json(author, &object->opening));
    return json;
}

void cg_game_put_objects(cg_game *world, json_t *plot)
{
    cg_plot_context *author = world->author;
    for (size_t i = 0; i < world->start.reveal_count; i++)
        add_once(author, plot, "start", json_string(world->start.reveals[i]->id));
    json_t *objects = cg_put(author, plot, "objects", json_array());
    for (const cg_object *object = world->first; object; object = object->next)
        cg_append(author, objects, object_json(author, object));
}
