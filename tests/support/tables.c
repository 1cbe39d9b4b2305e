#include "support/tables.h"

#include "tape/text.h"

#include <string.h>

static uint32_t weight_of(uint32_t state, size_t symbol) {
    return 1 + 3 * state + (uint32_t)symbol;
}

static void weigh(const TapeTable *table, uint32_t state, size_t symbols, uint32_t *weights) {
    (void)table;
    for (size_t symbol = 0; symbol < symbols; symbol++)
        weights[symbol] = weight_of(state, symbol);
}

// Many keep their state or their symbol, as in the machines that people write.
static void add_transition(TableSample *own, uint32_t state, unsigned combination) {
    Sample *sample = &own->sample;
    TapeTable *table = own->table;
    const unsigned symbols = (unsigned)table->symbols.entries.count;
    const unsigned states = (unsigned)table->states.entries.count;
    TapeOperation operations[PLAIN_TAPES];
    for (size_t tape = 0; tape < table->tapes; tape++, combination /= symbols) {
        const uint32_t read = combination % symbols;
        const int move = sample_draw(sample, 12) ? 2 * (int)sample_draw(sample, 2) - 1 : 0;
        operations[tape] = (TapeOperation){
            read, sample_draw(sample, 3) ? sample_draw(sample, symbols) : read, move};
    }
    const uint32_t next = sample_draw(sample, 4) ? sample_draw(sample, states) : state;
    tape_table_add(table, (Transition){state, next}, operations);
}

static void add_transitions(TableSample *own, TableKind kind) {
    Sample *sample = &own->sample;
    TapeTable *table = own->table;
    unsigned combinations = 1;
    for (size_t tape = 0; tape < table->tapes; tape++)
        combinations *= (unsigned)table->symbols.entries.count;
    const unsigned all = combinations * (unsigned)table->states.entries.count;
    const unsigned missing = sample_draw(sample, all);
    for (unsigned i = 0; i < all; i++) {
        unsigned count = i != missing;
        if (kind == TABLE_BRANCHING)
            count = sample_draw(sample, 3);
        for (; count; count--)
            add_transition(own, i / combinations, i % combinations);
    }
}

// Each word is a run, such as "(01)^40".
static void add_input(TableSample *own, TableKind kind) {
    Sample *sample = &own->sample;
    const unsigned longest = kind == TABLE_BRANCHING ? 2 : 3U << sample_draw(sample, 10);
    for (unsigned runs = sample_draw(sample, 5); runs; runs--) {
        char word[4] = "";
        for (unsigned i = sample_draw(sample, 2) * sample_draw(sample, 3) + 1; i-- > 0;)
            word[i] =
                (char)('0' + sample_draw(sample, (unsigned)own->table->symbols.entries.count));
        PUSH(sample->inputs, text_format("(%s)^%u", word, sample_draw(sample, longest)));
    }
}

static void name_parts(TapeTable *table, size_t states, size_t symbols) {
    for (size_t i = 0; i < states; i++)
        names_intern(&table->states, (char[]){(char)('A' + i), 0});
    for (size_t i = 0; i < symbols; i++)
        names_intern(&table->symbols, (char[]){(char)('0' + i), 0});
}

static void add_busy_beaver(TableSample *own) {
    static const char *const beavers[] = {
        "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA", "1RB0LE_1LC0RA_1LD0RC_1LE0LF_1LA1LC_1LE1RZ",
        "1LB1LA_1RC1RB_0RF1RD_1LA0RE_0LA1RC_1LE1LZ", "1RB2LA1RA1RA_1LB1LA3RB1RZ",
        "1RB2LA1LC_0LA2RB1LB_1RZ1RA1RC"};
    const char *text = beavers[sample_draw(&own->sample, COUNT_OF(beavers))];
    const size_t symbols = strcspn(text, "_") / 3;
    const size_t states = (strlen(text) + 1) / (3 * symbols + 1);
    name_parts(own->table, states, symbols);
    for (uint32_t i = 0; i < states * symbols; i++) {
        const uint32_t state = i / (uint32_t)symbols;
        const char *triple = text + 3 * (size_t)i + state;
        const TapeOperation operation = {i % (uint32_t)symbols, (uint32_t)(triple[0] - '0'),
                                         triple[1] == 'R' ? 1 : -1};
        if (!sample_draw(&own->sample, 16))
            add_transition(own, state, operation.read);
        else if (triple[2] != 'Z')
            tape_table_add(own->table, (Transition){state, (uint32_t)(triple[2] - 'A')},
                           &operation);
    }
}

static void make_table(TableSample *own, TableKind kind) {
    static const CodeModel model = {weigh};
    Sample *sample = &own->sample;
    TapeTable *table = own->table = NEW(TapeTable);
    const bool has_one = kind == TABLE_ONE_TAPE || kind == TABLE_LOOPING;
    table->tapes = has_one ? 1 : 1 + sample_draw(sample, PLAIN_TAPES);
    if (kind == TABLE_LOOPING) {
        add_busy_beaver(own);
    } else {
        const unsigned states = 2 + sample_draw(sample, 4);
        name_parts(table, states, table->tapes < PLAIN_TAPES && !sample_draw(sample, 3) ? 3 : 2);
        add_transitions(own, kind);
    }
    tape_table_index(table);
    FOR_EACH (transition, table->transitions) {
        transition_add(table, transition, &sample->text);
        buffer_add_char(&sample->text, '\n');
    }
    table->is_nondeterministic = kind == TABLE_BRANCHING;
    table->code_model = table->tapes == 1 ? &model : NULL;
    table->accepts = NEW_ARRAY(bool, table->states.entries.count);
    table->accepts[table->states.entries.count - 1] = true;
    add_input(own, kind);
}

unsigned long for_tables(TableKind kind, unsigned long usual_count,
                         void (*check)(TableSample *sample)) {
    const unsigned long first = sample_first_seed();
    const unsigned long count = sample_count(usual_count);
    for (unsigned long seed = first; seed < first + count; seed++) {
        TableSample own = {{seed, hash_word(seed) + (uint64_t)kind, .machine = "a table"}};
        make_table(&own, kind);
        check(&own);
        tape_table_free(own.table);
        strings_free(&own.sample.inputs);
        buffer_free(&own.sample.text);
    }
    return count;
}

PlainMachine plain_machine_begin(const TableSample *sample, long most) {
    PlainMachine plain = {sample->table, .origin = most + 1};
    Buffer input = {0};
    FOR_EACH (run, sample->sample.inputs)
        for (long copies = strtol(strchr(*run, '^') + 1, NULL, 10); copies; copies--)
            buffer_add_bytes(&input, *run + 1, strcspn(*run + 1, ")"));
    for (size_t tape = 0; tape < PLAIN_TAPES; tape++) {
        plain.cells[tape] = NEW_ARRAY(unsigned char, 2 * (size_t)plain.origin + input.length);
        plain.heads[tape] = plain.first[tape] = plain.end[tape] = plain.origin;
    }
    for (size_t i = 0; i < input.length; i++)
        plain.cells[0][plain.end[0]++] = (unsigned char)(input.data[i] - '0');
    buffer_free(&input);
    return plain;
}

void plain_machine_free(PlainMachine *plain) {
    for (size_t tape = 0; tape < PLAIN_TAPES; tape++)
        free(plain->cells[tape]);
}

long plain_machine_find(const PlainMachine *plain, long from) {
    const TapeTable *table = plain->table;
    for (size_t i = (size_t)from; i < table->transitions.count; i++) {
        const Transition *transition = &table->transitions.items[i];
        bool applies = transition->state == plain->state;
        for (size_t tape = 0; tape < table->tapes && applies; tape++)
            applies = table->operations.items[transition->operations + tape].read ==
                      plain->cells[tape][plain->heads[tape]];
        if (applies)
            return (long)i;
    }
    return -1;
}

void plain_machine_make(PlainMachine *plain, long transition) {
    const TapeTable *table = plain->table;
    const Transition *made = &table->transitions.items[transition];
    if (table->code_model)
        plain->weight += (long)weight_of(plain->state, plain->cells[0][plain->heads[0]]);
    for (size_t tape = 0; tape < table->tapes; tape++) {
        const TapeOperation *operation = &table->operations.items[made->operations + tape];
        const long head = plain->heads[tape];
        plain->cells[tape][head] = (unsigned char)operation->write;
        plain->first[tape] = MIN(plain->first[tape], head);
        plain->end[tape] = MAX(plain->end[tape], head + 1);
        plain->heads[tape] += operation->move;
    }
    plain->state = made->next;
    plain->transitions++;
}

bool plain_machine_run(PlainMachine *plain, long transitions) {
    for (long next; (next = plain_machine_find(plain, 0)) >= 0;) {
        if (plain->transitions == transitions)
            return true;
        plain_machine_make(plain, next);
    }
    return false;
}
