// Asks for a file to be read as a program.
#ifndef RMKIT_SERVICE_LOADING_H
#define RMKIT_SERVICE_LOADING_H

#include "program/machine.h"
#include "service/files.h"
#include "service/messages.h"

// For a text that names no machine, on a pipe or at the prompt.
#define DEFAULT_MACHINE "remuir"
// What messages call a text without a name, or one whose name has turned out to mislead.
#define UNNAMED_FILE "program"

// What the user has said of how files are read. All is borrowed, and all zeros says nothing.
typedef struct {
    Machines machines;   // if there are none, the built-in ones
    const char *machine; // its name, or one of its extensions
    Settings settings;   // "in", "out" and machines' options
    bool binds_blocks;   // those two hold for "def" blocks too
    Files files;
    bool is_for_sheet; // it gets the inputs that the answers get
} Reading;

typedef struct {
    Reading reading;
    FileText file;
    bool may_be_misnamed;   // as what is pasted is; any machine that reads it will then do
    bool is_one_of_several; // so an option that its machine lacks may be meant for another
} LoadRequest;

// False if it names a machine or an option that does not exist.
bool service_check_reading(const Reading *reading, Messages *messages);
// NULL after errors.
Program *service_load(const LoadRequest *request, Messages *messages);
// A program without instructions, for those that are typed one by one.
Program *service_load_empty(const Reading *reading, Messages *messages);
// Tries the inputs of its @default and @expect lines, which are otherwise not tried until they are
// used. False if one cannot be given.
bool service_check(const Program *program, Messages *messages);

#endif
