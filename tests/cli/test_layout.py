"""The folders depend on each other only as docs/architecture.md says."""

import re
import unittest

from harness import ROOT

# Each folder may also use whatever these may.
BUILDS_ON = {
    "text": [],
    "program": ["text"],
    "core": ["program"],
    "tape": ["program"],
    "load": ["core", "tape"],
    "algebra": ["program"],
    "accel": ["core", "algebra"],
    "run": ["accel", "load"],
    "translate": ["load"],
    "explain": ["run"],
    "judge": ["translate", "explain"],
    "course": ["judge"],
    "report": ["course"],
    "service": ["report"],
}


def reach(folder):
    return {folder}.union(*map(reach, BUILDS_ON[folder]))


MAY_USE = {f"src/{folder}": reach(folder) for folder in BUILDS_ON} | {"machines": reach("load")}
CLIENTS = ["src/api", "src/cli", "playground/engine"]
DEFINITION = re.compile(r"^(?!static)\w[\w *]*?\b(\w+_\w+)\([^;{]*\{", re.MULTILINE)

# A client gathers text, asks the service, and shows the answer. It may also hold a run that the service has begun.
OPEN_FOLDERS = {"text", "program", "core", "tape", "run", "report", "service"}
# These decide what a request means, although their folders are open.
CLOSED_HEADERS = {
    "core/flow.h", "core/inputs.h", "run/alternatives.h", "run/batch.h", "run/evaluate.h",
    "service/answers.h", "service/arity.h", "service/callees.h", "service/grids.h", "service/load_options.h",
    "service/sheet_cases.h", "service/signatures.h", "service/targets.h", "tape/checks.h", "tape/input.h",
}
CLOSED_FUNCTIONS = {
    "run_init", "run_give_inputs", "engine_init", "state_init", "state_give", "state_store", "program_input_register",
    "tape_run_new",
}
CLOSED_FIELDS = re.compile(r"->(?:first_input|presets|preset_rule|codes_input|codes_result)\b|program->inputs\b")
# One is the reader of a machine of the user's own, and the other stands in for a file of src/run.
NOT_CLIENTS = {"src/api/building.c", "playground/engine/batch.c"}


def is_closed(header):
    return header.split("/")[0] in BUILDS_ON.keys() - OPEN_FOLDERS or header in CLOSED_HEADERS


def closed_functions():
    """Whatever a client holds, it may free."""
    names = set(CLOSED_FUNCTIONS)
    for path in (ROOT / "src").glob("*/*.h"):
        if is_closed(f"{path.parent.name}/{path.name}"):
            names.update(re.findall(r"^\w[\w *]*?\b([a-z]\w*)\(", path.read_text(encoding="utf-8"), re.MULTILINE))
    return {name for name in names if not name.endswith("_free")}


def detours(text, closed):
    """The ways in which a client's source goes round the service. An open header may bring in a closed one, so the
    includes alone do not tell."""
    headers = [header for header in re.findall(r'#include ["<](?:\.\./)*([\w/]+\.h)', text) if is_closed(header)]
    code = re.sub(r'//.*|"(?:\\.|[^"\\\n])*"', "", text)
    own = set(re.findall(r"^static [\w *]*?\b(\w+)\(", code, re.MULTILINE))
    used = set(re.findall(r"(?<![.>\w])\w+(?=\()|\b\w+_\w+\b", code))
    return headers + sorted(used & closed - own) + CLOSED_FIELDS.findall(code)


class Layout(unittest.TestCase):
    def sources(self, folder):
        paths = sorted(path for path in (ROOT / folder).rglob("*.[ch]") if path.name != "embed.c")
        self.assertTrue(paths)
        return [(path, path.read_text(encoding="utf-8")) for path in paths]

    def test_includes_point_downwards(self):
        for folder, allowed in MAY_USE.items():
            for path, text in self.sources(folder):
                self.assertLessEqual(set(re.findall(r'#include "(\w*|\.\.)/', text)), allowed, path)

    def test_no_client_goes_round_the_service(self):
        closed = closed_functions()
        for folder in CLIENTS:
            for path, text in self.sources(folder):
                if str(path.relative_to(ROOT)) not in NOT_CLIENTS:
                    self.assertEqual(detours(text, closed), [], path)

    def test_a_client_that_does_is_refused(self):
        closed = closed_functions()
        for text, expected in [
            ('#include "load/load.h"', ["load/load.h"]),
            ('#include "service/arity.h"', ["service/arity.h"]),
            ("p = program_load(name, text, length, &options, &errors);", ["program_load"]),
            ("run_init(&run, p, pace); inputs_give(state, words, NULL, &why);", ["inputs_give", "run_init"]),
            ("d = describe(p, arity_guess(p), style, limits);", ["arity_guess", "describe"]),
            ("n = p->first_input + 1;", ["->first_input"]),
            ('#include "service/running.h"\nservice_start(&request, &run, &messages); // not run_init()', []),
        ]:
            self.assertEqual(detours(text, closed), expected, text)

    def test_the_library_names_no_machine_and_neither_prints_nor_exits(self):
        for folder in [*MAY_USE, "src/api"]:
            for path, text in self.sources(folder):
                self.assertNotRegex(text, r"\b(stdout|stderr|printf\(|puts\(|exit\(|FILE \*|fopen\()", path)
                if folder != "machines":
                    text = re.sub(r"#define DEFAULT_MACHINE .*", "", text)
                    self.assertNotRegex(text.lower(), r"\b(urm|remuir|homu|tiny|minsky|turing)\b", path)

    def test_no_two_files_call_each_other(self):
        texts = {path: text for path, text in self.sources("src") + self.sources("machines") if path.suffix == ".c"}
        homes = {name: path for path, text in texts.items() for name in DEFINITION.findall(text)}
        self.assertIn("engine_step", homes)
        calls = {
            (path, homes[name]) for path, text in texts.items() for name in set(re.findall(r"\w+", text)) & homes.keys()
        }
        self.assertEqual([pair for pair in calls if pair[0] < pair[1] and pair[::-1] in calls], [])

    def test_each_command_has_a_file(self):
        names = re.findall(r"X\([A-Z]+, (\w+)\)", (ROOT / "src/cli/options.h").read_text())
        self.assertEqual(sorted(names), [path.stem for path, _ in self.sources("src/cli/commands")])
