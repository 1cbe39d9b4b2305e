#include "text/syntax.h"

#include <expat.h>
#include <string.h>

static uint32_t place_of(XML_Parser parser) {
    return (uint32_t)MAX(XML_GetCurrentByteIndex(parser), 0);
}

static void open_element(void *parser, const XML_Char *name, const XML_Char **attributes) {
    SyntaxTree *tree = XML_GetUserData(parser);
    const uint32_t start = place_of(parser);
    syntax_open(tree, SYNTAX_ELEMENT, name, start);
    for (; *attributes; attributes += 2) {
        char *marked = text_format("@%s", attributes[0]);
        syntax_open(tree, SYNTAX_ELEMENT, marked, start);
        syntax_add_text(tree, attributes[1], strlen(attributes[1]));
        syntax_close(tree, start + (uint32_t)XML_GetCurrentByteCount(parser));
        free(marked);
    }
    if (tree->error)
        XML_StopParser(parser, XML_FALSE);
}

static void close_element(void *parser, const XML_Char *name) {
    (void)name;
    syntax_close(XML_GetUserData(parser),
                 place_of(parser) + (uint32_t)XML_GetCurrentByteCount(parser));
}

static void add_text(void *parser, const XML_Char *text, int length) {
    syntax_add_text(XML_GetUserData(parser), text, (size_t)length);
}

// Its entities could make a small file stand for a huge one.
static void refuse_doctype(void *parser, const XML_Char *name, const XML_Char *system,
                           const XML_Char *public, int has_subset) {
    (void)name, (void)system, (void)public, (void)has_subset;
    syntax_fail(XML_GetUserData(parser), "a DOCTYPE is not read", place_of(parser));
    XML_StopParser(parser, XML_FALSE);
}

// The text has been decoded already, so the encoding that it declares no longer holds.
bool syntax_parse_xml(const char *text, SyntaxTree *tree) {
    XML_Parser parser = XML_ParserCreate("UTF-8");
    if (!parser) {
        syntax_fail(tree, "there is too little memory to read it", 0);
        return true;
    }
    XML_SetUserData(parser, tree);
    XML_UseParserAsHandlerArg(parser);
    XML_SetElementHandler(parser, open_element, close_element);
    XML_SetCharacterDataHandler(parser, add_text);
    XML_SetStartDoctypeDeclHandler(parser, refuse_doctype);
    if (XML_Parse(parser, text, (int)strlen(text), XML_TRUE) != XML_STATUS_OK)
        syntax_fail(tree, XML_ErrorString(XML_GetErrorCode(parser)), place_of(parser));
    XML_ParserFree(parser);
    return true;
}
