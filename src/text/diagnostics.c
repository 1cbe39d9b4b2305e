#include "text/diagnostics.h"

#include "text/unicode.h"

#include <string.h>

// Long lines are shown through a window of this many bytes on each side of the caret.
enum { EXCERPT_REACH = 72, TAB_STOP = 8 };

static const struct {
    const char *name;
    const char *colour;
} severities[SEVERITY_COUNT] = {
    {"error", "\x1b[1;31m"}, {"warning", "\x1b[1;35m"}, {"note", "\x1b[1;36m"}};

static bool is_continuation(char byte) {
    return ((unsigned char)byte & 0xc0) == 0x80;
}

// Tabs become spaces, so that the caret lines up on any terminal.
static void add_shown(Buffer *out, const char *text, size_t start, size_t end) {
    while (start < end) {
        const char *tab = memchr(text + start, '\t', end - start);
        const size_t stop = tab ? (size_t)(tab - text) : end;
        text_add_printable(out, text + start, stop - start);
        if (tab)
            buffer_repeat(out, ' ', TAB_STOP - text_width(buffer_text(out)) % TAB_STOP);
        start = stop + 1;
    }
}

static Span window_on(const char *text, Span line, uint32_t centre) {
    Span window = {centre - MIN(centre - line.start, EXCERPT_REACH),
                   centre + MIN(line.end - centre, EXCERPT_REACH)};
    while (is_continuation(text[window.start]))
        window.start++;
    while (is_continuation(text[window.end]))
        window.end++;
    return window;
}

static void locate(Diagnostic *diagnostic, const Source *source) {
    const char *text = source->text.data;
    const Span span = diagnostic->span;
    const Span line = source_line_around(source, span.start);
    diagnostic->line = source_line_number(source, &(LineCursor){0}, span.start);
    diagnostic->column = 1;
    for (uint32_t at = line.start; at < span.start; at++)
        diagnostic->column += !is_continuation(text[at]);

    const Span window = window_on(text, line, span.start);
    const uint32_t marked_end = MIN(span.end, window.end);
    Buffer shown = {0};
    buffer_add(&shown, window.start > line.start ? "..." : "");
    add_shown(&shown, text, window.start, span.start);
    const size_t indent = text_width(buffer_text(&shown));
    add_shown(&shown, text, span.start, marked_end);
    const size_t marked = text_width(buffer_text(&shown)) - indent;
    add_shown(&shown, text, marked_end, window.end);
    buffer_add(&shown, window.end < line.end ? "..." : "");
    diagnostic->excerpt = buffer_take(&shown);

    buffer_repeat(&shown, ' ', indent);
    buffer_add_char(&shown, '^');
    buffer_repeat(&shown, '~', marked ? marked - 1 : 0);
    diagnostic->caret = buffer_take(&shown);
}

static char *printable_copy(const char *text) {
    Buffer copy = {0};
    text_add_printable(&copy, text, strlen(text));
    return buffer_take(&copy);
}

PRINTF_LIKE(1, 0) static char *format_printable(const char *format, va_list arguments) {
    Buffer raw = {0};
    buffer_vformat(&raw, format, arguments);
    char *text = printable_copy(buffer_text(&raw));
    buffer_free(&raw);
    return text;
}

void diagnostics_add(Diagnostics *diagnostics, Severity severity, Span span, const char *format,
                     va_list arguments) {
    diagnostics->last_was_dropped = ++diagnostics->counts[severity] > DIAGNOSTICS_KEPT;
    if (diagnostics->last_was_dropped)
        return;
    Diagnostic diagnostic = {.severity = severity,
                             .span = span,
                             .file = printable_copy(diagnostics->source->name),
                             .message = format_printable(format, arguments)};
    if (span.start != NO_SPAN.start)
        locate(&diagnostic, diagnostics->source);
    PUSH(diagnostics->list, diagnostic);
}

bool report_error(Diagnostics *diagnostics, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    diagnostics_add(diagnostics, SEVERITY_ERROR, span, format, arguments);
    va_end(arguments);
    return false;
}

void report_warning(Diagnostics *diagnostics, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    diagnostics_add(diagnostics, SEVERITY_WARNING, span, format, arguments);
    va_end(arguments);
}

void report_note(Diagnostics *diagnostics, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    diagnostics_add(diagnostics, SEVERITY_NOTE, NO_SPAN, format, arguments);
    va_end(arguments);
}

bool report_hint(Diagnostics *diagnostics, const char *format, ...) {
    if (diagnostics->last_was_dropped)
        return false;
    va_list arguments;
    va_start(arguments, format);
    PUSH(LAST(diagnostics->list).hints, format_printable(format, arguments));
    va_end(arguments);
    return false;
}

void diagnostics_take_over(Diagnostics *diagnostics, Diagnostics *others, const char *hint) {
    size_t left = 0;
    FOR_EACH (other, others->list) {
        others->counts[other->severity]--;
        if (++diagnostics->counts[other->severity] > DIAGNOSTICS_KEPT) {
            others->list.items[left++] = *other;
            continue;
        }
        if (hint)
            PUSH(other->hints, printable_copy(hint));
        PUSH(diagnostics->list, *other);
    }
    others->list.count = left;
    for (size_t severity = 0; severity < SEVERITY_COUNT; severity++)
        diagnostics->counts[severity] += others->counts[severity];
    diagnostics_free(others);
}

bool diagnostics_failed(const Diagnostics *diagnostics) {
    return diagnostics->counts[SEVERITY_ERROR] > 0;
}

bool diagnostics_full(const Diagnostics *diagnostics) {
    return diagnostics->counts[SEVERITY_ERROR] > DIAGNOSTICS_KEPT;
}

// By insertion, which is stable; the list is short.
void diagnostics_sort(Diagnostics *diagnostics) {
    Diagnostic *items = diagnostics->list.items;
    for (size_t i = 1; i < diagnostics->list.count; i++) {
        const Diagnostic moving = items[i];
        size_t at = i;
        for (; at > 0 && items[at - 1].span.start > moving.span.start; at--)
            items[at] = items[at - 1];
        items[at] = moving;
    }
}

static void add_headline(const Diagnostic *diagnostic, bool colour, Buffer *out) {
    buffer_add(out, diagnostic->file);
    if (diagnostic->line)
        buffer_format(out, ":%u:%u", diagnostic->line, diagnostic->column);
    buffer_format(out, ": %s%s:%s %s", colour ? severities[diagnostic->severity].colour : "",
                  severities[diagnostic->severity].name, colour ? "\x1b[0m" : "",
                  diagnostic->message);
}

void diagnostics_render(const Diagnostics *diagnostics, bool colour, Buffer *out) {
    FOR_EACH (diagnostic, diagnostics->list) {
        add_headline(diagnostic, colour, out);
        buffer_add_char(out, '\n');
        if (diagnostic->excerpt)
            buffer_format(out, "    %s\n    %s%s%s\n", diagnostic->excerpt,
                          colour ? "\x1b[1;32m" : "", diagnostic->caret, colour ? "\x1b[0m" : "");
        FOR_EACH (hint, diagnostic->hints)
            buffer_format(out, "    hint: %s\n", *hint);
    }
    for (size_t severity = 0; severity < SEVERITY_COUNT; severity++)
        if (diagnostics->counts[severity] > DIAGNOSTICS_KEPT)
            buffer_format(out, "%s: note: only the first %d %ss are shown\n",
                          diagnostics->list.items[0].file, DIAGNOSTICS_KEPT,
                          severities[severity].name);
}

void diagnostics_free(Diagnostics *diagnostics) {
    FOR_EACH (diagnostic, diagnostics->list) {
        free(diagnostic->file);
        free(diagnostic->message);
        free(diagnostic->excerpt);
        free(diagnostic->caret);
        strings_free(&diagnostic->hints);
    }
    free(diagnostics->list.items);
    *diagnostics = (Diagnostics){.source = diagnostics->source};
}
