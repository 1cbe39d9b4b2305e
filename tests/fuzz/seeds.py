"""Writes a first corpus to the folder that is named: each short text in the tests, for its reader."""

import ast
import sys
from pathlib import Path

TESTS = Path(__file__).resolve().parent.parent / "cli"
# The first byte of an input, by the extensions of the files that go to it.
READERS = {"0": "urm", "1": "remuir", "2": "homu sic", "3": "tiny hex", "4": "rm rgo", "5": "tm",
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


for number, seed in enumerate(seeds()):
    Path(sys.argv[1], f"seed-{number}").write_text(seed, encoding="utf-8", errors="replace")
