#include "course/handouts.h"

#include "course/answer_loading.h"
#include "text/documents.h"
#include "text/outline.h"
#include "text/unicode.h"

#include <inttypes.h>
#include <string.h>

// Two students may well hand in the same file of their own accord.
enum { FEWEST_WHO_SHARE = 3 };

// The caller frees it.
static char *fingerprint(const WorkFile *file) {
    const uint64_t hash = hash_bytes(buffer_text(&file->content), file->content.length);
    return text_format("%" PRIx64 " %s", hash, file->name);
}

// Each upload counts once, however often it has the file.
static void count_owners(const Upload *upload, Names *owners) {
    Names own = {0};
    FOR_EACH (file, upload->files) {
        char *key = fingerprint(file);
        if (names_count_in(&own, key) == 1)
            names_count_in(owners, key);
        free(key);
    }
    names_free(&own);
}

// GitHub Classroom puts the teacher's files into every repository. A course site does not, but it
// may give a team's file to each member.
void handouts_find_shared(Uploads *uploads) {
    Names owners = {0};
    FOR_EACH (upload, *uploads)
        count_owners(upload, &owners);
    FOR_EACH (upload, *uploads) {
        FOR_EACH (file, upload->files) {
            char *key = fingerprint(file);
            const size_t count = names_find(&owners, key);
            file->is_shared = count > 1 && !file->problem;
            file->is_handed_out = file->is_shared && !upload->site && count >= FEWEST_WHO_SHARE &&
                                  2 * count > uploads->count;
            free(key);
        }
    }
    names_free(&owners);
}

static bool has_usual_name(const Sheet *sheet, const WorkFile *file) {
    const char *own = name_without_folder(file->name);
    char *word = text_lower(text_copy_part(own, strcspn(own, "._- ")));
    const bool is_usual = text_is_among(word, "readme instructions license");
    free(word);
    return is_usual && !sheet_find_exercise(sheet, file->name);
}

bool handouts_include(const Sheet *sheet, const WorkFile *file) {
    if (file->is_typed || machines_for_file(machines_built_in(), file->name))
        return false;
    if (has_usual_name(sheet, file))
        return true;
    Source *source = work_file_decode(file);
    const bool is_copy = sheet_is_meant(source);
    const bool has_block =
        name_is_markdown(file->name) || strstr(buffer_text(&source->text), "```");
    source_free(source);
    return is_copy || (file->is_handed_out && has_block);
}

// A block that the sheet does not have. An exercise's own may have lost its hidden lines.
static bool has_new_block(const Sheet *sheet, const Source *source) {
    const Outline outline = outline_of(source);
    bool has_one = false;
    FOR_EACH (part, outline) {
        if (part->kind != PART_FENCE || has_one)
            continue;
        char *word = source_copy(source, part->text);
        char *body = source_copy(source, part->body);
        has_one = !text_equal_caseless(word, "exercise") &&
                  !strstr(buffer_text(&sheet->source->text), body);
        free(word);
        free(body);
    }
    free(outline.items);
    return has_one;
}

// A README that others have too is surely as the teacher wrote it. Another document may be a
// team's.
bool handouts_may_hold_answer(const Sheet *sheet, const WorkFile *file) {
    if (file->is_shared && has_usual_name(sheet, file))
        return false;
    Source *source = work_file_decode(file);
    bool may_hold = has_new_block(sheet, source);
    source_free(source);
    FOR_EACH (exercise, sheet->exercises)
        may_hold |= !name_is_markdown(file->name) && answer_looks_like_program(exercise, file);
    return may_hold;
}
