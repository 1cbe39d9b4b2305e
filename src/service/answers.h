// Inside the service: where the cases of a marking come from. Each function fills in the marking's
// cases, or gives a message.
#ifndef RMKIT_SERVICE_ANSWERS_H
#define RMKIT_SERVICE_ANSWERS_H

#include "service/marking.h"

bool answers_from_sheet(const MarkRequest *request, Marking *marking, Messages *messages);
bool answers_from_reference(const MarkRequest *request, Marking *marking, Messages *messages);
bool answers_from_formula(const MarkRequest *request, Marking *marking, Messages *messages);

#endif
