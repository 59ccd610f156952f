/* A game world: objects, and the lines by which each reveals others and tells facts. */
#ifndef CG_PLOTS_WORLD_WORLD_H
#define CG_PLOTS_WORLD_WORLD_H

#include "plots/cast/circle.h"

enum {
    CG_LINE_REVEALS = 60, /* the wrong choices of the longest chain of riddles */
    CG_LINE_TELLS = CG_MAX_SUSPECTS
};

typedef enum {
    CG_CITY,
    CG_BUILDING,
    CG_PERSON,
    CG_ITEM,
    CG_OBJECT_TYPES
} cg_object_type;

typedef struct cg_object cg_object;

/* A node of a person's dialogue, a passage of an item's text, or what is in sight at a place. */
typedef struct cg_line {
    const char *kind;
    const char *ask;
    const char *text;
    cg_object *reveals[CG_LINE_REVEALS];
    size_t reveal_count;
    size_t tells[CG_LINE_TELLS];
    size_t tell_count;
    bool is_hearsay;
    cg_node subject;      /* of the hearsay; CG_NO_ID when it is about several strangers */
    const char *preface;  /* what is said before the facts, or NULL */
    const json_t *riddle; /* that it poses, or NULL */
    struct cg_line *choices;
    struct cg_line *next;
} cg_line;

struct cg_object {
    cg_object_type type;
    const char *id;
    const char *name;
    const char *mention; /* inside a sentence: "the night porter" */
    cg_node node;        /* the real thing; CG_NO_ID when it is invented */
    cg_node speaks_for;  /* the node of a trail whose clue it gives, or CG_NO_ID */
    cg_object *in;
    const char *description;
    const char *role; /* a person's role, or an item's type */
    bool vague;       /* the clue that leads to it is */
    cg_object *key;
    const char *lock;
    cg_line opening;
    size_t depth; /* the round of a simulated play in which it is first used, from 1 */
    size_t load;  /* how much it has been given to tell for riddles and the proof */
    cg_object *next;
};

/* A fact of the plot. A clue that goes by it needs it to stay the only one of its sort. */
typedef struct {
    cg_statement statement;
    bool is_only_value;  /* of its person, on its topic */
    bool is_asked;       /* a riddle asks for it */
    bool is_only_person; /* with its value */
} cg_shown_fact;

typedef struct {
    cg_plot_context *context;
    const char *kind; /* of the plot */
    json_t *facts;
    CG_ARRAY(cg_shown_fact) shown; /* the same facts */
    json_t *riddles;
    const cg_circle *circle; /* those whom clues prefer to mention */
    cg_node_array parts;     /* the real people who have a part, and all on the trails */
    cg_object *first;
    cg_object *last;
    size_t counts[CG_OBJECT_TYPES];
    cg_line start;
    const cg_node *suspects; /* whom bystanders gossip about */
    size_t suspect_count;
    bool is_away;         /* the story starts in a city that its first person is only visiting */
    bool hides_origins;   /* nobody who is suspected is met where they were born or died */
    bool follows_contest; /* the last riddle asked for the eldest or the youngest */
    cg_object spare;      /* stands in, with its line, when memory runs out */
} cg_game;

static inline bool cg_is_bystander(const cg_object *object)
{
    return object->role && strcmp(object->role, "bystander") == 0;
}

/* None of these gives NULL. */
cg_object *cg_game_real(cg_game *game, cg_object_type type, cg_node node, cg_object *in);
/* Names it by a symbol of the grammar, differently from the others if the grammar can. */
cg_object *cg_game_invent(cg_game *game, cg_object_type type, const char *symbol, cg_object *in);
cg_line *cg_game_line(cg_game *game, cg_line *parent, const char *kind, const char *ask,
                      const char *text);

void cg_line_reveal(cg_line *line, cg_object *object);
/* The statement's place in the plot's `facts`, to which it is added if it is new. */
size_t cg_game_fact(cg_game *game, cg_statement statement);
/* False for a statement that would let a clue be read in a second way. */
bool cg_game_may_show(cg_game *game, cg_statement statement);
void cg_game_give_part(cg_game *game, cg_node node);
/* Whether someone, or their twin, has a part. */
bool cg_game_has_part(cg_game *game, cg_node node);
/* Whether the player meets this real person, or will on solving a riddle. */
bool cg_game_meets(const cg_game *game, cg_node person);
bool cg_game_shows(const cg_game *game, cg_statement statement);
/* Whether a person may be met in a city, which may be CG_NO_ID. */
bool cg_game_may_meet(cg_game *game, cg_node person, cg_node city);
/* Returns the fact's index. */
size_t cg_line_tell(cg_game *game, cg_line *line, cg_statement statement);
/* Makes an object known to whoever enters its container. */
void cg_game_put_in_sight(cg_game *game, cg_object *object);

/* Adds "start" and "objects" to a plot. */
void cg_game_put_objects(cg_game *game, json_t *plot);
/* How long a first play of the finished plot takes. */
unsigned cg_game_minutes(const cg_game *game, const json_t *plot);
/* Adds the description and the picture of a real thing, where it has them. */
void cg_put_portrait(cg_plot_context *context, json_t *json, cg_node node);

#endif
