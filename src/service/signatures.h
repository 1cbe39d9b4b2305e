// Inside the service: the one place that decides which inputs a claim covers.
#ifndef RMKIT_SERVICE_SIGNATURES_H
#define RMKIT_SERVICE_SIGNATURES_H

#include "explain/signature.h"
#include "service/messages.h"

typedef struct {
    const Program *const *programs; // their order does not matter
    size_t count;
    size_t least;  // the inputs that the user's own values or formula have; 0 if there are none
    size_t stated; // by --arity, which overrides the programs; 0 if it is not
} ArityQuestion;

// False after a message, if no proof could have so many inputs.
bool signatures_check_arity(size_t arity, Messages *messages);
// It covers every input that any of the programs or their cases have. Where none of them states a
// number, that is guessed. A statement overrides a guess, but not an evident input.
Signature signatures_choose(const ArityQuestion *question);
// Notes the guess, if it is one, in the terms of `program`. `advice` says how to overrule it.
void signatures_note_guess(const Signature *signature, const Program *program, const char *advice,
                           Messages *messages);
// The signature's arity, or more if a submission has more inputs of its own accord: those of its
// @in, or else evident ones.
size_t signatures_own_arity(const Program *program, const Signature *signature);

#endif
