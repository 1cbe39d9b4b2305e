// How course sites name the files and folders of a download.
#ifndef RMKIT_COURSE_SITES_H
#define RMKIT_COURSE_SITES_H

#include "text/buffer.h"

#include <stdint.h>

typedef enum { SITE_NONE, SITE_MOODLE, SITE_BLACKBOARD, SITE_ILIAS, SITE_CANVAS, SITE_COUNT } Site;

// What a name says of its owner.
typedef struct {
    Site site;
    char *key; // the same for all that is one student's
    char *name;
    char *id, *login; // may be NULL
    size_t prefix;    // the length of the site's part; the rest is the student's own name for it
    bool holds_typed; // it is text that was typed into the site, or a folder with such text
    bool is_receipt;  // which the site wrote, and which may quote typed text
    bool is_late;
    int64_t attempt; // see WorkFile
} SiteName;

// All zeros if the name is not of that site's form.
SiteName site_read_name(Site site, const char *name, bool is_folder);
// Whether one name of its form is enough to tell the site. The others' forms also occur by chance.
bool site_is_unmistakable(Site site);
// NULL for SITE_NONE.
const char *site_title(Site site);
void site_name_free(SiteName *name);

#endif
