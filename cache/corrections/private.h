/* What the files of this folder share. */
#ifndef CG_CACHE_CORRECTIONS_PRIVATE_H
#define CG_CACHE_CORRECTIONS_PRIVATE_H

#include "base/arena.h"
#include "base/dates.h"
#include "base/json.h"
#include "cache/cache.h"
#include "graph/corrections.h"

/* Records whose text is in `text`. Start from {0}. */
typedef struct {
    CG_ARRAY(cg_correction_record) records;
    cg_arena text;
} cg_correction_list;

/* Copies the record in. Running out of memory sets text.failed. */
void cg_correction_list_add(cg_correction_list *list, cg_correction_record record);
void cg_correction_list_free(cg_correction_list *list);

/* "remove", "add", "same" or "hide". */
const char *cg_correction_verb(cg_correction_action action);

/* Appends the record that a correction's words stand for, with no number yet. */
cg_status cg_correction_resolve(cg_cache *cache, const cg_correction *words,
                                cg_correction_list *out, cg_error *error);
/* Stores the records that say something new, in one commit, and gives each its number. */
cg_status cg_corrections_store(cg_cache *cache, cg_correction_list *list, cg_error *error);

/* Appends a sentence such as "Marie Curie was married to Pierre Curie". Says whether the cache has
 * the record's nodes, and its profile the relation, so that the correction has an effect. */
bool cg_correction_describe(cg_view *view, const cg_correction_record *record, cg_buffer *out);
/* The public document. `out` may be NULL. */
cg_status cg_corrections_report(cg_cache *cache, const cg_correction_list *list, cg_document **out,
                                cg_error *error);

/* Reads a date that a correction may add or remove. */
bool cg_correction_date(cg_correction_action action, cg_span text, cg_day *day);

#endif
