#include "course/matching.h"

#include "course/people.h"
#include "text/unicode.h"

#include <assert.h>
#include <string.h>

#define AMBIGUOUS (NOT_FOUND - 1)

typedef struct {
    const Roster *roster;
    Names ids, aliases, names; // to a row, or to AMBIGUOUS
    Names uploaders;           // the names in the download, to how many have each
    Names prefixes;            // what they have before a hyphen, likewise
    size_t uploader_count;
    bool has_teams;
    Students rows;
} Matcher;

static void enter(Names *map, const char *key, size_t row) {
    const uint32_t known = names_find(map, key);
    if (*key)
        names_set(map, key, known == NOT_FOUND || known == row ? (uint32_t)row : AMBIGUOUS);
}

// A spreadsheet drops the zeros that a number starts with. The caller frees it.
static char *alias_key(const char *alias) {
    const bool is_number = !alias[strspn(alias, "0123456789")];
    return people_key(alias + (is_number ? strspn(alias, "0") : 0), 0);
}

static void enter_alias(Matcher *matcher, const char *alias, size_t row) {
    char *key = alias_key(alias);
    enter(&matcher->aliases, key, row);
    free(key);
    if (!strchr(alias, '@'))
        return;
    char *login = text_copy_part(alias, strcspn(alias, "@"));
    enter_alias(matcher, login, row);
    free(login);
}

static void enter_row(Matcher *matcher, size_t index) {
    const Row *row = &matcher->roster->rows.items[index];
    Strings keys = people_keys(row->name);
    FOR_EACH (key, keys)
        enter(&matcher->names, *key, index);
    strings_free(&keys);
    FOR_EACH (alias, row->aliases)
        enter_alias(matcher, *alias, index);
    enter(&matcher->ids, row->id, index);
    PUSH(matcher->rows, student_new(row->name, row->id));
    LAST(matcher->rows).row = index;
}

// Leaves `row` as it is if that is one already, or if the text fits none or several.
static void look_up(const Names *map, const char *text, uint32_t *row) {
    if (*row != NOT_FOUND || !text)
        return;
    char *key = alias_key(text);
    const uint32_t found = names_find(map, key);
    if (found != AMBIGUOUS)
        *row = found;
    free(key);
}

static void enter_uploader(Matcher *matcher, const char *name) {
    names_count_in(&matcher->uploaders, name);
    matcher->uploader_count++;
    for (const char *dash = strchr(name, '-'); dash; dash = strchr(dash + 1, '-')) {
        char *prefix = text_copy_part(name, (size_t)(dash - name));
        names_count_in(&matcher->prefixes, prefix);
        free(prefix);
    }
}

// GitHub Classroom puts the assignment's name before each login, so most of the folders start with
// it. A bare number is no login.
static void look_up_ending(const Matcher *matcher, const char *name, uint32_t *row) {
    for (const char *dash = strchr(name, '-'); dash; dash = strchr(dash + 1, '-')) {
        char *prefix = text_copy_part(name, (size_t)(dash - name));
        const bool is_usual =
            2 * (size_t)names_find(&matcher->prefixes, prefix) > matcher->uploader_count;
        if (is_usual && dash[1 + strspn(dash + 1, "0123456789")])
            look_up(&matcher->aliases, dash + 1, row);
        free(prefix);
    }
}

// ILIAS joins the name and the login by underscores, which the login may have too.
static void look_up_long_login(const Matcher *matcher, const Upload *upload, uint32_t *row) {
    char *whole = text_format("%s %s", upload->name, upload->login);
    for (const char *blank = strchr(whole, ' '); (blank = strchr(blank + 1, ' '));)
        look_up(&matcher->aliases, blank + 1, row);
    free(whole);
}

// Of two who have the same name, either could be the one on the roster.
static uint32_t find_row(const Matcher *matcher, const Student *student) {
    const Upload *upload = student->uploads.items[0];
    uint32_t row = NOT_FOUND;
    look_up(&matcher->aliases, student->email, &row);
    if (upload->site == SITE_ILIAS)
        look_up_long_login(matcher, upload, &row);
    if (!upload->site)
        look_up(&matcher->aliases, student->id, &row);
    if (names_find(&matcher->uploaders, student->name) == 1) {
        look_up(&matcher->aliases, student->name, &row);
        look_up(&matcher->names, student->name, &row);
    }
    look_up(&matcher->aliases, upload->login, &row);
    if (!upload->site && !student->id)
        look_up_ending(matcher, student->name, &row);
    return row;
}

// A team's number is that of a group, and may by chance be some participant's too. Its name is in a
// column of its own, whatever that is called.
static bool match_team(Matcher *matcher, const Student *team) {
    const Rows *rows = &matcher->roster->rows;
    char *wanted = people_key(team->name, 0);
    bool is_found = false;
    for (size_t i = 0; i < rows->count; i++) {
        bool is_member = false;
        FOR_EACH (cell, rows->items[i].cells) {
            char *key = strcmp(cell->text, rows->items[i].name) ? people_key(cell->text, 0) : NULL;
            is_member |= key && *key && strcmp(key, wanted) == 0;
            free(key);
        }
        if (!is_member)
            continue;
        student_join(&matcher->rows.items[i], team);
        remark_on(&matcher->rows.items[i].remarks, CONCERN_NONE, "handed in by %s", team->name);
        is_found = true;
        matcher->has_teams = true;
    }
    free(wanted);
    return is_found;
}

// Where marking is anonymous, the name is "Participant". Each member of a team may also have
// a folder, with the team's name and a hyphen before their own.
static bool has_name_of(const Roster *roster, const Row *row, const Student *student) {
    char *identifier = text_format("%s %s", student->name, row->id);
    bool is_same = people_are_namesakes(student->name, row->name) ||
                   people_are_namesakes(identifier, row_text(row, roster->id_column));
    for (const char *dash = strchr(student->name, '-'); dash; dash = strchr(dash + 1, '-'))
        is_same |= people_are_namesakes(dash + 1, row->name);
    free(identifier);
    return is_same;
}

static bool is_on_own_roster(const Roster *roster, const Student *student) {
    return roster->site && student->uploads.items[0]->site == roster->site;
}

static uint32_t find_number(const Matcher *matcher, const Student *student) {
    return student->id ? names_find(&matcher->ids, student->id) : NOT_FOUND;
}

static bool match_surely(Matcher *matcher, const Student *student) {
    const Roster *roster = matcher->roster;
    const bool is_own = is_on_own_roster(roster, student);
    const uint32_t index = is_own ? find_number(matcher, student) : find_row(matcher, student);
    if (is_own && roster->site == SITE_MOODLE &&
        (index == NOT_FOUND || !has_name_of(roster, &roster->rows.items[index], student)))
        return match_team(matcher, student);
    if (index != NOT_FOUND)
        student_join(&matcher->rows.items[index], student);
    return index != NOT_FOUND;
}

// Only the id agrees. A site's number may by chance be another's on some other list, so there a
// word of the name must agree too, if the list has a name; and a team's number may be a
// participant's.
static bool match_weakly(Matcher *matcher, const Student *student) {
    const Roster *roster = matcher->roster;
    uint32_t index = NOT_FOUND;
    if (!is_on_own_roster(roster, student))
        look_up(&matcher->aliases, student->id, &index);
    else if (!matcher->has_teams && roster_find_column(roster, "group") == NO_COLUMN)
        index = find_number(matcher, student);
    if (index == NOT_FOUND || matcher->rows.items[index].uploads.count)
        return false;
    const Row *row = &roster->rows.items[index];
    if (!is_on_own_roster(roster, student) && !strings_contain(&row->aliases, row->name) &&
        !people_share_word(student->name, row->name))
        return false;
    student_join(&matcher->rows.items[index], student);
    remark_on(&matcher->rows.items[index].remarks, CONCERN_IDENTITY,
              "the download calls them %s; the id agrees", student->name);
    return true;
}

// They may have handed in after the download was made.
static void remark_on_absent(const Roster *roster, Student *student) {
    const char *status =
        row_text(&roster->rows.items[student->row], roster_find_column(roster, "status"));
    if (!student->uploads.count && text_starts_caseless(status, "submitted"))
        remark_on(&student->remarks, CONCERN_UNREAD,
                  "the roster says that they handed in, but the download has nothing of theirs");
}

static void free_maps(Matcher *matcher) {
    names_free(&matcher->ids);
    names_free(&matcher->aliases);
    names_free(&matcher->names);
    names_free(&matcher->uploaders);
    names_free(&matcher->prefixes);
}

// All sure matches come first, so that a weak one cannot take their rows.
size_t matching_apply(const Roster *roster, Students *students) {
    Matcher matcher = {roster};
    assert(roster->rows.count);
    for (size_t i = 0; i < roster->rows.count; i++)
        enter_row(&matcher, i);
    FOR_EACH (student, *students)
        enter_uploader(&matcher, student->name);
    VECTOR(const Student *) left = {0};
    FOR_EACH (student, *students)
        if (!match_surely(&matcher, student))
            PUSH(left, student);
    FOR_EACH (student, left) {
        if (match_weakly(&matcher, *student))
            continue;
        PUSH(matcher.rows, student_new((*student)->name, (*student)->id));
        student_join(&LAST(matcher.rows), *student);
        remark_on(&LAST(matcher.rows).remarks, CONCERN_IDENTITY, "not found on the roster");
    }
    size_t matched = 0;
    for (size_t i = 0; i < roster->rows.count; i++) {
        matched += matcher.rows.items[i].uploads.count > 0;
        remark_on_absent(roster, &matcher.rows.items[i]);
    }
    free((void *)left.items);
    free_maps(&matcher);
    students_free(students);
    *students = matcher.rows;
    return matched;
}
