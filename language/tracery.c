/* Loading a grammar, and looking things up in it. */
#include <stdlib.h>

#include "base/data.h"
#include "base/file.h"
#include "language/tracery_private.h"

enum {
    FILE_LIMIT = 1 << 20
};

static int by_name(const void *left, const void *right)
{
    return cg_span_compare(((const cg_grammar_symbol *)left)->name,
                           ((const cg_grammar_symbol *)right)->name);
}

cg_grammar_symbol *cg_grammar_find(const cg_grammar *grammar, cg_span name)
{
    const cg_grammar_symbol key = {.name = name};
    return bsearch(&key, grammar->symbols, grammar->count, sizeof key, by_name);
}

static cg_span keep(cg_grammar *grammar, const char *text)
{
    return cg_span_of(cg_arena_copy(&grammar->arena, cg_span_of(text)));
}

static cg_status add_symbol(cg_grammar *grammar, const char *name, const json_t *rules,
                            cg_error *error)
{
    const size_t count = json_is_array(rules) ? json_array_size(rules) : 1;
    cg_span *texts = CG_NEW(&grammar->arena, cg_span, count + 1);
    if (!texts)
        return CG_FAIL_MEMORY(error);
    for (size_t i = 0; i < count; i++) {
        const json_t *rule = json_is_array(rules) ? json_array_get(rules, i) : rules;
        if (!json_is_string(rule))
            return CG_FAIL(error, CG_BAD_INPUT, "%s: \"%s\" must be a string or a list of strings",
                           grammar->source, name);
        texts[i] = keep(grammar, json_string_value(rule));
    }
    grammar->symbols[grammar->count++] =
        (cg_grammar_symbol){.name = keep(grammar, name), .rules = texts, .count = count};
    return CG_OK;
}

static cg_status add_symbols(cg_grammar *grammar, json_t *symbols, cg_error *error)
{
    grammar->symbols = CG_NEW(&grammar->arena, cg_grammar_symbol, json_object_size(symbols) + 1);
    if (!grammar->symbols)
        return CG_FAIL_MEMORY(error);
    const char *name = NULL;
    const json_t *rules = NULL;
    json_object_foreach (symbols, name, rules)
        CG_TRY(add_symbol(grammar, name, rules, error));
    if (grammar->arena.failed)
        return CG_FAIL_MEMORY(error);
    qsort(grammar->symbols, grammar->count, sizeof *grammar->symbols, by_name);
    return cg_grammar_check(grammar, error);
}

cg_status cg_grammar_new(json_t *symbols, const char *source, cg_grammar **out, cg_error *error)
{
    cg_grammar *grammar = calloc(1, sizeof *grammar);
    if (!grammar)
        return CG_FAIL_MEMORY(error);
    grammar->source = keep(grammar, source).data;
    const cg_status status = add_symbols(grammar, symbols, error);
    if (status == CG_OK)
        *out = grammar;
    else
        cg_grammar_free(grammar);
    return status;
}

static bool shares_a_key(json_t *some, const json_t *others)
{
    for (void *at = json_object_iter(some); at; at = json_object_iter_next(some, at))
        if (json_object_get(others, json_object_iter_key(at)))
            return true;
    return false;
}

static cg_status overlay(json_t *symbols, const char *file, cg_error *error)
{
    cg_buffer text = {0};
    json_t *own = NULL;
    cg_status status = cg_file_read(file, FILE_LIMIT, &text, error);
    if (status == CG_OK)
        status = cg_json_parse(cg_buffer_view(&text), file, &own, error);
    if (status == CG_OK && !shares_a_key(own, symbols))
        status = CG_FAIL(error, CG_BAD_INPUT,
                         "%s replaces none of the grammar's symbols; it must be a JSON object such "
                         "as {\"greeting\": [\"Ahoy.\"]}, with the names in docs/plots.md",
                         file);
    if (status == CG_OK && json_object_update(symbols, own) != 0)
        status = CG_FAIL_MEMORY(error);
    json_decref(own);
    cg_buffer_free(&text);
    return status;
}

static cg_status add_built_in(json_t *symbols, cg_error *error)
{
    static const char *const files[] = {"grammars/essential.json", "grammars/facts.json",
                                        "grammars/atmosphere.json", "grammars/words.json"};
    for (size_t i = 0; i < CG_COUNT(files); i++) {
        json_t *part = NULL;
        CG_TRY(cg_json_parse(cg_data(files[i]), files[i], &part, error));
        if (json_object_update_new(symbols, part) != 0)
            return CG_FAIL_MEMORY(error);
    }
    return CG_OK;
}

cg_status cg_grammar_load(const char *file, cg_grammar **out, cg_error *error)
{
    json_t *symbols = json_object();
    cg_status status = add_built_in(symbols, error);
    if (status == CG_OK && file)
        status = overlay(symbols, file, error);
    if (status == CG_OK)
        status = cg_grammar_new(symbols, file ? file : "the built-in grammar", out, error);
    json_decref(symbols);
    return status;
}

void cg_grammar_free(cg_grammar *grammar)
{
    if (grammar)
        cg_arena_free(&grammar->arena);
    free(grammar);
}

bool cg_grammar_has(const cg_grammar *grammar, const char *name)
{
    const cg_grammar_symbol *symbol = cg_grammar_find(grammar, cg_span_of(name));
    return symbol && symbol->count;
}

static bool fits(cg_span pattern, cg_span word)
{
    if (pattern.data[0] == '*') {
        pattern = cg_span_from(pattern, 1);
        if (word.length > pattern.length)
            word = cg_span_from(word, word.length - pattern.length);
    }
    if (word.length != pattern.length)
        return false;
    for (size_t i = 0; i < word.length; i++) {
        const char letter = word.data[i];
        if ((letter >= 'A' && letter <= 'Z' ? letter + 'a' - 'A' : letter) != pattern.data[i])
            return false;
    }
    return true;
}

bool cg_grammar_lists(const cg_grammar *grammar, const char *name, cg_span word)
{
    const cg_grammar_symbol *symbol = cg_grammar_find(grammar, cg_span_of(name));
    for (size_t i = 0; symbol && i < symbol->count; i++)
        if (fits(symbol->rules[i], word))
            return true;
    return false;
}

void cg_grammar_bind(cg_grammar *grammar, const char *name, const char *text)
{
    cg_grammar_symbol *symbol = cg_grammar_find(grammar, cg_span_of(name));
    if (symbol)
        symbol->bound = text;
}
