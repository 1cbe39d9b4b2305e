#include "program/map.h"

Value *map_find(const Map *map, Value key) {
    HashProbe probe = {.hash = value_hash(key)};
    uint32_t at = hash_next(&map->index, &probe);
    while (at != NOT_FOUND && !value_equal(map->entries.items[at].key, key))
        at = hash_next(&map->index, &probe);
    return at == NOT_FOUND ? NULL : &map->entries.items[at].value;
}

Value *map_enter(Map *map, Value key) {
    Value *found = map_find(map, key);
    if (found)
        return found;
    hash_add(&map->index, value_hash(key), (uint32_t)map->entries.count);
    PUSH(map->entries, (MapEntry){value_copy(key), ZERO});
    return &LAST(map->entries).value;
}

Map map_copy(const Map *map) {
    Map copy = {.index = map->index};
    copy.index.buckets = memory_copy(map->index.buckets, map->index.size, sizeof(Bucket));
    FOR_EACH (entry, map->entries)
        PUSH(copy.entries, (MapEntry){value_copy(entry->key), value_copy(entry->value)});
    return copy;
}

void map_free(Map *map) {
    FOR_EACH (entry, map->entries) {
        value_clear(&entry->key);
        value_clear(&entry->value);
    }
    free(map->entries.items);
    hash_free(&map->index);
    *map = (Map){0};
}
