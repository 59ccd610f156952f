#include "base/buffer.h"

#include <stdio.h>
#include <stdlib.h>

bool cg_buffer_reserve(cg_buffer *buffer, size_t extra)
{
    if (buffer->failed)
        return false;
    if (extra < buffer->capacity - buffer->length)
        return true;
    size_t capacity = buffer->length + extra + 64;
    if (capacity < buffer->capacity * 2)
        capacity = buffer->capacity * 2;
    char *data = extra < SIZE_MAX / 4 ? realloc(buffer->data, capacity) : NULL;
    if (!data) {
        buffer->failed = true;
        return false;
    }
    data[buffer->length] = '\0';
    buffer->data = data;
    buffer->capacity = capacity;
    return true;
}

void cg_buffer_span(cg_buffer *buffer, cg_span text)
{
    cg_buffer_add(buffer, text.data, text.length);
}

void cg_buffer_text(cg_buffer *buffer, const char *text)
{
    cg_buffer_span(buffer, cg_span_of(text));
}

void cg_buffer_vformat(cg_buffer *buffer, const char *format, va_list arguments)
{
    va_list measured;
    va_copy(measured, arguments);
    const int length = vsnprintf(NULL, 0, format, measured);
    va_end(measured);
    if (length <= 0 || !cg_buffer_reserve(buffer, (size_t)length))
        return;
    vsnprintf(buffer->data + buffer->length, (size_t)length + 1, format, arguments);
    buffer->length += (size_t)length;
}

void cg_buffer_format(cg_buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    cg_buffer_vformat(buffer, format, arguments);
    va_end(arguments);
}

void cg_buffer_truncate(cg_buffer *buffer, size_t length)
{
    if (length < buffer->length) {
        buffer->length = length;
        buffer->data[length] = '\0';
    }
}

void cg_buffer_free(cg_buffer *buffer)
{
    free(buffer->data);
    *buffer = (cg_buffer){0};
}
