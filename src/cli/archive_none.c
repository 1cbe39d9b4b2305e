// For a build without libarchive, in which every archive is one that cannot be read.
#include "cli/archive.h"

Unpacker *unpacker_open(Packed packed) {
    (void)packed;
    return NULL;
}

bool unpacker_next(Unpacker *unpacker, PackedItem *item) {
    (void)unpacker;
    (void)item;
    return false;
}

const char *unpacker_read(Unpacker *unpacker, size_t most, Buffer *content) {
    (void)most;
    (void)content;
    return unpacker_problem(unpacker);
}

const char *unpacker_problem(const Unpacker *unpacker) {
    (void)unpacker;
    return "must be unpacked first, since this rmkit was built without libarchive";
}

uint64_t unpacker_cost(const Unpacker *unpacker) {
    (void)unpacker;
    return 0;
}

void unpacker_close(Unpacker *unpacker) {
    (void)unpacker;
}

const char *packer_zip(const WorkFiles *files, Buffer *out) {
    (void)files;
    (void)out;
    return "this rmkit was built without libarchive; name a folder instead";
}
