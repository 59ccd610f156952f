/* The printable case file: the case, the rules, the statements, a notebook and the solution. */
#include "base/data.h"
#include "base/markup.h"
#include "base/text.h"
#include "generators/whodunit/statement.h"

#define LONGEST_DESCRIPTION 260

static cg_clock clock_at(const cg_whodunit *whodunit, int turn)
{
    return cg_setting_clock(&whodunit->setting, turn, true);
}

static bool in_window(const cg_whodunit *whodunit, int turn)
{
    return turn >= whodunit->evening.earliest && turn < whodunit->evening.earliest + CG_WINDOW;
}

static void start_sheet(const cg_whodunit *whodunit, const char *part, cg_buffer *out)
{
    cg_markup(out, "<section>\n<header><span>%s</span><span>The %s case</span></header>\n", part,
              whodunit->cast[CG_VICTIM].name);
}

static void write_description(const char *description, cg_buffer *out)
{
    cg_span shown = cg_text_cut(cg_span_of(description), LONGEST_DESCRIPTION);
    const bool shortened = description[shown.length] != '\0';
    const char *space = memrchr(shown.data, ' ', shown.length);
    if (shortened && space)
        shown.length = (size_t)(space - shown.data);
    cg_markup(out, "<p class=\"about\">");
    cg_markup_text(out, shown);
    cg_markup(out, "%s</p>\n", shortened ? " …" : "");
}

static void write_case(const cg_whodunit *whodunit, cg_buffer *out)
{
    const cg_setting *setting = &whodunit->setting;
    const cg_evening *evening = &whodunit->evening;
    const char *victim = whodunit->cast[CG_VICTIM].name;
    start_sheet(whodunit, "Case file", out);
    cg_markup(out, "<h1>Who killed %s?</h1>\n", victim);
    cg_markup(out,
              "<p class=\"lead\">The party at %s began at %s. At %s, %s walked into %s and found "
              "%s dead. Nobody had come or gone all evening: the killer is still here.</p>\n",
              setting->name, clock_at(whodunit, 0).text, clock_at(whodunit, evening->found).text,
              whodunit->cast[evening->finder].name, setting->rooms[evening->scene].phrase, victim);
    cg_markup(out,
              "<dl class=\"findings\"><div><dt>Scene</dt><dd>%s; the body was not moved</dd></div>"
              "<div><dt>Time of death</dt><dd>%s, %s or %s</dd></div>"
              "<div><dt>On the body</dt><dd>%s</dd></div></dl>\n",
              setting->rooms[evening->scene].phrase, clock_at(whodunit, evening->earliest).text,
              clock_at(whodunit, evening->earliest + 1).text,
              clock_at(whodunit, evening->earliest + 2).text,
              setting->weapons[evening->weapon].mark);
    cg_whodunit_floor_plan(whodunit, out);
    cg_markup(out, "<h3>Who was there</h3>\n<dl class=\"cast\">\n");
    for (int i = 1; i < whodunit->cast_count; i++)
        cg_markup(out, "<div><dt>%s</dt><dd>%s</dd></div>\n", whodunit->cast[i].name,
                  cg_is_suspect(whodunit, i) ? whodunit->cast[i].motive
                                             : "Has no motive, and tells the truth.");
    cg_markup(out, "</dl>\n<footer>%s %s</footer>\n</section>\n", CG_WHODUNIT_NOTICE,
              whodunit->credits);
}

static void write_house_tables(const cg_whodunit *whodunit, cg_buffer *out)
{
    const cg_setting *setting = &whodunit->setting;
    cg_markup(out, "<div class=\"columns\"><div><h3>The weapons</h3>\n<table>"
                   "<thead><tr><th>Weapon</th><th>Leaves</th></tr></thead>\n");
    for (int i = 0; i < setting->weapon_count; i++)
        cg_markup(out, "<tr><td>%s</td><td>%s</td></tr>\n", setting->weapons[i].name,
                  setting->weapons[i].mark);
    cg_markup(out, "</table></div>\n<div><h3>The way to the scene</h3>\n<table>"
                   "<thead><tr><th>Doors</th><th>From</th></tr></thead>\n");
    for (int doors = 1, listed = 1; listed < setting->room_count; doors++) {
        const int before = listed;
        cg_markup(out, "<tr><td>%d</td><td>", doors);
        for (int i = 0; i < setting->room_count; i++)
            if (setting->distance[whodunit->evening.scene][i] == doors)
                cg_markup(out, "%s%s", listed++ > before ? ", " : "", setting->rooms[i].name);
        cg_markup(out, "</td></tr>\n");
    }
    cg_markup(out, "</table></div></div>\n");
}

static void write_rules(const cg_whodunit *whodunit, cg_buffer *out)
{
    start_sheet(whodunit, "Rules", out);
    cg_buffer_span(out, cg_data("whodunit/rules.html"));
    write_house_tables(whodunit, out);
    cg_markup(out, "</section>\n");
}

static int count_of(const bool *people)
{
    int count = 0;
    for (int i = 0; i < CG_MAX_CAST; i++)
        count += people[i];
    return count;
}

static void write_company(const cg_whodunit *whodunit, const cg_entry *entry, cg_buffer *out)
{
    int left = count_of(entry->with);
    if (!left)
        cg_markup(out, "<i>alone</i>");
    for (int i = 0; i < whodunit->cast_count; i++)
        if (entry->with[i]) {
            left--;
            cg_markup(out, "%s%s", whodunit->cast[i].name, left > 1 ? ", " : left ? " and " : "");
        }
}

static void write_sightings(const cg_whodunit *whodunit, const cg_entry *entry, int turn,
                            cg_buffer *out)
{
    const cg_room *rooms = whodunit->setting.rooms;
    for (int i = 0; i < whodunit->cast_count; i++) {
        const int *walk = whodunit->evening.rooms[i];
        if (entry->left[i])
            cg_markup(out, "<p>%s had just left for %s.</p>", whodunit->cast[i].name,
                      rooms[walk[turn]].phrase);
        if (entry->entered[i])
            cg_markup(out, "<p>%s came in from %s.</p>", whodunit->cast[i].name,
                      rooms[walk[turn - 1]].phrase);
    }
    if (entry->finds_body)
        cg_markup(out, "<p><b>I found the body and raised the alarm.</b></p>");
}

/* The three possible times of death, as a sentence. */
static void write_opening(const cg_whodunit *whodunit, int speaker, cg_buffer *out)
{
    cg_markup(out, "<p class=\"opening\"><b>Read aloud</b> “");
    int previous_room = -1;
    for (int turn = whodunit->evening.earliest; in_window(whodunit, turn); turn++) {
        const cg_entry entry = cg_statement_entry(whodunit, speaker, turn);
        const char *room = whodunit->setting.rooms[entry.room].phrase;
        if (previous_room < 0)
            cg_markup(out, "At %s I was in %s, ", clock_at(whodunit, turn).text, room);
        else if (entry.room == previous_room)
            cg_markup(out, " At %s I was still there, ", clock_at(whodunit, turn).text);
        else
            cg_markup(out, " By %s I had gone to %s, ", clock_at(whodunit, turn).text, room);
        cg_markup(out, "%s", count_of(entry.with) ? "with " : "");
        write_company(whodunit, &entry, out);
        cg_markup(out, ".");
        previous_room = entry.room;
    }
    cg_markup(out, "”</p>\n");
}

static void write_statement(const cg_whodunit *whodunit, int speaker, cg_buffer *out)
{
    const cg_character *character = &whodunit->cast[speaker];
    start_sheet(whodunit, "Statement", out);
    cg_markup(out, "<h2>%s</h2>\n", character->name);
    write_description(character->description, out);
    if (cg_is_suspect(whodunit, speaker))
        cg_markup(out, "<p class=\"motive\"><b>Motive</b> %s</p>\n", character->motive);
    write_opening(whodunit, speaker, out);
    cg_markup(out, "<table class=\"statement\"><thead><tr><th>At</th><th>I was in</th><th>With</th>"
                   "<th>I noticed</th></tr></thead>\n");
    for (int turn = 0; turn <= whodunit->evening.found; turn++) {
        const cg_entry entry = cg_statement_entry(whodunit, speaker, turn);
        cg_markup(out, "<tr class=\"%s\"><th>%s</th><td>%s</td><td>",
                  in_window(whodunit, turn) ? "window" : "", clock_at(whodunit, turn).text,
                  whodunit->setting.rooms[entry.room].phrase);
        write_company(whodunit, &entry, out);
        cg_markup(out, "</td><td>");
        write_sightings(whodunit, &entry, turn, out);
        cg_markup(out, "</td></tr>\n");
    }
    cg_markup(out, "</table>\n<p class=\"signature\">I swear that this is the whole truth.</p>\n"
                   "</section>\n");
}

static void write_notebook(const cg_whodunit *whodunit, cg_buffer *out)
{
    const int first = whodunit->evening.earliest - CG_LEAD_IN;
    start_sheet(whodunit, "Notebook: a copy for each guest", out);
    cg_markup(out, "<h2>Detective’s notebook</h2>\n<p>Write in the room where <i>somebody else</i> "
                   "puts each person, and who says so. The shaded times are the three possible "
                   "times of death.</p>\n"
                   "<table class=\"notebook\"><thead><tr><td></td>");
    for (int turn = first; turn <= whodunit->evening.found; turn++)
        cg_markup(out, "<th>%s</th>", clock_at(whodunit, turn).text);
    cg_markup(out, "</tr></thead>\n");
    for (int i = 0; i <= whodunit->suspect_count; i++) {
        cg_markup(out, "<tr><th>%s%s</th>", whodunit->cast[i].name, i ? "" : " †");
        for (int turn = first; turn <= whodunit->evening.found; turn++)
            cg_markup(out, "<td class=\"%s\"></td>", in_window(whodunit, turn) ? "window" : "");
        cg_markup(out, "</tr>\n");
    }
    cg_markup(out, "</table>\n");
    cg_whodunit_floor_plan(whodunit, out);
    cg_markup(out,
              "<h3>My accusation</h3>\n<div class=\"accusation\"><p class=\"blank\">Detective</p>"
              "<p class=\"blank\">The killer</p><p class=\"blank\">The weapon</p>"
              "<p class=\"blank\">Because</p></div>\n</section>\n");
}

void cg_whodunit_page(const cg_whodunit *whodunit, cg_buffer *out)
{
    cg_markup(out,
              "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
              "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
              "<title>Who killed %s?</title>\n<style>\n",
              whodunit->cast[CG_VICTIM].name);
    cg_buffer_span(out, cg_data("whodunit/case.css"));
    cg_markup(out, "</style>\n");
    write_case(whodunit, out);
    write_rules(whodunit, out);
    for (int speaker = 1; speaker < whodunit->cast_count; speaker++)
        write_statement(whodunit, speaker, out);
    write_notebook(whodunit, out);
    start_sheet(whodunit, "Solution: for the host alone", out);
    cg_markup(out, "<input id=\"reveal\" type=\"checkbox\" autocomplete=\"off\"> "
                   "<label for=\"reveal\">Show the solution</label>\n<div class=\"solution\">\n");
    cg_whodunit_solution_sheet(whodunit, out);
    cg_markup(out, "</div>\n</section>\n</html>\n");
}
