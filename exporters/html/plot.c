#include "exporters/html/plot.h"

static bool supply(json_t *object, const char *key, const char *text)
{
    return json_string_length(json_object_get(object, key)) > 0 ||
           json_object_set_new(object, key, json_string(text)) == 0;
}

static json_t *entry(const json_t *copy, const char *list, size_t index)
{
    return json_array_get(json_object_get(copy, list), index);
}

static bool supply_frame(json_t *copy, const cg_plot *plot)
{
    json_t *ending = json_pack("{ssss}", "win", plot->win, "lose", plot->lose);
    return json_object_set_new(copy, "ending", ending) == 0 && supply(copy, "title", plot->title) &&
           supply(copy, "intro", plot->intro) && supply(copy, "goal", plot->goal) &&
           supply(copy, "notice", plot->notice);
}

static bool supply_claim(json_t *object, const cg_plot_claim *claim)
{
    return supply(object, "text", claim->text) &&
           (claim->fact == CG_PLOT_NONE ||
            json_object_set_new(object, "fact", json_integer((json_int_t)claim->fact)) == 0);
}

json_t *cg_html_plot(const cg_plot *plot)
{
    json_t *copy = json_deep_copy(plot->root);
    bool whole = copy && supply_frame(copy, plot);
    for (size_t i = 0; whole && i < plot->fact_count; i++)
        whole = supply(entry(copy, "facts", i), "text", plot->facts[i].text) &&
                supply(entry(copy, "facts", i), "about", plot->facts[i].about);
    for (size_t i = 0; whole && i < plot->evidence_count; i++)
        whole = supply(entry(copy, "evidence", i), "text", plot->evidence[i].text);
    for (size_t i = 0; whole && i < plot->claim_count; i++)
        whole = supply_claim(entry(copy, "claims", i), &plot->claims[i]);
    if (whole)
        return copy;
    json_decref(copy);
    return NULL;
}
