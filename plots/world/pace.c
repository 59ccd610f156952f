/* How long a first play takes: reading, moving about and thinking. */
#include "plots/world/world.h"

enum {
    WORDS_A_MINUTE = 230,
    SECONDS_A_CLICK = 3,
    SECONDS_A_FACT = 7, /* to find it in one's notes and hold it against another */
    SECONDS_TO_ACCUSE = 45
};

static size_t words_in(const char *text)
{
    size_t words = text != NULL;
    for (; text && *text; text++)
        words += *text == ' ';
    return words;
}

/* A player soon learns to skip the small talk. */
static double seconds_for(const cg_line *line)
{
    if (line->kind && strcmp(line->kind, "smalltalk") == 0 && !line->choices)
        return 0;
    double seconds = 60.0 * (double)(words_in(line->ask) + words_in(line->text)) / WORDS_A_MINUTE;
    if (line->ask)
        seconds += SECONDS_A_CLICK;
    for (const cg_line *choice = line->choices; choice; choice = choice->next)
        seconds += seconds_for(choice);
    return seconds;
}

static double seconds_of_thought(const json_t *puzzles, size_t more_facts)
{
    double seconds = 0;
    for (size_t i = 0; i < json_array_size(puzzles); i++) {
        const json_t *puzzle = json_array_get(puzzles, i);
        const size_t facts = json_array_size(json_object_get(puzzle, "needs")) +
                             json_array_size(json_object_get(puzzle, "contrast")) + more_facts;
        seconds += (double)facts * SECONDS_A_FACT;
    }
    return seconds;
}

unsigned cg_game_minutes(const cg_game *game, const json_t *plot)
{
    const json_t *motives = json_object_get(plot, "motives");
    size_t words = words_in(cg_json_text(plot, "intro")) + words_in(cg_json_text(plot, "goal"));
    for (size_t i = 0; i < json_array_size(motives); i++)
        words += words_in(cg_json_text(json_array_get(motives, i), "text"));
    double seconds = seconds_of_thought(game->riddles, 0) +
                     seconds_of_thought(json_object_get(plot, "evidence"), 1) +
                     seconds_of_thought(json_object_get(plot, "claims"), 2) +
                     (motives ? SECONDS_TO_ACCUSE : 0);
    for (const cg_object *object = game->first; object; object = object->next) {
        if (cg_is_bystander(object))
            continue;
        words += words_in(object->description);
        seconds += SECONDS_A_CLICK + seconds_for(&object->opening);
    }
    return (unsigned)(seconds / 60 + (double)words / WORDS_A_MINUTE + 0.9);
}
