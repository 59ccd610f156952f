/* Sorting 64-bit keys, several times faster than qsort. */
#ifndef CG_BASE_SORT_H
#define CG_BASE_SORT_H

#include "base/array.h"

typedef CG_ARRAY(uint64_t) cg_keys;

/* Both give false when memory runs out. The second looks only at the upper 32 bits, and is meant
 * for keys whose lower halves already rise. */
bool cg_keys_sort(cg_keys *keys);
bool cg_keys_sort_upper(cg_keys *keys);

#endif
