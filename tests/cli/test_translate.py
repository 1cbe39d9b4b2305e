"""translate and compare."""

import csv
import io
import json
from pathlib import Path

from harness import EXAMPLES, MACHINES, SAMPLE_ADDER, Case, example


class Translate(Case):
    def translate(self, source, machine, *options):
        name = f"{Path(source).name}.{MACHINES[machine]}"
        self.rmkit("translate", source, "--to", machine, "-o", name, *options)
        return name

    def test_every_example_keeps_its_cases_on_every_machine(self):
        for source in sorted(set(EXAMPLES.glob("*.*")) - {*EXAMPLES.glob("*.tm"), *EXAMPLES.glob("*.jff")}):
            for machine in MACHINES:
                self.translate(source, machine, "--drop-output")
        # That a translated Collatz never ends on 0 is true, but need not be provable.
        for row in json.loads(
            self.rmkit("test", ".", "--format", "json", "--timeout", 100, "--max-steps", "10^9999", code=None).out
        )["submissions"]:
            self.assertTrue(row["cases"], row)
            for case in row["cases"]:
                self.assertIn(
                    case["verdict"], ["passed"] + ["limit"] * (case["expected"] == "never-halts"), (row["file"], case)
                )

    def test_it_is_for_reading(self):
        text = self.read(self.translate(EXAMPLES / "mul.remuir", "urm"))
        for part in (
            "# @in r0 r1\n",
            "# @out r0\n",
            "# @default 6 7\n",
            "# @expect 6 7 -> 42\n",
            "# decjz r1 restore\nadd: ",
        ):
            self.assertIn(part, text)

    def test_bare_is_the_originals_notation(self):
        lines = {
            "urm": r"(z \d+|s \d+|m \d+ \d+|j \d+ \d+ \d+|x)",
            "remuir": r"(registers( \d+)+|(\w+: )?(inc r\d+|decjz r-?\d+ \w+))",
            "homu": r"(?i:(homu)+( (homu)+){3})",
            "tiny": r"[A-Z]+( \[\d+\]| \d+)*",
        }
        for machine, line in lines.items():
            name = self.translate(EXAMPLES / "mul.rm", machine, "--bare")
            self.assertRegex(self.read(name), f"^({line}\n)+$")
            self.assertEqual(self.result(name, 6, 8), 48)

    def test_a_large_constant_costs_a_few_hundred_instructions(self):
        self.write("a.tiny", "MOV [0] 10^30")
        for machine in MACHINES:
            name = self.translate("a.tiny", machine, "--bare")
            self.assertLess(len(self.read(name).splitlines()), 500)
            self.assertEqual(self.result(name), 10**30)

    def test_no_result_where_the_source_has_none_that_fits(self):
        self.write("fault.sic", "[0] = [2] - 0")
        for machine in ("urm", "remuir", "minsky"):
            self.report(self.translate(EXAMPLES / "prog.homu", machine), 1, code=4)
        for machine in MACHINES:
            self.report(self.translate("fault.sic", machine), code=4)
        self.assertEqual(self.result(self.translate(EXAMPLES / "prog.homu", "tiny"), -5), -7)

    def test_what_a_target_lacks_is_refused_by_line(self):
        self.write("a.tiny", "RANDOM [0]\nXOR [0] 1\nMMOV [0] [1]\nDPRINT [0]")
        errors = self.refuses("translate", "a.tiny", "--to", "homu", saying="--drop-output").err
        for line, reason in enumerate(["RANDOM", "bitwise", "MMOV", "cannot print"], 1):
            self.assertRegex(errors, f"a.tiny:{line}:1: error: .*{reason}")
        self.assertEqual(self.rmkit("run", self.translate("a.tiny", "tiny", "--random-max", 0)).out, "1")

    def test_presets_become_the_default(self):
        self.write("a.remuir", "registers 3 4\nloop: decjz r1 HALT\ninc r0\ndecjz r-1 loop")
        self.assertEqual([self.result(self.translate("a.remuir", machine)) for machine in MACHINES], [7] * 5)


class Compare(Case):
    def compare(self, *words, code=0):
        return json.loads(self.rmkit("compare", "--format", "json", *words, code=code).out)

    def test_exact_steps_and_a_fitted_polynomial(self):
        report = self.compare(EXAMPLES / "mul.rm", EXAMPLES / "mul.urm", "--input", "0..3", "--input", "0,5,10^20")
        self.assertEqual(
            [(p["instructions"], p["registers"], p["fitted_steps"]) for p in report["programs"]],
            [(7, 4, "5xy + 3x + 2"), (10, 5, "4xy + 5x + 3")],
        )
        self.assertEqual(
            report["rows"][-1]["runs"][0],
            {"status": "halted", "result": str(3 * 10**20), "steps": str(15 * 10**20 + 11)},
        )

    def test_a_fit_needs_a_point_to_spare(self):
        fits = [
            self.compare(EXAMPLES / name, "--input", inputs)["programs"][0]["fitted_steps"]
            for name, inputs in [("triangular.urm", "0..3"), ("triangular.urm", "0..2"), ("power_of_two.urm", "0..12")]
        ]
        self.assertEqual(fits, ["2x^2 + 6x + 3", None, None])

    def test_the_first_disagreement_is_named(self):
        done = self.rmkit(
            "compare", EXAMPLES / "add.urm", EXAMPLES / "mul.tiny", "--input", "2..3", "--input", 2, code=1
        )
        self.assertIn("first at x=3 y=2: add.urm gives 5, but mul.tiny gives 6", done.out)
        self.assertEqual(done.out.count("DIFFER"), 1)

    def test_a_limit_neither_agrees_nor_differs(self):
        self.write("a.urm", "# @out r2\n" + SAMPLE_ADDER)
        words = ["a.urm", EXAMPLES / "add.rm", "--input", 1, "--input", "0,1"]
        self.assertEqual(
            [row["agreement"] for row in self.compare(*words, "--no-accel", "--max-steps", 99, code=5)["rows"]],
            ["unknown", "agree"],
        )
        self.assertEqual([row["agreement"] for row in self.compare(*words, code=1)["rows"]], ["differ", "agree"])

    def test_tables_fit_and_files_keep_every_digit(self):
        words = ["compare", example("mul", "urm"), "--to", "all", "--input", "3,10^200", "--input", "10^200"]
        self.assertLessEqual(max(map(len, self.rmkit(*words).out.splitlines())), 80)
        self.assertIn(f"| {10**400} |", self.rmkit(*words, "--format", "markdown").out)
        row = list(csv.DictReader(io.StringIO(self.rmkit(*words, "--format", "csv").out)))[1]
        self.assertEqual([value for name, value in row.items() if name.endswith("result")], [str(10**400)] * 8)
