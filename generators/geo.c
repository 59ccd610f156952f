#include "generators/geo.h"

double cg_geo_km(cg_position a, cg_position b)
{
    const double north = sin((b.latitude - a.latitude) * CG_RADIANS / 2);
    const double east = sin((b.longitude - a.longitude) * CG_RADIANS / 2);
    const double haversine =
        north * north + cos(a.latitude * CG_RADIANS) * cos(b.latitude * CG_RADIANS) * east * east;
    return 2 * CG_EARTH_RADIUS_KM * asin(sqrt(fmin(fmax(haversine, 0), 1)));
}

double cg_geo_degrees_east(double from, double to)
{
    return fmod(to - from + 720, 360);
}

double cg_geo_western_edge(const cg_position *positions, size_t count)
{
    double edge = 0;
    double narrowest = INFINITY;
    for (size_t a = 0; a < count; a++) {
        double width = 0;
        for (size_t b = 0; b < count; b++)
            width =
                fmax(width, cg_geo_degrees_east(positions[a].longitude, positions[b].longitude));
        if (width < narrowest) {
            narrowest = width;
            edge = positions[a].longitude;
        }
    }
    return edge;
}

const cg_plot_object *cg_geo_city_of(const cg_plot *plot, size_t object)
{
    while (plot->objects[object].container != CG_PLOT_NONE)
        object = plot->objects[object].container;
    return plot->objects[object].type == CG_PLOT_CITY ? &plot->objects[object] : NULL;
}
