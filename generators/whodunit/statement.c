#include "generators/whodunit/statement.h"

static int stated_room(const cg_whodunit *whodunit, int speaker, int turn)
{
    const cg_evening *evening = &whodunit->evening;
    return speaker == whodunit->killer ? evening->claimed_rooms[turn]
                                       : evening->rooms[speaker][turn];
}

static bool is_company(const cg_whodunit *whodunit, int speaker, int person, int turn)
{
    const cg_evening *evening = &whodunit->evening;
    const bool lying = speaker == whodunit->killer && cg_is_lie(whodunit, turn);
    const bool dead = person == CG_VICTIM && turn > evening->death;
    return person != speaker && !lying && !dead &&
           evening->rooms[person][turn] == evening->rooms[speaker][turn];
}

cg_entry cg_statement_entry(const cg_whodunit *whodunit, int speaker, int turn)
{
    const cg_evening *evening = &whodunit->evening;
    cg_entry entry = {.room = stated_room(whodunit, speaker, turn),
                      .finds_body = speaker == evening->finder && turn == evening->found};
    const bool stays = turn > 0 && stated_room(whodunit, speaker, turn - 1) == entry.room;
    for (int person = 0; person < whodunit->cast_count; person++) {
        entry.with[person] = is_company(whodunit, speaker, person, turn);
        if (!stays)
            continue;
        const bool before = is_company(whodunit, speaker, person, turn - 1);
        entry.left[person] = before && !entry.with[person];
        entry.entered[person] = !before && entry.with[person];
    }
    return entry;
}
