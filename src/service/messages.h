// What the service has to say beside an answer, in order. Each client shows it in its own way.
#ifndef RMKIT_SERVICE_MESSAGES_H
#define RMKIT_SERVICE_MESSAGES_H

#include "text/diagnostics.h"

// Either diagnostics about a file, or one sentence about the request as a whole.
typedef struct {
    Diagnostics diagnostics;
    char *sentence;    // NULL for diagnostics
    Severity severity; // of the sentence
} Message;

typedef VECTOR(Message) Messages;

// Takes them over, and leaves them empty.
void messages_take(Messages *messages, Diagnostics *diagnostics);
PRINTF_LIKE(2, 3) void messages_note(Messages *messages, const char *format, ...);
// Says why the request has no answer. Both return false, and the second frees `why`.
PRINTF_LIKE(2, 3) bool messages_refuse(Messages *messages, const char *format, ...);
bool messages_refuse_for(Messages *messages, Buffer *why);
// Makes one list of them all, in which the sentences concern the file `name`, and frees them.
Diagnostics messages_flatten(Messages *messages, const char *name);
void messages_free(Messages *messages);

#endif
