/* Reading typed values out of a profile's JSON. The first fault is kept, with the keys that lead
 * to it, and later reads give empty values, so a caller checks once, at the end. */
#ifndef CG_GRAPH_PROFILE_READER_H
#define CG_GRAPH_PROFILE_READER_H

#include "base/json.h"
#include "graph/profile/private.h"

typedef struct {
    cg_profile *profile;
    const char *source;
    cg_status status;
    cg_error *error;
} cg_profile_reader;

/* A value and where it stands. `json` is NULL when the key is absent or null. */
typedef struct cg_profile_setting {
    cg_profile_reader *reader;
    const struct cg_profile_setting *parent;
    const char *key;
    json_t *json;
} cg_profile_setting;

cg_profile_setting cg_setting_at(const cg_profile_setting *parent, const char *key);
void cg_setting_fail(cg_profile_setting setting, const char *format, ...) CG_PRINTF(2, 3);

/* Whether it is an object. `keys`, unless NULL, is a NULL-ended list of those that it may have. */
bool cg_setting_object(cg_profile_setting setting, const char *const *keys);
bool cg_setting_flag(cg_profile_setting setting, bool fallback);
/* The text lasts as long as the profile. NULL when absent. */
const char *cg_setting_text(cg_profile_setting setting);
const char *cg_setting_iri(cg_profile_setting setting);
const char *cg_setting_key_iri(cg_profile_setting setting);
/* A list of strings, or one string alone. */
cg_strings cg_setting_texts(cg_profile_setting setting);
cg_strings cg_setting_iris(cg_profile_setting setting);

/* Zeroed memory that lasts as long as the profile, and a term as from cg_profile_add_term. Both
 * give NULL, and keep the fault, when memory runs out. */
void *cg_reader_new(cg_profile_reader *reader, size_t count, size_t item_size);
cg_profile_term *cg_reader_term(cg_profile_reader *reader, const char *iri);

/* The index of the setting's text among `choices`, a NULL-ended list; -1 when it is absent. */
int cg_setting_choice(cg_profile_setting setting, const char *const *choices);
/* The cg_mark of the calling that the setting names; 0 when it is absent. */
unsigned cg_setting_calling(cg_profile_setting setting);
/* Adds the setting's patterns to the set, and returns their texts. */
cg_strings cg_setting_patterns(cg_profile_setting setting, cg_patterns *patterns, cg_traits traits);

/* The lists that a profile shows hold real IRIs alone, which can be asked of an endpoint. */
cg_strings cg_without_wildcards(cg_profile_reader *reader, cg_strings iris);

/* The large sections, each in a file of its own. */
void cg_read_other_terms(cg_profile_setting setting);
void cg_read_twins(cg_profile_setting setting);
void cg_read_marks(const cg_profile_setting *root);
void cg_read_relations(cg_profile_setting relations);
void cg_read_kinds(const cg_profile_setting *root);

#endif
