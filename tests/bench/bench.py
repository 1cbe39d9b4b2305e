"""Measures whole processes against their targets, and checks each answer against Python's own."""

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
from pathlib import Path
from typing import Callable, Iterator, Sequence

import classroom as programs

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parent.parent / "examples"
BUILD = Path(sys.argv[1]).resolve()
MACHINES = {"urm": "urm", "remuir": "remuir", "homu": "sic", "tiny": "tiny", "minsky": "rm"}
STEPS = 200_000_000
FRACTRAN = 16373418100037234319709777471166992790192688493300645517671874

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


def peak_megabytes(command: Words) -> float:
    """Read while it runs, since the figure at its exit includes this script's own, from the fork."""
    child = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    peak = 0
    while child.poll() is None:
        for line in Path(f"/proc/{child.pid}/status").read_text().splitlines():
            peak = int(line.split()[1]) if line.startswith("VmHWM") else peak
        time.sleep(0.001)
    return peak / 1000


def timed_result(path: Path, inputs: Words, expected: int) -> float:
    command = rmkit("run", path, *inputs, "--result", "--timeout", 20)
    if output_of(command) != f"{expected}\n":
        sys.exit(f"{path} gives the wrong result")
    return milliseconds(command)


def example(name: str, machine: str) -> Path:
    path = EXAMPLES / f"{name}.{MACHINES[machine]}"
    return path if path.exists() else path.with_suffix(".homu")


def translated(source: Path, machine: str) -> Path:
    path = Path(f"{source.name}.{MACHINES[machine]}")
    output_of(rmkit("translate", source, "--to", machine, "--drop-output", "-o", path))
    return path


def fibonacci(n: int) -> int:
    a, b = 0, 1
    for _ in range(n):
        a, b = b, a + b
    return a


def collatz(n: int) -> int:
    moves = 0
    while n != 1:
        n, moves = 3 * n + 1 if n % 2 else n // 2, moves + 1
    return moves


def loops() -> Iterator[Figure]:
    n = 10**50
    works: list[tuple[str, str, Words, int, int]] = [
        ("10^50 x 10^50", "mul", [n, n], n * n, 10),
        ("10^50 / (10^20 + 1)", "div", [n, 10**20 + 1], n // (10**20 + 1), 10),
        ("triangular sum to 10^50", "triangular", [n], math.comb(n + 1, 2), 10),
        ("tetrahedral sum to 10^50", "tetrahedral", [n], math.comb(n + 2, 3), 10),
        ("97!, whose last turns need a new rule", "factorial", [97], math.factorial(97), 20),
        ("1000!", "factorial", [1000], math.factorial(1000), 100),
        ("Fibonacci 10,000", "fibonacci", [10_000], fibonacci(10_000), 100),
        ("2^20,000", "power_of_two", [20_000], 2**20_000, 100),
        ("Collatz from 2^1000 - 1", "collatz", ["2^1000-1"], collatz(2**1000 - 1), 100),
    ]
    for work, name, inputs, expected, target in works:
        times = [timed_result(example(name, machine), inputs, expected) for machine in MACHINES]
        yield Figure(work, times, "ms", target)
    source = EXAMPLES / "fractran.remuir"
    paths = [source if machine == "remuir" else translated(source, machine) for machine in MACHINES]
    yield Figure("Fractran from 2", [timed_result(path, [1], FRACTRAN) for path in paths], "ms", 50)
    yield Figure("the same as fractions", [timed_result(EXAMPLES / "champion.frac", [], FRACTRAN)], "ms", 20)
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
    yield Figure("doubling 100 ones", [timed_result(EXAMPLES / "double.tm", ["1"] * 100, 200)], "ms", 50)
    beaver = rmkit("run", HERE / "busy_beaver_5.tm", "--json")
    report = json.loads(output_of(beaver))
    if (report["transitions"], report["result"]) != ("47176870", "4098"):
        sys.exit("the busy beaver gives the wrong result")
    yield Figure("the five-state busy beaver", [milliseconds(beaver, 3)], "ms", 3000)
    Path("runs_off.tm").write_text("1LB0RA_1RA1LB")
    if json.loads(output_of(rmkit("run", "runs_off.tm", "--json")))["status"] != "never-halts":
        sys.exit("the Turing machine is not proved endless")
    yield Figure("proving that a Turing machine runs off", [milliseconds(rmkit("run", "runs_off.tm"))], "ms", 100)


def write_classroom(program: Callable[[programs.Code], int], code: programs.Code) -> Path:
    path = Path(f"{program.__name__}.{code.machine}")
    path.write_text(programs.text_of(programs.build(program, code).lines))
    return path


def closed_forms() -> Iterator[Figure]:
    """With RMKIT_BASELINE, also against that build, which is given 25 seconds at most."""
    urm, counter = programs.Urm, programs.Code
    works: list[tuple[str, Path, Words, int, int]] = [
        ("2^(10^6) on the URM", write_classroom(programs.power, urm()), [2, 10**6], 2 ** 10**6, 100),
        ("a sum through 2^x 3^y", write_classroom(programs.two_counters, counter()), [10**5] * 2, 200_000, 50),
        ("trial division of 1,000,003", write_classroom(programs.is_prime, counter()), [1_000_003], 1, 10),
        ("the 1000th prime", write_classroom(programs.nth_prime, urm()), [1000], 7919, 5),
        ("the sum of i mod 400 to 10^30", write_classroom(programs.sum_mod, urm()), [10**30, 400], 1995 * 10**29, 25),
        ("the 10th root of 10^100", write_classroom(programs.root, urm()), [10**100, 10], 10**10, 25),
    ]
    for work, path, inputs, expected, factor in works:
        taken = timed_result(path, inputs, expected)
        yield Figure(work, [taken], "ms", 1000)
        if "RMKIT_BASELINE" in os.environ:
            before = seconds_once([os.environ["RMKIT_BASELINE"], "run", path, *inputs, "--timeout", 25])
            yield Figure("the baseline against that", [1000 * before / taken], "x", factor, is_floor=True)
    game = rmkit("run", EXAMPLES / "primegame.frac", "--max-steps", 10**11)
    yield Figure("10^11 steps of PRIMEGAME", [milliseconds(game, 3)], "ms", 1000)


def slips() -> Iterator[Figure]:
    verdicts = []
    for program, inputs, result in programs.PROGRAMS:
        for kind in (programs.Code, programs.Urm):
            path = write_classroom(program, kind())
            timed_result(path, inputs, result)
            texts = list(programs.slips(programs.build(program, kind())))
            for text in random.Random(2).sample(texts, min(len(texts), 600)):
                path.write_text(text)
                report = output_of(rmkit("run", path, *inputs, "--json", "--timeout", 0.3))
                verdicts.append(json.loads(report)["status"])
    share = 100 * verdicts.count("limit") / len(verdicts)
    yield Figure(f"undecided in 0.3 s, of {len(verdicts):,} one-edit slips", [share], "%", 0.3)


def explaining() -> Iterator[Figure]:
    for name in ("mul", "div", "tetrahedral", "power_of_two"):
        commands = [rmkit("explain", example(name, machine)) for machine in MACHINES]
        if any("unknown" in output_of(command) for command in commands):
            sys.exit(f"{name} is not explained")
        yield Figure(f"`explain` on `{name}`", [milliseconds(command) for command in commands], "ms", 100)
    Path("pairs").mkdir()
    texts = [(text, code.machine) for code in (programs.Code(), programs.Urm())
             for right in [programs.text_of(programs.build(programs.pairing, code).lines)]
             for text in [right] * 100 + random.Random(3).sample(list(programs.slips(code)), 50)]
    for student, (text, machine) in enumerate(texts):
        Path("pairs", f"{student}.{machine}").write_text(text)
    command = rmkit("test", "pairs", "--function", "(x + y)(x + y + 1)/2 + y", "--prove")
    if output_of(command).count(" proved") < 200:
        sys.exit("the class is not proved right")
    yield Figure("proving 300 submissions, a third with a slip", [milliseconds(command, 3)], "ms", 10_000)


def stepping() -> Iterator[Figure]:
    works: list[tuple[str, Words]] = [("mul", [10**9, 1000]), ("collatz", [77_031 * 2**12 + 1])]
    for name, inputs in works:
        speeds = []
        for machine in MACHINES:
            path = example(name, machine)
            plain = [BUILD / "tests" / "bench_switch", path, STEPS, *inputs]
            if output_of(plain) != f"{STEPS}\n":
                sys.exit(f"{path} ends too soon to be measured")
            speeds.append(ratio(plain, rmkit("run", path, *inputs, "--no-accel", "--max-steps", STEPS), 3))
        yield Figure(f"`--no-accel` against a plain switch, on `{name}`", speeds, "x", 4, is_floor=True)
    for name in ("busy_beaver_5.tm", "scramble.tiny", "odometer.rm"):
        command = rmkit("run", HERE / name, "--result", "--max-steps", 2 * STEPS)
        yield Figure(f"default against `--no-accel`, on `{name}`", [ratio(command, command + ["--no-accel"])], "x", 1.1)


def memory() -> Iterator[Figure]:
    command = rmkit("run", HERE / "scramble.tiny", "--max-steps")
    growth = peak_megabytes(command + [str(20 * STEPS)]) / peak_megabytes(command + [str(2 * STEPS)])
    yield Figure("peak memory after 4 x 10^9 steps against 4 x 10^8", [growth], "x", 1.1)


def write_program(machine: str, length: int) -> Path:
    forms = {
        "urm": "l{0}: j 1 2 l{1}",
        "remuir": "l{0}: decjz r1 l{1}",
        "homu": "l{0}: [1] = [2] - 1 -> l{1}",
        "tiny": "l{0}: JZ l{1} [1]",
        "minsky": "l{0}: R1- -> l{1}, l{1}",
    }
    path = Path(f"long{length}.{MACHINES[machine]}")
    path.write_text("".join(forms[machine].format(i, i + 1) + "\n" for i in range(length)) + f"l{length}:\n")
    return path


def loading() -> Iterator[Figure]:
    yield Figure("a small run", [milliseconds(rmkit("run", EXAMPLES / "add.urm", 2, 3), 51)], "ms", 5)
    pairs = [
        [rmkit("run", write_program(machine, length), "--max-steps", 0) for length in (10**6, 10**5)]
        for machine in MACHINES
    ]
    yield Figure("loading a million labelled instructions", [milliseconds(large, 3) for large, _ in pairs], "ms", 2000)
    yield Figure("its peak memory", [peak_megabytes(large) for large, _ in pairs], "MB", 400)
    yield Figure("its time against 100,000", [ratio(large, small) for large, small in pairs], "x", 10)
    Path("number.tiny").write_text(f"MOV [0] {'7' * 10**6}\n")
    Path("block.homu").write_text(f"homu {'HoMu' * 830_500} homU homu\n")
    for work, name in (("a million-digit number", "number.tiny"), ("the same as a Homu block", "block.homu")):
        yield Figure(f"reading {work}", [milliseconds(rmkit("check", name), 3)], "ms", 1000)


def classroom() -> Iterator[Figure]:
    Path("class").mkdir()
    for student in range(300):
        source = example("mul" if student % 3 else "add", list(MACHINES)[student % 5])
        Path("class", f"{student}{source.suffix}").write_text(source.read_text())
    command = rmkit("test", "class", "--against", EXAMPLES / "mul.urm", "--input", "0..9", "--input", "0..9")
    if "200 of 300 programs passed" not in output_of(command):
        sys.exit("the class is marked wrongly")
    yield Figure("marking 300 submissions, a third wrong, on 100 cases", [milliseconds(command, 3)], "ms", 2000)
    yield Figure("one step back after 10^9 plain steps, at worst", [slowest_step_back()], "ms", 100)


def slowest_step_back() -> float:
    command = rmkit("debug", HERE / "scramble.tiny", "--no-accel")
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as debugger:

        def move(line: str, step: int) -> float:
            assert debugger.stdin and debugger.stdout
            start = time.perf_counter()
            print(line, file=debugger.stdin, flush=True)
            while debugger.stdout.readline() not in (f"step {step}\n", ""):
                pass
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
    sections = [loops, closed_forms, slips, explaining, universal, stepping, memory, loading, classroom, playground]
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
