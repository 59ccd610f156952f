/* Dates as people type them, as spreadsheets save them and as GEDCOM writes them. */
#ifndef CG_CRAWLER_PEOPLE_DATES_H
#define CG_CRAWLER_PEOPLE_DATES_H

#include "base/span.h"

typedef enum {
    CG_ORDER_UNKNOWN = 0,
    CG_DAY_FIRST = 1,
    CG_MONTH_FIRST = 2
} cg_date_order;

typedef struct {
    cg_date_order order; /* for 03/04/1850 */
    bool short_years;    /* 79 is the year 79, and no abbreviation */
} cg_date_rules;

typedef struct {
    int year;            /* -44 is 44 BC */
    int month;           /* 0 when unknown */
    int day;             /* likewise */
    cg_date_order shows; /* the order that the text itself proves, as 25/12/1850 does */
    bool ambiguous;      /* the day and the month could not be told apart, and are left out */
} cg_written_date;

/* False when the text names no one year, as "before 1850" does. Of an approximate date the year is
 * kept. Hebrew and French Republican dates become Gregorian; Julian ones stay as they are written.
 */
bool cg_date_read(cg_span text, cg_date_rules rules, cg_written_date *out);
/* Birth and death from "1879-1955", "b. 1879" and their like. One that is not given has year 0. */
bool cg_life_read(cg_span text, cg_date_rules rules, cg_written_date life[2]);

#endif
