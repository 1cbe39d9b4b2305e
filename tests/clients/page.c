// The page's engine as a command. It reads queries, each after a line with its length, and prints
// each answer on a line. playground/tests/engine.js does the same with the WebAssembly build.
#include "../../playground/engine/query.h"

#include <stdio.h>

int main(void) {
    char line[32];
    while (fgets(line, sizeof line, stdin)) {
        const size_t length = strtoul(line, NULL, 10);
        if (fread(query_reserve(length), 1, length, stdin) != length)
            return 1;
        puts(query_answer());
        fflush(stdout);
    }
    return 0;
}
