"""Where a program speaks against the way it is read, every command says so, and names the option."""

import json
import re

from harness import EXAMPLES, Case

FROM_ZERO = "Z(3)\nJ(2,3,5)\nS(3)\nS(1)\nJ(3,3,1)"

# The file, its text, and what the warning says.
DOUBTS = [
    ("a.urm", FROM_ZERO, "with --first-line 0, the program can halt"),
    ("a.urm", "j 0 1 4\ns 1\nj 0 0 1\nm 1 0\nx", "with --first-line 1"),
    ("a.urm", "J(1,2,4)\nS(2)\nS(3)\nJ(2,2,0)", "give --first-line 0"),
    ("a.urm", "J(1,2,9)\nS(2)\nJ(1,1,0)", "would close a loop"),
    ("a.urm", "S(1)\nT(1,0)", "--out r0"),
    ("a.urm", "J(0,1,3)\nS(1)", "--in r0"),
    ("a.urm", "S(1)\n#INCLUDE plus-two", "'#INCLUDE' is a directive of another simulator"),
    ("a.urm", "#import add.urm\nS(1)", "'#import'"),
    ("a.urm", "R1 = 1; R2 = 2\nS(1)", "';' makes it a comment"),
    ("a.urm", "Here is my answer:\n```\nS(1)\n```", "only the block"),
    ("a.remuir", "#MACRO copy a b\ninc r0", "'#MACRO'"),
    ("a.rm", "#INPUT 0\ninc 1 1", "@in"),
    ("a.rm", "#output r1\ninc 1 1", "@out"),
    ("a.rm", "dec 1 2 3\ninc 0 1\nhalt", "with --first-line 1, every instruction can be reached"),
    ("a.rm", "stop: HALT\n0: INC 0 stop", "--start 0"),
    ("a.rm", "L0: R1- -> L1, L22\nL1: R0+ -> L0\nL2: HALT", "there is no line L22"),
    ("a.rm", "L10: R1- -> L15, L20\nL20: HALT", "there is no line L15"),
    ("a.rm", "1 2 2\n2 2 3", "a line's number or a register"),
    ("a.rm", "inc 0 1; dec 0 2 2", "';' makes it a comment"),
    ("a.tiny", "ADD [0] 1; ADD [0] [1]; HALT", "';' makes it a comment"),
    ("a.tiny", "ADD [0] 1; HALT", "';' makes it a comment"),
    ("a.tm", "a 0 b 1 R; b 0 c 1 L", "';' makes it a comment"),
]

CORRECT = [
    ("a.urm", "J(2,3,5)\nS(1)\nS(3)\nJ(1,1,1)"),
    ("a.urm", "Z(3)\nJ(2,3,0)\nS(1)\nS(3)\nJ(0,0,2)"),
    ("a.urm", "J(1,2,4)\nZ(1)\nJ(1,1,0)\nZ(1)\nS(1)"),
    ("a.urm", "J(2,3,5)\nS(1)\nS(3)\nJ(1,1,1)\nJ(1,1,0)"),
    ("a.urm", "# @out r0\nT(1,0)"),
    ("a.urm", "#input is in R1\n#Output: R1\n# import nothing\nS(1)"),
    ("a.rm", "L0: R1- -> L1, L2\nL1: HALT"),
    ("a.rm", "R0+ 1 ; add one to it\nHALT ; halt"),
    ("a.remuir", "# @in r-1\ntop: decjz r-1 HALT\ninc r0\ndecjz r-2 top"),
]


class Doubts(Case):
    def test_doubts_are_told(self):
        for name, text, message in DOUBTS:
            with self.subTest(text):
                self.assertIn(message, self.rmkit("check", self.write(name, text)).err)

    def test_correct_programs_get_no_warning(self):
        for name, text in CORRECT:
            with self.subTest(text):
                self.assertEqual(self.rmkit("check", self.write(name, text)).err, "")

    def test_every_command_shows_a_warning_once(self):
        self.write("a.rm", "# @expect 1 -> 0\nL0: R1- -> L2, L2\nL1: R0+ -> L2\nL2: HALT")
        commands = ["run", "check", "trace", "debug", "graph", "test", "translate --to urm", "godel encode"]
        for command in [*commands, "compare --input 1 --to all"]:
            done = self.rmkit(*command.split(), "a.rm")
            self.assertEqual((done.out + done.err).count("unreachable"), 1, command)

    def test_translations_get_no_warning(self):
        self.rmkit("translate", EXAMPLES / "mul.homu", "--to", "urm", "-o", "a.urm")
        self.assertEqual(self.rmkit("check", "a.urm").err, "")

    def test_base_one_is_taken_only_where_nothing_else_makes_sense(self):
        double = "J 0 1 6\nS 1\nS 2\nS 2\nJ 0 0 1\nT 2 0"
        done = self.rmkit("run", self.write("a.urm", double), 4, "--result")
        self.assertEqual(done.out, "8\n")
        self.assertRegex(done.err, r"\Aa.urm: note: the instructions are counted from 1.*\n\Z")
        original = self.rmkit("check", self.write("b.urm", double.lower().replace("t", "m"))).err
        self.assertIn("counting from 0", original)

    def test_a_run_that_would_halt_under_another_reading(self):
        runs = [
            ("a.urm", FROM_ZERO, [2, 3], 4, "--first-line 0"),
            ("a.urm", "J(1,2,5)\nS(0)\nS(2)\nJ(0,0,1)", [2, 3], 4, "--in r0,r1"),
            ("a.urm", "0: s 0\ns 2\nj 2 1 4\nj 0 0 0\nx", [2, 0], 4, None),
            ("a.remuir", "a: decjz r2 a\ninc r1", [1, 1], 4, "--in r1,r2"),
            ("a.tiny", "JMP 2 BYTE 0x99 HALT", [], 3, "--jumps instructions"),
            ("a.rm", (EXAMPLES / "div.rm").read_text(), [7, 0], 4, None),
        ]
        for name, text, inputs, code, options in runs:
            for command in (["run"], ["run", "--json"]):
                told = self.rmkit(*command, self.write(name, text), *inputs, code=code).err
                self.assertEqual(re.findall("with (.*), this run halts", told), [options] if options else [])


class Places(Case):
    def test_a_loop_is_named_as_its_author_would(self):
        loops = {
            "a.urm": ("# late\n\n1: S(1)\n2: S(3)\n3: J(3,2,5)\n4: J(1,1,1)", "a.urm:3: ", "at instructions 1-4"),
            "a.rm": ("# on\nL4: R0+ -> L7\nL7: R0- -> L4, L9\nL9: HALT", "a.rm:2: ", "at L4-L7"),
            "a.remuir": ("# on\na: inc r0\ndecjz r1 a", "a.remuir:2: ", "on lines 2-3"),
        }
        for name, (text, prefix, place) in loops.items():
            told = self.rmkit("run", self.write(name, text), code=4).err
            self.assertIn(f"{prefix}never halts: the loop {place} ", told)

    def test_minsky_lines_go_by_their_labels(self):
        self.write("a.rm", "L0: R1- -> L1, L3\nL5: R0+ -> L0\nL1: R2+ -> L5\nL3: HALT")
        self.assertIn("\nr0=0 r2=0\n", self.rmkit("debug", "a.rm", 2, stdin="break 1\nc\nprint r0 r2").out)
        rows = json.loads(self.rmkit("trace", "a.rm", 1, "--format", "json").out)
        self.assertEqual([row["at"] for row in rows], ["0", "1", "5", "0", "3", ""])
