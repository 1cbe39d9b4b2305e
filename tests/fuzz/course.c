// A libFuzzer target for the readers of marking. The first byte chooses one, and what it accepts
// goes on as far as the reports.
#include "cli/receiving.h"
#include "cli/submitters.h"
#include "report/feedback.h"
#include "report/feedback_names.h"
#include "service/classes.h"
#include "service/sheets.h"
#include "text/unicode.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// Two cases and no task, so that marking is quick.
static const char SHEET[] = "# S\n```exercise\nfile: a.loop\nexample: 1 -> 1\nmax-steps: 99\n```\n"
                            "```exercise\nfile: b.urm\nexample: 0 -> 1\n```";

static bool read_nothing(const char *path, Buffer *content, Buffer *why) {
    (void)content;
    buffer_add(why, path);
    return false;
}

static bool list_nothing(const char *folder, Strings *paths, Buffer *why) {
    (void)paths;
    return read_nothing(folder, NULL, why);
}

static void load_sheet(const char *bytes, size_t length, Sheet *sheet) {
    const Files files = {.read = read_nothing, .list = list_nothing};
    const FileText file = {"s.md", bytes, length};
    Messages messages = {0};
    service_is_sheet(file);
    service_load_sheet(file, &files, sheet, &messages);
    messages_free(&messages);
}

// The runs are interrupted at once, since an endless one would take all its work.
static void mark(ClassRequest request) {
    static const volatile sig_atomic_t interrupt = 1;
    request.batch.limits.interrupt = &interrupt;
    ClassMarks marks;
    Messages messages = {0};
    Buffer out = {0};
    Names taken = {0};
    if (service_mark_class(&request, &marks, &messages)) {
        class_marks_write(&marks, request.format, writer_to_buffer(&out));
        FOR_EACH (student, marks.students) {
            feedback_add_whole(request.sheet, student, &out);
            free(feedback_claim_path(student, request.format == FORMAT_MOODLE, &taken));
        }
    }
    names_free(&taken);
    buffer_free(&out);
    messages_free(&messages);
    class_marks_free(&marks);
}

// Each line of `paths` is an item, and all have the same content.
static void fill(Download *download, const Sheet *sheet, const char *paths, const Buffer *content) {
    Strings lines = {0};
    strings_split(&lines, paths, "\n");
    download->name = memory_copy_text("d");
    FOR_EACH (line, lines)
        service_add_item(download, *line,
                         (*line)[strlen(*line) - 1] == '/' ? ITEM_FOLDER : ITEM_FILE, true);
    service_sort_download(download, sheet, NULL);
    FOR_EACH (item, download->items) {
        if (item->owner == NOT_FOUND || item->role == ROLE_IGNORED)
            continue;
        WorkFile file = {memory_copy_text(item->own_name)};
        buffer_add_bytes(&file.content, buffer_text(content), content->length);
        service_receive(download, sheet, item, file);
    }
    strings_free(&lines);
}

// The input is an archive that holds a student's archives.
static void unpack(Download *download, const Sheet *sheet, const Buffer *input) {
    Spent spent = {MOST_UNPACKED_BYTES - (1 << 20)};
    Unpacker *unpacker = unpacker_open((Packed){.bytes = input, .name = "d.gz", .resumes = true});
    fill(download, sheet, "s/x", &(Buffer){0});
    for (PackedItem packed; spent.items++ < 20 && unpacker_next(unpacker, &packed);) {
        const Item item = {
            .kind = ITEM_FILE, .role = ROLE_HANDED_IN, .own_name = (char *)packed.path};
        receive_item(&(Receiver){download, sheet, &spent}, &item, (Origin){.unpacker = unpacker});
    }
    unpacker_close(unpacker);
}

static void mark_input(char choice, Sheet *sheet, const Buffer *input) {
    Download download = {0};
    Roster roster = {0};
    Messages messages = {0};
    ClassRequest request = {sheet, &download,
                            .format = input->length % 2 ? FORMAT_TABLE : FORMAT_JSON};
    if (choice == 'n') {
        fill(&download, sheet, buffer_text(input), &(Buffer){0});
    } else if (choice == 't') {
        fill(&download, sheet,
             "A_1_assignsubmission_onlinetext/t.html\nA_2_assignsubmission_file/h.txt", input);
    } else if (choice == 'b') {
        fill(&download, sheet, "T_u_attempt_2026-10-01-12-00-00.txt", input);
    } else if (choice == 'h') {
        fill(&download, sheet, "h.md", input);
    } else if (choice == 'y') {
        fill(&download, sheet, "submission_1/\nsubmission_2/", input);
        submitters_read("y", input, &download);
    } else if (choice == 'z') {
        unpack(&download, sheet, input);
    } else if (service_load_roster((FileText){"r", buffer_text(input), input->length}, &roster,
                                   &messages)) {
        fill(&download, sheet,
             roster.site == SITE_CANVAS ? "bo_8_text.html" : "Bo_8_assignsubmission_file/", input);
        request.roster = &roster;
        if (roster.site)
            request.format = roster.site == SITE_MOODLE ? FORMAT_MOODLE : FORMAT_CANVAS;
    }
    mark(request);
    messages_free(&messages);
    roster_free(&roster);
    download_free(&download);
}

// A power may take seconds to work out for each case, and the other target covers formulas.
static bool is_costly(const Buffer *input) {
    const char *text = buffer_text(input);
    for (size_t i = 1; i < input->length; i++)
        if (text[i] == '^' || (ascii_is_digit((Rune)text[i - 1]) && ascii_lower(text[i]) == 'e'))
            return true;
    return false;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (!size)
        return 0;
    const char choice = (char)data[0];
    Buffer input = {0};
    Sheet sheet = {0};
    buffer_add_bytes(&input, (const char *)data + 1, size - 1);
    if (choice == 's' && !is_costly(&input)) {
        load_sheet(buffer_text(&input), input.length, &sheet);
    } else if (choice && strchr("ntbhyzr", choice) && (choice == 'z' || !is_costly(&input))) {
        load_sheet(SHEET, strlen(SHEET), &sheet);
        mark_input(choice, &sheet, &input);
    }
    sheet_free(&sheet);
    buffer_free(&input);
    return 0;
}
