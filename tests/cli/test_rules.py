"""mark: points, rules, and what may be called."""

from school import ADD, MUL, MUL_BY_ADD, PRED, School

PRODUCT = "file: mul.urm\nfunction: x * y\n"
IDENTITY = "function: x\nfile: a."

# The exercise, an answer that is right, and what is said of it; None if it keeps to the rules.
LANGUAGE = [
    ("loop", "x0 := 0; t := x1; LOOP t DO x0++ END", None),
    ("loop", "\nWHILE x1 != 0 DO x0 := x0 + 1; x1 := x1 - 1 END", "line 2 uses WHILE"),
    ("loop", "x0 := x1 * 1", "line 1 uses arithmetic"),
    ("loop", "x0 := x1 + x2", "uses arithmetic"),
    ("loop", "x0 += x1", "uses arithmetic"),
    ("loop", "LOOP x1 + x2 DO x0 := x0 + 1 END", "uses arithmetic"),
    ("loop", "IF x1 != 0 THEN x0 := x1 END", "uses an IF"),
    ("loop\nallow: if", "IF x2 < x1 THEN x0 := x1 END", None),
    ("loop\nallow: if", "IF x1 * 2 > 0 THEN x0 := x1 END", "uses arithmetic"),
    ("loop\nallow: if, arithmetic", "IF x1 * 2 > 0 THEN x0 := x1 END", None),
    ("loop\nstrict: yes", "x0 := x1", "--strict does not allow"),
    ("while", "WHILE x1 > 0 DO x0 := 1 + x0; x1-- END; LOOP x1 DO END", None),
    ("while", "WHILE x0 < x1 DO x0 := x0 + 1 END", "uses a comparison"),
    ("while", "GOTO M\nM: x0 := x1", "uses GOTO"),
    ("while\nforbid: loop", "LOOP x1 DO x0 := x0 + 1 END", "uses LOOP"),
    ("goto", "A: IF x1 = 0 THEN GOTO B\nx1 := x1 - 1; x0 := x0 + 1; GOTO A\nB: HALT", None),
    ("goto", "WHILE x1 != 0 DO x0 := x0 + 1; x1 := x1 - 1 END", "uses WHILE"),
    ("loop", "x0 := f(x1)\ndef f:\nx0 := x1 * 1\nenddef", "line 3 uses arithmetic"),
    ("loop\nforbid: calls", "x0 := f(x1)\ndef f:\nx0 := x1\nenddef", "line 1 calls 'f'"),
    ("loop\nmax-instructions: 2", "LOOP x1 DO\nx0 := x0 + 1\nEND", None),
    ("loop\nmax-instructions: 2", "x0 := f(x1)\ndef f:\nt := x1\nx0 := t\nenddef", "3 instructions"),
    ("loop\nmax-steps: 2x + 1", "LOOP x1 DO x0 := x0 + 1 END", None),
    ("loop\nmax-steps: 2x", "LOOP x1 DO x0 := x0 + 1 END", "for the inputs 0 it takes 1"),
    ("urm", "R1 = f(R1)\ndef f:\n# @machine while\nx0 := x1\nenddef", "line 1 calls 'f', which is a while program"),
    ("urm", "# @machine while\nx0 := x1", "it is a while program"),
    ("urm", "x0 := x1", "it is a while program"),
    ("urm", "R1 = 5\nT(1,1)", None),
    ("urm", "R1 = 5, R2 = 100\nT(1,1)", "line 1 gives a starting value"),
    ("urm", "R1 = f(R1)\ndef f:\nR2 = 100\nT(1,1)\nenddef", "line 3 gives a starting value"),
    ("urm\nallow: starting-values", "R2 = 100\nT(1,1)", None),
]


class Rules(School):
    def test_the_language_and_the_limits(self):
        for ending, text, breach in LANGUAGE:
            with self.subTest(text):
                answer = self.answer(IDENTITY + ending, {"a." + ending.split()[0]: text})
                self.assertEqual((answer["status"], answer["points"]), ("breaks-rules", 0) if breach else ("passed", 1))
                self.assertIn(breach or "", answer["message"] or "")

    def test_own_files_can_be_called_under_the_same_rules(self):
        for helpers, status in [
            ({"add.urm": ADD}, "passed"),
            ({"lib/ADD (1).urm.txt": ADD}, "passed"),
            ({"add.urm": ADD, "add.while": "x0 := x1 + x2"}, "passed"),
            ({"add.while": "x0 := x1 + x2"}, "breaks-rules"),
            ({"add.urm": "# @machine while\nx0 := x1 + x2"}, "breaks-rules"),
            ({"add.urm": "R1 = f(R1, R2)\ndef f:\n# @machine while\nx0 := x1 + x2\nenddef"}, "breaks-rules"),
            ({}, "unreadable"),
        ]:
            with self.subTest(helpers):
                self.assertEqual(self.answer(PRODUCT, {"mul.urm": MUL_BY_ADD} | helpers)["status"], status)
        answer = self.answer(IDENTITY + "loop", {"a.loop": "x0 := f(x1)", "f.while": "\nWHILE x2 DO END; x0 := x1"})
        self.assertIn("line 2 of f.while uses WHILE", answer["message"])

    def test_an_option_binds_a_callee_too(self):
        files = {"a.urm": "R1 = add(R1, R2)", "add.urm": "J(3,2,4)\nS(1)\nS(3)\nJ(1,1,0)"}
        self.assertEqual(self.answer("file: a.urm\nfunction: x + y\nfirst-line: 0", files)["status"], "passed")
        self.assertEqual(self.answer("file: a.urm\nfunction: x + y\nfirst-line: 1", files)["status"], "failed")

    def test_the_library_is_exempt_but_a_students_change_to_it_is_not(self):
        self.write("given/add.while", "x0 := x1 + x2\n")
        block = PRODUCT + "lib: given\nmax-instructions: 5\n"
        for rule, own, status in [
            ("", {}, "passed"),
            ("forbid: calls", {"add.urm": "S(1)"}, "passed"),
            ("", {"given/add.while": "x0 := x1 + x2\r\n"}, "passed"),
            ("", {"given/add.while": "x0 := x2 + x1"}, "breaks-rules"),
        ]:
            self.assertEqual(self.answer(block + rule, {"mul.urm": MUL_BY_ADD} | own)["status"], status)

    def test_no_marks_for_a_classmates_file_the_reference_or_a_link(self):
        self.write("given/model.urm", MUL)
        self.write("cases.csv", "7001,3,21003")
        self.write("s.md", "```exercise\nfile: mul.urm\nreference: given/model.urm\nlib: given\ncases: cases.csv\n```")
        self.hand_in({"a/mul.urm": MUL, "a/add.urm": ADD, "b/mul.urm": MUL_BY_ADD, "c/mul.urm": "R1 = model(R1, R2)",
                      "d/mul.urm": MUL_BY_ADD, "e/x": "", "f/x": ""})
        for link, target in {"d/add.urm": "../a/add.urm", "e/mul.urm": "../a/mul.urm", "f/mul.urm": "../../cases.csv",
                             "g": "a"}.items():
            (self.folder / "d" / link).symlink_to(target)
        self.assertEqual([row[2] for row in self.points("--feedback", "out")], [1, 0, 0, 0, 0, 0, 0])
        self.assertIn("link", self.read("out/f.txt"))
        self.assertNotIn("7001", self.read("out/f.txt"))

    def test_points_are_the_share_of_the_weight_rounded_down(self):
        self.write("c.csv", "x,y,result,points\n2,2,4,0.1\n0,0,0,0.2\n1,5,5,0.6")
        self.assertEqual(self.answer("file: mul.urm\ncases: c.csv\npoints: 2", {"mul.urm": ADD})["points"], 0.66)
        self.assertEqual(self.answer("file: mul.urm\ncases: c.csv\npoints: 3", {"mul.urm": ADD})["points"], 1)
        self.write("c.csv", "x,y,result,points\n2,2,4,1\n1,5,5,0")
        self.assertEqual(self.answer("file: mul.urm\ncases: c.csv", {"mul.urm": ADD})["points"], 0.99)

    def test_a_counterexample_is_one_more_failed_case(self):
        nearly = "x0 := x1; t := x1 - 700; u := x1 - 800; LOOP t DO x0 := 0 END; LOOP u DO x0 := x1 END"
        answer = self.answer(IDENTITY + "loop\npoints: 10", {"a.loop": nearly})
        cases = answer["cases"]
        self.assertEqual((answer["status"], answer["proof"], cases[-1]["inputs"]), ("failed", "refuted", ["701"]))
        self.assertEqual(answer["points"], 1000 * (len(cases) - 1) // len(cases) / 100)

    def test_what_cannot_be_proved_costs_nothing(self):
        factorial = "x0 := 1; LOOP x1 DO i := i + 1; x0 := x0 * i END"
        answer = self.answer("file: f.loop\nfunction: x!\nallow: arithmetic", {"f.loop": factorial})
        self.assertEqual((answer["status"], answer["points"]), ("passed", 1))

    def test_what_runs_out_is_undecided_until_it_gets_more_work(self):
        slow = "a := 1; LOOP x1 DO a := (a * a + 7) MOD 1000003 + 2 * i; i := i + 1 END; x0 := 5"
        block = "file: a.loop\nallow: arithmetic\nexample: 1 -> 5\nexample: 10^12 -> 5"
        self.write("s.md", f"```exercise\n{block}\n```")
        row = self.alone({"a.loop": slow})
        answer = row["exercises"][0]
        self.assertEqual((answer["status"], answer["points"], row["look"]), ("undecided", 0.5, True))
        steps = int(answer["cases"][1]["steps"])
        self.assertEqual(self.alone({"a.loop": slow}, "--jobs", 1), row)
        more = self.alone({"a.loop": slow}, "--effort", 2)["exercises"][0]["cases"][1]["steps"]
        self.assertGreater(int(more), 1.5 * steps)

    def test_the_starter_and_an_empty_file_earn_nothing(self):
        block = "file: pred.loop\nfunction: max(x - 1, 0)\n```\n```starter\nLOOP x1 DO\nEND"
        for text in ("", "# to do", "# Ada\nLOOP x1 DO END;\r\n"):
            answer = self.answer(block, {"pred.loop": text})
            self.assertEqual((answer["status"], answer["points"]), ("missing", 0))
        self.assertEqual(self.answer(block, {"pred.loop": "LOOP x1 DO END", "mine.loop": PRED})["points"], 1)

    def test_a_few_nested_calls_cannot_take_the_memory(self):
        blocks = "".join(f"def f{i}:\nR1 = f{i + 1}(R1)\nR1 = f{i + 1}(R1)\nenddef\n" for i in range(16))
        answer = self.answer(PRODUCT, {"mul.urm": f"R1 = f0(R1)\n{blocks}def f16:\nS(1)\nenddef"})
        self.assertIn("too large to mark", answer["message"])

    def test_a_hidden_case_is_only_counted_unless_it_is_revealed(self):
        block = "file: a.loop\nexample: 1 -> 1\nexample: 2 -> 2\nhidden: 7001 -> 7001\n"
        wrong = "x0 := x1; t := x1 - 7000; LOOP t DO x0 := 0 END"
        for rule in ("", "max-steps: 4"):
            self.answer(block + rule, {"a.loop": wrong}, "--feedback", "out")
            self.assertIn("hidden case", self.read("out/ada.txt"))
            self.assertNotIn("7001", self.read("out/ada.txt"))
            for form in ("table", "csv", "gradescope"):
                done = self.rmkit("mark", "s.md", f"alone{self.count}", "--student", "ada", "--format", form)
                self.assertNotIn("7001", done.out + done.err)
            self.answer(block + rule, {"a.loop": wrong}, "--feedback", "out", "--reveal")
            self.assertIn("inputs 7001", self.read("out/ada.txt"))

    def test_a_hidden_failure_gets_no_hint_to_steer_round_it(self):
        wrong = "x0 := x1 * x2; IF x1 = 7001 THEN x0 := 0 END"
        answer = self.answer("file: a.loop\nfunction: x * y\nallow: if, arithmetic\nhidden: 7001 1 -> 7001",
                             {"a.loop": wrong})
        self.assertEqual((answer["status"], answer["hint"]), ("failed", None))

    def test_points_that_a_constant_would_earn_are_pointed_out(self):
        self.answer("file: a.loop\nfunction: 1 if x = y else 0", {"a.loop": "x0 := 0"})
        self.assertIn("a: always giving 0 passes 62 of the 70 cases", self.rmkit("mark", "s.md", "alone1").err)

    def test_a_machine_with_a_tape(self):
        block = "file: t.tm\nexample: abb -> tape=baa\nexample: a -> tape=b\nmax-instructions: 3"
        swap = "q a q b R\nq b q a R\nq _ halt _ N"
        self.assertEqual(self.answer(block, {"t.tm": swap})["status"], "passed")
        self.assertEqual(self.answer(block, {"t.tm": swap.replace("q a R", "q b R")})["points"], 0.5)
