/* Whether a player could take two values for the same: Ulm and Germany, Manhattan and New York
 * City, Harvard College and Harvard University, physics and astrophysics. When in doubt, they are
 * alike, which only costs a piece of evidence. */
#ifndef CG_PLOTS_CAST_SIMILARITY_H
#define CG_PLOTS_CAST_SIMILARITY_H

#include "plots/records.h"

enum {
    CG_MAX_MARKS = 32
};

typedef struct {
    uint64_t items[CG_MAX_MARKS];
    size_t count;
    uint64_t sieve; /* a bit for each item, to rule most pairs out at once */
} cg_marks;

typedef struct {
    const cg_entity *entity;
    cg_marks own;   /* itself, the telling words of its name, and a country's capital */
    cg_marks outer; /* the places that contain it */
} cg_look;

cg_look cg_look_of(cg_plot_context *context, cg_node node);
bool cg_look_alike(const cg_look *a, const cg_look *b);
bool cg_marks_meet(const cg_marks *a, const cg_marks *b);
/* The marks of the words of a text, which may be NULL: "physicist" meets the look of physics. */
cg_marks cg_text_marks(cg_plot_context *context, const char *text);

#endif
