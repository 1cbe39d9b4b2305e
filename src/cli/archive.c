#include "cli/archive.h"

#include "cli/libarchive.h"
#include "text/documents.h"

#include <locale.h>
#include <string.h>
#include <time.h>

enum { CHUNK = 1 << 16, USUAL_MODE = 0644 };

static const char DAMAGED[] = "is damaged";
static const char ENCRYPTED[] = "is encrypted";

// libarchive converts names to the locale's encoding, and gives none where that fails. So this
// thread is in a UTF-8 locale for as long as it has an archive open.
typedef struct {
    locale_t own, earlier;
} Utf8Locale;

static Utf8Locale enter_utf8(void) {
    static const char *const names[] = {"C.UTF-8", "en_US.UTF-8", "UTF-8"};
    Utf8Locale locale = {0};
    for (size_t i = 0; i < COUNT_OF(names) && !locale.own; i++)
        locale.own = newlocale(LC_CTYPE_MASK, names[i], (locale_t)0);
    locale.earlier = uselocale(locale.own);
    return locale;
}

static void leave_utf8(Utf8Locale locale) {
    uselocale(locale.earlier);
    if (locale.own)
        freelocale(locale.own);
}

struct Unpacker {
    Packed packed;
    Utf8Locale locale;
    struct archive *archive;
    size_t count; // of the items so far
    Buffer path;
    bool is_encrypted; // the last item
    bool is_stuck;     // in its data, so libarchive will not go on
    const char *problem;
    uint64_t cost;
};

static bool has_succeeded(int status) {
    return status == ARCHIVE_OK || status == ARCHIVE_WARN;
}

// Only these kinds are enabled, since others would start programs or read the disk. A zip archive
// is read by its table of contents, so that one which is cut short cannot pass for a smaller class.
static void begin(Unpacker *unpacker) {
    const Packed *packed = &unpacker->packed;
    struct archive *archive = libarchive.read_new();
    unpacker->archive = archive;
    libarchive.read_support_filter_gzip(archive);
    libarchive.read_support_filter_bzip2(archive);
    libarchive.read_support_filter_xz(archive);
    libarchive.read_support_filter_zstd(archive);
    libarchive.read_support_format_zip_seekable(archive);
    libarchive.read_support_format_tar(archive);
    libarchive.read_support_format_7zip(archive);
    libarchive.read_support_format_rar(archive);
    libarchive.read_support_format_rar5(archive);
    libarchive.read_support_format_raw(archive);
    const int status = packed->path
                           ? libarchive.read_open_filename(archive, packed->path, CHUNK)
                           : libarchive.read_open_memory(archive, buffer_text(packed->bytes),
                                                         packed->bytes->length);
    if (!has_succeeded(status))
        unpacker->problem = DAMAGED;
}

Unpacker *unpacker_open(Packed packed) {
    Unpacker *unpacker = NEW(Unpacker);
    *unpacker = (Unpacker){packed, enter_utf8()};
    if (libarchive_load())
        begin(unpacker);
    else
        unpacker->problem = "must be unpacked first, since libarchive cannot be loaded";
    return unpacker;
}

static void resume(Unpacker *unpacker) {
    struct archive_entry *entry = NULL;
    unpacker->is_stuck = false;
    libarchive.read_free(unpacker->archive);
    begin(unpacker);
    for (size_t i = 0; i < unpacker->count && !unpacker->problem; i++)
        if (!has_succeeded(libarchive.read_next_header(unpacker->archive, &entry)))
            unpacker->problem = DAMAGED;
}

static int format_of(const Unpacker *unpacker) {
    return libarchive.format(unpacker->archive) & ARCHIVE_FORMAT_BASE_MASK;
}

// Windows leaves the names in a zip archive unmarked, and in the code page of DOS.
static void take_path(Unpacker *unpacker, struct archive_entry *entry) {
    const char *outer = name_without_folder(unpacker->packed.name);
    const char *path = libarchive.entry_pathname(entry);
    buffer_truncate(&unpacker->path, 0);
    if (format_of(unpacker) == ARCHIVE_FORMAT_RAW)
        buffer_add_bytes(&unpacker->path, outer, strlen(outer) - name_archive_ending(outer));
    else if (path)
        source_add_decoded(&unpacker->path, path, "CP437");
    else
        buffer_format(&unpacker->path, "unreadable name %zu", unpacker->count);
}

static ItemKind kind_of(struct archive_entry *entry) {
    if (libarchive.entry_filetype(entry) == AE_IFLNK || libarchive.entry_hardlink(entry))
        return ITEM_LINK;
    if (libarchive.entry_filetype(entry) == AE_IFDIR)
        return ITEM_FOLDER;
    return libarchive.entry_filetype(entry) == AE_IFREG ? ITEM_FILE : ITEM_OTHER;
}

// Any bytes are a "raw" archive of one file, which is only right if they were compressed.
bool unpacker_next(Unpacker *unpacker, PackedItem *item) {
    struct archive_entry *entry = NULL;
    if (unpacker->is_stuck && unpacker->packed.resumes)
        resume(unpacker);
    if (unpacker->problem || (unpacker->count && format_of(unpacker) == ARCHIVE_FORMAT_RAW))
        return false;
    const int status = libarchive.read_next_header(unpacker->archive, &entry);
    if (status == ARCHIVE_EOF)
        return false;
    if (!has_succeeded(status))
        unpacker->problem =
            libarchive.read_has_encrypted_entries(unpacker->archive) > 0 ? ENCRYPTED : DAMAGED;
    else if (format_of(unpacker) == ARCHIVE_FORMAT_RAW &&
             libarchive.filter_count(unpacker->archive) < 2)
        unpacker->problem = "is damaged, or is no archive";
    if (unpacker->problem)
        return false;
    unpacker->count++;
    unpacker->is_encrypted = libarchive.entry_is_encrypted(entry);
    if (format_of(unpacker) != ARCHIVE_FORMAT_ZIP)
        unpacker->cost += (uint64_t)MIN(MAX(libarchive.entry_size(entry), 0), INT64_C(1) << 40);
    take_path(unpacker, entry);
    *item = (PackedItem){buffer_text(&unpacker->path), kind_of(entry),
                         libarchive.entry_mtime(entry), unpacker->is_encrypted};
    return true;
}

// A wrong checksum shows only when the end of the data is read.
const char *unpacker_read(Unpacker *unpacker, size_t most, Buffer *content) {
    const bool is_counted =
        format_of(unpacker) != ARCHIVE_FORMAT_ZIP && format_of(unpacker) != ARCHIVE_FORMAT_RAW;
    if (unpacker->is_encrypted)
        return ENCRYPTED;
    while (content->length < most) {
        const size_t wanted = MIN(most - content->length, CHUNK);
        const la_ssize_t got =
            libarchive.read_data(unpacker->archive, buffer_reserve(content, wanted), wanted);
        buffer_truncate(content, content->length + (size_t)MAX(got, 0));
        unpacker->cost += is_counted ? 0 : (uint64_t)MAX(got, 0);
        unpacker->is_stuck = got == ARCHIVE_FATAL;
        if (got <= 0)
            return got ? DAMAGED : NULL;
    }
    return NULL;
}

const char *unpacker_problem(const Unpacker *unpacker) {
    return unpacker->problem;
}

// The headers of a compressed tar archive must be unpacked too, and may be long.
uint64_t unpacker_cost(const Unpacker *unpacker) {
    const bool is_stream = unpacker->count && format_of(unpacker) == ARCHIVE_FORMAT_TAR;
    const uint64_t passed = is_stream ? (uint64_t)libarchive.filter_bytes(unpacker->archive, 0) : 0;
    return MAX(unpacker->cost, passed);
}

void unpacker_close(Unpacker *unpacker) {
    if (unpacker->archive)
        libarchive.read_free(unpacker->archive);
    leave_utf8(unpacker->locale);
    buffer_free(&unpacker->path);
    free(unpacker);
}

static la_ssize_t write_to_buffer(struct archive *archive, void *out, const void *bytes,
                                  size_t length) {
    (void)archive;
    buffer_add_bytes(out, bytes, length);
    return (la_ssize_t)length;
}

static bool pack_file(struct archive *archive, const WorkFile *file) {
    struct archive_entry *entry = libarchive.entry_new();
    const Buffer *content = &file->content;
    libarchive.entry_set_pathname(entry, file->name);
    libarchive.entry_set_mode(entry, AE_IFREG | USUAL_MODE);
    libarchive.entry_set_mtime(entry, time(NULL), 0);
    libarchive.entry_set_size(entry, (la_int64_t)content->length);
    const bool is_packed =
        has_succeeded(libarchive.write_header(archive, entry)) &&
        libarchive.write_data(archive, buffer_text(content), content->length) >= 0;
    libarchive.entry_free(entry);
    return is_packed;
}

const char *packer_zip(const WorkFiles *files, Buffer *out) {
    if (!libarchive_load())
        return "libarchive cannot be loaded; name a folder instead";
    const Utf8Locale locale = enter_utf8();
    struct archive *archive = libarchive.write_new();
    libarchive.write_set_format_zip(archive);
    libarchive.write_set_bytes_in_last_block(archive, 1);
    bool is_packed =
        has_succeeded(libarchive.write_open(archive, out, NULL, write_to_buffer, NULL));
    for (size_t i = 0; i < files->count && is_packed; i++)
        is_packed = pack_file(archive, &files->items[i]);
    is_packed &= has_succeeded(libarchive.write_close(archive));
    libarchive.write_free(archive);
    leave_utf8(locale);
    return is_packed ? NULL : "libarchive has failed";
}
