// The keys that restrict an answer, or say how it is read.
#include "course/keys.h"

#include "load/configure.h"
#include "program/registers.h"
#include "text/unicode.h"

#include <string.h>

// The words that hold for every machine.
static const char CALLS[] = "calls";
static const char PRESETS[] = "starting-values";

static void refuse_word(const char *word, const Strings *known, const Entry *entry,
                        Diagnostics *diagnostics) {
    Suggestion suggestion = {.word = word};
    Buffer list = {0};
    for (size_t i = 0; i < known->count; i++) {
        suggestion_offer(&suggestion, known->items[i]);
        buffer_add_separator(&list, i, known->count, "and");
        buffer_add(&list, known->items[i]);
    }
    report_error(diagnostics, entry->span, "'%s' is nothing that this machine can %s", word,
                 entry->key);
    if (suggestion.best)
        report_hint(diagnostics, "did you mean '%s'?", suggestion.best);
    else
        report_hint(diagnostics, "it knows %s", list.data);
    buffer_free(&list);
}

void keys_read_constructs(Exercise *exercise, const Entry *entry, Diagnostics *diagnostics) {
    Rules *rules = &exercise->rules;
    const bool allows = strcmp(entry->key, "allow") == 0;
    Strings known = {0};
    Strings words = {0};
    for (const Construct *construct = rules->machine->constructs; construct && construct->word;
         construct++)
        strings_add(&known, construct->word);
    strings_add(&known, CALLS);
    strings_add(&known, PRESETS);
    strings_split(&words, entry->value, " ,;[]");
    FOR_EACH (word, words) {
        if (!strings_contain(&known, text_lower(*word)))
            refuse_word(*word, &known, entry, diagnostics);
        else if (strings_contain(allows ? &rules->forbidden : &rules->allowed, *word))
            report_error(diagnostics, entry->span, "'%s' is both allowed and forbidden", *word);
        else
            strings_add(allows ? &rules->allowed : &rules->forbidden, *word);
    }
    rules->forbids_calls = strings_contain(&rules->forbidden, CALLS);
    rules->allows_presets = strings_contain(&rules->allowed, PRESETS);
    strings_free(&known);
    strings_free(&words);
}

void keys_read_most_instructions(Exercise *exercise, const Entry *entry, Diagnostics *diagnostics) {
    size_t *most = &exercise->rules.most_instructions;
    if (!keys_parse_count(entry, INT32_MAX / 2, most) || !*most)
        report_error(diagnostics, entry->span, "'max-instructions' takes a number, such as 12");
}

// There is no answer yet to ask, so a blank program stands in. A name may be any answer's own.
static bool is_register(const Machine *machine, const char *word) {
    const Program blank = {.machine = machine};
    Value number = ZERO;
    const bool is_numbered =
        program_parse_register(&blank, word, &number) || value_parse(word, &number) == NUMBER_OK;
    value_clear(&number);
    return is_numbered || (machine->registers.has_names && ascii_is_letter((Rune)*word));
}

void keys_read_registers(Exercise *exercise, const Entry *entry, Diagnostics *diagnostics) {
    Strings words = {0};
    Names seen = {0};
    strings_split(&words, entry->value, " ,");
    FOR_EACH (word, words) {
        if (!is_register(exercise->rules.machine, *word))
            report_error(diagnostics, entry->span, "'%s' is not a register such as r1", *word);
        else if (names_set(&seen, text_lower(*word), 0) != NOT_FOUND)
            report_error(diagnostics, entry->span, "'%s' is listed twice", *word);
    }
    if (strcmp(entry->key, "out") == 0 && words.count != 1)
        report_error(diagnostics, entry->span, "'out' takes one register, such as r0");
    settings_set(&exercise->rules.settings, entry->key, entry->value, entry->span);
    names_free(&seen);
    strings_free(&words);
}

// An option that takes no value is written "strict: yes".
void keys_read_option(Exercise *exercise, const Entry *entry, Diagnostics *diagnostics) {
    const MachineOption *option = machine_find_option(exercise->rules.machine, entry->key);
    const char *wanted = "yes or no";
    char *word = text_lower(memory_copy_text(entry->value));
    Settings *settings = &exercise->rules.settings;
    if (!option->argument && (!*word || text_is_among(word, "yes true on")))
        settings_set(settings, option->name, "", entry->span);
    else if (option->argument && configure_accepts(option, entry->value, &wanted))
        settings_set(settings, option->name, entry->value, entry->span);
    else if (option->argument || !text_is_among(word, "no false off"))
        report_error(diagnostics, entry->span, "'%s' takes %s", option->name, wanted);
    free(word);
}
