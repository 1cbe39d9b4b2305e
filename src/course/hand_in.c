#include "course/hand_in.h"

#include "text/documents.h"
#include "text/outline.h"
#include "text/unicode.h"

#include <string.h>

enum { MOST_PIECES = 100, LONGEST_LABEL = 200 };

typedef struct {
    const Sheet *sheet;
    const WorkFile *file;
    Source *source;
    bool allows_bare; // a program may follow its name without a fence
    char *label;      // the file name that has come, and that no block has followed yet
    uint32_t start;   // of the text after that
    char *author;
    WorkFiles pieces;
    size_t named;
} Splitter;

static Source *decode(const WorkFile *file) {
    return source_decode(file->name, buffer_text(&file->content), file->content.length);
}

bool hand_in_is_handout(const Sheet *sheet, const WorkFile *file) {
    if (file->is_typed || machines_for_file(machines_built_in(), file->name))
        return false;
    const char *own = name_without_folder(file->name);
    char *word = text_lower(text_copy_part(own, strcspn(own, "._- ")));
    const bool is_usual = text_is_among(word, "readme instructions license") &&
                          !sheet_find_exercise(sheet, file->name);
    free(word);
    Source *source = decode(file);
    const bool is_copy = sheet_is_meant(source);
    const bool has_block = name_is_markdown(own) || strstr(buffer_text(&source->text), "```");
    source_free(source);
    return is_usual || is_copy || (file->is_handed_out && has_block);
}

// A heading may say more than the name, as in "Products (mul.rm)". In typed text the name of an
// exercise will do. The caller frees the result, which is NULL if the line is no label.
static char *read_label(const Splitter *splitter, const Part *part) {
    if (part->text.end - part->text.start > LONGEST_LABEL)
        return NULL;
    char *text = source_copy_folded(splitter->source, part->text);
    Strings words = {0};
    strings_split(&words, text, " *`#:;()[]\"/=");
    char *label = NULL;
    FOR_EACH (word, words) {
        const bool is_file = **word != '.' && machines_for_file(machines_built_in(), *word);
        const bool is_alone = words.count == 1;
        const bool is_stem = is_alone && splitter->file->is_typed && !strchr(text, ':') &&
                             sheet_find_exercise(splitter->sheet, *word);
        if (!label && (is_stem || (is_file && (is_alone || part->kind == PART_HEADING))))
            label = memory_copy_text(*word);
    }
    strings_free(&words);
    free(text);
    return label;
}

// It takes the label, if there is one.
static void add_piece(Splitter *splitter, Span span) {
    const WorkFile *file = splitter->file;
    const char *text = buffer_text(&splitter->source->text) + span.start;
    const bool is_wanted =
        splitter->label || (file->is_typed && strspn(text, " \t\n") < span.end - span.start);
    if (is_wanted && splitter->pieces.count < MOST_PIECES) {
        WorkFile piece = {
            .is_typed = !splitter->label, .attempt = file->attempt, .time = file->time};
        piece.name = splitter->label
                         ? text_format("%s/%s", file->name, splitter->label)
                         : text_format("%s, part %zu", file->name, splitter->pieces.count + 1);
        buffer_add_bytes(&piece.content, text, span.end - span.start);
        PUSH(splitter->pieces, piece);
        splitter->named += splitter->label != NULL;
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

// Without fences, a helper's name in a comment must not cut a program in two, so only the name of
// an exercise starts a new one.
static void take_line(Splitter *splitter, const Part *part) {
    char *label = read_label(splitter, part);
    if (!label && !splitter->author && !splitter->pieces.count && part->kind == PART_TEXT)
        read_author(splitter, part);
    if (!label || (splitter->allows_bare && !sheet_find_exercise(splitter->sheet, label))) {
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
    splitter->allows_bare = !name_is_markdown(file->name) &&
                            (file->is_typed || !sheet_find_exercise(splitter->sheet, file->name));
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

// False if the file stays as it is.
static bool split_file(const Sheet *sheet, const WorkFile *file, Upload *upload, WorkFiles *out) {
    if (file->problem || machines_for_file(machines_built_in(), file->name) ||
        hand_in_is_handout(sheet, file))
        return false;
    Splitter splitter = {sheet, file, decode(file)};
    source_strip_html(splitter.source);
    split(&splitter);
    const bool is_split = splitter.named || splitter.pieces.count > 1;
    if (is_split) {
        FOR_EACH (piece, splitter.pieces)
            PUSH(*out, *piece);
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
    FOR_EACH (file, upload->files) {
        if (split_file(sheet, file, upload, &files))
            work_file_free(file);
        else
            PUSH(files, *file);
    }
    free(upload->files.items);
    upload->files = files;
}
