#include "queries/people.h"

#include <math.h>

#include "base/map.h"
#include "base/monitor.h"
#include "base/text.h"
#include "language/stem.h"
#include "queries/entity.h"
#include "queries/paths/closeness.h"

enum {
    NODES_BETWEEN_POLLS = 1 << 14,
    FEWEST_SUSPECTS = 3,
    FEWEST_FACTS = 3,
    CLOSE_TIE = 28,   /* the most that a link of a victim's circle may weigh, in tenths */
    MOST_SHARING = 30 /* a work that more people share makes no circle of them */
};

typedef struct {
    cg_node node;
    size_t fame;
} person;

typedef struct {
    cg_view *view;
    const cg_people_query *query;
    cg_buffer stems; /* of the query's words */
    uint32_t all_words;
    cg_map matches; /* by node: a bit for each word that its label has, above a bit for "known" */
    cg_link_array facts;
    CG_ARRAY(person) people;
    cg_arena scratch;
    cg_buffer label_stems;
    bool failed;
} census;

static uint32_t words_in_label(census *c, cg_node node)
{
    uint32_t *known = cg_map_put(&c->matches, node);
    c->failed |= !known;
    if (!known || *known)
        return known ? *known >> 1 : 0;
    cg_arena_reset(&c->scratch);
    cg_buffer_truncate(&c->label_stems, 0);
    cg_stem_words(&c->label_stems, cg_span_of(cg_entity_label(c->view, node, &c->scratch)));
    c->failed |= c->scratch.failed || c->label_stems.failed;
    *known = 1;
    uint32_t bit = 2;
    for (const char *stem = cg_buffer_string(&c->stems); *stem;
         stem = strchr(stem, ' ') + 1, bit <<= 1)
        if (cg_text_has_word(cg_buffer_string(&c->label_stems),
                             (cg_span){stem, strcspn(stem, " ")}))
            *known |= bit;
    return *known >> 1;
}

static bool describes_people(cg_kind kind)
{
    return kind == CG_KIND_CONCEPT || kind == CG_KIND_OCCUPATION || kind == CG_KIND_CATEGORY;
}

static uint32_t words_in_types(census *c, cg_node node)
{
    uint32_t words = 0;
    for (cg_links run = {0}; cg_snapshot_next_links(cg_view_snapshot(c->view), node, &run);)
        for (size_t i = 0; i < run.count; i++)
            if (!cg_link_incoming(run.items[i]) &&
                cg_view_meaning(c->view, cg_link_predicate(run.items[i])).fields &
                    1U << CG_FIELD_TYPE)
                words |= words_in_label(c, run.items[i].node);
    return words;
}

static bool has_words(census *c, cg_node node)
{
    uint32_t words = words_in_types(c, node);
    if (words != c->all_words)
        cg_view_facts(c->view, node, &c->facts);
    for (size_t i = 0; words != c->all_words && i < c->facts.count; i++)
        if (describes_people(cg_entity_kind(c->view, c->facts.items[i].node)))
            words |= words_in_label(c, c->facts.items[i].node);
    return words == c->all_words;
}

static bool is_dead(census *c, cg_node node)
{
    cg_arena_reset(&c->scratch);
    const cg_entity entity = cg_entity_read(c->view, node, &c->scratch);
    c->failed |= c->scratch.failed;
    return cg_entity_is_dead(c->view, &entity);
}

static bool could_be_suspect(census *c, cg_node node, cg_life victim)
{
    return cg_entity_kind(c->view, node) == CG_KIND_PERSON &&
           cg_lives_overlap(victim, cg_life_of(c->view, node)) &&
           cg_view_all_links(c->view, node).count >= FEWEST_FACTS && is_dead(c, node);
}

typedef struct {
    cg_node victim;
    cg_life life;
    cg_node members[FEWEST_SUSPECTS];
    size_t count;
} circle;

/* Meets those who are closely tied to `node` and, from the victim, those who share a small thing.
 */
static void meet_close_ties(census *c, circle *met, cg_node node)
{
    const cg_links links = cg_view_links(c->view, node);
    const bool is_victim = node == met->victim;
    for (size_t i = 0; i < links.count && met->count < FEWEST_SUSPECTS &&
                       (is_victim || links.count <= MOST_SHARING);
         i++) {
        const cg_node other = links.items[i].node;
        size_t at = 0;
        while (at < met->count && met->members[at] != other)
            at++;
        if (at < met->count || other == met->victim ||
            cg_link_cost(cg_view_profile(c->view), links.items[i]) > CLOSE_TIE)
            continue;
        if (could_be_suspect(c, other, met->life))
            met->members[met->count++] = other;
        else if (is_victim && cg_entity_kind(c->view, other) != CG_KIND_PERSON)
            meet_close_ties(c, met, other);
    }
}

static bool makes_good_victim(census *c, cg_node node)
{
    if (!is_dead(c, node) || cg_view_marked(c->view, node, CG_MARK_VIOLENT_DEATH) ||
        cg_view_marked(c->view, node, CG_MARK_NOTORIOUS))
        return false;
    circle met = {.victim = node, .life = cg_life_of(c->view, node)};
    meet_close_ties(c, &met, node);
    return met.count == FEWEST_SUSPECTS;
}

static bool is_wanted(census *c, cg_node node)
{
    const cg_people_query *query = c->query;
    if (cg_entity_kind(c->view, node) != CG_KIND_PERSON || cg_view_target(c->view, node) != node ||
        cg_entity_hidden_as(c->view, node))
        return false;
    if (query->era.known) {
        const cg_life life = cg_life_of(c->view, node);
        if (!life.known || !cg_lives_overlap(life, query->era))
            return false;
    }
    return (!c->all_words || has_words(c, node)) && (!query->victims || makes_good_victim(c, node));
}

static cg_status read_words(census *c, cg_error *error)
{
    size_t count = 0;
    cg_stem_words(&c->stems, cg_span_of(c->query->text));
    CG_TRY(cg_buffer_status(&c->stems, error));
    for (size_t i = 0; i < c->stems.length; i++)
        count += c->stems.data[i] == ' ';
    if (count > CG_MOST_PEOPLE_WORDS || (!count && cg_text_trim(cg_span_of(c->query->text)).length))
        return CG_FAIL(error, CG_BAD_INPUT, "give 1 to %d words, such as 'German physicists'",
                       CG_MOST_PEOPLE_WORDS);
    c->all_words = (1U << count) - 1;
    return CG_OK;
}

static int by_label(const void *left, const void *right)
{
    return (int)((const cg_link *)left)->label - (int)((const cg_link *)right)->label;
}

/* The sum, over the relations, of the square root of the number of facts. So a life with many sides
 * beats the hundred credits of a record producer, and the hundred categories of a long article.
 * A fact counts for more when it is another article that names the person. */
static size_t fame_of(census *c, cg_node node)
{
    size_t fame = 0;
    cg_view_facts(c->view, node, &c->facts);
    CG_SORT(&c->facts, by_label);
    for (size_t first = 0, end = 0; first < c->facts.count; first = end) {
        while (end < c->facts.count && c->facts.items[end].label == c->facts.items[first].label)
            end++;
        const bool is_cited = cg_link_incoming(c->facts.items[first]);
        fame += (size_t)((is_cited ? 400 : 100) * sqrt((double)(end - first)));
    }
    return fame;
}

static cg_status take_census(census *c, cg_error *error)
{
    const uint64_t nodes = cg_snapshot_totals(cg_view_snapshot(c->view)).nodes;
    CG_TRY(read_words(c, error));
    for (cg_node node = 0; node < nodes && !c->failed; node++) {
        if (node % NODES_BETWEEN_POLLS == 0) {
            cg_report_progress(c->query->monitor, (cg_progress){"reading", node, nodes, NULL});
            CG_TRY(cg_check_cancel(c->query->monitor, error));
            cg_view_trim(c->view);
        }
        const size_t fame = is_wanted(c, node) ? 1 + fame_of(c, node) : 0;
        if (fame && !CG_PUSH(&c->people, (person){node, fame}))
            c->failed = true;
    }
    return c->failed ? CG_FAIL_MEMORY(error) : cg_view_status(c->view, error);
}

static int by_fame(const void *left, const void *right, void *snapshot)
{
    const person *a = left;
    const person *b = right;
    if (a->fame != b->fame)
        return a->fame > b->fame ? -1 : 1;
    return cg_snapshot_compare(snapshot, a->node, b->node);
}

cg_status cg_select_people(cg_view *view, const cg_people_query *query, cg_node_array *out,
                           size_t *total, cg_error *error)
{
    census c = {.view = view, .query = query};
    cg_status status = take_census(&c, error);
    if (status == CG_OK && c.people.count)
        qsort_r(c.people.items, c.people.count, sizeof(person), by_fame, cg_view_snapshot(view));
    for (size_t i = 0; status == CG_OK && i < c.people.count && i < query->limit; i++)
        status = CG_PUSH(out, c.people.items[i].node) ? CG_OK : CG_FAIL_MEMORY(error);
    *total = c.people.count;
    cg_buffer_free(&c.stems);
    cg_buffer_free(&c.label_stems);
    cg_map_free(&c.matches);
    cg_arena_free(&c.scratch);
    free(c.facts.items);
    free(c.people.items);
    return status;
}
