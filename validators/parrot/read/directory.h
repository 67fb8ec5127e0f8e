/* The directory of a packfile, and the walk over the segments that it lists. */
#ifndef PARROT_DIRECTORY_H
#define PARROT_DIRECTORY_H

#include "parrot/read/header.h"
#include "parrot/read/segment.h"

struct parrot_entry {
    struct parrot_word type;
    struct parrot_string name;
    struct span name_at;
    struct parrot_word offset; /* In words, as is the size. */
    struct parrot_word size;
};

struct parrot_directory {
    struct parrot_reader file;
    struct parrot_reader entries;
    size_t count; /* Of entries that can be read. */
    struct span count_at;
    size_t start;
    struct parrot_word size;
    bool overruns;  /* Its size goes past the file's end, as in a file that was cut short. */
    bool has_fixup; /* Which shifts the numbers of all later types. */
    bool counted_names;

    /* What a whole walk found, by kind: segments that can be read, and those that cannot. */
    size_t sound[PARROT_KIND_COUNT];
    size_t broken[PARROT_KIND_COUNT];
    bool complete; /* No segment can be missing from the two tables above. */
};

/* Reads the directory, and checks it and the place and size of every segment. */
void parrot_check_directory(struct session *session, const struct parrot_header *header,
                            struct parrot_directory *directory);

struct parrot_entry parrot_read_entry(const struct parrot_directory *directory,
                                      struct parrot_reader *in);
enum parrot_kind parrot_kind_of(const struct parrot_directory *directory, int64_t type);

/* Segments that can be read never overlap, so work per segment adds up to one pass. */
struct parrot_walk {
    const struct parrot_directory *directory;
    struct parrot_reader entries;
    size_t taken;   /* Entries so far, this one included. */
    size_t next;    /* Where the next segment starts, in words. */
    bool lost;      /* After a fault, next is only the earliest that it may start. */
    bool unpadded;  /* The last segment's size is not a multiple of 16 bytes. */
    bool misplaced; /* A place or a size was found wrong. */
    bool cut_short; /* A segment was lost with the end of the file. */
    bool garbled;   /* An offset led nowhere, so the entries from there on may be out of step. */

    struct parrot_entry entry;
    struct parrot_segment segment;
    bool sound; /* If not, segment has only its kind and name. */
};

struct parrot_walk parrot_walk_begin(const struct parrot_directory *directory);

/* Steps to the next segment and reports its faults. Returns false after the last. */
bool parrot_walk_next(struct session *session, struct parrot_walk *walk);

/* The same without reporting, for every walk after the first. */
bool parrot_walk_quietly(struct session *session, struct parrot_walk *walk);

/* Opens the segment of an entry that a walk found sound. */
struct parrot_segment parrot_open_entry(struct session *session,
                                        const struct parrot_directory *directory,
                                        const struct parrot_entry *entry);

#endif
