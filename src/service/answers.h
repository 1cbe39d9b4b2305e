// Inside the service: where the cases of a marking come from. Each function adds to the marking's
// cases, or gives a message. Those of a file come first, and the other two check them.
#ifndef RMKIT_SERVICE_ANSWERS_H
#define RMKIT_SERVICE_ANSWERS_H

#include "service/marking.h"

bool answers_from_file(const MarkRequest *request, Marking *marking, Messages *messages);
bool answers_from_reference(const MarkRequest *request, Marking *marking, Messages *messages);
bool answers_from_formula(const MarkRequest *request, Marking *marking, Messages *messages);

#endif
