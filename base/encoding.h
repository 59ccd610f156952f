/* Telling how a file's text is encoded, and turning it into UTF-8. */
#ifndef CG_BASE_ENCODING_H
#define CG_BASE_ENCODING_H

#include "base/buffer.h"

typedef struct {
    size_t unit; /* 1, 2 or 4 bytes: UTF-8, UTF-16 or UTF-32 */
    bool big_endian;
    size_t mark; /* the length of the byte-order mark */
} cg_encoding;

/* From the byte-order mark or, without one, from where the first bytes are zero. */
cg_encoding cg_encoding_detect(cg_span head);
/* Appends UTF-16 or UTF-32 as UTF-8, and returns the bytes used: all, if the text is the `last` of
 * its file. What is not a character becomes the byte 0xFF, which is not UTF-8 either. */
size_t cg_encoding_decode(cg_buffer *out, cg_span text, cg_encoding encoding, bool last);
/* The character that a byte is in Windows-1252; -1 for none. */
int32_t cg_encoding_windows(unsigned char byte);

#endif
