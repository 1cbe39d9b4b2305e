"""Writes a first corpus to the folder that is named: each short text in the tests, for its reader."""

import ast
import sys
from pathlib import Path

TESTS = Path(__file__).resolve().parent.parent / "cli"
# The first byte of an input, by the extensions of the files that go to it.
READERS = {"0": "urm", "1": "remuir", "2": "homu sic", "3": "tiny hex", "4": "rm rgo", "5": "tm jff yaml",
           "6": "loop while goto", "7": "frac"}
READERS |= {">": "txt", "?": "csv"}
BY_EXTENSION = {extension: byte for byte, names in READERS.items() for extension in names.split()}


def seeds():
    """A text that follows a file's name goes to that file's reader, and any other is tried by content."""
    for path in sorted(TESTS.glob("test_*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            items = getattr(node, "elts", getattr(node, "args", []))
            texts = [item.value for item in items if isinstance(item, ast.Constant)] if isinstance(items, list) else []
            reader = None
            for text in (text for text in texts if isinstance(text, str)):
                if reader and "." not in text[-5:]:
                    yield reader + text
                elif "\n" in text:
                    yield from (byte + text for byte in ">04")
                reader = BY_EXTENSION.get(text.rpartition(".")[2])


# The tests' own blocks are mostly built by code, or too long. Here they are nested, and for other machines.
CALLS = [
    "0R1=f(R1)\ndef f:\nR1=g(R1)\nJ(1,2,1)\ndef g:\nS(1)\nenddef\nenddef",
    ">#@machine while\nx0:=f(x1,2)\ndef f:\n#@machine tiny\n;@cells 8\nADD [0] 9 [1]=g([0]) JMP [1]\nenddef"
    "\ndef g:\nenddef",
    ">;@machine tiny\n[0]=f([0])\ndef f:\n#@machine fractran\n#@in r2\n#@out r3\n#@start 10\n3/2\nenddef",
]

TAPES = ["5" + (TESTS.parent.parent / "examples" / name).read_text() for name in ("ends_in_ab.jff", "palindrome.tm")]
TAPES.append("5source code: |\n  blank: ' '\n  start state: a\n  table:\n"
             "    a:\n      [0, 1]: &x {write: 1, R: a}\n      2: *x")

for number, seed in enumerate([*seeds(), *CALLS, *TAPES]):
    Path(sys.argv[1], f"seed-{number}").write_text(seed, encoding="utf-8", errors="replace")
