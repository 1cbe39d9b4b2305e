#include "cli/receiving.h"

#include "cli/files.h"
#include "cli/submitters.h"
#include "text/documents.h"

#include <string.h>

char *origin_read(Origin origin, size_t most, Buffer *content) {
    if (origin.path) {
        const int error = file_read_start(origin.path, most, content);
        return error ? text_format("cannot be opened: %s", strerror(error)) : NULL;
    }
    const char *problem = unpacker_read(origin.unpacker, most, content);
    return problem ? memory_copy_text(problem) : NULL;
}

// One of a student's files, at any depth inside the download's `item`.
typedef struct {
    const Item *item;
    WorkFile file; // without its content so far
    ItemKind kind;
    Origin origin;
    size_t depth; // the student's archives around it
} Arrival;

static void receive(const Receiver *receiver, Arrival arrival);

static char *check_spending(const Spent *spent) {
    if (spent->bytes > MOST_UNPACKED_BYTES)
        return text_format("passes the limit of %d MiB for what a student's archives hold",
                           MOST_UNPACKED_BYTES >> 20);
    if (spent->items > MOST_UNPACKED_ITEMS)
        return text_format("passes the limit of %d files in a student's archives",
                           MOST_UNPACKED_ITEMS);
    return NULL;
}

// What can be read is received in spite of a problem. Returns that problem, or NULL.
static char *unpack(const Receiver *receiver, const Arrival *archive) {
    Spent *spent = &receiver->spent[archive->item->owner];
    const WorkFile *outer = &archive->file;
    Unpacker *unpacker = unpacker_open((Packed){.bytes = &outer->content, .name = outer->name});
    PackedItem packed;
    uint64_t charged = 0;
    bool is_encrypted = false;
    char *problem = check_spending(spent);
    while (!problem && unpacker_next(unpacker, &packed)) {
        char *name = service_name_packed(outer->name, packed.path);
        const WorkFile file = {name, .time = packed.time ? packed.time : outer->time};
        is_encrypted |= packed.is_encrypted;
        if (name && !packed.is_encrypted && packed.kind != ITEM_FOLDER)
            receive(
                receiver,
                (Arrival){
                    archive->item, file, packed.kind, {.unpacker = unpacker}, archive->depth + 1});
        else
            free(name);
        spent->items++;
        spent->bytes += unpacker_cost(unpacker) - charged;
        charged = unpacker_cost(unpacker);
        problem = check_spending(spent);
    }
    if (!problem && is_encrypted)
        problem = memory_copy_text("is encrypted");
    if (!problem && unpacker_problem(unpacker))
        problem = memory_copy_text(unpacker_problem(unpacker));
    unpacker_close(unpacker);
    return problem;
}

static char *open_archive(const Receiver *receiver, Arrival *archive) {
    if (archive->depth == DEEPEST_ARCHIVE)
        return text_format("is too deeply nested; archives are opened %d deep", DEEPEST_ARCHIVE);
    char *problem = check_spending(&receiver->spent[archive->item->owner]);
    if (!problem)
        problem = origin_read(archive->origin, LARGEST_ARCHIVE + 1, &archive->file.content);
    if (!problem && archive->file.content.length > LARGEST_ARCHIVE)
        problem = text_format("is larger than %d MiB", LARGEST_ARCHIVE >> 20);
    return problem ? problem : unpack(receiver, archive);
}

static void receive(const Receiver *receiver, Arrival arrival) {
    WorkFile *file = &arrival.file;
    if (arrival.kind == ITEM_FOLDER) {
        file->hides_files = true;
        file->problem = text_format("cannot be opened: %s", arrival.item->problem);
    } else if (arrival.kind != ITEM_FILE) {
        file->problem = memory_copy_text(
            arrival.kind == ITEM_LINK ? "is a link, which is not followed" : "is not a plain file");
    } else if (name_archive_ending(file->name)) {
        file->hides_files = true;
        file->problem = open_archive(receiver, &arrival);
    } else {
        file->problem = origin_read(arrival.origin, LARGEST_WORK_FILE + 1, &file->content);
    }
    if (file->hides_files && !file->problem)
        work_file_free(file);
    else
        service_receive(receiver->download, receiver->sheet, arrival.item, *file);
}

void receive_item(const Receiver *receiver, const Item *item, Origin origin) {
    if (item->role == ROLE_SUBMITTERS) {
        Buffer content = {0};
        free(origin_read(origin, SOURCE_MAX_BYTES, &content));
        submitters_read(item->path, &content, receiver->download);
        buffer_free(&content);
    } else if (item->role != ROLE_IGNORED && item->role != ROLE_STRAY) {
        const WorkFile file = {memory_copy_text(item->own_name), .time = item->time};
        receive(receiver, (Arrival){item, file, item->kind, origin});
    }
}
