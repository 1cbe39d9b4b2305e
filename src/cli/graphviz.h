// Lays out a chart with Graphviz's dot, which is started without a shell.
#ifndef RMKIT_CLI_GRAPHVIZ_H
#define RMKIT_CLI_GRAPHVIZ_H

#include "text/buffer.h"

// `type` is "svg", "png" or "pdf". Explains a false result in `why`.
bool graphviz_render(const Buffer *chart, const char *type, int seconds, Buffer *picture,
                     Buffer *why);

#endif
