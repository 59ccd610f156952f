#include "crawler/people/gedcom_records.h"

#include <utf8proc.h>

#include "base/text.h"
#include "crawler/rdf/term.h"

enum {
    LONGEST_LINE = 1 << 20,
    MOST_LINES = 1000000, /* in a record */
    DEEPEST_LEVEL = 999
};

typedef struct {
    cg_gedcom_line line;
    cg_span id;
    cg_span value;
} parsed_line;

cg_status cg_gedcom_open(cg_gedcom *file)
{
    file->line = 1;
    file->window = cg_span_of("");
    return cg_json_load_data(file->reader, "import/encodings.json", &file->lasting,
                             &file->encodings);
}

void cg_gedcom_close(cg_gedcom *file)
{
    free(file->lines.items);
    cg_buffer_free(&file->text);
    cg_arena_free(&file->values);
    cg_arena_free(&file->lasting);
}

static size_t line_length(cg_span text)
{
    size_t length = 0;
    while (length < text.length && !cg_rdf_is_line_end(text.data[length]))
        length++;
    return length;
}

/* Shows the next line without passing it. Its `data` is NULL at the end of the file. */
static cg_status peek_line(cg_gedcom *file, cg_span *line)
{
    size_t length = line_length(file->window);
    for (size_t wanted = CG_STREAM_STEP; length + 2 > file->window.length; wanted *= 2) {
        CG_TRY(cg_stream_peek(file->stream, wanted, &file->window, file->reader->error));
        length = line_length(file->window);
        if (length > LONGEST_LINE)
            return CG_RDF_FAIL(
                file->reader, CG_LIMIT, file->line,
                "a line is longer than the limit of %d MiB; check that the file is GEDCOM",
                LONGEST_LINE >> 20);
        if (file->window.length < wanted)
            break;
    }
    *line = (cg_span){file->window.length ? file->window.data : NULL, length};
    return CG_OK;
}

static void pass_line(cg_gedcom *file, cg_span line)
{
    const cg_span end = cg_span_from(file->window, line.length);
    const size_t length =
        line.length + (cg_span_starts(end, cg_span_of("\r\n")) ? 2 : end.length > 0);
    file->window = cg_span_from(file->window, length);
    cg_stream_skip(file->stream, length);
    file->line++;
}

/* The length of the space at the front, which may be a no-break space; 0 for anything else. */
static size_t space_length(cg_span text)
{
    if (text.length && cg_rdf_is_space(text.data[0]))
        return 1;
    return cg_span_starts(text, cg_span_of("\xC2\xA0")) ? 2 : 0;
}

/* Passes the spaces before a word, and one after it: the others belong to the value. */
static cg_span take_word(cg_span *text)
{
    while (space_length(*text))
        *text = cg_span_from(*text, space_length(*text));
    cg_span word = {text->data, 0};
    for (; text->length && !space_length(*text); word.length++)
        *text = cg_span_from(*text, 1);
    *text = cg_span_from(*text, space_length(*text));
    return word;
}

static bool parse_line(cg_span text, parsed_line *out)
{
    *out = (parsed_line){.id = {"", 0}};
    if (cg_span_starts(text, cg_span_of("\xEF\xBB\xBF")))
        text = cg_span_from(text, 3);
    const cg_span level = take_word(&text);
    for (size_t i = 0; i < level.length; i++) {
        out->line.level = out->line.level * 10 + (unsigned)(level.data[i] - '0');
        if (!cg_rdf_is_digit(level.data[i]) || out->line.level > DEEPEST_LEVEL)
            return false;
    }
    cg_span tag = take_word(&text);
    if (tag.length && tag.data[0] == '@') {
        out->id = tag;
        tag = take_word(&text);
    }
    for (size_t i = 0; i < tag.length && tag.length < sizeof out->line.tag; i++)
        out->line.tag[i] =
            (char)(cg_rdf_is_letter(tag.data[i]) ? tag.data[i] & ~0x20 : tag.data[i]);
    out->value = text;
    return tag.length > 0;
}

static cg_status add_line(cg_gedcom *file, parsed_line *parsed)
{
    cg_gedcom_line *last = file->lines.count ? &file->lines.items[file->lines.count - 1] : NULL;
    const bool broken = cg_gedcom_is(&parsed->line, "CONT");
    if (last && (broken || cg_gedcom_is(&parsed->line, "CONC"))) {
        if (parsed->line.level == last->level + 1) {
            cg_buffer_text(&file->text, broken ? " " : "");
            cg_buffer_span(&file->text, parsed->value);
            last->length = file->text.length - last->start;
        }
    } else {
        if (!last)
            file->id = cg_rdf_join(&file->values, "", parsed->id);
        parsed->line.start = file->text.length;
        parsed->line.length = parsed->value.length;
        parsed->line.line = file->line;
        cg_buffer_span(&file->text, parsed->value);
        file->text.failed |= !CG_PUSH(&file->lines, parsed->line);
    }
    if (file->text.length > CG_RDF_LONGEST || file->lines.count > MOST_LINES)
        return CG_RDF_FAIL(file->reader, CG_LIMIT, file->line,
                           "a record is past the limit of %d MiB or %d lines; export the tree "
                           "without its pictures and notes",
                           CG_RDF_LONGEST >> 20, MOST_LINES);
    return cg_buffer_status(&file->text, file->reader->error);
}

static cg_status read_lines(cg_gedcom *file)
{
    for (;;) {
        cg_span text;
        parsed_line parsed;
        CG_TRY(peek_line(file, &text));
        if (!text.data)
            return CG_OK;
        /* DOS ends a file with Ctrl-Z. */
        const cg_span content = {
            text.data, text.length - (text.length && text.data[text.length - 1] == '\x1A')};
        if (parse_line(content, &parsed)) {
            if (parsed.line.level == 0 && file->lines.count)
                return CG_OK;
            CG_TRY(add_line(file, &parsed));
        } else if (cg_text_trim(content).length) {
            CG_TRY(cg_rdf_bad_line(file->reader, file->line,
                                   "a line of GEDCOM starts with a level and a tag, as in 1 NAME"));
            if (cg_rdf_batch_full(file->reader))
                CG_TRY(cg_rdf_send(file->reader));
        }
        pass_line(file, text);
    }
}

static const char *encoding_named(const cg_gedcom *file, cg_span name)
{
    const cg_json_node *encodings = cg_json_member(file->encodings, "encodings");
    CG_JSON_EACH (encoding, encodings)
        if (cg_text_has_word(encoding->key.data, name))
            return encoding->text.data;
    return NULL;
}

static void read_header(cg_gedcom *file)
{
    cg_buffer name = {0};
    cg_text_fold(&name, cg_gedcom_value(file, cg_gedcom_child(file->lines.items, NULL, "CHAR")));
    file->upper_half = file->unicode ? NULL : encoding_named(file, cg_buffer_view(&name));
    file->marks_first = file->upper_half && strcmp(name.data, "ansel") == 0;
    file->values.failed |= name.failed;
    cg_buffer_free(&name);
}

cg_status cg_gedcom_next(cg_gedcom *file)
{
    if (file->values.failed)
        return CG_FAIL_MEMORY(file->reader->error);
    cg_arena_reset(&file->values);
    cg_buffer_truncate(&file->text, 0);
    file->lines.count = 0;
    CG_TRY(read_lines(file));
    if (!CG_PUSH(&file->lines, (cg_gedcom_line){0}))
        return CG_FAIL_MEMORY(file->reader->error);
    if (--file->lines.count && cg_gedcom_is(file->lines.items, "HEAD"))
        read_header(file);
    return file->values.failed ? CG_FAIL_MEMORY(file->reader->error) : CG_OK;
}

const cg_gedcom_line *cg_gedcom_child(const cg_gedcom_line *parent, const cg_gedcom_line *previous,
                                      const char *tag)
{
    for (const cg_gedcom_line *line = previous ? previous : parent;
         parent && (++line)->level > parent->level;)
        if (line->level == parent->level + 1 && (!tag || cg_gedcom_is(line, tag)))
            return line;
    return NULL;
}

static int32_t character_of(const char *upper_half, unsigned char byte)
{
    cg_span characters = cg_span_of(byte >= 0x80 ? upper_half : "");
    int32_t character = byte;
    for (unsigned i = 0x80; i <= byte && characters.length; i++)
        character = cg_text_take(&characters);
    return character;
}

/* Bytes that are valid UTF-8 are taken for it whatever the header says, since programs often keep
 * an old header. Returns the number of characters, which is at most that of the bytes. */
static size_t decode(cg_gedcom *file, cg_span bytes, int32_t *characters)
{
    size_t count = 0;
    if (cg_text_valid(bytes)) {
        while (bytes.length)
            characters[count++] = cg_text_take(&bytes);
        return count;
    }
    if (!file->upper_half && !file->guessed)
        cg_rdf_notice_add(file->reader, CG_NOTICE_WARNING,
                          "%s is not all UTF-8, and its header names no other encoding that is "
                          "known; reading the rest as Windows-1252",
                          file->reader->document.name);
    file->guessed = true;
    const char *upper_half =
        file->upper_half ? file->upper_half : encoding_named(file, cg_span_of("ansi"));
    for (size_t marks = 0; count < bytes.length; count++) {
        const unsigned char byte = (unsigned char)bytes.data[count];
        const bool mark = file->marks_first && byte >= 0xE0;
        const size_t place = mark ? count : count - marks;
        memmove(characters + place + 1, characters + place, (count - place) * sizeof *characters);
        characters[place] = character_of(upper_half, byte);
        marks = mark ? marks + 1 : 0;
    }
    return count;
}

cg_span cg_gedcom_value(cg_gedcom *file, const cg_gedcom_line *line)
{
    if (!line || !line->length)
        return cg_span_of("");
    const cg_span bytes = {file->text.data + line->start, line->length};
    int32_t *characters = CG_RAW(&file->values, int32_t, bytes.length + 1);
    file->reader->batch->arena.failed |= !characters;
    if (!characters)
        return cg_span_of("");
    const size_t count = decode(file, bytes, characters);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const int32_t character =
            characters[i] < ' ' || characters[i] == 0xA0 ? ' ' : characters[i];
        const bool doubled =
            kept && character == characters[kept - 1] && (character == ' ' || character == '@');
        if (!doubled)
            characters[kept++] = character;
    }
    const utf8proc_ssize_t length =
        utf8proc_reencode(characters, (utf8proc_ssize_t)kept, UTF8PROC_COMPOSE);
    return cg_text_trim((cg_span){(const char *)characters, length > 0 ? (size_t)length : 0});
}
