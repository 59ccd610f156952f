/* The plot as the browser player wants it. */
#ifndef CG_EXPORTERS_HTML_PLOT_H
#define CG_EXPORTERS_HTML_PLOT_H

#include "exporters/exporter.h"

cg_exporter cg_export_plot_html;

/* A copy of the plot's JSON, with the stock wording filled in wherever it has none, so that the
 * game says what the other formats say. NULL when memory runs out. */
json_t *cg_html_plot(const cg_plot *plot);

#endif
