#include "crawler/people/gedcom.h"

#include "base/text.h"
#include "crawler/people/families.h"
#include "crawler/people/gedcom_records.h"
#include "crawler/rdf/term.h"

enum {
    LINES_BEFORE_HEADER = 5
};

typedef cg_gedcom_line line;

typedef struct {
    cg_gedcom file;
    cg_people people;
    cg_families families;
    cg_buffer name;
    bool ended; /* the last record was the trailer */
} tree_reader;

/* What a person's events and attributes become. */
static const struct {
    const char *tag;
    const char *relation;
    bool by_place; /* the other end is the event's place, and not the line's value */
} facts[] = {{"BIRT", "birth_place", true},   {"DEAT", "death_place", true},
             {"BURI", "resting_place", true}, {"RESI", "residence", true},
             {"OCCU", "occupation", false},   {"NATI", "nationality", false},
             {"RELI", "religion", false}};

bool cg_gedcom_recognise(cg_span head, bool named)
{
    for (size_t i = 0; i < LINES_BEFORE_HEADER && head.length; i++) {
        cg_span text = cg_rdf_take_part(&head, "\r\n");
        head = cg_text_trim(head);
        const bool top = cg_rdf_is_word(cg_rdf_take_part(&text, " \t"), "0");
        text = cg_text_trim(text);
        if (top && (cg_rdf_is_word(text, "head") ||
                    (cg_span_starts(text, cg_span_of("@")) && (named || !i))))
            return true;
    }
    return false;
}

static cg_span value_of(tree_reader *in, const line *parent, const char *tag)
{
    return cg_gedcom_value(&in->file, cg_gedcom_child(parent, NULL, tag));
}

/* Odd, or else 0 for no id and for GEDCOM 7's @VOID@. */
static uint64_t key_of(cg_span id)
{
    if (!id.length || cg_rdf_is_word(id, "@void@"))
        return 0;
    return cg_span_hash(id) | 1;
}

/* Without the slashes around the surname, and the marks that stand for unknown parts. */
static void add_name(cg_buffer *out, cg_span name)
{
    while (name.length) {
        const cg_span word = cg_rdf_take_part(&name, " /_");
        if (!cg_people_is_name(word))
            continue;
        cg_buffer_text(out, out->length && word.data[0] != ',' ? " " : "");
        cg_buffer_span(out, word);
    }
}

/* Until the next call. */
static cg_span name_of(tree_reader *in, const line *name)
{
    cg_buffer_truncate(&in->name, 0);
    add_name(&in->name, cg_gedcom_value(&in->file, name));
    if (!in->name.length) {
        add_name(&in->name, value_of(in, name, "GIVN"));
        add_name(&in->name, value_of(in, name, "SURN"));
    }
    return cg_buffer_view(&in->name);
}

static const cg_date_rules gedcom_dates = {.short_years = true};

/* Namesakes are common, so "Ann Lee (1850)" and "Ann Lee, Duchess of Kent" name her too. */
static void add_telling_names(tree_reader *in, uint32_t node, const line *record)
{
    const size_t length = in->name.length;
    cg_written_date birth;
    if (cg_date_read(value_of(in, cg_gedcom_child(record, NULL, "BIRT"), "DATE"), gedcom_dates,
                     &birth)) {
        cg_buffer_format(&in->name, " (%d%s)", abs(birth.year), birth.year < 0 ? " BC" : "");
        cg_people_text(&in->people, node, CG_IRI_ALIAS, cg_buffer_view(&in->name));
    }
    const cg_span title = value_of(in, record, "TITL");
    cg_people_text(&in->people, node, CG_IRI_DESCRIPTION, title);
    cg_buffer_truncate(&in->name, length);
    cg_buffer_format(&in->name, ", %.*s", CG_SPAN_ARGS(title));
    if (title.length)
        cg_people_text(&in->people, node, CG_IRI_ALIAS, cg_buffer_view(&in->name));
}

/* The IRI holds the name as well as the id, since every tree has an I1. */
static uint32_t read_names(tree_reader *in, const line *record)
{
    cg_people *people = &in->people;
    cg_span id = cg_span_from(in->file.id, in->file.id.length > 0);
    id = cg_rdf_take_part(&id, "@");
    const line *first = cg_gedcom_child(record, NULL, "NAME");
    const bool named = name_of(in, first).length > 0;
    cg_span iri = cg_people_iri(people, CG_IRI_TREE, cg_buffer_view(&in->name), id);
    if (cg_people_find(people, iri)) /* ids that differ only in case or punctuation */
        iri = cg_span_of(
            cg_arena_format(&in->file.values, "%.*s_%" PRIu64, CG_SPAN_ARGS(iri), record->line));
    const uint32_t node = cg_people_node(people, iri);
    if (!named) {
        cg_buffer_text(&in->name, "Unknown person ");
        cg_text_clean(&in->name, id);
    }
    cg_people_describe(people, node, cg_text_trim(cg_buffer_view(&in->name)));
    cg_people_note_kind(people, node, CG_IS_PERSON);
    add_telling_names(in, node, record);
    for (const line *name = first; name; name = cg_gedcom_child(record, name, "NAME")) {
        if (name != first)
            cg_people_text(people, node, CG_IRI_ALIAS, name_of(in, name));
        cg_people_text(people, node, CG_IRI_ALIAS, value_of(in, name, "NICK"));
    }
    people->arena.failed |= in->name.failed;
    return node;
}

/* N51.38 and W2.36. */
static void read_coordinate(tree_reader *in, uint32_t place, cg_iri_id field, cg_span text)
{
    if (text.length && cg_rdf_is_letter(text.data[0]))
        text = cg_rdf_join(&in->file.values, strchr("SWsw", text.data[0]) ? "-" : "",
                           cg_span_from(text, 1));
    cg_people_text(&in->people, place, field, text);
}

static uint32_t read_place(tree_reader *in, const line *event)
{
    const line *place = cg_gedcom_child(event, NULL, "PLAC");
    const cg_span name = cg_gedcom_value(&in->file, place);
    if (cg_vocabulary_has(&in->people.vocabulary, CG_WORDS_BLANK, name))
        return 0;
    const uint32_t node = cg_people_mention(&in->people, name, CG_IS_PLACE);
    const line *map = cg_gedcom_child(place, NULL, "MAP");
    read_coordinate(in, node, CG_IRI_LATITUDE, value_of(in, map, "LATI"));
    read_coordinate(in, node, CG_IRI_LONGITUDE, value_of(in, map, "LONG"));
    return node;
}

static void relate_to_text(tree_reader *in, uint32_t node, cg_relation_sense sense, cg_span text)
{
    if (!cg_vocabulary_has(&in->people.vocabulary, CG_WORDS_BLANK, text))
        cg_people_relate(&in->people, node, sense,
                         cg_people_mention(&in->people, text, sense.relation->object));
}

static void read_fact(tree_reader *in, uint32_t node, const line *event)
{
    for (size_t i = 0; i < CG_COUNT(facts); i++) {
        if (!cg_gedcom_is(event, facts[i].tag))
            continue;
        const cg_relation_sense sense =
            cg_vocabulary_sense(&in->people.vocabulary, facts[i].relation);
        if (facts[i].by_place)
            cg_people_relate(&in->people, node, sense, read_place(in, event));
        else
            relate_to_text(in, node, sense, cg_gedcom_value(&in->file, event));
    }
}

/* Of several births or deaths, the first is the preferred one. False when it has no date. */
static bool read_date(tree_reader *in, uint32_t node, cg_iri_id field, const line *event)
{
    const cg_span text = value_of(in, event, "DATE");
    cg_written_date date;
    if (cg_date_read(text, gedcom_dates, &date))
        cg_people_date(&in->people, node, field, date);
    else
        cg_people_text(&in->people, node, field, text);
    return text.length > 0;
}

static void read_life(tree_reader *in, uint32_t node, const line *record)
{
    const line *death = cg_gedcom_child(record, NULL, "DEAT");
    const bool dead = (death && !cg_rdf_is_word(cg_gedcom_value(&in->file, death), "n")) ||
                      cg_gedcom_child(record, NULL, "BURI") ||
                      cg_gedcom_child(record, NULL, "CREM");
    read_date(in, node, CG_IRI_BIRTH_DATE, cg_gedcom_child(record, NULL, "BIRT"));
    if (!read_date(in, node, CG_IRI_DEATH_DATE, death) && dead)
        cg_people_mark_dead(&in->people, node);
    if (death)
        relate_to_text(in, node, cg_vocabulary_sense(&in->people.vocabulary, "cause_of_death"),
                       value_of(in, death, "CAUS"));
    const cg_span sex = value_of(in, record, "SEX");
    if (cg_rdf_is_word(sex, "m") || cg_rdf_is_word(sex, "f"))
        cg_people_text(&in->people, node, CG_IRI_GENDER,
                       cg_span_of(cg_rdf_is_word(sex, "m") ? "male" : "female"));
}

/* From PEDI, or else from what Family Tree Maker and others write for one parent. */
static cg_pedigree pedigree_of(tree_reader *in, const line *link, const char *own_tag)
{
    static const char *const words[] = {
        [CG_BY_ADOPTION] = "adopted", [CG_BY_FOSTERING] = "foster", [CG_BY_MARRIAGE] = "step"};
    const line *own = cg_gedcom_child(link, NULL, own_tag);
    const cg_span word = own ? cg_gedcom_value(&in->file, own) : value_of(in, link, "PEDI");
    for (cg_pedigree kind = CG_BY_ADOPTION; kind <= CG_BY_MARRIAGE; kind++)
        if (cg_rdf_is_word(word, words[kind]))
            return kind;
    return CG_BY_BIRTH;
}

/* `link` names a family from a person's record, or a person from a family's. */
static void add_member(tree_reader *in, const line *link, cg_membership member)
{
    const uint64_t other = key_of(cg_gedcom_value(&in->file, link));
    *(member.family ? &member.person : &member.family) = other;
    member.line = link->line;
    member.pedigree[0] = pedigree_of(in, link, "_FREL");
    member.pedigree[1] = pedigree_of(in, link, "_MREL");
    if (member.family && member.person)
        in->people.arena.failed |= !CG_PUSH(&in->families.memberships, member);
}

static void read_association(tree_reader *in, uint32_t node, const line *link)
{
    cg_vocabulary *vocabulary = &in->people.vocabulary;
    const cg_span role = value_of(in, link, cg_gedcom_child(link, NULL, "ROLE") ? "ROLE" : "RELA");
    cg_association association = {node, key_of(cg_gedcom_value(&in->file, link)), link->line,
                                  cg_vocabulary_relation(vocabulary, role)};
    if (!association.sense.relation || association.sense.relation->object != CG_IS_PERSON)
        association.sense = cg_vocabulary_sense(vocabulary, "linked");
    const cg_span type = value_of(in, link, "TYPE"); /* GEDCOM 5.5 may point at any record */
    if (association.other && (!type.length || cg_rdf_is_word(type, "indi")))
        in->people.arena.failed |= !CG_PUSH(&in->families.associations, association);
}

static cg_status read_person(tree_reader *in, const line *record)
{
    const uint64_t key = key_of(in->file.id);
    uint32_t *slot = cg_map_put(&in->families.nodes, key);
    if (!slot)
        return CG_FAIL_MEMORY(in->people.reader->error);
    if (*slot && key)
        return cg_rdf_bad_line(
            in->people.reader, record->line,
            "an earlier person has the same id; import each tree as a file of its own");
    const uint32_t node = *slot = read_names(in, record);
    read_life(in, node, record);
    for (const line *field = NULL; (field = cg_gedcom_child(record, field, NULL));) {
        if (key && cg_gedcom_is(field, "FAMC"))
            add_member(in, field, (cg_membership){.person = key, .role = CG_FAMILY_CHILD});
        else if (key && cg_gedcom_is(field, "FAMS"))
            add_member(in, field, (cg_membership){.person = key, .role = CG_FAMILY_SPOUSE});
        else if (cg_gedcom_is(field, "ASSO"))
            read_association(in, node, field);
        else
            read_fact(in, node, field);
        CG_TRY(cg_people_flush(&in->people));
    }
    return CG_OK;
}

/* A couple counts as married unless the record says otherwise. */
static bool never_married(tree_reader *in, const line *record)
{
    const cg_span status = value_of(in, record, "_STAT");
    const line *denial = cg_gedcom_child(record, NULL, "NO");
    const bool denied = cg_rdf_is_word(cg_gedcom_value(&in->file, denial), "marr") &&
                        !cg_gedcom_child(denial, NULL, "DATE");
    return denied || cg_gedcom_child(record, NULL, "_NMR") ||
           cg_rdf_is_word(value_of(in, record, "MARR"), "n") ||
           cg_rdf_is_word(status, "not married") || cg_rdf_is_word(status, "never married") ||
           cg_rdf_is_word(status, "unmarried");
}

static void read_family(tree_reader *in, const line *record)
{
    const uint64_t key = key_of(in->file.id);
    const cg_family_role partner =
        never_married(in, record) ? CG_FAMILY_UNMARRIED : CG_FAMILY_SPOUSE;
    for (const line *field = NULL; (field = cg_gedcom_child(record, field, NULL));) {
        const bool wife = cg_gedcom_is(field, "WIFE");
        const bool child = cg_gedcom_is(field, "CHIL");
        if (wife || child || cg_gedcom_is(field, "HUSB"))
            add_member(in, field,
                       (cg_membership){.family = key ? key : record->line * 2,
                                       .role = child ? CG_FAMILY_CHILD : partner,
                                       .wife = wife});
    }
}

/* The ids of one tree mean nothing in the next, where files were joined end to end. */
static cg_status end_tree(tree_reader *in)
{
    const cg_status status = cg_families_link(&in->families, &in->people);
    cg_families_free(&in->families);
    in->families = (cg_families){0};
    return status;
}

static cg_status read_records(tree_reader *in)
{
    CG_TRY(cg_people_open(&in->people));
    CG_TRY(cg_gedcom_open(&in->file));
    for (;;) {
        CG_TRY(cg_gedcom_next(&in->file));
        if (!in->file.lines.count)
            break;
        const line *record = in->file.lines.items;
        if (in->ended && cg_gedcom_is(record, "HEAD"))
            CG_TRY(end_tree(in));
        else if (cg_gedcom_is(record, "INDI"))
            CG_TRY(read_person(in, record));
        else if (cg_gedcom_is(record, "FAM"))
            read_family(in, record);
        in->ended = cg_gedcom_is(record, "TRLR");
        CG_TRY(cg_people_flush(&in->people));
    }
    if (!in->ended)
        CG_TRY(cg_rdf_bad_line(in->people.reader, in->file.line - 1,
                               "the file does not end with 0 TRLR, and may be cut short"));
    CG_TRY(end_tree(in));
    return cg_people_finish(&in->people);
}

cg_status cg_gedcom_read(cg_rdf_reader *reader, cg_stream *text, const cg_rdf_plan *plan)
{
    tree_reader in = {.file = {reader, text, .unicode = plan->unicode},
                      .people = {.reader = reader}};
    const cg_status status = read_records(&in);
    cg_gedcom_close(&in.file);
    cg_people_close(&in.people);
    cg_families_free(&in.families);
    cg_buffer_free(&in.name);
    return status;
}
