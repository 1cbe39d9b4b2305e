// The meaning of a formula. A value is a polynomial in the region's parameters, or NULL where it is
// undefined, and a truth is 1 or 0. Wherever the value depends on a sign, the sign at the point is
// taken and a guard is left: max(x, y) is x under the guard x > y.
//
// A single input is a region without parameters, so the same code gives a formula's value for a
// test case. What is tested and what is proved cannot then mean different things.
#include "explain/probe.h"

#include <assert.h>

enum { LARGEST_FACTORIAL = 50000, LARGEST_EXPONENT = 1 << 22 };

typedef struct {
    Probe *probe;
    Algebra *algebra;
    const Formula *formula;
} Evaluation;

static const Poly *evaluate(const Evaluation *evaluation, NodeId id);

static const Poly *small(const Evaluation *evaluation, long number) {
    return poly_constant(evaluation->algebra, value_of(number));
}

// For a value that exists, or may, but is no polynomial. The finding is then "unknown".
static const Poly *give_up(const Evaluation *evaluation) {
    evaluation->algebra->has_failed = true;
    return small(evaluation, 0);
}

// The probe divides whole numbers by positive ones, so both sides are scaled to be so.
static const Poly *floor_of(const Evaluation *evaluation, const Poly *a, const Poly *b) {
    Algebra *algebra = evaluation->algebra;
    const int sign = probe_sign(evaluation->probe, b);
    if (!sign)
        return NULL;
    Value scale = value_of(sign);
    value_multiply(&scale, scale, a->denominator);
    value_multiply(&scale, scale, b->denominator);
    const Poly *dividend = poly_scale(algebra, a, scale, ONE);
    const Poly *divisor = poly_scale(algebra, b, scale, ONE);
    value_clear(&scale);
    return probe_divide(evaluation->probe, dividend, divisor);
}

// An exact quotient by anything but a constant is a polynomial only if nothing remains.
static const Poly *divide(const Evaluation *evaluation, NodeKind kind, const Poly *a,
                          const Poly *b) {
    Algebra *algebra = evaluation->algebra;
    if (kind == NODE_DIVIDE && poly_is_constant(b))
        return b->count ? poly_divide(algebra, a, b) : NULL;
    const Poly *quotient = floor_of(evaluation, a, b);
    if (!quotient || kind == NODE_QUOTIENT)
        return quotient;
    const Poly *remainder = poly_subtract(algebra, a, poly_multiply(algebra, quotient, b));
    if (kind == NODE_MOD)
        return remainder;
    const int sign = probe_sign(evaluation->probe, remainder);
    return sign ? give_up(evaluation) : quotient;
}

static bool is_whole_constant(const Poly *poly) {
    return poly_is_constant(poly) && poly_has_whole_coefficients(poly);
}

static const Poly *raise_by_squaring(const Evaluation *evaluation, const Poly *base,
                                     long exponent) {
    const Poly *power = small(evaluation, 1);
    for (; exponent > 0; exponent /= 2) {
        if (exponent % 2)
            power = poly_multiply(evaluation->algebra, power, base);
        if (exponent > 1)
            base = poly_multiply(evaluation->algebra, base, base);
    }
    return power;
}

// The exponent or the base must be a constant.
static const Poly *raise_to(const Evaluation *evaluation, const Poly *base, const Poly *exponent) {
    const int sign = probe_sign(evaluation->probe, exponent);
    if (sign < 0)
        return give_up(evaluation);
    if (is_whole_constant(exponent)) {
        const Value times = poly_constant_term(exponent);
        if (!value_is_below(times, LARGEST_EXPONENT))
            return give_up(evaluation);
        return raise_by_squaring(evaluation, base, value_small(times));
    }
    if (!base->count)
        return small(evaluation, sign == 0); // 0^0 is 1
    if (!is_whole_constant(base))
        return give_up(evaluation);
    return space_power(evaluation->probe->space, evaluation->algebra, poly_constant_term(base),
                       exponent);
}

// These two have no polynomial, so they are known only at single inputs.
static const Poly *apply_to_constants(const Evaluation *evaluation, NodeKind kind, const Poly *a,
                                      const Poly *b) {
    const Value first = poly_constant_term(a);
    if (!is_whole_constant(a) || !is_whole_constant(b))
        return give_up(evaluation);
    if (kind == NODE_FACTORIAL && !value_is_below(first, LARGEST_FACTORIAL))
        return value_sign(first) < 0 ? NULL : give_up(evaluation);
    mpz_t number;
    mpz_init(number);
    if (kind == NODE_FACTORIAL)
        mpz_fac_ui(number, (unsigned long)value_small(first));
    else
        mpz_gcd(number, VIEW(first), VIEW(poly_constant_term(b)));
    Value value = value_from_mpz(number);
    const Poly *result = poly_constant(evaluation->algebra, value);
    value_clear(&value);
    mpz_clear(number);
    return result;
}

static const Poly *compare(const Evaluation *evaluation, const Node *node, const Poly *a,
                           const Poly *b) {
    const Poly *gap = poly_subtract(evaluation->algebra, a, b);
    const int sign = probe_sign(evaluation->probe, gap);
    if (node->kind == NODE_COMPARE)
        return small(evaluation, node->detail >> (sign + 1) & 1);
    if (node->kind == NODE_MONUS)
        return sign > 0 ? gap : small(evaluation, 0);
    return (sign > 0) == (node->kind == NODE_MAX) ? a : b;
}

static const Poly *apply(const Evaluation *evaluation, const Node *node, const Poly *a,
                         const Poly *b) {
    Algebra *algebra = evaluation->algebra;
    switch (node->kind) {
    case NODE_NEGATE:
        return poly_scale(algebra, a, value_of(-1), ONE);
    case NODE_ABS:
        return poly_scale(algebra, a, value_of(probe_sign(evaluation->probe, a)), ONE);
    case NODE_FLOOR:
        return floor_of(evaluation, a, small(evaluation, 1));
    case NODE_ADD:
        return poly_add(algebra, a, b);
    case NODE_SUBTRACT:
        return poly_subtract(algebra, a, b);
    case NODE_MULTIPLY:
        return poly_multiply(algebra, a, b);
    case NODE_POWER:
        return raise_to(evaluation, a, b);
    case NODE_DIVIDE:
    case NODE_QUOTIENT:
    case NODE_MOD:
        return divide(evaluation, node->kind, a, b);
    case NODE_FACTORIAL:
    case NODE_GCD:
        return apply_to_constants(evaluation, node->kind, a, b);
    default:
        return compare(evaluation, node, a, b);
    }
}

// 1 or 0, or NULL where the value is undefined.
static const Poly *truth_of(const Evaluation *evaluation, NodeId id) {
    const Poly *value = evaluate(evaluation, id);
    return value ? small(evaluation, probe_sign(evaluation->probe, value) != 0) : NULL;
}

// What a condition rules out is not evaluated, so "y > 0 and x mod y = 0" is defined everywhere.
static const Poly *choose(const Evaluation *evaluation, const Node *node) {
    const Poly *truth = truth_of(evaluation, node->a);
    if (!truth)
        return NULL;
    const bool holds = truth->count > 0;
    if (node->kind == NODE_IF)
        return evaluate(evaluation, holds ? node->b : node->detail);
    const bool is_decided = node->kind == NODE_AND ? !holds : holds;
    return is_decided ? truth : truth_of(evaluation, node->b);
}

static const Poly *evaluate(const Evaluation *evaluation, NodeId id) {
    const Node *node = &evaluation->formula->items[id];
    if (node->kind == NODE_NUMBER) {
        Value number = value_from_mpz(node->number);
        const Poly *constant = poly_constant(evaluation->algebra, number);
        value_clear(&number);
        return constant;
    }
    if (node->kind == NODE_UNDEFINED)
        return NULL;
    if (node->kind == NODE_INPUT) {
        assert(node->detail < evaluation->probe->space->arity);
        return evaluation->probe->region.inputs[node->detail];
    }
    assert(node->a < id && node->b < id);
    if (node->kind >= NODE_AND)
        return choose(evaluation, node);
    const Poly *a = evaluate(evaluation, node->a);
    if (!a)
        return NULL;
    const Poly *b = node_is_unary(node->kind) ? a : evaluate(evaluation, node->b);
    return b ? apply(evaluation, node, a, b) : NULL;
}

Behaviour probe_formula(Probe *probe, const Formula *formula) {
    const Poly *value =
        evaluate(&(Evaluation){probe, &probe->shadow.algebra, formula}, (NodeId)formula->count - 1);
    if (!value)
        return (Behaviour){STATUS_NEVER_HALTS};
    if (poly_is_constant(value) && !poly_has_whole_coefficients(value))
        return (Behaviour){STATUS_FAULT};
    return (Behaviour){STATUS_HALTED, value, value};
}

Status formula_value_at(const Formula *formula, const Strings *inputs, Value *value) {
    Space space;
    Region region = {0};
    Probe probe = {0};
    space_init(&space, inputs->count);
    for (size_t i = 0; i < inputs->count; i++) {
        value_parse(inputs->items[i], value);
        region.inputs[i] = poly_constant(&space.algebra, *value);
    }
    probe_begin(&probe, &space, &region);
    const Behaviour behaviour = probe_formula(&probe, formula);
    const bool has_failed = probe.shadow.algebra.has_failed || space.algebra.has_failed;
    value_set(value, behaviour.result ? poly_constant_term(behaviour.result) : ZERO);
    shadow_free(&probe.shadow);
    algebra_free(&space.algebra);
    return has_failed ? STATUS_LIMIT : behaviour.status;
}
