"""test: marking a class."""

import csv
import io
import json
import os
import shlex
from xml.etree import ElementTree

from harness import EXAMPLES, SAMPLE_ADDER, Case

HOSTILE_NAME = "=cmd|'<a&b>\" #.urm"


class Marking(Case):
    def setUp(self):
        super().setUp()
        self.write("class/good.rm", (EXAMPLES / "add.rm").read_text())
        self.write("class/deep/late.urm", "# @out r2\n" + SAMPLE_ADDER)
        self.write(f"class/{HOSTILE_NAME}", "# @expect 2 0 -> 3\n# @expect nonsense\ns 0")
        self.write("class/broken.urm", "s")
        self.write("class/faulty.sic", "[0] = [2] - [3]")
        self.write("class/chatty.tiny", "top: DPRINT 1 JMP top")
        self.write("class/hungry.tiny", "MOV [1] 2 MOV [2] 1 MOV [0] 10 top: MMOV [0] [1] ADD [0] 10^9 JGT top [0] 0")
        self.write("class/notes.txt", "")
        os.mkfifo(self.folder / "class" / "pipe.urm")

    def mark(self, form, *options):
        return self.rmkit(
            "test",
            "class",
            "--against",
            EXAMPLES / "add.tiny",
            "--input",
            2,
            "--input",
            "0,1",
            "--max-steps",
            100_000,
            "--max-memory",
            "64K",
            "--format",
            form,
            *options,
            code=1,
        )

    def test_each_submission_has_its_own_row(self):
        done = self.mark("json")
        rows = {row["file"].split("/", 1)[1]: row for row in json.loads(done.out)["submissions"]}
        verdicts = {name: [case["verdict"] for case in row["cases"]] or row["status"] for name, row in rows.items()}
        self.assertEqual(
            list(verdicts.items()),
            [
                (HOSTILE_NAME, ["wrong", "passed"]),
                ("broken.urm", "unreadable"),
                ("chatty.tiny", ["limit"] * 2),
                ("deep/late.urm", ["never-halts", "passed"]),
                ("faulty.sic", ["fault"] * 2),
                ("good.rm", ["passed"] * 2),
                ("hungry.tiny", ["limit"] * 2),
                ("pipe.urm", "unreadable"),
            ],
        )
        wrong = rows[HOSTILE_NAME]["cases"][0]
        self.assertEqual((wrong["inputs"], wrong["expected"], wrong["actual"]), (["2", "0"], "2", "3"))
        self.assertEqual(shlex.split(wrong["reproduce"]), ["rmkit", "debug", f"class/{HOSTILE_NAME}", "2", "0"])
        self.assertIn("r3 is never equal to r1", rows["deep/late.urm"]["cases"][0]["message"])
        self.assertIn("class/notes.txt", done.err)

    def test_the_order_does_not_depend_on_the_jobs(self):
        self.assertEqual(self.mark("table", "--jobs", 1).out, self.mark("table", "--jobs", 7).out)

    def test_the_grade_sheet_holds_no_formula(self):
        os.rename(self.folder / "class" / HOSTILE_NAME, self.folder / HOSTILE_NAME)
        self.write("c.csv", "2,3,5\n0,0,0\n")
        done = self.rmkit("test", HOSTILE_NAME, "class/good.rm", "--cases", "c.csv", "--format", "csv", code=1)
        rows = [(row["file"], row["passed"], row["cases"]) for row in csv.DictReader(io.StringIO(done.out))]
        self.assertEqual(rows, [(f"'{HOSTILE_NAME}", "0", "2"), ("class/good.rm", "2", "2")])

    def test_junit_and_tap(self):
        suites = ElementTree.fromstring(self.mark("junit").out)
        self.assertEqual(suites[0].get("name"), f"class/{HOSTILE_NAME}")
        self.assertEqual([len(suites.findall(f".//{tag}")) for tag in ("testcase", "failure", "error")], [14, 8, 2])
        lines = self.mark("tap").out.splitlines()
        self.assertEqual((lines[1], sum(line.startswith("not ok") for line in lines)), ("1..14", 10))
        self.assertIn("\\#.urm", next(line for line in lines if line.startswith("not ok")))

    def test_own_cases(self):
        self.rmkit(
            "test", self.write("a.urm", "# @out r2\n# @expect 1 2 -> 3\n# @expect 1 0 -> never-halts\n" + SAMPLE_ADDER)
        )
        self.assertIn("out of limit", self.rmkit("test", "a.urm", "--no-accel", "--max-steps", 99, code=5).out)
        self.assertIn("no cases", self.rmkit("test", "class/deep/late.urm", code=2).out)

    def test_warnings_and_small_differences_are_shown(self):
        self.write("a.urm", "# @expects 1 -> 1\n# @expect 10^70 -> 10^70\ns 0")
        output = self.rmkit("test", "a.urm", code=1).out
        self.assertIn("warning: line 1: '@expects' is not a directive", output)
        self.assertIn("(1 more)", output)

    def test_the_report_never_replaces_a_submission(self):
        self.refuses("test", "class", "-o", "class/good.rm", saying="will not replace")

    def test_a_reference_without_an_answer_stops_the_marking(self):
        self.refuses(
            "test",
            "class",
            "--against",
            "class/faulty.sic",
            "--input",
            1,
            saying="the reference gives no answer for the inputs 1",
        )
