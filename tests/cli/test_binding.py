"""What a teacher states on the command line binds everything that a student wrote."""

import json
import re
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

    def test_a_block_for_another_machine_is_told_so_at_its_directive(self):
        self.write("a.urm", WHILE_IN_A_BLOCK)
        told = self.refuses("run", "a.urm", "-m", "urm", "--bind-blocks", saying="called at a.urm:1").err
        self.assertIn("a.urm:3:12: error: this block must be a urm program too, as -m urm says", told)
        self.assertEqual((told.count("error:"), told.count("note:")), (1, 0))
        self.write("a.urm", "R1 = m(R1)\ndef m:\n# @machine cutland\nS(1)\nenddef\n")
        self.mark("a.urm", "-m", "urm", "--function", "x + 1", code=0)

    def test_no_other_machine_is_suggested_for_a_block(self):
        self.write("a.urm", WHILE_IN_A_BLOCK.replace("# @machine while\n", ""))
        self.assertNotIn("-m while", self.refuses("run", "a.urm", "-m", "urm", "--bind-blocks", saying="a.urm:3").err)

    def test_no_spelling_frees_a_block(self):
        for text in [
            WHILE_IN_A_BLOCK.replace("def m", "DEF m").replace("enddef", "endDef  # done"),
            WHILE_IN_A_BLOCK.replace("def m:", "  def  m \uff1a"),
            WHILE_IN_A_BLOCK.replace("# @machine while", "// \uff20MACHINE: Goto"),
            WHILE_IN_A_BLOCK.replace("# @machine while\nx0 := x1 * x2", "x0 := x1 * x2  # @machine while"),
            WHILE_IN_A_BLOCK.replace("\n", "\r"),
            f"My answer:\n```urm\n{WHILE_IN_A_BLOCK}```\n",
        ]:
            with self.subTest(text):
                self.mark(self.write("a.urm", text), "--function", "x * y", code=0)
                marks = self.mark("a.urm", "-m", "urm", "--function", "x * y", code=2)
                self.assertIn("must be a urm program too", marks["message"])

    def test_a_fence_does_not_choose_the_machine(self):
        self.mark(self.write("a.md", "```while\nx0 := x1 * x2\n```\n"), "--function", "x * y", code=0)
        self.mark("a.md", "-m", "urm", "--function", "x * y", code=2)

    def test_an_option_overrides_the_directive_of_a_block(self):
        self.write("a.urm", ADDER_IN_A_BLOCK.replace("def add:\n", "def add:\n# @first-line 0\n"))
        self.mark("a.urm", "--first-line", 1, "--function", "x + y", code=0)

    def test_a_block_takes_the_options_of_its_own_machine(self):
        marks = self.mark(self.write("a.urm", WHILE_IN_A_BLOCK), "--strict", "--function", "x * y", code=2)
        self.assertIn("--strict does not allow", marks["message"])
        self.write("a.while", "x0 := f(x1, x2)\ndef f:\n# @machine urm\n" + ADDER_IN_A_BLOCK + "enddef\n")
        self.mark("a.while", "--first-line", 1, "--function", "x + y", code=0)

    def test_strict_allows_no_call(self):
        self.write("a.while", "x0 := f(x1, x2)\ndef f:\n# @machine urm\nS(1)\nenddef\n")
        self.assertIn("does not allow calls", self.mark("a.while", "--strict", "--function", "x", code=2)["message"])

    def test_loop_refuses_every_jump(self):
        for text in [
            "M: GOTO M",
            "M: IF x1 = 0 THEN GOTO M",
            "M: IF x1 = 0 THEN GOTO M ELSE x0++ END",
            "LOOP x1 DO goto end END",
            "[A] X <- X - 1\nY <- Y + 1\nIF X != 0 GOTO A",
        ]:
            for whole in [text, f"x0 := f(x1)\ndef f:\n# @machine goto\n{text}\nenddef"]:
                marks = self.mark(self.write("a.txt", whole), "-m", "loop", "--function", "x", code=2)
                self.assertIn("a LOOP program may not use", marks["message"])
        self.mark(self.write("a.txt", "[A] Y <- X + 0"), "-m", "loop", "--function", "x", code=0)

    def hints(self, *words):
        return re.findall(r"passes with (.*)", self.rmkit("test", *words, code=1).out)

    def test_a_hint_is_tried_on_the_blocks_too(self):
        nested = "r0 = outer(r0, r1)\ndef outer:\n" + ADDER_IN_A_BLOCK + "enddef\n"
        for text in [ADDER_IN_A_BLOCK, nested, "j 0 0 2\n" + ADDER_IN_A_BLOCK.replace("\n", "\nx\n", 1)]:
            with self.subTest(text):
                self.write("a.urm", text.replace("j 0 0 1\n", "j 0 0 1\nx\n"))
                self.assertEqual(self.hints("a.urm", "--function", "x + y"), ["--first-line 1"])
                self.mark("a.urm", "--first-line", 1, "--function", "x + y", code=0)

    def test_no_hint_names_an_option_that_would_break_a_block(self):
        adder = "j 1 2 5\ns 0\ns 2\nj 0 0 0\nx\n"
        main = "j 0 0 2\nr0 = add(r0, r1)\nx\n"
        self.write("a.urm", f"{main}def add:\n{adder}enddef\n")
        self.assertEqual(self.hints("a.urm", "--function", "x + y"), [])
        self.mark("a.urm", "--first-line", 1, "--function", "x + y", code=1)
        self.write("lib/add.urm", adder)
        hints = self.hints(self.write("b.urm", main), "--lib", "lib", "--function", "x + y")
        self.assertEqual(hints, ["--first-line 1"])

    def test_without_a_stated_machine_a_foreign_block_gets_a_warning(self):
        marks = self.mark(self.write("a.urm", WHILE_IN_A_BLOCK), "--function", "x * y", code=0)
        self.assertRegex(marks["warnings"][0], "a block of this urm program a while program; -m urm would refuse")
        self.assertNotIn("does nothing", self.rmkit("run", "a.urm", "--strict", "--bind-blocks", code=2).err)
