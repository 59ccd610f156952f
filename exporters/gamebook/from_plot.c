/* Makes the gamebook of a plot. */
#include "exporters/gamebook/parts.h"

static void declare_start(cg_book *book)
{
    const cg_plot *plot = book->plot;
    if (plot->clock.limit) {
        const size_t city =
            plot->first_city == CG_PLOT_NONE ? plot->object_count : plot->first_city;
        cg_book_declare(book, CG_BOOK_HOURS, json_integer((json_int_t)plot->clock.limit));
        cg_book_declare(book, CG_BOOK_CITY, json_integer((json_int_t)city));
    }
    for (size_t i = 0; i < plot->object_count; i++)
        cg_book_declare(book, cg_book_name(book, "knows", i),
                        json_boolean(plot->objects[i].known_at_start));
}

cg_status cg_book_export(const cg_export_input *input, void (*write)(const cg_book *, cg_buffer *),
                         cg_buffer *out, cg_error *error)
{
    cg_book book = {.plot = input->plot, .proof = input->proof, .variables = json_object()};
    declare_start(&book);
    cg_book_add_opening(&book);
    cg_book_add_world(&book);
    cg_book_add_riddles(&book);
    cg_book_add_notebook(&book);
    cg_book_add_case(&book);
    if (book.arena.failed)
        out->failed = true;
    else
        write(&book, out);
    json_decref(book.variables);
    free(book.entries.items);
    cg_arena_free(&book.arena);
    return cg_buffer_status(out, error);
}
