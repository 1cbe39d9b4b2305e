#include "cli/budget.h"

#include "cli/files.h"
#include "cli/terminal.h"
#include "text/unicode.h"

#include <math.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

// Multiplying a number, or printing it, takes several times the memory that holding it does.
enum { SHARE_OF_ADDRESS_SPACE = 16, MOST_JOBS = 256 };

bool read_natural(const char *word, const char *what, Value *value) {
    Strings words = {0};
    if (!file_expand_word(word, &words))
        return false;
    Buffer text = {0};
    Buffer why = {0};
    text_add_folded(&text, words.items[0], strlen(words.items[0]));
    const NumberStatus status = value_parse(buffer_text(&text), value);
    const bool is_natural = status == NUMBER_OK && value_sign(*value) >= 0;
    buffer_format(&why, "%s: ", what);
    if (status == NUMBER_OK)
        buffer_add(&why, "the number cannot be negative");
    else
        number_explain(status, buffer_text(&text), &why);
    if (!is_natural)
        complain_of(&why);
    buffer_free(&why);
    buffer_free(&text);
    strings_free(&words);
    return is_natural;
}

static bool read_seconds(const char *text, double *seconds) {
    char *end = NULL;
    *seconds = strtod(text, &end);
    return (end > text && (!*end || strcmp(end, "s") == 0) && *seconds >= 0) ||
           complain("--timeout takes seconds, such as 10 or 0.5, not '%s'", text);
}

// size := number ('K' | 'M' | 'G' | 'T')? 'i'? 'B'?
static bool read_size(const char *text, size_t *size) {
    static const char units[] = "kmgt";
    char *end = NULL;
    Value exact = ZERO;
    double bytes = strtod(text, &end);
    const char *unit = *end && end > text ? strchr(units, ascii_lower(*end)) : NULL;
    if (unit)
        bytes = ldexp(bytes, 10 * (int)(unit - units + 1));
    end += unit ? 1 + (end[1] == 'i') : 0;
    bool is_size = !end[ascii_lower(*end) == 'b'];
    if (!is_size && value_parse(text, &exact) == NUMBER_OK) {
        bytes = mpz_get_d(VIEW(exact));
        is_size = true;
    }
    value_clear(&exact);
    if (!is_size || !(bytes >= 1))
        return complain("--max-memory takes a size, such as 500K, 64M or 2G, not '%s'", text);
    *size = (size_t)fmin(bytes, (double)(SIZE_MAX / 4));
    return true;
}

static size_t within_system_limits(size_t memory, size_t jobs) {
    const int kinds[] = {RLIMIT_AS, RLIMIT_DATA};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        struct rlimit limit;
        if (getrlimit(kinds[i], &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
            memory = (size_t)MIN(memory, limit.rlim_cur / SHARE_OF_ADDRESS_SPACE / MAX(jobs, 1));
    }
    return memory;
}

static bool read_jobs(const char *text, size_t *jobs) {
    Value number = value_of(MAX(sysconf(_SC_NPROCESSORS_ONLN), 1));
    const bool is_read = !text || (read_natural(text, "--jobs", &number) &&
                                   (!value_is_zero(number) || complain("--jobs is at least 1")));
    *jobs = value_is_below(number, MOST_JOBS) ? (size_t)value_small(number) : MOST_JOBS;
    value_clear(&number);
    return is_read;
}

// A default time limit marks the commands that make many runs at once.
bool allowance_read(Allowance *allowance, const Options *options, double seconds, size_t memory) {
    const char *const *values = options->values;
    *allowance =
        (Allowance){.budget = {.steps = values[OPTION_MAX_STEPS] ? &allowance->steps : NULL,
                               .seconds = seconds,
                               .memory = memory,
                               .pace = values[OPTION_NO_ACCEL] ? PACE_STEPPED : PACE_ACCELERATED},
                    .workforce = {1, progress_of_tasks}};
    Budget *budget = &allowance->budget;
    if ((budget->steps &&
         !read_natural(values[OPTION_MAX_STEPS], "--max-steps", &allowance->steps)) ||
        (values[OPTION_TIMEOUT] && !read_seconds(values[OPTION_TIMEOUT], &budget->seconds)) ||
        (values[OPTION_MAX_MEMORY] && !read_size(values[OPTION_MAX_MEMORY], &budget->memory)) ||
        (seconds > 0 && !read_jobs(values[OPTION_JOBS], &allowance->workforce.jobs)))
        return false;
    budget->memory = within_system_limits(budget->memory, allowance->workforce.jobs);
    return true;
}

void allowance_free(Allowance *allowance) {
    value_clear(&allowance->steps);
}

static bool read_axis(const char *set, Grid *grid) {
    Strings written = {0};
    Strings items = {0};
    Buffer why = {0};
    strings_split(&written, set, ", ");
    bool is_read = true;
    for (size_t i = 0; i < written.count && is_read; i++)
        is_read = file_expand_word(written.items[i], &items);
    buffer_add(&why, "--input: ");
    is_read = is_read && (grid_add_axis(grid, &items, &why) || complain_of(&why));
    buffer_free(&why);
    strings_free(&written);
    strings_free(&items);
    return is_read;
}

bool read_grid(const Options *options, Grid *grid) {
    FOR_EACH (set, options->sets)
        if (!read_axis(*set, grid))
            return false;
    return true;
}
