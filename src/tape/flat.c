#include "tape/flat.h"

#include <string.h>

enum { LEAST_MARGIN = 32 };

// Puts the written cells in the middle of a new array, with room for half as many on each side.
static Flat lay_out(const Symbol *cells, size_t count, long head, Symbol unseen) {
    const size_t margin = LEAST_MARGIN + count / 2;
    const size_t size = count + 2 * margin;
    const Flat tape = {NEW_ARRAY(Symbol, size), size,  margin + (size_t)head, margin,
                       margin + count,          unseen};
    if (count)
        memcpy(tape.cells + margin, cells, count * sizeof *cells);
    tape.cells[tape.low - 1] = unseen;
    tape.cells[tape.high] = unseen;
    return tape;
}

static long head_from_low(const Flat *tape) {
    return (long)tape->head - (long)tape->low;
}

Flat flat_copy(const Flat *tape) {
    return lay_out(tape->cells + tape->low, tape->high - tape->low, head_from_low(tape),
                   tape->unseen);
}

void flat_visit(Flat *tape) {
    if (tape->cells[tape->head] != tape->unseen)
        return;
    if (tape->head == 0 || tape->head + 1 == tape->size) {
        Symbol *cramped = tape->cells;
        *tape = flat_copy(tape);
        free(cramped);
    }
    tape->cells[tape->head] = BLANK;
    if (tape->head == tape->high)
        tape->cells[++tape->high] = tape->unseen;
    else
        tape->cells[--tape->low - 1] = tape->unseen;
}

Contents flat_contents(const Flat *tape) {
    Contents contents = {.head = value_of(head_from_low(tape))};
    contents_add_cells(&contents, tape->cells + tape->low, tape->high - tape->low);
    return contents;
}

FlatMachine flat_unpack(const Configuration *configuration, Symbol unseen) {
    FlatMachine machine = {control_copy(&configuration->control)};
    FOR_EACH (tape, configuration->tapes) {
        const Symbols cells = contents_spell(tape);
        PUSH(machine.tapes, lay_out(cells.items, cells.count, value_small(tape->head), unseen));
        free(cells.items);
    }
    return machine;
}

Configuration flat_pack(const FlatMachine *machine) {
    Configuration configuration = {control_copy(&machine->control)};
    FOR_EACH (tape, machine->tapes)
        PUSH(configuration.tapes, flat_contents(tape));
    return configuration;
}

size_t flat_bytes(const FlatMachine *machine) {
    size_t bytes = 0;
    FOR_EACH (tape, machine->tapes)
        bytes += tape->size * sizeof(Symbol);
    return bytes;
}

void flat_free(FlatMachine *machine) {
    control_free(&machine->control);
    FOR_EACH (tape, machine->tapes)
        free(tape->cells);
    free(machine->tapes.items);
    *machine = (FlatMachine){0};
}

const Transition *flat_next(const FlatMachine *machine, const TapeTable *table) {
    Symbol symbols[MOST_TAPES];
    for (size_t i = 0; i < machine->tapes.count; i++)
        symbols[i] = flat_at(&machine->tapes.items[i], 0);
    return tape_table_find(table, machine->control.state, symbols);
}

void flat_step(FlatMachine *machine, const TapeTable *table, const Transition *transition) {
    const TapeOperation *operations = transition_operations(table, transition);
    for (size_t i = 0; i < machine->tapes.count; i++) {
        Flat *tape = &machine->tapes.items[i];
        flat_visit(tape);
        tape->cells[tape->head] = operation_writes(&operations[i], tape->cells[tape->head]);
        tape->head += (size_t)operations[i].move;
    }
    Value *tally = machine->control.tally;
    machine->control.state = transition->next;
    value_add(&tally[TALLY_TRANSITIONS], tally[TALLY_TRANSITIONS], ONE);
    value_add(&tally[TALLY_DRIFT], tally[TALLY_DRIFT], value_of(operations[0].move));
}
