"""The completion scripts, in a real bash and a real zsh on a terminal."""
import os
import pty
import re
import select
import shutil
import subprocess
import unittest

from help_text import commands, formats, options
from program import DBGCHECK, ROOT, SANITIZED, ProgramTest

PROMPT = "ready> "
# Control-T puts every completion on the line; "show" then prints the line's words.
SHOW = "show() { printf '\\nword:%s' \"$@\"; printf '\\nshown:\\n'; }\n"


class CompletionTests:
    """What both shells must do."""

    def setUp(self):
        super().setUp()
        self.write("work/kernel.sdf", "")
        (self.folder / "bin").mkdir()
        (self.folder / "bin/dbgcheck").symlink_to(os.path.abspath(DBGCHECK))
        command = self.prepare_shell()
        self.terminal, device = pty.openpty()
        home = str(self.folder)
        shell = subprocess.Popen(
            ["setsid", "--ctty", *command], stdin=device, stdout=device, stderr=device,
            cwd=self.folder / "work",
            env={"PATH": f"{home}/bin:{os.environ['PATH']}", "HOME": home, "TERM": "vt100"})
        os.close(device)
        self.addCleanup(os.close, self.terminal)
        self.addCleanup(shell.wait)
        self.addCleanup(shell.kill)
        self.read_until(PROMPT)

    def read_until(self, pattern):
        seen = ""
        while not re.search(pattern, seen, re.DOTALL):
            self.assertTrue(select.select([self.terminal], [], [], 120)[0], seen)
            seen += os.read(self.terminal, 65536).decode(errors="replace")
        return seen

    def complete(self, line):
        """What may stand in place of the line's last word."""
        os.write(self.terminal, f"dbgcheck {line}\x14\x01show \n".encode())
        words = re.findall(r"\nword:(\S*)", self.read_until(f"\nshown:.*{PROMPT}"))
        return set(words[len(line.split(" ")):])

    def values(self, line):
        """The same without any "--option=", which only zsh repeats."""
        return {word.rpartition("=")[2] for word in self.complete(line)}

    def first_words(self, *arguments):
        return {line.split()[0] for line in self.dbgcheck(*arguments).out.splitlines()}

    def accepted_values(self, *arguments):
        error = self.dbgcheck(*arguments, status=2).err
        return set(re.search(r"is not one of ([\w, -]+)", error)[1].split(", "))

    def test_commands_and_files_come_first(self):
        self.assertEqual(self.complete(""), {*commands(), "kernel.sdf"})
        self.assertEqual(self.complete("expl"), {"explain"})
        self.assertEqual(self.complete("ker"), {"kernel.sdf"})
        self.assertEqual(self.complete("help "), set(commands()))

    def test_every_option_of_every_command(self):
        for command in commands():
            offered = {word.rstrip("=") for word in self.complete(f"{command} --")}
            self.assertEqual(offered, set(options(command)), command)
        self.assertEqual(self.complete("--stri"), {"--strict"})
        self.assertEqual(self.complete("kernel.sdf --stri"), {"--strict"})

    def test_formats(self):
        self.assertEqual(self.complete("lookup --format "), set(formats()))
        self.assertEqual(self.values("--format=on"), {"onramp"})

    def test_outputs_are_those_that_each_command_accepts(self):
        for command in commands():
            if "--output" in options(command):
                needed = ["--format", "sdf"] if command in ("conform", "probe") else []
                operands = ["x", "x"] if command == "diff" else ["x"]
                accepted = self.accepted_values(command, *needed, "--output", "?", *operands)
                self.assertEqual(self.complete(f"{command} --output "), accepted, command)

    def test_rules_and_readings(self):
        self.assertEqual(self.complete("explain sdf.state."),
                         self.first_words("rules", "sdf.state.*"))
        self.assertEqual(self.complete("--allow input."), self.first_words("rules", "input.*"))
        self.assertEqual(self.complete("generate --format onramp --break "),
                         self.first_words("rules", "--format", "onramp"))
        self.assertEqual(self.complete("--reading "), self.first_words("rules", "--readings"))

    def test_shapes(self):
        accepted = self.accepted_values("generate", "--format=onramp", "--shape", "?", "-o", "x")
        self.assertEqual(self.complete("generate --format onramp --shape "), accepted)

    def test_paths(self):
        for line in ("--strict k", "--baseline k", "lookup k", "generate -o k", "--report json=k"):
            self.assertEqual(self.values(line), {"kernel.sdf"}, line)
        self.assertEqual(self.complete("--jobs k"), {"k"})
        self.assertEqual(self.complete("--report ju"), {"junit="})


@unittest.skipIf(SANITIZED, "the scripts are the same in every build")
class BashTest(CompletionTests, ProgramTest):
    def prepare_shell(self):
        start = self.write("bashrc", f"source '{ROOT}/packaging/completion.bash'\n{SHOW}"
                                     f"bind 'C-t: insert-completions'\nPS1='{PROMPT}'\n")
        return ["bash", "--rcfile", start, "-i"]


@unittest.skipIf(SANITIZED, "the scripts are the same in every build")
class ZshTest(CompletionTests, ProgramTest):
    def prepare_shell(self):
        shutil.copyfile(ROOT / "packaging/completion.zsh", self.write("functions/_dbgcheck", ""))
        self.write(".zshrc", f"""fpath=(~/functions $fpath)
            autoload compinit && compinit -u -D
            insert_all() {{ _main_complete; compstate[insert]=all; compstate[list]=; }}
            zle -C insert-all complete-word insert_all
            zstyle ':completion:*' verbose no
            bindkey -e && bindkey '^T' insert-all
            PS1='{PROMPT}'
            {SHOW}""")
        return ["zsh", "--no-globalrcs", "-i"]


if __name__ == "__main__":
    unittest.main()
