/* Reads a plot's riddles, and the clues that they share with evidence and claims. */
#include "documents/plot_fields.h"

enum {
    MOST_RIDDLES = 200
};

static cg_status read_optional_fact(cg_plot_reader *reader, const json_t *number, cg_plot_key key,
                                    size_t *out)
{
    *out = CG_PLOT_NONE;
    return number ? cg_plot_read_fact(reader, number, key, out) : CG_OK;
}

cg_status cg_plot_read_clue(cg_plot_reader *reader, const json_t *entry, cg_plot_key key,
                            cg_plot_clue *out)
{
    out->test = CG_PLOT_SAME;
    if (cg_json_text_is(entry, "test", "before"))
        out->test = CG_PLOT_BEFORE;
    if (cg_json_text_is(entry, "test", "after"))
        out->test = CG_PLOT_AFTER;
    CG_TRY(read_optional_fact(reader, json_object_get(entry, "fact"), key, &out->fact));
    CG_TRY(read_optional_fact(reader, json_object_get(entry, "via"), key, &out->via));
    return read_optional_fact(reader, json_object_get(entry, "who"), key, &out->who);
}

static const json_t *riddles_of(const cg_plot *plot, size_t object)
{
    return json_object_get(json_array_get(json_object_get(plot->root, "objects"), object),
                           "riddles");
}

cg_status cg_plot_count_riddles(cg_plot_reader *reader)
{
    cg_plot *plot = reader->plot;
    for (size_t i = 0; i < plot->object_count; i++) {
        const size_t count = json_array_size(riddles_of(plot, i));
        size_t *items = CG_NEW(&plot->arena, size_t, count);
        if (plot->arena.failed)
            return CG_FAIL_MEMORY(reader->error);
        for (size_t at = 0; at < count; at++)
            items[at] = plot->riddle_count++;
        plot->objects[i].riddles = (cg_plot_list){items, count};
    }
    if (plot->riddle_count > MOST_RIDDLES)
        return CG_FAIL(reader->error, CG_LIMIT, "a plot may have %d riddles, and this one has %zu",
                       MOST_RIDDLES, plot->riddle_count);
    return CG_OK;
}

/* A riddle that states no clues asks for what its needs say of the answer. */
static void supply_clues(const cg_plot *plot, cg_plot_riddle *riddle)
{
    const char *answer = plot->objects[riddle->answer].iri;
    for (size_t i = 0; i < riddle->needs.count; i++) {
        const cg_plot_fact *fact = &plot->facts[riddle->needs.items[i]];
        if (strcmp(fact->about, answer) == 0 || strcmp(fact->other, answer) == 0)
            riddle->clues[riddle->clue_count++] =
                (cg_plot_clue){riddle->needs.items[i], CG_PLOT_NONE, CG_PLOT_NONE, CG_PLOT_SAME};
    }
}

static cg_status read_clues(cg_plot_reader *reader, const json_t *clues, cg_plot_riddle *riddle)
{
    const cg_plot_key key = {"objects", riddle->giver, "riddles.clues"};
    riddle->clue_count = json_array_size(clues);
    riddle->clues =
        CG_NEW(&reader->plot->arena, cg_plot_clue, riddle->clue_count + riddle->needs.count);
    if (reader->plot->arena.failed)
        return CG_FAIL_MEMORY(reader->error);
    for (size_t i = 0; i < riddle->clue_count; i++)
        CG_TRY(cg_plot_read_clue(reader, json_array_get(clues, i), key, &riddle->clues[i]));
    if (!riddle->clue_count)
        supply_clues(reader->plot, riddle);
    return CG_OK;
}

static cg_status read_riddle(cg_plot_reader *reader, const json_t *entry, cg_plot_riddle *riddle)
{
    const size_t giver = riddle->giver;
    CG_TRY(cg_plot_read_id(reader, json_object_get(entry, "answer"),
                           (cg_plot_key){"objects", giver, "riddles.answer"}, &riddle->answer));
    CG_TRY(cg_plot_read_ids(reader, json_object_get(entry, "choices"),
                            (cg_plot_key){"objects", giver, "riddles.choices"}, &riddle->choices));
    CG_TRY(cg_plot_read_ids(reader, json_object_get(entry, "reveals"),
                            (cg_plot_key){"objects", giver, "riddles.reveals"}, &riddle->reveals));
    CG_TRY(cg_plot_read_facts(reader, json_object_get(entry, "needs"),
                              (cg_plot_key){"objects", giver, "riddles.needs"}, &riddle->needs));
    CG_TRY(cg_plot_read_facts(reader, json_object_get(entry, "contrast"),
                              (cg_plot_key){"objects", giver, "riddles.contrast"},
                              &riddle->contrast));
    if (!riddle->reveals.count)
        riddle->reveals = (cg_plot_list){&riddle->answer, 1};
    riddle->text = cg_plot_read_text(reader, entry, "text", "Which is it?");
    riddle->solved = cg_plot_read_text(reader, entry, "solved", "That is the one.");
    riddle->failed = cg_plot_read_text(reader, entry, "failed", "That leads nowhere.");
    return read_clues(reader, json_object_get(entry, "clues"), riddle);
}

cg_status cg_plot_read_riddles(cg_plot_reader *reader)
{
    cg_plot *plot = reader->plot;
    plot->riddles = CG_NEW(&plot->arena, cg_plot_riddle, plot->riddle_count);
    if (plot->arena.failed)
        return CG_FAIL_MEMORY(reader->error);
    for (size_t giver = 0; giver < plot->object_count; giver++) {
        const cg_plot_list own = plot->objects[giver].riddles;
        for (size_t i = 0; i < own.count; i++) {
            plot->riddles[own.items[i]].giver = giver;
            CG_TRY(read_riddle(reader, json_array_get(riddles_of(plot, giver), i),
                               &plot->riddles[own.items[i]]));
        }
    }
    return CG_OK;
}

size_t cg_plot_withholder(const cg_plot *plot, size_t giver, size_t object)
{
    const cg_plot_list own = plot->objects[giver].riddles;
    for (size_t i = 0; i < own.count; i++)
        if (cg_plot_list_has(plot->riddles[own.items[i]].reveals, object))
            return own.items[i];
    return CG_PLOT_NONE;
}
