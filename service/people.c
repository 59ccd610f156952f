/* cg_find_people. */
#include "cluegraph/people.h"

#include "base/options.h"
#include "queries/filter.h"
#include "queries/names/resolve.h"
#include "queries/people.h"
#include "service/entity_json.h"
#include "service/path_json.h"

enum {
    DEFAULT_PEOPLE = 50
};

/* "list_name" is what to write in a list: the label, unless that would be read as someone else or
 * as anything but one name. */
static json_t *person_json(cg_view *view, cg_node node)
{
    json_t *json = cg_entity_json(view, node);
    const char *label = cg_json_text(json, "label");
    const int born = label ? cg_namesake_year(view, node, label) : 0;
    json_t *name = born ? json_sprintf("%s %d", label, born) : json_string(label);
    const char *text = json_string_value(name);
    cg_node named = CG_NO_ID;
    cg_error error;
    if (!text || strpbrk(text, "\t;\"#") ||
        cg_name_resolve(view, text, &named, born ? &error : NULL) != CG_OK || named != node) {
        json_decref(name);
        name = json_incref(json_object_get(json, "name"));
    }
    cg_json_put(&json, "list_name", name);
    cg_json_put(&json, "hint", cg_hint_json(view, node));
    return json;
}

static json_t *people_json(const cg_cache *cache, cg_view *view, const cg_node_array *people,
                           size_t total)
{
    json_t *list = json_array();
    for (size_t i = 0; list && i < people->count; i++)
        cg_json_push(&list, person_json(view, people->items[i]));
    return json_pack("{ss si sI so so}", "format", "cluegraph-people", "version", 1, "count",
                     (json_int_t)total, "people", list, "credits", cg_credits_json(cache));
}

cg_status cg_find_people(cg_cache *cache, const char *text, const cg_people_options *options,
                         cg_document **out, cg_error *error)
{
    *out = NULL;
    CG_CACHE_ENTER(cache, error);
    cg_people_options given;
    cg_view *view = NULL;
    CG_TRY(cg_options_read(&given, sizeof given, options, error));
    if (given.limit > CG_MAX_LISTED)
        return CG_FAIL(error, CG_BAD_INPUT, "the limit is %u; give 1 to %d", given.limit,
                       CG_MAX_LISTED);
    cg_people_query query = {text, .victims = given.victims,
                             .limit = given.limit ? given.limit : DEFAULT_PEOPLE,
                             .monitor = &cache->monitor};
    CG_TRY(cg_era_parse(given.era, &query.era, error));
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    cg_node_array people = {0};
    size_t total = 0;
    cg_status status = cg_select_people(view, &query, &people, &total, error);
    if (status == CG_OK)
        status = cg_finish_result(view, people_json(cache, view, &people, total), out, error);
    free(people.items);
    return status;
}
