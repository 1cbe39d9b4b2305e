// Asks for programs to be run side by side, and perhaps proved equal. With one program, the answer
// is its table of values.
#ifndef RMKIT_SERVICE_COMPARING_H
#define RMKIT_SERVICE_COMPARING_H

#include "judge/comparison.h"
#include "service/limits.h"
#include "service/messages.h"
#include "service/standing.h"

typedef enum {
    PROVE_NOTHING,
    PROVE_STEPS,      // a formula for each program's steps
    PROVE_EQUIVALENCE // that too, and whether each program equals the first
} Proving;

// Where the inputs come from, if the request has no grid.
typedef enum {
    GRID_USUAL, // a few small values for a proof, and otherwise the first program's @default line
    GRID_TABLE, // small values of every input
    GRID_CHART, // the first input varies, and the others are the example's if they are small
} GridChoice;

// All is borrowed.
typedef struct {
    const Program *const *programs;
    size_t count;
    // "all", or a list of machines, to add those translations of the one program; or NULL.
    const char *targets;
    bool drops_output;
    bool skips_impossible; // a translation that cannot be made is then no error
    Grid grid;
    GridChoice grid_choice;
    Strings example; // inputs that the user has, which are at least so many
    size_t arity;    // 0 unless the user states it
    Proving proving;
    Batch batch;
} CompareRequest;

// Adds an axis from items such as "3" and "0..10". Explains a false result in `why`.
bool service_add_axis(Grid *grid, const Strings *items, Buffer *why);
// Whether a set of inputs is for these programs' tapes, and so a list of words that commas
// separate.
bool service_compares_words(const CompareRequest *request, const char *set);
void service_set_words(Grid *grid, const char *set);
// The answer borrows the programs. It starts as all zeros, and must be freed either way.
bool service_compare(const CompareRequest *request, Comparison *answer, Messages *messages);
Standing service_comparison_standing(const Comparison *answer);
// For a table of values, in which a fault and a proof are answers too: the worst status that is no
// answer, or STATUS_HALTED. STATUS_INVALID comes with a message.
Status service_table_status(const Comparison *answer, Messages *messages);

#endif
