#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

#include "cli/call.h"
#include "cli/process.h"
#include "cli/tables.h"

static atomic_int caught_signal;

static void note_signal(int number)
{
    caught_signal = number;
}

/* The first signal cancels the work and breaks a blocked read; a second one kills. */
static void cancel_on(int number)
{
    struct sigaction action = {0};
    if (sigaction(number, NULL, &action) != 0 || action.sa_handler == SIG_IGN)
        return;
    action.sa_handler = note_signal;
    action.sa_flags = (int)SA_RESETHAND;
    sigaction(number, &action, NULL);
}

/* Were a standard stream left closed, the cache's file would take its number and be printed to.
 * Each is opened the wrong way round, so that using it still fails. */
static void occupy_standard_streams(void)
{
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0)
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

void cli_prepare_process(void)
{
    occupy_standard_streams();
    /* A closed pipe and a file size limit then show as failed writes. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    cancel_on(SIGINT);
    cancel_on(SIGTERM);
    cancel_on(SIGHUP);
}

static void report_fault(int number)
{
    static const char message[] =
        "cluegraph: stopped by a fault while the cache was open. Its file may be damaged, or was "
        "changed or cut short while in use. Check it with 'cluegraph verify'; if it is sound, this "
        "is a bug in cluegraph.\n";
    (void)number;
    (void)!write(STDERR_FILENO, message, sizeof message - 1);
    _exit(CLI_EXIT_FAILED);
}

/* Reads are checked, but a failing disk or a file that is cut short while it is mapped raises
 * SIGBUS, and LMDB may trip over damage as it writes. A sanitizer's handlers are left in place. */
void cli_guard_cache(void)
{
    static const int faults[] = {SIGBUS, SIGSEGV, SIGFPE, SIGABRT};
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        struct sigaction action = {0};
        if (sigaction(faults[i], NULL, &action) == 0 && action.sa_handler == SIG_DFL)
            signal(faults[i], report_fault);
    }
}

bool cli_interrupted(void)
{
    return caught_signal != 0;
}

void cli_end_if_interrupted(void)
{
    if (cli_interrupted())
        raise(caught_signal);
}
