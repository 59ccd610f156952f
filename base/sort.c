#include "base/sort.h"

#include <string.h>

enum {
    SHORT_LIST = 48,
    RADIX_LIST = 1024,
    DIGIT_BITS = 11,
    DIGITS = 1 << DIGIT_BITS
};

static void insertion_sort(uint64_t *keys, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const uint64_t key = keys[i];
        size_t at = i;
        for (; at > 0 && keys[at - 1] > key; at--)
            keys[at] = keys[at - 1];
        keys[at] = key;
    }
}

static void merge_sort(uint64_t *keys, size_t count, uint64_t *spare)
{
    if (count <= SHORT_LIST) {
        insertion_sort(keys, count);
        return;
    }
    const size_t half = count / 2;
    merge_sort(keys, half, spare);
    merge_sort(keys + half, count - half, spare);
    memcpy(spare, keys, half * sizeof *keys);
    for (size_t left = 0, right = half, out = 0; left < half;)
        keys[out++] = right < count && keys[right] < spare[left] ? keys[right++] : spare[left++];
}

static void radix_pass(const uint64_t *keys, size_t count, unsigned shift, uint64_t *out)
{
    size_t starts[DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++)
        starts[((keys[i] >> shift) & (DIGITS - 1)) + 1]++;
    for (size_t digit = 1; digit < DIGITS; digit++)
        starts[digit] += starts[digit - 1];
    for (size_t i = 0; i < count; i++)
        out[starts[(keys[i] >> shift) & (DIGITS - 1)]++] = keys[i];
}

static bool sort_bits(cg_keys *keys, uint64_t mask)
{
    const size_t count = keys->count;
    if (count < RADIX_LIST) {
        uint64_t spare[RADIX_LIST / 2];
        merge_sort(keys->items, count, spare);
        return true;
    }
    uint64_t varying = 0;
    bool sorted = true;
    for (size_t i = 1; i < count; i++) {
        varying |= keys->items[i] ^ keys->items[0];
        sorted &= keys->items[i - 1] <= keys->items[i];
    }
    uint64_t *spare = sorted ? NULL : malloc(count * sizeof *spare);
    if (!spare)
        return sorted;
    uint64_t *from = keys->items;
    for (varying &= mask; varying;) {
        const unsigned shift = (unsigned)__builtin_ctzll(varying);
        uint64_t *to = from == spare ? keys->items : spare;
        radix_pass(from, count, shift, to);
        from = to;
        varying &= ~((uint64_t)(DIGITS - 1) << shift);
    }
    if (from == spare)
        memcpy(keys->items, spare, count * sizeof *spare);
    free(spare);
    return true;
}

bool cg_keys_sort(cg_keys *keys)
{
    return sort_bits(keys, UINT64_MAX);
}

bool cg_keys_sort_upper(cg_keys *keys)
{
    return sort_bits(keys, UINT64_MAX << 32);
}
