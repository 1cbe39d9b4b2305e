#include "translate/translate.h"

#include "core/inputs.h"
#include "load/lint.h"
#include "load/load.h"
#include "load/reading.h"
#include "program/emission.h"
#include "program/listing.h"
#include "tape/table.h"
#include "text/escape.h"
#include "translate/lower.h"

#include <string.h>

// A program that names r1000000 can hardly mean that it has a million inputs.
enum { MOST_IMPLIED_INPUTS = 256 };
// Instructions times registers, for a machine that has to walk to a register.
enum { LARGEST_WALK = 500000 };

static size_t implied_arity(const Program *source, Diagnostics *diagnostics) {
    size_t count = 1;
    bool has_far = false;
    Values named = program_named_registers(source);
    FOR_EACH (number, named) {
        if (value_is_below(*number, MOST_IMPLIED_INPUTS))
            count = (size_t)MAX((long)count, value_small(*number) - source->first_input + 1);
        else
            has_far |= value_sign(*number) > 0 && !program_register_name(source, *number);
    }
    if (has_far)
        report_note(diagnostics,
                    "registers from r%d up are not taken for inputs; --in lists others",
                    MOST_IMPLIED_INPUTS);
    values_free(&named);
    return count;
}

// A starting value of a register that is not an input is built into the translation.
static Values find_inputs(const Program *source, Diagnostics *diagnostics) {
    if (source->inputs.count || source->machine->has_tapes)
        return values_copy(&source->inputs);
    const bool keeps_presets =
        source->presets.entries.count && source->preset_rule != PRESETS_GIVE_WAY;
    size_t count = inputs_count_shown(source);
    if (keeps_presets && !count)
        report_note(diagnostics, "the starting values become the @default inputs; with --in, those "
                                 "of other registers are built in");
    if (!keeps_presets || !count) {
        const size_t implied = implied_arity(source, diagnostics);
        count = MAX(count, implied);
    }
    Values inputs = {0};
    for (size_t i = 0; i < count; i++)
        PUSH(inputs, value_of(source->first_input + (long)i));
    return inputs;
}

// Turns inputs of the source, presets and "rN=V" included, into a plain list for the target.
static bool carry_inputs(const Survey *survey, const Strings *words, Strings *carried) {
    State state;
    state_init(&state, survey->source);
    Buffer text = {0};
    bool is_carried = inputs_give(&state, words, NULL, &text);
    const bool is_plain = words->count && inputs_count_plain(words) == words->count;
    size_t length = is_plain ? words->count : 0;
    for (size_t i = 0; i < survey->inputs.count; i++) {
        const Value value = state_get(&state, survey->inputs.items[i]);
        is_carried &= value_sign(value) >= 0 || survey->translation->target->registers.is_signed;
        buffer_truncate(&text, 0);
        value_print(&text, value);
        strings_add(carried, is_plain && i < words->count ? words->items[i] : text.data);
        length = value_is_zero(value) ? length : MAX(length, i + 1);
        state_give(&state, survey->inputs.items[i], ZERO);
    }
    Values others = state_registers(&state, false);
    FOR_EACH (number, others)
        is_carried &=
            value_equal(state_get(&state, *number), survey_built_in_value(survey, *number));
    while (carried->count > (is_carried ? length : 0))
        free(carried->items[--carried->count]);
    values_free(&others);
    buffer_free(&text);
    state_free(&state);
    return is_carried;
}

static bool is_negative(const char *number) {
    Value value = ZERO;
    value_parse(number, &value);
    const bool is_below_zero = value_sign(value) < 0;
    value_clear(&value);
    return is_below_zero;
}

static void carry_cases(const Survey *survey, Program *lowered, Diagnostics *diagnostics) {
    const Program *source = survey->source;
    if (source->machine->has_tapes)
        return;
    size_t dropped = !carry_inputs(survey, &source->defaults, &lowered->defaults);
    FOR_EACH (item, source->cases) {
        Case carried = {0};
        if ((item->checks.count && !item->expected) ||
            !carry_inputs(survey, &item->inputs, &carried.inputs)) {
            strings_free(&carried.inputs);
            dropped++;
            continue;
        }
        if (item->expected &&
            (lowered->machine->registers.is_signed || !is_negative(item->expected)))
            carried.expected = memory_copy_text(item->expected);
        PUSH(lowered->cases, carried);
    }
    if (dropped)
        report_note(diagnostics,
                    "left out %zu @default or @expect line%s, with inputs or registers that the %s "
                    "program does not have",
                    dropped, text_plural(dropped), lowered->machine->name);
}

static void set_registers(Program *lowered, const char *name, const Value *numbers, size_t count) {
    Buffer text = {0};
    for (size_t i = 0; i < count; i++) {
        buffer_add(&text, i ? " " : "");
        program_add_register(lowered, numbers[i], &text);
    }
    if (count)
        settings_set(&lowered->settings, name, text.data, (Span){0});
    buffer_free(&text);
}

static void carry_settings(const Survey *survey, Program *lowered) {
    set_registers(lowered, "in", lowered->inputs.items, lowered->inputs.count);
    set_registers(lowered, "out", &lowered->result, !lowered->machine->has_tapes);
    FOR_EACH (setting, survey->source->settings) {
        const MachineOption *option = machine_find_option(lowered->machine, setting->name);
        if (option && option->is_carried)
            settings_set(&lowered->settings, setting->name, setting->value, (Span){0});
    }
}

static void add_as_word(Buffer *word, const char *label, const Machine *machine) {
    for (size_t at = 0; label[at];) {
        const Rune rune = rune_fold(utf8_decode(label, &at));
        if (!word->length && ascii_is_digit(rune))
            buffer_add_char(word, 'L');
        utf8_add(word, rune_is_word(rune) && !rune_is_control(rune) ? rune : '_');
    }
    if (word->length && machine->emitter->accepts_label &&
        !machine->emitter->accepts_label(word->data))
        buffer_add_char(word, '_');
}

static char *claim(Names *taken, Buffer *word) {
    const size_t length = word->length;
    for (size_t suffix = 2; names_find(taken, word->data) != NOT_FOUND;
         suffix += taken->entries.count) {
        buffer_truncate(word, length);
        buffer_format(word, "_%zu", suffix);
    }
    names_set(taken, word->data, 0);
    return buffer_take(word);
}

// The source's labels come first, so that it is the made-up ones that give way.
static Strings name_labels(const Program *lowered) {
    const size_t count = lowered->count;
    Strings labels = {NEW_ARRAY(char *, count), count, count};
    bool *is_target = NEW_ARRAY(bool, count);
    Names taken = {0};
    Buffer word = {0};
    for (Pc pc = 0; pc < count; pc++) {
        const Instruction *instruction = program_at(lowered, pc);
        if (instruction_is(instruction, JUMPS) &&
            (instruction->op != OP_SUBNEG || instruction->target != instruction->next))
            is_target[instruction->target] = true;
        add_as_word(&word, program_string(lowered, instruction->label), lowered->machine);
        if (word.length)
            labels.items[pc] = claim(&taken, &word);
    }
    for (Pc pc = 0; pc < count; pc++) {
        if (!labels.items[pc] && is_target[pc])
            buffer_format(&word, "L%u", pc);
        if (!labels.items[pc])
            labels.items[pc] = word.length ? claim(&taken, &word) : memory_copy_text("");
    }
    names_free(&taken);
    free(is_target);
    return labels;
}

static void add_heading(const Program *source, const Machine *target, Buffer *out) {
    const char *comment = target->comments[0];
    buffer_format(out, "%s" TRANSLATION_HEADING "%s program ", comment, source->machine->name);
    escape_terminal(out, name_without_folder(source->source->name));
    buffer_format(out, ".\n%s @machine %s\n", comment, target->name);
}

static bool check_size(const Program *lowered, long registers, Diagnostics *diagnostics) {
    return !lowered->machine->has_tapes || lowered->count * (size_t)registers <= LARGEST_WALK ||
           report_error(diagnostics, NO_SPAN,
                        "the translation would be too large: each of its %u instructions needs "
                        "states to pass up to %ld registers",
                        lowered->count, registers);
}

static bool translate_plain(const Program *source, const Translation *translation,
                            Diagnostics *diagnostics, Buffer *out) {
    Survey survey;
    survey_init(&survey, source, translation, find_inputs(source, diagnostics));
    bool is_possible = survey_check(&survey, diagnostics);
    if (is_possible) {
        Emission emission = {.is_bare = translation->is_bare,
                             .is_source = translation->is_source,
                             .origins = translation->origins};
        Program *lowered = lower(&survey, &emission.spare);
        carry_settings(&survey, lowered);
        carry_cases(&survey, lowered, diagnostics);
        emission.program = lowered;
        emission.labels = name_labels(lowered);
        is_possible = check_size(lowered, emission.spare, diagnostics);
        if (is_possible && !translation->is_bare) {
            add_heading(source, lowered->machine, out);
            program_add_directives(lowered, true, out);
            buffer_add_char(out, '\n');
        }
        if (is_possible)
            translation->target->emitter->emit(&emission, out);
        strings_free(&emission.labels);
        program_free(lowered);
    }
    survey_free(&survey);
    return is_possible;
}

// Its reader writes it again, as code that stands alone: spelt out, or compiled with its input.
static Program *read_as_plain_code(const Program *source, const Translation *translation,
                                   Diagnostics *diagnostics) {
    const Strings *given = source->compiled.is_code ? &source->compiled.input : &translation->input;
    LoadOptions options = {0};
    if (source->table)
        options.input = given->count ? given : &source->defaults;
    settings_set(&options.flags, SETTING_SPELL_OUT, "", NO_SPAN);
    Program *plain = reading_repeat(source, &options, diagnostics);
    settings_free(&options.flags);
    diagnostics->source = source->source;
    if (plain && !source->table && !source->codes_input) { // they may be more than its text lists
        values_free(&plain->inputs);
        plain->inputs = values_copy(&source->inputs);
    }
    return plain;
}

bool translation_keeps_table(const Program *source, const Machine *target) {
    return source->table && target == source->machine && !tape_table_needs_code(source->table);
}

static bool rewrite(const Program *source, const Translation *translation, Diagnostics *diagnostics,
                    Buffer *out) {
    if (translation->input.count)
        report_note(diagnostics,
                    "the translation takes its input when it is run, as the original does");
    if (!translation->is_bare)
        add_heading(source, translation->target, out);
    return translation->target->emitter->rewrite(source, diagnostics, out);
}

bool translate(const Program *source, const Translation *translation, Diagnostics *diagnostics,
               Buffer *out) {
    diagnostics->source = source->source;
    lint_result(source, diagnostics);
    if (translation_keeps_table(source, translation->target))
        return rewrite(source, translation, diagnostics, out);
    if (!source->is_dispatched && !source->table)
        return translate_plain(source, translation, diagnostics, out);
    Program *plain = read_as_plain_code(source, translation, diagnostics);
    const bool is_done = plain && translate_plain(plain, translation, diagnostics, out);
    program_free(plain);
    return is_done;
}

Program *translate_and_load(const Program *source, const Translation *translation, const char *name,
                            Diagnostics *diagnostics) {
    Buffer text = {0};
    Program *program = NULL;
    LoadOptions options = {.machine = translation->target, .is_trial = true};
    // It is run on the same inputs, so the options that say what those mean hold for it too.
    FOR_EACH (setting, source->settings) {
        const MachineOption *option = machine_find_option(translation->target, setting->name);
        if (option && option->is_carried && translation_keeps_table(source, translation->target))
            settings_set(&options.flags, setting->name, setting->value, NO_SPAN);
    }
    if (translate(source, translation, diagnostics, &text))
        program = program_load(name, buffer_text(&text), text.length, &options, diagnostics);
    if (program && program->table && source->table) {
        program->table->input.spaces_are_blanks = source->table->input.spaces_are_blanks;
        program->table->input.has_head_mark = source->table->input.has_head_mark;
    }
    settings_free(&options.flags);
    buffer_free(&text);
    return program;
}
