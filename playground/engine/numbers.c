// Goedel numbers. The first field names the machine whose coding is used.
#include "query.h"

#include "translate/godel.h"
#include "translate/translate.h"

// "problem" is left out if there is none.
static void finish(Query *query, Buffer *text, Buffer *working, Buffer *why) {
    if (why->length)
        query_take(query, "problem", why);
    query_take(query, "text", text);
    query_take(query, "working", working);
}

static const Machine *coded_machine(const Query *query) {
    const Machine *machine = machines_find(machines_built_in(), query_field(query, FIELD_FIRST));
    return machine && machine->coding ? machine : NULL;
}

// A number of a million digits would take minutes to print here.
static void add_code(Value code, Buffer *text) {
    enum { MOST_DIGITS = 20000 };
    number_add_short(text, VIEW(code), MOST_DIGITS);
}

void answer_encode(Query *query) {
    const Translation translation = {coded_machine(query), .drops_output = true};
    Buffer parts[3] = {0};
    Diagnostics diagnostics = {0};
    Value code = ZERO;
    if (!translation.target)
        return;
    const bool is_own = godel_can_encode(query->program, translation.target);
    Program *translated =
        is_own ? NULL : translate_and_load(query->program, &translation, "", &diagnostics);
    buffer_add(&parts[1], is_own ? "" : "The program is translated first.\n");
    if ((is_own || translated) &&
        godel_encode_program(is_own ? query->program : translated, &code, &parts[1], &parts[2]))
        add_code(code, &parts[0]);
    query_add_problem(query, &diagnostics);
    finish(query, &parts[0], &parts[1], &parts[2]);
    diagnostics_free(&diagnostics);
    program_free(translated);
    value_clear(&code);
}

static bool read_numbers(const Query *query, Values *numbers, Buffer *why) {
    FOR_EACH (word, query->inputs) {
        PUSH(*numbers, ZERO);
        const NumberStatus status = value_parse(*word, &LAST(*numbers));
        if (status != NUMBER_OK)
            number_explain(status, *word, why);
        else if (value_sign(LAST(*numbers)) < 0)
            buffer_add(why, "the numbers must not be negative");
        if (why->length)
            return false;
    }
    return true;
}

// The inputs are the numbers. The second field is "program" or "list" for one number, or "code" to
// encode them as a list.
void answer_decode(Query *query) {
    const Machine *machine = coded_machine(query);
    const char kind = *query_field(query, FIELD_SECOND);
    Buffer parts[3] = {0};
    Values numbers = {0};
    Values list = {0};
    Value code = ZERO;
    if (machine && read_numbers(query, &numbers, &parts[2])) {
        const Coding *coding = machine->coding;
        if (kind == 'c' && godel_encode_list(&numbers, coding->less, &code, &parts[1], &parts[2]))
            add_code(code, &parts[0]);
        else if (kind != 'c' && numbers.count != 1)
            buffer_add(&parts[2], "give one number, such as 786432 or 2^18 * 3");
        else if (kind == 'p')
            godel_decode_program(coding, numbers.items[0], &parts[0], &parts[1], &parts[2]);
        else if (kind == 'l' &&
                 godel_decode_list(numbers.items[0], coding->less, &list, &parts[1], &parts[2]))
            godel_add_list(&parts[0], &list, value_print);
    }
    finish(query, &parts[0], &parts[1], &parts[2]);
    values_free(&numbers);
    values_free(&list);
    value_clear(&code);
}
