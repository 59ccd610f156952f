/* From what a user typed to a node. */
#ifndef CG_QUERIES_NAMES_RESOLVE_H
#define CG_QUERIES_NAMES_RESOLVE_H

#include "graph/view.h"

/* Takes a label, a prefixed name, an IRI or a page's address, and follows redirects. Failing those,
 * it takes a surname with one clear bearer, or "Goedel" for Gödel. CG_UNKNOWN_NAME comes with near
 * matches, and CG_AMBIGUOUS_NAME with the choices. When `error` is NULL, it neither guesses nor
 * looks for near matches. */
cg_status cg_name_resolve(cg_view *view, const char *name, cg_node *node, cg_error *error);
/* Tells the monitor whom `name` was taken for, if cg_name_resolve had to guess. */
void cg_name_note(cg_view *view, const char *name, cg_node node, const cg_monitor *monitor);

/* The IRIs that `name` could stand for, the likeliest first, worked out without the graph. Each is
 * appended with a NUL after it. Returns how many. */
size_t cg_name_guess_iris(const cg_profile *profile, const char *name, cg_buffer *out);
/* Appends the label that `name` asks for: the name itself, or the title in a wiki page's address.
 * Gives false for any other address, and for a prefixed name. */
bool cg_name_as_label(const cg_profile *profile, const char *name, cg_buffer *out);
/* Appends the shortest way to type an IRI, such as "dbr:Ulm", as clean text. */
void cg_name_shorten(const cg_profile *profile, cg_span iri, cg_buffer *out);

/* How a name answers a search, the best first. */
typedef enum {
    CG_MATCH_NAME,   /* the whole name, or several words that are all but its qualifier */
    CG_MATCH_WORDS,  /* it has each word */
    CG_MATCH_STARTS, /* it has words that start so */
    CG_MATCH_NEAR    /* as one of these, but for a slip or two */
} cg_match_grade;

typedef struct {
    cg_node node; /* its own target */
    cg_match_grade grade;
} cg_match;

typedef CG_ARRAY(cg_match) cg_matches;

typedef struct {
    size_t count;
    bool exact; /* otherwise it is the word index's, which also counts redirects and hidden pages */
} cg_match_count;

/* Appends the best `limit` of the things whose names match `text`, and counts them all in `total`,
 * which may be NULL. An IRI or an address stands for the name that it spells. Near matches count
 * only when none is nearer. In a cache with no word index it reads every name. */
cg_status cg_name_search(cg_view *view, const char *text, size_t limit, const cg_monitor *monitor,
                         cg_matches *out, cg_match_count *total, cg_error *error);

#endif
