// Which instructions a target can express, and the errors for those that it cannot.
#include "program/origin.h"
#include "translate/survey.h"

// What the target lacks for this instruction, or NULL.
static const char *find_lack(const Survey *survey, const Instruction *instruction) {
    if (survey->translation->target->emitter->dialect == DIALECT_FULL)
        return NULL;
    switch ((Opcode)instruction->op) {
    case OP_AND:
    case OP_OR:
    case OP_XOR:
        return "has no bitwise operations";
    case OP_RANDOM:
        return "has nothing like RANDOM";
    case OP_MMOV:
        return "cannot reach a register by a computed address, as MMOV does";
    case OP_PRINT_CHAR:
    case OP_PRINT_NUMBER:
        return survey->translation->drops_output ? NULL : "cannot print";
    default:
        return NULL;
    }
}

bool survey_can_express(const Survey *survey, const Instruction *instruction) {
    return !find_lack(survey, instruction);
}

static void refuse(const Survey *survey, Pc pc, Diagnostics *diagnostics) {
    const Instruction *instruction = program_at(survey->source, pc);
    const char *advice = survey->source->machine->mmov_advice;
    report_error(diagnostics, instruction->span, "this cannot be translated: %s %s",
                 survey->translation->target->name, find_lack(survey, instruction));
    Buffer place = {0};
    origin_add_calls(survey->source, pc, &place);
    if (place.length)
        report_hint(diagnostics, "the instruction is %s", place.data);
    buffer_free(&place);
    if (instruction->op == OP_PRINT_CHAR || instruction->op == OP_PRINT_NUMBER)
        report_hint(diagnostics, "--drop-output leaves the printing out");
    if (instruction->op == OP_MMOV && advice)
        report_hint(diagnostics, "%s", advice);
}

bool survey_check(const Survey *survey, Diagnostics *diagnostics) {
    const Program *source = survey->source;
    bool is_refused[OP_NOWHERE + 1] = {0};
    bool is_possible = true;
    for (Pc pc = 0; pc < source->code.count; pc++) {
        const Instruction *instruction = program_at(source, pc);
        if (!survey->is_needed[pc] || survey_can_express(survey, instruction))
            continue;
        if (program_is_overlap(source, pc) && is_possible)
            report_warning(diagnostics, instruction->span,
                           "a computed jump into the middle of an instruction could run what %s "
                           "cannot express; the translation does not halt if that happens",
                           survey->translation->target->name);
        if (program_is_overlap(source, pc))
            break;
        if (!is_refused[instruction->op] || !source->compiled.is_code)
            refuse(survey, pc, diagnostics);
        is_refused[instruction->op] = true;
        is_possible = false;
    }
    return is_possible;
}
