/* Fails allocations one at a time, in this library and in those that it calls. A call must then
 * end in CG_NO_MEMORY or give its usual result, and a write must store all or nothing. The
 * sanitizers find what leaks or is misused on the way out.
 *
 * With ALLOCATIONS=all every one is tried. With ALLOCATIONS=places each place in the code fails
 * once: an allocation is tried when it is the first with its nearest callers. The default is an
 * even sample of those places. ALLOCATION_JOBS=WORD runs only the jobs whose names hold the word.
 */
#include <dlfcn.h>
#include <errno.h>
#include <execinfo.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

#include "base/file.h"
#include "base/json.h"
#include "base/map.h"
#include "cluegraph/cluegraph.h"
#include "tests/support/suite.h"

#define EXAMPLE(name) CG_SOURCE_DIR "/examples/" name
#define UNINSTRUMENTED __attribute__((no_sanitize("address", "undefined")))
#define REPLACES __attribute__((visibility("default"))) UNINSTRUMENTED
#define EINSTEIN "Albert Einstein"
#define THATCHER "Margaret Thatcher"

enum {
    MOST_ALLOCATIONS = 1 << 20,
    CALLERS = 5, /* that tell one place from another, with the two frames of this file */
    SAMPLED_PLACES = 6,
    FRAMES = 12,
    TRIAL_SECONDS = 60
};

/* Shared with the process that runs the trials, which may crash. */
typedef struct {
    atomic_size_t count;
    size_t failing; /* 0: none, and places are recorded */
    size_t faults;
    int frame_count;
    void *frames[FRAMES]; /* of the allocation that failed */
    uint64_t places[MOST_ALLOCATIONS];
} ledger;

static ledger *counted;
static atomic_bool armed;
static _Thread_local bool exempt;

__attribute__((noinline)) static bool must_fail(void)
{
    if (exempt)
        return false;
    const size_t number = ++counted->count;
    exempt = true;
    if (number == counted->failing) {
        counted->frame_count = backtrace(counted->frames, FRAMES);
    } else if (!counted->failing && number < MOST_ALLOCATIONS) {
        void *frames[CALLERS + 1] = {0};
        backtrace(frames, CALLERS + 1);
        counted->places[number] = cg_span_hash((cg_span){(const char *)frames, sizeof frames});
    }
    exempt = false;
    if (number == counted->failing)
        errno = ENOMEM;
    return number == counted->failing;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
#define NEXT(name)                                                                                 \
    static __typeof__(name) *next;                                                                 \
    if (!next)                                                                                     \
    *(void **)&next = dlsym(RTLD_NEXT, #name)

REPLACES void *malloc(size_t size)
{
    NEXT(malloc);
    return armed && must_fail() ? NULL : next(size);
}

REPLACES void *calloc(size_t count, size_t size)
{
    NEXT(calloc);
    return armed && must_fail() ? NULL : next(count, size);
}

REPLACES void *realloc(void *old, size_t size)
{
    NEXT(realloc);
    return armed && size && must_fail() ? NULL : next(old, size);
}

#ifdef __SANITIZE_ADDRESS__ /* whose own versions of these do not call malloc */
REPLACES char *strdup(const char *text)
{
    NEXT(strdup);
    return armed && must_fail() ? NULL : next(text);
}

REPLACES char *strndup(const char *text, size_t length)
{
    NEXT(strndup);
    return armed && must_fail() ? NULL : next(text, length);
}

/* The sanitizer calls this for each new thread, and aborts if it fails. */
REPLACES int pthread_getattr_np(pthread_t thread, pthread_attr_t *attributes)
{
    NEXT(pthread_getattr_np);
    exempt = true;
    const int failure = next(thread, attributes);
    exempt = false;
    return failure;
}

/* Behind our malloc, the sanitizer no longer recognises what the dynamic loader keeps. A starved
 * raptor2 leaks its lexer's buffers and the text of its last message. */
REPLACES const char *__lsan_default_suppressions(void)
{
    return "leak:ld-linux\nleak:libraptor2\nleak:vasprintf\n";
}

REPLACES const char *__lsan_default_options(void)
{
    return "print_suppressions=0";
}
#endif
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

typedef struct job job;

/* What a trial works on. None of it is made while an allocation can fail. */
typedef struct {
    const job *job;
    cg_cache *cache;
    cg_document *input;
    cg_document *result;
    cg_buffer text; /* has room for any output */
} trial;

struct job {
    const char *name;
    cg_status (*run)(trial *t, cg_error *error);
    enum {
        NO_CACHE,
        SAMPLE,
        FRESH /* a small one for each trial, since the job writes */
    } cache;
    const char *file;
    const char *word;
};

static bool collect(void *user, const char *bytes, size_t length)
{
    cg_buffer_add(user, bytes, length);
    return true;
}

static cg_cache *open_cache(const char *folder, const char *profile)
{
    cg_error error;
    cg_cache *cache = NULL;
    const cg_cache_options options = {
        .size = sizeof options, .directory = folder, .profile = profile, .offline = true};
    ASSERT_OK(cg_cache_open(&options, &cache, &error));
    return cache;
}

static cg_status open_sample(trial *t, cg_error *error)
{
    const cg_cache_options options = {
        .size = sizeof options, .directory = "sample", .profile = t->job->word, .offline = true};
    return cg_cache_open(&options, &t->cache, error);
}

static cg_status import(trial *t, cg_error *error)
{
    const cg_import_options options = {.size = sizeof options, .replace = t->job->word != NULL};
    return cg_import(t->cache, &t->job->file, 1, &options, &t->result, error);
}

static cg_status find_paths(trial *t, cg_error *error)
{
    const cg_path_options options = {
        .size = sizeof options, .max_edges = (unsigned)(t->job->word[0] - '0'), .top = 2};
    return cg_find_paths(t->cache, EINSTEIN, THATCHER, &options, &t->result, error);
}

static cg_status find_network(trial *t, cg_error *error)
{
    return cg_find_network(t->cache, (const char *[]){EINSTEIN, THATCHER}, 2, NULL, &t->result,
                           error);
}

static cg_status search(trial *t, cg_error *error)
{
    return cg_search(t->cache, "einstien", NULL, &t->result, error);
}

static cg_status show(trial *t, cg_error *error)
{
    return cg_show(t->cache, EINSTEIN, NULL, &t->result, error);
}

static cg_status plot(trial *t, cg_error *error)
{
    const cg_plot_options options = {.size = sizeof options, .length = CG_LENGTH_SHORT};
    if (strcmp(t->job->word, "adventure") == 0)
        return cg_plot_adventure(t->cache, EINSTEIN, THATCHER, &options, &t->result, error);
    return (strcmp(t->job->word, "agent") == 0 ? cg_plot_agent : cg_plot_mystery)(
        t->cache, EINSTEIN, &options, &t->result, error);
}

static cg_status read_document(trial *t, cg_error *error)
{
    return cg_document_read(t->job->word, &t->result, error);
}

static cg_status check(trial *t, cg_error *error)
{
    return cg_check_plot(t->input, t->cache, &t->result, error);
}

static cg_status export(trial *t, cg_error *error)
{
    return cg_export(t->input, t->job->word, collect, &t->text, error);
}

static cg_status correct(trial *t, cg_error *error)
{
    return cg_corrections_load(t->cache, t->job->file, NULL, error);
}

static cg_status verify(trial *t, cg_error *error)
{
    return cg_verify(t->cache, error);
}

static cg_status dump(trial *t, cg_error *error)
{
    return cg_dump(t->cache, collect, &t->text, error);
}

static cg_status compact(trial *t, cg_error *error)
{
    return cg_compact(t->cache, "copy", error);
}

static cg_status recover(trial *t, cg_error *error)
{
    return cg_recover("fresh", "copy", NULL, &t->result, error);
}

static void write_file(const char *name, const char *text)
{
    cg_error error;
    ASSERT_OK(cg_file_write(name, cg_span_of(text), &error));
}

#define PEOPLE                                                                                     \
    "@prefix : <http://x/> . @prefix foaf: <http://xmlns.com/foaf/0.1/> .\n"                       \
    ":ann a foaf:Person ; foaf:name \"Ann Lee\"@en ; foaf:knows :bo, [ foaf:name \"Cy\" ] .\n"

static void save(const char *name, cg_status (*make)(trial *, cg_error *), const char *word)
{
    cg_error error;
    trial t = {&(job){.word = word}, .cache = open_cache("sample", NULL)};
    ASSERT_OK(make(&t, &error));
    char *text = cg_document_json(t.result, true);
    write_file(name, text);
    cg_free(text);
    cg_document_free(t.result);
    cg_cache_close(t.cache);
}

/* Makes the files and caches that the jobs use, in a new working folder. */
static void prepare(void)
{
    cg_error error;
    cg_cache *cache = NULL;
    const cg_cache_options sample = {.size = sizeof sample, .sample = true};
    ck_assert_int_eq(chdir(scratch_folder()), 0);
    ASSERT_OK(cg_cache_open(&sample, &cache, &error));
    ASSERT_OK(cg_compact(cache, "sample", &error));
    cg_cache_close(cache);
    save("plot.json", plot, "agent"); /* the one kind that every format takes */
    save("paths.json", find_paths, "4");
    write_file("people.ttl", PEOPLE ":bo a foaf:Person ; foaf:name \"Bo\" ; foaf:knows :di .\n");
    cache = open_cache("small", "general");
    ASSERT_OK(cg_import(cache, (const char *[]){"people.ttl"}, 1, NULL, NULL, &error));
    cg_cache_close(cache);
    write_file("people.ttl", PEOPLE ":bo foaf:name \"\"\"Bo\nRay\"\"\" ; :p (1 2.5 true) .\n");
    write_file("people.nt", "<http://x/a> <http://x/p> \"\\u00e9\"@fr .\n"
                            "_:b <http://x/p> <http://x/ann> .\n");
    write_file("people.rdf",
               "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='http://x/'>"
               "<Person rdf:about='http://x/ed'><name xml:lang='en'>Ed</name>"
               "<knows><Person/></knows></Person></rdf:RDF>");
    write_file("corrections.txt", "remove 'Ann Lee' knows Bo\nadd Bo born 1900\n"
                                  "same <http://x/ann> <http://x/di>\nhide Cy\n");
}

static cg_cache *open_fresh(void)
{
    cg_error error;
    cg_buffer bytes = {0};
    ASSERT_OK(cg_file_make_folder("fresh", &error));
    ASSERT_OK(cg_file_read("small/data.mdb", SIZE_MAX / 2, &bytes, &error));
    ASSERT_OK(cg_file_write("fresh/data.mdb", cg_buffer_view(&bytes), &error));
    cg_buffer_free(&bytes);
    unlink("copy/data.mdb");
    return open_cache("fresh", NULL);
}

/* A hash of all that the writing jobs can change. */
static uint64_t stored_state(void)
{
    cg_error error;
    cg_buffer text = {0};
    for (int i = 0; i < 1 + (access("copy/data.mdb", F_OK) == 0); i++) {
        cg_cache *cache = open_cache(i ? "copy" : "fresh", "none");
        ASSERT_OK(cg_verify(cache, &error));
        ASSERT_OK(cg_dump(cache, collect, &text, &error));
        ASSERT_OK(cg_corrections_save(cache, collect, &text, &error));
        cg_cache_close(cache);
    }
    const uint64_t hash = cg_span_hash(cg_buffer_view(&text));
    cg_buffer_free(&text);
    return hash;
}

typedef struct {
    cg_error error;
    uint64_t result;
    uint64_t stored;
} outcome;

static outcome attempt(const job *work, size_t failing)
{
    cg_error error;
    outcome got = {0};
    trial t = {.job = work};
    ck_assert(cg_buffer_reserve(&t.text, 1 << 20));
    if (work->cache != NO_CACHE)
        t.cache = work->cache == FRESH ? open_fresh() : open_cache("sample", NULL);
    if (work->run == check || work->run == export)
        ASSERT_OK(cg_document_read(work->file, &t.input, &error));
    counted->count = 0;
    counted->failing = failing;
    counted->frame_count = 0;
    armed = true;
    got.error.status = work->run(&t, &got.error);
    armed = false;
    if (got.error.status == CG_OK && t.result)
        cg_json_write(&t.text, t.result->root, true);
    got.result = cg_span_hash(cg_buffer_view(&t.text));
    cg_document_free(got.error.status == CG_OK ? t.result : NULL);
    cg_document_free(t.input);
    cg_cache_close(t.cache);
    cg_buffer_free(&t.text);
    got.stored = work->cache == FRESH ? stored_state() : 0;
    return got;
}

static void report_fault(const job *work, const char *fault)
{
    fprintf(stderr, "%s, allocation %zu: %s\n", work->name, counted->failing, fault);
    backtrace_symbols_fd(counted->frames, counted->frame_count, STDERR_FILENO);
    counted->faults++;
}

static void judge(const job *work, const outcome *got, const outcome *usual, uint64_t before)
{
    const cg_status status = got->error.status;
    if (status != CG_OK && status != CG_NO_MEMORY)
        report_fault(work, got->error.message);
    else if (status == CG_OK && (got->result != usual->result || got->stored != usual->stored))
        report_fault(work, "it succeeded with another result");
    else if (got->stored != before && got->stored != usual->stored)
        report_fault(work, "a part was stored");
}

/* Runs the trials after `done` in a child, and returns the last that it came to. */
static size_t run_trials(const job *work, const bool *chosen, size_t done, size_t count,
                         const outcome *usual, uint64_t before)
{
    const pid_t child = fork();
    if (child == 0) {
        for (size_t failing = done + 1; failing <= count; failing++) {
            if (!chosen[failing])
                continue;
            alarm(TRIAL_SECONDS);
            const outcome got = attempt(work, failing);
            judge(work, &got, usual, before);
        }
        counted->failing = count;
        counted->frame_count = 0;
        exit(EXIT_SUCCESS); /* NOLINT(concurrency-mt-unsafe): leaks are reported here */
    }
    int status = 0;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    if (status != 0)
        report_fault(work, "it crashed, hung or leaked");
    return counted->failing > done ? counted->failing : count;
}

static size_t choose(bool *chosen, size_t count)
{
    const char *extent = getenv("ALLOCATIONS");
    const bool all = extent && strcmp(extent, "all") == 0;
    cg_map seen = {0};
    for (size_t number = 1; number <= count; number++) {
        uint32_t *times = cg_map_put(&seen, counted->places[number]);
        ck_assert_ptr_nonnull(times);
        chosen[number] = all || (*times)++ == 0;
    }
    const size_t stride = extent ? 1 : seen.count / SAMPLED_PLACES + 1;
    cg_map_free(&seen);
    size_t total = 0;
    for (size_t number = 1, place = 0; number <= count; number++) {
        chosen[number] = chosen[number] && ++place % stride == 0;
        total += chosen[number];
    }
    return total;
}

static void sweep(const job *work)
{
    static bool chosen[MOST_ALLOCATIONS];
    cg_cache_close(work->cache == FRESH ? open_fresh() : NULL);
    const uint64_t before = work->cache == FRESH ? stored_state() : 0;
    attempt(work, SIZE_MAX); /* what is set up once in a process is not counted */
    const outcome usual = attempt(work, 0);
    const size_t count = counted->count;
    ck_assert_msg(usual.error.status == CG_OK, "%s: %s", work->name, usual.error.message);
    ck_assert(count > 0 && count < MOST_ALLOCATIONS);
    printf("%s: failing %zu of %zu allocations\n", work->name, choose(chosen, count), count);
    fflush(stdout);
    for (size_t done = 0; done < count;)
        done = run_trials(work, chosen, done, count, &usual, before);
}

static void sweep_all(const job *jobs, size_t count)
{
    const char *word = getenv("ALLOCATION_JOBS");
    for (size_t i = 0; i < count; i++)
        if (!word || strstr(jobs[i].name, word))
            sweep(&jobs[i]);
}

static void sweep_exports(const char *kind, const char *file)
{
    const char *format = NULL;
    for (size_t i = 0; (format = cg_export_format(kind, i)); i++) {
        char name[64];
        snprintf(name, sizeof name, "export %s as %s", file, format);
        sweep_all(&(job){name, export, NO_CACHE, file, format}, 1);
    }
}

START_TEST(every_call_ends_whole_or_with_no_memory)
{
    static const job jobs[] = {{"import N-Triples", import, FRESH, "people.nt", NULL},
                               {"import Turtle, replacing", import, FRESH, "people.ttl", "replace"},
                               {"import RDF/XML", import, FRESH, "people.rdf", NULL},
                               {"import a table", import, FRESH, EXAMPLE("links.csv"), NULL},
                               {"import GEDCOM", import, FRESH, EXAMPLE("family.ged"), NULL},
                               {"import JSON-LD", import, FRESH, EXAMPLE("crew.jsonld"), NULL},
                               {"correct", correct, FRESH, "corrections.txt", NULL},
                               {"compact", compact, .cache = FRESH},
                               {"recover", recover, .cache = FRESH},
                               {"open", open_sample, NO_CACHE, NULL, "dbpedia"},
                               {"path of 4 links", find_paths, SAMPLE, NULL, "4"},
                               {"path of 5 links", find_paths, SAMPLE, NULL, "5"},
                               {"path of 7 links", find_paths, SAMPLE, NULL, "7"},
                               {"network", find_network, .cache = SAMPLE},
                               {"search", search, .cache = SAMPLE},
                               {"show", show, .cache = SAMPLE},
                               {"verify", verify, .cache = SAMPLE},
                               {"dump", dump, .cache = SAMPLE},
                               {"plot mystery", plot, SAMPLE, NULL, "mystery"},
                               {"plot agent", plot, SAMPLE, NULL, "agent"},
                               {"plot adventure", plot, SAMPLE, NULL, "adventure"},
                               {"read JSON", read_document, NO_CACHE, NULL, "paths.json"},
                               {"check", check, SAMPLE, "plot.json", NULL}};
    counted =
        mmap(NULL, sizeof *counted, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    ck_assert(counted != MAP_FAILED);
    prepare();
    sweep_all(jobs, CG_COUNT(jobs));
    sweep_exports("cluegraph-paths", "paths.json");
    sweep_exports("cluegraph-plot", "plot.json");
    ck_assert_uint_eq(counted->faults, 0);
}
END_TEST

TEST_MAIN("allocations", every_call_ends_whole_or_with_no_memory)
