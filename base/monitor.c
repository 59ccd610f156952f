#include "base/monitor.h"

#include <time.h>

#include "base/text.h"

void cg_notice(const cg_monitor *monitor, cg_notice_level level, const char *format, ...)
{
    if (!monitor || !monitor->notice)
        return;
    cg_buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    cg_buffer_vformat(&message, format, arguments);
    va_end(arguments);
    if (message.data) {
        cg_text_disarm(message.data);
        monitor->notice(monitor->user, level, message.data);
    }
    cg_buffer_free(&message);
}

void cg_report_progress(const cg_monitor *monitor, cg_progress progress)
{
    if (monitor && monitor->progress)
        monitor->progress(monitor->user, &progress);
}

cg_status cg_check_cancel(const cg_monitor *monitor, cg_error *error)
{
    if (monitor && monitor->cancelled && monitor->cancelled(monitor->user))
        return CG_FAIL(error, CG_CANCELLED, "stopped on request");
    return CG_OK;
}

double cg_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}
