"""Goedel numbers and the universal machines, against models written here."""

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
