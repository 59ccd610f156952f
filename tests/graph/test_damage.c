/* Flips bits in the parts of a store that steer a search, which no checksum covers. Each read must
 * then give the right answer or fail; finding nothing is a wrong answer too. */
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "base/random.h"
#include "graph/store_private.h"
#include "graph/verify.h"
#include "graph/writer.h"
#include "tests/support/suite.h"

enum {
    NODES = 600,
    COMMITS = 3,
    TRIALS = 400, /* DAMAGE_TRIALS in the environment overrides it */
    PAGE = 4096
};

static cg_span iri_of(char text[32], size_t number)
{
    snprintf(text, 32, "x:%zu", number * 7919);
    return cg_span_of(text);
}

/* Node 0 is a hub, and every third node has no literals. */
static void fill(const char *folder, const cg_profile *profile)
{
    cg_error error;
    cg_store *store = NULL;
    ASSERT_OK(cg_store_open(folder, NULL, &store, &error));
    for (size_t commit = 0; commit < COMMITS; commit++) {
        cg_writer *writer = NULL;
        ASSERT_OK(cg_writer_open(store, &(cg_writer_options){.profile = profile}, &writer, &error));
        for (size_t node = commit; node < NODES; node += COMMITS) {
            char texts[3][32];
            const cg_span subject = iri_of(texts[0], node);
            const cg_triple triples[] = {
                {subject, cg_span_of("x:p"), iri_of(texts[1], 0), {0}, false},
                {subject, cg_span_of("x:q"), iri_of(texts[2], node * node % NODES), {0}, false},
                {subject, cg_span_of("x:name"), subject, cg_span_of(""), true}};
            ASSERT_OK(cg_writer_add(writer, triples, node % 3 ? 3 : 2, &error));
        }
        ASSERT_OK(cg_writer_commit(writer, NULL, &error));
        cg_writer_close(writer);
    }
    cg_store_close(store);
}

static uint64_t read_node(cg_snapshot *snapshot, size_t number)
{
    char text[32];
    const cg_node node = cg_snapshot_find_node(snapshot, iri_of(text, number));
    if (node == CG_NO_ID)
        return 0;
    uint64_t hash = node + cg_snapshot_rank(snapshot, node);
    hash = cg_scramble(hash) + cg_span_hash(cg_snapshot_literals(snapshot, node));
    for (cg_links run = {0}; cg_snapshot_next_links(snapshot, node, &run);)
        hash = cg_scramble(hash) +
               cg_span_hash((cg_span){(const char *)run.items, run.count * sizeof *run.items});
    return hash;
}

/* Each node is asked for as if it were the first, so that one failure hides no later lie. Says
 * whether any read failed. */
static bool read_all(cg_snapshot *snapshot, uint64_t answers[NODES], bool recording)
{
    bool failed = false;
    for (size_t number = 0; number < NODES; number++) {
        const uint64_t answer = read_node(snapshot, number);
        if (recording)
            answers[number] = answer;
        else if (!snapshot->txn.failure && answer != answers[number])
            ck_abort_msg("a wrong answer for node %zu", number);
        failed |= snapshot->txn.failure != 0;
        snapshot->txn.failure = 0;
        for (cg_table table = 0; table < CG_TABLE_COUNT; table++)
            snapshot->txn.readers[table].damaged = false;
    }
    return failed;
}

/* Says whether the damage was found. */
static bool try_store(const char *folder, const cg_profile *profile, uint64_t answers[NODES],
                      bool recording)
{
    cg_store *store = NULL;
    cg_snapshot *snapshot = NULL;
    bool found = cg_store_open(folder, NULL, &store, NULL) != CG_OK ||
                 cg_snapshot_open(store, &snapshot, NULL) != CG_OK;
    if (!found) {
        const bool read_failed = read_all(snapshot, answers, recording);
        found = cg_snapshot_verify(snapshot, profile, NULL) != CG_OK;
        ck_assert(found || !read_failed);
    }
    cg_snapshot_close(snapshot);
    cg_store_close(store);
    return found;
}

/* A byte of a page's header and offsets, or of a node's header and key. */
static off_t draw_byte(int file, cg_random *random)
{
    uint16_t page[PAGE / 2];
    const size_t start = cg_random_below(random, (size_t)lseek(file, 0, SEEK_END) / PAGE) * PAGE;
    ck_assert_int_eq(pread(file, page, PAGE, (off_t)start), PAGE);
    const size_t lower = page[offsetof(cg_page, lower) / 2];
    if (lower <= sizeof(cg_page) || lower >= PAGE)
        return (off_t)(start + cg_random_below(random, sizeof(cg_header)));
    const size_t byte = cg_random_below(random, lower);
    const bool in_node = byte >= sizeof(cg_page) && cg_random_below(random, 2);
    return (off_t)(start +
                   (in_node ? (page[byte / 2] + cg_random_below(random, 12)) % PAGE : byte));
}

static void flip(int file, off_t byte, size_t bit)
{
    unsigned char value = 0;
    ck_assert_int_eq(pread(file, &value, 1, byte), 1);
    value ^= (unsigned char)(1U << bit);
    ck_assert_int_eq(pwrite(file, &value, 1, byte), 1);
}

START_TEST(a_read_is_right_or_fails)
{
    cg_error error;
    cg_profile *profile = NULL;
    static uint64_t answers[NODES];
    const char *folder = scratch_folder();
    ASSERT_OK(cg_profile_load("none", &profile, &error));
    fill(folder, profile);
    ck_assert(!try_store(folder, profile, answers, true));
    ck_assert_int_eq(chdir(folder), 0);
    const int file = open(CG_DATA_FILE, O_RDWR | O_CLOEXEC);
    const char *given = getenv("DAMAGE_TRIALS");
    const size_t trials = given ? strtoul(given, NULL, 10) : TRIALS;
    size_t found = 0;
    for (size_t seed = 0; seed < trials; seed++) {
        cg_random random = {seed};
        const off_t byte = draw_byte(file, &random);
        const size_t bit = cg_random_below(&random, 8);
        flip(file, byte, bit);
        found += try_store(folder, profile, answers, false);
        flip(file, byte, bit);
    }
    printf("%zu of %zu flips were found; the others changed no answer\n", found, trials);
    ck_assert_uint_gt(found, trials / 4);
    close(file);
    cg_profile_free(profile);
}
END_TEST

TEST_MAIN("damage", a_read_is_right_or_fails)
