/* Pieces of English sentences, for the checker's report and the exporters. */
#ifndef CG_DOCUMENTS_SENTENCES_H
#define CG_DOCUMENTS_SENTENCES_H

#include "documents/plot.h"
#include "language/english.h"

/* A member's text, cleaned. */
void cg_prose_member(cg_buffer *out, const json_t *owner, const char *key);
/* A sentence of two nodes, as a path has them, and the phrase between. */
void cg_prose_link(cg_buffer *out, const json_t *from, const char *phrase, const json_t *to);
/* Says so if the user added the link. */
void cg_prose_correction(cg_buffer *out, const json_t *link);
/* A link of a path as a sentence. */
void cg_prose_step(cg_buffer *out, const json_t *path, size_t index);
/* An object, with the places around it that are `revealed` too: "Max Born (the inn, Ulm)". */
void cg_prose_lead(cg_buffer *out, const cg_plot *plot, size_t lead, cg_plot_list revealed);
/* A document's credits as a sentence, or nothing when it has none. */
void cg_prose_credits(cg_buffer *out, const json_t *root);

#endif
