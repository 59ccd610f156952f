/* The house: its rooms, doors and weapons, and the hours of the evening. */
#ifndef CG_GENERATORS_WHODUNIT_SETTING_H
#define CG_GENERATORS_WHODUNIT_SETTING_H

#include "base/json_reader.h"

enum {
    CG_MAX_ROOMS = 24,
    CG_MAX_WEAPONS = 24,
    CG_MAX_STAFF = 5,
    CG_FEWEST_TURNS = 13,
    CG_MAX_TURNS = 25,
    CG_TURN_MINUTES = 30
};

typedef struct {
    int x;
    int y;
    int width;
    int height;
} cg_box;

typedef struct {
    const char *name;
    const char *phrase; /* as in a sentence: "the hall" */
    cg_box plan;
} cg_room;

typedef struct {
    const char *name;
    const char *phrase;
    const char *mark; /* on the body; no two weapons leave the same */
    int room;
} cg_weapon;

typedef struct {
    const char *name;
    int start; /* minutes after midnight */
    int turn_count;
    cg_room rooms[CG_MAX_ROOMS];
    int room_count;
    uint8_t distance[CG_MAX_ROOMS][CG_MAX_ROOMS]; /* the fewest doors between two rooms */
    cg_weapon weapons[CG_MAX_WEAPONS];
    int weapon_count;
    const char *staff[CG_MAX_STAFF];
    int staff_count;
} cg_setting;

/* The texts live in the arena. Errors: CG_BAD_INPUT, CG_LIMIT. */
cg_status cg_setting_read(json_t *root, cg_arena *arena, const cg_monitor *monitor,
                          cg_setting *setting, cg_error *error);

/* Gives each room a plan, with as many doors as it can between rooms that share a wall. */
void cg_setting_arrange(cg_setting *setting);

static inline bool cg_setting_has_door(const cg_setting *setting, int a, int b)
{
    return setting->distance[a][b] == 1;
}

/* What two boxes share: an area, a wall (one side is 0), or nothing (a side is negative). */
cg_box cg_box_overlap(cg_box a, cg_box b);

/* A turn's time of day, as "23:30" or, without the colon, "2330". */
typedef struct {
    char text[8];
} cg_clock;
cg_clock cg_setting_clock(const cg_setting *setting, int turn, bool colon);

#endif
