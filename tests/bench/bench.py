"""Measures whole processes against their targets, and first checks that each does what its row says."""

import csv
import decimal
import itertools
import json
import math
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, Callable, Iterator, Sequence

import classroom as programs
import course
import expected
import machines

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parent.parent / "examples"
BUILD = Path(sys.argv[1]).resolve()
MACHINES = {"urm": "urm", "remuir": "remuir", "homu": "sic", "tiny": "tiny", "minsky": "rm"}
STEPS = 200_000_000
PLAIN_STEPS = 20_000  # for which Python runs a classroom program

Words = Sequence[object]


@dataclass
class Figure:
    work: str
    values: list[float]  # one, or one for each machine
    unit: str
    target: float
    is_floor: bool = False

    def is_met(self) -> bool:
        return min(self.values) >= self.target if self.is_floor else max(self.values) <= self.target

    def __str__(self) -> str:
        shown = " / ".join(f"{value:.3g}" if value < 100 else f"{value:.0f}" for value in self.values)
        bound = "at least" if self.is_floor else "at most"
        verdict = "" if self.is_met() else " (not met)"
        return f"| {self.work} | {shown} {self.unit} | {bound} {self.target:g} {self.unit}{verdict} |"


def rmkit(*words: object) -> list[str]:
    return [str(BUILD / "rmkit"), *map(str, words)]


def output_of(command: Words) -> str:
    return subprocess.run(list(map(str, command)), capture_output=True, text=True).stdout


def require(holds: bool, claim: str) -> None:
    if not holds:
        sys.exit(f"it is not true that {claim}")


def check_report(text: str, subject: object, **fields: object) -> dict[str, Any]:
    report: dict[str, Any] = json.loads(text)
    for name, value in fields.items():
        require(str(report[name]) == str(value), f"{subject} ends with {name} {value}; it has {report[name]}")
    return report


def check_run(command: Words, **fields: object) -> dict[str, Any]:
    """Makes the run with a report in JSON, which must have these fields."""
    words = [word for word in command if word != "--result"]
    return check_report(output_of([*words, "--json"]), command[2], **fields)


def marks_of(command: Words) -> list[dict[str, str]]:
    """In the order of the submissions, whose names are their numbers."""
    rows = csv.DictReader(output_of([*command, "--format", "csv"]).splitlines())
    return sorted(rows, key=lambda row: int(Path(row["file"]).stem))


def seconds_once(command: Words) -> float:
    start = time.perf_counter()
    subprocess.run(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    return time.perf_counter() - start


def milliseconds(command: Words, runs: int = 9) -> float:
    return 1000 * statistics.median(seconds_once(command) for _ in range(runs))


def ratio(first: Words, second: Words, runs: int = 5) -> float:
    """The two take turns, and each is judged by its best, so that a busy moment favours neither."""
    pairs = [(seconds_once(first), seconds_once(second)) for _ in range(runs)]
    return min(a for a, _ in pairs) / min(b for _, b in pairs)


def watch_memory(command: Words) -> float:
    """The peak in MB, with the output left in report.json. It is read while the command runs, since the figure at its
    exit includes this script's own, from the fork."""
    with open("report.json", "w") as report:
        child = subprocess.Popen(list(map(str, command)), stdout=report, stderr=subprocess.DEVNULL)
    peak = 0
    while child.poll() is None:
        for line in Path(f"/proc/{child.pid}/status").read_text().splitlines():
            peak = int(line.split()[1]) if line.startswith("VmHWM") else peak
        time.sleep(0.001)
    return peak / 1000


def peak_megabytes(command: Words, steps: int) -> float:
    peak = watch_memory([*command, "--json"])
    check_report(Path("report.json").read_text(), command[2], status="limit", steps=steps)
    return peak


def timed_result(path: Path, inputs: Words, result: int, runs: int = 9) -> float:
    command = rmkit("run", path, *inputs, "--result", "--timeout", 20)
    require(output_of(command) == f"{result}\n", f"{path} gives the right result")
    return milliseconds(command, runs)


def example(name: str, machine: str) -> Path:
    path = EXAMPLES / f"{name}.{MACHINES[machine]}"
    return path if path.exists() else path.with_suffix(".homu")


def translated(source: Path, machine: str) -> Path:
    path = Path(f"{source.name}.{MACHINES[machine]}")
    output_of(rmkit("translate", source, "--to", machine, "--drop-output", "-o", path))
    return path


def loops() -> Iterator[Figure]:
    n = 10**50
    works: list[tuple[str, str, Words, int, int]] = [
        ("10^50 x 10^50", "mul", [n, n], n * n, 10),
        ("10^50 / (10^20 + 1)", "div", [n, 10**20 + 1], n // (10**20 + 1), 10),
        ("triangular sum to 10^50", "triangular", [n], math.comb(n + 1, 2), 10),
        ("tetrahedral sum to 10^50", "tetrahedral", [n], math.comb(n + 2, 3), 10),
        ("97!, whose last turns need a new rule", "factorial", [97], math.factorial(97), 20),
        ("1000!", "factorial", [1000], math.factorial(1000), 100),
        ("Fibonacci 10,000", "fibonacci", [10_000], expected.fibonacci(10_000), 100),
        ("2^20,000", "power_of_two", [20_000], 2**20_000, 100),
        ("Collatz from 2^1000 - 1", "collatz", ["2^1000-1"], expected.collatz(2**1000 - 1), 100),
    ]
    for work, name, inputs, result, target in works:
        times = [timed_result(example(name, machine), inputs, result) for machine in MACHINES]
        yield Figure(work, times, "ms", target)
    fives = expected.fractran("1/12 9/10 14/3 11/2 5/7 3/11", 2)[5]
    source = EXAMPLES / "fractran.remuir"
    paths = [source if machine == "remuir" else translated(source, machine) for machine in MACHINES]
    yield Figure("Fractran from 2", [timed_result(path, [1], fives) for path in paths], "ms", 50)
    yield Figure("the same as fractions", [timed_result(EXAMPLES / "champion.frac", [], fives)], "ms", 20)
    yield Figure("10^50 x 10^50 as a LOOP program", [timed_result(EXAMPLES / "mul.loop", [n, n], n * n)], "ms", 10)
    slowest = [
        max(
            timed_result(translated(example("mul", source), target), [10**20, 10**20], 10**40)
            for source in MACHINES
        )
        for target in MACHINES
    ]
    yield Figure("10^20 x 10^20, slowest translation to each", slowest, "ms", 10)


def universal() -> Iterator[Figure]:
    number = output_of(rmkit("godel", "encode", EXAMPLES / "add.rm")).strip()
    for name in ("universal.rm", "universal.homu"):
        yield Figure(f"7 + 5 through `{name}`", [timed_result(EXAMPLES / name, [number, 8320], 12)], "ms", 300)


def turing_file(name: str, text: str) -> Path:
    Path(f"{name}.tm").write_text(text)
    return Path(f"{name}.tm")


def against_table_loop(path: Path, word: str, limit: int) -> float:
    """How many times as long as the plain loop rmkit takes, once both have ended alike."""
    plain = [BUILD / "tests" / "bench_table_loop", path, limit, word]
    transitions, result = output_of(plain).split()
    command = rmkit("run", path, word, "--max-transitions", limit)
    report = check_run(command, transitions=transitions)
    blank = "_" if "_ " in path.read_text() else "0"
    require(sum(cell != blank for cell in report["tape"].split()) == int(result), f"{path} leaves {result} symbols")
    return ratio(command, plain, 7)


def decided_tables(count: int) -> float:
    """In percent. Each verdict is held against the first transitions in Python."""
    rng = random.Random(1)
    decided = 0
    for _ in range(count):
        table = machines.random_table(rng)
        report = json.loads(output_of(rmkit("run", turing_file("random", table), "--timeout", 0.3, "--json")))
        end = expected.turing(table, PLAIN_STEPS)
        if end:
            require((report["transitions"], report["result"]) == tuple(map(str, end)), f"{table} ends with {end}")
        require(bool(end) == (report["status"] == "halted"), f"{table} halts just if it does in Python")
        decided += report["status"] != "limit"
    return 100 * decided / count


def tapes() -> Iterator[Figure]:
    yield Figure("doubling 100 ones", [timed_result(EXAMPLES / "double.tm", ["1"] * 100, 200)], "ms", 50)
    command = rmkit("run", turing_file("five", machines.FIVE_STATES), "--json")
    transitions, ones = expected.turing(machines.FIVE_STATES, 10**8) or (0, 0)
    check_run(command, status="halted", transitions=transitions, result=ones)
    yield Figure("the five-state busy beaver", [milliseconds(command)], "ms", 30)
    command = rmkit("run", turing_file("six", machines.SIX_STATES), "--json")
    require(int(check_run(command)["transitions"]) // 10**2878 == 25, "it makes 2.5 x 10^2879 transitions")
    yield Figure("a six-state machine that makes 10^2879 transitions", [milliseconds(command)], "ms", 1000)
    n = 10**5
    command = rmkit("run", turing_file("abc", machines.ABC), f"a^{n} b^{n} c^{n}")
    check_run(command, transitions=n * (4 * n + 1) + 2 * n + 1, accepted=True)
    yield Figure("accepting a^n b^n c^n at n = 10^5", [milliseconds(command)], "ms", 50)
    yield Figure("the same with `--json`, which lists each cell", [milliseconds([*command, "--json"])], "ms", 50)
    rng = random.Random(1)
    half = machines.bits(rng, 5000, "ab")
    path = turing_file("palindromes", machines.PALINDROMES)
    check_run(rmkit("run", path, half + half[::-1]), transitions=10_001 * 10_002 // 2, accepted=True)
    speed = 1 / against_table_loop(path, half + half[::-1], STEPS)
    yield Figure("a random palindrome of 10^4 symbols, against a plain table loop", [speed], "x", 2, is_floor=True)
    for name, text in machines.STUBBORN.items():
        word = "" if name == "irregular" else "1" + machines.bits(rng, 999)
        share = against_table_loop(turing_file(name, text), word, STEPS)
        yield Figure(f"the time of the Turing machine `{name}`, against that loop's", [share], "x", 1.2)
    yield Figure("undecided in 0.3 s, of 4,000 random Turing machines", [100 - decided_tables(4000)], "%", 0.5)


def write_classroom(program: Callable[[programs.Code], int], code: programs.Code) -> Path:
    path = Path(f"{program.__name__}.{code.machine}")
    path.write_text(programs.text_of(programs.build(program, code).lines))
    return path


def closed_forms() -> Iterator[Figure]:
    """With RMKIT_BASELINE, also against that build, which is given 25 seconds at most."""
    urm, counter = programs.Urm, programs.Code
    is_prime = int(expected.largest_divisor(1_000_003) == 1)
    remainders = expected.sum_mod(10**30, 400)
    works: list[tuple[str, Path, Words, int, int]] = [
        ("2^(10^6) on the URM", write_classroom(programs.power, urm()), [2, 10**6], 2 ** 10**6, 100),
        ("a sum through 2^x 3^y", write_classroom(programs.two_counters, counter()), [10**5] * 2, 200_000, 50),
        ("trial division of 1,000,003", write_classroom(programs.is_prime, counter()), [1_000_003], is_prime, 10),
        ("the 1000th prime", write_classroom(programs.nth_prime, urm()), [1000], expected.nth_prime(1000), 5),
        ("the sum of i mod 400 to 10^30", write_classroom(programs.sum_mod, urm()), [10**30, 400], remainders, 25),
        ("the 10th root of 10^100", write_classroom(programs.root, urm()), [10**100, 10], 10**10, 25),
    ]
    for work, path, inputs, result, factor in works:
        taken = timed_result(path, inputs, result)
        yield Figure(work, [taken], "ms", 1000)
        if "RMKIT_BASELINE" in os.environ:
            before = seconds_once([os.environ["RMKIT_BASELINE"], "run", path, *inputs, "--timeout", 25])
            yield Figure("the baseline against that", [1000 * before / taken], "x", factor, is_floor=True)
    # PRIMEGAME is soon proved endless, and after a proof a run does not go on to a limit that is much further off.
    prime = 1999
    steps = expected.primegame_steps(prime)
    game = rmkit("run", EXAMPLES / "primegame.frac", "--max-steps", steps)
    registers = check_run(game, status="never-halts", steps=steps)["registers"]
    factors = {name: value for name, value in registers.items() if value != "0"}
    require(factors == {"r2": str(prime)}, f"PRIMEGAME reaches 2^{prime}")
    yield Figure(f"PRIMEGAME up to 2^{prime}, in {steps:,} steps", [milliseconds(game, 3)], "ms", 1000)


def check_slip(text: str, inputs: list[int], report: dict[str, Any]) -> None:
    """Python makes only the first steps, so of a longer run it can tell only that it is longer."""
    result = expected.classroom_result(text, inputs, PLAIN_STEPS)
    if result is not None:
        agrees = report["status"] == "halted" and report["result"] == str(result)
    elif report["status"] == "halted":
        agrees = int(report["steps"]) > PLAIN_STEPS
    else:
        agrees = report["status"] in ("never-halts", "limit")
    require(agrees, f"rmkit and Python agree on {inputs} for\n{text}")


def slips() -> Iterator[Figure]:
    verdicts = []
    for program, inputs, result in programs.PROGRAMS:
        for kind in (programs.Code, programs.Urm):
            path = write_classroom(program, kind())
            check_run(rmkit("run", path, *inputs), status="halted", result=result)
            texts = list(programs.slips(programs.build(program, kind())))
            for text in random.Random(2).sample(texts, min(len(texts), 600)):
                path.write_text(text)
                report = check_run(rmkit("run", path, *inputs, "--timeout", 0.3))
                check_slip(text, inputs, report)
                verdicts.append(report["status"])
    share = 100 * verdicts.count("limit") / len(verdicts)
    yield Figure(f"undecided in 0.3 s, of {len(verdicts):,} one-edit slips", [share], "%", 0.3)


def check_explanation(path: Path, function: Callable[..., object]) -> None:
    """On a grid of inputs, just one case must apply and give the function's value. None stands for never halting."""
    def value(formula: str, point: dict[str, Fraction]) -> object:
        return eval(formula.replace("^", "**").replace(" = ", " == "), {"floor": math.floor}, point)

    report = json.loads(output_of(rmkit("explain", path, "--json")))
    require(report["complete"], f"{path} is explained for all inputs")
    for inputs in itertools.product(range(12), repeat=len(report["inputs"])):
        point = dict(zip(report["inputs"], map(Fraction, inputs)))
        cases = [case for case in report["cases"] if all(value(condition, point) for condition in case["when"])]
        results = [None if case["status"] == "never-halts" else value(case["result"], point) for case in cases]
        require(results == [function(*inputs)], f"the explanation of {path} holds for {inputs}")


def pairs_rightly(text: str) -> bool:
    grid = itertools.product(range(6), repeat=2)
    return all(expected.classroom_result(text, [x, y], PLAIN_STEPS) == math.comb(x + y + 1, 2) + y for x, y in grid)


def explaining() -> Iterator[Figure]:
    functions: dict[str, Callable[..., object]] = {
        "mul": lambda x, y: x * y,
        "div": lambda x, y: x // y if y else None,
        "tetrahedral": lambda x: math.comb(x + 2, 3),
        "power_of_two": lambda x: 2**x,
    }
    for name, function in functions.items():
        paths = [example(name, machine) for machine in MACHINES]
        for path in paths:
            check_explanation(path, function)
        yield Figure(f"`explain` on `{name}`", [milliseconds(rmkit("explain", path)) for path in paths], "ms", 100)
    texts = []
    for code in (programs.Code(), programs.Urm()):
        right = programs.text_of(programs.build(programs.pairing, code).lines)
        slipped = random.Random(3).sample(list(programs.slips(code)), 50)
        texts += [(text, code.machine) for text in [right] * 100 + slipped]
    Path("pairs").mkdir()
    for student, (text, machine) in enumerate(texts):
        Path("pairs", f"{student}.{machine}").write_text(text)
    command = rmkit("test", "pairs", "--function", "(x + y)(x + y + 1)/2 + y", "--prove")
    is_right = {text: pairs_rightly(text) for text, _ in set(texts)}  # some slips do no harm
    verdicts = ["proved" if is_right[text] else "refuted" for text, _ in texts]
    require([row["proof"] for row in marks_of(command)] == verdicts, "each submission is rightly proved or refuted")
    yield Figure("proving 300 submissions, a third with a slip", [milliseconds(command, 3)], "ms", 10_000)


def stepping() -> Iterator[Figure]:
    works: list[tuple[str, Words]] = [("mul", [10**9, 1000]), ("collatz", [77_031 * 2**12 + 1])]
    for name, inputs in works:
        speeds = []
        for machine in MACHINES:
            path = example(name, machine)
            plain = [BUILD / "tests" / "bench_switch", path, STEPS, *inputs]
            require(output_of(plain) == f"{STEPS}\n", f"the plain switch makes {STEPS} steps of {path}")
            command = rmkit("run", path, *inputs, "--no-accel", "--max-steps", STEPS)
            check_run(command, status="limit", steps=STEPS)
            speeds.append(ratio(plain, command, 3))
        yield Figure(f"`--no-accel` against a plain switch, on `{name}`", speeds, "x", 4, is_floor=True)
    at_limit = {"status": "limit", "steps": 2 * STEPS}
    ends: dict[str, dict[str, object]] = {
        "scramble.tiny": at_limit,
        "odometer.rm": at_limit,
    }
    for name, end in ends.items():
        command = rmkit("run", HERE / name, "--result", "--max-steps", 2 * STEPS)
        stepped = command + ["--no-accel"]
        require(check_run(command, **end) == check_run(stepped, **end), f"both runs of {name} end in the same state")
        yield Figure(f"default against `--no-accel`, on `{name}`", [ratio(command, stepped)], "x", 1.1)


def memory() -> Iterator[Figure]:
    def peak(steps: int) -> float:
        return peak_megabytes(rmkit("run", HERE / "scramble.tiny", "--max-steps", steps), steps)

    yield Figure("peak memory after 4 x 10^9 steps against 4 x 10^8", [peak(4 * 10**9) / peak(4 * 10**8)], "x", 1.1)


def write_program(machine: str, length: int) -> Path:
    """Each instruction jumps to the next, so a run counts them."""
    forms = {
        "urm": "l{0}: j 1 2 l{1}",
        "remuir": "l{0}: decjz r1 l{1}",
        "homu": "l{0}: [1] = [2] - 1 -> l{1}",
        "tiny": "l{0}: JZ l{1} [1]",
        "minsky": "l{0}: R1- -> l{1}, l{1}",
    }
    path = Path(f"long{length}.{MACHINES[machine]}")
    path.write_text("".join(forms[machine].format(i, i + 1) + "\n" for i in range(length)) + f"l{length}:\n")
    check_run(rmkit("run", path), status="halted", steps=length)
    return path


def growth_of_loading() -> Iterator[Figure]:
    """Each shape adds 1 to its result n times, and is loaded at two sizes."""
    block = "def f{}:\nx0 := x1 + 1\nenddef\n"
    shapes: list[tuple[str, str, Callable[[int], str]]] = [
        ("calls of one block", "while", lambda n: "x0 := f(x0)\n" * n + block.format("")),
        ("calls of as many blocks", "while",
         lambda n: "".join(f"x0 := f{i}(x0)\n" for i in range(n)) + "".join(map(block.format, range(n)))),
        ("IFs without THEN on one line", "while", lambda n: "IF x1 x0++ END; " * n),
        ("instructions on one line", "urm", lambda n: "S(2) " * n + "T(2,1)"),
    ]
    for work, extension, write in shapes:
        commands = []
        for size in (20_000, 2_000):
            path = Path(f"growth{size}.{extension}")
            path.write_text(write(size))
            check_run(rmkit("run", path, 1), status="halted", result=size)
            commands.append(rmkit("check", path))
        yield Figure(f"loading 20,000 {work}, against 2,000", [ratio(commands[0], commands[1])], "x", 12)


def loading() -> Iterator[Figure]:
    yield Figure("a small run", [timed_result(EXAMPLES / "add.urm", [2, 3], 2 + 3, 51)], "ms", 5)
    pairs = [
        [rmkit("run", write_program(machine, length), "--max-steps", 0) for length in (10**6, 10**5)]
        for machine in MACHINES
    ]
    yield Figure("loading a million labelled instructions", [milliseconds(large, 3) for large, _ in pairs], "ms", 2000)
    yield Figure("its peak memory", [peak_megabytes(large, 0) for large, _ in pairs], "MB", 400)
    yield Figure("its time against 100,000", [ratio(large, small) for large, small in pairs], "x", 10)
    yield from growth_of_loading()
    digits = "7" * 10**6
    Path("number.tiny").write_text(f"MOV [0] {digits}\n")
    require(check_run(rmkit("run", "number.tiny"))["registers"]["r0"] == digits, "the number is read")
    # The block is 0xAA...A, which names the cell at half of that. Unlike an int, a Decimal is printed quickly.
    words = 830_500
    Path("block.homu").write_text(f"homu {'HoMu' * words} homU homu\n")
    with decimal.localcontext(decimal.Context(prec=2 * words, Emax=decimal.MAX_EMAX)):
        cell = str((decimal.Decimal(16) ** words - 1) // 3)
    cells = check_run(rmkit("run", "block.homu"))["registers"]
    require(len(cell) >= 10**6 and f"r{cell}" in cells, "the block is read")
    for work, name in (("a million-digit number", "number.tiny"), ("such a number as a Homu block", "block.homu")):
        require(subprocess.run(rmkit("check", name), capture_output=True).returncode == 0, f"{name} passes the check")
        yield Figure(f"reading {work}", [milliseconds(rmkit("check", name), 3)], "ms", 1000)


def classroom() -> Iterator[Figure]:
    Path("class").mkdir()
    for student in range(300):
        source = example("mul" if student % 3 else "add", list(MACHINES)[student % 5])
        Path("class", f"{student}{source.suffix}").write_text(source.read_text())
    command = rmkit("test", "class", "--against", EXAMPLES / "mul.urm", "--input", "0..9", "--input", "0..9")
    by_luck = sum(x + y == x * y for x in range(10) for y in range(10))
    marks = [("100", "100" if student % 3 else str(by_luck)) for student in range(300)]
    require([(row["cases"], row["passed"]) for row in marks_of(command)] == marks, "the class is marked rightly")
    yield Figure("marking 300 submissions, a third wrong, on 100 cases", [milliseconds(command, 3)], "ms", 2000)
    yield Figure("one step back after 10^9 plain steps, at worst", [slowest_step_back()], "ms", 100)


def marked_class(size: int) -> tuple[Words, float]:
    """The command, and its peak memory."""
    download = Path(f"download{size}.zip")
    rights = course.write_download(download, size)
    command = rmkit("mark", course.SHEET, download)
    peak = watch_memory([*command, "--format", "json"])
    rows = [row["exercises"] for row in json.loads(Path("report.json").read_text())["students"]]
    require([[answer["status"] == "passed" for answer in row] for row in rows] == rights, "just the right ones pass")
    require([[answer["proof"] == "proved" for answer in row] for row in rows] == rights, "just those are proved")
    return command, peak


def sheets() -> Iterator[Figure]:
    small, peak = marked_class(300)
    large, _ = marked_class(3000)
    work = "marking and proving 300 students by a sheet of five exercises, a third wrong"
    yield Figure(work, [milliseconds(small, 3)], "ms", 10_000)
    yield Figure("its peak memory", [peak], "MB", 500)
    yield Figure("3,000 students against 300", [ratio(large, small, 2)], "x", 12)


def slowest_step_back() -> float:
    command = rmkit("debug", HERE / "scramble.tiny", "--no-accel")
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as debugger:

        def move(line: str, step: int) -> float:
            assert debugger.stdin and debugger.stdout
            start = time.perf_counter()
            print(line, file=debugger.stdin, flush=True)
            require(f"step {step}\n" in debugger.stdout, f"the debugger gets to step {step}")  # reads up to that line
            return 1000 * (time.perf_counter() - start)

        move("goto 10^9", 10**9)
        return max(move("back", 10**9 - back) for back in range(1, 11))


def playground() -> Iterator[Figure]:
    subprocess.run([EXAMPLES.parent / "rmkit", "playground", "-o", "page.html"], check=True)
    script = EXAMPLES.parent / "playground" / "tests" / "timing.js"
    ready, product, interpreted = map(float, output_of(["node", script, "page.html"]).split())
    yield Figure("the playground: its size", [Path("page.html").stat().st_size / 1e6], "MB", 4)
    yield Figure("the playground: from opening it to the first result", [ready], "ms", 1000)
    yield Figure("the playground: 10^50 × 10^50", [product], "ms", 100)
    yield Figure("the playground: 7 + 5 through the universal Minsky machine", [interpreted], "ms", 1000)


def main() -> int:
    sections = [
        loops, closed_forms, slips, explaining, universal, tapes, stepping, memory, loading, classroom, sheets,
        playground,
    ]
    getattr(sys, "set_int_max_str_digits", int)(0)
    print(f"Five figures are for {' / '.join(MACHINES)}.\n\n| work | measured | target |\n| --- | --- | --- |")
    are_met = True
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for section in sections:
            for figure in section() if section.__name__ in sys.argv[2:] or not sys.argv[2:] else ():
                print(figure, flush=True)
                are_met &= figure.is_met()
    return 0 if are_met else 1


if __name__ == "__main__":
    sys.exit(main())
