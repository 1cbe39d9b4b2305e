#include "tape/block_packing.h"

static Value count_cells(const Stretch *stretch) {
    Value cells = ZERO;
    value_multiply(&cells, stretch->count, value_of((long)stretch->length));
    return cells;
}

size_t blocks_count_loose_cells(const Contents *tape, size_t size, size_t most) {
    size_t total = 0;
    FOR_EACH (stretch, tape->stretches) {
        Value cells = count_cells(stretch);
        size_t loose = value_is_below(cells, most + 1) ? (size_t)value_small(cells) : most + 1;
        value_clear(&cells);
        if (size % stretch->length == 0)
            loose = MIN(loose, 3 * size); // an end of a block, a whole one, and a start
        total += loose;
        if (total > most)
            return SIZE_MAX;
    }
    return total;
}

// Cuts a tape into blocks from left to right, and puts them on the left stack.
typedef struct {
    Blocks *blocks;
    Symbol *word; // the block that is being filled
    size_t filled;
} Cutter;

static void add_cell(Cutter *cutter, Symbol cell) {
    Blocks *blocks = cutter->blocks;
    cutter->word[cutter->filled++] = cell;
    if (cutter->filled < blocks->size)
        return;
    const BlockRun run = {blocks_intern(blocks, cutter->word), .count = ONE};
    blocks_put(&blocks->sides[LEFT_SIDE], run);
    cutter->filled = 0;
}

// If the word's length divides the size, all the blocks that lie wholly in the stretch are equal.
// So once the first of them is made, the others are only counted.
static void add_stretch(Cutter *cutter, const Symbol *word, const Stretch *stretch) {
    const size_t size = cutter->blocks->size;
    Value left = count_cells(stretch);
    Value copies = ZERO;
    for (size_t done = 1; !value_is_zero(left); done++) {
        add_cell(cutter, word[(done - 1) % stretch->length]);
        value_subtract(&left, left, ONE);
        if (cutter->filled || done < size || size % stretch->length)
            continue;
        Value *count = &LAST(cutter->blocks->sides[LEFT_SIDE]).count;
        value_divide(&copies, left, value_of((long)size));
        value_add(count, *count, copies);
        value_modulo(&left, left, value_of((long)size));
    }
    value_clear(&copies);
}

// Moves so many blocks from the left stack to the right one.
static void move_right(Blocks *blocks, Value *count) {
    BlockRuns *left = &blocks->sides[LEFT_SIDE];
    while (value_sign(*count) > 0) {
        BlockRun run = LAST(*left);
        if (value_compare(run.count, *count) <= 0) {
            left->count--;
        } else {
            value_subtract(&LAST(*left).count, run.count, *count);
            run.count = value_copy(*count);
        }
        value_subtract(count, *count, run.count);
        blocks_put(&blocks->sides[RIGHT_SIDE], run);
    }
}

void blocks_unpack(Blocks *blocks, const Configuration *configuration) {
    const Contents *tape = configuration->tapes.items;
    const Value size = value_of((long)blocks->size);
    Cutter cutter = {blocks, NEW_ARRAY(Symbol, blocks->size)};
    FOR_EACH (stretch, tape->stretches)
        add_stretch(&cutter, stretch_word(tape, stretch), stretch);
    while (cutter.filled)
        add_cell(&cutter, blocks->actions->unseen);
    free(cutter.word);

    Value number = ZERO;
    value_modulo(&number, tape->head, size);
    blocks->cell = (uint32_t)value_small(number);
    blocks->control = control_copy(&configuration->control);
    blocks->facing = value_sign(tape->head) < 0 ? LEFT_SIDE : RIGHT_SIDE;
    Value moved = ZERO;
    FOR_EACH (run, blocks->sides[LEFT_SIDE])
        value_add(&moved, moved, run->count);
    value_divide(&number, tape->head, size);
    if (blocks->facing == RIGHT_SIDE)
        value_subtract(&moved, moved, number);
    move_right(blocks, &moved);
    value_clear(&number);
}

// Only a block at an end of the tape has unseen cells, and it is alone in its run. Returns how many
// of them it starts with.
static size_t add_run(const Blocks *blocks, const BlockRun *run, Contents *tape) {
    const Symbol *word = blocks_word(blocks, run->block);
    size_t first = 0;
    size_t end = blocks->size;
    while (first < end && word[first] == blocks->actions->unseen)
        first++;
    while (first < end && word[end - 1] == blocks->actions->unseen)
        end--;
    if (value_equal(run->count, ONE))
        contents_add_cells(tape, word + first, end - first);
    else
        contents_add(tape, word, blocks->size, run->count);
    return first;
}

Configuration blocks_pack(const Blocks *blocks) {
    const BlockRuns *right = &blocks->sides[RIGHT_SIDE];
    const long size = (long)blocks->size;
    Contents tape = {0};
    long offset = (long)blocks->cell - (blocks->facing == LEFT_SIDE ? size : 0);
    FOR_EACH (run, blocks->sides[LEFT_SIDE]) {
        offset -= (long)add_run(blocks, run, &tape);
        value_add_product(&tape.head, run->count, value_of(size));
    }
    for (size_t i = right->count; i-- > 0;)
        offset -= (long)add_run(blocks, &right->items[i], &tape);
    value_add(&tape.head, tape.head, value_of(offset));
    Configuration configuration = {control_copy(&blocks->control)};
    PUSH(configuration.tapes, tape);
    return configuration;
}
