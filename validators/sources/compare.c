/* A first pass only counts, so sources without faults cost no memory for their claims. A second
 * keeps the claims of the others. */
#include "sources/diagnosis.h"

#include <stdlib.h>

enum {
    MOST_KNOWN_CAUSES = 32
};

/* What is known of one source's claims. */
struct account {
    size_t claim_count;
    uint64_t location_count;
    bool has_faults;
    struct claim first;
    struct judged_claim *claims;
    size_t kept;
};

struct comparison {
    struct session *session;
    const struct judge *judge;
    struct account *accounts; /* By the source's index. */
    size_t account_count;
    size_t account_capacity;
    bool is_second_pass;
    struct {
        const char *cause;
        uint64_t group;
    } known[MOST_KNOWN_CAUSES];
};

static struct account *account_of(struct comparison *comparison, const struct source *source)
{
    while (comparison->account_count <= source->index) {
        struct account *accounts =
            memory_grow(comparison->session, comparison->accounts, comparison->account_count,
                        &comparison->account_capacity, sizeof *accounts);
        if (!accounts)
            return NULL;
        comparison->accounts = accounts;
        accounts[comparison->account_count++] = (struct account){0};
    }
    return &comparison->accounts[source->index];
}

static bool finds_fault(const struct comparison *comparison, const struct claim *claim,
                        struct fault *fault, bool wants_message)
{
    fault->rule = 0;
    fault->cause = NULL;
    fault->wants_message = wants_message;
    fault->message.text[0] = '\0';
    return comparison->judge->finds_fault(comparison->judge->context, claim, fault);
}

void comparison_add(struct comparison *comparison, const struct claim *claim)
{
    const struct source *source = claim->source;
    if (!source || claim->line == 0 || source->renumbers || comparison->session->failure)
        return;
    struct account *account = account_of(comparison, source);
    struct fault fault;
    if (!account)
        return;
    if (!comparison->is_second_pass) {
        if (account->claim_count++ == 0)
            account->first = *claim;
        account->location_count += claim->role == CLAIM_LOCATION;
        if (!source->problem && !account->has_faults)
            account->has_faults = finds_fault(comparison, claim, &fault, false);
    } else if (account->claims && account->kept < account->claim_count) {
        bool is_faulty = finds_fault(comparison, claim, &fault, false);
        account->claims[account->kept] = (struct judged_claim){
            *claim, account->kept, is_faulty, fault.rule, is_faulty ? fault.cause : NULL};
        account->kept++;
    }
}

/* One cause is one group, in however many sources it shows. */
static uint64_t group_of_cause(struct comparison *comparison, const char *cause)
{
    for (size_t i = 0; cause && i < MOST_KNOWN_CAUSES; i++) {
        if (!comparison->known[i].cause) {
            comparison->known[i].cause = cause;
            comparison->known[i].group = report_new_group(comparison->session);
        }
        if (strcmp(comparison->known[i].cause, cause) == 0)
            return comparison->known[i].group;
    }
    return 0;
}

/* The claim stands for detail.extent faults. */
static void report_fault(struct comparison *comparison, const struct judged_claim *judged,
                         struct detail detail)
{
    const struct claim *claim = &judged->claim;
    const struct judge *judge = comparison->judge;
    if (!report_count(comparison->session, judged->rule, false))
        return;
    struct fault fault;
    finds_fault(comparison, claim, &fault, true);
    struct blame blame = judge->blame(judge->context, claim, judged->rule);
    struct phrase column =
        claim->column ? phrase_format(", column %" PRIu64, claim->column) : (struct phrase){""};
    struct phrase count = detail.extent > 1 ? phrase_format(" (%" PRIu64 " like it)", detail.extent)
                                            : (struct phrase){""};
    detail.source = source_place(claim->source, claim->line, claim->column);
    report_write(comparison->session, blame.at, blame.where.text, &detail,
                 "line %" PRIu64 "%s of %s: %s%s", claim->line, column.text,
                 QUOTE(claim->source->name), fault.message.text, count.text);
}

static int order(uint64_t a, uint64_t b)
{
    return (a > b) - (a < b);
}

static int by_place(const void *left, const void *right)
{
    const struct judged_claim *a = left;
    const struct judged_claim *b = right;
    int lines = order(claim_last_line(&a->claim), claim_last_line(&b->claim));
    int columns = order(a->claim.column, b->claim.column);
    return lines ? lines : columns ? columns : order(a->sequence, b->sequence);
}

static int by_kind(const struct judged_claim *a, const struct judged_claim *b)
{
    return a->rule != b->rule     ? order(a->rule, b->rule)
           : a->cause == b->cause ? 0
                                  : strcmp(a->cause ? a->cause : "", b->cause ? b->cause : "");
}

static int by_kind_and_place(const void *left, const void *right)
{
    int kinds = by_kind(left, right);
    return kinds ? kinds : by_place(left, right);
}

/* Without a cause, faults are one finding only at one place, or anywhere past the end. */
static bool is_repeat(const struct judged_claim *a, const struct judged_claim *b)
{
    return by_kind(a, b) == 0 &&
           (a->cause || a->rule == SOURCE_LINE ||
            (a->claim.line == b->claim.line && a->claim.column == b->claim.column));
}

static void report_source(struct comparison *comparison, const struct source *source,
                          struct account *account)
{
    const struct judge *judge = comparison->judge;
    struct judged_claim *claims = account->claims;
    qsort(claims, account->kept, sizeof *claims, by_place);
    struct diagnosis diagnosis = {.source = source, .claims = claims, .claim_count = account->kept};
    diagnose(&diagnosis, judge);

    struct phrase likely = diagnosis_cause(&diagnosis);
    const char *cause = judge->known_cause ? judge->known_cause(judge->context, &diagnosis) : NULL;
    uint64_t group = group_of_cause(comparison, cause);
    if (!cause && diagnosis.pattern != PATTERN_NONE) {
        cause = likely.text;
        group = report_new_group(comparison->session);
    }
    size_t count = 0;
    for (size_t i = 0; i < account->kept; i++) {
        claims[i].cause = cause ? cause : claims[i].cause;
        if (claims[i].is_faulty)
            claims[count++] = claims[i];
    }
    qsort(claims, count, sizeof *claims, by_kind_and_place);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && is_repeat(&claims[first], &claims[end]))
            end++;
        const char *own = claims[first].cause;
        report_fault(comparison, &claims[first],
                     (struct detail){.cause = own,
                                     .extent = end - first,
                                     .group = cause ? group : group_of_cause(comparison, own)});
    }
}

static bool is_missed(const struct source *source, const struct account *account)
{
    return source->problem && !source->is_optional && account->claim_count > 0;
}

static void report_missing(struct comparison *comparison, const struct sources *sources)
{
    struct session *session = comparison->session;
    const struct judge *judge = comparison->judge;
    size_t missed = 0;
    for (size_t i = 0; i < comparison->account_count; i++)
        missed += is_missed(sources->list[i], &comparison->accounts[i]);
    struct phrase cause = phrase_format("%zu of the file's sources are missing: they are in "
                                        "another folder, or their names need a prefix mapped",
                                        missed);
    struct detail detail = {0};
    if (missed > 2 && missed > session->summary.sources_read)
        detail = (struct detail){.cause = cause.text, .group = report_new_group(session)};
    for (size_t i = 0; i < comparison->account_count; i++) {
        const struct source *source = sources->list[i];
        const struct account *account = &comparison->accounts[i];
        if (!is_missed(source, account) || !report_count(session, SOURCE_MISSING, false))
            continue;
        struct blame blame = judge->blame(judge->context, &account->first, SOURCE_MISSING);
        report_write(session, blame.at, blame.where.text, &detail,
                     "%s cannot be read, so %" PRIu64 " location%s not compared: %s",
                     QUOTE(source->name), account->location_count,
                     account->location_count == 1 ? " was" : "s were", source->problem);
    }
}

void sources_compare(struct sources *sources, const struct judge *judge)
{
    struct session *session = sources->session;
    struct comparison comparison = {.session = session, .judge = judge};
    judge->state_claims(judge->context, &comparison);
    for (size_t i = 0; i < comparison.account_count; i++) {
        struct account *account = &comparison.accounts[i];
        if (!sources->list[i]->problem)
            session->summary.compared_with_sources += account->location_count;
        if (account->has_faults) {
            account->claims = memory_new(session, account->claim_count, sizeof *account->claims);
            comparison.is_second_pass = true;
        }
    }
    if (comparison.is_second_pass && !session->failure)
        judge->state_claims(judge->context, &comparison);
    report_missing(&comparison, sources);
    for (size_t i = 0; i < comparison.account_count && !session->failure; i++) {
        if (comparison.accounts[i].claims)
            report_source(&comparison, sources->list[i], &comparison.accounts[i]);
        memory_free(session, comparison.accounts[i].claims);
    }
    memory_free(session, comparison.accounts);
}
