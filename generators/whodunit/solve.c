/* The two runs of clingo: one finds an evening, and one proves that it has one possible killer. */
#include "base/data.h"
#include "base/file.h"
#include "base/monitor.h"
#include "base/process.h"
#include "generators/whodunit/case.h"

#define RULES_LIMIT ((size_t)1 << 20)

/* clingo's exit codes. */
enum {
    SATISFIABLE = 10,
    UNSATISFIABLE = 20,
    ALL_FOUND = 30,
    FAULTY_PROGRAM = 65
};

typedef struct {
    cg_whodunit *whodunit;
    const cg_whodunit_options *options;
    double deadline;
    cg_buffer input;
    cg_program_result result;
    cg_error *error;
} solver;

static cg_status run_clingo(solver *s, const char *mode)
{
    const char *const arguments[] = {"clingo", "--verbose=0", "--quiet=1", mode, NULL};
    const cg_program program = {arguments, "gringo", cg_buffer_view(&s->input), s->deadline,
                                s->options->monitor};
    CG_TRY(cg_buffer_status(&s->input, s->error));
    cg_program_result_free(&s->result);
    const cg_status status = cg_program_run(&program, &s->result, s->error);
    if (status != CG_LIMIT)
        return status;
    return CG_FAIL(s->error, CG_LIMIT,
                   "no evening was found within the time limit; raise it (--timeout), or loosen "
                   "the rules or the setting");
}

static cg_status add_rules(solver *s)
{
    const char *path = s->options->rules_file;
    cg_buffer rules = {0};
    cg_status status = cg_file_read(path, RULES_LIMIT, &rules, s->error);
    if (status == CG_OK)
        status = cg_rules_translate(s->whodunit, cg_buffer_view(&rules), path, s->options->monitor,
                                    &s->input, s->error);
    cg_buffer_text(&s->input, "\n#program base.\n");
    cg_buffer_free(&rules);
    return status;
}

/* clingo's messages, which call standard input "-". The rules come first in it, so the line
 * numbers are theirs. */
static const char *remarks(solver *s)
{
    const char *source = s->options->rules_file ? s->options->rules_file : "-";
    cg_buffer text = {0};
    for (const char *line = cg_buffer_string(&s->result.messages); *line;) {
        const int length = (int)strcspn(line, "\n");
        if (strncmp(line, "-:", 2) == 0)
            cg_buffer_format(&text, "\n%s%.*s", source, length - 1, line + 1);
        else if (length && strncmp(line, "*** ", 4) != 0)
            cg_buffer_format(&text, "\n%.*s", length, line);
        line += length + (line[length] == '\n');
    }
    const char *copy = cg_arena_copy(&s->whodunit->arena, cg_buffer_view(&text));
    cg_buffer_free(&text);
    return copy;
}

static cg_status explain_failure(solver *s)
{
    const char *rules = s->options->rules_file;
    const int code = s->result.exit_code;
    if (code == UNSATISFIABLE && rules)
        return CG_FAIL(s->error, CG_NO_RESULT,
                       "the rules in %s allow no story in this setting; remove or loosen some%s",
                       rules, remarks(s));
    if (code == UNSATISFIABLE)
        return CG_FAIL(s->error, CG_NO_RESULT,
                       "the setting allows no story with a single possible killer among %d people; "
                       "give it more rooms, doors or staff",
                       s->whodunit->cast_count - 1);
    if (code == FAULTY_PROGRAM && rules)
        return CG_FAIL(s->error, CG_BAD_INPUT, "clingo cannot read the rules:%s", remarks(s));
    return CG_FAIL(
        s->error, CG_BAD_INPUT,
        "clingo failed with exit code %d; it must be version 5.4 or later, and the rules "
        "must fit in 4 GiB of memory%s",
        code, remarks(s));
}

static cg_status reject_unfair(solver *s)
{
    return CG_FAIL(
        s->error, CG_NO_RESULT,
        "the rules change how the evening works, and the story that they allow has no "
        "single possible killer; write constraints (\":- ...\") and predicates of your own");
}

static cg_status find_evening(solver *s)
{
    if (s->options->rules_file)
        CG_TRY(add_rules(s));
    cg_buffer_span(&s->input, cg_data("whodunit/evening.lp"));
    cg_facts_for_evening(s->whodunit, &s->input);
    CG_TRY(run_clingo(s, "--heuristic=Domain"));
    if (s->result.exit_code != SATISFIABLE && s->result.exit_code != ALL_FOUND)
        return explain_failure(s);
    const char *said = remarks(s);
    if (*said)
        cg_notice(s->options->monitor, CG_NOTICE_WARNING, "clingo remarks:%s", said);
    return cg_evening_read(s->whodunit, cg_buffer_string(&s->result.output)) ? CG_OK
                                                                             : reject_unfair(s);
}

/* The brave consequences are the atoms of any answer: here, all who could be the killer. */
static cg_status prove(solver *s)
{
    cg_buffer_truncate(&s->input, 0);
    cg_buffer_span(&s->input, cg_data("whodunit/proof.lp"));
    cg_facts_for_proof(s->whodunit, &s->input);
    CG_TRY(run_clingo(s, "--enum-mode=brave"));
    if (s->result.exit_code != ALL_FOUND && s->result.exit_code != UNSATISFIABLE)
        return explain_failure(s);
    const char *only = cg_arena_format(&s->whodunit->arena, "killer(p%d)\n", s->whodunit->killer);
    return cg_span_starts(cg_buffer_view(&s->result.output), cg_span_of(only)) ? CG_OK
                                                                               : reject_unfair(s);
}

cg_status cg_whodunit_solve(cg_whodunit *whodunit, const cg_whodunit_options *options,
                            cg_error *error)
{
    solver s = {whodunit, options, cg_seconds() + options->timeout, .error = error};
    cg_status status = find_evening(&s);
    if (status == CG_OK)
        status = prove(&s);
    cg_buffer_free(&s.input);
    cg_program_result_free(&s.result);
    return status;
}
