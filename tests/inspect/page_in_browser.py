"""The page of `inspect --output html` in headless Chromium. ci/test-page runs this, not CTest."""
import os
import shutil
import subprocess
import unittest
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

from inputs import od_on_lines
from program import DBGCHECK, ROOT, ProgramTest

TRUTH = ROOT / "tests/truth"
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update",
         "--disable-dev-shm-usage", "--host-resolver-rules=MAP * ~NOTFOUND"]
SOURCE = "int main(void)\n{\n    // nothing\n    return 0;\n}\n"
MARKUP = "</script><img src=x onerror=document.title=1><!--"
CASES = {"sdf": "planted-column/ring.sdf", "phobos": "last-return/last-return.luac",
         "parrot": "first-column/margin.pbc", "coil": "line-past-end-zlib/squares.coil",
         "onramp": "call-line/*.od"}


class Page(ProgramTest):
    @classmethod
    def setUpClass(cls):
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        # As root Chromium does not start with its sandbox.
        for flag in FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        service = Service(shutil.which("chromedriver"))
        cls.browser = webdriver.Chrome(service=service, options=options)
        cls.addClassCleanup(cls.browser.quit)

    def tearDown(self):
        """Errors of the script are logged here, and so is all that the security policy refuses."""
        self.assertEqual(self.browser.get_log("browser"), [])

    def open(self, *arguments, width=1280, scheme="light", folder=None):
        result = subprocess.run([DBGCHECK, "inspect", "--output", "html", *arguments],
                                cwd=folder or self.folder, capture_output=True, check=False)
        self.assertIn(result.returncode, (0, 1), result.stderr)
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": 720, "deviceScaleFactor": 1, "mobile": False})
        self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {
            "features": [{"name": "prefers-color-scheme", "value": scheme}]})
        self.browser.get(self.write("page.html", result.stdout).as_uri())

    def open_small(self, **options):
        """Its one finding is that the second count is on the line of the comment."""
        self.write("a.c", SOURCE)
        self.write("a.od", od_on_lines(1, 3, 4))
        self.open("a.od", "--sources", ".", **options)

    def open_case(self, name, **options):
        path = next((TRUTH / name).glob(CASES[name]))
        self.open(path.name, "--sources", ".", folder=path.parent, **options)

    def value(self, expression):
        return self.browser.execute_script(f"return {expression}")

    def texts(self, selector):
        return self.value(f"[...document.querySelectorAll({selector!r})].map(e => e.textContent)")

    def text(self, selector):
        return "".join(self.texts(selector))

    def click(self, selector):
        self.browser.find_element(By.CSS_SELECTOR, selector).click()

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def photograph(self, name):
        if os.environ.get("SCREENSHOTS"):
            self.browser.save_screenshot(str(Path(os.environ["SCREENSHOTS"], f"{name}.png")))

    def assert_marked(self, line, findings):
        self.assertEqual(self.texts("#source .line.marked .number"), [str(line)])
        self.assertIn(f"a.c:{line}", self.text("#tree .line.marked"))
        self.assertIn(b"4\n".hex(), self.text("#bytes .byte.marked"))
        self.assertEqual(len(self.texts("#findings .marked")), findings)

    def test_a_finding_is_marked_everywhere_in_every_format(self):
        for number, name in enumerate(CASES):
            with self.subTest(name):
                self.open_case(name, scheme=("dark", "light")[number % 2])
                self.click(".finding:last-child")
                self.photograph(name)
                for pane in ("findings", "tree", "bytes", "source"):
                    self.assertTrue(self.texts(f"#{pane} [aria-selected=true]"), pane)

    def test_a_choice_in_one_pane_is_marked_in_the_others(self):
        self.open_small()
        self.click("#source-3")
        self.assert_marked(line=4, findings=0)
        self.click("#tree-2")
        self.assert_marked(line=1, findings=0)
        self.click("#bytes [data-field='5']")
        self.assert_marked(line=4, findings=0)
        self.click("#finding-0")
        self.assertEqual(self.texts("#source .line.marked .number"), ["3"])
        self.assertIn("warning", self.text("#tree .line.marked"))
        self.assertTrue(self.texts("#bytes .byte.marked.faulty"))
        self.click("#source-0")
        self.click("#source-2")
        self.assert_marked(line=3, findings=1)

    def test_a_column_marks_its_own_fields(self):
        self.open_case("sdf")
        column = self.value("document.querySelector('#source .marked .range').dataset.column")
        self.click("#source .marked .range")
        marked = self.texts("#tree .line.marked")
        self.assertTrue(marked and all(f":{column}" in line for line in marked), marked)

    def test_lines_without_code_are_set_apart(self):
        self.open_small()
        self.assertEqual(self.texts("#source .without-code .number"), ["2", "5"])

    def test_the_keyboard_reaches_everything(self):
        self.open_small()
        self.press(Keys.TAB, Keys.TAB, Keys.HOME, Keys.LEFT)
        self.assertEqual(len(self.texts("#tree .line")), 1)
        self.press(Keys.RIGHT, Keys.DOWN, Keys.DOWN)
        self.assert_marked(line=1, findings=0)
        self.press(Keys.TAB, Keys.TAB, Keys.END, Keys.UP)
        self.assert_marked(line=4, findings=0)
        self.press(Keys.TAB, Keys.LEFT, Keys.LEFT, Keys.LEFT, Keys.LEFT)
        self.assert_marked(line=1, findings=0)
        self.press("n")
        self.assertEqual(self.texts("#source .line.marked .number"), ["3"])

    def test_light_dark_and_narrow(self):
        brightness = "getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0]"
        self.open_small(scheme="dark")
        self.assertLess(int(self.value(brightness)), 64)
        self.open_small(width=360)
        self.photograph("narrow")
        self.assertGreater(int(self.value(brightness)), 192)
        self.assertLessEqual(self.value("document.documentElement.scrollWidth"), 360)

    def test_names_and_sources_stay_text(self):
        name = "<b>&amp;.c"
        self.write(name, f"x; /* {MARKUP} \u202e\u00e9 */\n".encode() + b"\xff\0\n")
        self.write("<i>.od", f"; {MARKUP}\n" + od_on_lines(1, name=name))
        self.open("<i>.od", "--sources", ".")
        self.assertEqual(self.texts("img, b, i"), [])
        self.assertEqual(self.text("h1"), "<i>.od")
        self.assertIn(name, self.text("#sources"))
        self.assertIn(MARKUP, self.text("#tree"))
        self.assertIn(MARKUP + " \\u{202e}\u00e9", self.text("#source"))

    def test_the_policy_refuses_another_style(self):
        self.open_small()
        self.browser.execute_script("document.body.setAttribute('style', 'display: none')")
        self.assertEqual(self.value("getComputedStyle(document.body).display"), "flex")
        self.assertIn("Content Security Policy", str(self.browser.get_log("browser")))

    def test_a_large_file_shows_what_lies_around_findings(self):
        self.write("a.od", '#line 1 "a.c"\n' + "4\n" * 30000 + "oops\n" + "4\n" * 30000)
        self.open("a.od")
        self.photograph("large")
        self.assertIn("at most 50,000 fields. Of 60,002", self.text("#notice"))
        self.assertIn("oops", self.text("#tree .line.marked"))
        self.assertLess((self.folder / "page.html").stat().st_size, 200_000)


if __name__ == "__main__":
    unittest.main()
