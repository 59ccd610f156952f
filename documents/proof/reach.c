/* Proves that what the player needs can be reached, and that no key lies behind its own lock. */
#include "documents/proof/proof_parts.h"

#include "base/text.h"

/* A name with its id, since names may repeat. */
static const char *mention(cg_proof *proof, size_t index)
{
    const cg_plot_object *object = &proof->plot->objects[index];
    cg_buffer id = {0};
    cg_text_clean(&id, cg_span_of(object->id));
    const char *text =
        cg_arena_format(&proof->arena, "%s (%s)", object->name, cg_buffer_string(&id));
    proof->arena.failed |= id.failed;
    cg_buffer_free(&id);
    return text;
}

/* Why an object cannot be used. */
static const char *obstacle(cg_proof *proof, size_t index)
{
    const cg_plot_object *object = &proof->plot->objects[index];
    if (object->container != CG_PLOT_NONE && !proof->play.objects[object->container].usable)
        return obstacle(proof, object->container);
    if (!proof->play.objects[index].known)
        return cg_arena_format(&proof->arena, "nothing within reach reveals %s",
                               mention(proof, index));
    return cg_arena_format(&proof->arena, "%s is locked, and its key, %s, is out of reach",
                           mention(proof, index), mention(proof, object->key));
}

static void add_goal(cg_proof *proof, size_t object)
{
    proof->arena.failed |= !CG_PUSH(&proof->goals, object);
}

void cg_proof_need_object(cg_proof *proof, size_t object, const char *what)
{
    if (proof->play.objects[object].usable)
        add_goal(proof, object);
    else
        CG_FLAW(proof, "%s cannot be reached: %s", what, obstacle(proof, object));
}

void cg_proof_need_person(cg_proof *proof, const cg_plot_person *person)
{
    const cg_plot *plot = proof->plot;
    size_t found = CG_PLOT_NONE;
    for (size_t i = 0; i < plot->object_count; i++) {
        if (plot->objects[i].type == CG_PLOT_PERSON &&
            strcmp(plot->objects[i].iri, person->iri) == 0 &&
            (found == CG_PLOT_NONE || !proof->play.objects[found].usable))
            found = i;
    }
    if (found == CG_PLOT_NONE)
        CG_FLAW(proof, "%s cannot be reached: no person among the objects has that IRI",
                person->name);
    else
        cg_proof_need_object(proof, found, person->name);
}

static size_t find_teller(const cg_plot *plot, size_t fact)
{
    for (size_t i = 0; i < plot->object_count; i++)
        for (size_t j = 0; j < plot->objects[i].gain.tells.count; j++)
            if (plot->objects[i].gain.tells.items[j] == fact)
                return i;
    return CG_PLOT_NONE;
}

void cg_proof_need_fact(cg_proof *proof, size_t fact, const char *what)
{
    proof->needed_facts[fact] = true;
    if (proof->play.tellers[fact] != CG_PLOT_NONE) {
        add_goal(proof, proof->play.tellers[fact]);
        return;
    }
    const size_t teller = find_teller(proof->plot, fact);
    CG_FLAW(proof, "%s, facts[%zu], cannot be learned: %s", what, fact,
            teller == CG_PLOT_NONE ? "no object tells it" : obstacle(proof, teller));
}

void cg_proof_need_facts(cg_proof *proof, cg_plot_list facts, const char *what)
{
    for (size_t i = 0; i < facts.count; i++)
        cg_proof_need_fact(proof, facts.items[i], what);
}

/* Forcing the lock shows whether its key is behind it, even by way of other locks. */
static void check_shut_lock(cg_proof *proof, size_t index)
{
    const size_t key = proof->plot->objects[index].key;
    cg_arena arena = {0};
    cg_play forced;
    if (!cg_play_run(proof->plot, index, &arena, &forced))
        proof->arena.failed = true;
    else if (forced.objects[key].usable)
        CG_FLAW(proof, "%s lies behind its own lock, in or beyond %s", mention(proof, key),
                mention(proof, index));
    cg_arena_free(&arena);
}

static void check_object(cg_proof *proof, size_t index)
{
    const cg_plot_object *object = &proof->plot->objects[index];
    const cg_play_object *state = &proof->play.objects[index];
    if (state->known && object->key != CG_PLOT_NONE && !proof->play.objects[object->key].usable)
        check_shut_lock(proof, index);
    if (!state->usable)
        cg_proof_say(proof, &proof->warnings, "%s can never be used", mention(proof, index));
    if (object->is_key && proof->play.objects[state->first_lock].next_lock != CG_PLOT_NONE)
        cg_proof_say(proof, &proof->warnings, "%s opens more than one lock", mention(proof, index));
    if (object->dialogue && (object->unspoken.reveals.count || object->unspoken.tells.count))
        cg_proof_say(proof, &proof->warnings, "%s reveals or tells more than the dialogue does",
                     mention(proof, index));
}

void cg_proof_check_world(cg_proof *proof)
{
    for (size_t i = 0; i < proof->plot->object_count; i++)
        check_object(proof, i);
}
