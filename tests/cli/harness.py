"""Runs the rmkit that $RMKIT names, in a folder of the test's own."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent.parent
EXAMPLES = ROOT / "examples"
RMKIT = str(Path(os.environ.get("RMKIT", ROOT / "build" / "rmkit")).resolve())
IS_SANITIZED = b"__asan_init" in Path(RMKIT).read_bytes()
MACHINES = {"urm": "urm", "remuir": "remuir", "homu": "homu", "tiny": "tiny", "minsky": "rm"}
TARGETS = ["urm", "remuir", "sic", "tiny", "minsky", "while", "fractran", "goto", "cutland"]
CASES = int(os.environ.get("RMKIT_CASES", 30 if IS_SANITIZED else 100))  # of each kind of random program
PATIENCE = 120

# The original URM's sample. It tests after it counts, so it never halts if r1 is 0.
SAMPLE_ADDER = "m 0 2\nz 3\ns 2\ns 3\nj 3 1 6\nj 0 0 2\nx\n"

if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)


def example(name, machine):
    path = EXAMPLES / f"{name}.{MACHINES[machine]}"
    return path if path.exists() else path.with_suffix(".sic")


class Case(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def rmkit(self, *words, code=0, stdin="", **options):
        """Returns the finished process, with `out` and `err` as text."""
        options.setdefault("stdout", subprocess.PIPE)
        if isinstance(stdin, str):
            options["input"] = stdin.encode()
        else:
            options["stdin"] = stdin
        done = subprocess.run(
            [RMKIT, *map(str, words)], cwd=self.folder, stderr=subprocess.PIPE, timeout=PATIENCE, **options
        )
        done.out, done.err = (done.stdout or b"").decode(errors="replace"), done.stderr.decode()
        self.assertNotRegex(done.err, "Sanitizer|runtime error")
        if code is not None:
            self.assertEqual(done.returncode, code, f"rmkit {words}\n{done.out[:2000]}{done.err}")
        return done

    def report(self, *words, code=0):
        return json.loads(self.rmkit("run", "--json", *words, code=code).out)

    def result(self, *words):
        return int(self.rmkit("run", "--result", *words).out)

    def refuses(self, *words, saying, **options):
        done = self.rmkit(*words, code=2, **options)
        self.assertIn(saying, done.err)
        return done

    def check_translations(self, name, inputs, result, targets):
        """With `result` None, no translation may halt."""
        for target in targets:
            self.rmkit("translate", name, "--to", target, "-o", "translation.txt")
            limit = ["--max-steps", 20_000] if result is None else []
            report = self.report("translation.txt", *inputs, *limit, code=None)
            self.assertEqual(report["result"], None if result is None else str(result), f"{target}\n{self.read(name)}")
