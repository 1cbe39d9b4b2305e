#include "course/sites.h"

#include "text/unicode.h"

#include <string.h>

enum { MOST_DIGITS = 18 };

static size_t count_digits(const char *text) {
    return strspn(text, "0123456789");
}

// The start of the word that ends at `end`, and that follows an underscore or starts the name.
static size_t start_of_word(const char *name, size_t end) {
    while (end && name[end - 1] != '_')
        end--;
    return end;
}

static bool is_number(const char *name, size_t start, size_t end) {
    return end > start && count_digits(name + start) == end - start;
}

// moodle := person ('_' number)? '_assignsubmission_' plugin ('_' own?)?
// Only a team that is no group lacks the number.
static SiteName read_moodle(const char *name) {
    static const char marker[] = "_assignsubmission_";
    const char *found = strstr(name, marker);
    if (!found || found == name)
        return (SiteName){0};
    const size_t end = (size_t)(found - name);
    const size_t start = start_of_word(name, end);
    const bool has_number = start > 0 && is_number(name, start, end);
    const char *plugin = found + strlen(marker);
    const size_t length = strspn(plugin, "abcdefghijklmnopqrstuvwxyz");
    SiteName read = {SITE_MOODLE, .name = text_copy_part(name, has_number ? start - 1 : end)};
    read.id = has_number ? text_copy_part(name + start, end - start) : NULL;
    read.key = memory_copy_text(has_number ? read.id : read.name);
    read.holds_typed = text_starts_caseless(plugin, "onlinetext");
    read.prefix = (size_t)(plugin - name) + length + (plugin[length] == '_');
    return read;
}

// "2026-10-01-12-00-00" as the number 20261001120000, or 0.
static int64_t read_moment(const char *text) {
    int64_t moment = 0;
    for (const char *form = "0000-00-00-00-00-00"; *form; form++, text++) {
        if (*form == '-' ? *text != '-' : !ascii_is_digit((Rune)*text))
            return 0;
        if (*form != '-')
            moment = 10 * moment + (*text - '0');
    }
    return moment;
}

// blackboard := title '_' username '_attempt_' moment ('_' own | '.txt')
// The word "attempt" is in the course's language. The title and the username may both have
// underscores, so here they stay together as the name.
static SiteName read_blackboard(const char *name) {
    for (const char *at = name; (at = strchr(at, '_')); at++) {
        const int64_t moment = read_moment(at + 1);
        const size_t word = moment ? start_of_word(name, (size_t)(at - name)) : 0;
        if (word < 2 || !memchr(name, '_', word - 1))
            continue;
        const char *rest = at + strlen("_0000-00-00-00-00-00");
        const bool is_receipt = text_equal_caseless(rest, ".txt");
        if (*rest != '_' && !is_receipt)
            continue;
        return (SiteName){SITE_BLACKBOARD,
                          text_copy_part(name, word - 1),
                          text_copy_part(name, word - 1),
                          .prefix = (size_t)(rest - name) + !is_receipt,
                          .is_receipt = is_receipt,
                          .attempt = moment};
    }
    return (SiteName){0};
}

// ilias := last '_' first '_' login '_' number
static SiteName read_ilias(const char *name) {
    const size_t end = strlen(name);
    const size_t id = start_of_word(name, end);
    const size_t login = id ? start_of_word(name, id - 1) : 0;
    if (!is_number(name, id, end) || login < 2 || !memchr(name, '_', login - 1))
        return (SiteName){0};
    SiteName read = {SITE_ILIAS,
                     memory_copy_text(name),
                     text_copy_part(name, login - 1),
                     memory_copy_text(name + id),
                     text_copy_part(name + login, id - 1 - login),
                     .prefix = end};
    for (char *c = read.name; (c = strchr(c, '_'));)
        *c = ' ';
    return read;
}

// Reads what follows the user's number. False if it is neither form.
static bool read_canvas_rest(const char *rest, SiteName *read) {
    const size_t digits = count_digits(rest);
    read->holds_typed = strcmp(rest, "text.html") == 0;
    if (read->holds_typed || strcmp(rest, "link.html") == 0)
        return true;
    if (!digits || digits > MOST_DIGITS || rest[digits] != '_')
        return false;
    read->attempt = strtoll(rest, NULL, 10);
    read->prefix = digits + 1;
    return true;
}

// canvas := person '_' 'LATE_'? number '_' (number '_' own | 'text.html' | 'link.html')
// The second number is the file's, and grows with each upload. A name without Latin letters may be
// left empty.
static SiteName read_canvas(const char *name) {
    for (const char *at = name; (at = strchr(at, '_')); at++) {
        const size_t digits = count_digits(at + 1);
        SiteName read = {SITE_CANVAS};
        if (!digits || at[1 + digits] != '_' || !read_canvas_rest(at + digits + 2, &read))
            continue;
        const size_t end = (size_t)(at - name);
        const size_t word = start_of_word(name, end);
        read.is_late = text_starts_caseless(name + word, "late_");
        const size_t length = read.is_late ? word - (word > 0) : end;
        read.id = text_copy_part(at + 1, digits);
        read.name = length ? text_copy_part(name, length) : memory_copy_text(read.id);
        read.key = text_format("%s_%s", read.name, read.id);
        read.prefix += end + digits + 2;
        return read;
    }
    return (SiteName){0};
}

SiteName site_read_name(Site site, const char *name, bool is_folder) {
    switch (site) {
    case SITE_MOODLE:
        return read_moodle(name);
    case SITE_BLACKBOARD:
        return read_blackboard(name);
    case SITE_ILIAS:
        return is_folder ? read_ilias(name) : (SiteName){0};
    case SITE_CANVAS:
        return read_canvas(name);
    default:
        return (SiteName){0};
    }
}

bool site_is_unmistakable(Site site) {
    return site == SITE_MOODLE || site == SITE_BLACKBOARD;
}

const char *site_title(Site site) {
    static const char *const titles[SITE_COUNT] = {NULL, "Moodle", "Blackboard", "ILIAS", "Canvas"};
    return titles[site];
}

void site_name_free(SiteName *name) {
    free(name->key);
    free(name->name);
    free(name->id);
    free(name->login);
    *name = (SiteName){0};
}
