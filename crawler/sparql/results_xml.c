#include "crawler/sparql/results_xml.h"

#include <expat.h>
#include <limits.h>

/* How deep each element of the table lies. */
enum {
    SPARQL = 1,
    RESULTS,
    RESULT,
    BINDING,
    TERM
};

typedef struct {
    XML_Parser expat;
    size_t depth;
    size_t known; /* the depth down to which the open elements are those of the table */
    json_t *rows;
    json_t *row;  /* owned by `rows` */
    json_t *term; /* owned by `row` */
    cg_buffer text;
} reader;

static void require(reader *in, bool holds)
{
    if (holds)
        return;
    XML_StopParser(in->expat, XML_FALSE);
    in->depth = 2 * (size_t)TERM; /* Expat may still report an end tag */
    in->known = 0;
}

static const char *attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (strcmp(*attributes, name) == 0)
            return attributes[1];
    return NULL;
}

/* Expat has checked that all text is UTF-8. */
static bool put_text(json_t *term, const char *key, const char *text)
{
    return !text || cg_json_set(term, key, json_string_nocheck(text));
}

static bool open_element(reader *in, const char *name, const char **attributes)
{
    if (in->depth == RESULTS)
        return !in->rows && (in->rows = json_array());
    if (in->depth == RESULT)
        return json_array_append_new(in->rows, in->row = json_object()) == 0;
    if (in->depth == BINDING)
        return json_object_set_new(in->row, attribute(attributes, "name"),
                                   in->term = json_object()) == 0;
    cg_buffer_truncate(&in->text, 0);
    return in->depth != TERM ||
           (put_text(in->term, "type", name) &&
            put_text(in->term, "xml:lang", attribute(attributes, "xml:lang")) &&
            put_text(in->term, "datatype", attribute(attributes, "datatype")));
}

static void on_start(void *user, const char *name, const char **attributes)
{
    static const char *const names[TERM] = {"sparql", "results", "result", "binding", NULL};
    reader *in = user;
    const char *colon = strchr(name, ':');
    name = colon ? colon + 1 : name;
    if (in->depth++ != in->known || in->known == TERM ||
        (names[in->known] && strcmp(name, names[in->known]) != 0))
        return;
    in->known++;
    require(in, open_element(in, name, attributes));
}

static void on_end(void *user, const char *name)
{
    (void)name;
    reader *in = user;
    if (in->depth-- == in->known && in->known-- == TERM)
        require(in, !in->text.failed && put_text(in->term, "value", cg_buffer_string(&in->text)));
}

static void on_text(void *user, const char *text, int length)
{
    reader *in = user;
    if (in->depth == TERM)
        cg_buffer_add(&in->text, text, (size_t)length);
}

/* Results have none, and without one no entity can be declared. */
static void on_doctype(void *user, const char *name, const char *system_id, const char *public_id,
                       int has_subset)
{
    (void)name, (void)system_id, (void)public_id, (void)has_subset;
    require(user, false);
}

json_t *cg_reply_xml_rows(cg_span body)
{
    reader in = {.expat = body.length < INT_MAX ? XML_ParserCreate(NULL) : NULL};
    if (!in.expat)
        return NULL;
    XML_SetUserData(in.expat, &in);
    XML_SetElementHandler(in.expat, on_start, on_end);
    XML_SetCharacterDataHandler(in.expat, on_text);
    XML_SetStartDoctypeDeclHandler(in.expat, on_doctype);
    const bool whole = XML_Parse(in.expat, body.data, (int)body.length, true) == XML_STATUS_OK;
    XML_ParserFree(in.expat);
    cg_buffer_free(&in.text);
    return cg_json_keep_if(whole, in.rows);
}
