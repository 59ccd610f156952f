/* The last sheet of the case file: what happened, and how a player can know. */
#include "base/markup.h"
#include "generators/whodunit/statement.h"

static void write_story(const cg_whodunit *whodunit, cg_buffer *out)
{
    const cg_setting *setting = &whodunit->setting;
    const cg_evening *evening = &whodunit->evening;
    const cg_character *killer = &whodunit->cast[whodunit->killer];
    const cg_weapon *weapon = &setting->weapons[evening->weapon];
    cg_markup(out, "<h2>It was %s, with %s</h2>\n<p class=\"motive\"><b>Motive</b> %s</p>\n",
              killer->name, weapon->phrase, killer->motive);
    cg_markup(out,
              "<p class=\"lead\">At %s, alone in %s, %s took %s. At %s the killer had %s alone in "
              "%s, and left behind a body with %s.</p>\n",
              cg_setting_clock(setting, evening->weapon_taken, true).text,
              setting->rooms[weapon->room].phrase, killer->name, weapon->phrase,
              cg_setting_clock(setting, evening->death, true).text, whodunit->cast[CG_VICTIM].name,
              setting->rooms[evening->scene].phrase, weapon->mark);
}

static void write_lie(const cg_whodunit *whodunit, int turn, cg_buffer *out)
{
    const cg_room *rooms = whodunit->setting.rooms;
    const cg_evening *evening = &whodunit->evening;
    const int claimed = evening->claimed_rooms[turn];
    cg_markup(out, "<li>“At %s I was alone in %s.” The killer was in %s.",
              cg_setting_clock(&whodunit->setting, turn, true).text, rooms[claimed].phrase,
              rooms[evening->rooms[whodunit->killer][turn]].phrase);
    for (int i = 1; i < whodunit->cast_count; i++)
        if (evening->rooms[i][turn] == claimed)
            cg_markup(out, " <b>That was the slip:</b> %s really was in %s then, and saw nobody.",
                      whodunit->cast[i].name, rooms[claimed].phrase);
    cg_markup(out, "</li>\n");
}

static void write_clearing(const cg_whodunit *whodunit, int suspect, int turn, cg_buffer *out)
{
    const cg_setting *setting = &whodunit->setting;
    const cg_evening *evening = &whodunit->evening;
    const cg_clearing clearing = evening->clearings[suspect][turn - evening->earliest];
    const cg_clock seen = cg_setting_clock(setting, clearing.turn, true);
    const int room = evening->rooms[suspect][clearing.turn];
    if (!clearing.too_far)
        cg_markup(out, "<td>The victim was alive and had company at %s", seen.text);
    else if (clearing.turn == turn)
        cg_markup(out, "<td>In %s", setting->rooms[room].phrase);
    else
        cg_markup(out, "<td>In %s at %s, %d doors away", setting->rooms[room].phrase, seen.text,
                  setting->distance[evening->scene][room]);
    cg_markup(out, ", <i>says %s.</i></td>", whodunit->cast[clearing.witness].name);
}

static void write_clearings(const cg_whodunit *whodunit, cg_buffer *out)
{
    const int earliest = whodunit->evening.earliest;
    cg_markup(out,
              "<h3>Why it was nobody else</h3>\n<table class=\"cleared\"><thead><tr><td></td>");
    for (int turn = earliest; turn < earliest + CG_WINDOW; turn++)
        cg_markup(out, "<th>Not at %s</th>", cg_setting_clock(&whodunit->setting, turn, true).text);
    cg_markup(out, "</tr></thead>\n");
    for (int suspect = 1; suspect <= whodunit->suspect_count; suspect++) {
        if (suspect == whodunit->killer)
            continue;
        cg_markup(out, "<tr><th>%s</th>", whodunit->cast[suspect].name);
        for (int turn = earliest; turn < earliest + CG_WINDOW; turn++)
            write_clearing(whodunit, suspect, turn, out);
        cg_markup(out, "</tr>\n");
    }
    cg_markup(out, "</table>\n");
}

static void write_movements(const cg_whodunit *whodunit, cg_buffer *out)
{
    const cg_evening *evening = &whodunit->evening;
    const int first = evening->earliest - 1;
    cg_markup(out,
              "<h3>Where everyone really was</h3>\n<table class=\"truth\"><thead><tr><td></td>");
    for (int turn = first; turn <= evening->found; turn++)
        cg_markup(out, "<th>%s</th>", cg_setting_clock(&whodunit->setting, turn, true).text);
    cg_markup(out, "</tr></thead>\n");
    for (int i = 0; i < whodunit->cast_count; i++) {
        cg_markup(out, "<tr><th>%s</th>", whodunit->cast[i].name);
        for (int turn = first; turn <= evening->found; turn++) {
            const int room = evening->rooms[i][turn];
            const bool at_murder = turn == evening->death && room == evening->scene;
            const bool dead = i == CG_VICTIM && turn > evening->death;
            cg_markup(out, "<td class=\"%s\">%s</td>", at_murder ? "window" : "",
                      dead ? "†" : whodunit->setting.rooms[room].name);
        }
        cg_markup(out, "</tr>\n");
    }
    cg_markup(out, "</table>\n");
}

void cg_whodunit_solution_sheet(const cg_whodunit *whodunit, cg_buffer *out)
{
    write_story(whodunit, out);
    cg_markup(out, "<h3>The false alibi</h3>\n<ul>\n");
    for (int turn = 0; turn <= whodunit->evening.found; turn++)
        if (cg_is_lie(whodunit, turn))
            write_lie(whodunit, turn, out);
    cg_markup(out, "</ul>\n");
    write_clearings(whodunit, out);
    write_movements(whodunit, out);
}
