/* Makes the gamebook of a plot. */
#include "exporters/gamebook/parts.h"

cg_status cg_book_export(const cg_export_input *input, void (*write)(const cg_book *, cg_buffer *),
                         cg_buffer *out, cg_error *error)
{
    cg_book book = {.plot = input->plot, .proof = input->proof, .flags = json_object()};
    for (size_t i = 0; i < book.plot->object_count; i++)
        cg_book_declare(&book, cg_book_name(&book, "knows", i),
                        book.plot->objects[i].known_at_start);
    cg_book_add_opening(&book);
    cg_book_add_world(&book);
    cg_book_add_case(&book);
    if (book.arena.failed)
        out->failed = true;
    else
        write(&book, out);
    json_decref(book.flags);
    free(book.entries.items);
    cg_arena_free(&book.arena);
    return cg_buffer_status(out, error);
}
