/* Suspects, and plots whose every clue is a stored fact. docs/plot-json.md describes the documents.
 * Each call needs the cache to itself, and the caller frees the document that it gives. */
#ifndef CLUEGRAPH_PLOTS_H
#define CLUEGRAPH_PLOTS_H

#include "filters.h"

#define CG_MIN_SUSPECTS 3
#define CG_MAX_SUSPECTS 12
#define CG_MIN_MINUTES 5
#define CG_MAX_MINUTES 45
#define CG_MAX_POOL_LISTED 10000

typedef struct {
    size_t size;
    unsigned top;      /* people to list, 1 to CG_MAX_POOL_LISTED; default 20 */
    bool allow_living; /* also those whom the data does not show to be dead */
    char reserved[3];
    const cg_filters *filters; /* the ties and the people that count; may be NULL */
} cg_suspect_options;

/* Gives a "cluegraph-suspects" document: the people who have most in common with the victim.
 * Errors: CG_NO_RESULT (the victim is no person, or not known to be dead), CG_UNKNOWN_NAME,
 * CG_AMBIGUOUS_NAME, CG_BAD_INPUT, CG_ENDPOINT_FAILED, CG_CACHE_FAILED. */
CG_API cg_status cg_find_suspects(cg_cache *cache, const char *victim,
                                  const cg_suspect_options *options, cg_document **out,
                                  cg_error *error);

/* To a program that was compiled before `minutes` existed, 0 still means CG_LENGTH_LONG. */
typedef enum {
    CG_LENGTH_DEFAULT, /* riddles and a clock, sized by `minutes` */
    CG_LENGTH_SHORT,   /* the same */
    CG_LENGTH_LONG     /* the published games' long trails, with plain clues and no clock */
} cg_plot_length;

typedef enum {
    CG_DIFFICULTY_NORMAL,
    CG_DIFFICULTY_EASY,
    CG_DIFFICULTY_HARD
} cg_difficulty;

typedef struct {
    size_t size;
    uint64_t seed; /* at most INT64_MAX */
    cg_plot_length length;
    cg_difficulty difficulty; /* how many facts a clue combines, and how tight the clock is */
    const char *grammar;      /* a Tracery file whose symbols replace the built-in ones */

    /* Mysteries and agent cases only. */
    unsigned suspects;       /* CG_MIN_SUSPECTS to CG_MAX_SUSPECTS; default 5 and 3 */
    const char *const *with; /* names of people who must be among the suspects */
    size_t with_count;
    bool allow_living; /* let the victim and suspects be people not known to be dead */
    char reserved[7];
    const char *culprit;          /* the name of the suspect who must be the culprit */
    const cg_document *cast_from; /* a case about the same victim, whose suspects are kept */

    /* All kinds. */
    const cg_filters *filters; /* the ties and the people that the plot may use; may be NULL */
    unsigned minutes; /* of play, CG_MIN_MINUTES to CG_MAX_MINUTES; default 15, adventures 10 */
    bool any_era; /* cast people who shared no adult years with the victim as readily as others */
    char reserved_2[3];
} cg_plot_options;

/* Each gives a "cluegraph-plot" document that the checker has proved winnable. Where the data is
 * too thin for all the suspects, the plot has fewer, and says so in "warnings" and to the monitor.
 * Errors: CG_NO_RESULT, which says what the data lacks; CG_UNKNOWN_NAME, CG_AMBIGUOUS_NAME,
 * CG_BAD_INPUT and CG_LIMIT (options, grammar), CG_ENDPOINT_FAILED, CG_CACHE_FAILED. */

/* Follow a trail of clues from one person to another. */
CG_API cg_status cg_plot_adventure(cg_cache *cache, const char *from, const char *to,
                                   const cg_plot_options *options, cg_document **out,
                                   cg_error *error);
/* Find the evidence that clears every suspect but the killer. With `cast_from`, this victim and the
 * next may be NULL. */
CG_API cg_status cg_plot_mystery(cg_cache *cache, const char *victim,
                                 const cg_plot_options *options, cg_document **out,
                                 cg_error *error);
/* Catch the time traveller who poses as one of the suspects, and gets one fact wrong. */
CG_API cg_status cg_plot_agent(cg_cache *cache, const char *victim, const cg_plot_options *options,
                               cg_document **out, cg_error *error);

#endif
