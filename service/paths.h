/* One question about paths, from names to a document. */
#ifndef CG_SERVICE_PATHS_H
#define CG_SERVICE_PATHS_H

#include "cluegraph/paths.h"
#include "service/path_json.h"

/* Checked options, and the names to avoid as nodes. Threads may share it. */
typedef struct {
    cg_cache *cache;
    cg_path_query query; /* but for its ends */
    bool expand;
    unsigned threads;
    cg_node_array avoid;
} cg_question;

/* The caller frees `avoid`, even after a failure. */
cg_status cg_question_read(cg_cache *cache, const cg_path_options *options, cg_question *out,
                           cg_error *error);
/* Fetches what is lacking, and uses the cache's own view. */
cg_status cg_question_ask(const cg_question *question, cg_pair pair, cg_document **out,
                          cg_error *error);
/* Reads only the view of `parts`, so threads with views of their own may ask at once. */
cg_status cg_question_ask_view(const cg_question *question, cg_pair pair, cg_path_parts *parts,
                               cg_finder *finder, cg_document **out, cg_error *error);

#endif
