#include "plots/context.h"

#include <stddef.h>

#include "base/options.h"
#include "service/filters.h"

static cg_status check_options(const cg_plot_options *options, cg_error *error)
{
    if (options->seed > INT64_MAX)
        return CG_FAIL(error, CG_BAD_INPUT, "--seed goes up to 2^63 - 1");
    if ((unsigned)options->length > CG_LENGTH_LONG ||
        (unsigned)options->difficulty > CG_DIFFICULTY_HARD)
        return CG_FAIL(error, CG_BAD_INPUT, "there is no such length or difficulty");
    if (options->suspects &&
        (options->suspects < CG_MIN_SUSPECTS || options->suspects > CG_MAX_SUSPECTS))
        return CG_FAIL(error, CG_BAD_INPUT, "--suspects takes %d to %d", CG_MIN_SUSPECTS,
                       CG_MAX_SUSPECTS);
    if (options->minutes &&
        (options->minutes < CG_MIN_MINUTES || options->minutes > CG_MAX_MINUTES))
        return CG_FAIL(error, CG_BAD_INPUT,
                       "--minutes takes %d to %d; for more, give --length long", CG_MIN_MINUTES,
                       CG_MAX_MINUTES);
    if (options->minutes && options->length == CG_LENGTH_LONG)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "--length long follows every trail to its end, so --minutes cannot size it; "
                       "give one or the other");
    const size_t room = options->suspects ? options->suspects : CG_MAX_SUSPECTS;
    if (options->with_count > room)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "--with names %zu people, but there is room for %zu suspects; name fewer",
                       options->with_count, room);
    return CG_OK;
}

cg_status cg_plot_context_open(cg_plot_context *context, cg_cache *cache,
                               const cg_plot_options *options, cg_error *error)
{
    *context = (cg_plot_context){.cache = cache, .profile = cache->profile, .error = error};
    CG_TRY(cg_options_read(&context->options, sizeof context->options, options, error));
    if (options && options->size <= offsetof(cg_plot_options, culprit) && !context->options.length)
        context->options.length = CG_LENGTH_LONG;
    context->admits_living = context->options.allow_living;
    context->warnings = json_array();
    if (!context->warnings)
        return CG_FAIL_MEMORY(error);
    CG_TRY(check_options(&context->options, error));
    CG_TRY(cg_grammar_load(context->options.grammar, &context->grammar, error));
    CG_TRY(cg_filter_read(cache, context->options.filters, &context->filter, error));
    CG_TRY(cg_plot_context_refresh(context));
    cg_view_trim(context->view);
    return CG_OK;
}

void cg_plot_context_close(cg_plot_context *context)
{
    cg_grammar_free(context->grammar);
    json_decref(context->warnings);
    free(context->filter.avoid.items);
    cg_map_free(&context->record_index);
    free(context->records.items);
    cg_arena_free(&context->arena);
}

cg_status cg_plot_context_status(cg_plot_context *context)
{
    CG_TRY(context->status);
    if (context->arena.failed)
        return CG_FAIL_MEMORY(context->error);
    return cg_view_status(context->view, context->error);
}

cg_status cg_plot_context_refresh(cg_plot_context *context)
{
    CG_TRY(cg_filter_view(context->cache, &context->filter, &context->view, &context->finder,
                          context->error));
    context->profile = cg_view_profile(context->view);
    const uint64_t generation = cg_snapshot_generation(cg_view_snapshot(context->view));
    if (generation != context->generation) {
        cg_map_free(&context->record_index);
        context->record_index = (cg_map){0};
        context->records.count = 0;
        context->generation = generation;
    }
    return CG_OK;
}

void cg_plot_context_seed(cg_plot_context *context, const char *subject)
{
    context->plot_random = cg_random_start(context->options.seed, subject);
    context->text_random = cg_random_start(cg_random_next(&context->plot_random), "text");
}

bool cg_plot_context_require(cg_plot_context *context, bool stored)
{
    context->arena.failed |= !stored;
    return stored;
}

const char *cg_plot_context_keep(cg_plot_context *context, cg_buffer *text)
{
    const char *kept = cg_arena_copy(&context->arena, cg_buffer_view(text));
    cg_plot_context_require(context, !text->failed);
    cg_buffer_free(text);
    return kept;
}

void cg_warn(cg_plot_context *context, const char *format, ...)
{
    cg_buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    cg_buffer_vformat(&text, format, arguments);
    va_end(arguments);
    cg_append(context, context->warnings, json_string(cg_plot_context_keep(context, &text)));
}

unsigned cg_by_difficulty(const cg_plot_context *context, unsigned easy, unsigned normal,
                          unsigned hard)
{
    if (context->options.difficulty == CG_DIFFICULTY_NORMAL)
        return normal;
    return context->options.difficulty == CG_DIFFICULTY_EASY ? easy : hard;
}

/* A name such as "Washington, D.C." brings its own full stop to the end of a sentence. */
static void drop_doubled_stops(cg_buffer *text)
{
    size_t kept = 0;
    for (size_t i = 0; i < text->length; i++) {
        const char *at = &text->data[i];
        const bool doubled = i > 1 && at[0] == '.' && at[-1] == '.' && at[-2] != '.' &&
                             (at[1] == ' ' || at[1] == '\0' || (unsigned char)at[1] > 0x7F);
        if (!doubled)
            text->data[kept++] = *at;
    }
    cg_buffer_truncate(text, kept);
}

const char *cg_say(cg_plot_context *context, const char *symbol)
{
    cg_buffer text = {0};
    const char *sober = context->is_sober ? cg_symbol_for(context, symbol, "sober") : NULL;
    symbol = sober ? sober : symbol;
    if (context->status == CG_OK)
        context->status = cg_grammar_expand(context->grammar, symbol, &context->text_random, &text,
                                            context->error);
    drop_doubled_stops(&text);
    return cg_plot_context_keep(context, &text);
}

const char *cg_symbol_for(cg_plot_context *context, const char *stem, const char *detail)
{
    const char *symbol = cg_arena_format(&context->arena, "%s_%s", stem, detail);
    return cg_grammar_has(context->grammar, symbol) ? symbol : NULL;
}

const char *cg_say_for(cg_plot_context *context, const char *stem, const char *detail)
{
    const char *symbol = cg_symbol_for(context, stem, detail);
    return cg_say(context, symbol ? symbol : stem);
}

void cg_bind(cg_plot_context *context, const char *slot, const char *text)
{
    cg_grammar_bind(context->grammar, slot, text);
}

json_t *cg_put(cg_plot_context *context, json_t *object, const char *key, json_t *value)
{
    return cg_plot_context_require(context, json_object_set_new(object, key, value) == 0) ? value
                                                                                          : NULL;
}

json_t *cg_append(cg_plot_context *context, json_t *array, json_t *value)
{
    return cg_plot_context_require(context, json_array_append_new(array, value) == 0) ? value
                                                                                      : NULL;
}

void cg_put_text(cg_plot_context *context, json_t *object, const char *key, const char *text)
{
    if (text)
        cg_put(context, object, key, json_string(text));
}
