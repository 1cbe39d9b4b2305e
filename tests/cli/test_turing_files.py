"""The files of JFLAP, turingmachine.io and morphett.info."""
import json
import random
import textwrap

from harness import CASES, Case

INCREMENT = """# Adds 1, in binäry
input: '1011'
blank: ' '
start state: right
synonyms:
  finish: {write: 1, L: done}
table:
  right:
    [1,0]: R
    ' '  : {L: carry}
  carry:
    1      : {write: 0, L}
    [0,' ']: finish
  done:
"""
STATES = '<state id="7" name="end"><final/></state>\n<state id="3" name="go"><initial/></state>\n'


def downloaded(text):
    return "name: adder\nsource code: |\n" + textwrap.indent(text, "  ") + "positions:\n  right: {x: 230, y: 250}\n"


def random_yaml(seed):
    """A machine in the site's usual spellings, and its transitions in rmkit's notation."""
    rng = random.Random(seed)
    lines, transitions = ["blank: ' '", "start state: a", "table:"], []
    for state in "abc":
        lines.append(f"  {state}:" + rng.choice(["", " # a note", "\n"]))
        symbols = rng.sample("01x+_é", rng.randrange(6))
        while symbols:
            group = [symbols.pop() for _ in range(min(len(symbols), rng.randrange(1, 3)))]
            write, direction, after = rng.choice([None, "1", "_"]), rng.choice("LR"), rng.choice([None, *"abc"])
            parts = [f"write: {write}"] * bool(write) + [f"{direction}: {after}" if after else direction]
            value = "{" + ", ".join(rng.sample(parts, len(parts))) + "}" if write or after else direction
            key = group[0] if len(group) == 1 else "[" + rng.choice([",", ", "]).join(group) + "]"
            note = rng.choice(["", "", "  # a note", "\n", "\n    # a line", "\n# a line"])
            lines.append(f"    {key}{rng.choice(['', '  '])}: {value}{note}".replace("_", "' '"))
            transitions += [f"{state} {read} {after or state} {write or read} {direction}" for read in group]
    return "\n".join(lines), sorted(transitions)


def transitions_in(translation):
    return sorted(line for line in translation.splitlines() if line and not line.startswith("#"))


def move(read, write, direction, start=3, end=3):
    return (f"<transition><from>{start}</from><to>{end}</to>"
            f"<read>{read}</read><write>{write}</write><move>{direction}</move></transition>\n")


def jflap(*parts, kind="turing"):
    return ('<?xml version="1.0" encoding="UTF-8"?><!--Created with JFLAP 7.1.--><structure>&#13;\n'
            f"<type>{kind}</type>\n<automaton>\n{''.join(parts)}</automaton></structure>")


BLOCKS = STATES.replace("state", "block").replace("<final/>", "<tag>M0</tag><final/>")
FINISH = move("", "", "S", end=7)
# Each file, its input, and the tape and the verdict at the end.
GOOD = [
    ("a.yaml", INCREMENT, None, "1 1 0 0", None),
    ("a.yaml", INCREMENT.replace("  ", "\u00a0 ").replace(": {", ":\u00a0{"), None, "1 1 0 0", None),
    ("a.yaml", downloaded(INCREMENT), "11", "1 0 0", None),
    ("a.txt", f"source code: {json.dumps(INCREMENT)}", "11 1", "1 0 0 _ 1", None),
    ("a.tm", INCREMENT.replace("'1011'", "01 0").replace("done", "accept"), None, "1 0 _ 0", True),
    ("a.yaml", INCREMENT.replace("[1,0]: R", "1: &go R\n    0: *go"), "10", "1 1", None),
    ("a.yaml", INCREMENT.replace("[1,0]", "'1,0,_'"), "1_1 1", "1 _ 0 □ 1", None),
    ("a.yaml", "blank: 0\nstart state: halt\ntable:\n  halt: {0: {write: ' ', R: b}}\n  b: {}", "", "␣", None),
    ("a.jff", jflap(STATES, move("&lt;", "é", "R"), FINISH), "<<", "é é", True),
    ("a.jff", jflap(STATES, move("!b", "~", "R"), move("b", "c", "L", end=7)), "xyb", "x y c", True),
    ("a.jff", jflap(STATES, move("!", "", "R"), move("□", "x", "S", end=7)), "abc", "x", True),
    ("a.jff", jflap(STATES, move("a", "_", "R", end=7), move("~", "x", "R", 7, 3)), "a a", "_ a", True),
    ("a.jff", jflap(STATES.replace("end", "go"), move("a", "a", "R"), FINISH), "ab", "a b", False),
    ("a.txt", "\n" + jflap(BLOCKS, FINISH, "<M0/>").replace("<automaton>", "").replace("</automaton>", ""),
     "", "", True),
]
# Each file, and what is said of it.
BAD = [
    ("a.yaml", INCREMENT.replace("L: carry", "L: cary"), "10:16: error: the table has no state 'cary'"),
    ("a.yaml", INCREMENT.replace("L: carry", "L: cary").replace("  ", "\u00a0 "), "10:16: error: the table has no"),
    ("a.yaml", downloaded(INCREMENT.replace("L: carry", "L: cary")), "12:18: error: the table has no state 'cary'"),
    ("a.yaml", INCREMENT.replace("write: 0, L", "write: 0"), "12:14: error: this needs one move"),
    ("a.yaml", INCREMENT.replace("[0,' ']", "[1,' ']"), "13:5: error: there is already a transition"),
    ("a.yaml", INCREMENT.replace("blank: ' '", ""), "needs its blank"),
    ("a.yaml", INCREMENT + "  done:", "15:3: error: the state 'done' is in the table twice"),
    ("a.yaml", INCREMENT.replace("[1,0]: R", "[1,0: R"), "error: the file cannot be read here"),
    ("a.jff", jflap(STATES, kind="fa"), "holds a finite automaton"),
    ("a.jff", jflap(STATES, move("a,b}w", "w", "R")), "6:37: error: 'a,b}w' sets a variable"),
    ("a.jff", jflap(STATES, move("a", "a", "R", end=9)), "6:1: error: this transition's <to> is '9'"),
    ("a.jff", jflap(STATES.replace("<initial/>", "")), "marked as the initial one"),
    ("a.jff", jflap(STATES, FINISH.replace("<read>", '<read tape="2">')), "from 1 to 1, but found '2'"),
    ("a.jff", jflap(STATES, '<block id="1" name="erase"><tag>M1</tag></block><M1>', STATES, "</M1>"),
     "6:1: error: 'erase' is a building block"),
    ("a.jff", jflap(STATES, "<transition>"), "error: the file cannot be read here"),
    ("a.jff", '<!DOCTYPE s [<!ENTITY a "b">]><structure/>', "DOCTYPE"),
]


class Files(Case):
    def test_what_is_read(self):
        for name, text, word, tape, accepted in GOOD:
            words = [] if word is None else [word]
            for content in (text.encode(), text.replace("\n", "\r\n").encode("utf-16")):
                report = self.report(self.write(name, content), *words)
                self.assertEqual((report["tape"], report["accepted"]), (tape, accepted), text)

    def test_random_yaml(self):
        for text, transitions in map(random_yaml, range(CASES)):
            translation = self.rmkit("translate", self.write("a.yaml", text), "--to", "turing").out
            self.assertEqual(transitions_in(translation), transitions, text)

    def test_what_is_refused(self):
        for name, text, message in BAD:
            done = self.refuses("check", self.write(name, text), saying=message)
            self.assertNotIn("a title or a remark", done.err)

    def test_each_can_be_written_in_rmkits_notation(self):
        """A wildcard is written out only for the symbols that the machine mentions."""
        for name, text, word, tape, accepted in GOOD:
            if "<read>!" not in text:
                self.rmkit("translate", self.write(name, text), "--to", "turing", "-o", "own.tm")
                words = [] if word is None else [word.replace("1 1", "1□1" if "□" in tape else "1_1")]
                report = self.report("own.tm", *words)
                self.assertEqual((report["tape"], report["accepted"]), (tape, accepted), text)

    def test_several_tapes_in_jflap(self):
        parts = '<read tape="2"/><write tape="2">x</write><move tape="2">L</move><read tape="1">'
        text = jflap(STATES, move("a", "b", "R").replace("<read>", parts))
        text = text.replace("<automaton>", "<tapes>2</tapes><automaton>")
        self.assertEqual(self.report(self.write("a.jff", text), "aa")["tapes"], ["b b", "x x"])

    def test_the_input_of_morphett(self):
        self.write("a.tm", "0 1 1 r 0\n0 _ _ r 1\n1 1 x r 1\n1 _ _ * halt\n; $INITIAL_TAPE: 1 *11 1\n")
        for words, tape in ((["11 11"], "11_xx"), (["11", "11"], "11_xx"), (["1 1"], "1_x"), (["1", "1"], "11"),
                            (["1^2 1^2"], "1111"), (["1 *1 1"], "1_1_x"), ([], "1_11_x")):
            for options in ([], ["--level", "code"], ["--tape", "stacks"]):
                self.assertEqual(self.report("a.tm", *words, *options)["tape"], " ".join(tape), words)
        self.assertIn("write _ for a blank", self.rmkit("run", "a.tm", 1, 1).err)
        self.refuses("run", "a.tm", "*1*1", saying="two '*'")

    def test_a_choice_in_jflap_is_pointed_out(self):
        self.write("a.jff", jflap(STATES, move("a", "a", "R"), move("~", "~", "R", end=7)))
        self.assertIn("lines 6 and 7 can both apply", self.rmkit("check", "a.jff").err)
        self.assertEqual(self.rmkit("check", "a.jff", "--nondeterministic").err, "")


class Signs(Case):
    ACCEPTS_ALL = "s 1 s 1 R\ns # s # R\ns _ accept _ N\n"

    def test_a_hash_in_a_directive(self):
        for default, tape, warns in (("1#1", "1 # 1", False), ("#1##", "# 1 # #", False), ("1 # one", "1", False),
                                     ("1# one", "1", False), ("1 # 1", "1", True)):
            done = self.rmkit("run", self.write("a.tm", f"{self.ACCEPTS_ALL}# @default {default}\n"))
            self.assertEqual((done.out, "taken for a comment" in done.err), (tape + "\n", warns), default)
        self.rmkit("test", self.write("a.tm", self.ACCEPTS_ALL + "# @expect 1 # 1 -> tape=1#1 # the same"))
        self.rmkit("test", self.write("a.tm", self.ACCEPTS_ALL + "# @expect 1 -> tape=1#1"), code=1)
        self.write("s.md", "```exercise\nfile: a.tm\nword: 1^x # 1^x\nexample: 1 -> accept\n```")
        self.refuses("check", "s.md", saying="or more of the word")

    def test_a_hash_as_the_blank(self):
        self.write("a.tm", "# @blank #\ns 0 s 1 R\ns # halt 0 N")
        self.rmkit("translate", "a.tm", "--to", "turing", "-o", "b.tm")
        self.assertEqual([self.report(name, "00")["tape"] for name in ("a.tm", "b.tm")], ["1 1 0"] * 2)

    def test_a_hash_in_the_first_transition(self):
        self.assertEqual(self.report(self.write("a.tm", "0 # x r 0\n0 _ _ * halt"), "##")["tape"], "x x")

    def test_other_signs_for_the_blank_are_pointed_out(self):
        for sign in ("Δ", "☐", "blank", "b", "#"):
            self.write("a.tm", f"s 1 s 1 R\ns 0 s 0 R\ns {sign} halt {sign} R")
            self.assertIn(f"if it is {sign}, give", self.rmkit("check", "a.tm").err)
        self.assertNotIn("blank", self.rmkit("check", self.write("a.tm", "s a s b R\ns b halt b R")).err)

    def test_yaml_that_could_be_read_in_two_ways(self):
        head = "blank: ' '\nstart state: a\n"
        for text, message in (("input: '1'\ninput: '11'\ntable: {a: {1: R}}", "'input' is given twice"),
                              ("input: [1, 1]\ntable: {a: {1: R}}", "the input is one text"),
                              ("table: {a: {1: {write: 0, write: 1, R: a}}}", "'write' is given twice"),
                              ("table: {a: {[]: R}}", "expected a symbol")):
            self.refuses("check", self.write("a.yaml", head + text), saying=message)
