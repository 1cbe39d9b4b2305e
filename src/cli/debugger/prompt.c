#include "cli/debugger/prompt.h"

#include "cli/debugger/dispatch.h"
#include "cli/debugger/view.h"
#include "cli/files.h"
#include "text/escape.h"

#include <glob.h>
#include <histedit.h>
#include <string.h>
#include <unistd.h>

enum { HISTORY_SIZE = 1000, MOST_LISTED = 100, LONGEST_LINE = 1 << 26 };

typedef struct {
    Session *session;
    Buffer prompt;
} Editor;

static Editor *editor_of(EditLine *line) {
    void *editor = NULL;
    el_get(line, EL_CLIENTDATA, &editor);
    return editor;
}

static const char *prompt_of(const Session *session) {
    return session->is_repl ? session->request.program->machine->name : "debug";
}

static char *show_prompt(EditLine *line) {
    Editor *editor = editor_of(line);
    const Session *session = editor->session;
    buffer_truncate(&editor->prompt, 0);
    buffer_format(&editor->prompt, "%s> ", prompt_of(session));
    return editor->prompt.data;
}

static void list_matches(const Strings *matches) {
    Buffer text = {0};
    for (size_t i = 0; i < MIN(matches->count, MOST_LISTED); i++) {
        escape_terminal(&text, matches->items[i]);
        buffer_add(&text, "  ");
    }
    printf("\n%s%s\n", buffer_text(&text), matches->count > MOST_LISTED ? "..." : "");
    fflush(stdout);
    buffer_free(&text);
}

static size_t common_length(const Strings *words) {
    size_t length = strlen(words->items[0]);
    FOR_EACH (word, *words)
        while (strncmp(*word, words->items[0], length) != 0)
            length--;
    while (length && (words->items[0][length] & 0xc0) == 0x80) // not within a character
        length--;
    return length;
}

static Strings list_files(const char *start, size_t length) {
    Strings names = {0};
    Buffer pattern = {0};
    glob_t found;
    for (size_t i = 0; i < length; i++)
        buffer_format(&pattern, "%s%c", strchr("*?[\\", start[i]) ? "\\" : "", start[i]);
    buffer_add_char(&pattern, '*');
    if (glob(pattern.data, GLOB_MARK, NULL, &found) == 0) {
        for (size_t i = 0; i < found.gl_pathc; i++)
            strings_add(&names, found.gl_pathv[i]);
        globfree(&found);
    }
    buffer_free(&pattern);
    return names;
}

static unsigned char complete(EditLine *line, int key) {
    (void)key;
    const LineInfo *info = el_line(line);
    const char *start = info->cursor;
    while (start > info->buffer && start[-1] != ' ')
        start--;
    const size_t typed = (size_t)(info->cursor - start);
    const bool is_file = start > info->buffer && strncmp(info->buffer, "lo", strlen("lo")) == 0;
    Strings words = is_file ? list_files(start, typed)
                            : dispatch_completions(editor_of(line)->session, start == info->buffer);
    Strings matches = {0};
    FOR_EACH (word, words)
        if (strncmp(*word, start, typed) == 0)
            strings_add(&matches, *word);
    unsigned char action = CC_ERROR;
    if (matches.count == 1 || (matches.count && common_length(&matches) > typed)) {
        char *rest = text_format(
            "%.*s%s", (int)(common_length(&matches) - typed), matches.items[0] + typed,
            matches.count == 1 && matches.items[0][strlen(matches.items[0]) - 1] != '/' ? " " : "");
        el_insertstr(line, rest);
        free(rest);
        action = CC_REFRESH;
    } else if (matches.count) {
        list_matches(&matches);
        action = CC_REDISPLAY;
    }
    strings_free(&words);
    strings_free(&matches);
    return action;
}

// Makes the folders on the way. NULL if there is no home.
static char *history_path(void) {
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    const bool has_state = state && *state == '/';
    if (!has_state && !(home && *home))
        return NULL;
    char *path = text_format("%s%s/rmkit/history", has_state ? state : home,
                             has_state ? "" : "/.local/state");
    file_make_folders(path, true);
    return path;
}

static EditLine *open_editor(Editor *editor, History *past) {
    EditLine *line = el_init("rmkit", stdin, stdout, stderr);
    el_set(line, EL_CLIENTDATA, editor);
    el_set(line, EL_EDITOR, "emacs");
    el_set(line, EL_SIGNAL, 1);
    el_set(line, EL_PROMPT, show_prompt);
    el_set(line, EL_HIST, history, past);
    // The narrow form of this call leaks its two strings.
    el_wset(line, EL_ADDFN, L"complete", L"Complete a command, a label or a register", complete);
    el_set(line, EL_BIND, "^I", "complete", NULL);
    el_set(line, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_set(line, EL_BIND, "\\e[3~", "ed-delete-next-char", NULL);
    el_set(line, EL_BIND, "\\e[1;5C", "em-next-word", NULL);
    el_set(line, EL_BIND, "\\e[1;3C", "em-next-word", NULL);
    el_set(line, EL_BIND, "\\e[1;5D", "ed-prev-word", NULL);
    el_set(line, EL_BIND, "\\e[1;3D", "ed-prev-word", NULL);
    el_set(line, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    el_source(line, NULL);
    return line;
}

static void read_from_terminal(Session *session) {
    Editor editor = {session};
    HistEvent event;
    History *past = history_init();
    char *path = history_path();
    history(past, &event, H_SETSIZE, HISTORY_SIZE);
    history(past, &event, H_SETUNIQUE, 1);
    if (path)
        history(past, &event, H_LOAD, path);
    EditLine *line = open_editor(&editor, past);
    while (!session->has_quit) {
        volatile sig_atomic_t *interrupted = interrupts_catch(true);
        int length = 0;
        *interrupted = 0;
        fflush(stdout);
        el_set(line, EL_PREP_TERM, 1); // before the prompt shows, so that no early key is lost
        const char *text = el_gets(line, &length);
        if (!text) {
            putchar('\n');
            session->has_quit = !*interrupted;
            continue;
        }
        if (text[strspn(text, " \n")] && history(past, &event, H_ENTER, text) >= 0 && path)
            history(past, &event, H_SAVE, path);
        dispatch_line(session, text);
    }
    el_end(line);
    history_end(past);
    free(path);
    buffer_free(&editor.prompt);
}

static bool read_line(Buffer *line) {
    int c = 0;
    buffer_truncate(line, 0);
    while (line->length < LONGEST_LINE && c != '\n' && (c = getchar()) != EOF)
        buffer_add_char(line, (char)c);
    return line->length < LONGEST_LINE
               ? line->length > 0 && !ferror(stdin)
               : complain("a line of the script passes the limit of 64 MiB");
}

// With the output in a pipe, the terminal itself echoes and edits the line.
static void read_commands(Session *session) {
    const bool is_typed = isatty(STDIN_FILENO);
    if (is_typed && isatty(STDOUT_FILENO)) {
        read_from_terminal(session);
        return;
    }
    Buffer line = {0};
    while (!session->has_quit && interrupts_catch(true)) {
        if (is_typed)
            printf("%s> ", prompt_of(session));
        fflush(stdout);
        if (!read_line(&line))
            break;
        dispatch_line(session, line.data);
    }
    buffer_free(&line);
}

ExitCode prompt_run(const Options *options, Request *request, bool is_repl) {
    Session session = {.options = options};
    const bool has_begun = request->program && session_begin(&session, request, is_repl);
    request_free(request);
    if (!has_begun)
        return EXIT_BAD_USE;
    if (isatty(STDIN_FILENO))
        printf("rmkit %s, %s. 'help' lists the commands, and Ctrl-D leaves.\n", RMKIT_VERSION,
               session.request.program->machine->name);
    if (!is_repl)
        view_state(&session);
    read_commands(&session);
    session_free(&session);
    return EXIT_DONE;
}
