/* The folder that the DATA Agent client expects beside a game file. */
#include "cluegraph/export.h"

#include "base/file.h"

cg_status cg_export_folder(const char *format, const char *path, cg_error *error)
{
    if (strcmp(format, "dataagent") != 0)
        return CG_OK;
    const char *extension = strrchr(path, '.');
    if (!extension || strcmp(extension, ".json") != 0 || extension == path || extension[-1] == '/')
        return CG_FAIL(error, CG_BAD_INPUT,
                       "the DATA Agent client opens only NAME.json; name the file like "
                       "Albert_Einstein.json");
    cg_buffer folder = {0};
    cg_buffer_add(&folder, path, (size_t)(extension - path));
    cg_status status = cg_buffer_status(&folder, error);
    if (status == CG_OK)
        status = cg_file_make_folder(folder.data, error);
    cg_buffer_free(&folder);
    return status;
}
