#include "load/reading.h"

#include "load/configure.h"
#include "text/blocks.h"
#include "text/markdown.h"

#include <string.h>

Source *reading_decode(const File *file, Diagnostics *diagnostics) {
    Source *source = source_decode(file->name, file->bytes, file->length);
    source->lines_before = file->options->lines_before;
    markdown_keep_code(source, diagnostics);
    blocks_hide(source, diagnostics);
    return source;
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
            !span_is_empty(error->span)) {
            if (error->hints.count &&
                strncmp(LAST(error->hints), "did you mean", strlen("did you mean")) == 0)
                free(error->hints.items[--error->hints.count]);
            PUSH(error->hints,
                 text_format("if this line is a title or a remark, start it with '%s'",
                             builder->program->machine->comments[0]));
        }
    }
}

static Program *read_and_measure(const File *file, const Machine *machine, Diagnostics *diagnostics,
                                 Fitness *fitness) {
    const LoadOptions *options = file->options;
    Builder builder;
    builder_init(&builder, machine,
                 *file->decoded ? *file->decoded : reading_decode(file, diagnostics), diagnostics);
    *file->decoded = NULL;
    builder.bytes = file->bytes;
    builder.length = file->length;
    builder.host = options->host;
    builder.program->is_bound = options->is_bound;
    builder.is_trial = options->is_trial || fitness;
    configure_from_directives(&builder, &options->flags, options->ignores_cases);
    builder.words =
        options->words && options->words->count ? options->words : &builder.program->defaults;
    machine->read(&builder);
    if (!options->host) {
        configure_function(&builder, options->ignores_cases);
        add_hints(&builder);
    }
    if (fitness)
        *fitness = (Fitness){diagnostics->counts[SEVERITY_ERROR],
                             (diagnostics_failed(diagnostics) && builder.understood != SIZE_MAX
                                  ? builder.understood
                                  : builder.program->count) +
                                 builder.program->presets.entries.count,
                             builder.is_loose  ? RANK_LOOSE
                             : machine->yields ? RANK_YIELDING
                                               : RANK_FIRM};
    diagnostics_sort(diagnostics);
    return builder_finish(&builder);
}

Program *reading_run(const File *file, const Machine *machine, Diagnostics *diagnostics) {
    return read_and_measure(file, machine, diagnostics, NULL);
}

Fitness reading_try(const File *file, const Machine *machine) {
    Diagnostics ignored = {0};
    Fitness fitness = {0};
    File own = *file;
    own.decoded = &(Source *){NULL};
    program_free(read_and_measure(&own, machine, &ignored, &fitness));
    diagnostics_free(&ignored);
    return fitness;
}

Program *reading_repeat(const Program *program, const LoadOptions *changes,
                        Diagnostics *diagnostics) {
    const Source *source = program->source;
    LoadOptions options = {.words = changes->words,
                           .ignores_cases = changes->ignores_cases,
                           .is_trial = true,
                           .is_bound = program->is_bound,
                           .lines_before = source->lines_before};
    FOR_EACH (setting, program->settings)
        settings_set(&options.flags, setting->name, setting->value, NO_SPAN);
    FOR_EACH (setting, changes->flags)
        settings_set(&options.flags, setting->name, setting->value, NO_SPAN);
    const Buffer *text = program->raw.data ? &program->raw : &source->text;
    const File file = {source->name, buffer_text(text), text->length, &options, &(Source *){NULL}};
    Diagnostics ignored = {0};
    Program *reread = reading_run(&file, program->machine, diagnostics ? diagnostics : &ignored);
    diagnostics_free(&ignored);
    settings_free(&options.flags);
    if (reread)
        blocks_restore(reread->source);
    return reread;
}
