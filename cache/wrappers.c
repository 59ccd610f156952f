#include "cache/wrappers.h"

#include "base/array.h"
#include "base/data.h"
#include "base/json.h"
#include "base/map.h"
#include "base/text.h"
#include "cache/text_values.h"

#define TERMS "import/wrappers.json"

/* What the triples say of one node. */
typedef struct {
    const cg_triple *owner; /* the link to it, if it is a role */
    const cg_triple *address;
    const cg_triple *town;
    bool role;
    bool person;
    bool named;
} node_facts;

typedef struct {
    json_t *terms;
    cg_map by_iri; /* to an index in `nodes`, plus 1 */
    CG_ARRAY(node_facts) nodes;
    CG_ARRAY(cg_triple) found;
    bool failed;
} unwrapping;

static cg_span term(const unwrapping *job, const char *key)
{
    return cg_span_of(cg_json_text(job->terms, key));
}

/* Empty for an IRI of another vocabulary. */
static cg_span local_name(const unwrapping *job, cg_span iri)
{
    const json_t *namespaces = json_object_get(job->terms, "namespaces");
    for (size_t i = 0; i < json_array_size(namespaces); i++) {
        const cg_span start = cg_span_of(json_string_value(json_array_get(namespaces, i)));
        if (cg_span_starts(iri, start))
            return cg_span_from(iri, start.length);
    }
    return cg_span_of("");
}

static node_facts *find(const unwrapping *job, cg_span iri)
{
    const uint32_t *index = cg_map_get(&job->by_iri, cg_span_hash(iri));
    return index && *index ? &job->nodes.items[*index - 1] : NULL;
}

static node_facts *add(unwrapping *job, cg_span iri)
{
    uint32_t *index = cg_map_put(&job->by_iri, cg_span_hash(iri));
    if (index && !*index && CG_PUSH(&job->nodes, (node_facts){0}))
        *index = (uint32_t)job->nodes.count;
    job->failed |= !index || !*index;
    return find(job, iri);
}

static void find_wrappers(unwrapping *job, const cg_triple *triples, size_t count)
{
    const cg_span type = term(job, "type");
    const cg_span address = term(job, "address");
    const cg_span town = term(job, "town");
    const char *roles = term(job, "roles").data;
    for (const cg_triple *triple = triples; triple < triples + count; triple++) {
        const bool typed = cg_span_equal(triple->predicate, type);
        const cg_span name = local_name(job, typed ? triple->object : triple->predicate);
        const bool wanted = typed ? name.length && cg_text_has_word(roles, name)
                                  : cg_span_equal(name, address) || cg_span_equal(name, town);
        node_facts *node = wanted ? add(job, triple->subject) : NULL;
        if (node && typed)
            node->role = true;
        else if (node)
            *(cg_span_equal(name, town) ? &node->town : &node->address) = triple;
    }
}

static void describe(unwrapping *job, const cg_triple *triple)
{
    node_facts *object = triple->literal ? NULL : find(job, triple->object);
    if (object && object->role)
        object->owner = triple;
    node_facts *subject = find(job, triple->subject);
    if (!subject)
        return;
    subject->named |= cg_span_equal(local_name(job, triple->predicate), term(job, "name"));
    subject->person |= cg_span_equal(triple->predicate, term(job, "type")) &&
                       cg_span_equal(local_name(job, triple->object), term(job, "person"));
}

/* The triple that has the town of a node's address; or NULL. */
static const cg_triple *town_of(const unwrapping *job, const node_facts *node)
{
    const node_facts *address =
        node->address && !node->address->literal ? find(job, node->address->object) : NULL;
    return address ? address->town : node->town;
}

static void link_to(unwrapping *job, cg_span subject, cg_span predicate, const cg_triple *value)
{
    if (value)
        job->failed |= !CG_PUSH(&job->found, (cg_triple){subject, predicate, value->object,
                                                         value->tag, value->literal});
}

static void unwrap(unwrapping *job, const cg_triple *triple)
{
    const node_facts *subject = find(job, triple->subject);
    const node_facts *object = triple->literal ? NULL : find(job, triple->object);
    if (subject && subject->owner && cg_span_equal(subject->owner->predicate, triple->predicate)) {
        link_to(job, subject->owner->subject, triple->predicate, triple);
    } else if (subject && subject->person && subject->address == triple) {
        link_to(job, triple->subject, term(job, "home"), town_of(job, subject));
    } else if (object && !object->named && !object->person && cg_is_blank_node(triple->object)) {
        const bool typed_out = object->address && object->address->literal;
        link_to(job, triple->subject, triple->predicate,
                typed_out ? object->address : town_of(job, object));
    }
}

cg_status cg_link_past_wrappers(const cg_profile *profile, cg_writer *writer,
                                const cg_triple *triples, size_t count, cg_error *error)
{
    if (!profile->own_data)
        return CG_OK;
    unwrapping job = {0};
    CG_TRY(cg_json_load(cg_data(TERMS), 0, TERMS, &job.terms, error));
    find_wrappers(&job, triples, count);
    for (size_t i = 0; job.nodes.count && i < count; i++)
        describe(&job, &triples[i]);
    for (size_t i = 0; job.nodes.count && i < count; i++)
        unwrap(&job, &triples[i]);
    cg_status status = job.failed ? CG_FAIL_MEMORY(error) : CG_OK;
    for (size_t i = 0; status == CG_OK && i < job.found.count; i++) {
        const cg_triple *link = &job.found.items[i];
        status = link->literal ? cg_add_text_values(profile, writer, link, 1, error)
                               : cg_writer_add(writer, link, 1, error);
    }
    json_decref(job.terms);
    cg_map_free(&job.by_iri);
    free(job.nodes.items);
    free(job.found.items);
    return status;
}
