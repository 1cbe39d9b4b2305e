// From words to the shared form. The listing is what a sweep from offset 0 finds. A jump may also
// land inside an instruction, so where one can, every other offset is decoded too, after the end.
#include "tiny.h"

#include <string.h>

typedef struct {
    Builder *builder;
    TinyCode *code;
    const Values *words;
    VECTOR(uint32_t) offsets; // of each instruction of the listing, and of the end
    Pc *at_offset;            // NOT_FOUND inside an instruction, until that is decoded
    bool counts_instructions;
    bool lands_inside;
    bool has_numeric_target;
    Slot random_max;
    uint32_t unknown_opcode, cut_off; // messages
} Decoder;

static bool is_option(const Builder *builder, const char *name, const char *value) {
    return builder_option(builder, name) && strcmp(builder_option(builder, name), value) == 0;
}

static void apply_options(Decoder *decoder) {
    Builder *builder = decoder->builder;
    Program *program = builder->program;
    const char *most = builder_option(builder, "random-max");
    const char *seed = builder_option(builder, "seed");
    program->mask = program->input_mask = is_option(builder, "cells", "8") ? TINY_BYTE : 0;
    program->has_seed = seed != NULL;
    program->seed = seed ? hash_bytes(seed, strlen(seed)) : 0;
    Value number = value_of(TINY_DEFAULT_RANDOM_MAX);
    if (most)
        value_parse(most, &number);
    if (program->mask && !value_is_below(number, TINY_BYTE + 1))
        report_error(builder->diagnostics, settings_find(&program->settings, "random-max")->span,
                     "with 8-bit cells, random-max is at most 255");
    decoder->random_max = builder_constant(builder, number);
    value_clear(&number);
}

static void sweep(Decoder *decoder) {
    const size_t length = decoder->words->count;
    decoder->at_offset = memset(NEW_ARRAY(Pc, length + 1), 0xff, (length + 1) * sizeof(Pc));
    for (size_t offset = 0;; offset += tiny_opcode_at(decoder->words, offset).length) {
        decoder->at_offset[offset] = (Pc)decoder->offsets.count;
        PUSH(decoder->offsets, (uint32_t)offset);
        if (offset == length)
            break;
    }
}

static bool has_literal_target(TinyOpcode opcode) {
    return opcode.mnemonic && opcode_traits(opcode.mnemonic->op) & JUMPS && opcode.form[0] == 'l';
}

// The first numeric target that lies inside an instruction, or NOT_FOUND.
static uint32_t survey_targets(Decoder *decoder, bool *are_instruction_numbers) {
    uint32_t inside = NOT_FOUND;
    for (size_t i = 0; i + 1 < decoder->offsets.count; i++) {
        const uint32_t at = decoder->offsets.items[i] + 1;
        const TinyOpcode opcode = tiny_opcode_at(decoder->words, at - 1);
        if (opcode.mnemonic && opcode_traits(opcode.mnemonic->op) & JUMPS && opcode.form[0] == 'm')
            decoder->lands_inside = true;
        if (!has_literal_target(opcode) || decoder->code->origins.items[at].kind == WORD_LABEL)
            continue;
        const Value target = decoder->words->items[at];
        decoder->has_numeric_target = true;
        *are_instruction_numbers &= value_is_below(target, decoder->offsets.count);
        if (inside == NOT_FOUND && value_is_below(target, decoder->words->count) &&
            decoder->at_offset[value_small(target)] == NOT_FOUND)
            inside = at;
    }
    return inside;
}

static void choose_jumps(Decoder *decoder) {
    Builder *builder = decoder->builder;
    bool are_instruction_numbers = true;
    const uint32_t inside = survey_targets(decoder, &are_instruction_numbers);
    decoder->counts_instructions = is_option(builder, "jumps", "instructions");
    decoder->lands_inside |= inside != NOT_FOUND;
    if (inside == NOT_FOUND && decoder->has_numeric_target && are_instruction_numbers &&
        !builder_option(builder, "jumps"))
        builder->program->other_reading = (OtherReading){"jumps", "instructions"};
    if (inside == NOT_FOUND || builder_option(builder, "jumps") || builder->host)
        return;
    const Span span = decoder->code->origins.items[inside].span;
    const long target = value_small(decoder->words->items[inside]);
    decoder->counts_instructions = are_instruction_numbers;
    if (are_instruction_numbers) {
        report_warning(builder->diagnostics, span,
                       "offset %ld is inside an instruction, so jump targets are read as "
                       "instruction numbers",
                       target);
        report_hint(builder->diagnostics, "--jumps instructions or --jumps bytes settles it");
        return;
    }
    report_error(builder->diagnostics, span, "the jump target %ld is inside an instruction",
                 target);
    report_hint(builder->diagnostics,
                "use a label, or say what targets count: --jumps instructions or --jumps bytes");
}

// The address of a position in the program that jumps refer to.
static uint32_t address_in_host(const Program *host, Pc pc) {
    uint32_t address = 0;
    while (host->addresses.items[address] != pc)
        address++;
    return address;
}

static void fill_in_label(Decoder *decoder, size_t at) {
    Builder *builder = decoder->builder;
    const Span span = decoder->code->origins.items[at].span;
    const Names *labels = builder->host ? &builder->host->labels : &decoder->code->labels;
    const char *name = scan_text(&builder->scanner, span);
    uint32_t address = names_find(labels, name);
    if (address == NOT_FOUND) {
        builder_report_missing_label(builder, labels, span);
        return;
    }
    if (builder->host)
        address = address_in_host(builder->host, address);
    else if (decoder->counts_instructions)
        address = decoder->at_offset[address];
    else
        decoder->lands_inside |= decoder->at_offset[address] == NOT_FOUND;
    decoder->words->items[at] = value_of(address);
}

static void complete_words(Decoder *decoder) {
    Builder *builder = decoder->builder;
    for (size_t at = 0; at < decoder->words->count; at++) {
        const TinyOrigin *origin = &decoder->code->origins.items[at];
        if (origin->kind == WORD_LABEL)
            fill_in_label(decoder, at);
        if (builder->program->mask && !value_is_below(decoder->words->items[at], TINY_BYTE + 1))
            report_error(builder->diagnostics, origin->span,
                         "with 8-bit cells, every literal and address lies between 0 and 255");
    }
}

static Instruction decode_operands(Decoder *decoder, TinyOpcode opcode, const Value *operands) {
    Builder *builder = decoder->builder;
    const Opcode op = opcode.mnemonic->op;
    const bool jumps = opcode_traits(op) & JUMPS;
    Slot slots[TINY_MOST_OPERANDS] = {0};
    for (size_t i = has_literal_target(opcode); opcode.form[i]; i++)
        slots[i] =
            (opcode.form[i] == 'm' ? builder_register : builder_constant)(builder, operands[i]);
    Instruction instruction = {.op = (uint8_t)op, .to = slots[0], .a = slots[0], .b = slots[1]};
    if (op == OP_SET || op == OP_RANDOM)
        instruction.a = op == OP_SET ? slots[1] : decoder->random_max;
    if (op == OP_JEQ && !opcode.form[2])
        slots[2] = builder_constant(builder, ZERO);
    if (jumps) {
        instruction.is_indirect = opcode.form[0] == 'm';
        instruction.target = slots[0];
        instruction.a = slots[opcode.mnemonic->swaps ? 2 : 1];
        instruction.b = slots[opcode.mnemonic->swaps ? 1 : 2];
    }
    return instruction;
}

static void add_instruction(Decoder *decoder, uint32_t offset, Buffer *text) {
    Builder *builder = decoder->builder;
    const TinyOpcode opcode = tiny_opcode_at(decoder->words, offset);
    const TinyOrigin *origin = &decoder->code->origins.items[offset];
    Instruction instruction = {.op = OP_FAULT,
                               .fault = *opcode.form ? decoder->cut_off : decoder->unknown_opcode};
    if (opcode.mnemonic)
        instruction = decode_operands(decoder, opcode, &decoder->words->items[offset + 1]);
    if (origin->kind != WORD_MNEMONIC) {
        buffer_truncate(text, 0);
        tiny_add_instruction(text, decoder->words, offset, value_print_short);
        instruction.text = builder_string(builder, text->data);
    }
    decoder->at_offset[offset] = builder_here(builder);
    builder_add(builder, instruction, origin->span);
}

// The program takes over the labels, which then lead to positions rather than to offsets.
static void add_listing(Decoder *decoder, Buffer *text) {
    Builder *builder = decoder->builder;
    Names *labels = &builder->program->labels;
    *labels = decoder->code->labels;
    decoder->code->labels = (Names){0};
    size_t label = 0;
    FOR_EACH (offset, decoder->offsets) {
        for (; label < labels->entries.count && labels->entries.items[label].number <= *offset;
             label++) {
            labels->entries.items[label].number = builder_here(builder);
            if (!builder->label)
                builder->label = builder_string(builder, names_text(labels, label));
        }
        if (*offset < decoder->words->count)
            add_instruction(decoder, *offset, text);
    }
    builder_seal(builder);
}

static void link_target(Decoder *decoder, Pc from, Value address) {
    Builder *builder = decoder->builder;
    const Reference reference = {.from = from};
    const Pc pc = program_find_address(builder_scope(builder), address);
    if (pc != NOT_FOUND) {
        builder_resolve(builder, &reference, pc);
        return;
    }
    Buffer message = {0};
    buffer_add(&message, "the jump to address ");
    value_print_short(&message, address);
    buffer_add(&message, " leaves the program");
    builder_resolve_fault(builder, &reference, OP_FAULT, buffer_text(&message));
    buffer_free(&message);
}

static void link_all(Decoder *decoder) {
    Builder *builder = decoder->builder;
    Program *program = builder->program;
    const size_t length = decoder->words->count;
    for (Pc i = 0; i <= (decoder->counts_instructions ? program->count : length); i++)
        PUSH(program->addresses, decoder->counts_instructions ? i : decoder->at_offset[i]);
    program->outside = builder_here(builder);
    builder_add(builder, (Instruction){.op = OP_FAULT}, NO_SPAN);
    for (size_t offset = 0; offset < length; offset++) {
        const Pc pc = decoder->at_offset[offset];
        if (pc == NOT_FOUND)
            continue;
        const TinyOpcode opcode = tiny_opcode_at(decoder->words, offset);
        builder_at(builder, pc)->next = decoder->at_offset[offset + opcode.length];
        if (has_literal_target(opcode))
            link_target(decoder, pc, decoder->words->items[offset + 1]);
    }
}

static void add_instructions(Decoder *decoder) {
    Builder *builder = decoder->builder;
    Buffer text = {0};
    decoder->unknown_opcode = builder_string(builder, "this is not an opcode");
    decoder->cut_off = builder_string(builder, "the code ends in the middle of this instruction");
    add_listing(decoder, &text);
    if (decoder->lands_inside && !decoder->counts_instructions && !builder->host)
        for (uint32_t offset = 0; offset < decoder->words->count; offset++)
            if (decoder->at_offset[offset] == NOT_FOUND)
                add_instruction(decoder, offset, &text);
    buffer_free(&text);
    link_all(decoder);
    FOR_EACH (call, decoder->code->calls)
        call_attach(builder, decoder->at_offset[call->offset], &call->text,
                    (OperandReader){tiny_read_argument});
    decoder->code->calls.count = 0;
}

void tiny_decode(Builder *builder, TinyCode *code) {
    Program *program = builder->program;
    program->words = code->words;
    code->words = (Values){0};
    Decoder decoder = {.builder = builder, .code = code, .words = &program->words};
    apply_options(&decoder);
    sweep(&decoder);
    if (!diagnostics_failed(builder->diagnostics))
        choose_jumps(&decoder);
    complete_words(&decoder);
    if (!diagnostics_failed(builder->diagnostics))
        add_instructions(&decoder);
    free(decoder.offsets.items);
    free(decoder.at_offset);
}
