/* Generators that start from a plot: a night of alibis, and a world map. They read no cache.
 * Threads may share a plot, and a case or a map once it is made. */
#ifndef CLUEGRAPH_GENERATORS_H
#define CLUEGRAPH_GENERATORS_H

#include "core.h"

#define CG_WHODUNIT_MAX_SUSPECTS 16
#define CG_WHODUNIT_MAX_TIMEOUT 3600

typedef struct {
    size_t size;
    const uint64_t *seed;       /* default: the plot's own */
    const cg_document *setting; /* rooms, doors and weapons; default: a manor */
    const char *rules_file;     /* a file of more rules for clingo */
    double timeout;             /* seconds for solving and proving together; default 30 */
    const cg_monitor *monitor;  /* receives clingo's remarks on the rules as warnings */
} cg_whodunit_options;

/* One evening in a house, with a statement from everyone and a single possible killer. */
typedef struct cg_whodunit cg_whodunit;

/* Stages a mystery or agent plot by running the program clingo, which must be on the PATH. The
 * caller frees the case with cg_whodunit_free.
 * Errors: CG_BAD_INPUT (the plot, setting or rules, or no clingo); CG_NO_RESULT when the rules
 * allow no evening; CG_LIMIT; CG_WRITE_FAILED (temporary files). */
CG_API cg_status cg_whodunit_new(const cg_document *plot, const cg_whodunit_options *options,
                                 cg_whodunit **out, cg_error *error);

/* The case as a "cluegraph-whodunit" document, which lives as long as the case. */
CG_API const cg_document *cg_whodunit_document(const cg_whodunit *whodunit);

/* Writes case.html, case.json, conclusion.xml and one alibi-ID.xml a character into a folder,
 * which is created if need be, and removes other cases' alibis from it. Errors: CG_WRITE_FAILED. */
CG_API cg_status cg_whodunit_save(const cg_whodunit *whodunit, const char *folder, cg_error *error);

CG_API void cg_whodunit_free(cg_whodunit *whodunit);

#define CG_WORLD_MAX_SIDE 512
#define CG_WORLD_MAX_PLACES 200
#define CG_WORLD_MAX_RESTRICTIONS 2000

typedef struct {
    size_t size;
    const uint64_t *seed;       /* default: the plot's or story's own, else 0 */
    const cg_document *terrain; /* the terrain table; default: the built-in one */
    const cg_monitor *monitor;  /* receives a warning for each distance that does not hold */
} cg_world_options;

typedef enum {
    CG_WORLD_JSON,
    CG_WORLD_SVG,
    CG_WORLD_PNG, /* drawn by the program rsvg-convert, which must be on the PATH */
    CG_WORLD_TMX, /* a map for the Tiled editor, as XML */
    CG_WORLD_TMJ, /* the same as JSON */
    CG_WORLD_SAV, /* only of a Freeciv scenario: a saved game */
    CG_WORLD_HTML /* only of a voyage, and written by cg_export: the game */
} cg_world_format;

/* A tile map with named places. */
typedef struct cg_world cg_world;

/* Makes the map of a plot or of an Atlas Chronicle story. When the distances cannot all hold it
 * gives the best layout found. The caller frees the map with cg_world_free.
 * Errors: CG_BAD_INPUT, which names the key; CG_LIMIT; CG_NO_RESULT for a plot without a city. */
CG_API cg_status cg_world_new(const cg_document *source, const cg_world_options *options,
                              cg_world **out, cg_error *error);

/* Errors: CG_WRITE_FAILED; CG_BAD_INPUT for a Tiled map, which needs cg_world_save, and for
 * CG_WORLD_PNG without rsvg-convert. */
CG_API cg_status cg_world_write(const cg_world *world, cg_world_format format, cg_write_fn write,
                                void *user, cg_error *error);

/* The same into a file. A Tiled map NAME.tmx gets its tile set beside it, as NAME-tiles.png. */
CG_API cg_status cg_world_save(const cg_world *world, cg_world_format format, const char *path,
                               cg_error *error);

CG_API void cg_world_free(cg_world *world);

#endif
