// Asks at which level a machine with a tape is to be run: by its transitions, or as compiled code.
//
// People get transitions. The code is for whoever asks for it, and for what scripts have always
// been told of it, where a run on the tape cannot work that out.
#ifndef RMKIT_SERVICE_LEVELS_H
#define RMKIT_SERVICE_LEVELS_H

#include "service/running.h"

typedef enum { LEVEL_UNSTATED, LEVEL_TRANSITIONS, LEVEL_CODE } Level;

// False unless the word is "transitions" or "code".
bool level_parse(const char *word, Level *level);

typedef struct {
    RunRequest run;
    Level level;
    const Limits *limits;
    bool shows_instructions; // to a script, one by one, as a trace or a profile does
    bool shows_end;          // with the steps of the code, which the limit on steps then counts
} LevelRequest;

typedef struct {
    Program *code;     // to run in the program's place, and to free; or NULL
    const Value *step; // which of the limits the run is to stop at; NULL for none
} LevelAnswer;

// For any program. False after a message.
bool service_choose_level(const LevelRequest *request, LevelAnswer *answer, Messages *messages);

#endif
