/* Failing with a message, and passing failures up. */
#ifndef CG_BASE_ERROR_H
#define CG_BASE_ERROR_H

#include "cluegraph/core.h"

#define CG_PRINTF(text, first) __attribute__((format(printf, text, first)))
#define CG_COUNT(array) (sizeof(array) / sizeof((array)[0]))

#define CG_TRY(call)                                                                               \
    do {                                                                                           \
        const cg_status tried = (call);                                                            \
        if (tried != CG_OK)                                                                        \
            return tried;                                                                          \
    } while (0)

/* Fills `error`, which may be NULL and may itself be among the arguments. */
void cg_error_set(cg_error *error, cg_status status, const char *format, ...) CG_PRINTF(3, 4);

/* Macros, so that static analysis sees the status. It is evaluated twice. */
#define CG_FAIL(error, status, ...) (cg_error_set(error, status, __VA_ARGS__), (cg_status)(status))
#define CG_FAIL_MEMORY(error)                                                                      \
    CG_FAIL(error, CG_NO_MEMORY, "out of memory; close other programs or ask for less")

#endif
