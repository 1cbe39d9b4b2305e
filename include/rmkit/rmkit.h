// librmkit: load programs for abstract machines, run them exactly, translate them, and prove what
// they compute.
//
// Every handle is opaque, and is freed by the function of its own name, which accepts NULL. A
// toolkit must outlive the programs that it loads, and a program its runs. Nothing here prints or
// exits; if the system runs out of memory, GMP's allocation functions decide what happens.
//
// There is no global state. Threads may share a program, and a toolkit once all is added to it;
// a run belongs to one thread at a time.
#ifndef RMKIT_RMKIT_H
#define RMKIT_RMKIT_H

#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define RMKIT_API __attribute__((visibility("default")))

typedef struct rmkit_toolkit rmkit_toolkit;
typedef struct rmkit_diagnostics rmkit_diagnostics;
typedef struct rmkit_program rmkit_program;
typedef struct rmkit_run rmkit_run;
typedef struct rmkit_claim rmkit_claim;

// Later versions may add values to these three.
typedef enum { RMKIT_ERROR, RMKIT_WARNING, RMKIT_NOTE } rmkit_severity;
typedef enum {
    RMKIT_HALTED,
    RMKIT_FAULT,
    RMKIT_NEVER_HALTS, // proved
    RMKIT_STEP_LIMIT,
    RMKIT_TIME_LIMIT,
    RMKIT_MEMORY_LIMIT,
} rmkit_status;
typedef enum { RMKIT_PROVED, RMKIT_REFUTED, RMKIT_UNKNOWN } rmkit_verdict;

RMKIT_API const char *rmkit_version(void);

// A set of machines, at first the built-in ones; <rmkit/machine.h> adds others.
RMKIT_API rmkit_toolkit *rmkit_toolkit_new(void);
RMKIT_API void rmkit_toolkit_free(rmkit_toolkit *toolkit);

// Hands over a file, such as "add.urm", that programs may call as "add". The library opens no file
// itself. Both strings are copied, and replace an earlier file of the same name. Among several that
// a call could mean, it chooses as the command does. False if the name is NULL or empty.
RMKIT_API bool rmkit_toolkit_add_callee(rmkit_toolkit *toolkit, const char *name, const char *text,
                                        size_t length);

// Reads `length` bytes, which it does not keep. Returns NULL if they have errors.
//
// `name` is for messages. If `machine` is NULL, a directive, the name's extension or the content
// chooses it. `options` is NULL, or names and values in turn and then NULL: a machine's own
// options, "in", "out", and "input" and "level" for a Turing machine. Unless `diagnostics` is NULL,
// it receives a handle that the caller frees, whether or not loading succeeds.
RMKIT_API rmkit_program *rmkit_load(const rmkit_toolkit *toolkit, const char *machine,
                                    const char *name, const char *text, size_t length,
                                    const char *const *options, rmkit_diagnostics **diagnostics);
RMKIT_API void rmkit_program_free(rmkit_program *program);
RMKIT_API const char *rmkit_program_machine(const rmkit_program *program);
// In instructions.
RMKIT_API size_t rmkit_program_length(const rmkit_program *program);

// The strings belong to the handle. Lines and columns count from 1; 0 means the whole file.
RMKIT_API void rmkit_diagnostics_free(rmkit_diagnostics *diagnostics);
// All of them as a compiler prints them, with carets and hints; "" if there are none.
RMKIT_API const char *rmkit_diagnostics_text(const rmkit_diagnostics *diagnostics);
RMKIT_API size_t rmkit_diagnostics_count(const rmkit_diagnostics *diagnostics);
// Returns the message, or NULL if `index` is too large. The last three may be NULL.
RMKIT_API const char *rmkit_diagnostics_get(const rmkit_diagnostics *diagnostics, size_t index,
                                            rmkit_severity *severity, size_t *line, size_t *column);

// At the first instruction, with every register 0 unless the program itself presets it.
RMKIT_API rmkit_run *rmkit_run_new(const rmkit_program *program);
RMKIT_API void rmkit_run_free(rmkit_run *run);

// Acceleration is on at first, the memory limit is 1 GiB, and there is no time limit. The time is
// for each call of rmkit_run_resume; 0 means no limit.
RMKIT_API void rmkit_run_set_acceleration(rmkit_run *run, bool is_on);
RMKIT_API void rmkit_run_set_memory_limit(rmkit_run *run, size_t bytes);
RMKIT_API void rmkit_run_set_time_limit(rmkit_run *run, double seconds);

// Registers go by names such as "r3", and inputs count from 0. A false result changes nothing, and
// rmkit_run_message says why.
RMKIT_API bool rmkit_run_set_register(rmkit_run *run, const char *name, const mpz_t value);
// Before the first step, this means what the same input means to the command: it takes the place of
// remuir's "registers" line, and may be a Fractran number. Later it sets the input's register.
RMKIT_API bool rmkit_run_set_input(rmkit_run *run, size_t index, const mpz_t value);
// Starts the run again, with inputs as they are written for the command, such as "10^50" and
// "r2=3", and then NULL. With none, or with NULL for the list, it takes the @default line. For a
// Turing machine, the input from rmkit_load goes before that; its compiled code takes no other.
RMKIT_API bool rmkit_run_set_inputs(rmkit_run *run, const char *const *inputs);

// Makes at most `steps` more steps; NULL means no limit. After a limit it may be called again, and
// running a steps and then b is the same as running a + b.
RMKIT_API rmkit_status rmkit_run_resume(rmkit_run *run, const mpz_t steps);

// Why the last resume ended without halting, or the last setter failed; otherwise "". It lasts
// until the next call of either.
RMKIT_API const char *rmkit_run_message(const rmkit_run *run);
RMKIT_API void rmkit_run_steps(const rmkit_run *run, mpz_t steps);
// The position of the next instruction, from 0; the program's length once it has left the listing.
RMKIT_API size_t rmkit_run_instruction(const rmkit_run *run);
// A Fractran result that is too large to hold is given as 0, which no such result is.
RMKIT_API void rmkit_run_result(const rmkit_run *run, mpz_t value);
// False if `name` is not a register's.
RMKIT_API bool rmkit_run_register(const rmkit_run *run, const char *name, mpz_t value);
// Calls `visit` for each register that is named, was given a value or is not 0, in ascending order.
// Its arguments last for that call only.
RMKIT_API void
rmkit_run_each_register(const rmkit_run *run,
                        void (*visit)(const char *name, const mpz_t value, void *user), void *user);
// What the program has printed since the last call, as terminated UTF-8 that the caller frees with
// free(). It may hold zero bytes, so `length`, unless NULL, receives its length.
RMKIT_API char *rmkit_run_take_output(rmkit_run *run, size_t *length);

// For a Turing machine. It runs as its compiled code, unless it has none or was loaded with the
// option "level" set to "transitions"; a step is then a transition, and the run is accelerated.
typedef enum { RMKIT_NEITHER, RMKIT_ACCEPTED, RMKIT_REJECTED } rmkit_acceptance;
// It is neither until it has halted, and if no state accepts.
RMKIT_API rmkit_acceptance rmkit_run_acceptance(const rmkit_run *run);
// The name belongs to the program. NULL for another kind of machine.
RMKIT_API const char *rmkit_run_state(const rmkit_run *run);
// As the command prints it, in a text that the caller frees with free(). Tapes count from 0. NULL
// if there is no such tape.
RMKIT_API char *rmkit_run_tape(const rmkit_run *run, size_t index);

// The functions below return NULL if the request cannot be met. Unless `diagnostics` is NULL, it
// receives the reason, and any warnings, as in rmkit_load.

// The same function as a program for `target`, such as "minsky" or "goto", in a text that the
// caller frees with free(). `flags` is 0, or these joined by |, which mean what the command's
// options do.
enum { RMKIT_BARE = 1, RMKIT_DROP_OUTPUT = 2 };
RMKIT_API char *rmkit_translate(const rmkit_program *program, const char *target, unsigned flags,
                                rmkit_diagnostics **diagnostics);

// Three claims about all inputs, as the commands make them: "explain", "compare --prove" and
// "test --function FORMULA --prove". `arity` is as --arity, or 0 to leave it to the programs.
// `seconds` is as --timeout, except that 0 gives the command's usual time. An explanation is made
// once for its text and once for its JSON, and may take that long each time.
RMKIT_API rmkit_claim *rmkit_explain(const rmkit_program *program, size_t arity, double seconds,
                                     rmkit_diagnostics **diagnostics);
RMKIT_API rmkit_claim *rmkit_prove_equal(const rmkit_program *first, const rmkit_program *second,
                                         size_t arity, double seconds,
                                         rmkit_diagnostics **diagnostics);
RMKIT_API rmkit_claim *rmkit_prove_function(const rmkit_program *program, const char *formula,
                                            size_t arity, double seconds,
                                            rmkit_diagnostics **diagnostics);

// A claim needs its programs no longer, and owns the strings that these return.
RMKIT_API void rmkit_claim_free(rmkit_claim *claim);
// An explanation is RMKIT_PROVED if every case of it is known, and otherwise RMKIT_UNKNOWN.
RMKIT_API rmkit_verdict rmkit_claim_verdict(const rmkit_claim *claim);
// What the command prints, with the claim's scope and caveats; and what it prints as JSON.
RMKIT_API const char *rmkit_claim_text(const rmkit_claim *claim);
RMKIT_API const char *rmkit_claim_json(const rmkit_claim *claim);
// The scope: the register of each input that is covered, and NULL after the last; the result's
// register; and whether the number of inputs is a guess. Of two programs, these are the registers
// of the first that takes all the inputs.
RMKIT_API const char *rmkit_claim_input(const rmkit_claim *claim, size_t index);
RMKIT_API const char *rmkit_claim_result(const rmkit_claim *claim);
RMKIT_API bool rmkit_claim_is_guessed(const rmkit_claim *claim);
// The inputs that refute it, as rmkit_run_set_inputs takes them. A program that lists fewer inputs
// differs when it is given just the first ones. NULL unless it is refuted.
RMKIT_API const char *const *rmkit_claim_counterexample(const rmkit_claim *claim);

#ifdef __cplusplus
}
#endif

#endif
