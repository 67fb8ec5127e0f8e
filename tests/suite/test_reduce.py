"""dbgcheck reduce, mostly on Onramp's text, with shell scripts for readers."""
import os
import signal
import subprocess
import time
import unittest

from inputs import od_on_lines, rules_of
from program import DBGCHECK, ROOT, SANITIZED, ProgramTest

LONG = od_on_lines(*range(1, 13))
BLANK = "onramp.text.blank"
LOOKUP = f"'{DBGCHECK}' lookup --format onramp \"$1\""


def shell(script):
    return ["--timeout", 100, "--", "sh", "-c", script, "reader"]


class ReduceTest(ProgramTest):
    def reduce(self, content, *arguments, **options):
        """Gives the result, whose .small is the file that was written."""
        path = self.write("in.od", content)
        result = self.dbgcheck("reduce", "in.od", "-o", "out.od", *arguments, **options)
        self.assertEqual(path.read_text(), content)
        out = self.folder / "out.od"
        self.assertEqual(out.exists(), result.returncode == 0)
        result.small = out.read_text() if out.exists() else None
        return result

    def rules(self, path, *arguments, status=1):
        return rules_of(self.report(path, *arguments, status=status)["files"][0])

    def reproduce(self, result):
        command = result.out.partition("  reproduce: ")[2]
        path = os.path.dirname(DBGCHECK) + os.pathsep + os.environ["PATH"]
        return subprocess.run(command, shell=True, cwd=self.folder, capture_output=True, text=True,
                              env={**os.environ, "PATH": path}, check=False)


class Rules(ReduceTest):
    def test_the_rule_is_kept_and_no_other_comes_in(self):
        result = self.reduce(LONG + "\n" + LONG, "--rule", BLANK)
        self.assertLess(len(result.small), 40)
        self.assertEqual(self.rules("out.od"), [BLANK])
        self.assertRegex(result.out, rf"^out.od: {len(result.small)} bytes?, from 391 bytes")
        again = self.reproduce(result)
        self.assertEqual(again.returncode, 1)
        self.assertIn(BLANK, again.stdout)

    def test_a_rule_that_needs_sources(self):
        self.write("src/a.c", "int a;\n" * 12)
        content = LONG + od_on_lines(99)
        self.assertIn("needs --sources", self.reduce(content, "--rule=source.line", status=2).err)
        result = self.reduce(content, "--rule=source.line", "--sources=src")
        self.assertLess(len(result.small), 40)
        self.assertIn("[source.line]", self.reproduce(result).stdout)

    def test_a_file_of_no_format_is_cut_by_bytes(self):
        out = self.dbgcheck("reduce", "-", "-o", "-", "--rule=input.unrecognized",
                            stdin=b"no debug info at all").out
        self.assertEqual(len(out), 1)

    def test_the_executable_goes_with_the_file(self):
        self.write("in", bytes(200))
        self.reduce(LONG + "\n" + LONG, "--rule", BLANK)
        self.assertEqual((self.folder / "in").read_bytes(), bytes(200))
        self.assertTrue((self.folder / "out").exists())
        self.reduce(LONG * 2, "--rule", "onramp.exe.short")
        self.assertEqual(self.rules("out.od", status=0), ["onramp.exe.short"])

    def test_no_input_is_written_over(self):
        self.write("in.od", "\n")
        self.write("in", "program")
        self.write("other", "mine")
        (self.folder / "link.od").symlink_to("in.od")
        for out in ("in.od", "link.od", "in", "in.od.od", "other.od", "no-suffix", "gone/a.od"):
            self.dbgcheck("reduce", "in.od", "-o", out, "--rule", BLANK, status=2)
        self.assertEqual({path.name: path.read_text() for path in self.folder.iterdir()},
                         {"in.od": "\n", "link.od": "\n", "in": "program", "other": "mine"})

    def test_what_cannot_be_done(self):
        for arguments, message in [
            ([], "either --rule or"), (["--rule", BLANK, "--", "true"], "either --rule or"),
            (["--rule", "onramp.text.blnak"], f"did you mean '{BLANK}'"),
            (["--rule", BLANK], "does not break"), (["--rule", BLANK, "--lookups"], "for a reader"),
            (["--", "true"], "rightly accepts"), (["--", "./gone"], "cannot run"),
            (["--query", "x", "--", "true"], "not an address"),
        ]:
            self.assertIn(message, self.reduce(LONG, *arguments, status=2).err)
        self.assertEqual(os.listdir(self.folder), ["in.od"])


class Formats(ReduceTest):
    FAULTS = {"sdf": "sdf.state.replay", "phobos": "phobos.columns.count",
              "parrot": "parrot.map.order", "coil": "coil.line.file",
              "onramp": "onramp.line.range"}

    def test_a_large_file_with_one_fault_becomes_readable(self):
        for name, rule in self.FAULTS.items():
            with self.subTest(rule):
                self.dbgcheck("generate", "--format", name, "--seed", 3, "--break", rule,
                              "--size", "64K" if SANITIZED else "1M", "-o", "large")
                self.assertGreater((self.folder / "large").stat().st_size, 16384)
                self.dbgcheck("reduce", "large", "-o", "small", "--rule", rule)
                self.assertLessEqual((self.folder / "small").stat().st_size, 1024)
                [report] = self.report("small", "--format", name, status=1)["files"]
                self.assertTrue(report["complete"])
                self.assertEqual({finding["rule"] for finding in report["findings"]
                                  if finding["severity"] == "error"}, {rule})

    def test_a_deep_rule_needs_no_option_and_takes_the_executable_along(self):
        rule = "onramp.exe.instruction"
        [path] = (ROOT / "tests/truth/onramp/split-instruction").glob("*.od")
        result = self.dbgcheck("reduce", path, "-o", "out.od", "--rule", rule)
        self.assertLess((self.folder / "out.od").stat().st_size, path.stat().st_size)
        self.assertIn(f"[{rule}]", self.reproduce(result).stdout)


class Readers(ReduceTest):
    def test_a_wrongly_accepted_file_stays_invalid_by_its_rule(self):
        result = self.reduce("\n" + LONG + "-4\n", *shell('rm "$1"'))
        self.assertIn(BLANK, self.rules("out.od"))
        self.assertLess(len(result.small), 40)
        self.assertIn("accepted, but it is invalid", result.out)

    def test_a_wrongly_rejected_file_stays_valid_and_rejected_for_its_reason(self):
        result = self.reduce(LONG, *shell('grep -q "line 7" "$1" && echo seven >&2; exit 1'))
        self.assertIn("line 7", result.small)
        self.assertLess(len(result.small), 40)
        self.dbgcheck("--strict", "out.od")

    def test_a_crash_stays_that_crash(self):
        script = 'grep -q "line 7" "$1" && kill -SEGV $$; kill -ABRT $$'
        result = self.reduce(LONG, "--lookups", *shell(script))
        self.assertIn("line 7", result.small)
        self.assertLess(len(result.small), 40)
        self.assertIn("reproduce: sh", result.out)

    def test_a_sanitizer_report_stays_that_report(self):
        script = ('grep -q "line 7" "$1" && at=7 || at=9; '
                  'echo "r.c:$at:1: runtime error: index $(wc -c < "$1") out of bounds" >&2')
        result = self.reduce(LONG, *shell(script))
        self.assertIn("line 7", result.small)
        self.assertLess(len(result.small), 40)

    def test_a_wrong_answer_comes_with_one_query(self):
        result = self.reduce(od_on_lines(6, 7, 8), "--lookups", *shell(LOOKUP + r"| tr 7 1"))
        self.assertLess(len(result.small), 40)
        self.assertRegex(result.out, r"reproduce: printf '%s\\n' \d+ \| sh")
        answer = self.reproduce(result).stdout.rstrip("\n").replace("\t", r"\t")
        self.assertIn(f"answered: {answer}\n", result.out)

    def test_queries_that_are_needed_together_are_kept(self):
        script = 'grep -x -e 1 -e 3 | grep -c . | grep -q 2 && exit 3; exit 1'
        self.assertIn("' 1 3 | sh", self.reduce("#line 1\n4\n", "--lookups", *shell(script)).out)

    def test_a_query_of_the_users(self):
        reader = shell(LOOKUP + "| sed s/^0x/0X/")
        self.reduce("4\n", "--lookups", *reader, status=2)
        self.assertIn("' 0x2 | sh", self.reduce("4\n", "--query=0x2", *reader).out)

    def test_the_time_limit_keeps_the_smallest_so_far(self):
        script = "[ -e ran ] && exec sleep 600; touch ran; exit 1"
        result = self.reduce(LONG, "--time-limit", 0.9, *shell(script))
        self.assertEqual(result.small, LONG)
        self.assertIn("out of time", result.out)

    def test_an_interruption_keeps_the_smallest_so_far(self):
        self.write("in.od", LONG)
        script = "echo >> runs; [ $(wc -l < runs) -gt 2 ] && touch waits && exec sleep 600; exit 1"
        command = [DBGCHECK, "reduce", "in.od", "-o", "out.od", *map(str, shell(script))]
        with subprocess.Popen(command, cwd=self.folder, env={**os.environ, "TMPDIR": self.folder},
                              stdout=subprocess.PIPE, text=True) as process:
            while not (self.folder / "waits").exists() and process.poll() is None:
                time.sleep(0.01)
            process.terminate()
            self.assertIn("interrupted", process.stdout.read())
        self.assertEqual(process.returncode, -signal.SIGTERM)
        self.assertLess(len((self.folder / "out.od").read_text()), len(LONG))
        self.assertEqual(sorted(os.listdir(self.folder)), ["in.od", "out.od", "runs", "waits"])

    def test_progress_shows_on_a_terminal(self):
        self.write("in.od", LONG + "\n")
        self.assertIn("/196 bytes left",
                      self.on_terminal("reduce", "in.od", "-o", "out.od", "--rule", BLANK))


if __name__ == "__main__":
    unittest.main()
