#include "tests/support/multigraph.h"

#include <stdio.h>

#include "graph/writer.h"
#include "tests/support/suite.h"

typedef struct {
    char text[16];
} name;

static name name_of(char letter, unsigned number)
{
    name made;
    snprintf(made.text, sizeof made.text, "x:%c%u", letter, number);
    return made;
}

static unsigned number_in(cg_span iri)
{
    return (unsigned)strtoul(iri.data + 3, NULL, 10);
}

static unsigned below(cg_random *random, size_t bound)
{
    return (unsigned)cg_random_below(random, bound);
}

void add_edge(multigraph *graph, edge added)
{
    for (size_t i = 0; i < graph->edge_count; i++)
        if (memcmp(&graph->edges[i], &added, sizeof added) == 0)
            return;
    graph->edges[graph->edge_count++] = added;
}

multigraph random_multigraph(cg_random *random, unsigned nodes, size_t edges)
{
    multigraph graph = {.node_count = nodes};
    const unsigned predicates = 1 + below(random, MOST_PREDICATES);
    const unsigned hub = below(random, (size_t)nodes * 2); /* half the graphs have none */
    for (size_t i = 0; i < edges; i++) {
        edge next = {0};
        next.subject = below(random, nodes);
        next.object = hub < nodes && below(random, 3) == 0 ? hub : below(random, nodes);
        if (graph.edge_count && below(random, 5) == 0)
            next = graph.edges[below(random, graph.edge_count)];
        if (below(random, 2))
            next = (edge){next.object, 0, next.subject};
        next.predicate = below(random, predicates);
        add_edge(&graph, next);
    }
    return graph;
}

static void write_edge(cg_writer *writer, edge link)
{
    cg_error error;
    const name names[] = {name_of('n', link.subject), name_of('p', link.predicate),
                          name_of('n', link.object)};
    const cg_triple triple = {.subject = cg_span_of(names[0].text),
                              .predicate = cg_span_of(names[1].text),
                              .object = cg_span_of(names[2].text)};
    ASSERT_OK(cg_writer_add(writer, &triple, 1, &error));
}

stored_graph store_multigraph(const multigraph *graph, cg_random *random)
{
    cg_error error;
    stored_graph stored = {0};
    cg_writer *writer = NULL;
    ASSERT_OK(cg_profile_load("none", &stored.profile, &error));
    ASSERT_OK(cg_store_open_temporary(NULL, &stored.store, &error));
    ASSERT_OK(cg_writer_open(stored.store, &(cg_writer_options){.profile = stored.profile}, &writer,
                             &error));
    for (multigraph rest = *graph; rest.edge_count;) {
        edge *drawn = &rest.edges[below(random, rest.edge_count)];
        write_edge(writer, *drawn);
        *drawn = rest.edges[--rest.edge_count];
    }
    for (unsigned node = 0; node < graph->node_count; node++)
        write_edge(writer, (edge){node, MOST_PREDICATES, node}); /* so that every node exists */
    ASSERT_OK(cg_writer_commit(writer, NULL, &error));
    cg_writer_close(writer);
    ASSERT_OK(cg_view_open(stored.store, stored.profile, false, &stored.view, &error));
    for (unsigned node = 0; node < graph->node_count; node++) {
        const name iri = name_of('n', node);
        stored.nodes[node] =
            cg_snapshot_find_node(cg_view_snapshot(stored.view), cg_span_of(iri.text));
    }
    return stored;
}

void close_stored_graph(stored_graph *stored)
{
    cg_view_close(stored->view);
    cg_store_close(stored->store);
    cg_profile_free(stored->profile);
}

unsigned number_of_node(const stored_graph *stored, cg_node node)
{
    return number_in(cg_snapshot_iri(cg_view_snapshot(stored->view), node));
}

edge edge_of_step(const stored_graph *stored, cg_node from, cg_link step)
{
    const cg_stored_triple triple = cg_view_triple(stored->view, from, step);
    const cg_span predicate = cg_snapshot_symbol(cg_view_snapshot(stored->view), triple.predicate);
    return (edge){number_of_node(stored, triple.subject), number_in(predicate),
                  number_of_node(stored, triple.object)};
}
