// Goedel numbers.
#include "query.h"

#include "service/godel.h"

#include <string.h>

// A number of a million digits would take minutes to print here.
enum { MOST_DIGITS = 20000 };

static void calculate(Query *query, GodelRequest *request, bool encodes) {
    GodelAnswer answer = {0};
    request->coding = *query->fields.coding ? query->fields.coding : NULL;
    if ((encodes ? service_encode : service_decode)(request, &answer, &query->messages)) {
        if (encodes)
            number_add_short(&answer.text, VIEW(answer.code), MOST_DIGITS);
        query_take(query, "text", &answer.text);
        query_take(query, "working", &answer.working);
    }
    godel_answer_free(&answer);
}

void answer_encode(Query *query) {
    GodelRequest request = {GODEL_PROGRAM, .program = query->program, .drops_output = true};
    calculate(query, &request, true);
}

static bool read_numbers(Query *query, Values *numbers) {
    FOR_EACH (word, query->inputs) {
        Buffer why = {0};
        PUSH(*numbers, ZERO);
        const NumberStatus status = value_parse(*word, &LAST(*numbers));
        if (status != NUMBER_OK)
            number_explain(status, *word, &why);
        else if (value_sign(LAST(*numbers)) < 0)
            buffer_add(&why, "the numbers must not be negative");
        if (why.length)
            return messages_refuse_for(&query->messages, &why);
    }
    return true;
}

// The inputs are the numbers. The conversion is "program" or "list" for one number, or "code" to
// encode them as a list.
void answer_decode(Query *query) {
    const char *conversion = query->fields.conversion;
    GodelRequest request = {strcmp(conversion, "program") == 0 ? GODEL_PROGRAM : GODEL_LIST};
    if (read_numbers(query, &request.numbers))
        calculate(query, &request, strcmp(conversion, "code") == 0);
    values_free(&request.numbers);
}
