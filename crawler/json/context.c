#include "crawler/json/context.h"

#include "base/random.h"
#include "base/text.h"
#include "crawler/rdf/term.h"
#include "crawler/rdf/turtle/iri.h"

enum {
    TEXT_SHOWN = 200
};

typedef enum {
    UNDEFINED,
    DEFINING,
    HIDDEN, /* it is being defined, and is looked up as if it were no term */
    DEFINED,
    IGNORED
} entry_state;

typedef struct cg_jsonld_entry {
    const cg_json_node *source; /* NULL for a free slot */
    entry_state state;
    cg_jsonld_term term;
} entry;

static const cg_span null;

static bool is_keyword(cg_span text)
{
    return text.length && text.data[0] == '@' && !memchr(text.data, ' ', text.length) &&
           cg_text_has_word("@base @container @context @direction @graph @id @import @included "
                            "@index @json @language @list @nest @none @prefix @propagate "
                            "@protected @reverse @set @type @value @version @vocab",
                            text);
}

/* The standard keeps these for later keywords, and ignores them. */
static bool is_reserved(cg_span text)
{
    size_t letters = 1;
    while (letters < text.length && cg_rdf_is_letter(text.data[letters]))
        letters++;
    return text.length > 1 && text.data[0] == '@' && letters == text.length && !is_keyword(text);
}

static void note_memory(cg_jsonld_contexts *all)
{
    all->arena->failed |= all->scratch.failed;
    if (all->status == CG_OK)
        all->status = cg_json_check_arena(all->in, all->arena);
}

/* `problem` is the standard's name for it. */
static void fail(cg_jsonld_contexts *all, const cg_json_node *where, const char *problem)
{
    note_memory(all);
    if (all->status == CG_OK)
        all->status =
            CG_RDF_FAIL(all->in->reader, CG_BAD_INPUT, where->line,
                        "the JSON-LD context is not valid at \"%.*s\": %s; mend the context",
                        CG_SPAN_ARGS(cg_text_cut(
                            where->key.length ? where->key : cg_span_of("@context"), TEXT_SHOWN)),
                        problem);
}

static void require(cg_jsonld_contexts *all, bool holds, const cg_json_node *where,
                    const char *problem)
{
    if (!holds)
        fail(all, where, problem);
}

static bool within_limit(cg_jsonld_contexts *all, size_t depth)
{
    if (depth > CG_RDF_DEEPEST && all->status == CG_OK)
        all->status =
            CG_RDF_FAIL(all->in->reader, CG_LIMIT, all->in->line,
                        "contexts or terms build on each other past the limit of %d; merge them",
                        CG_RDF_DEEPEST);
    return all->status == CG_OK;
}

static cg_span keep_scratch(cg_jsonld_contexts *all)
{
    const cg_span copy = cg_rdf_join(all->arena, "", cg_buffer_view(&all->scratch));
    cg_buffer_truncate(&all->scratch, 0);
    note_memory(all);
    return copy;
}

static cg_span join(cg_jsonld_contexts *all, cg_span start, cg_span end)
{
    if (all->status != CG_OK)
        return cg_span_of("");
    cg_buffer_span(&all->scratch, start);
    cg_buffer_span(&all->scratch, end);
    return keep_scratch(all);
}

static cg_span resolve(cg_jsonld_contexts *all, cg_span base, cg_span reference)
{
    if (!base.data || all->status != CG_OK)
        return reference;
    cg_iri_resolve(&all->scratch, base, reference);
    return keep_scratch(all);
}

static entry *slot_for(const cg_jsonld_context *context, cg_span name, uint64_t hash)
{
    entry *slot = &context->entries[hash & (context->size - 1)];
    while (slot->source && !cg_span_equal(slot->source->key, name))
        slot = slot + 1 < context->entries + context->size ? slot + 1 : context->entries;
    return slot;
}

static void define(cg_jsonld_contexts *all, const cg_jsonld_context *context, entry *slot);

/* A term of the context that is being made is defined when it is first needed. */
const cg_jsonld_term *cg_jsonld_find(cg_jsonld_contexts *all, const cg_jsonld_context *context,
                                     cg_span name)
{
    const uint64_t hash = cg_span_hash(name);
    for (; context; context = context->parent) {
        entry *slot = context->size ? slot_for(context, name, hash) : NULL;
        if (!slot || !slot->source)
            continue;
        if (slot->state == UNDEFINED)
            define(all, context, slot);
        require(all, slot->state != DEFINING, slot->source, "cyclic IRI mapping");
        if (slot->state != IGNORED)
            return slot->state == DEFINED ? &slot->term : NULL;
    }
    return NULL;
}

cg_span cg_jsonld_keyword(cg_jsonld_contexts *all, const cg_jsonld_context *context, cg_span key)
{
    if (is_keyword(key))
        return key;
    const cg_jsonld_term *term = cg_jsonld_find(all, context, key);
    return term && is_keyword(term->iri) ? term->iri : cg_span_of("");
}

/* The length of what would be a compact IRI's prefix; 0 when it cannot be one. */
static size_t prefix_length(cg_span value)
{
    const char *colon = value.length ? memchr(value.data + 1, ':', value.length - 1) : NULL;
    return colon ? (size_t)(colon - value.data) : 0;
}

cg_span cg_jsonld_expand(cg_jsonld_contexts *all, const cg_jsonld_context *context, cg_span value,
                         unsigned ways)
{
    if (is_keyword(value))
        return value;
    if (is_reserved(value))
        return null;
    const cg_jsonld_term *term = cg_jsonld_find(all, context, value);
    if (term && (ways & CG_EXPAND_VOCABULARY || is_keyword(term->iri)))
        return term->iri;
    const size_t length = prefix_length(value);
    if (length) {
        const cg_span suffix = cg_span_from(value, length + 1);
        if (cg_is_blank_node(value) || cg_span_starts(suffix, cg_span_of("//")))
            return value;
        const cg_jsonld_term *prefix = cg_jsonld_find(all, context, (cg_span){value.data, length});
        if (prefix && prefix->iri.data && prefix->prefix)
            return join(all, prefix->iri, suffix);
        if (cg_rdf_has_scheme(value))
            return value;
    }
    if (ways & CG_EXPAND_VOCABULARY && context->vocabulary.data)
        return join(all, context->vocabulary, value);
    return ways & CG_EXPAND_RELATIVE ? resolve(all, context->base, value) : value;
}

static bool is_true(cg_jsonld_contexts *all, const cg_json_node *flag, bool otherwise)
{
    if (!flag)
        return otherwise;
    require(all, flag->kind == CG_JSON_BOOLEAN, flag, "it must be true or false");
    return cg_json_spells(flag->text, "true");
}

/* A string's text; null for null, and where there is no such member. */
static cg_span text_or_null(cg_jsonld_contexts *all, const cg_json_node *member)
{
    if (!member || member->kind == CG_JSON_NULL)
        return null;
    require(all, member->kind == CG_JSON_STRING, member, "it must be a string or null");
    return member->text;
}

static unsigned container_bit(const cg_json_node *word)
{
    static const char *const words[] = {"@list", "@set",  "@language", "@index",
                                        "@id",   "@type", "@graph"};
    unsigned bit = 0;
    while (bit < CG_COUNT(words) && !cg_json_spells(word->text, words[bit]))
        bit++;
    return 1U << bit;
}

static unsigned read_container(cg_jsonld_contexts *all, const cg_json_node *member)
{
    if (!member || member->kind == CG_JSON_NULL)
        return 0;
    unsigned bits = member->kind == CG_JSON_ARRAY ? 0 : container_bit(member);
    CG_JSON_EACH (word, member)
        bits |= container_bit(word);
    const unsigned rest = bits & ~(unsigned)(CG_CONTAINER_SET | CG_CONTAINER_GRAPH);
    const bool graphs_fit = !(bits & CG_CONTAINER_GRAPH) || !rest || rest == CG_CONTAINER_ID ||
                            rest == CG_CONTAINER_INDEX;
    require(all,
            rest < CG_CONTAINER_GRAPH && !(rest & (rest - 1)) && graphs_fit &&
                (rest != CG_CONTAINER_LIST || bits == rest),
            member, "invalid container mapping");
    return bits;
}

static bool looks_like_an_iri(cg_span name)
{
    const size_t prefix = prefix_length(name);
    return (prefix && prefix + 1 < name.length) || memchr(name.data, '/', name.length);
}

/* For a term that gives no IRI, or its own name as one. */
static cg_span implied_iri(cg_jsonld_contexts *all, const cg_jsonld_context *context, entry *slot)
{
    const cg_span name = slot->source->key;
    const size_t length = prefix_length(name);
    if (length) {
        const cg_jsonld_term *prefix = cg_jsonld_find(all, context, (cg_span){name.data, length});
        return prefix && prefix->iri.data ? join(all, prefix->iri, cg_span_from(name, length + 1))
                                          : name;
    }
    require(all, context->vocabulary.data != NULL, slot->source,
            "invalid IRI mapping: there is no @id and no @vocab");
    return join(all, context->vocabulary, name);
}

static void map_iri(cg_jsonld_contexts *all, const cg_jsonld_context *context, entry *slot,
                    const cg_json_node *given)
{
    const cg_json_node *source = slot->source;
    cg_jsonld_term *term = &slot->term;
    const cg_span text = text_or_null(all, given);
    if (!given || (text.data && !term->reverse && cg_span_equal(text, source->key))) {
        term->iri = implied_iri(all, context, slot);
        return;
    }
    require(all, text.data || !term->reverse, given, "invalid IRI mapping");
    if (!text.data)
        return;
    term->iri = cg_jsonld_expand(all, context, text, CG_EXPAND_VOCABULARY);
    require(all, cg_rdf_is_node(term->iri) || (is_keyword(term->iri) && !term->reverse), source,
            "invalid IRI mapping");
    require(all, !cg_json_spells(term->iri, "@context"), source, "invalid keyword alias");
    slot->state = HIDDEN;
    if (looks_like_an_iri(source->key))
        require(all,
                cg_span_equal(cg_jsonld_expand(all, context, source->key, CG_EXPAND_VOCABULARY),
                              term->iri),
                source, "invalid IRI mapping: a term that is an IRI must stand for itself");
    else if (source == given && term->iri.length)
        term->prefix =
            strchr(":/?#[]@", term->iri.data[term->iri.length - 1]) || cg_is_blank_node(term->iri);
}

static void map_type(cg_jsonld_contexts *all, const cg_jsonld_context *context,
                     cg_jsonld_term *term, const cg_json_node *given)
{
    if (given) {
        term->type = cg_jsonld_expand(all, context, given->text, CG_EXPAND_VOCABULARY);
        require(all,
                given->kind == CG_JSON_STRING &&
                    (cg_text_has_word("@id @json @none @vocab", term->type) ||
                     cg_rdf_has_scheme(term->type)),
                given, "invalid type mapping");
    }
    if (term->container & CG_CONTAINER_TYPE && given)
        require(all, cg_text_has_word("@id @vocab", term->type), given, "invalid type mapping");
    else if (term->container & CG_CONTAINER_TYPE)
        term->type = cg_span_of("@id");
}

static void check_direction(cg_jsonld_contexts *all, const cg_json_node *member)
{
    const cg_span direction = text_or_null(all, member);
    require(all, !direction.data || cg_text_has_word("ltr rtl", direction), member,
            "invalid base direction");
}

/* All of an expanded term definition but its IRI and its type. */
static void read_details(cg_jsonld_contexts *all, const cg_json_node *source, cg_jsonld_term *term)
{
    CG_JSON_EACH (member, source)
        require(
            all,
            cg_text_has_word("@id @reverse @container @context @direction @index @language @nest "
                             "@prefix @protected @type",
                             member->key),
            member, "invalid term definition");
    const cg_json_node *index = cg_json_member(source, "@index");
    const cg_json_node *language = cg_json_member(source, "@language");
    const cg_json_node *nest = cg_json_member(source, "@nest");
    const cg_json_node *prefix = cg_json_member(source, "@prefix");
    term->context = cg_json_member(source, "@context");
    term->index = text_or_null(all, index);
    term->language =
        language && language->kind == CG_JSON_NULL ? cg_span_of("") : text_or_null(all, language);
    term->prefix = is_true(all, prefix, term->prefix);
    check_direction(all, cg_json_member(source, "@direction"));
    require(all, !index || (term->container & CG_CONTAINER_INDEX && !is_keyword(term->index)),
            source, "invalid term definition");
    require(all,
            !prefix || !(looks_like_an_iri(source->key) || (term->prefix && is_keyword(term->iri))),
            source, "invalid term definition");
    require(all,
            !nest || (nest->kind == CG_JSON_STRING &&
                      (!is_keyword(nest->text) || cg_json_spells(nest->text, "@nest"))),
            source, "invalid @nest value");
    require(all,
            !term->reverse ||
                !(nest || cg_json_member(source, "@id") ||
                  term->container & ~(unsigned)(CG_CONTAINER_SET | CG_CONTAINER_INDEX)),
            source, "invalid reverse property");
}

static bool same_json(const cg_json_node *a, const cg_json_node *b)
{
    if (!a || !b || a->kind != b->kind || !cg_span_equal(a->text, b->text))
        return a == b;
    for (a = a->first, b = b->first; a && b && cg_span_equal(a->key, b->key) && same_json(a, b);) {
        a = a->next;
        b = b->next;
    }
    return !a && !b;
}

static bool same_term(const cg_jsonld_term *a, const cg_jsonld_term *b)
{
    return cg_span_equal(a->iri, b->iri) && cg_span_equal(a->type, b->type) &&
           cg_span_equal(a->language, b->language) && cg_span_equal(a->index, b->index) &&
           a->container == b->container && a->reverse == b->reverse &&
           same_json(a->context, b->context);
}

static void define(cg_jsonld_contexts *all, const cg_jsonld_context *context, entry *slot)
{
    const cg_json_node *source = slot->source;
    cg_jsonld_term *term = &slot->term;
    const cg_json_node *reverse = cg_json_member(source, "@reverse");
    const cg_json_node *iri = source->kind != CG_JSON_OBJECT ? source
                              : reverse                      ? reverse
                                                             : cg_json_member(source, "@id");
    slot->state = IGNORED;
    if (!within_limit(all, all->defining) || (iri && is_reserved(iri->text)))
        return;
    slot->state = DEFINING;
    all->defining++;
    term->reverse = reverse != NULL;
    term->is_protected = is_true(all, cg_json_member(source, "@protected"), context->protects);
    term->container = read_container(all, cg_json_member(source, "@container"));
    map_type(all, context, term, cg_json_member(source, "@type"));
    map_iri(all, context, slot, iri);
    read_details(all, source, term);
    const cg_jsonld_term *old = cg_jsonld_find(all, context->parent, source->key);
    if (old && old->is_protected && !context->may_override) {
        require(all, same_term(old, term), source, "protected term redefinition");
        *term = *old;
    }
    all->defining--;
    slot->state = DEFINED;
}

static void add_terms(cg_jsonld_contexts *all, cg_jsonld_context *context,
                      const cg_json_node *local)
{
    size_t count = 0;
    CG_JSON_EACH (member, local)
        count++;
    for (context->size = 1; context->size < 2 * count;)
        context->size *= 2;
    context->entries = CG_NEW(all->arena, entry, context->size);
    context->size = context->entries ? context->size : 0;
    note_memory(all);
    if (!context->entries)
        return;
    CG_JSON_EACH (member, local) {
        const bool typed_set = cg_json_spells(member->key, "@type") &&
                               (cg_json_member(member, "@protected") ||
                                cg_json_spells(cg_json_member_text(member, "@container"), "@set"));
        if (is_keyword(member->key))
            require(
                all,
                typed_set ||
                    cg_text_has_word(
                        "@base @direction @import @language @propagate @protected @version @vocab",
                        member->key),
                member, "keyword redefinition");
        else if (!is_reserved(member->key))
            slot_for(context, member->key, cg_span_hash(member->key))->source = member;
        require(all, member->key.length > 0, member, "invalid term definition");
    }
    CG_JSON_EACH (member, local) {
        const cg_jsonld_term *term = cg_jsonld_find(all, context, member->key);
        context->has_protected |= term && term->is_protected;
    }
}

static void read_defaults(cg_jsonld_contexts *all, cg_jsonld_context *context,
                          const cg_json_node *local)
{
    const cg_json_node *member = cg_json_member(local, "@version");
    require(all, !member || (member->kind == CG_JSON_NUMBER && cg_json_spells(member->text, "1.1")),
            member, "invalid @version value");
    if ((member = cg_json_member(local, "@base"))) {
        const cg_span base = text_or_null(all, member);
        context->base = base.data ? resolve(all, context->base, base) : null;
        require(all, !base.data || cg_rdf_has_scheme(context->base), member, "invalid base IRI");
    }
    if ((member = cg_json_member(local, "@vocab"))) {
        const cg_span text = text_or_null(all, member);
        context->vocabulary =
            text.data
                ? cg_jsonld_expand(all, context, text, CG_EXPAND_VOCABULARY | CG_EXPAND_RELATIVE)
                : null;
    }
    if ((member = cg_json_member(local, "@language")))
        context->language = text_or_null(all, member);
    check_direction(all, cg_json_member(local, "@direction"));
    context->protects = is_true(all, cg_json_member(local, "@protected"), false);
}

/* The built-in context, if this is one of its addresses. Any other is a failure. */
static const cg_json_node *remote_context(cg_jsonld_contexts *all, const cg_json_node *address)
{
    if (!all->built_in && all->status == CG_OK)
        all->status = cg_json_load_data(all->in->reader, "import/schema-org.jsonld", &all->lasting,
                                        &all->built_in);
    if (all->status != CG_OK)
        return NULL;
    cg_span name = cg_text_trim(address->text);
    const char *slashes = memmem(name.data, name.length, "//", 2);
    name = cg_span_from(name, slashes ? (size_t)(slashes - name.data) + 2 : 0);
    while (name.length && (name.data[name.length - 1] == '/' || name.data[name.length - 1] == '#'))
        name.length--;
    const cg_json_node *addresses = cg_json_member(all->built_in, "addresses");
    CG_JSON_EACH (known, addresses)
        if (cg_rdf_is_word(name, known->text.data))
            return cg_json_member(all->built_in, "@context");
    all->status = CG_RDF_FAIL(
        all->in->reader, CG_BAD_INPUT, address->line,
        "the JSON-LD context %.*s is in another file, and those are never fetched (only "
        "schema.org's is built in); download it, and put its \"@context\" in place of that address",
        CG_SPAN_ARGS(cg_text_cut(address->text, TEXT_SHOWN)));
    return NULL;
}

static const cg_jsonld_context *apply_one(cg_jsonld_contexts *all, const cg_jsonld_context *active,
                                          const cg_json_node *local, cg_context_scope scope)
{
    const cg_json_node *import = cg_json_member(local, "@import");
    if (import) {
        require(all, import->kind == CG_JSON_STRING, import, "invalid @import value");
        active = import->kind == CG_JSON_STRING ? apply_one(all, active, import, scope) : active;
    }
    if (local->kind == CG_JSON_STRING)
        local = remote_context(all, local);
    cg_jsonld_context *context =
        local && within_limit(all, active->depth) ? CG_NEW(all->arena, cg_jsonld_context, 1) : NULL;
    note_memory(all);
    if (!context)
        return active;
    if (local->kind == CG_JSON_NULL) {
        require(all, scope == CG_CONTEXT_OF_PROPERTY || !active->has_protected, local,
                "invalid context nullification");
        *context = all->initial;
        context->previous = scope == CG_CONTEXT_OF_TYPE ? active->previous : NULL;
        return context;
    }
    *context = *active;
    context->parent = active;
    context->size = 0;
    context->depth++;
    context->may_override = scope == CG_CONTEXT_OF_PROPERTY;
    require(all, local->kind == CG_JSON_OBJECT, local, "invalid local context");
    read_defaults(all, context, local);
    add_terms(all, context, local);
    return context;
}

/* A context with no terms of its own, from which inner nodes go back to `active`. */
static const cg_jsonld_context *mark_previous(cg_jsonld_contexts *all,
                                              const cg_jsonld_context *active)
{
    cg_jsonld_context *context = CG_NEW(all->arena, cg_jsonld_context, 1);
    note_memory(all);
    if (!context)
        return active;
    *context = *active;
    context->previous = active;
    return context;
}

const cg_jsonld_context *cg_jsonld_apply(cg_jsonld_contexts *all, const cg_jsonld_context *active,
                                         const cg_json_node *local, cg_context_scope scope)
{
    const size_t place =
        cg_scramble((uintptr_t)active ^ (uintptr_t)local << 1) % CG_COUNT(all->recent);
    if (!local || all->status != CG_OK)
        return active;
    if (all->recent[place].active == active && all->recent[place].local == local &&
        all->recent[place].scope == scope)
        return all->recent[place].result;
    const bool propagates =
        is_true(all, cg_json_member(local, "@propagate"), scope != CG_CONTEXT_OF_TYPE);
    const cg_jsonld_context *result =
        propagates || active->previous ? active : mark_previous(all, active);
    if (local->kind != CG_JSON_ARRAY)
        result = apply_one(all, result, local, scope);
    else
        CG_JSON_EACH (item, local)
            result = apply_one(all, result, item, scope);
    all->recent[place].active = active;
    all->recent[place].local = local;
    all->recent[place].scope = scope;
    return all->recent[place].result = result;
}

const cg_jsonld_context *cg_jsonld_initial(cg_jsonld_contexts *all)
{
    all->initial.base = cg_span_of(all->in->reader->document.base);
    return &all->initial;
}

void cg_jsonld_forget(cg_jsonld_contexts *all)
{
    note_memory(all);
    cg_arena_reset(all->arena);
    memset(all->recent, 0, sizeof all->recent);
}

void cg_jsonld_contexts_free(cg_jsonld_contexts *all)
{
    cg_buffer_free(&all->scratch);
    cg_arena_free(&all->lasting);
}
