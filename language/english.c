/* The article follows a name's head noun: the word before its first preposition, or else its last.
 * Each list is of words with a space on either side. */
#include "language/english.h"

#include "base/text.h"

static const char prepositions[] = " of for in at on de di der des ";

static const char definite_nouns[] =
    " Academy Administration Agency Alliance Army Assembly Association Bahamas BBC Brigade "
    "Bureau Caliphate Center Centre Coast Colony Commission Committee Commonwealth Company "
    "Confederacy Confederation Congress Conservatoire Conservatory Corporation Corps Council "
    "Democrats Division Dynasty dynasty Emirates Empire Enlightenment Establishment family "
    "Federation Force Forces Foundation Front Gallery Gambia Generation Guard Guards Indies "
    "Institute Institution Islands Kingdom Kremlin Kuomintang Laboratory League Legion Library "
    "Louvre Mountains Movement movement Museum Nations Navy Necropolis Netherlands Observatory "
    "Ocean Office Orchestra Organisation Organization Panthéon Party Peninsula Philippines "
    "Project Protectorate Raj Regiment Reich Renaissance Republic Reserve Restoration River "
    "Sea Service SFSR Society Sorbonne SSR States Sultanate team Territory Union USSR "
    "Wehrmacht "
    /* of prizes and events, which often have no type */
    "Award Championship Championships Cup Games Medal Olympiad Olympics Prize Trophy War "
    /* of ideas */
    "algorithm bomb boson condensate conjecture constant cycle distribution effect equation "
    "equations experiment hypothesis interpretation limit mechanism method model paradox principle "
    "problem project theorem ";

/* "the University of Ulm", but "Ulm University". */
static const char definite_before_preposition[] =
    " Age Archduchy Bank Basilica Board Canton Cathedral Church City College County Court Crown "
    "Department District Dominion Duchy Electorate Faculty Hall House Isle Margraviate "
    "Ministry Order Palace Principality Province School State Theory theory Tower University ";

static const char definite_first_words[] =
    " Académie Accademia Collège École Ecole Institut Lycée Politecnico Scuola Technische "
    "Universidad Université Università Universität ";

static const char bare_first_words[] = " The the A An La Le Les El Los Operation ";
static const char title_words[] = " Commander Companion Dame Fellow Hero Knight Member Officer ";

typedef struct {
    cg_span first;
    cg_span head;
    bool has_preposition;
    bool is_possessive; /* "King's College", "Ohm's law" */
} name_parts;

static name_parts parts_of(const char *label)
{
    const cg_span first = {label, strcspn(label, " ,(")};
    name_parts parts = {.first = first, .head = first};
    const char *end = label + strcspn(label, ",(");
    for (const char *at = label; at < end && !parts.has_preposition; at += strspn(at, " ")) {
        const cg_span word = {at, strcspn(at, " ,(")};
        parts.has_preposition = cg_text_has_word(prepositions, word);
        if (!parts.has_preposition)
            parts.head = word;
        at += word.length;
    }
    parts.is_possessive = memmem(parts.first.data, parts.first.length, "'s", 2) &&
                          !cg_span_starts(parts.first, cg_span_of("People"));
    return parts;
}

/* "Apollo 11", "STS-61-B", "World War II". */
static bool is_serial(cg_span word)
{
    return strcspn(word.data, "0123456789") < word.length ||
           strspn(word.data, "IVX") >= word.length;
}

static bool is_definite(name_parts name)
{
    if (name.head.data == name.first.data && name.first.data[0] >= 'a' && !name.has_preposition)
        return false; /* a common noun by itself */
    if (name.head.data[0] >= 'a' && memmem(name.first.data, name.first.length, "–", strlen("–")))
        return true; /* "Stefan–Boltzmann law" */
    return cg_text_has_word(definite_first_words, name.first) ||
           cg_text_has_word(definite_nouns, name.head) ||
           (name.has_preposition && cg_text_has_word(definite_before_preposition, name.head));
}

const char *cg_article(const char *language, cg_kind kind, const char *label)
{
    if (strncmp(language, "en", 2) != 0)
        return NULL;
    const name_parts name = parts_of(label);
    if (cg_text_has_word(bare_first_words, name.first))
        return NULL;
    if (kind == CG_KIND_AWARD && cg_text_has_word(title_words, name.first))
        return "the title";
    switch (kind) {
    case CG_KIND_PERSON:
    case CG_KIND_CITY:
    case CG_KIND_WORK:
    case CG_KIND_OCCUPATION:
        return NULL;
    case CG_KIND_CATEGORY:
        return "the";
    case CG_KIND_AWARD:
    case CG_KIND_EVENT:
        return is_serial(name.head) ? NULL : "the";
    default:
        return !name.is_possessive && is_definite(name) ? "the" : NULL;
    }
}

void cg_prose_stop(cg_buffer *out)
{
    size_t end = out->length;
    if (end && out->data[end - 1] == '"')
        end--;
    if (end && !strchr(".!?", out->data[end - 1]))
        cg_buffer_char(out, '.');
}

const char *cg_prose_separator(size_t index, size_t count)
{
    if (index == 0)
        return "";
    return index + 1 == count ? " and " : ", ";
}

void cg_prose_count(cg_buffer *out, double count, const char *noun)
{
    if (count < (double)UINT64_MAX)
        cg_buffer_count(out, (uint64_t)count);
    else
        cg_buffer_real(out, count);
    cg_buffer_format(out, " %s%s", noun, count == 1 ? "" : "s");
}
