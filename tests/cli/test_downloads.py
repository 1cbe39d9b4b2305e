"""mark: each student of a download has one row, with the right files."""

import csv
import io
import json
import os

from school import ADD, MUL, MUL_BY_ADD, PRED, SHEET, School, exercise

PDF = "%PDF-1.4"
TYPED = "<html><body><p>" + MUL.replace("\n", "<br>") + "</p></body></html>"
EARLY, LATE = "attempt_2026-10-01-12-00-00", "attempt_2026-10-02-09-00-00"
RECEIPT = "Name: A Student (%s)\nAssignment: Ex_1.2\n\nSubmission Field:\n%s\n\nComments:\nnone\n"
NO_TEXT = "There is no student submission text data for this assignment."
HAND_IN = f"# Sheet 2\n\nName: %s\n\n## mul.urm\n\n```urm\n{MUL_BY_ADD}```\n\n## add.urm\n\n```\n{ADD}```\n"

LAYOUTS = {
    "Moodle": (
        {"Jo Doe_7_assignsubmission_file_/mul.urm": MUL, "Jo Doe_7_assignsubmission_onlinetext_/x.html": "<p>Hi</p>",
         "Jo Doe_8_assignsubmission_onlinetext/texteenligne.html": TYPED, "A_B_9_assignsubmission_file_pred.loop": PRED,
         "A_B_9_assignsubmission_file_mul.urm": MUL_BY_ADD, "A_B_9_assignsubmission_file_add.urm": ADD,
         "Eve_10_assignsubmission_file/Jo Doe_8_assignsubmission_file/pred.loop": PRED, "by mail/mul.urm": MUL},
        [("A_B", "9", 4, 2), ("by mail", None, 4, 0), ("Eve", "10", 0, 2), ("Jo Doe", "7", 4, 0),
         ("Jo Doe", "8", 4, 0)],
    ),
    "Canvas": (
        {"ann_1_90_mul-1.urm": ADD, "ann_LATE_1_100_mul.urm": MUL, "bo_2_text.html": TYPED, "cy_3_link.html": "<a>",
         "di_4_7_mul.urm": MUL_BY_ADD, "di_4_8_add-1.urm": ADD, "di_4_9_pred.loop-2.txt": PRED},
        [("ann", "1", 4, 0), ("bo", "2", 4, 0), ("cy", "3", 0, 0), ("di", "4", 4, 2)],
    ),
    "Blackboard": (
        {f"Ex_1.2_s_1_{EARLY}_mul.urm": MUL, f"Ex_1.2_s_1_{LATE}_mul.urm": ADD, f"Ex_1.2_s_1_{EARLY}_pred.loop": PRED,
         f"Ex_1.2_s_1_{LATE}.txt": RECEIPT % ("s_1", NO_TEXT), f"Ex_1.2_s_2_{LATE}.txt": RECEIPT % ("s_2", MUL),
         f"Ex_1.2_s_3_{LATE}.txt": RECEIPT % ("s_3", NO_TEXT)},
        [("s_1", "s_1", 0, 2), ("s_2", "s_2", 4, 0), ("s_3", "s_3", 0, 0)],
    ),
    "ILIAS": (
        {"Ex/list.xlsx": "", "Ex/Abgaben/Team 1/Doe_Jo_jd_12/mul.urm": MUL, "Ex/Abgaben/Team 2/Li_Al_al_3/a.pdf": PDF,
         "Ex/Abgaben/Team 2/Wu_Bo_77_4/pred.loop": PRED},
        [("Doe Jo", "12", 4, 0), ("Li Al", "3", 0, 0), ("Wu Bo", "4", 0, 2)],
    ),
    "wrapped, beside the handout": (
        {"W/All/s10/mul.urm": MUL, "W/All/s2/src/mul.urm": MUL, "W/All/s3/a.pdf": PDF, "W/Task/sheet.pdf": PDF},
        [("s2", None, 4, 0), ("s3", None, 0, 0), ("s10", None, 4, 0)],
    ),
    "versions are no class": (
        {"a/v1/mul.urm": MUL, "a/v2/mul.urm": MUL, "b/x.pdf": PDF, "c/.git/HEAD": ""},
        [("a", None, 4, 0), ("b", None, 0, 0), ("c", None, 0, 0)],
    ),
    "a neighbour with work tells versions from a class": (
        {"a/x/mul.urm": MUL, "a/y/mul.urm": MUL, "b/other.urm": MUL}, [("a", None, 4, 0), ("b", None, 4, 0)],
    ),
    "a wrapper's neighbour keeps a row": (
        {"W/a/mul.urm": MUL, "W/b/mul.urm": MUL, "c/x.pdf": PDF},
        [("a", None, 4, 0), ("b", None, 4, 0), ("c", None, 0, 0)],
    ),
    "wrapped hand-ins": ({"W/1.md": HAND_IN % "Al", "W/2.md": HAND_IN % "Bo"},
                         [("Al", None, 4, 0), ("Bo", None, 4, 0)]),
    "wrapped mail": (
        {"W/Al_mul.urm": ADD, "W/al_mul (1).urm": MUL, "W/bo_pred_v2.loop": PRED},
        [("Al", None, 4, 0), ("bo", None, 0, 2)],
    ),
    "groups": (
        {"A/al/mul.urm": MUL, "A/bo/pred.loop": PRED, "B/al/pred.loop": PRED, "B/cy/mul.urm": MUL},
        [("al", None, 4, 0), ("al", None, 0, 2), ("bo", None, 0, 2), ("cy", None, 4, 0)],
    ),
    "the same folders in each are no groups": (
        {"al/one/mul.urm": MUL, "al/two/pred.loop": PRED, "bo/one/mul.urm": ADD, "bo/two/pred.loop": PRED},
        [("al", None, 4, 2), ("bo", None, 0, 2)],
    ),
    "added to Moodle's": (
        {"A_1_assignsubmission_file/mul.urm": MUL, "late/b/mul.urm": MUL, "late/c/pred.loop": PRED, "d/x.pdf": PDF},
        [("A", "1", 4, 0), ("b", None, 4, 0), ("c", None, 0, 2), ("d", None, 0, 0)],
    ),
    "a year is no number of ILIAS's": (
        {"a_b_cs_2026/mul.urm": MUL, "c_d_cs_2026/mul.urm": ADD},
        [("a_b_cs_2026", None, 4, 0), ("c_d_cs_2026", None, 0, 0)],
    ),
    "no Latin name on Canvas": ({"_7_1_mul.urm": MUL, "LATE_7_2_pred.loop": PRED}, [("7", "7", 4, 2)]),
    "GitHub Classroom": (
        {"ex-1-submissions/ex-1-al/mul.urm": MUL, "ex-1-submissions/ex-1-bo/README.md": ""},
        [("ex-1-al", None, 4, 0), ("ex-1-bo", None, 0, 0)],
    ),
    "a class of one": ({"W/ann/src/mul.urm": MUL, "W/ann/docs/a.pdf": PDF}, [("ann", None, 4, 0)]),
    "one student's files": ({"mul.urm": MUL_BY_ADD, "add.urm": ADD}, [("one student's files", None, 4, 0)]),
    "loose files": (
        {"a.b_mul.urm": MUL, "pred-a.b.loop": PRED, "cy.urm": MUL, "di.pdf": PDF, "README.md": "",
         "x.md": HAND_IN % "Eve"},
        [("a.b", None, 4, 2), ("cy", None, 4, 0), ("di", None, 0, 0), ("Eve", None, 4, 0)],
    ),
}


class Downloads(School):
    def test_layouts(self):
        for name, (files, rows) in LAYOUTS.items():
            with self.subTest(name):
                self.assertEqual(self.points(download=self.hand_in(files, name)), rows)

    def test_a_row_that_may_be_several_students_is_pointed_out(self):
        self.hand_in({"A/al/mul.urm": MUL, "A/bo/pred.loop": PRED, "cy/mul.urm": MUL, "di/ex1/mul.urm": MUL,
                      "di/ex2/pred.loop": PRED})
        self.assertEqual([row["look"] for row in self.students()], [True, False, False])

    def test_the_latest_file_counts_and_the_choice_is_told(self):
        row = self.alone({"mul.urm": ADD, "Mul (2).urm": MUL, "mul.urm~": ADD, "mul.txt": "My notes.", "mul.pdf": PDF})
        self.assertEqual((row["total"], row["look"]), (4, True))
        self.assertIn("of 2 files, Mul (2).urm is marked", row["remarks"][0])
        os.utime(self.folder / "alone1/Mul (2).urm", (0, 10**9))
        self.assertEqual(self.points("--student", "ada", download="alone1"), [("ada", None, 0, 0)])
        self.assertEqual(self.alone({"MUL.URM.txt": MUL, "old/mul.urm": MUL, "pred.loop": PRED})["remarks"], [])

    def test_another_name_counts_for_the_one_missing_exercise_that_it_passes(self):
        row = self.alone({"one.txt": MUL, "two.loop": "x0 := x1", "pred.pdf": PDF})
        self.assertEqual([answer["status"] for answer in row["exercises"]], ["passed", "unreadable"])
        self.assertRegex(" ".join(row["remarks"]), "one.txt is taken for it.*PDF.*not marked: two.loop")
        self.assertEqual(self.alone({"mul.urm": ADD, "other.urm": MUL})["total"], 0)
        self.write("s.md", exercise("file: a.urm\nfunction: x * y") + exercise("file: b.urm\nfunction: y * x"))
        row = self.alone({"one.urm": MUL})
        self.assertEqual((row["total"], row["look"]), (0, True))

    def test_the_only_exercise_takes_a_program_but_not_its_helper(self):
        answer = self.answer("file: mul.urm\nfunction: x * y", {"add.urm": ADD, "main.urm": MUL_BY_ADD + "S(1)"})
        self.assertEqual((answer["file"], answer["status"], answer["points"]), ("main.urm", "failed", 0))

    def test_what_the_teacher_handed_out_earns_nothing(self):
        example = f"# Sheet 2\n\n## mul.urm\n\n```urm\n{MUL}```\n"
        for name in ("README.md", "readme.txt", "Instructions.md"):
            self.assertEqual(self.alone({name: example})["total"], 0)
        self.assertEqual(self.alone({"copy.md": example + SHEET})["total"], 0)
        self.write("s.md", exercise("file: mul.urm\nfunction: x * y"))
        for login in "abc":
            self.hand_in({"task.md": example, "example.urm": ADD}, f"d/sheet-{login}")
        self.hand_in({"sheet-a/mul.urm": MUL})
        self.assertEqual([row[2] for row in self.points()], [1, 0, 0])

    def test_what_may_be_an_answer_and_is_not_marked_is_pointed_out(self):
        block = f"## mul.urm\n\n```\n{MUL}```\n"
        for files, name in [
            ({"sheet.md": SHEET + block}, "sheet.md"),
            ({"README.md": block}, "README.md"),
            ({"README.txt": MUL}, "README.txt"),
            ({"mul.urm": ADD, "mul_v2.urm": MUL}, "mul_v2.urm"),
            ({"work.md": f"## mul.urm\nFirst:\n```\n{ADD}```\nFinal:\n```\n{MUL}```"}, "work.md, part 2"),
        ]:
            row = self.alone(files | {"pred.loop": PRED})
            self.assertEqual((row["total"], row["look"], row["remarks"][-1]), (2, True, f"not marked: {name}"))
        self.assertFalse(self.alone({"sheet.md": SHEET.replace("hidden: 7001 3 -> 21003\n", "")})["look"])
        self.hand_in({f"{login}/README.md": block for login in "ab"})
        self.assertEqual([row["look"] for row in self.students()], [False, False])

    def test_a_teams_copies_and_a_students_own_are_no_handout(self):
        self.hand_in({f"S_{n}_assignsubmission_file/work.md": HAND_IN % "Team" for n in range(3)})
        self.assertEqual([row[2] for row in self.points()], [4, 4, 4])
        files = {f"T_a_attempt_2026-10-0{day}-12-00-00_work.md": HAND_IN % "Ada" for day in "123"}
        self.assertEqual(self.points(download=self.hand_in(files, "again")), [("a", "a", 4, 0)])

    def test_the_choice_of_a_helper_is_told(self):
        row = self.alone({"mul.urm": MUL_BY_ADD, "add.urm": "S(1)", "add (1).urm": ADD, "pred.loop": PRED})
        self.assertEqual((row["total"], row["remarks"]),
                         (6, ["mul: of several files for 'add', add (1).urm is called"]))

    def test_a_name_in_a_hand_in_joins_only_copies_of_one_file(self):
        self.hand_in({"a.md": HAND_IN % "Jo", "b.md": HAND_IN % "Jo", "w.md": HAND_IN % "Al",
                      "w (1).md": HAND_IN % "Al"})
        self.assertEqual([(row["name"], row["look"]) for row in self.students()], [("Al", True)] + 2 * [("Jo", True)])

    def test_the_marks_do_not_depend_on_the_jobs(self):
        for student in range(40):
            self.hand_in({f"{student}/mul.urm": MUL.replace("5", str(student % 9)), f"{student}/x.loop": PRED})
        self.assertEqual(self.students("--jobs", 1), self.students("--jobs", 7))

    def test_several_programs_in_one_text(self):
        for name, text in [
            ("hand-in.txt", (HAND_IN % "Ada" + f"## The predecessor (`pred.loop`)\n~~~\n{PRED}~~~").encode("utf-16")),
            ("all.txt", f"# mul.urm\n# unlike pred.loop\n{MUL}\npred.loop:\n{PRED}"),
            ("all.txt", f"Exercise 1 (mul.urm)\n{MUL_BY_ADD}\nadd.urm\n{ADD}\n2) pred.loop\n{PRED}"),
            ("all.md", f"## mul.urm\n```\n{MUL}```\n## pred\n```\n{PRED}```"),
            ("all.md", f"## mul.urm\n```\n{MUL}```\n## The other one\n```\n{PRED}```"),
            ("pred.md", f"## mul.urm\n```\n{MUL}```\n## Main program\n```\n{PRED}```"),
        ]:
            self.assertEqual(self.alone({name: text})["total"], 6)
        for body in (f"mul.urm\n{MUL}pred\n{PRED}", f"First:<pre>{PRED}</pre>Then:<pre>{MUL}</pre>"):
            self.hand_in({"A_1_assignsubmission_onlinetext/a.html": f"<div>{body}</div>"})
            self.assertEqual(self.points(), [("A", "1", 4, 2)])

    def test_the_summary_says_whom_to_look_at(self):
        self.hand_in({"a/mul.urm": MUL, "a/pred.loop": PRED, "b/mul.urm": ADD, "c/mul.urm": ADD + "Z(7)",
                      "d/x.urm": MUL, "e/mul.urm": "S(1", "f/mul.urm": "Z(1)", "list.txt": ""})
        out = self.rmkit("mark", "s.md", "d").out
        for line in ("mul: 2 of 6 passed (2 proved for all inputs), 3 failed, 1 unreadable\n  2 compute x + y\n"
                     "  1 computes 0\n", "6 students, 2 to look at", "chosen: d\n", "not marked: e\n",
                     "student: list.txt\n"):
            self.assertIn(line, out)
        done = self.rmkit("mark", "s.md", "d", "--format", "csv")
        self.assertEqual(done.out.splitlines()[:2], ["student,id,mul,pred,total,remarks", "a,,4,2,6,"])
        self.assertIn("2 to look at", done.err)

    def test_names_stay_text(self):
        names = ["=1+1", 'a,"b"', "x\x1b[2J\ny", "<b>|é", b"\xff".decode(errors="surrogateescape")]
        for name in names:
            self.hand_in({f"{name}/{name}.urm": ADD, f"{name}/mul.urm": "\x1b[2J"})
        for form in ("table", "csv", "excel", "markdown", "json"):
            done = self.rmkit("mark", "s.md", "d", "--format", form, "--feedback", "out")
            self.assertNotIn("\x1b", done.stdout.decode() + done.err)
        self.assertIn(names[2], [row["name"] for row in json.loads(done.out)["students"]])
        rows = list(csv.reader(io.StringIO(self.rmkit("mark", "s.md", "d", "--format", "csv").out)))
        self.assertEqual({len(row) for row in rows}, {6})
        self.assertLessEqual({"'=1+1", 'a,"b"'}, {row[0] for row in rows})
        texts = [path.read_text() for path in (self.folder / "out").iterdir()]
        self.assertEqual((len(texts), "\x1b" in "".join(texts)), (len(names), False))

    def test_feedback_has_the_names_that_moodle_takes_back(self):
        self.students("--feedback", "out", download=self.hand_in(LAYOUTS["Moodle"][0]))
        names = {str(path.relative_to(self.folder / "out")) for path in (self.folder / "out").rglob("*.txt")}
        self.assertEqual(names, {
            "Jo Doe_7_assignsubmission_file_/feedback.txt", "Jo Doe_8_assignsubmission_onlinetext/feedback.txt",
            "A_B_9_assignsubmission_file_feedback.txt", "Eve_10_assignsubmission_file/feedback.txt", "by mail.txt"})

    def test_results_for_gradescope(self):
        self.hand_in({"a/mul.urm": MUL, "b/pred.loop": "x0 := x1"})
        self.refuses("mark", "s.md", "d", "--format", "gradescope", saying="--student NAME")
        results = json.loads(self.rmkit("mark", "s.md", "d", "--student", "s", "--format", "gradescope").out)
        found = [(test["name"], test["score"], test["max_score"], test["visibility"]) for test in results["tests"]]
        self.assertEqual((results["score"], found), (4, [("mul", 4, 4, "visible"), ("pred", 0, 2, "visible")]))
        self.assertIn("inputs 1: wrong: expected 0, got 1", results["tests"][1]["output"])

    def test_the_teachers_own_files_are_left_alone(self):
        self.hand_in({"a/mul.urm": MUL, "b/mul.urm": ADD, "s.md": SHEET})
        for _ in range(2):
            self.rmkit("mark", "d/s.md", "d", "--format", "json", "-o", "d/marks.json", "--feedback", "d/out")
        marks = json.loads(self.read("d/marks.json"))
        self.assertEqual((len(marks["students"]), marks["strays"]), (2, []))
        self.refuses("mark", "s.md", "d", "-o", "s.md", saying="will not replace")
        self.refuses("mark", "s.md", "d", "-o", self.write("d/a/answer.txt", PRED), saying="will not replace")
        for _ in range(2):
            self.assertNotIn("marks.txt", self.rmkit("mark", "s.md", "d", "-o", "d/marks.txt").err)
        self.refuses("mark", self.write("bad.md", exercise("file: a.urm")), "d", saying="bad.md:1:1")
        self.refuses("mark", "s.md", self.hand_in({"README": ""}, "none"), saying="no student")
