"""A sheet and answers to it, for the tests of marking."""

import json

from harness import Case

MUL = "J(2,3,9)\nZ(4)\nJ(1,4,7)\nS(4)\nS(5)\nJ(1,1,3)\nS(3)\nJ(1,1,1)\nT(5,1)\n"
ADD = "J(3,2,5)\nS(1)\nS(3)\nJ(1,1,1)\n"
MUL_BY_ADD = "J(2,3,5)\nR4 = add(R4, R1)\nS(3)\nJ(1,1,1)\nT(4,1)\n"
PRED = "LOOP x1 DO x0 := t; t := t + 1 END\n"


def exercise(lines):
    return f"```exercise\n{lines.strip()}\n```\n"


SHEET = (
    "# Sheet 2\n\n## Products\n\n"
    + exercise("file: mul.urm\nfunction: x * y\nexample: 6 7 -> 42\nhidden: 7001 3 -> 21003\npoints: 4\n"
               "scoring: all-or-nothing")
    + "\n## The predecessor\n\n"
    + exercise("file: pred.loop\nfunction: max(x - 1, 0)\npoints: 2\nscoring: all-or-nothing")
    + "\n```starter\nLOOP x1 DO\nEND\n```\n"
)


class School(Case):
    """The sheet is s.md, and the download is the folder d."""

    def setUp(self):
        super().setUp()
        self.write("s.md", SHEET)

    def hand_in(self, files, folder="d"):
        for name, content in files.items():
            self.write(f"{folder}/{name}", content)
        return folder

    def students(self, *words, download="d"):
        return json.loads(self.rmkit("mark", "s.md", download, "--format", "json", *words).out)["students"]

    def points(self, *words, **options):
        """For each row, its name, its id and the points for each exercise."""
        rows = self.students(*words, **options)
        return [(row["name"], row["id"], *(answer["points"] for answer in row["exercises"])) for row in rows]

    def alone(self, files, *words):
        """The row of one student, who hands in these files."""
        self.count = getattr(self, "count", 0) + 1
        return self.students("--student", "ada", *words, download=self.hand_in(files, f"alone{self.count}"))[0]

    def answer(self, block, files, *words):
        """How they do in a sheet's only exercise."""
        self.write("s.md", exercise(block))
        return self.alone(files, *words)["exercises"][0]
