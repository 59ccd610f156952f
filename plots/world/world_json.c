/* A world as the plot's "start" and "objects". */
#include "plots/text/naming.h"
#include "plots/world/places.h"
#include "plots/world/world.h"

static void add_once(cg_plot_context *context, json_t *owner, const char *key, json_t *value)
{
    json_t *list = json_object_get(owner, key);
    for (size_t i = 0; i < json_array_size(list); i++) {
        if (json_equal(json_array_get(list, i), value)) {
            json_decref(value);
            return;
        }
    }
    cg_append(context, list ? list : cg_put(context, owner, key, json_array()), value);
}

static void put_gains(cg_plot_context *context, json_t *json, const cg_line *line,
                      bool with_choices)
{
    for (size_t i = 0; i < line->reveal_count; i++)
        add_once(context, json, "reveals", json_string(line->reveals[i]->id));
    for (size_t i = 0; i < line->tell_count; i++)
        add_once(context, json, "tells", json_integer((json_int_t)line->tells[i]));
    for (const cg_line *choice = line->choices; with_choices && choice; choice = choice->next)
        put_gains(context, json, choice, true);
}

/* Moves the riddles that the lines pose to their `owner`. */
static json_t *dialogue_json(cg_plot_context *context, json_t *owner, const cg_line *line)
{
    json_t *json = json_object();
    cg_put_text(context, json, "ask", line->ask);
    cg_put_text(context, json, "line", line->text);
    cg_put_text(context, json, "kind", line->kind);
    put_gains(context, json, line, false);
    if (line->riddle) {
        const size_t index = json_array_size(json_object_get(owner, "riddles"));
        cg_put(context, json, "riddle", json_integer((json_int_t)index));
        add_once(context, owner, "riddles", json_deep_copy(line->riddle));
    }
    json_t *choices = line->choices ? cg_put(context, json, "choices", json_array()) : NULL;
    for (const cg_line *choice = line->choices; choice; choice = choice->next)
        cg_append(context, choices, dialogue_json(context, owner, choice));
    return json;
}

static const char *item_text(cg_plot_context *context, const cg_object *item)
{
    cg_buffer text = {0};
    cg_buffer_span(&text, cg_span_of(item->opening.text));
    for (const cg_line *passage = item->opening.choices; passage; passage = passage->next)
        cg_buffer_format(&text, "%s%s", text.length ? " " : "", passage->text);
    const char *kept = cg_plot_context_keep(context, &text);
    return *kept ? kept : NULL;
}

void cg_put_portrait(cg_plot_context *context, json_t *json, cg_node node)
{
    const cg_entity *entity = &cg_record_of(context, node)->entity;
    cg_put_text(context, json, "description", cg_summary(context, entity));
    cg_put_text(context, json, "picture", entity->picture);
}

static void put_reality(cg_plot_context *context, json_t *json, const cg_object *object)
{
    const cg_entity *entity = &cg_record_of(context, object->node)->entity;
    cg_put_text(context, json, "iri", entity->iri);
    cg_put_portrait(context, json, object->node);
    if (object->type == CG_PERSON && object->in && object->in->in &&
        object->in->in->node != CG_NO_ID &&
        !cg_is_at_home(context, object->node, object->in->in->node))
        cg_put(context, json, "visiting", json_true());
    if (object->type == CG_CITY && entity->located) {
        cg_put(context, json, "lat", json_real(entity->latitude));
        cg_put(context, json, "lon", json_real(entity->longitude));
    }
}

static json_t *object_json(cg_plot_context *context, const cg_object *object)
{
    static const char *const types[] = {"city", "building", "person", "item"};
    json_t *json = json_pack("{ss ss ss}", "id", object->id, "type", types[object->type], "name",
                             object->name);
    if (object->node != CG_NO_ID)
        put_reality(context, json, object);
    else if (object->type == CG_PERSON)
        cg_put(context, json, "invented", json_true());
    cg_put_text(context, json, "description", object->description);
    cg_put_text(context, json, "in", object->in ? object->in->id : NULL);
    cg_put_text(context, json, "locked_by", object->key ? object->key->id : NULL);
    cg_put_text(context, json, "lock", object->lock);
    cg_put_text(context, json, object->type == CG_ITEM ? "item_type" : "role", object->role);
    if (object->vague)
        cg_put(context, json, "vague", json_true());
    put_gains(context, json, &object->opening, true);
    if (object->type == CG_ITEM)
        cg_put_text(context, json, "text", item_text(context, object));
    if (object->type == CG_PERSON)
        cg_put(context, json, "dialogue", dialogue_json(context, json, &object->opening));
    return json;
}

void cg_game_put_objects(cg_game *game, json_t *plot)
{
    cg_plot_context *context = game->context;
    for (size_t i = 0; i < game->start.reveal_count; i++)
        add_once(context, plot, "start", json_string(game->start.reveals[i]->id));
    json_t *objects = cg_put(context, plot, "objects", json_array());
    for (const cg_object *object = game->first; object; object = object->next)
        cg_append(context, objects, object_json(context, object));
}
