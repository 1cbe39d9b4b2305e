"""Cases files, as spreadsheets and people write them."""

import codecs
import json

from harness import EXAMPLES, SAMPLE_ADDER, Case

# Each has the cases 2 3 -> 5 and 0 0 -> 0.
SHEETS = [
    "2,3,5\n0,0,0\n",
    "x,y,sum\r\n2,3,5\r\n\r\n,,\r\n0,0,0",
    "Exercise 1: sums, small and large;;\nx;y;expected\n2;3;5,0\n0;0;0\n",
    '"x"\t"y"\t"a ""sum"""\n"2"\t 3 \t5\t\n0\t0\t0\n',
    ",x,y,sum\n,2,3,5\n# a remark, with 1 comma\n,0,0,0\n",
    "Exercise 3,2024\nx,y,sum\n2,3,5\n0,0,0\n",
    "2.00E+00,3E+0,5.0E+00\n0,0,0\n",
    codecs.BOM_UTF8 + b"2,3,5\n0,0,0\n",
    "Größe\tb\tc\n2\t3\t5\n0\t0\t0\n".encode("utf-16"),
    "Größe;b;c\n2;3;5\n0;0;0\n".encode("cp1252"),
    "sum,x,y\n5,2,3\n0,0,0\n",
    "Y;Expected Output;X\n3;5;2\n0;0;0\n",
    '"f(y,x)",x,y\n5,3,2\n0,0,0\n',
    "Summe,input 2,Input_1\n5,3,2\n0,0,0\n",
    "product,b,a\n5,3,2\n0,0,0\n",
    "sum,x,y\n-,-,-\n5,2,3\n0,0,0\n",
    "z,y,x\n2,3,5\n0,0,0\n",
    ",x,y,sum\n0,2,3,5\n1,0,0,0\n",
    '#,case,x,y,answer,points,comment\n1,a small one,2,3,5,0.5,"easy; 1; 2"\n2,zero,0,0,0\n',
    "x,y,sum\n2,3,5\n0,0,0\nTotal: 2 cases\n",
    "x;y;sum\n2;3;5\n0;0;0\n\nTotal;2;5\nMade on 3 May, 2024\n",
    "Sums, small and large\n2,3,5\n0,0,0\n",
]

BAD_SHEETS = [
    ("x,y,z\n2,3,5\n1.23E+20,1,1.23E+20\n", "row 3: '1.23E+20' has been rounded"),
    ("2,3,5\n1E+20,0,1E+20\n", "row 2: '1E+20' has been rounded"),
    ("2;3;5\n1,000;1;1001\n", "row 2: '1,000' is ambiguous"),
    ("2,3,5\n1.000,1,1001\n", "row 2: '1.000' is ambiguous"),
    ("2,3,5\n4,4\n", "row 2 fills columns 1 to 2"),
    ("2,3,5\n4,,4\n", "row 2: this cell is empty"),
    ("x,y,sum\n#N/A,#N/A,#N/A\n2,3,5\n", "row 2: '#N/A' is not a number"),
    ("x,y,sum\n2,3,\n4,1,\n", "row 2: the header has 3 columns"),
    ("2024-03-04,1,2018\n", "row 1: '2024-03-04' is ambiguous"),
    ("1,000,2,1,002\n", "row 1: '000' is ambiguous"),
    ("x,y,sum\nabout 2,3,5\n1,1,2\n", "row 2: 'about 2' is not a number"),
    ("expected,x,answer\n5,2,3\n", "both 'expected' and 'answer' could be the result"),
    ("x,y,sum\n1,200,34,1,234\n", "row 2 has 5 cells, but the header has only 3"),
    ("first,second,total\n2,3,5\n1,200,3,1,203\n", "row 3 has 5 cells"),
    ("2,3,5\nharder ones\n4,4,8\n", "row 2 is not a case"),
    ("2,3,5\nabout 2,3,5\n", "'about 2' is not a number"),
    ("x,sum,points\n2,2,many\n", "a weight is a number"),
    ("x,result,R1\n2,never-halts,1\n", "has no registers to check"),
    ("10^40000000,1\n" * 9, "the limit of 128 MiB"),
    (b"PK\3\4\x14\0\6\0", "save the sheet as CSV"),
    ("2,3,five\n", "row 1: 'five' is not a number"),
    ('2,3,5\n"4,4,8\n', "row 2: this quotation mark is never closed"),
    ("x,y,sum\n", "there are no cases here"),
    ("x,y,expected,level\n2,3,5,1\n", "it is unclear what the column 'level' holds"),
    ("x,y,sum,level\n2,3,5,1\n", "both 'sum' and 'level' could be the result"),
    ("x,y,sum,score,points\n2,3,5,1,1\n", "both 'score' and 'points' could be the weight"),
    ("x,y,score,mark\n2,3,5,1\n", "both 'score' and 'mark' could be the weight"),
]

WEIGHTS = [
    "score", "Score", "mark", "marks", "grade", "credit", "pts", "pt.", "max points", "Points (max)", "Points(max)",
    "score(max)", "maxScore", "max_score", "max-points", "Score /5", "Marks (out of 5)", "score in %", "test score",
    "Punkte", "max. Punkte", "Pkt.", "Höchstpunktzahl", "Gewichtung", "barème", "BARÈME", "poids", "pondération",
    "puntos", "Puntuación máxima", "puntaje", "peso",
]

# A header, a row, the inputs and the result that are read from it, and the warning if there is one.
DOUBTS = [
    ("x,y,score", "2,3,5", "2 3 5", None),
    ("score,x,y", "5,2,3", "2 3 5", None),
    ("R1,R2,Punkte", "2,3,5", "r1=2 r2=3 5", None),
    ("x,y,score,max score", "2,3,5,1", "2 3 5", None),
    ("x,y,expected score", "2,3,5", "2 3 5", None),
    ("x,y,score(x;y)", "2,3,5", "2 3 5", None),
    ("x1,x2,points", "2,3,5", "2 3 5", None),
    ("n,points", "2,2", "2 2", None),
    ("score,result", "2,2", "2 2", None),
    ("first,second,result", "2,3,5", "2 3 5", None),
    ("x,k,result", "2,3,5", "2 3 5", None),
    ("x,y,z,score", "2,3,0,5", "2 3 0 5", "'score' is not taken for the weight"),
    ("first,second,score", "2,3,5", "2 3 5", "'score' is not taken for the weight"),
    ("x,y,points", "2,2,1", "2 2", "'points' is taken for the weight"),
    ("x,score,result", "2,3,2", "2 2", "'score' is taken for the weight"),
    ("x,addend,result", "2,3,5", "2 3 5", "'addend' is taken for an input"),
    ("level,x,y,sum", "1,2,3,5", "1 2 3 5", "'level' is taken for an input"),
    ("first,result,second", "2,5,3", "2 3 5", "'second' is taken for an input"),
    ("x,y,résultat,note", "2,3,5,2", "2 3 5", "'note' is ignored"),
]


class Sheets(Case):
    def mark(self, sheet, program=EXAMPLES / "add.rm", code=0):
        done = self.rmkit("test", program, "--cases", self.write("c.csv", sheet), "--format", "json", code=code)
        return json.loads(done.out)["submissions"][0]["cases"]

    def test_spreadsheets(self):
        for sheet in SHEETS:
            with self.subTest(sheet):
                cases = [case["inputs"] + [case["expected"]] for case in self.mark(sheet)]
                self.assertEqual(cases, [["2", "3", "5"], ["0", "0", "0"]])
        self.mark("1,0,never-halts\n1,1,2", self.write("late.urm", "# @out r2\n" + SAMPLE_ADDER))
        self.mark("word,result\n1 1,4\n,0\n", EXAMPLES / "double.tm")
        self.mark("1,2\n1,1,1,6\n", EXAMPLES / "double.tm")

    def test_ambiguous_spreadsheets(self):
        for sheet, message in BAD_SHEETS:
            with self.subTest(sheet):
                self.refuses("test", EXAMPLES / "add.rm", "--cases", self.write("c.csv", sheet), saying=message)

    def test_words_for_a_weight(self):
        for word in WEIGHTS:
            for header in ("x,y,expected", "a,b,Ergebnis", "first,second,total"):
                with self.subTest(word, header=header):
                    cases = self.mark(f"{header},{word}\n2,3,5,1\n4,5,9,2.5\n")
                    self.assertEqual([(case["inputs"], case["expected"], case["weight"]) for case in cases],
                                     [(["2", "3"], "5", 1), (["4", "5"], "9", 2.5)])

    def test_a_doubtful_heading_gets_a_warning_and_a_plain_one_none(self):
        for header, row, reading, warning in DOUBTS:
            with self.subTest(header):
                done = self.rmkit("test", EXAMPLES / "add.urm", "--cases", self.write("c.csv", f"{header}\n{row}\n"),
                                  "--format", "json", code=None)
                case, = json.loads(done.out)["submissions"][0]["cases"]
                self.assertEqual([*case["inputs"], case["expected"]], reading.split())
                self.assertRegex(done.err, f"warning: .*{warning}" if warning else r"\A\Z")

    def test_registers_as_headings(self):
        self.assertEqual(self.mark("R2,R1,result\n2,7,3", EXAMPLES / "div.rm")[0]["inputs"], ["r2=2", "r1=7"])
        self.mark("result,R2,R1\n3,2,7", EXAMPLES / "div.rm")
        self.write("a.urm", "J(2,3,5)\nS(3)\nS(1)\nJ(2,2,1)")
        for sheet in ("R1,R2,R3\n2,3,3", "x,y,R1,R3\n2,3,5,3", "R1 before,R2,R1 after\n2,3,5", "x,y,f\n2,3,r1=5 r3=3"):
            self.mark(sheet, "a.urm")
        cases = self.mark("x,y,sum,R2,R3\n2,3,5,3,\n2,3,5,3,0", "a.urm", code=1)
        self.assertEqual([case["actual"] for case in cases], ["5 r2=3", "5 r2=3 r3=3"])
        self.assertEqual([case["verdict"] for case in cases], ["passed", "wrong"])

    def test_expect_checks_several_registers(self):
        adder = "J(2,3,5)\nS(3)\nS(1)\nJ(2,2,1)\n"
        self.rmkit("test", self.write("a.urm", adder + "# @expect 2 3 -> r1=5 r2 = 3\n# @expect 1 1 -> 2 R3=1"))
        shown = self.rmkit("test", self.write("a.urm", adder + "# @expect 2 3 -> r1=5 r2=0"), code=1).out
        self.assertIn("expected r1=5 r2=0, got r1=5 r2=3", shown)
        self.refuses("check", self.write("a.urm", adder + "# @expect 2 3 -> q=5"), saying="'q' is not a register")
