/* A plot as a brief in Markdown, for a game master or a language model: a page for the players,
 * a sheet for each character, the props, and the solution. */
#include "exporters/brief/sheets.h"

#include "base/text.h"

static void write_suspects(cg_brief *brief)
{
    const cg_plot *plot = brief->plot;
    if (plot->suspect_count)
        cg_brief_write(brief, "\n### The suspects\n\n");
    for (size_t i = 0; i < plot->suspect_count; i++) {
        const cg_plot_person *suspect = &plot->suspects[i];
        cg_brief_write(brief, *suspect->motive ? "- %s: %s\n" : "- %s%s\n", suspect->name,
                       suspect->motive);
    }
}

static void write_rules(cg_brief *brief)
{
    static const char *const ways_to_win[] = {
        [CG_PLOT_ADVENTURE] = "You win by reaching the missing person.",
        [CG_PLOT_MYSTERY] = "Each piece of evidence rules out one suspect. You win by naming the "
                            "killer and saying whom each piece rules out. You have one try.",
        [CG_PLOT_AGENT] = "Of all that the suspects claim, one thing is false. You win by "
                          "challenging that claim."};
    const cg_plot *plot = brief->plot;
    cg_brief_write(brief,
                   "\n### How to play\n\n- Say where you go, whom you question and what "
                   "you examine. All the facts that you need are in the game: take notes.\n");
    if (plot->riddle_count)
        cg_brief_write(brief, "- Some leads are riddles. Exactly one of the names offered fits, "
                              "and you may answer at any time.\n");
    if (plot->clock.limit)
        cg_brief_write(brief, "- %s\n", cg_phrase_clock(&brief->arena, plot));
    cg_brief_write(brief, "- %s\n", ways_to_win[plot->kind]);
    if (plot->minutes)
        cg_brief_write(brief, "- A game takes about %zu minutes.\n", plot->minutes);
}

static void write_players_page(cg_brief *brief)
{
    const cg_plot *plot = brief->plot;
    cg_brief_write(brief, "# %s\n\n## For the players\n", plot->title);
    cg_brief_paragraph(brief, "", plot->intro);
    cg_brief_paragraph(brief, "**Your goal.** ", plot->goal);
    cg_brief_write(brief, "\n**You start with:** ");
    for (size_t i = 0, written = 0; i < plot->object_count; i++)
        if (plot->objects[i].known_at_start)
            cg_brief_write(brief, written++ ? "; %s" : "%s", plot->objects[i].name);
    cg_brief_write(brief, "\n");
    write_suspects(brief);
    write_rules(brief);
    cg_brief_paragraph(brief, "", plot->notice);
    cg_brief_paragraph(brief, "", cg_phrase_credits(&brief->arena, plot));
}

static void write_instructions(cg_brief *brief)
{
    const cg_plot *plot = brief->plot;
    const json_t *warnings = json_object_get(plot->root, "warnings");
    cg_brief_write(
        brief, "\n---\n\n## For the game master\n\n**All that follows gives the case away.** Show "
               "the players only the page above.\n\n"
               "- Play each character from their sheet, in your own words. Give facts, riddles and "
               "claims word for word, since the reasoning turns on them.\n"
               "- Add no fact about a real person, even a true one: it could give a clue a second "
               "answer. A character who is asked for more does not know.\n"
               "- The players can go only to what they have been told of, or what is in plain "
               "sight where they stand. Repeat on request anything that they have learned.\n"
               "- When they are stuck, give the solution's hints one at a time.\n");
    if (plot->clock.limit)
        cg_brief_write(brief,
                       "- Keep the clock, and say what is left after each move. The case is "
                       "lost when more than %zu hours are spent.\n",
                       plot->clock.limit);
    if (plot->violent_death)
        cg_brief_write(brief,
                       "- %s really died by violence. Tell the story soberly, and make no "
                       "joke of it.\n",
                       plot->focus.name);
    for (size_t i = 0; i < json_array_size(warnings); i++)
        cg_brief_write(
            brief, "- Note: %s\n",
            cg_clean_line(&brief->arena, json_string_value(json_array_get(warnings, i))));
}

static void write_step(cg_brief *brief, const cg_reasoning_step *step)
{
    const cg_plot *plot = brief->plot;
    if (step->kind == CG_REASON_RIDDLE)
        cg_brief_paragraph(brief, "**Riddle.** ", plot->riddles[step->index].text);
    else if (step->kind == CG_REASON_EVIDENCE)
        cg_brief_paragraph(brief, "**Evidence.** ", plot->evidence[step->index].text);
    else
        cg_brief_write(brief, "\n**The lie.**\n");
    cg_brief_write(brief, "\n");
    for (size_t i = 0; i < step->hints.count; i++)
        cg_brief_write(brief, "%zu. Hint: %s\n", i + 1, step->hints.items[i]);
    cg_brief_write(brief, "%zu. Answer: %s\n", step->hints.count + 1, step->text);
}

static void write_solution(cg_brief *brief)
{
    const cg_plot *plot = brief->plot;
    const cg_proof *proof = brief->proof;
    cg_brief_write(brief, "\n---\n\n## The solution\n");
    if (plot->kind != CG_PLOT_ADVENTURE)
        cg_brief_write(brief,
                       plot->kind == CG_PLOT_AGENT ? "\nThe impostor poses as %s.\n"
                                                   : "\nThe killer is %s.\n",
                       plot->suspects[plot->culprit].name);
    for (size_t i = 0; i < proof->reasoning.count; i++)
        write_step(brief, &proof->reasoning.items[i]);
    cg_brief_write(brief, "\n### The endings\n");
    cg_brief_paragraph(brief, "**If they win:** ", plot->win);
    cg_brief_paragraph(brief, "**If they lose:** ", plot->lose);
    cg_brief_paragraph(brief, "**If time runs out:** ", plot->clock.limit ? plot->late : "");
    cg_brief_write(brief, "\n### A way to win\n\n");
    if (plot->clock.limit)
        cg_brief_write(brief, "It takes %zu of the %zu hours.\n\n", proof->hours,
                       plot->clock.limit);
    for (size_t i = 0; i < proof->walkthrough.count; i++)
        cg_brief_write(brief, "%zu. %s\n", i + 1, proof->walkthrough.items[i].text);
}

cg_status cg_export_brief(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    cg_brief brief = {.plot = input->plot, .proof = input->proof, .out = out};
    write_players_page(&brief);
    write_instructions(&brief);
    cg_brief_add_characters(&brief);
    cg_brief_add_props(&brief);
    write_solution(&brief);
    out->failed |= brief.arena.failed;
    cg_arena_free(&brief.arena);
    return cg_buffer_status(out, error);
}
