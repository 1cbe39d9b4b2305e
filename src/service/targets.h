// Inside the service: what the name of a target means.
#ifndef RMKIT_SERVICE_TARGETS_H
#define RMKIT_SERVICE_TARGETS_H

#include "service/translating.h"
#include "translate/translate.h"

// False after a message.
bool targets_find(const TranslateRequest *request, Translation *translation, Messages *messages);
// The translation as a program called `name`. NULL after errors.
Program *targets_translate(const Program *program, const Translation *translation, const char *name,
                           Messages *messages);

#endif
