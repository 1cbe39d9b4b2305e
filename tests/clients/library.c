// The library as a command, through its public interface only:
//
//     VERB FILE [WORD...] -- [CALLEE...]
//
// "run" takes a step limit and then the inputs, and gives them as words; "give" gives them one by
// one. "translate" takes a target, "equal" another file, and "function" a formula; "explain" takes
// nothing. It exits with 2, after the diagnostics, if the library refuses.
#include <rmkit/rmkit.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_FILE = 1 << 20, SECONDS = 120 };

static char text[LARGEST_FILE];

static size_t read_text(const char *path) {
    FILE *file = fopen(path, "rb");
    const size_t length = file ? fread(text, 1, sizeof text, file) : 0;
    if (file)
        fclose(file);
    return length;
}

static void show(rmkit_diagnostics *diagnostics) {
    fputs(rmkit_diagnostics_text(diagnostics), stderr);
    rmkit_diagnostics_free(diagnostics);
}

static rmkit_program *load(const rmkit_toolkit *toolkit, const char *path) {
    const char *const tape[] = {"input", getenv("TAPE"), NULL};
    rmkit_diagnostics *diagnostics = NULL;
    const size_t length = read_text(path);
    rmkit_program *program =
        rmkit_load(toolkit, NULL, path, text, length, tape[1] ? tape : NULL, &diagnostics);
    show(diagnostics);
    return program;
}

static bool give_one_by_one(rmkit_run *run, char **inputs) {
    bool is_given = true;
    mpz_t value;
    mpz_init(value);
    for (size_t i = 0; inputs[i] && is_given; i++)
        is_given = mpz_set_str(value, inputs[i], 10) == 0 && rmkit_run_set_input(run, i, value);
    mpz_clear(value);
    return is_given;
}

// Prints the status, the steps and the result.
static bool run_program(const rmkit_program *program, bool one_by_one, char **words) {
    static const char *const statuses[] = {"halted", "fault", "never-halts",
                                           "limit",  "limit", "limit"};
    rmkit_run *run = rmkit_run_new(program);
    const bool is_given = one_by_one ? give_one_by_one(run, words + 1)
                                     : rmkit_run_set_inputs(run, (const char *const *)words + 1);
    mpz_t steps;
    mpz_t result;
    mpz_init_set_str(steps, words[0], 10);
    mpz_init(result);
    if (is_given) {
        const rmkit_status status = rmkit_run_resume(run, steps);
        rmkit_run_steps(run, steps);
        rmkit_run_result(run, result);
        gmp_printf("%s %Zd %Zd\n", statuses[status], steps, result);
    }
    fputs(rmkit_run_message(run), stderr);
    mpz_clears(steps, result, NULL);
    rmkit_run_free(run);
    return is_given;
}

static bool translate(const rmkit_program *program, const char *target) {
    rmkit_diagnostics *diagnostics = NULL;
    char *translation = rmkit_translate(program, target, RMKIT_DROP_OUTPUT, &diagnostics);
    show(diagnostics);
    if (!translation)
        return false;
    fputs(translation, stdout);
    free(translation);
    return true;
}

// Prints the verdict and the JSON on a line each, and then the text.
static bool claim(const rmkit_toolkit *toolkit, const rmkit_program *program, const char *verb,
                  const char *word) {
    rmkit_diagnostics *diagnostics = NULL;
    rmkit_program *other = strcmp(verb, "equal") == 0 ? load(toolkit, word) : NULL;
    rmkit_claim *claim = NULL;
    if (other)
        claim = rmkit_prove_equal(program, other, 0, SECONDS, &diagnostics);
    else if (strcmp(verb, "function") == 0)
        claim = rmkit_prove_function(program, word, 0, SECONDS, &diagnostics);
    else
        claim = rmkit_explain(program, 0, SECONDS, &diagnostics);
    show(diagnostics);
    rmkit_program_free(other);
    if (!claim)
        return false;
    static const char *const verdicts[] = {"proved", "refuted", "unknown"};
    printf("%s\n%s%s", verdicts[rmkit_claim_verdict(claim)], rmkit_claim_json(claim),
           rmkit_claim_text(claim));
    rmkit_claim_free(claim);
    return true;
}

static bool answer(const rmkit_toolkit *toolkit, const rmkit_program *program, const char *verb,
                   char **words) {
    if (strcmp(verb, "run") == 0 || strcmp(verb, "give") == 0)
        return run_program(program, strcmp(verb, "give") == 0, words);
    if (strcmp(verb, "translate") == 0)
        return translate(program, words[0]);
    return claim(toolkit, program, verb, words[0]);
}

int main(int count, char **words) {
    int end = 3;
    while (end < count && strcmp(words[end], "--") != 0)
        end++;
    if (end >= count)
        return 1;
    words[end] = NULL;
    rmkit_toolkit *toolkit = rmkit_toolkit_new();
    for (int i = end + 1; i < count; i++) {
        const size_t length = read_text(words[i]);
        rmkit_toolkit_add_callee(toolkit, words[i], text, length);
    }
    rmkit_program *program = load(toolkit, words[2]);
    const bool is_done = program && answer(toolkit, program, words[1], words + 3);
    rmkit_program_free(program);
    rmkit_toolkit_free(toolkit);
    return is_done ? 0 : 2;
}
