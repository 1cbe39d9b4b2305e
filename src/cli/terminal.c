#include "cli/terminal.h"

#include "text/escape.h"

#include <locale.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { USUAL_WIDTH = 80, NARROWEST = 40 };
static const double PROGRESS_DELAY = 1;
static const double PROGRESS_INTERVAL = 0.1;

static volatile sig_atomic_t interrupted;
static struct {
    double due;
    bool is_shown;
    bool shares_terminal; // with standard output
    bool is_in_the_way;   // it would overwrite a line that the program has not ended
} progress;

ExitCode exit_code_for_standing(Standing standing) {
    static const ExitCode codes[] = {[STANDING_RIGHT] = EXIT_DONE,
                                     [STANDING_WRONG] = EXIT_WRONG,
                                     [STANDING_UNMARKED] = EXIT_BAD_USE,
                                     [STANDING_UNKNOWN] = EXIT_LIMIT};
    return codes[standing];
}

ExitCode exit_code_for(Status status) {
    static const ExitCode codes[] = {
        [STATUS_HALTED] = EXIT_DONE, [STATUS_NEVER_HALTS] = EXIT_NEVER_HALTS,
        [STATUS_FAULT] = EXIT_FAULT, [STATUS_INTERRUPTED] = EXIT_INTERRUPTED,
        [STATUS_LIMIT] = EXIT_LIMIT, [STATUS_INVALID] = EXIT_BAD_USE};
    return codes[status];
}

// The limit on a run's memory keeps it far from here; this is for all else.
static void *checked(void *block) {
    if (block)
        return block;
    fflush(stdout);
    fputs("rmkit: error: the system has no more memory to give\n", stderr);
    _exit(EXIT_LIMIT);
}

static void *allocate(size_t size) {
    return checked(malloc(size));
}

static void *reallocate(void *block, size_t old_size, size_t size) {
    (void)old_size;
    return checked(realloc(block, size));
}

// All text is UTF-8 inside, whatever the user's locale, and its width is measured as such.
void terminal_prepare(void) {
    if (!setlocale(LC_CTYPE, "C.UTF-8") && !setlocale(LC_CTYPE, "en_US.UTF-8"))
        setlocale(LC_CTYPE, "");
    mp_set_memory_functions(allocate, reallocate, NULL);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    progress.shares_terminal = isatty(STDOUT_FILENO);
    progress_clear();
}

static bool is_capable(FILE *file) {
    const char *term = getenv("TERM");
    return isatty(fileno(file)) && !(term && strcmp(term, "dumb") == 0);
}

bool terminal_has_colour(FILE *file) {
    const char *refusal = getenv("NO_COLOR");
    return is_capable(file) && !(refusal && *refusal);
}

size_t terminal_width(void) {
    struct winsize size = {0};
    const char *columns = getenv("COLUMNS");
    size_t width = columns ? strtoul(columns, NULL, 10) : 0;
    if (!width && ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0)
        width = size.ws_col;
    return width ? MAX(width, NARROWEST) : USUAL_WIDTH;
}

void progress_clear(void) {
    if (progress.is_shown)
        fputs("\r\x1b[K", stderr);
    progress.is_shown = progress.is_in_the_way = false;
    progress.due = clock_seconds() + PROGRESS_DELAY;
}

void progress_give_way(bool leaves_line_open) {
    if (!progress.shares_terminal)
        return;
    progress_clear();
    progress.is_in_the_way = leaves_line_open;
}

static bool is_progress_due(void) {
    if (progress.is_in_the_way || clock_seconds() < progress.due || !is_capable(stderr))
        return false;
    progress.due = clock_seconds() + PROGRESS_INTERVAL;
    progress.is_shown = true;
    return true;
}

void progress_of_run(const Run *run) {
    if (!is_progress_due())
        return;
    Buffer steps = {0};
    value_print_short(&steps, run->engine.state.steps);
    fprintf(stderr, "\r\x1b[K%s %s; Ctrl-C stops",
            program_runs_on_tapes(run->engine.state.program) ? "transition" : "step",
            buffer_text(&steps));
    buffer_free(&steps);
}

void progress_of_tasks(size_t done, size_t total) {
    if (is_progress_due())
        fprintf(stderr, "\r\x1b[K%zu of %zu runs done", done, total);
}

PRINTF_LIKE(2, 0)
static void write_line(const char *prefix, const char *format, va_list arguments) {
    Buffer raw = {0};
    Buffer line = {0};
    buffer_vformat(&raw, format, arguments);
    escape_terminal(&line, buffer_text(&raw));
    progress_clear();
    fflush(stdout);
    fprintf(stderr, "%s%s\n", prefix, buffer_text(&line));
    buffer_free(&raw);
    buffer_free(&line);
}

void tell(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    write_line("", format, arguments);
    va_end(arguments);
}

void remark(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    write_line("rmkit: note: ", format, arguments);
    va_end(arguments);
}

bool complain(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    write_line(terminal_has_colour(stderr) ? "rmkit: \x1b[1;31merror:\x1b[0m " : "rmkit: error: ",
               format, arguments);
    va_end(arguments);
    return false;
}

bool complain_of(Buffer *why) {
    complain("%s", buffer_text(why));
    buffer_free(why);
    return false;
}

void show_diagnostics(Diagnostics *diagnostics) {
    Buffer text = {0};
    diagnostics_render(diagnostics, terminal_has_colour(stderr), &text);
    fflush(stdout);
    fputs(buffer_text(&text), stderr);
    buffer_free(&text);
    diagnostics_free(diagnostics);
}

void show_messages(Messages *messages) {
    FOR_EACH (message, *messages) {
        if (!message->sentence)
            show_diagnostics(&message->diagnostics);
        else if (message->severity == SEVERITY_ERROR)
            complain("%s", message->sentence);
        else
            remark("%s", message->sentence);
    }
    messages_free(messages);
}

// A program such as timeout(1) may send the signal twice at once, so the second needs a pause
// before it to count.
static void on_interrupt(int number) {
    static volatile sig_atomic_t first_second;
    struct timespec now;
    (void)number;
    clock_gettime(CLOCK_MONOTONIC, &now);
    if (interrupted && (sig_atomic_t)now.tv_sec > first_second + 1)
        _exit(EXIT_INTERRUPTED);
    if (!interrupted)
        first_second = (sig_atomic_t)now.tv_sec;
    interrupted = 1;
}

volatile sig_atomic_t *interrupts_catch(bool breaks_reads) {
    struct sigaction action = {.sa_handler = on_interrupt,
                               .sa_flags = breaks_reads ? 0 : SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    return &interrupted;
}
