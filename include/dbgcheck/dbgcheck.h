/* libdbgcheck: bytes of debug information in, findings and source locations out.
 *
 * The library does no I/O and has no mutable global state. Any number of threads may call it at
 * once; each result is for one thread at a time.
 *
 * Structs only ever grow at their end. Those that the library owns are handed out one at a time
 * by pointer; those that the caller owns carry their size. */
#ifndef DBGCHECK_DBGCHECK_H
#define DBGCHECK_DBGCHECK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define DBGCHECK_API __attribute__((visibility("default")))
#else
#define DBGCHECK_API
#endif

#define DBGCHECK_VERSION "0.1.0"

/* The version of the library in use, which may be newer than DBGCHECK_VERSION. */
DBGCHECK_API const char *dbgcheck_version(void);

enum dbgcheck_status {
    DBGCHECK_OK = 0,
    DBGCHECK_BAD_ARGUMENT = 1,
    DBGCHECK_NO_MEMORY = 2,
    DBGCHECK_DECOMPRESSED_LIMIT = 3, /* The data expands past max_decompressed. */
    DBGCHECK_HAS_ERRORS = 4,         /* A lookup in a file that has errors. */
    DBGCHECK_STOPPED = 5,            /* The caller's visitor returned false. */
    DBGCHECK_NO_LIBDW = 6,           /* There is DWARF to compare with, and no libdw to read it. */
};

DBGCHECK_API const char *dbgcheck_status_text(enum dbgcheck_status status);

/* Bytes from the input: not NUL-terminated, not always UTF-8. data is NULL for "unknown". */
struct dbgcheck_text {
    const uint8_t *data;
    size_t size;
};

/* Makes text safe to print: control characters, invalid UTF-8 and the start of a CI command such
 * as ##[ become \xNN. Writes as many whole characters as fit, and a NUL; returns how many bytes of
 * text that took. A capacity of 8 or more always makes progress. */
DBGCHECK_API size_t dbgcheck_escape(struct dbgcheck_text text, char *out, size_t capacity);

/* ---- Formats ---- */

/* A way to read what a specification leaves open; see dbgcheck_options.readings. */
struct dbgcheck_reading {
    const char *name;
    const char *summary;
};

struct dbgcheck_format {
    const char *name;              /* "sdf" */
    const char *title;             /* "Simple Debug Format" */
    const char *const *extensions; /* With their dots; ends with NULL. */
    /* If not NULL, a file NAME + this suffix describes the executable NAME. */
    const char *executable_suffix;
    bool is_text;   /* Findings have a line and a column. */
    bool has_units; /* Positions are UNIT:ADDRESS, not just addresses. */
    /* If not NULL, a deep check compares NAME + an extension above with the file NAME + this. */
    const char *executable_extension;
};

/* Each *_at function counts from 0 and gives NULL past the end; *_find gives NULL for no match. */
DBGCHECK_API const struct dbgcheck_format *dbgcheck_format_at(size_t index);
DBGCHECK_API const struct dbgcheck_format *dbgcheck_format_find(const char *name);
DBGCHECK_API const struct dbgcheck_reading *dbgcheck_reading_at(size_t index);

/* Tells the format from the content, then from the extension of name (which may be NULL), and
 * last by a guess from content that has no signature. Sets *guessed, if given, in that last case.
 * A signature that is cut short or damaged is no guess, but the extension outranks it. */
DBGCHECK_API const struct dbgcheck_format *dbgcheck_detect(const void *data, size_t size,
                                                           const char *name, bool *guessed);

/* ---- Rules ---- */

enum dbgcheck_severity {
    DBGCHECK_NOTE = 0,    /* Legal but odd. */
    DBGCHECK_WARNING = 1, /* The spec says "should", or nearly always an emitter bug. */
    DBGCHECK_ERROR = 2,   /* Breaks the spec, or makes a conforming reader misread. */
};

enum dbgcheck_basis {
    DBGCHECK_BASIS_SPEC = 0,      /* The format's specification demands it. */
    DBGCHECK_BASIS_CONTAINER = 1, /* The file format around the debug data demands it. */
    DBGCHECK_BASIS_DECISION = 2,  /* The spec is silent or unclear, and dbgcheck decided. */
};

/* What a rule compares the locations with. Each depth includes those before it. */
enum dbgcheck_depth {
    DBGCHECK_DEPTH_DEFAULT = 0, /* Nothing: the file must be what its spec and container demand. */
    DBGCHECK_DEPTH_DEEP = 1,    /* The program's code, symbols and DWARF; see DBGCHECK_DEEP. */
    DBGCHECK_DEPTH_SOURCES = 2, /* The source text; see dbgcheck_options.read_source. */
};

DBGCHECK_API const char *dbgcheck_depth_name(enum dbgcheck_depth depth);
DBGCHECK_API const char *dbgcheck_severity_name(enum dbgcheck_severity severity);
DBGCHECK_API const char *dbgcheck_basis_name(enum dbgcheck_basis basis);

struct dbgcheck_rule {
    const char *id; /* "sdf.state.replay"; permanent. */
    enum dbgcheck_severity severity;
    enum dbgcheck_basis basis;
    const char *reference;   /* The section of the spec, or what the decision rests on. */
    const char *summary;     /* One line that states the fault. */
    const char *explanation; /* What is checked, and why it matters. */
    const char *fix;         /* What the emitter should write instead. */
    enum dbgcheck_depth depth;
};

DBGCHECK_API const struct dbgcheck_rule *dbgcheck_rule_at(size_t index);
DBGCHECK_API const struct dbgcheck_rule *dbgcheck_rule_find(const char *id);

/* ---- Checking ---- */

/* The place in a source that a faulty location names. */
struct dbgcheck_source_place {
    const char *path; /* As read_source gave it, so not safe to print. NULL: there is no place. */
    uint64_t line;    /* From 1. It may lie past the source's end. */
    uint64_t column;  /* From 1, in bytes of text, which it may lie past; 0: the whole line. */
    uint64_t length;  /* Of the token at the column, as far as it is on the line; may be 0. */
    struct dbgcheck_text text; /* The line without its end; unknown if there is no such line. */
};

struct dbgcheck_finding {
    const struct dbgcheck_rule *rule;
    const char *message; /* What was found and what was expected; safe to print. */
    const char *where;   /* The faulty field, such as "lines[3].file_id"; may be empty. */
    const char *names;   /* The names from the input that message quotes; may be empty. */
    uint64_t offset;     /* Bytes from the start of the input. */
    uint64_t length;     /* 0 where something is missing. */
    uint64_t line;       /* From 1 in text formats, else 0. */
    uint64_t column;     /* Likewise; counts bytes. */
    /* If compressed, offset and length give the compressed section, and these two the place
     * within dbgcheck_summary.decompressed. */
    uint64_t inner_offset;
    uint64_t inner_length;
    bool compressed;
    bool blocking;     /* Because of this fault, part of the file could not be checked. */
    const char *cause; /* The likely cause; safe to print, and may be empty. */
    /* How many bytes or locations are wrong, if the finding sums up a fault that can grow; else
     * 0. */
    uint64_t extent;
    uint64_t group; /* Findings of one result with the same number, if not 0, have one cause. */
    struct dbgcheck_source_place source;
};

enum dbgcheck_flag {
    /* A file without debug info, or with code but no line, gets the error input.no-debug-info. */
    DBGCHECK_REQUIRE_DEBUG_INFO = 1,
    /* For testing dbgcheck itself; none of these changes any result. */
    DBGCHECK_NO_FAST_PATHS = 2,
    DBGCHECK_NO_VECTORS = 4,
    DBGCHECK_SMALL_PARTS = 8, /* Cuts even a small input up as for threads, but starts none. */
    DBGCHECK_DEEP = 16,       /* Runs the rules of DBGCHECK_DEPTH_DEEP. */
    /* A file that describes an executable gets the error input.no-executable without it. */
    DBGCHECK_REQUIRE_EXECUTABLE = 32,
    DBGCHECK_NO_AVX2 = 64, /* For testing too: takes the vector kernels of older processors. */
};

#define DBGCHECK_DEFAULT_MAX_DECOMPRESSED (UINT64_C(2) << 30)
#define DBGCHECK_DEFAULT_FINDINGS_PER_RULE 100
#define DBGCHECK_EXECUTABLE_HEAD 128
#define DBGCHECK_MAX_SOURCE_SIZE (UINT32_C(64) << 20)

/* The answer to read_source. All of it must last as long as the result. */
struct dbgcheck_source {
    struct dbgcheck_text text; /* Left unknown if the source cannot be had. */
    const char *path;          /* What findings call it; NULL for the name that was asked for. */
    const char *problem;       /* Why it cannot be had; NULL if there is no such file. */
};

typedef void (*dbgcheck_function)(void);

/* Zero it and set size to sizeof(struct dbgcheck_options). Zero is every other field's default. */
struct dbgcheck_options {
    size_t size;
    const struct dbgcheck_format *format; /* NULL: detect it. */
    const char *name;                     /* The file's name, for detection. */
    const char *const *readings;          /* Names of readings to apply; ends with NULL. */
    /* The executable that the input describes, if the format has an executable_suffix or an
     * executable_extension. At the default depth only its first DBGCHECK_EXECUTABLE_HEAD bytes are
     * read; a deep check reads all of it. */
    const void *executable;
    uint64_t executable_size;
    uint64_t max_decompressed;
    size_t findings_per_rule; /* How many are kept; counts are exact all the same. */
    uint32_t flags;           /* Of enum dbgcheck_flag. */
    uint32_t threads;         /* How many one large input may use; 0 and 1 start none. */
    /* Called for every finding, kept or not, on the calling thread. The finding and its strings
     * last only for the call. */
    void (*on_finding)(void *context, const struct dbgcheck_finding *finding);
    /* Replaces realloc(), and with size 0 free(). Called on the calling thread only. */
    void *(*reallocate)(void *context, void *block, size_t size);
    void *context;
    /* Turns on every depth. Called once for each source that the input names, on the calling
     * thread, with *source zeroed. The name is untrusted: it may be absolute, or hold ".." or a
     * NUL. */
    void (*read_source)(void *deep_context, struct dbgcheck_text name,
                        struct dbgcheck_source *source);
    /* Gives the function of elfutils' libdw or libelf with this name, as dlsym() on libdw.so.1
     * does, or NULL. Called only if there is DWARF to compare with, so that no program has to link
     * libdw. */
    dbgcheck_function (*find_libdw)(void *deep_context, const char *name);
    void *deep_context;
};

struct dbgcheck_result;

/* Checks size bytes, which must stay in place and unchanged until the result is freed; options
 * may be NULL. DBGCHECK_OK means that there is a verdict, not that the file is good. With any
 * other status *result is NULL. */
DBGCHECK_API enum dbgcheck_status dbgcheck_check(const void *data, size_t size,
                                                 const struct dbgcheck_options *options,
                                                 struct dbgcheck_result **result);
DBGCHECK_API void dbgcheck_free(struct dbgcheck_result *result);

struct dbgcheck_summary {
    const struct dbgcheck_format *format; /* NULL if the input is none of them. */
    const char *variant;                  /* Container and dialect in words; may be empty. */
    uint64_t errors;
    uint64_t warnings;
    uint64_t notes;
    uint64_t locations;                /* Rows of location data that were checked. */
    struct dbgcheck_text decompressed; /* Where compressed findings point. */
    bool has_debug_info;
    bool complete; /* No finding is blocking. */
    /* How many locations the deeper rules compared, and with what. 0 is not agreement. */
    uint64_t compared_with_code; /* The program's own instructions and symbols. */
    uint64_t compared_with_dwarf;
    uint64_t compared_with_sources;
    uint64_t sources_read;
    uint64_t sources_missing; /* Those that could not be read, reported or not. */
    bool has_plain_lines; /* It has no debug info, but its container has lines, as luac writes. */
};

/* How often one rule fired. */
struct dbgcheck_tally {
    const struct dbgcheck_rule *rule;
    uint64_t count;
    uint64_t blocking; /* How many of those were blocking. */
};

/* What these return lasts as long as the result. Findings are in the order of their offsets. */
DBGCHECK_API const struct dbgcheck_summary *
dbgcheck_summary_of(const struct dbgcheck_result *result);
DBGCHECK_API const struct dbgcheck_finding *
dbgcheck_finding_at(const struct dbgcheck_result *result, size_t index);
DBGCHECK_API const struct dbgcheck_tally *dbgcheck_tally_at(const struct dbgcheck_result *result,
                                                            size_t index);

/* ---- Locations ---- */

/* The source location of the addresses first to last, both included. */
struct dbgcheck_location {
    uint64_t unit; /* The function's index if the format has_units, else 0. */
    uint64_t first;
    uint64_t last;
    /* The path is file, or directory + "/" + file where directory is not empty. */
    struct dbgcheck_text directory;
    struct dbgcheck_text file;
    struct dbgcheck_text symbol;
    uint64_t line;         /* 0: unknown. */
    uint64_t column;       /* 0: unknown. */
    bool line_is_negative; /* The file says minus line. */
};

/* Points *location at the answer for one address, with every field unknown if there is none. It
 * lasts until the next lookup, and the bytes of its names as long as the result. The first call
 * builds an index. */
DBGCHECK_API enum dbgcheck_status dbgcheck_lookup(struct dbgcheck_result *result, uint64_t unit,
                                                  uint64_t address,
                                                  const struct dbgcheck_location **location);

/* Says that this lookup will follow in some ten calls, so that its part of a large input can be
 * fetched from memory meanwhile. It changes no answer, and does nothing before the first lookup. */
DBGCHECK_API void dbgcheck_prefetch(struct dbgcheck_result *result, uint64_t unit,
                                    uint64_t address);

/* Visits the normalised table: ascending, without overlaps, equal neighbours merged, ranges of
 * which nothing is known left out. Of a file with errors it gives what can be read. A location
 * lasts only for the call, but the bytes of its names last as long as the result. */
DBGCHECK_API enum dbgcheck_status
dbgcheck_list_locations(struct dbgcheck_result *result,
                        bool (*visit)(void *context, const struct dbgcheck_location *location),
                        void *context);

/* The same as dbgcheck_lookup(), but from the annotations "file", "line" and "column", which a
 * compiler for another language adds. DBGCHECK_BAD_ARGUMENT for a format that has none. */
DBGCHECK_API enum dbgcheck_status
dbgcheck_lookup_annotations(struct dbgcheck_result *result, uint64_t unit, uint64_t address,
                            const struct dbgcheck_location **location);

/* ---- What the table of locations cannot hold ---- */

enum dbgcheck_series_kind {
    DBGCHECK_SERIES_ANNOTATION = 0, /* The values of one key. */
    /* Lines by the index of their instruction, where its address cannot be told. The last entry may
     * be an uninitialised spare, so it is left out unless it is from 1 to 2^20. */
    DBGCHECK_SERIES_LINE_STREAM = 1,
    DBGCHECK_SERIES_SOURCE = 2, /* The number that stands for a source without a name. */
    DBGCHECK_SERIES_FILE = 3,   /* These two are the locations of a later segment. */
    DBGCHECK_SERIES_LINE = 4,
};

enum dbgcheck_value_kind {
    DBGCHECK_VALUE_NUMBER = 0, /* In number. */
    DBGCHECK_VALUE_TEXT = 1,   /* In text. */
    DBGCHECK_VALUE_BYTES = 2,  /* In text: an object that is not decoded. */
};

/* What one series says of the positions first to last, both included. */
struct dbgcheck_value {
    uint64_t segment; /* Of code, from 0. Each has its own positions; the table is that of 0. */
    enum dbgcheck_series_kind series;
    struct dbgcheck_text key; /* Of an annotation; else unknown. */
    uint64_t first;
    uint64_t last;
    enum dbgcheck_value_kind kind;
    int64_t number;
    struct dbgcheck_text text;
};

/* Visits one series after another, each normalised as the table is; two may have the same key. The
 * bytes of texts last as long as the result. Of a file with errors it gives what can be read. */
DBGCHECK_API enum dbgcheck_status
dbgcheck_list_series(struct dbgcheck_result *result,
                     bool (*visit)(void *context, const struct dbgcheck_value *value),
                     void *context);

/* ---- Code ---- */

struct dbgcheck_code {
    const char *kind; /* A constant, such as "instructions". */
    uint64_t unit;    /* Which function, segment or section it belongs to. */
    struct dbgcheck_text bytes;
};

/* Visits the program apart from its locations, piece by piece: two builds by one emitter hold the
 * same code if they give the same pieces. executable is as in the options, and may be unknown.
 * There are no pieces if the code is not at hand, or for COIL. A piece lasts only for the call. */
DBGCHECK_API enum dbgcheck_status
dbgcheck_list_code(struct dbgcheck_result *result, struct dbgcheck_text executable,
                   bool (*visit)(void *context, const struct dbgcheck_code *code), void *context);

/* ---- Decoded structures ---- */

enum dbgcheck_node_kind {
    DBGCHECK_NODE_OBJECT = 0, /* Opens a group of nodes that have keys. */
    DBGCHECK_NODE_ARRAY = 1,  /* Opens a group of nodes that have none. */
    DBGCHECK_NODE_END = 2,    /* Closes the innermost group. */
    DBGCHECK_NODE_NULL = 3,
    DBGCHECK_NODE_BOOLEAN = 4,  /* In number. */
    DBGCHECK_NODE_UNSIGNED = 5, /* In number. */
    DBGCHECK_NODE_ADDRESS = 6,  /* In number; best shown in hex. */
    DBGCHECK_NODE_SIGNED = 7,   /* In signed_number. */
    DBGCHECK_NODE_TEXT = 8,     /* In text. */
    /* Only dbgcheck_inspect() gives these. */
    DBGCHECK_NODE_WORDS = 9,  /* In text: the library's own words, which are safe to print. */
    DBGCHECK_NODE_BYTES = 10, /* A field that is not decoded, such as code or padding. */
    DBGCHECK_NODE_GAP = 11,   /* Bytes that belong to nothing that could be read. */
};

struct dbgcheck_node {
    enum dbgcheck_node_kind kind;
    const char *key; /* NULL in an array, for the root and for an end. */
    uint64_t number;
    int64_t signed_number;
    struct dbgcheck_text text;

    /* Only dbgcheck_inspect() sets the rest. A node with a length is a field: a value, or a group
     * such as an instruction, whose members have none. A value without a length explains the
     * field before it. */
    uint64_t offset;
    uint64_t length;
    uint64_t index;  /* In an array: which entry it is. */
    bool compressed; /* offset counts in dbgcheck_summary.decompressed. */
    bool overlaps;   /* The field starts before the end of an earlier one. */
    /* The location that the field completes, or NULL. Its last is below its first if the addresses
     * cannot be told. */
    const struct dbgcheck_location *location;
};

/* Visits every decoded structure as one tree, whose root is an object and whose depth does not
 * depend on the input. Of a file with errors it gives what can be read. */
DBGCHECK_API enum dbgcheck_status
dbgcheck_describe(struct dbgcheck_result *result,
                  bool (*visit)(void *context, const struct dbgcheck_node *node), void *context);

/* The same structures in the order of the file, with their places and more detail. Each field that
 * does not overlap starts where those before it end, so fields and gaps hold every byte, and every
 * byte of decompressed data, which follows the field that holds it. A table with too large a count
 * has the entries that fit. Unlike above, a structure that others lie within comes in pieces with
 * the same key or index, and an array may have members with keys, such as its count. A node lasts
 * only for the call, but its key lasts, and so do names from the input. Keys and the grouping may
 * change between releases. */
DBGCHECK_API enum dbgcheck_status
dbgcheck_inspect(struct dbgcheck_result *result,
                 bool (*visit)(void *context, const struct dbgcheck_node *node), void *context);

#ifdef __cplusplus
}
#endif

#endif
