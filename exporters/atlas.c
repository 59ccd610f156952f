/* A plot as an Atlas Chronicle story, the one that its map is made from. */
#include "generators/map/layout/atlas.h"
#include "exporters/exporter.h"
#include "generators/common.h"

cg_status cg_export_atlas(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    json_t *story = NULL;
    CG_TRY(cg_atlas_from_plot(input->plot, &story, error));
    cg_json_finish(story, out);
    return CG_OK;
}
