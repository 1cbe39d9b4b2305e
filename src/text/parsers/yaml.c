#include "text/syntax.h"

#include "text/unicode.h"

#include <string.h>
#include <yaml.h>

// libyaml counts characters, and a tree counts bytes. Its marks mostly come in order.
typedef struct {
    const char *text;
    size_t characters, bytes;
} Counter;

static uint32_t place_of(Counter *counter, yaml_mark_t mark) {
    for (; counter->characters > mark.index; counter->characters--)
        while ((counter->text[--counter->bytes] & 0xc0) == 0x80)
            continue;
    for (; counter->characters < mark.index && counter->text[counter->bytes]; counter->characters++)
        utf8_decode(counter->text, &counter->bytes);
    return (uint32_t)counter->bytes;
}

static void open_node(SyntaxTree *tree, SyntaxKind kind, const yaml_char_t *anchor,
                      uint32_t start) {
    syntax_open(tree, kind, "", start);
    if (anchor)
        syntax_anchor(tree, (const char *)anchor);
}

static void take_event(SyntaxTree *tree, const yaml_event_t *event, Counter *counter) {
    const uint32_t start = place_of(counter, event->start_mark);
    const uint32_t end = place_of(counter, event->end_mark);
    if (event->type == YAML_SCALAR_EVENT) {
        const bool is_plain = event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
        open_node(tree, is_plain ? SYNTAX_PLAIN : SYNTAX_QUOTED, event->data.scalar.anchor, start);
        syntax_add_text(tree, (const char *)event->data.scalar.value, event->data.scalar.length);
        syntax_close(tree, end);
    } else if (event->type == YAML_SEQUENCE_START_EVENT) {
        open_node(tree, SYNTAX_LIST, event->data.sequence_start.anchor, start);
    } else if (event->type == YAML_MAPPING_START_EVENT) {
        open_node(tree, SYNTAX_MAP, event->data.mapping_start.anchor, start);
    } else if (event->type == YAML_SEQUENCE_END_EVENT || event->type == YAML_MAPPING_END_EVENT) {
        syntax_close(tree, end);
    } else if (event->type == YAML_ALIAS_EVENT) {
        syntax_alias(tree, (const char *)event->data.alias.anchor, start);
    }
}

bool syntax_parse_yaml(const char *text, SyntaxTree *tree) {
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser)) {
        syntax_fail(tree, "there is too little memory to read it", 0);
        return true;
    }
    yaml_parser_set_input_string(&parser, (const unsigned char *)text, strlen(text));
    Counter counter = {text};
    yaml_event_t event;
    bool has_ended = false;
    while (!has_ended && !tree->error && yaml_parser_parse(&parser, &event)) {
        take_event(tree, &event, &counter);
        has_ended = event.type == YAML_STREAM_END_EVENT;
        yaml_event_delete(&event);
    }
    if (parser.error == YAML_READER_ERROR)
        syntax_fail(tree, parser.problem, (uint32_t)parser.problem_offset);
    else if (parser.error)
        syntax_fail(tree, parser.problem ? parser.problem : "there is too little memory to read it",
                    place_of(&counter, parser.problem_mark));
    yaml_parser_delete(&parser);
    return true;
}
