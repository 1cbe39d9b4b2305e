// Adding a machine of one's own. A machine is only a reader, which turns each of its instructions
// into one of those below. Running, exact step counts, closed forms and proofs then come with it.
#ifndef RMKIT_MACHINE_H
#define RMKIT_MACHINE_H

#include <rmkit/rmkit.h>

#ifdef __cplusplus
extern "C" {
#endif

// Valid during the call of the reader only.
typedef struct rmkit_builder rmkit_builder;
// A register or a constant, valid with the builder that made it.
typedef unsigned rmkit_operand;

typedef void (*rmkit_reader)(rmkit_builder *builder, void *user);

// Later versions may add values to these three.
typedef enum { RMKIT_ADD, RMKIT_SUBTRACT, RMKIT_AND, RMKIT_OR, RMKIT_XOR } rmkit_operation;
typedef enum { RMKIT_IF_EQUAL, RMKIT_IF_LESS } rmkit_condition;
typedef enum { RMKIT_AS_NUMBER, RMKIT_AS_CHARACTER } rmkit_printing;

// The strings are copied. `extension` is like ".abc", and `comment` is the ASCII that starts a
// comment, such as "#"; directives work in those as on any machine. False if the name is taken, or
// any is NULL or empty. Registers hold any integer; inputs go to r0, r1, ... and the result is in
// r0, unless @in and @out say otherwise.
RMKIT_API bool rmkit_toolkit_add_machine(rmkit_toolkit *toolkit, const char *name,
                                         const char *extension, const char *comment,
                                         rmkit_reader reader, void *user);

// The next line that is not empty, in UTF-8, without its comment or the blanks around it; NULL at
// the end. It lasts until the next call. Instructions and errors are tied to this line.
RMKIT_API const char *rmkit_builder_next_line(rmkit_builder *builder);
// Makes loading fail. The reader may go on, to find more errors.
RMKIT_API void rmkit_builder_error(rmkit_builder *builder, const char *message);

RMKIT_API rmkit_operand rmkit_builder_register(rmkit_builder *builder, long number);
RMKIT_API rmkit_operand rmkit_builder_constant(rmkit_builder *builder, const mpz_t value);
// Names the next instruction, or the end. A label may be used before it is defined. Here and below,
// a NULL label is an error that makes loading fail.
RMKIT_API void rmkit_builder_label(rmkit_builder *builder, const char *label);

// Each of these adds one instruction, which costs one step.
RMKIT_API void rmkit_builder_assign(rmkit_builder *builder, rmkit_operand to, rmkit_operand from);
RMKIT_API void rmkit_builder_calculate(rmkit_builder *builder, rmkit_operation operation,
                                       rmkit_operand to, rmkit_operand a, rmkit_operand b);
RMKIT_API void rmkit_builder_jump(rmkit_builder *builder, const char *label);
RMKIT_API void rmkit_builder_branch(rmkit_builder *builder, rmkit_condition condition,
                                    rmkit_operand a, rmkit_operand b, const char *label);
// Jumps if the register is 0, and otherwise takes 1 from it.
RMKIT_API void rmkit_builder_decrement_or_jump(rmkit_builder *builder, rmkit_operand counter,
                                               const char *label);
// to = a - b, and jumps if that is negative.
RMKIT_API void rmkit_builder_subtract_and_branch(rmkit_builder *builder, rmkit_operand to,
                                                 rmkit_operand a, rmkit_operand b,
                                                 const char *label);
// Copies the register whose number is the value of `from` to the one whose number is that of `to`.
RMKIT_API void rmkit_builder_move_indirectly(rmkit_builder *builder, rmkit_operand to,
                                             rmkit_operand from);
RMKIT_API void rmkit_builder_print(rmkit_builder *builder, rmkit_printing printing,
                                   rmkit_operand value);
RMKIT_API void rmkit_builder_halt(rmkit_builder *builder);

#ifdef __cplusplus
}
#endif

#endif
