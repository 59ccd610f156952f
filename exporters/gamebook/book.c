/* Adds entries to a gamebook. */
#include "exporters/gamebook/parts.h"

static void add(cg_book *book, cg_book_part part, const char *name, const char *text)
{
    book->arena.failed |= !CG_PUSH(&book->entries, (cg_book_entry){part, name, text, NULL, 0});
}

CG_PRINTF(4, 0)
static void add_worded(cg_book *book, cg_book_part part, const char *name, const char *format,
                       va_list arguments)
{
    cg_buffer text = {0};
    cg_buffer_vformat(&text, format, arguments);
    if (text.length)
        add(book, part, name, cg_arena_copy(&book->arena, cg_buffer_view(&text)));
    book->arena.failed |= text.failed;
    cg_buffer_free(&text);
}

void cg_book_open(cg_book *book, const char *passage, const char *heading)
{
    add(book, CG_BOOK_PASSAGE, passage, "");
    if (*heading)
        add(book, CG_BOOK_HEADING, "", heading);
}

void cg_book_say(cg_book *book, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_worded(book, CG_BOOK_TEXT, "", format, arguments);
    va_end(arguments);
}

void cg_book_offer(cg_book *book, const char *passage, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_worded(book, CG_BOOK_CHOICE, passage, format, arguments);
    va_end(arguments);
}

void cg_book_declare(cg_book *book, const char *flag, bool is_set)
{
    if (!json_object_get(book->flags, flag))
        book->arena.failed |= json_object_set_new(book->flags, flag, json_boolean(is_set)) != 0;
}

void cg_book_set(cg_book *book, const char *flag)
{
    cg_book_declare(book, flag, false);
    add(book, CG_BOOK_SET, flag, "");
}

void cg_book_end(cg_book *book)
{
    add(book, CG_BOOK_END, "", "");
}

void cg_book_only_if(cg_book *book, const char *flag, bool is_set)
{
    cg_book_declare(book, flag, false);
    if (book->arena.failed)
        return;
    cg_book_entry *entry = &book->entries.items[book->entries.count - 1];
    cg_book_test *tests = CG_NEW(&book->arena, cg_book_test, entry->test_count + 1);
    if (!tests)
        return;
    for (size_t i = 0; i < entry->test_count; i++)
        tests[i] = entry->tests[i];
    tests[entry->test_count++] = (cg_book_test){flag, is_set};
    entry->tests = tests;
}

const char *cg_book_name(cg_book *book, const char *stem, size_t number)
{
    return cg_arena_format(&book->arena, "%s_%zu", stem, number);
}

const char *cg_book_passage_of(cg_book *book, size_t object)
{
    return cg_book_name(book, cg_plot_type_name(book->plot->objects[object].type), object);
}

void cg_book_condition(cg_buffer *out, const cg_book_entry *entry, const char *sigil)
{
    for (size_t i = 0; i < entry->test_count; i++)
        cg_buffer_format(out, "%s%s%s%s", i ? " and " : "", entry->tests[i].is_set ? "" : "not ",
                         sigil, entry->tests[i].flag);
}
