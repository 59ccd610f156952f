#include "cli/pairs.h"

#include <stdlib.h>
#include <string.h>

#include "cli/tables.h"
#include "cli/text.h"

typedef struct {
    cli_call *call;
    const char *file;
    const cg_list *list;
    bool is_json;
    bool is_merged; /* into one graph, which is written at the end */
    bool has_header;
    bool by_closest; /* the rows and the exit code go by the closest routes */
    size_t answered;
    size_t linked; /* of those answered */
    cg_status worst_failure;
    cg_error stop; /* why the output ended early */
} batch;

static void write_text(cli_call *call, const char *text)
{
    cli_write(call, text, strlen(text));
}

static void write_json_string(cli_call *call, const char *text)
{
    write_text(call, "\"");
    for (; *text; text++) {
        if ((unsigned char)*text < ' ' || *text == '"' || *text == '\\')
            cli_print(call, "\\u%04x", (unsigned)*text);
        else
            cli_write(call, text, 1);
    }
    write_text(call, "\"");
}

/* Keeps the output's lines in step with the list's rows. */
static void write_failure_line(const batch *job, size_t index, const cg_error *failure)
{
    const char *const *names = cg_list_names(job->list) + 2 * index;
    cli_print(job->call, "{\"format\":\"cluegraph-error\",\"version\":1,\"line\":%zu",
              cg_list_line(job->list, index));
    write_text(job->call, ",\"from\":{\"name\":");
    write_json_string(job->call, names[0]);
    write_text(job->call, "},\"to\":{\"name\":");
    write_json_string(job->call, names[1]);
    write_text(job->call, "},\"error\":");
    write_json_string(job->call, failure->message);
    write_text(job->call, "}\n");
}

/* Quoted, and with an apostrophe before what a spreadsheet would run as a formula. */
static void write_cell(cli_call *call, const char *text)
{
    const char first = text[strspn(text, " ")];
    write_text(call, first && strchr("=+-@", first) ? ",\"'" : ",\"");
    for (; *text; text++) {
        const bool is_control = (unsigned char)*text < ' ';
        cli_write(call, is_control ? " " : *text == '"' ? "\"\"" : text, *text == '"' ? 2 : 1);
    }
    write_text(call, "\"");
}

static void write_header(batch *job)
{
    if (!job->has_header) {
        write_text(job->call,
                   job->by_closest ? "\xEF\xBB\xBFroute,cost" : "\xEF\xBB\xBFroute,score");
        write_text(job->call, ",step,from,phrase,to,link,forward,from_iri,predicate,to_iri,line,"
                              "pair_from,pair_to,error,pair_line\r\n");
    }
    job->has_header = true;
}

/* Ends a row of the table with the cells that tell pairs apart. The line stands twice, since
 * programs may find it as the twelfth column or as the last. */
static void end_row(const batch *job, size_t index, const char *problem)
{
    const char *const *names = cg_list_names(job->list) + 2 * index;
    cli_print(job->call, ",%zu", cg_list_line(job->list, index));
    write_cell(job->call, names[0]);
    write_cell(job->call, names[1]);
    write_cell(job->call, problem);
    cli_print(job->call, ",%zu", cg_list_line(job->list, index));
    write_text(job->call, "\r\n");
}

static void write_row_without_route(batch *job, size_t index, const char *problem)
{
    write_header(job);
    write_text(job->call, ",,,,,,,,,,");
    end_row(job, index, problem);
}

static void report_failure(batch *job, size_t index, const cg_error *failure)
{
    if (cli_exit_code_of(failure->status) > cli_exit_code_of(job->worst_failure))
        job->worst_failure = failure->status;
    cli_say(job->call, CG_NOTICE_WARNING, "%s, line %zu: %s", job->file,
            cg_list_line(job->list, index), failure->message);
    if (job->is_json)
        write_failure_line(job, index, failure);
    else if (cli_format_is(job->call, "csv"))
        write_row_without_route(job, index, failure->message);
}

typedef struct {
    const batch *job;
    size_t index;
    bool is_past_header;
} table_part;

/* Adds one result's rows to the batch's table. */
static bool write_table_part(void *user, const char *bytes, size_t length)
{
    table_part *part = user;
    bool is_written = true;
    for (size_t start = 0, end = 0; end < length; start = ++end) {
        while (end < length && bytes[end] != '\r' && bytes[end] != '\n')
            end++;
        if (part->is_past_header)
            is_written = cli_write(part->job->call, bytes + start, end - start);
        if (end == length || bytes[end] != '\n')
            continue;
        if (part->is_past_header)
            end_row(part->job, part->index, "");
        part->is_past_header = true;
    }
    return is_written;
}

static bool is_linked(const batch *job, const cg_document *result)
{
    return cg_document_count(result, job->by_closest ? "closest" : "paths") > 0;
}

static cg_status write_result(batch *job, size_t index, const cg_document *result)
{
    if (job->is_merged)
        return CG_OK;
    if (cli_format_is(job->call, "csv")) {
        write_header(job);
        return cg_export(result, "csv", write_table_part, &(table_part){job, index, false},
                         &job->stop);
    }
    if (!job->is_json) {
        write_text(job->call, job->answered ? "\n" : "");
        return cli_write_document(job->call, result, &job->stop);
    }
    char *line = cg_document_json(result, true);
    if (!line)
        return cli_fail(&job->stop, CG_NO_MEMORY, "out of memory");
    const bool is_written = cli_write(job->call, line, strlen(line));
    cg_free(line);
    return is_written ? CG_OK : cli_fail(&job->stop, CG_WRITE_FAILED, "a write failed");
}

static bool receive(void *user, size_t index, const cg_document *result, const cg_error *failure)
{
    batch *job = user;
    if (!result) {
        report_failure(job, index, failure);
        return true;
    }
    const cg_status status = write_result(job, index, result);
    job->answered++;
    job->linked += is_linked(job, result);
    return status == CG_OK;
}

static cg_status conclude(const batch *job, cg_error *error)
{
    const size_t count = cg_list_count(job->list);
    if (job->answered)
        cli_keep_output(job->call);
    if (job->answered < count)
        return cli_fail(error, job->worst_failure, "%s of %s failed",
                        cli_count((double)(count - job->answered)).text,
                        cli_counted((double)count, "pair").text);
    return job->linked ? CG_OK : cli_fail(error, CG_NO_RESULT, "no pair has a path");
}

static cg_status answer_list(batch *job, const cg_path_options *options, cg_error *error)
{
    const size_t count = cg_list_count(job->list);
    const char *const *names = cg_list_names(job->list);
    cg_pair *pairs = calloc(count, sizeof *pairs);
    if (!pairs)
        return cli_fail(error, CG_NO_MEMORY, "out of memory");
    for (size_t i = 0; i < count; i++)
        pairs[i] = (cg_pair){names[2 * i], names[2 * i + 1]};
    cg_cache *cache = cli_cache(job->call);
    cg_document *graph = NULL;
    cg_status status =
        job->is_merged ? cg_merge_pairs(cache, pairs, count, options, receive, job, &graph, error)
                       : cg_find_pairs(cache, pairs, count, options, receive, job, error);
    if (graph)
        status = cli_write_document(job->call, graph, error);
    cg_document_free(graph);
    free(pairs);
    if (job->stop.status != CG_OK)
        return cli_fail(error, job->stop.status, "%s", job->stop.message);
    return status == CG_OK ? conclude(job, error) : status;
}

cg_status cli_answer_pairs(cli_call *call, const char *file, const cg_path_options *options,
                           cg_error *error)
{
    const bool is_json = cli_format_is(call, "json");
    if (!cli_has_word("text json csv graphml dot html", cli_format(call)))
        return cli_fail(error, CG_BAD_INPUT,
                        "--pairs writes text, json, csv, graphml, dot or html, not %s, which holds "
                        "one result; give a line "
                        "of the JSON to 'cluegraph export' to convert it",
                        cli_format(call));
    cg_list *list = NULL;
    cg_status status = cg_list_read(file, CG_LIST_PAIRS, cli_monitor(call), &list, error);
    batch job = {call,
                 strcmp(file, "-") == 0 ? "the input" : file,
                 list,
                 .is_json = is_json,
                 .by_closest = options->rank == CG_RANK_CLOSEST,
                 .is_merged = cli_has_word("graphml dot html", cli_format(call))};
    if (status == CG_OK)
        status = answer_list(&job, options, error);
    cg_list_free(list);
    return status;
}
