#include "crawler/json/walk.h"

#include "base/text.h"
#include "crawler/json/canonical.h"
#include "crawler/rdf/term.h"

#define RDF "http://www.w3.org/1999/02/22-rdf-syntax-ns#"

enum {
    STEPS_IN_A_SMALL_ITEM = 30000
};

enum {
    KEY_SHOWN = 60
};

typedef cg_jsonld_context context;
typedef cg_json_node json;

/* Where values go: they become the objects of a triple, or the next items of a list. */
typedef struct {
    cg_span subject;
    cg_span predicate;
    bool reverse;
    bool list;
} target;

/* What a value is read with. */
typedef struct {
    const context *active;
    const cg_jsonld_term *term; /* of its property; never NULL */
    target *target;             /* NULL at the top of a graph */
    /* From the key of the map that it stands in. */
    bool in_map;
    cg_span id;
    cg_span type;
    cg_span index;
} position;

/* The members of an object that are keywords. */
typedef struct {
    const json *id, *type, *value, *language, *list, *set, *graph;
    size_t others; /* properties, and keywords that only a node may have */
    const char *problem;
} keywords;

static const cg_jsonld_term no_term;
static const cg_span nothing = {"", 0};

static void walk_value(cg_jsonld_walk *walk, position at, const json *value);

/* False once anything has failed. It also sends the triples on when there are enough, but keeps
 * those of a small item together. */
static bool may_continue(cg_jsonld_walk *walk)
{
    cg_jsonld_contexts *all = &walk->contexts;
    all->arena->failed |= walk->spelling.failed;
    if (all->status == CG_OK)
        all->status = cg_json_check_arena(all->in, all->arena);
    const bool together = walk->steps_left && --walk->steps_left &&
                          all->in->reader->batch->arena.held < CG_RDF_LONGEST;
    if (all->status == CG_OK && !together && cg_rdf_batch_full(all->in->reader))
        all->status = cg_rdf_send(all->in->reader);
    return all->status == CG_OK;
}

static void reject(cg_jsonld_walk *walk, const json *value, const char *problem)
{
    if (may_continue(walk))
        walk->contexts.status = cg_rdf_bad_line(walk->contexts.in->reader, value->line, problem);
}

static cg_span expand(cg_jsonld_walk *walk, const context *active, cg_span text, unsigned ways)
{
    return cg_jsonld_expand(&walk->contexts, active, text, ways);
}

static bool means(cg_jsonld_walk *walk, const context *active, cg_span key, const char *keyword)
{
    return cg_json_spells(cg_jsonld_keyword(&walk->contexts, active, key), keyword);
}

static const cg_jsonld_term *term_of(cg_jsonld_walk *walk, const context *active, cg_span key)
{
    const cg_jsonld_term *term = cg_jsonld_find(&walk->contexts, active, key);
    return term ? term : &no_term;
}

/* The standard drops a triple that has a relative IRI, or a blank node for a predicate. */
static void emit(cg_jsonld_walk *walk, const json *source, cg_triple triple)
{
    if (!may_continue(walk) || !cg_rdf_is_node(triple.subject) ||
        !cg_rdf_has_scheme(triple.predicate) || (!triple.literal && !cg_rdf_is_node(triple.object)))
        return;
    const char *problem = cg_rdf_add_copy(walk->contexts.in->reader, triple);
    if (problem)
        reject(walk, source, problem);
}

static void emit_link(cg_jsonld_walk *walk, const json *source, target to, cg_span node)
{
    emit(walk, source,
         (cg_triple){to.reverse ? node : to.subject, to.predicate, to.reverse ? to.subject : node,
                     nothing, false});
}

/* No label in a sound document holds a space. */
static cg_span new_blank_node(cg_jsonld_walk *walk)
{
    return cg_span_of(cg_arena_format(walk->contexts.arena, "_: %" PRIu64, ++walk->anonymous));
}

/* The place for one more value. In a list that is a new cell. */
static target next_place(cg_jsonld_walk *walk, const json *source, target *to)
{
    if (!to->list)
        return *to;
    const cg_span cell = new_blank_node(walk);
    emit_link(walk, source, *to, cell);
    *to = (target){cell, cg_span_of(RDF "rest"), .list = true};
    return (target){cell, .predicate = cg_span_of(RDF "first")};
}

static void put_node(cg_jsonld_walk *walk, position at, const json *source, cg_span node)
{
    if (at.target)
        emit_link(walk, source, next_place(walk, source, at.target), node);
    if (at.type.data)
        emit_link(walk, source, (target){node, .predicate = cg_span_of(RDF "type")}, at.type);
    if (!at.index.data)
        return;
    target to = {node, .predicate = expand(walk, at.active, at.term->index, CG_EXPAND_VOCABULARY)};
    walk_value(walk, (position){at.active, term_of(walk, at.active, at.term->index), .target = &to},
               &(json){CG_JSON_STRING, source->line, .text = at.index});
}

/* `type` and `language` may be null. */
static void put_literal(cg_jsonld_walk *walk, position at, const json *value, cg_span type,
                        cg_span language)
{
    if (!at.target)
        return;
    cg_span text = value->text;
    bool is_double = cg_json_spells(type, CG_XSD "double");
    bool valid = true;
    const char *implied = value->kind == CG_JSON_BOOLEAN ? CG_XSD "boolean" : "";
    cg_buffer_truncate(&walk->spelling, 0);
    if (cg_json_spells(type, "@json")) {
        valid = cg_json_spell_canonical(&walk->spelling, value);
        text = cg_buffer_view(&walk->spelling);
        type = cg_span_of(RDF "JSON");
    } else if (value->kind == CG_JSON_NUMBER) {
        valid = cg_json_spell_number(&walk->spelling, value->text, &is_double);
        text = cg_buffer_view(&walk->spelling);
        implied = is_double ? CG_XSD "double" : CG_XSD "integer";
    } else if (value->kind == CG_JSON_STRING && language.length && !type.data) {
        type = cg_rdf_join(walk->contexts.arena, "@", language);
    }
    if (!valid || at.target->reverse || at.index.data) {
        reject(walk, value,
               valid ? "a node must stand here, and not a plain value"
                     : "a number is malformed or too large");
        return;
    }
    const target to = next_place(walk, value, at.target);
    emit(walk, value,
         (cg_triple){to.subject, to.predicate, text, type.data ? type : cg_span_of(implied), true});
}

static void walk_scalar(cg_jsonld_walk *walk, position at, const json *value)
{
    at.active =
        cg_jsonld_apply(&walk->contexts, at.active, at.term->context, CG_CONTEXT_OF_PROPERTY);
    const cg_span type = at.term->type;
    const bool by_vocabulary = cg_json_spells(type, "@vocab");
    if (value->kind == CG_JSON_STRING && (by_vocabulary || cg_json_spells(type, "@id")))
        put_node(walk, at, value,
                 expand(walk, at.active, value->text,
                        CG_EXPAND_RELATIVE | (by_vocabulary ? CG_EXPAND_VOCABULARY : 0)));
    else
        put_literal(walk, at, value, cg_rdf_has_scheme(type) ? type : (cg_span){0},
                    at.term->language.data ? at.term->language : at.active->language);
}

static void walk_list(cg_jsonld_walk *walk, position at, const json *items)
{
    if (!at.target)
        return;
    if (at.target->reverse) {
        reject(walk, items, "a node must stand here, and not a list");
        return;
    }
    target list = next_place(walk, items, at.target);
    list.list = true;
    const position inside = {at.active, at.term, .target = &list};
    if (items->kind != CG_JSON_ARRAY)
        walk_value(walk, inside, items);
    else
        CG_JSON_EACH (item, items)
            (item->kind == CG_JSON_ARRAY ? walk_list : walk_value)(walk, inside, item);
    emit_link(walk, items, list, cg_span_of(RDF "nil"));
}

/* A member's one value, or the first of its array; go on with next_item. */
static const json *first_item(const json *member)
{
    return member->kind == CG_JSON_ARRAY ? member->first : member;
}

static const json *next_item(const json *member, const json *item)
{
    return item == member ? NULL : item->next;
}

static void find_keywords(cg_jsonld_walk *walk, const context *active, const json *object,
                          keywords *found)
{
    static const char *const names[] = {"@id",   "@type", "@value", "@language",
                                        "@list", "@set",  "@graph"};
    const json **slots[] = {&found->id,   &found->type, &found->value, &found->language,
                            &found->list, &found->set,  &found->graph};
    CG_JSON_EACH (member, object) {
        const cg_span keyword = cg_jsonld_keyword(&walk->contexts, active, member->key);
        size_t i = 0;
        while (i < CG_COUNT(names) && !cg_json_spells(keyword, names[i]))
            i++;
        if (i < CG_COUNT(names)) {
            if (*slots[i] && slots[i] != &found->type)
                found->problem = "two keys stand for the same keyword";
            *slots[i] = member;
        } else if (cg_json_spells(keyword, "@nest")) {
            for (const json *item = first_item(member); item; item = next_item(member, item))
                find_keywords(walk, active, item, found);
        } else if (cg_json_spells(keyword, "@index") && member->kind != CG_JSON_STRING) {
            found->problem = "an @index must be a string";
        } else if (keyword.length) {
            found->others += cg_text_has_word("@reverse @included", keyword);
        } else {
            found->others +=
                cg_rdf_is_node(expand(walk, active, member->key, CG_EXPAND_VOCABULARY));
        }
    }
}

static const char *value_problem(const keywords *found, cg_span type)
{
    const cg_json_kind kind = found->value->kind;
    if (found->others || found->id || found->list || found->set || found->graph ||
        (found->type && found->language))
        return "an object with a @value may have only a @type or a @language beside it";
    if (found->type && !cg_json_spells(type, "@json") &&
        !(found->type->kind == CG_JSON_STRING && cg_rdf_has_scheme(type) &&
          !memchr(type.data, ' ', type.length)))
        return "the @type of a @value must be an IRI";
    if (kind >= CG_JSON_ARRAY && !cg_json_spells(type, "@json"))
        return "a @value must be a string, a number, true or false";
    if (found->language && (found->language->kind != CG_JSON_STRING || kind != CG_JSON_STRING))
        return "a @language and its @value must be strings";
    return NULL;
}

static void walk_value_object(cg_jsonld_walk *walk, position at, const context *of_types,
                              const keywords *found)
{
    const cg_span type = found->type ? expand(walk, of_types, found->type->text,
                                              CG_EXPAND_VOCABULARY | CG_EXPAND_RELATIVE)
                                     : (cg_span){0};
    if (found->value->kind == CG_JSON_NULL && !cg_json_spells(type, "@json"))
        return;
    const char *problem = value_problem(found, type);
    if (problem)
        reject(walk, found->value, problem);
    else
        put_literal(walk, at, found->value, type,
                    found->language ? found->language->text : nothing);
}

static bool is_object_with(cg_jsonld_walk *walk, const context *active, const json *value,
                           const char *keyword)
{
    if (value->kind == CG_JSON_OBJECT)
        CG_JSON_EACH (member, value)
            if (means(walk, active, member->key, keyword))
                return true;
    return false;
}

/* Each value is a graph, which stands for it in the triple. */
static void walk_graphs(cg_jsonld_walk *walk, position at, const json *member)
{
    for (const json *item = first_item(member); item; item = next_item(member, item)) {
        if (at.in_map && is_object_with(walk, at.active, item, "@graph")) {
            walk_value(walk, at, item);
        } else if (item->kind != CG_JSON_NULL) {
            put_node(walk, at, item, at.id.data ? at.id : new_blank_node(walk));
            walk_value(walk, (position){at.active, at.term, .in_map = at.in_map}, item);
        }
    }
}

static void walk_languages(cg_jsonld_walk *walk, position at, const json *map)
{
    CG_JSON_EACH (member, map)
        for (const json *item = first_item(member); item; item = next_item(member, item)) {
            if (item->kind == CG_JSON_STRING)
                put_literal(walk, at, item, (cg_span){0},
                            means(walk, at.active, member->key, "@none") ? nothing : member->key);
            else if (item->kind != CG_JSON_NULL)
                reject(walk, item, "a map of languages may hold only strings");
        }
}

/* A map whose keys are indexes, ids or types. */
static void walk_map(cg_jsonld_walk *walk, position at, const json *map)
{
    const unsigned container = at.term->container;
    CG_JSON_EACH (member, map) {
        position inside = {at.active, at.term, at.target, .in_map = true};
        const bool keyed = !means(walk, at.active, member->key, "@none");
        if (container & (CG_CONTAINER_ID | CG_CONTAINER_TYPE) && at.active->previous)
            inside.active = at.active->previous;
        if (container & CG_CONTAINER_TYPE)
            inside.active = cg_jsonld_apply(&walk->contexts, inside.active,
                                            term_of(walk, inside.active, member->key)->context,
                                            CG_CONTEXT_EMBEDDED);
        if (keyed && container & CG_CONTAINER_TYPE)
            inside.type =
                expand(walk, at.active, member->key, CG_EXPAND_VOCABULARY | CG_EXPAND_RELATIVE);
        else if (keyed && container & CG_CONTAINER_ID)
            inside.id = expand(walk, at.active, member->key, CG_EXPAND_RELATIVE);
        else if (keyed && at.term->index.data)
            inside.index = member->key;
        (container & CG_CONTAINER_GRAPH ? walk_graphs : walk_value)(walk, inside, member);
    }
}

static void warn_of_key(cg_jsonld_walk *walk, const json *member)
{
    cg_rdf_reader *reader = walk->contexts.in->reader;
    if (!walk->warned && may_continue(walk))
        cg_rdf_notice_add(reader, CG_NOTICE_WARNING,
                          "%s, line %" PRIu64
                          ": the context does not define \"%.*s\", so that key and any like it are "
                          "left out; add it to the \"@context\", or give that a \"@vocab\"",
                          reader->document.name, member->line,
                          CG_SPAN_ARGS(cg_text_cut(member->key, KEY_SHOWN)));
    walk->warned = true;
}

static void walk_property(cg_jsonld_walk *walk, const context *active, cg_span node,
                          const json *member, bool reverse)
{
    const cg_jsonld_term *term = term_of(walk, active, member->key);
    target to = {node, expand(walk, active, member->key, CG_EXPAND_VOCABULARY),
                 .reverse = term->reverse != reverse};
    const position at = {active, term, .target = &to};
    const bool object = member->kind == CG_JSON_OBJECT;
    if (!cg_rdf_is_node(to.predicate)) {
        if (to.predicate.data)
            warn_of_key(walk, member);
    } else if (cg_json_spells(term->type, "@json")) {
        put_literal(walk, at, member, term->type, nothing);
    } else if (object && term->container & CG_CONTAINER_LANGUAGE) {
        walk_languages(walk, at, member);
    } else if (object &&
               term->container & (CG_CONTAINER_INDEX | CG_CONTAINER_ID | CG_CONTAINER_TYPE)) {
        walk_map(walk, at, member);
    } else if (term->container & CG_CONTAINER_LIST && member->kind != CG_JSON_NULL &&
               !is_object_with(walk, active, member, "@list")) {
        walk_list(walk, at, member);
    } else {
        const bool graphs = (term->container & ~(unsigned)CG_CONTAINER_SET) == CG_CONTAINER_GRAPH;
        (graphs ? walk_graphs : walk_value)(walk, at, member);
    }
}

static void walk_reverse(cg_jsonld_walk *walk, const context *active, cg_span node, const json *map)
{
    if (map->kind != CG_JSON_OBJECT) {
        reject(walk, map, "a @reverse must be an object");
        return;
    }
    active = cg_jsonld_apply(&walk->contexts, active, cg_json_member(map, "@context"),
                             CG_CONTEXT_EMBEDDED);
    CG_JSON_EACH (member, map) {
        if (!cg_jsonld_keyword(&walk->contexts, active, member->key).length)
            walk_property(walk, active, node, member, true);
        else if (!cg_json_spells(member->key, "@context"))
            reject(walk, member, "a @reverse may hold no keyword");
    }
}

static bool is_node_object(cg_jsonld_walk *walk, const context *active, const json *value)
{
    return value->kind == CG_JSON_OBJECT && !is_object_with(walk, active, value, "@value") &&
           !is_object_with(walk, active, value, "@list");
}

/* `of_types` is the context before those of the node's types were applied. */
static void walk_members(cg_jsonld_walk *walk, const context *active, const context *of_types,
                         cg_span node, const json *object)
{
    for (const json *member = object->first; member && may_continue(walk); member = member->next) {
        const cg_span keyword = cg_jsonld_keyword(&walk->contexts, active, member->key);
        if (!keyword.length)
            walk_property(walk, active, node, member, false);
        else if (cg_json_spells(keyword, "@reverse"))
            walk_reverse(walk, active, node, member);
        else if (cg_json_spells(keyword, "@graph"))
            cg_jsonld_walk_item(walk, active, member);
        if (!cg_text_has_word("@type @nest @included", keyword))
            continue;
        const bool types = cg_json_spells(keyword, "@type");
        for (const json *item = first_item(member); item; item = next_item(member, item)) {
            if (types ? item->kind != CG_JSON_STRING : !is_node_object(walk, active, item))
                reject(walk, item,
                       types ? "a @type must be a string"
                             : "a @nest or an @included must hold objects, and no plain values");
            else if (types)
                emit_link(
                    walk, item, (target){node, .predicate = cg_span_of(RDF "type")},
                    expand(walk, of_types, item->text, CG_EXPAND_VOCABULARY | CG_EXPAND_RELATIVE));
            else if (cg_json_spells(keyword, "@included"))
                cg_jsonld_walk_item(walk, active, item);
            else
                walk_members(walk,
                             cg_jsonld_apply(&walk->contexts, active,
                                             term_of(walk, active, member->key)->context,
                                             CG_CONTEXT_OF_PROPERTY),
                             of_types, node, item);
        }
    }
}

/* The contexts of an object's types apply in the order of the types' names. */
static const context *apply_types(cg_jsonld_walk *walk, const context *of_types, const json *object)
{
    const context *active = of_types;
    for (const json *last = NULL; may_continue(walk);) {
        const json *next = NULL;
        CG_JSON_EACH (member, object) {
            if (!means(walk, of_types, member->key, "@type"))
                continue;
            for (const json *item = first_item(member); item; item = next_item(member, item))
                if (term_of(walk, of_types, item->text)->context &&
                    (!last || cg_span_compare(item->text, last->text) > 0) &&
                    (!next || cg_span_compare(item->text, next->text) < 0))
                    next = item;
        }
        if (!(last = next))
            break;
        active = cg_jsonld_apply(&walk->contexts, active,
                                 term_of(walk, of_types, next->text)->context, CG_CONTEXT_OF_TYPE);
    }
    return active;
}

/* A context that does not propagate ends at the next node, but not at a value or a reference. */
static const context *enter_object(cg_jsonld_walk *walk, position at, const json *object)
{
    const context *active = at.active;
    if (active->previous && !at.in_map && !is_object_with(walk, active, object, "@value") &&
        !(is_object_with(walk, active, object, "@id") && !object->first->next))
        active = active->previous;
    active = cg_jsonld_apply(&walk->contexts, active, at.term->context, CG_CONTEXT_OF_PROPERTY);
    return cg_jsonld_apply(&walk->contexts, active, cg_json_member(object, "@context"),
                           CG_CONTEXT_EMBEDDED);
}

static void walk_object(cg_jsonld_walk *walk, position at, const json *object)
{
    const context *of_types = enter_object(walk, at, object);
    const position outside = at;
    keywords found = {0};
    at.active = apply_types(walk, of_types, object);
    find_keywords(walk, at.active, object, &found);
    if (found.id && found.id->kind != CG_JSON_STRING)
        found.problem = "an @id must be a string";
    if ((found.list || found.set) &&
        (found.others || found.id || found.type || (found.list && found.set)))
        found.problem = "a @list or a @set may have nothing beside it but an @index";
    if (found.problem) {
        reject(walk, object, found.problem);
    } else if (found.value) {
        walk_value_object(walk, at, of_types, &found);
    } else if (found.list || found.set) {
        (found.list ? walk_list : walk_value)(walk, at, found.list ? found.list : found.set);
    } else if (!found.language || object->first->next) {
        const cg_span node = found.id ? expand(walk, at.active, found.id->text, CG_EXPAND_RELATIVE)
                             : at.id.data ? at.id
                                          : new_blank_node(walk);
        put_node(walk, outside, object, node);
        walk_members(walk, at.active, of_types, node, object);
    }
}

static void walk_value(cg_jsonld_walk *walk, position at, const json *value)
{
    if (!may_continue(walk) || value->kind == CG_JSON_NULL)
        return;
    if (value->kind == CG_JSON_OBJECT)
        walk_object(walk, at, value);
    else if (value->kind != CG_JSON_ARRAY)
        walk_scalar(walk, at, value);
    else
        CG_JSON_EACH (item, value)
            walk_value(walk, at, item);
}

void cg_jsonld_walk_item(cg_jsonld_walk *walk, const context *active, const json *item)
{
    walk->steps_left = STEPS_IN_A_SMALL_ITEM;
    walk_value(walk, (position){active, .term = &no_term}, item);
    walk->steps_left = 0;
    may_continue(walk);
}
