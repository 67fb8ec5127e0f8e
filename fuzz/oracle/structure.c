/* Promises about the described tree: that it could be written as JSON. */
#include "fuzz/oracle/digest.h"
#include "fuzz/oracle/observation.h"

enum {
    MAX_DEPTH = 16,
    MAX_KEYS = 256, /* Of all open objects together. */
};

struct group {
    bool is_object;
    size_t first_key;
};

struct walk {
    const struct observation *observation;
    size_t visits;
    uint64_t digest;
    struct group groups[MAX_DEPTH];
    size_t depth;
    uint64_t keys[MAX_KEYS];
    size_t key_count;
};

static void add_key(struct walk *walk, const char *key)
{
    uint64_t digest = digest_string(0, key);
    for (size_t i = walk->groups[walk->depth - 1].first_key; i < walk->key_count; i++)
        REQUIRE(walk->keys[i] != digest, "an object has the key \"%s\" twice", key);
    REQUIRE(walk->key_count < MAX_KEYS, "an object has too many keys, at \"%s\"", key);
    walk->keys[walk->key_count++] = digest;
    walk->digest = digest_number(walk->digest, digest);
}

static void require_place(const struct walk *walk, const struct dbgcheck_node *node)
{
    REQUIRE(walk->depth > 0 || (walk->visits == 0 && node->kind == DBGCHECK_NODE_OBJECT),
            "node %zu lies outside the root object", walk->visits);
    bool needs_key = walk->depth > 0 && walk->groups[walk->depth - 1].is_object &&
                     node->kind != DBGCHECK_NODE_END;
    REQUIRE(needs_key || !node->key, "the key \"%s\" is not in an object", node->key);
    REQUIRE(node->key || !needs_key, "node %zu is in an object, but has no key", walk->visits);
}

static bool visit_node(void *context, const struct dbgcheck_node *node)
{
    struct walk *walk = context;
    require_place(walk, node);
    if (node->key)
        add_key(walk, node->key);
    if (node->kind == DBGCHECK_NODE_END) {
        walk->key_count = walk->groups[--walk->depth].first_key;
    } else if (node->kind == DBGCHECK_NODE_OBJECT || node->kind == DBGCHECK_NODE_ARRAY) {
        REQUIRE(walk->depth < MAX_DEPTH, "the tree is more than %d deep", MAX_DEPTH);
        walk->groups[walk->depth++] =
            (struct group){node->kind == DBGCHECK_NODE_OBJECT, walk->key_count};
    }
    walk->digest = digest_number(digest_number(walk->digest, node->kind), node->number);
    walk->digest = digest_number(walk->digest, (uint64_t)node->signed_number);
    walk->digest = digest_name(walk->digest, node->text);
    return observe_visit(walk->observation, &walk->visits);
}

enum dbgcheck_status observe_structure(struct observation *observation,
                                       struct dbgcheck_result *result)
{
    struct walk walk = {.observation = observation};
    enum dbgcheck_status status = dbgcheck_describe(result, visit_node, &walk);
    REQUIRE(status != DBGCHECK_OK || (walk.visits > 0 && walk.depth == 0),
            "the tree ends with %zu groups open", walk.depth);
    observation->digests[ASPECT_STRUCTURE] = walk.digest;
    return observe_visits_end(observation, walk.visits, status);
}
