#include "core/load.h"

#include "core/configure.h"
#include "text/directives.h"

#include <string.h>

typedef struct {
    const char *name;
    const char *bytes;
    size_t length;
    const LoadOptions *options;
    Source **decoded; // left over from choosing the machine, for the first reader to take
} File;

static Source *take_source(const File *file) {
    Source *source = *file->decoded;
    *file->decoded = NULL;
    return source ? source : source_decode(file->name, file->bytes, file->length);
}

// Three words or more; or no digits, unless it is one word below the first line.
static bool looks_like_prose(const Source *source, const Diagnostic *error) {
    const Span line = source_line_around(source, error->span.start);
    size_t words = 0;
    size_t letters = 0;
    bool has_digit = false;
    for (uint32_t at = line.start; at <= line.end; at++) {
        const Rune c = (unsigned char)source->text.data[at];
        has_digit |= ascii_is_digit(c);
        if (ascii_is_letter(c) || c >= 0x80) {
            letters++;
            continue;
        }
        words += letters > 1;
        letters = 0;
    }
    return words >= 3 || (!has_digit && (error->line == 1 || words != 1));
}

static void add_hints(Builder *builder) {
    FOR_EACH (error, builder->diagnostics->list) {
        const Source *source = builder->program->source;
        if (error->severity != SEVERITY_ERROR || !error->line)
            continue;
        if (strstr(error->excerpt, "\\x1b[")) {
            strings_add(&error->hints,
                        "this line holds a terminal's colour codes; save the file as plain text");
            continue;
        }
        // Only where the trouble starts with one of the line's first words.
        builder->scanner.at = source_line_around(source, error->span.start).start;
        scan_field(&builder->scanner);
        const Span second = scan_field(&builder->scanner);
        if (error->span.start <= second.start && looks_like_prose(source, error) &&
            !span_is_empty(error->span))
            PUSH(error->hints,
                 text_format("if this line is a title or a remark, start it with '%s'",
                             builder->program->machine->comments[0]));
    }
}

static Program *read_as(const File *file, const Machine *machine, Diagnostics *diagnostics) {
    const LoadOptions *options = file->options;
    Builder builder;
    builder_init(&builder, machine, take_source(file), diagnostics);
    builder.bytes = file->bytes;
    builder.length = file->length;
    builder.host = options->host;
    configure_from_directives(&builder, &options->flags, options->ignores_cases);
    builder.words =
        options->words && options->words->count ? options->words : &builder.program->defaults;
    machine->read(&builder);
    configure_function(&builder);
    if (!options->host)
        add_hints(&builder);
    diagnostics_sort(diagnostics);
    return builder_finish(&builder);
}

static bool is_read_by(const File *file, const Machine *machine) {
    Diagnostics ignored = {0};
    Program *program = read_as(file, machine, &ignored);
    const bool is_read = program && (program->count || program->presets.count);
    program_free(program);
    diagnostics_free(&ignored);
    return is_read;
}

// The caller frees the items.
static Machines find_readers(const File *file, const Machine *excluded) {
    const Machines all = file->options->machines;
    const Machine **readers = NEW_ARRAY(const Machine *, all.count);
    size_t count = 0;
    for (size_t i = 0; i < all.count; i++)
        if (all.items[i] != excluded && is_read_by(file, all.items[i]))
            readers[count++] = all.items[i];
    return (Machines){readers, count};
}

// For a file that none reads: the machine that finds the fewest errors in it.
static const Machine *find_nearest(const File *file) {
    const LoadOptions *options = file->options;
    const Machine *nearest = NULL;
    size_t fewest = SIZE_MAX;
    for (size_t i = 0; i <= options->machines.count; i++) {
        const Machine *machine = i ? options->machines.items[i - 1] : options->preferred;
        Diagnostics found = {0};
        program_free(read_as(file, machine, &found));
        if (found.counts[SEVERITY_ERROR] < fewest && (!i || found.counts[SEVERITY_ERROR])) {
            nearest = machine;
            fewest = found.counts[SEVERITY_ERROR];
        }
        diagnostics_free(&found);
    }
    return nearest;
}

static const Machine *choose_by_content(const File *file, Diagnostics *diagnostics) {
    const LoadOptions *options = file->options;
    if (options->preferred && is_read_by(file, options->preferred))
        return options->preferred;
    const Machines readers = find_readers(file, NULL);
    Buffer names = {0};
    const Machine *machine = readers.count == 1 ? readers.items[0] : NULL;
    if (machine) {
        report_note(diagnostics, "read as %s, the only machine whose notation this is",
                    machine->name);
    } else if (options->preferred && !readers.count) {
        machine = find_nearest(file);
        machines_add_names(options->machines, &names);
        if (file->length)
            report_note(diagnostics, "read as %s, which fits best; -m chooses among %s",
                        machine->name, names.data);
    } else {
        machines_add_names(readers.count ? readers : options->machines, &names);
        report_error(diagnostics, NO_SPAN, "cannot tell which machine this is for: %s %s",
                     readers.count ? "it is a program for each of"
                                   : "it is not a program for any of",
                     buffer_text(&names));
        report_hint(diagnostics, "name the machine with -m, or with the file's extension");
    }
    buffer_free(&names);
    free((void *)readers.items);
    return machine;
}

static const Machine *choose_by_directive(const File *file, Diagnostics *diagnostics) {
    static const char *const any_comment[] = {"#", ";", "%", "//", NULL};
    Scanner scanner;
    scanner_init(&scanner, any_comment, diagnostics);
    Directives directives = directives_find(&scanner);
    const Machine *machine = NULL;
    FOR_EACH (directive, directives) {
        if (!text_equal_caseless(scan_text(&scanner, directive->name), "machine"))
            continue;
        const char *name = scan_quote(&scanner, directive->rest);
        const Machine *named = machines_find(file->options->machines, name);
        Buffer why = {0};
        if (!named)
            machines_explain_unknown(file->options->machines, name, &why);
        else if (machine && named != machine)
            buffer_format(&why, "@machine was already given as '%s'", machine->name);
        if (why.length)
            report_error(diagnostics, directive->rest, "%s", buffer_text(&why));
        buffer_free(&why);
        machine = named;
    }
    free(directives.items);
    scanner_free(&scanner);
    return machine;
}

static const Machine *choose_machine(const File *file, Diagnostics *diagnostics) {
    if (file->options->machine)
        return file->options->machine;
    Source *source = source_decode(file->name, file->bytes, file->length);
    diagnostics->source = source;
    const Machine *machine = choose_by_directive(file, diagnostics);
    if (!machine)
        machine = machines_for_file(file->options->machines, file->name);
    if (!machine && !diagnostics_failed(diagnostics))
        machine = choose_by_content(file, diagnostics);
    diagnostics->source = NULL;
    if (diagnostics_failed(diagnostics)) {
        source_free(source);
        return NULL;
    }
    *file->decoded = source;
    return machine;
}

static void suggest_other_machine(const File *file, const Machine *tried,
                                  Diagnostics *diagnostics) {
    const Machines readers = find_readers(file, tried);
    diagnostics->source = &(Source){.name = (char *)file->name};
    if (readers.count)
        report_note(diagnostics, "this looks like a %s program: '-m %s' reads it",
                    readers.items[0]->name, readers.items[0]->name);
    diagnostics->source = NULL;
    free((void *)readers.items);
}

Program *program_load(const char *name, const char *bytes, size_t length,
                      const LoadOptions *options, Diagnostics *diagnostics) {
    if (length > SOURCE_MAX_BYTES) {
        diagnostics->source = &(Source){.name = (char *)name};
        report_error(diagnostics, NO_SPAN, "the source passes the limit of %d MiB", SOURCE_MAX_MIB);
        diagnostics->source = NULL;
        return NULL;
    }
    const File file = {name, bytes, length, options, &(Source *){NULL}};
    const Machine *machine = choose_machine(&file, diagnostics);
    if (!machine)
        return NULL;
    Program *program = read_as(&file, machine, diagnostics);
    if (!program)
        suggest_other_machine(&file, machine, diagnostics);
    return program;
}

Program *program_reload(const Program *program, const Strings *words, Diagnostics *diagnostics) {
    const Source *source = program->source;
    const LoadOptions options = {.machine = program->machine,
                                 .flags = program->settings,
                                 .words = words,
                                 .ignores_cases = true};
    return program_load(source->name, buffer_text(&source->text), source->text.length, &options,
                        diagnostics);
}
