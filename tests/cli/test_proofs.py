"""Closed forms and proofs, as a user meets them. The property tests hold them against stepping."""
from harness import Case

DOUBLING = "l: ADD [0] [0]\nADD [0] 1\nJMP l"


class Proofs(Case):
    def endless(self, name, text, *inputs):
        return self.rmkit("run", self.write(name, text), *inputs, "--timeout", 60, code=4).err

    def test_geometric_loops(self):
        self.write("a.while", "x0 := 1; LOOP x1 DO x0 := 3 * x0 + x2; x2++ END")
        x = 1
        for turn in range(5000):
            x = 3 * x + turn
        self.assertEqual(self.result("a.while", 5000), x)
        self.write("b.while", "WHILE x1 MOD 3 = 0 DO x1 := x1 DIV 3; x0++ END")
        self.assertEqual(self.result("b.while", "7*3^3000000", "--timeout", 60), 3_000_000)

    def test_a_changing_divisor(self):
        self.write("a.while", "LOOP x1 DO x2++; x0 := x0 + x1 DIV x2 END")
        n, root = 10**10, 10**5
        self.assertEqual(self.result("a.while", n, "--timeout", 60), 2 * sum(n // d for d in range(1, root + 1)) - n)

    def test_a_step_limit_is_reached_after_a_proof(self):
        for text, steps in ((DOUBLING, 10**6), ("MOV [0] 1\nl: ADD [1] [0]\nADD [0] [1]\nJMP l", 400_000)):
            self.assertEqual(self.report(self.write("a.tiny", text), "--max-steps", steps, code=4)["steps"], str(steps))

    def test_a_long_turn_is_solved(self):
        self.write("a.remuir", "top: decjz r1 HALT\n" + "inc r0\n" * 15_998 + "decjz r-1 top")
        self.assertEqual(self.result("a.remuir", 0, 10**20, "--timeout", 60), 15_998 * 10**20)

    def test_growth_that_keeps_a_remainder(self):
        text = "x1 := 1; x2 := 2; WHILE x1 MOD 2 = 1 DO x2 := x2 + 2 * x1; x1 := x1 + x2 END"
        self.assertIn("repeats forever", self.endless("a.while", text))

    def test_closed_sets(self):
        floor = "inc r1\ninc r1\ntop: decjz r1 HALT\ninc r1\nhalf: decjz r1 back\ninc r2\ndecjz r1 back\ninc r2\n"
        told = self.endless("a.remuir", floor + "inc r2\ndecjz r-1 half\nback: decjz r2 top\ninc r1\ndecjz r-1 back")
        self.assertRegex(told, r"(?s)'decjz r1 HALT', can never be taken.*checked in all \d+ cases")

    def test_only_what_is_proved_is_said(self):
        self.write("a.tiny", "l: ADD [0] [0]\nADD [0] 1\nMOV [1] [2]\nMOV [2] [3]\nMOV [3] [4]\nMOV [4] 7\nJMP l")
        self.assertNotIn("r1", self.rmkit("trace", "a.tiny", "--loops", code=4).err.split("stopped")[0])
        self.assertNotIn("way out", self.endless("a.urm", "J(1,2,5)\nJ(3,4,4)\nS(5)\nJ(1,1,1)", 1))

    def test_a_trace_that_runs_out_of_rows_tells_of_a_proof(self):
        self.assertIn("never halts", self.rmkit("trace", self.write("a.tiny", DOUBLING), code=5).err)

    def test_stats_name_the_loop_that_was_not_solved(self):
        for body, reason in (("DPRINT [0]", "it prints"), ("RANDOM [2]", "random numbers")):
            self.write("a.tiny", f"MOV [1] 10^20\nl: ADD [0] 1\n{body}\nJLS l [0] [1]")
            told = self.rmkit("run", "a.tiny", "--max-steps", "3*10^6", "--stats", "--result", code=5).err
            self.assertRegex(told, f"the hottest loop, on lines? .* was not solved: .*{reason}")
