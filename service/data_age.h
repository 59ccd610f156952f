/* How old the data is that an answer rests on. */
#ifndef CG_SERVICE_DATA_AGE_H
#define CG_SERVICE_DATA_AGE_H

#include "base/json.h"
#include "cache/cache.h"

typedef struct {
    char day[sizeof "2000-01-01"]; /* empty when unknown */
    bool was_fetched;
} cg_data_age;

/* The day of the cache's earliest import. The sample has none. */
cg_status cg_import_age(const cg_cache *cache, cg_view *view, cg_data_age *age, cg_error *error);
/* Sets "data_date" and "data_origin" from the oldest fetch of these nodes or, if none was fetched,
 * from `imported`. False when memory runs out. */
bool cg_put_data_age(json_t *root, const cg_cache *cache, cg_view *view, const cg_node *nodes,
                     size_t count, cg_data_age imported);

#endif
