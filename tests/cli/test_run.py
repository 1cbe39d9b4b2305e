"""run: its inputs, its limits, and what acceleration must leave unchanged."""

import json
import math
import os
import resource
import signal
import subprocess
import unittest

from harness import EXAMPLES, IS_SANITIZED, MACHINES, RMKIT, SAMPLE_ADDER, Case, example

SQUARING = """MOV [0] 3
top: MOV [1] [0] MOV [2] [0] MOV [0] 0
add: ADD [0] [1] SUB [2] 1 JGT add [2] 0
ADD [3] 1 JLS top [3] 100"""
FILLING = "MOV [1] 2 MOV [2] 1 MOV [0] 10 top: MMOV [0] [1] ADD [0] {} JLS top [2] [0]"
PRINTING = "top: DPRINT 1234567890 JMP top"


class Inputs(Case):
    def test_numbers_in_every_form(self):
        self.write("a.tiny", "ADD [0] 0")
        self.write("n.txt", "12\\\n34\n")
        forms = {
            "0x2a": 42,
            "1_000": 1000,
            "10^50": 10**50,
            "1e6": 10**6,
            "2^64-1": 2**64 - 1,
            "-5": -5,
            "10^9+7": 10**9 + 7,
            "@n.txt": 1234,
            "r0=@n.txt": 1234,
            "r0=-2^63": -(2**63),
        }
        for word, value in forms.items():
            self.assertEqual(self.result("a.tiny", word), value)

    def test_bad_inputs_say_why(self):
        adder = EXAMPLES / "add.urm"
        self.refuses("run", adder, -1, saying="urm registers hold only natural numbers")
        self.refuses("run", adder, "1.5", saying="whole number")
        self.refuses("run", adder, "two", saying="'two' is not a number")
        self.refuses("run", adder, "10^1000000000000", saying="too large")
        self.refuses("run", adder, 1, 2, 3, saying="the program takes 2")
        self.refuses("run", adder, "@missing", saying="cannot read missing")
        self.refuses("run", EXAMPLES / "add.homu", "r0=1", saying="start at r1")
        self.refuses("run", EXAMPLES / "add.tiny", 256, "--cells", 8, saying="0 to 255")

    def test_flags_beat_directives_and_stand_anywhere(self):
        self.write("a.rm", "# @machine minsky\n# @in r5\n# @out r5\ns 1\ns 1")
        self.assertEqual(self.rmkit("--in", "r1", "run", "-m", "urm", "a.rm", 5, "--result", "--out=r1").out, "7\n")

    def test_remuirs_habits(self):
        done = self.rmkit(stdin="registers 1 2\ninc r2\n")
        self.assertEqual((done.out, done.err), ("registers 1 2 1\n", ""))
        self.assertEqual(self.rmkit("-r", stdin="inc r0\n").out, "registers 1\n")
        self.assertIn("halted", self.rmkit("-d", EXAMPLES / "add.remuir", stdin="p\n").out)

    def test_random_repeats_only_with_a_seed(self):
        self.write("a.tiny", "RANDOM [0]")
        draws = [
            [self.result("a.tiny", "--random-max", "10^30", *seed) for _ in range(2)] for seed in ([], ["--seed", 7])
        ]
        self.assertEqual([len(set(pair)) for pair in draws], [2, 1])
        self.assertLessEqual(max(draws[0]), 10**30)


class Acceleration(Case):
    def test_huge_inputs_on_every_machine(self):
        n = 10**50
        for machine in MACHINES:
            for name, inputs, expected in [
                ("mul", [n, n + 1], n * (n + 1)),
                ("div", [n, 7], n // 7),
                ("tetrahedral", [n], math.comb(n + 2, 3)),
                ("factorial", [300], math.factorial(300)),
            ]:
                with self.subTest(name, machine=machine):
                    self.assertEqual(self.result(example(name, machine), *inputs, "--timeout", 100), expected)

    def test_the_profile_is_exact(self):
        x, y = 10**20, 10**30
        report = self.report(EXAMPLES / "mul.rm", x, y, "--profile")
        counts = [x + 1, x * (y + 1), x * y, x * y, x * (y + 1), x * y, 1]
        self.assertEqual([int(row["count"]) for row in report["profile"]], counts)
        self.assertEqual(int(report["steps"]), sum(counts))
        self.assertRegex(
            self.rmkit("run", EXAMPLES / "mul.rm", 2, 3, "--profile").out, r"\n +8 +13 +L1: R2- -> L2, L4\n"
        )

    def test_a_step_limit_descends_into_nested_loops(self):
        y = 10**30
        report = self.report(EXAMPLES / "mul.rm", y, y, "--max-steps", 10**20 * (5 * y + 3) + 1 + 3 * 777 + 2, code=5)
        expected = {"r0": 10**20 * y + 778, "r1": y - 10**20 - 1, "r2": y - 778, "r3": 777}
        self.assertEqual({name: int(value) for name, value in report["registers"].items()}, expected)

    def test_nothing_is_claimed_without_a_proof(self):
        self.assertEqual(
            self.report(self.write("a.urm", SAMPLE_ADDER), "--no-accel", "--max-steps", 10**6, code=5)["status"],
            "limit",
        )
        self.assertEqual(
            self.report(self.write("a.tiny", PRINTING), "--max-steps", 200_000, code=5)["output"],
            "1234567890" * 100_000,
        )

    def test_a_loop_with_no_way_out_needs_no_closed_form(self):
        self.write("a.tiny", "MOV [1] 9 top: ADD [1] 1 RANDOM [0] JLS top [0] 100 JGT top [1] 5")
        self.assertIn("r1 only grows", self.report("a.tiny", code=4)["message"])


class Limits(Case):
    def test_time(self):
        report = self.report(EXAMPLES / "add.urm", 0, 10**30, "--no-accel", "--timeout", 0.05, code=5)
        self.assertIn("time limit", report["message"])

    def test_memory_for_registers_cells_and_output(self):
        for text in (SQUARING, FILLING.format(1), FILLING.format(10**30), PRINTING):
            with self.subTest(text):
                report = self.report(self.write("a.tiny", text), "--max-memory", "200K", code=5)
                self.assertIn("memory limit of 200 KiB", report["message"])
                self.assertGreater(int(report["steps"]), 0)

    @unittest.skipIf(IS_SANITIZED, "the sanitizers need more address space than this leaves")
    def test_memory_under_a_limit_of_the_system(self):
        def confine():
            resource.setrlimit(resource.RLIMIT_AS, (100 << 20, 100 << 20))

        for text in (SQUARING, FILLING.format(1), FILLING.format(10**30)):
            done = self.rmkit("run", self.write("a.tiny", text), code=5, preexec_fn=confine)
            self.assertIn("stopped after", done.err)

    def test_an_endless_source_is_not_swallowed(self):
        self.refuses("run", "-m", "urm", "/dev/zero", saying="limit of 256 MiB")

    def test_a_full_disk(self):
        with open("/dev/full", "w") as full:
            self.refuses("run", self.write("a.tiny", PRINTING), saying="No space left", stdout=full)
            self.refuses("run", EXAMPLES / "add.urm", saying="No space left", stdout=full)
        self.refuses("asm", "a.tiny", "-o", "/dev/full", saying="No space left")

    def test_a_closed_pipe_ends_the_run_quietly(self):
        for command in (["run"], ["trace", "--max-steps", "10^30"]):
            reading, writing = os.pipe()
            os.close(reading)
            done = self.rmkit(*command, self.write("a.tiny", PRINTING), code=2, stdout=writing)
            self.assertEqual(done.err, self.rmkit("check", "a.tiny").err)
            os.close(writing)

    def test_a_failed_write_leaves_the_old_file(self):
        def confine():
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

        self.write("out.rm", "good")
        self.refuses(
            "translate",
            EXAMPLES / "mul.urm",
            "--to",
            "minsky",
            "-o",
            "out.rm",
            saying="cannot write",
            preexec_fn=confine,
        )
        self.refuses("translate", "out.rm", "-m", "minsky", "--to", "urm", "-o", "out.rm", saying="unknown instruction")
        self.assertEqual((self.read("out.rm"), os.listdir(self.folder)), ("good", ["out.rm"]))
        self.refuses("asm", self.write("a.tiny", "HALT"), "-o", "a.tiny", saying="will not replace")

    def test_ctrl_c_shows_the_state_reached(self):
        self.write("a.urm", "s 1\nj 0 2 0\nx")
        with subprocess.Popen(
            [RMKIT, "run", "a.urm", "--no-accel", "--json", "r9=1"],
            cwd=self.folder,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
        ) as process:
            process.stderr.readline()  # the warning about r9 comes once Ctrl-C is being caught
            process.send_signal(signal.SIGINT)
            report = json.loads(process.communicate()[0])
        self.assertEqual((process.returncode, report["status"]), (130, "interrupted"))
        self.assertEqual(int(report["registers"]["r1"]), (int(report["steps"]) + 1) // 2)
