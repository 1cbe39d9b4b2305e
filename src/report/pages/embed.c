// A build tool: turns files into C strings, each named after its file, with "_" for the dot.
// A page holds all its modules in one script, so their imports are left out.
#include <stdio.h>
#include <string.h>

enum { BYTES_PER_LINE = 24, LONGEST_LINE = 1024 };

static int embed(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        perror(path);
        return 1;
    }
    fputs("const char ", stdout);
    for (const char *c = strrchr(path, '/') ? strrchr(path, '/') + 1 : path; *c; c++)
        putchar(*c == '.' ? '_' : *c);
    fputs("[] = {", stdout);
    for (char line[LONGEST_LINE]; fgets(line, sizeof line, file);)
        for (size_t i = 0; line[i] && strncmp(line, "import {", strlen("import {")) != 0; i++)
            printf("%s'\\x%02x',", i % BYTES_PER_LINE ? "" : "\n", (unsigned char)line[i]);
    puts("0};");
    return fclose(file) != 0;
}

int main(int argc, char **argv) {
    int failures = 0;
    for (int i = 1; i < argc; i++)
        failures += embed(argv[i]);
    return failures || fflush(stdout) != 0;
}
