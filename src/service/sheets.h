// Asks for an exercise sheet to be read and checked, with the files that it names.
#ifndef RMKIT_SERVICE_SHEETS_H
#define RMKIT_SERVICE_SHEETS_H

#include "course/sheet.h"
#include "service/files.h"
#include "service/messages.h"

bool service_is_sheet(FileText file);
// Afterwards each exercise has all its cases. False after errors. The sheet must be freed either
// way.
bool service_load_sheet(FileText file, const Files *files, Sheet *sheet, Messages *messages);

#endif
