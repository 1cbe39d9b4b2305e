"""Runs the commands in the manual's console blocks, and compares what they print.

A line "..." stands for any lines, and "..." within a line for any text. A line that starts with a
prompt such as "debug> " is typed into the command above it. The blocks of a page share a folder.
"""

import os
import re
import subprocess

from harness import EXAMPLES, PATIENCE, RMKIT, ROOT, Case

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
PROMPT = re.compile(r"^(?:debug|remuir|urm)> ?(.*)\n", re.MULTILINE)


def pattern_for(output):
    lines = [
        r"(?:.*\n)*?" if line == "..." else ".*".join(map(re.escape, line.split("..."))) + "\n"
        for line in output.splitlines()
    ]
    return re.compile("".join(lines))


class Docs(Case):
    def run_page(self, page):
        text = page.read_text(encoding="utf-8")
        for name, _, content in re.findall(r"`([\w./]+)`:\n\n(`{3,})text\n(.*?)\2", text, re.DOTALL):
            self.write(name, content)
        environment = {**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}", "COLUMNS": "80"}
        for block in re.findall(r"```console\n(.*?)```", text, re.DOTALL):
            for command, rest in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
                script = "".join(f"{line}\n" for line in PROMPT.findall(rest))
                done = subprocess.run(
                    command,
                    shell=True,
                    cwd=self.folder,
                    env=environment,
                    input=script,
                    encoding="utf-8",
                    stdout=subprocess.PIPE,
                    stderr=subprocess.STDOUT,
                    timeout=PATIENCE,
                )
                with self.subTest(page.name, command=command):
                    self.assertTrue(pattern_for(PROMPT.sub("", rest)).fullmatch(done.stdout), done.stdout)

    def test_the_commands_print_what_the_pages_show(self):
        self.assertIn("```console", PAGES[0].read_text(encoding="utf-8"))
        for page in PAGES:
            self.setUp()
            (self.folder / "examples").symlink_to(EXAMPLES)
            (self.folder / "rmkit").symlink_to(RMKIT)
            self.run_page(page)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8")):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")
