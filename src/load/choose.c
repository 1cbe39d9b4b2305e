#include "load/choose.h"

#include "text/directives.h"
#include "text/documents.h"

#include <assert.h>
#include <string.h>

static bool reads(Fitness fitness) {
    return !fitness.errors && fitness.instructions;
}

// A reader that understood nothing has said nothing of the file, however few its errors.
static bool fits_better(Fitness a, Fitness b) {
    if (!a.instructions || !b.instructions)
        return a.instructions > b.instructions;
    if (a.errors != b.errors)
        return a.errors < b.errors;
    if (a.rank != b.rank)
        return a.rank < b.rank;
    return a.instructions > b.instructions;
}

// The machines that read a file, and the one that it fits best, if any understands some of it.
typedef struct {
    VECTOR(const Machine *) readers;
    const Machine *best;
    Fitness fitness;
} Poll;

// Only the readers of the best rank count, so a loose notation never makes a file ambiguous.
static void add_to_poll(Poll *poll, const Machine *machine, Fitness fitness) {
    if (reads(fitness)) {
        if (poll->readers.count && fitness.rank > poll->fitness.rank)
            return;
        if (fitness.rank < poll->fitness.rank)
            poll->readers.count = 0;
        PUSH(poll->readers, machine);
    }
    if (fits_better(fitness, poll->fitness)) {
        poll->best = machine;
        poll->fitness = fitness;
    }
}

static Poll poll_machines(const File *file, const Machine *excluded) {
    const Machines all = file->options->machines;
    const bool is_long_binary =
        file->length > BINARY_SAMPLE && bytes_are_binary(file->bytes, file->length);
    Poll poll = {0};
    for (size_t i = 0; i < all.count; i++) {
        const Machine *machine = all.items[i];
        if (machine == excluded || (is_long_binary && !machine_reads_bytes(machine)))
            continue;
        add_to_poll(&poll, machine, reading_try(file, machine));
    }
    return poll;
}

// An editor may have added ".txt" to the name.
static const Machine *machine_before_last_extension(const File *file) {
    const char *dot = strrchr(name_without_folder(file->name), '.');
    if (!dot)
        return NULL;
    char *name = text_format("%.*s", (int)(dot - file->name), file->name);
    const Machine *machine = machines_for_file(file->options->machines, name);
    free(name);
    return machine;
}

// Says which machine the content chose and why, or that it chose none.
static void report_choice(const File *file, const Machine *machine, Machines readers,
                          Diagnostics *diagnostics) {
    Buffer names = {0};
    machines_add_names(readers.count ? readers : file->options->machines, &names);
    if (!machine || readers.count > 1) {
        const char *verdict =
            readers.count ? "it is a program for each of" : "it is not a program for any of";
        report_error(diagnostics, NO_SPAN, "cannot tell which machine this is for: %s %s", verdict,
                     buffer_text(&names));
        report_hint(diagnostics, "name the machine with -m, or with the file's extension");
    } else if (readers.count == 1) {
        report_note(diagnostics, "read as %s, the only machine whose notation this is",
                    machine->name);
    } else if (file->length) {
        report_note(diagnostics, "read as %s, which fits best; -m chooses among %s", machine->name,
                    names.data);
    }
    buffer_free(&names);
}

static const Machine *choose_by_content(const File *file, Diagnostics *diagnostics) {
    const Machine *preferred = file->options->preferred;
    if (!preferred)
        preferred = machine_before_last_extension(file);
    if (preferred && reads(reading_try(file, preferred)))
        return preferred;
    const Poll poll = poll_machines(file, NULL);
    const Machine *machine = poll.best ? poll.best : preferred;
    report_choice(file, machine, (Machines){poll.readers.items, poll.readers.count}, diagnostics);
    free((void *)poll.readers.items);
    return machine;
}

static void refuse_other_machine(const LoadOptions *options, Span span, Diagnostics *diagnostics) {
    const Setting *notation = settings_find(&options->flags, SETTING_NOTATION);
    const char *name = notation ? notation->value : options->machine->name;
    if (settings_find(&options->flags, SETTING_ANY_CONSTRUCT))
        report_error(diagnostics, span, "this must be a .%s program too, as the exercise says",
                     name);
    else
        report_error(diagnostics, span, "this block must be a %s program too, as -m %s says", name,
                     name);
}

// Returns the machine that an @machine line names, or NULL. `earlier` is that of the line before.
static const Machine *read_machine(const LoadOptions *options, Scanner *scanner, Span span,
                                   const Machine *earlier) {
    const char *name = scan_quote(scanner, span);
    const Machine *named = machines_find(options->machines, name);
    if (!named) {
        Buffer why = {0};
        machines_explain_unknown(options->machines, name, &why);
        report_error(scanner->diagnostics, span, "%s", buffer_text(&why));
        buffer_free(&why);
    } else if (options->machine && named != options->machine) {
        refuse_other_machine(options, span, scanner->diagnostics);
    } else if (earlier && named != earlier) {
        report_error(scanner->diagnostics, span, "@machine was already given as '%s'",
                     earlier->name);
    }
    return named;
}

// The signs that start a comment depend on the machine, so all of them are accepted here.
static const Machine *choose_by_directive(const File *file, Diagnostics *diagnostics) {
    static const char *const any_comment[] = {"#", ";", "%", "//", NULL};
    Scanner scanner;
    scanner_init(&scanner, any_comment, diagnostics);
    Directives directives = directives_find(&scanner);
    const Machine *machine = NULL;
    FOR_EACH (directive, directives)
        if (text_equal_caseless(scan_text(&scanner, directive->name), "machine"))
            machine = read_machine(file->options, &scanner, directive->rest, machine);
    free(directives.items);
    scanner_free(&scanner);
    return machine;
}

// A stated machine overrides a file's own @machine line, which is then not even read. In a bound
// block that line is an error, since its author meant the code below it for another machine.
const Machine *choose_machine(const File *file, Diagnostics *diagnostics) {
    const LoadOptions *options = file->options;
    if (options->machine && !options->is_bound)
        return options->machine;
    Source *source = reading_decode(file, diagnostics);
    diagnostics->source = source;
    const Machine *machine = choose_by_directive(file, diagnostics);
    if (!machine)
        machine = options->inherited;
    if (!machine)
        machine = machines_for_file(options->machines, file->name);
    if (!machine && source->language)
        machine = machines_find(options->machines, source->language);
    if (!machine && !diagnostics_failed(diagnostics))
        machine = choose_by_content(file, diagnostics);
    diagnostics->source = NULL;
    if (diagnostics_failed(diagnostics)) {
        source_free(source);
        return NULL;
    }
    assert(!options->machine || machine == options->machine);
    *file->decoded = source;
    return machine;
}

void choose_suggest_other(const File *file, const Machine *tried, Diagnostics *diagnostics) {
    if (file->options->is_bound && file->options->machine)
        return;
    const Poll poll = poll_machines(file, tried);
    diagnostics->source = &(Source){.name = (char *)file->name};
    if (poll.readers.count)
        report_note(diagnostics, "this looks like a %s program: '-m %s' reads it", poll.best->name,
                    poll.best->name);
    diagnostics->source = NULL;
    free((void *)poll.readers.items);
}

Fitness choose_fitness(const char *name, const char *bytes, size_t length,
                       const LoadOptions *options) {
    const File file = {name, bytes, length, options, &(Source *){NULL}};
    if (document_if_not_text(name, bytes, length))
        return (Fitness){0};
    if (options->machine)
        return reading_try(&file, options->machine);
    const Poll poll = poll_machines(&file, NULL);
    free((void *)poll.readers.items);
    return poll.fitness;
}
