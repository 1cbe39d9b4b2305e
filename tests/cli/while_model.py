"""Random LOOP and WHILE programs as trees, their text, and a direct interpreter for them."""

import operator

OPERATIONS = {
    "+": operator.add,
    "-": lambda a, b: max(a - b, 0),
    "*": operator.mul,
    "DIV": operator.floordiv,
    "MOD": operator.mod,
}
COMPARISONS = {"=": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt}
VARIABLES = ["x0", "x1", "x2", "x3"]


def expression(rng, depth=0):
    if depth == 2 or rng.random() < 0.4:
        return rng.choice(VARIABLES) if rng.random() < 0.65 else rng.randrange(4)
    return (rng.choice("+++---*") if rng.random() < 0.85 else rng.choice(["DIV", "MOD"]), *pair(rng, depth + 1))


def pair(rng, depth):
    return expression(rng, depth), expression(rng, depth)


def block(rng, depth=0):
    return [statement(rng, depth) for _ in range(rng.randint(0 if depth else 1, 3))]


def statement(rng, depth):
    kind = rng.choice(["set", "count", "count"] + ["loop", "while", "if", "leave"] * (depth < 2))
    name = rng.choice(VARIABLES)
    if kind == "set":
        return ("set", name, expression(rng))
    if kind == "count":
        return ("set", name, (rng.choice("++-"), name, rng.choice([1, 2, rng.choice(VARIABLES)])))
    if kind == "loop":
        return ("loop", expression(rng, 1), block(rng, depth + 1))
    condition = (rng.choice(list(COMPARISONS)), *pair(rng, 1 + (rng.random() < 0.7)))
    if kind == "while":
        return ("while", ("!=", name, 0), block(rng, depth + 1) + [("set", name, ("-", name, rng.randint(1, 2)))])
    return ("leave", condition) if kind == "leave" else ("if", condition, block(rng, depth + 1), block(rng, depth + 1))


def spell(node):
    return f"({spell(node[1])} {node[0]} {spell(node[2])})" if isinstance(node, tuple) else str(node)


def text(statements):
    forms = {
        "set": lambda name, value: f"{name} := {spell(value)}",
        "loop": lambda turns, body: f"LOOP {spell(turns)} DO\n{text(body)}\nEND",
        "while": lambda test, body: f"WHILE {spell(test)} DO\n{text(body)}\nEND",
        "if": lambda test, yes, no: f"IF {spell(test)} THEN x3 := x3;\n{text(yes)}\nELSE\n{text(no)}\nEND",
        "leave": lambda test: f"IF {spell(test)} THEN GOTO END",
    }
    return ";\n".join(forms[kind](*parts) for kind, *parts in statements)


class Stopped(Exception):
    pass


class Run:
    """`status` is that of rmkit's JSON, or None if the numbers grew too large to follow."""

    def __init__(self, statements, inputs, limit):
        self.values = dict(zip(VARIABLES, [0, *inputs, 0]))
        self.steps, self.limit, self.status = 0, limit, "halted"
        try:
            self.execute(statements)
        except Stopped as stop:
            self.status = stop.args[0]
        except ZeroDivisionError:
            self.status = "fault"

    def value(self, node):
        if not isinstance(node, tuple):
            return self.values.get(node, node)
        return (OPERATIONS | COMPARISONS)[node[0]](self.value(node[1]), self.value(node[2]))

    def step(self, node):
        if self.steps == self.limit:
            raise Stopped("limit")
        value = self.value(node)
        if value > 10**300:
            raise Stopped(None)
        self.steps += 1
        return value

    def execute(self, statements):
        for kind, first, *rest in statements:
            if kind == "set":
                self.values[first] = self.step(rest[0])
            elif kind == "loop":
                for _ in range(self.step(first)):
                    self.execute(rest[0])
                    self.step(0)
            elif kind == "while":
                while self.step(first):
                    self.execute(rest[0])
            elif kind == "if":
                self.execute([("set", "x3", "x3"), *rest[0]] if self.step(first) else rest[1])
            elif self.step(first):
                raise Stopped("halted")
