/* Adds entries to a gamebook. */
#include "exporters/gamebook/parts.h"

void cg_book_add(cg_book *book, cg_book_part part, const char *name, const char *text, size_t value)
{
    const cg_book_entry entry = {part, name, text, value, CG_PLOT_NONE, book->place, NULL, 0};
    book->arena.failed |= !CG_PUSH(&book->entries, entry);
}

CG_PRINTF(4, 0)
static void add_worded(cg_book *book, cg_book_part part, const char *name, const char *format,
                       va_list arguments)
{
    cg_buffer text = {0};
    cg_buffer_vformat(&text, format, arguments);
    if (text.length)
        cg_book_add(book, part, name, cg_arena_copy(&book->arena, cg_buffer_view(&text)), 0);
    book->arena.failed |= text.failed;
    cg_buffer_free(&text);
}

void cg_book_open(cg_book *book, const char *passage, const char *heading, size_t object)
{
    const cg_plot_object *objects = book->plot->objects;
    const bool is_inside = object != CG_PLOT_NONE && objects[object].type >= CG_PLOT_PERSON;
    book->place = is_inside ? objects[object].container : object;
    cg_book_add(book, CG_BOOK_PASSAGE, passage, "", 0);
    if (*heading)
        cg_book_add(book, CG_BOOK_HEADING, "", heading, 0);
}

void cg_book_say(cg_book *book, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_worded(book, CG_BOOK_TEXT, "", format, arguments);
    va_end(arguments);
}

void cg_book_quote(cg_book *book, size_t speaker, const char *words)
{
    const bool speaks = book->plot->objects[speaker].type == CG_PLOT_PERSON;
    cg_book_say(book, "%s", speaks ? cg_book_quoted(book, words) : words);
    if (speaks && !book->arena.failed)
        book->entries.items[book->entries.count - 1].speaker = speaker;
}

void cg_book_offer(cg_book *book, const char *passage, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_worded(book, CG_BOOK_CHOICE, passage, format, arguments);
    va_end(arguments);
}

void cg_book_declare(cg_book *book, const char *variable, json_t *value)
{
    if (json_object_get(book->variables, variable))
        json_decref(value);
    else
        book->arena.failed |= json_object_set_new(book->variables, variable, value) != 0;
}

void cg_book_set(cg_book *book, const char *flag)
{
    cg_book_declare(book, flag, json_false());
    cg_book_add(book, CG_BOOK_SET, flag, "", 0);
}

void cg_book_compare(cg_book *book, const char *variable, cg_book_relation relation, size_t value)
{
    if (book->arena.failed)
        return;
    cg_book_entry *entry = &book->entries.items[book->entries.count - 1];
    cg_book_test *tests = CG_NEW(&book->arena, cg_book_test, entry->test_count + 1);
    if (!tests)
        return;
    for (size_t i = 0; i < entry->test_count; i++)
        tests[i] = entry->tests[i];
    tests[entry->test_count++] = (cg_book_test){variable, relation, value};
    entry->tests = tests;
}

void cg_book_only_if(cg_book *book, const char *stem, size_t number, bool is_set)
{
    const char *flag = cg_book_name(book, stem, number);
    cg_book_declare(book, flag, json_false());
    cg_book_compare(book, flag, is_set ? CG_BOOK_IS_SET : CG_BOOK_IS_CLEAR, 0);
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
    static const char *const signs[] = {[CG_BOOK_EQUALS] = "==",
                                        [CG_BOOK_DIFFERS] = "!=",
                                        [CG_BOOK_AT_LEAST] = ">=",
                                        [CG_BOOK_BELOW] = "<"};
    for (size_t i = 0; i < entry->test_count; i++) {
        const cg_book_test *test = &entry->tests[i];
        cg_buffer_text(out, i ? " and " : "");
        if (signs[test->relation])
            cg_buffer_format(out, "%s%s %s %zu", sigil, test->variable, signs[test->relation],
                             test->value);
        else
            cg_buffer_format(out, "%s%s%s", test->relation == CG_BOOK_IS_SET ? "" : "not ", sigil,
                             test->variable);
    }
}

void cg_book_first_value(cg_buffer *out, const json_t *value)
{
    if (json_is_integer(value))
        cg_buffer_format(out, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    else
        cg_buffer_text(out, json_is_true(value) ? "true" : "false");
}

void cg_book_new_value(cg_buffer *out, const cg_book_entry *entry, const char *sigil)
{
    if (entry->part == CG_BOOK_SET)
        cg_buffer_text(out, "true");
    else if (entry->part == CG_BOOK_ASSIGN)
        cg_buffer_format(out, "%zu", entry->value);
    else
        cg_buffer_format(out, "%s%s - %zu", sigil, entry->name, entry->value);
}
