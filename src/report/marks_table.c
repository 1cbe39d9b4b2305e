// The marks as a table with a row for each submission, and for a terminal the failures below it.
#include "report/case_text.h"
#include "report/marks.h"
#include "text/escape.h"
#include "text/unicode.h"

#include <string.h>

enum { NAMES_WIDTH = 78 };

static void add_first_failure(const Marks *marks, const Submission *submission, Table *table) {
    size_t index = 0;
    if (!submission_smallest_failures(submission, &index, 1)) {
        table_add(table, submission->problem ? submission->problem : "");
        table_add(table, "");
        return;
    }
    CaseText words = case_text_of(&marks->flags, submission, index);
    Buffer text = {0};
    buffer_format(&text, "%s: %s", words.inputs, words.finding);
    table_take(table, &text);
    table_add(table, words.command);
    case_text_free(&words);
}

static void add_scope(const Submission *submission, Table *table) {
    char *proved = case_text_proved(submission);
    Buffer text = {0};
    if (proved)
        buffer_format(&text, "It is %s.", proved);
    if (submission->caveat)
        buffer_format(&text, "%s%s", proved ? " " : "", submission->caveat);
    table_take(table, &text);
    free(proved);
}

static void add_row(const Marks *marks, const Submission *submission, Table *table) {
    const Strings *warnings = &submission->warnings;
    Buffer text = {0};
    table_add(table, submission->path);
    table_add(table, submission_status(submission));
    table_add_count(table, submission->cases->count);
    for (Verdict verdict = 0; verdict < VERDICT_COUNT; verdict++)
        table_add_count(table, submission->counts[verdict]);
    if (table->format != FORMAT_TABLE) {
        add_first_failure(marks, submission, table);
        table_add(table, warnings->count ? warnings->items[0] : "");
        if (warnings->count)
            strings_join(&(Strings){warnings->items + 1, warnings->count - 1, 0}, " | ", &text);
        table_take(table, &text);
        table_add(table, submission->slip ? submission->slip : "");
    }
    buffer_format(&text, "%.10g", submission_score(submission, false));
    table_take(table, &text);
    if (submission->equivalence)
        table_add(table, equivalence_name(submission->equivalence));
    if (submission->equivalence && table->format != FORMAT_TABLE) {
        table_add(table, submission->function ? submission->function : "");
        add_scope(submission, table);
    }
}

static void write_rows(const Marks *marks, Table *table) {
    static const char *const details[] = {"first failure", "reproduce", "first warning",
                                          "other warnings", "hint"};
    table_add_column(table, "file", false);
    table_add_column(table, "status", false);
    table_add_column(table, "cases", true);
    for (Verdict verdict = 0; verdict < VERDICT_COUNT; verdict++)
        table_add_column(table, verdict_name(verdict), true);
    for (size_t i = 0; i < COUNT_OF(details) && table->format != FORMAT_TABLE; i++)
        table_add_column(table, details[i], false);
    table_add_column(table, "score", true);
    if (marks->submissions->items[0].equivalence)
        table_add_column(table, "proof", false);
    if (marks->submissions->items[0].equivalence && table->format != FORMAT_TABLE) {
        table_add_column(table, "function", false);
        table_add_column(table, "scope", false);
    }
    FOR_EACH (submission, *marks->submissions)
        add_row(marks, submission, table);
    table_end(table);
}

static bool are_same(const char *a, const char *b) {
    return a && b ? strcmp(a, b) == 0 : a == b;
}

// They give the same answers to the same cases, or cannot be read for the same reason.
static bool fail_alike(const Submission *a, const Submission *b) {
    bool is_alike = a->cases == b->cases && are_same(a->problem, b->problem) &&
                    are_same(a->slip, b->slip) && are_same(a->function, b->function) &&
                    are_same(a->caveat, b->caveat);
    for (size_t i = 0; i < submission_graded(a) && is_alike; i++)
        is_alike = a->grades[i].verdict == b->grades[i].verdict &&
                   are_same(a->grades[i].actual, b->grades[i].actual);
    return is_alike;
}

static bool have_same_warnings(const Submission *a, const Submission *b) {
    bool is_same = a->warnings.count == b->warnings.count;
    for (size_t i = 0; i < a->warnings.count && is_same; i++)
        is_same = are_same(a->warnings.items[i], b->warnings.items[i]);
    return is_same;
}

typedef VECTOR(const Submission *) Group;

static void add_names(const Group *group, Buffer *out) {
    size_t width = 0;
    for (size_t i = 0; i < group->count; i++) {
        const size_t own = text_width(group->items[i]->path) + 2;
        const bool wraps = !i || width + own > NAMES_WIDTH;
        escape_between(out, escape_terminal, wraps ? "\n" : " ", group->items[i]->path,
                       i + 1 < group->count ? "," : "\n");
        width = (wraps ? 0 : width) + own;
    }
}

// Warnings that all of the group have are given once.
static void add_warnings(const Group *group, Buffer *out) {
    bool are_shared = true;
    FOR_EACH (member, *group)
        are_shared &= have_same_warnings(*member, group->items[0]);
    for (size_t i = 0; i < (are_shared ? 1 : group->count); i++) {
        FOR_EACH (warning, group->items[i]->warnings) {
            escape_between(out, escape_terminal, "  ", are_shared ? "" : group->items[i]->path,
                           are_shared ? "" : ": ");
            escape_between(out, escape_terminal, "", *warning, "\n");
        }
    }
}

static void add_group(const Marks *marks, const Group *group, Buffer *out) {
    const Submission *first = group->items[0];
    size_t index = 0;
    add_names(group, out);
    if (first->problem)
        escape_between(out, escape_terminal, "  ", first->problem, "\n");
    add_warnings(group, out);
    if (submission_smallest_failures(first, &index, 1))
        case_text_add_failure(&marks->flags, first, index, "  ", out);
    if (first->slip)
        escape_between(out, escape_terminal, group->count > 1 ? "  hint: each " : "  hint: it ",
                       first->slip, "\n");
    if (first->function)
        buffer_format(out, "  %s function: %s\n", group->count > 1 ? "their" : "its",
                      first->function);
    if (first->caveat)
        escape_between(out, escape_terminal, "  proof: ", first->caveat, "\n");
}

static bool needs_details(const Submission *submission) {
    return !submission_has_passed(submission) || submission->warnings.count || submission->caveat;
}

// A line for each scope that "proved" has in the table. Where there are several, each names its
// programs.
static void add_scopes(const Submissions *all, Buffer *out) {
    Names scopes = {0};
    VECTOR(Group) groups = {0};
    FOR_EACH (submission, *all) {
        char *proved = case_text_proved(submission);
        if (!proved)
            continue;
        const size_t position = MIN(names_find(&scopes, proved), groups.count);
        if (position == groups.count) {
            names_set(&scopes, proved, (uint32_t)position);
            PUSH(groups, (Group){0});
        }
        PUSH(groups.items[position], submission);
        free(proved);
    }
    for (size_t i = 0; i < groups.count; i++) {
        if (groups.count > 1)
            add_names(&groups.items[i], out);
        escape_between(out, escape_terminal,
                       groups.count > 1 ? "  proved: " : "\nproved: ", names_text(&scopes, i),
                       "\n");
        free((void *)groups.items[i].items);
    }
    free(groups.items);
    names_free(&scopes);
}

static void add_details(const Marks *marks, Buffer *out) {
    const Submissions *all = marks->submissions;
    bool *is_shown = NEW_ARRAY(bool, all->count);
    size_t passed = 0;
    for (size_t i = 0; i < all->count; i++) {
        Group group = {0};
        passed += submission_has_passed(&all->items[i]);
        if (is_shown[i] || !needs_details(&all->items[i]))
            continue;
        PUSH(group, &all->items[i]);
        for (size_t k = i + 1; k < all->count; k++) {
            if (!is_shown[k] && needs_details(&all->items[k]) &&
                fail_alike(&all->items[i], &all->items[k])) {
                PUSH(group, &all->items[k]);
                is_shown[k] = true;
            }
        }
        add_group(marks, &group, out);
        free((void *)group.items);
    }
    add_scopes(all, out);
    buffer_format(out, "\n%zu of %zu program%s passed\n", passed, all->count,
                  text_plural(all->count));
    free(is_shown);
}

void marks_write_table(const Marks *marks, Format format, Writer writer) {
    Buffer text = {0};
    if (marks->columns && format == FORMAT_TABLE)
        escape_between(&text, escape_terminal, "Columns: ", marks->columns, "\n\n");
    writer_take(writer, &text);
    write_rows(marks, &(Table){format, writer});
    if (format == FORMAT_TABLE)
        add_details(marks, &text);
    writer_take(writer, &text);
}
