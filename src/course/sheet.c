#include "course/sheet.h"

#include "text/outline.h"
#include "text/unicode.h"

#include <string.h>

static const char EXERCISE[] = "exercise";
static const char STARTER[] = "starter";

typedef struct {
    Sheet *sheet;
    Diagnostics *diagnostics;
    Span heading;        // of the section; empty before the first
    size_t first;        // the position of the section's first exercise, if it gets one
    const Part *starter; // that came before that
    Names names;         // of the exercises, in lower case
} Reader;

// EXERCISE or STARTER, if the block's word is that or nearly that; otherwise NULL.
static const char *find_kind(const Source *source, const Part *part, bool *is_exact) {
    if (part->kind != PART_FENCE)
        return NULL;
    char *word = source_copy_folded(source, part->text);
    Suggestion suggestion = {.word = word};
    suggestion_offer(&suggestion, EXERCISE);
    suggestion_offer(&suggestion, STARTER);
    *is_exact = suggestion.best && text_equal_caseless(word, suggestion.best);
    free(word);
    return suggestion.best;
}

// Such as a block in a quotation, or one with too few backticks.
static bool is_failed_fence(const Source *source, Span line) {
    const char *text = source->text.data + line.start;
    const size_t before = strspn(text, "> ");
    const size_t marks = strspn(text + before, "`~'");
    return marks >= 2 && text_starts_caseless(text + before + marks, EXERCISE) &&
           line.start + before + marks + strlen(EXERCISE) == line.end;
}

bool sheet_is_meant(const Source *source) {
    const Outline outline = outline_of(source);
    bool is_meant = false;
    bool is_exact = false;
    FOR_EACH (part, outline)
        is_meant |= find_kind(source, part, &is_exact) == EXERCISE ||
                    is_failed_fence(source, part->kind == PART_FENCE ? part->rival : part->line);
    free(outline.items);
    return is_meant;
}

static void give_starter(const Reader *reader, Exercise *exercise, const Part *part) {
    if (exercise->starter)
        report_error(reader->diagnostics, part->line, "this exercise has a starter already");
    else
        exercise->starter = source_copy(reader->sheet->source, part->body);
}

static void take_starter(Reader *reader, const Part *part) {
    if (reader->sheet->exercises.count > reader->first)
        give_starter(reader, &LAST(reader->sheet->exercises), part);
    else if (reader->starter)
        report_error(reader->diagnostics, part->line, "this section has a starter already");
    else
        reader->starter = part;
}

static void take_exercise(Reader *reader, const Part *part) {
    Exercise exercise = exercise_read(part->line, part->body, reader->diagnostics);
    if (!span_is_empty(reader->heading))
        exercise.title = source_copy(reader->sheet->source, reader->heading);
    if (reader->starter)
        give_starter(reader, &exercise, reader->starter);
    reader->starter = NULL;
    char *key = text_lower(memory_copy_text(exercise.name ? exercise.name : ""));
    if (*key && names_set(&reader->names, key, 0) != NOT_FOUND) {
        report_error(reader->diagnostics, exercise.file.span,
                     "an earlier exercise is called '%s' too", exercise.name);
        report_hint(reader->diagnostics,
                    "files are told apart by their names before the extension");
    }
    free(key);
    PUSH(reader->sheet->exercises, exercise);
}

// A block that runs on too far would swallow an exercise in silence.
static void take_block(Reader *reader, const Part *part) {
    Diagnostics *diagnostics = reader->diagnostics;
    bool is_exact = false;
    const char *kind = find_kind(reader->sheet->source, part, &is_exact);
    if (!span_is_empty(part->rival)) {
        report_error(diagnostics, part->line,
                     "this block is not closed before the next one starts");
        report_hint(diagnostics,
                    "to show a block inside another, give the outer one a longer fence");
    } else if (part->is_open) {
        report_error(diagnostics, part->line, "this block is never closed");
    } else if (kind && !is_exact) {
        report_error(diagnostics, part->text, "this block would be shown as it is, and not read");
        report_hint(diagnostics, "did you mean '%s'?", kind);
    } else if (kind == EXERCISE) {
        take_exercise(reader, part);
    } else if (kind == STARTER) {
        take_starter(reader, part);
    }
}

static void end_section(Reader *reader) {
    if (reader->starter)
        report_error(reader->diagnostics, reader->starter->line,
                     "this starter has no exercise under the same heading");
    reader->starter = NULL;
    reader->first = reader->sheet->exercises.count;
}

static void take_part(Reader *reader, const Part *part) {
    Sheet *sheet = reader->sheet;
    if (part->kind == PART_FENCE) {
        take_block(reader, part);
    } else if (part->kind == PART_HEADING) {
        end_section(reader);
        reader->heading = part->text;
        if (!sheet->title)
            sheet->title = source_copy(sheet->source, part->text);
    } else if (is_failed_fence(sheet->source, part->line)) {
        report_error(reader->diagnostics, part->line,
                     "an exercise starts with three backticks, and nothing before them");
    }
}

void sheet_read(Sheet *sheet, Source *source, Diagnostics *diagnostics) {
    *sheet = (Sheet){source};
    diagnostics->source = source;
    Reader reader = {sheet, diagnostics};
    const Outline outline = outline_of(source);
    FOR_EACH (part, outline)
        take_part(&reader, part);
    end_section(&reader);
    if (!sheet->title)
        sheet->title = memory_copy_text(name_without_folder(source->name));
    if (!sheet->exercises.count && !diagnostics_failed(diagnostics)) {
        report_error(diagnostics, NO_SPAN, "this sheet has no exercise");
        report_hint(diagnostics, "each is a block that starts with the line ```exercise");
    }
    names_free(&reader.names);
    free(outline.items);
}

Points sheet_points(const Sheet *sheet) {
    Points points = 0;
    FOR_EACH (exercise, sheet->exercises)
        points += exercise->points;
    return points;
}

// "ex-1.rm" is for "ex-1" and no copy of "ex", so the longest name wins.
const Exercise *sheet_find_exercise(const Sheet *sheet, const char *name) {
    const Exercise *found = NULL;
    FOR_EACH (exercise, sheet->exercises) {
        const Naming naming = work_file_naming(name, exercise->name);
        if (naming.has_stem && (!found || strlen(exercise->name) > strlen(found->name)))
            found = exercise;
        free(naming.extension);
    }
    return found;
}

void sheet_free(Sheet *sheet) {
    FOR_EACH (exercise, sheet->exercises)
        exercise_free(exercise);
    free(sheet->exercises.items);
    free(sheet->title);
    source_free(sheet->source);
    *sheet = (Sheet){0};
}
