/* Wording that the outline, the brief and the gamebooks share. Each phrase lives in `arena`. */
#ifndef CG_EXPORTERS_PHRASES_H
#define CG_EXPORTERS_PHRASES_H

#include "documents/plot.h"

/* "1 hour", "12 hours". */
const char *cg_phrase_hours(cg_arena *arena, size_t hours);
/* Words in quotation marks: single ones if the words have double ones of their own. */
const char *cg_phrase_quoted(cg_arena *arena, const char *words);
/* The clock's limit and costs as told to the player, or "" when the plot has no clock. */
const char *cg_phrase_clock(cg_arena *arena, const cg_plot *plot);
/* A riddle's choices: "Max Born, Otto Hahn or Lise Meitner". */
const char *cg_phrase_choices(cg_arena *arena, const cg_plot *plot, const cg_plot_riddle *riddle);
/* An object, with the places around it that are `revealed` too: "Max Born (the inn, Ulm)". */
const char *cg_phrase_lead(cg_arena *arena, const cg_plot *plot, size_t lead,
                           cg_plot_list revealed);
/* The credits as a sentence, or "". */
const char *cg_phrase_credits(cg_arena *arena, const cg_plot *plot);
/* Whether using its object poses a riddle, since no line of the dialogue does. */
bool cg_riddle_is_posed_at_once(const cg_plot *plot, size_t riddle);

#endif
