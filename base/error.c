#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"

void cg_error_set(cg_error *error, cg_status status, const char *format, ...)
{
    if (!error)
        return;
    char message[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    cg_text_disarm(message);
    error->status = status;
    memcpy(error->message, message, strlen(message) + 1);
}

const char *cg_version(void)
{
    return CG_VERSION_TEXT;
}

const char *cg_status_text(cg_status status)
{
    static const char *const texts[] = {
        [CG_OK] = "done",
        [CG_NO_RESULT] = "no result",
        [CG_BAD_INPUT] = "bad input",
        [CG_UNKNOWN_NAME] = "unknown name",
        [CG_AMBIGUOUS_NAME] = "ambiguous name",
        [CG_LIMIT] = "a limit was passed",
        [CG_ENDPOINT_FAILED] = "the endpoint failed",
        [CG_CACHE_FAILED] = "the cache failed",
        [CG_WRITE_FAILED] = "a write failed",
        [CG_NO_MEMORY] = "out of memory",
        [CG_CANCELLED] = "cancelled",
    };
    return (size_t)status < CG_COUNT(texts) ? texts[status] : "unknown status";
}
