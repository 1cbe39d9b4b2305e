// A target is matched exactly if it can be; failing that, with look-alike characters folded; and
// failing that, in any letter case. A looser match counts only if it is the only one.
#include "remuir.h"

#include <string.h>

#define AMBIGUOUS (NOT_FOUND - 1)

const char *remuir_label_text(const Builder *builder, Span span, Buffer *text) {
    buffer_truncate(text, 0);
    buffer_add_bytes(text, builder->scanner.text + span.start, span.end - span.start);
    return buffer_text(text);
}

// For Latin, Greek and Cyrillic; the C library's answer would depend on the locale.
static Rune lower_case(Rune rune) {
    if ((rune >= 'A' && rune <= 'Z') || (rune >= 0xc0 && rune <= 0xde && rune != 0xd7) ||
        (rune >= 0x391 && rune <= 0x3ab) || (rune >= 0x410 && rune <= 0x42f))
        return rune + 0x20;
    if (rune >= 0x400 && rune <= 0x40f)
        return rune + 0x50;
    if ((rune >= 0x100 && rune <= 0x137) || (rune >= 0x14a && rune <= 0x177))
        return rune | 1;
    if ((rune >= 0x139 && rune <= 0x148) || (rune >= 0x179 && rune <= 0x17e))
        return rune + (rune & 1);
    return rune;
}

typedef struct {
    bool ignores_case;
    Names labels; // made when first needed
    Buffer key;
} LooseIndex;

static const char *key_for(LooseIndex *index, const char *label) {
    buffer_truncate(&index->key, 0);
    for (size_t at = 0; label[at];) {
        const Rune rune = rune_fold(utf8_decode(label, &at));
        if (rune != RUNE_INVISIBLE)
            utf8_add(&index->key, index->ignores_case ? lower_case(rune) : rune);
    }
    return buffer_text(&index->key);
}

static Pc find_loosely(LooseIndex *index, const Names *labels, const char *target) {
    const size_t missing = index->labels.entries.count ? 0 : labels->entries.count;
    for (size_t i = 0; i < missing; i++) {
        const char *key = key_for(index, names_text(labels, i));
        if (names_set(&index->labels, key, labels->entries.items[i].number) != NOT_FOUND)
            names_set(&index->labels, key, AMBIGUOUS);
    }
    const Pc pc = names_find(&index->labels, key_for(index, target));
    return pc == AMBIGUOUS ? NOT_FOUND : pc;
}

static void link_nowhere(Builder *builder, const Reference *reference, const char *target) {
    const char *quoted = scan_quote(&builder->scanner, reference->span);
    report_warning(builder->diagnostics, reference->span,
                   "there is no label '%s'; the run faults if this jump is taken", quoted);
    builder_suggest_label(builder, &builder_scope(builder)->labels, target);
    Buffer message = {0};
    buffer_add(&message, "the jump is taken, but there is no label '");
    text_add_printable(&message, quoted, strlen(quoted));
    buffer_add_char(&message, '\'');
    builder_resolve_fault(builder, reference, OP_NOWHERE, buffer_text(&message));
    buffer_free(&message);
}

void remuir_link(Builder *builder) {
    const Program *scope = builder_scope(builder);
    LooseIndex indexes[] = {{.ignores_case = false}, {.ignores_case = true}};
    Buffer text = {0};
    FOR_EACH (reference, builder->references) {
        const char *target = remuir_label_text(builder, reference->span, &text);
        Pc pc = names_find(&scope->labels, target);
        if (text_equal_caseless(scan_text(&builder->scanner, reference->span), "halt")) {
            if (pc < scope->count)
                report_warning(builder->diagnostics, reference->span,
                               "this target always halts, although a line is labelled '%s'",
                               target);
            pc = scope->count;
        }
        for (size_t i = 0; i < COUNT_OF(indexes) && pc == NOT_FOUND; i++)
            pc = find_loosely(&indexes[i], &scope->labels, target);
        if (pc == NOT_FOUND)
            link_nowhere(builder, reference, target);
        else
            builder_resolve(builder, reference, pc);
    }
    for (size_t i = 0; i < COUNT_OF(indexes); i++) {
        names_free(&indexes[i].labels);
        buffer_free(&indexes[i].key);
    }
    buffer_free(&text);
}
