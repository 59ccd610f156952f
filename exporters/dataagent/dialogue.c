#include "exporters/dataagent/dialogue.h"

#include "base/text.h"
#include "documents/sentences.h"

/* The client's values of "dialoguetype". */
enum {
    ORDINARY = 0,
    ROOT = 100,
    WITNESS_FACT = 616,
    SUSPECT_CLAIM = 626
};

typedef struct {
    cg_agent_flags *flags;
    size_t person;
    json_t *nodes;
    json_int_t root;
} talk;

json_t *cg_agent_wording(const cg_plot *plot, const char *text, const cg_plot_gain *gain)
{
    if (*text)
        return json_string(text);
    cg_buffer words = {0};
    for (size_t i = 0; i < gain->tells.count; i++)
        cg_buffer_format(&words, "%s ", plot->facts[gain->tells.items[i]].text);
    for (size_t i = 0; i < gain->reveals.count; i++)
        cg_buffer_format(&words, "%s%s",
                         i ? cg_prose_separator(i, gain->reveals.count) : "Look for ",
                         plot->objects[gain->reveals.items[i]].name);
    if (gain->reveals.count)
        cg_prose_stop(&words);
    const cg_span trimmed = cg_text_trim(cg_buffer_view(&words));
    json_t *wording = words.failed ? NULL : json_stringn(trimmed.data, trimmed.length);
    cg_buffer_free(&words);
    return wording;
}

/* Takes over `line`. The client's files write a node's flag as a string. */
static json_int_t add_node(talk *t, const char *option, json_t *line, int flag, int type)
{
    const json_int_t id = (json_int_t)json_array_size(t->nodes);
    json_t *node = json_pack("{sI so ss so si s[] s[] s[] sb}", "id", id, "dialogueline", line,
                             "option", option, "eventid", json_sprintf("%d", flag), "dialoguetype",
                             type, "children", "keywords", "condition", "isroot", type == ROOT);
    t->flags->failed |= json_array_append_new(t->nodes, node) != 0;
    return id;
}

static void add_child(talk *t, json_int_t parent, json_int_t child)
{
    json_t *children = json_object_get(json_array_get(t->nodes, (size_t)parent), "children");
    t->flags->failed |= json_array_append_new(children, json_integer(child)) != 0;
}

static bool tells_of_suspect(const cg_plot *plot, const cg_plot_gain *gain)
{
    for (size_t i = 0; i < plot->claim_count; i++)
        if (cg_plot_list_has(gain->tells, plot->claims[i].fact))
            return true;
    return false;
}

static bool is_empty(const cg_plot_gain *gain)
{
    return gain->reveals.count == 0 && gain->tells.count == 0;
}

/* A line's gain, less what its riddle withholds. */
static cg_plot_gain open_gain(talk *t, const cg_plot_line *line)
{
    if (line->riddle == CG_PLOT_NONE)
        return line->gain;
    const cg_plot_list all = line->gain.reveals;
    cg_plot_list open = {CG_NEW(&t->flags->arena, size_t, all.count), 0};
    t->flags->failed |= t->flags->arena.failed;
    for (size_t i = 0; open.items && i < all.count; i++)
        if (!cg_plot_list_has(t->flags->plot->riddles[line->riddle].reveals, all.items[i]))
            open.items[open.count++] = all.items[i];
    return (cg_plot_gain){open, line->gain.tells};
}

/* The client has no clock, so a wrong pick only ends the exchange. */
static void add_picks(talk *t, json_int_t parent, const cg_plot_riddle *riddle)
{
    const cg_plot_gain gain = {.reveals = riddle->reveals};
    for (size_t i = 0; i < riddle->choices.count; i++) {
        const size_t choice = riddle->choices.items[i];
        const bool fits = choice == riddle->answer;
        const char *option = cg_arena_format(&t->flags->arena, "Do you mean %s?",
                                             t->flags->plot->objects[choice].mention);
        const int flag = fits ? cg_agent_flag_for(t->flags, t->person, &gain) : CG_AGENT_NO_FLAG;
        const json_int_t id = add_node(
            t, option, json_string(fits ? riddle->solved : riddle->failed), flag, ORDINARY);
        add_child(t, parent, id);
        add_child(t, id, t->root);
    }
    t->flags->failed |= t->flags->arena.failed;
}

static json_t *answer_wording(const cg_plot *plot, const cg_plot_line *line)
{
    const char *riddle = line->riddle == CG_PLOT_NONE ? "" : plot->riddles[line->riddle].text;
    if (!strstr(line->line, riddle))
        return json_sprintf("%s %s", line->line, riddle);
    return cg_agent_wording(plot, line->line, &line->gain);
}

static void add_answer(talk *t, json_int_t parent, const cg_plot_line *line)
{
    const cg_plot *plot = t->flags->plot;
    const cg_plot_gain gain = open_gain(t, line);
    const int flag =
        is_empty(&gain) ? CG_AGENT_NO_FLAG : cg_agent_flag_for(t->flags, t->person, &gain);
    const json_int_t id = add_node(t, line->ask, answer_wording(plot, line), flag,
                                   tells_of_suspect(plot, &line->gain) ? WITNESS_FACT : ORDINARY);
    add_child(t, parent, id);
    if (line->riddle != CG_PLOT_NONE)
        add_picks(t, id, &plot->riddles[line->riddle]);
    for (size_t i = 0; i < line->choice_count; i++)
        add_answer(t, id, &line->choices[i]);
    add_child(t, id, t->root);
}

/* The client sets no flag for a greeting, so what a person gives unasked needs a question. */
static void add_unasked(talk *t, const cg_plot_gain *gain)
{
    if (!is_empty(gain))
        add_answer(
            t, t->root,
            &(cg_plot_line){
                .ask = "What can you tell me?", .line = "", .riddle = CG_PLOT_NONE, .gain = *gain});
}

static void add_claim(talk *t, const char *text)
{
    const json_int_t id =
        add_node(t, "Tell me about yourself.", json_string(text), CG_AGENT_NO_FLAG, SUSPECT_CLAIM);
    add_child(t, t->root, id);
    add_child(t, id, t->root);
}

static void add_claims(talk *t, size_t suspect)
{
    const cg_plot *plot = t->flags->plot;
    const size_t before = json_array_size(t->nodes);
    for (size_t i = 0; i < plot->claim_count; i++)
        if (plot->claims[i].suspect == suspect)
            add_claim(t, plot->claims[i].text);
    if (json_array_size(t->nodes) == before) /* the questioning needs at least one */
        add_claim(t, "I have nothing to hide.");
}

json_int_t cg_agent_add_dialogue(cg_agent_flags *flags, size_t person, json_t *nodes)
{
    const cg_plot_object *object = &flags->plot->objects[person];
    const cg_plot_line *greeting = object->dialogue;
    talk t = {flags, person, nodes, 0};
    t.root = add_node(&t, "I have more questions.",
                      json_string(greeting ? greeting->line : "Hello."), CG_AGENT_NO_FLAG, ROOT);
    if (greeting) {
        add_unasked(&t, &greeting->gain);
        for (size_t i = 0; i < greeting->choice_count; i++)
            add_answer(&t, t.root, &greeting->choices[i]);
    }
    add_unasked(&t, &object->unspoken);
    if (object->suspect != CG_PLOT_NONE)
        add_claims(&t, object->suspect);
    return t.root;
}
