// The file was written by Ruby, and looks like this:
//
//     submission_12:
//       :submitters:
//       - :name: Ada Lovelace
//         :sid: '1815'
//         :email: ada@example.org
//       :history: ...
//
// It may have every earlier result too, so it is read as a stream, and no tree is built.
#include "cli/submitters.h"

#include "cli/terminal.h"

#include <string.h>
#include <yaml.h>

// The collections around a name: all folders, one folder, its submitters, and one of those.
enum { OF_FOLDERS = 1, OF_FOLDER, OF_SUBMITTERS, OF_SUBMITTER, DEEPEST = 100 };

typedef struct {
    bool is_mapping;
    bool has_key; // so a value comes next
    char *key;
} Level;

typedef struct {
    Download *download;
    Level levels[DEEPEST + 1]; // the first stands for the document
    size_t depth;
} Reader;

static bool has_key(const Reader *reader, size_t depth, const char *word) {
    const char *key = reader->levels[depth].key;
    return key && strcmp(key + (*key == ':'), word) == 0;
}

static bool is_in_submitter(const Reader *reader) {
    return reader->depth == OF_SUBMITTER && reader->levels[OF_SUBMITTER].is_mapping &&
           reader->levels[OF_FOLDERS].key && has_key(reader, OF_FOLDER, "submitters");
}

static void take_value(const Reader *reader, const char *text) {
    Submitter *submitter = &LAST(reader->download->submitters);
    char **field = NULL;
    if (has_key(reader, OF_SUBMITTER, "name"))
        field = &submitter->name;
    else if (has_key(reader, OF_SUBMITTER, "sid"))
        field = &submitter->id;
    else if (has_key(reader, OF_SUBMITTER, "email"))
        field = &submitter->email;
    if (field && !*field)
        *field = memory_copy_text(text);
}

// For any node, once it is complete. `text` is NULL unless it is a scalar.
static void take_node(Reader *reader, const char *text) {
    Level *level = &reader->levels[reader->depth];
    if (!level->is_mapping)
        return;
    if (!level->has_key) {
        free(level->key);
        level->key = text ? memory_copy_text(text) : NULL;
    } else if (text && is_in_submitter(reader)) {
        take_value(reader, text);
    }
    level->has_key = !level->has_key;
}

static void enter(Reader *reader, bool is_mapping) {
    reader->levels[++reader->depth] = (Level){is_mapping};
    if (is_in_submitter(reader))
        PUSH(reader->download->submitters,
             (Submitter){memory_copy_text(reader->levels[OF_FOLDERS].key)});
}

static void leave(Reader *reader) {
    free(reader->levels[reader->depth--].key);
}

static void take_event(Reader *reader, const yaml_event_t *event) {
    if (event->type == YAML_MAPPING_START_EVENT || event->type == YAML_SEQUENCE_START_EVENT) {
        enter(reader, event->type == YAML_MAPPING_START_EVENT);
    } else if (event->type == YAML_MAPPING_END_EVENT || event->type == YAML_SEQUENCE_END_EVENT) {
        leave(reader);
        take_node(reader, NULL);
    } else if (event->type == YAML_SCALAR_EVENT) {
        const char *text = (const char *)event->data.scalar.value;
        const bool is_null =
            event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE && text_is_among(text, "~ null");
        take_node(reader, is_null ? NULL : text);
    } else if (event->type == YAML_ALIAS_EVENT) {
        take_node(reader, NULL);
    }
}

void submitters_read(const char *path, const Buffer *content, Download *download) {
    Source *source =
        source_decode(path, buffer_text(content), MIN(content->length, SOURCE_MAX_BYTES));
    Reader reader = {download};
    yaml_parser_t parser;
    yaml_parser_initialize(&parser);
    yaml_parser_set_input_string(&parser, (const unsigned char *)buffer_text(&source->text),
                                 source->text.length);
    bool has_ended = false;
    for (yaml_event_t event;
         !has_ended && reader.depth < DEEPEST && yaml_parser_parse(&parser, &event);) {
        take_event(&reader, &event);
        has_ended = event.type == YAML_STREAM_END_EVENT;
        yaml_event_delete(&event);
    }
    if (!has_ended)
        remark("%s:%zu: this cannot be read, so later rows have their folders' names", path,
               parser.mark.line + 1);
    while (reader.depth)
        leave(&reader);
    yaml_parser_delete(&parser);
    source_free(source);
}
