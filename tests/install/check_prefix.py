"""An installed prefix that has been moved."""
import shlex
import unittest

from outside import BUILD, CONSUMER, PREFIX, OutsideTest
from program import ROOT

LIBRARIES = next(PREFIX.glob("**/libdbgcheck.a")).parent


class PrefixTest(OutsideTest):
    def test_the_program(self):
        self.assert_judges_files(PREFIX / "bin/dbgcheck")

    def test_conform_finds_the_corpus_also_through_a_link(self):
        (self.folder / "link").symlink_to(PREFIX / "bin/dbgcheck")
        self.assert_finds_its_corpus(self.folder / "link")

    def test_the_files_are_where_their_tools_look(self):
        self.run_command("diff", "--recursive", ROOT / "corpus", PREFIX / "share/dbgcheck/corpus")
        version = self.run_command(PREFIX / "bin/dbgcheck", "--version").strip()
        for path, text in (("man/man1/dbgcheck.1", f'"{version}"'),
                           ("bash-completion/completions/dbgcheck", "complete -F"),
                           ("zsh/site-functions/_dbgcheck", "#compdef dbgcheck")):
            self.assertIn(text, (PREFIX / "share" / path).read_text())

    def test_no_file_names_the_checkout_or_the_first_prefix(self):
        self.run_command("grep", "--recursive", "--files-with-matches", "--fixed-strings",
                         "-e", BUILD, "-e", ROOT / "corpus", "-e", PREFIX.parent, PREFIX, status=1)

    def test_consumers_through_find_package(self):
        self.configure(CONSUMER, "build", f"-DCMAKE_PREFIX_PATH={PREFIX}")
        self.build("build")
        self.assert_cmake_consumers_work("build")

    def test_consumers_through_pkg_config(self):
        languages = (["cc", "-std=c99"], ["c++", "-std=c++11", "-x", "c++"])
        for linking in ([], ["--static"]):
            flags = self.run_command("pkg-config", "--cflags", "--libs", *linking, "dbgcheck",
                                     PKG_CONFIG_LIBDIR=LIBRARIES / "pkgconfig")
            for compiler in languages:
                with self.subTest(compiler=compiler, linking=linking):
                    self.run_command(*compiler, "-Wall", "-Wextra", "-pedantic", "-Werror",
                                     CONSUMER / "consumer.c", *linking, *shlex.split(flags))
                    self.assert_consumer_works("./a.out", not linking, LD_LIBRARY_PATH=LIBRARIES)


if __name__ == "__main__":
    unittest.main()
