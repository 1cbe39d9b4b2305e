"""The debugger and the REPL, by scripts and once through a terminal."""

import os
import pty
import re
import select
import time

from harness import EXAMPLES, MACHINES, PATIENCE, RMKIT, SAMPLE_ADDER, Case, example

COUNTDOWN = "top: decjz r0 HALT\ninc r1\ndecjz r-1 top\n"


def steps_in(output):
    return re.findall(r"^step (\d+)", output, re.MULTILINE)


class Scripts(Case):
    def debug(self, path, inputs, *lines):
        return self.rmkit("debug", path, *inputs, stdin="".join(f"{line}\n" for line in lines))

    def test_every_machine_moves_both_ways(self):
        for machine in MACHINES:
            with self.subTest(machine):
                path = example("mul", machine)
                done = self.debug(
                    path,
                    [10**20, 10**20],
                    "s",
                    "",
                    "step 5",
                    "u",
                    "back 2",
                    "goto 10^19",
                    "registers",
                    "r",
                    "q",
                    "s",
                )
                self.assertEqual(steps_in(done.out), ["0", "1", "2", "7", "6", "4", str(10**19), "0"])
                there = self.report(path, 10**20, 10**20, "--max-steps", 10**19, code=5)["registers"]
                self.assertIn(" ".join(f"{name}={value}" for name, value in there.items()) + "\n", done.out)
                self.assertEqual(done.err, "")
                self.assertNotRegex(done.out, "\x1b|debug>")

    def test_a_turing_machine_has_its_states_for_labels(self):
        done = self.debug(EXAMPLES / "double.tm", [1, 1], "break home", "c", "delete", "c")
        self.assertRegex(done.out, r"(?s)stopped by breakpoint 1 .*\n1 1 1 1\n.*halted, with the result 4")

    def test_a_condition_is_one_more_guard(self):
        done = self.debug(
            self.write("a.remuir", COUNTDOWN),
            [10**40],
            "b top if r0 < 1000",
            "c",
            "print r0",
            "",
            "reverse",
            "reverse",
        )
        first = 3 * (10**40 - 999)
        self.assertIn("r0=999\n", done.out)
        self.assertEqual(steps_in(done.out), ["0", str(first), str(first + 3), str(first), "0"])

    def test_reverse_finds_the_last_of_countless_hits(self):
        done = self.debug(
            self.write("a.remuir", COUNTDOWN), [10**30], "goto 10^30", "b 2", "reverse", "b 2", "reverse"
        )
        self.assertEqual(steps_in(done.out), ["0", str(10**30), str(10**30 - 2), "0"])

    def test_watch_and_changed_registers(self):
        done = self.debug(
            self.write("a.urm", SAMPLE_ADDER), [1, 2], "watch r3", "continue", "play", "break", "delete 1", "p"
        )
        self.assertEqual(steps_in(done.out), ["0", "4", "8", "10"])
        self.assertIn("  r0=1  r1=2  r2=2*  r3=1*\n", done.out)

    def test_edits_and_typed_instructions_are_undone(self):
        done = self.debug(
            self.write("a.urm", SAMPLE_ADDER),
            [1, 2],
            "s 2",
            "set r1 9",
            "S(0)",
            "j 0 0 6",
            "registers 5",
            "print r0 r1 r2",
            "undo 2",
            "print r0 r1",
            "u 3",
            "print r0 r1",
        )
        self.assertEqual(re.findall(r"^r0.*", done.out, re.MULTILINE), ["r0=5 r1=0 r2=0", "r0=2 r1=9", "r0=1 r1=2"])
        self.assertEqual(steps_in(done.out)[-1], "1")
        self.assertIn("=>   6  x", done.out)

    def test_random_replays_and_output_comes_once(self):
        self.write("a.tiny", "RANDOM [0] APRINT '§' RANDOM [1]")
        done = self.debug("a.tiny", ["--random-max", "10^30"], "c", "print r0 r1", "goto 0", "c", "print r0 r1")
        self.assertEqual(len(set(re.findall(r"^r0=\d+ r1=\d+$", done.out, re.MULTILINE))), 1)
        self.assertEqual(done.out.count("\n§\n"), 1)

    def test_mistakes_change_nothing(self):
        done = self.debug(
            self.write("a.remuir", COUNTDOWN),
            [3],
            "stpe",
            "b tpo",
            "b 9",
            "b top if r0",
            "set r0 -1",
            "registers 1 x",
            "goto",
            "watch 0",
            "load missing.urm",
            "inc 0",
            "registers",
        )
        self.assertEqual(done.err.count("error:"), 10)
        self.assertIn("did you mean 'step'?", done.err)
        self.assertIn("did you mean 'top'?", done.err)
        self.assertEqual((steps_in(done.out), done.out.splitlines()[-1]), (["0"], "r-1=0 r0=3 r1=0"))

    def test_continue_reports_a_proof(self):
        shown = self.debug(self.write("a.urm", SAMPLE_ADDER), [], "c").out
        self.assertIn("never halts: the loop at instructions 2-5", shown)

    def test_the_repl_on_every_machine(self):
        for machine, lines, expected in [
            ("remuir", "inc r2|dec r2|r 4 5|decjz r0 HALT|undo|r", "0 0 1|0 0 0|4 5|3 5|4 5|4 5"),
            ("urm", "s 2|T(2,0)|u", "r2=1|r0=1 r2=1|r2=1"),
            ("homu", "[1] = 0 - 5|homU hoMU hoMu homu|[0] = [1] - 0", "r1=-5|r1=-5 r2=-6"),
            ("tiny", "MOV [1] 7|DPRINT [1]|JMP 9", "r1=7|7|r1=7"),
            ("minsky", "R1+ -> L0|R1- -> L0, L0", "r1=1|r1=0"),
        ]:
            done = self.rmkit("repl", "-m", machine, stdin=lines.replace("|", "\n"))
            self.assertEqual(done.out.replace("registers ", "").splitlines(), expected.split("|"))

    def test_a_load_leaves_nothing_of_what_came_before(self):
        self.write("a.remuir", COUNTDOWN)
        self.write("my adder.urm", "# @default 1 2\n" + SAMPLE_ADDER)
        done = self.rmkit(
            "repl", stdin="inc r7\nload a.remuir 2\nb 1\nwatch r1\nc\nload my adder.urm\nu\nc\nregisters\n"
        )
        self.assertEqual(steps_in(done.out), ["0", "1", "0", "0", "10"])
        self.assertTrue(done.out.endswith("r0=1 r1=2 r2=3 r3=2\n"))


class Terminal(Case):
    def start(self):
        self.child, self.terminal = pty.fork()
        if not self.child:
            os.chdir(self.folder)
            environment = {
                **os.environ,
                "TERM": "xterm",
                "HOME": str(self.folder),
                "XDG_STATE_HOME": str(self.folder / "state"),
            }
            os.execve(RMKIT, [RMKIT, "debug", "a.remuir", "10^40", "--no-accel"], environment)
        self.addCleanup(os.close, self.terminal)
        self.seen = ""
        self.expect("debug> ")

    def expect(self, text):
        deadline = time.monotonic() + PATIENCE / 4
        while text not in self.seen:
            self.assertLess(time.monotonic(), deadline, f"no {text!r} in {self.seen!r}")
            if select.select([self.terminal], [], [], 0.1)[0]:
                self.seen += os.read(self.terminal, 4096).decode()
        self.seen = self.seen.split(text, 1)[1]

    def type(self, keys, *answers):
        os.write(self.terminal, keys.encode())
        for answer in answers:
            self.expect(answer)

    def leave(self):
        self.type("\x04", "\n")
        self.assertEqual(os.waitpid(self.child, 0)[1], 0)

    def test_editing_completion_history_and_ctrl_c(self):
        self.write("a.remuir", COUNTDOWN)
        self.start()
        self.type("tep 12\x01s\x05\x7f\r", "step 1\r\n", "debug> ")
        self.type("wat\tr1\t\r", "watch 1 on r1", "debug> ")
        self.type("break t\t\r", "breakpoint 2 at 0", "debug> ")
        self.type("delete\r", "deleted breakpoint", "debug> ")
        self.type("cont\t\r", "Ctrl-C stops")
        self.type("\x03", "interrupted", "debug> ")
        self.type("goto 7\r", "step 7\r\n", "debug> ")
        self.leave()
        self.start()
        self.type("\x1b[A\r", "step 7\r\n", "debug> ")
        self.leave()
        self.assertTrue((self.folder / "state" / "rmkit" / "history").exists())
