"""Help, wrong uses, and completion."""

import os
import re
import shutil
import subprocess

from harness import EXAMPLES, ROOT, Case


class Usage(Case):
    def commands(self):
        return re.findall(r"^  (\w+)  +\w", self.rmkit("--help").out, re.MULTILINE)

    def options(self, command):
        return set(re.findall(r"^  (?:-\w,|   ) --([\w-]+)", self.rmkit(command, "--help").out, re.MULTILINE))

    def test_every_command_and_machine_has_help(self):
        machines = [line.split()[0] for line in self.rmkit("machines").out.splitlines()[1:]]
        self.assertEqual(machines, ["urm", "remuir", "homu", "tiny", "minsky", "turing", "while", "fractran"])
        self.assertIn("translate", self.commands())
        for topic in self.commands() + machines:
            self.assertRegex(self.rmkit("help", topic).out, f"^(rmkit )?{topic}: ")
        self.assertRegex(self.rmkit("--version").out, r"^rmkit \d+\.\d+\.\d+\n$")

    def test_wrong_uses_say_what_is_right(self):
        adder = EXAMPLES / "add.urm"
        for words, message in [
            (["rnu"], "did you mean 'run'?"),
            (["run", adder, "--max-step", 1], "did you mean '--max-steps'?"),
            (["run", adder, "--max-steps"], "needs a value"),
            (["run", adder, "--max-steps", -1], "cannot be negative"),
            (["run", adder, "--timeout", "soon"], "takes seconds"),
            (["run", adder, "--max-memory", "lots"], "takes a size"),
            (["run", adder, "--to", "tiny"], "'run' has no option --to"),
            (["run", adder, "-m", "tniy"], "did you mean 'tiny'?"),
            (["run", "missing.urm"], "cannot read missing.urm"),
            (["run", "."], "Is a directory"),
            (["trace", adder, "--format", "tap"], "table|csv|json|markdown|latex"),
            (["asm", adder], "urm has no machine code"),
            (["translate", adder], "--to urm"),
            (["graph", adder, "--level", "tape"], "transitions or code"),
            (["compare", adder, "--input", "5..1"], "from the smaller number"),
            (["compare", adder, "--input", "0..10^9"], "limit of 1000000"),
            (["test", adder, "--input", 1], "needs --against"),
            (["godel"], "usage: rmkit godel"),
            (["debug"], "usage: rmkit debug"),
            (["help", "nothing"], "neither a command nor a machine"),
        ]:
            with self.subTest(words):
                self.assertEqual(self.refuses(*words, saying=message).out, "")

    def test_the_manual_names_every_command_and_option(self):
        for page in ("commands.md", "rmkit.1.scd"):
            text = (ROOT / "docs" / page).read_text().replace("*", "")
            known = set().union(*map(self.options, self.commands())) | {"version", "repl", "debug"}
            self.assertEqual(set(re.findall(r"(?<![\w-])--([a-z][\w-]*)", text)), known, page)
            for command in self.commands():
                self.assertIn(f"rmkit {command}", text)

    def complete_in(self, shell, *arguments):
        if not shutil.which(shell):
            self.skipTest(f"{shell} is not installed")
        self.write("script", self.rmkit("completion", shell).out)
        return subprocess.run(
            [shell, *arguments],
            cwd=self.folder,
            check=True,
            capture_output=True,
            text=True,
            env={"HOME": str(self.folder), "PATH": os.environ["PATH"]},
        ).stdout

    def test_bash_completes_what_help_lists(self):
        ask = 'source ./script; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _rmkit; echo "${COMPREPLY[@]}"'
        for command in self.commands():
            offered = self.complete_in("bash", "-c", ask, "bash", "rmkit", command, "--").split()
            self.assertEqual({word[2:] for word in offered}, self.options(command) or {"help"})
        self.assertEqual(self.complete_in("bash", "-c", ask, "bash", "rmkit", "run", "-m", "t"), "tiny turing\n")
        self.assertEqual(self.complete_in("bash", "-c", ask, "bash", "rmkit", "trace", "--format", "=", "l"), "latex\n")

    def test_fish_completes_what_help_lists(self):
        offered = self.complete_in("fish", "--no-config", "-c", "source ./script; complete -C 'rmkit trace --'")
        self.assertEqual(set(re.findall(r"^--([\w-]+)", offered, re.MULTILINE)), self.options("trace"))

    def test_zsh_is_given_what_help_lists(self):
        ask = '_arguments() { print -l -- "$@" }; words=(rmkit trace -); CURRENT=3; source ./script'
        offered = self.complete_in("zsh", "-fc", ask)
        self.assertEqual(set(re.findall(r"^\*--([\w-]+)", offered, re.MULTILINE)), self.options("trace"))
