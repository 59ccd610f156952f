/* What an exporter is: a function in a file of its own, and a row in exporters.def. */
#ifndef CG_EXPORTERS_EXPORTER_H
#define CG_EXPORTERS_EXPORTER_H

#include "documents/network.h"
#include "documents/proof/proof.h"

/* A path result or a plot has been validated, and a plot to be played has been proven winnable. */
typedef struct {
    const json_t *root;
    const cg_plot *plot;             /* NULL unless the document is a plot */
    const cg_proof *proof;           /* NULL unless it is a plot */
    const cg_saved_network *network; /* NULL unless it is a network */
} cg_export_input;

/* Appends the whole file. The caller looks at out->failed. */
typedef cg_status cg_exporter(const cg_export_input *input, cg_buffer *out, cg_error *error);

#define CG_EXPORTER(format, extensions, kind, is_played, function) cg_exporter function;
#include "exporters/exporters.def"
#undef CG_EXPORTER

#endif
