#include "course/matching.h"

#include "course/people.h"

#include <string.h>

#define AMBIGUOUS (NOT_FOUND - 1)

// Each map leads to a position, or to AMBIGUOUS.
typedef struct {
    const Roster *roster;
    Names ids, aliases, names;
    Names
        uploaders; // the names that a site has in the download, to the positions of those students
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

// GitHub Classroom puts the assignment's name before a login. A bare number is no login.
static void look_up_ending(const Names *map, const char *name, uint32_t *row) {
    for (const char *dash = strchr(name, '-'); dash; dash = strchr(dash + 1, '-'))
        if (dash[1 + strspn(dash + 1, "0123456789")])
            look_up(map, dash + 1, row);
}

// Two whom the site tells apart are different people, and either could be the one on the roster.
static bool has_namesake(const Matcher *matcher, const Student *student) {
    return names_find(&matcher->uploaders, student->name) == AMBIGUOUS;
}

// The number that a site has for a student means nothing elsewhere, and so comes last.
static uint32_t find_row(const Matcher *matcher, const Student *student, bool *is_sure) {
    const Upload *upload = student->uploads.items[0];
    uint32_t row = NOT_FOUND;
    look_up(&matcher->aliases, student->email, &row);
    look_up(&matcher->aliases, upload->site ? upload->login : student->id, &row);
    look_up(&matcher->aliases, student->name, &row);
    if (!has_namesake(matcher, student))
        look_up(&matcher->names, student->name, &row);
    look_up(&matcher->aliases, upload->login, &row);
    if (!upload->site && !student->id)
        look_up_ending(&matcher->aliases, student->name, &row);
    *is_sure = row != NOT_FOUND;
    look_up(&matcher->aliases, student->id, &row);
    return row;
}

static bool assign(Matcher *matcher, uint32_t index, const Student *student, bool is_sure) {
    if (index == NOT_FOUND)
        return false;
    Student *row = &matcher->rows.items[index];
    student_join(row, student);
    if (!is_sure)
        remark_on(&row->remarks, CONCERN_IDENTITY, "the download calls them %s; only the id agrees",
                  student->name);
    return true;
}

static bool match_anyone(Matcher *matcher, const Student *student) {
    bool is_sure = false;
    const uint32_t index = find_row(matcher, student, &is_sure);
    return assign(matcher, index, student, is_sure);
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
    }
    free(wanted);
    return is_found;
}

// Where marking is anonymous, the name is "Participant".
static bool has_name_of(const Roster *roster, const Row *row, const Student *student) {
    char *identifier = text_format("%s %s", student->name, row->id);
    const bool is_same = people_are_namesakes(student->name, row->name) ||
                         people_are_namesakes(identifier, row_text(row, roster->id_column));
    free(identifier);
    return is_same;
}

static bool match_by_number(Matcher *matcher, const Student *student) {
    const Roster *roster = matcher->roster;
    const uint32_t index = student->id ? names_find(&matcher->ids, student->id) : NOT_FOUND;
    const bool is_sure =
        index != NOT_FOUND &&
        (roster->site != SITE_MOODLE || has_name_of(roster, &roster->rows.items[index], student));
    if (!is_sure && roster->site == SITE_MOODLE && match_team(matcher, student))
        return true;
    return assign(matcher, index, student, is_sure);
}

size_t matching_apply(const Roster *roster, Students *students) {
    Matcher matcher = {roster};
    for (size_t i = 0; i < roster->rows.count; i++)
        enter_row(&matcher, i);
    for (size_t i = 0; i < students->count; i++)
        if (students->items[i].id || students->items[i].email)
            enter(&matcher.uploaders, students->items[i].name, i);
    FOR_EACH (student, *students) {
        const bool is_own = roster->site && student->uploads.items[0]->site == roster->site;
        if (is_own ? match_by_number(&matcher, student) : match_anyone(&matcher, student))
            continue;
        PUSH(matcher.rows, student_new(student->name, student->id));
        student_join(&LAST(matcher.rows), student);
        remark_on(&LAST(matcher.rows).remarks, CONCERN_IDENTITY, "not found on the roster");
    }
    students_free(students);
    *students = matcher.rows;
    names_free(&matcher.ids);
    names_free(&matcher.aliases);
    names_free(&matcher.names);
    names_free(&matcher.uploaders);
    size_t matched = 0;
    FOR_EACH (student, *students)
        matched += student->row != SIZE_MAX && student->uploads.count;
    return matched;
}
