"""--deep and --sources in reports, policy, baselines and the config file."""
import json
import os
import unittest
from xml.etree import ElementTree

from inputs import SAMPLES, UNREADABLE, od_on_lines, rules_of
from program import ROOT, ProgramTest

SOURCE = "int a;\n\nint b;\n"
# With lines 1 to 40 in it, this is a stale source: 10 of them are blank, and 20 past its end.
SHORTENED = "int a;\n\n" * 10


class DepthTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("src/a.c", SOURCE)
        self.write("right.od", od_on_lines(1, 3))
        self.write("blank.od", od_on_lines(1, 2, 3))
        self.write("src/stale.c", SHORTENED)
        self.write("stale.od", od_on_lines(*range(1, 41), name="stale.c"))

    def output(self, form, *arguments, status=0):
        return self.dbgcheck("--sources", "src", "--output", form, *arguments, status=status).out

    def sarif(self, *arguments, form="sarif", status=0):
        return json.loads(self.output(form, *arguments, status=status))["runs"][0]

    def annotations(self, *arguments, status=0):
        lines = self.output("github", *arguments, status=status).splitlines()
        return [line for line in lines if line.startswith("::")]


class SourceLine(DepthTest):
    def test_text_and_json(self):
        self.write("src/a.c", "int a;\n  /* gone */\nint b;\n")
        lines = self.output("text", "blank.od").splitlines()
        self.assertRegex(lines[0], r"^blank\.od:\d+:\d+: warning: .* \[source\.blank\]$")
        self.assertEqual(lines[1:4], ["src/a.c:2: in the source", "  2 |   /* gone */",
                                      "    |   ^^^^^^^^^^"])
        [finding] = self.report("--sources", "src", "blank.od")["files"][0]["findings"]
        self.assertEqual(finding["source"], {"path": "src/a.c", "line": 2, "column": 0})

    def test_sarif_and_annotations_land_on_it(self):
        for form, region in [("sarif", {}),
                             ("sarif-github", {"startColumn": 1, "endLine": 2, "endColumn": 2})]:
            [result] = self.sarif("blank.od", form=form)["results"]
            self.assertEqual(result["locations"][0]["physicalLocation"],
                             {"artifactLocation": {"uri": "src/a.c"},
                              "region": {"startLine": 2, **region}})
            [related] = result["relatedLocations"]
            self.assertEqual(related["physicalLocation"]["artifactLocation"]["uri"], "blank.od")
        [annotation] = self.annotations("blank.od")
        self.assertTrue(annotation.startswith(
            "::warning file=src/a.c,line=2,endLine=2,title=source.blank::blank.od, line "))

    def test_no_source_starts_a_command(self):
        self.write("::x/a.c", "int a;\n/* \x1b[2J ##[error] */\nint b;\n")
        text = self.dbgcheck("--sources", "::x", "--output", "github", "blank.od").out
        self.assertEqual(text.count("\n::"), 0)
        self.assertIn("\n\\x3a:x/a.c:2: ", text)
        self.assertIn("/* \\x1b[2J \\x23#[error] */", text)


class OneCause(DepthTest):
    def test_json_lists_each_and_the_others_say_it_once(self):
        [file] = self.report("--sources", "src", "stale.od", status=1)["files"]
        self.assertEqual({finding["rule"]: finding["extent"] for finding in file["findings"]},
                         {"source.blank": 10, "source.line": 20})
        [(group, cause)] = {(finding["group"], finding["cause"]) for finding in file["findings"]}
        self.assertGreater(group, 0)

        text = self.output("text", "stale.od", status=1)
        self.assertIn(f"\n  likely cause: {cause}\n  same cause: 10 faults [source.blank]\n", text)
        junit = ElementTree.fromstring(self.output("junit", "stale.od", status=1))
        for report in (text, junit.find(".//failure").text):
            self.assertEqual((report.count(": error: "), report.count(": warning: ")), (1, 0))
            self.assertNotIn("not shown", report)
        run = self.sarif("stale.od", status=1)
        [result] = run["results"]
        self.assertEqual(result["ruleId"], "source.line")
        self.assertEqual(run["invocations"][0]["toolExecutionNotifications"], [])
        [annotation] = self.annotations("stale.od", status=1)
        for message in (result["message"]["text"], annotation):
            self.assertIn("10 faults [source.blank]", message)
            self.assertIn(cause, message)

    def test_the_most_severe_that_policy_leaves_speaks(self):
        text = self.output("text", "--allow", "source.line", "stale.od")
        self.assertRegex(text, r"warning: .*\[source\.blank\]")
        self.assertNotIn("same cause", text)
        text = self.output("text", "--warn", "source.line", "--deny", "source.blank", "stale.od",
                           status=1)
        self.assertRegex(text, r"(?s)error: .*\[source\.blank\].*20 faults \[source\.line\]")

    def test_a_group_is_counted_past_the_cap(self):
        self.write("many.od", od_on_lines(1) + "".join(od_on_lines(1, name=f"{number}.c")
                                                       for number in range(300)))
        text = self.output("text", "many.od")
        self.assertEqual(text.count(": warning: "), 1)
        self.assertIn("same cause: 299 more faults [source.missing]", text)
        self.assertNotIn("not shown", text)


class Compared(DepthTest):
    def test_the_closing_line_and_json_count_it(self):
        self.write("lost.od", od_on_lines(1, name="lost.c"))
        self.assertRegex(self.output("text", "right.od", "lost.od").splitlines()[-1],
                         "compared 2 locations with sources; 1 source not read; "
                         "nothing compared in 1 file")
        report = self.report("--sources", "src", "right.od", "lost.od")
        self.assertEqual(report["depth"], "sources")
        self.assertEqual(report["compared"], {"code": 0, "dwarf": 0, "sources": 2,
                                              "sources_read": 1, "sources_missing": 1})
        self.assertEqual([file["compared"]["sources"] for file in report["files"]], [2, 0])
        self.assertNotIn("compared", self.report("right.od"))

    def test_nothing_to_compare_with_is_said_first(self):
        ending = self.dbgcheck("--strict", "--deep", "right.od").out
        self.assertRegex(ending, "^passed, but only in form: .*nothing was compared")
        (self.folder / "src/a.c").unlink()
        self.assertIn("passed, but no source was compared:", self.output("text", "right.od"))

    def test_and_is_trouble_in_every_report_if_debug_info_is_required(self):
        gate = ("--require-debug-info", "right.od")
        self.dbgcheck("--deep", "--write-baseline", "known.json", *gate, status=2)
        self.assertFalse((self.folder / "known.json").exists())
        self.dbgcheck("--deep", "--expect", "*.od", "right.od", status=2)
        (self.folder / "src/a.c").unlink()
        self.assertIn("--sources", json.loads(self.output("json", *gate, status=2))["error"])
        self.assertIn("<error", self.output("junit", *gate, status=2))
        self.assertFalse(self.sarif(*gate, status=2)["invocations"][0]["executionSuccessful"])
        self.assertIn("::error title=not checked", self.annotations(*gate, status=2)[-1])

    def test_unless_there_is_no_code_or_the_file_is_damaged(self):
        self.dbgcheck("--deep", "--require-debug-info", SAMPLES / "phobos/empty.luac")
        self.write("unreadable.od", UNREADABLE)
        self.dbgcheck("--deep", "--require-debug-info", "unreadable.od", status=1)

    def test_the_hint_is_given_once(self):
        for name in ("one.od", "two.od"):
            self.write(name, od_on_lines(1, name="/build/a.c"))
        result = self.dbgcheck("--sources", "src", "one.od", "two.od")
        self.assertEqual((result.out + result.err).count("--path-map '/build"), 1)


class Settings(DepthTest):
    def test_paths_count_from_the_config_file(self):
        self.write("far.od", od_on_lines(1, 2, 3, name="/build/a.c"))
        self.write("src/lib/b.c", SOURCE)
        self.write("near.od", od_on_lines(1, 2, 3, name="/lib/b.c"))
        self.write("ci/c.json", json.dumps({"version": 1, "sources": ["../src"],
                                            "path-map": ["/build=../src/.", "/lib=lib"]}))
        os.makedirs(self.folder / "x/y")
        report = self.report("--config", "../../ci/c.json", "../../far.od", "../../near.od",
                             cwd=self.folder / "x/y")
        self.assertEqual([rules_of(file) for file in report["files"]], [["source.blank"]] * 2)

    def test_a_stored_config_file_with_every_newer_setting(self):
        self.write("out/a.oe.od", od_on_lines(1, name="/build/a.c"))
        self.write("out/a.oe", "code")
        self.write("out/old/b.od", UNREADABLE)
        self.write("c.json", (ROOT / "tests/stored/version-1/config-depths.json").read_text())
        report = self.report("--config", "c.json", "out")
        self.assertEqual((report["depth"], report["compared"]["sources"]), ("sources", 1))
        self.write("c.json", '{"version": 1, "deep": true}')
        self.assertEqual(self.report("--config", "c.json", "right.od")["depth"], "deep")

    def test_a_baseline_excuses_a_shifted_finding_but_not_a_stale_source(self):
        self.output("text", "--write-baseline", "known.json", "stale.od", "blank.od")
        gate = ("--strict", "--baseline", "known.json")
        self.write("src/a.c", "int z;\n" + SOURCE)
        self.write("blank.od", od_on_lines(2, 3, 4))
        self.output("text", *gate, "stale.od", "blank.od")
        self.assertEqual(self.report(*gate, "stale.od")["stale_baseline_entries"], [])
        self.write("stale.od", od_on_lines(*range(1, 400), name="stale.c"))
        self.assertIn("grown far worse", self.output("text", *gate, "stale.od", status=1))

    def test_denying_a_rule_that_does_not_run_is_a_slip(self):
        self.assertIn("only with --sources",
                      self.dbgcheck("--deny", "source.*", "blank.od", status=2).err)
        self.dbgcheck("--allow", "source.*", "--deny", "*", "right.od")

    def test_no_report_replaces_a_source_or_an_executable(self):
        os.symlink("src/a.c", self.folder / "link")
        self.write("right", "code" * 2)
        for option in ("--report=json=src/a.c", "--report=json=link", "--write-baseline=src/a.c",
                       "--report=json=right"):
            self.assertIn("will not write over",
                          self.dbgcheck("--sources", "src", option, "right.od", status=2).err)
        self.assertEqual((self.folder / "src/a.c").read_text(), SOURCE)
        self.assertEqual((self.folder / "right").read_text(), "code" * 2)


if __name__ == "__main__":
    unittest.main()
