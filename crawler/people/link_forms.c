#include "crawler/people/link_forms.h"

#include "base/text.h"
#include "crawler/people/words.h"
#include "crawler/rdf/term.h"
#include "language/english.h"

enum {
    NOUNS_EXPLAINED = 3,
    NAME_SHOWN = 60,
    LONGEST_VERB = 16
};

cg_link_form cg_link_form_of_sense(cg_relation_sense sense)
{
    const cg_plain_relation *relation = sense.relation;
    return (cg_link_form){relation->predicate, sense.inverse ? relation->object : relation->subject,
                          sense.inverse ? relation->subject : relation->object, sense.inverse,
                          .known = true};
}

static cg_link_form known_form(cg_relation_sense sense, unsigned reading)
{
    const cg_plain_relation *relation = sense.relation;
    const bool two_ways = sense.bare_noun && !relation->symmetric &&
                          relation->subject == CG_IS_PERSON && relation->object == CG_IS_PERSON;
    /* In "Ann, founder, Acme" and "Ann, member, Club" the person comes first. */
    if (sense.bare_noun && !(reading & CG_A_HAS))
        sense.inverse = two_ways
                            ? !sense.inverse
                            : relation->subject != CG_IS_PERSON && relation->object == CG_IS_PERSON;
    cg_link_form form = cg_link_form_of_sense(sense);
    form.two_ways = two_ways;
    return form;
}

/* "Hates", "OWES_MONEY_TO" and "Owes Money To" would read badly in a sentence. Other capitals may
 * be a name's. */
static void in_lower_case(cg_buffer *out, cg_span words)
{
    const bool spaced = cg_has_mark(words, " ");
    bool capitalised = true;
    for (cg_span rest = words; rest.length;)
        capitalised = !cg_starts_in_lower_case(cg_rdf_take_part(&rest, " ")) && capitalised;
    const bool shouted = !cg_has_mark(words, "abcdefghijklmnopqrstuvwxyz");
    cg_buffer_truncate(out, 0);
    for (size_t i = 0; i < words.length; i++) {
        char byte = words.data[i];
        const bool initial = !i || (capitalised && strchr(" _", words.data[i - 1]));
        const bool before_lower = cg_starts_in_lower_case(cg_span_from(words, i + 1));
        if (cg_rdf_is_letter(byte) && (shouted || (initial && before_lower)))
            byte = (char)(byte | 0x20);
        cg_buffer_char(out, (char)(byte == '_' && !spaced ? ' ' : byte));
    }
}

static bool ends_in(cg_span word, const char *ending)
{
    const size_t length = strlen(ending);
    return word.length > length + 2 &&
           cg_rdf_is_word(cg_span_from(word, word.length - length), ending);
}

/* "Secretly hates". */
static bool has_verb(cg_span words)
{
    const cg_span first = cg_rdf_take_part(&words, " ");
    return cg_english_lists("verbs", first) || cg_english_lists("auxiliaries", first) ||
           (words.length && ends_in(first, "ly") &&
            (ends_in(words, "ed") || cg_english_lists("verbs", cg_rdf_take_part(&words, " "))));
}

/* "In love with" and "murdered" keep their direction; the profile makes their phrases too. */
static bool is_noun(cg_span words)
{
    cg_span last = words;
    while (words.length)
        last = cg_rdf_take_part(&words, " ");
    return !cg_english_lists("prepositions", last) && !ends_in(last, "ed");
}

/* "Who do they owe money to?" is answered with "owes money to". */
static void conjugate(cg_buffer *words)
{
    cg_span rest = cg_buffer_view(words);
    const cg_span verb = cg_rdf_take_part(&rest, " ");
    char present[LONGEST_VERB];
    if (verb.length + 1 > sizeof present || (rest.length && is_noun(rest)))
        return;
    memcpy(present, verb.data, verb.length);
    present[verb.length] = 's';
    if (!cg_english_lists("verbs", (cg_span){present, verb.length + 1}))
        return;
    cg_buffer_char(words, 's');
    if (words->failed)
        return;
    memmove(words->data + verb.length + 1, words->data + verb.length,
            words->length - verb.length - 1);
    words->data[verb.length] = 's';
}

static cg_link_form own_form(cg_link_forms *forms, cg_span typed, unsigned reading)
{
    cg_people *people = forms->people;
    cg_link_form form = {.from = CG_IS_PROBABLE_PERSON, .to = CG_IS_PROBABLE_PERSON};
    in_lower_case(&forms->words, typed);
    if (reading == (CG_A_HAS | CG_OR_NOUN))
        conjugate(&forms->words);
    cg_span words = cg_buffer_view(&forms->words);
    people->arena.failed |= forms->words.failed;
    const bool plural = ends_in(words, "s") && !cg_english_lists("verbs", words) &&
                        cg_vocabulary_has(&people->vocabulary, CG_WORDS_ROLE,
                                          (cg_span){words.data, words.length - 1});
    words.length -= plural;
    const bool role = cg_vocabulary_has(&people->vocabulary, CG_WORDS_ROLE, words);
    if (role || (reading & CG_OR_NOUN && !has_verb(words))) {
        const bool noun = role || is_noun(words);
        form.inverse = noun && !(reading & CG_A_HAS);
        form.two_ways = noun && !plural;
        form.predicate = cg_people_predicate(people, CG_IRI_LINKS, words);
        return form;
    }
    const size_t before = people->nodes.count;
    form.predicate = cg_people_predicate(people, CG_IRI_RELATIONS, words);
    if (people->nodes.count > before && !(reading & CG_OR_NOUN))
        cg_examples_add(&forms->typed, typed);
    return form;
}

cg_link_form cg_link_form_of(cg_link_forms *forms, cg_span words, unsigned reading)
{
    cg_vocabulary *vocabulary = &forms->people->vocabulary;
    uint32_t *index = cg_map_put(&forms->by_words, cg_span_hash(words) + reading);
    if (index && *index)
        return forms->forms.items[*index - 1];
    const cg_relation_sense sense = cg_people_is_name(words)
                                        ? cg_vocabulary_relation(vocabulary, words)
                                        : cg_vocabulary_sense(vocabulary, "linked");
    const cg_link_form form =
        sense.relation ? known_form(sense, reading) : own_form(forms, words, reading);
    if (index && CG_PUSH(&forms->forms, form))
        *index = (uint32_t)forms->forms.count;
    else
        forms->people->arena.failed = true;
    return form;
}

void cg_link_form_add(cg_people *people, const cg_link_form *form, uint32_t a, uint32_t b)
{
    cg_people_link(people, form->inverse ? b : a, form->predicate, form->inverse ? a : b);
}

void cg_link_forms_explain(cg_link_forms *forms, cg_span a, cg_span words, cg_span b,
                           unsigned reading, size_t line)
{
    if (forms->explained.count == NOUNS_EXPLAINED ||
        !cg_link_form_of(forms, words, reading).two_ways)
        return;
    uint32_t *explained = cg_map_put(&forms->explained, cg_span_hash(words));
    forms->people->arena.failed |= !explained;
    if (!explained || (*explained)++)
        return;
    cg_rdf_reader *reader = forms->people->reader;
    const bool has = reading & CG_A_HAS;
    const cg_span ends[] = {cg_text_cut(a, NAME_SHOWN), cg_text_cut(b, NAME_SHOWN)};
    words = cg_text_cut(words, NAME_SHOWN);
    cg_rdf_notice_add(reader, CG_NOTICE_INFO,
                      "%s, line %zu: read as \"%.*s is the %.*s of %.*s\"; for the other way "
                      "round, write \"%s%.*s%s\"",
                      reader->document.name, line, CG_SPAN_ARGS(ends[has]), CG_SPAN_ARGS(words),
                      CG_SPAN_ARGS(ends[!has]), has ? "" : "has ", CG_SPAN_ARGS(words),
                      has ? " of" : "");
}

void cg_link_forms_free(cg_link_forms *forms)
{
    free(forms->forms.items);
    cg_map_free(&forms->by_words);
    cg_map_free(&forms->explained);
    cg_buffer_free(&forms->typed.text);
    cg_buffer_free(&forms->words);
}
