/* Reads the input as both kinds of list. Every name must be trimmed UTF-8 on a line of its own. */
#include <stdlib.h>

#include "base/text.h"
#include "cluegraph/lists.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check(const cg_list *list, size_t width)
{
    for (size_t i = 0; i < cg_list_count(list) * width; i++) {
        const cg_span name = cg_span_of(cg_list_names(list)[i]);
        if (!name.length || !cg_text_valid(name) || cg_text_trim(name).length != name.length ||
            strchr(name.data, '\n') || cg_list_line(list, i / width) <= i / width)
            abort();
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    for (cg_list_kind kind = CG_LIST_NAMES; kind <= CG_LIST_PAIRS; kind++) {
        cg_list *list = NULL;
        if (cg_list_parse((const char *)data, size, kind, NULL, &list, NULL) == CG_OK)
            check(list, kind);
        cg_list_free(list);
    }
    return 0;
}
