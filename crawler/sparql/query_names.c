/* The queries that find things by name. */
#include "base/text.h"
#include "crawler/sparql/query.h"

enum {
    NAMES_SCANNED = 500000,
    NAMESAKES = 200
};

/* The predicates of labels, and with `aliases` those of other names too. */
static void add_predicates(cg_buffer *out, const cg_scope *scope, bool aliases)
{
    cg_buffer_text(out, "VALUES ?p { ");
    cg_scope_write_members(out, scope, CG_SCOPE_LABELS, ' ');
    cg_buffer_char(out, ' ');
    if (aliases)
        cg_scope_write_members(out, scope, CG_SCOPE_ALIASES, ' ');
    cg_buffer_text(out, " }");
}

static void add_in_each_language(cg_buffer *out, const cg_scope *scope, cg_span text)
{
    json_t *languages = json_object_get(scope, CG_SCOPE_LANGUAGES);
    for (void *at = json_object_iter(languages); at; at = json_object_iter_next(languages, at)) {
        cg_sparql_string(out, text);
        cg_buffer_format(out, "@%s ", json_object_iter_key(at));
    }
    cg_sparql_string(out, text);
    cg_buffer_char(out, ' ');
}

/* As typed, with a capital for each word, and all in capitals. */
static void add_exact(cg_buffer *out, const cg_scope *scope, cg_span text)
{
    cg_buffer title = {0};
    cg_buffer upper = {0};
    for (size_t i = 0; i < text.length; i++) {
        const char letter = text.data[i];
        const char capital = (char)(letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter);
        cg_buffer_char(&title, (char)(i == 0 || text.data[i - 1] == ' ' ? capital : letter));
        cg_buffer_char(&upper, capital);
    }
    add_predicates(out, scope, true);
    cg_buffer_text(out, " VALUES ?y { ");
    add_in_each_language(out, scope, text);
    if (!cg_span_equal(cg_buffer_view(&title), text))
        add_in_each_language(out, scope, cg_buffer_view(&title));
    if (!cg_span_equal(cg_buffer_view(&upper), cg_buffer_view(&title)))
        add_in_each_language(out, scope, cg_buffer_view(&upper));
    cg_buffer_text(out, "} ?x ?p ?y");
    out->failed |= title.failed || upper.failed;
    cg_buffer_free(&title);
    cg_buffer_free(&upper);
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
static void add_scan(cg_buffer *out, const cg_scope *scope, cg_span text, cg_lookup how)
{
    cg_buffer_text(out, "{ { SELECT ?x ?y WHERE { ");
    add_predicates(out, scope, false);
    cg_buffer_format(out, " ?x ?p ?y } LIMIT %d }\n  FILTER(", NAMES_SCANNED);
    cg_scope_write_test(out, "LANG(?y)", scope, CG_SCOPE_LANGUAGES);
    cg_buffer_text(out, " && REGEX(STR(?y), ");
    add_regex(out, "^", text, how);
    cg_buffer_format(out, ")) }\nUNION { { SELECT DISTINCT ?x WHERE { ?x a ?type } LIMIT %d }\n",
                     NAMES_SCANNED);
    cg_buffer_text(out, "  FILTER(REGEX(STR(?x), ");
    add_regex(out, "[/#]", text, how);
    cg_buffer_text(out, ")) }");
}

void cg_sparql_lookup(cg_buffer *out, const cg_scope *scope, cg_span text, cg_lookup how)
{
    cg_buffer_text(out, "SELECT DISTINCT ?x WHERE {\n");
    if (how == CG_LOOKUP_EXACT)
        add_exact(out, scope, text);
    else
        add_scan(out, scope, text, how);
    cg_buffer_format(out, "\n  FILTER(isIRI(?x))\n} LIMIT %d", NAMESAKES);
}
