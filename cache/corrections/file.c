/* Corrections as text. A line holds the words of a `correct` command, with quotes round those that
 * have spaces. In angle brackets, a word is an IRI that is taken as it stands. */
#include <strings.h>

#include "base/encoding.h"
#include "base/file.h"
#include "base/monitor.h"
#include "base/text.h"
#include "cache/corrections/private.h"

#define HEADING "# Corrections for cluegraph. Apply them with: cluegraph correct load FILE\n"

enum {
    LARGEST_FILE = 16 << 20,
    MOST_WORDS = 4
};

static void put_word(cg_buffer *out, cg_span text, const char *marks)
{
    cg_buffer_format(out, " %c", marks[0]);
    for (size_t i = 0; i < text.length; i++) {
        const unsigned char byte = (unsigned char)text.data[i];
        if (byte < ' ' || byte == 0x7F || byte == '\\' || byte == (unsigned char)marks[1])
            cg_buffer_format(out, "\\u%04X", byte);
        else
            cg_buffer_char(out, (char)byte);
    }
    cg_buffer_char(out, marks[1]);
}

static void put_line(cg_view *view, const cg_correction_record *record, cg_buffer *out)
{
    const bool is_date = cg_correction_field(record->predicate) != CG_FIELD_COUNT;
    cg_buffer_text(out, "\n# ");
    cg_correction_describe(view, record, out);
    cg_buffer_format(out, "\n%s", cg_correction_verb(record->action));
    put_word(out, record->subject, "<>");
    if (is_date)
        cg_buffer_format(out, " %.*s", CG_SPAN_ARGS(record->predicate));
    else if (record->predicate.length)
        put_word(out, record->predicate, "<>");
    if (record->action != CG_CORRECT_HIDE)
        put_word(out, record->object, is_date ? "\"\"" : "<>");
    cg_buffer_char(out, '\n');
}

cg_status cg_corrections_save(cg_cache *cache, cg_write_fn write, void *user, cg_error *error)
{
    CG_CACHE_ENTER(cache, error);
    cg_view *view = NULL;
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    cg_buffer text = {0};
    cg_buffer_text(&text, HEADING);
    for (cg_correction_record record = {0};
         cg_snapshot_next_correction(cg_view_snapshot(view), &record);)
        put_line(view, &record, &text);
    cg_status status = text.failed ? CG_FAIL_MEMORY(error) : cg_view_status(view, error);
    if (status == CG_OK && !write(user, text.data, text.length))
        status = CG_FAIL(error, CG_WRITE_FAILED, "the corrections could not be written in full");
    cg_buffer_free(&text);
    return status;
}

typedef struct {
    const char *words[MOST_WORDS + 1];
    bool is_iri[MOST_WORDS + 1];
    size_t count;
} line_words;

/* The mark that closes a word which opens with `first`; word processors curl their quotes. */
static int32_t closing_mark(int32_t first)
{
    static const int32_t pairs[][2] = {
        {'<', '>'}, {'"', '"'}, {'\'', '\''}, {0x201C, 0x201D}, {0x2018, 0x2019}};
    for (size_t i = 0; i < CG_COUNT(pairs); i++)
        if (first == pairs[i][0])
            return pairs[i][1];
    return 0;
}

/* What follows a backslash: "u" and four hexadecimal digits, or a character as itself. */
static int32_t take_escape(cg_span *rest)
{
    char digits[5] = "";
    if (rest->length > 4 && rest->data[0] == 'u')
        memcpy(digits, rest->data + 1, 4);
    if (strspn(digits, "0123456789abcdefABCDEF") != 4)
        return cg_text_take(rest);
    *rest = cg_span_from(*rest, 5);
    return (int32_t)strtol(digits, NULL, 16);
}

/* False if a quote is left open. */
static bool take_word(cg_span *rest, cg_buffer *word)
{
    cg_span inside = *rest;
    const int32_t closing = closing_mark(cg_text_take(&inside));
    if (closing)
        *rest = inside;
    while (rest->length) {
        const int32_t character = cg_text_take(rest);
        if (closing ? character == closing : character == ' ' || character == '\t')
            return true;
        cg_text_put(word, character == '\\' && rest->length ? take_escape(rest) : character);
    }
    return !closing;
}

static cg_status split(cg_span line, cg_arena *arena, line_words *out, cg_error *error)
{
    cg_buffer word = {0};
    bool sound = true;
    for (line = cg_text_trim(line);
         sound && line.length && line.data[0] != '#' && out->count <= MOST_WORDS;
         line = cg_text_trim(line)) {
        cg_buffer_truncate(&word, 0);
        out->is_iri[out->count] = line.data[0] == '<';
        sound = take_word(&line, &word) && cg_text_valid(cg_buffer_view(&word));
        out->words[out->count++] = cg_arena_copy(arena, cg_buffer_view(&word));
    }
    arena->failed |= word.failed;
    cg_buffer_free(&word);
    if (arena->failed)
        return CG_FAIL_MEMORY(error);
    return sound ? CG_OK
                 : CG_FAIL(error, CG_BAD_INPUT,
                           "a quote or a bracket is not closed, or an escape is no character");
}

/* A saved line needs no look-up, and so holds for things that the cache does not have yet. */
static bool is_exact(const line_words *line, const cg_correction *words)
{
    if (words->relation && cg_correction_field(cg_span_of(words->relation)) != CG_FIELD_COUNT)
        return line->is_iri[1] && words->object &&
               cg_correction_date(words->action, cg_span_of(words->object), &(cg_day){0});
    for (size_t i = 1; i < line->count; i++)
        if (!line->is_iri[i] || !line->words[i][0])
            return false;
    return true;
}

static cg_status read_line(cg_cache *cache, cg_span text, cg_correction_list *list, cg_error *error)
{
    static const size_t counts[] = {4, 4, 3, 2};
    line_words line = {0};
    CG_TRY(split(text, &list->text, &line, error));
    if (!line.count)
        return CG_OK;
    cg_correction words = {.action = CG_CORRECT_REMOVE, .subject = line.words[1]};
    while (words.action <= CG_CORRECT_HIDE &&
           strcasecmp(line.words[0], cg_correction_verb(words.action)) != 0)
        words.action++;
    if (words.action > CG_CORRECT_HIDE || line.count != counts[words.action - CG_CORRECT_REMOVE])
        return CG_FAIL(error, CG_BAD_INPUT,
                       "expected 'remove A RELATION B', 'add A RELATION B', 'same A B' or 'hide "
                       "A', with quotes round what has spaces, or # before a comment");
    words.relation = line.count == 4 ? line.words[2] : NULL;
    words.object = line.count > 2 ? line.words[line.count - 1] : NULL;
    if (list->records.count >= CG_MAX_CORRECTIONS)
        return CG_FAIL(error, CG_LIMIT, "a cache holds at most %d corrections", CG_MAX_CORRECTIONS);
    if (!is_exact(&line, &words))
        return cg_correction_resolve(cache, &words, list, error);
    cg_correction_list_add(list, (cg_correction_record){.action = words.action,
                                                        .subject = cg_span_of(words.subject),
                                                        .predicate = cg_span_of(words.relation),
                                                        .object = cg_span_of(words.object)});
    return CG_OK;
}

static cg_status read_lines(cg_cache *cache, const char *path, cg_span text,
                            cg_correction_list *list, cg_error *error)
{
    for (size_t number = 1; text.length; number++) {
        size_t length = 0;
        while (length < text.length && text.data[length] != '\n' && text.data[length] != '\r')
            length++;
        cg_status status = read_line(cache, (cg_span){text.data, length}, list, error);
        if (status == CG_OK)
            status = cg_check_cancel(&cache->monitor, error);
        if (status != CG_OK && error && status != CG_NO_MEMORY)
            cg_error_set(error, status, "%s, line %zu: %s\nNo correction was made.", path, number,
                         error->message);
        CG_TRY(status);
        text = cg_span_from(text, length);
        text = cg_span_from(text, cg_span_starts(text, cg_span_of("\r\n")) ? 2 : text.length > 0);
    }
    return CG_OK;
}

/* Text that is no kind of Unicode is taken for Windows-1252. */
static cg_status decode(cg_span bytes, cg_buffer *out, cg_error *error)
{
    const cg_encoding encoding = cg_encoding_detect(bytes);
    bytes = cg_span_from(bytes, encoding.mark);
    if (encoding.unit > 1)
        cg_encoding_decode(out, bytes, encoding, true);
    else if (cg_text_valid(bytes))
        cg_buffer_span(out, bytes);
    else
        for (size_t i = 0; i < bytes.length; i++) {
            const int32_t character = cg_encoding_windows((unsigned char)bytes.data[i]);
            cg_text_put(out, character < 0 ? '?' : character);
        }
    CG_TRY(cg_buffer_status(out, error));
    return cg_text_valid(cg_buffer_view(out))
               ? CG_OK
               : CG_FAIL(error, CG_BAD_INPUT, "the corrections are not text; save them as UTF-8");
}

cg_status cg_corrections_load(cg_cache *cache, const char *path, cg_document **out, cg_error *error)
{
    CG_CACHE_ENTER(cache, error);
    cg_buffer bytes = {0};
    cg_buffer text = {0};
    cg_correction_list list = {0};
    cg_status status = cg_file_read(path, LARGEST_FILE, &bytes, error);
    if (status == CG_OK)
        status = decode(cg_buffer_view(&bytes), &text, error);
    if (status == CG_OK)
        status = read_lines(cache, path, cg_buffer_view(&text), &list, error);
    if (status == CG_OK && (list.records.count || list.text.failed))
        status = cg_corrections_store(cache, &list, error);
    if (status == CG_OK)
        status = cg_corrections_report(cache, &list, out, error);
    cg_correction_list_free(&list);
    cg_buffer_free(&bytes);
    cg_buffer_free(&text);
    return status;
}
