"""The GitHub action, the GitLab job and the pre-commit hooks, as far as they run on one machine.

Each of them can build dbgcheck. To save those minutes, what they build here is a stand-in that
copies the program, unless the environment has DBGCHECK_REAL_BUILDS=1.
"""
import json
import os
import re
import shutil
import unittest
from xml.etree import ElementTree

import yaml

from inputs import od_on_lines
from outside import BAD_FILE, GOOD_FILE, PREFIX, OutsideTest
from program import ROOT

PROGRAM = PREFIX / "bin/dbgcheck"
WITH_PROGRAM = f"{PROGRAM.parent}:{os.environ['PATH']}"
ACTION = yaml.safe_load((ROOT / "ci/gate/github/action.yml").read_text())
JOB = yaml.safe_load((ROOT / "ci/gate/gitlab.yml").read_text())["dbgcheck"]


class ServiceTest(OutsideTest):
    def setUp(self):
        super().setUp()
        self.work = self.folder / "work"
        self.write("work/good/a b.pbc", GOOD_FILE.read_bytes())
        self.write("work/bad/deep/merged.pbc", BAD_FILE.read_bytes())
        self.write("work/warning.od", '#line 0 "a"\n#\n4\n')
        self.write("work/empty.od", "; nothing\n")

    def write_wrong_line(self):
        self.write("work/blank.od", od_on_lines(1, 2, name="/far/a.c"))
        self.write("work/src/a.c", "int a;\n\n")

    def source(self):
        if os.environ.get("DBGCHECK_REAL_BUILDS") == "1":
            return self.copy_checkout()
        source = self.copy_checkout("ci", "include", "CMakePresets.json", ".pre-commit-hooks.yaml")
        (source / "CMakeLists.txt").write_text(f"""
            cmake_minimum_required(VERSION 3.21)
            project(stand_in NONE)
            add_custom_target(dbgcheck COMMAND ${{CMAKE_COMMAND}} -E copy "{PROGRAM}" .)""")
        return source

    def assert_shellcheck_passes(self, script):
        self.run_command("shellcheck", "--shell=bash", self.write("script", script))


class GitHubTest(ServiceTest):
    def step(self, number, inputs, status=0, action_path=ROOT / "ci/gate/github"):
        """Runs a step as the runner does."""
        step = ACTION["runs"]["steps"][number]
        values = {name: spec.get("default") for name, spec in ACTION["inputs"].items()} | inputs
        variables = {name: values[re.fullmatch(r"\$\{\{ inputs\.(\S+) }}", expression)[1]]
                     for name, expression in step["env"].items()}
        return self.run_command("bash", "--noprofile", "--norc", "-eo", "pipefail",
                                self.write("step.sh", step["run"]), cwd=self.work, status=status,
                                GITHUB_ACTION_PATH=action_path, RUNNER_TEMP=self.folder,
                                **variables)

    def check(self, paths, status, **inputs):
        inputs = {name.replace("_", "-"): value for name, value in inputs.items()}
        return self.step(1, {"paths": paths, "program": PROGRAM, **inputs}, status)

    def test_it_builds_its_own_version(self):
        self.step(0, {}, action_path=self.source() / "ci/gate/github")
        self.check("good", 0, program="")
        self.assertRegex(self.check("bad", 1, program=""), "(?m)^::error file=bad/deep/merged.pbc")

    def test_a_copy_needs_a_program(self):
        self.assertIn("'program'", self.step(0, {}, status=2, action_path=self.work / "bad/deep"))
        self.step(0, {"program": PROGRAM}, action_path=self.work / "bad/deep")

    def test_paths(self):
        self.assertIn("2 files", self.check("good/a b.pbc\n\n**/m*.pbc\n", 1))
        self.check("good/a *.pbc", 0)
        self.check("good\n*.sdf", 2)
        self.check("", 2)

    def test_settings(self):
        self.check("warning.od", 1)
        self.check("warning.od", 1, strict="ture")
        self.check("warning.od", 0, strict="false")
        self.check("empty.od", 1)
        self.check("empty.od", 0, require_debug_info="false")
        self.check("warning.od\nbad", 0, options="--allow onramp.*\n--allow parrot.*")
        self.write("work/lax.json", '{"version": 1, "allow": ["onramp.*"]}')
        self.check("warning.od", 0, config="lax.json")
        self.run_command(PROGRAM, "--write-baseline", "known.json", "bad", cwd=self.work)
        self.check("bad", 0, baseline="known.json")
        self.check("bad", 1, sarif="my report.sarif")
        [run] = json.loads((self.work / "my report.sarif").read_text())["runs"]
        self.assertIn("parrot.map.boundary", [result["ruleId"] for result in run["results"]])

    def test_expected_and_excluded_files(self):
        self.check(".", 0, expect="a *.pbc\n\n", exclude="bad\n*.od")
        self.check("good", 2, expect="*.pbc\n*.sdf")
        self.assertIn("input.no-executable",
                      self.check("warning.od", 1, strict="false", require_executable="true"))

    def test_depths(self):
        self.write_wrong_line()
        self.check("blank.od", 0)
        self.assertIn("nothing was compared", self.check("blank.od", 2, deep="true"))
        self.assertIn("::warning file=src/a.c,line=2,",
                      self.check("blank.od", 1, sources="good\nsrc", path_map="/far="))

    def test_no_input_is_run_as_code(self):
        for step in ACTION["runs"]["steps"]:
            self.assertNotIn("${{", step["run"])
            self.assert_shellcheck_passes(step["run"])
        text = '$(touch ran)"; touch ran; `touch ran`'
        self.check(text, 2, baseline=text, options=text, expect=text, sources=text)
        self.assertFalse((self.work / "ran").exists())


class GitLabTest(ServiceTest):
    SCRIPT = "\n".join(JOB["before_script"] + JOB["script"])

    def job(self, status, **variables):
        """Runs both parts in one shell, as the runner does."""
        return self.run_command("bash", "-eo", "pipefail", "-c", self.SCRIPT, cwd=self.work,
                                status=status, TMPDIR=self.folder,
                                **{**JOB["variables"], **variables})

    def failures(self):
        report = ElementTree.parse(self.work / JOB["artifacts"]["reports"]["junit"])
        return len(report.findall(".//failure"))

    @unittest.skipIf(shutil.which("dbgcheck"), "the job would use the dbgcheck on PATH")
    def test_it_builds_from_the_repository(self):
        self.assertIn("git URL of dbgcheck", self.job(None))
        self.job(0, DBGCHECK_PATHS="good", DBGCHECK_REPOSITORY=self.commit_all(self.source()))
        self.assertEqual(self.failures(), 0)

    def test_with_dbgcheck_in_the_image(self):
        self.job(1, PATH=WITH_PROGRAM, DBGCHECK_PATHS="good *.od")
        self.assertEqual(self.failures(), 2)
        self.write("work/onramp.txt", "")  # The shell must not take the glob for this file.
        self.job(0, PATH=WITH_PROGRAM, DBGCHECK_PATHS="*.od",
                 DBGCHECK_OPTIONS="--strict --allow onramp.*")
        self.assert_shellcheck_passes(self.SCRIPT)

    def test_expected_and_excluded_files(self):
        self.job(0, PATH=WITH_PROGRAM, DBGCHECK_PATHS=".", DBGCHECK_EXPECT="*.pbc",
                 DBGCHECK_EXCLUDE="bad *.od")
        self.job(2, PATH=WITH_PROGRAM, DBGCHECK_PATHS="good", DBGCHECK_EXPECT="*.pbc *.sdf")
        self.job(1, PATH=WITH_PROGRAM, DBGCHECK_PATHS="warning.od", DBGCHECK_OPTIONS="",
                 DBGCHECK_REQUIRE_EXECUTABLE="true")

    def test_depths(self):
        self.write_wrong_line()
        self.job(2, PATH=WITH_PROGRAM, DBGCHECK_PATHS="blank.od", DBGCHECK_DEEP="true")
        self.assertIn("[source.blank]",
                      self.job(1, PATH=WITH_PROGRAM, DBGCHECK_PATHS="blank.od",
                               DBGCHECK_SOURCES="good src", DBGCHECK_PATH_MAP="/far="))

    def test_two_stars_reach_any_depth(self):
        self.assertIn("merged.pbc", self.job(1, PATH=WITH_PROGRAM, DBGCHECK_PATHS="**/*.pbc"))


class PreCommitTest(ServiceTest):
    def install(self, hook, **variables):
        """Gives a function that runs the hook."""
        url = self.commit_all(self.source())
        config = {"repos": [{"repo": url, "rev": "main", "hooks": [hook]}]}
        self.write("work/.pre-commit-config.yaml", json.dumps(config))
        self.write("work/README", "not debug info")
        self.commit_all(self.work)

        def run(*arguments, status):
            return self.run_command("pre-commit", "run", *arguments, cwd=self.work, status=status,
                                    PRE_COMMIT_HOME=self.folder / "cache", **variables)

        return run

    def try_hook(self, name, **variables):
        run = self.install({"id": name}, **variables)
        self.assertIn("Passed", run("--files", "README", "good/a b.pbc", status=0))
        self.assertIn("[onramp.increment.after-zero]", run("--files", "warning.od", status=1))
        self.assertIn("[parrot.map.boundary]", run("--all-files", status=1))

    def test_the_hook_that_builds(self):
        self.try_hook("dbgcheck")

    def test_the_hook_that_uses_the_installed_program(self):
        self.try_hook("dbgcheck-system", PATH=WITH_PROGRAM)

    def test_depths(self):
        self.write_wrong_line()
        run = self.install({"id": "dbgcheck-system",
                            "args": ["--strict", "--sources", "src", "--path-map", "/far="]},
                           PATH=WITH_PROGRAM)
        self.assertIn("[source.blank]", run("--files", "blank.od", status=1))

    def test_a_search_notices_a_file_that_is_gone(self):
        run = self.install({"id": "dbgcheck-system", "pass_filenames": False, "always_run": True,
                            "args": ["--expect", "*.pbc", "--exclude", "bad", "."]},
                           PATH=WITH_PROGRAM)
        self.assertIn("Passed", run("--files", "README", status=0))
        (self.work / "good/a b.pbc").unlink()
        self.assertIn("no file matches", run("--files", "README", status=1))


if __name__ == "__main__":
    unittest.main()
