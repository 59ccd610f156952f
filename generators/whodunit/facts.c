/* A case as facts for clingo. People are p0 (the victim), p1 and so on; rooms and weapons count
 * from r1 and w1. No name is among the facts. */
#include "base/random.h"
#include "generators/whodunit/statement.h"

#define LINGERING 0.55 /* the chance to stay in a room for another turn */

static void add_house_and_cast(const cg_whodunit *whodunit, cg_buffer *out)
{
    const cg_setting *setting = &whodunit->setting;
    for (int a = 0; a < setting->room_count; a++) {
        cg_buffer_format(out, "room(r%d).\n", a + 1);
        for (int b = 0; b < setting->room_count; b++)
            if (cg_setting_has_door(setting, a, b))
                cg_buffer_format(out, "door(r%d,r%d).\n", a + 1, b + 1);
    }
    cg_buffer_text(out, "victim(p0).\n");
    for (int i = 1; i < whodunit->cast_count; i++)
        cg_buffer_format(out, "%s(p%d).\n", cg_is_suspect(whodunit, i) ? "suspect" : "staff", i);
}

/* Ranks the choices `before`N`)`, for `count` values of N from `first`. */
static void add_ranks(const char *before, int first, int count, cg_random *random, cg_buffer *out)
{
    int order[CG_MAX_TURNS];
    _Static_assert(CG_MAX_ROOMS <= CG_MAX_TURNS && CG_MAX_WEAPONS <= CG_MAX_TURNS, "they fit");
    for (int i = 0; i < count; i++)
        order[i] = first + i;
    cg_random_shuffle(random, order, (size_t)count, sizeof *order);
    for (int i = 0; i < count; i++)
        cg_buffer_format(out, "rank(%s%d),%d).\n", before, order[i], i);
}

static int next_door(const cg_setting *setting, int room, cg_random *random)
{
    int next = room;
    while (!cg_setting_has_door(setting, room, next))
        next = (int)cg_random_below(random, (size_t)setting->room_count);
    return next;
}

static void add_stroll(const cg_setting *setting, int person, cg_random *random, cg_buffer *out)
{
    int room = (int)cg_random_below(random, (size_t)setting->room_count);
    for (int turn = 0; turn < setting->turn_count; turn++) {
        cg_buffer_format(out, "wish(p%d,r%d,%d).\n", person, room + 1, turn);
        if (cg_random_unit(random) >= LINGERING)
            room = next_door(setting, room, random);
    }
}

void cg_facts_for_evening(const cg_whodunit *whodunit, cg_buffer *out)
{
    const cg_setting *setting = &whodunit->setting;
    add_house_and_cast(whodunit, out);
    cg_buffer_format(out, "turn(0..%d).\nkiller(p%d).\n", setting->turn_count - 1,
                     whodunit->killer);
    for (int a = 0; a < setting->room_count; a++)
        for (int b = 0; b < setting->room_count; b++)
            cg_buffer_format(out, "distance(r%d,r%d,%d).\n", a + 1, b + 1, setting->distance[a][b]);
    for (int i = 0; i < setting->weapon_count; i++)
        cg_buffer_format(out, "kept(w%d,r%d).\n", i + 1, setting->weapons[i].room + 1);

    /* Most plots have the default seed, and their victims should not all die alike. */
    cg_random random = cg_random_start(whodunit->seed, whodunit->cast[CG_VICTIM].iri);
    add_ranks("scene(r", 1, setting->room_count, &random, out);
    add_ranks("used(w", 1, setting->weapon_count, &random, out);
    add_ranks("death(", 0, setting->turn_count, &random, out);
    add_ranks("earliest(", 0, setting->turn_count, &random, out);
    add_ranks("found(", 0, setting->turn_count, &random, out);
    add_ranks("loner(p", 1, whodunit->suspect_count, &random, out);
    for (int person = 0; person < whodunit->cast_count; person++)
        add_stroll(setting, person, &random, out);
}

static void add_entry(const cg_whodunit *whodunit, int speaker, int turn, cg_buffer *out)
{
    const cg_entry entry = cg_statement_entry(whodunit, speaker, turn);
    cg_buffer_format(out, "was(p%d,r%d,%d).\n", speaker, entry.room + 1, turn);
    for (int person = 0; person < whodunit->cast_count; person++) {
        const int *rooms = whodunit->evening.rooms[person];
        if (entry.with[person] || entry.left[person])
            cg_buffer_format(out, "saw(p%d,p%d,r%d,%d).\n", speaker, person, rooms[turn] + 1, turn);
        if (entry.entered[person])
            cg_buffer_format(out, "saw(p%d,p%d,r%d,%d).\n", speaker, person, rooms[turn - 1] + 1,
                             turn - 1);
    }
}

void cg_facts_for_proof(const cg_whodunit *whodunit, cg_buffer *out)
{
    const cg_evening *evening = &whodunit->evening;
    add_house_and_cast(whodunit, out);
    cg_buffer_format(out, "scene(r%d).\nwindow(%d..%d).\nlast(%d).\n", evening->scene + 1,
                     evening->earliest, evening->earliest + CG_WINDOW - 1, evening->found);
    for (int speaker = 1; speaker < whodunit->cast_count; speaker++)
        for (int turn = 0; turn <= evening->found; turn++)
            add_entry(whodunit, speaker, turn, out);
}
