/* The real people who may be witnesses, or wrong answers to a riddle. */
#include "plots/puzzle/riddles.h"

enum {
    ENOUGH = 44,
    FEW = 12,
    CONTACTS_EACH = 3,
    FEWEST_FACTS = 2,
    MOST_LINKS = 5000 /* of a node whose people are looked through */
};

static bool add_helper(cg_game *game, cg_helpers *helpers, cg_node node)
{
    cg_plot_context *context = game->context;
    if (helpers->count == CG_MAX_HELPERS || cg_are_twins(context, node, game->circle->centre) ||
        cg_is_among(helpers->nodes, helpers->count, node) || !cg_may_help(context, node) ||
        cg_attributes_size(context, node) < (context->profile->own_data ? 1 : FEWEST_FACTS))
        return false;
    for (size_t i = 0; i < game->suspect_count; i++)
        if (cg_are_twins(context, node, game->suspects[i]))
            return false;
    for (size_t i = 0; i < helpers->count; i++)
        if (cg_are_twins(context, node, helpers->nodes[i]))
            return false;
    helpers->nodes[helpers->count++] = node;
    return true;
}

static int by_fame(const void *left, const void *right, void *user)
{
    cg_plot_context *context = user;
    const cg_node a = *(const cg_node *)left;
    const cg_node b = *(const cg_node *)right;
    const size_t fame = cg_entity_link_count(context->view, a);
    const size_t other = cg_entity_link_count(context->view, b);
    if (fame != other)
        return fame > other ? -1 : 1;
    return cg_snapshot_compare(cg_view_snapshot(context->view), a, b);
}

/* The best known of those who are linked to a node, and are not of another time. */
static void add_contacts(cg_game *game, cg_helpers *helpers, cg_node node)
{
    cg_plot_context *context = game->context;
    const cg_links links = cg_attributes_of(context, node)->neighbours;
    cg_node_array contacts = {0};
    for (size_t i = 0; i < links.count; i += cg_links_bundle(links, i).count)
        if (cg_kind_of(context, links.items[i].node) == CG_KIND_PERSON &&
            cg_circle_time(context, game->circle, links.items[i].node) != CG_OTHER_TIME)
            cg_plot_context_require(context, CG_PUSH(&contacts, links.items[i].node));
    if (contacts.count)
        qsort_r(contacts.items, contacts.count, sizeof(cg_node), by_fame, context);
    for (size_t i = 0, added = 0; i < contacts.count && added < CONTACTS_EACH; i++)
        added += add_helper(game, helpers, contacts.items[i]);
    free(contacts.items);
}

static void add_contacts_of_fact(cg_game *game, cg_helpers *helpers, cg_node value)
{
    if (cg_record_of(game->context, value)->fame <= MOST_LINKS &&
        cg_is_available(game->context, value))
        add_contacts(game, helpers, value);
}

/* Those who share a fact with a person. The filters on relations choose suspects, not helpers. */
static void add_peers(cg_game *game, cg_helpers *helpers, cg_node person)
{
    const cg_links facts = cg_record_facts(game->context, person);
    for (size_t i = 0; i < facts.count && helpers->count < 2 * (size_t)FEW; i++)
        add_contacts_of_fact(game, helpers, facts.items[i].node);
}

static void add_circle(cg_game *game, cg_helpers *helpers, cg_time time, size_t enough)
{
    const cg_circle *circle = game->circle;
    for (size_t i = 0; i < circle->people.count && helpers->count < enough; i++)
        if (circle->people.items[i].time == time)
            add_helper(game, helpers, circle->people.items[i].node);
}

void cg_helpers_gather(cg_game *game, cg_helpers *helpers)
{
    const size_t enough = game->context->options.minutes > 20 ? CG_MAX_HELPERS : ENOUGH;
    helpers->count = 0;
    for (size_t i = 0; i < game->suspect_count; i++)
        add_contacts(game, helpers, game->suspects[i]);
    add_circle(game, helpers, CG_SAME_TIME, enough);
    add_circle(game, helpers, CG_UNKNOWN_TIME, enough / 2);
    for (size_t i = 0; i < helpers->count && helpers->count < 2 * (size_t)FEW; i++)
        add_contacts(game, helpers, helpers->nodes[i]);
    add_peers(game, helpers, game->circle->centre);
    for (size_t i = 0; i < game->suspect_count; i++)
        add_peers(game, helpers, game->suspects[i]);
    add_circle(game, helpers, CG_OTHER_TIME, FEW);
}

cg_helpers cg_helpers_like(cg_game *game, const cg_helpers *helpers, cg_node person)
{
    cg_helpers wider = *helpers;
    wider.count = wider.count < ENOUGH ? wider.count : ENOUGH;
    const cg_attributes *attributes = cg_attributes_of(game->context, person);
    for (size_t i = 0; i < attributes->count && wider.count < CG_MAX_HELPERS; i++)
        add_contacts_of_fact(game, &wider, attributes->traits[i].step.node);
    return wider;
}
