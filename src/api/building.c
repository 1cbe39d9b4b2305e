#include "api/handles.h"
#include "load/generator.h"

// Each label has a mark from its first mention on.
struct rmkit_builder {
    Generator generator;
    Names marks;
    VECTOR(Span) mentions; // by mark
    Buffer line;
};

static Builder *inner(const rmkit_builder *builder) {
    return builder->generator.builder;
}

static void read_custom(Builder *inner_builder) {
    const CustomMachine *custom = (const CustomMachine *)inner_builder->program->machine;
    rmkit_builder builder = {.generator = {inner_builder, NO_SPAN}};
    custom->reader(&builder, custom->user);
    for (Mark mark = 0; mark < builder.mentions.count; mark++) {
        const char *label = names_text(&builder.marks, mark);
        if (builder.generator.marks.items[mark] == NOT_FOUND) {
            report_error(inner_builder->diagnostics, builder.mentions.items[mark],
                         "there is no label '%s'", label);
            builder_suggest_label(inner_builder, &inner_builder->program->labels, label);
        }
    }
    generate_finish(&builder.generator);
    names_free(&builder.marks);
    free(builder.mentions.items);
    buffer_free(&builder.line);
}

bool rmkit_toolkit_add_machine(rmkit_toolkit *toolkit, const char *name, const char *extension,
                               const char *comment, rmkit_reader reader, void *user) {
    if (!name || !extension || !comment || !reader || !*name || !*extension || !*comment ||
        machines_find(toolkit_machines(toolkit), name))
        return false;
    CustomMachine *custom = NEW(CustomMachine);
    strings_add(&custom->strings, name);
    strings_add(&custom->strings, extension);
    strings_add(&custom->strings, comment);
    custom->extensions[0] = custom->strings.items[1];
    custom->comments[0] = custom->strings.items[2];
    custom->reader = reader;
    custom->user = user;
    custom->machine = (Machine){.name = custom->strings.items[0],
                                .extensions = custom->extensions,
                                .comments = custom->comments,
                                .registers = {.is_signed = true, .lowest = LONG_MIN},
                                .read = read_custom};
    PUSH(toolkit->custom, custom);
    PUSH(toolkit->machines, &custom->machine);
    return true;
}

const char *rmkit_builder_next_line(rmkit_builder *builder) {
    Scanner *scanner = &inner(builder)->scanner;
    if (!scan_skip_space(scanner))
        return NULL;
    builder->generator.span = scan_rest(scanner);
    buffer_truncate(&builder->line, 0);
    buffer_add(&builder->line, scan_text(scanner, builder->generator.span));
    return builder->line.data;
}

void rmkit_builder_error(rmkit_builder *builder, const char *message) {
    report_error(inner(builder)->diagnostics, builder->generator.span, "%s",
                 message ? message : "the reader reported an error without a message");
}

rmkit_operand rmkit_builder_register(rmkit_builder *builder, long number) {
    mpz_set_si(inner(builder)->scanner.number, number);
    return builder_scanned_register(inner(builder));
}

rmkit_operand rmkit_builder_constant(rmkit_builder *builder, const mpz_t value) {
    Value constant = value_from_mpz(value);
    const Slot slot = builder_constant(inner(builder), constant);
    value_clear(&constant);
    return slot;
}

static bool check_label(rmkit_builder *builder, const char *label) {
    if (!label)
        rmkit_builder_error(builder, "the reader gave NULL for a label");
    return label != NULL;
}

static Mark mark_for(rmkit_builder *builder, const char *label) {
    if (names_find(&builder->marks, label) == NOT_FOUND) {
        names_set(&builder->marks, label, generate_mark(&builder->generator));
        PUSH(builder->mentions, builder->generator.span);
    }
    return names_find(&builder->marks, label);
}

void rmkit_builder_label(rmkit_builder *builder, const char *label) {
    if (!check_label(builder, label))
        return;
    generate_place(&builder->generator, mark_for(builder, label));
    if (builder_label(inner(builder), label) != NOT_FOUND)
        report_error(inner(builder)->diagnostics, builder->generator.span,
                     "the label '%s' is defined twice", label);
}

// The engine trusts the shared form, so what a reader passes in is checked here.
static void add(rmkit_builder *builder, Opcode op, Slot to, Slot a, Slot b, const char *label) {
    const Program *program = inner(builder)->program;
    const unsigned traits = opcode_traits(op);
    if (op >= OP_END || (traits & (WRITES | READS_A) && MAX(to, MAX(a, b)) >= program->slots.count))
        rmkit_builder_error(builder,
                            "the reader gave an operand or an operation that does not exist");
    else if (traits & WRITES && program_is_constant(program, to))
        rmkit_builder_error(builder, "a constant cannot be changed");
    else if (!(traits & JUMPS) || check_label(builder, label))
        generate_branch(&builder->generator, op, to, a, b, label ? mark_for(builder, label) : 0);
}

void rmkit_builder_assign(rmkit_builder *builder, rmkit_operand to, rmkit_operand from) {
    add(builder, OP_SET, to, from, 0, NULL);
}

void rmkit_builder_calculate(rmkit_builder *builder, rmkit_operation operation, rmkit_operand to,
                             rmkit_operand a, rmkit_operand b) {
    static const Opcode ops[] = {[RMKIT_ADD] = OP_ADD,
                                 [RMKIT_SUBTRACT] = OP_SUB,
                                 [RMKIT_AND] = OP_AND,
                                 [RMKIT_OR] = OP_OR,
                                 [RMKIT_XOR] = OP_XOR};
    add(builder, (size_t)operation < COUNT_OF(ops) ? ops[operation] : OP_END, to, a, b, NULL);
}

void rmkit_builder_jump(rmkit_builder *builder, const char *label) {
    add(builder, OP_JUMP, 0, 0, 0, label);
}

void rmkit_builder_branch(rmkit_builder *builder, rmkit_condition condition, rmkit_operand a,
                          rmkit_operand b, const char *label) {
    add(builder, condition == RMKIT_IF_EQUAL ? OP_JEQ : OP_JLT, 0, a, b, label);
}

void rmkit_builder_decrement_or_jump(rmkit_builder *builder, rmkit_operand counter,
                                     const char *label) {
    add(builder, OP_DECJZ, counter, counter, 0, label);
}

void rmkit_builder_subtract_and_branch(rmkit_builder *builder, rmkit_operand to, rmkit_operand a,
                                       rmkit_operand b, const char *label) {
    add(builder, OP_SUBNEG, to, a, b, label);
}

void rmkit_builder_move_indirectly(rmkit_builder *builder, rmkit_operand to, rmkit_operand from) {
    add(builder, OP_MMOV, 0, to, from, NULL);
}

void rmkit_builder_print(rmkit_builder *builder, rmkit_printing printing, rmkit_operand value) {
    add(builder, printing == RMKIT_AS_NUMBER ? OP_PRINT_NUMBER : OP_PRINT_CHAR, 0, value, 0, NULL);
}

void rmkit_builder_halt(rmkit_builder *builder) {
    add(builder, OP_HALT, 0, 0, 0, NULL);
}
