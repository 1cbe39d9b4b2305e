// The inputs that a claim is about. Whatever is proved is proved of a signature, and says so.
//
// Plain inputs go by position, so that each program takes them in its own registers. Every other
// register starts as the program starts it, which is at 0 unless it has a preset.
#ifndef RMKIT_EXPLAIN_SIGNATURE_H
#define RMKIT_EXPLAIN_SIGNATURE_H

#include "program/program.h"

typedef struct {
    size_t arity;           // the number of plain inputs
    Strings named;          // after them, any other registers that are inputs
    bool is_guessed;        // nobody has stated that there are so many inputs
    bool has_guessed_names; // no case sets the named ones
    // The plain inputs that a mark may rest on: those that are stated, or if none is, the evident.
    size_t firm;
    size_t doubt; // a larger arity that may be the one which is meant, or 0
} Signature;

static inline size_t signature_count(const Signature *signature) {
    return signature->arity + signature->named.count;
}

// The same inputs by name, with another number of plain ones. It borrows the names.
Signature signature_with_arity(const Signature *signature, size_t arity);
// Whether the inputs give a value other than 0 to one that is not firm.
bool signature_is_strained_by(const Signature *signature, const Strings *inputs);
void signature_free(Signature *signature);

// Makes `view` the program with the signature's registers as its inputs. If the program takes fewer
// plain inputs, the view lists only those. The view borrows all else, and is released by
// signature_unbind either way. False, explained in `why`, if a named register does not fit.
bool signature_bind(const Signature *signature, const Program *program, Program *view, Buffer *why);
void signature_unbind(Program *view);

#endif
