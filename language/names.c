#include "language/names.h"

#include "base/text.h"

static const char work_nouns[] = " album ballet book film miniseries musical novel novella opera "
                                 "painting play poem series song soundtrack ";

/* Where the brackets at the label's end open, or NULL. */
static const char *find_qualifier(const char *label)
{
    const char *open = strrchr(label, '(');
    return open && open > label && open[-1] == ' ' && label[strlen(label) - 1] == ')' ? open : NULL;
}

cg_span cg_name_work_noun(const char *label)
{
    const char *open = find_qualifier(label);
    if (!open)
        return cg_span_of("");
    const char *space = strrchr(open, ' ');
    cg_span noun = cg_span_of((space ? space : open) + 1);
    noun.length--;
    return noun.length && cg_text_has_word(work_nouns, noun) ? noun : cg_span_of("");
}

cg_span cg_name_short(cg_kind kind, const char *label)
{
    const char *open = find_qualifier(label);
    if (!open || kind == CG_KIND_PLACE || kind == CG_KIND_CATEGORY ||
        (kind == CG_KIND_WORK && !cg_name_work_noun(label).length))
        return cg_span_of(label);
    return cg_text_trim((cg_span){label, (size_t)(open - label)});
}
