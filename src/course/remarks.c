#include "course/remarks.h"

#include <string.h>

void remark_on(Remarks *remarks, Concern concern, const char *format, ...) {
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&text, format, arguments);
    va_end(arguments);
    FOR_EACH (remark, *remarks) {
        if (strcmp(remark->text, buffer_text(&text)) == 0) {
            buffer_free(&text);
            return;
        }
    }
    PUSH(*remarks, (Remark){concern, buffer_take(&text)});
}

void remarks_free(Remarks *remarks) {
    FOR_EACH (remark, *remarks)
        free(remark->text);
    free(remarks->items);
    *remarks = (Remarks){0};
}
