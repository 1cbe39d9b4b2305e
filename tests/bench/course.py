"""A class that hands in the URM sheet of the examples on Moodle, with a slip in a third of the answers."""

import random
import re
import zipfile
from pathlib import Path
from typing import Callable, Optional

FOLDER = Path(__file__).resolve().parent.parent.parent / "examples" / "sheets" / "urm"
SHEET = FOLDER / "sheet.md"
MOST_STEPS = 2000  # far more than any solution takes on the inputs below
INSTRUCTION = re.compile(r"^\d+\. (.*)$", re.MULTILINE)

# None stands for never halting. Those with one input ignore the second.
TASKS: dict[str, Callable[[int, int], Optional[int]]] = {
    "add": lambda x, y: x + y,
    "pred": lambda x, _: max(x - 1, 0),
    "larger": lambda x, y: max(x, y),
    "mul": lambda x, y: x * y,
    "half": lambda x, _: None if x % 2 else x // 2,
}


def run(lines: list[str], inputs: tuple[int, ...]) -> Optional[int]:
    """The one call in the solutions is taken to add."""
    registers = [0, *inputs] + 9 * [0]
    at = 1
    for _ in range(MOST_STEPS):
        if not 1 <= at <= len(lines):
            return registers[1]
        line = lines[at - 1]
        a, b, c, *_ = [*map(int, re.findall(r"\d+", line)), 0, 0]
        at = c if line[0] == "J" and registers[a] == registers[b] else at + 1
        if line[0] == "S":
            registers[a] += 1
        elif line[0] == "T":
            registers[b] = registers[a]
        elif line[0] == "R":
            registers[a] = registers[b] + registers[c]
    return None


def is_wrong(name: str, lines: list[str]) -> bool:
    seconds = [0] if name in ("pred", "half") else range(5)
    return any(run(lines, (x, y)) != TASKS[name](x, y) for x in range(5) for y in seconds)


def slips(name: str, lines: list[str]) -> list[list[str]]:
    """Every copy with one number changed that Python finds to be wrong."""
    copies = [
        lines[:index] + [line[:match.start()] + str(other) + line[match.end():]] + lines[index + 1:]
        for index, line in enumerate(lines) for match in re.finditer(r"\d+", line) for other in range(1, 7)
    ]
    return [copy for copy in copies if is_wrong(name, copy)]


def write_download(path: Path, size: int) -> list[list[bool]]:
    """Returns which answers of each student are right. A wrong adder is not the one that mul calls."""
    chance = random.Random(size)
    solutions = {name: INSTRUCTION.findall((FOLDER / "solutions" / f"{name}.urm").read_text()) for name in TASKS}
    wrong = {name: slips(name, lines) for name, lines in solutions.items()}
    rights = [[(student + index) % 3 > 0 for index in range(len(TASKS))] for student in range(size)]
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as download:
        for student, right in enumerate(rights):
            answers = {name: solutions[name] if ok else chance.choice(wrong[name]) for name, ok in zip(TASKS, right)}
            for name, lines in (answers | {"plus": solutions["add"]}).items():
                text = f"# Student {student}\n" + "\n".join(lines).replace("add(", "plus(")
                download.writestr(f"Student {student}_{student}_assignsubmission_file/{name}.urm", text)
    return rights
