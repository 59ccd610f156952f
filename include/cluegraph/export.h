/* Documents in other tools' formats. No cache is needed, and threads may share a document. */
#ifndef CLUEGRAPH_EXPORT_H
#define CLUEGRAPH_EXPORT_H

#include "core.h"

/* The name of a format, such as "ink", that suits a kind of document, such as "cluegraph-plot", or
 * any kind when that is NULL. NULL once `index` is past the last. A static string. */
CG_API const char *cg_export_format(const char *kind, size_t index);

/* The format that a file's extension implies, in any letter case, or NULL. A static string. */
CG_API const char *cg_export_format_of(const char *path);

/* Writes a document in a format; "json" suits every document. Nothing is written unless all is.
 * Errors: CG_BAD_INPUT (a format that does not suit the document; a document that is malformed,
 * too new or inconsistent; a game that cannot be won), CG_LIMIT, CG_WRITE_FAILED. */
CG_API cg_status cg_export(const cg_document *document, const char *format, cg_write_fn write,
                           void *user, cg_error *error);

/* Makes the folder that a format needs beside its file at `path`: NAME/ for a "dataagent" file
 * NAME.json. For other formats it does nothing. Errors: CG_BAD_INPUT, CG_WRITE_FAILED. */
CG_API cg_status cg_export_folder(const char *format, const char *path, cg_error *error);

#endif
