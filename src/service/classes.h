// Asks for a whole class to be marked by a sheet.
#ifndef RMKIT_SERVICE_CLASSES_H
#define RMKIT_SERVICE_CLASSES_H

#include "report/class_marks.h"
#include "service/files.h"
#include "service/limits.h"
#include "service/messages.h"

// All is borrowed, and must outlive the marks.
typedef struct {
    Sheet *sheet;
    Download *download;   // with all its files received
    const Roster *roster; // may be NULL
    Format format;
    ColumnNames columns; // of a site's own roster, if the format is that site's
    bool reveals;        // the hidden cases are shown like any other
    size_t effort;       // how many times the usual work an answer may take; 0 is as 1
    Batch batch;         // of its limits only the interrupt counts, so that marks are reproducible
} ClassRequest;

enum { MOST_EFFORT = 10000 };

// It must be freed either way.
bool service_load_roster(FileText file, Roster *roster, Messages *messages);
// The marks must be freed either way. False if they could not be written in the format.
bool service_mark_class(const ClassRequest *request, ClassMarks *marks, Messages *messages);
void class_marks_free(ClassMarks *marks);

#endif
