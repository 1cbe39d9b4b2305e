#include "course/upload.h"

#include "text/documents.h"
#include "text/html.h"
#include "text/unicode.h"

#include <string.h>

enum { MOST_FILES = 200, MOST_PROGRAM_BYTES = 4 << 20, MOST_OTHER_BYTES = 1 << 20 };

// Why the file cannot be a program, or NULL. Machine code may look like any binary file.
static char *find_problem(const WorkFile *file) {
    const char *bytes = buffer_text(&file->content);
    const size_t length = file->content.length;
    const char *kind = document_kind(file->name, bytes, length);
    const Machine *machine = machines_for_file(machines_built_in(), file->name);
    if (kind)
        return text_format("is %s", kind);
    if (length > LARGEST_WORK_FILE)
        return text_format("is larger than %d MiB", LARGEST_WORK_FILE >> 20);
    if (!machine && bytes_are_binary(bytes, length))
        return memory_copy_text("is a binary file");
    return NULL;
}

// The page's HTML is of no further use, and its text may hold several programs.
static void keep_typed_text(WorkFile *file) {
    Source *source = work_file_decode(file);
    buffer_free(&file->content);
    if (html_begins(buffer_text(&source->text)) || name_has_extension(file->name, ".html"))
        html_add_text(&file->content, buffer_text(&source->text));
    else
        buffer_add(&file->content, buffer_text(&source->text));
    source_free(source);
    free(file->name);
    file->name = memory_copy_text("typed text");
}

static bool claim_room(Upload *upload, const Sheet *sheet, const WorkFile *file) {
    const bool is_program = file->is_typed || file->hides_files ||
                            machines_for_file(machines_built_in(), file->name) ||
                            sheet_find_exercise(sheet, file->name);
    Share *share = is_program ? &upload->programs : &upload->others;
    const size_t most = is_program ? MOST_PROGRAM_BYTES : MOST_OTHER_BYTES;
    if (share->files == MOST_FILES || share->bytes + file->content.length > most)
        return false;
    share->files++;
    share->bytes += file->content.length;
    return true;
}

// The name goes into remarks. It keeps its end, which says what the file is.
static void shorten_name(WorkFile *file) {
    const size_t length = strlen(file->name);
    const size_t most = (size_t)2 * LONGEST_FILE_NAME;
    if (length <= most)
        return;
    char *shorter = text_format("...%s", file->name + length - most);
    free(file->name);
    file->name = shorter;
}

void upload_add_file(Upload *upload, const Sheet *sheet, WorkFile file) {
    shorten_name(&file);
    if (!file.problem && file.is_typed)
        keep_typed_text(&file);
    if (!file.problem)
        file.problem = find_problem(&file);
    Buffer read = file.content;
    file.content = (Buffer){0};
    if (!file.problem)
        buffer_add_bytes(&file.content, buffer_text(&read), read.length);
    buffer_free(&read);
    if (claim_room(upload, sheet, &file)) {
        PUSH(upload->files, file);
        return;
    }
    remark_on(&upload->remarks, CONCERN_UNREAD, "there are too many files, and some were not read");
    work_file_free(&file);
}

// The first line is "Name: Ada Lovelace (ada)". `place` ends in the username.
static void take_username(Upload *upload, const char *text) {
    char *line = text_copy_part(text, strcspn(text, "\n"));
    char *open = strrchr(line, '(');
    if (open && strchr(open, ')')) {
        *open = '_';
        *strchr(open, ')') = '\0';
        const size_t length = strlen(open);
        const size_t whole = strlen(upload->place);
        if (length > 1 && length < whole && strcmp(upload->place + whole - length, open) == 0) {
            free(upload->name);
            free(upload->id);
            upload->name = memory_copy_text(open + 1);
            upload->id = memory_copy_text(open + 1);
        }
    }
    free(line);
}

// It stands between the lines "Submission Field:" and "Comments:" or "Files:".
static void add_typed_part(const char *text, Buffer *out) {
    static const char label[] = "\nSubmission Field:";
    const char *start = strstr(text, label);
    if (!start)
        return;
    start += strlen(label);
    start += strspn(start, " \t\n");
    const char *end = strstr(start - 1, "\nComments:");
    if (!end)
        end = strstr(start - 1, "\nFiles:");
    if (!end)
        end = start + strlen(start);
    if (end > start && !text_starts_caseless(start, "There is no student submission text"))
        buffer_add_bytes(out, start, (size_t)(end - start));
}

void upload_add_receipt(Upload *upload, const Sheet *sheet, WorkFile receipt) {
    Source *source = work_file_decode(&receipt);
    const char *text = buffer_text(&source->text);
    take_username(upload, text);
    buffer_free(&receipt.content);
    add_typed_part(text, &receipt.content);
    source_free(source);
    receipt.is_typed = true;
    if (receipt.content.length || receipt.problem)
        upload_add_file(upload, sheet, receipt);
    else
        work_file_free(&receipt);
}

void upload_free(Upload *upload) {
    free(upload->name);
    free(upload->id);
    free(upload->login);
    free(upload->path);
    free(upload->place);
    work_files_free(&upload->files);
    remarks_free(&upload->remarks);
}
