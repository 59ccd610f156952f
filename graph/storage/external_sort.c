#include "graph/storage/external_sort.h"

#include <errno.h>
#include <unistd.h>

#include "base/draft.h"

enum {
    PREFETCH_AHEAD = 16
};

static int stream_failure(void)
{
    return errno ? errno : EIO;
}

static FILE *open_unnamed(const char *directory)
{
    char path[PATH_MAX];
    cg_draft draft;
    snprintf(path, sizeof path, "%s/sort", directory);
    const int descriptor = cg_draft_open(&draft, path, 0600) ? draft.descriptor : -1;
    if (draft.named)
        unlink(draft.path);
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "w+");
    if (!file && descriptor >= 0)
        close(descriptor);
    return file;
}

static cg_node next_in_memory(const cg_external_sort *sorter)
{
    return sorter->next_key < sorter->keys.count
               ? (cg_node)(sorter->keys.items[sorter->next_key] >> 32)
               : CG_NO_ID;
}

static void take_from_memory(cg_external_sort *sorter, cg_node node, cg_buffer *out)
{
    const uint64_t *keys = sorter->keys.items;
    for (; next_in_memory(sorter) == node; sorter->next_key++) {
        if (sorter->next_key + PREFETCH_AHEAD < sorter->keys.count)
            __builtin_prefetch(sorter->records.data +
                               (uint32_t)keys[sorter->next_key + PREFETCH_AHEAD]);
        const char *record = sorter->records.data + (uint32_t)keys[sorter->next_key];
        uint32_t length = 0;
        memcpy(&length, record, sizeof length);
        cg_buffer_add(out, record + sizeof length, length);
    }
}

static int write_groups(cg_external_sort *sorter, FILE *file)
{
    cg_buffer group = {0};
    int failure = 0;
    for (cg_node node; !failure && (node = next_in_memory(sorter)) != CG_NO_ID;) {
        cg_buffer_truncate(&group, 0);
        take_from_memory(sorter, node, &group);
        const uint64_t header = (uint64_t)node << 32 | (uint32_t)group.length;
        if (group.failed)
            failure = ENOMEM;
        else if (fwrite_unlocked(&header, sizeof header, 1, file) != 1 ||
                 fwrite_unlocked(cg_buffer_string(&group), 1, group.length, file) != group.length)
            failure = stream_failure();
    }
    cg_buffer_free(&group);
    return failure || fflush(file) == 0 ? failure : stream_failure();
}

static int spill(cg_external_sort *sorter)
{
    if (!cg_keys_sort_upper(&sorter->keys) || !CG_RESERVE(&sorter->runs, sorter->runs.count + 1))
        return ENOMEM;
    FILE *file = open_unnamed(sorter->directory);
    if (!file)
        return stream_failure();
    sorter->runs.items[sorter->runs.count++] = (cg_external_sort_run){.file = file};
    const int failure = write_groups(sorter, file);
    sorter->keys.count = sorter->next_key = 0;
    cg_buffer_truncate(&sorter->records, 0);
    return failure;
}

int cg_external_sort_add(cg_external_sort *sorter, cg_node node, const void *record, size_t length)
{
    cg_buffer *records = &sorter->records;
    const uint32_t header = (uint32_t)length;
    if (length > INT32_MAX || !cg_buffer_reserve(records, sizeof header + length) ||
        !CG_PUSH(&sorter->keys, (uint64_t)node << 32 | records->length))
        return ENOMEM;
    memcpy(records->data + records->length, &header, sizeof header);
    memcpy(records->data + records->length + sizeof header, record, length);
    records->length += sizeof header + length;
    sorter->bytes += length;
    /* Sorting needs a second copy of the keys. */
    const size_t held = records->length + 2 * sorter->keys.count * sizeof(uint64_t);
    return held < sorter->memory ? 0 : spill(sorter);
}

static int advance(cg_external_sort_run *run)
{
    uint64_t header = (uint64_t)CG_NO_ID << 32;
    if (fread(&header, sizeof header, 1, run->file) != 1 && ferror(run->file))
        return stream_failure();
    run->node = (cg_node)(header >> 32);
    run->length = (uint32_t)header;
    return 0;
}

int cg_external_sort_rewind(cg_external_sort *sorter)
{
    sorter->next_key = 0;
    if (!sorter->runs.count)
        return cg_keys_sort_upper(&sorter->keys) ? 0 : ENOMEM;
    int failure = sorter->keys.count ? spill(sorter) : 0;
    cg_buffer_free(&sorter->records);
    free(sorter->keys.items);
    sorter->keys = (cg_keys){0};
    for (size_t i = 0; i < sorter->runs.count && !failure; i++) {
        cg_external_sort_run *run = &sorter->runs.items[i];
        failure = fseek(run->file, 0, SEEK_SET) ? stream_failure() : advance(run);
    }
    return failure;
}

cg_node cg_external_sort_peek(const cg_external_sort *sorter)
{
    cg_node least = next_in_memory(sorter);
    for (size_t i = 0; i < sorter->runs.count; i++)
        if (sorter->runs.items[i].node < least)
            least = sorter->runs.items[i].node;
    return least;
}

int cg_external_sort_take(cg_external_sort *sorter, cg_node node, cg_buffer *out)
{
    cg_buffer_truncate(out, 0);
    for (size_t i = 0; i < sorter->runs.count; i++) {
        cg_external_sort_run *run = &sorter->runs.items[i];
        if (run->node != node)
            continue;
        if (!cg_buffer_reserve(out, run->length))
            return ENOMEM;
        if (fread(out->data + out->length, 1, run->length, run->file) != run->length)
            return stream_failure();
        out->length += run->length;
        const int failure = advance(run);
        if (failure)
            return failure;
    }
    take_from_memory(sorter, node, out);
    return out->failed ? ENOMEM : 0;
}

void cg_external_sort_free(cg_external_sort *sorter)
{
    for (size_t i = 0; i < sorter->runs.count; i++)
        (void)fclose(sorter->runs.items[i].file);
    free(sorter->runs.items);
    free(sorter->keys.items);
    cg_buffer_free(&sorter->records);
}
