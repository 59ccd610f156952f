/* Reads each line of the input as a rule of the symbols a, b, c and d in turn, and expands them. */
#include <stdlib.h>

#include "base/text.h"
#include "language/tracery.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const char *const names[] = {"a", "b", "c", "d"};

static json_t *symbols_of(cg_span text)
{
    json_t *symbols = json_pack("{s[] s[] s[] s[]}", names[0], names[1], names[2], names[3]);
    for (size_t i = 0; text.length; i++) {
        const char *end = memchr(text.data, '\n', text.length);
        const size_t length = end ? (size_t)(end - text.data) : text.length;
        json_array_append_new(json_object_get(symbols, names[i % CG_COUNT(names)]),
                              json_stringn(text.data, length));
        text = cg_span_from(text, length + (end != NULL));
    }
    return symbols;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    json_t *symbols = symbols_of((cg_span){(const char *)data, size});
    cg_grammar *grammar = NULL;
    cg_random random = cg_random_start(size, "fuzz");
    cg_error error;
    cg_grammar_new(symbols, "input", &grammar, &error);
    for (size_t i = 0; grammar && i < CG_COUNT(names); i++) {
        cg_buffer text = {0};
        if (cg_grammar_expand(grammar, names[i], &random, &text, &error) == CG_OK &&
            !cg_text_valid(cg_buffer_view(&text)))
            abort();
        cg_grammar_lists(grammar, names[i], cg_buffer_view(&text));
        cg_buffer_free(&text);
    }
    cg_grammar_free(grammar);
    json_decref(symbols);
    return 0;
}
