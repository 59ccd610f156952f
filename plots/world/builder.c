#include "plots/world/builder.h"

#include "plots/text/dialogue.h"
#include "plots/text/naming.h"
#include "plots/world/places.h"

/* How much a clue gives away. */
typedef enum {
    EXACT,
    BUILDING_ONLY,
    CITY_ONLY
} clue_precision;

typedef struct {
    cg_game *game;
    cg_node node;
    cg_kind kind;
    const char *role; /* if the node is a person */
    clue_precision precision;
    cg_object *city;
} stop;

static size_t decoy_count(cg_plot_context *context)
{
    const cg_difficulty difficulty = context->options.difficulty;
    if (difficulty == CG_DIFFICULTY_EASY)
        return 1;
    return (difficulty == CG_DIFFICULTY_HARD ? 2 : 1) + cg_random_below(&context->plot_random, 2);
}

cg_object *cg_invent_building(cg_game *game, const char *symbol, cg_object *city)
{
    cg_object *building = cg_game_invent(game, CG_BUILDING, symbol, city);
    building->description = cg_say_for(game->context, "scene", symbol);
    return building;
}

cg_object *cg_build_lodging(cg_game *game, cg_node person, cg_object *city)
{
    if (person == CG_NO_ID ||
        (city->node != CG_NO_ID && !cg_is_at_home(game->context, person, city->node)))
        return cg_invent_building(game, "venue", city);
    cg_bind(game->context, "thing", cg_record_of(game->context, person)->mention);
    return cg_invent_building(game, "house", city);
}

static cg_object *make_building(const stop *s)
{
    cg_game *game = s->game;
    cg_bind(game->context, "thing", cg_record_of(game->context, s->node)->mention);
    if (s->kind == CG_KIND_BUILDING)
        return cg_game_real(game, CG_BUILDING, s->node, s->city);
    if (s->kind == CG_KIND_PERSON)
        return cg_build_lodging(game, s->precision == EXACT ? s->node : CG_NO_ID, s->city);
    if (s->kind == CG_KIND_CITY || !cg_kind_is_place(s->kind))
        return cg_invent_building(game, s->kind == CG_KIND_CITY ? "office" : "library", s->city);
    cg_object *bureau = cg_invent_building(game, "bureau", s->city);
    bureau->node = s->node;
    return bureau;
}

static const char *item_type_of(cg_kind kind)
{
    if (kind == CG_KIND_AWARD || kind == CG_KIND_CATEGORY || cg_kind_is_place(kind))
        return "list";
    if (kind == CG_KIND_ORGANISATION)
        return "letter";
    return kind == CG_KIND_EVENT ? "photograph" : "book";
}

/* Clues follow an item's text, and Wikidata's descriptions are phrases with no full stop. */
static const char *as_sentence(cg_plot_context *context, const char *summary)
{
    if (!summary || strchr(".!?", summary[strlen(summary) - 1]))
        return summary;
    cg_bind(context, "value", summary);
    return cg_say(context, "phrase_as_sentence");
}

static cg_object *make_item(const stop *s, cg_object *building)
{
    cg_plot_context *context = s->game->context;
    const cg_plot_record *record = cg_record_of(context, s->node);
    const char *kind = cg_kind_is_place(s->kind) ? "place" : cg_kind_name(s->kind);
    const char *symbol = cg_symbol_for(context, "item", kind);
    cg_bind(context, "thing", record->mention);
    cg_object *item = cg_game_invent(s->game, CG_ITEM, symbol ? symbol : "item", building);
    item->role = item_type_of(s->kind);
    item->description = cg_say_for(context, "look", item->role);
    if (!cg_kind_is_place(s->kind)) {
        item->node = s->node;
        item->opening.text = as_sentence(context, cg_summary(context, &record->entity));
    }
    return item;
}

static cg_object *make_giver(const stop *s, cg_object *building)
{
    cg_game *game = s->game;
    if (s->kind == CG_KIND_PERSON)
        return cg_add_real_person(game, s->node, s->role, building);
    if (cg_kind_is_place(s->kind) && cg_random_below(&game->context->plot_random, 3))
        return cg_add_invented_person(game, s->kind == CG_KIND_BUILDING ? "staff" : "official",
                                      "witness", building);
    return make_item(s, building);
}

static void add_decoy_buildings(const stop *s, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        cg_object *decoy =
            cg_invent_building(s->game, s->kind == CG_KIND_PERSON ? "venue" : "library", s->city);
        cg_game_put_in_sight(s->game, decoy);
        cg_add_bystander(s->game, decoy);
    }
}

/* The real thing takes a drawn place among its decoys, so that no order gives it away. */
static cg_object *make_stop(const stop *s)
{
    cg_game *game = s->game;
    const size_t decoys = s->precision == EXACT ? 0 : decoy_count(game->context);
    const size_t before = cg_random_below(&game->context->plot_random, decoys + 1);
    if (s->precision == CITY_ONLY)
        add_decoy_buildings(s, before);
    cg_object *building = make_building(s);
    if (s->precision == CITY_ONLY) {
        cg_game_put_in_sight(game, building);
        add_decoy_buildings(s, decoys - before);
    }
    for (size_t i = 0; s->precision == BUILDING_ONLY && i < before; i++)
        cg_add_bystander(game, building);
    cg_object *giver = make_giver(s, building);
    giver->speaks_for = s->node;
    giver->vague = s->precision != EXACT;
    if (giver->vague)
        cg_game_put_in_sight(game, giver);
    for (size_t i = before; s->precision == BUILDING_ONLY && i < decoys; i++)
        cg_add_bystander(game, building);
    return giver;
}

static cg_object *find_giver(const cg_game *game, cg_node node)
{
    cg_object *object = game->first;
    while (object && object->speaks_for != node)
        object = object->next;
    return object;
}

static const char *word_way(cg_plot_context *context, const cg_object *from, const cg_object *giver,
                            clue_precision precision)
{
    const cg_object *building = giver->in;
    const cg_object *city = building->in;
    const bool is_near = city == from->in->in;
    cg_bind(context, "who", giver->mention);
    cg_bind(context, "building", building->mention);
    cg_bind(context, "city", city->mention);
    const bool names_city = cg_names_city(building->name, city->name);
    cg_bind(context, "where", cg_say(context, is_near || names_city ? "where_near" : "where_far"));
    const char *sort = giver->node == CG_NO_ID ? "witness" : "person";
    if (giver->type == CG_ITEM)
        sort = "item";
    else if (giver->node != CG_NO_ID && city->node != CG_NO_ID &&
             !cg_is_at_home(context, giver->node, city->node))
        sort = precision == EXACT ? "visitor" : sort;
    else if (giver->node != CG_NO_ID && strstr(building->name, giver->mention))
        sort = is_near ? "neighbour" : "home";
    static const char *const stems[] = {"way_to", "way_to_building_of", "way_to_city_of"};
    return cg_say_for(context, stems[precision], sort);
}

const char *cg_word_way(cg_plot_context *context, const cg_object *from, const cg_object *to)
{
    return word_way(context, from, to, EXACT);
}

/* Only a city that is new can hide a building: in any other, it would have been in sight. */
static void place_stop(stop *s, const cg_object *from, bool vague, cg_branch_style style)
{
    cg_game *game = s->game;
    const size_t cities = game->counts[CG_CITY];
    const cg_node city = cg_city_of(game->context, s->node);
    s->city = cg_game_may_meet(game, s->node, city) ? cg_game_real(game, CG_CITY, city, NULL)
                                                    : from->in->in;
    if (vague)
        s->precision =
            style.decoy_buildings && game->counts[CG_CITY] > cities && !cg_kind_is_place(s->kind)
                ? CITY_ONLY
                : BUILDING_ONLY;
}

static void draw_vague_clues(cg_plot_context *context, const cg_path *trail, unsigned percent,
                             bool *vague)
{
    size_t open[CG_LONGEST_TRAIL];
    size_t count = 0;
    for (size_t i = 0; i < trail->length; i++)
        if (cg_kind_of(context, trail->nodes[i + 1]) != CG_KIND_CITY)
            open[count++] = i;
    cg_random_shuffle(&context->plot_random, open, count, sizeof *open);
    const size_t wanted =
        (trail->length * percent + cg_random_below(&context->plot_random, 100)) / 100;
    for (size_t i = 0; i < count && i < wanted; i++)
        vague[open[i]] = true;
}

cg_branch cg_build_branch(cg_game *game, const cg_path *trail, cg_object *first,
                          cg_branch_style style)
{
    cg_plot_context *context = game->context;
    cg_branch branch = {.stops = {first}, .length = trail->length};
    bool vague[CG_LONGEST_TRAIL] = {false};
    draw_vague_clues(context, trail, style.vague_percent, vague);
    for (size_t i = 0; i < trail->length; i++) {
        cg_object *from = branch.stops[i];
        const bool is_last = i + 1 == trail->length;
        stop s = {.game = game, .node = trail->nodes[i + 1], .role = "contact"};
        s.kind = is_last ? CG_KIND_PERSON : cg_kind_of(context, s.node);
        cg_object *giver = find_giver(game, s.node);
        if (!giver) {
            s.role = is_last ? style.last_role : s.role;
            /* Another trail will lead to a suspect by name, so no clue may have lost them. */
            const bool is_passed =
                !is_last && cg_is_among(game->suspects, game->suspect_count, s.node);
            place_stop(&s, from, vague[i] && !is_passed, style);
            giver = make_stop(&s);
        } else if (is_last) {
            giver->role = style.last_role;
        }
        cg_line *clue = cg_add_clue(game, from, cg_trail_link(trail, i),
                                    word_way(context, from, giver, s.precision));
        cg_line_reveal(clue, giver->in->in);
        if (s.precision != CITY_ONLY)
            cg_line_reveal(clue, giver->in);
        if (s.precision == EXACT)
            cg_line_reveal(clue, giver);
        branch.stops[i + 1] = giver;
    }
    return branch;
}

cg_object *cg_build_first_house(cg_game *game, const cg_path *trails, size_t count)
{
    cg_node city = CG_NO_ID;
    for (size_t at = 0; at <= CG_LONGEST_TRAIL; at++)
        for (size_t i = 0; city == CG_NO_ID && i < count; i++)
            if (at <= trails[i].length)
                city = cg_city_of(game->context, trails[i].nodes[at]);
    stop s = {.game = game, .node = trails[0].nodes[0], .kind = CG_KIND_PERSON};
    s.city = city == CG_NO_ID ? cg_game_invent(game, CG_CITY, "unknown_city", NULL)
                              : cg_game_real(game, CG_CITY, city, NULL);
    cg_object *house = make_building(&s);
    game->is_away = city != CG_NO_ID && !cg_is_at_home(game->context, s.node, city);
    cg_line_reveal(&game->start, s.city);
    cg_line_reveal(&game->start, house);
    return house;
}
