// Homu's own notation, in which the case of each letter of "homuhomu..." is a binary digit.
#include "homu.h"

// How many letters at the start of the word are right.
static size_t count_letters(const char *word) {
    size_t count = 0;
    while (ascii_lower(word[count]) == HOMU_LETTERS[count % HOMU_BITS])
        count++;
    return count;
}

bool homu_is_block(const char *word) {
    const size_t count = count_letters(word);
    return count && !word[count] && count % HOMU_BITS == 0;
}

static void report_bad_block(Scanner *scanner, Span block, size_t good) {
    scanner->at = block.start;
    for (size_t i = 0; i < good; i++)
        scan_advance(scanner);
    report_error(scanner->diagnostics, (Span){good ? scanner->at : block.start, block.end},
                 "'%s' is not a block: expected '%c' here, in either case",
                 scan_quote(scanner, block), HOMU_LETTERS[good % HOMU_BITS]);
    report_hint(scanner->diagnostics, "a block is 'homu' once or more, as in hoMu or homUhomu");
    scanner->at = block.end;
}

// block := ('h' 'o' 'm' 'u')+
static Span read_block(Scanner *scanner) {
    const Span block = scan_field(scanner);
    const char *word = scan_text(scanner, block);
    if (!homu_is_block(word)) {
        report_bad_block(scanner, block, count_letters(word));
        return block;
    }
    Buffer *digits = &scanner->token;
    for (char *letter = digits->data; *letter; letter++)
        *letter = ascii_lower(*letter) == *letter ? '0' : '1';
    scan_convert(scanner, block,
                 number_from_digits(digits->data, digits->length, 2, scanner->number));
    return block;
}

// program := (block block block block)*
void homu_read_blocks(Builder *builder) {
    Scanner *scanner = &builder->scanner;
    Values *words = &builder->program->words;
    Span span = {0};
    builder->understood = 0;
    Buffer text = {0};
    while (scan_skip_space(scanner)) {
        const size_t errors = builder->diagnostics->counts[SEVERITY_ERROR];
        const Span block = read_block(scanner);
        builder->understood += errors == builder->diagnostics->counts[SEVERITY_ERROR];
        span = (Span){words->count % HOMU_WORDS ? span.start : block.start, block.end};
        PUSH(*words, value_from_mpz(scanner->number));
        if (words->count % HOMU_WORDS)
            continue;
        buffer_truncate(&text, 0);
        homu_add_sic(&text, &words->items[words->count - HOMU_WORDS], builder_here(builder) + 1,
                     NULL, value_print_short);
        builder_add(builder, (Instruction){.text = builder_string(builder, text.data)}, span);
    }
    if (words->count % HOMU_WORDS && !diagnostics_failed(builder->diagnostics))
        report_error(builder->diagnostics, span,
                     "the last instruction has only %zu of its four blocks; there are %zu in all",
                     words->count % HOMU_WORDS, words->count);
    buffer_free(&text);
    homu_decode(builder);
}
