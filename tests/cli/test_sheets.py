"""check, on exercise sheets."""

import codecs
import json

from harness import EXAMPLES, Case
from school import SHEET, exercise

GOOD = "file: add.urm\nfunction: x + y\n"

# The block's lines, the line and column of the error, and what it says. The block starts in line 6.
MISTAKES = [
    (GOOD + "pionts: 3", "8:1", "did you mean 'points'"),
    (GOOD + "example: 2 2 -> 5", "8:10", "the function gives 4"),
    (GOOD + "hidden: 2 2 -> never-halts", "8:9", "the function gives 4"),
    (GOOD + "example: 2 -> 2", "8:10", "has 1 input, but the exercise has 2"),
    (GOOD + "example: 2 2 = 4", "8:10", "expected the inputs, '->'"),
    (GOOD + "example: 2 -3 -> -1", "8:10", "negative"),
    (GOOD + "inputs: 1", "7:11", "more than the exercise's 1 input"),
    (GOOD + "points: 1,000", "8:9", "two decimals at most"),
    (GOOD + "points: -1", "8:9", "takes a number"),
    (GOOD + "points: 1\npoints: 2", "9:1", "has 'points' already"),
    (GOOD + "points:", "8:1", "needs a value"),
    (GOOD + "just words", "8:1", "expected a key"),
    (GOOD + "scoring: fair", "8:10", "all-or-nothing"),
    (GOOD + "allow: if", "8:8", "it knows calls"),
    (GOOD + "first-line: 2", "8:13", "takes 0|1"),
    (GOOD + "cells: 8", "8:1", "no key 'cells'"),
    (GOOD + "in: r1 q", "8:5", "'q' is not a register"),
    (GOOD + "in: r1", "8:5", "too few"),
    (GOOD + "out: r1 r2", "8:6", "one register"),
    (GOOD + "max-steps: 3z", "8:12", "more than the exercise's 2 inputs"),
    (GOOD + "max-instructions: few", "8:19", "takes a number"),
    (GOOD + "lib: nowhere", "8:6", "cannot read the folder"),
    (GOOD + "cases: nowhere.csv", "8:8", "cannot read nowhere.csv"),
    (GOOD + "cases: wrong.csv", "8:8", "'2 2 -> 5' is wrong"),
    (GOOD + "reference: nearly.loop", "8:12", "differs from the function at x=901"),
    ("file: a.loop\nfunction: x\nallow: iff", "8:8", "did you mean 'if'"),
    ("file: a.loop\nfunction: x\nallow: if\nforbid: if", "9:9", "both allowed and forbidden"),
    ("file: sub.urm\nfunction: x - y", "7:11", "negative at x=0 y=1"),
    ("file: sub.urm\nfunction: 20000 - x", "7:11", "negative at x=10^30"),
    ("file: sub.urm\nfunction: abs(x - 500) - 1", "7:11", "negative at x=500"),
    ("file: half.urm\nfunction: x / 2", "7:11", "at x=1, the formula's value is not a whole number"),
    ("file: add.urm\nfunction: x + ? y", "7:15", "cannot be read from here on"),
    ("file: add.py\nfunction: x", "6:7", "extension"),
    ("function: x", "5:1", "needs 'file'"),
    ("file: add.urm", "5:1", "no case"),
    ("file: add.urm\nreference: nearly.loop", "5:1", "how many inputs"),
    ("file: add.urm\nreference: nearly.loop\nexample: 1 1 -> 3", "8:10", "the reference gives 2"),
    ("file: add.urm\nreference: broken.urm\ninputs: 1", "7:12", "broken.urm:1:"),
    ("file: add.urm\nexample: 1 1 -> 2\nhidden: 1 1 -> 3", "8:9", "an earlier case"),
]


class Sheets(Case):
    def test_mistakes_have_a_place_and_a_cause(self):
        self.write("wrong.csv", "1,1,2\n2,2,5")
        self.write("nearly.loop", "x0 := x1 + x2; t := x1 - 900; LOOP t DO x0 := 0 END")
        self.write("broken.urm", "S(")
        for block, place, cause in MISTAKES:
            with self.subTest(block):
                self.write("s.md", f"# Sheet\n\n## One\n\n```exercise\n{block}\n```\n")
                done = self.refuses("check", "s.md", saying=f"s.md:{place}: error: ")
                self.assertIn(cause, done.err)
                self.assertEqual(done.err.count("s.md:"), 1, done.err)
                self.assertIn("^", done.err)

    def test_no_exercise_is_lost_in_silence(self):
        block = exercise(GOOD)
        for text, cause in [
            (block.replace("exercise", "excercise"), "did you mean 'exercise'"),
            ("```text\nS(1)\n\n" + block, "not closed before the next"),
            (block.removesuffix("```\n"), "never closed"),
            ("".join("> " + line for line in block.splitlines(True)), "three backticks"),
            (block + block.replace("add.urm", "ADD.rm"), "called 'ADD' too"),
            (block + "# Next\n```starter\nS(1)\n```\n", "no exercise under the same heading"),
        ]:
            self.refuses("check", self.write("s.md", text), saying=cause)

    def test_all_mistakes_are_told_at_once(self):
        done = self.rmkit("check", self.write("s.md", exercise(GOOD + "example: 2 2 -> 5\npionts: 3")), code=2)
        self.assertRegex(done.err, r"(?s)s\.md:4:10.*s\.md:5:1")

    def test_spellings(self):
        untidy = (
            "---\ntitle: x\n---\nSheet\n=====\n<!--\n```exercise\nold\n```\n-->\n"
            "````md\n```exercise\nshown\n```\n````\n"
            '1. ~~~ {.Exercise}\n   # a comment\n   Function : "x \u2212 y"  # signed\n   FILE:\u00a0Sub.SIC\n'
            "   max_steps: x^2 / 2 + y + 100\n   example: 2, 3 \u2192 -1\n   points: 0,5\n   ~~~\n"
        )
        for text in (SHEET, untidy):
            windows = text.replace("\n", "\r\n")
            for content in (text.encode(), codecs.BOM_UTF8 + windows.encode(), windows.encode("utf-16")):
                self.assertEqual(self.rmkit("check", self.write("s.md", content)).err, "")

    def test_files_are_relative_to_the_sheet(self):
        self.write("week/given/add.loop", "x0 := x1 + x2")
        self.write("week/answers/twice.urm", "R1 = add(R1, R1)")
        self.write("week/s.md", exercise("file: twice.rm\nreference: answers/twice.urm\nlib: given\nexample: 4 -> 8"))
        self.assertEqual(self.rmkit("check", "week/s.md").err, "")

    def test_a_task_that_nobody_can_meet_gets_a_warning(self):
        done = self.rmkit("check", self.write("s.md", exercise("file: div.loop\nfunction: x div y")))
        self.assertIn("no value at x=0 y=0, but these programs always halt", done.err)
        self.assertEqual(self.rmkit("check", self.write("s.md", exercise("file: d.while\nfunction: x div y"))).err, "")

    def test_the_examples_are_sound_and_their_solutions_are_proved(self):
        sheets = sorted(EXAMPLES.glob("sheets/*/sheet.md"))
        self.assertEqual(len(sheets), 2)
        for sheet in sheets:
            self.assertEqual(self.rmkit("check", sheet).err, "")
            marks = json.loads(self.rmkit("mark", sheet, sheet.parent / "solutions", "--format", "json").out)
            (row,) = marks["students"]
            self.assertEqual((marks["full_points"], row["total"], row["remarks"]), (20, 20, []))
            self.assertEqual([answer["proof"] for answer in row["exercises"]], 5 * ["proved"])

    def test_a_program_in_markdown_is_still_a_program(self):
        self.refuses("check", self.write("a.md", "```urm\nS(\n```\n"), saying="a.md:2:")
