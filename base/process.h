/* Running another program, without a shell and within limits. It never outlives its caller. */
#ifndef CG_BASE_PROCESS_H
#define CG_BASE_PROCESS_H

#include "base/buffer.h"

typedef struct {
    const char *const *arguments; /* the program's name first, and NULL last */
    const char *package;          /* the Debian package to install when it is missing */
    cg_span input;
    double deadline; /* on the clock of cg_seconds */
    const cg_monitor *monitor;
} cg_program;

typedef struct {
    cg_buffer output;
    cg_buffer messages;
    int exit_code; /* 128 and the signal's number, when one ended it */
} cg_program_result;

/* Errors: CG_BAD_INPUT when it cannot be started; CG_LIMIT past the deadline. The result starts
 * from {0}, and is to be freed after a failure too. */
cg_status cg_program_run(const cg_program *program, cg_program_result *result, cg_error *error);
void cg_program_result_free(cg_program_result *result);

#endif
