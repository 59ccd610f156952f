/* Imports the input, whatever its packing, encoding and syntax. Each triple that comes out must
 * be a good line of N-Triples when it is written. */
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

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    cg_rdf_counts counts;
    cg_rdf_read_text((cg_span){(const char *)data, size}, "input", &(cg_rdf_options){0},
                     (cg_sink){check, NULL}, &counts, NULL);
    return 0;
}
