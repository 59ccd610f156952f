/* The bytes of a table's file, which may be compressed or in an archive. */
#ifndef CG_GENERATORS_FREECIV_TABLE_FILE_H
#define CG_GENERATORS_FREECIV_TABLE_FILE_H

#include "base/buffer.h"

/* Of an archive, the one file that is named as a table. Errors: CG_BAD_INPUT, CG_LIMIT. */
cg_status cg_table_file_read(const char *path, cg_buffer *out, cg_error *error);

#endif
