#include "plots/world/places.h"

#include <math.h>

#include "queries/names/resolve.h"

enum {
    CITY_REACH = 60, /* kilometres from a city within which its buildings stand */
    MOST_HOPS = 2
};

bool cg_places_near(const cg_entity *a, const cg_entity *b, double kilometres)
{
    const double degree = 111.2;
    const double north = (a->latitude - b->latitude) * degree;
    if (!a->located || !b->located || fabs(north) > kilometres)
        return false;
    const double east = (a->longitude - b->longitude) * degree * cos(a->latitude * M_PI / 180);
    return north * north + east * east < kilometres * kilometres;
}

bool cg_names_city(const char *name, const char *city)
{
    return memmem(name, strlen(name), city, strcspn(city, ",")) != NULL;
}

/* Coordinates overrule a link that puts a thing in a city far away. */
static bool could_lie_in(cg_plot_context *context, cg_node node, cg_node city)
{
    const cg_entity *inner = &cg_record_of(context, node)->entity;
    const cg_entity *outer = &cg_record_of(context, city)->entity;
    return !inner->located || !outer->located || cg_places_near(inner, outer, CITY_REACH);
}

/* The best-known city that the node has in this role; but rather one with coordinates, and for
 * "Leiden University" rather Leiden. */
static cg_node city_in_role(cg_plot_context *context, cg_node node, const char *role)
{
    const cg_links facts = cg_record_facts(context, node);
    const bool is_within = strcmp(role, "within") == 0;
    cg_node found = CG_NO_ID;
    int best = -1;
    for (size_t i = 0; i < facts.count; i++) {
        const cg_node city = facts.items[i].node;
        if (!cg_has_role(cg_relation_of(context, facts.items[i]), role) ||
            cg_kind_of(context, city) != CG_KIND_CITY || !cg_is_available(context, city) ||
            (is_within && !could_lie_in(context, node, city)))
            continue;
        const cg_plot_record *record = cg_record_of(context, city);
        const bool is_named =
            is_within && cg_names_city(cg_record_of(context, node)->name, record->name);
        const int fit = 2 * is_named + record->entity.located;
        if (fit > best) {
            found = city;
            best = fit;
        }
    }
    return found;
}

/* "University of Vienna" and "Trinity College, Cambridge" say where they are. */
static cg_node city_in_name(cg_plot_context *context, cg_node building)
{
    const char *name = cg_record_of(context, building)->name;
    const char *comma = strstr(name, ", ");
    const char *of = strstr(name, " of ");
    cg_node city = CG_NO_ID;
    if ((!comma && !of) ||
        cg_name_resolve(context->view, comma ? comma + 2 : of + 4, &city, NULL) != CG_OK)
        return CG_NO_ID;
    const bool fits = cg_kind_of(context, city) == CG_KIND_CITY && cg_is_available(context, city) &&
                      could_lie_in(context, building, city);
    return fits ? city : CG_NO_ID;
}

static cg_node city_of_place(cg_plot_context *context, cg_node node, int hops)
{
    const cg_kind kind = cg_kind_of(context, node);
    if (kind == CG_KIND_CITY)
        return node;
    cg_node city = city_in_role(context, node, "capital");
    if (city == CG_NO_ID && kind != CG_KIND_COUNTRY)
        city = city_in_role(context, node, "within");
    if (city == CG_NO_ID && kind == CG_KIND_BUILDING)
        city = city_in_name(context, node);
    const cg_links facts = cg_record_facts(context, node);
    for (size_t i = 0; city == CG_NO_ID && hops > 1 && i < facts.count; i++)
        if (cg_has_role(cg_relation_of(context, facts.items[i]), "within") &&
            cg_kind_of(context, facts.items[i].node) == CG_KIND_BUILDING)
            city = city_of_place(context, facts.items[i].node, hops - 1);
    return city;
}

static const char *const home_roles[] = {"residence", "birth_place", "death_place"};

cg_node cg_home_of(cg_plot_context *context, cg_node person)
{
    cg_node city = CG_NO_ID;
    for (size_t role = 0; city == CG_NO_ID && role < CG_COUNT(home_roles); role++)
        city = city_in_role(context, person, home_roles[role]);
    return city;
}

bool cg_is_at_home(cg_plot_context *context, cg_node person, cg_node city)
{
    const cg_links facts = cg_record_facts(context, person);
    for (size_t i = 0; i < facts.count; i++)
        for (size_t role = 0; facts.items[i].node == city && role < CG_COUNT(home_roles); role++)
            if (cg_has_role(cg_relation_of(context, facts.items[i]), home_roles[role]))
                return true;
    return false;
}

static cg_node city_of_person(cg_plot_context *context, cg_node person)
{
    cg_node city = cg_home_of(context, person);
    const cg_links facts = cg_record_facts(context, person);
    for (size_t i = 0; city == CG_NO_ID && i < facts.count; i++)
        if (cg_kind_of(context, facts.items[i].node) == CG_KIND_BUILDING &&
            !cg_relation_of(context, facts.items[i])->after_death)
            city = city_of_place(context, facts.items[i].node, MOST_HOPS);
    for (size_t role = 0; role < CG_COUNT(home_roles); role++)
        for (size_t i = facts.count; city == CG_NO_ID && i-- > 0;) /* the narrowest first */
            if (cg_has_role(cg_relation_of(context, facts.items[i]), home_roles[role]))
                city = city_of_place(context, facts.items[i].node, MOST_HOPS);
    return city;
}

cg_node cg_city_of(cg_plot_context *context, cg_node node)
{
    if (cg_kind_of(context, node) == CG_KIND_PERSON)
        return city_of_person(context, node);
    return city_of_place(context, node, MOST_HOPS);
}
