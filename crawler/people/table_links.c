/* A table in which each row links two names. */
#include "base/text.h"
#include "crawler/people/table.h"
#include "crawler/rdf/term.h"

enum {
    NOUNS_EXPLAINED = 3,
    NAME_SHOWN = 60
};

/* How one wording of a relation is stored. */
typedef struct {
    cg_span predicate;
    cg_node_kind from;
    cg_node_kind to;
    bool inverse;
    bool known;
} link_form;

typedef struct {
    cg_table_reader *in;
    CG_ARRAY(link_form) forms;
    cg_map by_words;   /* to a form's index plus 1 */
    cg_buffer unknown; /* examples of relations that are read as typed */
    size_t unknown_count;
    size_t nouns_explained;
} links_reader;

static cg_span relation_words(cg_table_reader *in)
{
    static const cg_column_role roles[] = {CG_COLUMN_RELATION, CG_COLUMN_PROPERTY, CG_COLUMN_LABEL,
                                           CG_COLUMN_KIND};
    cg_vocabulary *vocabulary = &in->people.vocabulary;
    for (size_t i = 0; i < CG_COUNT(roles); i++) {
        const cg_span words = cg_table_cell(in, roles[i]);
        if (words.length && !cg_vocabulary_has(vocabulary, CG_WORDS_BLANK, words) &&
            !cg_vocabulary_has(vocabulary, CG_WORDS_DIRECTION, words))
            return words;
    }
    return cg_span_of("");
}

/* "Ann, father, Bo" can be meant either way, so the reading is shown. */
static void explain_noun(links_reader *links, cg_span words, bool of_first)
{
    cg_table_reader *in = links->in;
    const cg_span ends[] = {cg_text_cut(cg_table_cell(in, CG_COLUMN_FROM), NAME_SHOWN),
                            cg_text_cut(cg_table_cell(in, CG_COLUMN_TO), NAME_SHOWN)};
    if (links->nouns_explained++ < NOUNS_EXPLAINED)
        cg_rdf_notice_add(in->people.reader, CG_NOTICE_INFO,
                          "%s, line %zu: read as \"%.*s is the %.*s of %.*s\"; for the other way "
                          "round, write \"%s%.*s%s\"",
                          in->people.reader->document.name, in->rows.row.line,
                          CG_SPAN_ARGS(ends[of_first]), CG_SPAN_ARGS(words),
                          CG_SPAN_ARGS(ends[!of_first]), of_first ? "" : "has ",
                          CG_SPAN_ARGS(words), of_first ? " of" : "");
}

static link_form form_of(links_reader *links, cg_span words)
{
    cg_people *people = &links->in->people;
    cg_relation_sense sense = words.length ? cg_vocabulary_relation(&people->vocabulary, words)
                                           : cg_vocabulary_sense(&people->vocabulary, "linked");
    const cg_plain_relation *relation = sense.relation;
    if (!relation) {
        cg_table_add_example(&links->unknown, &links->unknown_count, words);
        return (link_form){cg_people_predicate(people, CG_IRI_RELATIONS, words),
                           CG_IS_PROBABLE_PERSON, .to = CG_IS_PROBABLE_PERSON};
    }
    if (sense.bare_noun && relation->object == CG_IS_PERSON && relation->subject == CG_IS_PERSON &&
        !relation->symmetric) {
        const bool of_first = links->in->layout.first[CG_COLUMN_PROPERTY] != CG_NO_COLUMN;
        sense.inverse ^= !of_first;
        explain_noun(links, words, of_first);
    } else if (sense.bare_noun && relation->object == CG_IS_PERSON &&
               relation->subject != CG_IS_PERSON) {
        sense.inverse =
            links->in->layout.first[CG_COLUMN_PROPERTY] == CG_NO_COLUMN; /* Ann, founder, Acme */
    }
    return (link_form){relation->predicate, sense.inverse ? relation->object : relation->subject,
                       sense.inverse ? relation->subject : relation->object, sense.inverse, true};
}

static const link_form *find_form(links_reader *links, cg_span words)
{
    uint32_t *index = cg_map_put(&links->by_words, cg_span_hash(words));
    if (index && !*index && CG_PUSH(&links->forms, form_of(links, words)))
        *index = (uint32_t)links->forms.count;
    return index && *index ? &links->forms.items[*index - 1] : NULL;
}

/* "Ann, owns, a pistol" and "Bo, haunts, the mill". */
static bool starts_with_article(cg_span name)
{
    const cg_span word = cg_rdf_take_part(&name, " ");
    return name.length && cg_text_has_word("a an the", word);
}

static cg_status read_link(links_reader *links)
{
    cg_table_reader *in = links->in;
    const cg_span from = cg_table_cell(in, CG_COLUMN_FROM);
    const cg_span to = cg_table_cell(in, CG_COLUMN_TO);
    if (!cg_people_is_name(from) || !cg_people_is_name(to))
        return cg_table_bad_row(in, "a link needs a name at each end");
    const link_form *form = find_form(links, relation_words(in));
    if (!form)
        return CG_FAIL_MEMORY(in->people.reader->error);
    const uint32_t first = cg_people_mention(&in->people, from, form->from);
    const uint32_t second = cg_people_mention(
        &in->people, to, !form->known && starts_with_article(to) ? CG_IS_THING : form->to);
    cg_people_link(&in->people, form->inverse ? second : first, form->predicate,
                   form->inverse ? first : second);
    return CG_OK;
}

static cg_status read_rows(links_reader *links)
{
    cg_rdf_reader *reader = links->in->people.reader;
    for (;;) {
        bool found = false;
        CG_TRY(cg_table_next(links->in, &found));
        if (!found)
            break;
        CG_TRY(read_link(links));
    }
    if (links->unknown_count)
        cg_rdf_notice_add(reader, CG_NOTICE_INFO, "%s: these relations read as they were typed: %s",
                          reader->document.name, cg_buffer_string(&links->unknown));
    return cg_buffer_status(&links->unknown, reader->error);
}

cg_status cg_table_read_links(cg_table_reader *in)
{
    links_reader links = {.in = in};
    const cg_status status = read_rows(&links);
    free(links.forms.items);
    cg_map_free(&links.by_words);
    cg_buffer_free(&links.unknown);
    return status;
}
