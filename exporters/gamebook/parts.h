/* What the files that make a gamebook share. Running out of memory sets book->arena.failed. */
#ifndef CG_EXPORTERS_GAMEBOOK_PARTS_H
#define CG_EXPORTERS_GAMEBOOK_PARTS_H

#include "exporters/gamebook/book.h"

/* Gives a flag its first value, unless it has one. */
void cg_book_declare(cg_book *book, const char *flag, bool is_set);
/* Each of these adds an entry. Empty text is left out. */
void cg_book_open(cg_book *book, const char *passage, const char *heading);
void cg_book_say(cg_book *book, const char *format, ...) CG_PRINTF(2, 3);
void cg_book_offer(cg_book *book, const char *passage, const char *format, ...) CG_PRINTF(3, 4);
void cg_book_set(cg_book *book, const char *flag);
void cg_book_end(cg_book *book);
/* Adds a test to the latest entry. */
void cg_book_only_if(cg_book *book, const char *flag, bool is_set);

/* A name such as "fact_3". */
const char *cg_book_name(cg_book *book, const char *stem, size_t number);
const char *cg_book_passage_of(cg_book *book, size_t object);

/* The map, and a passage for each object and each line of dialogue. */
void cg_book_add_world(cg_book *book);
/* The opening, the notebook, the arrest and the endings. */
void cg_book_add_opening(cg_book *book);
void cg_book_add_case(cg_book *book);
/* What the map says and offers about the case. */
void cg_book_offer_case(cg_book *book);

#endif
