/* WikiMystery and DATA Agent: a victim's house, and a branch of the world for each suspect. */
#include "plots/mystery.h"

#include "plots/text/dialogue.h"
#include "plots/world/places.h"
#include "queries/paths/closeness.h"

enum {
    FEWEST_RIDDLES = 3,
    RIDDLES_FOR_TWO_CHAINS = 4,
    HELPERS_TO_SPARE = 16 /* with fewer, none of them is spent as a mourner */
};

/* Someone who, by a direct link, knew the victim, and has no other part; or NULL. */
static const cg_acquaintance *find_mourner(cg_case *c)
{
    const cg_circle *circle = &c->candidates.circle;
    for (size_t i = 0; i < circle->people.count; i++) {
        const cg_acquaintance *person = &circle->people.items[i];
        /* With no facts of its own, it is often no person at all. */
        if (person->length == 1 && person->time == CG_SAME_TIME &&
            !cg_statement_spans_time(c->context, cg_own_tie(circle, person)) &&
            cg_may_help(c->context, person->node) && !cg_game_has_part(c->game, person->node) &&
            cg_attributes_size(c->context, person->node)) {
            cg_game_give_part(c->game, person->node);
            return person;
        }
    }
    return NULL;
}

static cg_object *add_witness(cg_case *c, cg_object *house, bool may_be_real)
{
    cg_game *game = c->game;
    const cg_acquaintance *mourner = may_be_real ? find_mourner(c) : NULL;
    cg_object *witness = mourner ? cg_add_real_person(game, mourner->node, "witness", house)
                                 : cg_add_invented_person(game, "servant", "witness", house);
    witness->opening.text = cg_say(c->context, "greeting_household");
    cg_game_put_in_sight(game, witness);
    if (mourner) {
        const cg_statement tie = cg_own_tie(&c->candidates.circle, mourner);
        cg_add_facts(game, witness, cg_say(c->context, "ask_acquaintance"), &tie, 1);
    }
    return witness;
}

static void build_long_world(cg_case *c, cg_object *house)
{
    const cg_branch_style style = {.vague_percent = c->is_agent
                                                        ? cg_by_difficulty(c->context, 0, 10, 40)
                                                        : cg_by_difficulty(c->context, 5, 20, 40),
                                   .last_role = "suspect"};
    for (size_t i = 0; i < c->cast.suspect_count; i++)
        c->branches[i] =
            cg_build_branch(c->game, &c->trails[i], add_witness(c, house, true), style);
}

/* The minutes that the suspects leave go to riddles. */
static size_t riddles_wanted(const cg_case *c)
{
    const double each_suspect =
        (c->is_agent ? 0.9 : 0.5) * (1 + cg_clue_depth(c->context) / 2.0) + 0.4;
    const double left =
        cg_plot_minutes(c->draft) - 1 - each_suspect * (double)c->cast.suspect_count;
    const size_t riddles = cg_riddles_in(c->context, left);
    if (c->context->options.minutes)
        return riddles;
    /* A mystery with the fewest suspects has little evidence to fill its time. */
    const size_t most =
        FEWEST_RIDDLES + 1U + (!c->is_agent && c->cast.suspect_count == CG_MIN_SUSPECTS);
    if (riddles < FEWEST_RIDDLES)
        return FEWEST_RIDDLES;
    return riddles < most ? riddles : most;
}

/* The stops that have no riddle come first, and the suspects are at the last ones. */
static void plan_stops(cg_case *c, const cg_helpers *helpers)
{
    const size_t suspects = c->cast.suspect_count;
    const size_t riddles = riddles_wanted(c);
    const size_t count = riddles > suspects ? riddles : suspects;
    for (size_t i = 0; i < count; i++) {
        cg_stop stop = {CG_NO_ID, CG_NO_ID, .site = CG_NO_ID};
        if (i + suspects >= count) {
            const cg_path *tie = &c->ties[i + suspects - count];
            stop.sought = tie->nodes[tie->length];
            if (cg_kind_of(c->context, tie->nodes[1]) == CG_KIND_BUILDING &&
                !cg_relation_of(c->context, tie->steps[0])->after_death)
                stop.site = tie->nodes[1];
        }
        if ((i + riddles >= count && cg_stop_find_riddle(c->game, helpers, &stop)) ||
            stop.sought != CG_NO_ID)
            c->stops[c->stop_count++] = stop;
    }
}

/* A guide says how they know the suspect, or else the victim. */
static void add_guide_tie(cg_case *c, const cg_stop *stop)
{
    cg_plot_context *context = c->context;
    const cg_links all = cg_attributes_of(context, stop->guide)->neighbours;
    cg_links links = cg_links_to(all, stop->sought);
    links = links.count ? links : cg_links_to(all, c->victim);
    if (!links.count)
        return;
    const cg_statement tie = {stop->guide, cg_strongest_link(context->view, links), CG_BY_LINK};
    cg_bind(context, "who", cg_record_of(context, tie.step.node)->mention);
    if (!cg_statement_is_plausible(context, tie) || !cg_view_allows(context->view, tie.step) ||
        !cg_game_may_show(c->game, tie))
        return;
    if (tie.step.node != stop->sought) {
        cg_add_facts(c->game, stop->guide_object, cg_say(context, "ask_connection"), &tie, 1);
        return;
    }
    cg_bind(context, "fact", cg_word_admission(context, tie));
    stop->introduction->text = cg_say(context, "answer_hideout_with_tie");
    cg_line_tell(c->game, stop->introduction, tie);
}

/* Those who give the leads to a stop, from the victim's house on, and then its suspect. */
static cg_branch branch_to(const cg_stop *stop)
{
    cg_object *backwards[CG_LONGEST_TRAIL + 1] = {stop->sought_object};
    size_t count = 1;
    if (stop->guide_object)
        backwards[count++] = stop->guide_object;
    for (; stop && count <= CG_LONGEST_TRAIL; stop = stop->previous)
        backwards[count++] = stop->giver;
    cg_branch branch = {.length = count - 1};
    for (size_t i = 0; i < count; i++)
        branch.stops[i] = backwards[count - 1 - i];
    return branch;
}

static void build_short_world(cg_case *c, cg_object *house)
{
    cg_helpers helpers;
    cg_helpers_gather(c->game, &helpers);
    cg_object *givers[CG_MAX_CHAINS] = {add_witness(c, house, helpers.count >= HELPERS_TO_SPARE)};
    plan_stops(c, &helpers);
    size_t riddles = 0;
    for (size_t i = 0; i < c->stop_count; i++)
        riddles += c->stops[i].riddle.choice_count > 0;
    if (riddles >= RIDDLES_FOR_TWO_CHAINS)
        givers[1] = add_witness(c, house, false);
    if (!riddles)
        cg_warn(c->context,
                "This case has no riddles and no clock. A riddle needs three people besides the "
                "suspects, each with two facts such as a year of birth and a birthplace.");
    cg_stops_build(c->game, c->stops, c->stop_count, givers, givers[1] ? 2 : 1, "suspect");
    for (size_t i = 0, suspect = 0; i < c->stop_count && !c->context->arena.failed; i++) {
        if (c->stops[i].guide_object)
            add_guide_tie(c, &c->stops[i]);
        if (c->stops[i].sought_object)
            c->branches[suspect++] = branch_to(&c->stops[i]);
    }
}

/* "A, B and C"; with semicolons if a name has a comma of its own. */
static const char *list_suspects(cg_case *c)
{
    cg_plot_context *context = c->context;
    const size_t last = c->cast.suspect_count - 1;
    bool has_comma = false;
    for (size_t i = 0; i < last; i++)
        has_comma |= strchr(cg_record_of(context, c->suspects[i])->name, ',') != NULL;
    cg_buffer list = {0};
    for (size_t i = 0; i < last; i++)
        cg_buffer_format(&list, "%s%s%s", i ? " " : "", cg_record_of(context, c->suspects[i])->name,
                         has_comma ? ";" : (i + 1 == last ? "" : ","));
    cg_bind(context, "suspects", cg_plot_context_keep(context, &list));
    cg_bind(context, "suspect", cg_record_of(context, c->suspects[last])->name);
    return cg_say(context, "suspects_and_the_last");
}

/* Living people are cast only from the user's own files, or when the user has asked for it. */
static void warn_of_the_living(cg_case *c)
{
    cg_plot_context *context = c->context;
    for (size_t i = 0; i <= c->cast.suspect_count && !context->options.allow_living; i++) {
        const cg_plot_record *person = cg_record_of(context, i ? c->suspects[i - 1] : c->victim);
        if (person->entity.birth.known && !cg_entity_is_dead(context->view, &person->entity)) {
            cg_warn(context,
                    "The data does not show %s to be dead. If this cast is of real people, "
                    "ask them before you share the story.",
                    person->name);
            return;
        }
    }
}

static void put_people(cg_case *c)
{
    cg_plot_context *context = c->context;
    json_t *root = c->draft->root;
    const size_t count = c->cast.suspect_count;
    const cg_plot_record *culprit = cg_record_of(context, c->suspects[c->cast.culprit]);
    cg_bind(context, "suspects", list_suspects(c));
    const char *digits = cg_arena_format(&context->arena, "%zu", count);
    cg_bind(context, "number", cg_say_for(context, "number", digits));
    cg_bind(context, "culprit", culprit->mention);
    cg_draft_put_frame(c->draft);
    cg_put_text(context, root, "victim", cg_record_of(context, c->victim)->entity.iri);
    json_t *suspects = cg_put(context, root, "suspects", json_array());
    for (size_t i = 0; i < count; i++)
        cg_append(context, suspects,
                  json_string(cg_record_of(context, c->suspects[i])->entity.iri));
    cg_put_text(context, root, "culprit", culprit->entity.iri);
    cg_draft_put_trails(c->draft, c->trails, count);
    warn_of_the_living(c);
}

static void set_tone(cg_case *c)
{
    cg_plot_context *context = c->context;
    const bool was_violent = cg_died_by_violence(context, c->victim);
    context->is_sober = was_violent || cg_is_notorious(context, c->victim);
    if (!was_violent)
        return;
    cg_put(context, c->draft->root, "violent_death", json_true());
    cg_warn(context,
            "%s really died by violence. The case is worded soberly and says that it is not "
            "about that death; consider whether it suits your players.",
            cg_record_of(context, c->victim)->name);
}

static cg_status build_world(cg_case *c)
{
    cg_game *game = c->game;
    game->circle = &c->candidates.circle;
    game->suspects = c->suspects;
    game->suspect_count = c->cast.suspect_count;
    game->hides_origins = c->is_agent;
    cg_case_add_motives(c);
    cg_object *house = cg_build_first_house(game, c->trails, c->cast.suspect_count);
    house->description = cg_say(c->context, "scene_of_the_crime");
    (c->is_long ? build_long_world : build_short_world)(c, house);
    CG_TRY(cg_plot_context_status(c->context));
    cg_case_tell_ties(c);
    if (c->is_agent)
        CG_TRY(cg_case_add_claims(c));
    else
        cg_case_add_evidence(c);
    for (size_t i = 0; i < c->cast.suspect_count; i++)
        cg_add_small_talk(game, &cg_case_suspect(c, i)->opening, "alibi");
    if (!c->is_long) {
        cg_stops_finish(game, c->stops, c->stop_count, cg_by_difficulty(c->context, 0, 0, 2),
                        c->draft->root);
        return CG_OK;
    }
    cg_add_side_branches(game);
    cg_build_locks(game, c->is_agent ? cg_by_difficulty(c->context, 1, 2, 3)
                                     : cg_by_difficulty(c->context, 1, 3, 5));
    return CG_OK;
}

static cg_status write_case(cg_case *c, const char *name)
{
    cg_plot_context *context = c->context;
    if (!name && context->options.cast_from)
        name = cg_json_text(context->options.cast_from->root, "victim");
    if (!name)
        return CG_FAIL(context->error, CG_BAD_INPUT,
                       "name a victim, or give --cast-from a mystery or an agent case");
    CG_TRY(cg_find_victim(context, name, &c->victim));
    const cg_plot_record *record = cg_record_of(context, c->victim);
    cg_plot_context_seed(
        context, cg_arena_format(&context->arena, "%s %s", c->game->kind, record->entity.iri));
    cg_bind(context, "victim", record->mention);
    set_tone(c);
    CG_TRY(cg_case_cast(c));
    CG_TRY(build_world(c));
    put_people(c);
    return CG_OK;
}

static cg_status make_case(cg_plot_draft *draft, const char *const *names)
{
    cg_case *c = calloc(1, sizeof *c);
    if (!c)
        return CG_FAIL_MEMORY(draft->context.error);
    c->draft = draft;
    c->context = &draft->context;
    c->game = &draft->game;
    c->is_agent = strcmp(draft->game.kind, "agent") == 0;
    c->is_long = draft->context.options.length == CG_LENGTH_LONG;
    const cg_status status = write_case(c, names[0]);
    draft->game.circle = NULL;
    draft->game.suspects = NULL;
    cg_circle_free(&c->candidates.circle);
    free(c);
    return status;
}

cg_status cg_plot_mystery(cg_cache *cache, const char *victim, const cg_plot_options *options,
                          cg_document **out, cg_error *error)
{
    return cg_plot_make(cache, (cg_plot_order){"mystery", {victim}, make_case}, options, out,
                        error);
}

cg_status cg_plot_agent(cg_cache *cache, const char *victim, const cg_plot_options *options,
                        cg_document **out, cg_error *error)
{
    return cg_plot_make(cache, (cg_plot_order){"agent", {victim}, make_case}, options, out, error);
}
