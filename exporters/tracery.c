/* A plot as a Tracery grammar: its names and lines as symbols, and rules that retell it. */
#include "exporters/exporter.h"

#include "base/data.h"
#include "documents/sentences.h"

typedef struct {
    json_t *symbols;
    cg_buffer rule;
} grammar;

/* Tracery keeps a backslash only as the last escape before a symbol, so an empty one follows it. */
static void escape(cg_buffer *out, const char *text)
{
    for (const char *at = text; *at; at++) {
        if (strchr("#[]\\", *at))
            cg_buffer_char(out, '\\');
        cg_buffer_char(out, *at);
        if (*at == '\\')
            cg_buffer_text(out, "#nothing#");
    }
}

/* Empty text is left out. */
static void add(grammar *g, const char *symbol, const char *text)
{
    if (!*text)
        return;
    if (!json_object_get(g->symbols, symbol))
        json_object_set_new(g->symbols, symbol, json_array());
    cg_buffer_truncate(&g->rule, 0);
    escape(&g->rule, text);
    g->rule.failed |= json_array_append_new(json_object_get(g->symbols, symbol),
                                            json_string(cg_buffer_string(&g->rule))) != 0;
}

static void add_dialogue(grammar *g, const cg_plot_line *line)
{
    add(g, "question", line->ask);
    add(g, !*line->ask ? "greeting" : line->smalltalk ? "smalltalk" : "answer", line->line);
    for (size_t i = 0; i < line->choice_count; i++)
        add_dialogue(g, &line->choices[i]);
}

static void add_frame(grammar *g, const cg_plot *plot)
{
    cg_buffer credits = {0};
    cg_prose_credits(&credits, plot->root);
    add(g, "title", plot->title);
    add(g, "intro", plot->intro);
    add(g, "goal", plot->goal);
    add(g, "win", plot->win);
    add(g, "lose", plot->lose);
    add(g, "late", plot->clock.limit ? plot->late : "");
    add(g, "notice", plot->notice);
    add(g, "credits", cg_buffer_string(&credits));
    g->rule.failed |= credits.failed;
    cg_buffer_free(&credits);
}

static void add_case(grammar *g, const cg_plot *plot, const cg_proof *proof)
{
    add(g, plot->kind == CG_PLOT_ADVENTURE ? "target" : "victim", plot->focus.name);
    for (size_t i = 0; i < plot->suspect_count; i++) {
        add(g, "suspect", plot->suspects[i].name);
        add(g, i == plot->culprit ? "culprit" : "innocent", plot->suspects[i].name);
        add(g, "motive", plot->suspects[i].motive);
    }
    for (size_t i = 0; i < plot->evidence_count; i++)
        add(g, "evidence", plot->evidence[i].text);
    for (size_t i = 0; i < plot->claim_count; i++)
        add(g, plot->claims[i].is_true ? "claim" : "lie", plot->claims[i].text);
    for (size_t i = 0; i < plot->riddle_count; i++)
        add(g, "riddle", plot->riddles[i].text);
    for (size_t i = 0; i < proof->reasoning.count; i++)
        add(g, "reasoning", proof->reasoning.items[i].text);
    for (size_t i = 0; i < plot->fact_count; i++)
        add(g, "fact", plot->facts[i].text);
    for (size_t i = 0; i < proof->walkthrough.count; i++)
        add(g, "step", proof->walkthrough.items[i].text);
    for (size_t i = 0; i < plot->object_count; i++) {
        add(g, cg_plot_type_name(plot->objects[i].type), plot->objects[i].name);
        add(g, "writing", plot->objects[i].text);
        if (plot->objects[i].dialogue)
            add_dialogue(g, plot->objects[i].dialogue);
    }
}

static bool can_expand(const grammar *g, const char *rule)
{
    for (const char *open = strchr(rule, '#'); open; open = strchr(open + 1, '#')) {
        const size_t length = strcspn(open + 1, "#");
        if (!json_object_getn(g->symbols, open + 1, length))
            return false;
        open += length + 1;
    }
    return true;
}

/* Keeps the rules whose symbols this plot has. A rule uses only symbols that come before it. */
static void add_retelling(grammar *g, json_t *retelling)
{
    const char *symbol = NULL;
    const json_t *rules = NULL;
    json_object_foreach (retelling, symbol, rules) {
        json_t *kept = json_array();
        for (size_t i = 0; i < json_array_size(rules); i++)
            if (can_expand(g, json_string_value(json_array_get(rules, i))))
                g->rule.failed |= json_array_append(kept, json_array_get(rules, i)) != 0;
        if (json_array_size(kept))
            g->rule.failed |= json_object_set(g->symbols, symbol, kept) != 0;
        json_decref(kept);
    }
}

cg_status cg_export_tracery(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    const char *const file = "exports/retelling.json";
    json_t *retelling = NULL;
    CG_TRY(cg_json_parse(cg_data(file), file, &retelling, error));
    grammar g = {json_object(), {0}};
    add_frame(&g, input->plot);
    add_case(&g, input->plot, input->proof);
    add_retelling(&g, retelling);
    cg_json_write(out, g.symbols, false);
    cg_buffer_char(out, '\n');
    const cg_status status = cg_buffer_status(&g.rule, error);
    cg_buffer_free(&g.rule);
    json_decref(g.symbols);
    json_decref(retelling);
    return status;
}
