#include "course/hand_in.h"

#include "course/handouts.h"
#include "text/documents.h"
#include "text/outline.h"
#include "text/unicode.h"

#include <string.h>

enum { MOST_PIECES = 100, LONGEST_LABEL = 200 }; // the first is for a whole upload

typedef struct {
    const Sheet *sheet;
    const WorkFile *file;
    Source *source;
    const Exercise *exercise; // that the whole text is named for, until a piece has taken that name
    bool allows_bare;         // a program may follow its name without a fence
    char *label;              // the file name that has come, and that no block has followed yet
    uint32_t start;           // of the text after that
    char *author;
    WorkFiles pieces;
    bool has_file_name; // some piece is labelled with a whole one
} Splitter;

// Such as "Exercise", "3" and "b", which may stand beside a name.
static bool is_numbering(const char *word) {
    char *lower = text_lower(memory_copy_text(word));
    const bool is_usual =
        text_is_among(lower, "exercise ex. task problem part question aufgabe file");
    free(lower);
    return is_usual || ascii_is_digit((Rune)*word) || strlen(word) == 1;
}

// Beside fences, any heading that has a file's name is a label, as in "Products (mul.rm)". Without
// them a heading cannot be told from a comment such as "# like add.rm", so the line must say
// nothing else. The name of an exercise by itself will do too, unless it could be a label in a
// program. The caller frees the result, which is NULL if the line is no label.
static char *read_label(const Splitter *splitter, const Part *part) {
    if (part->text.end - part->text.start > LONGEST_LABEL)
        return NULL;
    char *text = source_copy_folded(splitter->source, part->text);
    Strings words = {0};
    strings_split(&words, text, " *`#:;()[]\"/=");
    const char *label = NULL;
    bool says_more = false;
    FOR_EACH (word, words) {
        if (!label && **word != '.' && machines_for_file(machines_built_in(), *word))
            label = *word;
        else
            says_more |= !is_numbering(*word);
    }
    if (says_more && (splitter->allows_bare || part->kind != PART_HEADING))
        label = NULL;
    const bool may_be_stem = splitter->file->is_typed || !splitter->allows_bare;
    if (words.count == 1 && may_be_stem && !strchr(text, ':') &&
        sheet_find_exercise(splitter->sheet, words.items[0]))
        label = words.items[0];
    char *copy = label ? memory_copy_text(label) : NULL;
    strings_free(&words);
    free(text);
    return copy;
}

// It takes the label, if there is one. In a text that is itself named for an exercise, the first
// piece without one keeps that name.
static void add_piece(Splitter *splitter, Span span) {
    const WorkFile *file = splitter->file;
    const char *text = buffer_text(&splitter->source->text) + span.start;
    const bool is_blank = strspn(text, " \t\n") >= span.end - span.start;
    if (splitter->label)
        splitter->has_file_name |= machines_for_file(machines_built_in(), splitter->label) != NULL;
    if (!splitter->label && !is_blank && splitter->exercise) {
        splitter->label = memory_copy_text(splitter->exercise->name);
        splitter->exercise = NULL;
    }
    if (splitter->label || !is_blank) {
        WorkFile piece = {
            .is_typed = !splitter->label, .attempt = file->attempt, .time = file->time};
        piece.name = splitter->label
                         ? text_format("%s/%s", file->name, splitter->label)
                         : text_format("%s, part %zu", file->name, splitter->pieces.count + 1);
        buffer_add_bytes(&piece.content, text, span.end - span.start);
        PUSH(splitter->pieces, piece);
    }
    free(splitter->label);
    splitter->label = NULL;
}

// "Name: Ada", perhaps in bold.
static void read_author(Splitter *splitter, const Part *part) {
    char *line = source_copy(splitter->source, part->text);
    const size_t marks = strspn(line, "*_- ");
    const char *colon = strchr(line, ':');
    if (colon && (text_starts_caseless(line + marks, "name") ||
                  text_starts_caseless(line + marks, "student"))) {
        const uint32_t start = (uint32_t)(colon - line) + 1 + (uint32_t)strspn(colon + 1, "*_ ");
        const Span name =
            source_trim(splitter->source, (Span){part->text.start + start, part->text.end});
        if (!span_is_empty(name))
            splitter->author = source_copy(splitter->source, name);
    }
    free(line);
}

// Without fences, a comment with a helper's name may stand above its "def" block, and so starts no
// new program.
static void take_line(Splitter *splitter, const Part *part) {
    char *label = read_label(splitter, part);
    if (!label && !splitter->author && !splitter->pieces.count && part->kind == PART_TEXT)
        read_author(splitter, part);
    const bool is_comment =
        splitter->allows_bare && strchr("#;/%", splitter->source->text.data[part->line.start]);
    if (!label || (is_comment && !sheet_find_exercise(splitter->sheet, label))) {
        free(label);
        return;
    }
    if (splitter->allows_bare)
        add_piece(splitter, (Span){splitter->start, part->line.start});
    free(splitter->label);
    splitter->label = label;
    splitter->start = MIN(source_line_around(splitter->source, part->line.end).end + 1,
                          (uint32_t)splitter->source->text.length);
}

static void split(Splitter *splitter) {
    const WorkFile *file = splitter->file;
    const Outline outline = outline_of(splitter->source);
    splitter->exercise = file->is_typed ? NULL : sheet_find_exercise(splitter->sheet, file->name);
    splitter->allows_bare = !name_is_markdown(file->name) && !splitter->exercise;
    FOR_EACH (part, outline)
        splitter->allows_bare &= part->kind != PART_FENCE;
    FOR_EACH (part, outline) {
        if (part->kind == PART_FENCE)
            add_piece(splitter, part->body);
        else
            take_line(splitter, part);
    }
    if (splitter->allows_bare)
        add_piece(splitter, (Span){splitter->start, (uint32_t)splitter->source->text.length});
    free(splitter->label);
    free(outline.items);
}

// Typed text is split at any label or between any blocks, and a file only if it names some program.
static bool is_to_be_split(const Splitter *splitter) {
    const WorkFiles *pieces = &splitter->pieces;
    if (!splitter->file->is_typed)
        return splitter->has_file_name;
    return pieces->count > 1 || (pieces->count && !pieces->items[0].is_typed);
}

// False if the file stays as it is. `room` is the number of pieces that the upload may still get.
static bool split_file(const Sheet *sheet, const WorkFile *file, Upload *upload, size_t *room,
                       WorkFiles *out) {
    if (file->problem || machines_for_file(machines_built_in(), file->name) ||
        handouts_include(sheet, file))
        return false;
    Splitter splitter = {sheet, file, work_file_decode(file)};
    source_strip_html(splitter.source);
    split(&splitter);
    const bool is_split = is_to_be_split(&splitter) && splitter.pieces.count <= *room;
    if (is_split) {
        FOR_EACH (piece, splitter.pieces)
            PUSH(*out, *piece);
        *room -= splitter.pieces.count;
        splitter.pieces.count = 0;
    }
    if (is_split && splitter.author && upload->is_loose && upload->files.count == 1) {
        free(upload->login);
        upload->login = upload->name;
        upload->name = memory_copy_text(splitter.author);
    }
    free(splitter.author);
    work_files_free(&splitter.pieces);
    source_free(splitter.source);
    return is_split;
}

void hand_in_split_all(const Sheet *sheet, Upload *upload) {
    WorkFiles files = {0};
    size_t room = MOST_PIECES;
    FOR_EACH (file, upload->files) {
        if (split_file(sheet, file, upload, &room, &files))
            work_file_free(file);
        else
            PUSH(files, *file);
    }
    free(upload->files.items);
    upload->files = files;
}
