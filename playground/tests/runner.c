// A small "rmkit run" for WebAssembly, so that checks of the command can be made on that build:
// run -m MACHINE [--max-steps N] [--no-accel] [--json] - [INPUT...]
#include "core/inputs.h"
#include "load/load.h"
#include "report/run_report.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    const char *machine;
    Value last;
    Limits limits;
    Pace pace;
    bool is_json;
    Strings inputs;
} Asked;

static void read_arguments(char **words, Asked *asked) {
    for (; *words; words++) {
        if (strcmp(*words, "-m") == 0 && words[1])
            asked->machine = *++words;
        else if (strcmp(*words, "--max-steps") == 0 && words[1] &&
                 value_parse(*++words, &asked->last) == NUMBER_OK)
            asked->limits.step = &asked->last;
        else if (strcmp(*words, "--no-accel") == 0)
            asked->pace = PACE_STEPPED;
        else if (strcmp(*words, "--json") == 0)
            asked->is_json = true;
        else if (strcmp(*words, "-") != 0 && strcmp(*words, "run") != 0)
            strings_add(&asked->inputs, *words);
    }
}

static int run_and_report(const Program *program, const Asked *asked) {
    static const int codes[] = {[STATUS_FAULT] = 3, [STATUS_NEVER_HALTS] = 4, [STATUS_LIMIT] = 5};
    Run run;
    Buffer text = {0};
    run_init(&run, program, asked->pace);
    if (!inputs_give(&run.engine.state, asked->inputs.count ? &asked->inputs : &program->defaults,
                     NULL, &text))
        return 2;
    const Outcome outcome = outcome_of(&run, run_until(&run, &asked->limits));
    if (asked->is_json) {
        run_add_json(&run.engine, &outcome, &text);
    } else {
        fwrite(buffer_text(&run.engine.output), 1, run.engine.output.length, stdout);
        run_add_state(&run.engine.state, &outcome, asked->limits.step, &text);
    }
    if (text.length)
        puts(text.data);
    return codes[MIN(outcome.status, STATUS_LIMIT)];
}

int main(int count, char **words) {
    Asked asked = {""};
    Buffer text = {0};
    Diagnostics diagnostics = {0};
    read_arguments(words + (count > 0), &asked);
    for (int byte; (byte = getchar()) != EOF;)
        buffer_add_char(&text, (char)byte);
    const LoadOptions options = {machines_built_in(),
                                 machines_find(machines_built_in(), asked.machine),
                                 .words = &asked.inputs};
    const Program *program =
        program_load("<stdin>", buffer_text(&text), text.length, &options, &diagnostics);
    return program ? run_and_report(program, &asked) : 2;
}
