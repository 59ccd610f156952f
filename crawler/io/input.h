/* The bytes as they were given: a file, standard input or text in memory. */
#ifndef CG_CRAWLER_IO_INPUT_H
#define CG_CRAWLER_IO_INPUT_H

#include "crawler/io/stream.h"
#include "crawler/rdf/queue.h"

typedef struct {
    const char *name;
    int descriptor; /* -1 for text in memory */
    bool opened;    /* by us */
    cg_span text;
    uint64_t size; /* 0 for a pipe */
    uint64_t bytes_read;
    uint64_t hash; /* 0 until it is asked for */
    /* Either of these ends a wait for a silent pipe. */
    cg_rdf_queue *queue;
    const cg_monitor *monitor;
} cg_rdf_input;

/* "-" is standard input. Close the input even after a failure. */
cg_status cg_rdf_input_open(cg_rdf_input *input, const char *path, cg_error *error);
void cg_rdf_input_close(cg_rdf_input *input);

cg_stream cg_rdf_input_stream(cg_rdf_input *input);
/* A hash of all the bytes, which costs one more pass over a file. All pipes give the same. */
uint64_t cg_rdf_input_hash(cg_rdf_input *input);
/* Appends the input's file: address, and the path of a `member` in it, which may be NULL. */
void cg_rdf_input_address(const cg_rdf_input *input, const char *member, cg_buffer *out);

#endif
