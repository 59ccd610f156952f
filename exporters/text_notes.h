/* The lines that end a result for people to read: what it rests on. */
#ifndef CG_EXPORTERS_TEXT_NOTES_H
#define CG_EXPORTERS_TEXT_NOTES_H

#include "base/json.h"

/* The nodes whose links the cache lacks, unless the result is complete. */
void cg_write_gaps(cg_buffer *out, const json_t *root);
/* The credits and the data's date, if the result has either. */
void cg_write_source(cg_buffer *out, const json_t *root);

#endif
