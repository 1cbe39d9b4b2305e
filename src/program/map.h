// A map from values to values that keeps the order of insertion. It owns both.
#ifndef RMKIT_PROGRAM_MAP_H
#define RMKIT_PROGRAM_MAP_H

#include "program/value.h"
#include "text/hash.h"

typedef struct {
    Value key;
    Value value;
} MapEntry;

typedef struct {
    VECTOR(MapEntry) entries;
    HashIndex index;
} Map;

// The pointers that these return last until the next entry is added.
Value *map_find(const Map *map, Value key);
// Adds the key with the value 0 if it is new.
Value *map_enter(Map *map, Value key);
Map map_copy(const Map *map);
void map_free(Map *map);

#endif
