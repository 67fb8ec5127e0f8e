"""Real compilers' files through the command line."""
import shutil
import subprocess
import unittest

from program import ROOT, ProgramTest

SAMPLES = ROOT / "tests/samples/phobos"
TINY = (SAMPLES / "tiny.luac").read_bytes()
WRAPPED = (SAMPLES / "use-load.lua").read_bytes()


class Samples(ProgramTest):
    def findings(self, *arguments, status):
        found = self.report("--strict", *arguments, status=status)["files"][0]["findings"]
        return {finding["rule"].removeprefix("phobos."): finding for finding in found}

    def test_lookups_equal_those_of_upstreams_disassembler(self):
        tables = sorted(SAMPLES.glob("*.lookup.tsv"))
        self.assertGreater(len(tables), 10)
        for table in tables:
            with self.subTest(table.name):
                path = next(SAMPLES.glob(table.name.replace(".lookup.tsv", ".lua*")))
                self.assert_answers(table, path)

    def test_other_bytecode_is_named_whatever_the_extension(self):
        for name, version in (("lua51", "Lua 5.1"), ("lua53", "Lua 5.3"), ("lua54", "Lua 5.4"),
                              ("luajit", "LuaJIT")):
            with self.subTest(name):
                path = self.write("program.bin", (SAMPLES / f"{name}.luac").read_bytes())
                self.assertIn(version, self.findings(path, status=1)["header.version"]["message"])

    def test_a_search_takes_chunks_and_leaves_lua_text(self):
        self.write("mod/control.lua", TINY)
        self.write("mod/script", b"#!/usr/bin/lua\n" + TINY)
        self.write("mod/source.lua", "-- a comment\nreturn 1\n")
        self.write("mod/loader.lua", 'local main_chunk=assert(load("return 1"))\n')
        self.write("mod/ruled.lua", "-" * 64 + "\n-- This file is mine\n")
        self.write("mod/tool", "#!/usr/bin/lua\nprint(1)\n")
        self.write("mod/wrapped.lua", WRAPPED)
        checked = [entry["path"] for entry in self.report("mod")["files"]]
        self.assertEqual(checked, ["mod/control.lua", "mod/script", "mod/wrapped.lua"])

    def assert_a_search_fails_each(self, contents):
        for number, content in enumerate(contents):
            self.write(f"mod/{number}.lua", content)
        files = self.report("mod", status=1)["files"]
        self.assertEqual([(entry["format"], entry["passed"]) for entry in files],
                         [("phobos", False)] * len(contents))

    def test_a_search_reports_a_chunk_that_is_cut_or_damaged_in_its_magic(self):
        self.assert_a_search_fails_each(
            [TINY[:size] for size in range(1, 20)]
            + [TINY[:at] + b"X" + TINY[at + 1:] for at in range(4)]
            + [TINY[1:], b"\n" + TINY, bytes(8) + TINY[8:], b"#!/usr/bin/lua\n\x1bL"])

    def test_a_search_reports_use_load_output_cut_anywhere_past_its_first_word(self):
        first = WRAPPED.index(b"This") + 1
        self.assert_a_search_fails_each([WRAPPED[:size] for size in range(first, len(WRAPPED))])

    def test_a_wrapper_inside_a_long_comment_loads_nothing(self):
        self.assert_a_search_fails_each([WRAPPED.replace(b"\nlocal", b"\n--[==[\nlocal")])

    def test_use_load_output_means_what_its_chunk_does(self):
        for content in (WRAPPED, WRAPPED.replace(b"\n", b"\r\n") + b"\r\n",
                        WRAPPED.replace(b"\nlocal", b"\n-- a long header" * 500 + b"\nlocal")):
            path = self.write("a.lua", content)
            self.dbgcheck("--strict", "--require-debug-info", path)
            self.dbgcheck("diff", path, SAMPLES / "tiny.luac")
            self.assert_answers(SAMPLES / "tiny.lookup.tsv", path)

    def test_converted_line_endings_are_one_finding_that_names_the_cause(self):
        for converted in (TINY.replace(b"\r\n", b"\n"), TINY.replace(b"\n", b"\r\n")):
            found = self.findings(self.write("a.luac", converted), status=1)
            self.assertEqual(list(found), ["header.field"])
            self.assertIn("line endings", found["header.field"]["cause"])

    def test_fixed_upstream_bugs_are_named(self):
        found = self.findings(SAMPLES / "negative-column.luac", status=1)
        self.assertRegex(found["columns.range"]["message"], '-5 wrapped.*"@continued.lua"')
        found = self.findings(SAMPLES / "early-layout.luac", status=1)
        self.assertEqual(list(found), ["columns.main", "columns.count"])
        self.assertIn("only the column array", found["columns.count"]["cause"])

    def test_the_setlist_overflow_is_named(self):
        found = self.findings(ROOT / "corpus/phobos/valid/setlist-batch-overflows.luac", status=1)
        self.assertRegex(found["code.extraarg"]["cause"], "batch 512 overflowed .* Phobos")

    def test_debug_info_means_a_record_and_a_line_for_any_code(self):
        self.dbgcheck("--require-debug-info", SAMPLES / "empty.luac")
        self.dbgcheck("--require-debug-info", SAMPLES / "nested-stripped.luac", status=1)
        self.dbgcheck("--require-debug-info", SAMPLES / "combined.luac")
        self.dbgcheck("--require-debug-info", SAMPLES / "plain-mimic.luac", status=1)

    def test_an_unknown_version_cannot_be_allowed_through_a_strict_gate(self):
        path = self.write("a.luac", TINY.replace(b"\x42\xff\x00", b"\x42\xff\x01"))
        self.dbgcheck(path)
        self.dbgcheck("--strict", "--allow", "phobos.version.unknown", path, status=1)


@unittest.skipUnless(shutil.which("luac5.2"), "needs luac5.2")
class RealLua(ProgramTest):
    def test_lua_loads_typical_output_and_strips_it_to_notes(self):
        for seed, size in enumerate(("1", "2K", "20K", "2M")):
            with self.subTest(size):
                self.dbgcheck("generate", "--format", "phobos", "--shape", "typical",
                              "--seed", seed, "--size", size, "-o", "a.luac")
                subprocess.run(["luac5.2", "-s", "-o", "b.luac", "a.luac"], cwd=self.folder,
                               check=True)
                found = self.report("--strict", "b.luac")["files"][0]["findings"]
                self.assertEqual({finding["rule"] for finding in found}, {"phobos.columns.noline"})

    def test_lua_compiles_a_wrapper_unless_its_literal_is_at_fault(self):
        for name in ("escapes", "custom-header", "early", "every-escape"):
            path = ROOT / f"corpus/phobos/valid/use-load-{name}.lua"
            subprocess.run(["luac5.2", "-p", path], check=True)
        for name in ("cut-literal", "line-end", "unknown-escape", "large-escape", "short-hex"):
            path = ROOT / f"corpus/phobos/invalid/use-load-{name}.lua"
            refusal = subprocess.run(["luac5.2", "-p", path], capture_output=True, check=False)
            self.assertRegex(refusal.stderr, b"unfinished string|escape|hexadecimal")

    def test_lua_loads_each_valid_case_that_has_its_header(self):
        negative_ints = {"line-defined-negative", "local-starts-negative"}
        cases = [path for path in (ROOT / "corpus/phobos/valid").glob("*.luac")
                 if TINY[:18] in path.read_bytes()]
        self.assertGreater(len(cases), 100)
        refused = {path.stem for path in cases if subprocess.run(
            ["luac5.2", "-p", path], capture_output=True, check=False).returncode}
        self.assertEqual(refused, negative_ints)


if __name__ == "__main__":
    unittest.main()
