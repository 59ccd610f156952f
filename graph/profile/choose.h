/* Choosing a built-in profile for data that names none. */
#ifndef CG_GRAPH_PROFILE_CHOOSE_H
#define CG_GRAPH_PROFILE_CHOOSE_H

#include "base/triple.h"

/* `name` gets a static string: the profile of the source whose things the sample describes, or
 * else "general". */
cg_status cg_profile_choose(const cg_triple *sample, size_t count, const char **name,
                            cg_error *error);

#endif
