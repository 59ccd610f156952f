/* Reads clingo's answer. A designer's rules can put anything in it, so every number is checked. */
#include <stdlib.h>

#include "generators/whodunit/case.h"

enum {
    UNSET = -1,
    MOST_TERMS = 4
};

/* `kinds` has a letter for each term: p, r and w for ids, and t for a turn. */
static bool match(const cg_whodunit *whodunit, const char *atom, const char *name,
                  const char *kinds, int *values)
{
    const cg_setting *setting = &whodunit->setting;
    if (strncmp(atom, name, strlen(name)) != 0)
        return false;
    const char *at = atom + strlen(name);
    for (size_t i = 0; kinds[i]; i++) {
        const char kind = kinds[i];
        if (*at++ != (i ? ',' : '(') || (kind != 't' && *at++ != kind) || *at < '0' || *at > '9')
            return false;
        char *end = NULL;
        const long value = strtol(at, &end, 10) - (kind == 'r' || kind == 'w');
        const int count = kind == 'p'   ? whodunit->cast_count
                          : kind == 'r' ? setting->room_count
                          : kind == 'w' ? setting->weapon_count
                                        : setting->turn_count;
        if (value < 0 || value >= count)
            return false;
        values[i] = (int)value;
        at = end;
    }
    return *at == ')';
}

static const char *next_atom(const char *atom)
{
    atom += strcspn(atom, " \n");
    return *atom == ' ' ? atom + 1 : NULL;
}

static void read_event(cg_whodunit *whodunit, const char *atom)
{
    cg_evening *evening = &whodunit->evening;
    int terms[MOST_TERMS];
    if (match(whodunit, atom, "at", "prt", terms))
        evening->rooms[terms[0]][terms[2]] = terms[1];
    else if (match(whodunit, atom, "claims", "rt", terms))
        evening->claimed_rooms[terms[1]] = terms[0];
    else if (match(whodunit, atom, "scene", "r", terms))
        evening->scene = terms[0];
    else if (match(whodunit, atom, "death", "t", terms))
        evening->death = terms[0];
    else if (match(whodunit, atom, "used", "w", terms))
        evening->weapon = terms[0];
    else if (match(whodunit, atom, "takes", "t", terms) && terms[0] > evening->weapon_taken)
        evening->weapon_taken = terms[0];
    else if (match(whodunit, atom, "earliest", "t", terms))
        evening->earliest = terms[0];
    else if (match(whodunit, atom, "found", "t", terms))
        evening->found = terms[0];
    else if (match(whodunit, atom, "finder", "p", terms))
        evening->finder = terms[0];
}

/* The plainest reason is the best: the nearest in time, and a sighting of the suspect. */
static int obscurity(cg_clearing clearing, int turn)
{
    return (2 * abs(clearing.turn - turn) + !clearing.too_far) * CG_MAX_CAST + clearing.witness;
}

static void read_clearing(cg_whodunit *whodunit, const char *atom)
{
    cg_evening *evening = &whodunit->evening;
    int terms[MOST_TERMS];
    const bool too_far = match(whodunit, atom, "too_far", "ptpt", terms);
    if (!too_far && !match(whodunit, atom, "too_soon", "ptpt", terms))
        return;
    const int turn = terms[1];
    const cg_clearing clearing = {terms[2], terms[3], too_far};
    if (turn < evening->earliest || turn >= evening->earliest + CG_WINDOW ||
        clearing.turn > evening->found)
        return;
    cg_clearing *kept = &evening->clearings[terms[0]][turn - evening->earliest];
    if (kept->witness == CG_VICTIM || obscurity(clearing, turn) < obscurity(*kept, turn))
        *kept = clearing;
}

static bool is_walk(const cg_whodunit *whodunit, const int *rooms)
{
    for (int turn = 0; turn <= whodunit->evening.found; turn++)
        if (rooms[turn] == UNSET ||
            (turn > 0 && whodunit->setting.distance[rooms[turn - 1]][rooms[turn]] > 1))
            return false;
    return true;
}

static bool is_whole(const cg_whodunit *whodunit)
{
    const cg_evening *evening = &whodunit->evening;
    bool whole = evening->scene != UNSET && evening->weapon != UNSET && evening->finder != UNSET &&
                 evening->weapon_taken != UNSET && evening->weapon_taken < evening->death &&
                 evening->earliest >= CG_LEAD_IN &&
                 evening->earliest + CG_WINDOW <= evening->found &&
                 evening->death < evening->found && is_walk(whodunit, evening->claimed_rooms);
    for (int person = 0; person < whodunit->cast_count; person++) {
        const bool needs_clearing = cg_is_suspect(whodunit, person) && person != whodunit->killer;
        whole = whole && is_walk(whodunit, evening->rooms[person]);
        for (int i = 0; needs_clearing && i < CG_WINDOW; i++)
            whole = whole && evening->clearings[person][i].witness != CG_VICTIM;
    }
    return whole;
}

bool cg_evening_read(cg_whodunit *whodunit, const char *atoms)
{
    cg_evening *evening = &whodunit->evening;
    memset(evening, UNSET, sizeof *evening);
    memset(evening->clearings, 0, sizeof evening->clearings);
    for (const char *atom = atoms; atom; atom = next_atom(atom))
        read_event(whodunit, atom);
    for (const char *atom = atoms; atom; atom = next_atom(atom))
        read_clearing(whodunit, atom);
    return is_whole(whodunit);
}
