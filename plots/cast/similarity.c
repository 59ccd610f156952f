#include "plots/cast/similarity.h"

#include "base/text.h"
#include "plots/text/naming.h"
#include "plots/world/places.h"

enum {
    SHORTEST_WORD = 3,
    STEM = 6,   /* "German" in Germany and German Empire */
    ENDING = 7, /* "physics" in astrophysics */
    OUTER_LEVELS = 3,
    SAME_TOWN = 25 /* kilometres */
};

static bool has_mark(const cg_marks *marks, uint64_t mark)
{
    for (size_t i = 0; i < marks->count; i++)
        if (marks->items[i] == mark)
            return true;
    return false;
}

static void add_mark(cg_marks *marks, uint64_t mark)
{
    if (marks->count == CG_MAX_MARKS || has_mark(marks, mark))
        return;
    marks->items[marks->count++] = mark;
    marks->sieve |= (uint64_t)1 << (mark & 63);
}

bool cg_marks_meet(const cg_marks *a, const cg_marks *b)
{
    for (size_t i = 0; a->sieve & b->sieve && i < a->count; i++)
        if (b->sieve >> (a->items[i] & 63) & 1 && has_mark(b, a->items[i]))
            return true;
    return false;
}

static void add_words(cg_plot_context *context, cg_marks *marks, cg_span text, bool with_endings)
{
    cg_buffer folded = {0};
    for (cg_span word; cg_take_word(&text, &word);) {
        cg_buffer_truncate(&folded, 0);
        cg_text_fold(&folded, word);
        const cg_span letters = cg_buffer_view(&folded);
        if (letters.length < SHORTEST_WORD ||
            cg_grammar_lists(context->grammar, "words_that_tell_nothing", letters))
            continue;
        add_mark(marks, cg_span_hash(cg_text_cut(letters, STEM)));
        if (with_endings && letters.length >= ENDING)
            add_mark(marks, cg_span_hash(cg_span_from(letters, letters.length - ENDING)));
    }
    cg_plot_context_require(context, !folded.failed);
    cg_buffer_free(&folded);
}

cg_marks cg_text_marks(cg_plot_context *context, const char *text)
{
    cg_marks marks = {0};
    add_words(context, &marks, cg_span_of(text), false);
    return marks;
}

static void add_outer_places(cg_plot_context *context, cg_marks *marks, cg_node node, int levels)
{
    if (!levels || cg_kind_of(context, node) == CG_KIND_COUNTRY)
        return;
    const cg_links facts = cg_record_facts(context, node);
    for (size_t i = 0; i < facts.count; i++) {
        const cg_node outer = facts.items[i].node;
        if (cg_has_role(cg_relation_of(context, facts.items[i]), "within")) {
            add_mark(marks, cg_record_of(context, outer)->name_hash);
            add_outer_places(context, marks, outer, levels - 1);
        }
    }
}

cg_look cg_look_of(cg_plot_context *context, cg_node node)
{
    const cg_plot_record *record = cg_record_of(context, node);
    const cg_kind kind = record->entity.kind;
    cg_look look = {.entity = &record->entity};
    cg_span name = cg_span_of(record->name);
    if (kind == CG_KIND_CITY)
        name.length = strcspn(name.data, ",");
    add_mark(&look.own, record->name_hash);
    add_words(context, &look.own, name, kind == CG_KIND_CONCEPT || kind == CG_KIND_THING);
    add_outer_places(context, &look.outer, node, OUTER_LEVELS);
    const cg_node capital = kind == CG_KIND_COUNTRY ? cg_city_of(context, node) : CG_NO_ID;
    if (capital != CG_NO_ID) /* Prussia and Germany */
        add_mark(&look.own, cg_scramble(cg_record_of(context, capital)->name_hash));
    return look;
}

bool cg_look_alike(const cg_look *a, const cg_look *b)
{
    return cg_marks_meet(&a->own, &b->own) || cg_marks_meet(&a->own, &b->outer) ||
           cg_marks_meet(&a->outer, &b->own) ||
           ((a->entity->kind == CG_KIND_CITY || b->entity->kind == CG_KIND_CITY) &&
            cg_places_near(a->entity, b->entity, SAME_TOWN));
}
