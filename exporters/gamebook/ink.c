/* A plot as a story in ink. */
#include "exporters/gamebook/book.h"

static bool starts_with_keyword(const char *text)
{
    static const char *const keywords[] = {"TODO", "VAR", "CONST", "LIST", "INCLUDE", "EXTERNAL"};
    for (size_t i = 0; i < CG_COUNT(keywords); i++)
        if (cg_span_starts(cg_span_of(text), cg_span_of(keywords[i])))
            return true;
    return false;
}

static void write_text(cg_buffer *out, const char *text)
{
    for (const char *at = text; *at; at++) {
        const bool opens_line = at == text && (strchr("*+-=~(", *at) || starts_with_keyword(at));
        const bool is_arrow = *at == '-' && at[1] == '>';
        if (opens_line || is_arrow || strchr("\\{}#|[]<>/*", *at))
            cg_buffer_char(out, '\\');
        cg_buffer_char(out, *at);
    }
}

static void write_paragraph(cg_buffer *out, const cg_book_entry *entry)
{
    if (entry->test_count) {
        cg_buffer_char(out, '{');
        cg_book_condition(out, entry, "");
        cg_buffer_text(out, ": ");
    }
    write_text(out, entry->text);
    cg_buffer_text(out, entry->test_count ? "}\n" : "\n");
}

static void write_choice(cg_buffer *out, const cg_book_entry *entry)
{
    cg_buffer_text(out, "+ ");
    if (entry->test_count) {
        cg_buffer_char(out, '{');
        cg_book_condition(out, entry, "");
        cg_buffer_text(out, "} ");
    }
    cg_buffer_char(out, '[');
    write_text(out, entry->text);
    cg_buffer_format(out, "] -> %s\n", entry->name);
}

static void write_entry(cg_buffer *out, const cg_book_entry *entry)
{
    switch (entry->part) {
    case CG_BOOK_PASSAGE:
        cg_buffer_format(out, "\n=== %s ===\n", entry->name);
        break;
    case CG_BOOK_HEADING:
        write_text(out, entry->text);
        cg_buffer_text(out, " # CLASS: heading\n");
        break;
    case CG_BOOK_TEXT:
        write_paragraph(out, entry);
        break;
    case CG_BOOK_SET:
        cg_buffer_format(out, "~ %s = true\n", entry->name);
        break;
    case CG_BOOK_CHOICE:
        write_choice(out, entry);
        break;
    case CG_BOOK_END:
        cg_buffer_text(out, "-> END\n");
        break;
    }
}

static void write_book(const cg_book *book, cg_buffer *out)
{
    const char *flag = NULL;
    const json_t *value = NULL;
    cg_buffer_text(
        out, "// Made by cluegraph. The numbers in names index the plot's objects and facts.\n");
    json_object_foreach (book->flags, flag, value)
        cg_buffer_format(out, "VAR %s = %s\n", flag, json_is_true(value) ? "true" : "false");
    cg_buffer_format(out, "\n-> %s\n", book->entries.items[0].name);
    for (size_t i = 0; i < book->entries.count; i++)
        write_entry(out, &book->entries.items[i]);
}

cg_status cg_export_ink(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    return cg_book_export(input, write_book, out, error);
}
