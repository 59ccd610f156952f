#include "crawler/json/scanner.h"

#include "base/data.h"
#include "crawler/rdf/term.h"

#define LARGEST_ITEM ((size_t)512 << 20)

static void pass(cg_json_scanner *in, size_t length)
{
    in->window = cg_span_from(in->window, length);
    cg_stream_skip(in->stream, length);
}

cg_status cg_json_look(cg_json_scanner *in, char *next)
{
    for (;; pass(in, 1)) {
        if (in->window.length < 3)
            CG_TRY(cg_stream_peek(in->stream, CG_STREAM_STEP, &in->window, in->reader->error));
        *next = (char)(in->window.length ? in->window.data[0] : 0);
        /* Files that were joined end to end have byte-order marks inside. */
        if (*next == '\xEF' && cg_span_starts(in->window, cg_span_of("\xEF\xBB\xBF")))
            pass(in, 2);
        else if (!cg_rdf_is_space(*next))
            return CG_OK;
        in->line += cg_rdf_is_line_end(*next) && !cg_span_starts(in->window, cg_span_of("\r\n"));
    }
}

cg_status cg_json_at_end(cg_json_scanner *in, bool *ended)
{
    char next = 0;
    CG_TRY(cg_json_look(in, &next));
    *ended = !in->window.length;
    return CG_OK;
}

static cg_status unexpected(const cg_json_scanner *in, char found, const char *expected)
{
    if (!found)
        return CG_RDF_FAIL(in->reader, CG_BAD_INPUT, in->line, "%s",
                           "the JSON is cut short; download or copy the file again");
    return CG_RDF_FAIL(in->reader, CG_BAD_INPUT, in->line,
                       "not valid %s: expected %s but found '%c'; mend the file", in->format,
                       expected, found);
}

cg_status cg_json_expect(cg_json_scanner *in, char mark)
{
    char next = 0;
    CG_TRY(cg_json_look(in, &next));
    if (next != mark)
        return unexpected(in, next, (char[]){'\'', mark, '\'', 0});
    pass(in, 1);
    return CG_OK;
}

/* Up to the closing quote or the first byte past a bare value; all of `text` if there is none. */
static size_t scalar_length(cg_span text, bool bare)
{
    size_t at = !bare;
    while (at < text.length && !cg_rdf_is_line_end(text.data[at]) &&
           (bare ? !strchr(" \t\",:{}[]", text.data[at]) : text.data[at] != '"'))
        at += !bare && text.data[at] == '\\' && at + 1 < text.length ? 2 : 1;
    return at;
}

cg_status cg_json_take_scalar(cg_json_scanner *in, cg_arena *arena, cg_json_scalar *out)
{
    char next = 0;
    CG_TRY(cg_json_look(in, &next));
    out->bare = next != '"';
    size_t length = scalar_length(in->window, out->bare);
    for (size_t wanted = CG_STREAM_STEP; length >= in->window.length; wanted *= 2) {
        if (length >= CG_RDF_LONGEST)
            return CG_RDF_TOO_LONG(in->reader, in->line, "a string", "shorten it");
        CG_TRY(cg_stream_peek(in->stream, wanted, &in->window, in->reader->error));
        length = scalar_length(in->window, out->bare);
        if (length >= in->window.length && in->window.length < wanted)
            return unexpected(in, 0, "");
    }
    if (!length)
        return unexpected(in, next, "a string or a number");
    if (!out->bare && in->window.data[length] != '"')
        return CG_RDF_FAIL(in->reader, CG_BAD_INPUT, in->line, "%s; mend the file",
                           cg_rdf_open_literal);
    out->text = cg_span_from((cg_span){in->window.data, length}, !out->bare);
    out->garbled = false;
    if (!memchr(out->text.data, '\\', out->text.length))
        out->text = cg_rdf_join(arena, "", out->text);
    else if ((out->garbled =
                  cg_rdf_unescape(&out->text, CG_RDF_LITERAL_ESCAPES "/", arena) != NULL))
        out->text = cg_span_of("\xFF"); /* which is not UTF-8 either */
    pass(in, length + !out->bare);
    return arena->failed ? CG_FAIL_MEMORY(in->reader->error) : CG_OK;
}

cg_status cg_json_take_each(cg_json_scanner *in, const char brackets[2],
                            cg_status (*take)(void *user), void *user)
{
    char next = 0;
    CG_TRY(cg_json_expect(in, brackets[0]));
    CG_TRY(cg_json_look(in, &next));
    while (next != brackets[1]) {
        CG_TRY(take(user));
        CG_TRY(cg_json_look(in, &next));
        if (next == brackets[1])
            break;
        CG_TRY(cg_json_expect(in, ','));
        CG_TRY(cg_json_look(in, &next));
    }
    return cg_json_expect(in, brackets[1]);
}

cg_status cg_json_check_arena(const cg_json_scanner *in, const cg_arena *arena)
{
    if (arena->failed)
        return CG_FAIL_MEMORY(in->reader->error);
    if (arena->held > LARGEST_ITEM)
        return CG_RDF_FAIL(
            in->reader, CG_LIMIT, in->line,
            "one item needs more than the limit of %zu MiB of memory; make the file a list of "
            "smaller items, in JSON-LD with \"@context\" before \"@graph\"",
            LARGEST_ITEM >> 20);
    return CG_OK;
}

/* An array or an object that is being read. */
typedef struct {
    cg_json_scanner *in;
    cg_arena *arena;
    const cg_json_hook *hook;
    size_t depth;
    cg_json_node *node;
    cg_json_node **end; /* where its next child goes */
} container;

static cg_status take_value(container within, cg_json_node **out);

static cg_status take_child(void *user)
{
    container *parent = user;
    cg_json_scalar key = {.text = {"", 0}};
    if (parent->node->kind == CG_JSON_OBJECT) {
        bool taken = false;
        CG_TRY(cg_json_take_scalar(parent->in, parent->arena, &key));
        if (key.bare)
            return unexpected(parent->in, key.text.data[0], "a key in double quotes");
        CG_TRY(cg_json_expect(parent->in, ':'));
        if (parent->hook)
            CG_TRY(parent->hook->offer(parent->hook->user, parent->node, key.text, &taken));
        if (taken)
            return CG_OK;
    }
    CG_TRY(take_value((container){parent->in, parent->arena, .depth = parent->depth + 1},
                      parent->end));
    (*parent->end)->key = key.text;
    parent->end = &(*parent->end)->next;
    return CG_OK;
}

static cg_status take_leaf(cg_json_scanner *in, cg_arena *arena, cg_json_node *node)
{
    cg_json_scalar scalar;
    CG_TRY(cg_json_take_scalar(in, arena, &scalar));
    node->text = scalar.text;
    if (!scalar.bare)
        node->kind = CG_JSON_STRING;
    else if (cg_json_spells(scalar.text, "true") || cg_json_spells(scalar.text, "false"))
        node->kind = CG_JSON_BOOLEAN;
    else if (cg_rdf_is_digit(scalar.text.data[0]) || scalar.text.data[0] == '-')
        node->kind = CG_JSON_NUMBER;
    else if (!cg_json_spells(scalar.text, "null"))
        return unexpected(in, scalar.text.data[0], "a value");
    return CG_OK;
}

static cg_status take_value(container within, cg_json_node **out)
{
    cg_json_scanner *in = within.in;
    char next = 0;
    CG_TRY(cg_json_look(in, &next));
    cg_json_node *node = *out = CG_NEW(within.arena, cg_json_node, 1);
    if (!node)
        return CG_FAIL_MEMORY(in->reader->error);
    CG_TRY(cg_json_check_arena(in, within.arena));
    *node = (cg_json_node){.line = in->line, .key = {"", 0}, .text = {"", 0}};
    if (next != '{' && next != '[')
        return take_leaf(in, within.arena, node);
    if (within.depth >= CG_RDF_DEEPEST)
        return CG_RDF_FAIL(in->reader, CG_LIMIT, in->line,
                           "brackets are nested past the limit of %d; give the inner nodes ids",
                           CG_RDF_DEEPEST);
    node->kind = next == '{' ? CG_JSON_OBJECT : CG_JSON_ARRAY;
    within.node = node;
    within.end = &node->first;
    return cg_json_take_each(in, next == '{' ? "{}" : "[]", take_child, &within);
}

cg_status cg_json_take_value(cg_json_scanner *in, cg_arena *arena, const cg_json_hook *hook,
                             cg_json_node **out)
{
    return take_value((container){in, arena, .hook = hook}, out);
}

cg_status cg_json_load_data(cg_rdf_reader *reader, const char *name, cg_arena *arena,
                            cg_json_node **out)
{
    cg_stream text = {.drained = true};
    cg_buffer_span(&text.ahead, cg_data(name));
    cg_json_scanner in = {reader, &text, "JSON", .line = 1};
    const cg_status status = cg_json_take_value(&in, arena, NULL, out);
    cg_stream_free(&text);
    return status;
}

const cg_json_node *cg_json_member(const cg_json_node *object, const char *key)
{
    const cg_span wanted = cg_span_of(key);
    CG_JSON_EACH (member, object)
        if (cg_span_equal(member->key, wanted))
            return member;
    return NULL;
}

cg_span cg_json_member_text(const cg_json_node *object, const char *key)
{
    const cg_json_node *member = cg_json_member(object, key);
    return member && member->kind != CG_JSON_NULL ? member->text : cg_span_of("");
}

bool cg_json_has_key(cg_span head, const char *quoted_key)
{
    const size_t length = strlen(quoted_key);
    for (const char *at = NULL; (at = memmem(head.data, head.length, quoted_key, length));) {
        head = cg_span_from(head, (size_t)(at - head.data) + length);
        while (head.length && cg_rdf_is_space(head.data[0]))
            head = cg_span_from(head, 1);
        if (head.length && head.data[0] == ':')
            return true;
    }
    return false;
}
