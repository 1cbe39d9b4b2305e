// Tiny, a bytecode machine. Source, hex text and raw bytes are all read into words, one for each
// opcode and operand, and the program is decoded from those.
#ifndef RMKIT_MACHINES_TINY_TINY_H
#define RMKIT_MACHINES_TINY_TINY_H

#include "load/call_syntax.h"

enum { TINY_MOST_OPERANDS = 3, TINY_BYTE = 0xff, TINY_DEFAULT_RANDOM_MAX = 255 };

// Its opcodes run on from `first`, one for each form. In a form, m is a cell and l a literal.
typedef struct {
    const char *name;
    const char *forms[4];
    Opcode op;
    uint8_t first;
    bool swaps; // the operands of its comparison
} TinyMnemonic;

typedef struct {
    const TinyMnemonic *mnemonic; // NULL if the word is no opcode, or its operands are cut off
    const char *form;             // "" for no opcode
    size_t length;                // in words
} TinyOpcode;

// Ends with an entry that has no name.
extern const TinyMnemonic tiny_mnemonics[];

const TinyMnemonic *tiny_find_mnemonic(const char *name);
// NOT_FOUND if the mnemonic has no such form.
uint32_t tiny_find_opcode(const TinyMnemonic *mnemonic, const char *form);
TinyOpcode tiny_opcode_at(const Values *words, size_t offset);

typedef enum { WORD_DATA, WORD_MNEMONIC, WORD_LABEL } TinyWordKind;

// A mnemonic's span is the whole instruction. A label's word is filled in once it is known.
typedef struct {
    Span span;
    TinyWordKind kind;
} TinyOrigin;

// In the words, a call stands as "NOT [0]".
typedef struct {
    uint32_t offset;
    CallText text;
} TinyCall;

typedef struct {
    Values words;
    VECTOR(TinyOrigin) origins;
    VECTOR(TinyCall) calls;
    Names labels;      // to offsets
    size_t statements; // that were read without an error
} TinyCode;

void tiny_add_word(TinyCode *code, Value word, Span span, TinyWordKind kind);
void tiny_code_free(TinyCode *code);

// Reads source or hex text, whichever it is.
void tiny_read_text(Scanner *scanner, TinyCode *code);
// The operand of a call. It suits an OperandReader.
bool tiny_read_argument(Builder *builder, Span span, Slot *slot, void *context);
// Builds the program, which takes over the words.
void tiny_decode(Builder *builder, TinyCode *code);

void tiny_add_instruction(Buffer *out, const Values *words, size_t offset,
                          void (*add_number)(Buffer *, Value));
bool tiny_transcribe(const Program *program, CodeForm form, Diagnostics *diagnostics, Buffer *out);
void tiny_emit(const Emission *emission, Buffer *out);

#endif
