/* The sources that a page shows, and which of their lines have code. */
#ifndef CLI_INSPECT_PAGE_SOURCES_H
#define CLI_INSPECT_PAGE_SOURCES_H

#include "cli/inspect/views.h"

#define NO_SOURCE SIZE_MAX

struct page_source;

struct page_sources {
    struct shelf *shelf; /* NULL without --sources. */
    bool is_lua;
    struct page_source *list;
    size_t count;
    json_t *by_path; /* Indexes in the list. */
    struct dbgcheck_location last;
    size_t last_source;
};

void page_sources_open(struct page_sources *sources, struct shelf *shelf, bool is_lua);

/* Marks the location's line as having code. Gives the index of its source, or NO_SOURCE. */
size_t page_sources_note(struct page_sources *sources, const struct dbgcheck_location *location);

/* The source, the line, the column, and the addresses in words. */
json_t *page_sources_range(const struct page_sources *sources, size_t source,
                           const struct dbgcheck_location *location);

/* Gives the sources as an array, or null without --sources, and frees them. */
json_t *page_sources_close(struct page_sources *sources);

#endif
