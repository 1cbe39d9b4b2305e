"""The folders depend on each other only as docs/architecture.md says."""

import re
import unittest

from harness import ROOT

MAY_USE = {
    "src/text": {"text"},
    "src/core": {"text", "core"},
    "src/accel": {"text", "core", "accel"},
    "src/run": {"text", "core", "accel", "run"},
    "src/translate": {"text", "core", "translate"},
    "src/judge": {"text", "core", "accel", "run", "translate", "judge"},
    "src/report": {"text", "core", "accel", "run", "translate", "judge", "report"},
    "src/api": {"text", "core", "accel", "run", "api"},
    "machines": {"text", "core"},
}


class Layout(unittest.TestCase):
    def sources(self, folder):
        paths = sorted((ROOT / folder).rglob("*.[ch]"))
        self.assertTrue(paths)
        return [(path, path.read_text(encoding="utf-8")) for path in paths]

    def test_includes_point_downwards(self):
        for folder, allowed in MAY_USE.items():
            for path, text in self.sources(folder):
                self.assertLessEqual(set(re.findall(r'#include "(\w*|\.\.)/', text)), allowed, path)

    def test_the_library_names_no_machine_and_neither_prints_nor_exits(self):
        for folder in MAY_USE:
            for path, text in self.sources(folder):
                self.assertNotRegex(text, r"\b(stdout|stderr|printf\(|puts\(|exit\()", path)
                if folder != "machines":
                    self.assertNotRegex(text.lower(), r"\b(urm|remuir|homu|tiny|minsky|turing)\b", path)
