#include "course/exercise.h"

#include "course/keys.h"
#include "text/unicode.h"

#include <string.h>

static void read_reference(Exercise *exercise, const Entry *entry, Diagnostics *diagnostics) {
    exercise->reference_path = (Stated){source_copy(diagnostics->source, entry->span), entry->span};
}

static void read_library(Exercise *exercise, const Entry *entry, Diagnostics *diagnostics) {
    exercise->library_path = (Stated){source_copy(diagnostics->source, entry->span), entry->span};
}

static void read_case_file(Exercise *exercise, const Entry *entry, Diagnostics *diagnostics) {
    PUSH(exercise->case_files,
         (Stated){source_copy(diagnostics->source, entry->span), entry->span});
}

static void read_points(Exercise *exercise, const Entry *entry, Diagnostics *diagnostics) {
    if (!points_parse(entry->value, &exercise->points))
        report_error(diagnostics, entry->span,
                     "'points' takes a number such as 4 or 2.5, with two decimals at most");
}

static void read_scoring(Exercise *exercise, const Entry *entry, Diagnostics *diagnostics) {
    exercise->is_all_or_nothing = text_equal_caseless(entry->value, "all-or-nothing") ||
                                  text_equal_caseless(entry->value, "all or nothing");
    if (!exercise->is_all_or_nothing && !text_equal_caseless(entry->value, "proportional"))
        report_error(diagnostics, entry->span, "'scoring' takes all-or-nothing or proportional");
}

typedef struct {
    const char *name;
    void (*read)(Exercise *exercise, const Entry *entry, Diagnostics *diagnostics);
    bool may_repeat;
} Key;

// "file" is read before all others, since they depend on its machine.
static const Key keys[] = {
    {"file"},
    {"inputs", keys_read_inputs},
    {"function", keys_read_function},
    {"reference", read_reference},
    {"example", keys_read_case, true},
    {"hidden", keys_read_case, true},
    {"cases", read_case_file, true},
    {"points", read_points},
    {"scoring", read_scoring},
    {"allow", keys_read_constructs, true},
    {"forbid", keys_read_constructs, true},
    {"lib", read_library},
    {"max-instructions", keys_read_most_instructions},
    {"max-steps", keys_read_most_steps},
    {"in", keys_read_registers},
    {"out", keys_read_registers},
};

// It has no name if there is no such key.
static Key find_key(const Machine *machine, const char *name) {
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (strcmp(keys[i].name, name) == 0)
            return keys[i];
    const MachineOption *option = machine ? machine_find_option(machine, name) : NULL;
    return option ? (Key){option->name, keys_read_option} : (Key){0};
}

static void refuse_key(const Machine *machine, const Entry *entry, Diagnostics *diagnostics) {
    Suggestion suggestion = {.word = entry->key};
    Strings names = {0};
    Buffer list = {0};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        strings_add(&names, keys[i].name);
    for (const MachineOption *option = machine ? machine->options : NULL; option && option->name;
         option++)
        strings_add(&names, option->name);
    FOR_EACH (name, names)
        suggestion_offer(&suggestion, *name);
    strings_join(&names, ", ", &list);
    report_error(diagnostics, entry->key_span, "there is no key '%s'", entry->key);
    if (suggestion.best)
        report_hint(diagnostics, "did you mean '%s'?", suggestion.best);
    else
        report_hint(diagnostics, "the keys here are %s", list.data);
    buffer_free(&list);
    strings_free(&names);
}

static void refuse_file(const Entry *entry, Diagnostics *diagnostics) {
    const Machines machines = machines_built_in();
    Buffer list = {0};
    for (size_t i = 0; i < machines.count; i++)
        for (const char *const *extension = machines.items[i]->extensions; *extension; extension++)
            buffer_format(&list, " %s", *extension);
    report_error(diagnostics, entry->span,
                 "'file' takes a name without a folder, whose extension is a machine's");
    report_hint(diagnostics, "the extensions are%s", list.data);
    buffer_free(&list);
}

static void read_file(Exercise *exercise, const Entry *entry, Diagnostics *diagnostics) {
    const Machine *machine = machines_for_file(machines_built_in(), entry->value);
    const char *dot = strrchr(entry->value, '.');
    if (!machine || !dot || dot == entry->value || strpbrk(entry->value, "/\\")) {
        refuse_file(entry, diagnostics);
        return;
    }
    exercise->file = keys_state(entry);
    exercise->name = text_copy_part(entry->value, (size_t)(dot - entry->value));
    exercise->rules.machine = machine;
    exercise->rules.notation = text_lower(memory_copy_text(dot + 1));
}

static void read_entry(Exercise *exercise, const Entry *entry, Names *seen,
                       Diagnostics *diagnostics) {
    const Machine *machine = exercise->rules.machine;
    const Key key = find_key(machine, entry->key);
    if (!key.name)
        refuse_key(machine, entry, diagnostics);
    else if (names_set(seen, key.name, 0) != NOT_FOUND && !key.may_repeat)
        report_error(diagnostics, entry->key_span, "this exercise has '%s' already", key.name);
    else if (!*entry->value && key.read != keys_read_option)
        report_error(diagnostics, entry->key_span, "'%s' needs a value, on the same line",
                     key.name);
    else if (key.read && machine)
        key.read(exercise, entry, diagnostics);
}

Exercise exercise_read(Span opening, Span body, Diagnostics *diagnostics) {
    Exercise exercise = {.span = opening, .points = ONE_POINT, .rules.most_instructions = SIZE_MAX};
    const size_t errors = diagnostics->counts[SEVERITY_ERROR];
    Entries entries = entries_read(body, diagnostics);
    Names seen = {0};
    const Entry *file = NULL;
    FOR_EACH (entry, entries)
        if (!file && strcmp(entry->key, "file") == 0)
            file = entry;
    if (!file)
        report_error(diagnostics, opening, "this exercise needs 'file', the name to hand in");
    else if (*file->value)
        read_file(&exercise, file, diagnostics);
    FOR_EACH (entry, entries)
        read_entry(&exercise, entry, &seen, diagnostics);
    exercise.has_mistakes = diagnostics->counts[SEVERITY_ERROR] > errors;
    names_free(&seen);
    entries_free(&entries);
    return exercise;
}

Subject exercise_task(const Exercise *exercise) {
    if (exercise->function.count)
        return (Subject){.formula = &exercise->function};
    return (Subject){exercise->reference};
}

static void free_rules(Rules *rules) {
    free(rules->notation);
    settings_free(&rules->settings);
    strings_free(&rules->allowed);
    strings_free(&rules->forbidden);
    free(rules->steps.text);
    formula_free(&rules->most_steps);
    work_files_free(&rules->library);
}

void exercise_free(Exercise *exercise) {
    free(exercise->name);
    free(exercise->file.text);
    free(exercise->title);
    free(exercise->starter);
    free_rules(&exercise->rules);
    free(exercise->inputs.text);
    free(exercise->function_text.text);
    free(exercise->reference_path.text);
    free(exercise->library_path.text);
    FOR_EACH (path, exercise->case_files)
        free(path->text);
    free(exercise->case_files.items);
    formula_free(&exercise->function);
    program_free(exercise->reference);
    cases_free(&exercise->cases);
    free(exercise->case_spans.items);
}
