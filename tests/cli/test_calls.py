"""Calls between programs."""

import json
import random
import re
import resource
import unittest

import while_model
from harness import CASES, EXAMPLES, IS_SANITIZED, TARGETS, Case

# Adds its inputs in 2x + 2y + 3 steps.
PLUS = "L0: R1- -> L1, L2\nL1: R0+ -> L0\nL2: R2- -> L3, L4\nL3: R0+ -> L2\nL4: HALT\n"

# Each doubles its input by one call, and then makes so many other steps.
CALLERS = [
    ("a.urm", "R1 = plus(R1, R1)", 0),
    ("a.urm", "1: plus[1,1 -> 2]\n2: T(2,1)", 1),
    ("a.urm", "r0 = plus(r0, r0)\nx", 1),
    ("a.rm", "L0: R0 = plus(R1, R1) -> L2\nL2: HALT", 1),
    ("a.rm", "# @in X\n# @out Y\nY := plus(X, X) → HALT", 0),
    ("a.remuir", "start: r-3 = plus(r0, r0)\nr0 = plus(r-3, r5)", 15 + 1),
    ("a.sic", "y = plus(x, [2])\nlet x = [2]\nlet y = [1]", 0),
    ("a.tiny", "MOV [1] 0 [0] = plus([0], [0])\nJMP end end: HALT", 3),
    ("a.tiny", "; @cells 8\nplus[0,0 -> 0]\nADD [0] 255 SUB [0] 255", 2),
    ("a.loop", "x0 := plus(x1, x1)", 0),
]

MISTAKES = [
    ("def f:\nR1 = f(R1)\nenddef\nR1 = f(R1)", "a.urm:2:6", "recursive"),
    ("def f:\nR1 = g(R1)\nenddef\ndef g:\nR1 = a(R1)\nenddef\nR1 = f(R1)", "a.urm:5:6", "recursive"),
    ("def double:\nS(1)\nenddef\nR1 = duoble(R1)", "a.urm:4:6", "did you mean 'double'?"),
    ("def f:\n# @in r1\nS(1)\nenddef\nR1 = f(R1, R2)", "a.urm:5:6", "too many arguments"),
    ("def f:\nS(1\nenddef\nR1 = f(R1)", "a.urm:2:4", "called at a.urm:4"),
    ("def f:\nenddef\ndef f:\nenddef", "a.urm:3:5", "already a block"),
    ("R1 = plus(R1,", "a.urm:1:14", "expected an argument"),
    ("def f:\n# @machine tiny\nMMOV [0] [1]\nenddef\nR1 = f(R1)", "a.urm:5:6", "MMOV"),
    ("def f:\n# @machine turing\na 0 b 1 R\nenddef\nR1 = f(R1)", "a.urm:5:6", "cannot be called"),
]


def confine():
    resource.setrlimit(resource.RLIMIT_AS, (300 << 20, 300 << 20))


class Calls(Case):
    def setUp(self):
        super().setUp()
        self.write("plus.rm", PLUS)

    def test_a_call_costs_one_step_and_the_callee(self):
        for name, text, others in CALLERS:
            with self.subTest(text):
                report = self.report(self.write(name, text), 3)
                self.assertEqual((report["result"], int(report["steps"])), ("6", 1 + 15 + others))
                self.assertNotIn(":", "".join(report["registers"]))
                self.check_translations(name, [3], 6, TARGETS)

    def test_a_callee_may_be_for_any_register_machine(self):
        for path in EXAMPLES.glob("mul.*"):
            self.write(f"{path.suffix}/f{path.suffix}", path.read_text())
            self.write("a.urm", "R3 = f(R1, R2)\nR1 = f(R1, R2)")
            report = self.report("a.urm", 10**20, 7, "--lib", path.suffix)
            self.assertEqual(report["registers"], {"r1": str(7 * 10**20), "r2": "7", "r3": str(7 * 10**20)})
            self.assertEqual(int(report["steps"]), 2 * (int(self.report(path, 10**20, 7)["steps"]) + 1))

    def test_callees_with_subroutines_and_wrapping_cells(self):
        self.write("u.sic", (EXAMPLES / "universal.sic").read_text())
        number = self.rmkit("godel", "encode", self.write("two.rm", "R0+ -> L1\nR0+ -> L2")).out.strip()
        self.assertEqual(self.result(self.write("a.while", "x0 := u(x1, 0)"), number), 2)
        self.write("w.tiny", "; @cells 8\nMOV [2] back JMP sub back: NOT [0] HALT sub: ADD [0] 200 SUB [0] 1 JMP [2]")
        self.assertEqual(self.result(self.write("a.while", "x0 := w(x1); x0 := x0 * 100"), 100), 21200)
        self.check_translations("a.while", [100], 21200, ["urm", "tiny"])
        self.assertIn("cannot hold", self.report("a.while", 256, code=3)["message"])

    def test_where_callees_are_found(self):
        self.write("d/a.urm", "R1 = f(R1)")
        for name, text, result in [("lib/f.rm", "R0+ -> L1", 1), ("d/f.tiny", "MOV [0] 2", 2), ("d/f.urm", "Z(1)", 0)]:
            self.write(name, text)
            self.assertEqual(self.result("d/a.urm", 5, "--lib", "lib"), result)
        self.write("c.csv", "5,1")
        self.rmkit("test", "d/a.urm", "--cases", "c.csv", "--lib", "lib")
        self.assertIn("no program 'f'", self.rmkit("test", "d/a.urm", "--cases", "c.csv", code=2).out)
        self.write("d/a.urm", "R1 = f(R1)\ndef f:\ndef g:\nS(1)\nenddef\nR1 = g(R1)\nR1 = g(R1)\nenddef")
        self.assertEqual(self.result("d/a.urm", 5), 7)

    def test_mistakes(self):
        for text, place, message in MISTAKES:
            with self.subTest(text):
                self.assertIn(f"{place}: error", self.refuses("run", self.write("a.urm", text), saying=message).err)
        doubling = "".join(f"def f{n}:\nR1 = f{n + 1}(R1)\nR1 = f{n + 1}(R1)\nenddef\n" for n in range(30))
        self.write("a.urm", doubling + "def f30:\nS(1)\nenddef\nR1 = f0(R1)")
        self.refuses("run", "a.urm", saying="the limit of 2000000 instructions")

    def test_a_block_keeps_the_lines_of_its_file(self):
        text = "x0 := f(x1)\n" + "\n" * 100 + "def f:\nx0 := g(x1)\n\ndef g:\n\nx0 := 1 {} x1\nenddef\nenddef"
        self.assertIn("in g (a.while:107)", self.report(self.write("a.while", text.format("DIV")), code=3)["message"])
        told = self.refuses("run", self.write("a.while", text.format("?")), saying="a.while:107:9: error").err
        self.assertRegex(told, "(?s)called at a.while:103.*called at a.while:1\n")

    @unittest.skipIf(IS_SANITIZED, "the sanitizers need more address space than this leaves")
    def test_blocks_far_down_a_file_cost_no_more_than_others(self):
        calls = "".join(f"x0 := f{n}(x0)\n" for n in range(1000))
        blocks = "".join(f"def f{n}:\nx0 := x1 + 1\nenddef\n" for n in range(1000))
        self.write("a.while", calls + "\n" * 10**6 + blocks)
        self.assertEqual(self.rmkit("run", "a.while", "--result", preexec_fn=confine).out, "1000\n")

    @unittest.skipIf(IS_SANITIZED, "the sanitizers need more address space than this leaves")
    def test_only_the_main_program_gets_copies(self):
        chain = "".join(f"def g{n}:\nx0 := g{n + 1}(x1)\nenddef\n" for n in range(40))
        doubling = "".join(f"def g{n}:\nx0 := g{n + 1}(x1); x0 := g{n + 1}(x0)\nenddef\n" for n in range(40, 56))
        self.write("a.while", "x0 := g0(x1)\n" + chain + doubling + "def g56:\nx0 := x1 + 1\nenddef")
        self.assertEqual(self.rmkit("run", "a.while", "--result", preexec_fn=confine).out, f"{2**16}\n")

    @unittest.skipIf(IS_SANITIZED, "the sanitizers need more address space than this leaves")
    def test_too_many_copies_are_refused_before_they_are_made(self):
        doubling = "".join(f"def f{n}:\nx0 := f{n + 1}(x1); x0 := f{n + 1}(x0)\nenddef\n" for n in range(16))
        others = "".join(f"def g{n}:\nx0 := f0(x1)\nenddef\nx0 := g{n}(x0)\n" for n in range(50))
        self.write("a.while", doubling + "def f16:\nx0 := x1 + 1\nenddef\n" + others)
        self.refuses("run", "a.while", saying="a.while:63:7: error: with this call the program", preexec_fn=confine)

        def level(n):
            return f"x0 := {'a' * 1000}{n}(x1); x0 := {'b' * 1000}{n}(x0)\n"

        blocks = "".join(f"def {c * 1000}{n}:\n{level(n + 1) * (n < 15)}enddef\n" for n in range(16) for c in "ab")
        self.write("a.while", level(0) + blocks)
        self.refuses("run", "a.while", saying="registers would pass the limit of 128 MiB", preexec_fn=confine)

    def test_the_limits_on_text_and_numbers_are_for_all_callees_together(self):
        self.write("a.while", "x0 := f(x1)\ndef f:\n" * 40 + "#" * (8 << 20) + "\nx0 := 1\n" + "enddef\n" * 40)
        self.refuses("run", "a.while", saying="the blocks would pass the limit of 256 MiB")
        self.write("a.while", "".join(f"x0 := f{n}()\ndef f{n}:\nx0 := 2^100000000\nenddef\n" for n in range(200)))
        self.refuses("run", "a.while", saying="the callees' numbers pass the limit of 128 MiB")
        self.write("a.while", "# @in " + " ".join(f"x2^{10**8 + n}" for n in range(200)))
        self.refuses("run", "a.while", saying="the numbers in this file pass the limit of 128 MiB")

    def test_places_deep_in_calls_are_told(self):
        self.write("less.tiny", "SUB [0] 1")
        self.write("spin.rm", "L0: R0+ -> L1\nL1: R1- -> L2, L0\nL2: HALT")
        self.write("both.while", "x0 := plus(x1)\nWHILE x2 = 1 DO x0 := plus(x1) END\nx0 := less(x2)\nx0 := spin(x1)")
        self.write("a.urm", "Z(3)\nR1 = both(R1, R2)")
        self.assertIn("in both (both.while:3), called on line 2", self.report("a.urm", 0, 0, code=3)["message"])
        self.assertIn("on line 2 of both (both.while", self.report("a.urm", 0, 1, code=4)["message"])
        told = self.report("a.urm", 0, 2, code=4)["message"]
        self.assertIn("L0-L1 of spin (spin.rm, called on line 4) of both", told)
        shown = self.rmkit("debug", "a.urm", 1, 2, stdin="step 2\nnext\nreset\nstep\nnext").out
        self.assertEqual(re.findall(r"^step (\d+)", shown, re.MULTILINE), ["0", "2", "8", "0", "1", "15"])

    def test_messages_name_the_callee_and_the_call(self):
        self.write("half.while", "x0 := 1;\nx0 := 2 DIV x1")
        report = self.report(self.write("a.urm", "Z(2)\nR1 = half(R1)"), 0, code=3)
        self.assertEqual((report["line"], report["steps"]), (2, "3"))
        self.assertIn("in half (half.while:2), called on line 2", report["message"])
        self.write("spin.rm", "L0: R0+ -> L1\nL1: R1- -> L2, L0\nL2: HALT")
        told = self.rmkit("run", self.write("a.urm", "1: Z(2)\n2: R1 = spin(R1)"), 0, code=4).err
        self.assertIn("a.urm:2: never halts: the loop at L0-L1 of spin (spin.rm, called at instruction 2)", told)
        self.write("less.tiny", "SUB [0] 1")
        self.assertIn("the result of 'less'", self.report(self.write("a.urm", "R1 = less(R1)"), code=3)["message"])

    def test_the_debugger_goes_into_over_and_out_of_calls(self):
        self.write("a.urm", "R1 = plus(R1, R1)\nR1 = plus(R1, R1)\nS(1)")
        script = "step 2\nprint plus:r1\nfinish\nnext\nback\nreset\nbreak plus:L4\nnext\nc\nfinish\nfinish"
        done = self.rmkit("debug", "a.urm", 10**9, stdin=script)
        first, second = 4 * 10**9 + 4, 12 * 10**9 + 8
        steps = [line.split()[1].rstrip(",") for line in done.out.splitlines() if line.startswith("step")]
        self.assertEqual(list(map(int, steps)), [0, 2, first, second, second - 1, 0, first - 1, second - 1, second])
        self.assertIn("plus:r1=999999999\n", done.out)
        self.assertIn("not inside a call", done.err)

    def test_reports_add_up(self):
        self.write("a.urm", "R1 = plus(R1, R1)\nS(1)")
        report = self.report("a.urm", 10**30, "--profile")
        self.assertEqual(sum(int(row["count"]) for row in report["profile"]), int(report["steps"]))
        rows = json.loads(self.rmkit("trace", "a.urm", 0, "--format", "json").out)
        self.assertEqual([row["at"] for row in rows], ["1", "plus:0", "plus:2", "plus:4", "2", ""])
        self.assertEqual(self.rmkit("graph", "a.urm", 2).out.count('label="  1  "'), 2)

    def test_code_and_numbers_have_no_calls(self):
        self.write("a.tiny", "[0] = plus([0], 4)")
        self.assertEqual(self.result(self.write("a.hex", self.rmkit("asm", "a.tiny").out), 3), 7)
        number = self.rmkit("godel", "encode", self.write("a.urm", "def f:\nS(1)\nenddef\nR1 = f(R1)")).out.strip()
        self.write("b.urm", self.rmkit("godel", "decode", number, "--coding", "cutland").out)
        self.assertEqual(self.result("b.urm", 3), 4)

    def test_random_callees_run_as_a_direct_interpreter_does(self):
        for seed in range(CASES):
            rng = random.Random(seed)
            callee, turns, value = while_model.block(rng), rng.randrange(40), rng.randrange(50)
            self.write("f.while", "# @in x1 x2\n" + while_model.text(callee))
            self.write("a.loop", "LOOP x1 DO x2 := f(x2, x3); x3 := x3 + 1 END")
            limit = rng.randrange(5000)
            steps, result, status = 0, value, "halted"
            for turn in range(turns):
                run = while_model.Run(callee, [result, turn], 10**5)
                status = run.status
                if status != "halted" or steps + run.steps + 2 > limit:
                    break
                steps, result = steps + run.steps + 3, run.values["x0"]
            else:
                steps += 1
            if status == "halted":
                report = self.report("a.loop", turns, value, "--max-steps", limit, code=None)
                is_cut = steps > limit or report["status"] != "halted"
                self.assertEqual(int(report["steps"]), limit if is_cut else steps, f"seed {seed}")
                self.assertEqual(int(report["registers"]["x2"]), result, f"seed {seed}")
