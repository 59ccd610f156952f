/* The alibis and the conclusion, in the XML of The Mystery Machine. */
#include "base/markup.h"
#include "generators/whodunit/statement.h"

#define DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"

static void write_entry(const cg_whodunit *whodunit, int speaker, int turn, cg_buffer *out)
{
    const cg_room *rooms = whodunit->setting.rooms;
    const cg_character *cast = whodunit->cast;
    const cg_entry entry = cg_statement_entry(whodunit, speaker, turn);
    cg_markup(out, "    <Entry time=\"%s\" location=\"%s\"",
              cg_setting_clock(&whodunit->setting, turn, false).text, rooms[entry.room].name);
    if (entry.finds_body)
        cg_markup(out, " body=\"%s\"", cast[CG_VICTIM].name);
    cg_markup(out, ">\n");
    for (int i = 0; i < whodunit->cast_count; i++)
        if (entry.with[i])
            cg_markup(out, "      <With name=\"%s\"/>\n", cast[i].name);
    for (int i = 0; i < whodunit->cast_count; i++)
        if (entry.left[i])
            cg_markup(out, "      <Left name=\"%s\" to=\"%s\"/>\n", cast[i].name,
                      rooms[whodunit->evening.rooms[i][turn]].name);
    for (int i = 0; i < whodunit->cast_count; i++)
        if (entry.entered[i])
            cg_markup(out, "      <Entered name=\"%s\" from=\"%s\"/>\n", cast[i].name,
                      rooms[whodunit->evening.rooms[i][turn - 1]].name);
    cg_markup(out, "    </Entry>\n");
}

void cg_whodunit_alibi_xml(const cg_whodunit *whodunit, int speaker, cg_buffer *out)
{
    cg_markup(out, DECLARATION "<Alibi>\n  <Character name=\"%s\">\n",
              whodunit->cast[speaker].name);
    for (int turn = 0; turn <= whodunit->evening.found; turn++)
        write_entry(whodunit, speaker, turn, out);
    cg_markup(out, "  </Character>\n</Alibi>\n");
}

void cg_whodunit_conclusion_xml(const cg_whodunit *whodunit, cg_buffer *out)
{
    const cg_setting *setting = &whodunit->setting;
    const cg_evening *evening = &whodunit->evening;
    cg_markup(out,
              DECLARATION
              "<Murder guilty=\"%s\" victim=\"%s\" weapon=\"%s\" location=\"%s\" time=\"%s\"/>\n",
              whodunit->cast[whodunit->killer].name, whodunit->cast[CG_VICTIM].name,
              setting->weapons[evening->weapon].name, setting->rooms[evening->scene].name,
              cg_setting_clock(setting, evening->death, false).text);
}
