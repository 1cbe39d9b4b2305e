"""Turing machines, against a direct simulator."""
import json
import random
import re

from harness import CASES, EXAMPLES, MACHINES, Case, example

INCREMENT = "right 0 right 0 R\nright 1 right 1 R\nright _ carry _ L\ncarry 1 carry 0 L\ncarry 0 done 1 N\n"
PARITY = "even 1 odd 0 R\nodd 1 even 0 R\neven 0 accept 0 N\nodd 0 reject 0 N\n"
FORMS = {
    "plain": "{0} {1} {2} {3} {4}",
    "commas": "{0},{1},{2},{3},{4} // a note",
    "tuples": "({0}, {1}, {2}, {3}, {4})",
    "delta": "δ({0}, {1}) = ({2}, {3}, {4})",
    "arrows": "{0} {1} → {2} {3} {4}",
    "morphett": "{0} {1} {3} {4} {2} ; a note",
    "paired": "{0},{1}\n{2},{3},{4}\n",
    "write first": "{0}, {1} -> {3}, {2}, {4}",
}


def configurations(table, inputs, blank, limit):
    """The state, the tape without its outer blanks, and the head's place in that, after each transition."""
    tape, head, state = dict(enumerate(inputs)), 0, "a"
    for _ in range(limit):
        used = [cell for cell in tape if tape[cell] != blank]
        cells = range(min(used), max(used) + 1) if used else range(head, head)
        yield state, " ".join(tape.get(cell, blank) for cell in cells), str(head - cells.start)
        if (state, tape.get(head, blank)) not in table:
            return
        state, tape[head], move = table[state, tape.get(head, blank)]
        head += "LNR".index(move) - 1


def random_machine(rng, symbols):
    table = {
        (state, symbol): (rng.choice(["a", "b", "c"] * 4 + ["halt", "no"]), rng.choice(symbols), rng.choice("LLRRN"))
        for state in "abc"
        for symbol in symbols
        if state == "a" or rng.random() < 0.9
    }
    return table, rng.choices(symbols, k=rng.randrange(5))


def spell(table, form="plain", moves="LNR"):
    return "".join(FORMS[form].format(*key, *value[:2], moves["LNR".index(value[2])]) + "\n"
                   for key, value in table.items())


def view_of(report):
    return report["state"], report["tape"], report["head"]


class Turing(Case):
    def test_random_machines_in_every_form(self):
        for seed in range(4 * CASES):
            rng = random.Random(seed)
            form = rng.choice(list(FORMS))
            symbols = ["_" if form == "paired" else rng.choice("0_□"), "1", "#", "é", "two"][: rng.randrange(2, 6)]
            table, inputs = random_machine(rng, symbols)
            run = list(configurations(table, inputs, symbols[0], 60))
            if len(run) == 60:
                continue
            moves = rng.choice(["LNR", "lsr", "<->", ["left", "stay", "RIGHT"], "L*R"])
            self.write("a.tm", spell(table, form, moves))
            report = self.report("a.tm", *inputs, "--tape", rng.choice(["mmov", "stacks"]), code=None)
            self.assertEqual((view_of(report), report["output"], int(report["transitions"])),
                             (run[-1], run[-1][1] + "\n", len(run) - 1), self.read("a.tm"))

    def test_the_view_is_right_at_every_step_of_the_code(self):
        for seed in range(CASES // 4):
            rng = random.Random(seed)
            table, inputs = random_machine(rng, ["0", "1", "2", "3", "4"][: rng.randrange(2, 6)])
            run = list(configurations(table, inputs, "0", 200))
            self.write("a.tm", spell(table))
            for steps in rng.sample(range(150), 12):
                report = self.report("a.tm", *inputs, "--tape", rng.choice(["mmov", "stacks"]), "--max-steps", steps,
                                     code=None)
                self.assertEqual(view_of(report), run[int(report["transitions"])], f"seed {seed}, step {steps}")

    def test_the_steps_and_registers_of_the_code_are_worked_out_without_it(self):
        """An input may have a symbol of its own, which changes the code's tests."""
        halted = 0
        for seed in range(2 * CASES):
            rng = random.Random(seed)
            symbols = ["_", "1", "#", "é", "two"][: rng.randrange(2, 6)]
            table, inputs = random_machine(rng, symbols)
            form = rng.choice(["plain", "morphett"])
            self.write("a.tm", "# @blank _\n" + spell(table, form, "lsr"))
            inputs += rng.choices(["z"], k=rng.randrange(2))
            if form == "morphett":
                inputs.insert(rng.randrange(len(inputs) + 1), "*")
            report = self.report("a.tm", *inputs, "--max-transitions", rng.randrange(40), code=None)
            stepped = self.report("a.tm", *inputs, "--level", "code", "--max-steps", report["steps"], code=None)
            self.assertEqual(report | {"line": None}, stepped | {"line": None}, f"seed {seed}")
            halted += report["status"] == "halted"
        self.assertGreater(halted, CASES // 2)

    def test_a_limit_on_steps_is_one_on_the_code(self):
        self.write("a.tm", INCREMENT + "# @expect 011 -> tape=100")
        steps = int(self.report("a.tm", "011", "--level", "code")["steps"])
        for limit, code in ((steps, 0), (steps - 1, 5)):
            self.assertEqual(self.report("a.tm", "011", "--max-steps", limit, code=code)["steps"], str(limit))
            self.rmkit("test", "a.tm", "--max-steps", limit, code=code)
        self.assertIn("--max-transitions", self.rmkit("run", "a.tm", "011", "--max-steps", 7, code=5).err)
        self.rmkit("test", "a.tm", "--max-transitions", 7)
        self.rmkit("test", "a.tm", "--max-transitions", 6, code=5)
        self.refuses("run", EXAMPLES / "add.rm", "--max-transitions", 3, saying="makes no transitions")

    def test_a_proof_is_never_given_for_a_machine_that_halts(self):
        """Each walks far before it meets the input's last symbol, which looks like running off until then."""
        for text in ("a 1 a 1 R\na 0 a 0 R\na 2 halt 2 N", "a 1 b 0 R\na 0 b 1 R\nb 0 a 0 R\nb 2 halt 2 N"):
            self.assertEqual(self.report(self.write("a.tm", text), "1" + "0" * 50_000 + "2")["status"], "halted")

    def test_simple_endless_runs_are_proved(self):
        for text, reason in (("0RB---_0LA---", "every 2 transitions it is in state"), ("1RA---", "off to the right"),
                             ("1LB0RA_1RA1LB", "off to the"), ("1LB---_0LA---", "2 cells further"),
                             ("a 0 a 0 N", "in a circle"), ("0LA---", "to the left")):
            for tape in ("mmov", "stacks")[: 1 + text.startswith(("0", "a"))]:
                told = self.rmkit("run", self.write("a.tm", text), "--tape", tape, "--timeout", 30, code=4).err
                self.assertIn(reason, told)
                self.assertNotRegex(told, r"\br[0-9]")
                self.assertLess(len(told), 600)

    def test_wildcards(self):
        self.write("a.tm", "* x X r *\n1 * * l halt-no\n0 * y r 0\n0 _ _ * 1 !\n0 a b r *\n* * z r *\n")
        self.assertEqual(view_of(self.report("a.tm", "axq")), ("halt-no", "b y y", "2"))
        self.assertIn("not a wildcard", self.rmkit("run", self.write("b.tm", "a * b * R")).err)

    def test_doubts_name_their_option(self):
        for text, option in (("a 1 a 1 R\na B b 1 N", "--blank B"), ("0 0 1 r 0\n0 1 0 r halt", "--blank 0"),
                             ("q 1 0 q R\nq 0 0 halt N", "--columns state,read,write,next,move")):
            self.assertIn(option, self.rmkit("check", self.write("a.tm", text)).err)
            self.assertEqual(self.rmkit("check", "a.tm", *option.split()).err.count("warning"), 0)
        self.write("a.tm", "# @columns move next write read state\nR halt 2 1 a")
        self.assertEqual(self.rmkit("run", "a.tm", 1).out, "2\n")

    def test_punctuation_can_be_a_symbol(self):
        for text in ("a ( a , R\na ) b -> R", "# @blank 0\na,(,a,x,R\n(a, )) -> (b, (, R)"):
            self.assertEqual(self.report(self.write("a.tm", text), "(", ")")["transitions"], "2")

    def test_refusals(self):
        for name, text, message in (("a.tm", "init: a\na,1,_\nb,1,>", "each has a read, a write and a move"),
                                    ("a.tm", "a 1 0 b 1 1 R R\nb 1 b 1 R", "2:1: error: with 2 tapes"),
                                    ("a.tm", "b 1 b 1 R\na 1 0 b 1 1 R R", "above it have one tape"),
                                    ("a.tm", "a 1 b 1 R\na 1 c 1 L", "--nondeterministic"),
                                    ("a.tm", "a 1 b 1 R\nb 1 c 1 X", "2:9: error: expected L, R or N")):
            self.refuses("run", self.write(name, text), saying=message)

    def test_trace(self):
        self.write("a.tm", INCREMENT)
        rows = [re.split("  +", line.strip()) for line in self.rmkit("trace", "a.tm", "01").out.splitlines()[1:]]
        self.assertEqual([row[1] for row in rows],
                         ["right 0 1", "0 right 1", "0 1 right _", "0 carry 1", "carry 0 0", "done 1 0"])
        words = ["trace", "a.tm", "01", "--format", "json", "--from", 3, "--max-steps", 4]
        self.assertIn("r8", json.loads(self.rmkit(*words, code=5).out)[0])
        rows = json.loads(self.rmkit(*words, "--level", "transitions", code=5).out)
        self.assertEqual([row["next"] for row in rows], ["carry 1 -> carry 0 L", "carry 0 -> done 1 N"])

    def test_debugger(self):
        script = "next 2\nprevious\nbreak accept\nbreak reject\ncontinue"
        shown = self.rmkit("debug", self.write("a.tm", PARITY), 111, stdin=script).out
        self.assertRegex(shown, r"(?s)transition 2, state even\n  \[1\]\n.*transition 1, state odd\n  \[1\] 1\n"
                                r".*stopped by breakpoint 2 at the state reject\n.*transition 4, state reject")
        self.assertNotRegex(shown, r"\br[0-9]|step \d")

    def test_the_debugger_goes_both_ways_on_a_long_tape(self):
        script = "goto 10^20\nback 3\nbreak 2\nreverse\ndelete\nprint\nset r0 1\nwatch r2\nbreak odd if r2 > 1"
        done = self.rmkit("debug", self.write("a.tm", PARITY), "1^10^30", stdin=script)
        places = re.findall(r"transition (\d+), state (\w+)", done.out)
        self.assertEqual(places[1:], [(str(10**20), "even"), (str(10**20 - 3), "odd"), (str(10**20 - 5), "odd")])
        self.assertIn(f"\n1^{10**30 - 10**20 + 5}\n", done.out)
        self.assertEqual(done.err.count("no registers"), 3)

    def test_the_debugger_on_the_code(self):
        shown = self.rmkit("debug", self.write("a.tm", PARITY), 111, "--level", "code", stdin="next 2\nprint r2").out
        self.assertIn("\nr2=2\n", shown)

    def test_graph(self):
        chart = self.rmkit("graph", self.write("a.tm", INCREMENT), "011").out
        self.assertIn('label="0→0, R: 1\\n1→1, R: 2"', chart)
        self.assertEqual((chart.count("->"), chart.count("peripheries")), (5, 1))

    def test_cases_may_expect_the_state_and_the_tape(self):
        self.write("a.tm", INCREMENT + "# @expect 011 -> tape=100\n# @expect 0 0 -> 2 tape=0 1 state=done")
        self.rmkit("test", "a.tm")
        self.write("cases.csv", "input,expected\n1 1,state=accept\n1,state=accept\n")
        self.write("b.tm", PARITY)
        self.assertIn("state=reject", self.rmkit("test", "b.tm", "--cases", "cases.csv", code=1).out)

    def test_a_translation_of_quadratic_size_is_refused(self):
        self.write("a.remuir", "".join(f"inc r{i}\n" for i in range(300, 2000)))
        self.refuses("translate", "a.remuir", "--to", "turing", saying="too large")

    def test_register_machines_translate_to_it(self):
        for machine in MACHINES:
            for name, inputs, result in (("mul", [3, 2], 6), ("add", [0, 4], 4), ("div", [7, 2], 3), ("mul", [], 0)):
                self.check_translations(example(name, machine), inputs or [0, 0], result, ["turing"])
        self.refuses("run", "translation.txt", 1, 2, 3, saying="too many inputs")
        self.rmkit("translate", EXAMPLES / "add.rm", "--to", "turing", "-o", "add.tm")
        self.rmkit("test", "add.tm", "--against", EXAMPLES / "add.rm", "--input", "0..3", "--input", "0..3")
        words = ["compare", EXAMPLES / "add.rm", "--to", "turing", "--input", 2, "--input", 3, "--format", "json"]
        self.assertEqual(json.loads(self.rmkit(*words).out)["rows"][0]["runs"][1]["steps"],
                         self.report("add.tm", 2, 3)["transitions"])

    def test_published_busy_beavers(self):
        for table, figures in [
            ("1RB1LB_1LA0LC_1RZ1LD_1RD0RA", ("107", 13)),
            ("1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA", ("47176870", 4098)),
        ]:
            report = self.report(self.write("a.tm", table))
            self.assertEqual((report["transitions"], report["output"].count("1")), figures)

    def test_the_examples(self):
        self.assertEqual(self.rmkit("run", EXAMPLES / "ones_to_twos.tm", 1, 1).out, "2 2\n")
        self.assertEqual(self.rmkit("run", EXAMPLES / "double.tm", *[1] * 100).out.split(), ["1"] * 200)

    def test_stacks_reach_the_counter_machines(self):
        self.refuses("translate", EXAMPLES / "busy_beaver.tm", "--to", "urm", saying="--tape stacks")
        for machine, name in (("urm", "a.urm"), ("remuir", "a.remuir"), ("minsky", "a.rm"), ("homu", "a.homu")):
            self.rmkit(
                "translate",
                EXAMPLES / "busy_beaver.tm",
                "--to",
                machine,
                "--tape",
                "stacks",
                "--drop-output",
                "-o",
                name,
            )
            self.assertEqual(self.result(name), 13)
