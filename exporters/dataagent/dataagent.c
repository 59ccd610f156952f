/* An agent plot as a game file for the published DATA Agent client. Ids are the objects' indexes.
 */
#include "exporters/dataagent/dialogue.h"

#include <math.h>

/* The client's maps are 400 pixels square. */
enum {
    MAP_SIZE = 400,
    MARGIN = 50,
    COLUMNS = 5,
    SPACING = 70
};

/* The client knows a tool by its name. */
static const struct {
    const char *lock;
    const char *type;
    const char *name;
} tools[] = {[CG_PLOT_DOOR] = {"key", "key", "Key"},
             [CG_PLOT_CHAIN] = {"chain", "crowbar", "Crowbar"},
             [CG_PLOT_DARK] = {"dark", "flashlight", "Flashlight"}};

typedef struct {
    cg_agent_flags flags;
    json_t *root;
    int *item_flags;
    size_t lock_counts[CG_COUNT(tools)];
} game;

static bool is_usable(const game *g, size_t object)
{
    return g->flags.proof->play.objects[object].usable;
}

/* Tools are used up, so a key keeps only one of its locks. CG_PLOT_NONE when it has none. */
static size_t lock_of(const game *g, size_t key)
{
    const cg_play_object *states = g->flags.proof->play.objects;
    size_t lock = states[key].first_lock;
    while (lock != CG_PLOT_NONE &&
           (g->flags.plot->objects[lock].type != CG_PLOT_BUILDING || !is_usable(g, lock)))
        lock = states[lock].next_lock;
    return lock;
}

static void append(game *g, json_t *array, json_t *item)
{
    g->flags.failed |= json_array_append_new(array, item) != 0;
}

static json_t *condition_of(const game *g, size_t object)
{
    return g->flags.conditions[object] ? json_incref(g->flags.conditions[object]) : json_array();
}

/* Takes over `fields`, which replace the common ones. */
static void add_entry(game *g, const char *list, size_t index, json_t *fields)
{
    const cg_plot_object *object = &g->flags.plot->objects[index];
    json_t *entry =
        json_pack("{sI ss ss so ss}", "id", (json_int_t)index, "name", object->name, "description",
                  object->description, "condition", condition_of(g, index), "image", "null");
    g->flags.failed |= json_object_update_new(entry, fields) != 0;
    append(g, json_object_get(g->root, list), entry);
}

static json_t *contents_of(game *g, size_t index, cg_plot_type type)
{
    const cg_plot_object *objects = g->flags.plot->objects;
    json_t *ids = json_array();
    for (size_t i = 0; i < objects[index].contents.count; i++) {
        const size_t inner = objects[index].contents.items[i];
        if (objects[inner].type == type && is_usable(g, inner))
            append(g, ids, json_integer((json_int_t)inner));
    }
    return ids;
}

static void add_person(game *g, size_t index)
{
    const json_int_t root =
        cg_agent_add_dialogue(&g->flags, index, json_object_get(g->root, "dialoguenodes"));
    add_entry(g, "people", index,
              json_pack("{sI sI}", "drootid", root, "buildingid",
                        (json_int_t)g->flags.plot->objects[index].container));
}

static const char *paper_type(const char *type)
{
    static const char *const known[] = {"book", "list", "photograph"};
    for (size_t i = 0; i < CG_COUNT(known); i++)
        if (strcmp(type, known[i]) == 0)
            return known[i];
    return "letter";
}

static void add_item(game *g, size_t index)
{
    const cg_plot *plot = g->flags.plot;
    const cg_plot_object *item = &plot->objects[index];
    const size_t lock = lock_of(g, index);
    const char *name = item->name;
    const char *type = paper_type(item->item_type);
    if (lock != CG_PLOT_NONE) {
        name = tools[plot->objects[lock].lock].name;
        type = tools[plot->objects[lock].lock].type;
        g->lock_counts[plot->objects[lock].lock]++;
    }
    g->item_flags[index] = cg_agent_flag_for(&g->flags, index, &item->gain);
    add_entry(
        g, "items", index,
        json_pack("{ss so si sI ss}", "name", name, "description",
                  cg_agent_wording(plot, *item->text ? item->text : item->description, &item->gain),
                  "eventid", g->item_flags[index], "buildingid", (json_int_t)item->container,
                  "itemtype", type));
}

/* Any key fits any door. Where two locks are alike, each shows once its own tool is found, so that
 * no tool can be spent on the wrong one. */
static void add_building(game *g, size_t index)
{
    const cg_plot_object *building = &g->flags.plot->objects[index];
    const bool is_locked = building->key != CG_PLOT_NONE && lock_of(g, building->key) == index;
    const bool waits = is_locked && g->lock_counts[building->lock] > 1;
    const cg_plot_list street = g->flags.plot->objects[building->container].contents;
    int lot = 0;
    while (street.items[lot] != index)
        lot++;
    add_entry(
        g, "buildings", index,
        json_pack(
            "{ss si si so sI so so}", "locktype", is_locked ? tools[building->lock].lock : "null",
            "coordx", MARGIN + lot % COLUMNS * SPACING, "coordy",
            MARGIN + lot / COLUMNS % (COLUMNS - 1) * SPACING, "condition",
            waits ? json_pack("[i]", g->item_flags[building->key]) : condition_of(g, index),
            "cityid", (json_int_t)building->container, "peopleid",
            contents_of(g, index, CG_PLOT_PERSON), "itemsid", contents_of(g, index, CG_PLOT_ITEM)));
}

static void add_city(game *g, size_t index)
{
    const cg_plot_object *city = &g->flags.plot->objects[index];
    add_entry(g, "cities", index,
              json_pack("{si si so}", "coordx",
                        (int)lround((city->longitude + 180) / 360 * MAP_SIZE), "coordy",
                        (int)lround((90 - city->latitude) / 180 * MAP_SIZE), "buildingid",
                        contents_of(g, index, CG_PLOT_BUILDING)));
}

static void add_all(game *g, cg_plot_type type, void (*add)(game *, size_t))
{
    const cg_plot_list order = g->flags.proof->play.order;
    for (size_t i = 0; i < order.count; i++) {
        /* Play starts at the last building that shows. */
        const size_t index = order.items[type == CG_PLOT_BUILDING ? order.count - 1 - i : i];
        if (g->flags.plot->objects[index].type == type)
            add(g, index);
    }
}

static json_int_t person_of(const game *g, size_t suspect)
{
    size_t index = 0;
    while (g->flags.plot->objects[index].suspect != suspect || !is_usable(g, index))
        index++;
    return (json_int_t)index;
}

/* The client lists a noted fact under a suspect. */
static void add_fact(game *g, size_t id, size_t suspect, size_t fact)
{
    if (fact != CG_PLOT_NONE && g->flags.fact_flags[fact] != CG_AGENT_NO_FLAG)
        append(g, json_object_get(g->root, "facts"),
               json_pack("{sI sI ss si}", "id", (json_int_t)id, "pid", person_of(g, suspect),
                         "factoid", g->flags.plot->facts[fact].text, "condition",
                         g->flags.fact_flags[fact]));
}

static void add_crime(game *g)
{
    const cg_plot *plot = g->flags.plot;
    json_t *suspects = json_array();
    for (size_t i = 0; i < plot->suspect_count; i++)
        append(g, suspects, json_integer(person_of(g, i)));
    g->flags.failed |= json_object_set_new(g->root, "crime",
                                           json_pack("{so sI}", "suspects", suspects, "culprit",
                                                     person_of(g, plot->culprit))) != 0;
    for (size_t i = 0, next_id = plot->claim_count; i < plot->claim_count; i++) {
        const cg_plot_claim *claim = &plot->claims[i];
        add_fact(g, i, claim->suspect, claim->fact);
        for (size_t at = 0; at < claim->needs.count; at++)
            add_fact(g, next_id++, claim->suspect, claim->needs.items[at]);
    }
}

static cg_status check_suits(const cg_plot *plot, cg_error *error)
{
    if (plot->kind != CG_PLOT_AGENT)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "the format 'dataagent' suits only agent plots, and this plot's kind is %s; "
                       "make one with 'cluegraph plot agent'",
                       cg_json_text(plot->root, "kind"));
    for (size_t i = 0; i < plot->object_count; i++) {
        const cg_plot_object *object = &plot->objects[i];
        const cg_plot_type home =
            object->type == CG_PLOT_BUILDING ? CG_PLOT_CITY : CG_PLOT_BUILDING;
        if (object->type != CG_PLOT_CITY &&
            (object->container == CG_PLOT_NONE || plot->objects[object->container].type != home))
            return CG_FAIL(
                error, CG_BAD_INPUT,
                "the DATA Agent client needs objects[%zu] to be in a %s; give it an \"in\"", i,
                cg_plot_type_name(home));
    }
    return CG_OK;
}

static cg_status fill(game *g, cg_error *error)
{
    g->item_flags = CG_NEW(&g->flags.arena, int, g->flags.plot->object_count);
    if (g->flags.failed || !g->item_flags)
        return CG_FAIL_MEMORY(error);
    add_all(g, CG_PLOT_PERSON, add_person);
    add_all(g, CG_PLOT_ITEM, add_item);
    add_all(g, CG_PLOT_BUILDING, add_building);
    add_all(g, CG_PLOT_CITY, add_city);
    add_crime(g);
    if (g->flags.failed)
        return CG_FAIL_MEMORY(error);
    if (g->flags.fact_flags[g->flags.truth] == CG_AGENT_NO_FLAG)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "in the DATA Agent client a place tells no facts; have a person or an item "
                       "tell facts[%zu]",
                       g->flags.truth);
    return CG_OK;
}

cg_status cg_export_dataagent(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    CG_TRY(check_suits(input->plot, error));
    game g = {.root = json_pack("{s[] s[] s[] s[] s[] s{} s[]}", "people", "items", "buildings",
                                "cities", "dialoguenodes", "crime", "facts")};
    cg_agent_flags_start(&g.flags, input);
    const cg_status status = fill(&g, error);
    cg_json_write(out, g.root, false);
    cg_buffer_char(out, '\n');
    json_decref(g.root);
    cg_agent_flags_free(&g.flags);
    return status;
}
