/* Loads the input as a profile, and tries the patterns of one that loads on pieces of it. */
#include <stdlib.h>

#include "base/buffer.h"
#include "graph/profile/profile.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void classify_pieces(const cg_profile *profile, cg_span text)
{
    cg_buffer iri = {0};
    for (size_t start = 0; start < text.length; start += 7) {
        cg_buffer_truncate(&iri, 0);
        cg_buffer_text(&iri, profile->resources.count ? profile->resources.items[0] : "");
        cg_buffer_add(&iri, text.data + start, text.length - start < 24 ? text.length - start : 24);
        if (cg_traits_kind(cg_profile_iri_traits(profile, cg_buffer_view(&iri))) >= CG_KIND_COUNT)
            abort();
    }
    cg_buffer_free(&iri);
}

static void check_relations(const cg_profile *profile)
{
    for (size_t i = 0; i < profile->relation_count; i++) {
        const cg_relation *relation = &profile->relations[i];
        const cg_span preferred = cg_span_of(relation->predicates.items[0]);
        if (cg_profile_meaning(profile, preferred).relation != (int32_t)i || !*relation->label ||
            !*relation->forward || !*relation->backward)
            abort();
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const cg_span text = {(const char *)data, size};
    cg_profile *profile = NULL;
    cg_error error;
    if (cg_profile_parse(text, "input", &profile, &error) == CG_OK) {
        check_relations(profile);
        classify_pieces(profile, text);
    }
    cg_profile_free(profile);
    return 0;
}
