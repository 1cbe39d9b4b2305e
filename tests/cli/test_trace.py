"""trace and graph."""

import csv
import io
import json
import os
import re
import shutil
import unittest
from xml.etree import ElementTree

from harness import EXAMPLES, MACHINES, SAMPLE_ADDER, Case, example

HOSTILE_LABEL = '=1+1,"<b>|\\x{_}&lt;$'
needs_dot = unittest.skipUnless(shutil.which("dot"), "Graphviz is not installed")


class Trace(Case):
    def rows(self, *words, code=0):
        return list(csv.DictReader(io.StringIO(self.rmkit("trace", "--format", "csv", *words, code=code).out)))

    def test_the_table_that_homework_asks_for(self):
        lines = self.rmkit("trace", self.write("a.urm", SAMPLE_ADDER), 1, 1, "--registers", "r2,r3").out.splitlines()
        self.assertEqual(
            lines,
            [
                "step  at  instruction  r2  r3",
                "   0   0  m 0 2         0   0",
                "   1   1  z 3           1   0",
                "   2   2  s 2           1   0",
                "   3   3  s 3           2   0",
                "   4   4  j 3 1 6       2   1",
                "   5   6  x             2   1",
                "   6      (halted)      2   1",
            ],
        )

    def test_it_stops_after_1000_rows_and_says_so(self):
        done = self.rmkit("trace", self.write("a.urm", SAMPLE_ADDER), code=5)
        self.assertEqual(len(done.out.splitlines()), 1001)
        self.assertIn("stopped after 1000 rows", done.err)
        self.assertEqual(len(self.rows("a.urm", "--max-steps", 5000, code=5)), 5001)

    def test_from_a_far_step(self):
        rows = self.rows(
            self.write("a.urm", SAMPLE_ADDER), 0, 10**40, "--from", "4*10^30+2", "--max-steps", "4*10^30+3", code=5
        )
        self.assertEqual(
            [(int(row["step"]), int(row["r2"])) for row in rows],
            [(4 * 10**30 + 2, 10**30), (4 * 10**30 + 3, 10**30 + 1)],
        )

    def test_loops_fold_into_a_row_each(self):
        rows = self.rows(EXAMPLES / "add.rm", 10**30, 7, "--loops")
        self.assertEqual([row["turns"] for row in rows], [str(10**30), "", "7", "", "", ""])
        for machine in MACHINES:
            rows = self.rows(example("mul", machine), 10**20, 10**20, "--loops")
            self.assertLess(len(rows), 40)
            self.assertIn(str(10**40), rows[-1].values())

    def test_labels_stay_text(self):
        self.write("a.remuir", f"{HOSTILE_LABEL}: inc r0")
        self.assertEqual(self.rows("a.remuir")[0]["instruction"], f"'{HOSTILE_LABEL}: inc r0")
        texts = {form: self.rmkit("trace", "a.remuir", "--format", form).out for form in ("json", "markdown", "latex")}
        self.assertEqual(json.loads(texts["json"])[0]["instruction"], f"{HOSTILE_LABEL}: inc r0")
        self.assertIn(r'| =1+1,"\<b\>\|\\x{\_}\&lt;\$: inc r0 |', texts["markdown"])
        self.assertIn(r"<b>|\mbox{\textbackslash{}}x\mbox{\{}\mbox{\_}\mbox{\}}\mbox{\&}", texts["latex"])


class Graph(Case):
    def test_gotos_are_arrows_and_edges_have_counts(self):
        chart = self.rmkit("graph", EXAMPLES / "add.remuir", 1, 10**30).out
        self.assertEqual(
            re.findall(r'^ +(n\d) \[.*label="(.*?)"', chart, re.MULTILINE),
            [("n0", "loop:\\nr₁⁻"), ("n1", "r₀⁺"), ("n3", "HALT")],
        )
        self.assertEqual(
            re.findall(r'(n\d -> n\d) \[label="  (.*?)  "(, style=dashed)?', chart),
            [
                ("n0 -> n1", "~1.00e30", ""),
                ("n0 -> n3", "zero: 1", ", style=dashed"),
                ("n1 -> n0", "~1.00e30", ""),
            ],
        )

    @needs_dot
    def test_pictures_for_every_machine(self):
        for path in [
            *(example("mul", machine) for machine in MACHINES),
            EXAMPLES / "universal.homu",
            EXAMPLES / "double.tm",
        ]:
            self.assertEqual(self.rmkit("graph", path, "-o", "a.svg").err, "")
            self.assertIn("HALT", self.read("a.svg").upper())
        for name, magic in (("a $(b).png", b"\x89PNG"), ("a.pdf", b"%PDF")):
            self.rmkit("graph", EXAMPLES / "add.rm", "-o", name)
            self.assertEqual((self.folder / name).read_bytes()[:4], magic)

    @needs_dot
    def test_labels_stay_text(self):
        self.rmkit("graph", self.write("a.remuir", f"{HOSTILE_LABEL}: inc r0"), "-o", "a.svg")
        self.assertIn(f"{HOSTILE_LABEL}:", ElementTree.fromstring(self.read("a.svg")).itertext())

    def test_without_dot_it_says_how_to_get_it(self):
        bare = {**os.environ, "PATH": str(self.folder)}
        self.refuses("graph", EXAMPLES / "add.rm", "-o", "a.svg", saying="apt install graphviz", env=bare)
        self.assertIn("no flowchart", self.rmkit("trace", EXAMPLES / "add.rm", "--html", "a.html", env=bare).err)
        self.assertEqual(os.listdir(self.folder), ["a.html"])
