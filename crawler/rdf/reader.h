/* What the parsers of all syntaxes share: where triples, bad lines and failures go. */
#ifndef CG_CRAWLER_RDF_READER_H
#define CG_CRAWLER_RDF_READER_H

#include <inttypes.h>

#include "crawler/io/input.h"
#include "crawler/rdf.h"

enum {
    CG_RDF_LONGEST = 64 << 20, /* bytes in a line, a statement or a term */
    CG_RDF_DEEPEST = 256,
    CG_RDF_LEFT_OUT_SHOWN = 10 /* a GEDZIP may hold thousands of pictures */
};

/* One document: a file, or a member of an archive. */
typedef struct {
    const char *name;
    const char *base;
    uint64_t scope;     /* keeps its blank nodes apart from those of other documents */
    bool scope_partial; /* so far it is a hash of the document's start alone */
    bool left_out;
    bool quoted_triples; /* it has some, as RDF-star writes them */
    uint64_t bad_lines;
    uint64_t last_bad_line;
} cg_rdf_document;

typedef struct {
    const cg_rdf_options *options;
    cg_rdf_input *input;
    cg_rdf_queue *queue;
    cg_rdf_batch *batch; /* being filled */
    cg_error *error;
    cg_rdf_document document;
    uint64_t documents;
    uint64_t left_out; /* members of archives */
    uint64_t triples_sent;
    uint64_t people; /* in tables and family trees */
    uint64_t links;
    uint64_t bad_lines;
} cg_rdf_reader;

/* The name under which a document's blank node is stored, in the batch's arena. */
cg_span cg_rdf_blank_node(cg_rdf_reader *reader, cg_span label);

/* Adds a triple whose terms lie in the batch. Blank nodes have the document's labels, after "_:".
 * Running out of memory shows when the batch is sent. */
static inline void cg_rdf_add(cg_rdf_reader *reader, cg_triple *triple)
{
    if (cg_is_blank_node(triple->subject))
        triple->subject = cg_rdf_blank_node(reader, triple->subject);
    if (!triple->literal && cg_is_blank_node(triple->object))
        triple->object = cg_rdf_blank_node(reader, triple->object);
    if (!CG_PUSH(&reader->batch->triples, *triple))
        reader->batch->arena.failed = true;
}

/* The same for terms that lie elsewhere and have not been checked. Returns the problem, or NULL. */
const char *cg_rdf_add_copy(cg_rdf_reader *reader, cg_triple triple);

bool cg_rdf_batch_full(const cg_rdf_reader *reader);
cg_status cg_rdf_send(cg_rdf_reader *reader);

void cg_rdf_notice_add(cg_rdf_reader *reader, cg_notice_level level, const char *format, ...)
    CG_PRINTF(3, 4);
/* Says that a member of an archive is not read, and why: "is not RDF". */
void cg_rdf_leave_out(cg_rdf_reader *reader, const char *reason);
/* Counts and reports a bad line, once. Fails when the reading is strict. */
cg_status cg_rdf_bad_line(cg_rdf_reader *reader, uint64_t line, const char *problem);
/* Says how many of the document's bad lines went unshown. */
void cg_rdf_sum_up_bad_lines(cg_rdf_reader *reader);

/* Fails with the document's name and a line in front of the message. */
#define CG_RDF_FAIL(reader, status, line, format, ...)                                             \
    CG_FAIL((reader)->error, status, "%s, line %" PRIu64 ": " format, (reader)->document.name,     \
            (uint64_t)(line), __VA_ARGS__)
#define CG_RDF_TOO_LONG(reader, line, what, advice)                                                \
    CG_RDF_FAIL(reader, CG_LIMIT, line, "%s is longer than the limit of %d MiB; %s", what,         \
                CG_RDF_LONGEST >> 20, advice)

#endif
