#include "tape/blocks.h"

#include <string.h>

// A crossing that takes longer is cut into several, so a head that never leaves is no special case.
enum { LONGEST_CROSSING = 1024 };

// Returns the number of the block whose cells were added last, and drops them if it is not new.
static uint32_t intern_last(Blocks *blocks) {
    const size_t bytes = blocks->size * sizeof(Symbol);
    const uint32_t last = (uint32_t)(blocks->cells.count / blocks->size) - 1;
    const Symbol *word = blocks_word(blocks, last);
    HashProbe probe = {(uint32_t)hash_bytes(word, bytes)};
    for (uint32_t known; (known = hash_next(&blocks->block_index, &probe)) != NOT_FOUND;) {
        if (memcmp(blocks_word(blocks, known), word, bytes) == 0) {
            blocks->cells.count -= blocks->size;
            return known;
        }
    }
    hash_add(&blocks->block_index, probe.hash, last);
    return last;
}

uint32_t blocks_intern(Blocks *blocks, const Symbol *word) {
    for (size_t i = 0; i < blocks->size; i++)
        PUSH(blocks->cells, word[i]);
    return intern_last(blocks);
}

void blocks_init(Blocks *blocks, Actions *actions, size_t size) {
    *blocks = (Blocks){actions, size, .facing = RIGHT_SIDE};
    for (size_t i = 0; i < size; i++)
        PUSH(blocks->cells, actions->unseen);
    intern_last(blocks);
}

// No count is much longer than the count of transitions, unless the input had it.
size_t blocks_bytes(const Blocks *blocks) {
    const size_t count = value_bytes(blocks->control.tally[TALLY_TRANSITIONS]);
    return blocks_count_runs(blocks) * (sizeof(BlockRun) + count) +
           blocks->cells.capacity * sizeof(Symbol) + blocks->crossings.capacity * sizeof(Crossing) +
           (blocks->block_index.size + blocks->crossing_index.size) * sizeof(Bucket);
}

void blocks_free(Blocks *blocks) {
    free(blocks->cells.items);
    hash_free(&blocks->block_index);
    free(blocks->crossings.items);
    hash_free(&blocks->crossing_index);
    control_free(&blocks->control);
    for (int side = LEFT_SIDE; side <= RIGHT_SIDE; side++) {
        FOR_EACH (run, blocks->sides[side])
            value_clear(&run->count);
        free(blocks->sides[side].items);
    }
    value_clear(&blocks->turn.last);
    for (size_t i = 0; i < TALLIES; i++)
        value_clear(&blocks->turn.gains[i]);
    value_clear(&blocks->scratch);
}

// Adds a copy of the block's cells, to be changed and then interned.
static Symbol *copy_block(Blocks *blocks, uint32_t block) {
    for (size_t i = 0; i < blocks->size; i++)
        PUSH(blocks->cells, blocks_word(blocks, block)[i]);
    return blocks->cells.items + blocks->cells.count - blocks->size;
}

static uint64_t shape_of_side(const BlockRuns *side) {
    if (!side->count)
        return 0;
    const BlockRun *top = &LAST(*side);
    return hash_word(top->shape_below + 2 * (uint64_t)top->block + 1 +
                     value_equal(top->count, ONE));
}

uint64_t blocks_shape(const Blocks *blocks) {
    const uint64_t head = (uint64_t)blocks->control.state << 32 | blocks->cell << 1;
    return hash_word(shape_of_side(&blocks->sides[LEFT_SIDE]) + head + (uint64_t)blocks->facing) ^
           shape_of_side(&blocks->sides[RIGHT_SIDE]);
}

void blocks_renew_shape(Blocks *blocks) {
    for (int side = LEFT_SIDE; side <= RIGHT_SIDE; side++) {
        BlockRun *runs = blocks->sides[side].items;
        for (size_t i = 0; i < blocks->sides[side].count; i++)
            runs[i].shape_below = shape_of_side(&(BlockRuns){runs, i});
    }
}

void blocks_put(BlockRuns *side, BlockRun run) {
    if (side->count && LAST(*side).block == run.block) {
        value_add(&LAST(*side).count, LAST(*side).count, run.count);
        value_clear(&run.count);
        LAST(*side).slope += run.slope;
    } else {
        run.shape_below = shape_of_side(side);
        PUSH(*side, run);
    }
}

void blocks_require(Blocks *blocks, const BlockRun *run, long least) {
    Turn *turn = &blocks->turn;
    if (!turn->is_valid || !run->slope)
        return;
    Value *last = &blocks->scratch;
    value_subtract(last, run->count, value_of(least));
    turn->is_valid = value_sign(*last) >= 0;
    if (run->slope > 0)
        return;
    value_divide(last, *last, value_of(-run->slope));
    if (!turn->has_last || value_compare(*last, turn->last) < 0)
        value_set(&turn->last, *last);
    turn->has_last = true;
}

// So many blocks from the top run. If that is all of it, `count` may be the run's own.
static BlockRun take(BlockRuns *side, Value count) {
    if (!side->count)
        return (BlockRun){.count = ONE};
    BlockRun *top = &LAST(*side);
    if (value_equal(top->count, count))
        return side->items[--side->count];
    value_subtract(&top->count, top->count, count);
    return (BlockRun){.count = value_copy(count)};
}

static BlockEntry present_entry(const Blocks *blocks) {
    const BlockRuns *ahead = &blocks->sides[blocks->facing];
    return (BlockEntry){blocks->control.state, ahead->count ? LAST(*ahead).block : UNSEEN_BLOCK,
                        blocks->cell};
}

static Symbol as_read(const Blocks *blocks, Symbol cell) {
    return cell == blocks->actions->unseen ? BLANK : cell;
}

Symbol blocks_read(const Blocks *blocks) {
    return as_read(blocks, blocks_word(blocks, present_entry(blocks).block)[blocks->cell]);
}

// The block is the one that was copied last, and `cell` may be just outside it.
static void end_crossing(Blocks *blocks, Crossing *crossing, long cell) {
    const long size = (long)blocks->size;
    crossing->tally[TALLY_DRIFT] = cell - (long)crossing->before.cell;
    crossing->exit = (cell >= size) - (cell < 0);
    crossing->after.cell = (uint32_t)(cell - crossing->exit * size);
    crossing->after.block = intern_last(blocks);
}

static Crossing cross(Blocks *blocks, BlockEntry entry, long most) {
    Actions *actions = blocks->actions;
    Crossing crossing = {entry, entry};
    Symbol *word = copy_block(blocks, entry.block);
    long cell = (long)entry.cell;
    while (cell >= 0 && cell < (long)blocks->size && crossing.tally[TALLY_TRANSITIONS] < most) {
        const uint32_t at =
            actions_row(actions, crossing.after.state) + as_read(blocks, word[cell]);
        const Action action = actions->actions[at];
        if (!action.row)
            break;
        word[cell] = action.write;
        cell += action.move;
        crossing.after.state = actions_state(actions, action.row);
        crossing.tally[TALLY_TRANSITIONS]++;
        crossing.tally[TALLY_WEIGHT] += (long)actions->weights[at];
    }
    end_crossing(blocks, &crossing, cell);
    return crossing;
}

// Adds the transitions that had to be made to `effort`.
static Crossing find_crossing(Blocks *blocks, long *effort) {
    const BlockEntry entry = present_entry(blocks);
    const uint64_t key = ((uint64_t)entry.block << 32 | entry.state) * blocks->size + entry.cell;
    HashProbe probe = {(uint32_t)hash_word(key)};
    for (uint32_t known; (known = hash_next(&blocks->crossing_index, &probe)) != NOT_FOUND;)
        if (memcmp(&blocks->crossings.items[known].before, &entry, sizeof entry) == 0)
            return blocks->crossings.items[known];
    const Crossing crossing = cross(blocks, entry, LONGEST_CROSSING);
    hash_add(&blocks->crossing_index, probe.hash, (uint32_t)blocks->crossings.count);
    PUSH(blocks->crossings, crossing);
    *effort += crossing.tally[TALLY_TRANSITIONS] + (long)blocks->size;
    return crossing;
}

// Makes the crossing for each block of a run that was taken from ahead.
static void pass(Blocks *blocks, const Crossing *crossing, BlockRun run) {
    Turn *turn = &blocks->turn;
    if (!turn->is_valid)
        run.slope = 0;
    for (size_t i = 0; i < TALLIES; i++) {
        const Value each = value_of(crossing->tally[i]);
        value_add_product(&blocks->control.tally[i], run.count, each);
        if (run.slope)
            value_add_product(&turn->gains[i], value_of(run.slope), each);
    }
    if (crossing->exit)
        blocks->facing = crossing->exit > 0 ? RIGHT_SIDE : LEFT_SIDE;
    run.block = crossing->after.block;
    blocks_put(&blocks->sides[crossing->exit ? !blocks->facing : blocks->facing], run);
    blocks->control.state = crossing->after.state;
    blocks->cell = crossing->after.cell;
}

// Where a run ends, the next step meets another block. So a repetition is the same only if this one
// leaves some of the run, or if the run is equally long in all of them.
static void pass_one(Blocks *blocks, const Crossing *crossing) {
    BlockRuns *ahead = &blocks->sides[blocks->facing];
    if (ahead->count)
        blocks_require(blocks, &LAST(*ahead), 2);
    pass(blocks, crossing, take(ahead, ONE));
}

static bool crosses_run(const Blocks *blocks, const Crossing *crossing) {
    const int onwards = blocks->facing == RIGHT_SIDE ? 1 : -1;
    return blocks->sides[blocks->facing].count && crossing->exit == onwards &&
           crossing->after.state == crossing->before.state &&
           crossing->after.cell == crossing->before.cell;
}

// As many blocks as the limit allows, which is at least one.
static void pass_run(Blocks *blocks, const Crossing *crossing, const Value *limit) {
    BlockRuns *ahead = &blocks->sides[blocks->facing];
    Value count = LAST(*ahead).count;
    if (limit) {
        Value *most = &blocks->scratch;
        value_subtract(most, *limit, blocks->control.tally[TALLY_TRANSITIONS]);
        value_divide(most, *most, value_of(crossing->tally[TALLY_TRANSITIONS]));
        if (value_compare(*most, count) < 0) {
            count = *most;
            blocks->turn.is_valid = false;
        }
    }
    pass(blocks, crossing, take(ahead, count));
}

long blocks_step(Blocks *blocks, const Value *limit) {
    long effort = 0;
    Crossing crossing = find_crossing(blocks, &effort);
    const long room = control_room(&blocks->control, limit, LONGEST_CROSSING);
    if (!room || !crossing.tally[TALLY_TRANSITIONS])
        return -1;
    if (room < crossing.tally[TALLY_TRANSITIONS]) {
        crossing = cross(blocks, crossing.before, room);
        blocks->turn.is_valid = false;
    }
    if (crosses_run(blocks, &crossing))
        pass_run(blocks, &crossing, limit);
    else
        pass_one(blocks, &crossing);
    return effort;
}

void blocks_force(Blocks *blocks, const Transition *transition) {
    const TapeOperation *operation = transition_operations(blocks->actions->table, transition);
    const BlockEntry entry = present_entry(blocks);
    Crossing crossing = {entry, {transition->next}, .tally[TALLY_TRANSITIONS] = 1};
    Symbol *word = copy_block(blocks, entry.block);
    word[entry.cell] = operation_writes(operation, as_read(blocks, word[entry.cell]));
    end_crossing(blocks, &crossing, (long)entry.cell + operation->move);
    blocks->turn.is_valid = false;
    pass_one(blocks, &crossing);
}
