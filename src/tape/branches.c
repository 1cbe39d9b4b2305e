#include "tape/branches.h"

#include <string.h>

enum { WORK_NODE = 16, WORK_CHILD = 48, MOST_WIDTH = 2 * MOST_TAPES + 3, MOST_NUMBERS = 1 << 30 };
enum { LIST_SYMBOL, LIST_REST, LIST_WIDTH };

static const uint32_t *record_at(const Records *records, uint32_t position) {
    return &records->numbers.items[position * records->width];
}

static uint32_t count_records(const Records *records) {
    return (uint32_t)records->index.count;
}

// Returns the position of the one with this key, which is added if there is none.
static uint32_t intern(Records *records, const uint32_t *record) {
    const size_t bytes = records->key * sizeof *record;
    HashProbe probe = {(uint32_t)hash_bytes(record, bytes)};
    for (uint32_t known; (known = hash_next(&records->index, &probe)) != NOT_FOUND;)
        if (memcmp(record_at(records, known), record, bytes) == 0)
            return known;
    const uint32_t position = count_records(records);
    for (size_t i = 0; i < records->width; i++)
        PUSH(records->numbers, record[i]);
    hash_add(&records->index, probe.hash, position);
    return position;
}

static size_t count_bytes(const Records *records) {
    return records->numbers.capacity * sizeof(uint32_t) + records->index.size * sizeof(Bucket);
}

// List 0 is a blank before list 0. So a blank before it makes no new list, and it never runs out.
static uint32_t prepend(Branches *search, uint32_t symbol, uint32_t rest) {
    return intern(&search->lists, (const uint32_t[]){symbol, rest});
}

static uint32_t part_of(const Branches *search, uint32_t list, int part) {
    return record_at(&search->lists, list)[part];
}

// The cell under the head is the first of the right list.
static void add_tape(Branches *search, const Contents *tape, uint32_t *sides) {
    const Symbols cells = contents_spell(tape);
    const size_t head = (size_t)value_small(tape->head);
    for (size_t i = 0; i < head; i++)
        sides[0] = prepend(search, cells.items[i], sides[0]);
    for (size_t i = cells.count; i > head; i--)
        sides[1] = prepend(search, cells.items[i - 1], sides[1]);
    free(cells.items);
}

Branches *branches_new(const TapeTable *table, const Configuration *start) {
    const size_t key = 1 + 2 * table->tapes;
    Branches *search = NEW(Branches);
    *search = (Branches){table,
                         {.width = LIST_WIDTH, .key = LIST_WIDTH},
                         {.width = key + 2, .key = key},
                         .level_end = 1,
                         .last_halt = NOT_FOUND,
                         .first_live = NOT_FOUND};
    prepend(search, BLANK, 0);
    uint32_t root[MOST_WIDTH] = {start->control.state};
    for (size_t i = 0; i < table->tapes; i++)
        add_tape(search, &start->tapes.items[i], root + 1 + 2 * i);
    intern(&search->nodes, root);
    return search;
}

void branches_free(Branches *search) {
    if (!search)
        return;
    free(search->lists.numbers.items);
    hash_free(&search->lists.index);
    free(search->nodes.numbers.items);
    hash_free(&search->nodes.index);
    free(search->branch.items);
    free(search);
}

static void operate(Branches *search, const TapeOperation *operation, uint32_t *left,
                    uint32_t *right) {
    const Symbol written =
        operation_writes(operation, (Symbol)part_of(search, *right, LIST_SYMBOL));
    const uint32_t rest = part_of(search, *right, LIST_REST);
    if (operation->move > 0) {
        *left = prepend(search, written, *left);
        *right = rest;
        return;
    }
    *right = prepend(search, written, rest);
    if (operation->move < 0) {
        *right = prepend(search, part_of(search, *left, LIST_SYMBOL), *right);
        *left = part_of(search, *left, LIST_REST);
    }
}

static void add_child(Branches *search, uint32_t parent, const Transition *transition) {
    const TapeTable *table = search->table;
    const size_t key = search->nodes.key;
    uint32_t node[MOST_WIDTH];
    memcpy(node, record_at(&search->nodes, parent), key * sizeof *node);
    node[0] = transition->next;
    for (size_t i = 0; i < table->tapes; i++)
        operate(search, &transition_operations(table, transition)[i], &node[1 + 2 * i],
                &node[2 + 2 * i]);
    node[key] = parent;
    node[key + 1] = transition_index(table, transition);
    intern(&search->nodes, node);
}

static void end_at(Branches *search, SearchEnd end, uint32_t node) {
    const size_t key = search->nodes.key;
    Numbers *branch = &search->branch;
    search->end = end;
    branch->count = 0;
    for (; node; node = record_at(&search->nodes, node)[key])
        PUSH(*branch, record_at(&search->nodes, node)[key + 1]);
    for (size_t i = 0; i < branch->count / 2; i++) {
        const uint32_t last = branch->items[branch->count - 1 - i];
        branch->items[branch->count - 1 - i] = branch->items[i];
        branch->items[i] = last;
    }
}

// The arrays double when they grow, so that is allowed for.
static bool is_full(const Branches *search, size_t memory) {
    return 2 * (count_bytes(&search->lists) + count_bytes(&search->nodes)) > memory ||
           search->nodes.numbers.count > MOST_NUMBERS;
}

// Returns its work.
static long search_node(Branches *search, bool is_at_depth, size_t memory) {
    const TapeTable *table = search->table;
    const uint32_t node = search->next;
    const uint32_t state = record_at(&search->nodes, node)[0];
    Symbol symbols[MOST_TAPES];
    for (size_t i = 0; i < table->tapes; i++)
        symbols[i] =
            (Symbol)part_of(search, record_at(&search->nodes, node)[2 + 2 * i], LIST_SYMBOL);
    const Transition *transition = tape_table_find(table, state, symbols);
    long work = WORK_NODE + (long)(table->firsts[state + 1] - table->firsts[state]);
    if (!transition && (!table->accepts || table->accepts[state])) {
        end_at(search, SEARCH_HALTS, node);
    } else if (!transition) {
        search->last_halt = node;
    } else if (is_at_depth) {
        search->first_live = MIN(search->first_live, node);
    } else if (is_full(search, memory)) {
        end_at(search, SEARCH_IS_FULL, node);
        return work;
    } else {
        for (; transition; transition = tape_table_find_other(table, transition, symbols)) {
            add_child(search, node, transition);
            work += WORK_CHILD * (long)table->tapes;
        }
    }
    search->next++;
    return work;
}

// A level that the limit on depth has cut is searched again, if the search goes on.
static void end_level(Branches *search) {
    const uint32_t count = count_records(&search->nodes);
    if (search->first_live != NOT_FOUND) {
        end_at(search, SEARCH_AT_DEPTH, search->first_live);
        search->first_live = NOT_FOUND;
        search->next = search->level;
    } else if (search->level_end < count) {
        search->level = search->level_end;
        search->level_end = count;
        search->depth++;
    } else if (search->last_halt != NOT_FOUND) {
        end_at(search, SEARCH_HALTS, search->last_halt);
    } else {
        end_at(search, SEARCH_IS_ENDLESS, 0);
    }
}

long branches_search(Branches *search, const Value *depth, size_t memory, long work) {
    if (search->end == SEARCH_AT_DEPTH || search->end == SEARCH_IS_FULL)
        search->end = SEARCH_GOES_ON;
    long done = 0;
    while (done < work && search->end == SEARCH_GOES_ON) {
        if (search->next == search->level_end)
            end_level(search);
        else
            done += search_node(
                search, depth && value_compare(value_of(search->depth), *depth) >= 0, memory);
    }
    return done;
}
