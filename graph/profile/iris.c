/* What a profile reads in the spelling of an IRI. */
#include "base/text.h"
#include "graph/profile/profile.h"

enum {
    LONGEST_LANGUAGE = 3
};

bool cg_in_namespaces(cg_strings namespaces, cg_span iri)
{
    for (size_t i = 0; i < namespaces.count; i++)
        if (cg_span_starts(iri, cg_span_of(namespaces.items[i])))
            return true;
    return false;
}

cg_span cg_profile_edition(const cg_profile *profile, cg_span iri)
{
    const char *pattern = profile->naming.editions;
    const char *star = pattern ? strchr(pattern, '*') : NULL;
    if (!star || !cg_span_starts(iri, (cg_span){pattern, (size_t)(star - pattern)}))
        return cg_span_of("");
    const cg_span rest = cg_span_from(iri, (size_t)(star - pattern));
    for (size_t length = 2; length <= LONGEST_LANGUAGE && length < rest.length; length++)
        if (cg_span_starts(cg_span_from(rest, length), cg_span_of(star + 1)))
            return (cg_span){rest.data, length};
    return cg_span_of("");
}

bool cg_profile_is_foreign(const cg_profile *profile, cg_span iri)
{
    return profile->resources.count > 0 && !profile->all_links &&
           !cg_in_namespaces(profile->resources, iri) && !cg_profile_edition(profile, iri).length;
}

static cg_span after_last(cg_span iri, const char *marks)
{
    size_t start = iri.length;
    while (start > 0 && iri.data[start - 1] != marks[0] && iri.data[start - 1] != marks[1])
        start--;
    return start < iri.length ? cg_span_from(iri, start) : iri;
}

cg_span cg_profile_local_name(const cg_profile *profile, cg_span iri)
{
    for (size_t i = 0; i < profile->resources.count; i++) {
        const cg_span space = cg_span_of(profile->resources.items[i]);
        if (cg_span_starts(iri, space))
            return cg_span_from(iri, space.length);
    }
    const cg_span name = after_last(iri, "/#");
    const bool is_urn = profile->other_terms.read && cg_span_starts(name, cg_span_of("urn:"));
    return is_urn ? after_last(name, "::") : name;
}

/* schema.org lets a person's web page stand for the person: ".../ed_ray.html". */
static cg_span without_page_ending(cg_span name)
{
    const char *dot = name.length ? memrchr(name.data, '.', name.length) : NULL;
    const cg_span stem = {name.data, dot ? (size_t)(dot - name.data) : 0};
    return stem.length && cg_text_has_word(" htm html php ", cg_span_from(name, stem.length + 1))
               ? stem
               : name;
}

void cg_profile_iri_name(const cg_profile *profile, cg_span iri, cg_buffer *out)
{
    const cg_span category = cg_span_of(profile->naming.category);
    cg_span name = cg_profile_local_name(profile, iri);
    if (name.length > category.length && cg_span_starts(name, category))
        name = cg_span_from(name, category.length);
    if (profile->other_terms.read)
        name = without_page_ending(name);
    const size_t start = out->length;
    cg_text_unpercent(out, name);
    for (size_t i = start; i < out->length; i++)
        if (out->data[i] == '_')
            out->data[i] = ' ';
}

bool cg_profile_is_titled(const cg_profile *profile, cg_span iri)
{
    return profile->naming.titles && cg_span_starts(iri, cg_span_of(profile->naming.titles));
}
