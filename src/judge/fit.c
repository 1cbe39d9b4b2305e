#include "judge/fit.h"

#include "explain/notation.h"

enum { HIGHEST_FIT = 8 }; // degree

// A fit over the points that lie at least `skipped` places along each axis that varies.
typedef struct {
    const Grid *grid;
    size_t skipped;
    MP_RAT *table; // the values, which become Newton's divided differences
    Algebra algebra;
} Fit;

static size_t first_place(const Fit *fit, size_t axis) {
    return fit->grid->items[axis].count > 1 ? fit->skipped : 0;
}

// The order of the differences that must all be zero.
static size_t vanishing_order(const Fit *fit, size_t axis) {
    return MIN(fit->grid->items[axis].count - first_place(fit, axis) - 1, HIGHEST_FIT + 1);
}

static void take_differences(Fit *fit, size_t axis) {
    const Value *nodes = fit->grid->items[axis].items;
    const size_t stride = grid_stride(fit->grid, axis);
    mpq_t gap;
    mpq_init(gap);
    for (size_t order = 1; order <= vanishing_order(fit, axis); order++) {
        for (size_t point = grid_size(fit->grid); point-- > 0;) {
            const size_t place = grid_place(fit->grid, point, axis);
            if (place < first_place(fit, axis) + order)
                continue;
            mpz_sub(mpq_numref(gap), VIEW(nodes[place]), VIEW(nodes[place - order]));
            mpq_sub(&fit->table[point], &fit->table[point], &fit->table[point - stride]);
            mpq_div(&fit->table[point], &fit->table[point], gap);
        }
    }
    mpq_clear(gap);
}

static bool is_included(const Fit *fit, size_t point) {
    for (size_t axis = 0; axis < fit->grid->count; axis++)
        if (grid_place(fit->grid, point, axis) < first_place(fit, axis))
            return false;
    return true;
}

// The point's difference, times (x - node) for each node before it on each axis.
static const Poly *newton_term(Fit *fit, size_t point) {
    Algebra *algebra = &fit->algebra;
    Value numerator = value_from_mpz(mpq_numref(&fit->table[point]));
    Value denominator = value_from_mpz(mpq_denref(&fit->table[point]));
    const Poly *term = poly_scale(algebra, poly_constant(algebra, ONE), numerator, denominator);
    value_clear(&numerator);
    value_clear(&denominator);
    for (size_t axis = 0; axis < fit->grid->count; axis++) {
        const Values *nodes = &fit->grid->items[axis];
        const size_t place = grid_place(fit->grid, point, axis);
        algebra->has_failed |=
            nodes->count > 1 && place - first_place(fit, axis) >= vanishing_order(fit, axis);
        for (size_t i = first_place(fit, axis); i < place && !algebra->has_failed; i++)
            term = poly_multiply(
                algebra, term,
                poly_subtract(algebra, poly_variable(algebra, (Variable)(FIRST_ATOM + axis)),
                              poly_constant(algebra, nodes->items[i])));
    }
    return term;
}

static char *write_formula(const Fit *fit, const Poly *poly) {
    Buffer out = {0};
    notation_add_poly((Notation){NULL, STYLE_READABLE}, poly, &out);
    const char *separator = " for ";
    for (size_t axis = 0; axis < fit->grid->count; axis++) {
        if (!first_place(fit, axis))
            continue;
        buffer_add(&out, separator);
        notation_add_axis(axis, &out);
        buffer_add(&out, " >= ");
        value_print_short(&out, fit->grid->items[axis].items[fit->skipped]);
        separator = ", ";
    }
    return buffer_take(&out);
}

static char *try_fit(const Grid *grid, const Value *values, size_t skipped) {
    const size_t size = grid_size(grid);
    Fit fit = {.grid = grid, .skipped = skipped, .table = NEW_ARRAY(MP_RAT, size)};
    for (size_t point = 0; point < size; point++) {
        mpq_init(&fit.table[point]);
        mpq_set_z(&fit.table[point], VIEW(values[point]));
    }
    for (size_t axis = 0; axis < grid->count; axis++)
        take_differences(&fit, axis);
    const Poly *sum = poly_constant(&fit.algebra, ZERO);
    for (size_t point = 0; point < size; point++) {
        if (!fit.algebra.has_failed && is_included(&fit, point) && mpq_sgn(&fit.table[point]))
            sum = poly_add(&fit.algebra, sum, newton_term(&fit, point));
        mpq_clear(&fit.table[point]);
    }
    char *formula = fit.algebra.has_failed ? NULL : write_formula(&fit, sum);
    algebra_free(&fit.algebra);
    free(fit.table);
    return formula;
}

char *fit_polynomial(const Grid *grid, const Value *values) {
    if (grid_size(grid) < 3 || grid->count >= GROWTH - FIRST_ATOM)
        return NULL;
    char *formula = try_fit(grid, values, 0);
    return formula ? formula : try_fit(grid, values, 1);
}
