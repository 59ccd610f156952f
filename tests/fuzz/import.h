/* Imports a fuzzer's input. Each triple that comes out must be a good line of N-Triples when it is
 * written, and no input may pass for a lack of memory. */
#ifndef TESTS_FUZZ_IMPORT_H
#define TESTS_FUZZ_IMPORT_H

#include <stdlib.h>

#include "base/ntriples.h"
#include "crawler/rdf.h"
#include "crawler/rdf/ntriples.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static cg_status check(void *user, const cg_triple *triples, size_t count, cg_error *error)
{
    (void)user, (void)error;
    cg_buffer lines = {0};
    cg_arena arena = {0};
    for (size_t i = 0; i < count; i++)
        cg_ntriples_write(&lines, &triples[i]);
    for (cg_span text = cg_buffer_view(&lines); text.length;) {
        cg_triple again;
        if (cg_rdf_take_line(&text, &(cg_rdf_line_rules){.arena = &arena}, &again))
            abort();
    }
    cg_arena_free(&arena);
    cg_buffer_free(&lines);
    return CG_OK;
}

/* With no `syntax`, it is told from the content. */
static inline int fuzz_import(const uint8_t *data, size_t size, const char *syntax)
{
    cg_rdf_counts counts;
    if (cg_rdf_read_text((cg_span){(const char *)data, size}, "input",
                         &(cg_rdf_options){.syntax = syntax}, (cg_sink){check, NULL}, &counts,
                         NULL) == CG_NO_MEMORY &&
        syntax)
        abort();
    return 0;
}

#endif
