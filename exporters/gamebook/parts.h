/* What the files that make a gamebook share. Running out of memory sets book->arena.failed. */
#ifndef CG_EXPORTERS_GAMEBOOK_PARTS_H
#define CG_EXPORTERS_GAMEBOOK_PARTS_H

#include "exporters/gamebook/book.h"
#include "exporters/phrases.h"

/* The two variables that only a plot with a clock has. */
#define CG_BOOK_HOURS "hours_left"
#define CG_BOOK_CITY "current_city"

/* book.c */

/* Takes over `value`, and makes it a variable's first, unless that has one. */
void cg_book_declare(cg_book *book, const char *variable, json_t *value);
/* Starts a passage, which is set where `object` is, or nowhere for CG_PLOT_NONE. */
void cg_book_open(cg_book *book, const char *passage, const char *heading, size_t object);
/* Each of these adds an entry. Empty text is left out. */
void cg_book_say(cg_book *book, const char *format, ...) CG_PRINTF(2, 3);
void cg_book_quote(cg_book *book, size_t speaker, const char *words);
void cg_book_offer(cg_book *book, const char *passage, const char *format, ...) CG_PRINTF(3, 4);
void cg_book_set(cg_book *book, const char *flag);
void cg_book_add(cg_book *book, cg_book_part part, const char *name, const char *text,
                 size_t value);
/* Each of these adds a test to the latest entry. A flag is named by its stem and number. */
void cg_book_only_if(cg_book *book, const char *stem, size_t number, bool is_set);
void cg_book_compare(cg_book *book, const char *variable, cg_book_relation relation, size_t value);

static inline const char *cg_book_quoted(cg_book *book, const char *words)
{
    return cg_phrase_quoted(&book->arena, words);
}

/* A name such as "fact_3". */
const char *cg_book_name(cg_book *book, const char *stem, size_t number);
const char *cg_book_passage_of(cg_book *book, size_t object);

/* clock.c. With no clock, the first three add nothing. */

void cg_book_say_time(cg_book *book);
/* Takes off the clock what it costs to come to an object. */
void cg_book_charge_entry(cg_book *book, size_t object);
void cg_book_charge_mistake(cg_book *book);
/* Makes the latest choice, which leads to `object`, show its cost and lose when that is too much.
 */
void cg_book_time_choice(cg_book *book, size_t object);
/* The one choice after a mistake: to `passage`, or to the ending when the time has run out. */
void cg_book_offer_retry(cg_book *book, const char *passage);

/* world.c */

/* The map, and a passage for each object and each line of dialogue. */
void cg_book_add_world(cg_book *book);
/* Makes known those of `revealed` that a riddle of `source` withholds, or else all the others. */
void cg_book_reveal(cg_book *book, size_t source, cg_plot_list revealed, bool withheld);
/* From a passage that is reached from anywhere: to the map, and to where `object` is if that takes
 * no journey. */
void cg_book_offer_way_back(cg_book *book, size_t object);

/* riddles.c */

/* `spoken` is the text just shown, which may hold the riddle already. */
void cg_book_pose(cg_book *book, size_t riddle, const char *spoken);
/* The choices that lead to the open riddles of an object, or to all for CG_PLOT_NONE. */
void cg_book_offer_riddles(cg_book *book, size_t giver);
void cg_book_add_riddles(cg_book *book);

/* notebook.c */

/* The learned facts about the person or thing with this IRI. */
void cg_book_say_facts(cg_book *book, const char *about);
/* The learned facts about whomever a riddle names, other than its choices. */
void cg_book_say_named(cg_book *book, const cg_plot_riddle *riddle);
/* The learned facts that the pieces of evidence refer to. */
void cg_book_say_needs(cg_book *book);
/* The evidence in hand, and all the learned facts. */
void cg_book_say_notes(cg_book *book);
/* The evidence in the order of its words, since the plot's order may be that of the suspects whom
 * it clears. CG_PLOT_NONE comes before the first and after the last. */
size_t cg_book_next_evidence(const cg_plot *plot, size_t last);
void cg_book_only_if_found(cg_book *book, size_t evidence);
/* The choice that leads to the hints on a riddle, a piece of evidence or the lie. */
void cg_book_offer_hint(cg_book *book, cg_reasoning_kind kind, size_t index, const char *label);
/* The notebook and the hints. */
void cg_book_add_notebook(cg_book *book);

/* case.c */

void cg_book_say_suspects(cg_book *book);
void cg_book_add_opening(cg_book *book);
/* The choices that lead to what each questioned suspect said. */
void cg_book_offer_statements(cg_book *book);
/* What the map says and offers about the case. */
void cg_book_offer_case(cg_book *book);
/* The arrest and the endings. */
void cg_book_add_case(cg_book *book);

#endif
