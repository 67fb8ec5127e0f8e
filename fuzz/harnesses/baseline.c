/* Baselines. The input is read as one, and is also checked as a file to write one for. */
#include "cli/policy/baseline_file.h"
#include "cli/reports/text_ending.h"
#include "fuzz/harnesses/harness.h"
#include "fuzz/oracle/oracle.h"
#include "fuzz/oracle/require.h"

static void read_as_baseline(struct dbgcheck_text text)
{
    struct baseline baseline;
    if (baseline_parse(&baseline, "baseline.json", text)) {
        struct outcome outcome = {.stale_entries =
                                      baseline_stale_entries(&baseline, DBGCHECK_DEPTH_SOURCES)};
        struct capture report;
        text_print_stale_entries(capture_begin(&report), &outcome);
        const char *line = capture_end(&report);
        for (size_t i = 0; i < json_array_size(outcome.stale_entries); i++) {
            size_t length = strcspn(line, "\n");
            require_printable("a stale entry", line, length);
            line += length + (line[length] == '\n');
        }
        REQUIRE(!*line, "a stale entry takes more than one line");
        free(report.text);
        json_decref(outcome.stale_entries);
    }
    baseline_free(&baseline);
}

static void require_covered(void *use, const struct dbgcheck_finding *finding)
{
    REQUIRE(baseline_use_excuse(use, finding) == EXCUSE_GIVEN,
            "%s is not covered by the baseline written for it", finding->rule->id);
}

static void check_against(struct baseline *baseline, struct dbgcheck_text file)
{
    struct baseline_use use;
    baseline_use_begin(&use, baseline, "file");
    struct dbgcheck_options options = {.size = sizeof options,
                                       .max_decompressed = ORACLE_MAX_DECOMPRESSED,
                                       .findings_per_rule = 1,
                                       .on_finding = require_covered,
                                       .context = &use};
    struct dbgcheck_result *result;
    dbgcheck_check(file.data, file.size, &options, &result);
    dbgcheck_free(result);
    baseline_use_end(&use, baseline, true);
}

static void require_round_trip(struct dbgcheck_text file)
{
    struct baseline baseline;
    struct capture written;
    baseline_start_recording(&baseline);
    check_against(&baseline, file);
    baseline_write(&baseline, "baseline.json", capture_begin(&written));
    baseline_free(&baseline);

    REQUIRE(baseline_parse(&baseline, "baseline.json", text_of_string(capture_end(&written))),
            "a baseline that was just written cannot be read");
    check_against(&baseline, file);
    json_t *stale = baseline_stale_entries(&baseline, DBGCHECK_DEPTH_SOURCES);
    REQUIRE(json_array_size(stale) == 0, "a baseline that was just written has stale entries");
    json_decref(stale);
    baseline_free(&baseline);
    free(written.text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    uint8_t *copy = exact_copy(data, size);
    read_as_baseline((struct dbgcheck_text){copy, size});
    require_round_trip((struct dbgcheck_text){copy, size});
    free(copy);
    return 0;
}
