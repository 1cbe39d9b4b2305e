// Everything that goes to standard error, and the process's dealings with signals and memory.
#ifndef RMKIT_CLI_TERMINAL_H
#define RMKIT_CLI_TERMINAL_H

#include "run/outcome.h"
#include "service/messages.h"
#include "service/standing.h"

#include <stdio.h>

typedef enum {
    EXIT_DONE = 0,
    EXIT_WRONG = 1,
    EXIT_BAD_USE = 2,
    EXIT_FAULT = 3,
    EXIT_NEVER_HALTS = 4,
    EXIT_LIMIT = 5,
    EXIT_INTERRUPTED = 130,
} ExitCode;

ExitCode exit_code_for(Status status);
ExitCode exit_code_for_standing(Standing standing);

void terminal_prepare(void);
bool terminal_has_colour(FILE *file);
size_t terminal_width(void);

// Each of these writes one line, with any control characters in it spelt out.
PRINTF_LIKE(1, 2) void tell(const char *format, ...);
PRINTF_LIKE(1, 2) void remark(const char *format, ...);
// Returns false.
PRINTF_LIKE(1, 2) bool complain(const char *format, ...);
// Prints the explanation as an error, and frees it. Returns false.
bool complain_of(Buffer *why);
// Prints them, and frees them.
void show_diagnostics(Diagnostics *diagnostics);
void show_messages(Messages *messages);

// These show a line on a terminal only, and only once the work has taken a while.
void progress_of_run(const Run *run);
void progress_of_tasks(size_t done, size_t total);
// For before the program writes to standard output, which may be the same terminal.
void progress_give_way(bool leaves_line_open);
// Takes the line away, and starts the wait for the next.
void progress_clear(void);

// From now on Ctrl-C sets the flag, and a second one ends the process. With `breaks_reads`, it
// also makes a read that is waiting fail.
volatile sig_atomic_t *interrupts_catch(bool breaks_reads);

#endif
