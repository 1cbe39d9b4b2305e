// The public interface, through the shared library, as a user's program sees it.
#include <pthread.h>
#include <rmkit/machine.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

// It needs the headers above.
#include <cmocka.h>

static const char multiplier[] = "R1- 1 6\nR2- 2 4\nR0+ 3\nR3+ 1\nR3- 5 0\nR2+ 4\nHALT\n";

static int make_toolkit(void **state) {
    *state = rmkit_toolkit_new();
    return 0;
}

static int free_toolkit(void **state) {
    rmkit_toolkit_free(*state);
    return 0;
}

static rmkit_program *load(void **state, const char *name, const char *text,
                           const char *const *options) {
    return rmkit_load(*state, NULL, name, text, strlen(text), options, NULL);
}

static bool set_input(rmkit_run *run, size_t index, const char *digits) {
    mpz_t value;
    mpz_init_set_str(value, digits, 10);
    const bool is_set = rmkit_run_set_input(run, index, value);
    mpz_clear(value);
    return is_set;
}

static rmkit_status resume(rmkit_run *run, unsigned long steps) {
    mpz_t limit;
    mpz_init_set_ui(limit, steps);
    const rmkit_status status = rmkit_run_resume(run, limit);
    mpz_clear(limit);
    return status;
}

static bool gives(void (*read)(const rmkit_run *, mpz_t), const rmkit_run *run,
                  const char *digits) {
    mpz_t actual;
    mpz_t expected;
    mpz_init(actual);
    mpz_init_set_str(expected, digits, 10);
    read(run, actual);
    const bool is_same = mpz_cmp(actual, expected) == 0;
    mpz_clears(actual, expected, NULL);
    return is_same;
}

// The multiplier takes x(5y + 3) + 2 steps.
static void a_run_resumes_where_it_stopped(void **state) {
    rmkit_program *program = load(state, "mul.rm", multiplier, NULL);
    rmkit_run *run = rmkit_run_new(program);
    assert_string_equal(rmkit_program_machine(program), "minsky");
    assert_int_equal(rmkit_program_length(program), 7);
    assert_true(set_input(run, 0, "6") && set_input(run, 1, "7"));
    assert_false(set_input(run, 1, "-1"));
    assert_non_null(strstr(rmkit_run_message(run), "natural numbers"));
    assert_int_equal(resume(run, 2), RMKIT_STEP_LIMIT);
    assert_int_equal(rmkit_run_instruction(run), 2);
    assert_int_equal(resume(run, 227), RMKIT_STEP_LIMIT);
    assert_int_equal(resume(run, 1), RMKIT_HALTED);
    assert_true(gives(rmkit_run_steps, run, "230") && gives(rmkit_run_result, run, "42"));
    rmkit_run_free(run);
    rmkit_program_free(program);
}

static void *multiply_large_numbers(void *program) {
    rmkit_run *run = rmkit_run_new(program);
    set_input(run, 0, "100000000000000000000");
    set_input(run, 1, "300000000000000000000");
    const bool is_right = rmkit_run_resume(run, NULL) == RMKIT_HALTED &&
                          gives(rmkit_run_result, run, "30000000000000000000000000000000000000000");
    rmkit_run_free(run);
    return is_right ? program : NULL;
}

static void threads_share_a_program(void **state) {
    rmkit_program *program = load(state, "mul.rm", multiplier, NULL);
    pthread_t other;
    void *answer = NULL;
    assert_int_equal(pthread_create(&other, NULL, multiply_large_numbers, program), 0);
    assert_non_null(multiply_large_numbers(program));
    pthread_join(other, &answer);
    assert_non_null(answer);
    rmkit_program_free(program);
}

static void mistakes_come_back_as_diagnostics(void **state) {
    rmkit_diagnostics *diagnostics = NULL;
    rmkit_severity severity = RMKIT_NOTE;
    size_t line = 0;
    size_t column = 0;
    assert_null(rmkit_load(*state, "urm", "a", "s 0\n  q 1\n", 10, NULL, &diagnostics));
    assert_string_equal(rmkit_diagnostics_get(diagnostics, 0, &severity, &line, &column),
                        "unknown instruction 'q'");
    assert_true(severity == RMKIT_ERROR && line == 2 && column == 3);
    assert_null(
        rmkit_diagnostics_get(diagnostics, rmkit_diagnostics_count(diagnostics), NULL, NULL, NULL));
    assert_non_null(strstr(rmkit_diagnostics_text(diagnostics), "a:2:3: error:"));
    rmkit_diagnostics_free(diagnostics);
    assert_null(rmkit_load(*state, "abacus", "a", "", 0, NULL, NULL));
    assert_null(load(state, "a.urm", "s 0", (const char *[]){"colour", "red", NULL}));
}

static void output_is_taken_once_and_limited(void **state) {
    rmkit_program *program = load(state, "a.tiny", "again: SUB [0] 1 DPRINT [0] JMP again",
                                  (const char *[]){"cells", "8", NULL});
    rmkit_run *run = rmkit_run_new(program);
    const char *const expected[] = {"255254", "253252"};
    for (size_t i = 0; i < 2; i++) {
        assert_int_equal(resume(run, 6), RMKIT_STEP_LIMIT);
        char *output = rmkit_run_take_output(run, NULL);
        assert_string_equal(output, expected[i]);
        free(output);
    }
    rmkit_run_set_memory_limit(run, 1000);
    assert_int_equal(rmkit_run_resume(run, NULL), RMKIT_MEMORY_LIMIT);
    rmkit_run_free(run);
    rmkit_program_free(program);
}

static void only_acceleration_proves(void **state) {
    rmkit_program *program = load(state, "a.urm", "s 0\nj 0 0 0\nx", NULL);
    rmkit_run *run = rmkit_run_new(program);
    rmkit_run_set_acceleration(run, false);
    rmkit_run_set_time_limit(run, 0.01);
    assert_int_equal(rmkit_run_resume(run, NULL), RMKIT_TIME_LIMIT);
    rmkit_run_set_acceleration(run, true);
    rmkit_run_set_time_limit(run, 0);
    assert_int_equal(rmkit_run_resume(run, NULL), RMKIT_NEVER_HALTS);
    assert_non_null(strstr(rmkit_run_message(run), "adds 1 to r0"));
    rmkit_run_free(run);
    rmkit_program_free(program);
}

// "move" empties r1 into r0; any other line is a jump to the label of that name.
static void read_mover(rmkit_builder *builder, void *lines_read) {
    mpz_t one;
    mpz_init_set_ui(one, 1);
    const rmkit_operand sum = rmkit_builder_register(builder, 0);
    for (const char *line; (line = rmkit_builder_next_line(builder)); ++*(int *)lines_read) {
        if (strcmp(line, "move") != 0) {
            rmkit_builder_jump(builder, line);
            continue;
        }
        rmkit_builder_label(builder, "top");
        rmkit_builder_decrement_or_jump(builder, rmkit_builder_register(builder, 1), "end");
        rmkit_builder_calculate(builder, RMKIT_ADD, sum, sum, rmkit_builder_constant(builder, one));
    }
    rmkit_builder_label(builder, "end");
    mpz_clear(one);
}

static void a_new_machine_is_accelerated(void **state) {
    int lines_read = 0;
    assert_false(rmkit_toolkit_add_machine(*state, "urm", ".mv", "!", read_mover, NULL));
    assert_true(rmkit_toolkit_add_machine(*state, "mover", ".mv", "!", read_mover, &lines_read));
    rmkit_program *program = load(state, "a.mv", "move ! @in r1\n\n top\n", NULL);
    rmkit_run *run = rmkit_run_new(program);
    assert_int_equal(lines_read, 2);
    assert_true(set_input(run, 0, "1000000000000000000000000000000"));
    assert_int_equal(rmkit_run_resume(run, NULL), RMKIT_HALTED);
    assert_true(gives(rmkit_run_steps, run, "3000000000000000000000000000001"));
    assert_null(load(state, "a.mv", "move\nnowhere\n", NULL));
    rmkit_run_free(run);
    rmkit_program_free(program);
}

static void read_null_strings(rmkit_builder *builder, void *user) {
    (void)user;
    const rmkit_operand r0 = rmkit_builder_register(builder, 0);
    rmkit_builder_next_line(builder);
    rmkit_builder_label(builder, NULL);
    rmkit_builder_jump(builder, NULL);
    rmkit_builder_branch(builder, RMKIT_IF_LESS, r0, r0, NULL);
    rmkit_builder_decrement_or_jump(builder, r0, NULL);
    rmkit_builder_subtract_and_branch(builder, r0, r0, r0, NULL);
    rmkit_builder_error(builder, NULL);
}

static void null_strings_are_errors(void **state) {
    rmkit_diagnostics *diagnostics = NULL;
    assert_false(rmkit_toolkit_add_machine(*state, NULL, ".n", "#", read_null_strings, NULL));
    assert_false(rmkit_toolkit_add_machine(*state, "null", NULL, NULL, read_null_strings, NULL));
    assert_true(rmkit_toolkit_add_machine(*state, "null", ".n", "#", read_null_strings, NULL));
    assert_null(rmkit_load(*state, "null", "a", "?", 1, NULL, &diagnostics));
    assert_int_equal(rmkit_diagnostics_count(diagnostics), 6);
    assert_non_null(
        strstr(rmkit_diagnostics_text(diagnostics), "a:1:1: error: the reader gave NULL"));
    rmkit_diagnostics_free(diagnostics);
}

static void callees_are_handed_over(void **state) {
    assert_null(load(state, "a.urm", "R1 = mul(R1, R1)", NULL));
    assert_false(rmkit_toolkit_add_callee(*state, NULL, "", 0));
    assert_true(rmkit_toolkit_add_callee(*state, "lib/mul.rm", multiplier, strlen(multiplier)));
    rmkit_program *program = load(state, "a.urm", "R1 = mul(R1, R1)", NULL);
    rmkit_run *run = rmkit_run_new(program);
    assert_int_equal(rmkit_program_length(program), 1);
    assert_true(set_input(run, 0, "1000000000000"));
    assert_int_equal(rmkit_run_resume(run, NULL), RMKIT_HALTED);
    assert_true(gives(rmkit_run_result, run, "1000000000000000000000000"));
    rmkit_run_free(run);
    rmkit_program_free(program);
}

static bool set_register(rmkit_run *run, const char *name, unsigned long number) {
    mpz_t value;
    mpz_init_set_ui(value, number);
    const bool is_set = rmkit_run_set_register(run, name, value);
    mpz_clear(value);
    return is_set;
}

static const char remuir_adder[] = "registers 3 5\ntop: decjz r1 HALT\ninc r0\ndecjz r-1 top\n";

static void an_input_displaces_presets_but_not_what_was_set(void **state) {
    rmkit_program *program = load(state, "a.remuir", remuir_adder, NULL);
    rmkit_run *run = rmkit_run_new(program);
    assert_false(set_input(run, 0, "-1"));
    assert_true(gives(rmkit_run_result, run, "3"));
    assert_true(set_register(run, "r1", 10) && set_input(run, 0, "2"));
    assert_int_equal(resume(run, 3), RMKIT_STEP_LIMIT);
    assert_true(gives(rmkit_run_result, run, "3") && set_input(run, 0, "100"));
    assert_int_equal(rmkit_run_resume(run, NULL), RMKIT_HALTED);
    assert_true(gives(rmkit_run_result, run, "109"));
    assert_false(rmkit_run_set_inputs(run, (const char *[]){"1", "many", NULL}));
    assert_true(rmkit_run_set_inputs(run, (const char *[]){"2^4", "r1=1", NULL}));
    assert_int_equal(rmkit_run_resume(run, NULL), RMKIT_HALTED);
    assert_true(gives(rmkit_run_result, run, "17") && gives(rmkit_run_steps, run, "4"));
    rmkit_run_free(run);
    rmkit_program_free(program);
}

static void a_fractran_number_is_one_input(void **state) {
    rmkit_program *program = load(state, "a.frac", "3/2", NULL);
    rmkit_run *run = rmkit_run_new(program);
    assert_true(set_input(run, 0, "10") && set_input(run, 0, "12"));
    assert_false(set_input(run, 0, "0") || set_input(run, 1, "2"));
    assert_int_equal(rmkit_run_resume(run, NULL), RMKIT_HALTED);
    assert_true(gives(rmkit_run_result, run, "27"));
    assert_false(set_input(run, 0, "2"));
    rmkit_run_free(run);
    rmkit_program_free(program);
}

static void a_translation_computes_the_same(void **state) {
    rmkit_program *program = load(state, "mul.rm", multiplier, NULL);
    rmkit_diagnostics *diagnostics = NULL;
    assert_null(rmkit_translate(program, "loop", 0, &diagnostics));
    assert_non_null(strstr(rmkit_diagnostics_text(diagnostics), "LOOP programs always halt"));
    assert_null(rmkit_translate(program, NULL, 0, NULL));
    char *text = rmkit_translate(program, "remuir", RMKIT_BARE, NULL);
    assert_null(strchr(text, '#'));
    rmkit_program *translation = load(state, "mul.remuir", text, NULL);
    rmkit_run *run = rmkit_run_new(translation);
    assert_true(set_input(run, 0, "6") && set_input(run, 1, "7"));
    assert_int_equal(rmkit_run_resume(run, NULL), RMKIT_HALTED);
    assert_true(gives(rmkit_run_result, run, "42"));
    rmkit_run_free(run);
    free(text);
    rmkit_diagnostics_free(diagnostics);
    rmkit_program_free(translation);
    rmkit_program_free(program);
}

static void a_claim_carries_its_scope(void **state) {
    rmkit_program *program = load(state, "mul.rm", multiplier, NULL);
    rmkit_program *identity = load(state, "id.while", "x0 := x1", NULL);
    rmkit_claim *claims[] = {rmkit_explain(program, 0, 60, NULL),
                             rmkit_prove_function(program, "x * y", 0, 60, NULL),
                             rmkit_prove_equal(program, identity, 0, 60, NULL)};
    assert_null(rmkit_prove_function(program, "x +", 0, 0, NULL));
    assert_null(rmkit_explain(program, 7, 0, NULL));
    rmkit_program_free(identity);
    rmkit_program_free(program);
    assert_non_null(strstr(rmkit_claim_text(claims[0]), "in 5xy + 3x + 2 steps"));
    assert_null(rmkit_claim_counterexample(claims[1]));
    const char *const *inputs = rmkit_claim_counterexample(claims[2]);
    assert_true(strcmp(inputs[0], "1") == 0 && strcmp(inputs[1], "0") == 0 && !inputs[2]);
    for (size_t i = 0; i < 3; i++) {
        assert_int_equal(rmkit_claim_verdict(claims[i]), i < 2 ? RMKIT_PROVED : RMKIT_REFUTED);
        assert_int_equal(rmkit_claim_is_guessed(claims[i]), i != 1);
        assert_string_equal(rmkit_claim_input(claims[i], 1), "r2");
        assert_null(rmkit_claim_input(claims[i], 2));
        assert_string_equal(rmkit_claim_result(claims[i]), "r0");
        rmkit_claim_free(claims[i]);
    }
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, make_toolkit, free_toolkit)

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(a_run_resumes_where_it_stopped),
        TEST(threads_share_a_program),
        TEST(mistakes_come_back_as_diagnostics),
        TEST(output_is_taken_once_and_limited),
        TEST(only_acceleration_proves),
        TEST(a_new_machine_is_accelerated),
        TEST(null_strings_are_errors),
        TEST(callees_are_handed_over),
        TEST(an_input_displaces_presets_but_not_what_was_set),
        TEST(a_fractran_number_is_one_input),
        TEST(a_translation_computes_the_same),
        TEST(a_claim_carries_its_scope),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
