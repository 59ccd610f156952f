/* The routes of least cost between two nodes. */
#ifndef CG_QUERIES_PATHS_CLOSEST_H
#define CG_QUERIES_PATHS_CLOSEST_H

#include "queries/paths/search.h"

/* Memory that one search leaves for the next. Start from NULL. */
typedef struct cg_closest_memory cg_closest_memory;

/* Fills in the paths, in `arena`, and `exact`, for a search that has been started. */
cg_status cg_closest_find(cg_path_search *search, cg_closest_memory **memory, cg_arena *scratch,
                          cg_arena *arena, cg_path_result *result);
void cg_closest_memory_free(cg_closest_memory *memory);

#endif
