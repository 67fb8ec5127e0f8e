"""Where --sources looks, and what it refuses to read."""
import os
import unittest

from program import ProgramTest

SECRET = "// nobody may see this\n"


def located(*names):
    """An Onramp file that puts four bytes on line 1 of each source."""
    return "".join(f'#line 1 "{name}"\n4\n' for name in names)


class Finding(ProgramTest):
    def source_of(self, name, *options):
        """The path of what is read for a name. Its line 1 is a comment, so it gets a finding."""
        self.write("a.od", located(name))
        [finding] = self.report("a.od", *options)["files"][0]["findings"]
        self.assertEqual(finding["rule"], "source.blank")
        return finding["source"]["path"]

    def refusal_of(self, name):
        self.write("src/good.c", "int a;\n")
        self.write("a.od", located("good.c", name))
        result = self.dbgcheck("--strict", "--sources", "src", "a.od", status=1)
        self.assertIn("[source.missing]", result.out)
        self.assertNotIn("nobody", result.out + result.err)
        return result.out

    def test_names_as_compilers_write_them(self):
        self.write("src/lib/a.c", SECRET)
        for name in ("lib/a.c", "./lib//a.c", "gone/../lib/a.c", "lib\\a.c", "/lib/a.c",
                     "../src/lib/a.c", self.folder / "src/lib/a.c"):
            self.assertEqual(self.source_of(name, "--sources", "src"), "src/lib/a.c", name)

    def test_the_first_folder_that_has_it_counts(self):
        self.write("one/b.c", SECRET)
        self.write("two/a.c", SECRET)
        self.write("three/a.c", SECRET)
        folders = ("--sources", "one", "--sources", "two/", "--sources", "three")
        self.assertEqual(self.source_of("a.c", *folders), "two/a.c")

    def test_a_map_replaces_whole_parts_of_a_name(self):
        self.write("src/lib/a.c", SECRET)
        for name, mapping in (("/build/x/a.c", "/build/x=lib"), ("/build/lib/a.c", "/build/="),
                              ("a.c", "=lib/"), ("__mod__/a.c", "@__mod__/=@lib/"),
                              ("/build/a.c", "/build=src/lib"), ("tmp1.c", "tmp1.c=lib/a.c")):
            self.assertEqual(self.source_of(name, "--sources", "src", "--path-map", mapping),
                             "src/lib/a.c", mapping)
        self.assertEqual(self.source_of("lib/a.c", "--sources", "src", "--path-map", "li=x"),
                         "src/lib/a.c")

    def test_nothing_outside_the_folders_is_read(self):
        secret = self.write("secret.c", SECRET)
        self.write("src2/a.c", SECRET)
        (self.folder / "src").mkdir()
        (self.folder / "src/link.c").symlink_to(secret)
        (self.folder / "src/up").symlink_to("..")
        for name in ("../secret.c", "..\\secret.c", secret, "link.c", "up/secret.c", "../src2/a.c"):
            self.assertIn("outside the --sources folders", self.refusal_of(name), name)

    def test_a_link_within_the_folders_is_followed(self):
        self.write("src/real.c", SECRET)
        (self.folder / "src/link.c").symlink_to("real.c")
        self.assertEqual(self.source_of("link.c", "--sources", "src"), "src/real.c")

    def test_only_regular_files_within_the_limit_are_read(self):
        os.truncate(self.write("src/huge.c", ""), (64 << 20) + 1)
        os.mkfifo(self.folder / "src/pipe.c")
        (self.folder / "src/folder.c").mkdir()
        self.assertIn("larger than 64 MB", self.refusal_of("huge.c"))
        self.assertIn("not a regular file", self.refusal_of("pipe.c"))
        self.assertIn("not a regular file", self.refusal_of("folder.c"))

    def test_utf16_is_named(self):
        for encoding in ("utf-16", "utf-16-le", "utf-16-be"):
            self.write("src/wide.c", "int nobody;\n".encode(encoding))
            self.assertIn("UTF-16", self.refusal_of("wide.c"))

    def test_the_map_that_would_find_the_sources_is_said_once(self):
        names = ("a.c", "lib/b.c", "lib/c.c")
        for name in names:
            self.write(f"src/it's/{name}", "int a;\n")
        self.write("src/other/b.c", "")
        for file in ("a.od", "b.od"):
            self.write(file, located("found.c", *(f"/build/42/{name}" for name in names)))
        self.write("src/found.c", "int a;\n")
        result = self.dbgcheck("--strict", "--sources", "src", "a.od", "b.od", status=1)
        self.assertEqual((result.out + result.err).count("--path-map '/build/42/=it'\\''s/'"), 1)
        self.dbgcheck("--strict", "--sources", "src", "--path-map", "/build/42/=it's/", "a.od")

    def test_bad_options_are_usage_errors(self):
        self.write("a.od", located("a.c"))
        for options, said in ((("--sources", "none"), "No such file"),
                              (("--sources", "a.od"), "Not a directory"),
                              (("--path-map", "a=b"), "needs --sources"),
                              (("--sources", ".", "--path-map", "a"), "OLD=NEW")):
            self.assertIn(said, self.dbgcheck(*options, "a.od", status=2).err)


if __name__ == "__main__":
    unittest.main()
