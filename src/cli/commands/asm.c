#include "cli/transcribe.h"

static ExitCode assemble(const Options *options) {
    return transcribe(&asm_command, options->values[OPTION_BINARY] ? CODE_BINARY : CODE_TEXT,
                      options);
}

const Command asm_command = {"asm", "FILE", "turn Tiny source into bytecode, or .sic into Homu",
                             "  rmkit asm examples/add.tiny\n"
                             "  rmkit asm examples/add.tiny --binary -o add.bin\n"
                             "  rmkit asm examples/universal.sic -o universal.homu\n",
                             assemble};
