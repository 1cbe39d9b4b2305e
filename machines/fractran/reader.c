// program  := open? (term separator*)* close?
// term     := number ('/' number)? | '(' number '/' number ')' | '\frac{' number '}{' number '}'
#include "fractran.h"

#include <string.h>

static bool accept_slash(Scanner *scanner) {
    return scan_accept(scanner, '/') || scan_accept(scanner, 0x2044) ||
           scan_accept(scanner, 0x2215);
}

static bool expect(Scanner *scanner, char sign) {
    return scan_accept(scanner, (Rune)sign) ||
           scan_expected(scanner, (const char[]){'\'', sign, '\'', 0});
}

static bool read_term(Scanner *scanner, mpz_t term) {
    if (!scan_digits(scanner, "a fraction such as 3/2"))
        return false;
    mpz_set(term, scanner->number);
    return true;
}

static bool read_latex(Scanner *scanner, mpq_t quotient) {
    const Span word = scan_word(scanner);
    const char *name = scan_text(scanner, word);
    if (strcmp(name + (*name == 'd' || *name == 't'), "frac") != 0) {
        scanner->at = word.start;
        return scan_expected(scanner, "frac");
    }
    return expect(scanner, '{') && read_term(scanner, mpq_numref(quotient)) &&
           expect(scanner, '}') && expect(scanner, '{') &&
           read_term(scanner, mpq_denref(quotient)) && expect(scanner, '}');
}

// Whether "(3/2)" is next, as opposed to a list in parentheses.
static bool is_at_enclosed(const Scanner *scanner) {
    const char *text = scanner->text + scanner->at;
    for (const char *sign = "(/)"; *sign; sign++) {
        if (*text != *sign)
            return false;
        text += 1 + strspn(text + 1, "0123456789 ");
    }
    return true;
}

static bool read_quotient(Scanner *scanner, mpq_t quotient, bool *has_bar) {
    *has_bar = scan_accept(scanner, '\\');
    if (*has_bar)
        return read_latex(scanner, quotient);
    const bool is_enclosed = is_at_enclosed(scanner) && scan_accept(scanner, '(');
    if (!read_term(scanner, mpq_numref(quotient)))
        return false;
    const uint32_t end = scanner->at;
    *has_bar = !scan_at_line_end(scanner) && accept_slash(scanner);
    if (!*has_bar)
        scanner->at = end;
    return (!*has_bar || read_term(scanner, mpq_denref(quotient))) &&
           (!is_enclosed || expect(scanner, ')'));
}

static bool factor_term(Builder *builder, const mpz_t term, Span span, Factors *factors) {
    Value number = value_from_mpz(term);
    Buffer text = {0};
    value_print_short(&text, number);
    const bool is_factored =
        fractran_factor(number, factors) ||
        report_error(builder->diagnostics, span,
                     "%s cannot be factored quickly, and its primes are the registers", text.data);
    buffer_free(&text);
    value_clear(&number);
    return is_factored;
}

static bool read_fraction(Builder *builder, Fractions *fractions, bool *has_bar) {
    Scanner *scanner = &builder->scanner;
    Fraction fraction = {.span.start = scanner->at};
    mpq_t quotient;
    mpq_init(quotient);
    bool is_read = read_quotient(scanner, quotient, has_bar);
    fraction.span.end = scanner->at;
    if (is_read && (!mpz_sgn(mpq_numref(quotient)) || !mpz_sgn(mpq_denref(quotient))))
        is_read = report_error(builder->diagnostics, fraction.span,
                               "the terms of a fraction must be 1 or more");
    if (is_read)
        mpq_canonicalize(quotient);
    is_read = is_read &&
              factor_term(builder, mpq_numref(quotient), fraction.span, &fraction.above) &&
              factor_term(builder, mpq_denref(quotient), fraction.span, &fraction.below);
    PUSH(*fractions, fraction);
    mpq_clear(quotient);
    return is_read;
}

// Returns the bracket that must close the list, or 0.
static char read_opening(Scanner *scanner) {
    static const char pairs[] = "[](){}";
    scan_skip_space(scanner);
    for (const char *pair = pairs; *pair && !is_at_enclosed(scanner); pair += 2)
        if (scan_accept(scanner, (Rune)pair[0]))
            return pair[1];
    return 0;
}

// It stops at the first mistake, since a list has no lines at which to start again.
static void read_list(Builder *builder, Fractions *fractions) {
    Scanner *scanner = &builder->scanner;
    const char closing = read_opening(scanner);
    builder->understood = 0;
    while (scan_skip_space(scanner) && scan_peek(scanner) != (Rune)closing) {
        bool has_bar = false;
        if (scan_accept(scanner, ',') || scan_accept(scanner, ';'))
            continue;
        if (!read_fraction(builder, fractions, &has_bar))
            return;
        builder->understood += has_bar;
    }
    if (closing && expect(scanner, closing) && scan_skip_space(scanner))
        scan_expected(scanner, "the end of the file");
    else if (!fractions->count)
        scan_expected(scanner, "a fraction such as 3/2");
    else if (!builder->understood)
        report_error(builder->diagnostics, fractions->items[0].span,
                     "expected a fraction such as 3/2; this file has only whole numbers");
}

static bool read_start(Builder *builder, Factors *factors) {
    const Setting *start = settings_find(&builder->program->settings, "start");
    Value number = ZERO;
    if (!start || value_parse(start->value, &number) != NUMBER_OK)
        return false;
    if (value_sign(number) <= 0)
        report_error(builder->diagnostics, start->span, "the starting number must be 1 or more");
    else
        factor_term(builder, VIEW(number), start->span, factors);
    value_clear(&number);
    return true;
}

void fractran_read(Builder *builder) {
    Fractions fractions = {0};
    Factors start = {0};
    const bool has_start = read_start(builder, &start);
    if (builder->host)
        report_error(builder->diagnostics, NO_SPAN,
                     "a fraction cannot be typed at the prompt; 'set r2 = 5' changes an exponent");
    else
        read_list(builder, &fractions);
    fractran_compile(builder,
                     diagnostics_failed(builder->diagnostics) ? &(Fractions){0} : &fractions,
                     has_start ? &start : NULL);
    FOR_EACH (fraction, fractions) {
        factors_free(&fraction->above);
        factors_free(&fraction->below);
    }
    free(fractions.items);
    factors_free(&start);
}
