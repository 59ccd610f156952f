/* cg_find_network and cg_merge_pairs. */
#include "cluegraph/network.h"

#include "base/options.h"
#include "cache/fetch/fetch.h"
#include "language/english.h"
#include "queries/entity.h"
#include "queries/network.h"
#include "service/paths.h"

enum {
    DEFAULT_NODES = 60,
    DEFAULT_ROUTE_LINKS = 6,
    FETCHED_ROUTE_LINKS = 4
};

typedef struct {
    cg_cache *cache;
    cg_filter filter;
    cg_path_query query;
    cg_node_array given;
    cg_network network;
    cg_node_array gaps;
} question;

static void free_question(question *q)
{
    free(q->filter.avoid.items);
    free(q->given.items);
    free(q->gaps.items);
    cg_network_free(&q->network);
}

static bool holds(const cg_node_array *nodes, cg_node node)
{
    for (size_t i = 0; i < nodes->count; i++)
        if (nodes->items[i] == node)
            return true;
    return false;
}

static json_t *nodes_json(cg_view *view, const cg_node_array *nodes, const cg_map *given)
{
    json_t *list = json_array();
    for (size_t i = 0; list && i < nodes->count; i++) {
        json_t *node = cg_node_json(view, nodes->items[i]);
        if (cg_map_get(given, nodes->items[i]))
            cg_json_put(&node, "given", json_true());
        cg_json_push(&list, node);
    }
    return list;
}

static json_t *iri_json(cg_view *view, cg_node node)
{
    return json_string_nocheck(cg_snapshot_iri(cg_view_snapshot(view), node).data);
}

/* It runs from the stored triple's subject to its object. */
static json_t *link_json(cg_view *view, cg_network_link link)
{
    cg_stored_triple triple = cg_view_triple(view, link.from, link.step);
    if (!triple.forward)
        link = (cg_network_link){link.step.node, cg_link_mirror(link.from, link.step)};
    json_t *json = json_pack("{so so}", "from", iri_json(view, link.from), "to",
                             iri_json(view, link.step.node));
    triple.forward = true;
    const bool whole = json_object_update_new(json, cg_link_json(view, link.step, triple)) == 0;
    triple.forward = false;
    json_t *reverse = cg_link_json(view, cg_link_mirror(link.from, link.step), triple);
    if (!json_object_get(reverse,
                         "reverse_phrase")) /* which it has if its own phrase reads badly */
        cg_json_put(&json, "reverse_phrase", json_incref(json_object_get(reverse, "phrase")));
    json_decref(reverse);
    json_object_del(json, "forward");
    return cg_json_keep_if(whole, json);
}

static bool put_graph(json_t *root, cg_view *view, const question *q)
{
    const cg_network *network = &q->network;
    cg_map given = {0};
    json_t *links = json_array();
    json_t *unjoined = json_array();
    bool whole = true;
    for (size_t i = 0; whole && i < q->given.count; i++)
        whole = cg_map_put(&given, q->given.items[i]) != NULL;
    for (size_t i = 0; links && i < network->links.count; i++)
        cg_json_push(&links, link_json(view, network->links.items[i]));
    for (size_t i = 0; unjoined && i < network->unjoined.count; i++)
        cg_json_push(&unjoined, iri_json(view, network->unjoined.items[i]));
    whole = cg_json_set(root, "nodes", nodes_json(view, &network->nodes, &given)) && whole;
    whole = cg_json_set(root, "links", links) && whole;
    cg_map_free(&given);
    return cg_json_set(root, "unjoined", unjoined) && whole &&
           cg_json_set(root, "left_out", json_integer((json_int_t)network->left_out));
}

static cg_status write_network(const question *q, cg_view *view, const char *title,
                               cg_document **out, cg_error *error)
{
    const cg_cache *cache = q->cache;
    cg_data_age imported;
    CG_TRY(cg_import_age(cache, view, &imported, error));
    json_t *root =
        json_pack("{ss si ss}", "format", "cluegraph-network", "version", 1, "title", title);
    const bool whole =
        put_graph(root, view, q) && cg_put_completeness(root, view, &q->gaps) &&
        cg_json_set(root, "profile", json_string(cache->profile->name)) &&
        cg_put_data_age(root, cache, view, q->given.items, q->given.count, imported) &&
        cg_json_set(root, "credits", cg_credits_json(cache));
    return cg_finish_result(view, cg_json_keep_if(whole, root), out, error);
}

static cg_status read_options(question *q, size_t name_count, const cg_network_options *options,
                              cg_error *error)
{
    cg_network_options given;
    const unsigned deepest = name_count > 1 ? CG_MAX_EDGES : CG_MAX_NETWORK_DEPTH;
    CG_TRY(cg_options_read(&given, sizeof given, options, error));
    if (!name_count || name_count > CG_MAX_NETWORK_NAMES)
        return CG_FAIL(error, name_count ? CG_LIMIT : CG_BAD_INPUT,
                       "a network takes 1 to %d names; for more, merge pairs with 'path --pairs "
                       "FILE -o all.graphml'",
                       CG_MAX_NETWORK_NAMES);
    if (given.depth > deepest)
        return CG_FAIL(error, CG_BAD_INPUT, "--depth goes up to %u for %s", deepest,
                       name_count > 1 ? "several names" : "one name");
    if (given.limit == 1 || given.limit > CG_MAX_NETWORK_NODES)
        return CG_FAIL(error, CG_BAD_INPUT, "--limit is from 2 to %d", CG_MAX_NETWORK_NODES);
    q->query = (cg_path_query){.max_edges = name_count > 1 ? DEFAULT_ROUTE_LINKS : 1,
                               .top = given.limit ? given.limit : DEFAULT_NODES,
                               .monitor = &q->cache->monitor};
    q->query.max_edges = given.depth ? given.depth : q->query.max_edges;
    return cg_filter_read(q->cache, given.filters, &q->filter, error);
}

static cg_status read_names(question *q, cg_strings names, cg_error *error)
{
    for (size_t i = 0; i < names.count; i++) {
        cg_node node = CG_NO_ID;
        CG_TRY(cg_fetch_name(q->cache, names.items[i], &node, error));
        if (holds(&q->given, node) || holds(&q->filter.avoid, node))
            return CG_FAIL(error, CG_BAD_INPUT, "'%.200s' is %s; name it once", names.items[i],
                           holds(&q->given, node) ? "the same as an earlier name"
                                                  : "also given to --avoid");
        if (!CG_PUSH(&q->given, node))
            return CG_FAIL_MEMORY(error);
    }
    return CG_OK;
}

/* The search between two of the given nodes, by the pair's place in a square table. */
static bool pair_query(const question *q, size_t index, cg_path_query *query)
{
    *query = q->query;
    query->from = q->given.items[index / q->given.count];
    query->to = q->given.items[index % q->given.count];
    query->avoid = q->filter.avoid.items;
    query->avoid_count = q->filter.avoid.count;
    if (query->max_edges > FETCHED_ROUTE_LINKS)
        query->max_edges = FETCHED_ROUTE_LINKS;
    return index / q->given.count < index % q->given.count;
}

static cg_status search(question *q, cg_view **view, cg_error *error)
{
    cg_finder *finder = NULL;
    CG_TRY(cg_filter_view(q->cache, &q->filter, view, &finder, error));
    for (size_t i = 0; i < q->given.count; i++)
        q->given.items[i] = cg_view_target(*view, q->given.items[i]);
    cg_search_scope scope = {q->cache, *view, &q->filter, .known_only = false};
    cg_path_query query = q->query;
    query.from = q->given.items[0];
    cg_scope_query(&scope, &query);
    cg_network_free(&q->network);
    return q->given.count == 1
               ? cg_network_circle(*view, &query, &q->network, error)
               : cg_network_join(*view, finder, &query, &q->given, &q->network, error);
}

/* What is fetched can change the network, and so what it needs. */
static cg_status fetch_and_search(question *q, cg_view **view, cg_error *error)
{
    cg_path_query query;
    for (size_t i = 0; i < q->given.count * q->given.count; i++)
        if (pair_query(q, i, &query))
            CG_TRY(cg_fetch_for_paths(q->cache, &query, &q->filter, error));
    for (bool settled = false; !settled;) {
        CG_TRY(search(q, view, error));
        const uint64_t fetched = cg_fetch_added(q->cache);
        CG_TRY(cg_fetch_for_links(q->cache, q->network.read.items, q->network.read.count,
                                  &q->filter, error));
        CG_TRY(cg_fetch_details(q->cache, q->network.nodes.items, q->network.nodes.count, error));
        settled = cg_fetch_added(q->cache) == fetched;
    }
    return cg_filter_view(q->cache, &q->filter, view, NULL, error);
}

static cg_status find_gaps(question *q, cg_view *view, cg_error *error)
{
    cg_node_array gaps = {0};
    cg_path_query query;
    cg_status status = cg_fetch_link_gaps(q->cache, view, q->network.read.items,
                                          q->network.read.count, &gaps, error);
    for (size_t i = 0; status == CG_OK && i < q->given.count * q->given.count; i++)
        if (pair_query(q, i, &query))
            status = cg_fetch_gaps(q->cache, view, &query, &gaps, error);
    cg_network distinct = {0};
    for (size_t i = 0; status == CG_OK && i < gaps.count; i++)
        status = cg_network_add_node(&distinct, gaps.items[i]) ? CG_OK : CG_FAIL_MEMORY(error);
    q->gaps = distinct.nodes;
    cg_map_free(&distinct.places);
    free(gaps.items);
    return status;
}

static const char *title_of(cg_view *view, const cg_node_array *given, cg_arena *arena)
{
    const char *title = given->count == 1 ? "The circle of " : "What joins ";
    for (size_t i = 0; i < given->count; i++)
        title = cg_arena_format(arena, "%s%s%s", title, cg_prose_separator(i, given->count),
                                cg_entity_label(view, given->items[i], arena));
    return title;
}

static cg_status answer(question *q, cg_strings names, const cg_network_options *options,
                        cg_document **out, cg_error *error)
{
    cg_view *view = NULL;
    CG_TRY(read_options(q, names.count, options, error));
    CG_TRY(read_names(q, names, error));
    CG_TRY(fetch_and_search(q, &view, error));
    CG_TRY(find_gaps(q, view, error));
    cg_arena arena = {0};
    const char *title = title_of(view, &q->given, &arena);
    const cg_status status =
        arena.failed ? CG_FAIL_MEMORY(error) : write_network(q, view, title, out, error);
    cg_arena_free(&arena);
    return status;
}

cg_status cg_find_network(cg_cache *cache, const char *const *names, size_t name_count,
                          const cg_network_options *options, cg_document **out, cg_error *error)
{
    *out = NULL;
    CG_CACHE_ENTER(cache, error);
    question q = {.cache = cache};
    const cg_status status = answer(&q, (cg_strings){names, name_count}, options, out, error);
    free_question(&q);
    return status;
}

/* A batch's results, gathered as each pair is answered. They are read back into nodes and links
 * afterwards, since the batch's threads have views of their own. */
typedef struct {
    cg_pair_fn receive;
    void *user;
    json_t *steps; /* each as [from, to, relation, phrase], under its own text as a key */
    json_t *ends;  /* IRIs, as keys */
    json_t *gaps;
    cg_status failure;
} merger;

static const char *iri_of(const json_t *node)
{
    return cg_json_text(node, "iri");
}

static bool gather_routes(merger *m, const json_t *routes)
{
    cg_buffer key = {0};
    bool whole = true;
    for (size_t i = 0; whole && i < json_array_size(routes); i++) {
        const json_t *nodes = json_object_get(json_array_get(routes, i), "nodes");
        const json_t *links = json_object_get(json_array_get(routes, i), "links");
        for (size_t at = 0; whole && at < json_array_size(links); at++) {
            const json_t *link = json_array_get(links, at);
            json_t *step = json_pack("[ssss]", iri_of(json_array_get(nodes, at)),
                                     iri_of(json_array_get(nodes, at + 1)),
                                     cg_json_text(link, "predicate"), cg_json_text(link, "phrase"));
            cg_buffer_truncate(&key, 0);
            cg_json_write(&key, step, true);
            whole = cg_json_set(m->steps, cg_buffer_string(&key), step) && !key.failed;
        }
    }
    cg_buffer_free(&key);
    return whole;
}

static bool gather(void *user, size_t index, const cg_document *result, const cg_error *failure)
{
    merger *m = user;
    const json_t *root = result ? result->root : NULL;
    const json_t *gaps = json_object_get(root, "incomplete_nodes");
    bool whole =
        !root || (cg_json_set(m->ends, iri_of(json_object_get(root, "from")), json_true()) &&
                  cg_json_set(m->ends, iri_of(json_object_get(root, "to")), json_true()) &&
                  gather_routes(m, json_object_get(root, "closest")) &&
                  gather_routes(m, json_object_get(root, "paths")));
    for (size_t i = 0; whole && i < json_array_size(gaps); i++)
        whole = cg_json_set(m->gaps, iri_of(json_array_get(gaps, i)), json_true());
    if (!whole || json_object_size(m->steps) > CG_MAX_MERGED_LINKS)
        m->failure = whole ? CG_LIMIT : CG_NO_MEMORY;
    return m->failure == CG_OK && (!m->receive || m->receive(m->user, index, result, failure));
}

static cg_node node_named(cg_view *view, const char *iri)
{
    return cg_snapshot_find_node(cg_view_snapshot(view), cg_span_of(iri));
}

static bool read_nodes(cg_view *view, json_t *iris, cg_node_array *nodes)
{
    for (void *at = json_object_iter(iris); at; at = json_object_iter_next(iris, at)) {
        const cg_node node = node_named(view, json_object_iter_key(at));
        if (node != CG_NO_ID && !CG_PUSH(nodes, node))
            return false;
    }
    return true;
}

static bool read_step(cg_view *view, const json_t *step, cg_network *network)
{
    const cg_node from = node_named(view, json_string_value(json_array_get(step, 0)));
    const cg_node to = node_named(view, json_string_value(json_array_get(step, 1)));
    const cg_links parallel =
        from == CG_NO_ID ? (cg_links){0} : cg_links_to(cg_view_links(view, from), to);
    bool whole = true;
    for (size_t i = 0; whole && i < parallel.count; i++) {
        json_t *link =
            cg_link_json(view, parallel.items[i], cg_view_triple(view, from, parallel.items[i]));
        const bool is_it =
            json_equal(json_object_get(link, "predicate"), json_array_get(step, 2)) &&
            json_equal(json_object_get(link, "phrase"), json_array_get(step, 3));
        whole = link && (!is_it || cg_network_add_link(network, from, parallel.items[i]));
        json_decref(link);
    }
    return whole;
}

static cg_status write_merged(question *q, const merger *m, cg_document **out, cg_error *error)
{
    cg_view *view = NULL;
    CG_TRY(cg_cache_view(q->cache, &view, NULL, error));
    bool whole = read_nodes(view, m->ends, &q->given) && read_nodes(view, m->gaps, &q->gaps);
    for (void *at = json_object_iter(m->steps); whole && at;
         at = json_object_iter_next(m->steps, at))
        whole = read_step(view, json_object_iter_value(at), &q->network);
    for (size_t i = 0; whole && i < q->given.count; i++)
        whole = cg_network_add_node(&q->network, q->given.items[i]);
    return whole ? write_network(q, view, "The routes between the pairs of a list", out, error)
                 : CG_FAIL_MEMORY(error);
}

cg_status cg_merge_pairs(cg_cache *cache, const cg_pair *pairs, size_t pair_count,
                         const cg_path_options *options, cg_pair_fn receive, void *user,
                         cg_document **out, cg_error *error)
{
    *out = NULL;
    CG_CACHE_ENTER(cache, error);
    question q = {.cache = cache};
    merger m = {receive, user, json_object(), json_object(), json_object(), CG_OK};
    cg_status status = cg_find_pairs(cache, pairs, pair_count, options, gather, &m, error);
    if (m.failure == CG_LIMIT)
        status = CG_FAIL(error, CG_LIMIT,
                         "one graph holds up to %d links; give fewer pairs, or a lower --top",
                         CG_MAX_MERGED_LINKS);
    else if (m.failure != CG_OK)
        status = CG_FAIL_MEMORY(error);
    if (status == CG_OK)
        status = write_merged(&q, &m, out, error);
    json_decref(m.steps);
    json_decref(m.ends);
    json_decref(m.gaps);
    free_question(&q);
    return status;
}
