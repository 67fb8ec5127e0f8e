/* The unfinished files that must go if the program ends abruptly. For the main thread only. */
#ifndef CLI_TEMPORARIES_H
#define CLI_TEMPORARIES_H

struct temporary {
    char *path;
    struct temporary *next;
};

/* From now on, SIGHUP, SIGINT and SIGTERM remove the file. *temporary must not move meanwhile. */
void temporary_watch(struct temporary *temporary);
void temporary_unwatch(struct temporary *temporary);

/* Removes every watched file. Safe in a signal handler; the caller then exits. */
void temporaries_remove(void);

#endif
