"""Program files that carry their own expectations.

In tests/programs, a comment that starts with "$" gives a command, in which FILE is the file itself.
Those after it give a line of its output (">"), something that its messages say ("!"), or its exit
code ("?", otherwise 0). Without a "!" it must say nothing.
"""

import re
import shlex

from harness import EXAMPLES, ROOT, Case

EXPECTATION = re.compile(r"^(?:#|;|//) ([$>!?]) ?(.*)$", re.MULTILINE)


def checks_in(path):
    checks = []
    for kind, text in EXPECTATION.findall(path.read_text(encoding="utf-8")):
        if kind == "$":
            checks.append({"$": text, ">": [], "!": [], "?": []})
        else:
            checks[-1][kind].append(text)
    return checks


class Programs(Case):
    def test_programs_do_what_they_say(self):
        for path in sorted((ROOT / "tests" / "programs").iterdir()):
            checks = checks_in(path)
            self.assertTrue(checks, path)
            for check in checks:
                with self.subTest(path.name, command=check["$"]):
                    words = [path if word == "FILE" else word for word in shlex.split(check["$"])]
                    done = self.rmkit(*words, code=int(check["?"][0]) if check["?"] else 0)
                    self.assertEqual(done.out.splitlines(), check[">"])
                    self.assertEqual(bool(done.err), bool(check["!"]), done.err)
                    for message in check["!"]:
                        self.assertIn(message, done.err)

    def test_examples_meet_their_expectations_without_warnings(self):
        self.rmkit("test", EXAMPLES, "--timeout", 60)
        self.assertEqual(self.rmkit("check", *EXAMPLES.glob("*.*")).err, "")

    def test_the_universal_homu_is_its_source_assembled(self):
        assembled = self.rmkit("asm", EXAMPLES / "universal.sic", "--comments").out
        self.assertEqual(assembled, (EXAMPLES / "universal.homu").read_text())
