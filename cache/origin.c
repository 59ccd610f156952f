#include "cache/origin.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <sys/stat.h>

#include "base/random.h"

/* + a hash of a file's path from the cache's folder: the name of its origin. */
#define NOTE_PLACE "import-place/"

static uint64_t relative_hash(const char *folder, const char *file)
{
    size_t common = 0;
    for (size_t i = 0; folder[i] && folder[i] == file[i]; i++)
        common = file[i] == '/' ? i + 1 : common;
    uint64_t steps_up = 0;
    for (const char *at = folder + common; *at; at++)
        steps_up += *at == '/';
    return cg_span_hash(cg_span_of(file + common)) ^ cg_scramble(steps_up);
}

static cg_status find(cg_writer *writer, const char *folder, const char *file, cg_file_origin *out,
                      cg_error *error)
{
    cg_snapshot *snapshot = cg_writer_snapshot(writer);
    char key[64];
    snprintf(key, sizeof key, NOTE_PLACE "%016" PRIx64, relative_hash(folder, file));
    snprintf(out->name, sizeof out->name, "%016" PRIx64, cg_span_hash(cg_span_of(file)));
    const cg_span noted = cg_snapshot_note(snapshot, cg_span_of(key));
    if (noted.length == strlen(out->name) &&
        !cg_snapshot_has_origin(snapshot, cg_span_of(out->name)))
        memcpy(out->name, noted.data, noted.length);
    out->known = cg_snapshot_has_origin(snapshot, cg_span_of(out->name));
    CG_TRY(cg_snapshot_status(snapshot, error));
    return cg_writer_note(writer, cg_span_of(key), cg_span_of(out->name), error);
}

cg_status cg_file_origin_find(const cg_cache *cache, cg_writer *writer, const char *path,
                              cg_file_origin *out, cg_error *error)
{
    struct stat facts;
    *out = (cg_file_origin){0};
    if (!cache->directory || strcmp(path, "-") == 0 || stat(path, &facts) != 0 ||
        !S_ISREG(facts.st_mode))
        return CG_OK;
    char *file = realpath(path, NULL);
    char *folder = file ? realpath(cache->directory, NULL) : NULL;
    cg_status status = CG_OK;
    if (folder)
        status = find(writer, folder, file, out, error);
    else if (errno == ENOMEM)
        status = CG_FAIL_MEMORY(error);
    free(file);
    free(folder);
    return status;
}
