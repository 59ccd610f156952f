#include "crawler/people/sample.h"

#include "crawler/people/rows.h"
#include "crawler/people/words.h"

enum {
    MOST_CELLS = 1 << 16
};

void cg_table_sample_take(cg_table_sample *sample, cg_csv table, cg_row *row, size_t width)
{
    sample->width = width;
    sample->rows = sample->cells.count = 0;
    while (width && sample->cells.count < MOST_CELLS && cg_csv_next(&table, row)) {
        if (cg_row_is_comment(row))
            continue;
        if (!CG_RESERVE(&sample->cells, sample->cells.count + width)) {
            sample->people->arena.failed = true;
            break;
        }
        for (size_t i = 0; i < width; i++)
            sample->cells.items[sample->cells.count++] =
                i < row->count ? row->cells[i] : (cg_csv_cell){.text = {"", 0}};
        sample->rows++;
    }
    sample->whole = !table.rest.length;
}

cg_span cg_table_sample_cell(cg_table_sample *sample, size_t row, size_t column)
{
    if (row >= sample->rows || column >= sample->width)
        return cg_span_of("");
    const cg_span text = sample->cells.items[row * sample->width + column].text;
    return cg_vocabulary_has(&sample->people->vocabulary, CG_WORDS_BLANK, text) ? cg_span_of("")
                                                                                : text;
}

bool cg_table_sample_often(cg_table_sample *sample, size_t from, size_t column, cg_cell_test *test,
                           size_t one_in)
{
    size_t filled = 0;
    size_t passed = 0;
    for (size_t row = from; row < sample->rows; row++) {
        const cg_span text = cg_table_sample_cell(sample, row, column);
        filled += text.length > 0;
        passed += text.length && test(sample->people, text);
    }
    return passed && passed * one_in >= filled;
}

static uint64_t key_of(cg_table_sample *sample, cg_span text)
{
    return cg_vocabulary_key(&sample->people->vocabulary, text, cg_span_of(""));
}

size_t cg_table_sample_index(cg_table_sample *sample, size_t from, size_t column, cg_map *index)
{
    size_t filled = 0;
    for (size_t row = from; row < sample->rows; row++) {
        const cg_span text = cg_table_sample_cell(sample, row, column);
        uint32_t *slot = text.length ? cg_map_put(index, key_of(sample, text)) : NULL;
        sample->people->arena.failed |= text.length && !slot;
        filled += text.length > 0;
        if (slot)
            *slot = (uint32_t)row + 1;
    }
    return filled;
}

uint32_t cg_table_sample_find(cg_table_sample *sample, const cg_map *index, cg_span text)
{
    const uint32_t *row = cg_map_get(index, key_of(sample, text));
    return row ? *row : 0;
}

bool cg_cell_is_number(cg_people *people, cg_span text)
{
    (void)people;
    return cg_is_numeric(text);
}

bool cg_cell_is_relation(cg_people *people, cg_span text)
{
    return cg_vocabulary_relation(&people->vocabulary, text).relation ||
           cg_vocabulary_has(&people->vocabulary, CG_WORDS_ROLE, text);
}
