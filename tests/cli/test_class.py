"""test, on a course site's download: no student vanishes, and every mark is explained."""

import codecs
import csv
import io
import json
import resource
import shutil
import subprocess
import unittest
from xml.etree import ElementTree

from harness import EXAMPLES, IS_SANITIZED, Case

ADDER = "J(2,3,5)\nS(1)\nS(3)\nJ(1,1,1)\n"
GRID = ["--against", EXAMPLES / "add.rm", "--input", "0..3", "--input", "0..3"]
FORMATS = ["table", "csv", "excel", "json", "markdown", "tap", "junit"]

SLIPS = [
    ("T(1,5)\nJ(2,3,6)\nS(5)\nS(3)\nJ(1,1,2)", "passes with --out r5"),
    ("# @first-line 1\nJ 2 3 5\nS 1\nS 3\nJ 1 1 1", "passes with --in r1,r2"),
    ("Z(3)\nJ(2,3,5)\nS(3)\nS(1)\nJ(3,3,1)", "passes with --first-line 0"),
    ("J(1,2,4)\nS(0)\nS(2)\nJ(0,0,0)", "passes with --first-line 0 --in r0,r1"),
    (ADDER + "S(1)", "is always 1 too large in these cases"),
    ("1: S(1)\n2: S(3)\n3: J(3,2,5)\n4: J(1,1,1)", "fails only when y = 0 in these cases"),
    ("J(1,2,6)\nJ(2,3,6)\nS(1)\nS(3)\nJ(1,1,2)\nJ(1,4,8)\nJ(1,1,9)\nS(1)",
     "fails only when x = y in these cases"),
    ("Z(1)", None),
]


class Class(Case):
    def rows(self, *words, code=None, **options):
        done = self.rmkit("test", *words, "--format", "json", code=code, **options)
        return {row["file"]: row for row in json.loads(done.out)["submissions"]}

    def statuses(self, *words, **options):
        return {name: row["status"] for name, row in self.rows(*words, **options).items()}

    def test_each_folder_has_a_row_and_notes_have_none(self):
        files = {
            "a/prog.urm.txt": ADDER,
            "a/README": "I did this in 2 hours.\nHALT\nIt adds.\nThanks!",
            "a/report.pdf": "%PDF-1.4",
            "b/answer": ADDER,
            "b/input.txt": "2 3\n4 5\n",
            "c/deep/prog.docx": b"PK\3\4",
            "d/prog.txt": "S(1)\nS(1\nS(2)",
            "e/.DS_Store": "",
            "f/sorry.txt": "I was ill.",
            "__MACOSX/a/x": "",
            "index.html": "<p>Submissions</p>",
            "cases.csv": "2,3,5",
        }
        for name, content in files.items():
            self.write(f"class/{name}", content)
        expected = {"a/prog.urm.txt": "passed", "b/answer": "passed"}
        expected |= dict.fromkeys(["c/deep/prog.docx", "d/prog.txt", "e", "f/sorry.txt"], "unreadable")
        for options in ([], ["-m", "urm"]):
            statuses = self.statuses("class", "--cases", "class/cases.csv", *options, code=2)
            self.assertEqual(statuses, {f"class/{name}": status for name, status in expected.items()})

    def test_nobody_is_lost_in_a_sites_layout(self):
        stamp = "attempt_2026-10-01-12-00-00"
        layouts = [
            {f"Exercise 1.2_a_{stamp}_add.urm": "passed", f"Exercise 1.2_a_{stamp}.txt": None,
             f"Exercise 1.2_b_{stamp}_add.pdf": "unreadable", f"Exercise 1.2_b_{stamp}.txt": None,
             f"Exercise 1.2_c_{stamp}.txt": "unreadable"},
            {"W/about.txt": None, "W/All/a/add.urm": "passed", "W/All/b/add.pdf": "unreadable",
             "W/All/c/x.txt": "unreadable"},
            {"a_1_5_add.urm": "passed", "a_1_6_report.pdf": None, "b_2_7_x.txt": "unreadable",
             "c_3_text.html": "passed"},
            {"A_1_assignsubmission_file/add.urm": "passed", "A_1_assignsubmission_onlinetext/x.txt": None,
             "B_2_assignsubmission_onlinetext/onlinetext.html": "passed"},
            {"A_1_assignsubmission_file/add.urm": "passed", "by mail/add.pdf": "unreadable"},
            {"a/x/add.urm": "passed", "a/y/add.urm": "passed", "a/z/add.urm": "passed", "b/add.pdf": "unreadable"},
            {"a/add.urm": "passed", "b/add.urm": "passed", "b.zip": None, "c.zip": "unreadable"},
            {"1.2_a.urm": "passed", "1.2_b.urm": "passed", "1.2_c.pdf": "unreadable", "1.2_a.pdf": None},
        ]
        contents = {"urm": ADDER, "zip": "PK\3\4", "pdf": "%PDF-1.4", "txt": "Some words.",
                    "html": "<p>" + ADDER.replace("\n", "<br>")}
        for number, layout in enumerate(layouts):
            for name in layout:
                self.write(f"c{number}/{name}", contents[name.rsplit(".")[-1]])
            expected = {f"c{number}/{name}": status for name, status in layout.items() if status}
            self.assertEqual(self.statuses(f"c{number}", "-m", "urm", *GRID), expected)

    def test_no_link_in_a_folder_is_followed(self):
        self.write("c/a/add.urm", ADDER)
        self.write("cases.csv", "7001,1,7002")
        for link, target in {"b/add.urm": "../a/add.urm", "d/add.txt": "../../cases.csv", "e": "a"}.items():
            (self.folder / "c" / link).parent.mkdir(exist_ok=True)
            (self.folder / "c" / link).symlink_to(target)
        rows = self.rows("c", "--cases", "cases.csv", "--feedback", "out", code=2)
        self.assertEqual([row["status"] for row in rows.values()], ["passed"] + 3 * ["unreadable"])
        self.assertNotIn("7001", self.read("out/d_add.txt.txt"))
        self.rmkit("test", "c/b/add.urm", "--cases", "cases.csv")

    def test_a_document_among_loose_programs_is_a_student(self):
        self.write("one/prog.txt", ADDER)
        self.write("one/report.pdf", "%PDF-1.4")
        self.assertEqual(self.statuses("one", *GRID, code=0), {"one/prog.txt": "passed"})
        self.write("one/report.urm", ADDER)
        self.write("one/third.rtf", "{\\rtf1")
        self.assertEqual(list(self.statuses("one", *GRID)), ["one/prog.txt", "one/report.urm", "one/third.rtf"])

    @unittest.skipIf(IS_SANITIZED, "the sanitizer needs a vast address space")
    def test_a_hungry_file_is_one_row_and_limits_do_not_depend_on_the_jobs(self):
        def confine():
            resource.setrlimit(resource.RLIMIT_AS, (200 << 20, 200 << 20))

        self.write("c/good.urm", ADDER)
        self.write("c/long.urm", "s 0\n" * 4_000_000)
        self.write("c/huge.urm", "")
        self.write("c/grows.tiny", "MOV [1] 1 top: MMOV [0] [1] ADD [0] 10^9 JGT top [0] 0")
        with open(self.folder / "c/huge.urm", "r+b") as huge:
            huge.truncate(300 << 20)
        cases = ["c", "--cases", self.write("c.csv", "2,3,5")]
        rows = [self.rows(*cases, "--jobs", jobs, preexec_fn=confine) for jobs in (1, 8)]
        self.assertEqual([row["status"] for row in rows[0].values()], ["passed", "failed", "unreadable", "unreadable"])
        self.assertIn("memory limit", rows[0]["c/grows.tiny"]["cases"][0]["message"])
        self.assertEqual(rows[0], rows[1])

    def test_the_reference_keeps_its_own_conventions_and_must_be_right(self):
        self.write("a.urm", "J(2,3,4)\nS(1)\nS(3)\nJ(1,1,0)")
        self.write("sum.rm", "dec 1 1 2\ninc 0 0\ndec 2 3 4\ninc 0 2\nhalt")
        self.rmkit("test", "a.urm", "--out", "r1", "--first-line", 0, "--against", "sum.rm", *GRID[2:])
        self.write("b.urm", "J(2,3,5)\nS(1)\nS(3)\nJ(1,1,1)\nT(1,4)\nZ(1)")
        self.rmkit("test", self.write("c.urm", ADDER + "T(1,4)"), "--out", "r4", "--against", "b.urm", *GRID[2:])
        self.write("bad.urm", "# @expect 1 1 -> 3\n" + ADDER)
        self.refuses("test", "a.urm", "--against", "bad.urm", saying="its own line '@expect 1 1 -> 3': it gives 2")

    def test_a_cases_file_goes_with_a_function_or_a_reference(self):
        self.write("c/right.loop", "x0 := x1 + x2")
        self.write("c/nearly.loop", "x0 := x1 + x2; t := x1 - 700; LOOP t DO x0 := 0 END")
        self.write("c.csv", "x,y,sum,points\n2,3,5,4\n0,0,0,1")
        for source in (["--function", "x + y"], GRID[:2]):
            rows = self.rows("c", "--cases", "c.csv", *source, "--prove", code=1)
            found = [(row["status"], row["proof"], row["score"], row["full_score"]) for row in rows.values()]
            self.assertEqual(found, [("failed", "refuted", 5, 6), ("passed", "proved", 5, 5)])
            rows = self.rows("c", "--cases", "c.csv", *source, "--input", "0..1", "--input", 7, code=0)
            self.assertEqual(rows["c/right.loop"]["total"], 4)
            self.refuses("test", "c", "--cases", self.write("bad.csv", "2,2,5"), *source, saying="'2 2 -> 5', but the")
        self.refuses("test", "c", "--function", "x", *GRID[:2], saying="not from both")

    def test_every_format_explains_the_marks(self):
        self.write("c/empty.urm", "")
        self.write("c/base.rm", "L0: R5- -> L1, L2\nL1: R0+ -> L0\nL2: HALT")
        self.write("c/easy.urm", "# @machine tiny\nADD [0] [1]")
        self.write("c/dead.urm", "J(1,1,3)\nS(1)\nJ(2,3,7)\nS(1)\nS(3)\nJ(1,1,3)\nS(1)")
        self.write("c/odd.urm", "S(1)\n\ufffe\uffff")
        self.write("c.csv", "sum,x,y\n5,2,3\n1,0,1")
        for form in FORMATS:
            done = self.rmkit("test", "c", "--cases", "c.csv", "--format", form, code=1)
            for message in ("no instructions", "r2, which the program never", "a tiny program", "unreachable", "1 too"):
                self.assertIn(message, done.out, form)
            self.assertRegex(done.out + done.err, "result \\S*sum", form)
            self.assertEqual(done.stdout.startswith(codecs.BOM_UTF8), form == "excel")
        self.assertEqual(len(ElementTree.fromstring(done.out)), 5)

    def test_slips(self):
        for text, hint in SLIPS:
            with self.subTest(text):
                row = self.rows(self.write("a.urm", text), *GRID, code=1)["a.urm"]
                self.assertEqual((row["status"], row["hint"]), ("failed", hint))
        self.write("c.csv", "2,7,3\n3,3,1\n5,0,0")
        row = self.rows(EXAMPLES / "div.rm", "--cases", "c.csv").popitem()[1]
        self.assertEqual(row["hint"], "passes with the inputs swapped")

    def test_the_report_groups_alike_failures_and_shows_the_smallest(self):
        for student in range(20):
            self.write(f"c/s{student:02}.urm", [ADDER, ADDER + "S(1)", "T(2,2)\nZ(1)"][student % 3])
        self.write("c.csv", "case,x,y,sum,points\nlarge,10^30,1,10^30+1,2.5\nsmall,2,0,2,1\nnone,0,0,0,0.25")
        shown = self.rmkit("test", "c", "--cases", "c.csv", "--feedback", "out/notes", code=1).out
        self.assertLess(shown.count("\n"), 40)
        self.assertEqual(shown.count("rmkit debug"), 2)
        self.assertIn("case small, inputs 2 0: wrong: expected 2, got 0", shown)
        sheet = self.rmkit("test", "c", "--cases", "c.csv", "--format", "csv", code=1).out
        scores = [row[-1] for row in csv.reader(io.StringIO(sheet))]
        self.assertEqual(scores[:4], ["score", "3.75", "0", "0.25"])
        self.assertEqual(len(list((self.folder / "out/notes").iterdir())), 20)
        self.assertIn("hint: it is always 1 too large", self.read("out/notes/s01.urm.txt"))

    def test_feedback_keeps_carets_and_is_not_marked_next_time(self):
        self.write("c/a/p.urm", "JUMPP 1")
        self.write("c/a_p.urm", ADDER)
        for _ in range(2):
            self.assertEqual(len(self.rows("c", *GRID, "--feedback", "c/notes", code=2)), 2)
        self.assertIn("    ^~~~~\n    hint: did you mean 'JUMP'?", self.read("c/notes/a_p.urm.txt"))
        self.assertEqual(len(list((self.folder / "c/notes").iterdir())), 2)

    @unittest.skipUnless(shutil.which("zsh"), "zsh is not installed")
    def test_printed_commands_are_safe_in_zsh(self):
        self.write("c.csv", "10^3,1,0")
        command = self.rows(self.write("=ls", ADDER), "--cases", "c.csv")["=ls"]["cases"][0]["reproduce"]
        script = f"setopt extendedglob; rmkit() {{ print -l -- $@ }}; {command}"
        words = subprocess.run(["zsh", "-fc", script], capture_output=True, text=True).stdout.split()
        self.assertEqual(words, ["debug", "=ls", "10^3", "1"])
