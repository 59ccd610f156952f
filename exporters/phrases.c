#include "exporters/phrases.h"

#include "documents/sentences.h"

/* Moves a buffer's text to the arena. */
static const char *keep(cg_arena *arena, cg_buffer *text)
{
    const char *kept = cg_arena_copy(arena, cg_buffer_view(text));
    arena->failed |= text->failed;
    cg_buffer_free(text);
    return kept;
}

const char *cg_phrase_hours(cg_arena *arena, size_t hours)
{
    return cg_arena_format(arena, "%zu hour%s", hours, hours == 1 ? "" : "s");
}

const char *cg_phrase_quoted(cg_arena *arena, const char *words)
{
    return cg_arena_format(arena, strstr(words, "“") ? "‘%s’" : "“%s”", words);
}

const char *cg_phrase_clock(cg_arena *arena, const cg_plot *plot)
{
    const cg_plot_clock clock = plot->clock;
    if (!clock.limit)
        return "";
    return cg_arena_format(
        arena,
        "You have %s. A journey to another city takes %s, each new person or item %s, and a wrong "
        "%s %s. Thinking is free.",
        cg_phrase_hours(arena, clock.limit), cg_phrase_hours(arena, clock.travel),
        cg_phrase_hours(arena, clock.visit),
        plot->kind == CG_PLOT_AGENT ? "pick or challenge" : "pick",
        cg_phrase_hours(arena, clock.mistake));
}

const char *cg_phrase_choices(cg_arena *arena, const cg_plot *plot, const cg_plot_riddle *riddle)
{
    cg_buffer names = {0};
    bool has_comma = false; /* as "Henri, Count of Chambord" has */
    for (size_t i = 0; i < riddle->choices.count; i++)
        has_comma |= strchr(plot->objects[riddle->choices.items[i]].mention, ',') != NULL;
    for (size_t i = 0; i < riddle->choices.count; i++) {
        const bool is_last = i + 1 == riddle->choices.count;
        const char *separator = has_comma ? (is_last ? "; or " : "; ") : (is_last ? " or " : ", ");
        cg_buffer_format(&names, "%s%s", i ? separator : "",
                         plot->objects[riddle->choices.items[i]].mention);
    }
    return keep(arena, &names);
}

const char *cg_phrase_lead(cg_arena *arena, const cg_plot *plot, size_t lead, cg_plot_list revealed)
{
    cg_buffer words = {0};
    cg_prose_lead(&words, plot, lead, revealed);
    return keep(arena, &words);
}

static bool poses(const cg_plot_line *line, size_t riddle)
{
    for (size_t i = 0; i < line->choice_count; i++)
        if (poses(&line->choices[i], riddle))
            return true;
    return line->riddle == riddle;
}

bool cg_riddle_is_posed_at_once(const cg_plot *plot, size_t riddle)
{
    const cg_plot_line *dialogue = plot->objects[plot->riddles[riddle].giver].dialogue;
    return !dialogue || !poses(dialogue, riddle);
}

const char *cg_phrase_credits(cg_arena *arena, const cg_plot *plot)
{
    cg_buffer credits = {0};
    cg_prose_credits(&credits, plot->root);
    return keep(arena, &credits);
}
