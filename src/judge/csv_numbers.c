// A spreadsheet rounds numbers, groups their digits and takes some for dates. This finds the cells
// that it may have changed.
#include "judge/csv.h"
#include "program/cases.h"
#include "program/value.h"
#include "text/unicode.h"

#include <string.h>

// A spreadsheet keeps this many digits of a number, and writes zeros for the rest.
enum { SPREADSHEET_DIGITS = 15 };

static bool is_formula(const char *text) {
    Formula formula = {0};
    const bool is_parsed = formula_parse(text, &formula) == NUMBER_OK;
    formula_free(&formula);
    return is_parsed;
}

bool csv_looks_like_data(const char *text) {
    return case_is_never_halts(text) || is_formula(text) ||
           (!text[strspn(text, "0123456789.,+-eE ")] && strpbrk(text, "0123456789"));
}

// A date, or with commas between the cells a group of thousands, such as the 000 of "1,000".
static bool has_another_reading(const Csv *csv, const char *text) {
    const bool is_date =
        csv_looks_like_data(text) && strpbrk(text + 1, "-/") && !strpbrk(text, "^*(");
    return is_date ||
           (csv->separator == ',' && strlen(text) == 3 && strspn(text, "0123456789") == 3 &&
            *text == '0') ||
           (csv_looks_like_data(text) && strpbrk(text, "., ") && !is_formula(text));
}

// "5.0" and "5,00" can only be 5; "5.000" could be five thousand.
static void drop_zero_decimals(char *text) {
    char *point = text + (*text == '-') + strspn(text + (*text == '-'), "0123456789");
    if ((*point == '.' || *point == ',') &&
        (strcmp(point + 1, "0") == 0 || strcmp(point + 1, "00") == 0))
        *point = '\0';
}

// "1.25E+02" shows every digit of 125, so nothing can have been rounded away.
static void spell_out_if_exact(char *text) {
    char *point = text + (*text == '-') + 1;
    if (!ascii_is_digit((Rune)point[-1]))
        return;
    char *decimals = point + (*point == '.');
    const size_t shown = *point == '.' ? strspn(decimals, "0123456789") : 0;
    char *end = decimals + shown;
    if (ascii_lower(end[0]) != 'e' || end[1] != '+' || !ascii_is_digit((Rune)end[2]))
        return;
    const size_t exponent = strtoul(end + 2, &end, 10);
    if (*end || exponent > shown || strspn(decimals + exponent, "0") < shown - exponent)
        return;
    memmove(point, decimals, exponent);
    point[exponent] = '\0';
}

static bool may_be_rounded(const char *text) {
    const size_t length = strlen(text);
    size_t significant = length;
    while (significant && text[significant - 1] == '0')
        significant--;
    return strspn(text, "0123456789") == length && length >= SPREADSHEET_DIGITS + 3 &&
           significant <= SPREADSHEET_DIGITS && significant + 1 >= SPREADSHEET_DIGITS;
}

static bool is_scientific(const char *text) {
    return csv_looks_like_data(text) && !strchr(text, 'x') &&
           (strstr(text, "E+") || strstr(text, "e+"));
}

static NumberStatus weigh(Csv *csv, const char *text) {
    Value value = ZERO;
    const NumberStatus status = value_parse(text, &value);
    csv->number_bits +=
        status == NUMBER_TOO_LARGE ? NUMBER_MAX_BITS : CHAR_BIT * value_bytes(value);
    value_clear(&value);
    return status;
}

bool csv_is_overfull(const Csv *csv) {
    return csv->number_bits > NUMBER_MAX_FILE_BITS;
}

bool csv_check_number(Csv *csv, const Cell *cell) {
    if (csv_is_overfull(csv))
        return false;
    drop_zero_decimals(cell->text);
    if (*cell->text)
        spell_out_if_exact(cell->text);
    const NumberStatus status = weigh(csv, cell->text);
    Buffer why = {0};
    if (!*cell->text)
        buffer_add(&why, "this cell is empty");
    else if (csv_is_overfull(csv))
        buffer_add(&why, "the numbers in this file pass the limit of 128 MiB in all");
    else if (is_scientific(cell->text))
        buffer_format(&why, "'%.40s' has been rounded by a spreadsheet", cell->text);
    else if (has_another_reading(csv, cell->text))
        buffer_format(&why, "'%.40s' is ambiguous, or not a whole number", cell->text);
    else if (status != NUMBER_OK)
        number_explain(status, cell->text, &why);
    else if (may_be_rounded(cell->text))
        report_warning(csv->diagnostics, cell->span,
                       "row %zu: a spreadsheet may have rounded this number to %d digits", csv->row,
                       SPREADSHEET_DIGITS);
    const bool is_number = !why.length;
    if (!is_number)
        report_error(csv->diagnostics, cell->span, "row %zu: %s", csv->row, why.data);
    if (is_scientific(cell->text))
        report_hint(csv->diagnostics, "format the column as text, and write every digit, or 10^20");
    buffer_free(&why);
    return is_number;
}
