#include "crawler/rdf/turtle/turtle.h"

#include "crawler/rdf/term.h"
#include "crawler/rdf/turtle/lexer.h"

enum {
    FIRST_RESCAN_BUDGET = 16 << 20,
    RESCANS_PER_BYTE = 4
};

cg_status cg_turtle_open(cg_turtle *turtle, cg_rdf_reader *reader, bool graphs)
{
    *turtle = (cg_turtle){.scanner = {.reader = reader, .graphs = graphs},
                          .raptor = {reader, .turtle = true},
                          .rescan_budget = FIRST_RESCAN_BUDGET};
    cg_buffer_text(&turtle->scanner.prefixes.base, reader->document.base);
    return cg_buffer_status(&turtle->scanner.prefixes.base, reader->error);
}

static void start_piece(cg_turtle *turtle)
{
    cg_buffer_truncate(&turtle->scanner.copy, 0);
    cg_prefixes_clear_preamble(&turtle->scanner.prefixes);
    turtle->raptor.problem[0] = '\0';
}

static cg_status parse_piece(cg_turtle *turtle, uint64_t line)
{
    const cg_statement_scanner *scanner = &turtle->scanner;
    const cg_span texts[] = {cg_buffer_view(&scanner->prefixes.preamble),
                             cg_buffer_view(&scanner->copy)};
    CG_TRY(cg_buffer_status(&scanner->prefixes.preamble, scanner->reader->error));
    return cg_raptor_parse(&turtle->raptor, texts, CG_COUNT(texts), line);
}

static cg_status define(cg_turtle *turtle, const cg_turtle_statement *directive, uint64_t line)
{
    cg_statement_scanner *scanner = &turtle->scanner;
    const char *iri = strchr(scanner->copy.data, '<') + 1;
    turtle->declared = true;
    if (!cg_prefixes_define(&scanner->prefixes, directive->prefix,
                            (cg_span){iri, strcspn(iri, ">")}))
        return CG_FAIL_MEMORY(scanner->reader->error);
    if (scanner->prefixes.bytes > CG_RDF_LONGEST)
        return CG_RDF_TOO_LONG(scanner->reader, line, "the list of prefixes", "split the file");
    return CG_OK;
}

/* Within a bad clause, a line that is indented no more than its subject starts a new statement. */
static bool find_restart(cg_turtle *turtle, cg_rdf_place from, const char *end, cg_rdf_place *out)
{
    for (cg_rdf_place at = from; at.rest.data < end;) {
        size_t length = 0;
        while (length < at.rest.length && at.rest.data + length < end &&
               !cg_rdf_is_line_end(at.rest.data[length]))
            length++;
        if (at.rest.data + length == end)
            break;
        cg_rdf_place_advance(&at, length);
        cg_rdf_place_settle(&at);
        const size_t again = at.rest.data < end ? (size_t)(end - at.rest.data) : 0;
        if (again > at.indent && again <= turtle->rescan_budget &&
            at.indent <= turtle->subject_indent && !strchr("]).;,", at.rest.data[at.indent])) {
            turtle->rescan_budget -= again;
            *out = at;
            return true;
        }
    }
    return false;
}

/* Reports a bad clause, and finds the place to go on from. The subject is kept only for a line that
 * is indented under it, so that no triple is given to the wrong one. */
static cg_status skip_clause(cg_turtle *turtle, cg_rdf_place start, cg_rdf_place *place,
                             const char *line_problem)
{
    cg_statement_scanner *scanner = &turtle->scanner;
    cg_arena *arena = &scanner->reader->batch->arena;
    const char *problem = turtle->raptor.problem;
    uint64_t line =
        turtle->raptor.problem_line < place->line ? turtle->raptor.problem_line : place->line;
    if (find_restart(turtle, start, place->rest.data, place)) {
        cg_buffer_truncate(&scanner->subject, 0);
        problem = line < place->line ? problem : cg_rdf_no_dot;
        line = line < place->line ? line : start.line;
    } else if (place->mid_line && place->line > start.line && !scanner->reader->options->strict) {
        problem = cg_arena_format(arena, "%s (lines %" PRIu64 " to %" PRIu64 " are skipped)",
                                  problem, start.line, place->line);
        line_problem = NULL;
    }
    cg_rdf_place_settle(place);
    if (place->mid_line || place->indent <= turtle->subject_indent)
        cg_buffer_truncate(&scanner->subject, 0);
    const bool one_line = line == start.line && !turtle->declared && line_problem &&
                          line_problem != cg_rdf_relative_iri;
    return cg_rdf_bad_line(scanner->reader, line, one_line ? line_problem : problem);
}

static cg_status read_clause(cg_turtle *turtle, cg_rdf_place *place, const char *line_problem)
{
    cg_statement_scanner *scanner = &turtle->scanner;
    const cg_rdf_place start = *place;
    const bool continued = cg_turtle_mid_statement(turtle);
    cg_turtle_statement clause;
    start_piece(turtle);
    CG_TRY(cg_statement_take(scanner, place, true, &clause));
    if (clause.kind == CG_STATEMENT_UNFINISHED) {
        *place = start;
        return CG_OK;
    }
    if (clause.problem)
        cg_raptor_complain(&turtle->raptor, clause.problem_line, clause.problem);
    else if (clause.kind != CG_STATEMENT_EMPTY)
        CG_TRY(parse_piece(turtle, start.line));
    if (!continued)
        turtle->subject_indent = start.indent;
    if (!clause.cut)
        cg_buffer_truncate(&scanner->subject, 0);
    else if (!continued)
        cg_buffer_span(&scanner->subject, clause.subject);
    CG_TRY(cg_buffer_status(&scanner->subject, scanner->reader->error));
    if (!turtle->raptor.problem[0])
        return clause.kind == CG_STATEMENT_DIRECTIVE ? define(turtle, &clause, start.line) : CG_OK;
    if (!continued || start.mid_line || start.indent > turtle->subject_indent)
        return skip_clause(turtle, start, place, line_problem);
    /* A semicolon stood for a dot, and this is the next statement. */
    cg_buffer_truncate(&scanner->subject, 0);
    *place = start;
    CG_TRY(cg_rdf_bad_line(scanner->reader, start.line, "the statement before lacks its dot"));
    return read_clause(turtle, place, NULL);
}

static bool at_plain_line(const cg_rdf_place *place, const cg_rdf_line_rules *lines)
{
    cg_span rest = place->rest;
    cg_triple triple;
    return lines && !place->mid_line && place->indent < rest.length &&
           rest.data[place->indent] == '<' && !cg_rdf_take_line(&rest, lines, &triple);
}

/* Copies statements up to a directive or to anything unusual. */
static cg_status gather(cg_turtle *turtle, cg_rdf_place *place, const cg_rdf_line_rules *lines)
{
    cg_statement_scanner *scanner = &turtle->scanner;
    start_piece(turtle);
    for (size_t weight = 0; weight < CG_RAPTOR_PIECE && place->rest.length;) {
        cg_rdf_place next = *place;
        cg_rdf_place_settle(&next);
        if (at_plain_line(&next, lines))
            break;
        const size_t copied = scanner->copy.length;
        cg_turtle_statement statement;
        CG_TRY(cg_statement_take(scanner, &next, false, &statement));
        if (statement.problem || statement.kind == CG_STATEMENT_UNFINISHED ||
            statement.kind == CG_STATEMENT_DIRECTIVE) {
            cg_buffer_truncate(&scanner->copy, copied);
            turtle->by_clause_until = statement.problem ? statement.problem_line : 0;
            break;
        }
        weight += statement.weight + 1;
        *place = next;
    }
    return CG_OK;
}

cg_status cg_turtle_read(cg_turtle *turtle, cg_rdf_place *place, const cg_rdf_line_rules *lines,
                         const char *line_problem)
{
    cg_rdf_place_settle(place);
    const cg_rdf_place start = *place;
    if (place->line > turtle->by_clause_until && !cg_turtle_mid_statement(turtle)) {
        CG_TRY(gather(turtle, place, lines));
        if (place->rest.data != start.rest.data)
            CG_TRY(parse_piece(turtle, start.line));
        if (turtle->raptor.problem[0]) {
            turtle->by_clause_until = place->line;
            *place = start;
        }
    }
    if (place->rest.data == start.rest.data)
        CG_TRY(read_clause(turtle, place, line_problem));
    cg_rdf_place_settle(place);
    turtle->rescan_budget += RESCANS_PER_BYTE * (size_t)(place->rest.data - start.rest.data);
    return CG_OK;
}

void cg_turtle_close(cg_turtle *turtle)
{
    cg_raptor_close(&turtle->raptor);
    cg_prefixes_free(&turtle->scanner.prefixes);
    cg_buffer_free(&turtle->scanner.copy);
    cg_buffer_free(&turtle->scanner.subject);
    cg_buffer_free(&turtle->scanner.scratch);
}
