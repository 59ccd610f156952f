/* Translates the input as a designer's rules, and reads it as an answer from clingo. */
#include <stdlib.h>

#include "generators/common.h"
#include "generators/whodunit/case.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void set_up(cg_whodunit *whodunit)
{
    static const char *const names[] = {"Albert Einstein", "Kurt Gödel", "Marie Curie"};
    json_t *manor = NULL;
    if (cg_given_or_built_in(NULL, "whodunit/manor.json", &manor, NULL) != CG_OK ||
        cg_setting_read(manor, &whodunit->arena, NULL, &whodunit->setting, NULL) != CG_OK)
        abort();
    json_decref(manor);
    for (size_t i = 0; i < CG_COUNT(names); i++)
        whodunit->cast[whodunit->cast_count++] =
            (cg_character){.name = names[i], .description = "", .motive = ""};
    whodunit->suspect_count = 2;
    whodunit->killer = 2;
    whodunit->credits = "";
}

static void translate(const cg_whodunit *whodunit, cg_span rules)
{
    static const char *const forbidden[] = {"#script", "#include", "\"", "%"};
    cg_buffer code = {0};
    if (cg_rules_translate(whodunit, rules, "input", NULL, &code, NULL) == CG_OK)
        for (size_t i = 0; i < CG_COUNT(forbidden); i++)
            if (strstr(cg_buffer_string(&code), forbidden[i]))
                abort();
    cg_buffer_free(&code);
}

static void read_answer(cg_whodunit *whodunit, cg_span answer)
{
    cg_buffer out = {0};
    if (cg_evening_read(whodunit, cg_arena_copy(&whodunit->arena, answer))) {
        cg_facts_for_proof(whodunit, &out);
        cg_whodunit_page(whodunit, &out);
        cg_json_finish(cg_whodunit_json(whodunit), &out);
    }
    cg_buffer_free(&out);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const cg_span text = {(const char *)data, size};
    cg_whodunit whodunit = {0};
    set_up(&whodunit);
    translate(&whodunit, text);
    read_answer(&whodunit, text);
    cg_arena_free(&whodunit.arena);
    return 0;
}
