#include "cli/debugger/dispatch.h"

#include "cli/debugger/verbs.h"
#include "cli/debugger/view.h"
#include "cli/files.h"
#include "program/listing.h"
#include "run/typed.h"
#include "text/unicode.h"

#include <string.h>

static Strings verb_names(const Session *session, bool only_full) {
    Strings names = {0};
    for (const Verb *verb = verbs; verb->names; verb++) {
        const size_t before = names.count;
        strings_split(&names, verb_is_offered(session, verb) ? verb->names : "", " ");
        while (only_full && names.count > before && strlen(LAST(names)) == 1)
            free(names.items[--names.count]);
    }
    return names;
}

Strings dispatch_completions(const Session *session, bool is_first) {
    if (is_first)
        return verb_names(session, true);
    const Program *program = session->request.program;
    Strings words = {0};
    const Names *places = session_is_on_tapes(session) ? &program->table->states : &program->labels;
    for (size_t i = 0; i < places->entries.count; i++)
        strings_add(&words, names_text(places, i));
    Values numbers = state_registers(&session->timeline.run.engine.state, true);
    FOR_EACH (number, numbers) {
        Buffer name = {0};
        program_add_register(program, *number, &name);
        PUSH(words, buffer_take(&name));
    }
    values_free(&numbers);
    return words;
}

// A verb that takes nothing is no match if something follows, so "c 1 2" can be an instruction.
static const Verb *find_verb(const Session *session, const char *word, bool has_operands) {
    const Verb *verb = verb_find(session, word, NULL);
    return verb && (*verb->operands || !has_operands || word[1]) ? verb : NULL;
}

// One that is too long to be the name of an instruction that lacks its operands.
static bool is_plain_word(const char *word) {
    size_t length = 0;
    while (ascii_is_letter((Rune)word[length]))
        length++;
    return !word[length] && length > strlen("decjz");
}

static void explain_mistake(const Session *session, const char *word, const char *operands,
                            Diagnostics *diagnostics) {
    Strings names = verb_names(session, true);
    Suggestion suggestion = {.word = word};
    FOR_EACH (name, names)
        suggestion_offer(&suggestion, *name);
    const Diagnostic *first = diagnostics->list.items;
    const bool is_unknown = first->column == 1 && first->span.end == strlen(word);
    if (suggestion.best &&
        (is_unknown || (strlen(word) > 3 && first->span.start <= strlen(word) + 1))) {
        complain("there is no command '%s'; did you mean '%s'?", word, suggestion.best);
        diagnostics_free(diagnostics);
    } else if (is_unknown || (!*operands && is_plain_word(word))) {
        complain("there is no command or instruction '%s'; 'help' lists the commands%s", word,
                 session->is_repl ? ", and 'load FILE' starts the debugger" : "");
        diagnostics_free(diagnostics);
    }
    strings_free(&names);
}

// An instruction goes before a command that is cut short. Returns that command, if it is one.
static const Verb *try_instruction(Session *session, const char *line, const char *word,
                                   const char *operands) {
    Diagnostics diagnostics = {0};
    Buffer printed = {0};
    State after = {0};
    Strings candidates = {0};
    const bool is_done =
        typed_execute(&session->timeline.run.engine, line, &after, &printed, &diagnostics);
    const Verb *verb = is_done || (!word[1] && *operands && ascii_is_digit((Rune)*operands))
                           ? NULL
                           : verb_find(session, word, &candidates);
    if (candidates.count)
        diagnostics_free(&diagnostics);
    else if (!is_done)
        explain_mistake(session, word, operands, &diagnostics);
    show_diagnostics(&diagnostics);
    if (candidates.count > 1) {
        strings_join(&candidates, " or ", &printed);
        complain("'%s' could be %s", word, printed.data);
    }
    if (is_done) {
        writer_take(output_to_standard(&session->is_line_open), &printed);
        timeline_edit(&session->timeline, &after);
        view_state(session);
    }
    buffer_free(&printed);
    strings_free(&candidates);
    return verb;
}

static bool is_comment(const Session *session, const char *line) {
    for (const char *const *comment = session->request.program->machine->comments; *comment;
         comment++)
        if (strncmp(line, *comment, strlen(*comment)) == 0)
            return true;
    return *line == '#';
}

static void execute_tidy(Session *session, const char *line) {
    char *word = text_format("%.*s", (int)strcspn(line, " "), line);
    const char *operands = line + strlen(word) + strspn(line + strlen(word), " ");
    const Verb *verb = find_verb(session, word, *operands);
    timeline_start_clock(&session->timeline);
    *interrupts_catch(false) = 0;
    progress_clear();
    verb = verb ? verb : try_instruction(session, line, word, operands);
    if (verb && verb->traits & REPEATS) {
        free(session->last_move);
        session->last_move = memory_copy_text(line);
    }
    if (verb && *operands && !*verb->operands)
        complain("'%s' takes nothing after it", word);
    else if (verb)
        verb->execute(session, operands);

    free(word);
}

void dispatch_line(Session *session, const char *line) {
    Buffer tidy = {0};
    text_add_folded(&tidy, line, strcspn(line, "\r\n"));
    buffer_trim(&tidy);
    if (!tidy.length && session->last_move && !session->is_repl)
        buffer_add(&tidy, session->last_move);
    const char *start = buffer_text(&tidy) + strspn(buffer_text(&tidy), " ");
    if (*start && !is_comment(session, start))
        execute_tidy(session, start);
    buffer_free(&tidy);
    fflush(stdout);
    session->has_quit |= output_has_failed(stdout);
}
