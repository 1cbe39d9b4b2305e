// Homu, a computer with one instruction: subtract, and branch if the result is negative.
//
// Both notations are read into the program's words, four to an instruction.
#ifndef RMKIT_MACHINES_HOMU_HOMU_H
#define RMKIT_MACHINES_HOMU_HOMU_H

#include "load/builder.h"

#define HOMU_LETTERS "homu"
enum { HOMU_BITS = sizeof HOMU_LETTERS - 1 };
enum { HOMU_A, HOMU_B, HOMU_C, HOMU_D, HOMU_WORDS };

bool homu_is_block(const char *word);
void homu_read_blocks(Builder *builder);
void homu_read_sic(Builder *builder);
// Seals the program, and gives each instruction, which is blank so far, the meaning of its words.
void homu_decode(Builder *builder);

Slot homu_slot(Builder *builder, Value number, bool is_constant);
// Words B and D: twice a location, or twice a constant plus one.
void homu_flag(Value *word, Value number, bool is_constant);
bool homu_unflag(Value word, Value *number);

void homu_add_block(Buffer *out, Value number);
void homu_add_blocks(Buffer *out, const Value words[HOMU_WORDS]);
// One instruction as .sic, with `label` for its target unless that is NULL. A jump to `next` is
// left out.
void homu_add_sic(Buffer *out, const Value words[HOMU_WORDS], Pc next, const char *label,
                  void (*add_number)(Buffer *, Value));
bool homu_transcribe(const Program *program, CodeForm form, Diagnostics *diagnostics, Buffer *out);
void homu_emit(const Emission *emission, Buffer *out);

#endif
