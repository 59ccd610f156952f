#include "crawler/sparql/query.h"

#include <inttypes.h>

enum {
    NODES_FOR_SUBSELECT = 64
};

static size_t redirect_count(const cg_scope *scope)
{
    return json_object_size(json_object_get(scope, CG_SCOPE_REDIRECTS));
}

/* Writes `before`, a target's variable and `after`, for each redirect predicate. */
static void add_targets(cg_buffer *out, const cg_scope *scope, const char *before,
                        const char *after)
{
    for (size_t i = 0; i < redirect_count(scope); i++)
        cg_buffer_format(out, "%s?t%zu%s", before, i, after);
}

/* The IF hides the list from Virtuoso's planner, which would look up each node under each predicate
 * and take a hundred times as long. */
static void add_list_filter(cg_buffer *out, const char *variable, const cg_scope *scope,
                            const char *set)
{
    cg_buffer_text(out, " FILTER(IF(");
    cg_scope_write_test(out, variable, scope, set);
    cg_buffer_text(out, ", true, false))\n");
}

static void add_own_filter(cg_buffer *out, const cg_scope *scope)
{
    cg_buffer_text(out, " FILTER(IF(");
    cg_scope_write_test(out, "?p", scope, CG_SCOPE_OWN);
    cg_buffer_text(out, " || ");
    cg_scope_write_test(out, "?p", scope, CG_SCOPE_EXTRA);
    cg_buffer_text(out, ", true,\n  IF(");
    cg_scope_write_test(out, "?p", scope, CG_SCOPE_TYPED);
    cg_buffer_text(out, ", ");
    cg_scope_write_test(out, "?y", scope, CG_SCOPE_TYPES);
    cg_buffer_text(out, " || ");
    cg_scope_write_test(out, "?y", scope, CG_SCOPE_EXTRA_TYPES);
    cg_buffer_text(out, ",\n  ");
    cg_scope_write_test(out, "?p", scope, CG_SCOPE_WORDED);
    cg_buffer_text(out, " && ");
    cg_scope_write_test(out, "LCASE(LANG(?y))", scope, CG_SCOPE_LANGUAGES);
    cg_buffer_text(out, ")))\n");
}

/* Blank nodes are on no path, and have no name by which to ask again. They are wanted only where
 * one stands for an unknown value. */
static void add_blank_filter(cg_buffer *out, const cg_scope *scope, cg_side side)
{
    if (side != CG_SIDE_OWN || cg_scope_is_empty(scope, CG_SCOPE_UNKNOWN)) {
        cg_buffer_text(out, " FILTER(!isBlank(?y))\n");
        return;
    }
    cg_buffer_text(out, " FILTER(IF(isBlank(?y), ");
    cg_scope_write_test(out, "?p", scope, CG_SCOPE_UNKNOWN);
    cg_buffer_text(out, ", true))\n");
}

static void add_filters(cg_buffer *out, cg_query_form form, cg_side side)
{
    add_blank_filter(out, form.scope, side);
    if (side == CG_SIDE_LABELS)
        add_list_filter(out, "?p", form.scope, CG_SCOPE_LABELS);
    else if (cg_scope_is_everything(form.scope) || form.brief)
        return;
    else if (side == CG_SIDE_OWN)
        add_own_filter(out, form.scope);
    else
        add_list_filter(out, "?p", form.scope, CG_SCOPE_INCOMING);
}

static void add_nodes(cg_buffer *out, cg_batch batch)
{
    cg_buffer_text(out, " VALUES ?x {");
    for (size_t i = 0; i < batch.count; i++)
        cg_buffer_format(out, " <%.*s>", CG_SPAN_ARGS(batch.requests[i].iri));
    cg_buffer_text(out, " }\n");
}

/* The plain VALUES binds ?x on every engine. Saying it again under DISTINCT has Virtuoso look many
 * nodes up together, which is five times as fast. */
static void add_triples(cg_buffer *out, cg_batch batch)
{
    const cg_side side = batch.requests[0].side;
    add_nodes(out, batch);
    if (side == CG_SIDE_OWN && batch.count >= NODES_FOR_SUBSELECT && !batch.form.brief) {
        cg_buffer_text(out, " { SELECT DISTINCT ?x WHERE {");
        add_nodes(out, batch);
        cg_buffer_text(out, " } }\n");
    }
    if (side == CG_SIDE_REDIRECTED && batch.form.only_aliases) {
        cg_buffer_text(out, " VALUES ?p { ");
        cg_scope_write_members(out, batch.form.scope, CG_SCOPE_REDIRECTS, ' ');
        cg_buffer_text(out, " }\n");
    }
    cg_buffer_text(out, cg_side_is_incoming(side) ? " ?y ?p ?x" : " ?x ?p ?y");
    add_filters(out, batch.form, side);
}

/* The triples, and where their other ends redirect. */
static void add_rows(cg_buffer *out, cg_batch batch)
{
    const cg_side side = batch.requests[0].side;
    json_t *redirects = json_object_get(batch.form.scope, CG_SCOPE_REDIRECTS);
    size_t number = 0;
    cg_buffer_text(out, "{\n");
    add_triples(out, batch);
    for (void *at = json_object_iter(redirects); at; at = json_object_iter_next(redirects, at))
        cg_buffer_format(out, " OPTIONAL { ?y <%s> ?t%zu }\n", json_object_iter_key(at), number++);
    if (side == CG_SIDE_REDIRECTED) {
        cg_buffer_text(out, " FILTER(");
        add_targets(out, batch.form.scope, "BOUND(", ") || ");
        if (batch.form.variants)
            cg_buffer_format(out, "REGEX(STR(?y), \"%s\"))\n", batch.form.variants);
        else
            cg_buffer_text(out, "false)\n");
    }
    cg_buffer_char(out, '}');
}

void cg_sparql_count(cg_buffer *out, cg_batch batch, uint64_t bound)
{
    cg_buffer_text(out, "SELECT ?x (COUNT(*) AS ?n) WHERE {");
    cg_buffer_text(out, bound ? " SELECT ?x WHERE {\n" : "\n");
    add_triples(out, batch);
    if (bound)
        cg_buffer_format(out, "} LIMIT %" PRIu64 " ", bound);
    cg_buffer_text(out, "} GROUP BY ?x");
}

void cg_sparql_rows(cg_buffer *out, cg_batch batch, uint64_t limit)
{
    cg_buffer_text(out, "SELECT ?x ?p ?y");
    add_targets(out, batch.form.scope, " ", "");
    cg_buffer_text(out, " ?n WHERE { { SELECT (COUNT(*) AS ?n) WHERE ");
    add_rows(out, batch);
    cg_buffer_text(out, " } UNION ");
    add_rows(out, batch);
    cg_buffer_format(out, " } LIMIT %" PRIu64, limit);
}

static void add_page_end(cg_buffer *out, cg_span cursor, uint64_t limit)
{
    cg_buffer_text(out, " FILTER(?k > ");
    cg_sparql_string(out, cursor);
    cg_buffer_format(out, ")\n} ORDER BY ?k LIMIT %" PRIu64, limit);
}

/* The key is a hash of the row. OFFSET fails past Virtuoso's sort limit, and a cursor made of the
 * row's own text loses rows there once it is not ASCII. */
void cg_sparql_page(cg_buffer *out, cg_batch batch, cg_span cursor, uint64_t limit)
{
    cg_buffer_text(out, "SELECT ?x ?p ?y");
    add_targets(out, batch.form.scope, " ", "");
    cg_buffer_text(out, " ?k WHERE { ");
    add_rows(out, batch);
    cg_buffer_text(out, "\n BIND(MD5(CONCAT(STR(?p), \" \", COALESCE(STR(?y), \"\"), \" \", "
                        "COALESCE(LANG(?y), \"\"), \" \",\n  COALESCE(STR(DATATYPE(?y)), \"\")");
    add_targets(out, batch.form.scope, ", \" \", COALESCE(STR(", "), \"\")");
    cg_buffer_text(out, ")) AS ?k)\n");
    add_page_end(out, cursor, limit);
}

static void add_iris(cg_buffer *out, cg_iris iris, const char *separator)
{
    for (size_t i = 0; i < iris.count; i++)
        cg_buffer_format(out, "%s<%.*s>", i ? separator : "", CG_SPAN_ARGS(iris.items[i]));
}

/* The hubs stand in a hidden list. Given as VALUES, they have Virtuoso try every pair of a hub and
 * a partner, which takes thirty times as long. */
void cg_sparql_join(cg_buffer *out, cg_query_form form, cg_join join, cg_span cursor)
{
    cg_buffer_text(out, "SELECT ?y ?k WHERE { { { SELECT DISTINCT ?y WHERE {\n { VALUES ?b { ");
    add_iris(out, join.partners, " ");
    cg_buffer_text(out, " } ?y ?q ?b . ?y ?p ?x }\n UNION { VALUES ?b { ");
    add_iris(out, join.partners, " ");
    cg_buffer_text(out, " } ?b ?q ?y . ?y ?p ?x }\n FILTER(IF(?x IN (");
    add_iris(out, join.hubs, ",");
    cg_buffer_text(out, "), ?x != ?b && isIRI(?y)");
    const bool filters = !cg_scope_is_everything(form.scope) && !form.brief;
    if (filters) {
        cg_buffer_text(out, " && ");
        cg_scope_write_test(out, "?p", form.scope, CG_SCOPE_STEPS);
    }
    cg_buffer_text(out, ", false))\n");
    if (filters)
        add_list_filter(out, "?q", form.scope, CG_SCOPE_STEPS);
    cg_buffer_text(out, " } } BIND(MD5(STR(?y)) AS ?k) }\n"
                        " UNION { BIND(\"" CG_LAST_KEY "\" AS ?k) }");
    add_page_end(out, cursor, CG_MOST_ROWS);
}

void cg_sparql_sharers(cg_buffer *out, const cg_shared_fact *facts, size_t count, size_t limit)
{
    cg_buffer_text(out, "SELECT ?y ?s WHERE { { SELECT ?y (SUM(?w) AS ?s) WHERE {\n"
                        " { SELECT DISTINCT ?y ?x ?w WHERE { VALUES (?x ?p ?w) {");
    for (size_t i = 0; i < count; i++)
        cg_buffer_format(out, " (<%.*s> <%.*s> %u)", CG_SPAN_ARGS(facts[i].node),
                         CG_SPAN_ARGS(facts[i].predicate), facts[i].weight);
    cg_buffer_format(out,
                     " }\n ?y ?p ?x FILTER(isIRI(?y)) } }\n"
                     " } GROUP BY ?y ORDER BY DESC(?s) ?y LIMIT %zu }\n"
                     " UNION { BIND(0 AS ?s) }\n} ORDER BY DESC(?s) ?y",
                     limit);
}
