// The reports on what a program computes.
#ifndef RMKIT_REPORT_DESCRIPTION_REPORT_H
#define RMKIT_REPORT_DESCRIPTION_REPORT_H

#include "explain/description.h"
#include "explain/signature.h"
#include "report/table.h"

// A description, with its scope.
typedef struct {
    const Program *program; // borrowed
    Signature signature;
    Description description;
    char *caveat; // a sentence, if more inputs would change it; otherwise NULL
} Explanation;

void explanation_add_text(const Explanation *explanation, const char *name, Buffer *out);
void explanation_add_json(const Explanation *explanation, Buffer *out);
void explanation_add_latex(const Explanation *explanation, Buffer *out);

#endif
