/* The public check, and its report. */
#include "cluegraph/check.h"

#include "cache/cache.h"
#include "documents/proof/proof_parts.h"

/* Takes over both. A NULL array, before or after, means that memory ran out. */
static json_t *with(json_t *array, json_t *item)
{
    if (json_array_append_new(array, item) == 0)
        return array;
    json_decref(array);
    return NULL;
}

static json_t *sentences_json(const cg_sentences *sentences, bool is_wanted)
{
    json_t *array = json_array();
    for (size_t i = 0; is_wanted && i < sentences->count; i++)
        array = with(array, json_string(sentences->items[i]));
    return array;
}

static json_t *walkthrough_json(const cg_proof *proof)
{
    json_t *array = json_array();
    for (size_t i = 0; i < proof->walkthrough.count; i++) {
        const cg_proof_step *step = &proof->walkthrough.items[i];
        array = with(array, json_pack("{ss ss}", "object", proof->story->objects[step->object].id,
                                      "text", step->text));
    }
    return array;
}

static json_t *counts_json(const cg_proof *proof)
{
    const cg_plot *story = proof->story;
    json_int_t locks = 0;
    for (size_t i = 0; i < story->object_count; i++)
        locks += story->objects[i].key != CG_PLOT_NONE;
    return json_pack("{sI sI sI sI}", "objects", (json_int_t)story->object_count, "usable",
                     (json_int_t)proof->play.order.count, "locks", locks, "facts",
                     (json_int_t)story->fact_count);
}

static json_t *report_json(const cg_proof *proof, bool is_winnable, bool is_compared)
{
    const cg_plot *story = proof->story;
    return json_pack("{ss si ss ss sb sb sb so so so so so}", "format", "cluegraph-check",
                     "version", 1, "kind", cg_json_text(story->root, "kind"), "title", story->title,
                     "passed", proof->flaws.count == 0, "winnable", is_winnable, "compared",
                     is_compared, "counts", counts_json(proof), "flaws",
                     sentences_json(&proof->flaws, true), "warnings",
                     sentences_json(&proof->warnings, true), "walkthrough", walkthrough_json(proof),
                     "deduction", sentences_json(&proof->deduction, is_winnable));
}

static cg_status confirm(cg_proof *proof, cg_cache *cache, size_t *confirmed, cg_error *error)
{
    cg_view *view = NULL;
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    *confirmed = cg_proof_confirm(proof, cg_view_snapshot(view));
    return cg_view_status(view, error);
}

static cg_status conclude(cg_proof *proof, cg_cache *cache, cg_document **report, cg_error *error)
{
    const bool is_winnable = proof->flaws.count == 0;
    size_t confirmed = 0;
    if (cache)
        CG_TRY(confirm(proof, cache, &confirmed, error));
    if (report && !proof->arena.failed) {
        json_t *root = report_json(proof, is_winnable, cache != NULL);
        if (cache && json_object_set_new(json_object_get(root, "counts"), "confirmed",
                                         json_integer((json_int_t)confirmed)) != 0) {
            json_decref(root);
            return CG_FAIL_MEMORY(error);
        }
        CG_TRY(cg_document_wrap(root, report, error));
    }
    return cg_proof_verdict(proof, error);
}

cg_status cg_check_plot(const cg_document *plot, cg_cache *cache, cg_document **report,
                        cg_error *error)
{
    if (report)
        *report = NULL;
    cg_plot story;
    cg_proof proof;
    CG_TRY(cg_plot_read(plot->root, &story, error));
    cg_status status = cg_proof_make(&story, &proof, error);
    if (status == CG_OK)
        status = conclude(&proof, cache, report, error);
    cg_proof_free(&proof);
    cg_plot_free(&story);
    return status;
}
