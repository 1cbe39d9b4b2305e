"""Goedel numbers, the universal machines and Turing machines, against models written here."""

import random

from harness import EXAMPLES, Case


def pair(x, y):
    return 2**x * (2 * y + 1)


def list_code(items):
    return pair(items[0], list_code(items[1:])) if items else 0


def instruction_code(instruction):
    if not instruction:
        return 0
    register, *lines = instruction
    return pair(2 * register, lines[0]) if len(lines) == 1 else pair(2 * register + 1, pair(*lines) - 1)


def minsky_text(program):
    forms = {0: "HALT", 2: "R{}+ -> L{}", 3: "R{}- -> L{}, L{}"}
    return "".join(f"L{line}: {forms[len(step)].format(*step)}\n" for line, step in enumerate(program))


def run_minsky(program, inputs):
    """R0, and the ways that subtractions went; None if it runs long."""
    registers, line, ways = [0, *inputs], 0, set()
    for _ in range(40):
        if line >= len(program) or not program[line]:
            return registers[0], ways
        register, *lines = program[line]
        is_zero = len(lines) == 2 and not registers[register]
        ways |= {is_zero} if len(lines) == 2 else set()
        registers[register] += 1 if len(lines) == 1 else is_zero - 1
        line = lines[is_zero]
    return None, ways


def random_minsky(dice):
    return [
        (dice.choice([0, 0, 1, 2]), *(dice.randrange(4) for _ in range(dice.choice([1, 2]))))
        if dice.random() < 0.9
        else ()
        for _ in range(3)
    ]


def run_turing(table, symbols):
    tape, head, state = dict(enumerate(symbols)), 0, "a"
    for transitions in range(200):
        if (state, tape.get(head, "0")) not in table:
            marked = [place for place in tape if tape[place] != "0"] or [1, 0]
            first, last = (min(marked), max(marked)) if set(tape.values()) - {"0"} else marked
            return " ".join(tape.get(place, "0") for place in range(first, last + 1)), transitions
        state, tape[head], move = table[state, tape.get(head, "0")]
        head += "LNR".index(move) - 1
    return None, None


class Codings(Case):
    def godel(self, *words):
        return self.rmkit("godel", *words).out.rstrip("\n")

    def test_the_published_figures(self):
        self.assertEqual(self.godel("encode", self.write("a.rm", "R0- -> L0, L2\nHALT")), "786432")
        self.assertEqual(self.godel("encode", EXAMPLES / "add.rm"), str(list_code([152, 1, 4576, 5, 0])))
        self.assertEqual(self.godel("encode", self.write("a.urm", "S(1)\nT(1,1)")), "17")
        self.assertEqual(self.godel("decode", 17, "--coding", "cutland"), "S(1)\nT(1,1)")

    def test_data(self):
        self.assertEqual(self.godel("encode", "--list", 7, 5), "8320")
        self.assertEqual(self.godel("encode", "--pair", 3, 9), "152")
        readings = [self.godel("decode", 152, "--as", kind) for kind in ("list", "pair", "instruction")]
        self.assertEqual(readings, ["[3, 0, 2]", "<<3, 9>>", "R1- -> L1, L2"])
        self.assertIn("[7, 5] = 2^7 + 2^13 = 8320", self.godel("encode", "--list", 7, 5, "--explain"))
        blocks = [self.godel("encode", 5, *role) for role in (["--homu"], ["--homu=constant"], ["--homu", "location"])]
        self.assertEqual(blocks, ["hOmU", "HoMU", "HoMu"])

    def test_cutlands_jump(self):
        jump = 4 * (pair(pair(0, 1) - 1, 4) - 1) + 3
        self.assertEqual(self.godel("encode", self.write("a.urm", "J(1,2,5)\nZ(3)")), str(list_code([jump, 8]) - 1))

    def test_every_number_is_a_program(self):
        for coding, name in (("cambridge", "a.rm"), ("cutland", "a.urm")):
            for number in [*range(12), *(random.Random(seed).getrandbits(30) << seed * 7 for seed in range(12))]:
                self.write(name, self.godel("decode", number, "--coding", coding))
                self.assertEqual(self.godel("encode", name), str(number))
        self.assertEqual(
            [self.godel("decode", 0, "--as", kind) for kind in ("list", "pair", "instruction")],
            ["[]", "<0, 0>", "HALT"],
        )

    def test_other_machines_go_through_their_translation(self):
        done = self.rmkit("godel", "encode", self.write("a.remuir", "# @in r1\ninc r0\ninc r0"))
        self.assertIn("translation", done.err)
        self.assertEqual(self.result(self.write("a.rm", self.godel("decode", done.out.strip()))), 2)

    def test_a_code_too_large_is_refused_with_its_size_and_list(self):
        done = self.refuses(
            "godel", "encode", self.write("a.rm", "R1- -> L40, L0"), saying=f"[{instruction_code((1, 40, 0))}]"
        )
        self.assertIn(f"it has {instruction_code((1, 40, 0)) + 1} bits", done.err)


class Universal(Case):
    def through_both(self, program, inputs):
        numbers = [list_code([instruction_code(step) for step in program]), list_code(inputs)]
        return [self.result(EXAMPLES / name, *numbers) for name in ("universal.rm", "universal.homu")]

    def test_the_adder(self):
        self.assertEqual(self.through_both([(1, 1, 2), (0, 0), (2, 3, 4), (0, 2), ()], [7, 5]), [12, 12])

    def test_random_programs_give_what_direct_runs_give(self):
        dice, tried = random.Random(1), 0
        while tried < 20:
            program, inputs = random_minsky(dice), [dice.randrange(4), dice.randrange(4)]
            result, ways = run_minsky(program, inputs)
            if result and len(ways) == 2:
                tried += 1
                with self.subTest(program, inputs=inputs):
                    self.assertEqual(self.result(self.write("a.rm", minsky_text(program)), *inputs), result)
                    self.assertEqual(self.through_both(program, inputs), [result] * 2)


class Turing(Case):
    def test_random_machines_against_a_direct_simulator(self):
        dice, tried = random.Random(2), 0
        while tried < 25:
            symbols = ["0", "1", "two", "é", "x"][: dice.randrange(2, 6)]
            table = {
                (state, symbol): (
                    dice.choice(["a", "b", "c"] * 3 + ["halt"]),
                    dice.choice(symbols),
                    dice.choice("LLRRN"),
                )
                for state in "abc"
                for symbol in symbols
                if state == "a" or dice.random() < 0.9
            }
            inputs = dice.choices(symbols, k=dice.randrange(5))
            tape, transitions = run_turing(table, inputs)
            if tape is None or transitions < 4:
                continue
            tried += 1
            self.write("a.tm", "".join(" ".join(key + value) + "\n" for key, value in table.items()))
            for encoding in ("mmov", "stacks"):
                with self.subTest(table, inputs=inputs, encoding=encoding):
                    report = self.report("a.tm", *inputs, "--tape", encoding)
                    self.assertEqual((report["output"], report["transitions"]), (tape + "\n", str(transitions)))
                    self.rmkit("translate", "a.tm", *inputs, "--tape", encoding, "--to", "tiny", "-o", "a.tiny")
                    self.assertEqual(self.rmkit("run", "a.tiny").out, tape + "\n")
                    self.assertEqual("MMOV" in self.read("a.tiny"), encoding == "mmov")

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
