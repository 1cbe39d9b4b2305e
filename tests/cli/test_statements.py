"""Formulas, hints and tables say only what is so. The expected values are worked out here, by Python."""

import itertools
import json
import math
import random
from fractions import Fraction

from harness import CASES, Case

POINTS = list(itertools.product(range(4), repeat=3))
READINGS = {
    "xy": lambda x, y, z: x * y,
    "2x + xyz": lambda x, y, z: 2 * x + x * y * z,
    "x1x2 + 3x3 y": lambda x, y, z: x * y + 3 * z * y,
    "x^2y + 2^x y": lambda x, y, z: x * x * y + 2**x * y,
    "2max(x, y)z + x mod2": lambda x, y, z: 2 * max(x, y) * z + x % 2,
    "1/2x(x + 1)": lambda x, y, z: x * (x + 1) // 2,
    "1 and x": lambda x, y, z: int(x != 0),
    "0 or x": lambda x, y, z: int(x != 0),
    "x or y and z": lambda x, y, z: int(x != 0 or (y != 0 and z != 0)),
    "y > 0 and x mod y": lambda x, y, z: int(y > 0 and x % y != 0),
    "-x mod 3": lambda x, y, z: -x % 3,
    "-x div 2 + 5": lambda x, y, z: -x // 2 + 5,
    "-x^2 + 9": lambda x, y, z: 9 - x * x,
    "0x2 + 0b11 + 0x": lambda x, y, z: 5,
    "x!=1": lambda x, y, z: int(x != 1),
    "x!==1": lambda x, y, z: int(math.factorial(x) == 1),
}
# With the text from which the reading stops.
REFUSED = {
    "x xor y": "xor y",
    "xor y": "xor y",
    "x + yand z": "yand z",
    "x if y zelse 1": "zelse 1",
    "2xmod 3": "xmod 3",
    "x order": "order",
    "xmax(y, z)": "xmax(y, z)",
    "x + x12": "x12",
    "x0 + 1": "x0 + 1",
    "y2": "y2",
    "x mod 2y": "y",
    "floor(x/yz)": "z)",
    "2^xy": "y",
    "x!!": "!",
    "x < y < z": "< z",
}

CHOICE, EITHER, BOTH, COMPARISON, SUM, PRODUCT, POWER, ATOM = range(8)
# A form, how tightly it binds, how tightly its operands must, and its value. The operands are evaluated on demand.
FORMS = [
    ("{} if {} else {}", CHOICE, (EITHER, EITHER, CHOICE), lambda a, b, c: a() if b() else c()),
    ("{} or {}", EITHER, (EITHER, BOTH), lambda a, b: bool(a() or b())),
    ("{} and {}", BOTH, (BOTH, COMPARISON), lambda a, b: bool(a() and b())),
    ("{} < {}", COMPARISON, (SUM, SUM), lambda a, b: a() < b()),
    ("{} >= {}", COMPARISON, (SUM, SUM), lambda a, b: a() >= b()),
    ("{} = {}", COMPARISON, (SUM, SUM), lambda a, b: a() == b()),
    ("{}!={}", COMPARISON, (SUM, SUM), lambda a, b: a() != b()),
    ("{} + {}", SUM, (SUM, PRODUCT), lambda a, b: a() + b()),
    ("{} - {}", SUM, (SUM, PRODUCT), lambda a, b: a() - b()),
    ("{} ∸ {}", SUM, (SUM, PRODUCT), lambda a, b: max(a() - b(), 0)),
    ("-{} mod {}", SUM, (POWER, POWER), lambda a, b: -a() % b()),
    ("{} * {}", PRODUCT, (PRODUCT, POWER), lambda a, b: a() * b()),
    ("{}({})", PRODUCT, (PRODUCT, CHOICE), lambda a, b: a() * b()),
    ("{} / {}", PRODUCT, (PRODUCT, POWER), lambda a, b: a() / b()),
    ("{} div {}", PRODUCT, (PRODUCT, POWER), lambda a, b: a() // b()),
    ("{} mod {}", PRODUCT, (PRODUCT, POWER), lambda a, b: a() % b()),
    ("{}^2", POWER, (ATOM,), lambda a: a() ** 2),
    ("floor({})", ATOM, (CHOICE,), lambda a: math.floor(a())),
    ("abs({})", ATOM, (CHOICE,), lambda a: abs(a())),
    ("min({}, {})", ATOM, (CHOICE, CHOICE), lambda a, b: min(a(), b())),
    ("max({}, {})", ATOM, (CHOICE, CHOICE), lambda a, b: max(a(), b())),
]


def random_formula(draw, depth, binding):
    """The text, with no more parentheses than it needs, and its function."""
    if not depth or draw.random() < 0.15:
        text = draw.choice("xyzxyz0123")
        return text, lambda point: Fraction(point["xyz".index(text)] if text in "xyz" else text)
    form, own, bindings, function = draw.choice(FORMS)
    texts, operands = zip(*(random_formula(draw, depth - 1, needed) for needed in bindings))
    text = form.format(*texts)

    def value(point):
        return Fraction(function(*(lambda operand=operand: operand(point) for operand in operands)))

    return text if own >= binding else f"({text})", value


class Formulas(Case):
    def values(self, formula):
        done = self.rmkit("test", self.write("a.while", "x0 := x1"), f"--function={formula}",
                          *["--input", "0..3"] * 3, "--format", "json", code=None)
        self.assertIn(done.returncode, (0, 1), done.err)
        return [case["expected"] for case in json.loads(done.out)["submissions"][0]["cases"]]

    def test_readings(self):
        for formula, function in READINGS.items():
            with self.subTest(formula):
                self.assertEqual(self.values(formula), [str(function(*point)) for point in POINTS])

    def test_unknown_words_and_ambiguities_are_refused(self):
        self.write("a.while", "x0 := x1")
        for formula, rest in REFUSED.items():
            with self.subTest(formula):
                self.refuses("test", "a.while", "--function", formula, saying=f"cannot read '{rest}'")

    def test_random_formulas(self):
        def expected(function, point):
            try:
                return str(math.floor(6 * function(point)))
            except ZeroDivisionError:
                return "never-halts"

        for seed in range(CASES):
            text, function = random_formula(random.Random(seed), 3, ATOM)
            with self.subTest(text):
                self.assertEqual(self.values(f"floor(6 * {text})"), [expected(function, point) for point in POINTS])

    def test_the_prover_takes_and_and_or_for_truths(self):
        self.write("same.while", "x0 := x1")
        self.write("sign.while", "IF x1 != 0 THEN x0 := 1 END")
        for formula in ("1 and x", "0 or x"):
            for name, code, proof in (("same.while", 1, "refuted"), ("sign.while", 0, "proved")):
                done = self.rmkit("test", name, "--function", formula, "--input", "0..1", "--prove", "--format", "json",
                                  code=code)
                self.assertEqual(json.loads(done.out)["submissions"][0]["proof"], proof)


class Hints(Case):
    def hint(self, fault, *words):
        """For an adder that is wrong wherever `fault` holds."""
        self.write("a.while", f"x0 := x1 + x2; IF {fault} THEN x0 := 2 * x0 + 1 END")
        done = self.rmkit("test", "a.while", *words, "--format", "json", code=1)
        return json.loads(done.out)["submissions"][0]["hint"]

    def hint_at(self, fault, *points):
        return self.hint(fault, "--cases", self.write("c.csv", "".join(f"{x},{y},{x + y}\n" for x, y in points)))

    def test_a_counterexample_is_no_sample(self):
        grid = ["--function", "x + y", "--input", "1..3", "--input", "1..3", "--prove"]
        for fault in ("x1 * x2 = 0", "x1 + x2 = 0", "x1 > 50"):
            self.assertIsNone(self.hint(fault, *grid), fault)

    def test_a_condition_without_a_rival(self):
        grid = ["--function", "x + y", "--input", "0..3", "--input", "0..3"]
        for fault, condition in (("x2 = 0", "y = 0"), ("x1 = x2", "x = y"), ("x1 * x2 = 0", "x = 0 or y = 0"),
                                 ("x1 MOD 2 = 1", "x is odd")):
            self.assertEqual(self.hint(fault, *grid), f"fails only when {condition} in these cases")

    def test_conditions_that_fit_equally(self):
        self.assertIsNone(self.hint_at("x1 = x2", (1, 1), (3, 3), (2, 5), (4, 0)))  # or x is odd
        self.assertIsNone(self.hint_at("x1 + x2 = 0", (0, 0), (2, 3)))
        self.assertEqual(self.hint_at("x2 = 0", (4, 0), (6, 0), (2, 3), (5, 1), (1, 7)),
                         "fails the cases in which y = 0")

    def test_one_failure(self):
        self.assertIsNone(self.hint_at("x1 = x2", (2, 2), (2, 2), (2, 4), (4, 2)))
        self.assertEqual(self.hint_at("x2 = 0", (4, 0), (2, 3), (5, 1)), "fails the one case in which y = 0")


class Tables(Case):
    def values(self, text, *words):
        done = self.rmkit("explain", self.write("a.while", text), "--json", *words, code=5)
        rows = json.loads(done.out)["cases"][-1]["values"]
        return [(*map(int, row["inputs"]), row["status"], row["result"]) for row in rows]

    def test_short_runs_are_made_however_late_it_is(self):
        text = "# @in x1\nWHILE x1 != 0 DO x0 := x0 + x1 MOD 10; x1 := x1 DIV 10 END"
        for seconds in ("0.000001", "0.05", "2"):
            rows = self.values(text, "--timeout", seconds)
            self.assertEqual(len(rows), 12)
            self.assertEqual(rows, [(x, "halted", str(sum(map(int, str(x))))) for x, _, _ in sorted(rows)])

    def test_long_runs_do_not_crowd_out_short_ones(self):
        text = "# @in x1\nx0 := 3; IF x1 MOD 2 = 0 THEN LOOP 60 DO x0 := x0 * x0 END END"
        self.assertEqual(self.values(text, "--timeout", "0.000001"),
                         [(x, "halted", "3") if x % 2 else (x, "limit", None) for x in range(12)])
