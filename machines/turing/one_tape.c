// Builds a table with one tape that does what a table with several does.
//
// The tapes lie side by side, and the symbol under each head is marked with brackets:
//
//     < [_] | a [b] > [a] b a       tape 3, tape 2, and tape 1
//
// The first tape is on the right, so the input stays where it is and its end need not be found. For
// each transition the head goes left to collect the marked symbols, and then right again to write
// and to move the marks. Where a tape runs out of room, all that is left of it is shifted by a
// cell. At the end all but the first tape is rubbed out, and it halts in the original's state.
//
// Each transition so walks over tapes that are no longer than the run so far: the cost is
// quadratic.
#include "turing.h"

#include <string.h>

enum { MOST_TRANSITIONS = 1 << 20 };
enum { LEFT_END, BORDER, FIRST_BORDER, GAP, SIGNS }; // the symbols that are on none of the tapes

typedef struct {
    const TapeTable *from;
    TapeTable
        *to; // the original's states and symbols keep their numbers; the marked symbols follow
    uint32_t plain; // the count of the original's symbols
    Names keys;     // of the states that are made when they are first needed
} Merger;

static uint32_t marked(const Merger *merger, uint32_t symbol) {
    return merger->plain + symbol;
}

static uint32_t sign(const Merger *merger, uint32_t which) {
    return 2 * merger->plain + which;
}

static bool is_too_large(const Merger *merger) {
    return merger->to->transitions.count > MOST_TRANSITIONS;
}

// It takes over the name.
static uint32_t add_name(Names *names, char *name) {
    Buffer unique = {0};
    buffer_add(&unique, name);
    free(name);
    while (names_find(names, unique.data) != NOT_FOUND)
        buffer_add_char(&unique, '\'');
    const uint32_t number = names_intern(names, unique.data);
    buffer_free(&unique);
    return number;
}

static uint32_t add_state(Merger *merger, uint32_t like, const char *suffix) {
    return add_name(&merger->to->states,
                    text_format("%s.%s", names_text(&merger->to->states, like), suffix));
}

static void add(Merger *merger, uint32_t state, uint32_t read, uint32_t next, uint32_t write,
                int move) {
    tape_table_add(merger->to, (Transition){state, next}, &(TapeOperation){read, write, move});
}

// Over the plain symbols and the two kinds of border.
static void add_walk(Merger *merger, uint32_t state, int move) {
    for (uint32_t symbol = 0; symbol < merger->plain; symbol++)
        add(merger, state, symbol, state, symbol, move);
    for (uint32_t which = BORDER; which <= FIRST_BORDER; which++)
        add(merger, state, sign(merger, which), state, sign(merger, which), move);
}

static void add_walk_over_marks(Merger *merger, uint32_t state, int move) {
    add_walk(merger, state, move);
    for (uint32_t symbol = 0; symbol < merger->plain; symbol++)
        add(merger, state, marked(merger, symbol), state, marked(merger, symbol), move);
}

// In this one the head is on the first tape's cell, which is not marked yet.
static uint32_t reading_state(const Merger *merger, uint32_t state) {
    return (uint32_t)merger->from->states.entries.count + state;
}

// Returns the first of the states that carry a symbol to the left: there is one for each, in order.
// When they reach the left end, the head comes back to the gap, makes it a blank, and is in `then`.
static uint32_t add_shift(Merger *merger, uint32_t then) {
    const uint32_t back = add_state(merger, then, "back");
    const uint32_t first = back + 1;
    const uint32_t left_end = sign(merger, LEFT_END);
    for (uint32_t held = 0; held < sign(merger, GAP); held++)
        add_name(&merger->to->states,
                 text_format("%s.carry%s", names_text(&merger->to->states, then),
                             names_text(&merger->to->symbols, held)));
    for (uint32_t held = 0; held < sign(merger, GAP) && !is_too_large(merger); held++)
        for (uint32_t read = 0; read < sign(merger, GAP) && held != left_end; read++)
            add(merger, first + held, read, first + read, held, -1);
    add(merger, first + left_end, BLANK, back, left_end, 1);
    add_walk_over_marks(merger, back, 1);
    add(merger, back, sign(merger, GAP), then, BLANK, 0);
    return first;
}

// A head that has moved onto a border needs a new cell on its own side of it.
static void add_room(Merger *merger, uint32_t landing, int move) {
    const uint32_t carry = add_shift(merger, landing);
    const uint32_t gap = sign(merger, GAP);
    const uint32_t opening = move > 0 ? add_state(merger, landing, "open") : NOT_FOUND;
    for (uint32_t border = sign(merger, LEFT_END); border < gap; border++) {
        if (move < 0)
            add(merger, landing, border, carry + border, gap, -1);
        else if (border != sign(merger, LEFT_END))
            add(merger, landing, border, opening, border, -1);
    }
    for (uint32_t symbol = 0; move > 0 && symbol < merger->plain; symbol++)
        add(merger, opening, symbol, carry + symbol, gap, -1);
}

// Transitions share the states for what is left to do, where that is the same. `*is_new` tells
// whether the state has yet to be given its transitions.
static uint32_t find_state(Merger *merger, const Transition *transition, size_t tapes_left,
                           const char *role, bool *is_new) {
    const TapeOperation *operations = transition_operations(merger->from, transition);
    Buffer key = {0};
    buffer_format(&key, "%s %u", role, transition->next);
    for (size_t tape = 0; tape < tapes_left; tape++)
        buffer_format(&key, " %u %d", operations[tape].write, operations[tape].move);
    uint32_t state = names_find(&merger->keys, key.data);
    *is_new = state == NOT_FOUND;
    if (*is_new) {
        char *suffix = text_format("%s%u", role, transition_index(merger->from, transition) + 1);
        state = add_state(merger, transition->state, suffix);
        names_set(&merger->keys, key.data, state);
        free(suffix);
    }
    buffer_free(&key);
    return state;
}

static uint32_t find_seeking(Merger *merger, const Transition *transition, size_t tape);

// The state in which the head has just moved on this tape, and marks the cell that it has come to.
static uint32_t find_landing(Merger *merger, const Transition *transition, size_t tape) {
    const int move = transition_operations(merger->from, transition)[tape].move;
    const uint32_t next = reading_state(merger, transition->next);
    if (!tape && move >= 0)
        return next;
    bool is_new = false;
    char role[] = {"LNR"[move + 1], '\0'};
    const uint32_t landing = find_state(merger, transition, tape, role, &is_new);
    if (!is_new)
        return landing;
    const uint32_t onward = tape ? find_seeking(merger, transition, tape - 1) : next;
    for (uint32_t symbol = 0; symbol < merger->plain; symbol++)
        add(merger, landing, symbol, onward, tape ? marked(merger, symbol) : symbol, tape > 0);
    if (move)
        add_room(merger, landing, move);
    return landing;
}

// On the marked symbol of this tape.
static void add_operation(Merger *merger, uint32_t state, uint32_t symbol,
                          const Transition *transition, size_t tape) {
    const TapeOperation *operation = &transition_operations(merger->from, transition)[tape];
    add(merger, state, marked(merger, symbol), find_landing(merger, transition, tape),
        operation_writes(operation, (Symbol)symbol), operation->move);
}

// The state that goes right to this tape's mark, and does the transition's work there.
static uint32_t find_seeking(Merger *merger, const Transition *transition, size_t tape) {
    bool is_new = false;
    const uint32_t seeking = find_state(merger, transition, tape + 1, "write", &is_new);
    if (is_new)
        add_walk(merger, seeking, 1);
    for (uint32_t symbol = 0; is_new && symbol < merger->plain; symbol++)
        add_operation(merger, seeking, symbol, transition, tape);
    return seeking;
}

// Returns the state that starts it, from anywhere.
static uint32_t add_tidying(Merger *merger, uint32_t final) {
    const uint32_t leave = add_state(merger, final, "leave");
    const uint32_t erase = add_state(merger, final, "erase");
    const uint32_t unmark = add_state(merger, final, "unmark");
    add_walk_over_marks(merger, leave, -1);
    add(merger, leave, sign(merger, LEFT_END), erase, BLANK, 1);
    for (uint32_t symbol = 0; symbol < merger->plain; symbol++) {
        add(merger, erase, symbol, erase, BLANK, 1);
        add(merger, erase, marked(merger, symbol), erase, BLANK, 1);
        add(merger, unmark, symbol, unmark, symbol, 1);
        add(merger, unmark, marked(merger, symbol), final, symbol, 0);
    }
    add(merger, erase, sign(merger, BORDER), erase, BLANK, 1);
    add(merger, erase, sign(merger, FIRST_BORDER), unmark, BLANK, 1);
    return leave;
}

// What has been read of the tapes, in one of the original's states.
typedef struct {
    uint32_t state;
    uint32_t tidying; // NOT_FOUND until it is needed
    Symbol symbols[MOST_TAPES];
} Collection;

static bool may_apply(const TapeTable *table, const Collection *collection, size_t count) {
    for (uint32_t i = table->firsts[collection->state]; i < table->firsts[collection->state + 1];
         i++) {
        const TapeOperation *operations =
            transition_operations(table, &table->transitions.items[i]);
        size_t tape = 0;
        while (tape < count && operation_reads(&operations[tape], collection->symbols[tape]))
            tape++;
        if (tape == count)
            return true;
    }
    return false;
}

// `state` comes to this tape's head, and knows the symbols of the tapes before it.
static void add_collecting(Merger *merger, Collection *collection, uint32_t state, size_t tape) {
    const TapeTable *from = merger->from;
    for (uint32_t symbol = 0; symbol < merger->plain && !is_too_large(merger); symbol++) {
        const uint32_t read = tape ? marked(merger, symbol) : symbol;
        collection->symbols[tape] = (Symbol)symbol;
        if (!may_apply(from, collection, tape + 1)) {
            if (collection->tidying == NOT_FOUND)
                collection->tidying = add_tidying(merger, collection->state);
            add(merger, state, read, collection->tidying, marked(merger, symbol), -1);
        } else if (tape + 1 < from->tapes) {
            const uint32_t next = add_state(merger, state, names_text(&from->symbols, symbol));
            add(merger, state, read, next, marked(merger, symbol), -1);
            add_walk(merger, next, -1);
            add_collecting(merger, collection, next, tape + 1);
        } else {
            const Transition *transition =
                tape_table_find(from, collection->state, collection->symbols);
            for (; transition;
                 transition = tape_table_find_other(from, transition, collection->symbols))
                add_operation(merger, state, symbol, transition, tape);
        }
    }
}

// Writes the other tapes, each one marked blank, to the left of the input.
static void add_start(Merger *merger) {
    const uint32_t start = merger->from->start;
    const uint32_t begin = merger->to->start = add_state(merger, start, "begin");
    uint32_t laying = add_state(merger, start, "lay");
    for (uint32_t symbol = 0; symbol < merger->plain; symbol++)
        add(merger, begin, symbol, laying, symbol, -1);
    for (size_t cell = 0; cell < 2 * (merger->from->tapes - 1); cell++) {
        const uint32_t border = sign(merger, cell ? BORDER : FIRST_BORDER);
        const uint32_t next = add_state(merger, start, "lay");
        add(merger, laying, BLANK, next, cell % 2 ? marked(merger, BLANK) : border, -1);
        laying = next;
    }
    const uint32_t home = add_state(merger, start, "home");
    add(merger, laying, BLANK, home, sign(merger, LEFT_END), 1);
    add(merger, home, marked(merger, BLANK), home, marked(merger, BLANK), 1);
    add(merger, home, sign(merger, BORDER), home, sign(merger, BORDER), 1);
    add(merger, home, sign(merger, FIRST_BORDER), reading_state(merger, start),
        sign(merger, FIRST_BORDER), 1);
}

static void add_symbols(Merger *merger) {
    static const char *const signs[SIGNS] = {"<", "|", ">", "?"};
    for (uint32_t symbol = 0; symbol < merger->plain; symbol++) {
        const char *name = names_text(&merger->from->symbols, symbol);
        const bool is_punctuation = strchr(name, ',') || strstr(name, "→");
        add_name(&merger->to->symbols,
                 is_punctuation ? text_format("[%u]", symbol) : text_format("[%s]", name));
    }
    for (size_t i = 0; i < SIGNS; i++)
        add_name(&merger->to->symbols, memory_copy_text(signs[i]));
}

// On a symbol that the original never mentions, it halts in a reading state, without tidying up.
static void copy_accepting(const Merger *merger) {
    const TapeTable *from = merger->from;
    bool *accepts = merger->to->accepts = NEW_ARRAY(bool, merger->to->states.entries.count);
    for (uint32_t state = 0; state < from->states.entries.count; state++)
        accepts[state] = accepts[reading_state(merger, state)] = from->accepts[state];
}

TapeTable *turing_merge_tapes(const TapeTable *table) {
    const uint32_t states = (uint32_t)table->states.entries.count;
    Merger merger = {table, NEW(TapeTable), (uint32_t)table->symbols.entries.count};
    *merger.to = (TapeTable){1, names_copy(&table->states), names_copy(&table->symbols),
                             .is_nondeterministic = table->is_nondeterministic};
    add_symbols(&merger);
    for (uint32_t state = 0; state < states; state++)
        add_state(&merger, state, "read");
    add_start(&merger);
    for (uint32_t state = 0; state < states; state++)
        add_collecting(&merger, &(Collection){state, NOT_FOUND}, reading_state(&merger, state), 0);
    if (table->accepts)
        copy_accepting(&merger);
    names_free(&merger.keys);
    if (is_too_large(&merger) || merger.to->symbols.entries.count > MOST_TAPE_SYMBOLS) {
        tape_table_free(merger.to);
        return NULL;
    }
    tape_table_index(merger.to);
    return merger.to;
}
