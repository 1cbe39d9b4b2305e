#include "course/by_name.h"

#include "course/answer_loading.h"
#include "course/handouts.h"

#include <string.h>

// How likely a file of the right name is meant as the answer. Age decides only among equals, so
// that a report does not displace the program that it is about.
typedef enum {
    LIKELY_NOTHING,
    LIKELY_BLANK,
    LIKELY_DOCUMENT,
    LIKELY_NOTES,
    LIKELY_OTHER_PROGRAM, // under another extension
    LIKELY_PROGRAM,
} Likelihood;

typedef struct {
    const WorkFile *file;
    Likelihood likelihood;
    long copy;
} Candidate;

static Likelihood weigh(const Exercise *exercise, const WorkFile *file, const char *extension) {
    const bool is_own = strcmp(extension, exercise->rules.notation) == 0;
    if (file->problem)
        return LIKELY_DOCUMENT;
    if (answer_is_blank(exercise, file))
        return LIKELY_BLANK;
    if (is_own)
        return LIKELY_PROGRAM;
    if (*extension && machines_find(machines_built_in(), extension))
        return LIKELY_OTHER_PROGRAM;
    if (work_file_is_spare(file->name) || !answer_looks_like_program(exercise, file))
        return LIKELY_NOTES;
    return *extension ? LIKELY_OTHER_PROGRAM : LIKELY_PROGRAM;
}

static Candidate consider(const Sheet *sheet, const Exercise *exercise, const WorkFile *file) {
    if (file->is_typed || file->hides_files || sheet_find_exercise(sheet, file->name) != exercise ||
        handouts_include(sheet, file))
        return (Candidate){0};
    const Naming naming = work_file_naming(file->name, exercise->name);
    const Candidate candidate = {file, weigh(exercise, file, naming.extension), naming.copy};
    free(naming.extension);
    return candidate;
}

// Where nothing tells the age, the shorter path wins: "mul.rm" over "old/mul.rm". Of two in one
// text, the later does.
static bool beats(Candidate a, Candidate b) {
    if (a.likelihood != b.likelihood)
        return a.likelihood > b.likelihood;
    const int age = work_file_compare_age(a.file, a.copy, b.file, b.copy);
    return age ? age > 0 : strlen(a.file->name) <= strlen(b.file->name);
}

typedef VECTOR(Candidate) Candidates;

static void remark_on_choice(const Exercise *exercise, const Candidates *all, Candidate best,
                             Remarks *remarks) {
    size_t rivals = 0;
    bool is_latest = true;
    FOR_EACH (other, *all) {
        const int age = work_file_compare_age(best.file, best.copy, other->file, other->copy);
        const bool is_later_attempt = other->file->attempt > best.file->attempt;
        if (other->file == best.file ||
            (other->likelihood < LIKELY_OTHER_PROGRAM && !is_later_attempt) ||
            work_files_agree(other->file, best.file))
            continue;
        rivals++;
        is_latest &= age > 0;
    }
    if (rivals)
        remark_on(remarks, CONCERN_CHOICE, "%s: of %zu files, %s is marked, %s", exercise->name,
                  rivals + 1, best.file->name,
                  is_latest ? "which is the latest" : "though it may not be the latest");
}

NamedFile by_name_find(const Sheet *sheet, const Exercise *exercise, const WorkFiles *files,
                       Remarks *remarks) {
    Candidates all = {0};
    Candidate best = {0};
    FOR_EACH (file, *files) {
        const Candidate next = consider(sheet, exercise, file);
        if (!next.file)
            continue;
        PUSH(all, next);
        if (!best.file || beats(next, best))
            best = next;
    }
    const bool is_program = best.likelihood >= LIKELY_OTHER_PROGRAM;
    if (is_program)
        remark_on_choice(exercise, &all, best, remarks);
    free(all.items);
    return (NamedFile){best.file, is_program};
}

bool by_name_is_unnamed(const Sheet *sheet, const WorkFile *file) {
    if (file->is_typed)
        return true;
    if (sheet_find_exercise(sheet, file->name) || work_file_is_spare(file->name) ||
        handouts_include(sheet, file))
        return false;
    FOR_EACH (exercise, sheet->exercises)
        FOR_EACH (given, exercise->rules.library)
            if (work_files_agree(given, file))
                return false;
    return true;
}
