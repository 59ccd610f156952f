#include "base/process.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/file.h"
#include "base/monitor.h"

#define STREAMS 3
#define MEMORY_LIMIT ((rlim_t)4 << 30)
#define OUTPUT_LIMIT ((rlim_t)256 << 20)

/* Files in memory, unlike pipes, never block either side and raise no SIGPIPE. */
static cg_status open_streams(int *streams, cg_span input, cg_error *error)
{
    bool ready = true;
    for (int i = 0; i < STREAMS && ready; i++) {
        streams[i] = memfd_create("cluegraph", MFD_CLOEXEC);
        ready = streams[i] >= 0;
    }
    if (ready && cg_file_write_all(streams[0], input) && lseek(streams[0], 0, SEEK_SET) == 0)
        return CG_OK;
    return CG_FAIL(error, CG_WRITE_FAILED, "cannot make a temporary file: %s", strerror(errno));
}

static cg_status start(const cg_program *program, const int *streams, pid_t *child, cg_error *error)
{
    const char *name = program->arguments[0];
    posix_spawn_file_actions_t actions;
    if (posix_spawn_file_actions_init(&actions) != 0)
        return CG_FAIL_MEMORY(error);
    int fault = 0;
    for (int i = 0; i < STREAMS && !fault; i++)
        fault = posix_spawn_file_actions_adddup2(&actions, streams[i], i);
    if (!fault)
        fault =
            posix_spawnp(child, name, &actions, NULL, (char *const *)program->arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (fault)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "cannot start the program %s (%s); on Debian or Ubuntu, install it with: "
                       "sudo apt install %s",
                       name, strerror(fault), program->package);
    /* These fail only when the limits are lower already, or the program has ended. */
    (void)prlimit(*child, RLIMIT_DATA, &(struct rlimit){MEMORY_LIMIT, MEMORY_LIMIT}, NULL);
    (void)prlimit(*child, RLIMIT_FSIZE, &(struct rlimit){OUTPUT_LIMIT, OUTPUT_LIMIT}, NULL);
    return CG_OK;
}

static cg_status await(const cg_program *program, pid_t child, int *exit_code, cg_error *error)
{
    int state = 0;
    cg_status status = CG_OK;
    while (status == CG_OK && waitpid(child, &state, WNOHANG) == 0) {
        nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
        status = cg_seconds() > program->deadline
                     ? CG_FAIL(error, CG_LIMIT, "%s ran out of time", program->arguments[0])
                     : cg_check_cancel(program->monitor, error);
    }
    if (status != CG_OK) {
        kill(child, SIGKILL);
        while (waitpid(child, &state, 0) < 0 && errno == EINTR)
            continue;
        return status;
    }
    *exit_code = WIFSIGNALED(state) ? 128 + WTERMSIG(state) : WEXITSTATUS(state);
    return cg_check_cancel(program->monitor, error);
}

static cg_status collect(int stream, cg_buffer *out, cg_error *error)
{
    char block[16384];
    ssize_t length = 0;
    for (off_t offset = 0; (length = pread(stream, block, sizeof block, offset)) > 0;
         offset += length)
        cg_buffer_add(out, block, (size_t)length);
    return cg_buffer_status(out, error);
}

cg_status cg_program_run(const cg_program *program, cg_program_result *result, cg_error *error)
{
    int streams[STREAMS] = {-1, -1, -1};
    pid_t child = 0;
    cg_status status = open_streams(streams, program->input, error);
    if (status == CG_OK)
        status = start(program, streams, &child, error);
    if (status == CG_OK)
        status = await(program, child, &result->exit_code, error);
    if (status == CG_OK)
        status = collect(streams[1], &result->output, error);
    if (status == CG_OK)
        status = collect(streams[2], &result->messages, error);
    for (int i = 0; i < STREAMS; i++)
        if (streams[i] >= 0)
            close(streams[i]);
    return status;
}

void cg_program_result_free(cg_program_result *result)
{
    cg_buffer_free(&result->output);
    cg_buffer_free(&result->messages);
}
