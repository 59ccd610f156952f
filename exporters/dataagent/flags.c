#include "exporters/dataagent/flags.h"

/* Entering a place sets no flag in the client, and meeting a suspect opens the questioning, so
 * what these reveal shows as soon as they do. */
static bool passes_on(const cg_plot_object *object)
{
    return object->type < CG_PLOT_PERSON || object->suspect != CG_PLOT_NONE;
}

/* CG_AGENT_NO_FLAG stands for the start of the game. */
static void spread(cg_agent_flags *flags, size_t index, int flag)
{
    if (flags->visits[index] == flags->spreadings || !flags->conditions[index])
        return;
    flags->visits[index] = flags->spreadings;
    if (flag == CG_AGENT_NO_FLAG) {
        json_decref(flags->conditions[index]);
        flags->conditions[index] = NULL;
    } else {
        flags->failed |= json_array_append_new(flags->conditions[index], json_integer(flag)) != 0;
    }
    const cg_plot_object *object = &flags->story->objects[index];
    for (size_t i = 0; passes_on(object) && i < object->gain.reveals.count; i++)
        spread(flags, object->gain.reveals.items[i], flag);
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
    const cg_plot *story = input->story;
    *flags = (cg_agent_flags){.story = story, .proof = input->proof, .spreadings = 1};
    flags->conditions = CG_NEW(&flags->arena, json_t *, story->object_count);
    flags->visits = CG_NEW(&flags->arena, size_t, story->object_count);
    flags->fact_flags = CG_NEW(&flags->arena, int, story->fact_count);
    flags->failed = flags->arena.failed;
    if (flags->failed)
        return;
    for (size_t i = 0; i < story->fact_count; i++)
        flags->fact_flags[i] = CG_AGENT_NO_FLAG;
    for (size_t i = 0; i < story->claim_count; i++)
        if (!story->claims[i].is_true)
            flags->truth = story->claims[i].fact;
    for (size_t i = 0; i < story->object_count; i++) {
        const cg_plot_line *dialogue = story->objects[i].dialogue;
        flags->last_flag += 1 + (dialogue ? count_lines(dialogue) : 0);
        flags->conditions[i] = json_array();
        flags->failed |= !flags->conditions[i];
    }
    for (size_t i = 0; i < story->object_count; i++)
        if (story->objects[i].known_at_start)
            spread(flags, i, CG_AGENT_NO_FLAG);
}

void cg_agent_flags_free(cg_agent_flags *flags)
{
    for (size_t i = 0; flags->conditions && i < flags->story->object_count; i++)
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
    flags->spreadings++;
    for (size_t i = 0; i < gain->reveals.count; i++)
        spread(flags, gain->reveals.items[i], flag);
    return flag;
}
