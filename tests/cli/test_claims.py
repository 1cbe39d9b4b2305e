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
                    self.assertEqual(answer["proof"], "refuted")
                    self.assertEqual(answer["programs"][1]["counterexample"], ["0", "1"])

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
        self.assertIn("because the input x9 is none of its", self.told("compare", "a.while", "id.urm"))

    def test_a_line_with_fewer_inputs_hides_none(self):
        for line in ["@expect 3 -> 3", "@default 3"]:
            self.write("a.while", f"# {line}\n{FILES['add.while']}")
            self.assertEqual(self.compare("id.while", "a.while", code=1)["signature"], signature("x1 x2", "x0", True))
            self.assertIn("  x + y ", self.explain("a.while"))
            self.assertEqual(self.mark("id.while", "--against", "a.while", code=2)["status"], "undecided")

    def test_where_nothing_is_stated_any_register_may_be_an_evident_input(self):
        for first, second, inputs in [("x1 + x4", "x1", "x1 x4"), ("x1 + x2 + x7", "x1 + x2", "x1 x2 x7"),
                                      ("a * b", "a + b", "a b")]:
            files = self.write("a.while", f"x0 := {first}"), self.write("b.while", f"x0 := {second}")
            for order in itertools.permutations(files):
                self.assertEqual(self.compare(*order, code=1)["signature"], signature(inputs, "x0", True))
        self.assertEqual(self.compare(self.write("a.while", "x0 := x9; x0 := x0 + x1"), "id.while")["proof"], "proved")

    def test_a_translation_takes_the_named_inputs_too(self):
        self.write("a.frac", "# @expect 0 r5=2 -> 2\n# @in r2\n# @out r3\n3/5")
        answer = self.compare("a.frac", "--to", "minsky,tiny")
        self.assertEqual((answer["proof"], answer["signature"]["inputs"]), ("proved", ["r2", "r5"]))

    def test_a_program_with_fewer_inputs_ignores_only_plain_ones(self):
        self.write("a.while", "# @in x1\n# @expect 1 k=2 -> 3\nx0 := x1 + k")
        self.write("b.while", "# @in x1 x2\nx0 := k + x1")
        self.write("c.while", "# @in x1 x2\nx0 := k * 0 + x1 + x2")
        self.assertEqual(self.compare("a.while", "b.while")["signature"]["inputs"], ["x1", "x2", "k"])
        self.assertEqual(self.compare("a.while", "c.while", code=1)["proof"], "refuted")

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
        self.write("gap.while", "x3 := x3 + 1; x0 := x1 * x3")
        self.assertIn("--arity 3", self.compare("gap.while", "id.while")["caveats"][0])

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
                         ("unknown", ["A proof can cover 6 inputs, and here there are more."]))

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
        marks = self.mark("id_stated.while", "--against", "add_stated.while", *ONE, code=1)
        self.assertEqual(marks["proof"], "refuted")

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
            self.assertIn("at x=0 y=1. It is right if the others stay 0, as with --arity 1.", marks["caveats"][0])
            self.assertEqual(self.mark(name, *source, "--arity", 1)["proof"], "proved")
        marks = self.mark(self.write("a.while", "# @in x1 x2\nx0 := x1"), "--function", "x")
        self.assertEqual((marks["proof"], marks["signature"]["inputs"]), ("proved", ["x1", "x2"]))

    def test_a_register_that_stays_0_is_no_input_of_a_submission(self):
        self.assertEqual(self.mark("sign.urm", "--function", "1 if x > 0 else 0")["proof"], "proved")
        self.assertEqual(self.mark(self.write("a.while", "x0 := x2 + 5"), "--function", "5")["proof"], "proved")
        self.rmkit("translate", "add.urm", "--to", "minsky", "-o", "add.rm")
        self.assertEqual(self.mark("add.rm", "--function", "x + y")["proof"], "proved")

    def test_no_mark_rests_on_a_guess(self):
        self.write("sign_stated.urm", "# @in r1\n" + FILES["sign.urm"])
        self.write("plus_five.urm", "R2 = 5\nJ(2,3,5)\nS(1)\nS(3)\nJ(1,1,1)")
        for name, source in [("sign.while", ["sign.urm"]), ("sign_stated.urm", ["sign.urm"]),
                             ("id.while", ["add.while", *ONE]),
                             (self.write("five.urm", "S(1)\n" * 5), ["plus_five.urm"]),
                             ("id.while", [self.write("far.while", "x0 := x1 + x7")])]:
            marks = self.mark(name, "--against", *source, code=2)
            self.assertEqual((marks["status"], marks["proof"], marks["cases"]), ("undecided", "unknown", []))
            self.assertIn("--arity N", marks["message"])
            self.assertEqual(self.mark(name, "--against", *source, "--arity", 1)["proof"], "proved")
        self.assertEqual(self.mark("sign.while", "--against", "sign.urm", "--arity", 2, code=1)["proof"], "refuted")
        self.assertEqual(self.mark("id.while", "--against", "add.urm", code=1)["status"], "failed")

    def test_nor_does_a_score_and_the_others_are_marked(self):
        self.write("slip.while", "x0 := 1")
        told = self.told("test", "slip.while", "sign.urm", "--against", "sign.urm", "--format", "csv", code=2)
        self.assertEqual([row["status"] for row in csv.DictReader(told.splitlines())], ["undecided", "passed"])

    def test_a_reference_with_named_inputs_equals_itself(self):
        for text, inputs in [("# @expect a=2 b=3 -> 6\nx0 := a * b", "a b"),
                             ("# @expect 3 x3=1 -> 4\nx0 := x1 + x3", "x1 x3")]:
            marks = self.mark(self.write("a.while", text), "--against", self.write("b.while", text))
            self.assertEqual((marks["proof"], marks["signature"]), ("proved", signature(inputs, "x0", False)))

    def test_a_program_that_the_options_refuse_keeps_its_row(self):
        self.write("class/a.txt", "LOOP x1 DO x0 := x0 + 1 END")
        self.write("class/b.txt", "LOOP x1 DO\nx0 := x0 + x2\nEND")
        self.write("class/c.txt", "S(1)\nS(1)")
        self.write("class/notes.txt", "These are my answers to the first sheet.")
        told = self.told("test", "class", "-m", "loop", "--strict", "--function", "x", "--format", "csv", code=2)
        self.assertEqual([row["status"] for row in csv.DictReader(told.splitlines())],
                         ["passed", "unreadable", "unreadable"])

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
        self.write("named.while", "# @expect 1 x9=1 -> 1\nx0 := x9 * x2; x0 := x0 + x1")
        self.assertIn("yz + x", self.explain("named.while"))
        self.write("named.while", "# @expect x9=1 -> 0\nx0 := x9 * x2; x0 := x0 + x1; x2 := x2 + 1")
        self.assertIn("--arity 2 explains it for all x1, x2 and x9", self.explain("named.while"))
        self.assertNotIn("--arity", self.explain(self.write("a.while", "x2 := x1; x0 := x2")))

    def test_a_register_that_a_case_sets_is_an_input(self):
        answer = json.loads(self.explain(self.write("a.while", "# @expect a=2 b=3 -> 6\nx0 := a * b"), "--json"))
        self.assertEqual((answer["cases"][0]["result"], answer["signature"]["inputs"]), ("x*y", ["a", "b"]))
