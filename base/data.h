/* The files under data/ and web/, built into the library by cmake/embed.cmake. */
#ifndef CG_BASE_DATA_H
#define CG_BASE_DATA_H

#include "base/span.h"

typedef struct {
    const char *name;
    const unsigned char *bytes;
    const size_t *size;
} cg_data_file;

extern const cg_data_file cg_data_files[];

/* A file such as "profiles/dbpedia.json", NUL-terminated; `data` is NULL when there is none. */
cg_span cg_data(const char *name);

#endif
