// Asks what function a program computes.
#ifndef RMKIT_SERVICE_EXPLAINING_H
#define RMKIT_SERVICE_EXPLAINING_H

#include "report/description_report.h"
#include "service/limits.h"
#include "service/messages.h"

typedef struct {
    const Program *program;
    size_t arity;    // 0 unless the user states it
    Strings example; // inputs that the user has for it, which are at least so many; borrowed
    Format format;   // FORMAT_TABLE, FORMAT_JSON or FORMAT_LATEX
    Limits limits;
    const char *name;   // what the text calls the program; if NULL, its file's name
    bool lacks_options; // the client has no --arity, so advice speaks of the example instead
} ExplainRequest;

// Start it as all zeros. It must be freed either way.
typedef struct {
    Explanation explanation;
    Buffer text; // all of it, in the format
} Explained;

// False if the program cannot be explained at all.
bool service_explain(const ExplainRequest *request, Explained *answer, Messages *messages);
void explained_free(Explained *answer);

#endif
