// What the teacher is told about a student beside their marks.
#ifndef RMKIT_COURSE_REMARKS_H
#define RMKIT_COURSE_REMARKS_H

#include "text/buffer.h"

// Why a teacher should look at the student's work.
typedef enum {
    CONCERN_NONE,
    CONCERN_CHOICE,    // the marking had to choose a file
    CONCERN_UNREAD,    // something that was handed in is not marked
    CONCERN_UNDECIDED, // a mark may be too low
    CONCERN_IDENTITY,  // who the student is
    CONCERN_COUNT
} Concern;

typedef struct {
    Concern concern;
    char *text;
    bool is_on_answer; // it only repeats what an answer's status and reason say
} Remark;

typedef VECTOR(Remark) Remarks;

// The same text is added only once.
PRINTF_LIKE(3, 4) void remark_on(Remarks *remarks, Concern concern, const char *format, ...);
void remarks_free(Remarks *remarks);

#endif
