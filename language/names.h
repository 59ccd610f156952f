/* Labels as a sentence gives them, without the qualifier that an encyclopedia adds in brackets. */
#ifndef CG_LANGUAGE_NAMES_H
#define CG_LANGUAGE_NAMES_H

#include "base/kind.h"
#include "base/span.h"

/* The start of `label`: "William Duane" for "William Duane (physicist)". It is the whole label
 * where the brackets are part of a title, or where the rest would mislead: "Einstein (crater)". */
cg_span cg_name_short(cg_kind kind, const char *label);
/* What a work's qualifier says that it is: "film" for "Limelight (1952 film)". Else empty. */
cg_span cg_name_work_noun(const char *label);

#endif
