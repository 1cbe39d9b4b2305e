// Defines a new machine, which has boxes a to z of pebbles, and multiplies 10^50 by itself on it.
// The reader is all there is to write: the loops are solved in closed form without further code.
//
//   cc pebbles.c $(pkg-config --cflags --libs rmkit) -o pebbles
#include <rmkit/machine.h>
#include <stdio.h>
#include <string.h>

static const char source[] = "# @out r2\n"
                             "outer:\n"
                             "  take a or done\n"
                             "inner:\n"
                             "  take b or back\n"
                             "  put c\n"
                             "  put d\n"
                             "  go inner\n"
                             "back:\n"
                             "  take d or outer\n"
                             "  put b\n"
                             "  go back\n"
                             "done:\n";

// line := 'put' box | 'take' box 'or' label | 'go' label | label ':'
static void read_pebbles(rmkit_builder *builder, void *user) {
    (void)user;
    mpz_t one;
    mpz_init_set_ui(one, 1);
    for (const char *line; (line = rmkit_builder_next_line(builder));) {
        char box[2] = "";
        char label[32] = "";
        if (sscanf(line, "put %1[a-z]", box) == 1) {
            const rmkit_operand pebbles = rmkit_builder_register(builder, box[0] - 'a');
            rmkit_builder_calculate(builder, RMKIT_ADD, pebbles, pebbles,
                                    rmkit_builder_constant(builder, one));
        } else if (sscanf(line, "take %1[a-z] or %31s", box, label) == 2) {
            rmkit_builder_decrement_or_jump(builder, rmkit_builder_register(builder, box[0] - 'a'),
                                            label);
        } else if (sscanf(line, "go %31s", label) == 1) {
            rmkit_builder_jump(builder, label);
        } else if (strchr(line, ':') && sscanf(line, "%31[^:]", label) == 1) {
            rmkit_builder_label(builder, label);
        } else {
            rmkit_builder_error(builder, "expected put, take, go or a label");
        }
    }
    mpz_clear(one);
}

static bool square(const rmkit_program *program) {
    rmkit_run *run = rmkit_run_new(program);
    mpz_t number;
    mpz_init(number);
    mpz_ui_pow_ui(number, 10, 50);
    rmkit_run_set_input(run, 0, number);
    rmkit_run_set_input(run, 1, number);
    const bool has_halted = rmkit_run_resume(run, NULL) == RMKIT_HALTED;
    rmkit_run_result(run, number);
    gmp_printf("result %Zd\n", number);
    rmkit_run_steps(run, number);
    gmp_printf("steps %Zd\n", number);
    mpz_clear(number);
    rmkit_run_free(run);
    return has_halted;
}

int main(void) {
    rmkit_toolkit *toolkit = rmkit_toolkit_new();
    rmkit_toolkit_add_machine(toolkit, "pebbles", ".peb", "#", read_pebbles, NULL);
    rmkit_diagnostics *diagnostics = NULL;
    rmkit_program *program =
        rmkit_load(toolkit, NULL, "mul.peb", source, strlen(source), NULL, &diagnostics);
    fputs(rmkit_diagnostics_text(diagnostics), stderr);
    const bool has_halted = program && square(program);
    rmkit_diagnostics_free(diagnostics);
    rmkit_program_free(program);
    rmkit_toolkit_free(toolkit);
    return has_halted ? 0 : 1;
}
