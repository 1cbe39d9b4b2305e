// The plain loop that Turing machines are measured against: one look into a table for each
// transition, on a tape of bytes that is never checked for its ends.
// Usage: bench_table_loop FILE LIMIT [INPUT]. It prints the transitions and the result.
#include "load/load.h"
#include "tape/tape_run.h"

#include <stdio.h>

enum { SYMBOLS = 8, STATES = 64, MARGIN = 1 << 22, LONGEST_FILE = 1 << 16 };

typedef struct {
    unsigned char write;
    signed char move;
    short next; // -1 to halt
} Entry;

static Entry entries[STATES][SYMBOLS];
static unsigned char tape[2 * MARGIN];

static void fill_in(const TapeRun *run) {
    const TapeTable *table = run->table;
    for (uint32_t state = 0; state < table->states.entries.count; state++) {
        for (size_t i = 0; i < SYMBOLS; i++) {
            const Symbol symbol = (Symbol)i;
            const Transition *found = tape_table_find(table, state, &symbol);
            const TapeOperation *operation = found ? transition_operations(table, found) : NULL;
            entries[state][i] = found ? (Entry){(unsigned char)operation_writes(operation, symbol),
                                                (signed char)operation->move, (short)found->next}
                                      : (Entry){.next = -1};
        }
    }
    const Symbols cells = contents_spell(run->start.tapes.items);
    for (size_t i = 0; i < cells.count; i++)
        tape[MARGIN + i] = (unsigned char)cells.items[i];
    free(cells.items);
}

static long loop(long state, long limit) {
    unsigned char *head = tape + MARGIN;
    long count = 0;
    for (; count < limit; count++) {
        const Entry *entry = &entries[state][*head];
        if (entry->next < 0)
            break;
        state = entry->next;
        *head = entry->write;
        head += entry->move;
    }
    return count;
}

int main(int argc, char **argv) {
    static char text[LONGEST_FILE];
    FILE *file = argc > 2 ? fopen(argv[1], "rb") : NULL;
    if (!file)
        return 2;
    const size_t length = fread(text, 1, sizeof text, file);
    fclose(file);
    Diagnostics diagnostics = {0};
    const Program *program =
        program_load(argv[1], text, length, &(LoadOptions){machines_built_in()}, &diagnostics);
    const Strings input = {argv + 3, (size_t)argc - 3};
    const TapeRun *run = program ? tape_run_new(program->table, &input, &diagnostics) : NULL;
    if (!run || run->symbols.entries.count > SYMBOLS || run->table->states.entries.count > STATES)
        return 2;
    fill_in(run);
    const long count = loop(run->table->start, strtol(argv[2], NULL, 10));
    long result = 0;
    for (size_t i = MARGIN - MARGIN / 16; i < MARGIN + MARGIN / 16; i++)
        result += tape[i] != BLANK;
    printf("%ld %ld\n", count, result);
    return 0;
}
