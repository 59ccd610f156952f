/* Any date that is read is a real one, and reads the same when written back. */
#include <stdio.h>
#include <stdlib.h>

#include "base/dates.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    cg_day day;
    if (!cg_day_parse((cg_span){(const char *)data, size}, &day))
        return 0;
    if (day.year == 0 || abs(day.year) > 9999 || day.month < 0 || day.month > 12 || day.day < 0 ||
        day.day > 31 || (day.day && !day.month))
        abort();
    char text[48];
    cg_day again;
    snprintf(text, sizeof text, "%d-%d-%d", day.year, day.month, day.day);
    if (!cg_day_parse(cg_span_of(text), &again) || memcmp(&day, &again, sizeof day) != 0)
        abort();
    return 0;
}
