// The one option parser. Help and shell completion are generated from its table.
#ifndef RMKIT_CLI_OPTIONS_H
#define RMKIT_CLI_OPTIONS_H

#include "program/machine.h"
#include "report/table.h"

#define COMMANDS(X)           \
    X(RUN, run)               \
    X(TRACE, trace)           \
    X(DEBUG, debug)           \
    X(REPL, repl)             \
    X(CHECK, check)           \
    X(ASM, asm)               \
    X(DISASM, disasm)         \
    X(TRANSLATE, translate)   \
    X(COMPARE, compare)       \
    X(TEST, test)             \
    X(MARK, mark)             \
    X(EXPLAIN, explain)       \
    X(GRAPH, graph)           \
    X(GODEL, godel)           \
    X(MACHINES, machines)     \
    X(COMPLETION, completion) \
    X(PLAYGROUND, playground) \
    X(HELP, help)

#define X(id, name) COMMAND_##id,
typedef enum { COMMANDS(X) COMMAND_COUNT } CommandId;
#undef X

typedef enum {
    OPTION_MACHINE,
    OPTION_LIB,
    OPTION_BIND_BLOCKS,
    OPTION_RESULT,
    OPTION_JSON,
    OPTION_STATS,
    OPTION_PROFILE,
    OPTION_TO,
    OPTION_BARE,
    OPTION_DROP_OUTPUT,
    OPTION_CASES,
    OPTION_AGAINST,
    OPTION_FEEDBACK,
    OPTION_ROSTER,
    OPTION_COLUMN,
    OPTION_COMMENT_COLUMN,
    OPTION_STUDENT,
    OPTION_REVEAL,
    OPTION_EFFORT,
    OPTION_INPUT,
    OPTION_FORMAT,
    OPTION_HTML,
    OPTION_FROM,
    OPTION_REGISTERS,
    OPTION_LOOPS,
    OPTION_LEVEL,
    OPTION_PAIR0,
    OPTION_INSTRUCTION,
    OPTION_ARITY,
    OPTION_FUNCTION,
    OPTION_PROVE,
    OPTION_BINARY,
    OPTION_COMMENTS,
    OPTION_CODING,
    OPTION_LIST,
    OPTION_PAIR,
    OPTION_AS,
    OPTION_EXPLAIN,
    OPTION_OUTPUT,
    OPTION_MAX_STEPS,
    OPTION_MAX_TRANSITIONS,
    OPTION_TIMEOUT,
    OPTION_MAX_MEMORY,
    OPTION_NO_ACCEL,
    OPTION_JOBS,
    OPTION_REPL,
    OPTION_DEBUG,
    OPTION_VERSION,
    OPTION_HELP,
    OPTION_SPELLING, // named after a machine that has its own way to write numbers
    OPTION_SETTING,  // passed on to the loader
    OPTION_COUNT
} OptionId;

typedef struct {
    OptionId id;
    char letter;
    const char *name;
    const char *argument; // NULL for a flag; "a|b" lists the choices
    const char *help;
    unsigned commands;      // a bit for each that takes it
    const Machine *machine; // that it belongs to, if any
} Option;

typedef VECTOR(Option) OptionTable;

typedef struct {
    const char *values[OPTION_COUNT]; // NULL if not given, "" for a flag
    Strings sets;                     // each --input
    Strings libraries;                // each --lib
    Settings settings;
    const Machine *speller;
    Strings operands;
    OptionTable given;
} Options;

// The caller frees the items.
OptionTable options_table(void);
// These two print what is wrong.
bool options_parse(Options *options, int argc, char **argv);
bool options_suit(const Options *options, CommandId command, const char *name);
void options_free(Options *options);

// The position of the option's value among `choices`, which is like "a|b"; 0 if it is not given;
// or -1 after a message.
int options_choice(const Options *options, OptionId id, const char *choices);
const char *option_name(OptionId id);

// Reads --format, which may be any that the command has. Prints what is wrong.
bool options_format(const Options *options, CommandId command, Format *format);

#endif
