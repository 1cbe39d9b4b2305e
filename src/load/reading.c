#include "load/reading.h"

#include "load/configure.h"
#include "load/prose.h"
#include "text/blocks.h"
#include "text/markdown.h"

// What no reader should see is overwritten with blanks, so every span still points into the file.
Source *reading_decode(const File *file, Diagnostics *diagnostics) {
    Source *source = source_decode(file->name, file->bytes, file->length);
    source->lines_before = file->options->lines_before;
    source_strip_html(source);
    markdown_keep_code(source, diagnostics);
    blocks_hide(source, diagnostics);
    return source;
}

bool fitness_is_sure(Fitness fitness) {
    return fitness.instructions && !fitness.errors && fitness.rank != RANK_LOOSE;
}

static Fitness measure(const Builder *builder) {
    const Program *program = builder->program;
    Fitness fitness = {.errors = builder->diagnostics->counts[SEVERITY_ERROR],
                       .instructions = program->count,
                       .rank = RANK_FIRM};
    if (fitness.errors && builder->understood != SIZE_MAX)
        fitness.instructions = builder->understood;
    fitness.instructions += program->presets.entries.count;
    if (builder->is_loose)
        fitness.rank = RANK_LOOSE;
    else if (program->machine->yields)
        fitness.rank = RANK_YIELDING;
    return fitness;
}

// The directives come first, since an option such as @first-line changes how the code is read. What
// names a register, such as @in, must wait until the reader has met the names. With `fitness` this
// is only a trial of the machine.
static Program *read_and_measure(const File *file, const Machine *machine, Diagnostics *diagnostics,
                                 Fitness *fitness) {
    const LoadOptions *options = file->options;
    Source *source = *file->decoded ? *file->decoded : reading_decode(file, diagnostics);
    *file->decoded = NULL;
    Builder builder;
    builder_init(&builder, machine, source, diagnostics);
    builder.bytes = file->bytes;
    builder.length = file->length;
    builder.host = options->host;
    builder.program->is_bound = options->is_bound;
    builder.is_trial = options->is_trial || fitness;
    configure_from_directives(&builder, &options->flags);
    builder.input = options->input;
    machine->read(&builder);
    if (!options->host) {
        configure_function(&builder, options->ignores_cases);
        prose_add_hints(&builder);
    }
    if (fitness)
        *fitness = measure(&builder);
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

// The flags of the first reading are gone, but the program has kept them among its settings.
Program *reading_repeat(const Program *program, const LoadOptions *changes,
                        Diagnostics *diagnostics) {
    const Source *source = program->source;
    LoadOptions options = {.input = changes->input,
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
