#include "exporters/text_notes.h"

#include "documents/sentences.h"

enum {
    GAPS_NAMED = 5
};

void cg_write_gaps(cg_buffer *out, const json_t *root)
{
    if (!json_is_false(json_object_get(root, "complete")))
        return;
    const json_t *nodes = json_object_get(root, "incomplete_nodes");
    const size_t named = json_array_size(nodes) < GAPS_NAMED ? json_array_size(nodes) : GAPS_NAMED;
    double total = json_number_value(json_object_get(root, "incomplete_count"));
    if (total < (double)json_array_size(nodes))
        total = (double)json_array_size(nodes);
    const bool has_more = named > 0 && total > (double)named;
    cg_buffer_text(out, "\nThis answer may be incomplete: the cache lacks some links");
    for (size_t i = 0; i < named; i++) {
        cg_buffer_text(out, i ? cg_prose_separator(i, named + has_more) : " of ");
        cg_prose_member(out, json_array_get(nodes, i), "label");
    }
    if (has_more) {
        cg_buffer_text(out, " and ");
        cg_prose_count(out, total - (double)named, "other node");
    }
    cg_prose_stop(out);
    cg_buffer_text(out,
                   "\nTo fetch them, ask again online, with a higher --hub-limit if need be.\n");
}

void cg_write_source(cg_buffer *out, const json_t *root)
{
    const bool has_credits = json_array_size(json_object_get(root, "credits")) > 0;
    if (!has_credits && !cg_json_text(root, "data_date"))
        return;
    cg_buffer_char(out, '\n');
    cg_prose_credits(out, root);
    if (cg_json_text(root, "data_date")) {
        cg_buffer_text(out, has_credits ? " " : "");
        cg_buffer_text(out, cg_json_text_is(root, "data_origin", "fetched") ? "Fetched on "
                                                                            : "Imported on ");
        cg_prose_member(out, root, "data_date");
        cg_buffer_char(out, '.');
    }
    cg_buffer_char(out, '\n');
}
