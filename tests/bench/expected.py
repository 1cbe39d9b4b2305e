"""What the benchmark's programs must do, worked out without rmkit."""

import math
from collections import defaultdict
from fractions import Fraction
from typing import Optional

PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29)  # all that the Fractran examples use

Exponents = tuple[int, ...]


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


def largest_divisor(n: int) -> int:
    """Other than n itself, so it is 1 for a prime."""
    return next((n // d for d in range(2, math.isqrt(n) + 1) if n % d == 0), 1)


def nth_prime(count: int) -> int:
    n = 1
    while count:
        n += 1
        count -= largest_divisor(n) == 1
    return n


def sum_mod(last: int, modulus: int) -> int:
    rounds, rest = divmod(last, modulus)
    return rounds * sum(range(modulus)) + sum(range(rest + 1))


def primegame_steps(prime: int) -> int:
    """The step at which PRIMEGAME reaches 2^prime.

    For each n in turn, it divides n by n - 1, n - 2, ... until it finds a divisor, and is then at 2^n 7^(divisor - 1).
    It takes 2, 5 and 11 to steps 19, 281 and 2,375.
    """
    steps, divisor = 0, 1
    for n in range(2, prime + 1):
        steps += (n - 1) + (divisor - 1)  # to clear away the last number
        divisor = largest_divisor(n)
        steps += sum(6 * n + 2 + 2 * (n // d) for d in range(divisor, n))
    return steps


def exponents_of(number: Fraction) -> Exponents:
    def count(n: int, prime: int) -> int:
        return 0 if n % prime else 1 + count(n // prime, prime)

    return tuple(count(number.numerator, prime) - count(number.denominator, prime) for prime in PRIMES)


def fractran(fractions: str, start: int) -> dict[int, int]:
    """The exponent of each prime when the program halts.

    Exponents from `enough` up all choose the same fraction. So once a state looks like an earlier one, the steps in
    between are repeated for as long as each exponent that they change stays that large.
    """
    changes = [exponents_of(Fraction(word)) for word in fractions.split()]
    enough = -min(min(change) for change in changes)
    state = exponents_of(Fraction(start))
    history: list[Exponents] = []
    while True:
        successors = (tuple(a + b for a, b in zip(state, change)) for change in changes)
        after = next((successor for successor in successors if min(successor) >= 0), None)
        if after is None:
            return dict(zip(PRIMES, state))
        history.append(state)
        state = after
        for length in range(1, min(len(history), 4 * len(changes)) + 1):
            gains = [now - then for now, then in zip(state, history[-length])]
            lowest = [min(column) for column in zip(*history[-length:])]
            if min(gains) >= 0 or any(gain and low < enough for gain, low in zip(gains, lowest)):
                continue
            turns = min((low - enough) // -gain for gain, low in zip(gains, lowest) if gain < 0)
            if turns:
                state = tuple(now + turns * gain for now, gain in zip(state, gains))
                history = []
                break


def turing(table: str, limit: int) -> Optional[tuple[int, int]]:
    """The transitions and the ones of a machine such as 1RB1LB_1LA1RZ, or None if it has not halted by `limit`."""
    cells = [row[at:at + 3] for row in table.split("_") for at in (0, 3)]
    actions = [(int(cell[0]), 1 if cell[1] == "R" else -1, 2 * (ord(cell[2]) - ord("A"))) for cell in cells]
    tape = bytearray(min(2 * limit + 2, 1 << 21))
    head, row, rows = len(tape) // 2, 0, len(actions)
    for transitions in range(1, limit + 1):
        tape[head], move, row = actions[row + tape[head]]
        head += move
        if row >= rows:
            return transitions, sum(tape)
    return None


def classroom_result(text: str, inputs: list[int], limit: int) -> Optional[int]:
    """The result of a program that classroom.py has written, or None if it has not halted within `limit` steps."""
    code: list[list[str]] = []
    labels = {}
    for line in text.splitlines():
        if line.endswith(":"):
            labels[line[:-1]] = len(code)
        else:
            code.append([word.removeprefix("r") for word in line.split()])
    registers = defaultdict(int, {str(index): value for index, value in enumerate(inputs)})
    at = 0
    for _ in range(limit):
        if at == len(code):
            break
        name, *operands = code[at]
        at += 1
        if name in ("inc", "s"):
            registers[operands[0]] += 1
        elif name == "z":
            registers[operands[0]] = 0
        elif name == "m":
            registers[operands[1]] = registers[operands[0]]
        elif name == "j":
            if registers[operands[0]] == registers[operands[1]]:
                at = labels[operands[2]]
        elif registers[operands[0]]:
            registers[operands[0]] -= 1
        else:
            at = labels[operands[1]]
    return registers["0"] if at == len(code) else None
