/* Reading an options struct from a caller who was built against another release. */
#ifndef CG_BASE_OPTIONS_H
#define CG_BASE_OPTIONS_H

#include "base/error.h"

/* Copies the fields that both sides know and zeroes the rest. `given` may be NULL. A field that
 * only the caller knows must be zero.
 *
 * Padding holds garbage, so a struct grows only at its end, and with no padding there: fill each
 * gap with a `reserved` array that is never given a meaning. tests/package holds both rules. */
cg_status cg_options_read(void *options, size_t size, const void *given, cg_error *error);

#endif
