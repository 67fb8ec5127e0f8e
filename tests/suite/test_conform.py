"""The runner, on a corpus of four cases, with shell scripts for readers."""
import json
import os
import pty
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path
from xml.etree import ElementTree

from inputs import od_on_lines
from program import DBGCHECK, ROOT, ProgramTest

CASES = [
    {"file": "valid/good.od", "verdict": "valid", "rules": [], "basis": "spec", "group": "clean",
     "description": "Good.", "tags": ["text", "lf"],
     "lookups": ["0\ta.c\t1\t-\t-", "0x4\t-\t-\t-\t-"]},
    {"file": "valid/odd.od", "verdict": "valid", "rules": ["onramp.text.crlf"],
     "basis": "decision", "group": "text", "tags": ["text", "crlf"],
     "lookups": ["1\ta.c\t1\t-\t-"]},
    {"file": "invalid/blank.od", "verdict": "invalid", "rules": ["onramp.text.blank"],
     "basis": "spec", "group": "text"},
    {"file": "invalid/count.od", "verdict": "invalid", "rules": ["onramp.count.syntax"],
     "basis": "container", "group": "count"},
]
CONTENTS = ['#line 1 "a.c"\n4\n', '#line 1 "a.c"\r\n4\r\n', "\n", "-4\n"]
RIGHT = 'case "$1" in */valid/*) ;; *) exit 1;; esac'
LOOKUP = [DBGCHECK, "lookup", "--format", "onramp"]


def shell(script):
    return ["sh", "-c", script, "reader"]


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] not in "ZX"
    except OSError:
        return False


class ConformTest(ProgramTest):
    def setUp(self):
        super().setUp()
        for case, content in zip(CASES, CONTENTS):
            self.write("cases/" + case["file"], content)
        self.write_manifest(CASES)

    def write_manifest(self, cases, **more):
        self.write("cases/manifest.json", json.dumps({"cases": cases, **more}, indent=0))

    def conform(self, command, *arguments, **options):
        return self.dbgcheck("conform", "--format", "onramp", "--corpus", "cases", *arguments,
                             "--", *command, **options)

    def json(self, command, *arguments, **options):
        return json.loads(self.conform(command, "--output", "json", *arguments, **options).out)

    def outcomes(self, command, *arguments, **options):
        return [case["outcome"] for case in self.json(command, *arguments, **options)["cases"]]

    def wait_until(self, condition):
        deadline = time.monotonic() + 60
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)

    def pids(self):
        path = self.folder / "pids"
        return path.read_text().split() if path.exists() else []

    def assert_processes_end(self):
        self.assertTrue(self.pids())
        self.wait_until(lambda: not any(map(is_running, self.pids())))


class Outcomes(ConformTest):
    def test_true_accepts_what_is_invalid(self):
        out = self.conform(["true"], status=1).out
        self.assertIn("invalid/blank.od: accepted, but it is invalid [onramp.text.blank]\n", out)
        self.assertRegex(out, r"\nclean +1/1 +-\ncount +0/1 +-\ntext +0/1 +1/1\nall +1/3 +1/1\n")
        self.assertIn("failed: 2 of 4 cases", out)

    def test_false_rejects_what_is_valid(self):
        cases = self.json(["false"], status=1)["cases"]
        self.assertEqual([(case["outcome"], case["passed"]) for case in cases],
                         [("rejected", False)] * 2 + [("rejected", True)] * 2)

    def test_a_crash_is_never_a_rejection(self):
        for script, detail in [("kill -SEGV $$", "signal 11"), ("exit 2", "status 2"),
                               ("kill -PIPE $$", "signal 13"), ("kill -XFSZ $$", "signal 25")]:
            for mode in ([], ["--non-validating"]):
                for case in self.json(shell(script), *mode, status=1)["cases"]:
                    self.assertEqual((case["outcome"], case["passed"]), ("crash", False))
                    self.assertIn(detail, case["detail"])

    def test_a_sanitizer_is_told_not_to_exit_with_1(self):
        self.conform(shell('echo "$ASAN_OPTIONS $UBSAN_OPTIONS" > options'), "--only", "good",
                     env={"PATH": os.environ["PATH"], "UBSAN_OPTIONS": "mine=1"})
        self.assertEqual((self.folder / "options").read_text(),
                         "exitcode=99:halt_on_error=1: exitcode=99:halt_on_error=1:mine=1\n")

    def test_a_sanitizer_report_is_a_crash_whatever_the_status(self):
        reports = ["reader.c:7:12: runtime error: signed integer overflow",
                   "(/bin/reader+0x2f1a): runtime error: load of misaligned address",
                   "ubsan: shift-out-of-bounds",
                   "==71==ERROR: AddressSanitizer: heap-buffer-overflow on address 0x6020",
                   "==71==ERROR: LeakSanitizer: detected memory leaks",
                   "==71==WARNING: MemorySanitizer: use-of-uninitialized-value",
                   "WARNING: ThreadSanitizer: data race (pid=71)"]
        scripts = [(f"echo '{report}' >&2", report) for report in reports]
        scripts += [(f"echo '{reports[0]}'; exit 1", reports[0]),
                    (f"seq 50000 >&2; printf '%2030s{reports[3]}' . >&2", reports[3])]
        for script, report in scripts:
            with self.subTest(script):
                cases = self.json(shell(script), "--non-validating", status=1)["cases"]
                self.assertEqual({case["outcome"] for case in cases}, {"crash"})
                self.assertIn(report, cases[0]["detail"])

    def test_a_reader_may_speak_of_errors_and_sanitizers(self):
        for words in ("reader.lua:12: runtime error: bad magic", "built with AddressSanitizer: yes",
                      "==71==WARNING: AddressSanitizer failed to allocate 0xffffffff bytes"):
            self.conform(shell(f"echo '{words}' >&2"), "--non-validating")

    def test_a_hang_ends_the_whole_process_group(self):
        reader = shell("trap '' TERM; sleep 600 & echo $$ $! >> pids; wait")
        report = self.json(reader, "--timeout", "0.5", "-j", 4, status=1)
        self.assertEqual(report["outcomes"]["hang"], 4)
        self.assertEqual(report["score"]["spec"], {"passed": 0, "total": 3})
        self.assert_processes_end()

    def test_answers_must_be_exact(self):
        self.conform(LOOKUP, "--lookups")
        lookup = f"'{DBGCHECK}' lookup \"$1\""
        for change, shown in [("| sed s/a.c/b.c/", r"answered: 0\tb.c\t1"),
                              ("| head -n 1", "answered: (the end of the output)"),
                              ("; echo more", "answered: more"),
                              (r"| tr a '\001'", "raw bytes"),
                              ("| head -c -1", "(with no newline)")]:
            reader = shell(lookup + change)
            [case] = self.json(reader, "--lookups", "--only", "good", status=1)["cases"]
            self.assertEqual(case["outcome"], "wrong-answer")
            self.assertIn(shown, case["detail"])
        self.conform(shell(lookup + "; echo more"), "--only", "good")

    def test_a_difference_far_into_a_line_is_shown(self):
        self.write_manifest([{**CASES[0], "lookups": ["0" * 300 + "\tright"]}])
        out = self.conform(shell(r"printf '%0300d\twrong\n' 0"), "--lookups", status=1).out
        self.assertRegex(out, r"expected: \.\.\.0+\\tright\n  answered: \.\.\.0+\\twrong\n")

    def test_a_reader_that_does_not_validate_must_still_read(self):
        self.conform(["true"], "--non-validating")
        self.conform(["false"], "--non-validating", status=1)
        self.conform(["true"], "--non-validating", "--lookups", status=1)

    def test_what_a_reader_prints_stays_text(self):
        reader = shell(r"printf '::error::\033[2J\377<&\n' >&2; exit 3")
        out = self.conform(reader, "--report", "junit=j.xml", "--report", "json=j.json",
                           status=1).out
        self.assertIn("\n  stderr: ::error::\\x1b[2J\\xff<&\n", out)
        self.assertFalse(json.loads((self.folder / "j.json").read_bytes())["passed"])
        errors = ElementTree.parse(self.folder / "j.xml").findall(".//error")
        self.assertEqual(len(errors), 4)
        self.assertIn("\\xff<&", errors[0].text)


class Processes(ConformTest):
    def test_where_the_path_goes(self):
        path = str((self.folder / "cases/valid/good.od").resolve())
        for given, expected in [(["a b"], ["a b", path]), (["{}", "x{}"], [path, "x{}"]),
                                (["--in={}", "z"], ["--in=" + path, "z"])]:
            self.conform(shell('printf "%s\\n" "$@" > words') + given, "--only", "good")
            self.assertEqual((self.folder / "words").read_text().splitlines(), expected)

    def test_a_command_that_cannot_start(self):
        self.write("not-executable", "")
        for command in ["no-such-reader", "./not-executable", "true -x"]:
            result = self.conform([command], status=2)
            self.assertIn("cannot run " + command, result.err)
            self.assertEqual(result.out, "")

    def test_jobs_run_at_once_and_are_reported_in_order(self):
        meet = "echo $$ >> pids; until [ $(wc -l < pids) = 4 ]; do sleep 0.02; done; "
        report = self.json(shell(meet + RIGHT), "--jobs", 4, "--timeout", 60)
        self.assertEqual([case["file"] for case in report["cases"]], [c["file"] for c in CASES])

    def test_stdin_is_empty_without_lookups(self):
        self.conform(shell('[ -z "$(cat)" ] || exit 2; ' + RIGHT), stdin=b"not for the reader")

    def test_many_queries_block_nobody(self):
        lookups = [f"{address}\t-\t-\t-\t-" for address in range(4, 60000)]
        self.write_manifest([{**CASES[0], "lookups": lookups}])
        self.conform(LOOKUP, "--lookups", "--timeout", 100)
        self.assertEqual(self.outcomes(["true"], "--lookups", status=1), ["wrong-answer"])
        self.assertEqual(self.outcomes(shell("exec sleep 600"), "--lookups", "--timeout", "0.1",
                                       status=1), ["hang"])

    def test_floods_of_output(self):
        self.conform(shell("head -c 9M /dev/zero; head -c 9M /dev/zero >&2; " + RIGHT),
                     "--timeout", 100)
        result = self.conform(shell("yes >&2 & yes"), "--timeout", "0.2", "--lookups", status=1)
        self.assertIn("4 hang", result.out)
        self.assertLess(len(result.out), 4000)

    def test_a_grandchild_that_holds_the_pipes_is_ended(self):
        self.conform(shell("sleep 600 & echo $! >> pids; " + RIGHT), "--timeout", 500)
        self.assert_processes_end()

    def test_a_damaged_case_is_put_back(self):
        for script in ('echo >> "$1"; ', 'rm "$1"; '):
            self.assertIn("putting it back", self.conform(shell(script + RIGHT)).err)
            for case, content in zip(CASES, CONTENTS):
                self.assertEqual((self.folder / "cases" / case["file"]).read_bytes(),
                                 content.encode())

    def test_an_interruption_leaves_nothing_behind(self):
        scratch = self.folder / "scratch"
        scratch.mkdir()
        for number in (signal.SIGINT, signal.SIGTERM):
            self.write("pids", "")
            command = [DBGCHECK, "conform", "--format=onramp", "--random=4", "--only=random*",
                       "--timeout=500", "-j2", "--report=json=scratch/report",
                       *shell("sleep 600 & echo $$ $! >> pids; wait")]
            with subprocess.Popen(command, cwd=self.folder, env={**os.environ, "TMPDIR": scratch},
                                  preexec_fn=lambda: signal.signal(2, signal.SIG_DFL)) as runner:
                self.wait_until(lambda: len(self.pids()) == 4)
                self.assertTrue(os.listdir(scratch))
                runner.send_signal(number)
            self.assertEqual(runner.returncode, -number)
            self.assert_processes_end()
            self.assertEqual(os.listdir(scratch), [])

    def test_progress_shows_only_on_a_terminal(self):
        self.assertEqual(self.conform(shell(RIGHT)).err, "")
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        subprocess.run([DBGCHECK, "conform", "--format=onramp", "--corpus=cases", *shell(RIGHT)],
                       cwd=self.folder, stdout=subprocess.DEVNULL, stderr=theirs, check=True,
                       env={**os.environ, "TERM": "xterm"})
        self.assertIn(b"\r0/4 cases", os.read(ours, 4096))


class Cases(ConformTest):
    def test_selection(self):
        for arguments, expected in [
            (["--only", "invalid/*"], "blank count"), (["--only", "odd.od"], "odd"),
            (["--only", "onramp.text.*"], "odd blank"), (["--only", "clean"], "good"),
            (["--only", "good", "--only", "c*t"], "good count"), (["--skip", "text"], "good count"),
            (["--spec-only"], "good blank count"), (["--tag", "text"], "good odd"),
            (["--tag", "text", "--tag", "cr*"], "odd"), (["--tag", "container"], "count"),
            (["--skip-tag", "lf", "--skip-tag", "container"], "odd blank"),
        ]:
            report = self.json(shell(RIGHT), *arguments)
            self.assertEqual([Path(case["file"]).stem for case in report["cases"]],
                             expected.split())
            self.assertEqual(report["left_out"], 4 - len(expected.split()))

    def test_a_run_of_nothing_does_not_pass(self):
        self.conform(["true"], "--only", "good", "--only", "godo", status=2)
        self.conform(["true"], "--skip", "*", status=2)
        self.assertIn("no case's tag", self.conform(["true"], "--tag", "elf", status=2).err)
        self.write_manifest([])
        self.conform(["true"], status=2)

    def test_a_bad_corpus(self):
        for cases, more, message in [
            ([CASES[0], {"file": "x", "verdict": "fine"}], {}, "manifest.json:19: \"verdict\""),
            ([{**CASES[0], "lookups": [1]}], {}, "arrays of strings"),
            ([{**CASES[0], "file": "gone.od"}], {}, "gone.od"),
            (CASES, {"version": 2}, "use a newer dbgcheck"),
            (CASES, {"format": "sdf"}, "these are sdf cases"),
        ]:
            self.write_manifest(cases, **more)
            self.assertIn(message, self.conform(["true"], status=2).err)
        self.assertIn("found neither", self.conform(["true"], "--corpus", ".", status=2).err)

    def test_missing_lookups_are_not_passed_in_silence(self):
        self.write_manifest([{"file": "valid/good.od", "verdict": "valid"}])
        self.assertIn("no \"lookups\" for 1 valid case", self.conform(["true"], "--lookups").err)

    def test_an_installed_program_uses_only_its_own_prefix(self):
        (self.folder / "prefix/bin").mkdir(parents=True)
        program = shutil.copy(DBGCHECK, self.folder / "prefix/bin")
        (self.folder / "link").symlink_to(program)
        arguments = ["conform", "--format", "onramp", "--only", "shape-typical", "true"]
        self.dbgcheck(*arguments)
        self.assertIn("--corpus", self.dbgcheck(*arguments, executable=program, status=2).err)
        shutil.copytree(ROOT / "corpus/onramp", self.folder / "prefix/share/dbgcheck/corpus/onramp")
        self.dbgcheck(*arguments, executable=self.folder / "link")

    def test_random_failures_are_saved_and_can_be_reproduced(self):
        arguments = ["--random", 12, "--seed", 5, "--only", "random*", "--lookups"]
        self.conform(LOOKUP, *arguments)
        self.assertEqual(os.listdir(self.folder), ["cases"])
        reader = shell("echo \"it's\" \"$1\" > ran")
        cases = self.json(reader, *arguments, "--no-reduce", "--save", "my failures",
                          status=1)["cases"]
        self.assertEqual(len({case["file"] for case in cases}), 12)
        self.assertEqual({case["outcome"] for case in cases}, {"accepted", "wrong-answer"})
        for case in cases:
            self.dbgcheck(*case["made_by"].split()[1:])
            self.assertEqual((self.folder / Path(case["file"]).name).read_bytes(),
                             (self.folder / case["saved_as"]).read_bytes())
            again = subprocess.run(case["reproduce"], shell=True, cwd=self.folder, check=False,
                                   capture_output=True)
            self.assertEqual(again.returncode, case["outcome"] == "wrong-answer")
            self.assertEqual((self.folder / "ran").read_text(), f"it's {case['saved_as']}\n")

    def test_a_random_case_is_the_first_of_its_own_seed(self):
        last = self.json(LOOKUP, "--random", 5)["cases"][-1]
        seed = Path(last["file"]).stem.removeprefix("random-")
        self.assertEqual(self.json(LOOKUP, "--random", 1, "--seed", seed)["cases"][-1], last)


class Score(ConformTest):
    def test_valid_and_invalid_cases_are_scored_apart(self):
        out = self.conform(["false"], status=1).out
        self.assertIn("\nvalid cases: 0 of 2 accepted\n  by basis: decision=0/1, spec=0/1\n"
                      "  by tag: crlf=0/1, lf=0/1, text=0/2\ninvalid cases: 2 of 2 rejected\n"
                      "the reader rejects all valid cases", out)
        self.assertTrue(self.json(["false"], status=1)["rejects_nearly_all"])
        report = self.json(shell("grep -q '\r' \"$1\""), status=1)
        self.assertEqual(report["verdicts"], {"valid": {"passed": 1, "total": 2},
                                              "invalid": {"passed": 2, "total": 2}})
        self.assertEqual(report["tags"]["crlf"]["valid"], {"passed": 1, "total": 1})
        self.assertFalse(report["rejects_nearly_all"])

    def test_failures_are_grouped_by_cause_with_the_smallest_first(self):
        script = ('case "$1" in *count*) kill -SEGV $$;; esac; '
                  'echo "$1: bad \'${1##*/}\' at $(wc -c < "$1")" >&2; exit 3')
        causes = self.json(shell(script), status=1)["causes"]
        self.assertEqual([(cause["cause"], cause["cases"]) for cause in causes], [
            ("status 3: FILE: bad '...' at N",
             ["invalid/blank.od", "valid/good.od", "valid/odd.od"]),
            ("signal 11", ["invalid/count.od"])])
        self.assertEqual(self.conform(shell(script), status=1).out.count("reproduce:"), 2)
        self.assertEqual(self.conform(shell(script), "-v", status=1).out.count("reproduce:"), 4)

    def test_wrong_answers_are_told_apart(self):
        for answers, cause in [("0 a.c 1 - -\n0x4 a.c 1 - -", "a row ended too late"),
                               ("0 a.c 2 - -", "only the line"), ("0 b.c 2 - -", "several fields"),
                               ("0 - - - -", "no answer where"), ("0 a.c 1 -", "five fields"),
                               ("0 a.c 1 - -\n4 - - - -", "query is not repeated")]:
            self.write("answers", answers.replace(" ", "\t") + "\n")
            report = self.json(shell("cat answers"), "--lookups", "--only", "good", status=1)
            self.assertIn(cause, report["causes"][0]["cause"])

    def test_many_causes_fit_a_screen(self):
        out = self.dbgcheck("conform", "--format=sdf", "--no-reduce", "true", status=1).out
        self.assertLess(out.partition("\n\n")[0].count("\n"), 40)

    def test_a_failed_valid_case_can_be_reproduced_with_its_queries(self):
        many = [f"{address}\t-\t-\t-\t-" for address in range(4, 99)]
        self.write_manifest([CASES[0], {**CASES[1], "lookups": many}])
        for case in self.json(shell("cat > asked"), "--lookups", status=1)["cases"]:
            subprocess.run(case["reproduce"], shell=True, cwd=self.folder, capture_output=True)
            self.assertEqual((self.folder / "asked").read_text().split(), case["queries"])
            self.assertIn(case["queries"][-1], ("0x4", "98"))
            self.assertLess(len(case["reproduce"]), 400)


class Mutants(ConformTest):
    MUTANTS = ("--only", "mutant-*", "--mutants")

    def test_they_follow_from_the_seed_and_can_be_made_again(self):
        arguments = [*self.MUTANTS, 8, "--lookups", "--no-reduce"]
        cases = self.json(["true"], *arguments, status=1)["cases"]
        self.assertEqual(self.json(["true"], *arguments, status=1)["cases"], cases)
        self.assertEqual({case["outcome"] for case in cases}, {"accepted", "wrong-answer"})
        for case in cases:
            self.dbgcheck(*case["made_by"].split()[1:])
            self.assertEqual((self.folder / Path(case["file"]).name).read_bytes(),
                             (self.folder / case["saved_as"]).read_bytes())
        seed = Path(cases[-1]["file"]).stem.removeprefix("mutant-")
        self.assertEqual(self.json(["true"], *self.MUTANTS, 1, "--lookups", "--no-reduce",
                                   "--seed", seed, status=1)["cases"], cases[-1:])

    def test_none_that_may_rest_on_a_decision_is_a_spec_case(self):
        decided = {rule["id"] for rule in self.report("rules")["rules"]
                   if rule["basis"] == "decision"}
        cases = self.json(shell("exit 2"), *self.MUTANTS, 60, "--spec-only", "--no-reduce",
                          status=1)["cases"]
        self.assertLess(len(cases), 60)
        for case in cases:
            self.assertNotIn("odd.od", case["made_by"])
            self.assertFalse(case["verdict"] == "valid" and decided & set(case["rules"]), case)


class Reducing(ConformTest):
    READER = shell('! grep -q "line 7 " "$1"')

    def setUp(self):
        super().setUp()
        for name, end in (("large", 80), ("larger", 90), ("small", 9)):
            self.write(f"cases/valid/{name}.od", od_on_lines(*range(1, end)))

    def reduced(self, names, *arguments, status=1):
        self.write_manifest([{"file": f"valid/{name}.od", "verdict": "valid"} for name in names])
        return [case.get("reduced") for case in
                self.json(self.READER, "--reduce-time=100", *arguments, status=status)["cases"]]

    def test_the_smallest_case_of_a_cause_is_reduced_if_it_is_large(self):
        self.assertEqual(self.reduced(["large", "small"]), [None, None])
        larger, large = self.reduced(["larger", "large"])
        self.assertIsNone(larger)
        self.assertLess(large["size"], 60)
        self.assertEqual((self.folder / large["saved_as"]).stat().st_size, large["size"])
        self.assertEqual(subprocess.call(large["reproduce"], shell=True, cwd=self.folder), 1)

    def test_nothing_is_reduced_unless_it_is_wanted_and_new(self):
        self.assertEqual(self.reduced(["large"], "--no-reduce"), [None])
        for option in ("--write-known-failures", "--known-failures"):
            self.assertEqual(self.reduced(["large"], option, "known.json", status=0), [None])

    def test_a_case_that_was_made_is_reduced(self):
        self.write_manifest([{"file": "valid/small.od", "verdict": "valid"}])
        for kind in ("random", "mutant"):
            [case] = self.json(shell("exit 2"), "--random=1", "--mutants=1", f"--only={kind}-*",
                               "--reduce-time=100", status=1)["cases"]
            self.assertLess(case["reduced"]["size"], case["size"])


class KnownFailures(ConformTest):
    KNOWN = ("--known-failures", "known.json")

    def known(self):
        return json.loads((self.folder / "known.json").read_bytes())

    def setUp(self):
        super().setUp()
        self.conform(["true"], "--write-known-failures", "known.json")

    def test_they_pass_and_new_ones_fail(self):
        self.assertEqual(self.known(), {"version": 1, "format": "onramp", "failures": {
            "invalid/blank.od": "accepted", "invalid/count.od": "accepted"}})
        out = self.conform(["true"], *self.KNOWN, "--report", "junit=j.xml").out
        self.assertIn("2 known failures, 0 new", out)
        self.assertNotIn("blank.od", out)
        self.assertEqual(ElementTree.parse(self.folder / "j.xml").getroot().get("skipped"), "2")
        self.assertIn("blank.od: known failure", self.conform(["true"], *self.KNOWN, "-v").out)
        self.conform(["true"], *self.KNOWN, "--lookups", status=1)

    def test_a_failure_that_gets_worse_is_new(self):
        out = self.conform(shell(RIGHT.replace("exit 1", "exit 9")), *self.KNOWN, status=1).out
        self.assertIn("invalid/blank.od now fails in another way", out)

    def test_stale_entries(self):
        self.assertNotIn("stale", self.conform(["true"], *self.KNOWN, "--only", "good").out)
        self.write_manifest(CASES[:3])
        self.assertEqual(self.json(shell(RIGHT), *self.KNOWN)["stale_known_failures"], [
            {"file": "invalid/count.od", "reason": "is no longer a case"},
            {"file": "invalid/blank.od", "reason": "now passes"}])

    def test_an_update_keeps_what_was_not_tried(self):
        update = [*self.KNOWN, "--write-known-failures", "known.json"]
        self.conform(["true"], *update, "--lookups", "--only", "good")
        self.conform(shell(RIGHT), *update, "--skip", "count")
        self.assertEqual(self.known()["failures"],
                         {"valid/good.od": "wrong-answer", "invalid/count.od": "accepted"})

    def test_bad_files(self):
        self.conform(["true"], *self.KNOWN, "--report", "json=known.json", status=2)
        self.conform(["true"], "--write-known-failures", "missing/known.json", status=2)
        for text, message in [
            ('{"version": 2}', "use a newer dbgcheck"),
            ('{"version": 1, "format": "sdf", "failures": {}}', "on sdf cases"),
            ('{"version": 1, "format": "onramp", "failures": {\n"a": "bad"}}', "known.json:2:"),
            ("{", "not valid JSON"),
        ]:
            self.write("known.json", text)
            self.assertIn(message, self.conform(["true"], *self.KNOWN, status=2).err)


if __name__ == "__main__":
    unittest.main()
