#include "cli/transcribe.h"

static ExitCode disassemble(const Options *options) {
    return transcribe(&disasm_command, CODE_SOURCE, options);
}

const Command disasm_command = {"disasm", "FILE",
                                "turn Tiny bytecode into source, or Homu into .sic",
                                "  rmkit disasm examples/prog.homu\n", disassemble};
