#include "queries/names/advice.h"

#include "base/text.h"
#include "queries/entity.h"
#include "queries/names/resolve.h"

enum {
    NEAR_MATCHES = 5,
    MOST_CHOICES = 10,
    LONGEST_QUOTE = 200,
    LONGEST_HINT = 60,
    MESSAGE_ROOM = 1700
};

static void add_cut(cg_buffer *out, cg_span text, size_t limit)
{
    cg_text_clean(out, cg_text_cut(text, limit));
    if (text.length > limit)
        cg_buffer_text(out, "…");
}

static void add_quoted(cg_buffer *out, const char *name)
{
    cg_buffer_char(out, '"');
    add_cut(out, cg_text_trim(cg_span_of(name)), LONGEST_QUOTE);
    cg_buffer_char(out, '"');
}

/* "Ulm (city): dbr:Ulm". A description tells namesakes apart where no title does. */
static void add_choice(cg_view *view, cg_node node, cg_buffer *out)
{
    const cg_profile *profile = cg_view_profile(view);
    cg_arena arena = {0};
    const cg_entity entity = cg_entity_read(view, node, &arena);
    cg_buffer_format(out, "\n  %s", entity.label);
    if (entity.description && !cg_profile_is_titled(profile, cg_span_of(entity.iri))) {
        cg_buffer_text(out, ", ");
        add_cut(out, cg_span_of(entity.description), LONGEST_HINT);
    } else if (entity.kind != CG_KIND_THING) {
        cg_buffer_format(out, ", %s", cg_kind_name(entity.kind));
    }
    if (entity.birth.known && entity.birth.year > 0)
        cg_buffer_format(out, ", born %d", entity.birth.year);
    cg_buffer_text(out, "  <");
    cg_name_shorten(profile, cg_span_of(entity.iri), out);
    cg_buffer_char(out, '>');
    out->failed |= arena.failed;
    cg_arena_free(&arena);
}

static cg_status fail_with(cg_status status, cg_buffer *message, cg_error *error)
{
    if (message->failed)
        status = CG_FAIL_MEMORY(error);
    else
        cg_error_set(error, status, "%s", cg_buffer_string(message));
    cg_buffer_free(message);
    return status;
}

/* A name of three words or more may have a title or middle names that the graph leaves out. */
static cg_status find_near(cg_view *view, const char *name, cg_matches *near, cg_error *error)
{
    size_t total = 0;
    CG_TRY(cg_name_search(view, name, NEAR_MATCHES, NULL, near, &total, error));
    const cg_span text = cg_text_trim(cg_span_of(name));
    const char *first_gap = memchr(text.data, ' ', text.length);
    const char *last_gap = memrchr(text.data, ' ', text.length);
    if (total || first_gap == last_gap)
        return CG_OK;
    CG_TRY(cg_name_search(view, first_gap, NEAR_MATCHES, NULL, near, &total, error));
    if (total)
        return CG_OK;
    cg_buffer ends = {0};
    cg_buffer_add(&ends, text.data, (size_t)(first_gap - text.data));
    cg_buffer_text(&ends, last_gap);
    const cg_status status = ends.failed ? CG_FAIL_MEMORY(error)
                                         : cg_name_search(view, cg_buffer_string(&ends),
                                                          NEAR_MATCHES, NULL, near, &total, error);
    cg_buffer_free(&ends);
    return status;
}

cg_status cg_name_fail_unknown(cg_view *view, const char *name, cg_error *error)
{
    if (!error)
        return CG_UNKNOWN_NAME;
    cg_matches near = {0};
    const cg_status status = find_near(view, name, &near, error);
    cg_buffer message = {0};
    cg_buffer_text(&message, "unknown name ");
    add_quoted(&message, name);
    if (near.count)
        cg_buffer_text(&message, "; did you mean:");
    else if (cg_snapshot_totals(cg_view_snapshot(view)).nodes == 0)
        cg_buffer_text(&message, ": the cache is empty; import a file or prefetch some people");
    else
        cg_buffer_text(&message, ": nothing in the cache is named like it; check the spelling, "
                                 "or search for a part of it");
    for (size_t i = 0; i < near.count; i++)
        add_choice(view, near.items[i].node, &message);
    free(near.items);
    if (status == CG_OK)
        return fail_with(CG_UNKNOWN_NAME, &message, error);
    cg_buffer_free(&message);
    return status;
}

/* People first, and the best known first. */
static int compare_choices(const void *left, const void *right, void *view)
{
    const cg_node a = *(const cg_node *)left;
    const cg_node b = *(const cg_node *)right;
    const bool is_person = cg_entity_kind(view, a) == CG_KIND_PERSON;
    if (is_person != (cg_entity_kind(view, b) == CG_KIND_PERSON))
        return is_person ? -1 : 1;
    const size_t links_a = cg_entity_link_count(view, a);
    const size_t links_b = cg_entity_link_count(view, b);
    if (links_a != links_b)
        return links_a > links_b ? -1 : 1;
    return cg_snapshot_compare(cg_view_snapshot(view), a, b);
}

cg_status cg_name_fail_ambiguous(cg_view *view, const char *name, cg_node_array *choices,
                                 cg_error *error)
{
    if (!error)
        return CG_AMBIGUOUS_NAME;
    if (choices->count > 1)
        qsort_r(choices->items, choices->count, sizeof(cg_node), compare_choices, view);
    cg_buffer message = {0};
    add_quoted(&message, name);
    cg_buffer_text(&message, choices->count ? " is ambiguous; give one of the names in brackets:"
                                            : " is ambiguous: it names a disambiguation page; "
                                              "search for it to see the choices");
    size_t shown = 0;
    size_t more = 0;
    for (size_t i = 0; i < choices->count; i++) {
        if (i && choices->items[i] == choices->items[i - 1])
            continue;
        if (shown++ < MOST_CHOICES && message.length < MESSAGE_ROOM)
            add_choice(view, choices->items[i], &message);
        else
            more++;
    }
    if (more)
        cg_buffer_format(&message, "\n  and %zu more, which a search lists", more);
    return fail_with(CG_AMBIGUOUS_NAME, &message, error);
}
