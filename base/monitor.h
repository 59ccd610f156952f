/* Telling the caller how a long call goes. Every function accepts a NULL monitor. */
#ifndef CG_BASE_MONITOR_H
#define CG_BASE_MONITOR_H

#include "base/error.h"

void cg_notice(const cg_monitor *monitor, cg_notice_level level, const char *format, ...)
    CG_PRINTF(3, 4);
void cg_report_progress(const cg_monitor *monitor, cg_progress progress);
/* CG_CANCELLED once the caller wants to stop. */
cg_status cg_check_cancel(const cg_monitor *monitor, cg_error *error);
/* On a clock that never goes back. */
double cg_seconds(void);

#endif
