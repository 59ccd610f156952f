#include "documents/sentences.h"

#include "base/text.h"
#include "documents/paths.h"
#include "language/names.h"

void cg_prose_member(cg_buffer *out, const json_t *owner, const char *key)
{
    cg_text_clean(out, cg_span_of(cg_json_text(owner, key)));
}

/* Of the kinds, only these change how a label is shortened. */
static cg_kind kind_of(const json_t *node)
{
    if (cg_json_text_is(node, "kind", "work"))
        return CG_KIND_WORK;
    if (cg_json_text_is(node, "kind", "category"))
        return CG_KIND_CATEGORY;
    return cg_json_text_is(node, "kind", "place") ? CG_KIND_PLACE : CG_KIND_THING;
}

static const char *label_of(const json_t *node)
{
    return cg_span_of(cg_json_text(node, "label")).data;
}

/* A qualifier stays where the two ends of a step would read the same without it. */
static cg_span name_of(const json_t *node, const json_t *other)
{
    const cg_span given = cg_span_of(cg_json_text(node, "short_label"));
    if (cg_json_text_is(node, "kind", "person") && given.length > strlen(label_of(node)))
        return given; /* a namesake's, with a year */
    const cg_span name = cg_name_short(kind_of(node), label_of(node));
    const bool is_alike = cg_span_equal(name, cg_name_short(kind_of(other), label_of(other))) &&
                          (kind_of(node) == CG_KIND_WORK) == (kind_of(other) == CG_KIND_WORK);
    return is_alike ? cg_span_of(label_of(node)) : name;
}

static void write_node(cg_buffer *out, const json_t *node, const json_t *other,
                       bool starts_sentence)
{
    const cg_span name = name_of(node, other);
    const bool is_work = kind_of(node) == CG_KIND_WORK;
    /* Titles such as 2012 and Help! need quotes, unless a qualifier says what they are. */
    const bool quoted = is_work && name.length && name.data[name.length - 1] != ')';
    const size_t start = out->length;
    if (is_work && name.data[name.length])
        cg_buffer_format(out, "the %.*s", CG_SPAN_ARGS(cg_name_work_noun(name.data)));
    else
        cg_prose_member(out, node, "article");
    if (out->length > start) {
        if (starts_sentence && out->data[start] == 't')
            out->data[start] = 'T';
        cg_buffer_char(out, ' ');
    }
    cg_buffer_text(out, quoted ? "\"" : "");
    cg_text_clean(out, name);
    cg_buffer_text(out, quoted ? "\"" : "");
}

void cg_prose_link(cg_buffer *out, const json_t *from, const char *phrase, const json_t *to)
{
    write_node(out, from, to, true);
    cg_buffer_char(out, ' ');
    cg_text_clean(out, cg_span_of(phrase));
    cg_buffer_char(out, ' ');
    write_node(out, to, from, false);
    cg_prose_stop(out);
}

void cg_prose_correction(cg_buffer *out, const json_t *link)
{
    const json_int_t number = json_integer_value(json_object_get(link, "correction"));
    if (number)
        cg_buffer_format(out, " (added by you: correction %lld)", (long long)number);
}

void cg_prose_step(cg_buffer *out, const json_t *path, size_t index)
{
    const cg_route_step step = cg_route_step_at(path, index);
    cg_buffer phrase = {0};
    cg_buffer_text(&phrase, cg_span_of(cg_json_text(step.link, "phrase")).data);
    if (!phrase.length)
        cg_buffer_format(&phrase, step.from == step.subject ? "has the %s" : "is the %s of",
                         cg_json_text(step.link, "label"));
    if (cg_json_text(step.link, "reverse_phrase"))
        cg_prose_link(out, step.to, cg_json_text(step.link, "reverse_phrase"), step.from);
    else
        cg_prose_link(out, step.from, cg_buffer_string(&phrase), step.to);
    cg_prose_correction(out, step.link);
    out->failed |= phrase.failed;
    cg_buffer_free(&phrase);
}

/* "University of California, Berkeley" needs no ", Berkeley, California" after it. */
static bool names_its_city(const cg_plot *plot, size_t object, size_t city)
{
    const char *building = plot->objects[plot->objects[object].container].name;
    const char *name = plot->objects[city].name;
    return memmem(building, strlen(building), name, strcspn(name, ",")) != NULL;
}

void cg_prose_lead(cg_buffer *out, const cg_plot *plot, size_t lead, cg_plot_list revealed)
{
    size_t places = 0;
    cg_buffer_text(out, plot->objects[lead].mention);
    for (size_t at = plot->objects[lead].container; at != CG_PLOT_NONE;
         at = plot->objects[at].container)
        if (cg_plot_list_has(revealed, at) && !(places && names_its_city(plot, lead, at)))
            cg_buffer_format(out, "%s%s", places++ ? ", " : " (", plot->objects[at].mention);
    cg_buffer_text(out, places ? ")" : "");
}

void cg_prose_credits(cg_buffer *out, const json_t *root)
{
    const json_t *credits = json_object_get(root, "credits");
    for (size_t i = 0; i < json_array_size(credits); i++) {
        const json_t *credit = json_array_get(credits, i);
        cg_buffer_text(out, i ? "; " : "Data: ");
        cg_prose_member(out, credit, "name");
        if (cg_json_text(credit, "url")) {
            cg_buffer_text(out, " (");
            cg_prose_member(out, credit, "url");
            cg_buffer_char(out, ')');
        }
        if (cg_json_text(credit, "licence")) {
            cg_buffer_text(out, ", ");
            cg_prose_member(out, credit, "licence");
        }
    }
    if (json_array_size(credits))
        cg_prose_stop(out);
}
