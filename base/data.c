#include "base/data.h"

cg_span cg_data(const char *name)
{
    for (const cg_data_file *file = cg_data_files; file->name; file++)
        if (strcmp(file->name, name) == 0)
            return (cg_span){(const char *)file->bytes, *file->size};
    return (cg_span){0};
}
