/* Finds the exporter for a document and a format, and runs it. */
#include "cluegraph/export.h"

#include "base/text.h"
#include "documents/paths.h"
#include "exporters/exporter.h"

enum {
    LONGEST_EXTENSION = 15
};

typedef struct {
    const char *format;
    const char *extensions; /* with spaces between */
    const char *kind;       /* NULL for any */
    bool is_played;
    cg_exporter *write;
} row;

static cg_status export_json(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    cg_json_write(out, input->root, false);
    cg_buffer_char(out, '\n');
    return cg_buffer_status(out, error);
}

static const row rows[] = {
    {"json", "json", NULL, false, export_json},
#define CG_EXPORTER(...) {__VA_ARGS__},
#include "exporters/exporters.def"
#undef CG_EXPORTER
};

static const row *find_row(const char *kind, const char *format)
{
    for (const row *one = rows; one < rows + CG_COUNT(rows); one++)
        if (strcmp(one->format, format) == 0 &&
            (!kind || !one->kind || strcmp(one->kind, kind) == 0))
            return one;
    return NULL;
}

const char *cg_export_format(const char *kind, size_t index)
{
    for (const row *one = rows; one < rows + CG_COUNT(rows); one++)
        if (find_row(kind, one->format) == one && index-- == 0)
            return one->format;
    return NULL;
}

const char *cg_export_format_of(const char *path)
{
    const char *dot = path ? strrchr(path, '.') : NULL;
    char extension[LONGEST_EXTENSION + 1] = "";
    if (!dot || strlen(dot + 1) > LONGEST_EXTENSION)
        return NULL;
    for (size_t i = 0; dot[i + 1]; i++)
        extension[i] =
            (char)(dot[i + 1] >= 'A' && dot[i + 1] <= 'Z' ? dot[i + 1] - 'A' + 'a' : dot[i + 1]);
    for (const row *one = rows; one < rows + CG_COUNT(rows); one++)
        if (cg_text_has_word(one->extensions, cg_span_of(extension)))
            return one->format;
    return NULL;
}

static cg_status refuse_format(const char *kind, const char *format, cg_error *error)
{
    if (!cg_export_format(kind, 1))
        return CG_FAIL(error, CG_BAD_INPUT,
                       "the document's \"format\" is %.60s, not cluegraph-paths or cluegraph-plot; "
                       "give a file saved from 'cluegraph path' or 'cluegraph plot' as JSON",
                       *kind ? kind : "missing");
    cg_buffer choices = {0};
    for (size_t i = 0; cg_export_format(kind, i); i++)
        cg_buffer_format(&choices, "%s%s", i ? ", " : "", cg_export_format(kind, i));
    cg_error_set(error, CG_BAD_INPUT,
                 "the format '%.60s' does not suit a %s document; choose from %s", format, kind,
                 cg_buffer_string(&choices));
    cg_buffer_free(&choices);
    return CG_BAD_INPUT;
}

static cg_status export_plot(const row *exporter, const json_t *root, cg_buffer *out,
                             cg_error *error)
{
    cg_plot plot;
    cg_proof proof;
    CG_TRY(cg_plot_read(root, &plot, error));
    cg_status status = cg_proof_make(&plot, &proof, error);
    if (status == CG_OK && exporter->is_played && proof.flaws.count)
        status =
            CG_FAIL(error, CG_BAD_INPUT,
                    "the plot fails its check. %s\nRun 'cluegraph check' on it to see every flaw",
                    proof.flaws.items[0]);
    if (status == CG_OK)
        status = exporter->write(&(cg_export_input){.root = root, .plot = &plot, .proof = &proof},
                                 out, error);
    cg_proof_free(&proof);
    cg_plot_free(&plot);
    return status;
}

static cg_status export_network(const row *exporter, const json_t *root, cg_buffer *out,
                                cg_error *error)
{
    cg_saved_network network;
    CG_TRY(cg_saved_network_read(root, &network, error));
    const cg_status status =
        exporter->write(&(cg_export_input){.root = root, .network = &network}, out, error);
    cg_saved_network_free(&network);
    return status;
}

static cg_status export_whole(const json_t *root, const char *format, cg_buffer *out,
                              cg_error *error)
{
    const char *kind = cg_span_of(cg_json_text(root, "format")).data;
    const row *exporter = find_row(kind, format);
    if (!exporter)
        return refuse_format(kind, format, error);
    if (strcmp(kind, "cluegraph-plot") == 0)
        return export_plot(exporter, root, out, error);
    if (strcmp(kind, "cluegraph-network") == 0)
        return export_network(exporter, root, out, error);
    if (strcmp(kind, "cluegraph-paths") == 0)
        CG_TRY(cg_path_result_check(root, error));
    return exporter->write(&(cg_export_input){.root = root}, out, error);
}

cg_status cg_export(const cg_document *document, const char *format, cg_write_fn write, void *user,
                    cg_error *error)
{
    cg_buffer out = {0};
    cg_status status = export_whole(document->root, format, &out, error);
    if (status == CG_OK)
        status = cg_buffer_status(&out, error);
    if (status == CG_OK && !write(user, cg_buffer_string(&out), out.length))
        status = CG_FAIL(error, CG_WRITE_FAILED, "cannot write the output; check the free space");
    cg_buffer_free(&out);
    return status;
}
