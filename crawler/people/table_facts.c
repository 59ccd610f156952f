/* The cells of either kind of table that hold no link: dates, other names and plain values. */
#include "base/text.h"
#include "crawler/people/table.h"
#include "crawler/people/words.h"
#include "crawler/rdf/term.h"

enum {
    LONGEST_SHARED_VALUE = 60, /* bytes; a longer cell is prose, and no node */
    LONGEST_DATE_AND_PLACE = 200,
    DATE_WARNINGS = 5,
    VALUE_SHOWN = 40
};

static bool is_among(cg_table_reader *in, cg_word_list list, cg_span text)
{
    return cg_vocabulary_has(&in->people.vocabulary, list, text);
}

/* "Born (DD/MM/YYYY)". */
static unsigned order_in_heading(cg_span heading)
{
    const cg_span remark = cg_take_remark(&heading);
    if (remark.length < 3 || !cg_has_mark(remark, "/.-"))
        return CG_ORDER_UNKNOWN;
    const char first = (char)(remark.data[0] | 0x20);
    return first == 'd' ? CG_DAY_FIRST : first == 'm' ? CG_MONTH_FIRST : CG_ORDER_UNKNOWN;
}

void cg_table_find_date_order(cg_table_reader *in)
{
    const size_t *first = in->layout.first;
    const size_t columns[] = {first[CG_COLUMN_BIRTH_DATE], first[CG_COLUMN_DEATH_DATE],
                              first[CG_COLUMN_TO]};
    cg_row *row = &in->rows.row;
    unsigned shown = 0;
    for (cg_csv table = in->rows.table; cg_csv_next(&table, row);)
        for (size_t i = 0; i < CG_COUNT(columns); i++) {
            cg_written_date date;
            if (columns[i] < row->count && cg_rdf_is_digit(row->cells[columns[i]].text.data[0]) &&
                cg_date_read(row->cells[columns[i]].text, (cg_date_rules){0}, &date))
                shown |= date.shows;
        }
    for (size_t i = 0; i < CG_COUNT(columns); i++)
        if (columns[i] != CG_NO_COLUMN)
            shown |= order_in_heading(in->layout.columns[columns[i]].heading);
    in->dates.order =
        shown == CG_DAY_FIRST || shown == CG_MONTH_FIRST ? (cg_date_order)shown : CG_ORDER_UNKNOWN;
}

static void warn_of_date(cg_table_reader *in, cg_span text, const char *problem)
{
    cg_rdf_reader *reader = in->people.reader;
    cg_rdf_notice_add(
        reader, CG_NOTICE_WARNING,
        "%s, line %zu: \"%.*s\" %s; write a date as 1879-03-14, 14 March 1879, 1879 or 44 BC",
        reader->document.name, in->rows.row.line, CG_SPAN_ARGS(cg_text_cut(text, VALUE_SHOWN)),
        problem);
}

static void add_date(cg_table_reader *in, uint32_t node, cg_iri_id field, cg_written_date date,
                     cg_span text)
{
    cg_people_date(&in->people, node, field, date);
    if (date.ambiguous && !in->order_warned)
        warn_of_date(in, text,
                     "may have the day or the month first, so of such dates only the year is kept");
    in->order_warned |= date.ambiguous;
}

static bool is_place(cg_span text)
{
    return cg_people_is_name(text) && !cg_has_digit(text) && !cg_starts_in_lower_case(text);
}

/* "12 May 1852, York", "1852 in York" and "York, 1852". */
static bool split_date_and_place(cg_table_reader *in, cg_span text, cg_written_date *date,
                                 cg_span *place)
{
    static const char *const marks[] = {",", "\n", " in ", " at "};
    for (size_t cut = 1; cut < text.length && text.length <= LONGEST_DATE_AND_PLACE; cut++)
        for (size_t i = 0; i < CG_COUNT(marks); i++) {
            if (!cg_span_starts(cg_span_from(text, cut), cg_span_of(marks[i])))
                continue;
            const cg_span halves[] = {cg_text_trim((cg_span){text.data, cut}),
                                      cg_text_trim(cg_span_from(text, cut + strlen(marks[i])))};
            for (size_t half = 0; half < 2; half++) {
                *place = halves[!half];
                if (is_place(*place) && cg_date_read(halves[half], in->dates, date))
                    return true;
            }
        }
    return false;
}

static void read_date(cg_table_reader *in, uint32_t node, cg_iri_id field, cg_span text)
{
    cg_people *people = &in->people;
    const bool birth = field == CG_IRI_BIRTH_DATE;
    cg_written_date date;
    cg_span place;
    if (cg_date_read(text, in->dates, &date)) {
        add_date(in, node, field, date, text);
    } else if (split_date_and_place(in, text, &date, &place)) {
        add_date(in, node, field, date, text);
        cg_people_relate(
            people, node,
            cg_vocabulary_sense(&people->vocabulary, birth ? "birth_place" : "death_place"),
            cg_people_mention(people, place, CG_IS_PLACE));
    } else if (!birth && (is_among(in, CG_WORDS_YES, text) || is_among(in, CG_WORDS_DEAD, text))) {
        cg_people_mark_dead(people, node);
    } else if (!is_among(in, CG_WORDS_LIVING, text) && !is_among(in, CG_WORDS_NO, text)) {
        const bool day_number =
            text.length == 5 && cg_is_numeric(text) && !cg_has_mark(text, "/-.");
        cg_people_text(people, node, field, text);
        if (in->date_warnings++ < DATE_WARNINGS)
            warn_of_date(in, text,
                         day_number
                             ? "may be a spreadsheet's number for a day, as may shorter ones that "
                               "pass for years, and is kept as text"
                             : "names no one year, and is kept as text");
    }
}

bool cg_table_read_life(cg_table_reader *in, uint32_t node, cg_span text)
{
    cg_written_date life[2];
    if (!cg_life_read(text, in->dates, life))
        return false;
    for (size_t i = 0; i < CG_COUNT(life); i++)
        if (life[i].year)
            add_date(in, node, i ? CG_IRI_DEATH_DATE : CG_IRI_BIRTH_DATE, life[i], text);
    return life[1].year != 0;
}

static void read_coordinate(cg_table_reader *in, uint32_t node, cg_iri_id field, cg_span text)
{
    char *copy = (char *)cg_arena_copy(&in->rows.cells, text);
    char *comma = strchr(copy, ',');
    if (comma)
        *comma = '.';
    cg_people_text(&in->people, node, field, cg_span_of(copy));
}

bool cg_table_read_field(cg_table_reader *in, uint32_t node, cg_column_role role, cg_span text)
{
    static const cg_iri_id fields[CG_COLUMN_ROLES] = {[CG_COLUMN_ALIAS] = CG_IRI_ALIAS,
                                                      [CG_COLUMN_BIRTH_DATE] = CG_IRI_BIRTH_DATE,
                                                      [CG_COLUMN_DEATH_DATE] = CG_IRI_DEATH_DATE,
                                                      [CG_COLUMN_GENDER] = CG_IRI_GENDER,
                                                      [CG_COLUMN_DESCRIPTION] = CG_IRI_DESCRIPTION,
                                                      [CG_COLUMN_PICTURE] = CG_IRI_PICTURE,
                                                      [CG_COLUMN_LATITUDE] = CG_IRI_LATITUDE,
                                                      [CG_COLUMN_LONGITUDE] = CG_IRI_LONGITUDE};
    const cg_iri_id field = fields[role];
    if (field == CG_IRI_BIRTH_DATE || field == CG_IRI_DEATH_DATE)
        read_date(in, node, field, text);
    else if (field == CG_IRI_LATITUDE || field == CG_IRI_LONGITUDE)
        read_coordinate(in, node, field, text);
    else if (field == CG_IRI_ALIAS)
        while (text.length)
            cg_people_text(&in->people, node, field, cg_take_value(&text, CG_BETWEEN_VALUES));
    else if (field)
        cg_people_text(&in->people, node, field, text);
    return field != 0;
}

void cg_table_read_attribute(cg_table_reader *in, uint32_t node, cg_span predicate, cg_span text,
                             bool commas)
{
    cg_people *people = &in->people;
    if (text.length > LONGEST_SHARED_VALUE || cg_is_numeric(text) ||
        memmem(text.data, text.length, "://", 3)) {
        cg_people_literal(people, node, predicate, text);
        return;
    }
    while (text.length) {
        const cg_span value =
            cg_take_value(&text, commas ? "," CG_BETWEEN_VALUES : CG_BETWEEN_VALUES);
        if (!is_among(in, CG_WORDS_BLANK, value))
            cg_people_link(people, node, predicate,
                           cg_people_mention(people, value, CG_IS_CONCEPT));
    }
}

void cg_table_link_to_things(cg_table_reader *in, uint32_t node, const cg_link_form *form,
                             cg_span text)
{
    const cg_node_kind kind = form->to;
    const char *marks = kind == CG_IS_OCCUPATION                         ? ",/" CG_BETWEEN_VALUES
                        : kind == CG_IS_CONCEPT || kind == CG_IS_COUNTRY ? "," CG_BETWEEN_VALUES
                                                                         : CG_BETWEEN_VALUES;
    while (text.length) {
        const cg_span name = cg_take_value(&text, marks);
        if (!is_among(in, CG_WORDS_BLANK, name))
            cg_link_form_add(&in->people, form, node, cg_people_mention(&in->people, name, kind));
    }
}
