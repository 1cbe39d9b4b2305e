#include "tape/reasons.h"

#include "tape/text.h"

enum { RUNS_SHOWN = 6 }; // on each side of the head

static void add_period(const TapeTable *table, Cycle cycle, Buffer *out) {
    if (cycle.period == 1)
        buffer_add(out, "; after every transition it is in state ");
    else
        buffer_format(out, "; every %ld transitions it is in state ", cycle.period);
    tape_add_name(&table->states, cycle.next->state, out);
}

char *reason_for_cycle(const TapeTable *table, Cycle cycle) {
    const size_t shift = (size_t)labs(cycle.shift);
    Buffer text = {0};
    if (!shift) {
        buffer_add(&text, "the machine goes round in a circle");
        add_period(table, cycle, &text);
        buffer_format(&text, " again, on the same cell%s, with the same tape%s",
                      text_plural(table->tapes), text_plural(table->tapes));
        return buffer_take(&text);
    }
    buffer_add(&text, "the head");
    if (table->tapes > 1)
        buffer_format(&text, " of tape %zu", cycle.tape + 1);
    buffer_format(&text, " runs off to the %s", cycle.shift > 0 ? "right" : "left");
    add_period(table, cycle, &text);
    buffer_format(&text, " again, %zu cell%s further, with %s ahead", shift, text_plural(shift),
                  cycle.is_blank_ahead ? "only blanks" : "the same symbols");
    if (cycle.hindsight)
        buffer_format(&text,
                      "; it looks at most %ld cell%s back, and finds the same there each time",
                      cycle.hindsight, text_plural((size_t)cycle.hindsight));
    return buffer_take(&text);
}

// `head` is the cell to put in brackets, or beyond the block.
static void add_block(const Blocks *blocks, uint32_t block, size_t head, const Names *symbols,
                      Buffer *out) {
    for (size_t i = 0; i < blocks->size; i++) {
        const Symbol cell = blocks_word(blocks, block)[i];
        buffer_add(out, i ? " " : "");
        buffer_add(out, i == head ? "[" : "");
        tape_add_name(symbols, cell == blocks->actions->unseen ? BLANK : cell, out);
        buffer_add(out, i == head ? "]" : "");
    }
}

// As " (1 0)^(12 + 2n)", without the block that is shown for the head if `has_head`.
static void add_run(const Blocks *blocks, const BlockRun *run, bool has_head, const Names *symbols,
                    Buffer *out) {
    Value count = ZERO;
    value_subtract(&count, run->count, value_of(has_head));
    if (value_is_zero(count) && !run->slope)
        return;
    const bool has_power = run->slope || !value_equal(count, ONE);
    const bool is_group = has_power && blocks->size > 1;
    buffer_add(out, is_group ? " (" : " ");
    add_block(blocks, run->block, SIZE_MAX, symbols, out);
    buffer_add(out, is_group ? ")" : "");
    if (has_power) {
        buffer_add(out, run->slope ? "^(" : "^");
        value_print_short(out, count);
    }
    if (run->slope > 1)
        buffer_format(out, " + %ldn)", run->slope);
    else if (run->slope)
        buffer_add(out, " + n)");
    value_clear(&count);
}

static void add_pattern(const Blocks *blocks, const Names *symbols, Buffer *out) {
    const BlockRuns *left = &blocks->sides[LEFT_SIDE];
    const BlockRuns *right = &blocks->sides[RIGHT_SIDE];
    const BlockRuns *ahead = &blocks->sides[blocks->facing];
    const BlockRun *under_head = ahead->count ? &LAST(*ahead) : NULL;
    buffer_add(out, left->count > RUNS_SHOWN ? " ..." : "");
    for (size_t depth = MIN(left->count, RUNS_SHOWN); depth > 0; depth--) {
        const BlockRun *run = &left->items[left->count - depth];
        add_run(blocks, run, run == under_head, symbols, out);
    }
    buffer_add_char(out, ' ');
    add_block(blocks, under_head ? under_head->block : UNSEEN_BLOCK, blocks->cell, symbols, out);
    for (size_t depth = 1; depth <= MIN(right->count, RUNS_SHOWN); depth++) {
        const BlockRun *run = &right->items[right->count - depth];
        add_run(blocks, run, run == under_head, symbols, out);
    }
    buffer_add(out, right->count > RUNS_SHOWN ? " ..." : "");
}

char *reason_for_leap(const Blocks *blocks, const Names *symbols) {
    bool grows = false;
    for (int side = LEFT_SIDE; side <= RIGHT_SIDE; side++)
        FOR_EACH (run, blocks->sides[side])
            grows |= run->slope > 0;
    Buffer text = {0};
    buffer_add(&text, grows ? "the tape keeps its pattern, and only grows"
                            : "the machine goes round in a circle");
    buffer_add(&text, "; again and again it is in state ");
    tape_add_name(&blocks->actions->table->states, blocks->control.state, &text);
    buffer_add(&text, ", with the tape");
    add_pattern(blocks, symbols, &text);
    if (grows)
        buffer_add(&text, "; each turn leads from n to n + 1, and since no run gets shorter, none "
                          "is ever used up");
    return buffer_take(&text);
}
