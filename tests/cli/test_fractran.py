"""Fractran, against an interpreter that multiplies the number itself."""
import json
import random
from fractions import Fraction

from harness import CASES, EXAMPLES, TARGETS, Case

PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23]


def interpret(fractions, number, limit):
    for steps in range(limit + 1):
        product = next((number * f for f in fractions if (number * f).denominator == 1), None)
        if product is None or steps == limit:
            return "halted" if product is None else "limit", steps, number
        number = product.numerator


def product_of(rng, primes, most):
    number = 1
    for _ in range(rng.randint(0, most)):
        number *= rng.choice(primes)
    return number


def loose(rng):
    return [Fraction(product_of(rng, PRIMES[:4], 3), rng.choice(PRIMES[:4]) * product_of(rng, PRIMES[:4], 2))
            for _ in range(rng.randint(1, 6))]


def with_states(rng):
    """Long enough for the shortcut, and mostly of the kind that allows it."""
    return [Fraction(product_of(rng, PRIMES[:3], 2) * rng.choice(PRIMES[3:] * 30 + [1, 77]),
                     product_of(rng, PRIMES[:3], 2) * state)
            for state in rng.choices(PRIMES[3:], k=rng.randint(30, 40))]


def spell(fractions):
    return ", ".join(f"{f.numerator}/{f.denominator}" for f in fractions)


class Fractran(Case):
    def test_spellings(self):
        for text in ("25/2 3/5", "[25/2, 3/5]", "(25/2,\n 3/5)", "{ 25 / 2; 3/5 }", "(25/2), (3/5)", "50/4 3/5 // x",
                     "((25/2), (3/5))", "\\frac{25}{2}, \\dfrac{3}{5}", "２５／２ 3⁄5", "# a note\n25/2,\n3/5,\n"):
            for name in ("a.frac", "a.txt"):
                self.assertEqual(self.rmkit("run", self.write(name, text)).out, "9 = 3^2\n", text)

    def test_mistakes(self):
        hard = (2**127 - 1) * (2**107 - 1)
        for text, message in (("3/0", "1 or more"), ("-3/2", "a fraction such as"), ("[3/2", "']'"),
                              ("3.5/2", "found '.'"),
                              ("[(3, 2), (5, 3)]", "a fraction such as"), ("3 2 5", "only whole numbers"),
                              (f"3/{hard}", "cannot be factored quickly"), ("# @in r4\n3/2", "'r4' is not a register"),
                              ("# @start 0\n3/2", "1 or more"), ("[3/2] 5/3", "end of the file")):
            self.refuses("run", self.write("a.frac", text), saying=message)
        self.write("a.frac", "3/2")
        for inputs, message in (([0], "1 or more"), ([2, 3], "takes one number"), (["r4=1"], "each prime")):
            self.refuses("run", "a.frac", *inputs, saying=message)

    def test_large_primes_are_registers(self):
        p, q = 1000003, 2**31 - 1
        self.write("a.frac", f"{q * q * (2**89 - 1)}/{p * 1000033}")
        registers = self.report("a.frac", p * 1000033 * 7)["registers"]
        self.assertEqual(registers, {"r7": "1", f"r{p}": "0", "r1000033": "0", f"r{q}": "2", f"r{2**89 - 1}": "1"})

    def test_what_run_prints(self):
        self.write("a.frac", "3/2")
        for number, shown in ((1, "1"), (2, "3"), (28, "63 = 3^2 * 7"), ("2^200", "3^200")):
            self.assertEqual(self.rmkit("run", "a.frac", number).out, shown + "\n")

    def test_a_result_that_is_too_large(self):
        words = ["a.frac", "--in", "r2", 10**20]
        self.write("a.frac", "3/2")
        report = self.report(*words)
        self.assertEqual((report["status"], report["result"]), ("halted", None))
        self.assertIn("too large", report["message"])
        self.assertIn("too large", self.rmkit("run", *words, "--result", code=5).err)
        self.assertEqual(self.report(*words, "--out", "r3")["result"], str(10**20))

    def test_exponents_go_on_top_of_the_start(self):
        self.write("a.frac", "# @in r2 r3\n# @start 12\n# @out r5\n# @expect 1 1 -> 5\n5/2 5/3")
        self.rmkit("test", "a.frac")
        self.check_translations("a.frac", [2, 4], 9, TARGETS)
        self.assertEqual(self.report(self.write("b.urm", "R1 = a(R1, R2)\nR1 = a(R1, R1)"), 1, 2)["result"], "15")

    def test_primegame_gives_the_primes(self):
        rows = json.loads(self.rmkit("trace", EXAMPLES / "primegame.frac", "--max-steps", 800, "--format",
                                     "json", code=5).out)
        powers = [row["r2"] for row in rows if sum(row[name] != "0" for name in row if name[0] == "r") == 1]
        self.assertEqual([power for power in powers if power != "0"], ["1", "2", "3", "5", "7"])

    def test_the_debugger_finds_the_fraction_again_after_a_change(self):
        shown = self.rmkit("debug", self.write("a.frac", "7/5 3/2"), stdin="set r5 = 1\nstep\nprint r7\n3/2\nc")
        self.assertIn("r7=1", shown.out)
        self.assertIn("the result 21", shown.out)

    def test_random_programs_run_as_a_direct_interpreter_does(self):
        for seed in range(3 * CASES):
            rng = random.Random(seed)
            fractions = rng.choice([loose, with_states])(rng)
            number = product_of(rng, PRIMES[:3], rng.choice([4, 300])) * product_of(rng, PRIMES[3:], 2)
            limit = rng.randrange(rng.choice([30, 1500]))
            self.write("a.frac", spell(fractions))
            for options in ([], ["--no-accel"]):
                report = self.report("a.frac", number, "--max-steps", limit, *options, code=None)
                last = 1
                for name, exponent in report["registers"].items():
                    last *= int(name[1:]) ** int(exponent)
                found = (report["status"].replace("never-halts", "limit"), int(report["steps"]), last)
                self.assertEqual(found, interpret(fractions, number, limit), f"seed {seed}")

    def test_random_programs_keep_their_function_through_every_translation(self):
        for seed in range(CASES // 3):
            rng = random.Random(seed)
            fractions, number = loose(rng), rng.randint(1, 40)
            status, _, last = interpret(fractions, number, 50)
            if status == "halted" and last < 10**6:
                self.check_translations(self.write("a.frac", spell(fractions)), [number], last, TARGETS)
