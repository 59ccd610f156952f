#include "exporters/dataagent/flags.h"

/* Entering a place sets no flag in the client, and meeting a suspect opens the questioning, so
 * what these reveal shows as soon as they do. */
static bool reveals_at_once(const cg_plot_object *object)
{
    return object->type < CG_PLOT_PERSON || object->suspect != CG_PLOT_NONE;
}

/* Makes an object, and all that shows with it, show once `flag` is set. CG_AGENT_NO_FLAG stands for
 * the start of the game. */
static void show_on_flag(cg_agent_flags *flags, size_t index, int flag)
{
    if (flags->last_walks[index] == flags->walk_count || !flags->conditions[index])
        return;
    flags->last_walks[index] = flags->walk_count;
    if (flag == CG_AGENT_NO_FLAG) {
        json_decref(flags->conditions[index]);
        flags->conditions[index] = NULL;
    } else {
        flags->failed |= json_array_append_new(flags->conditions[index], json_integer(flag)) != 0;
    }
    const cg_plot_object *object = &flags->plot->objects[index];
    for (size_t i = 0; reveals_at_once(object) && i < object->gain.reveals.count; i++)
        show_on_flag(flags, object->gain.reveals.items[i], flag);
}

static int count_lines(const cg_plot_line *line)
{
    int count = 1;
    for (size_t i = 0; i < line->choice_count; i++)
        count += count_lines(&line->choices[i]);
    return count;
}

void cg_agent_flags_start(cg_agent_flags *flags, const cg_export_input *input)
{
    const cg_plot *plot = input->plot;
    *flags = (cg_agent_flags){.plot = plot, .proof = input->proof, .walk_count = 1};
    flags->conditions = CG_NEW(&flags->arena, json_t *, plot->object_count);
    flags->last_walks = CG_NEW(&flags->arena, size_t, plot->object_count);
    flags->fact_flags = CG_NEW(&flags->arena, int, plot->fact_count);
    flags->failed = flags->arena.failed;
    if (flags->failed)
        return;
    for (size_t i = 0; i < plot->fact_count; i++)
        flags->fact_flags[i] = CG_AGENT_NO_FLAG;
    for (size_t i = 0; i < plot->claim_count; i++)
        if (!plot->claims[i].is_true)
            flags->truth = plot->claims[i].fact;
    flags->last_flag = (int)plot->riddle_count;
    for (size_t i = 0; i < plot->object_count; i++) {
        const cg_plot_line *dialogue = plot->objects[i].dialogue;
        flags->last_flag += 1 + (dialogue ? count_lines(dialogue) : 0);
        flags->conditions[i] = json_array();
        flags->failed |= !flags->conditions[i];
    }
    for (size_t i = 0; i < plot->object_count; i++)
        if (plot->objects[i].known_at_start)
            show_on_flag(flags, i, CG_AGENT_NO_FLAG);
}

void cg_agent_flags_free(cg_agent_flags *flags)
{
    for (size_t i = 0; flags->conditions && i < flags->plot->object_count; i++)
        json_decref(flags->conditions[i]);
    cg_arena_free(&flags->arena);
}

/* A fact has a single flag, so only one of those who tell it can have it noted. */
static bool is_noted_from(const cg_agent_flags *flags, size_t source, size_t fact)
{
    return flags->proof->play.tellers[fact] == source &&
           flags->fact_flags[fact] == CG_AGENT_NO_FLAG;
}

int cg_agent_flag_for(cg_agent_flags *flags, size_t source, const cg_plot_gain *gain)
{
    const bool is_last =
        cg_plot_list_has(gain->tells, flags->truth) && is_noted_from(flags, source, flags->truth);
    const int flag = is_last ? flags->last_flag : flags->next_flag++;
    for (size_t i = 0; i < gain->tells.count; i++)
        if (is_noted_from(flags, source, gain->tells.items[i]))
            flags->fact_flags[gain->tells.items[i]] = flag;
    flags->walk_count++;
    for (size_t i = 0; i < gain->reveals.count; i++)
        show_on_flag(flags, gain->reveals.items[i], flag);
    return flag;
}
