#include "program/origin.h"

#include "text/escape.h"

// The copies are in the order of the calls, so the only candidate is the last that starts by `pc`.
const Call *origin_call(const Program *program, Pc pc) {
    if (!program->calls.count)
        return NULL;
    size_t low = 0;
    size_t high = program->calls.count;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        if (program->calls.items[middle].first <= pc)
            low = middle;
        else
            high = middle;
    }
    const Call *call = &program->calls.items[low];
    if (!call->callee || pc < call->first)
        return NULL;
    return pc - call->first < call->callee->footprint.extent ? call : NULL;
}

const Program *origin_program(const Program *program, Pc *pc) {
    *pc = program_head(program, *pc);
    for (const Call *call; (call = origin_call(program, *pc)); program = call->callee)
        *pc -= call->first;
    return program;
}

Pc origin_in_listing(const Program *program, Pc pc) {
    if (pc >= program->code.count)
        return origin_call(program, pc)->site;
    while (program_at(program, pc)->owner != NOT_FOUND)
        pc = program_at(program, pc)->owner;
    return pc;
}

bool origin_find_extent(const Program *program, Pc pc, Pc *first, Pc *end) {
    *first = *end = 0;
    for (const Call *call; (call = origin_call(program, pc - *first)); program = call->callee) {
        *first += call->first;
        *end = *first + call->callee->footprint.extent;
    }
    return *end != 0;
}

void origin_add_path(const Program *program, Pc pc, Buffer *out) {
    pc = program_head(program, pc);
    for (const Call *call; (call = origin_call(program, pc)); program = call->callee) {
        escape_between(out, escape_terminal, "", call->name, ":");
        pc -= call->first;
    }
}

void origin_add_calls(const Program *program, Pc pc, Buffer *out) {
    pc = program_head(program, pc);
    const Call *call = origin_call(program, pc);
    if (!call)
        return;
    const Pc inside = pc - call->first;
    const size_t before = out->length;
    origin_add_calls(call->callee, inside, out);
    escape_between(out, escape_terminal, out->length > before ? " of " : "in ", call->name, "");
    escape_between(out, escape_terminal, " (", call->callee->source->name, "");
    if (!origin_call(call->callee, inside) && program_at(call->callee, inside)->line)
        buffer_format(out, ":%u", program_at(call->callee, inside)->line);
    buffer_format(out, "), called on line %u", program_at(program, call->site)->line);
}
