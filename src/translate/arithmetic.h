// Integer arithmetic, as each dialect has to spell it.
#ifndef RMKIT_TRANSLATE_ARITHMETIC_H
#define RMKIT_TRANSLATE_ARITHMETIC_H

#include "load/generator.h"

#define NO_SLOT NOT_FOUND

// A constant or a variable. Where the target has only natural numbers, a variable that may be
// negative is `plus` less `minus`, and at least one of the two is zero.
typedef struct {
    bool is_constant;
    bool is_natural;
    Value constant; // borrowed
    Slot plus, minus;
} Operand;

typedef enum { WHEN_EQUAL, WHEN_LESS } Relation;

// Registers for work in progress; each layer has its own.
typedef enum {
    WORK_OPERAND,
    WORK_OPERAND_MINUS,
    WORK_ADDRESS,
    WORK_ADDRESS_MINUS,
    WORK_LEFT,
    WORK_RIGHT,
    WORK_FIRST_COUNTER,
    WORK_SECOND_COUNTER,
    WORK_PRODUCT,
    WORK_REST,
    WORK_COUNT
} Work;

typedef struct Coder Coder;

// Natural numbers in registers. The registers given to one call are all different.
typedef struct {
    void (*clear)(Coder *coder, Slot x);
    void (*copy)(Coder *coder, Slot to, Slot from);
    void (*add)(Coder *coder, Slot to, Slot from);
    // `from` is not more than `to`.
    void (*subtract)(Coder *coder, Slot to, Slot from);
    // Takes the smaller of the two from both.
    void (*cancel)(Coder *coder, Slot a, Slot b);
    void (*branch)(Coder *coder, Relation relation, Slot a, Slot b, Mark target);
    void (*branch_if_zero)(Coder *coder, Slot x, Mark target);
    void (*decrement_or_jump)(Coder *coder, Slot x, Mark target);
    // `x` is 0 before. NULL where instructions can hold constants.
    void (*build)(Coder *coder, Slot x, Value constant);
} Naturals;

// In `add`, `from` may be `to` only if `sign` is 1. A branch has at least one variable, and not the
// same one twice.
typedef struct {
    const Naturals *naturals; // NULL if registers can be negative
    void (*assign)(Coder *coder, Operand to, Operand from);
    void (*add)(Coder *coder, Operand to, Operand from, int sign);
    void (*branch)(Coder *coder, Relation relation, Operand a, Operand b, Mark target);
} Arithmetic;

struct Coder {
    Generator generator;
    const Arithmetic *arithmetic;
    long next_register;
    Slot work[WORK_COUNT]; // NO_SLOT until used
    Map constants;         // those that need a register of their own, to its slot
};

const Arithmetic *arithmetic_for(Dialect dialect);

extern const Naturals counter_naturals, copying_naturals, arithmetic_naturals;
void pairs_assign(Coder *coder, Operand to, Operand from);
void pairs_add(Coder *coder, Operand to, Operand from, int sign);
void pairs_branch(Coder *coder, Relation relation, Operand a, Operand b, Mark target);

Value coder_nth_register(const Coder *coder, long n);
Slot coder_new_register(Coder *coder);
Slot coder_work(Coder *coder, Work work);
// A register that holds the natural constant throughout.
Slot coder_constant(Coder *coder, Value constant);
void coder_increment(Coder *coder, Slot x, long times);

// Constants are built from their digits in this base.
enum { BUILDING_BASE = 4 };
size_t building_length(Value constant);
long building_digit(Value constant, size_t place);

static inline Operand operand_constant(Value constant) {
    return (Operand){true, value_sign(constant) >= 0, constant, NO_SLOT, NO_SLOT};
}

static inline bool operand_is_zero(Operand operand) {
    return operand.is_constant && value_is_zero(operand.constant);
}

static inline bool operands_are_same(Operand a, Operand b) {
    return !a.is_constant && a.plus == b.plus;
}

#endif
