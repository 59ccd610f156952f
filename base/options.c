#include "base/options.h"

#include <string.h>

cg_status cg_options_read(void *options, size_t size, const void *given, cg_error *error)
{
    memset(options, 0, size);
    if (given) {
        size_t given_size = 0;
        memcpy(&given_size, given, sizeof given_size);
        if (given_size < sizeof given_size)
            return CG_FAIL(error, CG_BAD_INPUT, "set the options' size field to their sizeof");
        for (size_t i = size; i < given_size; i++)
            if (((const unsigned char *)given)[i])
                return CG_FAIL(error, CG_BAD_INPUT,
                               "an option is set that libcluegraph %s does not know; upgrade the "
                               "library, or leave the option zero",
                               CG_VERSION_TEXT);
        memcpy(options, given, given_size < size ? given_size : size);
    }
    memcpy(options, &size, sizeof size);
    return CG_OK;
}
