/* The store against a plain table of triples, through seeded rounds of adding and dropping. */
#include <stdio.h>

#include "base/random.h"
#include "graph/store_private.h"
#include "graph/verify.h"
#include "graph/writer.h"
#include "tests/support/suite.h"

enum {
    SEEDS = 6,
    ROUNDS = 8,
    HUBS = 3,     /* the subjects */
    OTHERS = 900, /* the objects: with three predicates, a hub's list fills several chunks */
    PREDICATES = 3,
    LITERAL = PREDICATES - 1, /* the predicate whose objects are text */
    LONG_TEXT = 5000          /* longer than a key, and than a page */
};

typedef enum {
    ABSENT,
    FETCHED,
    IMPORTED
} state;

typedef struct {
    unsigned subject;
    unsigned predicate;
    unsigned object;
} fact;

typedef struct {
    cg_profile *profile;
    cg_store *store;
    cg_random random;
    int table[HUBS][PREDICATES][OTHERS];
} model;

static cg_span text_of(char text[LONG_TEXT], char letter, unsigned number)
{
    const int width = number % 97 == 1 ? LONG_TEXT - 8 : 1;
    snprintf(text, LONG_TEXT, "x:%c%0*u", letter, width, number);
    return cg_span_of(text);
}

static unsigned number_in(cg_span text)
{
    unsigned number = 0;
    for (size_t i = 3; i < text.length; i++)
        number = number * 10 + (unsigned)(text.data[i] - '0');
    return number;
}

static void open_model(model *m, uint64_t seed)
{
    cg_error error;
    *m = (model){.random = {seed}};
    ASSERT_OK(cg_profile_load("none", &m->profile, &error));
    ASSERT_OK(cg_store_open(scratch_folder(), NULL, &m->store, &error));
}

static void close_model(model *m)
{
    cg_store_close(m->store);
    cg_profile_free(m->profile);
}

static void add_fact(cg_writer *writer, fact added)
{
    cg_error error;
    char texts[3][LONG_TEXT];
    const cg_triple triple = {
        text_of(texts[0], 'n', added.subject), text_of(texts[1], 'p', added.predicate),
        text_of(texts[2], 'n', added.object), cg_span_of(""), added.predicate == LITERAL};
    ASSERT_OK(cg_writer_add(writer, &triple, 1, &error));
}

static cg_node node_of(cg_snapshot *snapshot, unsigned number)
{
    char text[LONG_TEXT];
    return cg_snapshot_find_node(snapshot, text_of(text, 'n', number));
}

static void forget(model *m, fact dropped)
{
    int *known = &m->table[dropped.subject][dropped.predicate][dropped.object];
    *known = *known == IMPORTED ? IMPORTED : ABSENT;
}

/* Asks to drop about half of a hub's triples; only fetched ones may go. */
static void drop_some(model *m, cg_writer *writer, unsigned hub)
{
    cg_error error;
    cg_snapshot *snapshot = cg_writer_snapshot(writer);
    const cg_node node = node_of(snapshot, hub);
    for (cg_links run = {0}; node != CG_NO_ID && cg_snapshot_next_links(snapshot, node, &run);) {
        for (const cg_link *link = run.items; link < run.items + run.count; link++) {
            if (cg_link_incoming(*link) || cg_random_below(&m->random, 2))
                continue;
            ASSERT_OK(cg_writer_drop_link(writer, node, *link, &error));
            forget(m, (fact){hub, number_in(cg_snapshot_symbol(snapshot, cg_link_predicate(*link))),
                             number_in(cg_snapshot_iri(snapshot, link->node))});
        }
    }
    cg_literal literal;
    for (cg_span rest = cg_snapshot_literals(snapshot, node); cg_literal_take(&rest, &literal);) {
        if (cg_random_below(&m->random, 2)) {
            ASSERT_OK(cg_writer_drop_literal(writer, node, &literal, &error));
            forget(m, (fact){hub, LITERAL, number_in(literal.text)});
        }
    }
}

static void write_round(model *m)
{
    cg_error error;
    cg_writer *writer = NULL;
    cg_writer_options options = {.profile = m->profile};
    options.fetched = cg_random_below(&m->random, 3) > 0;
    options.sort_memory = cg_random_below(&m->random, 2) * 8192; /* so that it sorts on disk */
    ASSERT_OK(cg_writer_open(m->store, &options, &writer, &error));
    if (options.fetched)
        drop_some(m, writer, (unsigned)cg_random_below(&m->random, HUBS));
    for (size_t count = cg_random_below(&m->random, 3000); count; count--) {
        const unsigned drawn = (unsigned)cg_random_below(&m->random, sizeof m->table / sizeof(int));
        const fact added = {drawn % HUBS, drawn / HUBS % PREDICATES, drawn / HUBS / PREDICATES};
        int *known = &m->table[added.subject][added.predicate][added.object];
        *known = options.fetched && *known != IMPORTED ? FETCHED : IMPORTED;
        add_fact(writer, added);
    }
    ASSERT_OK(cg_writer_commit(writer, NULL, &error));
    cg_writer_close(writer);
}

static void read_hub(cg_snapshot *snapshot, cg_node node, int found[PREDICATES][OTHERS])
{
    for (cg_links run = {0}; node != CG_NO_ID && cg_snapshot_next_links(snapshot, node, &run);) {
        for (const cg_link *link = run.items; link < run.items + run.count; link++) {
            const cg_span predicate = cg_snapshot_symbol(snapshot, cg_link_predicate(*link));
            if (!cg_link_incoming(*link))
                found[number_in(predicate)][number_in(cg_snapshot_iri(snapshot, link->node))] +=
                    link->label & CG_LINK_FETCHED ? FETCHED : IMPORTED;
        }
    }
    cg_literal literal;
    for (cg_span rest = cg_snapshot_literals(snapshot, node); cg_literal_take(&rest, &literal);)
        found[LITERAL][number_in(literal.text)] += literal.fetched ? FETCHED : IMPORTED;
}

static void compare_with_table(const model *m)
{
    cg_error error;
    cg_snapshot *snapshot = NULL;
    ASSERT_OK(cg_snapshot_open(m->store, &snapshot, &error));
    for (unsigned hub = 0; hub < HUBS; hub++) {
        int found[PREDICATES][OTHERS] = {0};
        read_hub(snapshot, node_of(snapshot, hub), found);
        ck_assert_mem_eq(found, m->table[hub], sizeof found);
    }
    ASSERT_OK(cg_snapshot_verify(snapshot, m->profile, &error));
    cg_snapshot_close(snapshot);
}

START_TEST(holds_what_was_added_and_not_dropped)
{
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        model m;
        open_model(&m, seed);
        for (int round = 0; round < ROUNDS; round++) {
            write_round(&m);
            compare_with_table(&m);
        }
        close_model(&m);
    }
}
END_TEST

START_TEST(a_writer_that_does_not_commit_changes_nothing)
{
    cg_error error;
    cg_writer *writer = NULL;
    model m;
    open_model(&m, 1);
    write_round(&m);
    ASSERT_OK(cg_writer_open(m.store, &(cg_writer_options){.profile = m.profile}, &writer, &error));
    for (unsigned object = 0; object < OTHERS; object++)
        add_fact(writer, (fact){0, 0, object});
    cg_writer_close(writer);
    compare_with_table(&m);
    close_model(&m);
}
END_TEST

/* Takes the last entry off a table's last record or, in a table of numbers, changes the last. */
static void change_last_record(void *user, cg_snapshot *snapshot)
{
    const cg_table table = *(const cg_table *)user;
    cg_span key = {0};
    cg_span value = {0};
    cg_buffer copy = {0};
    ck_assert(cg_txn_move(&snapshot->txn, table, MDB_LAST, &key, &value));
    cg_buffer_span(&copy, key);
    cg_buffer_span(&copy, value);
    if (table == CG_TABLE_RANKS || table == CG_TABLE_TRAITS || table == CG_TABLE_NODES)
        copy.data[copy.length - 1] ^= 0x40;
    else if (value.length > sizeof(cg_link))
        copy.length -= sizeof(cg_link);
    else
        copy.data[key.length] ^= 1;
    cg_txn_put(&snapshot->txn, table, (cg_span){copy.data, key.length},
               cg_span_from(cg_buffer_view(&copy), key.length), false);
    cg_buffer_free(&copy);
}

/* The checksums are right afterwards, as they would be after a fault of the writer's. */
static void damage(cg_store *store, cg_table table)
{
    cg_error error;
    ASSERT_OK(cg_store_lock(store, &error));
    ASSERT_OK(
        cg_store_commit(store, (cg_store_change){change_last_record, &table, 1, false}, &error));
    cg_store_unlock(store);
}

START_TEST(verify_finds_damage_in_each_table)
{
    static const cg_table tables[] = {CG_TABLE_NODES, CG_TABLE_NODE_INDEX, CG_TABLE_SYMBOL_INDEX,
                                      CG_TABLE_LINKS, CG_TABLE_LITERALS,   CG_TABLE_NAMES,
                                      CG_TABLE_RANKS, CG_TABLE_TRAITS};
    for (size_t i = 0; i < CG_COUNT(tables); i++) {
        cg_error error;
        cg_snapshot *snapshot = NULL;
        model m;
        open_model(&m, 1);
        write_round(&m);
        compare_with_table(&m);
        damage(m.store, tables[i]);
        ASSERT_OK(cg_snapshot_open(m.store, &snapshot, &error));
        ck_assert_msg(cg_snapshot_verify(snapshot, m.profile, &error) == CG_NO_RESULT, "table %d",
                      (int)tables[i]);
        cg_snapshot_close(snapshot);
        close_model(&m);
    }
}
END_TEST

TEST_MAIN("store", holds_what_was_added_and_not_dropped,
          a_writer_that_does_not_commit_changes_nothing, verify_finds_damage_in_each_table)
