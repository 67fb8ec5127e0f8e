"""The dump and diff commands."""
import json
import resource
import unittest

from program import ROOT, SANITIZED, ProgramTest

SAMPLES = ROOT / "tests/samples"
DATA = ROOT / "tests/suite/data"

OLD = '#line 1 "a.c"\n#symbol f\n4\n#\n4\n#\n4\n'
BROKEN = OLD + "oops\n"
HEADER = "# dbgcheck dump 1 onramp\n"


def text_dump(*rows, header=HEADER):
    body = "".join(row.replace(" ", "\t") + "\n" for row in rows)
    return f"{header}{body}# end: {len(rows)} ranges, 0 errors\n"


class Dump(ProgramTest):
    def test_text(self):
        self.assertEqual(self.dbgcheck("dump", "-", stdin=OLD.encode()).out,
                         text_dump("0x0 0x3 a.c 1 - f", "0x4 0x7 a.c 2 - f", "0x8 0xb a.c 3 - f"))

    def test_json(self):
        dump = self.report("dump", self.write("a.od", OLD))
        self.assertEqual((dump["version"], dump["format"], dump["findings"]), (1, "onramp", []))
        self.assertEqual(dump["locations"][1], {"first": "0x4", "last": "0x7", "file": "a.c",
                                                "line": 2, "column": None, "symbol": "f"})
        self.assertEqual(len(dump["structures"]["records"]), 7)

    def test_a_broken_file_gives_what_can_be_read(self):
        path = self.write("a.od", BROKEN)
        result = self.dbgcheck("dump", path, status=1)
        self.assertTrue(result.out.endswith("0x8\t0xb\ta.c\t3\t-\tf\n# end: 3 ranges, 1 errors\n"))
        self.assertIn("[onramp.text.unrecognized]", result.err)
        dump = self.report("dump", path, status=1)
        self.assertEqual((len(dump["locations"]), dump["findings"][0]["line"]), (3, 8))

    def test_what_cannot_be_dumped(self):
        result = self.dbgcheck("dump", self.write("a.bin", b"\x1f\x8b\x08\0"), status=1)
        self.assertEqual(result.out, "")
        self.assertIn("input.unrecognized", result.err)
        self.dbgcheck("dump", "missing.od", status=2)
        with open("/dev/full", "wb") as full:
            self.dbgcheck("dump", self.write("a.od", OLD), stdout=full, status=2)

    @unittest.skipIf(SANITIZED, "a sanitizer needs far more address space")
    def test_a_large_dump_is_streamed(self):
        self.dbgcheck("generate", "--format=onramp", "--size=8M", "-o", "big.od")
        with open(self.folder / "big.json", "wb") as out:
            self.dbgcheck("dump", "--output=json", "big.od", stdout=out,
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA,
                                                                (32 << 20, 32 << 20)))
        self.assertGreater((self.folder / "big.json").stat().st_size, 64 << 20)


class Diff(ProgramTest):
    def diff(self, old, new, *arguments, status=0):
        self.write("old.od", old)
        self.write("new.od", new)
        return self.dbgcheck("diff", "old.od", "new.od", *arguments, status=status)

    def test_two_encodings_are_equal(self):
        other = '; x\n#symbol f\n#line 1 "a.c"\n1\n3\n#line 2\n4\n#line 3 "a.c"\n4\n'
        self.assertEqual(self.diff(OLD, other).out,
                         "equal: every address has the same location (3 ranges)\n")
        self.assertIn("neither holds any location", self.diff("; a\n", "; b\n").out)

    def test_changes_and_coverage(self):
        new = '1\n#line 1 "a.c"\n#symbol f\n5\n#symbol g\n2\n#symbol f\n#line 3\n6\n'
        self.assertEqual(self.diff(OLD, new, status=1).out,
                         "0x0: lost: a.c:1 in f\n"
                         "0x4..0x5: changed: a.c:2 in f -> a.c:1 in f\n"
                         "0x6..0x7: changed: a.c:2 in f -> a.c:1 in g\n"
                         "0xc..0xd: gained: a.c:3 in f\n"
                         "different in 4 ranges: addresses changed 4, gained 2, lost 1\n")
        report = json.loads(self.diff(OLD, new, "--output=json", status=1).out)
        self.assertEqual((report["equal"], report["changed"]),
                         (False, {"ranges": 2, "addresses": 4}))
        self.assertEqual(report["differences"][3], {
            "kind": "gained", "first": "0xc", "last": "0xd", "old": None,
            "new": {"file": "a.c", "line": 3, "column": None, "symbol": "f"}})

    def test_the_cap_changes_no_count_and_no_verdict(self):
        self.assertEqual(self.diff(OLD, ";\n", "--max-differences=0", status=1).out,
                         "3 more ranges not shown (see --max-differences)\n"
                         "different in 3 ranges: addresses changed 0, gained 0, lost 12\n")

    def test_a_side_with_errors_is_never_equal(self):
        self.write("broken.od", BROKEN)
        saved = [self.dbgcheck("dump", "broken.od", f"--output={form}", status=1).out
                 for form in ("text", "json")]
        for side in [BROKEN, *saved]:
            self.assertIn("new.od has 1 error", self.diff(OLD, side, status=1).out)
            self.assertFalse(json.loads(self.diff(side, side, "--output=json", status=1).out)
                             ["equal"])

    def test_version_1_dumps_stay_readable(self):
        for name in ("version-1.dump", "version-1.json"):
            self.dbgcheck("diff", DATA / name, SAMPLES / "onramp/brace-after.oe.od")
            self.dbgcheck("diff", SAMPLES / "onramp/brace-before.oe.od", DATA / name, status=1)

    def test_a_dump_survives_other_ways_of_saving_it(self):
        text, json_text = ((DATA / name).read_text() for name in ("version-1.dump",
                                                                  "version-1.json"))
        self.diff("\ufeff" + text.replace("\n", "\r\n") + "\r\n",
                  "\ufeff" + json.dumps(json.loads(json_text), sort_keys=True, indent="\t"))
        self.diff(text.replace("onramp\n", "onramp \n").replace("errors\n", "errors  \n \n"), text)
        for saved in (text, json_text):
            self.assertIn("UTF-16", self.diff(saved.encode("utf-16"), text, status=2).err)

    def test_names_that_look_alike_are_told_apart(self):
        files = [b'#line 1 "%s"\n4\n' % name for name in (b"-", b"", b"\\xff", b"\xff", b"\\x2d")]
        for file in files:
            for form in ("text", "json"):
                saved = self.dbgcheck("dump", "-", "--output", form, stdin=file).out
                for other in files:
                    self.diff(saved, other, status=int(other != file))

    def test_long_names_are_compared_to_their_ends(self):
        a, b, c = ("x" * 5000 + end for end in "abc")
        old, new = (text_dump(*(f"{i} {i} {name} 1 - -" for i, name in enumerate(names)))
                    for names in ([a, b, a, b, a], [a, b, a, c, a]))
        report = json.loads(self.diff(old, new, "--output=json", status=1).out)
        self.assertEqual([change["first"] for change in report["differences"]], ["0x3"])

    def test_64_bit_values_are_exact(self):
        top = 2**64 - 1
        saved = text_dump(f"0x0 {top:#x} a.c -{top} {2**53} -")
        report = json.loads(self.diff(text_dump(), saved, "--output=json", status=1).out)
        [gained] = report["differences"]
        self.assertEqual((gained["last"], gained["new"]["line"], gained["new"]["column"]),
                         (hex(top), str(-top), str(2**53)))
        self.diff(saved, json.dumps({"version": 1, "format": "onramp", "counts": {"error": 0},
                                     "locations": [{**gained, **gained["new"]}]}))

    def test_damaged_dumps(self):
        row = "0x0 0x3 a.c 1 - f"
        whole = (DATA / "version-1.json").read_text()
        for saved, message in [
            (text_dump(row).rpartition("#")[0], "old.od:2: the dump is cut short"),
            (text_dump(row).replace("1 ranges", "2 ranges"), "old.od:3: this is not the number"),
            (text_dump(row) * 2, "old.od:4: there is more"),
            (text_dump(row, row), "old.od:3: this range"),
            (text_dump("0x0 0x3 a.c 1 -"), "six fields"),
            (text_dump(row + " more"), "six fields"),
            (text_dump("0x0 0:3 a.c 1 - f"), "not a range"),
            (text_dump("0x0 0x3 a.c one - f"), "must be a number"),
            (text_dump(header="# dbgcheck dump 3 onramp\n"), "use a newer dbgcheck"),
            (text_dump(header="# dbgcheck dump 1 dwarf\n"), "does not know"),
            (whole[:len(whole) // 2], "not valid JSON"),
            (whole.replace('"version": 1', '"version": 3'), "use a newer dbgcheck"),
            (whole.replace('"first": "0x0"', '"first": -1'), "old.od:11: a location needs"),
            ('{"version": 1, "passed": true, "files": []}', "not a dump"),
        ]:
            with self.subTest(message):
                self.assertIn(message, self.diff(saved, OLD, status=2).err)

    def test_different_formats(self):
        saved = self.dbgcheck("dump", "-", stdin=OLD.encode()).out
        self.assertIn("the formats differ: sdf and onramp",
                      self.diff(saved.replace("onramp", "sdf"), OLD).out)
        phobos = text_dump("0:0 0:3 a.c 1 - f", header="# dbgcheck dump 1 phobos\n")
        self.assertIn("cannot compare", self.diff(phobos, OLD, status=2).err)

    def test_usage(self):
        path = self.write("a.od", OLD)
        self.dbgcheck("diff", "-", path, stdin=OLD.encode())
        for arguments in ([path], ["-", "-"], [path, "missing"], [path, self.write("x", b"\1\2")]):
            self.dbgcheck("diff", *arguments, status=2)


class RealBugs(ProgramTest):
    def test_onramp_lines(self):
        for pair, change in [("brace", "changed: brace.c:7 in main -> brace.c:10 in main"),
                             ("return", "changed: brace.c:4 in _F_one -> brace.c:2 in _F_one")]:
            result = self.dbgcheck("diff", SAMPLES / f"onramp/{pair}-before.oe.od",
                                   SAMPLES / f"onramp/{pair}-after.oe.od", status=1)
            self.assertIn(change, result.out)

    def test_phobos_long_string(self):
        paths = [SAMPLES / "phobos/blockstring-position.luac", SAMPLES / "phobos/blockstring.luac"]
        old, new = (path.with_suffix(".lookup.tsv").read_text().splitlines() for path in paths)
        moved = [a.split("\t")[0] for a, b in zip(old, new, strict=True) if a != b]
        self.assertTrue(moved)
        self.assertEqual([f"{change['unit']}:{pc}"
                          for change in self.report("diff", *paths, status=1)["differences"]
                          for pc in range(int(change["first"], 16), int(change["last"], 16) + 1)],
                         moved)

    def test_coil_compression_changes_nothing(self):
        result = self.dbgcheck("diff", SAMPLES / "coil/plain.coil", SAMPLES / "coil/zlib.coil")
        self.assertIn("every address has the same location", result.out)


if __name__ == "__main__":
    unittest.main()
