#include "crawler/lists/header.h"

#include "base/text.h"
#include "crawler/rdf/term.h"

enum {
    LONGEST_HEADING = 32
};

typedef enum {
    OTHER,
    START,  /* "from", "first person" */
    END,    /* "to", "target name" */
    NAME,   /* "name", "Person 2" */
    ADDRESS /* "url": used where no column is called a name */
} heading;

static const char start_words[] = " from source start origin first left von de ";
static const char end_words[] = " to target end destination goal second right nach vers ";
static const char name_words[] =
    " name names fullname person persons people who victim victims "
    "suspect suspects entity item itemlabel node namen nom nombre nome naam ";
static const char address_words[] = " label title iri uri url link page article resource ";
static const char numberings[] = " a b one two ";

static heading of_word(cg_span word)
{
    if (cg_text_has_word(start_words, word))
        return START;
    if (cg_text_has_word(end_words, word))
        return END;
    if (cg_text_has_word(name_words, word))
        return NAME;
    return cg_text_has_word(address_words, word) ? ADDRESS : OTHER;
}

static heading of_two_words(cg_span first, cg_span second)
{
    const heading before = of_word(first);
    const heading after = cg_text_has_word(numberings, second) ? NAME : of_word(second);
    if (before == NAME && after != ADDRESS)
        return after;
    return of_word(second) >= NAME ? before : OTHER;
}

static heading of_cell(cg_span text)
{
    char letters[LONGEST_HEADING];
    cg_span word = {letters, 0};
    if (text.length > sizeof letters)
        return OTHER;
    for (size_t i = 0; i < text.length; i++) {
        const char lower = (char)(text.data[i] | 0x20);
        if ((lower >= 'a' && lower <= 'z') || (unsigned char)lower >= 0x80)
            letters[word.length++] = lower;
    }
    heading found = of_word(word);
    for (size_t cut = 1; found == OTHER && cut < word.length; cut++)
        found = of_two_words((cg_span){letters, cut}, cg_span_from(word, cut));
    return found;
}

/* Of "item" and "itemLabel" the first is taken, since an IRI is never ambiguous. */
static bool find_labelled(const cg_row *row, size_t wanted, size_t columns[2])
{
    size_t found = 0;
    for (size_t i = 0; i < row->count && found < wanted; i++)
        if (cg_csv_label_of(row, i) < row->count)
            columns[found++] = i;
    return found == wanted;
}

static bool find_columns(const cg_row *row, size_t wanted, size_t columns[2])
{
    if (find_labelled(row, wanted, columns))
        return true;
    size_t counts[ADDRESS + 1] = {0};
    size_t places[ADDRESS + 1][2] = {{0}};
    for (size_t i = 0; i < row->count; i++) {
        const heading kind = of_cell(row->cells[i].text);
        if (counts[kind] < 2)
            places[kind][counts[kind]] = i;
        counts[kind]++;
    }
    if (wanted == 2 && counts[END] && (counts[START] || counts[NAME] == 1)) {
        columns[0] = places[counts[START] ? START : NAME][0];
        columns[1] = places[END][0];
        return true;
    }
    const heading kind = counts[NAME] ? NAME : ADDRESS;
    memcpy(columns, places[kind], sizeof places[kind]);
    return counts[kind] == wanted || (kind == ADDRESS && wanted == 1 && counts[kind]);
}

bool cg_list_header(const cg_row *row, size_t wanted, size_t columns[2])
{
    if (!find_columns(row, wanted, columns))
        return false;
    if (wanted == 2)
        return true;
    columns[1] = columns[0];
    for (size_t i = 0; i < row->count; i++)
        if (cg_rdf_is_word(row->cells[i].text, "iri"))
            columns[1] = i;
    return true;
}
