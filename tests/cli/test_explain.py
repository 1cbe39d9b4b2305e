"""explain, --function and --prove. The formulas are read here by Python, and held against Python's own functions."""
import itertools
import json
import math
import re
from fractions import Fraction

from harness import EXAMPLES, TARGETS, Case

NEVER = None
FUNCTIONS = [
    ("x0 := x1 * x1 * x2 + 3 * x2 + 1", lambda x, y: x * x * y + 3 * y + 1, 1),
    ("x0 := x1 - 1", lambda x, y: max(x - 1, 0), 1),
    ("x0 := x1 - x2", lambda x, y: max(x - y, 0), 1),
    ("WHILE x2 != x1 DO x2++; x0++ END", lambda x, y: x - y if x >= y else NEVER, 2),
    ("IF x1 < x2 THEN x0 := x1 ELSE x0 := x2 END", min, 1),
    ("x0 := x1 + (x2 - x1)", max, 1),
    ("x0 := (x1 - x2) + (x2 - x1)", lambda x, y: abs(x - y), 1),
    ("IF x1 = x2 THEN x0 := 1 END", lambda x, y: int(x == y), 2),
    ("IF x1 <= x2 THEN x0 := 1 END", lambda x, y: int(x <= y), 2),
    ("LOOP x1 DO x0 := 1 - x0 END", lambda x, y: x % 2, 1),
    ("x0 := x1 DIV 2", lambda x, y: x // 2, 1),
    ("x0 := (x1 + 2) DIV 3 + x2 MOD 5", lambda x, y: (x + 2) // 3 + y % 5, 3),
    ("WHILE x0 + x0 != x1 DO x0++ END", lambda x, y: NEVER if x % 2 else x // 2, 2),
    ("WHILE x1 >= x2 DO x1 := x1 - x2; x0++ END", lambda x, y: x // y if y else NEVER, 2),
    ("x0 := x1; WHILE x0 >= x2 DO x0 := x0 - x2 END", lambda x, y: x % y if y else NEVER, 2),
    ("WHILE x1 != 0 DO x1 := x1 - x2; x0++ END", lambda x, y: -(-x // y) if y else NEVER if x else 0, 4),
    ("WHILE x1 > x2 DO x1 := x1 - x2 - 1; x0++ END", lambda x, y: x // (y + 1), 1),
    ("LOOP x1 + x2 DO x3++; x0 := x0 + x3 END; x0 := x0 + x2", lambda x, y: (x + y) * (x + y + 1) // 2 + y, 1),
    ("x0 := 1; LOOP x1 DO x0 := 3 * x0 END; x0 := x0 + x2", lambda x, y: 3**x + y, 1),
]


def value_of(formula, x, y):
    exact = re.sub(r"\d+", r"Fraction(\g<0>)", formula).replace("^", "**").replace(" mod ", " % ")
    names = {"x": Fraction(x), "y": Fraction(y), "Fraction": Fraction, "floor": math.floor}
    return eval(re.sub(r"(?<![<>!])=", "==", exact), names)


class Explain(Case):
    def explain(self, *words, code=0):
        return json.loads(self.rmkit("explain", *words, "--json", "--timeout", 60, code=code).out)

    def check(self, name, function, most_cases):
        cases = self.explain(name)["cases"]
        self.assertLessEqual(len(cases), most_cases, cases)
        for x, y in itertools.product([*range(8), 1000], [*range(6), 77]):
            case, = (case for case in cases if all(value_of(test, x, y) for test in case["when"]))
            self.assertEqual(value_of(case["result"], x, y) if "result" in case else NEVER, function(x, y))
            if (x, y) in ((7, 2), (0, 3)) and "result" in case:
                self.assertEqual(value_of(case["steps"], x, y), int(self.report(name, x, y)["steps"]))

    def test_classroom_functions_on_every_machine(self):
        for text, function, most_cases in FUNCTIONS:
            self.write("a.while", "# @in x1 x2\n" + text)
            for target in ["", *TARGETS]:
                with self.subTest(text, target=target):
                    if target:
                        self.rmkit("translate", "a.while", "--to", target, "-o", "a.txt")
                    self.check("a.txt" if target else "a.while", function, most_cases)

    def test_through_calls(self):
        self.write("a.urm", "# @in r1 r2\nR3 = mul(R1, R1)\nR1 = div(R3, R4)")
        self.write("b.urm", "# @in r1 r2\nR3 = mul(R1, R1)\nR1 = add(R3, R2)")
        case, = self.explain("b.urm", "--lib", EXAMPLES)["cases"]
        self.assertEqual(case["result"], "x^2 + y")
        self.assertEqual(self.explain("a.urm", "--lib", EXAMPLES)["cases"], [{"when": [], "status": "never-halts"}])

    def test_a_fault_is_a_case(self):
        cases = self.explain(self.write("a.while", "x0 := x1 DIV x2"))["cases"]
        self.assertEqual([(case["when"], case["status"]) for case in cases],
                         [(["y >= 1"], "halted"), (["y = 0"], "fault")])

    def test_what_is_unknown_has_a_table_and_a_guess(self):
        told = self.rmkit("explain", EXAMPLES / "factorial.rm", "--timeout", 60, code=5).out
        self.assertRegex(told, r"(?s)unknown.*loop.*\n +6 +720\n.*not proved: factorial\(x\)")

    def test_the_number_of_inputs(self):
        done = self.rmkit("explain", self.write("a.urm", "J(3,2,5)\nS(1)\nS(3)\nJ(1,1,1)"))
        self.assertIn("the inputs are r1 and r2", done.err)
        self.assertIn("  x + y ", done.out)
        self.assertIn("  x ", self.rmkit("explain", "a.urm", "--arity", 1).out)
        self.refuses("explain", EXAMPLES / "double.tm", saying="tape")

    def test_latex(self):
        self.assertIn("\\left\\lfloor \\frac{x}{y} \\right\\rfloor & \\text{if } y \\ge 1 \\\\\n",
                      self.rmkit("explain", EXAMPLES / "div.rm", "--format", "latex").out)

    def test_typed_formulas(self):
        for formula, program in (("2x + 3xy", "x0 := 2 * x1 + 3 * x1 * x2"), ("x ∸ y", "x0 := x1 - x2"),
                                 ("x div 2 + y mod 3", "x0 := x1 DIV 2 + x2 MOD 3"),
                                 ("max(x, y, 2) - 2", "x0 := x1 + (x2 - x1) - 2"),
                                 ("(x + y)(x + y + 1)/2", "x0 := (x1 + x2) * (x1 + x2 + 1) DIV 2"),
                                 ("abs(x - y) if x != 0 and y > 0 or x = y else x + y", "x0 := (x1 - x2) + (x2 - x1)"),
                                 ("floor(x / y) if y >= 1 else 0", "IF x2 > 0 THEN x0 := x1 DIV x2 END"),
                                 ("2^(x + 1) - 1", "LOOP x1 + 1 DO x0 := 2 * x0 + 1 END")):
            self.write("a.while", program)
            self.assertIn("proved", self.rmkit("test", "a.while", "--function", formula, "--prove").out, formula)
        self.rmkit("test", EXAMPLES / "factorial.rm", "--function", "x!")
        for formula, message in (("x +", "ends too soon"), ("x + n", "cannot read 'n'"), ("x/2", "not a whole number")):
            self.refuses("test", "a.while", "--function", formula, saying=message)

    def test_a_class(self):
        self.write("class/right.while", "WHILE x2 != x1 DO x2++; x0++ END")
        self.write("class/total.while", "x0 := x1 - x2")
        self.write("class/sly.while", "WHILE x2 != x1 DO x2++; x0++ END; IF x0 = 500 THEN x0 := 0 END")
        self.write("class/hard.while", "x3 := 1; LOOP x1 DO x4++; x3 := x3 * x4 END; WHILE x2 != x1 DO x2++; x0++ END")
        for source in (["--function", "x - y if x >= y else undefined"], ["--against", "right.while"]):
            self.write("right.while", self.read("class/right.while"))
            done = self.rmkit("test", "class", *source, "--input", "0..3", "--input", "0..3", "--prove", "--format",
                              "json", "--timeout", 60, code=1)
            rows = {row["file"][6:-6]: row for row in json.loads(done.out)["submissions"]}
            self.assertEqual({name: (row["status"], row["proof"]) for name, row in rows.items()},
                             {"right": ("passed", "proved"), "total": ("failed", "refuted"),
                              "sly": ("failed", "refuted"), "hard": ("passed", "unknown")})
            self.assertEqual((rows["sly"]["counterexample"], rows["total"]["function"]),
                             (["500", "0"], "max(x - y, 0)"))

    def test_compare_proves(self):
        told = self.rmkit("compare", EXAMPLES / "div.rm", "--to", "urm,tiny", "--prove", "--timeout", 60).out
        self.assertIn("It is proved that they agree for all r1 and r2, with the other registers 0.", told)
        self.write("a.while", "x0 := x1 + x2; IF x1 > 90 THEN x0++ END")
        self.assertIn("differ at x=91 y=0",
                      self.rmkit("compare", EXAMPLES / "add.rm", "a.while", "--prove", code=1).out)

    def test_run_takes_ranges(self):
        rows = json.loads(self.rmkit("run", EXAMPLES / "div.rm", 7, "0..2", "--json").out)
        self.assertEqual([row["result"] for row in rows], ["never-halts", "7", "3"])
