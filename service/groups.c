/* cg_relation_group. */
#include "cluegraph/explorer.h"

#include <string.h>

#include "cache/cache.h"

static bool starts_a_group(const cg_profile *profile, size_t index)
{
    const char *group = profile->relations[index].group;
    for (size_t i = 0; group && i < index; i++)
        if (profile->relations[i].group && strcmp(profile->relations[i].group, group) == 0)
            return false;
    return group != NULL;
}

cg_status cg_relation_group(cg_cache *cache, size_t index, const char **out, cg_error *error)
{
    *out = NULL;
    CG_CACHE_ENTER(cache, error);
    const cg_profile *profile = cache->profile;
    for (size_t i = 0; !*out && i < profile->relation_count; i++)
        if (starts_a_group(profile, i) && index-- == 0)
            *out = profile->relations[i].group;
    return CG_OK;
}
