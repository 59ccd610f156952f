/* Reads the input as N-Quads. Each triple must be valid UTF-8, and read back as it is written. */
#include <stdlib.h>

#include "base/ntriples.h"
#include "base/text.h"
#include "crawler/rdf/ntriples.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check(const cg_triple *triple, cg_arena *arena)
{
    cg_buffer line = {0};
    cg_ntriples_write(&line, triple);
    cg_span text = cg_buffer_view(&line);
    cg_triple again;
    if (!cg_text_valid(text) ||
        cg_rdf_take_line(&text, &(cg_rdf_line_rules){.arena = arena}, &again) || text.length ||
        again.literal != triple->literal || !cg_span_equal(again.subject, triple->subject) ||
        !cg_span_equal(again.predicate, triple->predicate) ||
        !cg_span_equal(again.object, triple->object) || !cg_span_equal(again.tag, triple->tag))
        abort();
    cg_buffer_free(&line);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    cg_arena arena = {0};
    const cg_rdf_line_rules rules = {true, true, &arena};
    for (cg_span text = {(const char *)data, size}; text.length;) {
        cg_triple triple;
        if (!cg_rdf_take_line(&text, &rules, &triple) && triple.subject.length)
            check(&triple, &arena);
    }
    cg_arena_free(&arena);
    return 0;
}
