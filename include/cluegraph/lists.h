/* Lists of names and of pairs of names, as people type them or spreadsheets save them.
 * Nothing changes a list once it is read, so threads may share it. */
#ifndef CLUEGRAPH_LISTS_H
#define CLUEGRAPH_LISTS_H

#include "core.h"

typedef struct cg_list cg_list;

typedef enum {
    CG_LIST_NAMES = 1, /* one name a row */
    CG_LIST_PAIRS = 2  /* two names a row */
} cg_list_kind;

/* Read a list from a file ("-" is standard input) or from memory: UTF-8, UTF-16 or Windows-1252,
 * with tabs, commas or semicolons between columns. Blank rows, comments, a title and a header are
 * left out; `monitor`, which may be NULL, is told of a title or a header. Names may also come as
 * the JSON of a people document. The list is never empty, and the caller frees it.
 * Errors: CG_BAD_INPUT, which names the line and the cause; CG_LIMIT. */
CG_API cg_status cg_list_read(const char *path, cg_list_kind kind, const cg_monitor *monitor,
                              cg_list **out, cg_error *error);
CG_API cg_status cg_list_parse(const char *text, size_t length, cg_list_kind kind,
                               const cg_monitor *monitor, cg_list **out, cg_error *error);

/* The number of entries: names, or pairs. */
CG_API size_t cg_list_count(const cg_list *list);

/* All names in order, which live as long as the list. Pair i is at 2 * i and 2 * i + 1. */
CG_API const char *const *cg_list_names(const cg_list *list);

/* The line, counted from 1, on which an entry stands; 0 when there is no such entry. */
CG_API size_t cg_list_line(const cg_list *list, size_t entry);

CG_API void cg_list_free(cg_list *list);

#endif
