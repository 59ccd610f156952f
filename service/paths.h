/* One question about paths, from names to a document. */
#ifndef CG_SERVICE_PATHS_H
#define CG_SERVICE_PATHS_H

#include "cluegraph/paths.h"
#include "service/data_age.h"
#include "service/filters.h"
#include "service/path_json.h"

/* Checked options, with their names as nodes. Threads may share it; it must not be moved. */
typedef struct {
    cg_cache *cache;
    cg_path_query query; /* but for its ends and its callbacks */
    cg_filter filter;
    cg_node via;
    cg_path_rank rank;
    unsigned closest_edges;
    unsigned closest_top;
    bool expand;
    unsigned threads;
    cg_data_age imported;
} cg_question;

/* The caller frees the question, even after a failure. */
cg_status cg_question_read(cg_cache *cache, const cg_path_options *options, cg_question *out,
                           cg_error *error);
void cg_question_free(cg_question *question);
/* Fetches what is lacking, and uses the cache's own view. */
cg_status cg_question_ask(const cg_question *question, cg_pair pair, cg_document **out,
                          cg_error *error);
/* Reads only the view of `parts`, so threads with views of their own may ask at once. The view has
 * the question's filter applied. */
cg_status cg_question_ask_view(const cg_question *question, cg_pair pair, cg_path_parts *parts,
                               cg_finder *finder, cg_document **out, cg_error *error);

#endif
