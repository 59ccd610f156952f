#include "exporters/html/page.h"

#include "base/data.h"
#include "base/markup.h"
#include "exporters/html/bundle.h"

/* With every '<' escaped, no text in the JSON can end the element or open a comment. */
static void add_data_block(cg_buffer *out, const char *id, cg_span json)
{
    cg_markup(out, "<script type=\"application/json\" id=\"%s\">", id);
    for (size_t i = 0; i < json.length; i++) {
        if (json.data[i] == '<')
            cg_buffer_text(out, "\\u003c");
        else
            cg_buffer_char(out, json.data[i]);
    }
    cg_buffer_text(out, "</script>\n");
}

static cg_status add_document(cg_buffer *out, const json_t *document, cg_error *error)
{
    cg_buffer json = {0};
    cg_json_write(&json, document, true);
    add_data_block(out, "document", cg_buffer_view(&json));
    const cg_status status = cg_buffer_status(&json, error);
    cg_buffer_free(&json);
    return status;
}

/* Copies the template up to `slot`, and returns what follows the slot. */
static const char *copy_until(cg_buffer *out, const char *template, const char *slot)
{
    const char *found = strstr(template, slot);
    cg_buffer_add(out, template, (size_t)(found - template));
    return found + strlen(slot);
}

cg_status cg_html_write_page(const cg_html_page *kind, cg_span title, const json_t *document,
                             cg_buffer *out, cg_error *error)
{
    const char *rest = copy_until(out, cg_data("web/page.html").data, "@policy@");
    cg_buffer_text(out, kind->policy);
    rest = copy_until(out, rest, "@title@");
    cg_markup_text(out, title);
    rest = copy_until(out, rest, "/* @style@ */");
    CG_TRY(cg_html_bundle(out, kind->style, error));
    rest = copy_until(out, rest, "<!-- @data@ -->");
    CG_TRY(add_document(out, document, error));
    if (kind->outline)
        add_data_block(out, "outline", cg_data(kind->outline));
    rest = copy_until(out, rest, "/* @script@ */");
    CG_TRY(cg_html_bundle(out, kind->script, error));
    cg_buffer_text(out, rest);
    return cg_buffer_status(out, error);
}
