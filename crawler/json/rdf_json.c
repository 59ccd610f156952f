#include "crawler/json/rdf_json.h"

#include "crawler/json/scanner.h"
#include "crawler/rdf/term.h"

typedef struct {
    cg_buffer text;
    bool given;
    bool bare;    /* it had no quotes */
    bool garbled; /* it had a bad escape */
} scalar;

enum {
    SUBJECT,
    PREDICATE,
    KEY,
    TYPE,
    VALUE,
    LANGUAGE,
    DATATYPE,
    OTHER,
    SCALARS
};

typedef struct {
    cg_json_scanner scanner;
    scalar scalars[SCALARS];
    cg_arena scratch;
} json_reader;

static cg_status take_scalar(json_reader *in, scalar *out)
{
    cg_json_scalar taken;
    CG_TRY(cg_json_take_scalar(&in->scanner, &in->scratch, &taken));
    out->bare = taken.bare;
    out->garbled = taken.garbled;
    out->given = !taken.bare || !cg_rdf_is_word(taken.text, "null");
    cg_buffer_truncate(&out->text, 0);
    cg_buffer_span(&out->text, taken.text);
    cg_arena_reset(&in->scratch);
    return cg_buffer_status(&out->text, in->scanner.reader->error);
}

static cg_span text_of(const json_reader *in, size_t which)
{
    return in->scalars[which].given ? cg_buffer_view(&in->scalars[which].text) : cg_span_of("");
}

static cg_status read_field(void *user)
{
    json_reader *in = user;
    static const char *const keys[] = {
        [TYPE] = "type", [VALUE] = "value", [LANGUAGE] = "lang", [DATATYPE] = "datatype"};
    CG_TRY(take_scalar(in, &in->scalars[KEY]));
    CG_TRY(cg_json_expect(&in->scanner, ':'));
    size_t field = TYPE;
    while (field < OTHER && !cg_rdf_is_word(text_of(in, KEY), keys[field]))
        field++;
    if (cg_rdf_is_word(text_of(in, KEY), "xml:lang"))
        field = LANGUAGE;
    return take_scalar(in, &in->scalars[field]);
}

static cg_span tag_of(json_reader *in)
{
    const cg_span value = text_of(in, VALUE);
    if (text_of(in, LANGUAGE).length)
        return cg_rdf_join(&in->scratch, "@", text_of(in, LANGUAGE));
    if (text_of(in, DATATYPE).length || !in->scalars[VALUE].bare)
        return text_of(in, DATATYPE);
    if (cg_rdf_is_word(value, "true") || cg_rdf_is_word(value, "false"))
        return cg_span_of(CG_XSD "boolean");
    return cg_span_of(strspn(value.data, "-0123456789") == value.length ? CG_XSD "integer"
                                                                        : CG_XSD "double");
}

static const char *add_triple(json_reader *in)
{
    for (size_t i = 0; i < OTHER; i++)
        if (in->scalars[i].given && in->scalars[i].garbled)
            return cg_rdf_bad_escape;
    if (!in->scalars[VALUE].given)
        return "an object has no \"value\"";
    const cg_span type = text_of(in, TYPE);
    cg_triple triple = {text_of(in, SUBJECT),
                        text_of(in, PREDICATE),
                        text_of(in, VALUE),
                        {"", 0},
                        cg_rdf_is_word(type, "literal") || cg_rdf_is_word(type, "typed-literal")};
    if (triple.literal)
        triple.tag = tag_of(in);
    else if (!cg_rdf_is_word(type, "uri") && !cg_rdf_is_word(type, "bnode"))
        return "an object's \"type\" is not uri, literal or bnode";
    else if (cg_rdf_is_word(type, "bnode") && !cg_is_blank_node(triple.object) &&
             !cg_rdf_has_scheme(triple.object))
        triple.object = cg_rdf_join(&in->scratch, "_:", triple.object);
    return cg_rdf_add_copy(in->scanner.reader, triple);
}

static cg_status read_object(void *user)
{
    json_reader *in = user;
    const uint64_t line = in->scanner.line;
    for (size_t i = KEY; i < SCALARS; i++)
        in->scalars[i].given = false;
    CG_TRY(cg_json_take_each(&in->scanner, "{}", read_field, in));
    const char *problem = add_triple(in);
    if (in->scratch.failed)
        return CG_FAIL_MEMORY(in->scanner.reader->error);
    if (problem)
        CG_TRY(cg_rdf_bad_line(in->scanner.reader, line, problem));
    return cg_rdf_batch_full(in->scanner.reader) ? cg_rdf_send(in->scanner.reader) : CG_OK;
}

static cg_status read_predicate(void *user)
{
    json_reader *in = user;
    CG_TRY(take_scalar(in, &in->scalars[PREDICATE]));
    CG_TRY(cg_json_expect(&in->scanner, ':'));
    return cg_json_take_each(&in->scanner, "[]", read_object, in);
}

static cg_status read_subject(void *user)
{
    json_reader *in = user;
    CG_TRY(take_scalar(in, &in->scalars[SUBJECT]));
    CG_TRY(cg_json_expect(&in->scanner, ':'));
    return cg_json_take_each(&in->scanner, "{}", read_predicate, in);
}

/* Documents that were joined end to end are read as one. */
static cg_status read_documents(json_reader *in)
{
    for (bool ended = false; !ended;) {
        CG_TRY(cg_json_take_each(&in->scanner, "{}", read_subject, in));
        CG_TRY(cg_json_at_end(&in->scanner, &ended));
    }
    return CG_OK;
}

cg_status cg_rdf_read_json(cg_rdf_reader *reader, cg_stream *text, const cg_rdf_plan *plan)
{
    (void)plan;
    json_reader in = {.scanner = {reader, text, "RDF/JSON", .line = 1}};
    const cg_status status = read_documents(&in);
    for (size_t i = 0; i < SCALARS; i++)
        cg_buffer_free(&in.scalars[i].text);
    cg_arena_free(&in.scratch);
    return status;
}
