/* Expanding rules. The same walk, without going into symbols, checks a grammar as it is loaded. */
#include "base/array.h"
#include "base/map.h"
#include "language/tracery_private.h"

enum {
    MAX_DEPTH = 64,
    MAX_SAVED = 256,
    MAX_TEXT = 1 << 14,
    MAX_WORK = 1 << 20 /* bytes read and written for one expansion */
};

typedef enum {
    EXPANDING,
    LISTING_ACTIONS,
    CHECKING
} walk_mode;

/* What an action has saved under a name. */
typedef struct {
    cg_span name;
    cg_span *texts;
    size_t count;
} saved_texts;

typedef struct {
    cg_grammar *grammar;
    walk_mode mode;
    cg_random *random;
    cg_buffer *out;
    cg_error *error;
    cg_span origin; /* the symbol that messages name */
    size_t depth;
    size_t work;
    CG_ARRAY(saved_texts) saved;
    cg_map action_names;
    cg_arena arena;
} walk;

static cg_status expand_rule(walk *w, cg_span rule);

static cg_status fault(const walk *w, const char *problem, cg_span where)
{
    return CG_FAIL(w->error, CG_BAD_INPUT, "%s, symbol \"%.*s\": %s: %.*s", w->grammar->source,
                   CG_SPAN_ARGS(w->origin), problem, CG_SPAN_ARGS(where));
}

static cg_status spend(walk *w, size_t bytes)
{
    w->work += bytes + 1;
    if (w->depth <= MAX_DEPTH && w->saved.count <= MAX_SAVED &&
        (w->mode != EXPANDING || (w->work <= MAX_WORK && w->out->length <= MAX_TEXT)))
        return CG_OK;
    return CG_FAIL(w->error, CG_LIMIT,
                   "%s, symbol \"%.*s\": the text passes the limit of %d levels, %d saved texts "
                   "or %d bytes; look for a rule that refers to itself",
                   w->grammar->source, CG_SPAN_ARGS(w->origin), MAX_DEPTH, MAX_SAVED, MAX_TEXT);
}

/* Where `mark` first stands outside brackets, tags and escapes; else the text's length. */
static size_t find_mark(cg_span text, char mark)
{
    size_t brackets = 0;
    bool in_tag = false;
    for (size_t i = 0; i < text.length; i++) {
        const char byte = text.data[i];
        if (byte == mark && !brackets && !in_tag)
            return i;
        if (byte == '\\')
            i++;
        else if (byte == '[')
            brackets++;
        else if (byte == ']' && brackets)
            brackets--;
        else if (byte == '#' && !brackets)
            in_tag = !in_tag;
    }
    return text.length;
}

/* Takes the text before `mark` off the front, and the mark too. False when there is no mark. */
static bool take_until(cg_span *text, char mark, cg_span *part)
{
    *part = (cg_span){text->data, find_mark(*text, mark)};
    const bool found = part->length < text->length;
    *text = cg_span_from(*text, part->length + found);
    return found;
}

static saved_texts *find_saved(const walk *w, cg_span name)
{
    for (size_t i = w->saved.count; i-- > 0;)
        if (w->saved.items[i].count && cg_span_equal(w->saved.items[i].name, name))
            return &w->saved.items[i];
    return NULL;
}

static cg_status expand_aside(walk *w, cg_span rule, cg_span *text)
{
    const size_t start = w->out->length;
    CG_TRY(expand_rule(w, rule));
    *text = cg_span_of(cg_arena_copy(&w->arena, cg_span_from(cg_buffer_view(w->out), start)));
    cg_buffer_truncate(w->out, start);
    return CG_OK;
}

static cg_status save(walk *w, cg_span name, cg_span rules)
{
    saved_texts saved = {name, NULL, 1};
    cg_span rule;
    for (cg_span rest = rules; take_until(&rest, ',', &rule);)
        saved.count++;
    saved.texts = CG_NEW(&w->arena, cg_span, saved.count);
    if (!saved.texts)
        return CG_FAIL_MEMORY(w->error);
    for (size_t i = 0; i < saved.count; i++) {
        take_until(&rules, ',', &rule);
        CG_TRY(expand_aside(w, rule, &saved.texts[i]));
    }
    const bool kept = w->mode == EXPANDING
                          ? CG_PUSH(&w->saved, saved)
                          : cg_map_put(&w->action_names, cg_span_hash(name)) != NULL;
    return kept ? CG_OK : CG_FAIL_MEMORY(w->error);
}

/* Runs the action that `text` starts with, and takes it off. */
static cg_status run_action(walk *w, cg_span *text)
{
    const cg_span whole = *text;
    cg_span action;
    cg_span name;
    *text = cg_span_from(*text, 1);
    if (!take_until(text, ']', &action))
        return fault(w, "a [ or # is not closed (write \\\\[ for a plain bracket)", whole);
    if (!take_until(&action, ':', &name))
        return expand_aside(w, name, &name);
    if (!cg_span_equal(action, cg_span_of("POP")))
        return save(w, name, action);
    saved_texts *saved = find_saved(w, name);
    if (saved)
        saved->count = 0;
    return CG_OK;
}

/* A round never starts with the rule that ended the last one. */
static cg_span deal(cg_grammar_symbol *symbol, cg_random *random)
{
    size_t left = symbol->count - symbol->dealt;
    if (!left) {
        symbol->dealt = 0;
        left = symbol->count - 1;
    }
    cg_span *next = &symbol->rules[symbol->dealt++];
    cg_span *drawn = next + cg_random_below(random, left);
    const cg_span rule = *drawn;
    *drawn = *next;
    *next = rule;
    return rule;
}

static cg_status expand_symbol(walk *w, cg_span name)
{
    cg_grammar_symbol *symbol = cg_grammar_find(w->grammar, name);
    const saved_texts *saved = find_saved(w, name);
    if (saved)
        cg_buffer_span(w->out, saved->texts[cg_random_below(w->random, saved->count)]);
    else if (symbol && symbol->bound)
        cg_buffer_text(w->out, symbol->bound);
    else if (symbol && symbol->count)
        return w->mode == EXPANDING ? expand_rule(w, deal(symbol, w->random)) : CG_OK;
    else if (w->mode != LISTING_ACTIONS && !cg_map_get(&w->action_names, cg_span_hash(name)))
        return fault(w, "there is no rule for", name);
    return CG_OK;
}

static cg_status expand_tag(walk *w, cg_span tag)
{
    const size_t saved_before = w->saved.count;
    const size_t start = w->out->length;
    while (tag.length && tag.data[0] == '[')
        CG_TRY(run_action(w, &tag));
    const size_t saved_here = w->saved.count;
    cg_span part;
    bool more = take_until(&tag, '.', &part);
    CG_TRY(expand_symbol(w, part));
    while (more) {
        more = take_until(&tag, '.', &part);
        CG_TRY(spend(w, w->out->length - start));
        if (!cg_grammar_modify(w->out, start, part))
            return fault(w, "this is none of capitalize, capitalizeAll, a, s and ed", part);
        if (w->mode != EXPANDING)
            cg_buffer_truncate(w->out, start);
    }
    if (saved_here > saved_before)
        w->saved.count = saved_before;
    return spend(w, w->out->length - start);
}

static cg_status expand_piece(walk *w, cg_span *rule)
{
    const cg_span whole = *rule;
    if (whole.data[0] == '[')
        return run_action(w, rule);
    if (whole.data[0] == '#') {
        cg_span tag;
        *rule = cg_span_from(whole, 1);
        if (!take_until(rule, '#', &tag))
            return fault(w, "a # is not closed (write \\\\# for a plain one)", whole);
        return expand_tag(w, tag);
    }
    const size_t escaped = whole.data[0] == '\\' && whole.length > 1;
    if (w->mode == EXPANDING)
        cg_buffer_char(w->out, whole.data[escaped]);
    *rule = cg_span_from(whole, escaped + 1);
    return CG_OK;
}

static cg_status expand_rule(walk *w, cg_span rule)
{
    w->depth++;
    CG_TRY(spend(w, rule.length));
    while (rule.length)
        CG_TRY(expand_piece(w, &rule));
    w->depth--;
    return spend(w, 0);
}

static cg_status finish(walk *w, cg_status status)
{
    if (status == CG_OK && (w->arena.failed || w->out->failed))
        status = CG_FAIL_MEMORY(w->error);
    free(w->saved.items);
    cg_map_free(&w->action_names);
    cg_arena_free(&w->arena);
    return status;
}

cg_status cg_grammar_expand(cg_grammar *grammar, const char *name, cg_random *random,
                            cg_buffer *out, cg_error *error)
{
    cg_buffer text = {0};
    walk w = {.grammar = grammar, .random = random, .out = &text, .error = error};
    w.origin = cg_span_of(name);
    const cg_status status = finish(&w, expand_symbol(&w, w.origin));
    cg_buffer_span(out, cg_buffer_view(&text));
    cg_buffer_free(&text);
    return status == CG_OK ? cg_buffer_status(out, error) : status;
}

static cg_status walk_all(walk *w, walk_mode mode)
{
    w->mode = mode;
    for (size_t i = 0; i < w->grammar->count; i++) {
        const cg_grammar_symbol *symbol = &w->grammar->symbols[i];
        w->origin = symbol->name;
        for (size_t rule = 0; rule < symbol->count; rule++)
            CG_TRY(expand_rule(w, symbol->rules[rule]));
    }
    return CG_OK;
}

cg_status cg_grammar_check(cg_grammar *grammar, cg_error *error)
{
    cg_buffer text = {0};
    walk w = {.grammar = grammar, .out = &text, .error = error};
    cg_status status = walk_all(&w, LISTING_ACTIONS);
    status = finish(&w, status == CG_OK ? walk_all(&w, CHECKING) : status);
    cg_buffer_free(&text);
    return status;
}
