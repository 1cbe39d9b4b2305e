"""A claim carries its scope: it covers every input that anyone has, and says which those are."""

import csv
import itertools
import json

from harness import EXAMPLES, Case

FILES = {
    "id.while": "x0 := x1",
    "add.while": "x0 := x1 + x2",
    "sum.loop": "x0 := x1; LOOP x2 DO x0 := x0 + 1 END",
    "id.urm": "J(1,1,2)",
    "add.urm": "J(3,2,5)\nS(1)\nS(3)\nJ(1,1,1)",
    # x with one input, and x - y with two.
    "minus.urm": "J(1,2,5)\nS(2)\nS(3)\nJ(1,1,1)\nT(3,1)",
    # With R2 as the constant 0 it is the sign of x. With two inputs it tells whether they differ.
    "sign.urm": "J(1,2,5)\nZ(1)\nS(1)\nJ(1,1,6)\nZ(1)",
    "sign.while": "IF x1 > 0 THEN x0 := 1 END",
    "id_stated.while": "# @in x1\nx0 := x1",
    "add_stated.while": "# @in x1 x2\nx0 := x1 + x2",
    "coin.tiny": "; @random-max 1\nJZ a [0]\nHALT\na: RANDOM [0]\nHALT",
}
ONE, TWO = ["--input", "0..3"], ["--input", "0..3", "--input", "0..3"]


def signature(inputs, result, guessed):
    return {"inputs": inputs.split(), "result": result, "guessed": guessed}


class Claims(Case):
    def setUp(self):
        super().setUp()
        for name, text in FILES.items():
            self.write(name, text)

    def compare(self, *words, code=0):
        return json.loads(self.rmkit("compare", *words, "--prove", "--format", "json", "--timeout", 60, code=code).out)

    def told(self, *words, code=0):
        return self.rmkit(*words, "--prove", "--timeout", 60, code=code).out

    def mark(self, *words, code=0):
        return json.loads(self.told("test", *words, "--format", "json", code=code))["submissions"][0]

    def explain(self, *words):
        return self.rmkit("explain", *words, "--timeout", 60).out


class Comparing(Claims):
    def test_every_input_is_covered_in_any_order(self):
        for one, two in itertools.product(["id.while", "id.urm", "id_stated.while"],
                                          ["add.while", "add.urm", "sum.loop", "add_stated.while"]):
            for files, grid in itertools.product(itertools.permutations([one, two]), [[], ONE]):
                with self.subTest(files=files, grid=grid):
                    answer = self.compare(*files, *grid, code=1)
                    self.assertEqual((answer["proof"], answer["programs"][1]["counterexample"]), ("refuted", ["0", "1"]))

    def test_a_third_program_counts_too(self):
        for files in itertools.permutations(["id.while", "id.urm", "add.while"]):
            self.assertEqual(self.compare(*files, *ONE, code=1)["proof"], "refuted")

    def test_so_do_default_and_expect_lines(self):
        for line in ["@default 1 2", "@expect 1 0 -> 1", "@expect 1 r2=0 -> 1"]:
            self.write("a.urm", f"# {line}\n{FILES['minus.urm']}")
            for files in itertools.permutations(["a.urm", "id.urm"]):
                self.assertEqual(self.compare(*files, *ONE, code=1)["signature"], signature("r1 r2", "r1", False))

    def test_so_does_any_register_that_a_case_sets(self):
        self.write("a.while", "# @expect 3 x9=4 -> 7\nx0 := x1 + x9")
        self.write("b.while", "x0 := x1; IF x9 = 4 THEN x0 := x0 + 4 END")
        self.write("c.while", "x0 := x9 + x1")
        self.assertEqual(self.compare("b.while", "a.while", code=1)["programs"][1]["counterexample"], ["0", "x9=1"])
        self.assertEqual(self.compare("c.while", "a.while")["signature"], signature("x1 x9", "x0", False))
        self.assertEqual(self.compare("a.while", "--to", "urm,tiny")["proof"], "proved")
        self.assertIn("because a case sets x9, which is none of its", self.told("compare", "a.while", "id.urm"))

    def test_the_sentence_and_the_signature_name_the_inputs(self):
        told = self.told("compare", "add.while", "add.urm")
        self.assertIn("It is proved that they agree for all x1 and x2, with the other registers 0.\n"
                      "add.urm takes its inputs in r1 and r2.\n", told)
        answer = self.compare("add.while", "add.urm")
        self.assertEqual(answer["signature"], signature("x1 x2", "x0", True))
        self.assertEqual(answer["programs"][1]["signature"], signature("r1 r2", "r1", True))
        self.assertEqual(self.compare("add.while", "sum.loop", *TWO)["signature"], signature("x1 x2", "x0", False))

    def test_a_guess_that_matters_is_in_the_answer(self):
        self.assertIn("with --arity 2, the results differ at x=0 y=1", self.told("compare", "minus.urm", "id.urm"))
        self.assertIn("--arity 2", self.compare("id.urm", "minus.urm")["caveats"][0])
        self.compare("minus.urm", "id.urm", "--arity", 2, code=1)
        self.assertEqual(self.compare("minus.urm", "id.urm", "--arity", 1)["caveats"], [])
        self.assertEqual(self.compare("id.while", "id.urm")["caveats"], [])

    def test_a_register_that_may_be_a_constant_gives_way_to_a_statement(self):
        self.assertIn("is a guess", self.compare("sign.urm", "sign.while", code=1)["caveats"][0])
        answer = self.compare("sign.urm", "sign.while", *ONE)
        self.assertEqual((answer["proof"], answer["signature"]), ("proved", signature("r1", "r1", False)))
        self.assertIn("--arity 2", answer["caveats"][0])

    def test_arity_must_fit_the_rest(self):
        self.refuses("compare", "add.while", "add.urm", "--prove", "--arity", 1, *TWO, saying="2 sets of --input")
        self.refuses("compare", "add.while", "add.urm", "--arity", 2, *TWO, saying="needs --prove")
        self.refuses("compare", "add.while", "add.urm", "--prove", "--arity", 7, saying="1 to 6")
        self.write("wide.while", "# @in x1 x2 x3 x4 x5 x6 x7\nx0 := x1 + x7")
        answer = self.compare("wide.while", "id.while", *ONE)
        self.assertEqual((answer["proof"], answer["caveats"]),
                         ("unknown", ["A proof can cover 6 inputs, and here there are 7."]))

    def test_starting_values_and_negative_numbers_are_not_passed_over(self):
        self.write("preset.frac", "# @in r2\n# @out r3\n# @start 9\n3/2")
        self.write("two_more.while", "x0 := x1 + 2")
        self.assertIn("with the other registers at their starting values.",
                      self.told("compare", "preset.frac", "two_more.while"))
        self.write("id.tiny", "HALT")
        self.write("clip.tiny", "JGT end [0] 0\nMOV [0] 0\nend: HALT")
        self.assertIn("for all natural r0,", self.told("compare", "id.tiny", "clip.tiny"))
        self.assertEqual(self.compare("id.tiny", "clip.tiny", "--input", "-1..1", code=1)["proof"], "refuted")

    def test_nothing_is_proved_of_chance(self):
        answer = self.compare("coin.tiny", "coin.tiny")
        self.assertEqual((answer["proof"], answer["programs"][0]["proved_steps"]), ("unknown", None))
        self.assertIn("RANDOM", answer["caveats"][0])
        self.refuses("explain", "coin.tiny", saying="RANDOM")
        self.refuses("explain", self.write("caller.while", "x0 := coin(x1)"), saying="RANDOM")
        self.assertEqual(self.mark("coin.tiny", "--function", "x", "--input", "1..3")["proof"], "unknown")
        self.assertEqual(self.mark("id.while", "--against", "coin.tiny", "--input", "1..3")["proof"], "unknown")
        self.assertEqual(self.mark(self.write("dead.tiny", "HALT\nRANDOM [0]"), "--function", "x")["proof"], "proved")

    def test_programs_that_print_agree_in_their_results_only(self):
        self.write("a.tiny", "DPRINT [0]")
        self.write("b.tiny", "APRINT 65")
        self.assertIn("agree in their results only", self.told("compare", "a.tiny", "b.tiny"))
        self.assertIn("agree in their results only", self.rmkit("compare", "a.tiny", "b.tiny", *ONE).out)
        self.assertIn("in its result only", self.told("test", "a.tiny", "--function", "x"))
        self.assertIn("prints is not covered", self.explain("a.tiny"))
        self.assertNotIn("print", self.told("compare", "id.while", "id.urm"))


class Marking(Claims):
    def test_the_references_inputs_are_covered_whatever_the_cases(self):
        marks = self.mark("id.while", "--against", "add_stated.while", *ONE, code=1)
        self.assertEqual((marks["counterexample"], marks["signature"]), (["0", "1"], signature("x1 x2", "x0", False)))
        self.assertEqual(self.mark("id_stated.while", "--against", "add_stated.while", *ONE, code=1)["proof"], "refuted")

    def test_so_are_those_that_its_cases_name(self):
        for register, counterexample in [("x2", ["0", "1"]), ("x9", ["0", "x9=1"]), ("b", ["0", "b=1"])]:
            self.write("reference.while", f"# @expect 3 -> 3\n# @expect 3 {register}=4 -> 7\nx0 := x1 + {register}")
            self.write("a.while", f"x0 := x1; IF {register} = 4 THEN x0 := x0 + 4 END")
            marks = self.mark("a.while", "--against", "reference.while", code=1)
            self.assertEqual((marks["counterexample"], marks["passed"], marks["total"]), (counterexample, 2, 3))

    def test_a_submissions_further_inputs_block_the_proof_but_cost_no_mark(self):
        for name, source in itertools.product(["add.while", "add_stated.while", "add.urm"],
                                              [["--function", "x"], ["--against", "id.while"]]):
            marks = self.mark(name, *source)
            self.assertEqual((marks["status"], marks["proof"]), ("passed", "unknown"))
            self.assertIn("another answer at x=0 y=1. With --arity 1", marks["caveats"][0])
            self.assertEqual(self.mark(name, *source, "--arity", 1)["proof"], "proved")
        marks = self.mark(self.write("a.while", "# @in x1 x2\nx0 := x1"), "--function", "x")
        self.assertEqual((marks["proof"], marks["signature"]["inputs"]), ("proved", ["x1", "x2"]))

    def test_a_register_that_stays_0_is_no_input_of_a_submission(self):
        self.assertEqual(self.mark("sign.urm", "--function", "1 if x > 0 else 0")["proof"], "proved")
        self.assertEqual(self.mark(self.write("a.while", "x0 := x2 + 5"), "--function", "5")["proof"], "proved")
        self.rmkit("translate", "add.urm", "--to", "minsky", "-o", "add.rm")
        self.assertEqual(self.mark("add.rm", "--function", "x + y")["proof"], "proved")

    def test_no_mark_rests_on_a_guess(self):
        for words in (["sign.while", "--against", "sign.urm"], ["id.while", "--against", "add.while", *ONE]):
            done = self.refuses("test", *words, "--prove", saying="--arity 2 or --arity 1")
            self.assertEqual(done.out, "")
            self.assertEqual(self.mark(*words, "--arity", 1)["proof"], "proved")
            self.assertEqual(self.mark(*words, "--arity", 2, code=1)["proof"], "refuted")
        self.mark("id.while", "--against", "add.urm", code=1)
        self.mark(self.write("a.while", "x0 := 7"), "--against", "sign.urm", code=1)

    def test_a_guess_that_matters_is_in_the_answer(self):
        self.assertIn("proof: The number of inputs is a guess, and it matters: with --arity 2",
                      self.told("test", "id.urm", "--against", "minus.urm"))

    def test_every_report_has_the_scope(self):
        words = ["test", "add.while", "add.urm", "--function", "x + y"]
        phrases = [f"right for all {letter}1 and {letter}2, with the other registers 0" for letter in "xr"]
        self.assertIn(f"add.while\n  proved: {phrases[0]}\n\nadd.urm\n  proved: {phrases[1]}\n", self.told(*words))
        rows = csv.DictReader(self.told(*words, "--format", "csv", "--feedback", "notes").splitlines())
        self.assertEqual([row["scope"] for row in rows], [f"It is {phrase}." for phrase in phrases])
        self.assertIn(phrases[1], self.read("notes/add.urm.txt"))


class Explaining(Claims):
    def test_it_names_the_registers(self):
        self.assertIn("That is the result in r0 for all r1 and r2, with the other registers 0.",
                      self.explain(EXAMPLES / "div.rm"))
        self.assertIn("for all r1 and r2", self.explain(EXAMPLES / "div.rm", "--format", "latex"))
        self.assertEqual(json.loads(self.explain("add.while", "--json"))["signature"], signature("x1 x2", "x0", True))

    def test_a_guess_that_matters_is_in_the_answer(self):
        for words in ([], ["--json"], ["--format", "latex"]):
            self.assertRegex(self.explain("minus.urm", *words), r"-\W*-\W*arity 2")
        self.assertNotIn("--arity", self.explain("minus.urm", "--arity", 1))
        self.assertNotIn("--arity", self.explain("id.while"))
        self.assertNotIn("--arity", self.explain(self.write("a.while", "x2 := x1; x0 := x2")))

    def test_a_register_that_a_case_sets_is_an_input(self):
        answer = json.loads(self.explain(self.write("a.while", "# @expect a=2 b=3 -> 6\nx0 := a * b"), "--json"))
        self.assertEqual((answer["cases"][0]["result"], answer["signature"]["inputs"]), ("x*y", ["a", "b"]))
