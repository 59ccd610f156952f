#include "cache/text_values.h"

#include "base/text.h"

enum {
    LONGEST_VALUE = 120 /* a longer text is prose, and names nothing */
};

static bool takes_text(const cg_profile *profile, cg_span predicate)
{
    const int32_t relation = cg_profile_meaning(profile, predicate).relation;
    return relation >= 0 && profile->relations[relation].text_values;
}

static bool any_takes_text(const cg_profile *profile)
{
    for (size_t i = 0; i < profile->relation_count; i++)
        if (profile->relations[i].text_values)
            return true;
    return false;
}

/* Of one value in several languages, only the profile's is wanted. */
static bool is_in_language(const cg_profile *profile, cg_span tag)
{
    return !tag.length || tag.data[0] != '@' ||
           cg_span_starts(cg_span_from(tag, 1), cg_span_of(cg_profile_language(profile)));
}

/* A text such as "#bo" is the id of a node in the same document as the subject. */
static void spell_node(cg_span subject, cg_span text, cg_buffer *iri)
{
    const bool spaced = memchr(text.data, ' ', text.length);
    const char *fragment =
        text.data[0] == '#' && !spaced ? memchr(subject.data, '#', subject.length) : NULL;
    const bool is_address = fragment || cg_span_starts(text, cg_span_of("http://")) ||
                            cg_span_starts(text, cg_span_of("https://")) ||
                            cg_span_starts(text, cg_span_of("urn:"));
    cg_buffer_truncate(iri, 0);
    if (fragment)
        cg_buffer_add(iri, subject.data, (size_t)(fragment - subject.data));
    cg_buffer_text(iri, is_address ? "" : CG_TEXT_NAMESPACE);
    for (size_t i = 0; i < text.length; i++) {
        const unsigned char byte = (unsigned char)text.data[i];
        if (byte == ' ' && !is_address)
            cg_buffer_char(iri, '_');
        else if (byte <= ' ' || strchr("<>\"{}|^`\\\x7F", byte) ||
                 (!is_address && strchr("/#%?", byte)))
            cg_buffer_format(iri, "%%%02X", byte);
        else
            cg_buffer_char(iri, (char)byte);
    }
}

cg_status cg_add_text_values(const cg_profile *profile, cg_writer *writer, const cg_triple *triples,
                             size_t count, cg_error *error)
{
    if (!any_takes_text(profile))
        return CG_OK;
    cg_buffer iri = {0};
    cg_status status = CG_OK;
    for (const cg_triple *triple = triples; status == CG_OK && triple < triples + count; triple++) {
        const cg_span text = cg_text_trim(triple->object);
        if (!triple->literal || !text.length || text.length > LONGEST_VALUE ||
            !is_in_language(profile, triple->tag) || !takes_text(profile, triple->predicate))
            continue;
        spell_node(triple->subject, text, &iri);
        const cg_triple link = {
            triple->subject, triple->predicate, cg_buffer_view(&iri), {"", 0}, false};
        status = iri.failed ? CG_FAIL_MEMORY(error) : cg_writer_add(writer, &link, 1, error);
    }
    cg_buffer_free(&iri);
    return status;
}
