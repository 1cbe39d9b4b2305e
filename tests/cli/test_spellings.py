"""The ways in which students and teachers have written URM and Minsky programs."""

import json
import os

from harness import EXAMPLES, Case

# The file, its text, the inputs, and what it prints. None may get a warning.
PROGRAMS = [
    ("a.urm", "R1 = 4\nr2=1, R3 := 2^3\nS(1)", [], "r1=5 r2=1 r3=8"),
    ("a.urm", "R1 = 4\nR2 = 1\nS(1)", [7], "r1=8 r2=1"),
    ("a.urm", "I(1, 4)\n1: S(1)", [], "r1=5"),
    ("a.urm", "1: I(1,2,4)\n2: S(2)\n3: I(1,1,1)", [3], "r1=3 r2=3"),
    ("a.urm", "S(1), S(1) T(1,2), S(2)", [], "r1=2 r2=3"),
    ("a.urm", "[1: J(1,2,4), 2: S(2), 3: J(1,1,1)]", [2], "r1=2 r2=2"),
    ("a.urm", "s 0, m 0 1, s 1", [], "r0=1 r1=2"),
    ("a.urm", "PROG twice:\n1: S(1)\n2: S(1)\n;;", [1], "r1=3"),
    ("a.urm", "Ѕ(2)\nТ(2,1)\nΖ(2)\nС(1,3)", [], "r1=1 r2=0 r3=1"),
    ("a.urm", "```urm\nS(1)\n```\n", [], "r1=1"),
    ("a.md", "# My answer\n\n~~~ minsky\nHALT\n~~~", [], "r0=0"),
    ("a.tiny", "```\nМОV [0] 7\nDPRINT [0] ; add 1 to it\nHALT ; halt\n```", [], "7"),
    ("a.remuir", "```\ninc r0\n```", [], "registers 1"),
    ("a.rm", "(0, 0, 4)\nstop: halt\n0: sub r1, 1, stop\n1: add r0, 2\n2: add r0, 0", [], "r0=8 r1=0"),
    ("a.rm", "(L1, 5, 10^3)\nL0: R0+ -> L2\nL1: R1- -> L0, L2\nL2: HALT", [], "r0=6 r1=999"),
    ("a.rm", "registers:\n R1 R0\nconfiguration:\n 4, 1\ninstructions:\n R1- L1 L2\n R0+ L0", [], "r0=5 r1=0"),
    ("a.rm", "registers: A B\nconfiguration: 1 2 3\ninstructions:\n0: A+ -> 2\n1: B+ -> 0", [], "A=3 B=4"),
    ("a.rm", "registers: R0+ instructions\ninstructions: HALT", [], "r0=1"),
    ("a.rm", "0+B_0+C_0-D*_1+C", [], "r0=0 r1=2"),
    ("a.rgo", "3 INC 2 1\n4 END\n1 DEB 1 2 4\n2 INC 2 3", [3], "r1=0 r2=6"),
    ("a.rap", "2 END\n1 INC 1 2", [], "r1=1"),
    ("a.rm", "L0: X- -> L1, L2\nL1: total+ -> L0\nL2: HALT", ["x=3"], "X=0 total=3"),
    ("a.rm", "# @in X\nloop: dec X more end\nmore: H+ loop", [2], "X=0 H=2"),
    ("a.rm", "# @start L1\nL0: HALT\nL1: R0+ -> L0", [], "r0=1"),
]

# Each moves R1 to R0 in 8 steps.
MINSKY_MOVERS = [
    "0: 1 -> 1, 2\n1: R0 0\n2: ARRÊT",
    "1 1 2\n0 0\nSTOP",
    "0 1 1 2\n1 0 0\n2 END",
    "-1,1,2\n+0,0\nHALT",
    "(1,-,1,2)\n(+,0,0)\n(HALT)",
    "L0 : R− 1 → L1, L2\nL1 : R+ 0 → L0\nL2 : HALT",
    "R- 1 1 2\nR+ 0 0\nHALT",
    "L0 - 1 1 2\nL1 + 0 0\nL2 H",
    "L0: R_1^- -> L1, L2\nL1: R_{0}^{+} -> L0\nL2: HALT",
    "0: dec(r1), 1, 2\n1: inc(r0), 0\n2: halt",
    "DECC 1 1 2\nINCJ 0 0\nHALT",
    "1 SUB 1 2 3\n2. ADD 0 1\n3) HALT",
    "10 R1- -> 20, 30\n20 R0+ -> 10\n30 HALT",
    "# @first-line 1\ndec 1 2 3\ninc 0 1\nhalt",
]

# The file, its text, the line of the error, and what the report says.
MISTAKES = [
    ("a.urm", "S(1)\nR1 = 4", 2, "before a program's first instruction"),
    ("a.urm", "R1 = 4\nI(1,5)", 2, "already has a starting value"),
    ("a.urm", "PROG a:\nS(1)\n;;\nPROG b:\nS(1)", 4, "a second program"),
    ("a.urm", "```\nS(1)\n```\n```\nS(2)\n```", 4, "a second block"),
    ("a.rm", "dec 1 1 2   take one\ninc 0 0", 1, "start it with '#'"),
    ("a.rm", "add two numbers\nHALT", 1, "start it with '#'"),
    ("a.rm", "Well-known adder\nHALT", 1, "start it with '#'"),
    ("a.rm", "(1,1,2)\n(0,0)", 2, "give it a '+' or a '-'"),
    ("a.rm", "(L7, 1)\nL0: HALT", 1, "no line 'L7' to start at"),
    ("a.rm", "registers: A\nconfiguration: 1 2 3\ninstructions:\nHALT", 2, "3 values for 1 registers"),
    ("a.rm", "0+B_0-A_1+*", 1, "a state's capital letter"),
    ("a.rm", "# @in Z\nX+ -> L1", 1, "'Z' is not a register of this program"),
    ("a.txt", "S(1)\nS(1\nS(1)", 2, "read as urm, which fits best"),
    ("a.txt", "L0: R1- -> L1\nL1: R0+ -> L0\nL2: HALT", 1, "read as minsky, which fits best"),
    ("a.txt", "MOV [0] 1\nADD [0]\nHALT", 2, "read as tiny, which fits best"),
]

NAMED = "# @in X Y\n# @out Z\nL0: X- -> L1, L2\nL1: Z+ -> L0\nL2: Y- -> L3, L4\nL3: Z+ -> L2\nL4: HALT\n"


class Spellings(Case):
    def test_programs(self):
        for name, text, inputs, output in PROGRAMS:
            with self.subTest(text):
                done = self.rmkit("run", self.write(name, text), *inputs)
                self.assertEqual((done.out.rstrip("\n"), done.err), (output, ""))

    def test_minsky_movers(self):
        for text in MINSKY_MOVERS:
            with self.subTest(text):
                done = self.rmkit("run", self.write("a.rm", text), 3, "--stats")
                self.assertEqual((done.out, done.err), ("r0=3 r1=0\n", "halted after 8 steps\n"))

    def test_a_star_halts_at_no_cost(self):
        self.assertEqual(self.report(self.write("a.rm", "0+B_0+C_0-D*_1+C"))["steps"], "7")

    def test_mistakes(self):
        for name, text, line, message in MISTAKES:
            with self.subTest(text):
                self.assertIn(f"{name}:{line}:", self.refuses("run", self.write(name, text), saying=message).err)

    def test_a_bare_spelling_gives_way_to_another_machine(self):
        self.assertEqual(self.report(self.write("a.txt", "23 01\n23 02"))["machine"], "tiny")

    def test_a_start_and_starting_values_survive_translation(self):
        self.write("a.rm", "(L1, 20, 2)\nL0: R0+ -> L1\nL1: R1- -> L0, L2\nL2: HALT")
        self.write("a.urm", "# @expect 1 -> 31\nR2 = 30\nJ(2,3,5)\nS(1)\nS(3)\nJ(1,1,1)")
        for target in ("urm", "remuir", "sic", "tiny", "minsky"):
            for name, inputs, result in (("a.rm", [], 22), ("a.rm", [5], 25), ("a.urm", [4], 34)):
                self.rmkit("translate", name, "--to", target, "-o", "b.txt")
                self.assertEqual(self.result("b.txt", *inputs), result)
        number = self.rmkit("godel", "encode", self.write("b.rm", "# @start 1\n0: HALT\n1: R0+ -> 0")).out
        self.assertEqual(self.result(self.write("c.rm", self.rmkit("godel", "decode", number.strip()).out)), 1)


class Names(Case):
    def setUp(self):
        super().setUp()
        self.write("a.rm", NAMED + "# @expect Y=2 x=1 -> 3")

    def test_every_report_uses_them(self):
        self.assertEqual(self.report("a.rm", 2, "Y=3")["registers"], {"X": "0", "Z": "5", "Y": "0"})
        rows = json.loads(self.rmkit("trace", "a.rm", 1, 0, "--registers", "z", "--format", "json").out)
        self.assertEqual([row["Z"] for row in rows], list("001111"))
        script = "break L1 if Z > 0\nc\nset Y 7\nY+ -> L1\nprint X Y"
        self.assertIn("X=3 Y=8", self.rmkit("debug", "a.rm", 5, 0, stdin=script).out)
        self.assertIn("Z⁺", self.rmkit("graph", "a.rm").out)
        self.assertIn("# Y is kept in r1", self.rmkit("translate", "a.rm", "--to", "urm").out)
        self.rmkit("test", "a.rm")
        self.rmkit("compare", "a.rm", "--to", "all", "--input", "0..2", "--input", "0..2")

    def test_unknown_names_and_missing_conventions_are_told(self):
        self.refuses("run", "a.rm", "W=1", saying="one of the program's names: X, Z, Y")
        self.write("b.rm", "X+ -> L1\nx+ -> L2")
        told = self.rmkit("run", "b.rm", 1, "--result").err
        for message in ("the same register as 'X'", "X=VALUE", "--out X"):
            self.assertIn(message, told)


class Refusals(Case):
    def test_documents_are_refused_by_name(self):
        documents = {
            "a.urm": (b"{\\rtf1\\ansi S(1)}", "RTF"),
            "b.urm": (b"%PDF-1.7\n", "PDF"),
            "c.docx": (b"PK\3\4\x14\0", "word processor"),
            "d.txt": (b"PK\3\4\x14\0", "zip"),
            "e.doc": (b"\xd0\xcf\x11\xe0\xa1", "word processor"),
            "f.rm": (bytes(range(256)), "binary"),
            "g": (b"\x7fELF" + os.urandom(1 << 21), "binary"),
            "h.bin": (bytes(1 << 21), "binary"),
        }
        for name, (content, kind) in documents.items():
            with self.subTest(name):
                told = self.refuses("run", self.write(name, content), saying="plain text").err
                self.assertIn(kind, told)
                self.assertEqual(told.count("\n"), 1)

    def test_long_bytecode_is_still_read(self):
        self.assertEqual(self.result(self.write("a.bin", bytes([0x0B, 0, 1]) * 400_000)), 400_000)

    def test_only_likely_spellings_are_suggested(self):
        unlikely = [("a.tiny", "END"), ("a.urm", "a1: j 0 0 a2"), ("a.urm", "Sum of two numbers"), ("a.urm", "DEC 1")]
        for name, text in unlikely:
            self.assertNotIn("did you mean", self.refuses("run", self.write(name, text), saying="error").err)
        self.refuses("run", EXAMPLES / "add.rm", "--max-step", 3, saying="did you mean '--max-steps'")
