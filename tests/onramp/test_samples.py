"""Real emitters' files through the command line, as they are and as editors save them."""
import unittest

from program import ROOT, ProgramTest

SAMPLES = ROOT / "tests/samples/onramp"


class Samples(ProgramTest):
    def findings(self, *arguments, status):
        found = self.report("--strict", *arguments, status=status)["files"][0]["findings"]
        return {finding["rule"].removeprefix("onramp."): finding for finding in found}

    def test_lookups_equal_those_of_upstreams_reader(self):
        tables = sorted(SAMPLES.glob("*.lookup.tsv"))
        self.assertGreater(len(tables), 10)
        for table in tables:
            with self.subTest(table.name):
                path = SAMPLES / table.name.replace(".lookup.tsv", ".od")
                self.assert_answers(table, path)

    def test_the_example_of_the_manual_means_what_it_says(self):
        example = (ROOT / "docs/formats/onramp.md").read_text().split("```\n")[1]
        path = self.write("hello.oe.od", example.encode())
        self.write("hello.oe", bytes(26))
        self.assertEqual(self.findings(path, status=0), {})
        self.assert_answers(self.write("answers.tsv", b"11\thello.c\t3\t-\tmain\n"
                                                      b"12\thello.c\t4\t-\tmain\n"
                                                      b"25\thello.c\t-\t-\tgreeting\n"), path)

    def test_linker_output_covers_its_executable(self):
        for name in ("tiny.oe.od", "greet-posix.od", "greet-batch.bat.od"):
            with self.subTest(name):
                self.assertEqual(self.findings(SAMPLES / name, status=0), {})

    def test_an_extension_in_capitals_still_finds_the_executable(self):
        self.write("TINY.OE", bytes(100))
        path = self.write("TINY.OE.OD", (SAMPLES / "tiny.oe.od").read_bytes())
        self.assertEqual(list(self.findings(path, status=1)), ["exe.short"])

    def test_another_executable_can_be_named(self):
        found = self.findings("--executable", SAMPLES / "greet-posix", SAMPLES / "tiny.oe.od",
                              status=1)
        self.assertIn("28 of the executable's 112 bytes after its wrapper",
                      found["exe.short"]["message"])

    def test_both_bugs_of_the_hex_tool_are_named(self):
        found = self.findings(SAMPLES / "hex-second.oe.od", status=1)
        self.assertEqual(found["increment.after-zero"]["line"], 3)
        self.assertRegex(found["increment.after-zero"]["cause"],
                         "hex tool .* one too low")
        self.assertIn("16 of the executable's 20 bytes", found["exe.short"]["message"])
        self.assertIn("the hex tool never writes its last", found["exe.short"]["cause"])

    def test_each_way_of_saving_gives_one_finding(self):
        text = (SAMPLES / "rpn.oe.od").read_text(encoding="ascii")
        saved = [(text.encode(encoding), "text.encoding", 1)
                 for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "utf-32-le")]
        saved += [(text.replace("\n", "\r"), "text.cr", 1),
                  (text.replace("\n", "\r\r\n"), "text.cr", 1),
                  (text.replace("\n", "\r\n"), "text.crlf", 0),
                  (text.rstrip("\n"), "text.final-newline", 0)]
        for content, rule, status in saved:
            for name in ("saved.od", "saved.txt"):
                with self.subTest(rule=rule, name=name, start=content[:8]):
                    report = self.report("--strict", self.write(name, content), status=status)
                    found = report["files"][0]["findings"]
                    self.assertEqual([finding["rule"] for finding in found], ["onramp." + rule])


if __name__ == "__main__":
    unittest.main()
