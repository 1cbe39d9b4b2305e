// Runs an adder on a map of registers, and prints the final registers and instruction index.
//
//   cc adder.c $(pkg-config --cflags --libs rmkit) -o adder
#include <rmkit/rmkit.h>
#include <stdio.h>
#include <string.h>

static const char source[] = "m 0 2\n"
                             "z 3\n"
                             "j 3 1 6\n"
                             "s 2\n"
                             "s 3\n"
                             "j 0 0 2\n"
                             "x\n";

static const struct {
    const char *name;
    unsigned long value;
} registers[] = {{"r0", 1}, {"r1", 2}};

static void print_register(const char *name, const mpz_t value, void *user) {
    (void)user;
    gmp_printf("%s = %Zd\n", name, value);
}

static bool run_adder(const rmkit_program *program) {
    rmkit_run *run = rmkit_run_new(program);
    mpz_t value;
    mpz_init(value);
    for (size_t i = 0; i < sizeof registers / sizeof registers[0]; i++) {
        mpz_set_ui(value, registers[i].value);
        rmkit_run_set_register(run, registers[i].name, value);
    }
    const bool has_halted = rmkit_run_resume(run, NULL) == RMKIT_HALTED;
    if (!has_halted)
        fprintf(stderr, "%s\n", rmkit_run_message(run));
    rmkit_run_each_register(run, print_register, NULL);
    printf("instruction %zu\n", rmkit_run_instruction(run));
    mpz_clear(value);
    rmkit_run_free(run);
    return has_halted;
}

int main(void) {
    rmkit_toolkit *toolkit = rmkit_toolkit_new();
    rmkit_diagnostics *diagnostics = NULL;
    rmkit_program *program =
        rmkit_load(toolkit, "urm", "adder", source, strlen(source), NULL, &diagnostics);
    fputs(rmkit_diagnostics_text(diagnostics), stderr);
    const bool has_halted = program && run_adder(program);
    rmkit_diagnostics_free(diagnostics);
    rmkit_program_free(program);
    rmkit_toolkit_free(toolkit);
    return has_halted ? 0 : 1;
}
