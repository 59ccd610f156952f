/* From a correction as it was typed to the IRIs that it is about. */
#include <ctype.h>

#include "base/dates.h"
#include "base/monitor.h"
#include "base/text.h"
#include "cache/corrections/private.h"
#include "cache/fetch/fetch.h"
#include "graph/view/fields.h"
#include "queries/entity.h"
#include "queries/names/resolve.h"

enum {
    FACTS_OFFERED = 8,
    MOST_TYPOS = 2,
    LONGEST_DATE = 40,
    LONGEST_PHRASE = 80
};

/* How well a typed name fits a relation. */
typedef struct {
    enum {
        NO_MATCH,
        BY_LOCAL_NAME,
        BY_PHRASE,
        BY_LABEL,
        BY_ID
    } grade;
    bool reversed; /* it reads from the relation's object to its subject */
} match;

typedef struct {
    const cg_correction *words;
    const cg_monitor *monitor;
    cg_view *view;
    cg_snapshot *snapshot;
    const cg_profile *profile;
    cg_node subject;
    cg_node object;
    cg_buffer typed; /* the relation, folded */
    cg_buffer scratch;
    cg_buffer folded;
    const char *nearest; /* of the relations' names, to the typed one; NULL if none is near */
    size_t typos;
    cg_correction_list *out;
    cg_arena *text;
} resolver;

static bool reads_as(resolver *r, cg_span name)
{
    cg_buffer_truncate(&r->folded, 0);
    cg_text_fold(&r->folded, name);
    const size_t typos =
        cg_text_distance(cg_buffer_view(&r->folded), cg_buffer_view(&r->typed), MOST_TYPOS);
    if (typos <= MOST_TYPOS && 3 * typos < r->typed.length && (!r->nearest || typos < r->typos)) {
        r->nearest = cg_arena_copy(r->text, cg_text_trim(name));
        r->typos = typos;
    }
    return r->typed.length && !typos;
}

/* "married to" does for "was married to". */
static bool reads_as_phrase(resolver *r, const char *phrase)
{
    const char *space = strchr(phrase, ' ');
    return reads_as(r, cg_span_of(phrase)) ||
           (space && cg_text_has_word("was is", (cg_span){phrase, (size_t)(space - phrase)}) &&
            reads_as(r, cg_span_of(space)));
}

static match match_predicate(resolver *r, cg_span iri, bool reversed)
{
    const cg_span typed = cg_span_of(r->words->relation);
    cg_buffer_truncate(&r->scratch, 0);
    cg_name_shorten(r->profile, iri, &r->scratch);
    if (cg_span_equal(typed, iri) || cg_span_equal(typed, cg_buffer_view(&r->scratch)))
        return (match){BY_ID, reversed};
    return (match){reads_as(r, cg_profile_local_name(r->profile, iri)) ? BY_LOCAL_NAME : NO_MATCH,
                   reversed};
}

static match better(match a, match b)
{
    return b.grade > a.grade ? b : a;
}

/* `number` is as cg_link_predicate gives it for a step. */
static match match_relation(resolver *r, size_t number)
{
    if (r->profile->all_links)
        return match_predicate(r, cg_snapshot_symbol(r->snapshot, (cg_symbol)number), false);
    const cg_relation *relation = &r->profile->relations[number];
    if (reads_as(r, cg_span_of(relation->id)))
        return (match){BY_ID, false};
    match best = {reads_as(r, cg_span_of(relation->label)) ? BY_LABEL : NO_MATCH, false};
    if (reads_as_phrase(r, relation->forward))
        best = better(best, (match){BY_PHRASE, false});
    if (reads_as_phrase(r, relation->backward))
        best = better(best, (match){BY_PHRASE, true});
    for (size_t i = 0; i < relation->predicates.count; i++)
        best = better(best, match_predicate(r, cg_span_of(relation->predicates.items[i]), false));
    for (size_t i = 0; i < relation->inverses.count; i++)
        best = better(best, match_predicate(r, cg_span_of(relation->inverses.items[i]), true));
    return best;
}

static cg_span iri_of(resolver *r, cg_node node)
{
    return cg_span_of(cg_arena_copy(r->text, cg_snapshot_iri(r->snapshot, node)));
}

static const char *label_of(resolver *r, cg_node node)
{
    return cg_entity_label(r->view, node, r->text);
}

/* The record of a step from the typed subject to the typed object. */
static cg_correction_record record_of(resolver *r, size_t number, bool incoming)
{
    cg_correction_record record = {.action = r->words->action};
    if (r->profile->all_links) {
        record.predicate =
            cg_span_of(cg_arena_copy(r->text, cg_snapshot_symbol(r->snapshot, (cg_symbol)number)));
    } else {
        const cg_relation *relation = &r->profile->relations[number];
        const cg_strings list =
            relation->predicates.count ? relation->predicates : relation->inverses;
        record.predicate = cg_span_of(list.count ? list.items[0] : "");
        incoming = !relation->symmetric && incoming == (relation->predicates.count > 0);
    }
    record.subject = iri_of(r, incoming ? r->object : r->subject);
    record.object = iri_of(r, incoming ? r->subject : r->object);
    return record;
}

/* A predicate whose name is the typed words, under a profile that reads such names as phrases. */
static cg_span coin_predicate(resolver *r)
{
    const cg_strings namespaces = r->profile->other_terms.phrases;
    const cg_span words = cg_text_trim(cg_span_of(r->words->relation));
    if (!namespaces.count || !r->typed.length || words.length > LONGEST_PHRASE)
        return (cg_span){0};
    cg_buffer_truncate(&r->scratch, 0);
    cg_buffer_text(&r->scratch, namespaces.items[0]);
    for (size_t i = 0; i < words.length; i++) {
        const unsigned char byte = (unsigned char)words.data[i];
        if (byte == ' ' || byte >= 0x80 || isalnum(byte))
            cg_buffer_char(&r->scratch, (char)(byte == ' ' ? '_' : byte));
        else
            cg_buffer_format(&r->scratch, "%%%02X", byte);
    }
    return cg_buffer_view(&r->scratch);
}

/* Of equal matches, the first of the profile's wins, or else the least IRI. */
static cg_status resolve_addition(resolver *r, cg_error *error)
{
    cg_correction_record best = {0};
    match best_match = {0};
    for (size_t i = 0, count = cg_view_relation_count(r->view); i < count; i++) {
        const match found = match_relation(r, i);
        if (!found.grade || found.grade < best_match.grade)
            continue;
        const cg_correction_record record = record_of(r, i, found.reversed);
        if (found.grade > best_match.grade ||
            (r->profile->all_links && cg_span_compare(record.predicate, best.predicate) < 0))
            best = record;
        best_match = found;
    }
    const bool is_iri = strstr(r->words->relation, "://") != NULL;
    cg_span unknown = {0};
    if (!best_match.grade && !is_iri)
        unknown = coin_predicate(r);
    else if (!best_match.grade && (r->profile->all_links || r->profile->other_terms.read))
        unknown = cg_span_of(r->words->relation);
    const char *hint =
        r->nearest ? cg_arena_format(r->text, " Did you mean '%s'?", r->nearest) : "";
    if (unknown.length && !r->profile->all_links)
        cg_notice(r->monitor, r->nearest ? CG_NOTICE_WARNING : CG_NOTICE_INFO,
                  "'%.100s' is a new relation, which reads as it was typed.%s", r->words->relation,
                  hint);
    if (unknown.length)
        best = (cg_correction_record){.action = r->words->action,
                                      .subject = iri_of(r, r->subject),
                                      .predicate = unknown,
                                      .object = iri_of(r, r->object)};
    if (!best.action)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "the profile %s has no relation '%.100s'.%s Give one that 'cluegraph "
                       "relations' lists, or '" CG_BORN "' or '" CG_DIED "' before a date",
                       r->profile->name, r->words->relation, hint);
    cg_correction_list_add(r->out, best);
    return CG_OK;
}

/* A fact that the view lacks may have been removed already, and to say so again is no error. */
static bool find_earlier_removal(resolver *r)
{
    const cg_span ends[] = {iri_of(r, r->subject), iri_of(r, r->object)};
    for (cg_correction_record old = {0}; cg_snapshot_next_correction(r->snapshot, &old);) {
        const bool reversed = cg_span_equal(old.subject, ends[1]);
        if (old.action != CG_CORRECT_REMOVE || !cg_span_equal(old.subject, ends[reversed]) ||
            !cg_span_equal(old.object, ends[!reversed]))
            continue;
        const int32_t number = cg_profile_meaning(r->profile, old.predicate).relation;
        if (number < 0 ? match_predicate(r, old.predicate, false).grade
                       : match_relation(r, (size_t)number).grade) {
            cg_correction_list_add(r->out, old);
            return true;
        }
    }
    return false;
}

static cg_status refuse_removal(resolver *r, cg_links facts, cg_error *error)
{
    cg_buffer offer = {0};
    cg_buffer_text(&offer, facts.count ? "It has:" : "It has no fact that joins them directly.");
    for (size_t i = 0; i < facts.count && i < FACTS_OFFERED; i++) {
        const size_t number = cg_link_predicate(facts.items[i]);
        const cg_correction_record fact = record_of(r, number, cg_link_incoming(facts.items[i]));
        cg_buffer_text(&offer, "\n  ");
        if (r->profile->all_links)
            cg_name_shorten(r->profile, fact.predicate, &offer);
        else
            cg_buffer_text(&offer, r->profile->relations[number].id);
        cg_buffer_text(&offer, " (");
        cg_correction_describe(r->view, &fact, &offer);
        cg_buffer_char(&offer, ')');
    }
    cg_error_set(error, CG_BAD_INPUT, "the cache has no fact '%.100s' between %s and %s. %s",
                 r->words->relation, label_of(r, r->subject), label_of(r, r->object),
                 cg_buffer_string(&offer));
    r->text->failed |= offer.failed;
    cg_buffer_free(&offer);
    return CG_BAD_INPUT;
}

/* The direction decides only between two facts that fit the name equally. */
static cg_status resolve_removal(resolver *r, cg_error *error)
{
    cg_link_array all = {0};
    cg_view_facts(r->view, r->subject, &all);
    const cg_links facts = cg_links_to((cg_links){all.items, all.count}, r->object);
    const cg_link *best = NULL;
    unsigned best_score = 0;
    for (size_t i = 0; i < facts.count; i++) {
        const match found = match_relation(r, cg_link_predicate(facts.items[i]));
        const unsigned score =
            2 * found.grade + (found.reversed == cg_link_incoming(facts.items[i]));
        if (found.grade && score > best_score) {
            best = &facts.items[i];
            best_score = score;
        }
    }
    cg_status status = CG_OK;
    if (best)
        cg_correction_list_add(r->out,
                               record_of(r, cg_link_predicate(*best), cg_link_incoming(*best)));
    else if (!find_earlier_removal(r))
        status = refuse_removal(r, facts, error);
    free(all.items);
    return status;
}

static const char *date_word(const char *relation)
{
    static const char *const names[] = {CG_BORN,         "birth",   "birth date", "date of birth",
                                        "was born",      CG_DIED,   "death",      "death date",
                                        "date of death", "has died"};
    const size_t at = cg_name_index(cg_span_of(relation), names, CG_COUNT(names));
    return at == CG_COUNT(names) ? NULL : at < CG_COUNT(names) / 2 ? CG_BORN : CG_DIED;
}

static bool was_removed(resolver *r, const cg_correction_record *record)
{
    cg_correction_record old = {0};
    while (cg_snapshot_next_correction(r->snapshot, &old))
        if (old.action == record->action && cg_span_equal(old.subject, record->subject) &&
            cg_span_equal(old.predicate, record->predicate) &&
            cg_span_equal(old.object, record->object))
            return true;
    return false;
}

/* Sources differ on whether -43 is 43 or 44 BC, so a minus sign is refused. */
bool cg_correction_date(cg_correction_action action, cg_span text, cg_day *day)
{
    return text.length <= LONGEST_DATE && cg_text_valid(text) && cg_day_parse(text, day) &&
           text.data[0] != '-' && (action == CG_CORRECT_REMOVE || cg_day_exists(text));
}

/* Only a warning, since the other date may be the next to be corrected. */
static void check_life(resolver *r, cg_field field, cg_day day)
{
    const bool is_birth = field == CG_FIELD_BIRTH_DATE;
    const cg_date other = cg_view_date(
        r->view, r->subject, is_birth ? CG_FIELD_DEATH_DATE : CG_FIELD_BIRTH_DATE, r->text);
    if (other.known && (is_birth ? day.year > other.latest_year : day.year < other.earliest_year))
        cg_notice(r->monitor, CG_NOTICE_WARNING,
                  "%s now dies before being born: the %s is %s. Correct that too, or undo this",
                  label_of(r, r->subject), is_birth ? "death" : "birth", other.literal);
}

static cg_status resolve_date(resolver *r, const char *word, cg_error *error)
{
    const cg_correction_record record = {.action = r->words->action,
                                         .subject = iri_of(r, r->subject),
                                         .predicate = cg_span_of(word),
                                         .object = cg_text_trim(cg_span_of(r->words->object))};
    const cg_field field = cg_correction_field(record.predicate);
    cg_day day;
    if (!cg_correction_date(record.action, record.object, &day))
        return CG_FAIL(error, CG_BAD_INPUT,
                       "'%.100s' is not a date; write it as 1879-03-14, 1879 or 44 BC",
                       r->words->object);
    if (!r->profile->fields[field].count)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "the profile %s reads no such dates; add them to its \"fields\"",
                       r->profile->name);
    const cg_date known = cg_view_date(r->view, r->subject, field, r->text);
    if (record.action == CG_CORRECT_REMOVE && !was_removed(r, &record) &&
        (!known.known || day.year < known.earliest_year || day.year > known.latest_year))
        return CG_FAIL(error, CG_BAD_INPUT, "the cache does not have that date for %s; it has %s",
                       label_of(r, r->subject), known.known ? known.literal : "none");
    if (record.action == CG_CORRECT_ADD)
        check_life(r, field, day);
    cg_correction_list_add(r->out, record);
    return CG_OK;
}

/* Data often takes a university for a building, or a prize for an event, but no further. */
static bool kinds_clash(cg_kind a, cg_kind b)
{
    return a != CG_KIND_THING && b != CG_KIND_THING &&
           ((a == CG_KIND_PERSON) != (b == CG_KIND_PERSON) ||
            (a <= CG_KIND_PLACE && b > CG_KIND_ORGANISATION) ||
            (b <= CG_KIND_PLACE && a > CG_KIND_ORGANISATION));
}

static cg_status check_kinds(resolver *r, cg_error *error)
{
    const cg_kind kinds[] = {cg_entity_kind(r->view, r->subject),
                             cg_entity_kind(r->view, r->object)};
    if (!kinds_clash(kinds[0], kinds[1]))
        return CG_OK;
    return CG_FAIL(error, CG_BAD_INPUT,
                   "%s (%s) and %s (%s) are of different kinds, so they cannot be the same. If the "
                   "data has a kind wrong, "
                   "'cluegraph correct load' takes the line: same <IRI> <IRI>",
                   label_of(r, r->subject), cg_kind_name(kinds[0]), label_of(r, r->object),
                   cg_kind_name(kinds[1]));
}

static cg_status resolve_nodes(resolver *r, cg_error *error)
{
    const cg_correction_action action = r->words->action;
    if (r->subject == r->object)
        return CG_FAIL(error, CG_BAD_INPUT, "'%.100s' and '%.100s' both stand for %s%s",
                       r->words->subject, r->words->object, label_of(r, r->subject),
                       action == CG_CORRECT_SAME ? " already"
                                                 : "; a fact needs two different ends");
    if (action == CG_CORRECT_ADD || action == CG_CORRECT_REMOVE) {
        cg_text_fold(&r->typed, cg_span_of(r->words->relation));
        return action == CG_CORRECT_ADD ? resolve_addition(r, error) : resolve_removal(r, error);
    }
    if (action == CG_CORRECT_SAME)
        CG_TRY(check_kinds(r, error));
    const cg_correction_record record = {.action = action,
                                         .subject = iri_of(r, r->subject),
                                         .object = action == CG_CORRECT_SAME ? iri_of(r, r->object)
                                                                             : cg_span_of("")};
    cg_correction_list_add(r->out, record);
    return CG_OK;
}

static cg_status check_words(const cg_correction *words, cg_error *error)
{
    if (words->action < CG_CORRECT_REMOVE || words->action > CG_CORRECT_HIDE)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "a correction needs an action: remove, add, same or hide");
    const bool is_fact = words->action <= CG_CORRECT_ADD;
    const bool has_object = words->action != CG_CORRECT_HIDE;
    if (words->subject && is_fact == (words->relation != NULL) &&
        has_object == (words->object != NULL) &&
        (!is_fact || cg_text_valid(cg_span_of(words->relation))))
        return CG_OK;
    return CG_FAIL(error, CG_BAD_INPUT, "'%s' takes %s", cg_correction_verb(words->action),
                   is_fact      ? "a name, a relation and another name or a date"
                   : has_object ? "two names"
                                : "one name");
}

static cg_status find_end(cg_cache *cache, const cg_correction *words, const char *name,
                          cg_node *node, cg_error *error)
{
    cg_error cause;
    const cg_status status = cg_fetch_name(cache, name, node, &cause);
    if (status == CG_OK)
        return CG_OK;
    return CG_FAIL(
        error, status, "%s%s", cause.message,
        status == CG_UNKNOWN_NAME && words->action == CG_CORRECT_ADD
            ? "\nA correction joins what the cache has. To bring in a new person or place, import "
              "a file that names it, such as a CSV table with the columns from,relation,to."
            : "");
}

cg_status cg_correction_resolve(cg_cache *cache, const cg_correction *words,
                                cg_correction_list *out, cg_error *error)
{
    CG_TRY(check_words(words, error));
    const char *date = words->relation ? date_word(words->relation) : NULL;
    resolver r = {.words = words,
                  .monitor = &cache->monitor,
                  .object = CG_NO_ID,
                  .out = out,
                  .text = &out->text};
    CG_TRY(find_end(cache, words, words->subject, &r.subject, error));
    if (words->object && !date)
        CG_TRY(find_end(cache, words, words->object, &r.object, error));
    CG_TRY(cg_cache_view(cache, &r.view, NULL, error));
    r.snapshot = cg_view_snapshot(r.view);
    r.profile = cg_view_profile(r.view);
    r.subject = cg_view_target(r.view, r.subject);
    r.object = r.object == CG_NO_ID ? r.object : cg_view_target(r.view, r.object);
    const cg_status status = date ? resolve_date(&r, date, error) : resolve_nodes(&r, error);
    const bool starved = out->text.failed || r.typed.failed || r.scratch.failed || r.folded.failed;
    cg_buffer_free(&r.typed);
    cg_buffer_free(&r.scratch);
    cg_buffer_free(&r.folded);
    CG_TRY(cg_view_status(r.view, error));
    return starved ? CG_FAIL_MEMORY(error) : status;
}
