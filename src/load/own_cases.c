#include "load/own_cases.h"

#include "core/inputs.h"
#include "tape/checks.h"
#include "text/directives.h"

// Only the spelling is checked here; whether the registers can take them is known at the start.
static void check_words(Builder *builder, Span span, const Strings *words) {
    Buffer why = {0};
    FOR_EACH (word, *words) {
        if (tape_knows_check(*word) && builder->program->machine->has_tapes)
            continue;
        if (case_check_is_verdict(*word)) {
            report_error(builder->diagnostics, span, CASE_NO_VERDICT);
            break;
        }
        if (!input_is_well_formed(builder->program, *word, &why)) {
            report_error(builder->diagnostics, span, "%s", buffer_text(&why));
            break;
        }
    }
    buffer_free(&why);
}

static void read_inputs(Builder *builder, Span span, Strings *words) {
    const char *text = scan_text(&builder->scanner, span);
    if (builder->program->machine->has_tapes) {
        strings_split(words, text, " ");
        return;
    }
    numbers_split(words, text);
    check_words(builder, span, words);
}

// expect := input* '->' (number? (register '=' number)* | 'never-halts')
static void read_case(Builder *builder, Span rest) {
    Scanner *scanner = &builder->scanner;
    Span inputs = {rest.start, rest.start};
    scanner->at = rest.start;
    while (scanner->at < rest.end && !scan_accept_arrow(scanner)) {
        scan_advance(scanner);
        inputs.end = scanner->at;
    }
    const Span expected = scan_rest(scanner);
    Case item = {0};
    if (case_parse_expectation(&item, scan_text(scanner, expected))) {
        check_words(builder, expected, &item.checks);
        read_inputs(builder, inputs, &item.inputs);
        PUSH(builder->program->cases, item);
        return;
    }
    case_free(&item);
    report_error(builder->diagnostics, span_is_empty(expected) ? rest : expected,
                 "expected '->' and then a number or 'never-halts'");
    report_hint(builder->diagnostics,
                builder->program->machine->has_tapes
                    ? "write a case like '@expect aab -> accept' or '@expect 011 -> tape=100'"
                    : "write a case like '@expect 2 3 -> 5' or '@expect 2 3 -> r1=5 r2=3'");
}

static bool is_named(Builder *builder, const Directive *directive, const char *name) {
    return text_equal_caseless(scan_text(&builder->scanner, directive->name), name);
}

void own_cases_read(Builder *builder) {
    Directives directives = directives_find(&builder->scanner);
    FOR_EACH (directive, directives) {
        if (diagnostics_full(builder->diagnostics))
            break;
        if (is_named(builder, directive, "expect")) {
            read_case(builder, directive->rest);
        } else if (is_named(builder, directive, "default")) {
            strings_free(&builder->program->defaults);
            read_inputs(builder, directive->rest, &builder->program->defaults);
        }
    }
    free(directives.items);
    builder->scanner.at = 0;
}
