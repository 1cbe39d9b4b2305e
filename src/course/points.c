#include "course/points.h"

#include <string.h>

enum { MOST_DIGITS = 6 };

// Three decimals are refused even if they are zeros, since "1,000" may be a thousand.
bool points_parse(const char *text, Points *points) {
    const size_t whole = strspn(text, "0123456789");
    const bool has_sign = text[whole] == '.' || text[whole] == ',';
    const char *fraction = text + whole + has_sign;
    const size_t decimals = strspn(fraction, "0123456789");
    if (fraction[decimals] || whole > MOST_DIGITS || whole + decimals == 0 || decimals == 3)
        return false;
    if (decimals > 2 && fraction[2 + strspn(fraction + 2, "0")])
        return false;
    *points = 0;
    for (size_t i = 0; i < whole; i++)
        *points = 10 * *points + (text[i] - '0');
    for (size_t i = 0; i < 2; i++)
        *points = 10 * *points + (i < decimals ? fraction[i] - '0' : 0);
    return true;
}

char *points_text(Points points) {
    return text_format("%.10g", (double)points / ONE_POINT);
}
