#include "load/own_cases.h"

#include "core/inputs.h"
#include "tape/checks.h"
#include "tape/spelling.h"
#include "text/directives.h"

#include <string.h>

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

static void warn_of_symbols_as_comment(Builder *builder) {
    const TapeTable *table = builder->program->table;
    const Source *source = builder->program->source;
    const uint32_t start = builder->scanner.at;
    const Span comment = source_trim(source, (Span){start, source_line_around(source, start).end});
    if (table && tape_is_spelt_with(&table->symbols, scan_text(&builder->scanner, comment))) {
        report_warning(builder->diagnostics, comment, "this is taken for a comment");
        report_hint(builder->diagnostics, "as a symbol, '#' has no spaces around it");
    }
}

// As scan_rest. But on a tape "#" is a usual symbol, so it starts a comment only beside a space.
static Span scan_symbols(Builder *builder) {
    Scanner *scanner = &builder->scanner;
    Span span = scan_rest(scanner);
    while (scan_peek(scanner) == '#') {
        const char *after = scanner->text + scanner->at + 1;
        const size_t spaces = strspn(after, " \t");
        if (scanner->at > span.end || (spaces && !strchr("\n", after[spaces]))) {
            warn_of_symbols_as_comment(builder);
            break;
        }
        scan_advance(scanner);
        span.end = scanner->at;
        const Span more = scan_rest(scanner);
        span.end = span_is_empty(more) ? span.end : more.end;
    }
    return span;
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
    const bool has_tapes = builder->program->machine->has_tapes;
    const uint32_t end =
        has_tapes ? source_line_around(builder->program->source, rest.start).end : rest.end;
    scanner->at = rest.start;
    while (scanner->at < end && !scan_accept_arrow(scanner) && scanner->at < end) {
        scan_advance(scanner);
        inputs.end = scanner->at;
    }
    Span expected = scan_rest(scanner);
    if (has_tapes && strstr(scan_text(scanner, expected), "tape")) {
        scanner->at = expected.start;
        expected = scan_symbols(builder);
    }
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
                has_tapes ? "write a case like '@expect aab -> accept' or '@expect 011 -> tape=100'"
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
            builder->scanner.at = directive->rest.start;
            const bool has_tapes = builder->program->machine->has_tapes;
            read_inputs(builder, has_tapes ? scan_symbols(builder) : directive->rest,
                        &builder->program->defaults);
        }
    }
    free(directives.items);
    builder->scanner.at = 0;
}
