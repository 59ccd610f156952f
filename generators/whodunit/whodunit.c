/* The public calls. */
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"
#include "base/options.h"
#include "generators/common.h"
#include "generators/whodunit/case.h"

#define DEFAULT_TIMEOUT 30

static cg_status read_setting(cg_whodunit *whodunit, const cg_whodunit_options *options,
                              cg_error *error)
{
    json_t *root = NULL;
    CG_TRY(cg_given_or_built_in(options->setting, "whodunit/manor.json", &root, error));
    const cg_status status =
        cg_setting_read(root, &whodunit->arena, options->monitor, &whodunit->setting, error);
    json_decref(root);
    return status;
}

static cg_status read_plot(cg_whodunit *whodunit, const json_t *root, cg_error *error)
{
    cg_plot plot;
    CG_TRY(cg_plot_read(root, &plot, error));
    whodunit->credits = cg_credits_of(root, &whodunit->arena);
    const cg_status status = cg_whodunit_cast(whodunit, &plot, error);
    cg_plot_free(&plot);
    return status;
}

static cg_status stage(cg_whodunit *whodunit, const json_t *plot,
                       const cg_whodunit_options *options, cg_error *error)
{
    whodunit->seed = cg_seed_of(options->seed, plot);
    CG_TRY(read_setting(whodunit, options, error));
    CG_TRY(read_plot(whodunit, plot, error));
    CG_TRY(cg_whodunit_solve(whodunit, options, error));
    return cg_document_wrap(cg_whodunit_json(whodunit), &whodunit->document, error);
}

cg_status cg_whodunit_new(const cg_document *plot, const cg_whodunit_options *options,
                          cg_whodunit **out, cg_error *error)
{
    cg_whodunit_options chosen;
    *out = NULL;
    CG_TRY(cg_options_read(&chosen, sizeof chosen, options, error));
    if (!(chosen.timeout >= 0 && chosen.timeout <= CG_WHODUNIT_MAX_TIMEOUT))
        return CG_FAIL(error, CG_BAD_INPUT, "the timeout must be from 0 to %d seconds",
                       CG_WHODUNIT_MAX_TIMEOUT);
    if (chosen.timeout == 0)
        chosen.timeout = DEFAULT_TIMEOUT;
    cg_whodunit *whodunit = calloc(1, sizeof *whodunit);
    if (!whodunit)
        return CG_FAIL_MEMORY(error);
    const cg_status status = stage(whodunit, plot->root, &chosen, error);
    if (status == CG_OK)
        *out = whodunit;
    else
        cg_whodunit_free(whodunit);
    return status;
}

const cg_document *cg_whodunit_document(const cg_whodunit *whodunit)
{
    return whodunit->document;
}

typedef struct {
    const char *folder;
    cg_arena names;
    cg_buffer content;
    cg_error *error;
} saving;

/* Writes the content, and empties it for the next file. */
static cg_status flush(saving *s, const char *name)
{
    const char *path = cg_arena_format(&s->names, "%s/%s", s->folder, name);
    if (s->names.failed || s->content.failed)
        return CG_FAIL_MEMORY(s->error);
    CG_TRY(cg_file_write(path, cg_buffer_view(&s->content), s->error));
    cg_buffer_truncate(&s->content, 0);
    return CG_OK;
}

/* An earlier case in the folder may have had more people, whose alibis would spoil this one. */
static cg_status remove_stale_alibi(saving *s, const char *name)
{
    const char *path = cg_arena_format(&s->names, "%s/%s", s->folder, name);
    if (unlink(path) == 0 || errno == ENOENT)
        return CG_OK;
    return CG_FAIL(s->error, CG_WRITE_FAILED, "cannot remove %s, which is from another case: %s",
                   path, strerror(errno));
}

static cg_status save_all(const cg_whodunit *whodunit, saving *s)
{
    cg_whodunit_page(whodunit, &s->content);
    CG_TRY(flush(s, "case.html"));
    cg_json_write(&s->content, whodunit->document->root, false);
    cg_buffer_char(&s->content, '\n');
    CG_TRY(flush(s, "case.json"));
    for (int speaker = 1; speaker < CG_MAX_CAST; speaker++) {
        const char *name = cg_arena_format(&s->names, "alibi-p%d.xml", speaker);
        const bool present = speaker < whodunit->cast_count;
        if (present)
            cg_whodunit_alibi_xml(whodunit, speaker, &s->content);
        CG_TRY(present ? flush(s, name) : remove_stale_alibi(s, name));
    }
    cg_whodunit_conclusion_xml(whodunit, &s->content);
    return flush(s, "conclusion.xml");
}

cg_status cg_whodunit_save(const cg_whodunit *whodunit, const char *folder, cg_error *error)
{
    CG_TRY(cg_file_make_folder(folder, error));
    saving s = {.folder = folder, .error = error};
    const cg_status status = save_all(whodunit, &s);
    cg_arena_free(&s.names);
    cg_buffer_free(&s.content);
    return status;
}

void cg_whodunit_free(cg_whodunit *whodunit)
{
    if (!whodunit)
        return;
    cg_arena_free(&whodunit->arena);
    cg_document_free(whodunit->document);
    free(whodunit);
}
