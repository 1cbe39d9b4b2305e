// What a program computes: as text, as JSON, and for LaTeX.
#ifndef RMKIT_REPORT_DESCRIPTION_REPORT_H
#define RMKIT_REPORT_DESCRIPTION_REPORT_H

#include "explain/description.h"

// Each needs the description in its own style.
void description_add_text(const Description *description, const char *name, Buffer *out);
void description_add_json(const Description *description, Buffer *out);
void description_add_latex(const Description *description, Buffer *out);

#endif
