// What each key of an exercise's block means. The functions report a mistake at the entry's place.
#ifndef RMKIT_COURSE_KEYS_H
#define RMKIT_COURSE_KEYS_H

#include "course/entries.h"
#include "course/exercise.h"

// These need the exercise's machine.
// task_keys.c
void keys_read_inputs(Exercise *exercise, const Entry *entry, Diagnostics *diagnostics);
void keys_read_function(Exercise *exercise, const Entry *entry, Diagnostics *diagnostics);
// For "example" and "hidden".
void keys_read_case(Exercise *exercise, const Entry *entry, Diagnostics *diagnostics);
void keys_read_most_steps(Exercise *exercise, const Entry *entry, Diagnostics *diagnostics);

// rule_keys.c
// For "allow" and "forbid".
void keys_read_constructs(Exercise *exercise, const Entry *entry, Diagnostics *diagnostics);
void keys_read_most_instructions(Exercise *exercise, const Entry *entry, Diagnostics *diagnostics);
// For "in" and "out".
void keys_read_registers(Exercise *exercise, const Entry *entry, Diagnostics *diagnostics);
void keys_read_option(Exercise *exercise, const Entry *entry, Diagnostics *diagnostics);

static inline Stated keys_state(const Entry *entry) {
    return (Stated){memory_copy_text(entry->value), entry->span};
}

// Whether the value is a natural number below `limit`.
static inline bool keys_parse_count(const Entry *entry, size_t limit, size_t *count) {
    Value number = ZERO;
    const bool is_count =
        value_parse(entry->value, &number) == NUMBER_OK && value_is_below(number, limit);
    if (is_count)
        *count = (size_t)value_small(number);
    value_clear(&number);
    return is_count;
}

#endif
