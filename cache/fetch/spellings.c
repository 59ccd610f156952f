#include "cache/fetch/spellings.h"

#include "base/text.h"
#include "crawler/sparql/terms.h"

enum {
    SUFFIX_LENGTH = 4 /* "_Jr." */
};

/* Ends the spelling that began at `start`, or takes it back if it is no other legal IRI. */
static void finish(cg_buffer *out, size_t start, cg_span iri)
{
    const cg_span spelling = cg_span_from(cg_buffer_view(out), start);
    if (cg_sparql_is_iri(spelling) && !cg_span_equal(spelling, iri))
        cg_buffer_char(out, '\0');
    else
        cg_buffer_truncate(out, start);
}

static void add_listed(const cg_profile *profile, cg_span iri, cg_buffer *out)
{
    for (size_t i = 0; i < profile->twin_count; i++) {
        const cg_twin *twin = &profile->twins[i];
        const size_t start = out->length;
        if (cg_span_equal(iri, cg_span_of(twin->main)))
            cg_buffer_text(out, twin->variant);
        else if (cg_span_equal(iri, cg_span_of(twin->variant)))
            cg_buffer_text(out, twin->main);
        finish(out, start, iri);
    }
}

static void add_with_other_escapes(cg_span iri, bool escaped, cg_buffer *out)
{
    const size_t start = out->length;
    if (memchr(iri.data, '%', iri.length))
        cg_text_unpercent(out, iri);
    else
        for (size_t i = 0; escaped && i < iri.length; i++)
            cg_buffer_format(out, iri.data[i] & 0x80 ? "%%%02X" : "%c", (unsigned char)iri.data[i]);
    finish(out, start, iri);
}

static void add_with_other_comma(cg_span iri, cg_buffer *out)
{
    if (iri.length <= SUFFIX_LENGTH || iri.data[iri.length - 1] != '.' ||
        iri.data[iri.length - SUFFIX_LENGTH] != '_')
        return;
    const size_t start = out->length;
    const size_t suffix = iri.length - SUFFIX_LENGTH;
    const bool has_comma = iri.data[suffix - 1] == ',';
    cg_buffer_add(out, iri.data, suffix - has_comma);
    cg_buffer_text(out, has_comma ? "" : ",");
    cg_buffer_span(out, cg_span_from(iri, suffix));
    finish(out, start, iri);
}

void cg_other_spellings(const cg_profile *profile, cg_span iri, bool escaped, cg_buffer *out)
{
    add_listed(profile, iri, out);
    if (!profile->finds_twins || !cg_profile_is_titled(profile, iri))
        return;
    add_with_other_escapes(iri, escaped, out);
    add_with_other_comma(iri, out);
}

const char *cg_rare_spellings(const cg_profile *profile)
{
    return profile->finds_twins && profile->naming.titles ? "%[C-F]|,_..[.]$" : NULL;
}
