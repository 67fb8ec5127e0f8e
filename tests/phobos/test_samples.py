"""Real compilers' files through the command line."""
import shutil
import subprocess
import unittest

from program import ROOT, ProgramTest

SAMPLES = ROOT / "tests/samples/phobos"
TINY = (SAMPLES / "tiny.luac").read_bytes()


class Samples(ProgramTest):
    def findings(self, *arguments, status):
        found = self.report("--strict", *arguments, status=status)["files"][0]["findings"]
        return {finding["rule"].removeprefix("phobos."): finding for finding in found}

    def test_lookups_equal_those_of_upstreams_disassembler(self):
        tables = sorted(SAMPLES.glob("*.lookup.tsv"))
        self.assertGreater(len(tables), 10)
        for table in tables:
            with self.subTest(table.name):
                path = SAMPLES / table.name.replace(".lookup.tsv", ".luac")
                self.assert_answers(table, path)

    def test_other_bytecode_is_named_whatever_the_extension(self):
        for name, version in (("lua51", "Lua 5.1"), ("lua53", "Lua 5.3"), ("lua54", "Lua 5.4"),
                              ("luajit", "LuaJIT")):
            with self.subTest(name):
                path = self.write("program.bin", (SAMPLES / f"{name}.luac").read_bytes())
                self.assertIn(version, self.findings(path, status=1)["header.version"]["message"])

    def test_use_load_output_is_explained_when_named(self):
        found = self.findings(SAMPLES / "use-load.lua", status=1)
        self.assertIn("--use-load", found["header.magic"]["message"])

    def test_a_search_takes_chunks_and_leaves_lua_text(self):
        self.write("mod/control.lua", TINY)
        self.write("mod/script", b"#!/usr/bin/lua\n" + TINY)
        self.write("mod/source.lua", "-- a comment\nreturn 1\n")
        self.write("mod/tool", "#!/usr/bin/lua\nprint(1)\n")
        self.write("mod/wrapped.lua", (SAMPLES / "use-load.lua").read_bytes())
        checked = [entry["path"] for entry in self.report("mod")["files"]]
        self.assertEqual(checked, ["mod/control.lua", "mod/script"])

    def test_only_the_luac_extension_claims_a_damaged_chunk(self):
        damaged = b"X" + TINY[1:]
        self.assertIn("header.magic", self.findings(self.write("a.luac", damaged), status=1))
        self.assertIn("input.unrecognized", self.findings(self.write("a.lua", damaged), status=1))

    def test_converted_line_endings_are_one_finding_that_names_the_cause(self):
        for converted in (TINY.replace(b"\r\n", b"\n"), TINY.replace(b"\n", b"\r\n")):
            found = self.findings(self.write("a.luac", converted), status=1)
            self.assertEqual(list(found), ["header.field"])
            self.assertIn("line endings", found["header.field"]["message"])

    def test_fixed_upstream_bugs_are_named(self):
        found = self.findings(SAMPLES / "negative-column.luac", status=1)
        self.assertRegex(found["columns.range"]["message"], '-5 wrapped.*"@continued.lua"')
        found = self.findings(SAMPLES / "early-layout.luac", status=1)
        self.assertEqual(list(found), ["columns.main", "columns.count"])
        self.assertIn("only the column array", found["columns.count"]["message"])

    def test_the_setlist_overflow_is_named(self):
        found = self.findings(ROOT / "corpus/phobos/valid/setlist-batch-overflows.luac", status=1)
        self.assertRegex(found["code.extraarg"]["message"],
                         "Phobos lets the batch number overflow .* put the number in an EXTRAARG")

    def test_debug_info_means_a_record(self):
        self.dbgcheck("--require-debug-info", SAMPLES / "nested-stripped.luac")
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
