/* What cg_import, in cache.h, can read. */
#ifndef CLUEGRAPH_IMPORT_H
#define CLUEGRAPH_IMPORT_H

#include "core.h"

/* The names that cg_import_options.syntax takes, with spaces between. A static string. */
CG_API const char *cg_import_syntaxes(void);

#endif
