#include "exporters/html/bundle.h"

#include "base/array.h"
#include "base/data.h"

typedef struct {
    cg_buffer *out;
    CG_ARRAY(const char *) added; /* the contents of the files so far */
    cg_error *error;
} bundle;

static cg_status add_file(bundle *all, const char *name);

static void drop_last_part(cg_buffer *path)
{
    const char *slash = strrchr(cg_buffer_string(path), '/');
    cg_buffer_truncate(path, slash ? (size_t)(slash - path->data) : 0);
}

static cg_status add_import(bundle *all, const char *importer, cg_span relative)
{
    cg_buffer path = {0};
    cg_buffer_text(&path, importer);
    drop_last_part(&path);
    if (cg_span_starts(relative, cg_span_of("./")))
        relative = cg_span_from(relative, 2);
    for (; cg_span_starts(relative, cg_span_of("../")); relative = cg_span_from(relative, 3))
        drop_last_part(&path);
    cg_buffer_format(&path, "/%.*s", CG_SPAN_ARGS(relative));
    const cg_status status = path.failed ? CG_FAIL_MEMORY(all->error) : add_file(all, path.data);
    cg_buffer_free(&path);
    return status;
}

static const char *next_line(const char *text)
{
    text += strcspn(text, "\n");
    return *text ? text + 1 : text;
}

/* The path that a statement at `line` imports; its data is NULL when the line is no import. */
static cg_span imported_path(const char *line)
{
    const char *keyword = *line == '@' ? line + 1 : line;
    const char *quote = strncmp(keyword, "import ", 7) == 0 ? strchr(line, '"') : NULL;
    return quote ? (cg_span){quote + 1, strcspn(quote + 1, "\"")} : (cg_span){0};
}

static cg_status add_file(bundle *all, const char *name)
{
    const char *text = cg_data(name).data;
    if (!text)
        return CG_FAIL(all->error, CG_BAD_INPUT, "this build lacks %s; build it again", name);
    for (size_t i = 0; i < all->added.count; i++)
        if (all->added.items[i] == text)
            return CG_OK;
    if (!CG_PUSH(&all->added, text))
        return CG_FAIL_MEMORY(all->error);

    const char *body = text;
    for (const char *line = text; *line; line = next_line(line)) {
        const cg_span path = imported_path(line);
        if (path.data) {
            CG_TRY(add_import(all, name, path));
            body = next_line(path.data);
        }
    }
    cg_buffer_format(all->out, "/* %s */\n%s\n", name, body);
    return CG_OK;
}

cg_status cg_html_bundle(cg_buffer *out, const char *entry, cg_error *error)
{
    bundle all = {.out = out, .error = error};
    const cg_status status = add_file(&all, entry);
    free((void *)all.added.items);
    return status;
}
