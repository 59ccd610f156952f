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

static void write_tag(cg_buffer *out, const char *key, const cg_plot_object *object)
{
    cg_buffer_format(out, " # %s: ", key);
    write_text(out, object->name);
}

static void write_tags(cg_buffer *out, const cg_plot *plot, const cg_book_entry *entry)
{
    if (entry->part == CG_BOOK_HEADING)
        cg_buffer_text(out, " # CLASS: heading");
    if (entry->speaker != CG_PLOT_NONE)
        write_tag(out, "speaker", &plot->objects[entry->speaker]);
    if (entry->place == CG_PLOT_NONE)
        return;
    const cg_plot_object *place = &plot->objects[entry->place];
    write_tag(out, "place", place);
    if (place->type == CG_PLOT_CITY || place->container != CG_PLOT_NONE)
        write_tag(out, "city",
                  place->type == CG_PLOT_CITY ? place : &plot->objects[place->container]);
}

/* A line of text or of logic. Its tests make a block of it, which keeps its tags with it. */
static void write_line(cg_buffer *out, const cg_plot *plot, const cg_book_entry *entry)
{
    if (entry->test_count) {
        cg_buffer_char(out, '{');
        cg_book_condition(out, entry, "");
        cg_buffer_text(out, ":\n    ");
    }
    if (cg_book_is_logic(entry)) {
        cg_buffer_format(out, "~ %s = ", entry->name);
        cg_book_new_value(out, entry, "");
    } else {
        write_text(out, entry->text);
        if (entry->part == CG_BOOK_READOUT)
            cg_buffer_format(out, " {%s}", entry->name);
        write_tags(out, plot, entry);
    }
    cg_buffer_text(out, entry->test_count ? "\n}\n" : "\n");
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

static void write_entry(cg_buffer *out, const cg_plot *plot, const cg_book_entry *entry)
{
    if (entry->part == CG_BOOK_PASSAGE)
        cg_buffer_format(out, "\n=== %s ===\n", entry->name);
    else if (entry->part == CG_BOOK_CHOICE)
        write_choice(out, entry);
    else if (entry->part == CG_BOOK_END)
        cg_buffer_text(out, "-> END\n");
    else
        write_line(out, plot, entry);
}

static void write_book(const cg_book *book, cg_buffer *out)
{
    const char *variable = NULL;
    const json_t *value = NULL;
    cg_buffer_text(
        out, "// Made by cluegraph. The numbers in names index the plot's objects and facts.\n");
    json_object_foreach (book->variables, variable, value) {
        cg_buffer_format(out, "VAR %s = ", variable);
        cg_book_first_value(out, value);
        cg_buffer_char(out, '\n');
    }
    cg_buffer_format(out, "\n-> %s\n", book->entries.items[0].name);
    for (size_t i = 0; i < book->entries.count; i++)
        write_entry(out, book->plot, &book->entries.items[i]);
}

cg_status cg_export_ink(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    return cg_book_export(input, write_book, out, error);
}
