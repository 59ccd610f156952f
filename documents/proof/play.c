#include "documents/proof/play.h"

static bool allows(const cg_play *play, size_t prerequisite)
{
    return prerequisite == CG_PLOT_NONE || play->objects[prerequisite].usable;
}

static void try_object(cg_play *play, size_t index)
{
    const cg_plot_object *object = &play->plot->objects[index];
    cg_play_object *state = &play->objects[index];
    if (state->usable || !state->known || !allows(play, object->container) ||
        (index != play->forced && !allows(play, object->key)))
        return;
    state->usable = true;
    play->order.items[play->order.count++] = index;
}

static bool is_culprit(const cg_plot *plot, size_t object)
{
    return plot->kind != CG_PLOT_ADVENTURE && plot->objects[object].suspect == plot->culprit;
}

static void reveal(cg_play *play, size_t index, size_t revealer, size_t riddle)
{
    cg_play_object *state = &play->objects[index];
    if (!state->known) {
        state->revealer = revealer;
        state->riddle = riddle;
    }
    state->known = true;
    try_object(play, index);
}

static void use_object(cg_play *play, size_t index)
{
    const cg_plot_object *object = &play->plot->objects[index];
    for (size_t i = 0; i < object->gain.reveals.count; i++)
        if (cg_plot_withholder(play->plot, index, object->gain.reveals.items[i]) == CG_PLOT_NONE)
            reveal(play, object->gain.reveals.items[i], index, CG_PLOT_NONE);
    for (size_t i = 0; i < object->gain.tells.count; i++) {
        size_t *teller = &play->tellers[object->gain.tells.items[i]];
        if (*teller == CG_PLOT_NONE)
            play->first_tellers[object->gain.tells.items[i]] = index;
        if (*teller == CG_PLOT_NONE || is_culprit(play->plot, *teller))
            *teller = index;
    }
    for (size_t i = 0; i < object->contents.count; i++)
        try_object(play, object->contents.items[i]);
    for (size_t lock = play->objects[index].first_lock; lock != CG_PLOT_NONE;
         lock = play->objects[lock].next_lock)
        try_object(play, lock);
}

static bool has_learned(const cg_play *play, cg_plot_list facts)
{
    for (size_t i = 0; i < facts.count; i++)
        if (play->tellers[facts.items[i]] == CG_PLOT_NONE)
            return false;
    return true;
}

static void solve_riddles(cg_play *play)
{
    for (size_t i = 0; i < play->plot->riddle_count; i++) {
        const cg_plot_riddle *riddle = &play->plot->riddles[i];
        if (play->solved[i] || !play->objects[riddle->giver].usable ||
            !has_learned(play, riddle->needs) || !has_learned(play, riddle->contrast))
            continue;
        play->solved[i] = true;
        for (size_t at = 0; at < riddle->reveals.count; at++)
            reveal(play, riddle->reveals.items[at], riddle->giver, i);
    }
}

static void set_up(cg_play *play)
{
    const cg_plot *plot = play->plot;
    for (size_t i = 0; i < plot->fact_count; i++)
        play->tellers[i] = play->first_tellers[i] = CG_PLOT_NONE;
    for (size_t i = 0; i < plot->object_count; i++)
        play->objects[i] = (cg_play_object){plot->objects[i].known_at_start,
                                            false,
                                            CG_PLOT_NONE,
                                            CG_PLOT_NONE,
                                            CG_PLOT_NONE,
                                            CG_PLOT_NONE};
    for (size_t i = 0; i < plot->object_count; i++) {
        if (plot->objects[i].key == CG_PLOT_NONE)
            continue;
        cg_play_object *key = &play->objects[plot->objects[i].key];
        play->objects[i].next_lock = key->first_lock;
        key->first_lock = i;
    }
}

bool cg_play_run(const cg_plot *plot, size_t forced, cg_arena *arena, cg_play *play)
{
    *play = (cg_play){plot,
                      forced,
                      CG_NEW(arena, cg_play_object, plot->object_count),
                      CG_NEW(arena, size_t, plot->fact_count),
                      CG_NEW(arena, size_t, plot->fact_count),
                      CG_NEW(arena, bool, plot->riddle_count),
                      {CG_NEW(arena, size_t, plot->object_count), 0}};
    if (arena->failed)
        return false;
    set_up(play);
    for (size_t i = 0; i < plot->object_count; i++)
        try_object(play, i);
    for (size_t used = 0; used < play->order.count; used++) {
        use_object(play, play->order.items[used]);
        if (used + 1 == play->order.count)
            solve_riddles(play);
    }
    return true;
}
