/* The plot's victim and suspects, and staff to fill a small party. */
#include "generators/common.h"
#include "generators/whodunit/case.h"

enum {
    FULL_PARTY = 6
};

static cg_character *add(cg_whodunit *whodunit, const char *name)
{
    const char *taken[CG_MAX_CAST];
    for (int i = 0; i < whodunit->cast_count; i++)
        taken[i] = whodunit->cast[i].name;
    name = cg_distinct_name(&whodunit->arena, name, taken, (size_t)whodunit->cast_count);
    cg_character *character = &whodunit->cast[whodunit->cast_count++];
    *character = (cg_character){.name = name, .description = ""};
    return character;
}

static cg_character *add_real(cg_whodunit *whodunit, const cg_plot_person *person)
{
    cg_character *character = add(whodunit, person->name);
    character->iri = cg_arena_copy(&whodunit->arena, cg_span_of(person->iri));
    character->description = cg_arena_copy(&whodunit->arena, cg_span_of(person->description));
    return character;
}

static void add_suspect(cg_whodunit *whodunit, const cg_plot_person *person)
{
    cg_character *suspect = add_real(whodunit, person);
    suspect->motive = *person->motive
                          ? cg_arena_copy(&whodunit->arena, cg_span_of(person->motive))
                          : cg_arena_format(&whodunit->arena, "%s had a score to settle with %s.",
                                            suspect->name, whodunit->cast[CG_VICTIM].name);
}

cg_status cg_whodunit_cast(cg_whodunit *whodunit, const cg_plot *plot, cg_error *error)
{
    if (plot->kind == CG_PLOT_ADVENTURE)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "a whodunit needs a victim and suspects, and an adventure has none; make "
                       "a plot of the kind mystery or agent");
    if (plot->suspect_count > CG_WHODUNIT_MAX_SUSPECTS)
        return CG_FAIL(error, CG_LIMIT, "the plot has %zu suspects; the limit for a whodunit is %d",
                       plot->suspect_count, CG_WHODUNIT_MAX_SUSPECTS);
    whodunit->suspect_count = (int)plot->suspect_count;
    whodunit->killer = 1 + (int)plot->culprit;
    add_real(whodunit, &plot->focus);
    for (size_t i = 0; i < plot->suspect_count; i++)
        add_suspect(whodunit, &plot->suspects[i]);
    for (int i = 0; i < whodunit->setting.staff_count && whodunit->cast_count < FULL_PARTY; i++)
        add(whodunit, whodunit->setting.staff[i]);
    return whodunit->arena.failed ? CG_FAIL_MEMORY(error) : CG_OK;
}
