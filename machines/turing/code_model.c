// The steps and the registers that the compiled code would have, with its tape in memory.
//
// Loading takes a fixed number of steps for each cell, each pair of state and symbol has a fixed
// weight, and printing is linear in the counts of the cells. So all is known from a run on the
// tape. Each number here counts instructions that compiler.c or mmov_tape.c writes.
#include "compiler.h"

enum {
    STEPS_TO_WRITE = 2,
    STEPS_TO_MOVE = 2,
    STEPS_TO_END_TRANSITION = 2, // count it, and jump
    STEPS_TO_LOAD_CELL = 3,
    STEPS_TO_PASS_CELL = 3, // move, fetch and test
};

enum { SLOTS_IN_USE = SLOT_WORK + 2 }; // the last is only for stacks

// Each state is a chain of tests, in the order of the symbols. A test for a gap comes before a
// symbol that does not follow on the one before, and the last symbol of all needs no test of its
// own.
static void weigh(const TapeTable *table, uint32_t state, size_t symbols, uint32_t *weights) {
    uint32_t tests = 0;
    size_t least = 0; // the first symbol that has no weight yet
    for (size_t symbol = 0; symbol < symbols; symbol++) {
        const Transition *transition = tape_table_find(table, state, &(Symbol){(Symbol)symbol});
        if (!transition)
            continue;
        tests += symbol > least;
        for (; least < symbol; least++)
            weights[least] = tests;
        tests += symbol + 1U < symbols;
        weights[least++] = tests + STEPS_TO_WRITE + STEPS_TO_END_TRANSITION +
                           (transition_operations(table, transition)->move ? STEPS_TO_MOVE : 0);
    }
    for (; least < symbols; least++)
        weights[least] = tests;
}

// The tape as the code has it when it starts to print: the cell under the head is written too.
typedef struct {
    Contents tape;
    Symbol symbol;   // under the head
    bool was_unseen; // that cell
    Value length;
    Value origin;                   // the cell on which the input started
    Value leading, inner, trailing; // blanks; on a blank tape, all count as trailing
    Values census;
} Survey;

static void add_head_cell(Survey *survey, const Contents *written) {
    const Symbol blank = BLANK;
    Value length = contents_length(written);
    const bool is_before = value_sign(written->head) < 0;
    const bool is_after = value_equal(written->head, length);
    contents_add(&survey->tape, &blank, 1, value_of(is_before));
    FOR_EACH (stretch, written->stretches)
        contents_add(&survey->tape, stretch_word(written, stretch), stretch->length,
                     stretch->count);
    contents_add(&survey->tape, &blank, 1, value_of(is_after));
    value_add(&survey->tape.head, written->head, value_of(is_before));
    survey->was_unseen = is_before || is_after;
    value_clear(&length);
}

static Survey survey_tape(const TapeRun *run) {
    Survey survey = {0};
    Configuration now = store_pack(&run->runner.store);
    add_head_cell(&survey, now.tapes.items);
    survey.symbol = store_read(&run->runner.store, 0);
    survey.length = contents_length(&survey.tape);
    survey.census = contents_census(&survey.tape, run->symbols.entries.count);
    value_subtract(&survey.origin, survey.tape.head, now.control.tally[TALLY_DRIFT]);
    value_subtract(&survey.origin, survey.origin, run->start.tapes.items->head);
    survey.trailing = contents_margin(&survey.tape, true);
    if (!value_equal(survey.trailing, survey.length))
        survey.leading = contents_margin(&survey.tape, false);
    value_subtract(&survey.inner, survey.census.items[BLANK], survey.leading);
    value_subtract(&survey.inner, survey.inner, survey.trailing);
    configuration_clear(&now);
    return survey;
}

static void survey_free(Survey *survey) {
    Value *const values[] = {&survey->length, &survey->origin, &survey->leading, &survey->inner,
                             &survey->trailing};
    for (size_t i = 0; i < COUNT_OF(values); i++)
        value_clear(values[i]);
    contents_free(&survey->tape);
    values_free(&survey->census);
}

static long count_characters(const char *text) {
    long count = 0;
    for (size_t at = 0; text[at]; count++)
        utf8_decode(text, &at);
    return count;
}

static void add_steps(Value *steps, Value times, long each) {
    value_add_product(steps, times, value_of(each));
}

static void add_printing(const Survey *survey, const Names *symbols, Value *steps) {
    const long count = (long)symbols->entries.count;
    // Rewinding: a test, the head's cell if it is new, and then to one beyond the left end.
    add_steps(steps, ONE, 1 + (survey->was_unseen ? STEPS_TO_WRITE : 0) + STEPS_TO_PASS_CELL);
    add_steps(steps, survey->tape.head, STEPS_TO_PASS_CELL);
    // Each cell is taken and tested for a blank. Then comes the end, a new line and the halt.
    add_steps(steps, survey->length, STEPS_TO_PASS_CELL + 1);
    add_steps(steps, ONE, STEPS_TO_PASS_CELL + 2);
    // A blank is held back, and printed with a space if it is between two symbols.
    add_steps(steps, survey->census.items[BLANK], 2);
    add_steps(steps, survey->inner, 4 + count_characters(names_text(symbols, BLANK)));
    // A symbol takes a space, the upkeep of the two counts, its tests, its text and a jump. The
    // first needs no space.
    for (long symbol = BLANK + 1; symbol < count; symbol++)
        add_steps(steps, survey->census.items[symbol],
                  2 + 3 + MIN(symbol, count - 2) +
                      count_characters(names_text(symbols, (size_t)symbol)) + 1);
    if (!value_equal(survey->trailing, survey->length))
        add_steps(steps, ONE, -2);
}

static Value count_steps(const TapeRun *run) {
    const Contents *input = run->start.tapes.items;
    const Control *control = tape_run_control(run);
    Value steps = value_copy(control->tally[TALLY_WEIGHT]);
    Value length = contents_length(input);
    // Two registers are set first, and a jump to the first state comes last.
    add_steps(&steps, ONE, 2 + (value_is_zero(input->head) ? 0 : STEPS_TO_MOVE) + 1);
    add_steps(&steps, length, STEPS_TO_LOAD_CELL);
    value_clear(&length);
    if (tape_run_next(run))
        return steps;
    Survey survey = survey_tape(run);
    uint32_t *weights = NEW_ARRAY(uint32_t, run->symbols.entries.count);
    weigh(run->table, control->state, run->symbols.entries.count, weights);
    add_steps(&steps, ONE, (long)weights[survey.symbol]);
    add_printing(&survey, &run->symbols, &steps);
    free(weights);
    survey_free(&survey);
    return steps;
}

// The address of a cell is odd, and 1 for the first of the input.
static void find_address(const Survey *survey, Value cell, Value *address) {
    value_subtract(address, cell, survey->origin);
    value_add(address, *address, *address);
    value_add(address, *address, ONE);
}

static void find_slots(const TapeRun *run, const Survey *survey, Value *slots) {
    const bool has_halted = !tape_run_next(run);
    value_set(&slots[SLOT_TRANSITIONS], tape_run_transitions(run));
    find_address(survey, has_halted ? survey->length : survey->tape.head, &slots[SLOT_WORK]);
    slots[SLOT_WORK + 1] = value_of(2L * SLOT_SYMBOL);
    if (has_halted) {
        value_subtract(&slots[SLOT_COUNT], survey->length, survey->census.items[BLANK]);
        value_set(&slots[SLOT_BLANKS], survey->trailing);
    } else if (!survey->was_unseen) {
        slots[SLOT_SYMBOL] = value_of(survey->symbol + 1L);
    }
}

static void list_registers(const TapeRun *run, bool with_cells, VisitRegister visit,
                           void *context) {
    Survey survey = survey_tape(run);
    Value slots[SLOTS_IN_USE] = {0};
    find_slots(run, &survey, slots);
    const Symbols cells = with_cells ? contents_spell(&survey.tape) : (Symbols){0};
    const long unwritten =
        survey.was_unseen && tape_run_next(run) && with_cells ? value_small(survey.tape.head) : -1;
    Value address = ZERO;
    long slot = 0;
    for (long cell = 0; cell < (long)cells.count; cell++) {
        find_address(&survey, value_of(cell), &address);
        for (; slot < SLOTS_IN_USE && 2 * slot < value_small(address); slot++)
            visit(context, value_of(2 * slot), slots[slot]);
        if (cell != unwritten)
            visit(context, address, value_of(cells.items[cell] + 1L));
    }
    for (; slot < SLOTS_IN_USE; slot++)
        visit(context, value_of(2 * slot), slots[slot]);
    for (slot = 0; slot < SLOTS_IN_USE; slot++)
        value_clear(&slots[slot]);
    free(cells.items);
    survey_free(&survey);
}

const CodeModel turing_code_model = {weigh, count_steps, list_registers};
