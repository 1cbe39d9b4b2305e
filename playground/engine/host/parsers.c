// In the page, XML and YAML are parsed by playground/src/workers/parsers.js. It answers with a list
// of events, each of three texts that end in a NUL: what has happened, where, and with which text.
#include "text/syntax.h"

#include <string.h>

#ifdef __wasm__
#define IMPORTED(name) __attribute__((import_module("host"), import_name(name)))
#else
#define IMPORTED(name)
#endif

// The first returns the length of the answer, and the second copies it.
IMPORTED("parse") size_t host_parse(bool is_xml, const char *text, size_t length);
IMPORTED("fetch") void host_fetch(char *events);

static void take_event(SyntaxTree *tree, const char *event, uint32_t place, const char *text) {
    static const char *const kinds[] = {[SYNTAX_ELEMENT] = "element",
                                        [SYNTAX_LIST] = "list",
                                        [SYNTAX_MAP] = "map",
                                        [SYNTAX_PLAIN] = "plain",
                                        [SYNTAX_QUOTED] = "quoted"};
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++)
        if (strcmp(event, kinds[kind]) == 0)
            syntax_open(tree, (SyntaxKind)kind, text, place);
    if (strcmp(event, "text") == 0)
        syntax_add_text(tree, text, strlen(text));
    else if (strcmp(event, "close") == 0)
        syntax_close(tree, place);
    else if (strcmp(event, "anchor") == 0)
        syntax_anchor(tree, text);
    else if (strcmp(event, "alias") == 0)
        syntax_alias(tree, text, place);
    else if (strcmp(event, "error") == 0)
        syntax_fail(tree, text, place);
}

static bool parse(bool is_xml, const char *source, SyntaxTree *tree) {
    const size_t length = host_parse(is_xml, source, strlen(source));
    char *events = NEW_ARRAY(char, length);
    host_fetch(events);
    for (const char *event = events; event < events + length;) {
        const char *place = event + strlen(event) + 1;
        const char *text = place + strlen(place) + 1;
        take_event(tree, event, (uint32_t)strtoul(place, NULL, 10), text);
        event = text + strlen(text) + 1;
    }
    free(events);
    return true;
}

bool syntax_parse_xml(const char *text, SyntaxTree *tree) {
    return parse(true, text, tree);
}

bool syntax_parse_yaml(const char *text, SyntaxTree *tree) {
    return parse(false, text, tree);
}
