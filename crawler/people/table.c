#include "crawler/people/table.h"

#include "base/text.h"
#include "crawler/rdf/term.h"

enum {
    LONGEST_HEADING = 300 /* bytes; the rest is left out, since every row may repeat it */
};

cg_span cg_table_cell(cg_table_reader *in, cg_column_role role)
{
    return cg_rows_cell(&in->rows, in->layout.first[role], false);
}

cg_status cg_table_bad_row(cg_table_reader *in, const char *problem)
{
    CG_TRY(cg_people_flush(&in->people));
    return cg_rdf_bad_line(in->people.reader, in->rows.row.line, problem);
}

static bool is_total(cg_table_reader *in)
{
    const cg_row *row = &in->rows.row;
    size_t first = 0;
    while (!row->cells[first].text.length)
        first++;
    for (size_t i = first + 1; i < row->count; i++)
        if (strspn(row->cells[i].text.data, "0123456789.,- ") < row->cells[i].text.length)
            return false;
    return cg_vocabulary_has(&in->people.vocabulary, CG_WORDS_TOTAL, row->cells[first].text);
}

/* A comment, the rule under a Markdown header, or the header again where files were joined. */
static bool holds_no_data(const cg_table_reader *in)
{
    const cg_row *row = &in->rows.row;
    if (cg_row_is_comment(row))
        return true;
    bool rule = true;
    bool header = in->layout.headed && row->count <= in->layout.width;
    for (size_t i = 0; i < row->count && (rule || header); i++) {
        const cg_span text = row->cells[i].text;
        rule = rule && strspn(text.data, "-:=") >= text.length;
        header = header && cg_span_equal(text, in->layout.columns[i].heading);
    }
    return rule || header;
}

static const char *misfit(cg_table_reader *in)
{
    cg_row *row = &in->rows.row;
    if (row->open_quote)
        return "a quotation mark is not closed";
    size_t prose = 0;
    for (size_t i = 0; i < row->count; i++)
        prose += row->cells[i].after_prose_comma && row->cells[i].text.length;
    if (prose && row->width - prose == in->layout.width)
        cg_csv_join_prose(row);
    return row->count > in->layout.width ? "the row has more cells than the table has columns; put "
                                           "quotes around a cell that holds the separator"
                                         : NULL;
}

cg_status cg_table_next(cg_table_reader *in, bool *found)
{
    for (;;) {
        CG_TRY(cg_people_flush(&in->people));
        CG_TRY(cg_rows_next(&in->rows, found));
        if (!*found)
            return CG_OK;
        if (holds_no_data(in) || is_total(in))
            continue;
        const char *problem = misfit(in);
        if (!problem)
            return CG_OK;
        CG_TRY(cg_table_bad_row(in, problem));
    }
}

static cg_status refuse(cg_table_reader *in, const cg_rdf_plan *plan)
{
    cg_rdf_reader *reader = in->people.reader;
    const char *name = reader->document.name;
    if (name != reader->input->name) {
        cg_rdf_leave_out(reader, "has no header that is known");
        return CG_OK;
    }
    return CG_FAIL(reader->error, CG_BAD_INPUT,
                   "%s %s no header that says what its columns hold; for links head them \"from\", "
                   "\"relation\" and \"to\", and for people head the column of names \"name\"",
                   name, plan->doubtful ? "is not RDF, and as a table it has" : "has");
}

static cg_status read_table(cg_table_reader *in, const cg_rdf_plan *plan)
{
    cg_rdf_reader *reader = in->people.reader;
    cg_table_layout *layout = &in->layout;
    CG_TRY(cg_people_open(&in->people));
    CG_TRY(cg_rows_fill(&in->rows));
    cg_table_find_layout(&in->rows, &in->sample, plan->doubtful, layout);
    CG_TRY(cg_people_flush(&in->people));
    if (layout->kind == CG_TABLE_UNKNOWN || (plan->doubtful && layout->width == 1))
        return refuse(in, plan);
    for (cg_table_column *column = layout->columns; column < layout->columns + layout->width;
         column++) {
        column->heading =
            cg_rdf_join(&in->people.arena, "", cg_text_cut(column->heading, LONGEST_HEADING));
        if (column->role == CG_COLUMN_TIE_TO)
            column->person =
                cg_rdf_join(&in->people.arena, "", cg_text_cut(column->person, LONGEST_HEADING));
    }
    cg_buffer explanation = {0};
    cg_table_layout_explain(layout, &explanation);
    cg_rdf_notice_add(reader, CG_NOTICE_INFO, "%s is read as %s", reader->document.name,
                      cg_buffer_string(&explanation));
    in->people.arena.failed |= explanation.failed;
    cg_buffer_free(&explanation);
    cg_table_find_date_order(in);
    CG_TRY(layout->kind == CG_TABLE_OF_PEOPLE ? cg_table_read_people(in) : cg_table_read_links(in));
    cg_examples_show(&in->people, &in->forms.typed, "these relations read as they were typed");
    return cg_people_finish(&in->people);
}

cg_status cg_table_read(cg_rdf_reader *reader, cg_stream *text, const cg_rdf_plan *plan)
{
    cg_table_reader *in = calloc(1, sizeof *in);
    if (!in)
        return CG_FAIL_MEMORY(reader->error);
    in->people.reader = in->rows.reader = reader;
    in->sample.people = in->forms.people = &in->people;
    in->rows.stream = text;
    in->rows.unicode = plan->unicode;
    in->rows.table.verbatim = true;
    const cg_status status = read_table(in, plan);
    free(in->sample.cells.items);
    cg_link_forms_free(&in->forms);
    cg_rows_free(&in->rows);
    cg_people_close(&in->people);
    free(in);
    return status;
}
