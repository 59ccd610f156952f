/* A plot as a Twine story: Twee 3, in the story format SugarCube 2. */
#include "exporters/gamebook/book.h"

#include <inttypes.h>

#include "base/random.h"

static bool is_markup(const char *text, const char *at)
{
    if (strchr("&<>[]{}$_*/\\`~^@#=|%", *at))
        return true;
    if (at == text)
        return strchr("!:;?'\"-", *at) != NULL;
    if (strchr("'\"-", *at))
        return at[1] == *at || at[-1] == *at;
    /* A colon can make an address, and a question mark a template. */
    return strchr(":?", *at) && at[1] > ' ' && at[1] <= '~';
}

static void write_text(cg_buffer *out, const char *text)
{
    for (const char *at = text; *at; at++)
        if (is_markup(text, at))
            cg_buffer_format(out, "&#%d;", *at);
        else
            cg_buffer_char(out, *at);
}

/* A link's label and the story's title have no way to escape. */
#define NEVER_BARE "<>[]{}|\\\"`$&"

static bool can_stand_bare(const char *text)
{
    return !strpbrk(text, NEVER_BARE);
}

/* SugarCube first tries a label as code, which the leading mark makes fail to parse. */
static void write_link(cg_buffer *out, const cg_book_entry *entry)
{
    const size_t length = strlen(entry->text);
    if (can_stand_bare(entry->text) && entry->text[length - 1] != '-') {
        cg_buffer_format(out, "[[› %s->%s]]", entry->text, entry->name);
        return;
    }
    cg_buffer_format(out, "[[›->%s]] ", entry->name);
    write_text(out, entry->text);
}

static void write_shown(cg_buffer *out, const cg_book_entry *entry)
{
    const char *element = entry->part == CG_BOOK_HEADING  ? "h2"
                          : entry->part == CG_BOOK_CHOICE ? "div"
                                                          : "p";
    cg_buffer_format(out, "<%s>", element);
    if (entry->part == CG_BOOK_CHOICE)
        write_link(out, entry);
    else
        write_text(out, entry->text);
    if (entry->part == CG_BOOK_READOUT)
        cg_buffer_format(out, " <<print $%s>>", entry->name);
    cg_buffer_format(out, "</%s>", element);
}

static void write_line(cg_buffer *out, const cg_book_entry *entry)
{
    if (entry->test_count) {
        cg_buffer_text(out, "<<if ");
        cg_book_condition(out, entry, "$");
        cg_buffer_text(out, ">>");
    }
    if (cg_book_is_logic(entry)) {
        cg_buffer_format(out, "<<set $%s to ", entry->name);
        cg_book_new_value(out, entry, "$");
        cg_buffer_text(out, ">>");
    } else {
        write_shown(out, entry);
    }
    cg_buffer_text(out, entry->test_count ? "<</if>>\n" : "\n");
}

static void write_entry(cg_buffer *out, const cg_book_entry *entry)
{
    if (entry->part == CG_BOOK_PASSAGE)
        cg_buffer_format(out, "\n:: %s [nobr]\n", entry->name);
    else if (entry->part == CG_BOOK_END)
        cg_buffer_text(out, "<p>The end.</p>\n");
    else
        write_line(out, entry);
}

/* A version-4 UUID that depends on the plot alone. */
static void write_ifid(cg_buffer *out, const json_t *root)
{
    cg_buffer plot = {0};
    cg_json_write(&plot, root, true);
    cg_random random = cg_random_start(cg_span_hash(cg_buffer_view(&plot)), "ifid");
    out->failed |= plot.failed;
    cg_buffer_free(&plot);
    const uint64_t high = cg_random_next(&random);
    const uint64_t low = cg_random_next(&random);
    cg_buffer_format(out, "%08" PRIX64 "-%04" PRIX64 "-4%03" PRIX64 "-%04" PRIX64 "-%012" PRIX64,
                     high >> 32, (high >> 16) & 0xFFFF, high & 0xFFF, 0x8000 | (low >> 50),
                     low & 0xFFFFFFFFFFFF);
}

/* The title that players see is exact. The one that names the story drops what it cannot hold. */
static void write_title(cg_buffer *out, const char *title)
{
    const char *name = title + strspn(title, NEVER_BARE ": ");
    cg_buffer_format(out, ":: StoryTitle\n%s", *name ? "" : "Untitled");
    for (const char *at = name; *at; at++)
        if (!strchr(NEVER_BARE, *at))
            cg_buffer_char(out, *at);
    cg_buffer_text(out, "\n\n:: StoryDisplayTitle\n");
    write_text(out, title);
    cg_buffer_char(out, '\n');
}

static void write_book(const cg_book *book, cg_buffer *out)
{
    write_title(out, book->plot->title);
    cg_buffer_text(out, "\n:: StoryData\n{\"ifid\": \"");
    write_ifid(out, book->plot->root);
    cg_buffer_format(out,
                     "\", \"format\": \"SugarCube\", \"format-version\": \"2.37.3\", "
                     "\"start\": \"%s\"}\n",
                     book->entries.items[0].name);
    /* Stepping back would undo a wrong pick. */
    if (book->plot->clock.limit)
        cg_buffer_text(out, "\n:: StoryScript [script]\nConfig.history.maxStates = 1;\n");
    cg_buffer_text(out, "\n:: StoryInit\n");
    const char *variable = NULL;
    const json_t *value = NULL;
    json_object_foreach (book->variables, variable, value) {
        cg_buffer_format(out, "<<set $%s to ", variable);
        cg_book_first_value(out, value);
        cg_buffer_text(out, ">>\n");
    }
    for (size_t i = 0; i < book->entries.count; i++)
        write_entry(out, &book->entries.items[i]);
}

cg_status cg_export_twee(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    return cg_book_export(input, write_book, out, error);
}
