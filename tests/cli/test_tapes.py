"""Turing machines: long tapes, verdicts, several tapes and nondeterminism."""
import itertools
import json
import random
import re

from harness import CASES, EXAMPLES, Case
from school import School

# Marks an a, a b and a c in each round, which takes 4n + 1 transitions; the last pass takes 2n + 1.
ABC = """s a fb X R\ns Y end Y R\nfb a fb a R\nfb Y fb Y R\nfb b fc Y R\nfc b fc b R\nfc Z fc Z R\nfc c l Z L
l a l a L\nl b l b L\nl Y l Y L\nl Z l Z L\nl X s X R\nend Y end Y R\nend Z end Z R\nend _ yes _ R\n"""
EVEN = "even 1 odd 1 R\nodd 1 even 1 R\neven _ {} _ N\n"
NOTHING = "a 0 halt 0 N\n"
ADDER = "a 1 a 1 R\na 0 b 1 L\nb 1 b 1 L\nb 0 c 0 R\nc 1 halt 0 N\n"
GUESS = "s a s a R\ns b s b R\ns b t b R\nt b accept b R\n"


def simulate(table, tapes, word, limit):
    """The last state, the tapes without their outer blanks, and the transitions; or None if it goes on."""
    cells, heads, state = [dict(enumerate(word)), *({} for _ in range(1, tapes))], [0] * tapes, "a"
    for count in range(limit):
        read = tuple(tape.get(head, "_") for tape, head in zip(cells, heads))
        if (state, read) not in table:
            texts = ["".join(tape[at] for at in sorted(tape)).strip("_") for tape in cells]
            return state, [" ".join(text) for text in texts], str(count)
        state, writes, moves = table[state, read]
        for index in range(tapes):
            cells[index][heads[index]] = writes[index]
            heads[index] += "LNR".index(moves[index]) - 1
    return None


def random_table(rng, tapes):
    return {
        (state, read): (rng.choice("abc" * 5 + "yn"), rng.choices("_1#", k=tapes), rng.choices("LLRRN", k=tapes))
        for state in "abc"
        for read in itertools.product("_1#", repeat=tapes)
    }


def spell(table, form):
    lines = ["name: a\ninit: a\naccept: y, b\n" if form == "paired" else "# @accept y b\n"]
    for (state, read), (after, writes, moves) in table.items():
        first, second = [state, *read], [after, *writes, *moves]
        if form == "paired":
            lines.append(",".join(first) + "\n" + ",".join(second) + "\n")
        elif form == "delta":
            lines.append(f"δ({', '.join(first)}) = ({', '.join(second)})")
        else:
            lines.append(" ".join(first + second) + "  # a note")
    return "\n".join(lines)


class LongTapes(Case):
    def test_counts_are_exact_at_any_size(self):
        self.write("a.tm", ABC)
        for n in (1, 7, 10**5, 10**40):
            report = self.report("a.tm", f"a^{n} b^{n}", f"c^{n}")
            self.assertEqual((int(report["transitions"]), int(report["result"])), (n * (4 * n + 1) + 2 * n + 1, 3 * n))
            self.assertIs(report["accepted"], True)
            self.assertEqual(report["tape"], " ".join("X" * n + "Y" * n + "Z" * n) if n < 10**6 else None)
        self.assertEqual(report["output"], f"X^{n} Y^{n} Z^{n}\n")

    def test_published_six_state_machines(self):
        """The figures are those of Marxen and Buntrock, and of the Ligockis."""
        report = self.report(self.write("a.tm", "1LB1LA_1RC1RB_0RF1RD_1LA0RE_0LA1RC_1LE1LZ"))
        self.assertEqual((report["transitions"], report["result"]), ("13122572797", "136612"))
        report = self.report(self.write("a.tm", "1RB0LE_1LC0RA_1LD0RC_1LE0LF_1LA1LC_1LE1RZ"))
        self.assertRegex(report["transitions"], r"^25\d{2878}$")
        self.assertRegex(report["result"], r"^46\d{1438}$")

    def test_the_spellings_of_runs(self):
        self.write("a.tm", "# @blank _\ns _ s _ R\nt a t b R\nt 1 t 0 R\n# @start t\n# @halt t")
        for words, tape in ((["a^3b^2"], "aaabb"), (["(ab)^2", "a^0", "1"], "abab1"), (["(a b^2)^{1 + 1}"], "abbabb"),
                            (["1^2_1^2^2"], "11_1111"), (["a^(2 * 2)"], "aaaa"), (["ε"], ""), (["a□b"], "a_b"),
                            (["((ab)^2 1)^2"], "abab1abab1"), (["''"], ""), (['"a^2', 'b"'], "aab")):
            self.assertEqual(self.report("a.tm", *words)["tape"], " ".join(tape), words)
        for word, message in (("a^", "a natural number"), ("0^31^3", "then a space"), ("(a b^2 (a)^2", "has no ')'"),
                              ("a ^2", "must follow a symbol"), ("a^{-1}", "a natural number")):
            self.refuses("run", "a.tm", word, saying=message)
        self.assertEqual(self.report(self.write("b.tm", "a ^ a 2 R\na 1 a 1 R"), "1^2")["tape"], "1 2 2")

    def test_the_signs_of_runs_may_be_symbols(self):
        self.write("a.tm", "# @blank _\n" + "".join(f"s {sign} halt {sign} N\n" for sign in [*"()^1'", "1^"]))
        for word, tape, note in (("(^2 )^2", "( ( ) )", ""), ("(())^2", "( ) ( )", "only group"),
                                 ("1^{2} ^", "1 1 ^", ""), ("1^11", "1 ^ 1 1", "write a run like"),
                                 ("1^ 1", "1^ 1", ""), ("'1'", "' 1 '", "")):
            done = self.rmkit("run", "a.tm", word)
            self.assertEqual((done.out, note in done.err, bool(done.err)), (tape + "\n", True, bool(note)), word)
        self.refuses("run", "a.tm", "()^3", saying="(())^5")

    def test_the_counts_of_a_pattern(self):
        self.write("a.tm", "# @blank _\ns a halt a N\ns b halt b N\ns ^ halt ^ N")
        for pattern, tape in (("a^n b^{2n + 1}", "aabbbbb"), ("(ab)^{x(x - 1)} ^", "abab^"), ("a^2 b^{x^2}", "aabbbb")):
            self.assertEqual(self.report("a.tm", "--word", pattern, 2)["tape"], " ".join(tape), pattern)
        self.refuses("run", "a.tm", "--word", "a^x b^2x", 2, saying="b^{2x + 1}")

    def test_a_long_group(self):
        word = "1" * 16 + "2"
        done = self.rmkit("run", self.write("a.tm", "a 1 a 1 R\na 2 a 2 R"), f"({word})^10^30", "--stats")
        self.assertIn(f"after {17 * 10**30} transitions", done.err)

    def test_what_cannot_be_accelerated_keeps_to_the_memory(self):
        for words in ([EXAMPLES / "palindrome.tm", "a^10^12"], [self.write("a.tm", ABC), "a^10^12", "--no-accel"],
                      [self.write("b.tm", "1RA---"), "--no-accel", "--max-memory", "1M"]):
            self.assertIn("memory limit", self.rmkit("run", *words, code=5).err)

    def test_the_reasons_of_proofs(self):
        counter = "inc 1 inc 0 L\ninc 0 back 1 R\nback 0 back 0 R\nback 1 back 1 R\nback _ inc _ L\ninc _ back 1 R"
        for text, reason in (("1RB0LC_0LA0RA_1LA---", r"only grows\n.*\(1 0\)\^\(\d+ \+ n\)"),
                             ("a _ _ a 1 _ N R\na 1 _ a 1 1 N R", "the head of tape 2 runs off to the right"),
                             (counter, "no way to halt any more")):
            self.assertRegex(self.rmkit("run", self.write("a.tm", text), "--timeout", 30, code=4).err, reason)

    def test_a_limit_is_reached_after_a_proof(self):
        report = self.report(self.write("a.tm", "1LB---_0LA---"), "--max-transitions", 10**50 + 1, code=4)
        self.assertEqual((report["transitions"], report["state"], report["head"]), (str(10**50 + 1), "B", "-1"))

    def test_a_case_may_expect_runs(self):
        big = 10**20
        cases = f"# @expect 1^{big} -> tape=(1 1)^{big}\n# @expect 1^{big} -> tape=1 (1 1)^{big}\n"
        self.write("a.tm", (EXAMPLES / "double.tm").read_text().replace("@expect", "") + cases)
        marks = json.loads(self.rmkit("test", "a.tm", "--format", "json", code=1).out)["submissions"][0]["cases"]
        self.assertEqual([case["verdict"] for case in marks], ["passed", "wrong"])

    def test_a_profile_counts_transitions(self):
        rows = self.rmkit("run", self.write("a.tm", EVEN.format("done")), 11111, "--profile").out.splitlines()[2:]
        self.assertEqual([row.split()[:2] for row in rows], [["3", "1"], ["0", "3"], ["2", "2"]])


class Verdicts(School):
    def verdicts(self, *words):
        return [self.report(*words, word)["accepted"] for word in ("11", "111")]

    def test_where_accepting_states_come_from(self):
        for name in ("accept", "q_accept", "qAcc", "halt-accept", "YES", "qa"):
            self.assertEqual(self.verdicts(self.write("a.tm", EVEN.format(name))), [True, False], name)
        self.assertEqual(self.verdicts(self.write("a.tm", EVEN.format("done"))), [None, None])
        self.assertEqual(self.verdicts("a.tm", "--accept", "done"), [True, False])
        self.assertEqual(self.verdicts(self.write("a.tm", EVEN.format("accept") + "# @accept odd")), [False, True])
        self.assertEqual(self.verdicts(self.write("a.tm", EVEN.format("done").replace("odd", "qa"))), [None, None])
        self.assertIn("did you mean 'even'", self.rmkit("check", "a.tm", "--accept", "evn").err)

    def test_run_says_it_beside_the_tape(self):
        done = self.rmkit("run", self.write("a.tm", EVEN.format("accept")), 111)
        self.assertEqual((done.out, done.err), ("1 1 1\n", "rejected: halted after 3 transitions, in state odd\n"))
        self.assertIsNone(self.report("a.tm", 11, "--max-transitions", 1, code=5)["accepted"])

    def test_cases_files(self):
        self.write("a.tm", EVEN.format("accept").replace("1", "a"))
        for text in ("input,result\naa,accept\na,reject\n,accept", ",Accept\naa,Accepted\na,REJECT",
                     "aa\tyes\na\tno\n\ttrue", "sep=;\nword;result\naa;accept\n;accept\na;reject",
                     "Sheet 3\naa;accept\n;accept\na; reject", "word,accepted\naa,1\na,0\n,1",
                     "the word,what it does\naa,accept\na,reject\n,accept", "w,accepted\naa,1\na,0\n,1",
                     "Eingabe;Accept\naa;yes\na;no\n;yes", "string,in language\naa,yes\na,no\n,yes"):
            words = ["test", "a.tm", "--cases", self.write("c.csv", text), "--format", "json"]
            cases = json.loads(self.rmkit(*words).out)["submissions"][0]["cases"]
            self.assertEqual(sorted((case["inputs"], case["expected"]) for case in cases),
                             [([], "accept"), (["a"], "reject"), (["aa"], "accept")], text)
        self.write("b.tm", EVEN.format("done").replace("1", "a"))
        self.assertIn("@accept", self.rmkit("test", "b.tm", "--cases", "c.csv", code=1).out)
        self.refuses("check", self.write("a.urm", "S(1)\n# @expect 1 -> accept"), saying="only a machine with a tape")

    def test_a_column_of_tapes_or_states(self):
        self.write("a.tm", EVEN.format("accept"))
        for text, expected in (("input,tape\n11,11", "tape=11"), ("input,tape\n1=1,1=1", "tape=1=1"),
                               ("input,Final state\n1,odd", "state=odd"),
                               ("input,symbols on the tape\n11,2", "2"), ("tape,result\n11,2", "2")):
            done = self.rmkit("test", "a.tm", "--cases", self.write("c.csv", text), "--format", "json")
            self.assertEqual(json.loads(done.out)["submissions"][0]["cases"][0]["expected"], expected)
        done = self.rmkit("test", "a.tm", "--cases", self.write("c.csv", "11,accept\n1,no"))
        self.assertIn("row 1 is taken for a header", done.err)

    def test_rows_that_are_all_letters(self):
        self.write("a.tm", "s a t a R\nt a s a R\ns _ accept _ N")
        for text, expected in (("input,final tape\na,a\naa,aa", ["tape=a", "tape=aa"]),
                               ("Sheet 3\nfinal tape;input\na;a\ntape=aa;aa", ["tape=a", "tape=aa"]),
                               ("input,final state\na,t\naa,accept", ["state=t", "state=accept"]),
                               ("input,tape,state\na,,state=t\naa,aa,", ["state=t", "tape=aa"]),
                               ("input,result,tape\na,reject,a\naa,accept,", ["reject tape=a", "accept"]),
                               ("accepted,w\n0,a\n1,aa", ["reject", "accept"]),
                               ("w,accepted\na,0.0\naa,1.0", ["reject", "accept"]),
                               ("Sheet 3, part b\nw,accepted\na,0\naa,1", ["reject", "accept"])):
            done = self.rmkit("test", "a.tm", "--cases", self.write("c.csv", text), "--format", "json")
            cases = json.loads(done.out)["submissions"][0]["cases"]
            self.assertEqual([(case["inputs"], case["expected"]) for case in cases],
                             list(zip([["a"], ["aa"]], expected)), text)
            self.assertEqual("taken for a header" in done.err, "part b" in text)
        self.write("c.csv", "word,expected output\naa,aa\na,1")
        self.refuses("test", "a.tm", "--cases", "c.csv", saying="row 2: 'aa' is not a number")

    def test_a_translation_that_can_only_reject(self):
        self.rmkit("translate", self.write("a.tm", "none 1 none 1 R\n# @accept yes"), "--to", "turing", "-o", "b.tm")
        self.assertIs(self.report("b.tm", 1)["accepted"], False)

    def test_deciders_are_compared_by_their_verdicts(self):
        self.write("a.tm", EVEN.format("accept"))
        self.write("erases.tm", EVEN.format("accept").replace("1 R", "_ R"))
        self.write("odd.tm", EVEN.format("done") + "# @accept odd")
        for name, code in (("erases.tm", 0), ("odd.tm", 1)):
            self.rmkit("test", name, "--against", "a.tm", "--word", "1^x", "--input", "0..5", code=code)
            self.rmkit("compare", name, "a.tm", "--word", "1^x", "--input", "0..5", code=code)

    def test_a_sheet(self):
        block = "file: t.tm\nexample: 11 -> accept\nhidden: 1^999 -> reject\nmax-steps: 999"
        self.assertEqual(self.answer(block, {"t.tm": EVEN.format("accept")})["status"], "passed")
        self.assertEqual(self.answer(block, {"t.tm": "a 1 accept 1 N"})["points"], 0.5)
        two_tapes = {"t.tm": "e 1 _ o 1 _ R N\no 1 _ e 1 _ R N\ne _ _ accept _ _ N N"}
        self.assertEqual(self.answer(block, two_tapes)["status"], "passed")
        self.assertEqual(self.answer(block + "\nforbid: tapes", two_tapes)["status"], "breaks-rules")
        block = "file: t.tm\nexample: abb -> accept\nforbid: nondeterminism"
        self.assertEqual(self.answer(block, {"t.tm": GUESS + "# @nondeterministic"})["status"], "breaks-rules")

    def test_searching_a_long_table_is_work(self):
        """Both walk over the word, but the second passes over 9,000 other transitions in each step."""
        block = "file: t.tm\nexample: a^50000 -> accept"
        walk = "s a _ s a _ R N\ns _ _ accept _ _ N N\n"
        unused = "".join(f"s x{n // 100} x{n % 100} s _ _ R N\n" for n in range(9000))
        self.assertEqual([self.answer(block, {"t.tm": text})["status"] for text in (walk + unused, unused + walk)],
                         ["passed", "undecided"])

    def test_a_number_is_one_block(self):
        self.write("nothing.tm", NOTHING)
        self.assertIn("not one block", self.rmkit("run", "nothing.tm", 2, 3, "--numbers", "unary").err)
        self.assertEqual(self.rmkit("run", self.write("add.tm", ADDER), 2, 3, "--numbers", "unary").err, "")
        done = self.rmkit("test", "nothing.tm", "--numbers", "unary", "--function", "x + y")
        self.assertIn("not one block", done.out + done.err)
        block = "file: t.tm\nnumbers: unary\nfunction: x + y"
        self.assertEqual(self.answer(block, {"t.tm": ADDER})["status"], "passed")
        for text in (NOTHING, NOTHING + "# @word 1^x 1^y"):
            self.assertEqual(self.answer(block, {"t.tm": text})["status"], "failed")


class SeveralTapes(Case):
    def test_random_machines_and_their_translations_to_one_tape(self):
        long_runs = 0
        for seed in range(CASES):
            rng = random.Random(seed)
            tapes = rng.choice([2, 2, 3])
            table, word = random_table(rng, tapes), "".join(rng.choices("_1#", k=rng.randrange(6)))
            end = simulate(table, tapes, word, 200)
            if not end:
                continue
            self.write("a.tm", spell(table, rng.choice(["plain", "paired", "delta"])))
            report = self.report("a.tm", word)
            self.assertEqual((report["state"], report["tapes"], report["transitions"]), end, f"seed {seed}")
            self.assertEqual((report["accepted"], report["output"]), (end[0] == "y", "\n".join(end[1]) + "\n"))
            self.rmkit("translate", "a.tm", "--to", "turing", "-o", "one.tm")
            one = self.report("one.tm", word)
            self.assertEqual((one["state"], one["tapes"], one["accepted"]), (end[0], end[1][:1], end[0] == "y"))
            long_runs += int(end[2]) > 5
        self.assertGreater(long_runs, CASES // 8)

    def test_the_cost_of_one_tape_is_quadratic(self):
        """The original copies, rewinds and compares, each in one transition more than the word has symbols."""
        words = ["compare", EXAMPLES / "palindrome.tm", "--to", "turing", "--word", "a^x", "--input", "1..9"]
        programs = json.loads(self.rmkit(*words, "--format", "json").out)["programs"]
        fits = [program["fitted_steps"] for program in programs]
        self.assertEqual(fits[0], "3x + 3")
        self.assertRegex(fits[1], r"^\d+x\^2 ")

    def test_compare_takes_words(self):
        words = ["compare", EXAMPLES / "palindrome.tm", "--to", "turing", "--format", "json"]
        rows = json.loads(self.rmkit(*words, "--input", "ab,a^10 b a^10").out)["rows"]
        self.assertEqual([(row["inputs"], row["runs"][1]["accepted"]) for row in rows],
                         [(["ab"], False), (["a^10 b a^10"], True)])
        self.assertEqual(json.loads(self.rmkit(*words).out)["rows"][0]["inputs"], ["abba"])
        self.write("a.tm", "a 0 accept 0 N\n# @blank _")
        self.write("b.tm", "a 1 accept 1 N\na 0 a 0 R\n# @blank _")
        self.assertIn("at the input '00': a.tm accepts, but b.tm rejects",
                      self.rmkit("compare", "a.tm", "b.tm", "--input", "01,00", code=1).out)

    def test_compare_tells_numbers_from_words(self):
        self.write("a.tm", "0 1 1 r 0\n0 0 1 r 0\n0 _ _ * halt")
        for words, inputs in (("1..2^2", list("1234")), ("10^2", ["100"]), ("1^3", ["1^3"]), ("0*0", ["0*0"])):
            done = self.rmkit("compare", "a.tm", "--to", "turing", "--input", words, "--format", "json")
            self.assertEqual([row["inputs"][0] for row in json.loads(done.out)["rows"]], inputs)
        self.assertIn("the input symbol 'c'", self.rmkit("compare", "a.tm", "a.tm", "--input", "1,1c").err)

    def test_scripts_get_the_size_of_the_code(self):
        """The figures are those of the last release."""
        path = EXAMPLES / "double.tm"
        program = json.loads(self.rmkit("compare", path, path, "--input", 1, "--format", "json").out)["programs"][0]
        self.assertEqual((program["instructions"], program["registers"]), (106, 6))

    def test_it_has_no_code(self):
        path = EXAMPLES / "palindrome.tm"
        self.refuses("translate", path, "--to", "tiny", saying="several tapes has no compiled code")
        self.assertEqual(self.report(path, "ab", "--max-steps", 2, code=5)["transitions"], "2")
        rows = json.loads(self.rmkit("trace", path, "a", "--format", "json").out)
        self.assertEqual(rows[1]["configuration"], "a copy _ | a copy _")


class Nondeterminism(Case):
    def test_any_branch_accepts(self):
        self.write("a.tm", GUESS + "# @nondeterministic")
        self.rmkit("translate", "a.tm", "--to", "turing", "-o", "b.tm")
        for word in map("".join, itertools.product("ab", repeat=4)):
            for name in ("a.tm", "b.tm"):
                report = self.report(name, word)
                self.assertEqual(report["accepted"], "bb" in word)
                self.assertEqual(int(report["transitions"]), word.index("bb") + 2 if "bb" in word else 4)

    def test_an_endless_branch_hides_no_other(self):
        self.write("a.tm", "s _ s 1 R\ns _ t _ L\nt 1 u 1 L\nu 1 v 1 L\nv 1 accept 1 N")
        rows = self.rmkit("trace", "a.tm", "--nondeterministic").out.splitlines()
        self.assertRegex(rows[-1], r"^ +7  accept 1 1 1 +\(halted, accepted\)")
        shown = self.rmkit("debug", "a.tm", "--nondeterministic", stdin="step 4\nback\ncontinue").out
        self.assertEqual(re.findall(r"transition \d, state (\w+)", shown), ["s", "t", "s", "accept"])
        self.assertIsNone(self.report("a.tm", "--nondeterministic", "--max-transitions", 6, code=5)["accepted"])
        self.assertIs(self.report("a.tm", "--nondeterministic", "--max-transitions", 7)["accepted"], True)

    def test_a_search_that_cannot_end_is_no_rejection(self):
        self.write("a.tm", "s _ s 1 R\ns _ no _ N\ns 1 accept 1 N\n# @nondeterministic")
        self.assertIsNone(self.report("a.tm", "--max-memory", "1M", code=5)["accepted"])
        self.write("a.tm", "s _ t _ N\ns _ s _ R\nt _ s _ N\ns 1 accept 1 N\n# @nondeterministic")
        self.assertIn("every branch goes round", self.rmkit("run", "a.tm", code=4).err)

    def test_the_debugger_steps_past_the_limit(self):
        self.write("a.tm", "s _ s a R\ns _ s b R\n# @nondeterministic")
        shown = self.rmkit("debug", "a.tm", "--max-transitions", 3, stdin="continue\nstep").out
        self.assertEqual(re.findall(r"transition (\d), state", shown), ["0", "3", "4"])

    def test_a_repeated_transition_is_no_choice(self):
        done = self.rmkit("run", self.write("a.tm", "a 1 a 2 R\na 1 a 2 R"), 11)
        self.assertEqual((done.out, done.err), ("2 2\n", ""))
