/* A gamebook's opening, notebook, arrest and endings. */
#include "exporters/gamebook/parts.h"

#include "documents/sentences.h"

static void say_credits(cg_book *book)
{
    cg_buffer credits = {0};
    cg_prose_credits(&credits, book->plot->root);
    cg_book_say(book, "%s", book->plot->notice);
    cg_book_say(book, "%s", cg_buffer_string(&credits));
    book->arena.failed |= credits.failed;
    cg_buffer_free(&credits);
}

static void say_suspects(cg_book *book)
{
    for (size_t i = 0; i < book->plot->suspect_count; i++) {
        const cg_plot_person *suspect = &book->plot->suspects[i];
        cg_book_say(book, "Suspect: %s%s%s", suspect->name, *suspect->motive ? " — " : "",
                    suspect->motive);
    }
}

void cg_book_add_opening(cg_book *book)
{
    cg_book_open(book, "opening", book->plot->title);
    cg_book_say(book, "%s", book->plot->intro);
    say_suspects(book);
    cg_book_say(book, "%s", book->plot->goal);
    say_credits(book);
    cg_book_offer(book, "map", "Begin");
}

static const char *evidence_flag(cg_book *book, size_t index)
{
    const cg_plot_evidence *piece = &book->plot->evidence[index];
    return piece->source == CG_PLOT_NONE ? cg_book_name(book, "fact", piece->fact)
                                         : cg_book_name(book, "evidence", index);
}

/* A warrant waits for all the evidence, so that trying names cannot stand in for finding it. */
void cg_book_offer_case(cg_book *book)
{
    const cg_plot *plot = book->plot;
    if (plot->kind == CG_PLOT_MYSTERY)
        cg_book_say(book,
                    "A warrant needs every piece of evidence (there are %zu), and for each the "
                    "fact that shows whom it clears.",
                    plot->evidence_count);
    cg_book_offer(book, "notebook", "Read your notebook");
    if (plot->kind != CG_PLOT_MYSTERY)
        return;
    cg_book_offer(book, "warrant", "Ask for a warrant");
    for (size_t i = 0; i < plot->evidence_count; i++) {
        cg_book_only_if(book, cg_book_name(book, "fact", plot->evidence[i].fact), true);
        if (plot->evidence[i].source != CG_PLOT_NONE)
            cg_book_only_if(book, evidence_flag(book, i), true);
    }
}

static void say_notes(cg_book *book)
{
    const cg_plot *plot = book->plot;
    for (size_t i = 0; i < plot->evidence_count; i++) {
        cg_book_say(book, "Evidence: %s", plot->evidence[i].text);
        cg_book_only_if(book, evidence_flag(book, i), true);
    }
    for (size_t i = 0; i < plot->fact_count; i++) {
        if (book->proof->play.tellers[i] == CG_PLOT_NONE)
            continue;
        cg_book_say(book, "%s", plot->facts[i].text);
        cg_book_only_if(book, cg_book_name(book, "fact", i), true);
    }
}

static void add_notebook(cg_book *book)
{
    const cg_plot *plot = book->plot;
    cg_book_open(book, "notebook", "Your notebook");
    cg_book_say(book, "%s", plot->goal);
    say_suspects(book);
    say_notes(book);
    for (size_t i = 0; i < plot->object_count; i++) {
        if (!plot->objects[i].is_key)
            continue;
        cg_book_say(book, "You carry: %s", plot->objects[i].name);
        cg_book_only_if(book, cg_book_name(book, "used", i), true);
    }
    cg_book_offer(book, "map", "Open the map");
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
    cg_book_open(book, cg_book_name(book, "clearing", suspect), "");
    cg_book_say(book, "The magistrate asks: “Which evidence clears %s?”",
                plot->suspects[suspect].name);
    for (size_t i = 0; i < plot->evidence_count; i++) {
        const bool is_right = plot->evidence[i].suspect == suspect;
        cg_book_offer(book, is_right ? next_clearing(book, suspect + 1) : "lost", "“%s”",
                      plot->evidence[i].text);
    }
}

static void add_warrant(cg_book *book)
{
    const cg_plot *plot = book->plot;
    cg_book_open(book, "warrant", "The warrant");
    cg_book_say(book,
                "You have one chance. Name the killer, then match the evidence to the others.");
    say_notes(book);
    for (size_t i = 0; i < plot->suspect_count; i++)
        cg_book_offer(book, i == plot->culprit ? next_clearing(book, 0) : "lost", "Accuse %s",
                      plot->suspects[i].name);
    cg_book_offer(book, "map", "Open the map");
    for (size_t i = 0; i < plot->suspect_count; i++)
        if (i != plot->culprit)
            add_clearing(book, i);
}

/* A claim can be challenged once the truth on its topic is known, whether or not it is the lie. */
static void add_questioning(cg_book *book, size_t suspect)
{
    const cg_plot *plot = book->plot;
    cg_book_open(book, cg_book_name(book, "questioning", suspect), plot->suspects[suspect].name);
    for (size_t i = 0; i < plot->claim_count; i++)
        if (plot->claims[i].suspect == suspect)
            cg_book_say(book, "“%s”", plot->claims[i].text);
    cg_book_say(book, "You may challenge a claim that your notebook bears on, but only once.");
    for (size_t i = 0; i < plot->claim_count; i++) {
        const cg_plot_claim *claim = &plot->claims[i];
        if (claim->suspect != suspect || claim->fact == CG_PLOT_NONE)
            continue;
        cg_book_offer(book, claim->is_true ? "lost" : "won", "“%s” You are wrong!", claim->text);
        cg_book_only_if(book, cg_book_name(book, "fact", claim->fact), true);
    }
    cg_book_offer(book, "map", "Open the map");
}

static void add_ending(cg_book *book, const char *passage, const char *heading, const char *text)
{
    cg_book_open(book, passage, heading);
    cg_book_say(book, "%s", text);
    for (size_t i = 0; i < book->proof->deduction.count; i++)
        cg_book_say(book, "%s", book->proof->deduction.items[i]);
    say_credits(book);
    cg_book_end(book);
}

void cg_book_add_case(cg_book *book)
{
    const cg_plot *plot = book->plot;
    add_notebook(book);
    if (plot->kind == CG_PLOT_MYSTERY)
        add_warrant(book);
    for (size_t i = 0; plot->kind == CG_PLOT_AGENT && i < plot->suspect_count; i++)
        add_questioning(book, i);
    add_ending(book, "won", "You win", plot->win);
    if (plot->kind != CG_PLOT_ADVENTURE)
        add_ending(book, "lost", "You lose", plot->lose);
}
