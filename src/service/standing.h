// What a comparison or a marking comes to, in a word.
#ifndef RMKIT_SERVICE_STANDING_H
#define RMKIT_SERVICE_STANDING_H

typedef enum {
    STANDING_RIGHT,    // nothing was found wrong, and every run ended
    STANDING_WRONG,    // some answer is wrong, or differs
    STANDING_UNMARKED, // otherwise, some file could not be marked
    STANDING_UNKNOWN,  // otherwise, some run reached a limit
} Standing;

#endif
