/* Dates as open data writes them. */
#ifndef CG_BASE_DATES_H
#define CG_BASE_DATES_H

#include "base/span.h"

typedef struct {
    int year;  /* negative before the common era; never 0 */
    int month; /* 0 when unknown */
    int day;   /* 0 when unknown, as it is whenever the month is */
} cg_day;

/* Reads "1879-03-14", "1850-0-0", "-0070", a date and time, "14 March 1879", "March 14, 1879" or
 * "c. 470 BC". Gives false when the text names no one year, as "--05-06" and "14" do. */
bool cg_day_parse(cg_span text, cg_day *out);
/* The same for a source whose numeric dates have a year 0, which is 1 BC. */
bool cg_day_parse_astronomical(cg_span text, cg_day *out);
/* Those two drop a month or a day that no calendar has. This says whether they need not. */
bool cg_day_exists(cg_span text);

#endif
