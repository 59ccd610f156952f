/* A plot as a game in one page. */
#include "exporters/exporter.h"

#include "exporters/html/page.h"

static const cg_html_page GAME = {
    .script = "web/game/main.js",
    .style = "web/game/main.css",
    .outline = "web/game/map/outline.json",
    .policy = CG_HTML_OFFLINE_POLICY " https://*.wikimedia.org https://en.wikipedia.org; "
                                     "frame-src https://www.openstreetmap.org",
};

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
    json_t *ending =
        json_pack("{ss ss ss}", "win", plot->win, "lose", plot->lose, "late", plot->late);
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

static bool supply_riddle(json_t *copy, const cg_plot *plot, size_t index)
{
    const cg_plot_riddle *riddle = &plot->riddles[index];
    const size_t first = plot->objects[riddle->giver].riddles.items[0];
    json_t *object = entry(entry(copy, "objects", riddle->giver), "riddles", index - first);
    if (!json_array_size(json_object_get(object, "reveals")) &&
        !cg_json_set(object, "reveals", json_pack("[O]", json_object_get(object, "answer"))))
        return false;
    return supply(object, "text", riddle->text) && supply(object, "solved", riddle->solved) &&
           supply(object, "failed", riddle->failed);
}

/* A copy of the plot's JSON, with the stock wording filled in wherever it has none, so that the
 * game says what the other formats say. NULL when memory runs out. */
static json_t *worded_copy(const cg_plot *plot)
{
    json_t *copy = json_deep_copy(plot->root);
    bool whole = copy && supply_frame(copy, plot);
    for (size_t i = 0; whole && i < plot->fact_count; i++)
        whole = supply(entry(copy, "facts", i), "text", plot->facts[i].text) &&
                supply(entry(copy, "facts", i), "about", plot->facts[i].about) &&
                supply(entry(copy, "facts", i), "name", plot->facts[i].name);
    for (size_t i = 0; whole && i < plot->object_count; i++)
        whole = supply(entry(copy, "objects", i), "mention", plot->objects[i].mention);
    for (size_t i = 0; whole && i < plot->evidence_count; i++)
        whole = supply(entry(copy, "evidence", i), "text", plot->evidence[i].text);
    for (size_t i = 0; whole && i < plot->claim_count; i++)
        whole = supply_claim(entry(copy, "claims", i), &plot->claims[i]);
    for (size_t i = 0; whole && i < plot->riddle_count; i++)
        whole = supply_riddle(copy, plot, i);
    return cg_json_keep_if(whole, copy);
}

cg_status cg_export_game(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    json_t *copy = worded_copy(input->plot);
    cg_json_put(&copy, "reasoning", cg_reasoning_json(input->proof));
    if (!copy)
        return CG_FAIL_MEMORY(error);
    const cg_status status =
        cg_html_write_page(&GAME, cg_span_of(input->plot->title), copy, out, error);
    json_decref(copy);
    return status;
}
