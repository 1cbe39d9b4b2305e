"""Classroom programs for the URM and for remuir, put together from the usual macros, and their one-edit slips."""

import itertools
from typing import Callable, Iterator


class Code:
    """A counter machine's program. Registers from 20 up are scratch."""

    machine = "remuir"

    def __init__(self) -> None:
        self.lines: list[list[str]] = []
        self.labels = (f"l{n}" for n in itertools.count())
        self.scratch = itertools.count(20)

    def put(self, *words: object) -> None:
        self.lines.append([f"r{word}" if isinstance(word, int) else str(word) for word in words])

    def mark(self, label: str = "") -> str:
        label = label or next(self.labels)
        self.put(label + ":")
        return label

    def goto(self, label: str) -> None:
        self.put("decjz", -1, label)

    def inc(self, *registers: int) -> None:
        for x in registers:
            self.put("inc" if self.machine == "remuir" else "s", x)

    def drain(self, x: int, body: Callable[[], object]) -> None:
        top, end = self.mark(), next(self.labels)
        self.put("decjz", x, end)
        body()
        self.goto(top)
        self.mark(end)

    def zero(self, x: int) -> None:
        self.drain(x, lambda: None)

    def add(self, to: int, x: int) -> None:
        spare = next(self.scratch)
        self.drain(x, lambda: self.inc(to, spare))
        self.drain(spare, lambda: self.inc(x))

    def copy(self, to: int, x: int) -> None:
        self.zero(to)
        self.add(to, x)

    def repeat(self, x: int, body: Callable[[], object]) -> None:
        counter = next(self.scratch)
        self.copy(counter, x)
        self.drain(counter, body)

    def if_equal(self, x: int, y: int, label: str) -> None:
        a, b, empty, end = next(self.scratch), next(self.scratch), next(self.labels), next(self.labels)
        self.copy(a, x)
        self.copy(b, y)
        top = self.mark()
        self.put("decjz", a, empty)
        self.put("decjz", b, end)
        self.goto(top)
        self.mark(empty)
        self.put("decjz", b, label)
        self.mark(end)

    def remainder(self, to: int, x: int, y: int) -> None:
        def count() -> None:
            wrap, end = next(self.labels), next(self.labels)
            self.inc(to)
            self.if_equal(to, y, wrap)
            self.goto(end)
            self.mark(wrap)
            self.zero(to)
            self.mark(end)

        self.zero(to)
        self.repeat(x, count)


class Urm(Code):
    machine = "urm"

    def put(self, *words: object) -> None:
        self.lines.append(list(map(str, words)))

    def goto(self, label: str) -> None:
        self.put("j", 0, 0, label)

    def zero(self, x: int) -> None:
        self.put("z", x)

    def copy(self, to: int, x: int) -> None:
        self.put("m", x, to)

    def add(self, to: int, x: int) -> None:
        self.repeat(x, lambda: self.inc(to))

    def if_equal(self, x: int, y: int, label: str) -> None:
        self.put("j", x, y, label)

    def repeat(self, x: int, body: Callable[[], object]) -> None:
        counter, end = next(self.scratch), next(self.labels)
        self.zero(counter)
        top = self.mark()
        self.if_equal(counter, x, end)
        body()
        self.inc(counter)
        self.goto(top)
        self.mark(end)


NOUGHT = 9  # a register that stays 0


def try_divisors(code: Code, n: int, composite: str) -> None:
    prime = next(code.labels)
    code.zero(5)
    code.inc(5)
    top = code.mark()
    code.inc(5)
    code.if_equal(5, n, prime)
    code.remainder(6, n, 5)
    code.if_equal(6, NOUGHT, composite)
    code.goto(top)
    code.mark(prime)


def is_prime(code: Code) -> int:
    try_divisors(code, 0, "done")
    code.inc(2)
    return 2


def nth_prime(code: Code) -> int:
    code.inc(2)
    code.mark("top")
    code.if_equal(3, 0, "done")
    code.mark("next")
    code.inc(2)
    try_divisors(code, 2, "next")
    code.inc(3)
    code.goto("top")
    return 2


def gcd(code: Code) -> int:
    code.mark("top")
    code.if_equal(1, NOUGHT, "done")
    code.remainder(2, 0, 1)
    code.copy(0, 1)
    code.copy(1, 2)
    code.goto("top")
    return 0


def pairing(code: Code) -> int:
    def add_next() -> None:
        code.inc(4)
        code.add(3, 4)

    code.copy(2, 0)
    code.add(2, 1)
    code.repeat(2, add_next)
    code.add(3, 1)
    return 3


def power(code: Code) -> int:
    def multiply() -> None:
        code.zero(3)
        code.repeat(2, lambda: code.add(3, 0))
        code.copy(2, 3)

    code.inc(2)
    code.repeat(1, multiply)
    return 2


def sum_mod(code: Code) -> int:
    def add_next() -> None:
        code.inc(2)
        code.remainder(3, 2, 1)
        code.add(4, 3)

    code.repeat(0, add_next)
    return 4


def root(code: Code) -> int:
    """Of a perfect power."""
    def multiply() -> None:
        code.zero(4)
        code.repeat(3, lambda: code.add(4, 2))
        code.copy(3, 4)

    code.mark("top")
    code.inc(2)
    code.zero(3)
    code.inc(3)
    code.repeat(1, multiply)
    code.if_equal(3, 0, "done")
    code.goto("top")
    return 2


def two_counters(code: Code) -> int:
    """x + y for an even x, by way of 2^x 3^y."""
    def times(factor: int, to: int, x: int) -> None:
        code.drain(x, lambda: code.inc(*[to] * factor))

    def scale(factor: int) -> None:
        times(factor, 3, 2)
        times(1, 2, 3)

    code.inc(2)
    code.drain(0, lambda: scale(2))
    code.drain(1, lambda: scale(3))
    for divisor in (3, 2):
        top, whole, broken = code.mark(), next(code.labels), next(code.labels)
        code.put("decjz", 2, whole)
        for _ in range(divisor - 1):
            code.put("decjz", 2, broken)
        code.inc(3)
        code.goto(top)
        code.mark(whole)
        times(1, 2, 3)
        code.inc(0)
        code.goto(top)
        code.mark(broken)
        times(divisor, 2, 3)
        code.inc(2)  # 2^x leaves 1 modulo 3 if x is even
    return 0


# With the inputs, and the result for them.
PROGRAMS = [(is_prime, [13], 1), (nth_prime, [5], 11), (gcd, [18, 12], 6), (pairing, [3, 4], 32), (power, [3, 4], 81)]


def build(program: Callable[[Code], int], code: Code) -> Code:
    result = program(code)
    code.mark("done")
    if result:
        code.copy(0, result)
    return code


def text_of(lines: list[list[str]]) -> str:
    return "".join(" ".join(line) + "\n" for line in lines)


def slips(code: Code) -> Iterator[str]:
    """An instruction left out, swapped with the next, or with another register or label."""
    lines = code.lines
    labels = [line[0][:-1] for line in lines if len(line) == 1]
    registers = sorted({word for line in lines for word in line[1:] if word not in labels})
    for at, line in enumerate(lines):
        if len(line) == 1:
            continue
        before, after = lines[:at], lines[at + 1:]
        yield text_of(before + after)
        yield text_of(before + after[:1] + [line] + after[1:])
        for place, word in enumerate(line[1:], 1):
            for other in labels if word in labels else registers:
                if other != word:
                    yield text_of(before + [line[:place] + [other] + line[place + 1:]] + after)
