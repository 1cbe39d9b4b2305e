#include "report/class_summary.h"

#include "report/json.h"
#include "text/escape.h"

enum { COMMONEST = 3, MOST_NAMED = 10 };

typedef struct {
    size_t counts[ANSWER_STATUS_COUNT];
    size_t proved;
    struct {
        const char *function; // NULL if there are fewer
        size_t count;
    } wrong[COMMONEST];
} Results;

// Where two are as common, the one that was met first goes first.
static void rank_wrong(Results *results, const char *function, size_t count) {
    size_t at = COMMONEST;
    for (; at && count > results->wrong[at - 1].count; at--)
        if (at < COMMONEST)
            results->wrong[at] = results->wrong[at - 1];
    if (at < COMMONEST) {
        results->wrong[at].function = function;
        results->wrong[at].count = count;
    }
}

static Results results_of(const ClassMarks *marks, size_t exercise) {
    Results results = {0};
    Names counts = {0};
    FOR_EACH (student, marks->students) {
        const Answer *answer = student->answers.items[exercise];
        const char *function = answer->submission.function;
        results.counts[answer->status]++;
        results.proved += answer->status == ANSWER_PASSED && answer->scope;
        if (function)
            names_count_in(&counts, function);
    }
    FOR_EACH (student, marks->students) {
        const char *function = student->answers.items[exercise]->submission.function;
        if (function)
            rank_wrong(&results, function, names_set(&counts, function, 0));
    }
    names_free(&counts);
    return results;
}

static void add_exercise(const ClassMarks *marks, size_t index, Buffer *out) {
    const Results results = results_of(marks, index);
    escape_terminal(out, marks->sheet->exercises.items[index].name);
    buffer_format(out, ": %zu of %zu passed", results.counts[ANSWER_PASSED], marks->students.count);
    if (results.proved)
        buffer_format(out, " (%zu proved for all inputs)", results.proved);
    for (AnswerStatus status = ANSWER_PASSED + 1; status < ANSWER_STATUS_COUNT; status++)
        if (results.counts[status])
            buffer_format(out, ", %zu %s", results.counts[status], answer_status_name(status));
    buffer_add_char(out, '\n');
    for (size_t i = 0; i < COMMONEST && results.wrong[i].function; i++) {
        const size_t count = results.wrong[i].count;
        buffer_format(out, "  %zu compute%s ", count, count == 1 ? "s" : "");
        escape_between(out, escape_terminal, "", results.wrong[i].function, "\n");
    }
}

// Ends the line, and frees them.
static void add_names(Strings *names, Buffer *out) {
    for (size_t i = 0; i < MIN(names->count, MOST_NAMED); i++)
        escape_between(out, escape_terminal, i ? "; " : ": ", names->items[i], "");
    if (names->count > MOST_NAMED)
        buffer_format(out, "; and %zu more", names->count - MOST_NAMED);
    buffer_add_char(out, '\n');
    strings_free(names);
}

static void add_concerns(const ClassMarks *marks, Buffer *out) {
    static const char *const phrases[CONCERN_COUNT] = {
        [CONCERN_CHOICE] = "for whom a file had to be chosen",
        [CONCERN_UNREAD] = "with something that was not read or not marked",
        [CONCERN_UNDECIDED] = "with undecided cases, for which --effort 10 allows more work",
        [CONCERN_IDENTITY] = "whose identity is in doubt"};
    for (Concern concern = CONCERN_NONE + 1; concern < CONCERN_COUNT; concern++) {
        Strings names = {0};
        FOR_EACH (student, marks->students)
            if (student_has_concern(student, concern))
                strings_add(&names, student->name);
        if (!names.count)
            continue;
        buffer_format(out, "  %zu %s", names.count, phrases[concern]);
        add_names(&names, out);
    }
}

static Strings list_strays(const Download *download) {
    Strings paths = {0};
    FOR_EACH (item, download->items)
        if (item->role == ROLE_STRAY)
            strings_add(&paths, item->path);
    return paths;
}

void class_summary_add(const ClassMarks *marks, Buffer *out) {
    const size_t count = marks->students.count;
    const char *site =
        marks->download->submitters.count ? "Gradescope" : site_title(marks->download->site);
    size_t doubtful = 0;
    for (size_t i = 0; i < marks->sheet->exercises.count; i++)
        add_exercise(marks, i, out);
    FOR_EACH (student, marks->students)
        doubtful += student_needs_look(student);
    buffer_format(out, "%zu student%s", count, text_plural(count));
    if (site)
        buffer_format(out, " from %s", site);
    if (doubtful)
        buffer_format(out, ", %zu to look at:\n", doubtful);
    else
        buffer_add(out, ", none to look at\n");
    add_concerns(marks, out);
    Strings strays = list_strays(marks->download);
    if (!strays.count)
        return;
    buffer_format(out, "%zu file%s to no student", strays.count,
                  strays.count == 1 ? " belongs" : "s belong");
    add_names(&strays, out);
}

void class_summary_add_json(const ClassMarks *marks, Buffer *out) {
    json_open(out, "exercises", '[');
    for (size_t i = 0; i < marks->sheet->exercises.count; i++) {
        const Exercise *exercise = &marks->sheet->exercises.items[i];
        const Results results = results_of(marks, i);
        json_open(out, NULL, '{');
        json_text(out, "exercise", exercise->name);
        json_real(out, "full_points", (double)exercise->points / ONE_POINT);
        json_count(out, "passed", results.counts[ANSWER_PASSED]);
        json_open(out, "wrong_functions", '[');
        for (size_t k = 0; k < COMMONEST && results.wrong[k].function; k++) {
            json_open(out, NULL, '{');
            json_text(out, "function", results.wrong[k].function);
            json_count(out, "students", results.wrong[k].count);
            json_close(out, '}');
        }
        json_close(out, ']');
        json_close(out, '}');
    }
    json_close(out, ']');
    Strings strays = list_strays(marks->download);
    json_texts(out, "strays", &strays);
    strings_free(&strays);
}
