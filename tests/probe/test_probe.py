"""dbgcheck probe, on luac and on emitters with a planted fault."""
import json
import os
import shlex
import subprocess
import unittest
import xml.etree.ElementTree as ElementTree

from program import ROOT, ProgramTest

LUAC = ["luac5.2", "-o", "{out}", "{}"]
LUA = "local a = ...\nlocal function f(b)\n  return a + b\nend\nprint(f(1))\n"
C = "int a;\nint f(int b) {\n    return a + b;\n}\n"


def planted(fault):
    return ["lua5.2", ROOT / "tests/probe/emitter.lua", fault, "{out}", "{}"]


def luac_after(script):
    """The script sees the source as $1."""
    return ["sh", "-c", script + '\nexec luac5.2 -o "$2" "$1"', "sh", "{}", "{out}"]


def outcomes(report):
    return {case["name"]: case["outcome"] for case in report["cases"] if not case["passed"]}


class ProbeTest(ProgramTest):
    def probe(self, command, *options, format="phobos", **keywords):
        return self.dbgcheck("probe", "--format", format, *options, "--", *command, **keywords)

    def causes(self, command, *options, status=1, **keywords):
        """The names and outcomes of the causes; the whole report is left in self.last."""
        self.last = json.loads(
            self.probe(command, "--output", "json", *options, status=status, **keywords).out)
        return [(cause["name"], cause["outcome"]) for cause in self.last["causes"]]

    def own(self, name="a.lua", text=LUA):
        self.write(name, text)
        return "--programs", name


class GoodEmitters(ProbeTest):
    def test_luac_passes_every_layout_of_every_program(self):
        self.assertEqual(self.causes(LUAC, status=0), [])
        self.assertEqual({case["outcome"] for case in self.last["cases"]}, {"passed"})
        self.assertEqual(self.last["programs"], len(list(ROOT.glob("corpus/programs/lua/*"))))
        self.assertEqual(len({case["layout"] for case in self.last["cases"]}), 1 + 18 + 4)
        self.assertGreater(self.last["locations"], 1000)
        self.assertEqual(os.listdir(self.folder), [])

    def test_an_emitter_with_columns_passes(self):
        result = self.probe(planted("none"), "--only", "splices.c", format="sdf")
        self.assertRegex(result.out, r"(?m)^passed: (\d+) of \1 cases")
        self.assertIn("was not compared: there was no executable", result.out)

    def test_the_output_is_found_without_its_name(self):
        command = ["sh", "-c", "mkdir built && cp a.lua copy.lua && luac5.2 -o built/a.lua a.lua"]
        self.probe(command, *self.own(), "--only", "crlf")

    def test_each_language_has_programs(self):
        for name, languages in {"parrot": "pir pasm", "onramp": "c assembly object hex"}.items():
            for language in languages.split():
                result = self.probe(["false"], "--language", language, format=name, status=2)
                self.assertIn(f"unsupported, so nothing was checked; of {language}/", result.err)


class Miscounts(ProbeTest):
    def test_each_is_the_one_cause_that_is_named(self):
        programs = ["--only", "comments.c", "--only", "splices.c", "--only", "inlined.c",
                    "--skip", "columns-*", "--random", 2]
        for fault in "blank-lines crlf long-comments string-lines splices tabs 16-bit".split():
            with self.subTest(fault):
                name = "lines-past-65535" if fault == "16-bit" else fault
                far = [] if fault == "16-bit" else ["--skip", "lines-past-65535"]
                self.assertEqual(self.causes(planted(fault), *programs, *far, format="sdf"),
                                 [(name, "wrong-location")])

    def test_they_are_named_without_columns_too(self):
        scripts = {
            "blank-lines": "sed -i '/^$/d' $1",
            "crlf": r"sed -i 's/\r$/\n/' $1",
            "string-lines": r"sed -i ':a; /\\$/{N; s/\\\n//; ba}' $1",
        }
        programs = ["--only", "lua/co*", "--only", "ending.lua", "--random", 1, "--skip", "col*"]
        for name, script in scripts.items():
            with self.subTest(name):
                self.assertEqual(self.causes(luac_after(script), *programs),
                                 [(name, "wrong-location")])

    def test_the_example_is_the_smallest_and_is_kept(self):
        result = self.probe(planted("16-bit"), *self.own("a.c", C), "--only", "lines-*",
                            format="sdf", status=1)
        self.assertIn("  change: lines past 65,535 (16 bits), at line 1 of a.c "
                      "(65,533 lines added)\n"
                      "  3 locations did not move with their token; the first is that of 0x18\n"
                      "  plain: a.c:3:5\n"
                      "         3 |     return a + b;\n"
                      "           |     ^\n"
                      "  expected: a.c:65536:5\n"
                      "     65536 |     return a + b;\n"
                      "           |     ^\n"
                      "  found: a.c:0:5\n", result.out)
        kept = self.folder / "dbgcheck-failures/lines-past-65535-1"
        self.assertEqual((kept / "plain/a.c").read_text(), C)
        self.assertEqual((kept / "changed/a.c").read_text(), "\n" * 65533 + C)
        self.assertIn("a.c\t3\t5", self.dbgcheck("lookup", kept / "plain/out.sdf", 0x18).out)

    def test_the_printed_commands_work(self):
        found = self.causes(planted("tabs"), *self.own("a b.c", C), "--only", "tabs", format="sdf")
        [cause] = self.last["causes"]
        output = self.folder / cause["saved_as"] / "changed/out.sdf"
        before = output.read_bytes()
        output.unlink()
        subprocess.run(cause["compile"], shell=True, cwd=self.folder, check=True)
        self.assertEqual(output.read_bytes(), before)
        words = shlex.split(cause["reproduce"])[1:]
        self.assertIn(f"{found[0][0]}: ", self.dbgcheck(*words, status=1).out)
        self.assertEqual(output.read_bytes(), before)

    def test_a_mix_finds_what_takes_two_kinds_of_change(self):
        options = ["--only", "c/expressions.c/mix-*", "--random", 2]
        self.assertEqual(self.causes(planted("pair"), *options, format="sdf"),
                         [("touching-comments+crlf", "wrong-location")])
        self.assertEqual(self.last["causes"][0]["detail"].count("change: "), 2)

    def test_a_plain_fault_is_one_cause_and_hides_no_other(self):
        shift = "sed -i '1s/^/\\n\\n/' $1"
        options = [*self.own(), "--skip", "bom", "--random", 0]
        self.assertEqual(self.causes(luac_after(shift), *options), [("plain", "wrong-location")])
        self.assertEqual(list(outcomes(self.last)), ["a.lua/plain"])
        self.assertEqual(self.causes(luac_after(shift + r"; sed -i 's/\r$/\n/' $1"), *options),
                         [("plain", "wrong-location"), ("crlf", "wrong-location")])

    def test_findings_can_be_allowed(self):
        options = [*self.own(), "--only", "plain"]
        self.probe(luac_after("sed -i '1s/^/\\n/' $1"), *options, "--allow", "*source.*")
        self.assertIn("matches no rule", self.probe(LUAC, "--allow", "x", status=2).err)


class Outcomes(ProbeTest):
    def with_tab(self, action, *options):
        command = luac_after(f"if grep -q '\t' $1; then {action}; fi")
        return self.causes(command, *self.own(), "--only", "t*", *options)

    def test_each_way_to_fail_is_told_apart(self):
        for outcome, action, detail in [
                ("refused", "echo no tabs >&2; exit 1", "stderr: no tabs"),
                ("crash", "kill -SEGV $$", "signal 11"),
                ("crash", "exit 134", "status 134"),
                ("no-output", "exit 0", "wrote no phobos file"),
                ("invalid", "luac5.2 -o - $1 | head -c 60 >$2; exit 0", "error: "),
                ("other-code", "sed -i 's/+/-/' $1", "instructions of function 1"),
                ("other-code", "sed -i 's/1/2/' $1", "constants of function 0"),
                ("other-code", "sed -i 's/\\bb\\b/c/' $1", "variables of function 1")]:
            with self.subTest(action):
                self.assertEqual(self.with_tab(action), [("tabs", outcome)])
                self.assertIn(detail, self.last["causes"][0]["detail"])
                self.assertEqual(self.last["causes"][0]["detail"].count("change: "), 1)

    def test_a_hang_is_ended(self):
        command = luac_after("if [ $(tail -c 1 $1) ]; then sleep 600; fi")
        self.assertEqual(self.causes(command, *self.own(), "--only", "no-final*", "--timeout", 1),
                         [("no-final-newline", "hang")])

    def test_a_plain_crash_is_one_cause_for_all_programs(self):
        self.assertEqual(self.causes(luac_after("kill -ABRT $$"), "--only", "tabs"),
                         [("plain", "crash")])

    def test_output_without_lines_does_not_pass(self):
        self.assertEqual(self.causes(["luac5.2", "-s", *LUAC[1:]]), [("plain", "no-locations")])

    def test_an_unsupported_program_fails_nothing_unless_all_are(self):
        command = luac_after("if grep -q goto $1; then echo no goto >&2; exit 3; fi")
        result = self.probe(command, "--only", "crlf", "-v")
        self.assertIn("unsupported: lua/statements.lua\n  ended with status 3\n", result.out)
        result = self.probe(command, "--only", "statements.lua", status=2)
        self.assertIn("stderr: no goto", result.err)

    def test_bad_usage(self):
        for command, options, format, message in [
                (LUAC, [], "coil", "no source language"),
                ([], [], "phobos", "give the emitter's command"),
                (["no-such-emitter"], [], "phobos", "cannot run no-such-emitter"),
                (LUAC, ["--language", "pri"], "parrot", "'pir'"),
                (LUAC, ["--only", "nothing"], "phobos", "matches no case"),
                (LUAC, ["--skip", "*"], "phobos", "every case was left out"),
                (LUAC, ["--programs", "missing"], "phobos", "missing: No such file"),
                (LUAC, ["--programs", "."], "phobos", "found no source program")]:
            self.assertIn(message, self.probe(command, *options, format=format, status=2).err)


class OwnPrograms(ProbeTest):
    def test_includes_and_units_come_along(self):
        self.write("mine/one.c", '#include "sub/one.h"\n#include "../../outside.h"\n' + C)
        self.write("mine/sub/one.h", '#include "two.c"\n')
        self.write("mine/sub/two.c", "int two;\n")
        self.write("mine/both.units/a.c", C)
        self.write("mine/both.units/b.c", C)
        self.write("mine/notes.txt", "")
        log = self.folder / "log"
        command = ["sh", "-c", f'echo "$@" : $(find . -type f | sort) >>{log}; exit 1', "sh", "{}",
                   "{units}"]
        self.probe(command, "--programs", "mine", "-j1", format="sdf", status=2)
        self.assertEqual(log.read_text(), "a.c a.c b.c : ./a.c ./b.c\n"
                                          "one.c one.c : ./one.c ./sub/one.h ./sub/two.c\n")

    def test_relative_paths_keep_working(self):
        script = self.write("tools/compile", '#!/bin/sh\n. "${1#*=}" && . "$2" && $LUAC -o $3 $4\n')
        script.chmod(0o755)
        self.write("settings", "LUAC=luac5.2\n")
        self.probe(["tools/compile", "--config=settings", "settings", "{out}", "{}"], *self.own(),
                   "--only", "crlf")

    def test_the_users_files_are_never_changed(self):
        self.write("luac.out", "mine")
        scratch = self.folder / "tmp"
        scratch.mkdir()
        command = ["sh", "-c", 'luac5.2 "$@" && echo >>"$3"', "sh", "-o", "luac.out", "{}"]
        self.probe(command, *self.own(), "--only", "cr*",
                   env={**os.environ, "TMPDIR": str(scratch)})
        for option in ("--write-known-failures=a.lua", "--report=json=./a.lua"):
            result = self.probe(LUAC, "--programs", "a.lua", option, status=2)
            self.assertIn("will not write over", result.err)
        self.assertEqual({path.name: path.read_text() for path in self.folder.rglob("*.*")},
                         {"a.lua": LUA, "luac.out": "mine"})
        self.assertEqual(os.listdir(scratch), [])


class Reports(ProbeTest):
    def test_known_failures(self):
        options = [*self.own("a.c", C), "--random", 0, "--skip", "*-past-*"]
        self.probe(planted("tabs"), *options, "--write-known-failures", "known.json", format="sdf")
        self.assertEqual(json.loads((self.folder / "known.json").read_text()),
                         {"version": 1, "format": "sdf",
                          "failures": {"a.c/tabs": "wrong-location"}})
        options += ["--known-failures", "known.json"]
        result = self.probe(planted("tabs"), *options, format="sdf")
        self.assertIn("1 known failure, 0 new", result.out)
        self.assertNotIn("tabs:", result.out)
        result = self.probe(planted("crlf"), *options, format="sdf", status=1)
        self.assertIn("stale known failure: a.c/tabs now passes", result.out)

    def test_junit(self):
        self.write("mine/bad.lua", "(")
        self.write("mine/good.lua", LUA)
        command = luac_after("grep -q '\t' $1 && kill -SEGV $$; grep -q '\r' $1 && exit 1")
        self.probe(command, "--programs", "mine", "--only", "tabs", "--only", "crlf", "--only",
                   "plain", "--report", "junit=report.xml", status=1)
        cases = ElementTree.parse(self.folder / "report.xml").iter("testcase")
        self.assertEqual({case.get("name"): [child.tag for child in case] for case in cases},
                         {"bad.lua/plain": ["skipped"], "good.lua/plain": [],
                          "good.lua/tabs": ["error"], "good.lua/crlf": ["failure"]})


if __name__ == "__main__":
    unittest.main()
