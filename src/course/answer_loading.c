// Only the reading in which the exercise binds everything can earn points. If that fails, the file
// is read once more as whatever it says it is, to tell a broken rule from a mistake in the text.
#include "course/answer_loading.h"

#include "course/callable.h"
#include "course/rules.h"
#include "judge/remarks.h"
#include "load/choose.h"
#include "text/unicode.h"

#include <string.h>

// A few lines of nested calls can spell millions, and many answers are in memory at once.
enum { MOST_INSTRUCTIONS = 100000 };

// The caller frees the flags.
static LoadOptions loose_options(void) {
    LoadOptions options = {machines_built_in(), .ignores_cases = true,
                           .most_instructions = MOST_INSTRUCTIONS};
    settings_set(&options.flags, SETTING_ANY_CONSTRUCT, "", NO_SPAN);
    settings_set(&options.flags, SETTING_IMPARTIAL, "", NO_SPAN);
    return options;
}

static LoadOptions bound_options(const Rules *rules) {
    LoadOptions options = loose_options();
    options.machine = rules->machine;
    options.binds_blocks = true;
    settings_set(&options.flags, SETTING_NOTATION, rules->notation, NO_SPAN);
    FOR_EACH (setting, rules->settings)
        settings_set(&options.flags, setting->name, setting->value, NO_SPAN);
    return options;
}

static Program *load_quietly(const char *name, const WorkFile *file, const LoadOptions *options) {
    Diagnostics ignored = {0};
    Program *program =
        program_load(name, buffer_text(&file->content), file->content.length, options, &ignored);
    diagnostics_free(&ignored);
    return program;
}

// Some notations read a few words of prose, so the content alone names only a firm one.
static bool is_firm_program(const WorkFile *file, const LoadOptions *options) {
    return fitness_is_sure(
        choose_fitness("", buffer_text(&file->content), file->content.length, options));
}

// `error` is that of the bound reading. NULL if the file cannot be read in any way.
static char *find_breach(const Exercise *exercise, const WorkFile *file, const WorkFiles *own,
                         const char *error) {
    const Rules *rules = &exercise->rules;
    const Callable callable = {rules, own};
    LoadOptions options = loose_options();
    options.finder = callable_finder(&callable);
    options.is_trial = true;
    options.inherited = rules->machine;
    Program *program = load_quietly(file->name, file, &options);
    options.inherited = NULL;
    if (!program && is_firm_program(file, &options))
        program = load_quietly("", file, &options);
    char *breach = program && program->count ? rules_judge_code(exercise, program) : NULL;
    if (program && program->count && !breach)
        breach = memory_copy_text(error);
    program_free(program);
    settings_free(&options.flags);
    return breach;
}

static bool refuse(Answer *answer, AnswerStatus status, char *reason) {
    answer->status = status;
    answer->reason = reason;
    return false;
}

static bool explain_failure(Answer *answer, const Exercise *exercise, const WorkFile *file,
                            const WorkFiles *own) {
    Submission *submission = &answer->submission;
    const char *error = strchr(submission->problem, ' ') + 1; // after "unreadable:"
    char *breach = find_breach(exercise, file, own, error);
    if (!breach)
        return refuse(answer, ANSWER_UNREADABLE, memory_copy_text(error));
    free(submission->diagnostics);
    submission->diagnostics = NULL;
    return refuse(answer, ANSWER_BREAKS_RULES, breach);
}

bool answer_load(Answer *answer, const Exercise *exercise, const WorkFile *file,
                 const WorkFiles *own) {
    const Rules *rules = &exercise->rules;
    Submission *submission = &answer->submission;
    submission->path = memory_copy_text(file->name);
    if (file->problem)
        return refuse(answer, ANSWER_UNREADABLE, text_format("it %s", file->problem));
    if (answer_is_blank(exercise, file))
        return refuse(answer, ANSWER_MISSING,
                      text_format("it has no instruction%s",
                                  exercise->starter ? " but those of the starter" : ""));
    const Callable callable = {rules, own, .binds = true};
    LoadOptions options = bound_options(rules);
    options.finder = callable_finder(&callable);
    Diagnostics diagnostics = {0};
    submission->loaded = program_load(file->name, buffer_text(&file->content), file->content.length,
                                      &options, &diagnostics);
    submission->program = submission->loaded;
    remarks_take(submission, &options, &diagnostics);
    settings_free(&options.flags);
    if (!submission->program)
        return explain_failure(answer, exercise, file, own);
    if (!submission->program->count)
        return refuse(answer, ANSWER_MISSING, memory_copy_text("it has no instruction"));
    char *breach = rules_judge_code(exercise, submission->program);
    return !breach || refuse(answer, ANSWER_BREAKS_RULES, breach);
}

static bool is_comment_at(const char *text, const Machine *machine) {
    for (const char *const *sign = machine->comments; *sign; sign++)
        if (strncmp(text, *sign, strlen(*sign)) == 0)
            return true;
    return false;
}

// The text without its comments, blanks and semicolons. The caller frees it.
static char *bare_code(const char *bytes, size_t length, const Machine *machine) {
    Source *source = source_decode("", bytes, length);
    const char *text = buffer_text(&source->text);
    Buffer code = {0};
    for (size_t at = 0; text[at];) {
        if (is_comment_at(text + at, machine)) {
            at += strcspn(text + at, "\n");
            continue;
        }
        const Rune rune = rune_fold(utf8_decode(text, &at));
        if (rune != ' ' && rune != '\n' && rune != ';' && rune != RUNE_INVISIBLE)
            utf8_add(&code, rune);
    }
    source_free(source);
    return buffer_take(&code);
}

bool answer_is_blank(const Exercise *exercise, const WorkFile *file) {
    const Machine *machine = exercise->rules.machine;
    const char *starter = exercise->starter ? exercise->starter : "";
    char *code = bare_code(buffer_text(&file->content), file->content.length, machine);
    char *given = bare_code(starter, strlen(starter), machine);
    const bool is_blank = !*code || strcmp(code, given) == 0;
    free(code);
    free(given);
    return is_blank;
}

bool answer_looks_like_program(const Exercise *exercise, const WorkFile *file) {
    LoadOptions options = bound_options(&exercise->rules);
    const Fitness fitness =
        choose_fitness(file->name, buffer_text(&file->content), file->content.length, &options);
    settings_free(&options.flags);
    return fitness.instructions && fitness.instructions >= fitness.errors;
}
