"""dbgcheck_add_gate(), in the example project and in small ones of its own."""
import os
import shutil
import unittest

from inputs import od_on_lines
from outside import GOOD_FILE, PREFIX, OutsideTest
from program import ROOT

INSTALLED = f"-DCMAKE_PREFIX_PATH={PREFIX}"
GATE = ("--label-regex", "dbgcheck")


class ExampleTest(OutsideTest):
    def setUp(self):
        super().setUp()
        self.project = shutil.copytree(ROOT / "examples/emitter", self.folder / "emitter")
        self.configure("emitter", "any/build folder", INSTALLED)

    def rebuild_and_test(self, *options, status=0):
        self.build("any/build folder")
        return self.ctest("any/build folder", *options, status=status)

    def plant(self, name, old, new):
        text = (self.project / name).read_text()
        self.assertIn(old, text)
        (self.project / name).write_text(text.replace(old, new))

    def test_green_then_red_under_a_baseline_from_before_the_fault(self):
        baseline = self.project / "known-findings.json"
        committed = baseline.read_text()
        baseline.unlink()
        self.build("any/build folder", "--target", "dbgcheck_countdown_baseline")
        self.assertEqual(baseline.read_text(), committed)
        self.assertIn("0 tests failed out of 2", self.rebuild_and_test())

        self.plant("countdown.s", "main:", "start:\n  jump\nmain:")  # Moves the known fault.
        self.rebuild_and_test()

        self.plant("countdown.s", "  return", ".done:\n  return")  # A new one of the same rule.
        report = self.rebuild_and_test(*GATE, status=None)
        self.assertIn('".done"', report)
        self.assertNotIn('".loop"', report)

    def test_green_then_red_without_a_baseline(self):
        self.plant("CMakeLists.txt", " BASELINE known-findings.json", "")
        self.assertIn('".loop"', self.rebuild_and_test(*GATE, status=None))
        self.plant("countdown.s", ".loop", "loop")
        self.rebuild_and_test()

        self.plant("assembler.c", "source_name, INSTRUCTION_SIZE)", "source_name, 2)")
        report = self.rebuild_and_test(status=None)
        self.assertIn("2 tests failed out of 2", report)
        self.assertEqual(report.count("[onramp.exe.short]"), 2)


class ArgumentsTest(OutsideTest):
    def project(self, body, *options, language="NONE", **settings):
        self.write("project/CMakeLists.txt", f"""
            cmake_minimum_required(VERSION 3.21)
            project(gated LANGUAGES {language})
            enable_testing()
            include("{ROOT}/ci/gate/DbgcheckGate.cmake")
            add_custom_target(emit)
            {body}""")
        path = f"{PREFIX}/bin:{os.environ['PATH']}"
        return self.configure("project", "build", *options, PATH=path, **settings)

    def test_each_setting_reaches_the_program(self):
        self.write("build/warning.od", '#line 0 "a"\n#\n4\n')
        self.write("build/empty.od", "; nothing\n")
        self.write("project/lax.json", '{"version": 1, "allow": ["onramp.increment.*"]}')
        self.write("build/out/good.pbc", GOOD_FILE.read_bytes())
        self.write("build/out/empty.lua", "")
        self.write("build/blank.od", od_on_lines(1, 2, name="/far/a.c"))
        self.write("build/right.od", od_on_lines(1, name="/far/a.c"))
        self.write("project/src/a.c", "int a;\n\n")
        gates = {
            "FILES blank.od": 0,
            "FILES blank.od DEEP": None,
            "FILES blank.od SOURCES src PATH_MAP /far=": None,
            "FILES right.od SOURCES src PATH_MAP /far=": 0,
            "FILES out EXPECT *.pbc": 0,
            "FILES out EXPECT *.pbc *.lua": None,
            "FILES out EXPECT *.pbc absent": None,
            "FILES out warning.od EXCLUDE w*.od": 0,
            "FILES warning.od NO_STRICT REQUIRE_EXECUTABLE": None,
            "FILES warning.od": None,
            "FILES warning.od NO_STRICT": 0,
            "FILES warning.od CONFIG lax.json": 0,
            "FILES warning.od OPTIONS --allow onramp.increment.*": 0,
            "FILES empty.od": None,
            "FILES empty.od NO_REQUIRE_DEBUG_INFO": 0,
            "FILES never-built.od": None,
            f'FILES {GOOD_FILE.name} WORKING_DIRECTORY "{GOOD_FILE.parent}"': 0,
        }
        self.project("\n".join(f"dbgcheck_add_gate(emit NAME gate{number} {arguments})"
                               for number, arguments in enumerate(gates)))
        for number, (arguments, status) in enumerate(gates.items()):
            with self.subTest(arguments):
                report = self.ctest("build", "-R", f"^gate{number}$", status=status)
                self.assertIn("out of 1", report)

    def test_an_executable_is_checked_itself_and_its_baseline_has_no_folder(self):
        self.write("project/main.c", "int main(void) { return 0; }")
        self.run_command(PREFIX / "bin/dbgcheck", "generate", "--format", "sdf", "--break",
                         "sdf.state.uninitialised", "-o", "project/kernel.sdf")
        self.project("""
            set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin/$<CONFIG>)
            add_executable(kernel EXCLUDE_FROM_ALL main.c)
            add_custom_command(TARGET kernel POST_BUILD COMMAND ${CMAKE_COMMAND} -E copy
                               ${PROJECT_SOURCE_DIR}/kernel.sdf $<TARGET_FILE:kernel>)
            dbgcheck_add_gate(kernel BASELINE known.json)""", "-DCMAKE_BUILD_TYPE=Debug",
                     language="C")
        self.build("build", "--target", "dbgcheck_kernel_baseline")
        self.assertIn('"path": "kernel"', (self.folder / "project/known.json").read_text())
        self.configure("project", "build", "-DCMAKE_BUILD_TYPE=Release")
        self.build("build")
        self.ctest("build")

    def test_find_package_needs_no_compiler(self):
        self.project(f"""find_package(dbgcheck REQUIRED)
                         dbgcheck_add_gate(emit FILES "{GOOD_FILE}")""", INSTALLED)
        self.ctest("build")

    def test_a_slip_stops_the_configuration(self):
        for call, message in (("absent", "no target 'absent'"), ("emit", "give FILES"),
                              ("emit FILE a.od", "unknown arguments: FILE;a.od"),
                              ("emit FILES a.od BASELINE", "no value for BASELINE")):
            self.assertIn(message, self.project(f"dbgcheck_add_gate({call})", status=1))


if __name__ == "__main__":
    unittest.main()
