/* Numbers in 7 bits a byte, the low ones first. */
#ifndef CG_GRAPH_STORAGE_VARINT_H
#define CG_GRAPH_STORAGE_VARINT_H

#include "base/buffer.h"

static inline void cg_varint_put(cg_buffer *out, uint64_t number)
{
    unsigned char bytes[10];
    size_t length = 0;
    for (; number >= 0x80; number >>= 7)
        bytes[length++] = (unsigned char)(number | 0x80);
    bytes[length++] = (unsigned char)number;
    cg_buffer_add(out, bytes, length);
}

static inline bool cg_varint_take(cg_span *rest, uint64_t *number)
{
    *number = 0;
    for (unsigned shift = 0; rest->length && shift < 64; shift += 7) {
        const unsigned char byte = (unsigned char)rest->data[0];
        *rest = cg_span_from(*rest, 1);
        *number |= (uint64_t)(byte & 0x7F) << shift;
        if (byte < 0x80)
            return true;
    }
    return false;
}

/* Text with its length before it. */
static inline void cg_sized_put(cg_buffer *out, cg_span text)
{
    cg_varint_put(out, text.length);
    cg_buffer_span(out, text);
}

static inline bool cg_sized_take(cg_span *rest, cg_span *text)
{
    uint64_t length = 0;
    if (!cg_varint_take(rest, &length) || length > rest->length)
        return false;
    *text = (cg_span){rest->data, length};
    *rest = cg_span_from(*rest, length);
    return true;
}

#endif
