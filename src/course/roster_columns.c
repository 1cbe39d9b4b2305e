#include "course/roster_columns.h"

#include "course/people.h"
#include "text/unicode.h"

#include <string.h>

typedef enum {
    SAYS_NOTHING,
    SAYS_NAME,
    SAYS_FIRST_NAME,
    SAYS_LAST_NAME,
    SAYS_ID,
    SAYS_ALIAS
} Saying;

enum { SHORTEST_WORD = 3 };

static Saying read_heading(const char *heading) {
    static const char *const known[] = {
        [SAYS_NAME] = "name fullname student studentname participant vollstandigername nomcomplet "
                      "nombrecompleto",
        [SAYS_FIRST_NAME] = "firstname first givenname vorname prenom nombre",
        [SAYS_LAST_NAME] = "lastname last surname familyname nachname nom nomdefamille apellido "
                           "apellidos",
        [SAYS_ID] = "id identifier sid studentid studentnumber idnumber matrikelnummer matrikelnr "
                    "matriculationnumber",
        [SAYS_ALIAS] = "login username user userid email emailaddress emailadresse mail sisuserid "
                       "sisloginid integrationid github githubusername githubid benutzername "
                       "anmeldename"};
    char *key = people_key(heading, 0);
    Saying saying = SAYS_NOTHING;
    for (Saying each = SAYS_NAME; each <= SAYS_ALIAS; each++)
        if (text_is_among(key, known[each]))
            saying = each;
    free(key);
    return saying;
}

bool roster_columns_are_named(const Row *row) {
    FOR_EACH (cell, row->cells)
        if (read_heading(cell->text))
            return true;
    return false;
}

char *roster_columns_participant(const char *text) {
    const size_t start = strcspn(text, "0123456789");
    const size_t digits = strspn(text + start, "0123456789");
    if (!digits || start < SHORTEST_WORD || text[start + digits])
        return NULL;
    return memory_copy_text(text + start);
}

// A spreadsheet may have made "101.0" of 101.
static char *tidy_id(const char *text) {
    const size_t digits = strspn(text, "0123456789");
    const char *rest = text + digits;
    const bool is_padded = digits && (*rest == '.' || *rest == ',') && rest[1] == '0' &&
                           !rest[1 + strspn(rest + 1, "0")] && strlen(rest) != strlen(",000");
    return text_copy_part(text, is_padded ? digits : strlen(text));
}

// Without a heading that tells, a cell's own form does. In any language, Moodle's second column is
// the name.
static Saying read_cell(const Roster *roster, size_t column, const char *text, bool is_named) {
    if (strchr(text, '@'))
        return SAYS_ALIAS;
    if (roster->site && column == roster->id_column)
        return SAYS_NOTHING;
    const Saying saying = read_heading(row_text(&roster->header, column));
    if (roster->site == SITE_MOODLE && !saying && column == 1 &&
        !text_equal_caseless(row_text(&roster->header, roster->id_column), "identifier"))
        return SAYS_NAME;
    if (saying || is_named || roster->site)
        return saying;
    return strpbrk(text, "0123456789") && !strchr(text, ' ') ? SAYS_ID : SAYS_NAME;
}

static void add_word(Buffer *name, const char *text) {
    buffer_format(name, "%s%s", name->length && *text ? " " : "", text);
}

// "Name" beside "Vorname" is the last name.
static char *join_name(Buffer *parts, const Row *row) {
    Buffer *whole = &parts[SAYS_NAME];
    Buffer name = {0};
    if (!whole->length || !parts[SAYS_LAST_NAME].length)
        add_word(&name, buffer_text(&parts[SAYS_FIRST_NAME]));
    add_word(&name, buffer_text(whole->length ? whole : &parts[SAYS_LAST_NAME]));
    if (!name.length)
        add_word(&name, row->aliases.count ? row->aliases.items[0] : "");
    return buffer_take(&name);
}

void roster_columns_identify(const Roster *roster, Row *row) {
    const bool is_named = roster_columns_are_named(&roster->header);
    const char *own_id = row_text(row, roster->id_column);
    Buffer parts[SAYS_ID] = {0};
    if (roster->site)
        row->id =
            roster->site == SITE_MOODLE ? roster_columns_participant(own_id) : tidy_id(own_id);
    for (size_t i = 0; i < row->cells.count; i++) {
        const char *text = row->cells.items[i].text;
        const Saying saying = *text ? read_cell(roster, i, text, is_named) : SAYS_NOTHING;
        if (saying == SAYS_ID && !row->id)
            row->id = tidy_id(text);
        if (saying >= SAYS_ID)
            PUSH(row->aliases, tidy_id(text));
        else if (saying)
            add_word(&parts[saying], text);
    }
    if (roster->site == SITE_MOODLE && !parts[SAYS_NAME].length && !parts[SAYS_LAST_NAME].length)
        add_word(&parts[SAYS_NAME], own_id);
    row->name = join_name(parts, row);
    if (!row->id)
        row->id = memory_copy_text("");
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        buffer_free(&parts[i]);
}
