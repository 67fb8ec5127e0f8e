/* Rows on their way from a thread that lists them to one that prints or compares them. A listing
 * cannot be paused in any other way, and two must go in step if neither is to be kept. */
#ifndef CLI_DUMP_FEED_H
#define CLI_DUMP_FEED_H

#include "cli/support/base.h"

struct feed;

/* Sets *feed, and calls produce() on a new thread. It returns false if it fails. Where no thread
 * can start, *feed is NULL and the result is that of a call on this one. */
bool feed_start(struct feed **feed, bool (*produce)(void *context), void *context);

/* For produce(), which may stop once this gives false. */
bool feed_put(struct feed *feed, const struct dbgcheck_location *row);

/* Waits for rows. False if there will be no more because produce() has failed. Takes NULL too. */
bool feed_is_sound(struct feed *feed);

/* Gives the rows that are ready, which last until the next call; none once produce() has ended. */
size_t feed_take(struct feed *feed, const struct dbgcheck_location **rows);

/* Lets produce() run to its end, and gives its result. Takes NULL too. */
bool feed_end(struct feed *feed);

#endif
