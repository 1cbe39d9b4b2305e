#include "tape/checks.h"

#include "tape/spelling.h"
#include "tape/text.h"

#include <string.h>

enum { LONGEST_SHOWN = 5000 }; // cells; a longer tape is shown as runs

static bool is_about_state(const char *check) {
    return strncmp(check, "state=", strlen("state=")) == 0;
}

bool tape_knows_check(const char *check) {
    return is_about_state(check) || case_check_tape(check) || case_check_is_verdict(check);
}

static bool equal_but_for_spaces(const char *a, const char *b) {
    for (;; a++, b++) {
        a += strspn(a, " ");
        b += strspn(b, " ");
        if (*a != *b || !*a)
            return *a == *b;
    }
}

// Written as an input is, and so perhaps with runs.
static bool is_spelt_by(const TapeRun *run, const Contents *tape, const char *text) {
    Names symbols = names_copy(&run->symbols);
    Diagnostics ignored = {0};
    Contents expected = {0};
    const Spelling spelling = {run->table->input.is_impartial, .welcomes_any = true};
    bool is_same = tape_spelling_read(text, spelling, &symbols, &expected, &ignored);
    Contents trimmed = contents_trimmed(&expected);
    is_same = is_same && contents_equal(tape, &trimmed);
    contents_free(&trimmed);
    contents_free(&expected);
    diagnostics_free(&ignored);
    names_free(&symbols);
    return is_same;
}

// Where symbols are long, a text without spaces cannot be cut into them. So the texts are compared
// too.
static bool check_tape(const TapeRun *run, size_t index, const char *expected, Buffer *actual) {
    Contents tape = tape_run_contents(run, index);
    Buffer text = {0};
    const bool may_be_text = contents_short_length(&tape, strlen(expected)) != SIZE_MAX;
    if (may_be_text)
        contents_add_in_full(&tape, &run->symbols, &text);
    const bool is_right = (may_be_text && equal_but_for_spaces(buffer_text(&text), expected)) ||
                          is_spelt_by(run, &tape, expected);
    tape_run_add_tape(run, index, LONGEST_SHOWN, actual);
    buffer_free(&text);
    contents_free(&tape);
    return is_right;
}

bool tape_run_check(const TapeRun *run, const char *check, Buffer *actual, Buffer *why) {
    const TapeTable *table = run->table;
    const char *expected = strchr(check, '=') + 1;
    const size_t tape = case_check_tape(check);
    if (tape > table->tapes) {
        buffer_format(why, "the machine has no tape %zu", tape);
        return false;
    }
    if (tape)
        return check_tape(run, tape - 1, expected, actual);
    if (is_about_state(check)) {
        tape_add_name(&table->states, tape_run_control(run)->state, actual);
    } else if (table->accepts) {
        buffer_add(actual, acceptance_name(tape_run_acceptance(run)));
    } else {
        buffer_add(why, "none of the machine's states accepts; call one 'accept', or name it in a "
                        "comment such as '# @accept q3'");
        return false;
    }
    return equal_but_for_spaces(buffer_text(actual), expected);
}

// The other machine may have another name for the blank, but every machine knows these.
char *tape_run_describe_as_check(const TapeRun *run) {
    const uint32_t underscore = names_find(&run->symbols, "_");
    Names names = {0};
    names_intern(&names, underscore == NOT_FOUND || underscore == BLANK ? "_" : "□");
    for (size_t symbol = BLANK + 1; symbol < run->symbols.entries.count; symbol++)
        names_intern(&names, names_text(&run->symbols, symbol));
    const bool are_distinct = names.entries.count == run->symbols.entries.count;
    Contents tape = tape_run_contents(run, 0);
    Buffer check = {0};
    buffer_add(&check, "tape=");
    contents_add_fitting(&tape, are_distinct ? &names : &run->symbols, LONGEST_SHOWN, &check);
    contents_free(&tape);
    names_free(&names);
    return buffer_take(&check);
}
