#include "judge/headings.h"

#include "text/unicode.h"

#include <string.h>

// Stands for the first letter in a series of numbered inputs: "input 1", "x1".
enum { NUMBERED_SERIES = '1' };

static bool is_listed(const char *word, const char *list) {
    char *padded = text_format(" %s ", word);
    const bool is_found = strstr(list, padded) != NULL;
    free(padded);
    return is_found;
}

static bool has_listed(const Strings *words, const char *list) {
    FOR_EACH (word, *words)
        if (is_listed(*word, list))
            return true;
    return false;
}

static bool is_digits(const char *text) {
    return *text && !text[strspn(text, "0123456789")];
}

// In lower case, and cut wherever a letter meets a digit: "Input_2" is "input" and "2".
static Strings words_of(const char *text) {
    Buffer spaced = {0};
    for (const char *c = text; *c; c++) {
        if (c > text && ascii_is_letter((Rune)c[-1]) && ascii_is_digit((Rune)*c))
            buffer_add_char(&spaced, ' ');
        buffer_add_char(&spaced, ascii_lower(*c));
    }
    Strings words = {0};
    strings_split(&words, buffer_text(&spaced), " _.:()[]");
    buffer_free(&spaced);
    return words;
}

static char *find_register(const Strings *words) {
    for (size_t i = 0; i + 1 < words->count; i++)
        if (is_listed(words->items[i], " r reg register ") && is_digits(words->items[i + 1]))
            return text_format("r%s", words->items[i + 1]);
    return NULL;
}

// "f(x,y)"
static bool is_application(const char *text) {
    const char *opening = strchr(text, '(');
    return opening && opening > text && opening[-1] != ' ' && text[strlen(text) - 1] == ')';
}

static void find_series(Heading *heading, const Strings *words) {
    static const char *const alphabets[] = {"xyzuvw", "abcde", "nmk"};
    const bool has_prefix = is_listed(words->items[0], " input in arg argument ");
    const char *last = LAST(*words);
    if (words->count == 2 && is_digits(last) && (has_prefix || strcmp(words->items[0], "x") == 0)) {
        heading->series = NUMBERED_SERIES;
        heading->rank = strtoul(last, NULL, 10);
    }
    for (size_t i = 0; i < COUNT_OF(alphabets) && words->count == 1U + has_prefix && !last[1];
         i++) {
        if (strchr(alphabets[i], *last)) {
            heading->series = *alphabets[i];
            heading->rank = (size_t)(strchr(alphabets[i], *last) - alphabets[i]);
        }
    }
}

// The letters alone, in lower case and without the accents of Latin-1: "Barème/20" is "bareme".
static Strings plain_words_of(const char *text) {
    static const char unaccented[] = "aaaaaaaceeeeiiiidnooooo ouuuuyts";
    Buffer letters = {0};
    for (size_t at = 0; text[at];) {
        const Rune rune = utf8_decode(text, &at);
        if (rune >= 0xc0 && rune <= 0xff)
            buffer_add_char(&letters, unaccented[rune % 32]);
        else if (ascii_is_letter(rune))
            buffer_add_char(&letters, ascii_lower((char)rune));
        else
            buffer_add_char(&letters, ' ');
    }
    Strings words = {0};
    strings_split(&words, buffer_text(&letters), " ");
    buffer_free(&letters);
    return words;
}

static bool mentions(const Heading *heading, const char *list) {
    Strings words = plain_words_of(heading->text);
    const bool is_found = has_listed(&words, list);
    strings_free(&words);
    return is_found;
}

// German joins its words, as in "Höchstpunktzahl", and so do programmers, as in "maxScore".
static bool is_weight_word(const char *word) {
    static const char list[] =
        " point points pt pts weight weights weighting mark marks score "
        "scores grade credit credits worth punkt pkt pkte gewicht gewichtung "
        "bewertung wertung poids bareme ponderation notation punto puntos "
        "ptos puntuacion puntaje peso ponderacion nota calificacion ";
    const size_t prefix = strncmp(word, "max", strlen("max")) == 0 ? strlen("max") : 0;
    return is_listed(word + prefix, list) || strstr(word, "punkte") || strstr(word, "punktzahl");
}

typedef enum { WEIGHT_NO, WEIGHT_MAYBE, WEIGHT_YES } WeightSign;

// "Points (max)" and "marks out of 5" can only be weights; "score" alone might be the result.
static WeightSign find_weight_sign(const Heading *heading) {
    Strings words = plain_words_of(heading->text);
    bool has_weight = false;
    bool has_maximum = has_listed(&words, " out ") && has_listed(&words, " of ");
    FOR_EACH (word, words) {
        has_weight |= is_weight_word(*word);
        has_maximum |= strncmp(*word, "max", strlen("max")) == 0 || strstr(*word, "hochst") ||
                       is_listed(*word, " possible available ");
    }
    strings_free(&words);
    if (!has_weight || mentions(heading, " expected result output input "))
        return WEIGHT_NO;
    return has_maximum ? WEIGHT_YES : WEIGHT_MAYBE;
}

static Meaning meaning_of_register(const Heading *heading, bool is_input, bool is_output) {
    if (is_output || strchr(heading->text, '\''))
        return MEANS_CHECK;
    return is_input ? MEANS_INPUT : MEANS_REGISTER;
}

// What a heading says by itself. The order of the tests matters, since a heading may have words of
// several kinds: "R2 after" is a check, and "test input" an input.
static Meaning meaning_of(Heading *heading, const Strings *words) {
    const bool is_output =
        has_listed(words, " result results expected output outputs answer out after final ");
    const bool is_input = has_listed(words, " input inputs in arg argument before initial ");
    const WeightSign weight = find_weight_sign(heading);
    if (is_application(heading->text) && !is_input && weight != WEIGHT_YES &&
        !has_listed(words, " point points comment note "))
        return MEANS_RESULT;
    heading->register_name = find_register(words);
    if (heading->register_name)
        return meaning_of_register(heading, is_input, is_output);
    if (has_listed(words, " comment comments note notes remark remarks description explanation why "
                          "kommentar bemerkung commentaire remarque comentario "))
        return MEANS_COMMENT;
    if (weight == WEIGHT_YES ||
        (has_listed(words, " points point pts weight weights marks ") && !is_output))
        return MEANS_WEIGHT;
    if (is_output)
        return MEANS_RESULT;
    heading->may_be_weight = weight == WEIGHT_MAYBE;
    if (heading->may_be_weight)
        return MEANS_UNKNOWN;
    if (!is_input && is_listed(words->items[0], " # \u2116 case test testcase id no nr name row "
                                                "unnamed testfall cas caso "))
        return MEANS_NAME;
    find_series(heading, words);
    return is_input ? MEANS_INPUT : MEANS_UNKNOWN;
}

// An empty heading before all others is that of row numbers, as pandas writes them.
void headings_read(Headings *headings, const Csv *csv) {
    bool is_leading = true;
    FOR_EACH (cell, csv->cells) {
        Heading heading = {memory_copy_text(cell->text), cell->span};
        Strings words = words_of(cell->text);
        is_leading &= !words.count;
        if (words.count)
            heading.meaning = meaning_of(&heading, &words);
        else
            heading.meaning = is_leading ? MEANS_COMMENT : MEANS_UNKNOWN;
        strings_free(&words);
        PUSH(*headings, heading);
    }
}

bool headings_have_names(const Headings *headings) {
    FOR_EACH (heading, *headings)
        if (headings->count > 1 &&
            (heading->series || heading->register_name || heading->meaning == MEANS_RESULT))
            return true;
    return false;
}

bool headings_are_telling(const Headings *headings) {
    size_t phrases = 0;
    FOR_EACH (heading, *headings) {
        if (heading->series && headings->count > 1)
            return true;
        phrases += strchr(heading->text, ' ') != NULL;
    }
    return headings->count > 1 && !phrases && *headings->items[headings->count - 2].text;
}

static size_t count_meaning(const Headings *headings, Meaning meaning) {
    size_t count = 0;
    FOR_EACH (heading, *headings)
        count += heading->meaning == meaning;
    return count;
}

// "y" is an input's name only where there is an "x" too.
static bool is_input_name(const Headings *headings, const Heading *heading) {
    FOR_EACH (other, *headings)
        if (heading->series && other->series == heading->series &&
            (!other->rank || other->series == NUMBERED_SERIES))
            return true;
    return false;
}

static bool is_named_input(const Headings *headings, const Heading *heading) {
    return heading->meaning == MEANS_INPUT || heading->meaning == MEANS_REGISTER ||
           (heading->meaning == MEANS_UNKNOWN && is_input_name(headings, heading));
}

// Such a word does not make a column the result, since an input may be a sum too.
static bool sounds_like_result(const Heading *heading) {
    return mentions(heading, " sum total product difference quotient remainder summe produkt "
                             "differenz ergebnis erwartet ausgabe somme produit resultat attendu "
                             "sortie suma producto resultado esperado salida ");
}

// What the other columns say about one that may be the weight.
typedef struct {
    size_t values; // columns that may hold an input or the result
    size_t named;  // those of them that are inputs by name
    size_t stated; // those that are inputs beyond doubt, as "input 2" and "x2" are and "y" is not
    bool has_result;
    bool has_rival; // another column that may be the weight
    bool is_last;   // no input and no result comes after it
} Company;

static Company company_of(const Headings *headings, const Heading *weight) {
    Company company = {.is_last = true};
    FOR_EACH (other, *headings) {
        company.has_result |= other->meaning == MEANS_RESULT || other->meaning == MEANS_CHECK;
        company.has_rival |= other != weight && other->may_be_weight;
        company.is_last &= other <= weight || other->meaning > MEANS_RESULT;
        if (other == weight || other->meaning > MEANS_INPUT)
            continue;
        company.values++;
        company.named += is_named_input(headings, other);
        company.stated += other->meaning == MEANS_INPUT || other->series == NUMBERED_SERIES;
        company.has_result |= other->meaning == MEANS_UNKNOWN && sounds_like_result(other);
    }
    company.has_result |= company.named && company.values > company.named;
    return company;
}

// "points" is the weight, unless that leaves no result. In "x,y,points" it might be either.
static void settle_weight(Headings *headings, Heading *weight, Diagnostics *diagnostics) {
    const Company company = company_of(headings, weight);
    if (company.has_result || !company.values || find_weight_sign(weight) != WEIGHT_MAYBE)
        return;
    if (company.values == company.named &&
        (company.values == 1 || company.values == company.stated))
        weight->meaning = MEANS_RESULT;
    else if (company.values == company.named)
        report_warning(diagnostics, weight->span,
                       "'%.40s' is taken for the weight; head the result's column 'result'",
                       weight->text);
}

// "score" is the weight if another column is the result, as in "x,y,sum,score". Otherwise it stays
// a candidate for the result. That is plain in "x,y,score", but not in "x,y,z,score".
static void settle_score(Headings *headings, Heading *score, Diagnostics *diagnostics) {
    const Company company = company_of(headings, score);
    if (!company.values && !company.is_last)
        return; // it is the only input
    if (company.has_rival) {
        score->meaning = MEANS_WEIGHT; // two weights are refused later
        return;
    }
    if (company.has_result)
        score->meaning = MEANS_WEIGHT;
    if (company.has_result && !company.is_last)
        report_warning(diagnostics, score->span,
                       "'%.40s' is taken for the weight; head it 'points' if it is, or 'input' if "
                       "it is an input",
                       score->text);
    const bool is_plain = company.values <= 1 || company.values == company.stated ||
                          (company.values == 2 && company.named == 2);
    if (!company.has_result && !is_plain)
        report_warning(diagnostics, score->span,
                       "'%.40s' is not taken for the weight, since no other column is headed "
                       "'result'",
                       score->text);
}

static void settle_weights(Headings *headings, Diagnostics *diagnostics) {
    FOR_EACH (heading, *headings)
        if (heading->may_be_weight)
            settle_score(headings, heading, diagnostics);
    FOR_EACH (heading, *headings)
        if (heading->meaning == MEANS_WEIGHT && !heading->may_be_weight)
            settle_weight(headings, heading, diagnostics);
}

// Failing a heading that says so, it is the one column that is not an input, or else the last.
// Returns whether the headings told.
static bool find_result(Headings *headings) {
    Heading *odd = NULL;
    Heading *last = NULL;
    Heading *first_register = NULL;
    size_t odd_count = 0;
    size_t input_count = 0;
    FOR_EACH (heading, *headings) {
        const bool is_input = heading->meaning == MEANS_INPUT || is_input_name(headings, heading);
        last = heading->meaning <= MEANS_INPUT ? heading : last;
        if (heading->meaning == MEANS_UNKNOWN && !is_input && !odd_count++)
            odd = heading;
        if (heading->meaning == MEANS_REGISTER && !first_register && input_count)
            first_register = heading;
        input_count += is_input;
    }
    Heading *result = last;
    if (odd_count == 1)
        result = odd;
    else if (first_register && !odd_count)
        result = first_register;
    if (result)
        result->meaning = MEANS_RESULT;
    return odd_count == 1 || result != last || (result && result->register_name);
}

// Inputs go by their names if those are all of one series that has an order, and otherwise as they
// stand. The heading "f(y,x)" gives an order of its own.
static void rank_inputs(Headings *headings, const Heading *result, bool goes_by_names) {
    Strings arguments = {0};
    if (result && is_application(result->text))
        strings_split(&arguments, strchr(result->text, '('), "(), ");
    char series = 0;
    bool are_arguments = true;
    FOR_EACH (heading, *headings) {
        bool is_argument = heading->meaning != MEANS_INPUT;
        if (!is_argument) {
            goes_by_names &=
                heading->series && heading->series != 'n' && (!series || series == heading->series);
            series = heading->series;
        }
        FOR_EACH (argument, arguments)
            is_argument |= text_equal_caseless(*argument, heading->text);
        are_arguments &= is_argument;
    }
    FOR_EACH (heading, *headings) {
        heading->rank = goes_by_names ? heading->rank : 0;
        for (size_t i = 0; are_arguments && i < arguments.count; i++)
            if (text_equal_caseless(arguments.items[i], heading->text))
                heading->rank = i;
    }
    strings_free(&arguments);
}

static bool refuse_second(const Headings *headings, Meaning meaning, const char *what,
                          Diagnostics *diagnostics) {
    const Heading *first = NULL;
    FOR_EACH (heading, *headings) {
        if (heading->meaning == meaning && first)
            return report_error(diagnostics, heading->span,
                                "both '%.40s' and '%.40s' could be %s; rename one of them",
                                first->text, heading->text, what);
        first = heading->meaning == meaning ? heading : first;
    }
    return true;
}

// What is left is an input. Only registers after the result are checked instead, unless that would
// leave the cases without inputs. Returns the result's heading, or NULL.
static const Heading *settle_inputs(Headings *headings) {
    const Heading *result = NULL;
    bool has_input = count_meaning(headings, MEANS_UNKNOWN) || count_meaning(headings, MEANS_INPUT);
    FOR_EACH (heading, *headings) {
        has_input |= heading->meaning == MEANS_REGISTER && !result;
        heading->is_unexplained =
            heading->meaning == MEANS_UNKNOWN && !is_input_name(headings, heading);
        if (heading->meaning == MEANS_RESULT)
            result = heading;
        else if (heading->meaning == MEANS_REGISTER && result && has_input)
            heading->meaning = MEANS_CHECK;
        else if (heading->meaning <= MEANS_REGISTER)
            heading->meaning = MEANS_INPUT;
    }
    return result;
}

// An unknown heading is a good name for an input among others of its kind, as in "base,exponent,
// result". Beside inputs that go by name it gets a warning: "x,divisor,result" is read rightly, and
// "level,x,result" is not. Where it also stands after the result, it is too unlikely to be an input
// to go on. False after an error.
static bool check_unexplained(const Headings *headings, const Heading *result, bool is_result_told,
                              Diagnostics *diagnostics) {
    static const char advice[] = "head it 'input', 'result', 'points' or 'comment'";
    bool has_named = false;
    bool has_input_before = false; // the result
    FOR_EACH (heading, *headings) {
        has_named |= heading->meaning == MEANS_INPUT && !heading->is_unexplained;
        has_input_before |= heading->meaning == MEANS_INPUT && result && heading < result;
    }
    FOR_EACH (heading, *headings) {
        if (!heading->is_unexplained || !*heading->text)
            continue;
        const bool is_stray = has_input_before && heading > result;
        const bool is_rival = !is_result_told && sounds_like_result(heading);
        const bool is_letter = !heading->text[1];
        if (has_named && is_rival && result && !sounds_like_result(result))
            return report_error(
                diagnostics, result->span,
                "both '%.40s' and '%.40s' could be the result; head the one that is "
                "'result'",
                heading->text, result->text);
        if (has_named && is_stray && !is_letter)
            return report_error(diagnostics, heading->span,
                                "it is unclear what the column '%.40s' holds; %s", heading->text,
                                advice);
        if (is_stray || (has_named && !is_letter))
            report_warning(diagnostics, heading->span,
                           "the column '%.40s' is taken for an input; %s", heading->text, advice);
    }
    return true;
}

bool headings_settle(Headings *headings, Diagnostics *diagnostics) {
    settle_weights(headings, diagnostics);
    if (!refuse_second(headings, MEANS_RESULT, "the result", diagnostics) ||
        !refuse_second(headings, MEANS_WEIGHT, "the weight", diagnostics))
        return false;
    const bool are_telling = count_meaning(headings, MEANS_RESULT) ||
                             count_meaning(headings, MEANS_CHECK) || find_result(headings);
    const Heading *result = settle_inputs(headings);
    if (!result && !count_meaning(headings, MEANS_CHECK))
        return report_error(diagnostics, headings->items[0].span,
                            "no column is left for the expected result");
    rank_inputs(headings, result, are_telling);
    return check_unexplained(headings, result, are_telling, diagnostics);
}

size_t headings_next_input(const Headings *headings, size_t previous) {
    const Heading *all = headings->items;
    size_t next = SIZE_MAX;
    for (size_t i = 0; i < headings->count; i++) {
        const bool is_later = previous == SIZE_MAX || all[i].rank > all[previous].rank ||
                              (all[i].rank == all[previous].rank && i > previous);
        if (all[i].meaning == MEANS_INPUT && is_later &&
            (next == SIZE_MAX || all[i].rank < all[next].rank))
            next = i;
    }
    return next;
}

static void add_heading(const Headings *headings, size_t column, bool is_first, Buffer *out) {
    const Heading *heading = &headings->items[column];
    buffer_add(out, is_first ? " " : ", ");
    if (*heading->text)
        buffer_format(out, "'%s'", heading->text);
    else
        buffer_format(out, "column %zu", column + 1);
}

void headings_describe(const Headings *headings, Buffer *out) {
    static const char *const titles[] = {[MEANS_RESULT] = "result",
                                         [MEANS_CHECK] = "also checked",
                                         [MEANS_NAME] = "name",
                                         [MEANS_WEIGHT] = "weight",
                                         [MEANS_COMMENT] = "ignored"};
    const size_t first = headings_next_input(headings, SIZE_MAX);
    buffer_add(out, first == SIZE_MAX ? "no inputs" : "inputs");
    for (size_t i = first; i != SIZE_MAX; i = headings_next_input(headings, i))
        add_heading(headings, i, i == first, out);
    for (Meaning meaning = MEANS_RESULT; meaning <= MEANS_COMMENT; meaning++) {
        size_t shown = 0;
        for (size_t i = 0; i < headings->count; i++) {
            if (headings->items[i].meaning != meaning)
                continue;
            if (!shown)
                buffer_format(out, "; %s", titles[meaning]);
            add_heading(headings, i, !shown++, out);
        }
    }
}

void headings_free(Headings *headings) {
    FOR_EACH (heading, *headings) {
        free(heading->text);
        free(heading->register_name);
    }
    free(headings->items);
    *headings = (Headings){0};
}
