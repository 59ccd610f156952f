#include "graph/view/twin_rules.h"

#include "base/text.h"
#include "base/triple.h"
#include "graph/view/private.h"
#include "language/english.h"

enum {
    CLIPPED_HEAD = 3,
    CLIPPED_TAIL = 4,
    SHORTEST_INITIALS = 3
};

void cg_twin_read_name(cg_view *view, cg_node node, cg_twin_record *record)
{
    const cg_span iri = cg_snapshot_iri(view->snapshot, node);
    const bool is_text = cg_span_starts(iri, cg_span_of(CG_TEXT_NAMESPACE));
    record->node = node;
    record->kind = cg_traits_kind(cg_view_traits(view, node));
    record->titled = cg_profile_is_titled(view->profile, iri);
    record->anonymous = is_text || cg_is_blank_node(iri);
    record->escaped = memchr(iri.data, '%', iri.length);
    cg_buffer_truncate(&record->name, 0);
    if (record->titled || is_text)
        cg_profile_iri_name(view->profile, iri, &record->name);
    else
        cg_view_stated_name(view, node, &record->name);
    cg_words_split(&record->words, cg_buffer_view(&record->name));
    if (!cg_view_require(view, !record->name.failed && !record->words.folded.failed))
        record->words.count = 0;
}

static cg_twin_role role_of(const cg_relation *relation)
{
    if (relation->role && strcmp(relation->role, "birth_place") == 0)
        return CG_TWIN_BIRTH_PLACE;
    return relation->role && strcmp(relation->role, "death_place") == 0 ? CG_TWIN_DEATH_PLACE
                                                                        : CG_TWIN_OTHER_FACT;
}

static void read_link(cg_view *view, cg_link link, cg_twin_record *record)
{
    const cg_meaning meaning = cg_view_meaning(view, cg_link_predicate(link));
    record->own_triples++;
    record->typed |= meaning.fields & 1U << CG_FIELD_TYPE;
    if (meaning.relation < 0 || view->profile->relations[meaning.relation].sensitive)
        return;
    const uint64_t role = role_of(&view->profile->relations[meaning.relation]);
    cg_view_require(view, CG_PUSH(&record->facts, role << 32 | cg_view_target(view, link.node)));
}

void cg_twin_read_facts(cg_view *view, cg_twin_record *record)
{
    cg_keys *facts = &record->facts;
    facts->count = record->own_triples = 0;
    record->typed = false;
    for (cg_links run = {0}; cg_snapshot_next_links(view->snapshot, record->node, &run);)
        for (size_t i = 0; i < run.count; i++)
            if (!cg_link_incoming(run.items[i]))
                read_link(view, run.items[i], record);
    cg_view_require(view, cg_keys_sort(facts));
    size_t kept = 0;
    for (size_t i = 0; i < facts->count; i++)
        if (!kept || facts->items[i] != facts->items[kept - 1])
            facts->items[kept++] = facts->items[i];
    facts->count = kept;
    const size_t links = record->own_triples;
    cg_span rest = cg_snapshot_literals(view->snapshot, record->node);
    for (cg_literal literal; cg_literal_take(&rest, &literal);)
        record->own_triples++;
    record->birth = record->death = (cg_date){0};
    if (record->own_triples > links) {
        record->birth = cg_view_date(view, record->node, CG_FIELD_BIRTH_DATE, NULL);
        record->death = cg_view_date(view, record->node, CG_FIELD_DEATH_DATE, NULL);
    }
}

void cg_twin_record_free(cg_twin_record *record)
{
    cg_buffer_free(&record->name);
    cg_buffer_free(&record->words.folded);
    free(record->facts.items);
}

/* Names */

static bool same_word(const cg_words *a, size_t in_a, const cg_words *b, size_t in_b)
{
    return cg_span_equal(cg_words_at(a, in_a), cg_words_at(b, in_b));
}

/* Whether `b` is `a` with its first `shift` words moved to the end. */
static bool is_rotation(const cg_words *a, const cg_words *b, size_t shift)
{
    for (size_t i = 0; a->count == b->count && i < a->count; i++)
        if (!same_word(a, (i + shift) % a->count, b, i))
            return false;
    return a->count == b->count;
}

static bool is_reordering(const cg_words *a, const cg_words *b)
{
    for (size_t shift = 0; shift < a->count; shift++)
        if (is_rotation(a, b, shift))
            return true;
    return false;
}

static bool has(const cg_twin_record *record, char sign)
{
    return strchr(cg_buffer_string(&record->name), sign);
}

/* The words before a qualifier: "John Smith (chemist)" has two. */
static size_t words_of_name(const cg_twin_record *record)
{
    const char *qualifier = strrchr(cg_buffer_string(&record->name), '(');
    size_t in_qualifier = qualifier != NULL;
    for (; qualifier && *qualifier; qualifier++)
        in_qualifier += *qualifier == ' ' || *qualifier == '-';
    return in_qualifier < record->words.count ? record->words.count - in_qualifier
                                              : record->words.count;
}

static bool starts_alike(cg_span a, cg_span b)
{
    return a.length == 1 || b.length == 1 ? a.data[0] == b.data[0] : cg_span_equal(a, b);
}

/* Whether `brief` is `full` with initials for given names, or with some of them left out. */
static bool shortens(const cg_twin_record *brief, const cg_twin_record *full)
{
    const size_t count = words_of_name(brief);
    const size_t full_count = words_of_name(full);
    if (count < 2 || count > full_count ||
        !same_word(&brief->words, count - 1, &full->words, full_count - 1))
        return false;
    size_t matched = 0;
    for (size_t i = 0; i + 1 < full_count && matched + 1 < count; i++)
        matched += starts_alike(cg_words_at(&brief->words, matched), cg_words_at(&full->words, i));
    return matched + 1 == count;
}

static bool share_a_word(const cg_words *a, const cg_words *b)
{
    for (size_t i = 0; i < a->count; i++)
        for (size_t j = 0; j < b->count; j++)
            if (same_word(a, i, b, j))
                return true;
    return false;
}

void cg_twin_short_form(const cg_twin_record *record, bool clipped, cg_buffer *out)
{
    const cg_words *words = &record->words;
    if (words->count == 1) {
        cg_buffer_span(out, cg_words_at(words, 0));
    } else if (clipped && words->count) {
        cg_buffer_span(out, cg_text_cut(cg_words_at(words, 0), CLIPPED_HEAD));
        cg_buffer_span(out, cg_text_cut(cg_words_at(words, words->count - 1), CLIPPED_TAIL));
    } else {
        for (size_t i = 0; i < words->count; i++)
            if (cg_words_at(words, i).length > 3 ||
                !cg_english_lists("minor_words", cg_words_at(words, i)))
                cg_buffer_char(out, cg_words_at(words, i).data[0]);
    }
}

static bool is_short_form(cg_view *view, const cg_twin_record *brief, const cg_twin_record *full)
{
    const cg_span word = cg_buffer_view(&brief->words.folded);
    if (brief->words.count != 1 || full->words.count < 3 || word.length < SHORTEST_INITIALS)
        return false;
    cg_buffer form = {0};
    const bool has_small_letters =
        strpbrk(cg_buffer_string(&brief->name), "abcdefghijklmnopqrstuvwxyz");
    cg_twin_short_form(full, has_small_letters, &form);
    const bool found =
        cg_view_require(view, !form.failed) && cg_span_equal(cg_buffer_view(&form), word);
    cg_buffer_free(&form);
    return found;
}

/* Facts */

typedef struct {
    size_t of_a;
    size_t of_b;
    size_t shared;
} overlap;

static overlap compare_facts(const cg_twin_record *a, const cg_twin_record *b, cg_twin_role role)
{
    overlap found = {0};
    for (size_t i = 0; i < b->facts.count; i++)
        found.of_b += b->facts.items[i] >> 32 == role;
    for (size_t i = 0, j = 0; i < a->facts.count; i++) {
        if (a->facts.items[i] >> 32 != role)
            continue;
        while (j < b->facts.count && b->facts.items[j] < a->facts.items[i])
            j++;
        found.of_a++;
        found.shared += j < b->facts.count && b->facts.items[j] == a->facts.items[i];
    }
    return found;
}

static bool differ(overlap places)
{
    return places.of_a && places.of_b && !places.shared;
}

static bool dates_differ(cg_date a, cg_date b)
{
    return a.known && b.known &&
           (a.latest_year < b.earliest_year || b.latest_year < a.earliest_year ||
            (a.day && b.day && (a.day != b.day || a.month != b.month)));
}

/* For dates that do not differ. */
static bool same_day(cg_date a, cg_date b)
{
    return a.day && b.day;
}

static bool same_year(cg_date a, cg_date b)
{
    return a.known && b.known && a.year == b.year;
}

static bool are_linked(cg_view *view, cg_node a, cg_node b)
{
    view->steps.count = 0;
    cg_snapshot_links_to(view->snapshot, a, b, &view->steps);
    return view->steps.count > 0;
}

static bool share_a_neighbour(cg_view *view, cg_node few, cg_node many)
{
    cg_link_array neighbours = {0};
    for (cg_links run = {0}; cg_snapshot_next_links(view->snapshot, few, &run);)
        for (size_t i = 0; i < run.count; i++)
            if (cg_link_incoming(run.items[i]) &&
                cg_view_meaning(view, cg_link_predicate(run.items[i])).relation >= 0)
                cg_view_require(view, CG_PUSH(&neighbours, run.items[i]));
    bool found = false;
    for (size_t i = 0; !found && i < neighbours.count; i++)
        found = are_linked(view, many, neighbours.items[i].node);
    free(neighbours.items);
    return found;
}

/* The rules. In each, `main` is the better described of the two. */

/* One that has no date or type of its own may be a person that the crawler has not reached. */
static bool is_copy(const cg_twin_record *copy, const cg_twin_record *main)
{
    const overlap born = compare_facts(copy, main, CG_TWIN_BIRTH_PLACE);
    const overlap died = compare_facts(copy, main, CG_TWIN_DEATH_PLACE);
    const size_t shared =
        born.shared + died.shared + compare_facts(copy, main, CG_TWIN_OTHER_FACT).shared;
    return !copy->typed && main->typed && copy->birth.known && copy->death.known && born.shared &&
           died.shared && shared >= CG_COPY_FACTS && 4 * shared >= 3 * copy->facts.count;
}

/* Brothers and sisters share places, a surname and, if twins, a birthday. So names that share a
 * word must be forms of one name. */
static cg_merge_reason test_people(const cg_twin_record *main, const cg_twin_record *other)
{
    const overlap born = compare_facts(main, other, CG_TWIN_BIRTH_PLACE);
    const overlap died = compare_facts(main, other, CG_TWIN_DEATH_PLACE);
    const bool reordered = is_reordering(&main->words, &other->words);
    if (reordered || shortens(main, other) || shortens(other, main)) {
        const bool agree = same_day(main->birth, other->birth) ||
                           (same_year(main->birth, other->birth) &&
                            (same_year(main->death, other->death) || born.shared));
        if (!agree || (differ(born) && !same_day(main->death, other->death)))
            return CG_MERGE_NONE;
        return reordered ? CG_MERGE_SPELLING : CG_MERGE_ABBREVIATED;
    }
    if (share_a_word(&main->words, &other->words) || differ(born) || differ(died))
        return CG_MERGE_NONE;
    if (same_day(main->birth, other->birth) && same_day(main->death, other->death) &&
        born.shared + died.shared)
        return CG_MERGE_SAME_LIFE;
    return is_copy(other, main) ? CG_MERGE_COPY : CG_MERGE_NONE;
}

static bool kinds_agree(const cg_twin_record *main, const cg_twin_record *other)
{
    return main->kind == other->kind || (other->kind == CG_KIND_THING && !other->own_triples);
}

/* Titles that differ in case, accents or punctuation often name two works or two villages, but
 * seldom two people or two universities. "Smith, John" is John Smith. */
static bool is_spelling(const cg_twin_record *main, const cg_twin_record *other)
{
    if (!kinds_agree(main, other) || has(main, '(') != has(other, '('))
        return false;
    if (main->kind == CG_KIND_BUILDING)
        return main->words.count > 1 && is_rotation(&main->words, &other->words, 0);
    if (main->kind != CG_KIND_PERSON || differ(compare_facts(main, other, CG_TWIN_BIRTH_PLACE)))
        return false;
    return has(main, ',') != has(other, ',') ? is_reordering(&main->words, &other->words)
                                             : is_rotation(&main->words, &other->words, 0);
}

static cg_merge_reason test_articles(cg_view *view, const cg_twin_record *main,
                                     const cg_twin_record *other)
{
    if (is_spelling(main, other))
        return CG_MERGE_SPELLING;
    if (main->kind == CG_KIND_PERSON && other->kind == CG_KIND_PERSON)
        return test_people(main, other);
    const bool is_institution =
        main->kind == CG_KIND_BUILDING || main->kind == CG_KIND_ORGANISATION;
    return is_institution && !other->facts.count &&
                   (other->kind == main->kind || other->kind == CG_KIND_THING) &&
                   is_short_form(view, other, main) &&
                   share_a_neighbour(view, other->node, main->node)
               ? CG_MERGE_ABBREVIATED
               : CG_MERGE_NONE;
}

static cg_merge_reason test_mentions(const cg_twin_record *main, const cg_twin_record *other)
{
    const bool same_kind =
        main->kind == other->kind || other->kind == CG_KIND_THING ||
        (!other->typed && main->kind != CG_KIND_PERSON && other->kind != CG_KIND_PERSON);
    return other->anonymous && same_kind && is_rotation(&main->words, &other->words, 0)
               ? CG_MERGE_SAME_NAME
               : CG_MERGE_NONE;
}

bool cg_twin_is_better(cg_view *view, const cg_twin_record *a, const cg_twin_record *b)
{
    const bool of_a[] = {a->own_triples > 0,       !a->anonymous, !a->escaped, a->typed,
                         a->kind != CG_KIND_THING, !has(a, ',')};
    const bool of_b[] = {b->own_triples > 0,       !b->anonymous, !b->escaped, b->typed,
                         b->kind != CG_KIND_THING, !has(b, ',')};
    for (size_t i = 0; i < CG_COUNT(of_a); i++)
        if (of_a[i] != of_b[i])
            return of_a[i];
    if (a->own_triples != b->own_triples)
        return a->own_triples > b->own_triples;
    return cg_snapshot_compare(view->snapshot, a->node, b->node) < 0;
}

cg_merge_reason cg_twin_test(cg_view *view, const cg_twin_record *a, const cg_twin_record *b)
{
    const cg_twin_record *main = cg_twin_is_better(view, a, b) ? a : b;
    const cg_twin_record *other = main == a ? b : a;
    if (a->titled != b->titled)
        return CG_MERGE_NONE;
    if (dates_differ(a->birth, b->birth) || dates_differ(a->death, b->death))
        return CG_MERGE_NONE;
    const cg_merge_reason reason =
        a->titled ? test_articles(view, main, other) : test_mentions(main, other);
    return reason && !are_linked(view, other->node, main->node) ? reason : CG_MERGE_NONE;
}
