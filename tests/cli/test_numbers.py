"""Numbers as exercise sheets print them, wherever a number is read."""

import re

from harness import EXAMPLES, Case

NUMBERS = {
    "2^46 * 20483": 2**46 * 20483,
    "2^{216}": 2**216,
    "2^{18} × (2·1 + 1)": 2**18 * 3,
    "2¹⁸ x 0b11": 2**18 * 3,
    "2^3(2 \\cdot 9 + 1)": 152,
    "(1 + 2)² − 10⁰": 8,
    "(0 - 1)^3 + (0 - 2)^2": 3,
    "101₂": 5,
    "2^3^2": 512,
    "1e2^2": 10000,
    "<<3, <1,2>>>": 152,
    "⟪3, ⟨1, 2⟩⟫": 152,
    "4*p(p(0,1),2) + 3": 4 * 19 + 3,
    "+".join(["1"] * 20000): 20000,
}
REFUSED = {
    "2 3": "not a number",
    "1 000": "not a number",
    "2x3": "not a number",
    "2 * ": "not a number",
    "(2": "not a number",
    "0b12": "not a number",
    "2⁻¹": "not a number",
    "2^(0-1)": "whole number",
    "(" * 200 + "1" + ")" * 200: "inside each other",
    "(10^(10^9))": "too large",
}


class Numbers(Case):
    def setUp(self):
        super().setUp()
        self.write("same.urm", "m 0 0")

    def test_spellings(self):
        for text, value in NUMBERS.items():
            with self.subTest(text[:40]):
                self.assertEqual(self.result("same.urm", text), value)

    def test_what_is_unclear_is_refused(self):
        for text, message in REFUSED.items():
            with self.subTest(text[:40]):
                self.refuses("run", "same.urm", text, saying=message)

    def test_blanks_beside_an_operator_do_not_separate(self):
        self.write("a.urm", "# @expect 2 * 3 (1 + 1) 4 - 1 -> 2 x 3\nm 0 0\nm 1 2")
        self.rmkit("test", "a.urm")
        self.assertEqual(self.rmkit("godel", "encode", "--list", "[2 + 5, 5]").out, "8320\n")
        rows = self.rmkit("compare", EXAMPLES / "add.tiny", "--input", "1 -2, 2 * 4", "--format", "csv").out
        self.assertEqual([row.split(",")[0] for row in rows.splitlines()], ["x", "-2", "1", "8"])
        self.rmkit("test", "same.urm", "--cases", self.write("c.csv", "2^3 × 5;40\n6;2 * 3\n"))
        self.assertIn("r0=40", self.rmkit("debug", "same.urm", stdin="set r0 = 2^3 * 5\n").out)

    def test_the_calculation_of_a_number_reads_back(self):
        for name in ("add.rm", "add.urm"):
            shown = self.rmkit("godel", "encode", EXAMPLES / name, "--explain").out
            self.assertEqual(self.result("same.urm", "@" + self.write("n.txt", shown)), int(shown.split()[-1]))
            for line in shown.splitlines()[:-1]:
                sides = [side for side in line.split(" = ")[1:] if not re.search(r"\.\.\.", side)]
                self.assertEqual(len({self.result("same.urm", side) for side in sides}), 1, line)
