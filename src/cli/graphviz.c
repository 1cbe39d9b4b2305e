#include "cli/graphviz.h"

#include "run/limits.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { CHUNK = 1 << 16, NOT_FOUND_STATUS = 127, PAUSE_NANOSECONDS = 2000000 };

extern char **environ;

// Returns an error number. A child that passes the deadline is ended.
static int wait_for(pid_t child, int seconds, int *status) {
    const double deadline = clock_seconds() + seconds;
    pid_t ended = 0;
    while (!(ended = waitpid(child, status, WNOHANG)) && clock_seconds() < deadline)
        nanosleep(&(struct timespec){.tv_nsec = PAUSE_NANOSECONDS}, NULL);
    if (ended)
        return ended < 0 ? errno : 0;
    kill(child, SIGKILL);
    waitpid(child, status, 0);
    return ETIMEDOUT;
}

// Returns an error number, or -1 if dot ran and failed.
static int run_dot(const char *type, int seconds, FILE *in, FILE *out) {
    char *format = text_format("-T%s", type);
    char program[] = "dot";
    char *const arguments[] = {program, format, NULL};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(in), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(out), STDOUT_FILENO);
    pid_t child = 0;
    int status = 0;
    int error = posix_spawnp(&child, program, &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    free(format);
    error = error ? error : wait_for(child, seconds, &status);
    if (error)
        return error;
    if (WIFEXITED(status) && WEXITSTATUS(status) == NOT_FOUND_STATUS)
        return ENOENT;
    return status == 0 ? 0 : -1;
}

// Files rather than pipes, so that neither side can block the other.
static int exchange(const Buffer *chart, const char *type, int seconds, FILE *in, FILE *out,
                    Buffer *picture) {
    if (fwrite(chart->data, 1, chart->length, in) != chart->length || fflush(in) != 0 ||
        lseek(fileno(in), 0, SEEK_SET) != 0)
        return errno;
    const int error = run_dot(type, seconds, in, out);
    rewind(out);
    char chunk[CHUNK];
    for (size_t length; !error && (length = fread(chunk, 1, sizeof chunk, out)) > 0;)
        buffer_add_bytes(picture, chunk, length);
    return error;
}

bool graphviz_render(const Buffer *chart, const char *type, int seconds, Buffer *picture,
                     Buffer *why) {
    FILE *in = tmpfile();
    FILE *out = tmpfile();
    const int error = in && out ? exchange(chart, type, seconds, in, out, picture) : errno;
    if (in)
        fclose(in);
    if (out)
        fclose(out);
    if (error == ENOENT && in && out)
        buffer_add(why,
                   "a picture needs Graphviz's 'dot', which is not installed: 'sudo apt install "
                   "graphviz', 'sudo dnf install graphviz' or 'brew install graphviz'");
    else if (error == ETIMEDOUT)
        buffer_format(why, "Graphviz's 'dot' found no layout in %d seconds", seconds);
    else if (error)
        buffer_format(why, "Graphviz's 'dot' failed%s%s", error > 0 ? ": " : "",
                      error > 0 ? strerror(error) : "");
    return !error;
}
