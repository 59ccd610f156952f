/* Whole files, in and out. */
#ifndef CG_BASE_FILE_H
#define CG_BASE_FILE_H

#include "base/buffer.h"

/* Appends a file ("-" is standard input). One of more than `limit` bytes gives CG_LIMIT. */
cg_status cg_file_read(const char *path, size_t limit, cg_buffer *out, cg_error *error);
/* Replaces a file only once the new one is whole. A device or a pipe is written directly. */
cg_status cg_file_write(const char *path, cg_span content, cg_error *error);
/* Like mkdir -p. A failure is CG_WRITE_FAILED. */
cg_status cg_file_make_folder(const char *path, cg_error *error);
/* Writes everything, or gives false with errno set. */
bool cg_file_write_all(int descriptor, cg_span content);

#endif
