// Hands the files of a download to the service, and opens the archives among them.
#ifndef RMKIT_CLI_RECEIVING_H
#define RMKIT_CLI_RECEIVING_H

#include "cli/archive.h"

// What one student's archives have cost so far.
typedef struct {
    uint64_t bytes;
    size_t items;
} Spent;

typedef struct {
    Download *download;
    const Sheet *sheet;
    Spent *spent; // for each upload
} Receiver;

// Where an item's bytes are: at this path, or else next in the unpacker.
typedef struct {
    const char *path;
    Unpacker *unpacker;
} Origin;

// Returns NULL, or a phrase that says why it cannot be read, which the caller frees.
char *origin_read(Origin origin, size_t most, Buffer *content);
// For an item of any role.
void receive_item(const Receiver *receiver, const Item *item, Origin origin);

#endif
