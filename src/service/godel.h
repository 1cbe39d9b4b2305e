// Asks for a Goedel number, or for what one stands for.
#ifndef RMKIT_SERVICE_GODEL_H
#define RMKIT_SERVICE_GODEL_H

#include "program/machine.h"
#include "service/messages.h"

typedef enum {
    GODEL_PROGRAM,
    GODEL_LIST,
    GODEL_PAIR,
    GODEL_INSTRUCTION,
    GODEL_PAIR0,        // <x,y>, which is one less than <<x,y>>
    GODEL_INSTRUCTIONS, // for decoding only: a program, from the numbers of its instructions
} GodelKind;

// All is borrowed. Decoding reads `numbers`, and encoding whichever field the kind calls for.
typedef struct {
    GodelKind kind;
    const char *coding; // if NULL, that of the program or the instruction, or else the usual one
    Values numbers;     // natural
    const Program *program;
    bool drops_output; // if the program must be translated first
    Strings input;     // likewise, for a machine with tapes
    const char *instruction;
} GodelRequest;

// Start it as all zeros. It must be freed either way.
typedef struct {
    Value code;     // from encoding
    Buffer text;    // from decoding
    Buffer working; // the calculation, line by line
} GodelAnswer;

bool service_encode(const GodelRequest *request, GodelAnswer *answer, Messages *messages);
bool service_decode(const GodelRequest *request, GodelAnswer *answer, Messages *messages);
void godel_answer_free(GodelAnswer *answer);

#endif
