/* Surviving what cannot be checked in a cache's file. */
#ifndef CLI_PROCESS_H
#define CLI_PROCESS_H

/* From now on a fatal signal ends the program with a message, and as a failure of the cache. */
void cli_guard_cache(void);

#endif
