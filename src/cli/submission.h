// Loads one file for marking, so that nothing in it can end the marking of the others.
#ifndef RMKIT_CLI_SUBMISSION_H
#define RMKIT_CLI_SUBMISSION_H

#include "service/marking.h"

// As service_load_submission does, from the submission's path.
FileKind submission_load(Submission *submission, const MarkRequest *request, bool judges_content);

#endif
