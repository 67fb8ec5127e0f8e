"""What AFL++ and OSS-Fuzz demand of the names that they are given."""
import re
import sys
import unittest

from program import ROOT

sys.path.insert(0, str(ROOT / "fuzz"))
from driver.afl import main_instance  # noqa: E402


class Services(unittest.TestCase):
    def test_afl_instances_have_short_names_of_their_own(self):
        self.assertEqual(main_instance("box.lan"), "main-box_lan")
        hosts = [f"{'n' * length}-{number}" for length in range(64) for number in (1, 2)]
        names = {main_instance(host) for host in hosts}
        self.assertEqual(len(names), len(hosts))
        for name in names:
            self.assertRegex(name, r"^[\w-]{1,24}$")

    def test_the_image_and_the_project_file_name_one_system(self):
        folder = ROOT / ".clusterfuzzlite"
        [tag] = re.findall(r"FROM \S+/base-builder:(\S+)", (folder / "Dockerfile").read_text())
        self.assertIn(f"base_os_version: {tag}\n", (folder / "project.yaml").read_text())


if __name__ == "__main__":
    unittest.main()
