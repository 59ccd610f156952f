/* Files that are imported, edited and replaced, and fetches between them, against a table that
 * holds every origin of every triple. */
#include "base/random.h"
#include "graph/verify.h"
#include "graph/writer.h"
#include "tests/support/suite.h"

enum {
    SEEDS = 25,
    ROUNDS = 16,
    NODES = 9,
    FILES = 3,
    ENDPOINT = FILES,
    NAMELESS, /* as an import by format 1 */
    ORIGINS
};

typedef struct {
    unsigned subject;
    unsigned object;
    bool literal;
} fact;

typedef struct {
    cg_profile *profile;
    cg_store *store;
    cg_random random;
    unsigned origins[NODES][NODES][2]; /* a bit for each */
} model;

static unsigned *origins_of(model *m, fact one)
{
    return &m->origins[one.subject][one.object][one.literal];
}

static fact fact_at(unsigned index)
{
    return (fact){index / 2 / NODES, index / 2 % NODES, index % 2};
}

static void add_fact(cg_writer *writer, fact one)
{
    cg_error error;
    const char subject[] = {'x', ':', (char)('0' + one.subject), 0};
    const char object[] = {'x', ':', (char)('0' + one.object), 0};
    const cg_triple triple = {cg_span_of(subject), cg_span_of("x:p"), cg_span_of(object),
                              cg_span_of(""), one.literal};
    ASSERT_OK(cg_writer_add(writer, &triple, 1, &error));
}

/* Early rounds use few nodes, so that different files bring the others. */
static void write_round(model *m, unsigned round)
{
    cg_error error;
    cg_writer *writer = NULL;
    const unsigned origin = (unsigned)cg_random_below(&m->random, ORIGINS);
    const bool replace = origin < FILES && cg_random_below(&m->random, 3);
    const cg_writer_options options = {m->profile, origin == ENDPOINT,
                                       cg_random_below(&m->random, 2) * 512};
    ASSERT_OK(cg_writer_open(m->store, &options, &writer, &error));
    if (origin < FILES)
        cg_writer_set_origin(writer, (cg_span){&"abc"[origin], 1}, replace);
    uint64_t stale = 0;
    for (unsigned index = 0; index < NODES * NODES * 2; index++) {
        const fact one = fact_at(index);
        unsigned *origins = origins_of(m, one);
        if (one.subject <= round + 1 && one.object <= round + 1 &&
            cg_random_below(&m->random, origin == NAMELESS ? 12 : 4) == 0) {
            add_fact(writer, one);
            *origins |= 1U << origin;
        } else if (origin < FILES) {
            stale += *origins == 1U << origin;
            *origins &= replace ? ~(1U << origin) : ~0U;
        }
    }
    ASSERT_OK(cg_writer_commit(writer, NULL, &error));
    ck_assert_uint_eq(cg_writer_stale(writer), stale);
    cg_writer_close(writer);
}

static unsigned digit_of(cg_span text)
{
    return (unsigned)(text.data[2] - '0');
}

static void compare_with_table(model *m)
{
    cg_error error;
    cg_snapshot *snapshot = NULL;
    int found[NODES][NODES][2] = {0}; /* 1: imported; 2: only fetched */
    ASSERT_OK(cg_snapshot_open(m->store, &snapshot, &error));
    for (cg_node node = 0; node < cg_snapshot_totals(snapshot).nodes; node++) {
        const unsigned subject = digit_of(cg_snapshot_iri(snapshot, node));
        for (cg_links run = {0}; cg_snapshot_next_links(snapshot, node, &run);)
            for (const cg_link *link = run.items; link < run.items + run.count; link++)
                if (!cg_link_incoming(*link))
                    found[subject][digit_of(cg_snapshot_iri(snapshot, link->node))][0] =
                        link->label & CG_LINK_FETCHED ? 2 : 1;
        cg_literal literal;
        for (cg_span rest = cg_snapshot_literals(snapshot, node); cg_literal_take(&rest, &literal);)
            found[subject][digit_of(literal.text)][1] = literal.fetched ? 2 : 1;
    }
    for (unsigned index = 0; index < NODES * NODES * 2; index++) {
        const fact one = fact_at(index);
        const unsigned origins = *origins_of(m, one);
        const int expected = origins == 1U << ENDPOINT ? 2 : origins != 0;
        if (found[one.subject][one.object][one.literal] != expected)
            ck_abort_msg("triple %u with the origins %#x is wrong", index, origins);
    }
    ASSERT_OK(cg_snapshot_verify(snapshot, m->profile, &error));
    cg_snapshot_close(snapshot);
}

START_TEST(replacing_drops_what_only_that_file_brought)
{
    cg_error error;
    cg_profile *profile = NULL;
    ASSERT_OK(cg_profile_load("none", &profile, &error));
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        model m = {profile, .random = {seed}};
        ASSERT_OK(cg_store_open_temporary(NULL, &m.store, &error));
        for (unsigned round = 0; round < ROUNDS; round++) {
            write_round(&m, round);
            compare_with_table(&m);
        }
        cg_store_close(m.store);
    }
    cg_profile_free(profile);
}
END_TEST

TEST_MAIN("origins", replacing_drops_what_only_that_file_brought)
