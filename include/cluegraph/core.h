/* Errors, progress, output and JSON documents.
 *
 * Conventions of the whole library:
 * - Text is UTF-8. Arguments are borrowed for the call alone, unless a comment says otherwise.
 * - A function that can fail returns a cg_status and describes the failure in `error`, which may
 *   be NULL. Any of them can return CG_NO_MEMORY, and any that takes a monitor CG_CANCELLED.
 * - What comes back through `out` or `report` is the caller's, to free with the _free or _close
 *   function of its type; these accept NULL. After a failure there is nothing to free.
 * - An options struct starts with its own size, so that later releases can add fields. A field
 *   left zero takes its default, and so do all when the pointer is NULL:
 *       cg_path_options options = {.size = sizeof options, .top = 3};
 *   Setting a field that the library is too old to know is CG_BAD_INPUT. Fields named `reserved`
 *   stand where a compiler would pad, and are never read.
 * - The library never prints and never exits. Its only global state is locked: a pool of idle RDF
 *   parsers, and a list of the cache files that are open, since LMDB's locks belong to the process.
 * - Different objects may be used from different threads at once; one object by one thread at a
 *   time, unless it is const or a cache (see sharing.h). */
#ifndef CLUEGRAPH_CORE_H
#define CLUEGRAPH_CORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define CG_API extern "C" __attribute__((visibility("default")))
#else
#define CG_API __attribute__((visibility("default")))
#endif

typedef enum {
    CG_OK = 0,
    CG_NO_RESULT,      /* a valid question with a negative answer, such as no plot possible */
    CG_BAD_INPUT,      /* a malformed or unreadable file, or an option out of range */
    CG_UNKNOWN_NAME,   /* the message offers near matches */
    CG_AMBIGUOUS_NAME, /* the message lists the choices */
    CG_LIMIT,          /* input past a stated limit, or time ran out */
    CG_ENDPOINT_FAILED,
    CG_CACHE_FAILED,
    CG_WRITE_FAILED,
    CG_NO_MEMORY,
    CG_CANCELLED
} cg_status;

typedef struct {
    cg_status status;
    char message[2044]; /* the cause and the next step; may hold newlines, but no other controls */
} cg_error;

/* The release, such as "0.1.0", and a few words for a status. Static strings. */
CG_API const char *cg_version(void);
CG_API const char *cg_status_text(cg_status status);

typedef struct {
    const char *stage;  /* such as "reading" */
    uint64_t done;      /* in any unit */
    uint64_t total;     /* in the same unit; 0 when unknown */
    const char *detail; /* such as "1,200 triples"; may be NULL */
} cg_progress;

typedef enum {
    CG_NOTICE_DETAIL, /* of interest when something is being traced */
    CG_NOTICE_INFO,
    CG_NOTICE_WARNING
} cg_notice_level;

/* How a long call reports and is stopped. Any callback may be NULL. `progress` and `notice` run on
 * the caller's thread; `cancelled` is polled often, from any of the call's threads. */
typedef struct {
    size_t size;
    void *user;
    void (*progress)(void *user, const cg_progress *progress);
    void (*notice)(void *user, cg_notice_level level, const char *message);
    bool (*cancelled)(void *user);
} cg_monitor;

/* Receives output. Returning false stops the call with CG_WRITE_FAILED. */
typedef bool (*cg_write_fn)(void *user, const char *bytes, size_t length);

/* A result as JSON: paths, a plot, a report. Its "format" field says which. It does not depend on
 * the cache that it came from. Nothing changes it once it is made, so threads may share it. */
typedef struct cg_document cg_document;

/* Read JSON from memory, or from a file ("-" is standard input). A byte-order mark is accepted.
 * The caller frees the document. Errors: CG_BAD_INPUT, which names the line; CG_LIMIT. */
CG_API cg_status cg_document_parse(const char *json, size_t length, cg_document **out,
                                   cg_error *error);
CG_API cg_status cg_document_read(const char *path, cg_document **out, cg_error *error);

/* The document as JSON text, indented or on one line, ending in a newline. The caller frees it
 * with cg_free. NULL when memory runs out. */
CG_API char *cg_document_json(const cg_document *document, bool one_line);

/* The value at a path of keys and indexes, such as "paths/0/score". A string lives as long as the
 * document. A number reads true as 1. Where there is no such value: NULL, 0 and 0. */
CG_API const char *cg_document_string(const cg_document *document, const char *path);
CG_API double cg_document_number(const cg_document *document, const char *path);
CG_API size_t cg_document_count(const cg_document *document, const char *path);

typedef enum {
    CG_VALUE_ABSENT,
    CG_VALUE_NULL,
    CG_VALUE_BOOLEAN,
    CG_VALUE_NUMBER,
    CG_VALUE_STRING,
    CG_VALUE_ARRAY,
    CG_VALUE_OBJECT
} cg_value_type;

/* What is at a path, which tells a missing value from a zero. "" is the whole document. */
CG_API cg_value_type cg_document_type(const cg_document *document, const char *path);
/* The keys of the object at a path, in the document's order; NULL past the last. A key lives as
 * long as the document. */
CG_API const char *cg_document_key(const cg_document *document, const char *path, size_t index);

/* Also ends the strings that were read from it. */
CG_API void cg_document_free(cg_document *document);

/* Frees text that the library handed over. */
CG_API void cg_free(void *memory);

#endif
