/* Promises about the inspected tree: its fields come in order, and hold every byte. */
#include "fuzz/oracle/digest.h"
#include "fuzz/oracle/observation.h"

struct walk {
    const struct observation *observation;
    size_t visits;
    uint64_t digest;
    size_t depth;
    size_t field_depth; /* Inside the open group that is a field, or 0. */
    uint64_t sizes[2];  /* These two by whether a place is compressed. */
    uint64_t covered[2];
};

static void require_place(struct walk *walk, const struct dbgcheck_node *node)
{
    uint64_t size = walk->sizes[node->compressed];
    uint64_t *covered = &walk->covered[node->compressed];
    REQUIRE(node->offset <= size && node->length <= size - node->offset,
            "node %zu lies outside the data", walk->visits);
    if (node->length == 0)
        return;
    REQUIRE(walk->field_depth == 0, "field %zu lies within another", walk->visits);
    REQUIRE(node->overlaps ? node->offset < *covered : node->offset == *covered,
            "field %zu is out of order", walk->visits);
    if (node->offset + node->length > *covered)
        *covered = node->offset + node->length;
}

static bool visit_node(void *context, const struct dbgcheck_node *node)
{
    struct walk *walk = context;
    REQUIRE(walk->depth > 0 || walk->visits == 0, "node %zu lies outside the root", walk->visits);
    require_place(walk, node);
    if (node->kind == DBGCHECK_NODE_END && walk->depth-- == walk->field_depth)
        walk->field_depth = 0;
    if (node->kind == DBGCHECK_NODE_OBJECT || node->kind == DBGCHECK_NODE_ARRAY) {
        walk->depth++;
        if (node->length > 0)
            walk->field_depth = walk->depth;
    }
    uint64_t digest = digest_number(digest_number(walk->digest, node->length), node->number);
    digest = digest_name(digest_number(digest, node->index), node->text);
    if (node->location)
        digest = digest_name(digest_number(digest, node->location->line), node->location->file);
    walk->digest = digest;
    return observe_visit(walk->observation, &walk->visits);
}

enum dbgcheck_status observe_fields(struct observation *observation, struct dbgcheck_result *result)
{
    struct walk walk = {
        .observation = observation,
        .sizes = {observation->input.size, dbgcheck_summary_of(result)->decompressed.size},
    };
    enum dbgcheck_status status = dbgcheck_inspect(result, visit_node, &walk);
    if (status == DBGCHECK_OK) {
        REQUIRE(walk.visits > 0 && walk.depth == 0, "the tree ends with %zu groups open",
                walk.depth);
        REQUIRE(walk.covered[false] == walk.sizes[false], "the fields end before the input");
        REQUIRE(walk.covered[true] == walk.sizes[true],
                "the fields end before the decompressed data");
    }
    observation->digests[ASPECT_FIELDS] = walk.digest;
    return observe_visits_end(observation, walk.visits, status);
}
