#include "crawler/people/short_names.h"

#include "crawler/people/words.h"
#include "crawler/rdf/term.h"

#define SEVERAL UINT32_MAX

enum {
    MOST_PEOPLE = 1000,
    LONGEST_NAME = 200 /* bytes */
};

static void add_form(cg_short_names *names, cg_span first, cg_span second)
{
    uint32_t *index =
        cg_map_put(&names->forms, cg_vocabulary_key(&names->people->vocabulary, first, second));
    names->people->arena.failed |= !index;
    if (index)
        *index = !*index || *index == names->names.count ? (uint32_t)names->names.count : SEVERAL;
}

void cg_short_names_add_alias(cg_short_names *names, cg_span alias)
{
    if (!names->too_many && names->names.count)
        add_form(names, alias, cg_span_of(""));
}

void cg_short_names_add(cg_short_names *names, cg_span name, uint32_t id)
{
    cg_people *people = names->people;
    names->too_many |= names->names.count == MOST_PEOPLE;
    if (names->too_many)
        return;
    if (!CG_PUSH(&names->names, (cg_full_name){cg_arena_copy(&people->arena, name), id})) {
        people->arena.failed = true;
        return;
    }
    cg_take_remark(&name);
    cg_short_names_add_alias(names, name);
    cg_span rest = name;
    cg_span title = cg_rdf_take_part(&rest, " ");
    if (cg_vocabulary_has(&people->vocabulary, CG_WORDS_TITLE, title)) {
        name = rest;
        cg_short_names_add_alias(names, name);
    } else {
        title.length = 0;
    }
    while (name.length && name.length <= LONGEST_NAME) {
        const cg_span word = cg_rdf_take_part(&name, " ");
        if (word.length < 2 || cg_starts_in_lower_case(word) || cg_has_digit(word) ||
            cg_vocabulary_has(&people->vocabulary, CG_WORDS_TITLE, word))
            continue;
        cg_short_names_add_alias(names, word);
        add_form(names, title, word);
    }
}

static const uint32_t *look_up(cg_short_names *names, cg_span text)
{
    if (names->too_many || cg_starts_in_lower_case(text) || !cg_people_is_name(text))
        return NULL;
    return cg_map_get(&names->forms,
                      cg_vocabulary_key(&names->people->vocabulary, text, cg_span_of("")));
}

const cg_full_name *cg_short_names_find(cg_short_names *names, cg_span text)
{
    const uint32_t *index = look_up(names, text);
    return index && *index != SEVERAL ? &names->names.items[*index - 1] : NULL;
}

bool cg_short_names_has(cg_short_names *names, cg_span text)
{
    return look_up(names, text) != NULL;
}

void cg_short_names_free(cg_short_names *names)
{
    free(names->names.items);
    cg_map_free(&names->forms);
}
