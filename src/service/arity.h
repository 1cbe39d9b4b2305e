// Inside the service: what one program's code shows of its inputs. All of this is guessing.
//
// A register that is read, and that would stay as it starts if it were no input, may be an input.
// It may just as well be meant as a constant, usually 0. It is *evident* as an input if the program
// calculates with it, or if some instruction could never run without it.
#ifndef RMKIT_SERVICE_ARITY_H
#define RMKIT_SERVICE_ARITY_H

#include "program/program.h"

// Counts of plain inputs, those that were known included.
typedef struct {
    size_t possible, evident;
} ArityGuess;

// `known` plain inputs and the `named` registers are inputs already. Without any, the first input
// register is taken for one.
ArityGuess arity_guess(const Program *program, size_t known, const Values *named);
// The other registers that are evident, such as "a" or "x9", beside `arity` plain inputs. The
// caller frees them.
Values arity_find_strays(const Program *program, size_t arity);
// Whether the register of plain input `index` can make any difference to the program.
bool arity_can_see(const Program *program, size_t index);

#endif
