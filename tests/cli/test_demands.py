"""What a reference or a function demands of a Turing machine: its verdict, its tape or its result."""
import json

from school import School, exercise


def parity(even="accept", odd="reject", mark="a"):
    """It writes the mark over each a, and halts in one of the two states."""
    return f"e a o {mark} R\no a e {mark} R\ne _ {even} _ N\no _ {odd} _ N\n"


ERASES = parity(mark="_")
OPPOSITE = parity("reject", "accept")
ALWAYS = parity(odd="accept")
TO_B = "s a s b R\ns _ done _ N\n"


class Sheets(School):
    def statuses(self, block, *texts):
        return [self.answer("file: t.tm\n" + block, {"t.tm": text})["status"] for text in texts]

    def check(self, block, code=0):
        return self.rmkit("check", self.write("s.md", exercise("file: t.tm\n" + block)), code=code).err

    def test_only_the_verdict_of_a_decider_counts(self):
        self.write("ref.tm", parity())
        self.write("ref.while", "x0 := 1 - x1 MOD 2")
        for task in ("reference: ref.tm", "function: 1 - x mod 2", "reference: ref.while"):
            for example in ("", "example: 2 -> accept"):
                self.assertEqual(self.statuses(f"word: a^x\n{task}\n{example}", ERASES, OPPOSITE, ALWAYS),
                                 ["passed", "failed", "failed"], (task, example))
        self.assertIn("only the verdict counts", self.check("word: a^x\nreference: ref.tm"))

    def test_the_tape_of_any_other_machine_counts(self):
        self.write("ref.tm", TO_B)
        other_blank = "# @blank B\n" + TO_B.replace("_", "B")
        self.assertEqual(self.statuses("word: a^x _ a\nreference: ref.tm", other_blank, ALWAYS), ["passed", "failed"])
        self.assertEqual(self.statuses("word: a^x\nreference: ref.tm\nexample: 3 -> 3", ALWAYS), ["passed"])

    def test_a_machine_may_give_a_tape_or_reject(self):
        self.write("ref.tm", parity(mark="b"))
        block = "word: a^x\nreference: ref.tm\nexample: 2 -> tape=bb\nexample: 1 -> reject"
        spoils_rejected = parity(mark="b").replace("reject _", "reject c")
        self.assertEqual(self.statuses(block, spoils_rejected, parity(), parity(odd="accept", mark="b")),
                         ["passed", "failed", "failed"])

    def test_the_cases_show_how_many_numbers_there_are(self):
        adder = "a 1 a 1 R\na 0 b 1 L\nb 1 b 1 L\nb 0 c 0 R\nc 1 halt 0 N\n"
        self.write("ref.tm", adder)
        block = "numbers: unary\nreference: ref.tm\nexample: 2 3 -> 5"
        wrong_at_zero = "s 1 a 1 R\ns 0 halt 1 N\n" + adder
        self.assertEqual(self.statuses(block, adder, wrong_at_zero), ["passed", "failed"])

    def test_a_task_that_cannot_be_met_or_is_unclear(self):
        self.write("ref.tm", parity())
        self.write("mute.tm", TO_B)
        self.write("ones.tm", parity().replace(" a ", " 1 "))
        self.write("nothing.tm", "a 0 halt 0 N")
        for block, message in (("word: a^x\nfunction: x mod 2\nexample: 2 -> accept", "the function gives 0"),
                               ("word: a^x\nfunction: x mod 2\nreference: ref.tm", "differs from the function at x=0"),
                               ("reference: mute.tm\nexample: aa -> accept", "has no state that accepts"),
                               ("word: a^x\nexample: aa -> accept", "the input of a case is 1 number"),
                               ("word: a^x\nfunction: x + y", "this word takes 1 input"),
                               ("numbers: unary\ninputs: 1\nreference: ones.tm", "unclear whether its results count"),
                               ("numbers: unary\ninputs: 2\nreference: nothing.tm", "not one block of ones at x=1")):
            self.assertIn(message, self.check(block, code=2))
        self.assertIn("adds no cases", self.check("reference: ref.tm\nexample: aa -> accept"))

    def test_a_word_means_the_same_for_every_answer(self):
        block = "example: '' -> accept\nexample: aaa aaa -> accept\nhidden: 1^100 -> reject\nhidden: (aa)^5 -> accept"
        signs = "".join(f"e {sign} accept {sign} N\n" for sign in "^(0") + "e 1 f 1 R\nf ^ accept ^ N\nf ' accept ' N\n"
        morphett = "0 a a r o\no a a r 0\n0 _ _ * halt-accept\n"
        self.assertEqual(self.statuses(block, parity(), parity() + signs, morphett), ["passed"] * 3)
        long_symbol = "s a accept X1 N\ns _ no _ N"
        self.assertEqual(self.statuses("example: ab -> accept", long_symbol), ["passed"])

    def test_a_constant_verdict_is_pointed_out(self):
        self.write("s.md", exercise("file: t.tm\nword: a^x b^y\nfunction: x = y"))
        done = self.rmkit("mark", "s.md", self.hand_in({"ada/t.tm": ALWAYS, "bo/t.tm": ALWAYS}))
        self.assertIn("always giving reject passes", done.err)


class WithoutSheet(School):
    def test_the_inputs_need_not_include_a_rejection(self):
        self.write("ref.tm", parity())
        words = ["--word", "a^x", "--input", "0,2,4"]
        for text, code in ((ERASES, 0), (OPPOSITE, 1)):
            self.write("a.tm", text)
            self.rmkit("test", "a.tm", "--against", "ref.tm", *words, code=code)
            self.rmkit("test", "a.tm", "--function", "x mod 2 = 0", *words, code=code)
            self.rmkit("compare", "a.tm", "ref.tm", *words, code=code)
        self.write("a.tm", TO_B)
        self.assertIn("a.tm has no state that accepts", self.rmkit("compare", "ref.tm", "a.tm", *words).err)

    def test_numbers_in_unary_are_results_unless_a_case_says_otherwise(self):
        for name, text in (("ref.tm", parity()), ("erases.tm", ERASES), ("opposite.tm", OPPOSITE), ("mute.tm", TO_B)):
            self.write(name, text.replace(" a ", " 1 ").replace(" b ", " 1 "))
        words = ["--numbers", "unary", "--input", "0..3"]
        self.assertIn("it is unclear", self.rmkit("test", "mute.tm", "--against", "ref.tm", *words).err)
        done = self.rmkit("test", "opposite.tm", "--against", "ref.tm", *words, code=1)
        self.assertIn("in a state that rejects", done.out)
        self.rmkit("compare", "opposite.tm", "ref.tm", *words, code=1)
        self.write("ref.tm", parity().replace(" a ", " 1 ") + "# @expect 2 -> accept")
        self.rmkit("test", "erases.tm", "--against", "ref.tm", *words)
        done = self.rmkit("test", self.write("a.urm", "T(1,1)"), "--against", "ref.tm", *words, "--format", "json")
        self.assertEqual([case["expected"] for case in json.loads(done.out)["submissions"][0]["cases"]], list("0123"))
