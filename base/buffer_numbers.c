/* Numbers as text, the same in every locale. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/buffer.h"

/* Whatever the locale put between the digits becomes a point. */
static void add_with_point(cg_buffer *buffer, const char *number)
{
    const size_t whole = strspn(number, "-+0123456789einfa");
    cg_buffer_add(buffer, number, whole);
    if (number[whole]) {
        cg_buffer_char(buffer, '.');
        cg_buffer_text(buffer, strpbrk(number + whole, "0123456789"));
    }
}

#ifdef __SIZEOF_INT128__
__extension__ typedef unsigned __int128 wide;

/* Appends digits / 10^decimals as printf's %g does. */
static void add_decimal(cg_buffer *buffer, uint64_t digits, int decimals)
{
    for (; decimals > 0 && digits % 10 == 0; decimals--)
        digits /= 10;
    char text[24];
    char *const end = text + sizeof text;
    char *start = end;
    for (; digits; digits /= 10)
        *--start = (char)('0' + digits % 10);
    const int exponent = (int)(end - start) - 1 - decimals;
    const bool scientific = exponent < -4;
    if (scientific)
        decimals += exponent;
    while (end - start <= decimals)
        *--start = '0';
    cg_buffer_add(buffer, start, (size_t)(end - start - decimals));
    cg_buffer_add(buffer, ".", decimals > 0);
    cg_buffer_add(buffer, end - decimals, (size_t)decimals);
    if (scientific)
        cg_buffer_add(buffer,
                      (char[]){'e', '-', (char)('0' - exponent / 10), (char)('0' - exponent % 10)},
                      4);
}

/* For 1e-10 up to 1e15, where 17 digits and all the bits behind them fit in 128 bits. It gives what
 * printf and strtod give, without their slow arithmetic on long numbers. */
static void add_moderate_real(cg_buffer *buffer, double value)
{
    int exponent = 0;
    const uint64_t mantissa = (uint64_t)(frexp(value, &exponent) * 0x1p53);
    uint64_t gap = 1; /* to the next double; like `exact`, in units of 2^-shift of the last digit */
    int decimals = 0;
    int shift = 53 - exponent;
    for (; (wide)mantissa * gap >> shift < 10000000000000000U; decimals++, shift--)
        gap *= 5;
    const wide exact = (wide)mantissa * gap;
    uint64_t digits = 0;
    for (uint64_t step = 100; step; step /= 10) {
        const uint64_t steps = (uint64_t)(exact >> shift) / step;
        const wide below = exact - ((wide)(steps * step) << shift);
        const wide above = ((wide)step << shift) - below;
        const bool up = above < below || (above == below && steps % 2);
        digits = (steps + up) * step;
        /* The gap under a power of two is half as wide. */
        if ((up ? 2 * above : (mantissa == 1ULL << 52 ? 4 : 2) * below) < gap)
            break;
    }
    add_decimal(buffer, digits, decimals);
}
#endif

void cg_buffer_real(cg_buffer *buffer, double value)
{
#ifdef __SIZEOF_INT128__
    if (fabs(value) >= 1e-10 && fabs(value) < 1e15) {
        cg_buffer_add(buffer, "-", value < 0);
        add_moderate_real(buffer, fabs(value));
        return;
    }
#endif
    char number[40];
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(number, sizeof number, "%.*g", digits, value);
        if (digits == 17 || strtod(number, NULL) == value)
            break;
    }
    add_with_point(buffer, number);
}

void cg_buffer_fixed(cg_buffer *buffer, double value, int decimals)
{
    char number[400];
    snprintf(number, sizeof number, "%.*f", decimals, value);
    add_with_point(buffer, number);
}

void cg_buffer_count(cg_buffer *buffer, uint64_t count)
{
    char digits[24];
    const int length = snprintf(digits, sizeof digits, "%" PRIu64, count);
    for (int i = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0)
            cg_buffer_char(buffer, ',');
        cg_buffer_char(buffer, digits[i]);
    }
}
