/* A page with everything inside it: its script, its style and the document that it shows. */
#ifndef CG_EXPORTERS_HTML_PAGE_H
#define CG_EXPORTERS_HTML_PAGE_H

#include "base/json.h"

/* A Content-Security-Policy that allows no request. It ends with the list of image sources. */
#define CG_HTML_OFFLINE_POLICY                                                                     \
    "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; "                  \
    "base-uri 'none'; form-action 'none'; img-src data:"

typedef struct {
    const char *script; /* the entry files, such as "web/paths/main.js" */
    const char *style;
    const char *outline; /* the world map, or NULL */
    const char *policy;
} cg_html_page;

cg_status cg_html_write_page(const cg_html_page *kind, cg_span title, const json_t *document,
                             cg_buffer *out, cg_error *error);

#endif
