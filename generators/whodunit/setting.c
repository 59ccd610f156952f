#include "generators/whodunit/setting.h"

#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

enum {
    FEWEST_ROOMS = 3,
    MOST_DOORS = CG_MAX_ROOMS * CG_MAX_ROOMS,
    DEFAULT_TURNS = 20,
    DEFAULT_START = 17 * 60,
    PLAN_SIDE = 100,
    UNREACHED = CG_MAX_ROOMS
};

static const char *const default_staff[] = {"the butler", "the cook", "the gardener"};

/* "the hall" and "the Great Hall", but "Room 12" and "Ada's study". */
static const char *phrase_of(cg_arena *arena, const char *name)
{
    const char *last = *name ? name + strlen(name) - 1 : name;
    const bool capital = *name >= 'A' && *name <= 'Z';
    const bool proper =
        (*last >= '0' && *last <= '9') || (capital && (strstr(name, "'s ") || strstr(name, "’s ")));
    return proper || strncasecmp(name, "the ", 4) == 0 ? name
                                                       : cg_arena_format(arena, "the %s", name);
}

/* An entry of a list is a name, or an object that has one. */
static const char *read_name(cg_json_field entry, const char *keys)
{
    if (!json_is_object(entry.value))
        return cg_field_name(entry);
    cg_field_object(entry, keys);
    return cg_field_name(cg_field_member(entry, "name"));
}

static void require_distinct(cg_json_field field, const char *text, const char *earlier)
{
    if (strcmp(text, earlier) == 0)
        cg_field_reject(field, "repeats \"%s\"", text);
}

static cg_box read_plan(cg_json_field field)
{
    if (json_array_size(field.value) != 4)
        cg_field_reject(field, "must be a list [x, y, width, height], in every room or in none");
    int numbers[4];
    for (size_t i = 0; i < CG_COUNT(numbers); i++)
        numbers[i] = cg_field_integer(cg_field_item(field, i), i < 2 ? 0 : 1, PLAN_SIDE);
    return (cg_box){numbers[0], numbers[1], numbers[2], numbers[3]};
}

static void read_plans(cg_json_field list, cg_setting *setting)
{
    for (int i = 0; i < setting->room_count; i++) {
        const cg_json_field plan = cg_field_member(cg_field_item(list, (size_t)i), "plan");
        setting->rooms[i].plan = read_plan(plan);
        for (int j = 0; j < i; j++) {
            const cg_box shared = cg_box_overlap(setting->rooms[i].plan, setting->rooms[j].plan);
            if (shared.width > 0 && shared.height > 0)
                cg_field_reject(plan, "overlaps the plan of \"%s\"", setting->rooms[j].name);
        }
    }
}

/* Gives whether the rooms have plans. */
static bool read_rooms(cg_json_field list, cg_setting *setting)
{
    bool planned = false;
    setting->room_count = (int)cg_field_list(list, FEWEST_ROOMS, CG_MAX_ROOMS);
    for (int i = 0; i < setting->room_count; i++) {
        const cg_json_field entry = cg_field_item(list, (size_t)i);
        cg_room *room = &setting->rooms[i];
        room->name = read_name(entry, "name plan");
        room->phrase = phrase_of(list.reader->arena, room->name);
        planned |= cg_field_member(entry, "plan").value != NULL;
        for (int j = 0; j < i; j++)
            require_distinct(entry, room->name, setting->rooms[j].name);
    }
    if (planned)
        read_plans(list, setting);
    return planned;
}

static int find_room(cg_json_field field, const cg_setting *setting)
{
    const char *names[CG_MAX_ROOMS];
    for (int i = 0; i < setting->room_count; i++)
        names[i] = setting->rooms[i].name;
    return (int)cg_field_choice(field, "rooms", names, (size_t)setting->room_count);
}

static void measure_distances(cg_setting *setting)
{
    for (int via = 0; via < setting->room_count; via++)
        for (int a = 0; a < setting->room_count; a++)
            for (int b = 0; b < setting->room_count; b++) {
                const int detour = setting->distance[a][via] + setting->distance[via][b];
                if (detour < setting->distance[a][b])
                    setting->distance[a][b] = (uint8_t)detour;
            }
}

static void read_door(cg_json_field door, cg_setting *setting)
{
    if (json_array_size(door.value) != 2)
        cg_field_reject(door, "must be a list of two rooms, such as [\"hall\", \"study\"]");
    const int a = find_room(cg_field_item(door, 0), setting);
    const int b = find_room(cg_field_item(door, 1), setting);
    if (a == b)
        cg_field_reject(door, "joins a room to itself");
    setting->distance[a][b] = setting->distance[b][a] = 1;
}

static void read_doors(cg_json_field list, cg_setting *setting)
{
    memset(setting->distance, UNREACHED, sizeof setting->distance);
    for (int i = 0; i < setting->room_count; i++)
        setting->distance[i][i] = 0;
    const size_t count = cg_field_list(list, 1, MOST_DOORS);
    for (size_t i = 0; i < count; i++)
        read_door(cg_field_item(list, i), setting);
    measure_distances(setting);
    for (int i = 0; i < setting->room_count; i++)
        if (setting->distance[0][i] == UNREACHED)
            cg_field_reject(list, "leave no way from \"%s\" to \"%s\"", setting->rooms[0].name,
                            setting->rooms[i].name);
}

static void read_weapons(cg_json_field list, cg_setting *setting)
{
    cg_arena *arena = list.reader->arena;
    setting->weapon_count = (int)cg_field_list(list, 1, CG_MAX_WEAPONS);
    for (int i = 0; i < setting->weapon_count; i++) {
        const cg_json_field entry = cg_field_item(list, (size_t)i);
        const cg_json_field room = cg_field_member(entry, "room");
        const cg_json_field mark = cg_field_member(entry, "mark");
        cg_weapon *weapon = &setting->weapons[i];
        weapon->name = read_name(entry, "name room mark");
        weapon->phrase = phrase_of(arena, weapon->name);
        weapon->room = room.value ? find_room(room, setting) : i % setting->room_count;
        weapon->mark = mark.value ? cg_field_name(mark)
                                  : cg_arena_format(arena, "traces of %s", weapon->phrase);
        for (int j = 0; j < i; j++) {
            require_distinct(entry, weapon->name, setting->weapons[j].name);
            require_distinct(mark, weapon->mark, setting->weapons[j].mark);
        }
    }
}

static void read_staff(cg_json_field list, cg_setting *setting)
{
    setting->staff_count =
        (int)(list.value ? cg_field_list(list, 0, CG_MAX_STAFF) : CG_COUNT(default_staff));
    for (size_t i = 0; i < (size_t)setting->staff_count; i++)
        setting->staff[i] = list.value ? cg_field_name(cg_field_item(list, i)) : default_staff[i];
}

static int read_start(cg_json_field field)
{
    const char *text = json_is_string(field.value) ? cg_field_name(field) : "";
    const size_t digits = strspn(text, "0123456789");
    if (digits >= 1 && digits <= 2 && text[digits] == ':' && strlen(text) == digits + 3 &&
        strspn(text + digits + 1, "0123456789") == 2) {
        const long hours = strtol(text, NULL, 10);
        const long minutes = strtol(text + digits + 1, NULL, 10);
        if (hours < 24 && minutes < 60)
            return (int)(hours * 60 + minutes);
    }
    cg_field_reject(field, "must be a time of day such as \"17:30\"");
    return 0;
}

cg_status cg_setting_read(json_t *root, cg_arena *arena, const cg_monitor *monitor,
                          cg_setting *setting, cg_error *error)
{
    cg_json_reader reader = {"setting", arena, monitor, error, CG_OK};
    const cg_json_field top = cg_field_root(&reader, root);
    cg_field_object(top, "rooms doors weapons name start turns staff");
    const cg_json_field name = cg_field_member(top, "name");
    const cg_json_field start = cg_field_member(top, "start");
    const cg_json_field turns = cg_field_member(top, "turns");
    *setting = (cg_setting){.name = name.value ? cg_field_name(name) : "the house"};
    setting->start = start.value ? read_start(start) : DEFAULT_START;
    setting->turn_count =
        turns.value ? cg_field_integer(turns, CG_FEWEST_TURNS, CG_MAX_TURNS) : DEFAULT_TURNS;
    const bool planned = read_rooms(cg_field_member(top, "rooms"), setting);
    read_doors(cg_field_member(top, "doors"), setting);
    read_weapons(cg_field_member(top, "weapons"), setting);
    read_staff(cg_field_member(top, "staff"), setting);
    CG_TRY(cg_reader_finish(&reader));
    if (!planned)
        cg_setting_arrange(setting);
    return CG_OK;
}

cg_clock cg_setting_clock(const cg_setting *setting, int turn, bool colon)
{
    const unsigned minutes = (unsigned)(setting->start + turn * CG_TURN_MINUTES);
    cg_clock clock;
    (void)snprintf(clock.text, sizeof clock.text, "%02u%s%02u", minutes / 60 % 24, colon ? ":" : "",
                   minutes % 60);
    return clock;
}
