/* A gamebook's riddles: a passage for each, and one for each pick. */
#include "exporters/gamebook/parts.h"

void cg_book_pose(cg_book *book, size_t riddle, const char *spoken)
{
    const cg_plot_riddle *posed = &book->plot->riddles[riddle];
    if (!strstr(spoken, posed->text))
        cg_book_quote(book, posed->giver, posed->text);
    cg_book_set(book, cg_book_name(book, "posed", riddle));
}

void cg_book_offer_riddles(cg_book *book, size_t giver)
{
    const cg_plot *plot = book->plot;
    const bool is_the_only_one = giver != CG_PLOT_NONE && plot->objects[giver].riddles.count == 1;
    for (size_t i = 0; i < plot->riddle_count; i++) {
        if (giver != CG_PLOT_NONE && plot->riddles[i].giver != giver)
            continue;
        cg_book_offer(book, cg_book_name(book, "riddle", i), "Answer the riddle%s%s",
                      is_the_only_one ? "" : ": ",
                      is_the_only_one ? "" : cg_book_quoted(book, plot->riddles[i].text));
        cg_book_only_if(book, "posed", i, true);
        cg_book_only_if(book, "solved", i, false);
    }
}

static void add_pick(cg_book *book, size_t index, size_t choice)
{
    const cg_plot_riddle *riddle = &book->plot->riddles[index];
    cg_book_open(book, cg_book_name(book, cg_book_name(book, "pick", index), choice), "",
                 CG_PLOT_NONE);
    if (riddle->choices.items[choice] == riddle->answer) {
        cg_book_say(book, "%s", riddle->solved);
        cg_book_set(book, cg_book_name(book, "solved", index));
        cg_book_reveal(book, riddle->giver, riddle->reveals, true);
        cg_book_offer_way_back(book, riddle->giver);
        return;
    }
    cg_book_say(book, "%s", riddle->failed);
    cg_book_set(book, cg_book_name(book, cg_book_name(book, "struck", index), choice));
    cg_book_charge_mistake(book);
    cg_book_offer_retry(book, cg_book_name(book, "riddle", index));
}

static void add_riddle(cg_book *book, size_t index)
{
    const cg_plot *plot = book->plot;
    const cg_plot_riddle *riddle = &plot->riddles[index];
    cg_book_open(book, cg_book_name(book, "riddle", index), "A riddle", CG_PLOT_NONE);
    cg_book_quote(book, riddle->giver, riddle->text);
    for (size_t i = 0; i < riddle->choices.count; i++)
        cg_book_say_facts(book, plot->objects[riddle->choices.items[i]].iri);
    cg_book_say_named(book, riddle);
    cg_book_say_time(book);
    for (size_t i = 0; i < riddle->choices.count; i++) {
        cg_book_offer(book, cg_book_name(book, cg_book_name(book, "pick", index), i), "It is %s",
                      plot->objects[riddle->choices.items[i]].mention);
        cg_book_only_if(book, cg_book_name(book, "struck", index), i, false);
    }
    cg_book_offer(book, "notebook", "Read your notebook");
    cg_book_offer_hint(book, CG_REASON_RIDDLE, index, "Ask for a hint");
    cg_book_offer_way_back(book, riddle->giver);
}

void cg_book_add_riddles(cg_book *book)
{
    for (size_t i = 0; i < book->plot->riddle_count; i++) {
        add_riddle(book, i);
        for (size_t choice = 0; choice < book->plot->riddles[i].choices.count; choice++)
            add_pick(book, i, choice);
    }
}
