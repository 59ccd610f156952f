/* Joins one of the pages' scripts or style sheets, under web, with all that it imports. */
#ifndef CG_EXPORTERS_HTML_BUNDLE_H
#define CG_EXPORTERS_HTML_BUNDLE_H

#include "base/buffer.h"

/* Appends each file once, after its imports and without its import statements. An import starts a
 * line and names a relative path in double quotes. The modules end up in one scope, so they may not
 * rename what they import or use one top-level name twice. */
cg_status cg_html_bundle(cg_buffer *out, const char *entry, cg_error *error);

#endif
