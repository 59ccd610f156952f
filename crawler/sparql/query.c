#include "crawler/sparql/query.h"

#include <inttypes.h>

#include "base/text.h"

enum {
    LONGEST_IRI = 8192,
    NAMES_SCANNED = 500000,
    NAMESAKES = 200
};

static bool is_letter(char byte)
{
    return (unsigned)(byte | 0x20) - 'a' < 26;
}

static bool is_alphanumeric(char byte)
{
    return is_letter(byte) || (unsigned)byte - '0' < 10;
}

bool cg_sparql_is_iri(cg_span text)
{
    if (!text.length || text.length > LONGEST_IRI || !is_letter(text.data[0]) ||
        !memchr(text.data, ':', text.length))
        return false;
    for (size_t i = 0; i < text.length; i++)
        if ((unsigned char)text.data[i] <= ' ' || strchr("<>\"{}|^`\\", text.data[i]))
            return false;
    return cg_text_valid(text);
}

bool cg_sparql_is_language(cg_span text)
{
    for (size_t i = 1; i < text.length; i++)
        if (!is_alphanumeric(text.data[i]) && (text.data[i] != '-' || text.data[i - 1] == '-'))
            return false;
    return text.length && is_letter(text.data[0]) && text.data[text.length - 1] != '-';
}

/* A parser may expand \u escapes before it reads strings, so that even an escaped backslash could
 * end one. No name needs a backslash or a control character, so they become spaces. */
static void add_string(cg_buffer *out, cg_span text)
{
    cg_buffer_char(out, '"');
    while (text.length) {
        const int32_t character = cg_text_take(&text);
        if (character == '"')
            cg_buffer_char(out, '\\');
        cg_text_put(out, character < ' ' || character == '\\' ? ' ' : character);
    }
    cg_buffer_char(out, '"');
}

static bool is_empty(const cg_scope *scope, const char *set)
{
    return json_object_size(json_object_get(scope, set)) == 0;
}

/* `expression IN (members)`. */
static void add_test(cg_buffer *out, const char *expression, const cg_scope *scope, const char *set)
{
    json_t *members = json_object_get(scope, set);
    const bool languages = strcmp(set, CG_SCOPE_LANGUAGES) == 0;
    if (!languages && is_empty(scope, set)) {
        cg_buffer_text(out, "false");
        return;
    }
    cg_buffer_format(out, "%s IN (%s", expression, languages ? "\"\"" : "");
    const char *comma = languages ? "," : "";
    for (void *at = json_object_iter(members); at; at = json_object_iter_next(members, at)) {
        cg_buffer_format(out, languages ? "%s\"%s\"" : "%s<%s>", comma, json_object_iter_key(at));
        comma = ",";
    }
    cg_buffer_char(out, ')');
}

/* The IF hides the list from Virtuoso's planner, which would look up each node under each predicate
 * and take a hundred times as long. */
static void add_filter(cg_buffer *out, const cg_scope *scope, bool incoming)
{
    cg_buffer_text(out, "  FILTER(IF(");
    add_test(out, "?p", scope, incoming ? CG_SCOPE_INCOMING : CG_SCOPE_OWN);
    cg_buffer_text(out, ", true,");
    if (incoming) {
        cg_buffer_text(out, " false))\n");
        return;
    }
    cg_buffer_text(out, "\n    IF(");
    add_test(out, "?p", scope, CG_SCOPE_TYPED);
    cg_buffer_text(out, ",\n      ");
    add_test(out, "?y", scope, CG_SCOPE_TYPES);
    cg_buffer_text(out, ",\n      ");
    add_test(out, "?p", scope, CG_SCOPE_WORDED);
    cg_buffer_text(out, "\n      && ");
    add_test(out, "LCASE(LANG(?y))", scope, CG_SCOPE_LANGUAGES);
    cg_buffer_text(out, ")))\n");
}

/* Blank nodes are left out: they are on no path, and have no name by which to ask again. The
 * DISTINCT has Virtuoso look the nodes up together, which is ten times as fast. */
static void add_pattern(cg_buffer *out, cg_batch batch)
{
    cg_buffer_text(out, "{\n  { SELECT DISTINCT ?x WHERE { VALUES ?x {");
    for (size_t i = 0; i < batch.count; i++)
        cg_buffer_format(out, " <%.*s>", CG_SPAN_ARGS(batch.requests[i].iri));
    const bool incoming = batch.requests[0].incoming;
    cg_buffer_format(out, " } } }\n  %s FILTER(!isBlank(?y))\n",
                     incoming ? "?y ?p ?x" : "?x ?p ?y");
    if (!cg_scope_is_everything(batch.scope))
        add_filter(out, batch.scope, incoming);
    if (!is_empty(batch.scope, CG_SCOPE_REDIRECTS)) {
        cg_buffer_text(out, "  OPTIONAL { ?y ?r ?t FILTER(");
        add_test(out, "?r", batch.scope, CG_SCOPE_REDIRECTS);
        cg_buffer_text(out, ") }\n");
    }
    cg_buffer_char(out, '}');
}

void cg_sparql_count(cg_buffer *out, cg_batch batch, uint64_t bound)
{
    cg_buffer_text(out, "SELECT ?x (COUNT(*) AS ?n) WHERE ");
    cg_buffer_text(out, bound ? "{ SELECT ?x WHERE " : "");
    add_pattern(out, batch);
    if (bound)
        cg_buffer_format(out, " LIMIT %" PRIu64 " }", bound);
    cg_buffer_text(out, " GROUP BY ?x");
}

void cg_sparql_rows(cg_buffer *out, cg_batch batch, uint64_t limit)
{
    cg_buffer_text(out, "SELECT ?x ?p ?y ?r ?t WHERE ");
    add_pattern(out, batch);
    cg_buffer_format(out, " LIMIT %" PRIu64, limit);
}

/* The key is a hash of the row. OFFSET fails past Virtuoso's sort limit, and a cursor made of the
 * row's own text loses rows there once it is not ASCII. */
void cg_sparql_page(cg_buffer *out, cg_batch batch, cg_span cursor, uint64_t limit)
{
    cg_buffer_text(out, "SELECT ?x ?p ?y ?r ?t ?k WHERE { ");
    add_pattern(out, batch);
    cg_buffer_text(out, "\n  BIND(MD5(CONCAT(STR(?p), \" \", STR(?y), \" \", COALESCE(LANG(?y), "
                        "\"\"), \" \",\n    COALESCE(STR(DATATYPE(?y)), \"\"), \" \", "
                        "COALESCE(STR(?r), \"\"), \" \", COALESCE(STR(?t), \"\"))) AS ?k)\n"
                        "  FILTER(?k > ");
    add_string(out, cursor);
    cg_buffer_format(out, ")\n} ORDER BY ?k LIMIT %" PRIu64, limit);
}

typedef struct {
    const char *const *items;
    size_t count;
} predicates;

static void add_predicates(cg_buffer *out, predicates labels)
{
    cg_buffer_text(out, "VALUES ?p {");
    for (size_t i = 0; i < labels.count; i++)
        if (cg_sparql_is_iri(cg_span_of(labels.items[i])))
            cg_buffer_format(out, " <%s>", labels.items[i]);
    cg_buffer_text(out, " }");
}

static void add_in_each_language(cg_buffer *out, const cg_scope *scope, cg_span text)
{
    json_t *languages = json_object_get(scope, CG_SCOPE_LANGUAGES);
    for (void *at = json_object_iter(languages); at; at = json_object_iter_next(languages, at)) {
        add_string(out, text);
        cg_buffer_format(out, "@%s ", json_object_iter_key(at));
    }
    add_string(out, text);
    cg_buffer_char(out, ' ');
}

static void add_exact(cg_buffer *out, const cg_scope *scope, predicates labels, cg_span text)
{
    cg_buffer capitals = {0};
    for (size_t i = 0; i < text.length; i++) {
        const bool starts_word = is_letter(text.data[i]) && (i == 0 || text.data[i - 1] == ' ');
        cg_buffer_char(&capitals, (char)(starts_word ? text.data[i] & ~0x20 : text.data[i]));
    }
    add_predicates(out, labels);
    cg_buffer_text(out, " VALUES ?y { ");
    add_in_each_language(out, scope, text);
    if (!cg_span_equal(cg_buffer_view(&capitals), text))
        add_in_each_language(out, scope, cg_buffer_view(&capitals));
    cg_buffer_text(out, "} ?x ?p ?y");
    out->failed |= capitals.failed;
    cg_buffer_free(&capitals);
}

/* A pattern in ASCII alone, since some engines match bytes and others characters. It lets through
 * too much rather than too little: any letter may be an accented one. */
static void add_regex(cg_buffer *out, const char *start, cg_span text, cg_lookup how)
{
    static const char punctuation[] = "[ -/:-@_]*";
    cg_buffer folded = {0};
    cg_text_fold(&folded, text);
    cg_buffer_format(out, "\"%s", how == CG_LOOKUP_ALIKE ? start : "");
    for (cg_span rest = cg_buffer_view(&folded); rest.length;) {
        const int32_t character = cg_text_take(&rest);
        if (character < 0x80)
            cg_buffer_format(out, "(%c|[^ -~]{1,3})%s", (char)character, punctuation);
        else
            cg_buffer_format(out, "[^ -~]{1,4}%s", punctuation);
    }
    cg_buffer_format(out, "%s\", \"i\"", how == CG_LOOKUP_ALIKE ? "$" : "");
    out->failed |= folded.failed;
    cg_buffer_free(&folded);
}

/* Things with no label are found by the IRIs of those that have a type. */
static void add_scan(cg_buffer *out, const cg_scope *scope, predicates labels, cg_span text,
                     cg_lookup how)
{
    cg_buffer_text(out, "{ { SELECT ?x ?y WHERE { ");
    add_predicates(out, labels);
    cg_buffer_format(out, " ?x ?p ?y } LIMIT %d }\n  FILTER(", NAMES_SCANNED);
    add_test(out, "LANG(?y)", scope, CG_SCOPE_LANGUAGES);
    cg_buffer_text(out, " && REGEX(STR(?y), ");
    add_regex(out, "^", text, how);
    cg_buffer_format(out, ")) }\nUNION { { SELECT DISTINCT ?x WHERE { ?x a ?type } LIMIT %d }\n",
                     NAMES_SCANNED);
    cg_buffer_text(out, "  FILTER(REGEX(STR(?x), ");
    add_regex(out, "[/#]", text, how);
    cg_buffer_text(out, ")) }");
}

void cg_sparql_lookup(cg_buffer *out, const cg_scope *scope, const char *const *labels,
                      size_t label_count, cg_span text, cg_lookup how)
{
    cg_buffer_text(out, "SELECT DISTINCT ?x WHERE {\n");
    if (how == CG_LOOKUP_EXACT)
        add_exact(out, scope, (predicates){labels, label_count}, text);
    else
        add_scan(out, scope, (predicates){labels, label_count}, text, how);
    cg_buffer_format(out, "\n  FILTER(isIRI(?x))\n} LIMIT %d", NAMESAKES);
}
