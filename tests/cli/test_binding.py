"""What a teacher states on the command line binds everything that a student wrote."""

import json
import shlex

from harness import Case

# Its lines are counted from 1, which its notation does not say.
ADDER_IN_A_BLOCK = "r0 = add(r0, r1)\ndef add:\nj 1 2 6\ns 0\ns 2\nj 0 0 1\nenddef\n"
WHILE_IN_A_BLOCK = "R1 = m(R1,R2)\ndef m:\n# @machine while\nx0 := x1 * x2\nenddef\n"
COUNTDOWN = "WHILE x1 != 0 DO x1 := x1 - 1; x0 := x0 + 1 END\n"


class Binding(Case):
    def mark(self, *words, code):
        return json.loads(self.rmkit("test", *words, "--format", "json", code=code).out)["submissions"][0]

    def test_a_block_is_for_the_stated_machine(self):
        self.write("a.urm", WHILE_IN_A_BLOCK)
        self.assertEqual(self.mark("a.urm", "-m", "urm", "--function", "x * y", code=2)["status"], "unreadable")
        self.mark("a.urm", "--function", "x * y", code=0)
        self.assertEqual(self.result("a.urm", "-m", "urm", 6, 7), 42)

    def test_so_is_a_block_in_a_block(self):
        self.write("a.urm", "R1 = outer(R1,R2)\ndef outer:\n" + WHILE_IN_A_BLOCK + "enddef\n")
        self.mark("a.urm", "--function", "x * y", code=0)
        self.mark("a.urm", "-m", "urm", "--function", "x * y", code=2)

    def test_a_block_has_the_stated_options(self):
        self.mark(self.write("a.urm", ADDER_IN_A_BLOCK), "--first-line", 1, "--function", "x + y", code=0)
        self.write("c.rm", "# @in r3\nL0: HALT\nL1: R0 = f(R3) -> L0\ndef f:\nR1- -> L1, L2\nR0+ -> L0\nHALT\nenddef")
        self.mark("c.rm", "--start", "L1", "--in", "r3", "--function", "x", code=0)

    def test_the_command_for_a_failure_reads_the_blocks_as_they_were_marked(self):
        self.write("a.urm", ADDER_IN_A_BLOCK)
        marks = self.mark("a.urm", "--first-line", 1, "--function", "0", "--input", 2, "--input", 3, code=1)
        words = shlex.split(marks["cases"][0]["reproduce"])
        self.assertEqual(words[:2], ["rmkit", "debug"])
        self.assertEqual((marks["cases"][0]["actual"], self.result(*words[2:])), ("5", 5))

    def test_the_teachers_own_files_are_not_bound(self):
        self.write("lib/times.while", "x0 := x1 * x2")
        self.write("reference.urm", WHILE_IN_A_BLOCK)
        self.write("a.urm", "R1 = times(R1,R2)")
        inputs = ["--input", "0..3", "--input", "0..3"]
        self.mark("a.urm", "-m", "urm", "--lib", "lib", "--against", "reference.urm", *inputs, code=0)
        self.write("reference.txt", COUNTDOWN)
        self.mark(self.write("a.txt", "x0 := x1"), "-m", "loop", "--against", "reference.txt", "--input", 3, code=0)

    def test_loop_refuses_while_under_any_name(self):
        for name in ["a.txt", "a.while", "a.goto"]:
            marks = self.mark(self.write(name, COUNTDOWN), "-m", "LOOP", "--function", "x", code=2)
            self.assertIn("a LOOP program may not use WHILE", marks["message"])
            self.mark(name, "-m", "while", "--function", "x", code=0)
        self.write("b.txt", f"x0 := f(x1)\ndef f:\n# @machine while\n{COUNTDOWN}enddef\n")
        self.assertIn("may not use WHILE", self.mark("b.txt", "-m", "loop", "--function", "x", code=2)["message"])
