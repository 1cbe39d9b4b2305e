#include "report/scope.h"

#include "core/flow.h"
#include "program/machine.h"
#include "program/registers.h"
#include "report/json.h"

static Values list_registers(const Signature *signature, const Program *program) {
    Program view;
    Buffer ignored = {0};
    signature_bind(signature, program, &view, &ignored);
    const Values numbers = values_copy(&view.inputs);
    signature_unbind(&view);
    buffer_free(&ignored);
    return numbers;
}

Strings scope_inputs(const Signature *signature, const Program *program) {
    Values numbers = list_registers(signature, program);
    Strings names = {0};
    Buffer name = {0};
    FOR_EACH (number, numbers) {
        program_add_register(program, *number, &name);
        PUSH(names, buffer_take(&name));
    }
    values_free(&numbers);
    return names;
}

size_t scope_add_inputs(const Signature *signature, const Program *program, Buffer *out) {
    Strings names = scope_inputs(signature, program);
    const size_t count = names.count;
    for (size_t i = 0; i < count; i++) {
        buffer_add_separator(out, i, count, "and");
        buffer_add(out, names.items[i]);
    }
    strings_free(&names);
    return count;
}

bool scope_starts_at_zero(const Signature *signature, const Program *program) {
    if (program->preset_rule == PRESETS_GIVE_WAY)
        return true;
    Values inputs = list_registers(signature, program);
    bool starts_at_zero = true;
    FOR_EACH (preset, program->presets.entries)
        starts_at_zero &= values_contain(&inputs, preset->key) || value_is_zero(preset->value);
    values_free(&inputs);
    return starts_at_zero;
}

const char *scope_others(bool start_at_zero) {
    return start_at_zero ? "with the other registers 0"
                         : "with the other registers at their starting values";
}

void scope_add(const Signature *signature, const Program *program, bool start_at_zero,
               Buffer *out) {
    buffer_add(out, program->machine->registers.is_signed ? "for all natural " : "for all ");
    scope_add_inputs(signature, program, out);
    buffer_format(out, ", %s", scope_others(start_at_zero));
}

void scope_add_json(const Signature *signature, const Program *program, Buffer *out) {
    if (program->machine->has_tapes || program->codes_input || program->codes_result) {
        json_text(out, "signature", NULL);
        return;
    }
    Strings inputs = scope_inputs(signature, program);
    Buffer result = {0};
    program_add_register(program, program->result, &result);
    json_open(out, "signature", '{');
    json_texts(out, "inputs", &inputs);
    json_text(out, "result", result.data);
    json_truth(out, "guessed", signature->is_guessed);
    json_close(out, '}');
    buffer_free(&result);
    strings_free(&inputs);
}

bool scope_omits_printing(const Program *program) {
    if (program->table) // its code prints only to show the tape
        return false;
    if (program_find_opcode(program, OP_PRINT_CHAR) == NOT_FOUND &&
        program_find_opcode(program, OP_PRINT_NUMBER) == NOT_FOUND)
        return false;
    Flow flow = flow_from_start(program);
    const bool can_print = flow.can_print;
    flow_free(&flow);
    return can_print;
}
