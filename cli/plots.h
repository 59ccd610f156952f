/* plot, for one victim or pair and for a list of them. */
#ifndef CLI_PLOTS_H
#define CLI_PLOTS_H

#include "cli/command.h"

/* How many names the call's kind of plot takes. */
size_t cli_plot_name_count(const cli_call *call);
/* With --cast-from, `names` may be NULL. */
cg_status cli_make_plot(const cli_call *call, const char *const *names, cg_document **plot,
                        cg_error *error);
/* plot --from FILE -o DIR */
cg_status cli_make_plots(cli_call *call, cg_error *error);

#endif
