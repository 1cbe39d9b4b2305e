// For a build without expat.
#include "text/syntax.h"

bool syntax_parse_xml(const char *text, SyntaxTree *tree) {
    (void)text, (void)tree;
    return false;
}
