#include "queries/names/guess.h"

#include "base/text.h"
#include "base/words.h"
#include "queries/entity.h"

enum {
    WELL_KNOWN_LINKS = 20,
    CLEAR_LEAD = 4, /* times the links of any other bearer of the name */
    COMPARED = 5
};

/* Letters that are written as two where a keyboard lacks them. */
static const struct {
    int32_t capital;
    int32_t small;
    char pair[3];
} digraphs[] = {{0xC4, 0xE4, "ae"},
                {0xD6, 0xF6, "oe"},
                {0xDC, 0xFC, "ue"},
                {0xC5, 0xE5, "aa"},
                {0xD8, 0xF8, "oe"}};

/* "Gödel" gives "Goedel". */
static void spell_out(cg_span name, cg_buffer *out)
{
    while (name.length) {
        const int32_t letter = cg_text_take(&name);
        size_t at = 0;
        while (at < CG_COUNT(digraphs) && letter != digraphs[at].capital &&
               letter != digraphs[at].small)
            at++;
        if (at < CG_COUNT(digraphs))
            cg_buffer_text(out, digraphs[at].pair);
        else if (letter > 0)
            cg_text_put(out, letter);
    }
}

/* "Goedel" gives "Godel", which a search takes for Gödel. */
static void contract(const char *name, cg_buffer *out)
{
    for (; *name; name++) {
        cg_buffer_char(out, *name);
        for (size_t i = 0; i < CG_COUNT(digraphs); i++) {
            if ((name[0] | 0x20) == digraphs[i].pair[0] &&
                (name[1] | 0x20) == digraphs[i].pair[1]) {
                name++;
                break;
            }
        }
    }
}

typedef struct {
    cg_view *view;
    cg_words typed;
    cg_words label;
    cg_buffer spelt;
    cg_arena arena;
} guesser;

typedef enum {
    UNLIKE,
    HAS_WORDS,   /* the label has each typed word */
    HAS_SURNAME, /* and its own last word is the last of them */
    IS_NAME      /* and it has no others */
} likeness;

static likeness compare_words(const cg_words *typed, const cg_words *label)
{
    size_t matched = 0;
    for (size_t i = 0; i < label->count && matched < typed->count; i++)
        matched += cg_span_equal(cg_words_at(label, i), cg_words_at(typed, matched));
    if (matched < typed->count)
        return UNLIKE;
    if (typed->count == label->count)
        return IS_NAME;
    return cg_span_equal(cg_words_at(label, label->count - 1), cg_words_at(typed, matched - 1))
               ? HAS_SURNAME
               : HAS_WORDS;
}

/* A qualifier or a title is no part of the name: "Prince (musician)", "Ann Lee, Baroness Lee". */
static likeness likeness_of(guesser *g, cg_node node)
{
    const char *label = cg_entity_label(g->view, node, &g->arena);
    const cg_span name = {label, strcspn(label, "(,")};
    cg_words_split(&g->label, name);
    const likeness plain = compare_words(&g->typed, &g->label);
    cg_buffer_truncate(&g->spelt, 0);
    spell_out(name, &g->spelt);
    cg_words_split(&g->label, cg_buffer_view(&g->spelt));
    const likeness spelt_out = compare_words(&g->typed, &g->label);
    return plain > spelt_out ? plain : spelt_out;
}

/* A lone surname needs only to have one bearer. A fuller name that leaves words out may be that of
 * someone whom the cache lacks, so it is taken only for the well known, or in a user's own data,
 * where it is the only match: family trees are full of middle names. */
static cg_node choose(guesser *g, const cg_matches *matches)
{
    cg_node best = CG_NO_ID;
    size_t most = 0;
    size_t second = 0;
    bool is_sure = false;
    for (size_t i = 0; i < matches->count; i++) {
        const cg_node node = matches->items[i].node;
        const likeness like = likeness_of(g, node);
        const bool is_person = cg_entity_kind(g->view, node) == CG_KIND_PERSON;
        if (like == UNLIKE || (like != IS_NAME && !is_person))
            continue;
        if (is_person && matches->count == 1 && g->typed.count > 1 &&
            cg_view_profile(g->view)->own_data)
            return node;
        const size_t links = cg_entity_link_count(g->view, node);
        second = links > most ? most : links > second ? links : second;
        if (links > most) {
            most = links;
            best = like >= HAS_SURNAME && (is_person || matches->count == 1) ? node : CG_NO_ID;
            is_sure = like == IS_NAME || g->typed.count == 1;
        }
    }
    return (is_sure && !second) || (most >= WELL_KNOWN_LINKS && most >= CLEAR_LEAD * second)
               ? best
               : CG_NO_ID;
}

cg_status cg_name_guess(cg_view *view, const char *name, const cg_matches *matches, cg_node *node,
                        cg_error *error)
{
    guesser g = {.view = view};
    cg_buffer contracted = {0};
    cg_matches others = {0};
    cg_status status = CG_OK;
    cg_words_split(&g.typed, cg_span_of(name));
    contract(name, &contracted);
    if (g.typed.count && !g.typed.folded.failed && !contracted.failed) {
        *node = choose(&g, matches);
        const bool has_bearer = matches->count && matches->items[0].grade <= CG_MATCH_WORDS;
        if (*node == CG_NO_ID && !has_bearer && contracted.length < strlen(name)) {
            status = cg_name_search(view, cg_buffer_string(&contracted), COMPARED, NULL, &others,
                                    NULL, error);
            *node = choose(&g, &others);
        }
    }
    if (g.typed.folded.failed || g.label.folded.failed || g.spelt.failed || g.arena.failed ||
        contracted.failed)
        status = CG_FAIL_MEMORY(error);
    cg_buffer_free(&g.typed.folded);
    cg_buffer_free(&g.label.folded);
    cg_buffer_free(&g.spelt);
    cg_buffer_free(&contracted);
    cg_arena_free(&g.arena);
    free(others.items);
    return status;
}
