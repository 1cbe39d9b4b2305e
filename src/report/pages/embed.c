// A build tool: turns files into C strings, each named after its file, with "_" for the dot.
#include <stdio.h>
#include <string.h>

enum { BYTES_PER_LINE = 24 };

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
    for (int byte, count = 0; (byte = getc(file)) != EOF; count++)
        printf("%s'\\x%02x',", count % BYTES_PER_LINE ? "" : "\n", (unsigned)byte);
    puts("0};");
    return fclose(file) != 0;
}

int main(int argc, char **argv) {
    int failures = 0;
    for (int i = 1; i < argc; i++)
        failures += embed(argv[i]);
    return failures || fflush(stdout) != 0;
}
