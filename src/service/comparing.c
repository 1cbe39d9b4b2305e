#include "service/comparing.h"

#include "core/inputs.h"
#include "report/comparison_report.h"
#include "report/scope.h"
#include "service/grids.h"
#include "service/signatures.h"
#include "service/targets.h"
#include "tape/input.h"
#include "tape/tape_run.h"
#include "text/unicode.h"

#include <string.h>

bool service_add_axis(Grid *grid, const Strings *items, Buffer *why) {
    return grid_add_axis(grid, items, why);
}

// As a number, "007" would lose its zeros, and "1^100" would be 1.
static bool is_better_as_word(const char *item) {
    return (*item == '0' && ascii_is_digit((Rune)item[1])) ||
           (strchr("01", *item) && item[1] == '^');
}

// Numbers and ranges stay numbers, so that a formula can be fitted to them.
bool service_compares_words(const CompareRequest *request, const char *set) {
    for (size_t i = 0; i < request->count; i++) {
        const TapeTable *table = request->programs[i]->table;
        if (!table || tape_takes_numbers(table))
            return false;
    }
    Strings items = {0};
    numbers_split(&items, set);
    bool has_words =
        !items.count || (request->programs[0]->table->input.has_head_mark && strchr(set, '*'));
    FOR_EACH (item, items)
        has_words |= is_better_as_word(*item) ||
                     !(text_is_number(*item) || strstr(*item, "..") || **item == '@');
    strings_free(&items);
    return has_words;
}

void service_set_words(Grid *grid, const char *set) {
    Strings words = {0};
    strings_split(&words, set, ",");
    if (!words.count)
        strings_add(&words, "");
    grid_set_words(grid, &words);
    strings_free(&words);
}

// A file goes by its name alone, unless another has the same.
static char *name_for(const CompareRequest *request, const Program *program) {
    const char *path = program->source->name;
    const char *name = name_without_folder(path);
    size_t namesakes = 0;
    for (size_t i = 0; i < request->count; i++)
        namesakes += strcmp(name_without_folder(request->programs[i]->source->name), name) == 0;
    return memory_copy_text(namesakes > 1 ? path : name);
}

// The most plain inputs that all of the programs can be given, up to `arity`.
static size_t arity_for_all(const CompareRequest *request, size_t arity) {
    for (size_t i = 0; i < request->count; i++)
        arity = program_inputs_taken(request->programs[i], arity);
    return arity;
}

static bool choose_signature(const CompareRequest *request, Comparison *answer,
                             Messages *messages) {
    const size_t example = arity_for_all(request, inputs_count_plain(&request->example));
    const size_t least = MAX(request->grid.count, example);
    if (!signatures_check_arity(request->arity, messages))
        return false;
    if (request->arity && request->proving != PROVE_EQUIVALENCE)
        return messages_refuse(messages, "--arity says what a proof covers, so it needs --prove");
    if (request->arity && request->arity < least)
        return messages_refuse(messages, "--arity is %zu, but there are %zu sets of --input",
                               request->arity, least);
    const bool shapes_grid = !request->grid.count && request->grid_choice != GRID_USUAL;
    if (!shapes_grid && request->proving != PROVE_EQUIVALENCE)
        return true; // nothing depends on it
    answer->signature = signatures_choose(
        &(ArityQuestion){request->programs, request->count, least, request->arity});
    if (request->proving == PROVE_EQUIVALENCE)
        signatures_note_guess(&answer->signature, compare_spokesman(answer)->program,
                              "--arity N says otherwise", messages);
    return true;
}

static bool choose_grid(const CompareRequest *request, Comparison *answer, Messages *messages) {
    const size_t arity = arity_for_all(request, answer->signature.arity);
    Grid *grid = &answer->grid;
    if (request->grid.words.count) {
        grid_set_words(grid, &request->grid.words);
        return true;
    }
    FOR_EACH (axis, request->grid)
        PUSH(*grid, values_copy(axis));
    if (grid->count)
        return true;
    if (request->grid_choice == GRID_TABLE)
        grids_add_table(request->programs[0], arity, grid);
    else if (request->grid_choice == GRID_CHART)
        grids_add_chart(&request->example, arity, grid);
    else if (request->proving == PROVE_EQUIVALENCE)
        grids_add_small(arity, grid);
    else
        return grids_add_default(request->programs[0], grid, messages);
    return true;
}

// "all" stands for every other machine, but for those with a tape, which are very slow.
static Strings list_targets(const char *targets, const Machine *own) {
    const Machines machines = machines_built_in();
    Strings written = {0};
    Strings names = {0};
    strings_split(&written, targets, ", ");
    if (!written.count)
        strings_add(&written, "all");
    FOR_EACH (word, written) {
        if (!text_equal_caseless(*word, "all")) {
            strings_add(&names, *word);
            continue;
        }
        for (size_t i = 0; i < machines.count; i++)
            if (machines.items[i]->emitter && !machines.items[i]->has_tapes &&
                machines.items[i] != own)
                strings_add(&names, machines.items[i]->name);
    }
    strings_free(&written);
    return names;
}

static bool add_translation(const TranslateRequest *request, Comparison *answer,
                            Messages *messages) {
    const Machine *own = request->program->machine;
    Translation translation = {0};
    if (!targets_find(request, &translation, messages))
        return false;
    if (own->has_tapes && !translation_keeps_table(request->program, translation.target))
        return messages_refuse(messages,
                               "a %s program is translated with its input, so --to cannot vary "
                               "that; only --to %s takes any input",
                               own->name, own->name);
    const Machine *target = translation.target;
    // Source for an assembler is the same code, and so goes by the machine's name.
    const char *name = translation.is_source && !target->assembler ? machine_source_notation(target)
                                                                   : target->name;
    Program *program = targets_translate(request->program, &translation, target->name, messages);
    if (program)
        PUSH(answer->candidates, (Candidate){text_format("as %s", name), program, program});
    return program != NULL;
}

// The inputs that a translation must take: those of the grid or the proof, also where the source
// ignores them. False leaves it to the translator, which keeps an @in and a line of starting
// values.
static bool states_inputs_for_translation(const CompareRequest *request, const Comparison *answer,
                                          Signature *signature) {
    const Program *source = request->programs[0];
    *signature = (Signature){.arity = answer->grid.count};
    if (request->proving == PROVE_EQUIVALENCE)
        *signature = answer->signature;
    const bool has_line = source->presets.entries.count && source->preset_rule == PRESETS_GIVE_WAY;
    return signature->named.count || (!source->inputs.count && !has_line);
}

static bool add_translations(const CompareRequest *request, Comparison *answer,
                             Messages *messages) {
    const Program *source = request->programs[0];
    Signature signature;
    Program view = {0};
    Buffer why = {0};
    bool is_added = true;
    if (states_inputs_for_translation(request, answer, &signature)) {
        is_added =
            signature_bind(&signature, source, &view, &why) || messages_refuse_for(messages, &why);
        source = &view;
    }
    if (is_added && signature.named.count) {
        scope_add_inputs(&signature, request->programs[0], &why);
        messages_note(messages, "the translations take %s as their inputs, as they would with --in",
                      why.data);
        buffer_free(&why);
    }
    Strings names = list_targets(request->targets, source->machine);
    for (size_t i = 0; i < names.count && is_added; i++) {
        const TranslateRequest each = {
            source, names.items[i], .drops_output = request->drops_output, .is_for_reading = true};
        Messages ignored = {0};
        if (request->skips_impossible)
            add_translation(&each, answer, &ignored);
        else
            is_added = add_translation(&each, answer, messages);
        messages_free(&ignored);
    }
    strings_free(&names);
    signature_unbind(&view);
    return is_added;
}

// Inputs that a program cannot take at all are a mistake in the request, not a finding.
static bool accepts_some_input(const Comparison *answer, Messages *messages) {
    const size_t size = grid_size(&answer->grid);
    FOR_EACH (candidate, answer->candidates) {
        size_t point = 0;
        while (point < size && candidate->outcomes[point].status == STATUS_INVALID)
            point++;
        if (point == size)
            return messages_refuse(messages, "%s: %s", candidate->name,
                                   candidate->outcomes[0].message);
    }
    return true;
}

// The first word that a machine has something to say about is enough to show a mistake.
static void warn_of_words(const Comparison *answer, Messages *messages) {
    FOR_EACH (candidate, answer->candidates) {
        if (candidate->translation || !candidate->program->table)
            continue;
        Diagnostics diagnostics = {.source = candidate->program->source};
        const Strings *words = &answer->grid.words;
        for (size_t i = 0; i < words->count && !diagnostics.list.count; i++)
            tape_run_free(tape_run_new(candidate->program->table,
                                       &(Strings){&words->items[i], 1, 1}, &diagnostics));
        if (!diagnostics_failed(&diagnostics))
            messages_take(messages, &diagnostics);
        diagnostics_free(&diagnostics);
    }
}

bool service_compare(const CompareRequest *request, Comparison *answer, Messages *messages) {
    if (request->targets && request->count > 1)
        return messages_refuse(messages,
                               "--to compares one program with its translations, but %zu are named",
                               request->count);
    for (size_t i = 0; i < request->count; i++)
        PUSH(answer->candidates,
             (Candidate){name_for(request, request->programs[i]), request->programs[i]});
    if (!choose_signature(request, answer, messages) || !choose_grid(request, answer, messages))
        return false;
    if (request->targets && !add_translations(request, answer, messages))
        return false;
    comparison_run(answer, &request->batch);
    if (!accepts_some_input(answer, messages))
        return false;
    warn_of_words(answer, messages);
    if (answer->lacks_verdicts)
        messages_note(messages,
                      "%s has no state that accepts, so only the results are compared, and not "
                      "the verdicts",
                      answer->lacks_verdicts->name);
    if (request->proving != PROVE_NOTHING)
        comparison_prove(answer, &request->batch, request->proving == PROVE_EQUIVALENCE);
    return true;
}

Standing service_comparison_standing(const Comparison *answer) {
    const Agreement worst = comparison_at(answer, comparison_worst_point(answer)).agreement;
    if (worst == AGREEMENT_DIFFERENT || comparison_equivalence(answer) == EQUIVALENCE_REFUTED)
        return STANDING_WRONG;
    return worst == AGREEMENT_SAME ? STANDING_RIGHT : STANDING_UNKNOWN;
}

Status service_table_status(const Comparison *answer, Messages *messages) {
    Status worst = STATUS_HALTED;
    for (size_t point = 0; point < grid_size(&answer->grid); point++) {
        const Outcome *outcome = &answer->candidates.items[0].outcomes[point];
        if (outcome->status == STATUS_INVALID) {
            messages_refuse(messages, "%s", outcome->message);
            return STATUS_INVALID;
        }
        if (outcome->status >= STATUS_LIMIT)
            worst = MAX(worst, outcome->status);
    }
    return worst;
}
