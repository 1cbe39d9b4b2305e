"""The folders depend on each other only as docs/architecture.md says."""

import re
import unittest

from harness import ROOT

# Each folder may also use whatever these may.
BUILDS_ON = {
    "text": [],
    "program": ["text"],
    "core": ["program"],
    "load": ["core"],
    "algebra": ["program"],
    "accel": ["core", "algebra"],
    "run": ["accel", "load"],
    "translate": ["load"],
    "explain": ["run"],
    "judge": ["translate", "explain"],
    "report": ["judge"],
    "service": ["report"],
    "api": ["service"],
}


def reach(folder):
    return {folder}.union(*map(reach, BUILDS_ON[folder]))


MAY_USE = {f"src/{folder}": reach(folder) for folder in BUILDS_ON} | {"machines": reach("load")}
DEFINITION = re.compile(r"^(?!static)\w[\w *]*?\b(\w+_\w+)\([^;{]*\{", re.MULTILINE)


class Layout(unittest.TestCase):
    def sources(self, folder):
        paths = sorted(path for path in (ROOT / folder).rglob("*.[ch]") if path.name != "embed.c")
        self.assertTrue(paths)
        return [(path, path.read_text(encoding="utf-8")) for path in paths]

    def test_includes_point_downwards(self):
        for folder, allowed in MAY_USE.items():
            for path, text in self.sources(folder):
                self.assertLessEqual(set(re.findall(r'#include "(\w*|\.\.)/', text)), allowed, path)

    def test_the_library_names_no_machine_and_neither_prints_nor_exits(self):
        for folder in MAY_USE:
            for path, text in self.sources(folder):
                self.assertNotRegex(text, r"\b(stdout|stderr|printf\(|puts\(|exit\(|FILE \*|fopen\()", path)
                if folder != "machines":
                    text = re.sub(r"#define DEFAULT_MACHINE .*", "", text)
                    self.assertNotRegex(text.lower(), r"\b(urm|remuir|homu|tiny|minsky|turing)\b", path)

    def test_no_two_files_call_each_other(self):
        texts = {path: text for path, text in self.sources("src") + self.sources("machines") if path.suffix == ".c"}
        homes = {name: path for path, text in texts.items() for name in DEFINITION.findall(text)}
        self.assertIn("engine_step", homes)
        calls = {
            (path, homes[name]) for path, text in texts.items() for name in set(re.findall(r"\w+", text)) & homes.keys()
        }
        self.assertEqual([pair for pair in calls if pair[0] < pair[1] and pair[::-1] in calls], [])

    def test_each_command_has_a_file(self):
        names = re.findall(r"X\([A-Z]+, (\w+)\)", (ROOT / "src/cli/options.h").read_text())
        self.assertEqual(sorted(names), [path.stem for path, _ in self.sources("src/cli/commands")])
