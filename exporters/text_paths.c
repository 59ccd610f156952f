/* A path result for people to read. */
#include "exporters/exporter.h"

#include <math.h>

#include "cluegraph/paths.h"
#include "documents/paths.h"
#include "documents/sentences.h"
#include "exporters/text_notes.h"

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
    if (json_object_get(root, "via")) {
        cg_buffer_text(out, " by way of ");
        cg_prose_member(out, json_object_get(root, "via"), "label");
    }
}

static void write_reach(cg_buffer *out, const json_t *root, double links)
{
    if (links > 0) {
        cg_buffer_text(out, links > 1 && !is_shortest(root) ? " of up to " : " of ");
        cg_prose_count(out, links, "link");
    }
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
    } else if (json_object_get(path, "cost")) {
        cg_buffer_text(out, ", cost ");
        cg_buffer_fixed(out, number_of(path, "cost"), 1);
    }
    cg_buffer_char(out, '\n');
    write_steps(out, path, indent);
}

static void write_count(cg_buffer *out, const json_t *root)
{
    const bool is_estimate = is_false(root, "exact");
    cg_buffer_text(out, is_estimate ? "about " : "");
    cg_prose_count(out, number_of(root, "path_count"),
                   is_shortest(root) ? "shortest path" : "path");
    write_reach(out, root, number_of(root, "max_edges"));
    cg_buffer_text(out, ".\n");
    if (is_estimate)
        cg_buffer_text(out,
                       "The count and the scores are estimates; every route listed is real.\n");
}

static void write_summary(cg_buffer *out, const json_t *root)
{
    write_ends(out, root);
    if (!json_object_get(root, "path_count")) {
        cg_buffer_text(out, ".\n");
    } else if (json_array_size(json_object_get(root, "paths"))) {
        cg_buffer_text(out, ": ");
        write_count(out, root);
    } else {
        cg_buffer_text(out, ": no path");
        write_reach(out, root, number_of(root, "max_edges"));
        cg_buffer_text(out, ", but a longer one.\n");
    }
}

static void write_ranking(cg_buffer *out, const json_t *routes, const char *adjective)
{
    const size_t count = json_array_size(routes);
    if (count > 1)
        cg_buffer_format(out, "The %zu %s routes:\n", count, adjective);
    else
        cg_buffer_format(out, "The %s route:\n", adjective);
    for (size_t i = 0; i < count; i++)
        write_route(out, json_array_get(routes, i), i + 1);
}

static void write_rankings(cg_buffer *out, const json_t *root)
{
    const json_t *closest = json_object_get(root, "closest");
    const json_t *paths = json_object_get(root, "paths");
    if (json_array_size(closest)) {
        cg_buffer_char(out, '\n');
        write_ranking(out, closest, "closest");
    }
    if (is_false(root, "closest_exact"))
        cg_buffer_text(out, "\nThe search for the closest routes used up its --budget, and may "
                            "have missed some.\n");
    cg_buffer_text(out, closest && json_array_size(paths) ? "\n" : "");
    if (number_of(root, "path_count") > 1 || (closest && json_array_size(paths)))
        write_ranking(out, paths, "most unusual");
    else if (json_array_size(paths))
        write_route(out, json_array_get(paths, 0), 1);
}

/* Gives false unless this end is kept off all paths. */
static bool write_hidden_end(cg_buffer *out, const json_t *end)
{
    static const struct {
        const char *reason;
        const char *advice;
    } causes[] = {
        {"correction", " is hidden by a correction; see 'cluegraph correct list'"},
        {"foreign", " is in a vocabulary that the profile does not cover; give --profile general"},
        {"sensitive", " is left out as sensitive; give --allow-sensitive"},
        {"unlabelled", " has no label, which the profile asks for; give --profile none"},
        {"commonplace",
         " is shared by too many to be a step; give another name, or --profile none"},
        {NULL,
         " is, to the profile, a list, a class or a page; give another name, or --profile none"}};
    if (!cg_json_text(end, "hidden"))
        return false;
    size_t at = 0;
    while (causes[at].reason && !cg_json_text_is(end, "hidden", causes[at].reason))
        at++;
    cg_buffer_text(out, "  - ");
    cg_prose_member(out, end, "label");
    cg_buffer_format(out, "%s.\n", causes[at].advice);
    return true;
}

static void write_no_path(cg_buffer *out, const json_t *root)
{
    const bool is_unbounded = is_shortest(root) && !json_object_get(root, "via");
    const double links =
        is_unbounded ? 0 : fmax(number_of(root, "max_edges"), number_of(root, "closest_max_edges"));
    write_ends(out, root);
    cg_buffer_text(out, ": no path");
    if (is_unbounded) {
        cg_buffer_text(out, " of any length");
    } else {
        cg_buffer_text(out, links > 1 ? " of up to " : " of ");
        cg_prose_count(out, links, "link");
    }
    cg_buffer_text(out, ".\n\nWhat to try next:\n");
    if (write_hidden_end(out, json_object_get(root, "via")))
        return;
    const bool start_hidden = write_hidden_end(out, json_object_get(root, "from"));
    if (write_hidden_end(out, json_object_get(root, "to")) || start_hidden)
        return;
    if (links > 0 && links < CG_MAX_EDGES)
        cg_buffer_format(out, "  - Allow longer paths with --max-edges %d.\n", (int)links + 1);
    if (!is_shortest(root))
        cg_buffer_text(out, "  - Look for a path of any length with --shortest.\n");
    cg_buffer_text(
        out, "  - See what each end is linked to with 'cluegraph show NAME'.\n"
             "  - Drop any filter, such as --avoid or --only, or count every triple as a link "
             "with --profile none.\n");
}

cg_status cg_export_paths_text(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    const json_t *root = input->root;
    const json_t *expanded = json_object_get(root, "expanded");
    const bool has_route = cg_route_at(root, 0).path != NULL;
    if (has_route) {
        write_summary(out, root);
        write_rankings(out, root);
    } else {
        write_no_path(out, root);
    }
    if (expanded) {
        cg_buffer_text(out, "\nThe best route, expanded to ");
        cg_prose_count(out, (double)cg_route_length(expanded), "link");
        cg_buffer_text(out, ":\n");
        write_steps(out, expanded, 3);
    }
    cg_write_gaps(out, root);
    if (has_route)
        cg_write_source(out, root);
    return cg_buffer_status(out, error);
}
