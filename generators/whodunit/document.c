/* The case as JSON. All that gives the killer away is under "murder" and "solution". */
#include "generators/common.h"
#include "generators/whodunit/statement.h"

static json_t *time_json(const cg_whodunit *whodunit, int turn)
{
    return json_string(cg_setting_clock(&whodunit->setting, turn, false).text);
}

static json_t *setting_json(const cg_setting *setting)
{
    json_t *rooms = json_array();
    json_t *doors = json_array();
    json_t *weapons = json_array();
    for (int a = 0; a < setting->room_count; a++) {
        const cg_room *room = &setting->rooms[a];
        cg_json_push(&rooms, json_pack("{ss s[iiii]}", "name", room->name, "plan", room->plan.x,
                                       room->plan.y, room->plan.width, room->plan.height));
        for (int b = a + 1; b < setting->room_count; b++)
            if (cg_setting_has_door(setting, a, b))
                cg_json_push(&doors, json_pack("[ss]", room->name, setting->rooms[b].name));
    }
    for (const cg_weapon *it = setting->weapons; it < setting->weapons + setting->weapon_count;
         it++)
        cg_json_push(&weapons, json_pack("{ss ss ss}", "name", it->name, "room",
                                         setting->rooms[it->room].name, "mark", it->mark));
    return json_pack("{ss ss si so so so}", "name", setting->name, "start",
                     cg_setting_clock(setting, 0, true).text, "turns", setting->turn_count, "rooms",
                     rooms, "doors", doors, "weapons", weapons);
}

static json_t *cast_json(const cg_whodunit *whodunit)
{
    json_t *cast = json_array();
    for (int i = 0; i < whodunit->cast_count; i++) {
        const cg_character *character = &whodunit->cast[i];
        const char *living_role = cg_is_suspect(whodunit, i) ? "suspect" : "staff";
        cg_json_push(&cast, json_pack("{so ss ss ss* ss*}", "id", json_sprintf("p%d", i), "name",
                                      character->name, "role", i ? living_role : "victim", "iri",
                                      character->iri, "motive", character->motive));
    }
    return cast;
}

static json_t *entry_json(const cg_whodunit *whodunit, int speaker, int turn)
{
    const cg_room *rooms = whodunit->setting.rooms;
    const cg_entry entry = cg_statement_entry(whodunit, speaker, turn);
    json_t *with = json_array();
    json_t *left = json_array();
    json_t *entered = json_array();
    for (int i = 0; i < whodunit->cast_count; i++) {
        const char *name = whodunit->cast[i].name;
        const int *walk = whodunit->evening.rooms[i];
        if (entry.with[i])
            cg_json_push(&with, json_string(name));
        if (entry.left[i])
            cg_json_push(&left, json_pack("{ss ss}", "name", name, "to", rooms[walk[turn]].name));
        if (entry.entered[i])
            cg_json_push(&entered,
                         json_pack("{ss ss}", "name", name, "from", rooms[walk[turn - 1]].name));
    }
    return json_pack("{so ss so so so}", "time", time_json(whodunit, turn), "location",
                     rooms[entry.room].name, "with", with, "left", left, "entered", entered);
}

static json_t *alibis_json(const cg_whodunit *whodunit)
{
    json_t *alibis = json_array();
    for (int speaker = 1; speaker < whodunit->cast_count; speaker++) {
        json_t *entries = json_array();
        for (int turn = 0; turn <= whodunit->evening.found; turn++)
            cg_json_push(&entries, entry_json(whodunit, speaker, turn));
        cg_json_push(&alibis, json_pack("{ss so}", "name", whodunit->cast[speaker].name, "entries",
                                        entries));
    }
    return alibis;
}

static json_t *body_json(const cg_whodunit *whodunit)
{
    const cg_evening *evening = &whodunit->evening;
    return json_pack(
        "{ss ss ss so so so}", "location", whodunit->setting.rooms[evening->scene].name, "mark",
        whodunit->setting.weapons[evening->weapon].mark, "found_by",
        whodunit->cast[evening->finder].name, "found_at", time_json(whodunit, evening->found),
        "earliest", time_json(whodunit, evening->earliest), "latest",
        time_json(whodunit, evening->earliest + CG_WINDOW - 1));
}

static json_t *murder_json(const cg_whodunit *whodunit)
{
    const cg_evening *evening = &whodunit->evening;
    return json_pack("{ss ss ss ss so}", "guilty", whodunit->cast[whodunit->killer].name, "victim",
                     whodunit->cast[CG_VICTIM].name, "weapon",
                     whodunit->setting.weapons[evening->weapon].name, "location",
                     whodunit->setting.rooms[evening->scene].name, "time",
                     time_json(whodunit, evening->death));
}

static json_t *solution_json(const cg_whodunit *whodunit)
{
    const cg_evening *evening = &whodunit->evening;
    json_t *lies = json_array();
    json_t *movements = json_object();
    for (int turn = 0; turn <= evening->found; turn++)
        if (cg_is_lie(whodunit, turn))
            cg_json_push(&lies, time_json(whodunit, turn));
    for (int i = 0; i < whodunit->cast_count; i++) {
        json_t *walk = json_array();
        for (int turn = 0; turn <= evening->found; turn++)
            cg_json_push(&walk, json_string(whodunit->setting.rooms[evening->rooms[i][turn]].name));
        cg_json_put(&movements, whodunit->cast[i].name, walk);
    }
    return json_pack("{so so so}", "weapon_taken", time_json(whodunit, evening->weapon_taken),
                     "lies", lies, "movements", movements);
}

json_t *cg_whodunit_json(const cg_whodunit *whodunit)
{
    return json_pack("{ss si sI ss ss so so so so so so}", "format", "cluegraph-whodunit",
                     "version", 1, "seed", (json_int_t)whodunit->seed, "notice", CG_WHODUNIT_NOTICE,
                     "credits", whodunit->credits, "setting", setting_json(&whodunit->setting),
                     "cast", cast_json(whodunit), "body", body_json(whodunit), "alibis",
                     alibis_json(whodunit), "murder", murder_json(whodunit), "solution",
                     solution_json(whodunit));
}
