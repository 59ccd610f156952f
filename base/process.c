#include "base/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/prctl.h>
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

/* In the child, where another thread may hold any lock, so only system calls are safe. Sends the
 * parent its errno if the program cannot be started. */
static _Noreturn void become(const cg_program *program, const int *streams, pid_t parent,
                             int report)
{
    /* Even a parent that is killed takes the program with it. */
    bool ready = prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() == parent;
    for (int i = 0; i < STREAMS && ready; i++)
        ready = (streams[i] == i ? fcntl(i, F_SETFD, 0) : dup2(streams[i], i)) >= 0;
    /* These fail only when the limits are lower already. */
    setrlimit(RLIMIT_DATA, &(struct rlimit){MEMORY_LIMIT, MEMORY_LIMIT});
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){OUTPUT_LIMIT, OUTPUT_LIMIT});
    if (ready)
        execvp(program->arguments[0], (char *const *)program->arguments);
    const int cause = errno;
    cg_file_write_all(report, (cg_span){(const char *)&cause, sizeof cause});
    _exit(127);
}

static void reap(pid_t child)
{
    while (waitpid(child, NULL, 0) < 0 && errno == EINTR)
        continue;
}

/* Gives 0 or an errno. */
static int spawn(const cg_program *program, const int *streams, pid_t *child)
{
    int report[2];
    if (pipe2(report, O_CLOEXEC) != 0)
        return errno;
    const pid_t parent = getpid();
    *child = fork();
    if (*child == 0)
        become(program, streams, parent, report[1]);
    int cause = *child < 0 ? errno : 0;
    close(report[1]);
    while (*child > 0 && read(report[0], &cause, sizeof cause) < 0 && errno == EINTR)
        continue;
    close(report[0]);
    if (cause && *child > 0)
        reap(*child);
    return cause;
}

static cg_status start(const cg_program *program, const int *streams, pid_t *child, cg_error *error)
{
    const int cause = spawn(program, streams, child);
    if (cause == ENOMEM)
        return CG_FAIL_MEMORY(error);
    if (cause)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "cannot start the program %s (%s); on Debian or Ubuntu, install it with: "
                       "sudo apt install %s",
                       program->arguments[0], strerror(cause), program->package);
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
        reap(child);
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
