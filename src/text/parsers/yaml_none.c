// For a build without libyaml.
#include "text/syntax.h"

bool syntax_parse_yaml(const char *text, SyntaxTree *tree) {
    (void)text, (void)tree;
    return false;
}
