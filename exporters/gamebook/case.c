/* A gamebook's opening, arrest and endings. */
#include "exporters/gamebook/parts.h"

static void say_credits(cg_book *book)
{
    cg_book_say(book, "%s", book->plot->notice);
    cg_book_say(book, "%s", cg_phrase_credits(&book->arena, book->plot));
}

void cg_book_say_suspects(cg_book *book)
{
    for (size_t i = 0; i < book->plot->suspect_count; i++) {
        const cg_plot_person *suspect = &book->plot->suspects[i];
        cg_book_say(book, "Suspect: %s%s%s", suspect->name, *suspect->motive ? " — " : "",
                    suspect->motive);
    }
}

void cg_book_add_opening(cg_book *book)
{
    cg_book_open(book, "opening", book->plot->title, book->plot->first_city);
    cg_book_say(book, "%s", book->plot->intro);
    cg_book_say_suspects(book);
    cg_book_say(book, "%s", book->plot->goal);
    cg_book_say(book, "%s", cg_phrase_clock(&book->arena, book->plot));
    say_credits(book);
    cg_book_offer(book, "map", "Begin");
}

/* CG_PLOT_NONE for a suspect who makes none. */
static size_t first_claim_of(const cg_plot *plot, size_t suspect)
{
    for (size_t i = 0; i < plot->claim_count; i++)
        if (plot->claims[i].suspect == suspect)
            return i;
    return CG_PLOT_NONE;
}

void cg_book_offer_statements(cg_book *book)
{
    const cg_plot *plot = book->plot;
    for (size_t i = 0; i < plot->suspect_count; i++) {
        if (first_claim_of(plot, i) == CG_PLOT_NONE)
            continue;
        cg_book_offer(book, cg_book_name(book, "questioning", i), "Go over what %s said",
                      plot->suspects[i].name);
        cg_book_only_if(book, "heard", first_claim_of(plot, i), true);
    }
}

/* A warrant waits for all the evidence, so that trying names cannot stand in for finding it. */
void cg_book_offer_case(cg_book *book)
{
    const cg_plot *plot = book->plot;
    if (plot->kind == CG_PLOT_MYSTERY)
        cg_book_say(book, "A warrant needs every piece of evidence (there are %zu).",
                    plot->evidence_count);
    cg_book_offer(book, "notebook", "Read your notebook");
    cg_book_offer_statements(book);
    if (plot->kind != CG_PLOT_MYSTERY)
        return;
    cg_book_offer(book, "warrant", "Ask for a warrant");
    for (size_t i = 0; i < plot->evidence_count; i++)
        cg_book_only_if_found(book, i);
}

/* The passage that asks about the first innocent from `suspect` on, or else the happy ending. */
static const char *next_clearing(cg_book *book, size_t suspect)
{
    suspect += suspect == book->plot->culprit;
    return suspect < book->plot->suspect_count ? cg_book_name(book, "clearing", suspect) : "won";
}

static void add_clearing(cg_book *book, size_t suspect)
{
    const cg_plot *plot = book->plot;
    const char *name = plot->suspects[suspect].name;
    cg_book_open(book, cg_book_name(book, "clearing", suspect), "", CG_PLOT_NONE);
    cg_book_say(book, "The magistrate asks: “Which evidence clears %s?”", name);
    cg_book_say_facts(book, plot->suspects[suspect].iri);
    cg_book_say_needs(book);
    for (size_t i = CG_PLOT_NONE; (i = cg_book_next_evidence(plot, i)) != CG_PLOT_NONE;)
        cg_book_offer(
            book, plot->evidence[i].suspect == suspect ? next_clearing(book, suspect + 1) : "lost",
            "%s", cg_book_quoted(book, plot->evidence[i].text));
}

static void add_warrant(cg_book *book)
{
    const cg_plot *plot = book->plot;
    cg_book_open(book, "warrant", "The warrant", CG_PLOT_NONE);
    cg_book_say(book,
                "You have one chance. Name the killer, then match the evidence to the others.");
    cg_book_say_notes(book);
    for (size_t i = 0; i < plot->suspect_count; i++)
        cg_book_offer(book, i == plot->culprit ? next_clearing(book, 0) : "lost", "Accuse %s",
                      plot->suspects[i].name);
    cg_book_offer(book, "map", "Open the map");
    for (size_t i = 0; i < plot->suspect_count; i++)
        if (i != plot->culprit)
            add_clearing(book, i);
}

static void add_upheld(cg_book *book, size_t index)
{
    cg_book_open(book, cg_book_name(book, "truth", index), "", CG_PLOT_NONE);
    cg_book_say(book, "You check the records, and it is the truth.");
    cg_book_set(book, cg_book_name(book, "upheld", index));
    cg_book_charge_mistake(book);
    cg_book_offer_retry(book, cg_book_name(book, "questioning", book->plot->claims[index].suspect));
}

/* A claim can be challenged once the truth on its topic is known, whether or not it is the lie. */
static void offer_challenge(cg_book *book, size_t index)
{
    const cg_plot_claim *claim = &book->plot->claims[index];
    const char *mistake = book->plot->clock.limit ? cg_book_name(book, "truth", index) : "lost";
    cg_book_offer(book, claim->is_true ? mistake : "won", "%s You are wrong!",
                  cg_book_quoted(book, claim->text));
    cg_book_only_if(book, "fact", claim->fact, true);
    if (book->plot->clock.limit)
        cg_book_only_if(book, "upheld", index, false);
}

static void add_questioning(cg_book *book, size_t suspect)
{
    const cg_plot *plot = book->plot;
    size_t person = 0;
    while (person + 1 < plot->object_count && plot->objects[person].suspect != suspect)
        person++;
    cg_book_open(book, cg_book_name(book, "questioning", suspect), plot->suspects[suspect].name,
                 person);
    for (size_t i = 0; i < plot->claim_count; i++) {
        if (plot->claims[i].suspect != suspect)
            continue;
        cg_book_quote(book, person, plot->claims[i].text);
        cg_book_set(book, cg_book_name(book, "heard", i));
    }
    cg_book_say(book, "You may challenge a claim that your notebook bears on%s.",
                plot->clock.limit ? "" : ", but only once");
    cg_book_say_time(book);
    for (size_t i = 0; i < plot->claim_count; i++)
        if (plot->claims[i].suspect == suspect && plot->claims[i].fact != CG_PLOT_NONE)
            offer_challenge(book, i);
    cg_book_offer(book, "notebook", "Read your notebook");
    cg_book_offer_way_back(book, person);
}

static void add_ending(cg_book *book, const char *passage, const char *heading, const char *text)
{
    cg_book_open(book, passage, heading, CG_PLOT_NONE);
    cg_book_say(book, "%s", text);
    for (size_t i = 0; i < book->proof->deduction.count; i++)
        cg_book_say(book, "%s", book->proof->deduction.items[i]);
    say_credits(book);
    cg_book_add(book, CG_BOOK_END, "", "", 0);
}

void cg_book_add_case(cg_book *book)
{
    const cg_plot *plot = book->plot;
    const bool is_timed = plot->clock.limit > 0;
    if (plot->kind == CG_PLOT_MYSTERY)
        add_warrant(book);
    for (size_t i = 0; plot->kind == CG_PLOT_AGENT && i < plot->suspect_count; i++)
        add_questioning(book, i);
    for (size_t i = 0; is_timed && i < plot->claim_count; i++)
        if (plot->claims[i].is_true && plot->claims[i].fact != CG_PLOT_NONE)
            add_upheld(book, i);
    add_ending(book, "won", "You win", plot->win);
    if (plot->kind == CG_PLOT_MYSTERY || (plot->kind == CG_PLOT_AGENT && !is_timed))
        add_ending(book, "lost", "You lose", plot->lose);
    if (is_timed)
        add_ending(book, "late", "You lose", plot->late);
}
