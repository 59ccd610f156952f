#include "exporters/html/plot.h"

static bool supply(json_t *object, const char *key, const char *text)
{
    return json_string_length(json_object_get(object, key)) > 0 ||
           json_object_set_new(object, key, json_string(text)) == 0;
}

static json_t *entry(const json_t *plot, const char *list, size_t index)
{
    return json_array_get(json_object_get(plot, list), index);
}

static bool supply_frame(json_t *plot, const cg_plot *story)
{
    json_t *ending = json_pack("{ssss}", "win", story->win, "lose", story->lose);
    return json_object_set_new(plot, "ending", ending) == 0 &&
           supply(plot, "title", story->title) && supply(plot, "intro", story->intro) &&
           supply(plot, "goal", story->goal) && supply(plot, "notice", story->notice);
}

static bool supply_claim(json_t *object, const cg_plot_claim *claim)
{
    return supply(object, "text", claim->text) &&
           (claim->fact == CG_PLOT_NONE ||
            json_object_set_new(object, "fact", json_integer((json_int_t)claim->fact)) == 0);
}

json_t *cg_html_plot(const cg_plot *story)
{
    json_t *plot = json_deep_copy(story->root);
    bool whole = plot && supply_frame(plot, story);
    for (size_t i = 0; whole && i < story->fact_count; i++)
        whole = supply(entry(plot, "facts", i), "text", story->facts[i].text) &&
                supply(entry(plot, "facts", i), "about", story->facts[i].about);
    for (size_t i = 0; whole && i < story->evidence_count; i++)
        whole = supply(entry(plot, "evidence", i), "text", story->evidence[i].text);
    for (size_t i = 0; whole && i < story->claim_count; i++)
        whole = supply_claim(entry(plot, "claims", i), &story->claims[i]);
    if (whole)
        return plot;
    json_decref(plot);
    return NULL;
}
