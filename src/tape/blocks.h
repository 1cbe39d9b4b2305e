// One tape as runs of equal blocks, where a block is a fixed number of cells.
//
// The runs lie in two stacks, with their tops at the head. The head is in the top block of the
// stack that it faces. A step takes that block, makes transitions until the head leaves it, and
// puts what it has become on the stack behind the head. If the head comes out at the far side, in
// the state in which it went in, it would do the same to the next copy; so that step crosses the
// whole run, however long it is.
//
// Steps can also follow a turn of a loop for all its repetitions at once; "tape/leaps.h" says why.
// Each run then stands for count + slope * t blocks in repetition t, and the steps note for which t
// they would do just the same.
#ifndef RMKIT_TAPE_BLOCKS_H
#define RMKIT_TAPE_BLOCKS_H

#include "tape/actions.h"
#include "tape/configuration.h"

enum { LEFT_SIDE, RIGHT_SIDE };
enum { UNSEEN_BLOCK = 0 };

typedef struct {
    uint32_t block;
    uint64_t shape_below; // a hash; see blocks_shape
    Value count;
    long slope;
} BlockRun;

typedef VECTOR(BlockRun) BlockRuns;

typedef struct {
    uint32_t state, block, cell;
} BlockEntry;

// What comes of an entry into a block. It is worked out once.
typedef struct {
    BlockEntry before, after; // the last cell is in the next block, unless the head has stayed
    int exit;                 // -1 or 1 for the side on which the head has left, or 0
    long tally[TALLIES];
} Crossing;

// What is known of the repetitions of the turn that is being followed.
typedef struct {
    bool is_valid; // all steps so far are the same for every t up to `last`
    bool has_last;
    Value last;
    Value gains[TALLIES]; // how much more each repetition adds than the one before
} Turn;

typedef struct {
    Actions *actions; // borrowed
    size_t size;      // of a block
    Symbols cells;    // of each block that was met
    HashIndex block_index;
    VECTOR(Crossing) crossings;
    HashIndex crossing_index;

    Control control;
    BlockRuns sides[2]; // beyond the bottom of each, all blocks are unseen
    int facing;         // a side
    uint32_t cell;      // of the head, in its block
    Turn turn;
    Value scratch;
} Blocks;

// With a blank tape, all unseen.
void blocks_init(Blocks *blocks, Actions *actions, size_t size);
size_t blocks_bytes(const Blocks *blocks);
void blocks_free(Blocks *blocks);

// The number of the block with these cells.
uint32_t blocks_intern(Blocks *blocks, const Symbol *word);
// Takes over the run's count. No two neighbours in a stack have the same block.
void blocks_put(BlockRuns *side, BlockRun run);

static inline const Symbol *blocks_word(const Blocks *blocks, uint32_t block) {
    return &blocks->cells.items[block * blocks->size];
}

static inline size_t blocks_count_runs(const Blocks *blocks) {
    return blocks->sides[LEFT_SIDE].count + blocks->sides[RIGHT_SIDE].count;
}

// The symbol under the head.
Symbol blocks_read(const Blocks *blocks);
// Never passes the limit on transitions, which may be NULL. Returns how many transitions had to be
// made one by one, or -1 if none at all can be made: at the limit, a halt or a trap.
long blocks_step(Blocks *blocks, const Value *limit);
// Makes just this transition, which applies, even if it is trapped. Leaves the weight to the
// caller.
void blocks_force(Blocks *blocks, const Transition *transition);

// A hash of the state, the head and the runs, in which a count is only 1 or more than that.
uint64_t blocks_shape(const Blocks *blocks);
// After counts were changed from outside.
void blocks_renew_shape(Blocks *blocks);
// Notes that the turn is valid only while the run, as it is now, has at least so many blocks.
void blocks_require(Blocks *blocks, const BlockRun *run, long least);

#endif
