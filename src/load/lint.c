#include "load/lint.h"

#include "core/flow.h"
#include "load/foreign.h"
#include "load/reading.h"
#include "program/registers.h"

#include <string.h>

bool lint_is_translation(const Program *program) {
    const char *text = program->source->text.data;
    text += strspn(text, "#;/");
    return strncmp(text, TRANSLATION_HEADING, strlen(TRANSLATION_HEADING)) == 0;
}

// Generated code has jumps that are never needed, and no author who could remove them.
static Soundness soundness_of(const Program *program, const Flow *flow) {
    Soundness soundness = {.reaches_all = true,
                           .can_halt = flow->can_halt || program->machine->customs.may_be_endless};
    if (lint_is_translation(program))
        return soundness;
    for (Pc pc = 0; pc < program->count; pc++)
        soundness.reaches_all &= flow->ways[pc] != 0;
    return soundness;
}

Soundness lint_try_reading(const Program *program, OtherReading reading) {
    Settings change = {0};
    settings_set(&change, reading.option, reading.value, NO_SPAN);
    Program *other =
        reading_repeat(program, &(LoadOptions){.flags = change, .ignores_cases = true}, NULL);
    settings_free(&change);
    if (!other)
        return (Soundness){0};
    Flow flow = flow_from_start(other);
    const Soundness soundness = soundness_of(other, &flow);
    flow_free(&flow);
    program_free(other);
    return soundness;
}

// A stretch of them gets one warning.
static void warn_of_unreachable(const Program *program, const Flow *flow,
                                Diagnostics *diagnostics) {
    for (Pc first = 0; first < program->count; first++) {
        const bool starts_stretch = !flow->ways[first] && (first == 0 || flow->ways[first - 1]);
        if (!starts_stretch)
            continue;
        Pc last = first;
        while (last + 1 < program->count && !flow->ways[last + 1])
            last++;
        const Span span = program_at(program, first)->span;
        if (last > first)
            report_warning(diagnostics, span,
                           "this instruction and the next %u are unreachable: no jump or earlier "
                           "instruction leads here",
                           last - first);
        else
            report_warning(
                diagnostics, span,
                "this instruction is unreachable: no jump or earlier instruction leads here");
    }
}

// The other reading is named if it cures one of the two faults, and does not bring the other.
static void suggest_other_reading(const Program *program, Soundness own, Diagnostics *diagnostics) {
    const OtherReading reading = program->other_reading;
    if (!reading.option)
        return;
    const Soundness other = lint_try_reading(program, reading);
    const bool had_both_faults = !own.can_halt && !own.reaches_all;
    const bool is_sounder = other.can_halt && (other.reaches_all || had_both_faults);
    if (!is_sounder)
        return;
    const char *gain = own.can_halt ? "every instruction can be reached" : "the program can halt";
    report_warning(diagnostics, NO_SPAN,
                   "its jumps may be meant to count differently: with --%s %s, %s", reading.option,
                   reading.value, gain);
    report_hint(diagnostics, "give that option, or write the comment '%s @%s %s' in the file",
                program->machine->comments[0], reading.option, reading.value);
}

void lint(const Program *program, Diagnostics *diagnostics) {
    diagnostics->source = program->source;
    foreign_warn_of_directives(program, diagnostics);
    if (program->table) // its reader has checked it
        return;
    Flow flow = flow_from_start(program);
    const Soundness soundness = soundness_of(program, &flow);
    if (!program->count && !program->presets.entries.count)
        report_warning(diagnostics, NO_SPAN, "the program has no instructions");
    if (!soundness.reaches_all)
        warn_of_unreachable(program, &flow, diagnostics);
    if (!soundness.can_halt)
        report_warning(diagnostics, NO_SPAN,
                       "the program has no way to halt: no path leads to a halt or to its end");
    if (!soundness.reaches_all || !soundness.can_halt)
        suggest_other_reading(program, soundness, diagnostics);
    flow_free(&flow);
    diagnostics_sort(diagnostics);
}

void lint_result(const Program *program, Diagnostics *diagnostics) {
    if (!program->own_names || program_find_register(program, program->result) != NOT_FOUND)
        return;
    Strings names = program_own_names(program);
    Buffer name = {0};
    program_add_register(program, program->result, &name);
    diagnostics->source = program->source;
    report_warning(diagnostics, NO_SPAN,
                   "the result is taken from %s, which the program never names", name.data);
    report_hint(diagnostics, "name the result with --out or '@out', as in --out %s", LAST(names));
    strings_free(&names);
    buffer_free(&name);
}
