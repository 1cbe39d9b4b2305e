#include "report/comparison_report.h"
#include "report/page.h"
#include "text/escape.h"

static void add_sources(const Comparison *comparison, Buffer *out) {
    FOR_EACH (candidate, comparison->candidates) {
        buffer_add(out, "<figure><figcaption>");
        escape_xml(out, candidate->name);
        buffer_add(out, "</figcaption>\n");
        page_add_source(candidate->program, out, NULL);
        buffer_add(out, "</figure>\n");
    }
}

static void add_title(const Comparison *comparison, Buffer *out) {
    const size_t count = comparison->candidates.count;
    escape_xml(out, comparison->candidates.items[0].name);
    if (count == 2) {
        buffer_add(out, " and ");
        escape_xml(out, LAST(comparison->candidates).name);
    } else if (count > 2) {
        buffer_format(out, " and %zu others", count - 1);
    }
}

void compare_add_page(const Comparison *comparison, Buffer *out) {
    enum { TITLE, SENTENCE, CONCLUSION, PROGRAMS, RUNS, SOURCES, DATA, PART_COUNT };
    Buffer parts[PART_COUNT] = {0};
    add_title(comparison, &parts[TITLE]);
    Strings conclusion = compare_conclude(comparison);
    strings_join(&conclusion, " ", &parts[SENTENCE]);
    strings_free(&conclusion);
    escape_xml(&parts[CONCLUSION], parts[SENTENCE].data);
    compare_write_programs(comparison, FORMAT_HTML, writer_to_buffer(&parts[PROGRAMS]));
    compare_write_runs(comparison, FORMAT_HTML, 0, writer_to_buffer(&parts[RUNS]));
    add_sources(comparison, &parts[SOURCES]);
    compare_add_json(comparison, &parts[DATA]);
    const Blank blanks[] = {{"title", parts[TITLE].data},
                            {"conclusion", parts[CONCLUSION].data},
                            {"programs", parts[PROGRAMS].data},
                            {"runs", parts[RUNS].data},
                            {"sources", parts[SOURCES].data},
                            {"data", parts[DATA].data},
                            {"script", compare_js},
                            {0}};
    page_fill(compare_html, blanks, out);
    for (size_t i = 0; i < PART_COUNT; i++)
        buffer_free(&parts[i]);
}
