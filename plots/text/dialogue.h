/* The people of a world, and what they say. */
#ifndef CG_PLOTS_TEXT_DIALOGUE_H
#define CG_PLOTS_TEXT_DIALOGUE_H

#include "plots/world/world.h"

/* `role` is as in the plot, and chooses the greeting. */
cg_object *cg_add_real_person(cg_game *game, cg_node node, const char *role, cg_object *in);
cg_object *cg_add_invented_person(cg_game *game, const char *symbol, const char *role,
                                  cg_object *in);
/* A red herring, in plain sight. */
void cg_add_bystander(cg_game *game, cg_object *building);
/* What a bystander has to say. A real person repeats no rumours. */
void cg_add_gossip(cg_game *game, cg_object *person);

/* The question ask_TOPIC and the answer answer_TOPIC, which teach nothing. */
cg_line *cg_add_small_talk(cg_game *game, cg_line *parent, const char *topic);
/* A question whose answer gives these facts, the teller's own in the first person. */
cg_line *cg_add_facts(cg_game *game, cg_object *teller, const char *ask, const cg_statement *facts,
                      size_t count);
/* A question from the symbol that, if the grammar allows, the person is not yet asked. */
const char *cg_new_question(cg_game *game, const cg_object *person, const char *symbol);
bool cg_object_tells(cg_game *game, const cg_object *object, cg_statement statement);
/* A person or an item gives a fact about someone. Strangers all come under one question. */
void cg_add_hearsay(cg_game *game, cg_object *teller, cg_statement statement);
/* A person or an item words a link, and `way`, the directions to its far end. */
cg_line *cg_add_clue(cg_game *game, cg_object *giver, cg_statement link, const char *way);

/* Gives contacts and witnesses their side branches. Call it once all clues are given. */
void cg_add_side_branches(cg_game *game);

#endif
