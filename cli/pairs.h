/* path --pairs */
#ifndef CLI_PAIRS_H
#define CLI_PAIRS_H

#include "cli/command.h"

cg_status cli_answer_pairs(cli_call *call, const char *file, const cg_path_options *options,
                           cg_error *error);

#endif
