#include "crawler/rdf.h"

#include <errno.h>
#include <locale.h>

#include "base/monitor.h"
#include "crawler/io/input.h"
#include "crawler/rdf/detect.h"
#include "crawler/rdf/term.h"
#include "crawler/rdf/unpack.h"

typedef struct {
    cg_rdf_reader reader;
    cg_status status;
    cg_error error;
} parsing;

static void *parse(void *user)
{
    parsing *job = user;
    cg_rdf_reader *reader = &job->reader;
    /* For this thread alone. libarchive spells the names of members by the locale. */
    locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    const bool starved = !utf8 && errno == ENOMEM;
    uselocale(utf8);
    cg_stream stream = cg_rdf_input_stream(reader->input);
    job->status = starved ? CG_FAIL_MEMORY(reader->error)
                          : cg_rdf_unpack(reader, &stream, reader->input->name);
    cg_stream_free(&stream);
    uselocale(LC_GLOBAL_LOCALE);
    if (utf8)
        freelocale(utf8);
    if (job->status == CG_OK) {
        job->status = cg_rdf_send(reader);
    } else {
        reader->batch->triples.count = 0; /* its notices may still explain the failure */
        cg_rdf_queue_send(reader->queue);
    }
    cg_rdf_queue_close(reader->queue);
    return NULL;
}

static void report(const cg_monitor *monitor, const cg_rdf_batch *batch, uint64_t size,
                   uint64_t triples)
{
    for (size_t i = 0; i < batch->notices.count; i++)
        cg_notice(monitor, batch->notices.items[i].level, "%s", batch->notices.items[i].text);
    cg_buffer detail = {0};
    cg_buffer_count(&detail, triples);
    cg_buffer_text(&detail, " triples");
    cg_report_progress(
        monitor, (cg_progress){"reading", batch->bytes_read, size, cg_buffer_string(&detail)});
    cg_buffer_free(&detail);
}

static cg_status deliver(cg_rdf_queue *queue, const cg_monitor *monitor, uint64_t size,
                         cg_sink sink, cg_rdf_counts *counts, cg_error *error)
{
    for (const cg_rdf_batch *batch = NULL; (batch = cg_rdf_queue_receive(queue));) {
        CG_TRY(cg_check_cancel(monitor, error));
        if (batch->triples.count)
            CG_TRY(sink.receive(sink.user, batch->triples.items, batch->triples.count, error));
        counts->triples += batch->triples.count;
        report(monitor, batch, size, counts->triples);
        cg_rdf_queue_release(queue);
    }
    return CG_OK;
}

static cg_status check_options(const cg_rdf_options *options, cg_error *error)
{
    if (options->syntax && cg_syntax_named(options->syntax) == CG_SYNTAX_UNKNOWN)
        return CG_FAIL(error, CG_BAD_INPUT, "'%s' is not a syntax; choose one of: %s",
                       options->syntax, cg_syntax_names());
    if (options->base &&
        (cg_rdf_check_iri(cg_span_of(options->base)) || strpbrk(options->base, " <>\"\\^`{|}")))
        return CG_FAIL(error, CG_BAD_INPUT,
                       "the base '%s' is not a full IRI; give one such as http://example.org/",
                       options->base);
    return CG_OK;
}

static cg_status read_input(cg_rdf_input *input, const cg_rdf_options *options, cg_sink sink,
                            cg_rdf_counts *counts, cg_error *error)
{
    CG_TRY(check_options(options, error));
    cg_rdf_queue queue = CG_RDF_QUEUE_INIT;
    input->queue = &queue;
    input->monitor = options->monitor;
    parsing job = {0};
    job.reader =
        (cg_rdf_reader){options, input, &queue, cg_rdf_queue_current(&queue), .error = &job.error};
    pthread_t thread;
    cg_status status = pthread_create(&thread, NULL, parse, &job) ? CG_FAIL_MEMORY(error) : CG_OK;
    if (status == CG_OK) {
        status = deliver(&queue, options->monitor, input->size, sink, counts, error);
        cg_rdf_queue_close(&queue);
        pthread_join(thread, NULL);
    }
    input->queue = NULL;
    cg_rdf_queue_free(&queue);
    counts->bad_lines = job.reader.bad_lines;
    counts->people = job.reader.people;
    counts->links = job.reader.links;
    if (status == CG_OK && job.status != CG_OK)
        return CG_FAIL(error, job.status, "%s", job.error.message);
    return status;
}

cg_status cg_rdf_read_text(cg_span text, const char *source, const cg_rdf_options *options,
                           cg_sink sink, cg_rdf_counts *counts, cg_error *error)
{
    *counts = (cg_rdf_counts){0};
    cg_rdf_input input = {.name = source, .descriptor = -1, .text = text, .size = text.length};
    return read_input(&input, options, sink, counts, error);
}

cg_status cg_rdf_read_file(const char *path, const cg_rdf_options *options, cg_sink sink,
                           cg_rdf_counts *counts, cg_error *error)
{
    *counts = (cg_rdf_counts){0};
    cg_rdf_input input;
    cg_status status = cg_rdf_input_open(&input, path, error);
    if (status == CG_OK)
        status = read_input(&input, options, sink, counts, error);
    cg_rdf_input_close(&input);
    return status;
}
