// Self-contained HTML pages, from the templates, style and scripts in pages/.
#ifndef RMKIT_REPORT_PAGE_H
#define RMKIT_REPORT_PAGE_H

#include "program/machine.h"

// Embedded at build time.
extern const char page_css[], compare_html[], compare_js[], trace_html[], trace_js[];
extern const char chart_js[], listing_js[], page_js[], plot_js[], registers_js[], scales_js[],
    tape_js[];

// What stands for "{{name}}". It is already HTML, or JSON that is safe inside a script element.
typedef struct {
    const char *name;
    const char *content;
} Blank;

// `blanks` ends with one that has no name; "{{style}}" and "{{views}}" need none.
void page_fill(const char *template, const Blank *blanks, Buffer *out);
// The program as the lines of an <ol>: its source, or its listing where the source's lines would
// not show the instructions. `lines` receives the line of each position, from 1; it may be NULL.
void page_add_source(const Program *program, Buffer *out, uint32_t *lines);

#endif
