/* Growing text. Start from {0}. Running out of memory sets `failed` and makes later calls do
 * nothing, so a writer checks once, at the end. */
#ifndef CG_BASE_BUFFER_H
#define CG_BASE_BUFFER_H

#include <stdarg.h>

#include "base/error.h"
#include "base/span.h"

typedef struct {
    char *data; /* NUL-terminated; NULL until the first write */
    size_t length;
    size_t capacity;
    bool failed;
} cg_buffer;

/* Makes room for `extra` more bytes and a NUL. */
bool cg_buffer_reserve(cg_buffer *buffer, size_t extra);
void cg_buffer_span(cg_buffer *buffer, cg_span text);
void cg_buffer_text(cg_buffer *buffer, const char *text);
/* Not for floating point, which printf spells by locale: see cg_buffer_real and cg_buffer_fixed. */
void cg_buffer_format(cg_buffer *buffer, const char *format, ...) CG_PRINTF(2, 3);
void cg_buffer_vformat(cg_buffer *buffer, const char *format, va_list arguments) CG_PRINTF(2, 0);
/* In the fewest of 15 to 17 digits that read back as the same number. */
void cg_buffer_real(cg_buffer *buffer, double value);
void cg_buffer_fixed(cg_buffer *buffer, double value, int decimals);
/* With commas between thousands. */
void cg_buffer_count(cg_buffer *buffer, uint64_t count);
void cg_buffer_truncate(cg_buffer *buffer, size_t length);
void cg_buffer_free(cg_buffer *buffer);

static inline void cg_buffer_add(cg_buffer *buffer, const void *bytes, size_t length)
{
    const bool fits = length < buffer->capacity - buffer->length && !buffer->failed;
    if (length == 0 || (!fits && !cg_buffer_reserve(buffer, length)))
        return;
    memcpy(buffer->data + buffer->length, bytes, length);
    buffer->length += length;
    buffer->data[buffer->length] = '\0';
}

static inline void cg_buffer_char(cg_buffer *buffer, char byte)
{
    cg_buffer_add(buffer, &byte, 1);
}

static inline const char *cg_buffer_string(const cg_buffer *buffer)
{
    return buffer->data ? buffer->data : "";
}

static inline cg_span cg_buffer_view(const cg_buffer *buffer)
{
    return (cg_span){cg_buffer_string(buffer), buffer->length};
}

static inline cg_status cg_buffer_status(const cg_buffer *buffer, cg_error *error)
{
    return buffer->failed ? CG_FAIL_MEMORY(error) : CG_OK;
}

#endif
