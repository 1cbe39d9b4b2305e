#include "service/sheets.h"

#include "judge/cases_file.h"
#include "service/limits.h"
#include "service/loading.h"
#include "service/sheet_cases.h"
#include "text/documents.h"

#include <string.h>

typedef struct {
    const Files *files;
    Diagnostics *diagnostics; // of the sheet
    Messages *messages;       // about the files that it names
} Loader;

static bool is_text(FileText file) {
    return !document_if_not_text(file.name, file.bytes, file.length);
}

bool service_is_sheet(FileText file) {
    if (machines_for_file(machines_built_in(), file.name) || !is_text(file))
        return false;
    Source *source = source_decode(file.name, file.bytes, file.length);
    const bool is_sheet = sheet_is_meant(source);
    source_free(source);
    return is_sheet;
}

// The caller frees it.
static char *path_of(const Loader *loader, Stated path) {
    const char *sheet = loader->diagnostics->source->name;
    const int folder = *path.text == '/' ? 0 : (int)(name_without_folder(sheet) - sheet);
    const char *here = !folder && strcmp(path.text, "-") == 0 ? "./" : "";
    char *joined = text_format("%.*s%s%s", folder, sheet, here, path.text);
    for (char *c = joined + folder; (c = strchr(c, '\\'));)
        *c = '/';
    return joined;
}

// It takes over the path. False after an error at `span`.
static bool read_file(const Loader *loader, char *path, Span span, WorkFiles *files) {
    Buffer why = {0};
    PUSH(*files, (WorkFile){path});
    const bool is_read = loader->files->read(path, &LAST(*files).content, &why) ||
                         report_error(loader->diagnostics, span, "%s", why.data);
    buffer_free(&why);
    return is_read;
}

static FileText text_of(const WorkFile *file) {
    return (FileText){file->name, buffer_text(&file->content), file->content.length};
}

static void read_cases(const Loader *loader, Exercise *exercise, const WorkFile *file, Span span) {
    if (!is_text(text_of(file))) {
        report_error(loader->diagnostics, span, "this is no text file; save it as CSV");
        return;
    }
    Source *source = work_file_decode(file);
    Diagnostics diagnostics = {0};
    Buffer columns = {0};
    Cases cases = {0};
    const bool allows_words = exercise->rules.machine->has_tapes;
    if (cases_file_read(source, allows_words, &cases, &columns, &diagnostics)) {
        FOR_EACH (item, cases) {
            item->is_hidden = true;
            PUSH(exercise->cases, *item);
            PUSH(exercise->case_spans, span);
        }
        cases.count = 0;
    } else {
        report_error(loader->diagnostics, span, "these cases cannot be read");
    }
    messages_take(loader->messages, &diagnostics);
    cases_free(&cases);
    buffer_free(&columns);
    source_free(source);
}

// A call of the answer itself would earn its points, so such a file is left out. The paths start
// with a dot or a slash, which tells them from those of a student's files.
static void read_library(const Loader *loader, Exercise *exercise, const WorkFile *reference) {
    const Span span = exercise->library_path.span;
    WorkFiles *library = &exercise->rules.library;
    char *folder = path_of(loader, exercise->library_path);
    Strings paths = {0};
    Buffer why = {0};
    if (!loader->files->list(folder, &paths, &why))
        report_error(loader->diagnostics, span, "%s", why.data);
    FOR_EACH (path, paths) {
        if (!machines_for_file(machines_built_in(), *path) && !name_has_extension(*path, ".txt"))
            continue;
        read_file(loader, text_format("%s%s", strchr("./", **path) ? "" : "./", *path), span,
                  library);
        WorkFile *file = &LAST(*library);
        const Naming naming = work_file_naming(*path, exercise->name);
        if ((naming.has_stem && !naming.copy) || (reference && work_files_agree(file, reference))) {
            report_warning(loader->diagnostics, span,
                           "%s answers this exercise, so here it cannot be called", *path);
            work_file_free(file);
            library->count--;
        }
        free(naming.extension);
    }
    strings_free(&paths);
    buffer_free(&why);
    free(folder);
}

// The exercise's options hold for a reference for the same machine, but none of its rules do.
static void load_reference(const Loader *loader, Exercise *exercise, const WorkFile *file) {
    LoadRequest request = {{.files = *loader->files, .is_for_sheet = true}, text_of(file)};
    const Machine *named = machines_for_file(machines_built_in(), file->name);
    if (named == exercise->rules.machine)
        request.reading.settings = exercise->rules.settings;
    Strings *libraries = &request.reading.files.libraries;
    *libraries = (Strings){0};
    if (exercise->library_path.text)
        PUSH(*libraries, path_of(loader, exercise->library_path));
    exercise->reference = service_load(&request, loader->messages);
    if (!exercise->reference)
        report_error(loader->diagnostics, exercise->reference_path.span,
                     "this reference cannot be read");
    strings_free(libraries);
}

static void complete_exercise(const Loader *loader, Exercise *exercise) {
    const size_t errors = loader->diagnostics->counts[SEVERITY_ERROR];
    const Stated reference = exercise->reference_path;
    WorkFiles files = {0};
    if (reference.text && read_file(loader, path_of(loader, reference), reference.span, &files))
        load_reference(loader, exercise, &LAST(files));
    if (exercise->library_path.text)
        read_library(loader, exercise, exercise->reference ? &LAST(files) : NULL);
    FOR_EACH (path, exercise->case_files)
        if (read_file(loader, path_of(loader, *path), path->span, &files))
            read_cases(loader, exercise, &LAST(files), path->span);
    work_files_free(&files);
    exercise->has_mistakes |= loader->diagnostics->counts[SEVERITY_ERROR] > errors;
    const Limits limits = service_usual_limits(TASK_SHEET);
    sheet_cases_complete(exercise, &limits, loader->diagnostics);
}

bool service_load_sheet(FileText file, const Files *files, Sheet *sheet, Messages *messages) {
    *sheet = (Sheet){0};
    if (!is_text(file))
        return messages_refuse(messages, "%s is no exercise sheet, which is a text in Markdown",
                               file.name);
    Diagnostics diagnostics = {0};
    sheet_read(sheet, source_decode(file.name, file.bytes, file.length), &diagnostics);
    FOR_EACH (exercise, sheet->exercises)
        if (exercise->rules.machine)
            complete_exercise(&(Loader){files, &diagnostics, messages}, exercise);
    const bool is_sound = !diagnostics_failed(&diagnostics);
    diagnostics_sort(&diagnostics);
    messages_take(messages, &diagnostics);
    return is_sound;
}
