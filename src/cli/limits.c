#include "cli/limits.h"

#include "cli/files.h"
#include "cli/terminal.h"
#include "text/unicode.h"

#include <limits.h>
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
    Buffer why = {0};
    const NumberStatus status = value_parse(words.items[0], value);
    const bool is_natural = status == NUMBER_OK && value_sign(*value) >= 0;
    buffer_format(&why, "%s: ", what);
    if (status == NUMBER_OK)
        buffer_add(&why, "the number cannot be negative");
    else
        number_explain(status, words.items[0], &why);
    if (!is_natural)
        complain_of(&why);
    buffer_free(&why);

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

size_t system_memory_limit(void) {
    const int kinds[] = {RLIMIT_AS, RLIMIT_DATA};
    size_t allowed = SIZE_MAX;
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        struct rlimit limit;
        if (getrlimit(kinds[i], &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
            allowed = (size_t)MIN(allowed, limit.rlim_cur);
    }
    return allowed;
}

static bool read_jobs(const char *text, size_t *jobs) {
    Value number = value_of(MAX(sysconf(_SC_NPROCESSORS_ONLN), 1));
    const bool is_read = !text || (read_natural(text, "--jobs", &number) &&
                                   (!value_is_zero(number) || complain("--jobs is at least 1")));
    *jobs = value_is_below(number, MOST_JOBS) ? (size_t)value_small(number) : MOST_JOBS;
    value_clear(&number);
    return is_read;
}

bool read_limits(const Options *options, Limits *limits, Pace *pace) {
    const char *const *values = options->values;
    Value *step = values[OPTION_MAX_STEPS] ? NEW(Value) : NULL;
    Value *transitions = values[OPTION_MAX_TRANSITIONS] ? NEW(Value) : NULL;
    limits->step = step;
    limits->transitions = transitions;
    *pace = values[OPTION_NO_ACCEL] ? PACE_STEPPED : PACE_ACCELERATED;
    if ((step && !read_natural(values[OPTION_MAX_STEPS], "--max-steps", step)) ||
        (transitions &&
         !read_natural(values[OPTION_MAX_TRANSITIONS], "--max-transitions", transitions)) ||
        (values[OPTION_TIMEOUT] && !read_seconds(values[OPTION_TIMEOUT], &limits->seconds)) ||
        (values[OPTION_MAX_MEMORY] && !read_size(values[OPTION_MAX_MEMORY], &limits->memory)))
        return false;
    limits->memory = MIN(limits->memory, system_memory_limit() / SHARE_OF_ADDRESS_SPACE);
    return true;
}

bool read_batch(const Options *options, Batch *batch) {
    batch->report = progress_of_tasks;
    if (!read_limits(options, &batch->limits, &batch->pace) ||
        !read_jobs(options->values[OPTION_JOBS], &batch->jobs))
        return false;
    // Fewer runs go at once, rather than each getting less, so that no outcome depends on --jobs.
    const size_t room =
        system_memory_limit() / SHARE_OF_ADDRESS_SPACE / MAX(batch->limits.memory, 1);
    batch->jobs = MAX(MIN(batch->jobs, room), 1);
    return true;
}

static void free_count(const Value **place) {
    Value *count = (Value *)*place;
    if (count)
        value_clear(count);
    free(count);
    *place = NULL;
}

void limits_free(Limits *limits) {
    free_count(&limits->step);
    free_count(&limits->transitions);
}

bool read_arity(const Options *options, size_t *arity) {
    const char *word = options->values[OPTION_ARITY];
    if (!word)
        return true;
    Value given = ZERO;
    const bool is_read = read_natural(word, "--arity", &given) &&
                         (!value_is_zero(given) || complain("--arity is at least 1"));
    *arity = value_is_below(given, INT_MAX) ? (size_t)value_small(given) : INT_MAX;
    value_clear(&given);
    return is_read;
}

static bool read_axis(const char *set, Grid *grid) {
    Strings written = {0};
    Strings items = {0};
    Buffer why = {0};
    numbers_split(&written, set);
    bool is_read = true;
    for (size_t i = 0; i < written.count && is_read; i++)
        is_read = file_expand_word(written.items[i], &items);
    buffer_add(&why, "--input: ");
    is_read = is_read && (service_add_axis(grid, &items, &why) || complain_of(&why));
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
