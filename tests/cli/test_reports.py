"""The machine reports, each read back with a real parser."""
import json
import os
import resource
import unittest
import urllib.parse
from xml.etree import ElementTree

from inputs import BROKEN, CLEAN, NOTED, ODD_NAME, ODD_NAME_ESCAPED, WARNED, sdf_with_bad_version
from program import ProgramTest


class ReportTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("a.sdf", sdf_with_bad_version())
        self.write("a.od", '#line 1 "größe.c" xyz\n4\n')
        self.write("good.od", CLEAN)
        self.write(ODD_NAME, b'#line 1 "a" \x1b{\xff%<\n4\n')


class Json(ReportTest):
    def test_places(self):
        binary, text = (file["findings"][0]
                        for file in self.report("a.sdf", "a.od", status=1)["files"])
        self.assertEqual((binary["offset"], binary["length"]), (8, 1))
        self.assertNotIn("line", binary)
        self.assertEqual((text["offset"], text["line"], text["column"]), (20, 1, 21))

    def test_odd_names(self):
        [file] = self.report(ODD_NAME, status=1)["files"]
        self.assertEqual(file["path"], ODD_NAME_ESCAPED)
        self.assertIn("\\x1b{\\xff%<", file["findings"][0]["message"])


class Sarif(ReportTest):
    def run_of(self, form, *arguments, status=1, **options):
        log = json.loads(self.dbgcheck("--output", form, *arguments, status=status, **options).out)
        self.assertEqual(log["version"], "2.1.0")
        [run] = log["runs"]
        for result in run["results"]:
            self.assertEqual(run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"],
                             result["ruleId"])
        return run

    def first_place(self, *arguments, **options):
        return self.run_of(*arguments, **options)["results"][0]["locations"][0]["physicalLocation"]

    def test_a_binary_file_has_only_a_byte_region(self):
        self.assertEqual(self.first_place("sarif", "a.sdf")["region"],
                         {"byteOffset": 8, "byteLength": 1})

    def test_github_gets_line_one_and_the_offset_in_words(self):
        result = self.run_of("sarif-github", "a.sdf")["results"][0]
        self.assertEqual(result["locations"][0]["physicalLocation"]["region"],
                         {"startLine": 1, "startColumn": 1, "endLine": 1, "endColumn": 2})
        self.assertIn("0x8", result["message"]["text"])
        self.assertEqual(result["properties"]["byteOffset"], 8)

    def test_columns_count_code_points(self):
        self.assertEqual(self.run_of("sarif", "a.od")["columnKind"], "unicodeCodePoints")
        self.assertEqual(self.first_place("sarif", "a.od")["region"],
                         {"startLine": 1, "startColumn": 19, "endLine": 1, "endColumn": 22})

    def test_odd_names(self):
        [result] = self.run_of("sarif", ODD_NAME)["results"]
        uri = result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"]
        self.assertRegex(uri, r"^[\w%.~-]+$")
        self.assertEqual(urllib.parse.unquote_to_bytes(uri), os.fsencode(ODD_NAME))
        self.assertIn("\\x1b{{\\xff", result["message"]["text"])

    def test_uris_count_from_the_repository_and_follow_links(self):
        self.write(".git/HEAD", "")
        self.write("out/x.od", BROKEN)
        os.symlink("x.od", self.folder / "out/link.od")
        for path in ("link.od", self.folder / "out/x.od"):
            place = self.first_place("sarif", path, cwd=self.folder / "out")
            self.assertEqual(place["artifactLocation"]["uri"], "out/x.od")

    def test_fingerprints_differ_within_a_file_and_survive_a_shift(self):
        def fingerprints(content):
            self.write("f.od", content)
            return [result["partialFingerprints"]["dbgcheck/v1"]
                    for result in self.run_of("sarif-github", "f.od")["results"]]
        before = fingerprints(BROKEN * 3)
        self.assertEqual(len(set(before)), 3)
        self.assertEqual(fingerprints(CLEAN + BROKEN * 3), before)

    def test_githubs_limit_on_results_spares_errors(self):
        self.write("notes.od", CLEAN + "0\n" * 25010)
        run = self.run_of("sarif-github", "--max-findings", 30000, "notes.od", "a.od")
        self.assertEqual(len(run["results"]), 25000)
        self.assertEqual(run["results"][-1]["level"], "error")
        [notice] = run["invocations"][0]["toolExecutionNotifications"]
        self.assertIn("11 more findings", notice["message"]["text"])

    def test_an_unreadable_file_is_no_successful_run(self):
        run = self.run_of("sarif", "--sarif-category", "arm", "gone.od", status=2)
        self.assertFalse(run["invocations"][0]["executionSuccessful"])
        self.assertEqual(run["automationDetails"]["id"], "arm/")


class Junit(ReportTest):
    def test_each_file_is_a_case_with_a_name_of_its_own(self):
        self.write("good.od (2)", CLEAN)
        paths = ["good.od", "good.od (2)", "good.od", ODD_NAME, "gone.od"]
        root = ElementTree.fromstring(self.dbgcheck("--output", "junit", *paths, status=2).stdout)
        cases = root.findall("testsuite/testcase")
        self.assertEqual([case.get("name") for case in cases],
                         ["good.od", "good.od (2)", "good.od (3)", ODD_NAME_ESCAPED, "gone.od"])
        self.assertEqual([[child.tag for child in case] for case in cases],
                         [[], [], [], ["failure"], ["error"]])
        self.assertEqual([root.get(key) for key in ("tests", "failures", "errors")],
                         ["5", "1", "1"])
        self.assertIn("\\x1b{\\xff%<", cases[3][0].text)

    def test_a_warning_fails_only_under_strict(self):
        self.write("w.od", WARNED)
        for options, status in [([], 0), (["--strict"], 1)]:
            xml = self.dbgcheck("--output", "junit", "w.od", *options, status=status).stdout
            self.assertEqual(len(ElementTree.fromstring(xml).findall(".//failure")), status)


class Github(ReportTest):
    def commands(self, *arguments, status=1):
        text = self.dbgcheck("--output", "github", *arguments, status=status).out
        self.assertRegex(text.splitlines()[-1], "^(passed|failed)")
        self.assertNotIn("##[", text)
        return [line for line in text.split("\n") if line.lstrip().startswith("::")]

    def test_places(self):
        [text] = self.commands("a.od")
        self.assertTrue(text.startswith("::error file=a.od,line=1,endLine=1,col=19,endColumn=21,"
                                        "title=onramp.line.trailing::"))
        self.assertTrue(self.commands("a.sdf")[0].startswith(
            "::error file=a.sdf,title=sdf.header.version::at byte 8 (0x8): "))

    def test_notes_on_request(self):
        self.write("n.od", NOTED)
        self.assertEqual(self.commands("n.od", status=0), [])
        self.assertRegex(self.commands("-v", "n.od", status=0)[0], "^::notice file=n.od,line=6")

    def test_no_name_starts_a_command(self):
        [command] = self.commands(ODD_NAME)
        properties, message = command.removeprefix("::error ").split("::", 1)
        file = dict(item.split("=", 1) for item in properties.split(","))["file"]
        self.assertEqual(urllib.parse.unquote(file), ODD_NAME_ESCAPED)
        self.assertIn("%25<", message)
        for name in (" ::warning::x.od", ":"):
            self.write(name, BROKEN)
            self.assertEqual(len(self.commands("--format", "onramp", name)), 1)


class Files(ReportTest):
    def test_text_and_files_from_one_run(self):
        result = self.dbgcheck("a.od", "--report", "json=r.json", "--report=junit=r.xml", status=1)
        self.assertEqual(result.out, self.dbgcheck("a.od", status=1).out)
        for name, form in [("r.json", "json"), ("r.xml", "junit")]:
            self.assertEqual((self.folder / name).read_text(),
                             self.dbgcheck("a.od", "--output", form, status=1).out)

    def test_a_failed_write_keeps_the_old_report(self):
        old = self.write("out/r.json", "old")
        self.dbgcheck("good.od", "--report", "json=out/r.json", status=2,
                      preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50)))
        self.assertEqual(old.read_text(), "old")
        self.assertEqual(os.listdir(old.parent), ["r.json"])

    def test_places_that_cannot_be_written(self):
        for path, reason in [("no/r.json", "No such file"), ("/dev/full", "No space left"),
                             (".", "Is a directory")]:
            result = self.dbgcheck("good.od", "--report", f"json={path}", status=2)
            self.assertIn(reason, result.err)

    def test_links_and_modes_are_kept(self):
        real = self.write("real.json", "old")
        real.chmod(0o640)
        os.symlink("real.json", self.folder / "link.json")
        self.dbgcheck("good.od", "--report", "json=link.json")
        self.assertTrue(json.loads(real.read_text())["passed"])
        self.assertEqual(real.stat().st_mode & 0o777, 0o640)

    def test_an_input_is_never_written_over(self):
        self.dbgcheck("good.od", "--report", "json=./good.od", status=2)
        self.dbgcheck("--write-baseline", "good.od", "a.od", status=2)
        self.assertEqual((self.folder / "good.od").read_text(), CLEAN)


if __name__ == "__main__":
    unittest.main()
