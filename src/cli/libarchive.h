// libarchive's functions, which are loaded when an archive is first met. It brings a dozen other
// libraries with it, so linking to it would double the time of every short command.
#ifndef RMKIT_CLI_LIBARCHIVE_H
#define RMKIT_CLI_LIBARCHIVE_H

#include <archive.h>
#include <archive_entry.h>
#include <stdbool.h>

// The names of those that are used, without "archive_".
// clang-format off
#define LIBARCHIVE_FUNCTIONS(X) \
    X(entry_filetype) \
    X(entry_free) \
    X(entry_hardlink) \
    X(entry_is_encrypted) \
    X(entry_mtime) \
    X(entry_new) \
    X(entry_pathname) \
    X(entry_set_mode) \
    X(entry_set_mtime) \
    X(entry_set_pathname) \
    X(entry_set_size) \
    X(entry_size) \
    X(filter_bytes) \
    X(filter_count) \
    X(format) \
    X(read_data) \
    X(read_free) \
    X(read_has_encrypted_entries) \
    X(read_new) \
    X(read_next_header) \
    X(read_open_filename) \
    X(read_open_memory) \
    X(read_support_filter_bzip2) \
    X(read_support_filter_gzip) \
    X(read_support_filter_xz) \
    X(read_support_filter_zstd) \
    X(read_support_format_7zip) \
    X(read_support_format_rar) \
    X(read_support_format_rar5) \
    X(read_support_format_raw) \
    X(read_support_format_tar) \
    X(read_support_format_zip_seekable) \
    X(write_close) \
    X(write_data) \
    X(write_free) \
    X(write_header) \
    X(write_new) \
    X(write_open) \
    X(write_set_bytes_in_last_block) \
    X(write_set_format_zip)
// clang-format on

#define LIBARCHIVE_POINTER(name) __typeof__(archive_##name) *(name);

typedef struct {
    LIBARCHIVE_FUNCTIONS(LIBARCHIVE_POINTER)
} Libarchive;

// To be called only after libarchive_load has returned true.
extern Libarchive libarchive;

// False if the library, or one of the functions, is missing. For one thread only.
bool libarchive_load(void);

#endif
