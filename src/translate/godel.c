#include "translate/godel.h"

#include <math.h>

enum { LONGEST_LIST = 1 << 22, MOST_POWERS_SHOWN = 40 };

void godel_add_list(Buffer *out, const Values *list, void (*add_number)(Buffer *, Value)) {
    buffer_add_char(out, '[');
    FOR_EACH (item, *list) {
        buffer_add(out, item > list->items ? ", " : "");
        add_number(out, *item);
    }
    buffer_add_char(out, ']');
}

// In binary, a list's code is a one for each item, after as many zeros as the item says.
static void add_working(const Values *list, long less, Buffer *working) {
    Value position = value_of(-1);
    godel_add_list(working, list, value_print_short);
    buffer_add(working, list->count ? " = " : " = 0");
    for (size_t i = 0; i < MIN(list->count, MOST_POWERS_SHOWN); i++) {
        value_add(&position, position, list->items[i]);
        value_add(&position, position, ONE);
        working_add(working, i ? " + 2^$" : "2^$", &position);
    }
    buffer_format(working, "%s%s", list->count > MOST_POWERS_SHOWN ? " + ..." : "",
                  less ? " - 1" : "");
    value_clear(&position);
}

static void explain_size(const Values *list, Value bits, Buffer *why) {
    buffer_add(why, "the code is too large to hold: it has ");
    value_print_short(why, bits);
    buffer_add(why, " bits");
    if (value_is_small(bits))
        buffer_format(why, " (about %.3g digits)", (double)value_small(bits) * log10(2));
    buffer_add(why, ", and the limit is 2^27; as a list it is ");
    godel_add_list(why, list, value_print_short);
}

bool godel_encode_list(const Values *list, long less, Value *code, Buffer *working, Buffer *why) {
    Value bits = value_of((long)list->count);
    FOR_EACH (item, *list)
        value_add(&bits, bits, *item);
    if (!value_is_below(bits, NUMBER_MAX_BITS + 1)) {
        explain_size(list, bits, why);
        value_clear(&bits);
        return false;
    }
    if (less && !list->count) {
        buffer_add(why, "this coding has no number for an empty program");
        return false;
    }
    mpz_t number;
    mpz_init2(number, (mp_bitcnt_t)value_small(bits));
    mp_bitcnt_t position = 0;
    FOR_EACH (item, *list) {
        position += (mp_bitcnt_t)value_small(*item);
        mpz_setbit(number, position++);
    }
    mpz_sub_ui(number, number, (unsigned long)less);
    value_set_mpz(code, number);
    mpz_clear(number);
    add_working(list, less, working);
    working_add(working, " = $\n", code);
    return true;
}

bool godel_decode_list(Value code, long less, Values *list, Buffer *working, Buffer *why) {
    mpz_t number;
    mpz_init(number);
    mpz_add_ui(number, VIEW(code), (unsigned long)less);
    const mp_bitcnt_t length = mpz_popcount(number);
    if (length > LONGEST_LIST)
        buffer_format(why, "this is a list of %lu items, and the limit is %d", length,
                      LONGEST_LIST);
    for (mp_bitcnt_t start = 0; length <= LONGEST_LIST && list->count < length;) {
        const mp_bitcnt_t one = mpz_scan1(number, start);
        PUSH(*list, value_of((long)(one - start)));
        start = one + 1;
    }
    mpz_clear(number);
    add_working(list, less, working);
    working_add(working, " = $\n", &code);
    return length <= LONGEST_LIST;
}

// A number has no room for names, or for a start other than the first instruction.
bool godel_can_encode(const Program *program, const Machine *machine) {
    return machine == program->machine && !program->start && !program->own_names &&
           !program->has_inner;
}

bool godel_encode_program(const Program *program, Value *code, Buffer *working, Buffer *why) {
    const Coding *coding = program->machine->coding;
    Values list = {0};
    bool fits = true;
    for (Pc pc = 0; pc < program->count && fits; pc++) {
        PUSH(list, ZERO);
        fits = coding->encode(program, pc, &LAST(list), working);
        working_add(working, " = $\n", &LAST(list));
        if (!fits)
            buffer_format(why,
                          "the code is too large to hold: that of the instruction on line %u alone "
                          "has more than 2^27 bits",
                          program_at(program, pc)->line);
    }
    fits = fits && godel_encode_list(&list, coding->less, code, working, why);
    values_free(&list);
    return fits;
}

void godel_decode_instructions(const Coding *coding, const Values *codes, Buffer *text,
                               Buffer *working) {
    for (size_t i = 0; i < codes->count; i++) {
        const size_t start = text->length;
        working_add(working, "$ = ", &codes->items[i]);
        coding->decode(codes->items[i], i, text, working);
        buffer_add_char(text, '\n');
        buffer_format(working, ", so %s", text->data + start);
    }
}

bool godel_decode_program(const Coding *coding, Value code, Buffer *text, Buffer *working,
                          Buffer *why) {
    Values list = {0};
    const bool is_decoded = godel_decode_list(code, coding->less, &list, working, why);
    godel_decode_instructions(coding, &list, text, working);
    values_free(&list);
    return is_decoded;
}
