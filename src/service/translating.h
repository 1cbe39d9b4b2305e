// Asks for a program in another notation: for another machine, or as its own machine code.
#ifndef RMKIT_SERVICE_TRANSLATING_H
#define RMKIT_SERVICE_TRANSLATING_H

#include "program/emission.h"
#include "service/messages.h"

typedef struct {
    const Program *program;
    const char *target; // a machine's name, or that of one of its notations
    const char *path;   // that it is written to, whose extension may name a notation too; or NULL
    bool is_bare;
    bool drops_output;
    bool is_for_reading; // if the target's programs are machine code, it is written as source
    Strings input;       // for a machine with tapes, whose translation has that built in
} TranslateRequest;

typedef struct {
    Buffer text;
    VECTOR(uint32_t)
    origins; // for each line of the text, the program's line that it comes from, or 0
} Translated;

// This needs no program yet. False if nothing can be translated to the target.
bool service_check_target(const TranslateRequest *request, Messages *messages);
// The answer must be freed either way.
bool service_translate(const TranslateRequest *request, Translated *answer, Messages *messages);
void translated_free(Translated *answer);

typedef struct {
    const Program *program;
    CodeForm form;
    bool keeps_cases; // source always keeps them
} TranscribeRequest;

bool service_transcribe(const TranscribeRequest *request, Buffer *out, Messages *messages);

#endif
