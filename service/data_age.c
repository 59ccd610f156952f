#include "service/data_age.h"

#include <time.h>

#include "cache/fetch/fetch.h"

cg_status cg_import_age(const cg_cache *cache, cg_view *view, cg_data_age *age, cg_error *error)
{
    const size_t length = sizeof age->day - 1;
    *age = (cg_data_age){0};
    for (cg_span key = {0}, text;
         cache->directory &&
         cg_snapshot_next_note(cg_view_snapshot(view), cg_span_of(CG_NOTE_IMPORT), &key, &text);) {
        json_t *record = NULL;
        if (cg_json_parse(text, "an import's record", &record, NULL) == CG_NO_MEMORY)
            return CG_FAIL_MEMORY(error);
        const cg_span time = cg_span_of(cg_json_text(record, "time"));
        if (time.length >= length && (!*age->day || memcmp(time.data, age->day, length) < 0))
            memcpy(age->day, time.data, length);
        json_decref(record);
    }
    return cg_view_status(view, error);
}

bool cg_put_data_age(json_t *root, const cg_cache *cache, cg_view *view, const cg_node *nodes,
                     size_t count, cg_data_age imported)
{
    cg_data_age age = imported;
    const time_t fetched = (time_t)cg_fetch_oldest(cache, view, nodes, count);
    struct tm parts;
    if (fetched && gmtime_r(&fetched, &parts))
        age.was_fetched = strftime(age.day, sizeof age.day, "%Y-%m-%d", &parts) > 0;
    return !*age.day ||
           (cg_json_set(root, "data_date", json_string(age.day)) &&
            cg_json_set(root, "data_origin",
                        json_string_nocheck(age.was_fetched ? "fetched" : "imported")));
}
