#include "graph/profile/choose.h"

#include "graph/profile/profile.h"

#define GENERAL "general"

/* "dbpedia.org" for http://de.dbpedia.org/resource/Ulm. */
static cg_span domain_of(cg_span iri)
{
    const char *mark = memmem(iri.data, iri.length, "://", 3);
    if (!mark)
        return cg_span_of("");
    cg_span host = cg_span_from(iri, (size_t)(mark - iri.data) + 3);
    const char *slash = memchr(host.data, '/', host.length);
    host.length = slash ? (size_t)(slash - host.data) : host.length;
    const char *last_dot = memrchr(host.data, '.', host.length);
    const char *dot = last_dot ? memrchr(host.data, '.', (size_t)(last_dot - host.data)) : NULL;
    return dot ? cg_span_from(host, (size_t)(dot - host.data) + 1) : host;
}

/* The domain takes in the source's ontology and statements, with which its dumps begin. */
static bool is_at_home(const cg_profile *source, cg_span iri)
{
    return source->resources.count &&
           cg_span_equal(domain_of(iri), domain_of(cg_span_of(source->resources.items[0])));
}

typedef struct {
    size_t at_home;       /* triples about the source's things */
    size_t own_terms;     /* those of them whose predicate is the source's */
    size_t strange_links; /* those that link two of its things in a way that it does not know */
} tally;

static tally count_triples(const cg_profile *source, const cg_triple *sample, size_t count)
{
    tally found = {0};
    for (const cg_triple *triple = sample; triple < sample + count; triple++) {
        if (!is_at_home(source, triple->subject))
            continue;
        const cg_meaning meaning = cg_profile_meaning(source, triple->predicate);
        found.at_home++;
        if (meaning.relation >= 0 || is_at_home(source, triple->predicate))
            found.own_terms++;
        else if (!triple->literal && !meaning.fields &&
                 cg_in_namespaces(source->resources, triple->subject) &&
                 cg_in_namespaces(source->resources, triple->object))
            found.strange_links++;
    }
    return found;
}

cg_status cg_profile_choose(const cg_triple *sample, size_t count, const char **name,
                            cg_error *error)
{
    static const char *const sources[] = {"dbpedia", "wikidata"};
    size_t most = count / 5; /* a source's files also describe pages, licences and vocabularies */
    *name = count ? GENERAL : sources[0];
    for (size_t i = 0; i < CG_COUNT(sources); i++) {
        cg_profile *source = NULL;
        CG_TRY(cg_profile_load(sources[i], &source, error));
        const tally found = count_triples(source, sample, count);
        cg_profile_free(source);
        if (found.at_home > most && (found.own_terms || !found.strange_links)) {
            most = found.at_home;
            *name = sources[i];
        }
    }
    return CG_OK;
}
