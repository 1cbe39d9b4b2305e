#include "course/enrolment.h"

#include "course/hand_in.h"
#include "course/handouts.h"
#include "text/unicode.h"

#include <string.h>

typedef struct {
    Students students;
    Names keys; // of those who may have several uploads, to their positions
} Enrolment;

static Student *find_or_add(Enrolment *enrolment, const char *key, const char *name,
                            const char *id) {
    Students *students = &enrolment->students;
    uint32_t position = key ? names_find(&enrolment->keys, key) : NOT_FOUND;
    if (position == NOT_FOUND) {
        position = (uint32_t)students->count;
        PUSH(*students, student_new(name, id));
    }
    if (key)
        names_set(&enrolment->keys, key, position);
    return &students->items[position];
}

// "submission_12" is a folder, and "12.pdf" a loose file. Their numbers grow with time.
static bool is_listed_as(const Upload *upload, const char *folder) {
    const size_t length = strlen(upload->name);
    return strncmp(upload->name, folder, length) == 0 && (!folder[length] || folder[length] == '.');
}

static bool is_stated(const char *text) {
    return text && *text;
}

static void add_submitter(Enrolment *enrolment, const Submitter *submitter, const Upload *upload,
                          size_t team) {
    const char *name = is_stated(submitter->name) ? submitter->name : upload->name;
    const char *key = is_stated(submitter->email) ? submitter->email : submitter->id;
    Student *student = find_or_add(enrolment, is_stated(key) ? key : NULL, name, submitter->id);
    if (!student->email && is_stated(submitter->email))
        student->email = memory_copy_text(submitter->email);
    student_add_upload(student, upload);
    if (team > 1)
        remark_on(&student->remarks, CONCERN_NONE, "handed in as one of a team of %zu", team);
}

// False if the download does not list who handed it in.
static bool add_submitters(Enrolment *enrolment, const Download *download, Upload *upload) {
    size_t team = 0;
    FOR_EACH (submitter, download->submitters)
        team += is_listed_as(upload, submitter->folder);
    if (!team)
        return false;
    FOR_EACH (file, upload->files)
        file->attempt = strtoll(upload->name + strcspn(upload->name, "0123456789"), NULL, 10);
    FOR_EACH (submitter, download->submitters)
        if (is_listed_as(upload, submitter->folder))
            add_submitter(enrolment, submitter, upload, team);
    return true;
}

// Whoever the download lists has a row, even if their folder is not there.
static void add_empty_uploads(Download *download) {
    FOR_EACH (submitter, download->submitters) {
        bool is_there = false;
        for (size_t i = 0; i < download->uploads.count && !is_there; i++)
            is_there = is_listed_as(&download->uploads.items[i], submitter->folder);
        if (is_there)
            continue;
        PUSH(download->uploads, (Upload){.name = memory_copy_text(submitter->folder),
                                         .path = memory_copy_text(submitter->folder)});
        remark_on(&LAST(download->uploads).remarks, CONCERN_UNREAD,
                  "the download lists %s, but does not have it", submitter->folder);
    }
}

// Anybody can write any name into a hand-in. So two that lie loose are one student's only if they
// are also copies of one file, as "sheet.md" and "sheet (1).md" are. The caller frees the result.
static char *key_of_hand_in(const Upload *upload) {
    if (!upload->is_loose || !upload->login)
        return NULL;
    const char *copy = strrchr(upload->login, '(');
    size_t length = copy ? (size_t)(copy - upload->login) : strlen(upload->login);
    length -= length && upload->login[length - 1] == ' ';
    return text_format("%.*s/%s", (int)length, upload->login, upload->name);
}

static void add_owner(Enrolment *enrolment, const Download *download, const Upload *upload) {
    char *key = key_of_hand_in(upload);
    Student *student = find_or_add(enrolment, key, upload->name, upload->id);
    free(key);
    student_add_upload(student, upload);
    if (download->submitters.count)
        remark_on(&student->remarks, CONCERN_IDENTITY, "the download does not say whose this is");
}

// Numbers go by their value, so "s2" comes before "s10".
static int compare_naturally(const char *a, const char *b) {
    while (*a || *b) {
        const size_t digits = strspn(a, "0123456789");
        const size_t others = strspn(b, "0123456789");
        if (digits && others && digits != others)
            return digits < others ? -1 : 1;
        const int order = digits && others
                              ? strncmp(a, b, digits)
                              : (unsigned char)ascii_lower(*a) - (unsigned char)ascii_lower(*b);
        if (order)
            return order;
        a += digits && others ? digits : 1;
        b += digits && others ? digits : 1;
    }
    return 0;
}

// The order of the uploads settles a tie, so that it does not depend on qsort.
static int compare_students(const void *first, const void *second) {
    const Student *a = first;
    const Student *b = second;
    int order = compare_naturally(a->name, b->name);
    if (!order && a->id && b->id)
        order = compare_naturally(a->id, b->id);
    if (!order)
        order = (a->uploads.items[0] > b->uploads.items[0]) -
                (a->uploads.items[0] < b->uploads.items[0]);
    return order;
}

// They are in order, so namesakes are neighbours.
static void remark_on_namesakes(Students *students) {
    for (size_t i = 1; i < students->count; i++) {
        Student *pair = &students->items[i - 1];
        if (pair[0].id || pair[1].id || !text_equal_caseless(pair[0].name, pair[1].name))
            continue;
        for (size_t k = 0; k < 2; k++)
            remark_on(&pair[k].remarks, CONCERN_IDENTITY, "another row has this name; this is %s",
                      pair[k].uploads.items[0]->path);
    }
}

Students enrolment_find_students(Download *download, const Sheet *sheet) {
    Enrolment enrolment = {0};
    handouts_find_shared(&download->uploads);
    add_empty_uploads(download);
    FOR_EACH (upload, download->uploads) {
        hand_in_split_all(sheet, upload);
        if (!add_submitters(&enrolment, download, upload))
            add_owner(&enrolment, download, upload);
    }
    if (enrolment.students.count)
        qsort(enrolment.students.items, enrolment.students.count, sizeof(Student),
              compare_students);
    remark_on_namesakes(&enrolment.students);
    names_free(&enrolment.keys);
    return enrolment.students;
}
