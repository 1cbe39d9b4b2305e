"""The forms that homework and slides need, and a debugger's habits."""
import json
import os
import shutil
import subprocess
import unittest

from harness import EXAMPLES, PATIENCE, Case

ADD = EXAMPLES / "add.rm"
ODD = "".join(f"APRINT {code}\n" for code in (955, 0, 10, 92, 37, 36, 222, 233, 0x1F600, 91)) + "é_: JMP é_"


class Forms(Case):
    def test_configurations(self):
        rows = self.rmkit("trace", ADD, 1, 0, "--format", "configurations").out.splitlines()
        self.assertEqual(rows, ["(0, 0, 1, 0)", "(1, 0, 0, 0)", "(0, 1, 0, 0)", "(2, 1, 0, 0)", "(4, 1, 0, 0)"])
        rows = self.rmkit("trace", self.write("a.urm", "S(3)"), 5, "--format", "configurations").out.splitlines()
        self.assertEqual(rows, ["(1, 5, 0, 0)", "(2, 5, 0, 1)"])

    def test_instructions_are_mathematics_whatever_their_spelling(self):
        table = self.rmkit("trace", self.write("a.rm", "DEC 1 1 1\nHALT"), "--format", "latex").out
        self.assertIn("L_{0}{:}\\;R_{1}^{-} \\to  L_{1},\\;L_{1}$", table)
        self.assertNotIn("longtable", table)

    @unittest.skipUnless(shutil.which("pdflatex"), "pdflatex is not installed")
    def test_latex_compiles(self):
        self.write("odd.tiny", ODD)
        self.write("odd.tm", "q_1 # q^2 \\ R\nq^2 □ & % L")
        names = ["mul.rm", "monus.urm", "div.remuir", "mul.homu", "div.tiny", "divisors.while", "mul.frac", "double.tm"]
        parts = [self.rmkit("trace", EXAMPLES / "mul.rm", 6, 7, "--format", "latex").out,
                 self.rmkit("explain", EXAMPLES / "div.rm", "--format", "latex").out]
        for name in [EXAMPLES / name for name in names] + ["odd.tiny", "odd.tm"]:
            parts += [self.rmkit("trace", name, "--format", "latex", "--max-steps", 50, code=None).out,
                      self.rmkit("graph", name, "--format", "tikz").out]
        self.write("a.tex", "\\documentclass{article}\\usepackage{amsmath,longtable,tikz}\\begin{document}\n"
                   + "\n".join(parts) + "\\end{document}")
        done = subprocess.run(["pdflatex", "-halt-on-error", "a.tex"], cwd=self.folder, stdin=subprocess.DEVNULL,
                              capture_output=True, timeout=PATIENCE)
        self.assertEqual(done.returncode, 0, done.stdout[-1500:])

    def test_charts_follow_the_course(self):
        chart = self.rmkit("graph", EXAMPLES / "mul.rm", "10^5000", "10^5000").out
        self.assertRegex(chart, r'(?s)label="R₁⁻".*~1.00e10000.*normalnormal')
        self.assertIn('label="r3 = r1", shape=diamond', self.rmkit("graph", EXAMPLES / "monus.urm").out)
        self.rmkit("graph", ADD, "-o", "a.tex")
        self.assertIn("tikzpicture", self.read("a.tex"))

    def test_dot_has_a_deadline(self):
        os.chmod(self.folder / self.write("bin/dot", "#!/bin/sh\nexec sleep 1000\n"), 0o755)
        done = self.rmkit("trace", ADD, "--html", "a.html", env={"PATH": f"{self.folder}/bin:{os.environ['PATH']}"})
        self.assertIn("found no layout", done.err)

    def test_a_printed_nul_is_kept(self):
        rows = json.loads(self.rmkit("trace", self.write("a.tiny", "APRINT 0"), "--format", "json").out)
        self.assertEqual(rows[0]["prints"], "\0")

    def test_cutland(self):
        text = self.rmkit("translate", self.write("a.urm", "s 0\nj 0 0 3\nz 0\nx"), "--to", "cutland", "--bare").out
        self.assertEqual(text, "1. S(1)\n2. J(1,1,4)\n3. Z(1)\n")

    def test_erroneous_halts(self):
        for target, is_erroneous in (("L22", True), ("L1", False), ("HALT", False)):
            told = self.rmkit("run", self.write("a.rm", f"L0: R1+ -> {target}\nL1: HALT"), "--stats").err
            self.assertEqual("erroneous halt" in told, is_erroneous, target)

    def test_goedel_exercises(self):
        for words, answer in ((["encode", "--instruction", "R1- -> L1, L2"], 2**3 * (2 * (2 * 5 - 1) + 1)),
                              (["encode", "--instruction", "R0+ -> L0"], 1),
                              (["encode", "--instruction", "J(1,3,6)"], 4 * (2**4 * 11 - 1) + 3),
                              (["encode", "--pair0", 1, 2], 9), (["decode", 9, "--as", "pair0"], "<1, 2>"),
                              (["decode", "--list", 152, 1, 0], "L0: R1- -> L1, L2\nL1: R0+ -> L0\nL2: HALT")):
            self.assertEqual(self.rmkit("godel", *words).out, f"{answer}\n")


class Habits(Case):
    def debug(self, script, *words):
        return self.rmkit("debug", *(words or [EXAMPLES / "mul.rm", 10**20, 5]), stdin=script)

    def test_prefixes_and_gdb_commands(self):
        done = self.debug("unt L6\np r0\nbrea L3\ninfo b\nru\ninfo reg\nhelp until\nre")
        self.assertRegex(done.out, r"(?s)\nr0=50{20}\n.*stopped by breakpoint 1.*\nr0=1 .*run to that place\n$")
        self.assertRegex(done.err, r"^rmkit: error: 're' could be reverse or registers or reset\n$")

    def test_a_condition_between_registers(self):
        shown = self.debug("break L0 if r0 > r1\nc\np r0 r1").out
        turns = 10**20 // 6 + 1
        self.assertIn(f"r0={5 * turns} r1={10**20 - turns}\n", shown)

    def test_a_plain_breakpoint_leaves_conditional_ones(self):
        self.assertTrue(self.debug("b L3 if r0 = 2\nb L3\nb L3\nb").out.endswith("if r0 = 2\n"))

    def test_an_unknown_word_gets_one_line(self):
        self.assertEqual(len(self.debug("frobnicate").err.splitlines()), 1)

    def test_long_values_are_shortened_but_print_is_whole(self):
        shown = self.debug("print r1", ADD, "10^300").out
        self.assertEqual(shown.count(str(10**300)), 1)

    def test_the_minsky_repl_needs_no_targets(self):
        self.assertEqual(self.rmkit("repl", "-m", "minsky", stdin="R1+\nR1+\nR1-\nR2-").out.splitlines()[2], "r1=1")
