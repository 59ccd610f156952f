#include "base/encoding.h"

#include "base/text.h"

enum {
    BYTE_ORDER_MARK = 0xFEFF,
    UNITS_SAMPLED = 256
};

static uint32_t unit_at(cg_span text, size_t offset, cg_encoding encoding)
{
    uint32_t value = 0;
    for (size_t i = 0; i < encoding.unit; i++)
        value =
            value << 8 |
            (unsigned char)text.data[offset + (encoding.big_endian ? i : encoding.unit - 1 - i)];
    return value;
}

static bool is_mostly_latin(cg_span head, cg_encoding encoding)
{
    size_t units = 0;
    size_t latin = 0;
    for (; units < UNITS_SAMPLED && units < head.length / encoding.unit; units++) {
        const uint32_t value = unit_at(head, units * encoding.unit, encoding);
        latin += value > 0 && value <= 0xFF;
    }
    return latin * 2 > units;
}

cg_encoding cg_encoding_detect(cg_span head)
{
    static const cg_encoding wide[] = {{4, false, 4}, {4, true, 4}, {2, false, 2}, {2, true, 2}};
    if (cg_span_starts(head, cg_span_of("\xEF\xBB\xBF")))
        return (cg_encoding){1, false, 3};
    for (size_t i = 0; i < CG_COUNT(wide); i++)
        if (head.length >= wide[i].mark && unit_at(head, 0, wide[i]) == BYTE_ORDER_MARK)
            return wide[i];
    for (size_t i = 0; i < CG_COUNT(wide); i++)
        if (is_mostly_latin(head, wide[i]))
            return (cg_encoding){wide[i].unit, wide[i].big_endian, 0};
    return (cg_encoding){1, false, 0};
}

size_t cg_encoding_decode(cg_buffer *out, cg_span text, cg_encoding encoding, bool last)
{
    size_t used = 0;
    while (text.length - used >= (last ? encoding.unit : 4)) {
        uint32_t character = unit_at(text, used, encoding);
        used += encoding.unit;
        const uint32_t next =
            encoding.unit == 2 && text.length - used >= 2 ? unit_at(text, used, encoding) : 0;
        if (character >= 0xD800 && character < 0xDC00 && next >= 0xDC00 && next < 0xE000) {
            character = 0x10000 + ((character - 0xD800) << 10) + (next - 0xDC00);
            used += 2;
        }
        if (character > 0x10FFFF || (character >= 0xD800 && character < 0xE000))
            cg_buffer_char(out, '\xFF');
        else
            cg_text_put(out, (int32_t)character);
    }
    if (last && used < text.length)
        cg_buffer_char(out, '\xFF');
    return last ? text.length : used;
}

int32_t cg_encoding_windows(unsigned char byte)
{
    static const int16_t from_0x80[] = {
        0x20AC, -1,     0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
        0x2039, 0x152,  -1,     0x17D,  -1,     -1,     0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  -1,     0x17E,  0x178};
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}
