"""The Turing machines of the benchmark."""

import random

# Marxen and Buntrock's; and the Ligockis', which makes 2.5 x 10^2879 transitions and leaves 4.6 x 10^1439 ones.
FIVE_STATES = "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA"
SIX_STATES = "1RB0LE_1LC0RA_1LD0RC_1LE0LF_1LA1LC_1LE1RZ"

# Each round marks an a, a b and a c, in 4n + 1 transitions. The last pass takes 2n + 1.
ABC = """
s a fb X R\ns Y end Y R\nfb a fb a R\nfb Y fb Y R\nfb b fc Y R\nfc b fc b R\nfc Z fc Z R\nfc c l Z L
l a l a L\nl b l b L\nl Y l Y L\nl Z l Z L\nl X s X R\nend Y end Y R\nend Z end Z R\nend _ yes _ R
"""
# It rubs out both ends in turn, so a palindrome of n symbols takes (n + 1)(n + 2) / 2 transitions.
PALINDROMES = """
s a ra _ R\ns b rb _ R\ns _ yes _ R\nra a ra a R\nra b ra b R\nra _ ca _ L\nrb a rb a R\nrb b rb b R\nrb _ cb _ L
ca a l _ L\nca _ yes _ R\ncb b l _ L\ncb _ yes _ R\nl a l a L\nl b l b L\nl _ s _ R
"""
# No leap helps these: a binary counter, a shuttle that adds each bit to the next, and a machine whose
# tape has no pattern.
STUBBORN = {
    "counter": "dec 0 dec 1 L\ndec 1 back 0 R\nback 1 back 1 R\nback 0 back 0 R\nback _ dec _ L\n# @start back",
    "shuttle": "e 0 e 0 R\ne 1 o 1 R\no 0 o 1 R\no 1 e 0 R\ne _ f _ L\no _ f _ L\n"
               "f 0 f 0 L\nf 1 p 1 L\np 0 p 1 L\np 1 f 0 L\nf _ e _ R\np _ e _ R\np x halt x N",
    "irregular": "1RB1LD_1RC0RB_1LA1RC_1LE0LA_1LC---",
}


def bits(rng: random.Random, count: int, symbols: str = "01") -> str:
    return "".join(rng.choices(symbols, k=count))


def random_table(rng: random.Random) -> str:
    """Two to five states, two symbols, and one transition that halts, which is not the first."""
    states = "ABCDE"[:rng.randrange(2, 6)]
    cells = [rng.choice("01") + rng.choice("LR") + rng.choice(states) for _ in range(2 * len(states))]
    cells[rng.randrange(1, len(cells))] = "1RZ"
    return "_".join(cells[at] + cells[at + 1] for at in range(0, len(cells), 2))
