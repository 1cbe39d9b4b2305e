"""Every spelling that the machines' pages list, with its result or its message."""

from harness import Case

# Each adds its second input to its first in 4y + 1 steps, or one more if it ends with a halt.
URM_ADDERS = [
    "j 2 1 4\ns 0\ns 2\nj 0 0 0\nx",
    "J 2,1,4\nS 0\nS 2\nJ 0, 0, 0\nX",
    "J(3,2,5)\nS(1)\nS(3)\nJ(1,1,1)",
    "j (3, 2, 0);\ns(1);\ns(3);\nj(1 1 1);",
    "1: J(3,2,5)\n2. S(1)\n3) S(3)\n4 J(1,1,1)",
    "I1 J(3,2,I9)\nI2: S(1)\nI3: S(3)\nI4: J(1,1,I1)",
    "0: J(3,2,4)\n1: S(1)\n2: S(3)\n3: J(1,1,0)",
    "1: j 2 1 5\n2: s 0\n3: s 2\n4: j 0 0 1\n5: x",
    "10 j 2 1 50\n20 s 0\n30 s 2\n40 j 0 0 10\n50 x",
    "JUMP 2 1 4\nSUCC 0\nINC 2\nJUMP 0\nHALT",
    "loop: j 2 1 done\n s 0 # a\n s 2 % b\n\n j 0 0 loop // c\ndone:",
    "# @first-line 1\nj 2 1 5\ns 0\ns 2\nj 0 0 1\nx",
    "J(R3,R2,5)\nS(R1)\nS(R3)\nJ(R1,R1,1)",
]

MINSKY_MOVERS = [
    "L0: R1- -> L1, L2\nL1: R0+ -> L0\nL2: HALT",
    "L0: R1⁻ → L1, L2\nL1: R0⁺ → L0\nL2: H",
    "L₀: R₁− → L₁, L₂\nL₁: R₀+ → L₀\nL₂: halt",
    "R1- L1 L2\nR0+ L0\nHALT",
    "1- 1 2 ; a\n0+ 0 // b\nH # c",
    "DEC 1 1 2\nINC 0 0\nHALT",
    "r1-->more,end\nmore: r0+->0\nend: HALT",
    "L7: R1- -> L8, L9\nL8: R0+ -> L7\nL9: HALT",
]

# Each prints 321.
TINY_COUNTERS = [
    "MOV [0] 3\nDPRINT [0]\nSUB [0] 1\nJGT 3 [0] 0\nHALT",
    "mov (0), 3 dprint\n(0) sub [0],1 jgt 3,[0],0 // c",
    "0: MOV [0] 0x3 ; a\n3: DPRINT [0] # b\n5: SUB [0] 1\n8: JGT 3 [0] 0",
    "MOV [0] '3' top: APRINT [0] SUB [0] 1 JGT top [0] '0'",
    "MOV [0] 3 sub: DPRINT [0] SUB [0] 1 JZ halt [0] JMP sub halt: HALT",
    "; @jumps instructions\nMOV [0] 3 DPRINT [0] SUB [0] 1 JGT 1 [0] 0",
    "0x08 0x00 0x03 0x22 0x00 0x0D 0x00 0x01 0x1f 0x03 0x00 0x00",
    "08 00 03\n22 00\n0d 00 01\n1F 03 00 00 ff",
    bytes([8, 0, 3, 0x22, 0, 0x0D, 0, 1, 0x1F, 3, 0, 0, 0xFF]),
    bytes([0x23, 3, 0x23, 2, 0x23, 1]),
]

# The file, its text, the inputs, what it prints, and what it warns of.
MEANINGS = [
    ("a.urm", "T(1,2)\nC(2,3)\nMOVE 3 4\nTRANSFER 4 5\nZERO 2", [9], "r1=9 r2=0 r3=9 r4=9 r5=9", ""),
    ("a.urm", "COPY 0 1", [9], "r0=9 r1=9", "the first is read as the source"),
    ("a.urm", "j 0 0 2\ns 0\ns 0", [], "r0=1", "--first-line 1"),
    ("a.urm", "1 J(1,1,3)\n1 S(1)\n2 S(1)", [], "r1=1", "jumps go by position"),
    ("a.urm", "10 j 0 0 15\n20 s 0", [], "r0=0", "no line is numbered 15"),
    ("a.urm", "S(1); S(1)", [], "r1=1", "';' makes it a comment"),
    ("a.urm", "1: S(1); 2: S(1)", [], "r1=1", "';' makes it a comment"),
    ("a.urm", "L1: J 0 0 2\nL2: S 0\nL3: HALT", [], "r0=0", "not the line labelled L2"),
    ("a.urm", "# slides\vS(1)\vS(1)", [], "r1=2", ""),
    ("a.urm", "S(1)", ["r1=4", 5], "r1=6", "two inputs go to r1"),
    ("a.remuir", "// todo: inc r0", [], "registers 1", "only '#' starts a comment"),
    ("a.tiny", "JEQ [0] [1] end end: DPRINT 1", [], "1", "the target of a jump comes first"),
    ("a.tm", "q0 0 q1 1 R\nql 0 halt 1 R", [], "1", "no transition leads to the state 'ql'"),
    ("a.urm", "s 1", [4], "r0=4 r1=1", "an input goes to r0, which the program never names"),
    ("a.urm", "s 1000000000000", [], "r1000000000000=1", ""),
    ("a.urm", "# @expcet 1 -> 2\n# @author\ns 0", [], "r0=1", "did you mean '@expect'?"),
    ("a.urm", "# @in r4 r2\n# @default 7 8\nm 2 3\ns 4", [], "r2=8 r3=8 r4=8", ""),
    ("a.URM", "s 0", ["0x2a"], "r0=43", ""),
    ("a.txt", "# @machine urm\ns 0", ["1_000"], "r0=1001", ""),
    ("a.txt", "S(1)", ["1e3"], "r1=1001", "read as urm"),
    ("a.remuir", "", [], "registers 0", "the program has no instructions"),
    ("a.r", "REGISTERS 3 8 1\nINC R1 # c", [], "registers 3 9 1", ""),
    ("a.reg", "registers 3 8 1\ninc r0", [5], "registers 6", ""),
    ("a.remuir", "decjz r0 2 to go→\ninc r0\n 2 to go→ :\ninc r1", [], "registers 0 1", ""),
    ("a.remuir", "decjz r0 0\ninc r0\n0: inc: decjz: inc r1", [], "registers 0 1", ""),
    ("a.remuir", "decjz r0 a\na: inc r0\na: inc r1", [], "registers 0 1", "defined twice"),
    ("a.remuir", "decjz r0 ÉTÉ\ninc r0\nété: inc r1", [], "registers 0 1", ""),
    ("a.remuir", "decjz r0 a\nA: inc r0\na: inc r1", [], "registers 0 1", ""),
    ("a.remuir", "inc r-0\ndecjz r0 Halt\ninc r1", [], "registers 0", ""),
    ("a.remuir", "inc r1000000000000", [], "registers 0 r1000000000000=1", ""),
    ("a.homu", "hoMu\n\nhOmU # a\n homU\thoMU // b", [-5], "-7", ""),
    ("a.homu", "homu homUhomU homU homuhomuhoMU", [], "-8", ""),
    ("a.sic", "let x = [2]\nlet y = [1]\ny = x -> end\ny = y - end\nend:", [5], "3", ""),
    ("a.asm", "DPRINT 0x135 APRINT 955 APRINT ';' DPRINT -4", [], "309λ;-4", ""),
    ("a.tiny", "DPRINT 1 JMP 3 DPRINT 2 DPRINT 3", [], "13", "--jumps instructions"),
    ("a.tiny", "; @jumps bytes\nJMP 3 MOV [0x23] 7", [], "7", "unreachable"),
    ("a.tiny", "DPRINT 1\n9: DPRINT 2", [], "12", "at offset 2"),
    ("a.tiny", "; @random-max 0\nRANDOM [0] DPRINT [0]", [], "0", ""),
    ("a.rm", "R0+ -> nowhere\nR0+ -> L0", [], "r0=1", "there is no label 'nowhere'"),
    ("a.rm", "R0+ -> L9", [], "r0=1", ""),
    ("a.tm", "1RB1LB_1LA1RZ", [], "1 1 1 1", ""),
    ("a.tm", "1RB---_1LH1LA", [], "1 1", ""),
    ("a.tm", "a 1 a 0 R ; c", [1, 1, 2], "2", "no transition mentions the input symbol '2'"),
]

# The file, its text, the place of the error, and what the report says.
MISTAKES = [
    ("a.urm", "s 0\nJUMPP 1", "2:1", "did you mean 'JUMP'?"),
    ("a.urm", "J(1,2)", "1:1", "write 'j a b i' or 'J(a,b,i)'"),
    ("a.urm", "Addition of two numbers\ns 0", "1:1", "start it with '#'"),
    ("a.urm", "loop: j 0 0 lop", "1:13", "did you mean 'loop'?"),
    ("a.urm", "a: s 0\na: s 0", "2:1", "defined twice"),
    ("a.urm", "s -1", "1:3", "expected the number of a register"),
    ("a.tiny", "\x1b[1mHALT", "1:1", "colour codes"),
    ("a.urm", "S(1", "1:4", "expected ')'"),
    ("a.urm", "10 s 0\ns 0\n30 j 0 0 1", "3:10", "number every line, or none"),
    ("a.urm", "inc r0\ndecjz r0 HALT", "2:1", "'-m remuir' reads it"),
    ("a.urm", "# @first-line 2\ns 0", "1:15", "takes 0|1"),
    ("a.urm", "# @machine abacus", "1:12", "the machines are urm, remuir"),
    ("a.urm", "# @expect 1 2\ns 0", "1:11", "'@expect 2 3 -> 5'"),
    ("a.urm", "s 10^1000000000000", "1:3", "too large"),
    ("a.remuir", "inc r0\nregisters 1", "2:1", "must come first"),
    ("a.remuir", "registers 1 -2", "1:13", "cannot be negative"),
    ("a.remuir", "decjz r0", "1:9", "write 'decjz rN LABEL'"),
    ("a.remuir", "inc 0", "1:5", "expected a register"),
    ("a.remuir", "dcejz r0 a", "1:1", "did you mean 'decjz'?"),
    ("a.homu", "homu homu\nhomu hoNu", "2:8", "'hoNu' is not a block"),
    ("a.homu", "homu homu homU homu\nhomu homu", "2:1", "only 2 of its four blocks"),
    ("a.sic", "let count = [2]\n[1] = cuont - 1", "2:7", "did you mean 'count'?"),
    ("a.sic", "[1] = 5 - 1", "1:7", "must be a location"),
    ("a.tiny", "MOV 1 2", "1:1", "write 'MOV [a] [b]' or 'MOV [a] b'"),
    ("a.tiny", "ADD [0]\nHALT", "1:1", "ADD takes 2 operands"),
    ("a.tiny", "JMP halt", "1:1", "there is no label 'halt'"),
    ("a.remuir", "end: HALT", "1:6", "write 'decjz r-1 HALT'"),
    ("a.tiny", "NOT [0] [1]", "1:1", "NOT takes 1 operand"),
    ("a.tiny", "DPRNT 1", "1:1", "did you mean 'DPRINT'?"),
    ("a.tiny", "MOV [0] 1 MOV [0] 1 JMP 4 JMP 8", "1:25", "inside an instruction"),
    ("a.tiny", "; @cells 8\nMOV [0] 256", "2:9", "between 0 and 255"),
    ("a.hex", "08 00 135", "1:7", "not a byte in hex"),
    ("a.rm", "R1- -> L1", "1:10", "a second target"),
    ("a.rm", "R1", "1:3", "expected '+' or '-'"),
    ("a.tm", "a 1 a 1 R\nb 1 a 1 R\na 1 b 0 L", "3:1", "already a transition for this state and symbol, on line 1"),
    ("a.tm", "a 1 a 1", "1:1", "five fields"),
    ("a.tm", "a 1 a 1 up", "1:9", "expected L, R or N"),
    ("a.tm", "1RB1LB_1XA1RZ", "1:8", "such as 1RB"),
]

FAULTS = [
    ("JMP 9", "1", "address 9 leaves the program"),
    ("MOV [0] -1 JMP [0]", "2", "address -1 leaves the program"),
    ("APRINT 0xd800", "0", "not the code point of a character"),
    ("23 01 99", "1", "not an opcode"),
    ("23 01 08 00", "1", "ends in the middle"),
]


class Notations(Case):
    def test_urm_spellings(self):
        for text in URM_ADDERS:
            with self.subTest(text):
                self.assertEqual(self.rmkit("check", self.write("a.urm", text)).err, "")
                report = self.report("a.urm", 3, 4)
                ends_with_halt = text.lower().endswith(("x", "halt"))
                self.assertEqual((report["result"], report["steps"]), ("7", str(17 + ends_with_halt)))

    def test_the_flag_settles_the_first_line(self):
        self.write("a.urm", "J(1,1,2)\nS(1)\nS(1)")
        self.assertEqual([self.result("a.urm", "--first-line", first) for first in (0, 1)], [1, 2])

    def test_minsky_spellings(self):
        for text in MINSKY_MOVERS:
            with self.subTest(text):
                done = self.rmkit("run", self.write("a.rm", text), 3, "--stats")
                self.assertEqual((done.out, done.err), ("r0=3 r1=0\n", "halted after 8 steps\n"))

    def test_tiny_spellings_under_any_extension(self):
        for text in TINY_COUNTERS:
            for name in ("a.tiny", "a.hex", "a.bin"):
                with self.subTest(text, name=name):
                    done = self.rmkit("run", self.write(name, text))
                    self.assertEqual((done.out, done.err), ("321", ""))

    def test_meanings(self):
        for name, text, inputs, output, warning in MEANINGS:
            with self.subTest(text):
                done = self.rmkit("run", self.write(name, text), *inputs)
                self.assertEqual(done.out.rstrip("\n"), output)
                self.assertIn(warning, done.err)
                self.assertEqual(bool(done.err), bool(warning), done.err)

    def test_mistakes(self):
        for name, text, place, message in MISTAKES:
            with self.subTest(text):
                done = self.refuses("run", self.write(name, text), saying=message)
                self.assertIn(f"{name}:{place}: error: ", done.err)
                self.assertRegex(done.err, r"\n +\^")

    def test_tiny_faults(self):
        for text, steps, message in FAULTS:
            with self.subTest(text):
                report = self.report(self.write("a.tiny", text), code=3)
                self.assertEqual(report["steps"], steps)
                self.assertIn(message, report["message"])

    def test_every_tiny_opcode_has_its_number(self):
        table = {
            "AND": (0x00, "mm ml"),
            "OR": (0x02, "mm ml"),
            "XOR": (0x04, "mm ml"),
            "NOT": (0x06, "m"),
            "MOV": (0x07, "mm ml"),
            "RANDOM": (0x09, "m"),
            "ADD": (0x0A, "mm ml"),
            "SUB": (0x0C, "mm ml"),
            "JMP": (0x0E, "m l"),
            "JZ": (0x10, "mm ml lm ll"),
            "JEQ": (0x14, "mmm lmm mml lml"),
            "JLS": (0x18, "mmm lmm mml lml"),
            "JGT": (0x1C, "mmm lmm mml lml"),
            "APRINT": (0x20, "m l"),
            "DPRINT": (0x22, "m l"),
            "MMOV": (0xF0, "mm"),
        }
        source, code = "", b""
        for name, (first, forms) in table.items():
            for index, form in enumerate(forms.split()):
                source += name + "".join(" [0]" if kind == "m" else " 0" for kind in form) + "\n"
                code += bytes([first + index]) + bytes(len(form))
        self.assertEqual(self.rmkit("asm", self.write("a.tiny", source), "--binary").stdout, code)
        self.write("b.tiny", self.rmkit("disasm", self.write("a.bin", code)).out)
        self.assertEqual(self.rmkit("asm", "b.tiny", "--binary").stdout, code)

    def test_a_large_operand_is_one_hex_word_and_no_byte(self):
        self.write("a.tiny", "HALT\nDPRINT 309")
        self.assertEqual(self.rmkit("asm", "a.tiny").out, "0xff 0x23 0x135\n")
        self.refuses("asm", "a.tiny", "--binary", "-o", "a.bin", saying="a.tiny:2:1: error:")
        self.assertFalse((self.folder / "a.bin").exists())

    def test_homu_assembles_to_the_shortest_blocks_and_back(self):
        blocks = "homUhomu hOmU homU hoMU\nhomu hOmu hoMu hoMu\n"
        self.assertEqual(self.rmkit("asm", self.write("a.sic", "[1] = [16] - 2\n[2] = 0 - [2] -> [1]")).out, blocks)
        self.write("b.sic", self.rmkit("disasm", self.write("a.homu", blocks)).out)
        self.assertEqual(self.rmkit("asm", "b.sic").out, blocks)

    def test_all_errors_come_at_once_up_to_twenty(self):
        self.assertEqual(self.rmkit("check", self.write("a.urm", "q\n" * 5), code=2).err.count("error:"), 5)
        self.assertEqual(self.rmkit("check", self.write("a.urm", "q\n" * 50), code=2).err.count("error:"), 20)

    def test_a_mistake_on_a_pipe_is_shown_for_the_machine_that_fits_best(self):
        done = self.refuses("run", "-", saying="read as urm", stdin="J(3,2,5)\nS(1)\nS(3\nJ(1,1,1)\n")
        self.assertEqual(done.err.count("error:"), 1)

    def test_a_file_that_several_machines_read_needs_a_name(self):
        self.refuses("run", self.write("a.txt", "HALT"), saying="urm, tiny and minsky")
        self.assertEqual(self.report("-m", "minsky", "a.txt")["machine"], "minsky")
