// From a configuration with one tape to blocks, and back.
#ifndef RMKIT_TAPE_BLOCK_PACKING_H
#define RMKIT_TAPE_BLOCK_PACKING_H

#include "tape/blocks.h"

// A word whose length does not divide the size must be spelt out. Returns how many cells must be
// handled one by one in all, or SIZE_MAX if they are more than `most`.
size_t blocks_count_loose_cells(const Contents *tape, size_t size, size_t most);
// For blocks that have just been initialised.
void blocks_unpack(Blocks *blocks, const Configuration *configuration);
Configuration blocks_pack(const Blocks *blocks);

#endif
