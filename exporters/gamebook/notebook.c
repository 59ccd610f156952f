/* A gamebook's notebook, and the hints. */
#include "exporters/gamebook/parts.h"

void cg_book_only_if_found(cg_book *book, size_t evidence)
{
    const cg_plot_evidence *piece = &book->plot->evidence[evidence];
    if (piece->source == CG_PLOT_NONE)
        cg_book_only_if(book, "fact", piece->fact, true);
    else
        cg_book_only_if(book, "evidence", evidence, true);
}

size_t cg_book_next_evidence(const cg_plot *plot, size_t last)
{
    size_t next = CG_PLOT_NONE;
    for (size_t i = 0; i < plot->evidence_count; i++) {
        const char *text = plot->evidence[i].text;
        const int order = last == CG_PLOT_NONE ? 1 : strcmp(text, plot->evidence[last].text);
        const bool is_later = order > 0 || (order == 0 && i > last);
        if (is_later && (next == CG_PLOT_NONE || strcmp(text, plot->evidence[next].text) < 0))
            next = i;
    }
    return next;
}

static void say_fact(cg_book *book, size_t fact)
{
    if (book->proof->play.tellers[fact] == CG_PLOT_NONE || !*book->plot->facts[fact].text)
        return;
    cg_book_say(book, "%s", book->plot->facts[fact].text);
    cg_book_only_if(book, "fact", fact, true);
}

void cg_book_say_facts(cg_book *book, const char *about)
{
    for (size_t i = 0; i < book->plot->fact_count; i++)
        if (strcmp(book->plot->facts[i].about, about) == 0)
            say_fact(book, i);
}

static bool is_choice(const cg_plot *plot, const cg_plot_riddle *riddle, const char *iri)
{
    for (size_t i = 0; i < riddle->choices.count; i++)
        if (strcmp(plot->objects[riddle->choices.items[i]].iri, iri) == 0)
            return true;
    return false;
}

void cg_book_say_named(cg_book *book, const cg_plot_riddle *riddle)
{
    for (size_t i = 0; i < book->plot->fact_count; i++) {
        const cg_plot_fact *fact = &book->plot->facts[i];
        if (*fact->name && strstr(riddle->text, fact->name) &&
            !is_choice(book->plot, riddle, fact->about))
            say_fact(book, i);
    }
}

void cg_book_say_needs(cg_book *book)
{
    const cg_plot *plot = book->plot;
    for (size_t i = CG_PLOT_NONE; (i = cg_book_next_evidence(plot, i)) != CG_PLOT_NONE;)
        for (size_t at = 0; at < plot->evidence[i].needs.count; at++)
            say_fact(book, plot->evidence[i].needs.items[at]);
}

static int compare_facts(const void *a, const void *b)
{
    const cg_plot_fact *one = *(const cg_plot_fact *const *)a;
    const cg_plot_fact *other = *(const cg_plot_fact *const *)b;
    int order = strcmp(one->name, other->name);
    order = order ? order : strcmp(one->text, other->text);
    return order ? order : (one > other) - (one < other);
}

/* Facts stand by name, so that one person's are together and their order tells nothing. */
void cg_book_say_notes(cg_book *book)
{
    const cg_plot *plot = book->plot;
    for (size_t i = CG_PLOT_NONE; (i = cg_book_next_evidence(plot, i)) != CG_PLOT_NONE;) {
        cg_book_say(book, "Evidence: %s", plot->evidence[i].text);
        cg_book_only_if_found(book, i);
    }
    const cg_plot_fact **sorted = CG_NEW(&book->arena, const cg_plot_fact *, plot->fact_count);
    if (book->arena.failed || !plot->fact_count)
        return;
    for (size_t i = 0; i < plot->fact_count; i++)
        sorted[i] = &plot->facts[i];
    qsort((void *)sorted, plot->fact_count, sizeof(const cg_plot_fact *), compare_facts);
    for (size_t i = 0; i < plot->fact_count; i++)
        say_fact(book, (size_t)(sorted[i] - plot->facts));
}

static const char *hint_passage(cg_book *book, size_t step, size_t level)
{
    return cg_book_name(book, cg_book_name(book, "hint", step), level);
}

/* A hint cites facts, so it waits until they are learned. */
void cg_book_offer_hint(cg_book *book, cg_reasoning_kind kind, size_t index, const char *label)
{
    for (size_t i = 0; i < book->proof->reasoning.count; i++) {
        const cg_reasoning_step *step = &book->proof->reasoning.items[i];
        if (step->kind != kind || step->index != index)
            continue;
        cg_book_offer(book, hint_passage(book, i, 0), "%s", label);
        for (size_t at = 0; at < step->facts.count; at++)
            cg_book_only_if(book, "fact", step->facts.items[at], true);
        if (kind == CG_REASON_EVIDENCE)
            cg_book_only_if_found(book, index);
        for (size_t at = 0; kind == CG_REASON_LIE && at < book->plot->claim_count; at++)
            cg_book_only_if(book, "heard", at, true);
    }
}

static void add_hints(cg_book *book, size_t index)
{
    const cg_reasoning_step *step = &book->proof->reasoning.items[index];
    const size_t last = step->hints.count;
    for (size_t level = 0; level <= last; level++) {
        cg_book_open(book, hint_passage(book, index, level), "", CG_PLOT_NONE);
        cg_book_say(book, "Hint: %s", level < last ? step->hints.items[level] : step->text);
        if (level < last)
            cg_book_offer(book, hint_passage(book, index, level + 1), "%s",
                          level + 1 < last ? "Ask for another hint" : "Ask for the answer");
        cg_book_offer(book,
                      step->kind == CG_REASON_RIDDLE ? cg_book_name(book, "riddle", step->index)
                                                     : "notebook",
                      "Think it over");
    }
}

static void offer_case_hints(cg_book *book)
{
    const cg_plot *plot = book->plot;
    for (size_t i = CG_PLOT_NONE; (i = cg_book_next_evidence(plot, i)) != CG_PLOT_NONE;)
        cg_book_offer_hint(book, CG_REASON_EVIDENCE, i,
                           cg_arena_format(&book->arena, "Ask for a hint on %s",
                                           cg_book_quoted(book, plot->evidence[i].text)));
    for (size_t i = 0; i < plot->claim_count; i++)
        cg_book_offer_hint(book, CG_REASON_LIE, i, "Ask for a hint on the lie");
}

static void say_claims_and_keys(cg_book *book)
{
    const cg_plot *plot = book->plot;
    for (size_t i = 0; i < plot->claim_count; i++) {
        cg_book_say(book, "%s claims: %s", plot->suspects[plot->claims[i].suspect].name,
                    cg_book_quoted(book, plot->claims[i].text));
        cg_book_only_if(book, "heard", i, true);
    }
    for (size_t i = 0; i < plot->object_count; i++) {
        if (!plot->objects[i].is_key)
            continue;
        cg_book_say(book, "You carry: %s", plot->objects[i].name);
        cg_book_only_if(book, "used", i, true);
    }
}

void cg_book_add_notebook(cg_book *book)
{
    cg_book_open(book, "notebook", "Your notebook", CG_PLOT_NONE);
    cg_book_say(book, "%s", book->plot->goal);
    cg_book_say_suspects(book);
    say_claims_and_keys(book);
    cg_book_say_notes(book);
    cg_book_offer_riddles(book, CG_PLOT_NONE);
    cg_book_offer_statements(book);
    offer_case_hints(book);
    cg_book_offer(book, "map", "Open the map");
    for (size_t i = 0; i < book->proof->reasoning.count; i++)
        add_hints(book, i);
}
