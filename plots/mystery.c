/* WikiMystery and DATA Agent: a victim's house, and a branch of the world for each suspect. */
#include "plots/mystery.h"

#include "plots/text/dialogue.h"
#include "plots/world/places.h"

static bool is_in_story(cg_case *c, cg_node node)
{
    const uint64_t name = cg_record_of(c->context, node)->name_hash;
    for (size_t i = 0; i < c->used.count; i++)
        if (cg_record_of(c->context, c->used.items[i])->name_hash == name)
            return true;
    return false;
}

/* The link of someone who could have known the victim and has no other part; or NULL. */
static const cg_tie *find_mourner(cg_case *c)
{
    cg_plot_context *context = c->context;
    const cg_pool *pool = &c->candidates.pool;
    const cg_entity *victim = &cg_record_of(context, c->candidates.victim)->entity;
    for (const cg_suspect *person = pool->people.items;
         person < pool->people.items + pool->people.count; person++) {
        bool is_linked = false;
        for (size_t i = 0; i < person->tie_count; i++)
            is_linked |= !person->ties[i].sharers;
        if (!is_linked || is_in_story(c, person->node))
            continue;
        /* With neither a date nor a home, it is often no person at all. */
        const cg_entity *entity = &cg_record_of(context, person->node)->entity;
        if (!cg_could_have_met(victim, entity) ||
            (!entity->birth.known && cg_city_of(context, person->node) == CG_NO_ID))
            continue;
        cg_suspect_sort_ties(context->view, person);
        cg_plot_context_require(context, CG_PUSH(&c->used, person->node));
        return person->ties;
    }
    return NULL;
}

static cg_object *add_witness(cg_case *c, cg_object *house, const cg_tie *mourner)
{
    cg_game *game = &c->draft->game;
    cg_object *witness = mourner ? cg_add_real_person(game, mourner->person, "witness", house)
                                 : cg_add_invented_person(game, "servant", "witness", house);
    witness->opening.text = cg_say(c->context, "greeting_household");
    cg_game_put_in_sight(game, witness);
    return witness;
}

static void add_acquaintance(cg_case *c, cg_object *witness, const cg_tie *mourner)
{
    cg_game *game = &c->draft->game;
    const cg_statement link = cg_tie_statement(mourner, c->candidates.victim);
    const char *ask = cg_say(c->context, "ask_acquaintance");
    const char *answer = cg_word_admission(c->context, link);
    cg_line_tell(game, cg_game_line(game, &witness->opening, "fact", ask, answer), link);
}

static void build_world(cg_case *c)
{
    cg_plot_context *context = c->context;
    cg_game *game = &c->draft->game;
    const size_t count = c->cast.suspect_count;
    game->suspects = c->suspects;
    game->suspect_count = count;
    cg_object *house = cg_build_first_house(game, c->trails, count);
    house->description = cg_say(context, "scene_of_the_crime");
    const cg_branch_style style = {.vague_percent = c->is_agent
                                                        ? cg_by_difficulty(context, 0, 10, 40)
                                                        : cg_by_difficulty(context, 5, 20, 40),
                                   .last_role = "suspect"};
    for (size_t i = 0; i < count; i++) {
        const cg_tie *mourner = find_mourner(c);
        cg_object *witness = add_witness(c, house, mourner);
        c->branches[i] = cg_build_branch(game, &c->trails[i], witness, style);
        if (mourner)
            add_acquaintance(c, witness, mourner);
        cg_add_small_talk(game, &c->branches[i].stops[c->branches[i].length]->opening, "alibi");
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

static void put_warning(cg_case *c)
{
    cg_plot_context *context = c->context;
    const char *warning = cg_arena_format(
        &context->arena,
        "The data on those around %s is too thin for %zu suspects; this case has %zu.",
        cg_record_of(context, c->candidates.victim)->name, c->wanted, c->cast.suspect_count);
    cg_put(context, c->draft->root, "warnings", json_pack("[s]", warning));
}

static void put_people(cg_case *c)
{
    cg_plot_context *context = c->context;
    json_t *root = c->draft->root;
    const size_t count = c->cast.suspect_count;
    const cg_record *culprit = cg_record_of(context, c->suspects[c->cast.culprit]);
    cg_bind(context, "suspects", list_suspects(c));
    const char *digits = cg_arena_format(&context->arena, "%zu", count);
    cg_bind(context, "number", cg_say_for(context, "number", digits));
    cg_bind(context, "culprit", culprit->mention);
    cg_draft_put_frame(c->draft);
    if (count < c->wanted)
        put_warning(c);
    cg_put_text(context, root, "victim", cg_record_of(context, c->candidates.victim)->entity.iri);
    json_t *suspects = cg_put(context, root, "suspects", json_array());
    for (size_t i = 0; i < count; i++)
        cg_append(context, suspects,
                  json_string(cg_record_of(context, c->suspects[i])->entity.iri));
    cg_put_text(context, root, "culprit", culprit->entity.iri);
    cg_draft_put_trails(c->draft, c->trails, count);
}

static cg_status write_case(cg_case *c, const char *name)
{
    cg_plot_context *context = c->context;
    cg_node victim = CG_NO_ID;
    CG_TRY(cg_find_castable(context, name, &victim));
    const cg_record *record = cg_record_of(context, victim);
    cg_plot_context_seed(context, cg_arena_format(&context->arena, "%s %s", c->draft->game.kind,
                                                  record->entity.iri));
    cg_bind(context, "victim", record->mention);
    CG_TRY(cg_case_cast(c, victim));
    build_world(c);
    put_people(c);
    cg_case_add_motives(c);
    if (c->is_agent)
        cg_case_add_claims(c);
    else
        cg_case_add_evidence(c);
    cg_add_side_branches(&c->draft->game);
    cg_build_locks(&c->draft->game, c->is_agent ? cg_by_difficulty(context, 1, 2, 3)
                                                : cg_by_difficulty(context, 1, 3, 5));
    return CG_OK;
}

static cg_status make_case(cg_draft *draft, const char *const *names)
{
    cg_case *c = calloc(1, sizeof *c);
    if (!c)
        return CG_FAIL_MEMORY(draft->context.error);
    c->draft = draft;
    c->context = &draft->context;
    c->is_agent = strcmp(draft->game.kind, "agent") == 0;
    const cg_status status = write_case(c, names[0]);
    cg_pool_free(&c->candidates.pool);
    free(c->used.items);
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
