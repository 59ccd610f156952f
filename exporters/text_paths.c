/* A path result for people to read. */
#include "exporters/exporter.h"

#include "cluegraph/paths.h"
#include "documents/paths.h"
#include "documents/sentences.h"

enum {
    GAPS_NAMED = 5
};

static double number_of(const json_t *owner, const char *key)
{
    return json_number_value(json_object_get(owner, key));
}

static bool is_false(const json_t *owner, const char *key)
{
    return json_is_false(json_object_get(owner, key));
}

static bool is_shortest(const json_t *root)
{
    return json_is_true(json_object_get(root, "shortest"));
}

static void write_ends(cg_buffer *out, const json_t *root)
{
    cg_prose_member(out, json_object_get(root, "from"), "label");
    cg_buffer_text(out, " to ");
    cg_prose_member(out, json_object_get(root, "to"), "label");
}

static void write_reach(cg_buffer *out, const json_t *root)
{
    const double links = number_of(root, "max_edges");
    if (links > 0) {
        cg_buffer_text(out, links > 1 && !is_shortest(root) ? " of up to " : " of ");
        cg_prose_count(out, links, "link");
    }
}

static void write_summary(cg_buffer *out, const json_t *root, size_t listed)
{
    const bool is_estimate = is_false(root, "exact");
    write_ends(out, root);
    cg_buffer_text(out, is_estimate ? ": about " : ": ");
    cg_prose_count(out, number_of(root, "path_count"),
                   is_shortest(root) ? "shortest path" : "path");
    write_reach(out, root);
    cg_buffer_text(out, ".\n");
    if (is_estimate)
        cg_buffer_text(out,
                       "The count and the scores are estimates; every route listed is real.\n");
    if (listed > 1)
        cg_buffer_format(out, "The %zu most unusual routes:\n", listed);
    else if (number_of(root, "path_count") > 1)
        cg_buffer_text(out, "The most unusual route:\n");
}

static void write_steps(cg_buffer *out, const json_t *path, int indent)
{
    for (size_t i = 0; i < cg_route_length(path); i++) {
        cg_buffer_format(out, "%*s", indent, "");
        cg_prose_step(out, path, i);
        cg_buffer_char(out, '\n');
    }
}

static void write_route(cg_buffer *out, const json_t *path, size_t rank)
{
    cg_buffer_char(out, '\n');
    const size_t start = out->length;
    cg_buffer_format(out, "%zu. ", rank);
    const int indent = (int)(out->length - start);
    cg_prose_count(out, (double)cg_route_length(path), "link");
    if (json_object_get(path, "score")) {
        cg_buffer_text(out, ", score ");
        cg_buffer_fixed(out, number_of(path, "score"), 3);
    }
    cg_buffer_char(out, '\n');
    write_steps(out, path, indent);
}

/* Gives false unless the profile keeps this end off all paths. */
static bool write_hidden_end(cg_buffer *out, const json_t *end)
{
    const char *reason = cg_json_text(end, "hidden");
    if (!reason)
        return false;
    cg_buffer_text(out, "  - The profile leaves out ");
    cg_prose_member(out, end, "label");
    cg_buffer_text(out, " as ");
    cg_prose_member(out, end, "hidden");
    cg_buffer_format(out, "; give %s.\n",
                     strcmp(reason, "sensitive") == 0 ? "--allow-sensitive"
                                                      : "another name, or --profile none");
    return true;
}

static void write_no_path(cg_buffer *out, const json_t *root)
{
    const double links = is_shortest(root) ? 0 : number_of(root, "max_edges");
    write_ends(out, root);
    cg_buffer_text(out, ": no path");
    if (is_shortest(root))
        cg_buffer_text(out, " of any length");
    else
        write_reach(out, root);
    cg_buffer_text(out, ".\n\nWhat to try next:\n");
    const bool start_hidden = write_hidden_end(out, json_object_get(root, "from"));
    if (write_hidden_end(out, json_object_get(root, "to")) || start_hidden)
        return;
    if (links > 0 && links < CG_MAX_EDGES)
        cg_buffer_format(out, "  - Allow longer paths with --max-edges %d.\n", (int)links + 1);
    if (links > 0)
        cg_buffer_text(out, "  - Look for a path of any length with --shortest.\n");
    cg_buffer_text(out, "  - See what each end is linked to with 'cluegraph show NAME'.\n"
                        "  - Drop any --avoid or --max-degree, or count every triple as a link "
                        "with --profile none.\n");
}

static void write_gaps(cg_buffer *out, const json_t *root)
{
    const json_t *nodes = json_object_get(root, "incomplete_nodes");
    const size_t named = json_array_size(nodes) < GAPS_NAMED ? json_array_size(nodes) : GAPS_NAMED;
    double total = number_of(root, "incomplete_count");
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

cg_status cg_export_paths_text(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    const json_t *root = input->root;
    const json_t *paths = json_object_get(root, "paths");
    const json_t *expanded = json_object_get(root, "expanded");
    if (json_array_size(paths))
        write_summary(out, root, json_array_size(paths));
    else
        write_no_path(out, root);
    for (size_t i = 0; i < json_array_size(paths); i++)
        write_route(out, json_array_get(paths, i), i + 1);
    if (expanded) {
        cg_buffer_text(out, "\nThe best route, expanded to ");
        cg_prose_count(out, (double)cg_route_length(expanded), "link");
        cg_buffer_text(out, ":\n");
        write_steps(out, expanded, 3);
    }
    if (is_false(root, "complete"))
        write_gaps(out, root);
    if (json_array_size(paths) && json_array_size(json_object_get(root, "credits"))) {
        cg_buffer_char(out, '\n');
        cg_prose_credits(out, root);
        cg_buffer_char(out, '\n');
    }
    return cg_buffer_status(out, error);
}
