/* How far a link is to be believed.
 *
 * A search for the shortest route seeks errors out, since a wrong link joins people who are
 * otherwise far apart. But an error is seldom made twice. So a link that is stated in two
 * vocabularies, or by both of its ends, is confirmed and has no doubt. Any other has the sum of:
 *
 * - its predicate's doubt;
 * - if its relation has a `habit`, up to HABIT_DOUBT for an end with few links like it: the
 *   director of one film is more often a slip than the director of three. A second such relation
 *   between the same nodes ("directed" and "wrote") leaves only the predicate's doubt, less
 *   SECOND_ROLE_CREDIT;
 * - CALLING_DOUBT for a person who lacks the relation's `calling`, or has its `seldom` one: a
 *   philosopher with a record label has been given somebody else's facts;
 * - under `one_circle`, OUTSIDER_DOUBT if it joins a work to someone who has no other tie to the
 *   people of that work.
 *
 * Confirmed or not, a `one_circle` link between two people who have nobody in common gets
 * STRANGERS_DOUBT. One head of state who "succeeded" another's did so in some minor post, and the
 * sentence misleads. */
#include <math.h>

#include "graph/view/private.h"

enum {
    HABITUAL = 3,
    /* Links of a work, and of any other node, past which some tie is taken for granted. */
    LARGEST_COMPANY = 40,
    LONGEST_COMPARED = 300,
    HABIT_DOUBT = 60,
    SECOND_ROLE_CREDIT = 40,
    CALLING_DOUBT = 180,
    STRANGERS_DOUBT = 140,
    OUTSIDER_DOUBT = 60
};

/* The stored triples that state one step. */
typedef struct {
    bool any;
    bool confirmed;
    bool has_other_role; /* the two ends also have another relation with a habit */
    unsigned doubt;      /* the least of their predicates' */
} statements;

/* Whether a stored link says what a step with this label does. */
static bool states(const cg_view *view, cg_meaning meaning, cg_link stored, cg_link step)
{
    return meaning.relation == (int32_t)cg_link_predicate(step) &&
           (view->profile->relations[meaning.relation].symmetric ||
            (cg_link_incoming(stored) != meaning.inverse) == cg_link_incoming(step));
}

static statements read_statements(cg_view *view, cg_node from, cg_link step)
{
    statements found = {0};
    uint64_t first = 0;
    view->parallels.count = 0;
    cg_snapshot_links_to(view->snapshot, from, step.node, &view->parallels);
    for (size_t i = 0; i < view->parallels.count; i++) {
        const cg_link stored = view->parallels.items[i];
        const cg_meaning meaning =
            cg_predicate_cache_meaning(&view->predicates, cg_link_predicate(stored));
        found.has_other_role |= meaning.relation >= 0 &&
                                meaning.relation != (int32_t)cg_link_predicate(step) &&
                                view->profile->relations[meaning.relation].habit;
        if (!states(view, meaning, stored, step))
            continue;
        const uint64_t witness = (uint64_t)meaning.vocabulary << 1 | cg_link_incoming(stored);
        if (!found.any)
            first = witness;
        found.confirmed |= witness != first;
        found.doubt = found.any && found.doubt < meaning.doubt ? found.doubt : meaning.doubt;
        found.any = true;
    }
    return found;
}

bool cg_view_confirms(cg_view *view, cg_node from, cg_link step)
{
    return read_statements(view, from, step).confirmed;
}

/* Up to HABITUAL, the node's steps that are like `step`. */
static unsigned count_alike(cg_view *view, cg_node node, cg_link step)
{
    const cg_links links = cg_view_all_links(view, node);
    unsigned count = 0;
    for (size_t i = 0; i < links.count && count < HABITUAL; i++)
        count += links.items[i].label == step.label;
    return count;
}

static unsigned habit_doubt(cg_view *view, cg_end end, cg_node from, cg_link step)
{
    const bool is_own = (end == CG_END_OBJECT) == cg_link_incoming(step);
    const unsigned count = is_own ? count_alike(view, from, step)
                                  : count_alike(view, step.node, cg_link_mirror(from, step));
    return HABIT_DOUBT * (HABITUAL - (count ? count : 1)) / (HABITUAL - 1);
}

static bool is_person(cg_view *view, cg_node node)
{
    return cg_traits_kind(cg_view_traits(view, node)) == CG_KIND_PERSON;
}

static bool is_miscast(cg_view *view, const cg_relation *relation, cg_node node)
{
    return is_person(view, node) &&
           ((relation->calling && !cg_view_marked(view, node, (cg_mark)relation->calling)) ||
            (relation->seldom && cg_view_marked(view, node, (cg_mark)relation->seldom)));
}

/* Whether the two have a neighbour of this kind in common, other than `but`. */
static bool share(cg_view *view, cg_node a, cg_node b, cg_kind kind, cg_node but)
{
    const cg_links of_a = cg_view_all_links(view, a);
    const cg_links of_b = cg_view_all_links(view, b);
    const cg_links few = of_a.count < of_b.count ? of_a : of_b;
    const cg_links many = of_a.count < of_b.count ? of_b : of_a;
    if (few.count > LONGEST_COMPARED)
        return true;
    for (size_t i = 0; i < few.count; i++) {
        const cg_node node = few.items[i].node;
        if (node != but && cg_links_to(many, node).count &&
            cg_traits_kind(cg_view_traits(view, node)) == kind)
            return true;
    }
    return false;
}

static bool is_outsider(cg_view *view, cg_node person, cg_node work)
{
    const cg_links company = cg_view_all_links(view, work);
    if (company.count > LARGEST_COMPANY || share(view, person, work, CG_KIND_PERSON, CG_NO_ID))
        return false;
    for (size_t i = 0; i < company.count; i++) {
        const cg_node other = company.items[i].node;
        if (other != person && share(view, person, other, CG_KIND_WORK, work))
            return false;
    }
    return true;
}

static unsigned unconfirmed_doubt(cg_view *view, const cg_relation *relation, cg_node from,
                                  cg_link step)
{
    const statements found = read_statements(view, from, step);
    if (found.confirmed)
        return 0;
    /* With no triple between the two themselves, it is a link of an alias. */
    unsigned doubt = found.any ? found.doubt : relation->doubt;
    if (relation->habit && found.has_other_role)
        return doubt > SECOND_ROLE_CREDIT ? doubt - SECOND_ROLE_CREDIT : 0;
    if (relation->habit)
        doubt += habit_doubt(view, relation->habit, from, step);
    if ((relation->calling || relation->seldom) &&
        (is_miscast(view, relation, from) || is_miscast(view, relation, step.node)))
        doubt += CALLING_DOUBT;
    if (doubt < CG_MOST_DOUBT && relation->one_circle &&
        is_person(view, from) != is_person(view, step.node) &&
        (is_person(view, from) ? is_outsider(view, from, step.node)
                               : is_outsider(view, step.node, from)))
        doubt += OUTSIDER_DOUBT;
    return doubt;
}

unsigned cg_view_doubt(cg_view *view, cg_node from, cg_link step)
{
    if (view->profile->all_links)
        return 0;
    const cg_relation *relation = &view->profile->relations[cg_link_predicate(step)];
    unsigned doubt = 0;
    if (relation->doubt || relation->habit || relation->calling || relation->seldom ||
        relation->one_circle)
        doubt += unconfirmed_doubt(view, relation, from, step);
    if (relation->one_circle && is_person(view, from) && is_person(view, step.node) &&
        !share(view, from, step.node, CG_KIND_PERSON, CG_NO_ID))
        doubt += STRANGERS_DOUBT;
    if (doubt && view->overlay && cg_view_triple(view, from, step).correction)
        return 0;
    const unsigned room = CG_MOST_LINK_COST - (unsigned)lround(10 * relation->weight);
    doubt = doubt < room ? doubt : room;
    return doubt < CG_MOST_DOUBT ? doubt : CG_MOST_DOUBT;
}
