"""LOOP, WHILE and GOTO programs, and Davis's language S."""

import json
import random

import while_model
from harness import CASES, TARGETS, Case

# The file, its text, the inputs, the result and the steps, counted by hand.
PROGRAMS = [
    ("a.loop", "LOOP x1 DO x0 := x0 + 3 END", [4], 12, 9),
    ("a.loop", "LOOP x1 DO x1 := x1 + 1; x0 := x1 + 0 END", [3], 6, 10),
    ("a.loop", "x_0 = 1\nloop x_1 do\n n = n + 1 // next\n x_0 = x_0 * N\nod", [5], 120, 17),
    ("a.loop", "LOOP x1 DO LOOP x2 DO x0++ END LOOP; END", [10**30, 10**30], 10**60, 2 * 10**60 + 2 * 10**30 + 1),
    ("a.while", "WHILE x1 != 0 DO x1 := x1 - 2; x0 := x0 + 1 END", [5], 3, 10),
    ("a.while", "while x1≠0 do x1←x1∸2; x0←x0+1 od", [5], 3, 10),
    ("a.while", "While (x1 <> 0) Do\n x1 <- x1 + -2\n x0 += 1\nEnd", [5], 3, 10),
    ("a.while", "WHILE x1 DO x1--; x0 := x0 + 2 END; STOP", [2], 4, 8),
    ("a.while", "WHILE x1 /= 0 DO x1 := x1 DIV 2; x0 := x0 + 1 END", [2**70], 71, 214),
    ("a.while", "x0 := 2 + x1 * (x2 - 1) MOD 7 - 10 + 1", [3, 4], 1, 1),
    ("a.while", "IF x1 >= x2 THEN x0 := x1 ELSE x0 := x2 FI", [3, 8], 8, 2),
    ("a.goto", "M1: IF x1 = 0 THEN GOTO M5;\nx0 := x0 + 2;\nx1 := x1 - 1;\nGOTO m1;\nM5: HALT", [3], 6, 14),
    ("a.goto", "1: IF x1 = 0 GOTO 3\n2: x0 := 5\n3: HALT", [1], 5, 3),
    ("a.goto", "IF x1 = 0 THEN GOTO end END;\nx0 := 1;\nend: x0 := x0 + 1", [0], 1, 2),
    ("a.goto", "A: LOOP x1 DO x0++; IF x0 = 2 THEN GOTO A END", [3], 5, 16),
    ("a.txt", "[A] X <- X - 1\n Y <- Y + 1\n IF X != 0 GOTO A", [3], 3, 9),
    ("a.txt", "[A1] IF X2 != 0 GOTO B\n GOTO E\n[B] X2 ← X2 − 1\n Z ← Z1 + 2\n Y ← Z\n GOTO A", [0, 2], 4, 12),
    ("a.txt", "Y <- X1 + 1", [4], 5, 1),
]

MISTAKES = [
    ("a.loop", "WHILE x1 != 0 DO x1 := x1 - 1 END", "1:1", "must always halt"),
    ("a.loop", "M: GOTO M", "1:4", "may not use GOTO"),
    ("a.while", "LOOP x1 DO\nx0 := x0 + 1", "1:1", "this LOOP has no END"),
    ("a.while", "x0 := 1 END", "1:9", "belongs to no LOOP"),
    ("a.while", "x0 := x1 +", "1:11", "expected a variable"),
    ("a.while", "x0 := 1 x1 := 2", "1:9", "expected ';'"),
    ("a.while", "WHLIE x1 DO", "1:1", "did you mean 'WHILE'?"),
    ("a.while", "GOTO M; LOOP x1 DO M: x0++ END", "1:6", "jumps into a LOOP"),
    ("a.while", "GOTO nowhere", "1:6", "there is no label"),
    ("a.while", "x0 := 1 + f(x1)", "1:11", "a whole statement"),
    ("a.while", "x0 := " + "(" * 200, "1:108", "too deeply"),
]


class While(Case):
    def test_programs(self):
        for name, text, inputs, result, steps in PROGRAMS:
            with self.subTest(text):
                self.assertNotIn("warning", self.rmkit("check", self.write(name, text)).err)
                report = self.report(name, *inputs)
                self.assertEqual((report["result"], report["steps"]), (str(result), str(steps)))

    def test_mistakes(self):
        for name, text, place, message in MISTAKES:
            with self.subTest(text):
                told = self.refuses("run", self.write(name, text), saying=message).err
                self.assertIn(f"{name}:{place}: error", told)
                self.assertEqual(told.count("error:"), 1)

    def test_strict(self):
        self.rmkit("run", "--strict", self.write("a.goto", PROGRAMS[11][1] + "; LOOP x1 DO WHILE x2 != 0 DO END END"))
        for text in ("x0 := x1 + x2", "x0 := 1", "x0++", "WHILE x1 DO END", "IF x1 = 0 THEN END", "LOOP 2 DO END"):
            self.refuses("run", self.write("a.while", "# @strict\n" + text), saying="--strict does not allow")

    def test_dividing_by_zero_changes_nothing(self):
        report = self.report(self.write("a.while", "x0 := 7;\nx0 := (x0 + 1) DIV x1 + 1"), "--profile", code=3)
        self.assertEqual((report["steps"], report["line"], report["registers"]["x0"]), ("1", 2, "7"))
        self.assertEqual([row["count"] for row in report["profile"]], ["1", "0"])

    def test_tools_speak_of_statements(self):
        self.write("a.loop", "LOOP x1 DO\n  x0 := x0 - 2 + 3\nEND")
        profile = self.report("a.loop", 10**20, "--profile")["profile"]
        counts = [(row["instruction"], int(row["count"])) for row in profile]
        self.assertEqual(counts, [("LOOP x1", 10**20 + 1), ("x0 := x0 - 2 + 3", 10**20)])
        rows = json.loads(self.rmkit("trace", "a.loop", 2, "--format", "json").out)
        self.assertEqual([row["at"] + row["x0"] for row in rows], ["00", "10", "03", "13", "04", "4"])
        script = "watch x0\nc\nc\ndelete\nbreak 1 if x0 >= 10^9\nc\nx0 := x0 * 2\nprint x0"
        shown = self.rmkit("debug", "a.loop", 10**12, stdin=script).out
        self.assertRegex(shown, r"(?s)step 2\n.*step 4\n.*step 1999999997\n.*\nx0=2000000000\n")
        self.assertEqual(self.rmkit("graph", "a.loop").out.count("->"), 4)
        told = self.rmkit("run", self.write("a.while", "WHILE x1 + 1 > 0 DO\n x0++\nEND"), code=4).err
        self.assertIn("the loop on lines 1-2", told)
        self.assertNotIn("#", told)

    def test_the_two_normal_forms(self):
        self.write("a.loop", PROGRAMS[2][1])
        code = self.rmkit("translate", "a.loop", "--to", "while", "--bare").out
        self.assertEqual([code.count(word) for word in ("WHILE", "LOOP", "GOTO")], [1, 0, 0])
        code = self.rmkit("translate", "a.loop", "--to", "goto", "--bare").out
        self.assertNotRegex(code, "WHILE|LOOP")
        self.refuses("translate", "a.loop", "--to", "loop", saying="always halt")

    def test_ifs_without_then_share_a_line(self):
        text = "IF x1 x0++ END; " * 1000 + "IF x1 = 1 GOTO M; x0++; M: HALT"
        self.write("a.while", text)
        self.assertEqual([self.result("a.while", x) for x in range(3)], [1, 1000, 1001])

    def test_nesting_stays_limited_after_a_parenthesis_too_many(self):
        self.write("a.while", "LOOP x1 DO\n" * 100 + "x0 := (1)\n" + "LOOP x1 DO\n" * 100_000)
        self.refuses("run", "a.while", saying="a.while:102:1: error: this is nested too deeply")

    def test_random_programs_run_as_a_direct_interpreter_does(self):
        for seed in range(3 * CASES):
            rng = random.Random(seed)
            program = while_model.block(rng)
            inputs = [rng.randrange(rng.choice([5, 60, 3000])) for _ in range(2)]
            limit = rng.randrange(rng.choice([30, 20_000]))
            expected = while_model.Run(program, inputs, limit)
            self.write("a.while", while_model.text(program))
            for options in ([], ["--no-accel"]) if expected.status else ():
                report = self.report("a.while", *inputs, "--max-steps", limit, *options, code=None)
                values = {name: int(report["registers"].get(name, 0)) for name in expected.values}
                found = (report["status"].replace("never-halts", "limit"), int(report["steps"]), values)
                self.assertEqual(found, (expected.status, expected.steps, expected.values), f"seed {seed}")

    def test_random_programs_keep_their_function_through_every_translation(self):
        for seed in range(CASES // 2):
            rng = random.Random(seed)
            program, inputs = while_model.block(rng), [rng.randrange(6), rng.randrange(6)]
            expected = while_model.Run(program, inputs, 60)
            if expected.status in ("halted", "fault") and max(expected.values.values()) < 1000:
                self.write("a.while", "# @in x1 x2\n" + while_model.text(program))
                result = expected.values["x0"] if expected.status == "halted" else None
                self.check_translations("a.while", inputs, result, TARGETS)
