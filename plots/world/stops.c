#include "plots/world/stops.h"

#include "plots/text/dialogue.h"
#include "plots/text/lives.h"
#include "plots/world/places.h"

enum {
    STRANGERS_TRIED = 5, /* as guides, besides those who are linked to the one sought */
    FOR_A_LINK = 12,

    /* In hours of the story. */
    TRAVEL = 2,
    VISIT = 1,
    MISTAKE = 5,
    ONE_TRIP_BACK = 2 * TRAVEL
};

static bool are_linked(cg_plot_context *context, cg_node person, cg_node other)
{
    return other != CG_NO_ID &&
           cg_links_to(cg_attributes_of(context, person)->neighbours, other).count;
}

static void try_guides(cg_game *game, const cg_helpers *helpers, bool new_faces, cg_stop *stop)
{
    for (size_t i = 0, strangers = 0; i < helpers->count; i++) {
        const cg_node person = helpers->nodes[i];
        const bool is_linked = are_linked(game->context, person, stop->sought);
        if (cg_is_among(game->parts.items, game->parts.count, person) == new_faces ||
            cg_game_meets(game, person) || (!is_linked && strangers >= STRANGERS_TRIED))
            continue;
        cg_riddle riddle = cg_riddle_draft(game, helpers, person);
        strangers += !is_linked && riddle.choice_count;
        riddle.merit += is_linked ? FOR_A_LINK : 0;
        if (riddle.choice_count &&
            (!stop->riddle.choice_count || riddle.merit > stop->riddle.merit))
            stop->riddle = riddle;
    }
}

bool cg_stop_find_riddle(cg_game *game, const cg_helpers *helpers, cg_stop *stop)
{
    if (stop->guide != CG_NO_ID)
        stop->riddle = cg_riddle_draft(game, helpers, stop->guide);
    for (int pass = 0; pass < 2 && stop->guide == CG_NO_ID && !stop->riddle.choice_count; pass++)
        try_guides(game, helpers, pass == 0, stop);
    const cg_node answer = stop->riddle.choice_count ? stop->riddle.answer : stop->guide;
    if (answer != CG_NO_ID && stop->riddle.near_misses < CG_RIDDLE_CLUES) {
        const cg_helpers wider = cg_helpers_like(game, helpers, answer);
        const cg_riddle second = cg_riddle_draft(game, &wider, answer);
        if (second.choice_count &&
            (!stop->riddle.choice_count || second.near_misses > stop->riddle.near_misses))
            stop->riddle = second;
    }
    if (!stop->riddle.choice_count)
        return false;
    stop->guide = stop->riddle.answer;
    cg_riddle_keep(game, &stop->riddle);
    return true;
}

static cg_object *find_real(const cg_game *game, cg_object_type type, cg_node node)
{
    cg_object *object = game->first;
    while (object && (object->node != node || object->type != type))
        object = object->next;
    return object;
}

static cg_node city_or_none(cg_plot_context *context, cg_node node)
{
    return node == CG_NO_ID ? CG_NO_ID : cg_city_of(context, node);
}

/* A city of the site, the one sought or the guide: a new one, if a guide is to be found there. */
static cg_object *choose_city(cg_game *game, const cg_stop *stop)
{
    /* In a case, a journey is for meeting a suspect. */
    if (stop->sought == CG_NO_ID && game->suspect_count)
        return stop->giver->in->in;
    const cg_node cities[] = {city_or_none(game->context, stop->site),
                              city_or_none(game->context, stop->sought),
                              city_or_none(game->context, stop->guide)};
    for (int any = stop->guide == CG_NO_ID; any < 2; any++)
        for (size_t i = stop->guide == CG_NO_ID; i < CG_COUNT(cities); i++)
            if (cg_game_may_meet(game, stop->sought, cities[i]) &&
                (any || !find_real(game, CG_CITY, cities[i])))
                return cg_game_real(game, CG_CITY, cities[i], NULL);
    for (cg_object *city = game->first; city; city = city->next)
        if (city->type == CG_CITY && cg_game_may_meet(game, stop->sought, city->node))
            return city;
    return stop->giver->in->in;
}

static cg_object *make_building(cg_game *game, const cg_stop *stop)
{
    cg_object *city = choose_city(game, stop);
    if (stop->guide == CG_NO_ID)
        return cg_build_lodging(game, stop->sought, city);
    if (city->node != CG_NO_ID && city_or_none(game->context, stop->site) == city->node &&
        !find_real(game, CG_BUILDING, stop->site))
        return cg_game_real(game, CG_BUILDING, stop->site, city);
    return cg_build_lodging(game, stop->sought == CG_NO_ID ? stop->guide : CG_NO_ID, city);
}

static void bind_sought(cg_plot_context *context, const cg_stop *stop)
{
    if (stop->sought != CG_NO_ID)
        cg_bind(context, "suspect", cg_record_of(context, stop->sought)->mention);
}

static void make_people(cg_game *game, cg_stop *stop, const char *role)
{
    cg_plot_context *context = game->context;
    if (stop->guide != CG_NO_ID) {
        stop->guide_object = cg_add_real_person(game, stop->guide, "contact", stop->building);
        stop->guide_object->speaks_for = stop->guide;
    }
    if (stop->sought == CG_NO_ID)
        return;
    stop->sought_object = cg_add_real_person(game, stop->sought, role, stop->building);
    if (!stop->guide_object)
        return;
    bind_sought(context, stop);
    const char *ask = cg_say(context, "ask_hideout");
    stop->introduction = cg_game_line(game, &stop->guide_object->opening, "clue", ask,
                                      cg_say(context, "answer_hideout"));
    cg_line_reveal(stop->introduction, stop->sought_object);
}

static cg_line *add_lead(cg_game *game, const cg_stop *stop, cg_object *to, const char *text)
{
    bind_sought(game->context, stop);
    const char *ask = cg_new_question(game, stop->giver,
                                      stop->sought != CG_NO_ID ? "ask_lead_suspect" : "ask_lead");
    cg_line *line = cg_game_line(game, &stop->giver->opening, "clue", ask, text);
    cg_line_reveal(line, stop->building->in);
    cg_line_reveal(line, stop->building);
    cg_line_reveal(line, to);
    return line;
}

/* The item that gives each choice's facts lies beside whoever poses the riddle. */
static cg_object *make_card(cg_game *game, const cg_stop *stop)
{
    cg_plot_context *context = game->context;
    const cg_riddle *riddle = &stop->riddle;
    cg_object *card = cg_game_invent(game, CG_ITEM, "card", stop->giver->in);
    card->role = "list";
    cg_game_put_in_sight(game, card);
    for (size_t i = 0; i < riddle->choice_count; i++) {
        cg_statement facts[] = {riddle->facts[i][0], riddle->facts[i][1]};
        const size_t count = cg_same_topic(context, facts[0], facts[1]) ? 1 : 2;
        cg_line *entry = cg_game_line(game, &card->opening, "fact", NULL,
                                      cg_word_lives(context, facts, count, CG_NO_ID));
        cg_line_tell(game, entry, facts[0]);
        cg_line_tell(game, entry, facts[1]);
    }
    return card;
}

/* The last stop with a guide on the chain that `stop` is on. */
static cg_stop *end_of_chain(cg_stop *stop, cg_stop *end)
{
    for (cg_stop *next = stop + 1; next < end; next++)
        if (next->previous == stop && next->guide_object)
            stop = next;
    return stop;
}

/* Wrong choices wait at `host`, and are met only by a player who asks for them. */
static json_t *make_choices(cg_game *game, const cg_stop *stop, cg_stop *host)
{
    json_t *ids = json_array();
    for (size_t i = 0; i < stop->riddle.choice_count; i++) {
        const cg_node person = stop->riddle.choices[i];
        cg_object *choice = find_real(game, CG_PERSON, person);
        if (!choice) {
            choice = cg_add_real_person(game, person, "bystander", host->building);
            choice->opening.text = cg_say(game->context, "greeting_wrong_choice");
            cg_add_gossip(game, choice);
            if (!host->company)
                host->company = cg_add_small_talk(game, &host->guide_object->opening, "company");
            cg_line_reveal(host->company, choice);
        }
        cg_append(game->context, ids, json_string(choice->id));
    }
    return ids;
}

static const char *word_riddle(cg_game *game, const cg_stop *stop, const cg_object *card)
{
    cg_plot_context *context = game->context;
    const cg_clue *clues = stop->riddle.clues;
    bool names_giver = false;
    for (size_t i = 0; i < CG_RIDDLE_CLUES; i++)
        names_giver |= clues[i].depth == 2 && clues[i].via.about == stop->giver->node;
    cg_bind(context, "fact", cg_word_riddle_task(context, &stop->riddle));
    const char *digits = cg_arena_format(&context->arena, "%zu", stop->riddle.choice_count);
    cg_bind(context, "number", cg_say_for(context, "number", digits));
    cg_bind(context, "thing", card->mention);
    bind_sought(context, stop);
    return cg_say_for(context, stop->sought == CG_NO_ID ? "riddle" : "riddle_suspect",
                      names_giver ? "read_out" : "");
}

/* Whether the player has come past an object by the time that the stop's riddle is posed. */
static bool is_on_the_way(const cg_stop *stop, const cg_object *object)
{
    if (object->type < CG_PERSON || cg_is_bystander(object))
        return false;
    for (; stop; stop = stop->previous)
        if (object->in == stop->giver->in)
            return true;
    return false;
}

/* Unless the player has already had the fact, its own person tells it, or else `otherwise`. */
static void tell_on_the_way(cg_game *game, const cg_stop *stop, cg_statement fact,
                            cg_object *otherwise)
{
    for (cg_object *object = game->first; object; object = object->next) {
        if (!is_on_the_way(stop, object))
            continue;
        if (cg_object_tells(game, object, fact))
            return;
        otherwise = object->node == fact.about ? object : otherwise;
    }
    cg_add_hearsay(game, otherwise, fact);
}

/* A reference is heard of a stop early where that can be, so that the notebook is of use. */
static void tell_references(cg_game *game, const cg_stop *stop)
{
    cg_object *earlier = stop->previous ? stop->previous->giver : stop->giver;
    for (size_t i = 0; i < CG_RIDDLE_CLUES; i++) {
        const cg_clue *clue = &stop->riddle.clues[i];
        if (clue->depth > 1)
            tell_on_the_way(game, stop, clue->via, earlier);
        if (clue->depth > 2)
            tell_on_the_way(game, stop, clue->who, stop->giver);
    }
}

static void put_facts(cg_game *game, const cg_riddle *riddle, json_t *json)
{
    cg_plot_context *context = game->context;
    const bool is_one = cg_same_topic(context, riddle->clues[0].fact, riddle->clues[1].fact);
    json_t *clues = cg_put(context, json, "clues", json_array());
    json_t *needs = cg_put(context, json, "needs", json_array());
    json_t *contrast = cg_put(context, json, "contrast", json_array());
    for (size_t at = 0; at < CG_RIDDLE_CLUES; at++) {
        cg_append(context, clues, cg_clue_json(game, &riddle->clues[at]));
        cg_clue_add_needs(game, &riddle->clues[at], needs);
    }
    for (size_t i = 0; i < riddle->choice_count; i++)
        for (size_t at = is_one; at < CG_RIDDLE_CLUES; at++)
            cg_append(context, riddle->choices[i] == riddle->answer ? needs : contrast,
                      json_integer((json_int_t)cg_game_fact(game, riddle->facts[i][at])));
}

static void add_riddle(cg_game *game, const cg_stop *stop, cg_stop *host)
{
    cg_plot_context *context = game->context;
    cg_object *guide = stop->guide_object;
    cg_line *line = add_lead(game, stop, guide, word_riddle(game, stop, make_card(game, stop)));
    tell_references(game, stop);
    stop->giver->load += 2;
    json_t *json = cg_append(context, game->riddles,
                             json_pack("{ss ss so}", "text", line->text, "answer", guide->id,
                                       "choices", make_choices(game, stop, host)));
    put_facts(game, &stop->riddle, json);
    cg_put(context, json, "reveals",
           json_pack("[sss]", stop->building->in->id, stop->building->id, guide->id));
    cg_bind(context, "way", cg_word_way(context, stop->giver, guide));
    cg_put_text(context, json, "solved", cg_say(context, "riddle_solved"));
    cg_put_text(context, json, "failed", cg_say(context, "riddle_failed"));
    line->riddle = json;
}

void cg_stops_build(cg_game *game, cg_stop *stops, size_t count, cg_object *const *givers,
                    size_t chains, const char *role)
{
    const cg_stop *ends[CG_MAX_CHAINS] = {NULL};
    size_t chain = 0;
    for (cg_stop *stop = stops; stop < stops + count && !game->context->arena.failed; stop++) {
        stop->previous = ends[chain];
        stop->giver = ends[chain] ? ends[chain]->guide_object : givers[chain];
        stop->building = make_building(game, stop);
        make_people(game, stop, role);
        if (stop->guide_object) {
            ends[chain] = stop;
            chain = (chain + 1) % chains;
        }
    }
    for (cg_stop *stop = stops; stop < stops + count && !game->context->arena.failed; stop++) {
        cg_object *first = stop->guide_object ? stop->guide_object : stop->sought_object;
        if (stop->riddle.choice_count)
            add_riddle(game, stop, end_of_chain(stop, stops + count));
        else
            add_lead(game, stop, first, cg_word_way(game->context, stop->giver, first));
    }
}

/* The wrong guesses that there is time for. With a single claim from each suspect, a second try
 * would make guessing as good as thinking. */
static size_t mistakes_allowed(const cg_game *game, const json_t *plot)
{
    const unsigned riddles = (unsigned)json_array_size(game->riddles);
    const size_t claims = json_array_size(json_object_get(plot, "claims"));
    const bool is_guessable = claims && claims < 2 * game->suspect_count;
    return cg_by_difficulty(game->context, (riddles + 1) / 2, is_guessable ? 0 : (riddles + 1) / 4,
                            0);
}

/* Time for each journey, for everyone who is no bystander, for one trip back, and a margin. */
static json_t *clock_json(const cg_game *game, const cg_stop *stops, size_t count,
                          const json_t *plot)
{
    size_t hours = game->counts[CG_CITY] > 1 ? ONE_TRIP_BACK : VISIT;
    for (size_t i = 0; i < count; i++)
        hours += stops[i].building->in != stops[i].giver->in->in ? TRAVEL : 0;
    for (const cg_object *object = game->first; object; object = object->next)
        hours += object->type >= CG_PERSON && !cg_is_bystander(object) ? VISIT : 0;
    hours += MISTAKE * mistakes_allowed(game, plot);
    return json_pack("{sI si si si}", "limit", (json_int_t)hours, "travel", TRAVEL, "visit", VISIT,
                     "mistake", MISTAKE);
}

void cg_stops_finish(cg_game *game, const cg_stop *stops, size_t count, unsigned locks,
                     json_t *plot)
{
    if (game->context->arena.failed)
        return;
    for (size_t i = count; i-- > 0 && locks;) {
        if (stops[i].guide_object && stops[i].building->node == CG_NO_ID) {
            cg_add_lock(game, stops[i].building, stops[i].giver->in);
            locks--;
        }
    }
    if (json_array_size(game->riddles))
        cg_put(game->context, plot, "clock", clock_json(game, stops, count, plot));
}
