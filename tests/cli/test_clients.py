"""The command line, the library and the page give one answer to one request.

The other two are asked through the small commands in tests/clients. $RMKIT_PAGE names another command for the page.
"""

import itertools
import json
import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import test_turing_files
from harness import EXAMPLES, PATIENCE, RMKIT, Case

LIBRARY = Path(RMKIT).parent / "tests" / "client_library"
PAGE = shlex.split(os.environ.get("RMKIT_PAGE", "")) or [Path(RMKIT).parent / "tests" / "client_page"]
FAR = 10**2000
ENDLESS = {"primegame.frac": 1000}  # the steps to make
TOO_LONG = {"champion.frac"}  # for mini-gmp to print


def scope_of(text):
    return re.findall(r"^That is the result.*", text, re.MULTILINE)


class Clients(Case):
    def setUp(self):
        super().setUp()
        self.engine = subprocess.Popen(PAGE, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.addCleanup(lambda: self.assertEqual((self.engine.communicate()[0], self.engine.returncode), (b"", 0)))

    def names(self):
        return sorted(path.name for path in self.folder.iterdir())

    def page(self, verb, name, files=None, **fields):
        pairs = [("verb", verb), ("name", name), ("text", self.read(name)), *fields.items()]
        for file in self.names() if files is None else files:
            pairs += [("file", file), ("content", self.read(file))]
        query = "".join(f"{key}\0{value}\0" for key, value in pairs).encode()
        self.engine.stdin.write(b"%d\n%s" % (len(query), query))
        self.engine.stdin.flush()
        return json.loads(self.engine.stdout.readline())

    def library(self, verb, name, *words, files=None, tape=None):
        """None if it refuses."""
        done = subprocess.run(
            [LIBRARY, verb, name, *map(str, words), "--", *(self.names() if files is None else files)],
            cwd=self.folder, env={**os.environ, **({"TAPE": tape} if tape else {})}, capture_output=True,
            encoding="utf-8", timeout=PATIENCE,
        )
        self.assertIn(done.returncode, (0, 2), done.stderr)
        return None if done.returncode else done.stdout

    def command(self, *words):
        done = self.rmkit(*words, code=None)
        return None if done.returncode == 2 else done.out

    def library_runs(self, name, inputs, limit, files):
        """Once with the inputs as words, and where they are plain digits, once with them one by one."""
        if name.endswith((".tm", ".jff")):
            return [self.library("run", name, limit, files=files, tape=" ".join(inputs))]
        verbs = ["run", "give"] if inputs and all(word.isdigit() for word in inputs) else ["run"]
        return [self.library(verb, name, limit, *inputs, files=files) for verb in verbs]

    def check_run(self, name, inputs, files=None):
        """Returns the result that all three give."""
        limit = ENDLESS.get(name, FAR)
        report = self.report(name, *inputs, "--max-steps", limit, code=None)
        has_count = report["status"] != "never-halts"  # a proof may turn up at any step
        for answer in self.library_runs(name, inputs, limit, files):
            status, steps, result = answer.split()
            self.assertEqual(status, report["status"])
            self.assertEqual((steps if has_count else None, result if status == "halted" else None),
                             (report["steps"] if has_count else None, report["result"]))
        if name in ENDLESS:
            self.assertEqual(self.page("step", name, place=limit, inputs=" ".join(inputs))["place"], report["steps"])
            return None
        moment = self.page("run", name, files, inputs=" ".join(inputs))
        self.assertEqual((moment["status"], moment["output"]), (report["status"], report["output"]))
        if len(report["result"] or "") < 1000:  # the page shortens long numbers
            self.assertEqual(moment.get("result"), report["result"])
        if has_count and len(report["steps"]) < 1000:
            self.assertEqual(moment["place"], report.get("transitions", report["steps"]))
        return report["result"]

    def check_translation(self, name, target):
        text = self.command("translate", name, "--to", target, "--drop-output")
        self.assertEqual(self.library("translate", name, target), text)
        self.assertEqual(self.page("translate", name, target=target).get("text"), text)

    def check_explanation(self, name):
        """Returns whether it is complete. How much is known of any other depends on the time."""
        text = self.command("explain", name)
        in_page = self.page("explain", name).get("text")
        self.assertEqual(in_page is None, text is None)
        if text is None:
            self.assertIsNone(self.library("explain", name))
            return False
        self.assertEqual(scope_of(in_page), scope_of(text))
        if "Not all is known" in text + in_page:
            return False
        as_json = self.command("explain", name, "--json", "--timeout", 60)
        self.assertEqual(self.library("explain", name), "proved\n" + as_json + text)
        self.assertEqual(in_page, re.sub(r"--arity (\d)", r"giving \1 inputs", text.replace(name, "The program")))
        return True

    def check_tests(self, name):
        marks = json.loads(self.rmkit("test", name, "--format", "json", code=None).out)["submissions"][0]
        self.assertEqual([(case["inputs"], case["verdict"]) for case in self.page("tests", name)["cases"]],
                         [(case["inputs"], case["verdict"]) for case in marks["cases"]])
        return [case["inputs"] for case in marks["cases"]]

    def test_the_page_reads_xml_and_yaml_alike(self):
        """In WebAssembly it has other parsers."""
        for name, text, word, tape, _ in test_turing_files.GOOD:
            moment = self.page("run", self.write(name, text), [], inputs=word or "")
            self.assertEqual(moment.get("output", moment.get("problem")), tape + "\n", text)
        for text, transitions in map(test_turing_files.random_yaml, range(300)):
            answer = self.page("translate", self.write("a.yaml", text), [], target="turing")
            self.assertEqual(test_turing_files.transitions_in(answer.get("text", "none")), transitions, text)
        for name, text, message in test_turing_files.BAD:
            found = self.page("check", self.write(name, text), [])["diagnostics"]
            self.assertIn(message, " ".join("{line}:{column}: {severity}: {message}".format(**each) for each in found))

    def test_every_example(self):
        for path in EXAMPLES.glob("*.*"):
            shutil.copy(path, self.folder)
        explained = runs = 0
        for name in self.names():
            with self.subTest(name):
                cases = self.check_tests(name)
                for inputs in [] if name in TOO_LONG else [[], *cases[:2]]:
                    self.check_run(name, inputs)
                    runs += 1
                for target in ("minsky", "goto"):
                    self.check_translation(name, target)
                explained += self.check_explanation(name)
        self.assertGreater(runs, 2 * len(self.names()))
        self.assertGreater(explained, 25)

    def test_inputs_mean_the_same(self):
        adder = "top: decjz r1 HALT\ninc r0\ndecjz r-1 top\n"
        for name, text, inputs, result in [
            ("line.remuir", "registers 3 5\n" + adder, ["2"], 2),
            ("line.remuir", "registers 3 5\n" + adder, ["2", "4"], 6),
            ("line.remuir", "registers 3 5\n" + adder, ["r1=1"], 4),
            ("line.remuir", "registers 3 5\n" + adder, [], 8),
            ("number.frac", "3/2", ["72"], 3**5),
            ("number.frac", "3/2", [], 3),
            ("start.frac", "# @in r2\n# @out r3\n# @start 4\n3/2", ["5"], 7),
            ("default.while", "# @default 6 7\nx0 := x1 * x2", [], 42),
            ("default.while", "# @default 6 7\nx0 := x1 * x2", ["6"], 0),
        ]:
            with self.subTest(name, inputs=inputs):
                self.assertEqual(self.check_run(self.write(name, text), inputs), str(result))

    def test_a_call_means_the_same_file_in_any_order(self):
        self.write("a.loop", "x0 := f(x1)")
        callees = {"f.loop": "x0 := 1", "f.urm": "z 0\ns 0\ns 0", "f.rm": "R0+ -> L1\nR0+ -> L2\nR0+ -> L3\nHALT",
                   "f.WHILE": "x0 := 4", "f.txt": "x0 := 5"}
        for name, text in callees.items():
            self.write(name, text)
        for result, chosen in enumerate(list(callees), 1):
            for files in itertools.islice(itertools.permutations(self.names()), 0, None, 97):
                self.assertEqual(self.check_run("a.loop", ["0"], files), str(result))
            self.assertEqual(self.check_run("a.loop", ["0"], self.names()[::-1]), str(result))
            (self.folder / chosen).unlink()

    def test_a_program_that_calls_its_own_name_is_recursive(self):
        self.write("f.rm", "HALT")
        self.write("f.loop", "x0 := f(x1)")
        self.refuses("run", "f.loop", saying="recursive")
        self.assertIsNone(self.library("run", "f.loop", 10))
        self.assertIn("recursive", self.page("run", "f.loop")["problem"])

    def test_the_page_has_the_commands_warnings(self):
        self.write("a.while", "x0 := x1")
        warning = "an input goes to x2, which the program never names"
        self.assertIn(warning, self.rmkit("run", "a.while", 1, 2).err)
        self.assertEqual([item["message"] for item in self.page("check", "a.while", inputs="1 2")["diagnostics"]],
                         [warning])

    def test_the_page_refuses_a_field_that_it_does_not_know(self):
        answer = self.page("run", self.write("a.urm", "s 0"), first="1")
        self.assertEqual(answer["problem"], "there is no field 'first'")

    def test_explanations_of_programs_that_state_nothing(self):
        for name, text in [("minus.urm", "J(1,2,5)\nS(2)\nS(3)\nJ(1,1,1)\nT(3,1)"), ("add.while", "x0 := x1 + x2")]:
            self.assertTrue(self.check_explanation(self.write(name, text)))

    def test_the_library_proves_as_the_command_does(self):
        self.write("id.while", "x0 := x1")
        self.write("add.while", "x0 := x1 + x2")
        self.write("minus.urm", "J(1,2,5)\nS(2)\nS(3)\nJ(1,1,1)\nT(3,1)")
        self.write("wraps.tiny", "; @cells 8\nADD [0] 1")
        for first, second in itertools.product(self.names(), repeat=2):
            words = ["compare", first, second, "--prove", "--timeout", 120]
            as_json = self.command(*words, "--format", "json")
            verdict = json.loads(as_json)["proof"]
            self.assertEqual(self.library("equal", first, second), f"{verdict}\n{as_json}{self.command(*words)}")
            self.assertEqual(verdict == "refuted", self.rmkit(*words, code=None).returncode == 1)
        for name, formula in itertools.product(self.names(), ["x", "x + y"]):
            words = ["test", name, "--function", formula, "--prove", "--timeout", 120]
            verdict, as_json = self.library("function", name, formula).splitlines()[:2]
            own = json.loads(as_json)["submissions"][0]
            self.assertEqual(verdict, own["proof"])
            marks = json.loads(self.command(*words, "--format", "json"))["submissions"][0]
            for key in ("proof", "signature", "counterexample", "caveats", "score"):
                self.assertEqual(own.get(key), marks.get(key), key)
