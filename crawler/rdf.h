/* Files, in any syntax and compression that we read, as triples into a sink. */
#ifndef CG_CRAWLER_RDF_H
#define CG_CRAWLER_RDF_H

#include "base/triple.h"

typedef struct {
    bool strict;               /* fail at the first bad line */
    const char *syntax;        /* NULL: told from the content */
    const char *base;          /* may be NULL */
    const cg_monitor *monitor; /* gets the progress, and the bad lines as warnings */
} cg_rdf_options;

typedef struct {
    uint64_t triples;
    uint64_t bad_lines;
    uint64_t people; /* these two count what tables and family trees hold */
    uint64_t links;
} cg_rdf_counts;

/* "-" is standard input. The sink and the monitor are called on the caller's thread, while another
 * thread decompresses and parses. `counts` is filled even after a failure. */
cg_status cg_rdf_read_file(const char *path, const cg_rdf_options *options, cg_sink sink,
                           cg_rdf_counts *counts, cg_error *error);
/* `source` names the text in messages. */
cg_status cg_rdf_read_text(cg_span text, const char *source, const cg_rdf_options *options,
                           cg_sink sink, cg_rdf_counts *counts, cg_error *error);

#endif
