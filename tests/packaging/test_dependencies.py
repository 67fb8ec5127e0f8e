"""The project keeps to the oldest libraries that it claims, and CMake refuses older ones."""
import re
import subprocess
import unittest
from pathlib import Path

from program import ROOT, ProgramTest

# The names in Jansson 2.12's header. What is not listed is taken to be newer.
JANSSON_2_12 = re.compile(r"""
    json_(t|type|typeof|int_t|error_t|error_code|error_\w+|auto_t|incref|decref|delete|equal
        |copy|deep_copy|true|false|null|boolean|boolean_value|number_value|v?sprintf|is_\w+
        |(integer|real)(_value|_set)?|stringn?(_nocheck)?|string_(value|length|setn?(_nocheck)?)
        |array(_size|_get|_remove|_clear|_extend|_foreach|_(set|append|insert)(_new)?)?
        |object(_seed|_size|_get|_del|_clear|_set(_new)?(_nocheck)?|_foreach(_safe)?
            |_update(_existing|_missing)?|_key_to_iter|_iter(_at|_next|_key|_value|_set(_new)?)?)?
        |(un)?pack(_ex)?|v(un)?pack_ex|(load|dump)(s|b|f|fd|_file|_callback|_callback_t)
        |[gs]et_alloc_funcs|malloc_t|free_t)
    |JSON_(OBJECT|ARRAY|STRING|INTEGER|REAL|TRUE|FALSE|NULL|INTEGER_FORMAT|VALIDATE_ONLY|STRICT
        |REJECT_DUPLICATES|DISABLE_EOF_CHECK|DECODE_ANY|DECODE_INT_AS_REAL|ALLOW_NUL|INDENT
        |COMPACT|ENSURE_ASCII|SORT_KEYS|PRESERVE_ORDER|ENCODE_ANY|ESCAPE_SLASH|REAL_PRECISION|EMBED)
    """, re.VERBOSE)


def names_in(path):
    code = re.sub(r"/\*.*?\*/", "", path.read_text(encoding="utf-8"), flags=re.DOTALL)
    return set(re.findall(r"\b(?:json|JSON|jansson)_\w+", code))


class Dependencies(ProgramTest):
    def configure(self, *options):
        self.write("CMakeLists.txt", f"""cmake_minimum_required(VERSION 3.21)
            project(probe C)
            include("{ROOT}/cmake/Dependencies.cmake")
            file(WRITE jansson.txt "${{DBGCHECK_jansson_INCLUDE_DIR}}/jansson.h")""")
        return subprocess.run(["cmake", "-S", ".", "-B", "build", *options], cwd=self.folder,
                              capture_output=True, text=True, check=False)

    def test_no_jansson_call_is_newer_than_2_12(self):
        self.assertEqual(self.configure().returncode, 0)
        declared = names_in(Path((self.folder / "jansson.txt").read_text()))
        newer = {name for name in declared if not JANSSON_2_12.fullmatch(name)}
        self.assertIn("json_object_get", declared - newer)
        for folder in ("cli", "generators", "mutators", "fuzz", "tests", "bench"):
            for path in (ROOT / folder).rglob("*.[ch]"):
                self.assertFalse(names_in(path) & newer, path)

    def test_an_older_library_is_refused_by_name(self):
        lz4 = "\n".join(f"#define LZ4_VERSION_{part}" for part in ("MAJOR 1", "MINOR 9", "RELEASE"))
        for library, header, text, older, oldest in [
                ("jansson", "jansson.h", '#define JANSSON_VERSION  "{}"', "2.9", "2.12"),
                ("z", "zlib.h", '#define ZLIB_VERSION "{}"', "1.2.8", "1.2.11"),
                ("lz4", "lz4.h", lz4 + "  {} /* tweaks */", "1", "2")]:
            option = f"-DDBGCHECK_{library}_INCLUDE_DIR={self.folder}"
            self.write(header, text.format(older))
            refused = self.configure(option)
            self.assertNotEqual(refused.returncode, 0)
            self.assertRegex(refused.stderr, rf"lib{library} [0-9.]+ or later is needed")
            self.write(header, text.format(oldest))
            self.assertEqual(self.configure(option).returncode, 0)


if __name__ == "__main__":
    unittest.main()
