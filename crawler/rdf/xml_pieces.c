#include "crawler/rdf/xml_pieces.h"

static cg_span part(const cg_xml_piece *piece, size_t start, size_t end)
{
    return (cg_span){cg_buffer_string(&piece->text) + start, end - start};
}

static cg_span end_tag(const cg_xml_piece *piece, const cg_xml_element *element)
{
    const cg_span text = part(piece, element->start, element->end);
    const char *tag = memrchr(text.data, '<', text.length);
    return cg_span_from(text, (size_t)(tag - text.data));
}

/* `node`, unless it is NULL, lends its tags to the element. */
static cg_status parse(cg_xml_piece *piece, const cg_xml_element *element,
                       const cg_xml_element *node)
{
    cg_raptor *raptor = &piece->raptor;
    if (cg_rdf_batch_full(raptor->reader))
        CG_TRY(cg_rdf_send(raptor->reader));
    if (element->problem) {
        raptor->problem[0] = '\0';
        cg_raptor_complain(raptor, element->line, element->problem);
        return CG_OK;
    }
    const cg_span texts[] = {cg_buffer_view(&piece->opening),
                             node ? part(piece, node->start, node->content) : cg_span_of(""),
                             part(piece, element->start, element->end),
                             node ? end_tag(piece, node) : cg_span_of(""),
                             cg_buffer_view(&piece->closing)};
    return cg_raptor_parse(raptor, texts, CG_COUNT(texts), element->line);
}

static cg_status report(const cg_xml_piece *piece, uint64_t line)
{
    const cg_raptor *raptor = &piece->raptor;
    return raptor->problem[0] ? cg_rdf_bad_line(raptor->reader, line, raptor->problem) : CG_OK;
}

static cg_status read_node(cg_xml_piece *piece, const cg_xml_element *node)
{
    CG_TRY(parse(piece, node, NULL));
    if (!piece->raptor.problem[0] || !node->divisible)
        return report(piece, node->line);
    CG_TRY(parse(piece, &(cg_xml_element){.line = node->line}, node));
    if (piece->raptor.problem[0])
        return report(piece, node->line);
    for (const cg_xml_element *property = node + 1; property <= node + node->properties;
         property++) {
        CG_TRY(parse(piece, property, node));
        CG_TRY(report(piece, property->line));
    }
    return CG_OK;
}

cg_status cg_xml_piece_read(cg_xml_piece *piece, uint64_t line)
{
    const cg_xml_element *elements = piece->elements.items;
    const uint64_t bad_lines = piece->raptor.reader->bad_lines;
    cg_xml_element whole = {.end = piece->text.length, .line = line};
    for (size_t i = 0; i < piece->elements.count && !whole.problem; i++)
        whole.problem = elements[i].problem;
    CG_TRY(parse(piece, &whole, NULL));
    if (piece->raptor.problem[0]) {
        for (size_t i = 0; i < piece->elements.count; i += elements[i].properties + 1)
            CG_TRY(read_node(piece, &elements[i]));
        if (piece->raptor.reader->bad_lines == bad_lines)
            CG_TRY(cg_rdf_bad_line(piece->raptor.reader, line,
                                   "there is stray text, or a repeated rdf:ID, up to this line"));
    }
    cg_buffer_truncate(&piece->text, 0);
    piece->elements.count = 0;
    return CG_OK;
}

void cg_xml_piece_free(cg_xml_piece *piece)
{
    cg_raptor_close(&piece->raptor);
    cg_buffer_free(&piece->opening);
    cg_buffer_free(&piece->closing);
    cg_buffer_free(&piece->text);
    free(piece->elements.items);
}
