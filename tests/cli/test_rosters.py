"""mark, with a list of the class; and the marks on their way back to a course site."""

import codecs
import csv
import html
import io

from school import ADD, MUL, PRED, School

WORKSHEET = """Identifier,"Full name",Status,Grade,"Maximum Grade","Last modified (grade)","Feedback comments"
"Participant 7","Zoë <b> Li","=late,
by a day",,6.00,-,
"Participant 8",Bo,Submitted,1.00,6.00,-,Old
"Participant 9",Cy,"No submission",,6.00,-,
"Participant 10",Di,"No submission",5.50,6.00,-,By mail
"""
ON_MOODLE = {"Zoë b Li_7_assignsubmission_file/mul.urm": MUL, "Bo_8_assignsubmission_file/pred.loop": PRED}
GRADEBOOK = """Student,ID,SIS Login ID,Section,Sheet 1 (71),Sheet 2 (72),Sheet 20 (73),Current Score
,,,,,Manual Posting,,
    Points Possible,,,,5.00,6.00,6.00,(read only)
"Li, Zoë",7,zl,A,3.00,,,60
"Wu, Bo",8,bw,A,3.00,EX,,60
"Ng, Cy",9,cn,B,3.00,,,60
"""
ON_CANVAS = {"lizoe_7_1_mul.urm": MUL, "wubo_8_2_mul.urm": MUL}


def table(text, separator=","):
    return list(csv.reader(io.StringIO(text.removeprefix("\ufeff")), delimiter=separator))


def respelt(text, separator):
    out = io.StringIO()
    csv.writer(out, delimiter=separator).writerows(table(text))
    return out.getvalue()


class Rosters(School):
    def fill(self, roster, site, *words, code=0):
        return self.rmkit("mark", "s.md", "d", "--roster", self.write("r.csv", roster), "--format", site, *words,
                          code=code)

    def test_moodles_worksheet_changes_only_in_grades_and_comments(self):
        self.hand_in(ON_MOODLE)
        done = self.fill(codecs.BOM_UTF8 + WORKSHEET.encode(), "moodle", "--feedback", "out")
        before, after = table(WORKSHEET), table(done.out)
        self.assertTrue(done.stdout.startswith(codecs.BOM_UTF8))
        self.assertEqual([row[3] for row in after], ["Grade", "4.00", "2.00", "0.00", "5.50"])
        self.assertEqual([row[:3] + row[4:6] for row in after], [row[:3] + row[4:6] for row in before])
        self.assertIn(html.escape("Zoë <b> Li: 4 of 6 points"), after[1][6])
        self.assertIn("nothing was handed in", after[3][6])
        self.assertEqual(after[4], before[4])
        self.assertRegex(done.err, "replaced for 1 student\n.*stays for 1")
        self.assertIn("0 of 6", self.read("out/Cy_9_assignsubmission_file/feedback.txt"))

    def test_spellings_of_a_roster(self):
        self.hand_in(ON_MOODLE)
        rows = [("Zoë <b> Li", "7", 4, 0), ("Bo", "8", 0, 2), ("Cy", "9", 0, 0), ("Di", "10", 0, 0)]
        for content in (WORKSHEET.encode("cp1252"), respelt(WORKSHEET, "\t").encode("utf-16"), f"```\n{WORKSHEET}```",
                        "Grades, week 2\n\n" + respelt(WORKSHEET, ";").replace("6.00", "6,00") + ";;;\n"):
            self.assertEqual(self.points("--roster", self.write("r.csv", content)), rows)
        self.assertEqual(table(self.fill(content, "moodle").out, ";")[1][3:5], ["4.00", "6,00"])
        self.assertIn("r.csv:2:20: warning: the file is not in UTF-8", self.fill(WORKSHEET.encode("cp1252"), "csv").err)
        swapped = "Grade,Status,Identifier,Full name\n,late,Participant 8,Bo"
        self.assertEqual(self.points("--roster", self.write("r.csv", swapped))[0], rows[1])

    def test_a_worksheet_in_another_language(self):
        self.hand_in(ON_MOODLE)
        roster = "Tunniste,Koko nimi,Tila,Arvosana,Enintään,Muokattu,Palaute\nOsallistuja8,Bo,x,,6,-,\n"
        self.assertIn("--column names it", self.fill(roster, "moodle", code=2).err)
        done = self.fill(roster, "moodle", "--column", "arvosana", "--comment-column", "Palaute")
        self.assertEqual(table(done.out)[1][:4], ["Osallistuja8", "Bo", "x", "2.00"])
        self.assertIn("Bo: 2 of 6", table(done.out)[1][6])
        self.assertIn("Zoë b Li is not on the roster, so their total of 4 is left out", done.err)

    def test_what_a_site_would_misread_is_refused(self):
        self.hand_in(ON_MOODLE)
        for roster, cause in [
            (WORKSHEET.replace("6.00", "5.00"), "r.csv:3:12: error: the site's maximum is '5.00'"),
            (WORKSHEET.replace("Participant ", "Participant 1"), "another assignment"),
            (WORKSHEET.replace("Participant 9", "Participant 8"), "r.csv:5:1: error: an earlier row has the id 8"),
            (WORKSHEET.replace(",Bo,", ",Wu, Bo,"), "r.csv:4:1: error: this row has 8 cells"),
            (WORKSHEET.replace("\n", "\n,,,points\n", 1), "r.csv:2:1: error: this row has no identifier"),
            (GRADEBOOK, "Moodle's grading worksheet"),
            (b"PK\3\4", "save it as CSV"),
        ]:
            self.assertIn(cause, self.fill(roster, "moodle", "-o", "marks.csv", code=2).err)
        self.assertFalse((self.folder / "marks.csv").exists())
        self.assertIn("will not replace", self.fill(WORKSHEET, "moodle", "-o", "r.csv", code=2).err)

    def test_a_team_is_found_by_its_name_and_not_by_its_number(self):
        self.hand_in({"Red_9_assignsubmission_file/mul.urm": MUL, "Blue_2_assignsubmission_file/pred.loop": PRED})
        teams = {7: "Red", 8: "Red", 9: "Blue", 10: ""}
        rows = "".join(f"Participant {n},S{n},{team},,6\n" for n, team in teams.items())
        done = self.fill("Identifier,Full name,Group,Grade,Maximum Grade\n" + rows, "moodle")
        self.assertEqual([row[3] for row in table(done.out)[1:]], ["4.00", "4.00", "2.00", "0.00"])

    def test_canvass_gradebook_has_only_the_one_assignment(self):
        self.hand_in(ON_CANVAS)
        expected = [["Student", "ID", "SIS Login ID", "Section", "Sheet 2 (72)"],
                    ["    Points Possible", "", "", "", "6.00"],
                    ["Li, Zoë", "7", "zl", "A", "4.00"], ["Wu, Bo", "8", "bw", "A", "EX"],
                    ["Ng, Cy", "9", "cn", "B", "0.00"]]
        for column in ([], ["--column", "sheet 2"], ["--column", "72"], ["--column", "Sheet 2 (72)"]):
            self.assertEqual(table(self.fill(GRADEBOOK, "canvas", *column).out), expected)
        self.assertEqual(table(self.fill(respelt(GRADEBOOK, ";"), "canvas").out, ";"), expected)
        self.assertIn("'Sheet 20 (73)'", self.fill(GRADEBOOK, "canvas", "--column", "Sheet", code=2).err)
        self.assertIn("maximum is '5.00'", self.fill(GRADEBOOK, "canvas", "--column", "Sheet 1", code=2).err)

    def test_any_list_of_names(self):
        self.hand_in({"zl/mul.urm": MUL, "bo-wu/pred.loop": PRED, "Ng, Ce\u0301line/mul.urm": MUL, "Al/mul.urm": MUL,
                      "0042/mul.urm": MUL})
        roster = ("Last name;First name;Student ID;E-Mail;GitHub\nLi;Zoë;1;ZL@example.org;\nWu;Bo;2;;bo-wu\n"
                  "Ng;Céline;3;;\nAl;;4;;\nAl;;5;;\nO;Di;42;;\n")
        rows = self.students("--roster", self.write("r.csv", roster))
        self.assertEqual([(row["name"], row["id"], row["total"], row["look"]) for row in rows], [
            ("Zoë Li", "1", 4, False), ("Bo Wu", "2", 2, False), ("Céline Ng", "3", 4, False), ("Al", "4", 0, False),
            ("Al", "5", 0, False), ("Di O", "42", 4, False), ("Al", None, 4, True)])
        self.assertEqual([row[0] for row in self.points("--roster", self.write("r.txt", "Al\nEd\n"))][:2], ["Al", "Ed"])

    def test_a_chance_agreement_gives_nobody_anothers_marks(self):
        for number, (folders, roster, totals) in enumerate([
            (["ex-1-ann-lee", "ex-1-bo", "ex-1-cy"], "github\nlee\nbo\ncy", [0, 4, 4, 4]),
            (["jean-paul", "al"], "name,email\nPaul Erdos,paul@example.org\nAl,", [0, 4, 4]),
            (["Berg_Jan_j_berg_502"], "name,id,login\nAnna Alt,502,aa\nJan Berg,777,j_berg", [0, 4]),
            (["Al_2_assignsubmission_file", "Bo_1_assignsubmission_file"], "name,id\nAl,1\nCy,2", [4, 0, 4]),
            (["Al B Wu_2_assignsubmission_file"], "name,id\nAl Wu,2", [4]),
            (["Red_3_assignsubmission_file"], "Identifier,Full name,Group,Grade\nParticipant 3,Cy,Blue,", [0, 4]),
            (["Red-Cy_3_assignsubmission_file"], "Identifier,Full name,Group,Grade\nParticipant 3,Cy,Red,", [4]),
        ]):
            download = self.hand_in({f"{folder}/mul.urm": MUL for folder in folders}, f"d{number}")
            rows = self.students("--roster", self.write("r.csv", roster), download=download)
            self.assertEqual([row["total"] for row in rows], totals, folders)

    def test_work_that_the_download_lacks_is_pointed_out(self):
        self.hand_in({"Cy_9_assignsubmission_file/mul.urm": MUL, "Cy_9_assignsubmission_file/pred.loop": PRED})
        rows = self.students("--roster", self.write("r.csv", WORKSHEET))
        self.assertEqual([row["name"] for row in rows if row["look"]], ["Bo"])

    def test_namesakes_whom_the_site_tells_apart_are_never_one_row(self):
        self.hand_in({"Jo_1_assignsubmission_file/mul.urm": ADD, "Jo_2_assignsubmission_file/mul.urm": MUL})
        rows = self.students("--roster", self.write("r.csv", "name\nJo\n"))
        self.assertEqual([(row["total"], row["look"]) for row in rows], [(0, False), (0, True), (4, True)])
