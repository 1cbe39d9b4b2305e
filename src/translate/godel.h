// Goedel numbers of lists and programs. `working` receives the calculation, line by line.
#ifndef RMKIT_TRANSLATE_GODEL_H
#define RMKIT_TRANSLATE_GODEL_H

#include "program/pairing.h"

// [] = 0 and x::rest = <<x, rest>>, less `less`. If that is too large to hold, `why` says how
// large.
bool godel_encode_list(const Values *list, long less, Value *code, Buffer *working, Buffer *why);
bool godel_decode_list(Value code, long less, Values *list, Buffer *working, Buffer *why);
// As it is, in that machine's coding. Any other program must be translated first.
bool godel_can_encode(const Program *program, const Machine *machine);
bool godel_encode_program(const Program *program, Value *code, Buffer *working, Buffer *why);
bool godel_decode_program(const Coding *coding, Value code, Buffer *text, Buffer *working,
                          Buffer *why);
void godel_decode_instructions(const Coding *coding, const Values *codes, Buffer *text,
                               Buffer *working);
// "[7, 5]"
void godel_add_list(Buffer *out, const Values *list, void (*add_number)(Buffer *, Value));

#endif
