#include "cli/compare.h"
#include "cli/pages/page.h"
#include "cli/terminal.h"
#include "text/escape.h"

// The caller frees the result. NULL without memory.
static char *render_table(const Comparison *comparison,
                          void (*write)(const Comparison *, Format, FILE *)) {
    char *html = NULL;
    size_t length = 0;
    FILE *file = open_memstream(&html, &length);
    if (!file)
        return NULL;
    write(comparison, FORMAT_HTML, file);
    fclose(file);
    return html;
}

static void add_sources(const Comparison *comparison, Buffer *out) {
    FOR_EACH (entrant, comparison->entrants) {
        buffer_add(out, "<figure><figcaption>");
        escape_xml(out, entrant->name);
        buffer_add(out, "</figcaption>\n");
        page_add_source(entrant->program, out, NULL);
        buffer_add(out, "</figure>\n");
    }
}

static void add_title(const Comparison *comparison, Buffer *out) {
    const size_t count = comparison->entrants.count;
    escape_xml(out, comparison->entrants.items[0].name);
    if (count == 2) {
        buffer_add(out, " and ");
        escape_xml(out, LAST(comparison->entrants).name);
    } else if (count > 2) {
        buffer_format(out, " and %zu others", count - 1);
    }
}

bool compare_write_page(const Comparison *comparison, const Options *options) {
    enum { TITLE, SENTENCE, CONCLUSION, SOURCES, DATA, PART_COUNT };
    Buffer parts[PART_COUNT] = {0};
    add_title(comparison, &parts[TITLE]);
    compare_add_conclusion(comparison, &parts[SENTENCE]);
    escape_xml(&parts[CONCLUSION], parts[SENTENCE].data);
    add_sources(comparison, &parts[SOURCES]);
    compare_add_json(comparison, &parts[DATA]);
    char *programs = render_table(comparison, compare_write_programs);
    char *runs = render_table(comparison, compare_write_runs);
    const Blank blanks[] = {
        {"title", parts[TITLE].data},     {"conclusion", parts[CONCLUSION].data},
        {"programs", programs},           {"runs", runs},
        {"sources", parts[SOURCES].data}, {"data", parts[DATA].data},
        {"script", compare_js},           {0}};
    const bool is_written = programs && runs ? page_write(compare_html, blanks, options)
                                             : complain("there is no memory for the page");
    free(programs);
    free(runs);
    for (size_t i = 0; i < PART_COUNT; i++)
        buffer_free(&parts[i]);
    return is_written;
}
