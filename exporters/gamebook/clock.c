/* A gamebook's clock. A choice that costs time stands once for each way that it can turn out, so
 * that a story needs no jumps but its choices. */
#include "exporters/gamebook/parts.h"

static size_t cost_of(const cg_plot *plot, size_t object)
{
    const cg_plot_type type = plot->objects[object].type;
    if (!plot->clock.limit || type == CG_PLOT_BUILDING)
        return 0;
    return type == CG_PLOT_CITY ? plot->clock.travel : plot->clock.visit;
}

/* Ties the latest entry to whether coming to an object is charged now. */
static void only_if_charged(cg_book *book, size_t object, bool is_charged)
{
    if (book->plot->objects[object].type == CG_PLOT_CITY)
        cg_book_compare(book, CG_BOOK_CITY, is_charged ? CG_BOOK_DIFFERS : CG_BOOK_EQUALS, object);
    else
        cg_book_only_if(book, "used", object, !is_charged);
}

void cg_book_say_time(cg_book *book)
{
    if (book->plot->clock.limit)
        cg_book_add(book, CG_BOOK_READOUT, CG_BOOK_HOURS, "Hours left:", 0);
}

void cg_book_charge_entry(cg_book *book, size_t object)
{
    const size_t cost = cost_of(book->plot, object);
    if (cost) {
        cg_book_add(book, CG_BOOK_SUBTRACT, CG_BOOK_HOURS, "", cost);
        only_if_charged(book, object, true);
    }
    if (book->plot->clock.limit && book->plot->objects[object].type == CG_PLOT_CITY)
        cg_book_add(book, CG_BOOK_ASSIGN, CG_BOOK_CITY, "", object);
}

void cg_book_charge_mistake(cg_book *book)
{
    const cg_plot_clock clock = book->plot->clock;
    if (!clock.limit)
        return;
    cg_book_add(book, CG_BOOK_SUBTRACT, CG_BOOK_HOURS, "", clock.mistake);
    cg_book_say(book, "That costs you %s.", cg_phrase_hours(&book->arena, clock.mistake));
}

/* Adds a copy of a choice, for when coming to `object` is charged. */
static void offer_charged(cg_book *book, cg_book_entry choice, size_t object, bool in_time)
{
    const size_t cost = cost_of(book->plot, object);
    choice.name = in_time ? choice.name : "late";
    choice.text =
        cg_arena_format(&book->arena, "%s (%s%s)", choice.text, cg_phrase_hours(&book->arena, cost),
                        in_time ? "" : ", more than you have");
    book->arena.failed |= !CG_PUSH(&book->entries, choice);
    only_if_charged(book, object, true);
    cg_book_compare(book, CG_BOOK_HOURS, in_time ? CG_BOOK_AT_LEAST : CG_BOOK_BELOW, cost);
}

void cg_book_time_choice(cg_book *book, size_t object)
{
    const cg_plot_object *goal = &book->plot->objects[object];
    if (book->arena.failed || !cost_of(book->plot, object))
        return;
    cg_book_entry *latest = &book->entries.items[book->entries.count - 1];
    const cg_book_entry choice = *latest;
    if (goal->type == CG_PLOT_CITY)
        latest->text = cg_arena_format(&book->arena, "Stay in %s", goal->mention);
    if (goal->is_key) /* it is taken only once */
        book->entries.count--;
    else
        only_if_charged(book, object, false);
    offer_charged(book, choice, object, true);
    offer_charged(book, choice, object, false);
}

void cg_book_offer_retry(cg_book *book, const char *passage)
{
    cg_book_offer(book, passage, "Think again");
    if (!book->plot->clock.limit)
        return;
    cg_book_compare(book, CG_BOOK_HOURS, CG_BOOK_AT_LEAST, 0);
    cg_book_offer(book, "late", "Look at the clock");
    cg_book_compare(book, CG_BOOK_HOURS, CG_BOOK_BELOW, 0);
}
