#include "graph/corrections.h"

#include "graph/storage/varint.h"
#include "graph/store_private.h"

#define LAST_NUMBER "last-correction"

enum {
    PREFIX_BYTES = sizeof CG_NOTE_CORRECTION - 1,
    KEY_BYTES = PREFIX_BYTES + 4
};

static cg_span key_of(char key[KEY_BYTES], uint32_t number)
{
    memcpy(key, CG_NOTE_CORRECTION, PREFIX_BYTES);
    cg_number_key(key + PREFIX_BYTES, number);
    return (cg_span){key, KEY_BYTES};
}

bool cg_snapshot_next_correction(cg_snapshot *snapshot, cg_correction_record *record)
{
    char bytes[KEY_BYTES];
    cg_span key = key_of(bytes, record->number + 1);
    cg_span value = {0};
    uint64_t action = 0;
    uint64_t time = 0;
    if (!cg_txn_move(&snapshot->txn, CG_TABLE_NOTES, MDB_SET_RANGE, &key, &value) ||
        !cg_span_starts(key, cg_span_of(CG_NOTE_CORRECTION)))
        return false;
    if (key.length != KEY_BYTES || cg_key_number(key.data + PREFIX_BYTES) == UINT32_MAX ||
        !cg_varint_take(&value, &action) || action < CG_CORRECT_REMOVE ||
        action > CG_CORRECT_HIDE || !cg_varint_take(&value, &time) ||
        !cg_sized_take(&value, &record->subject) || !cg_sized_take(&value, &record->predicate) ||
        !cg_sized_take(&value, &record->object)) {
        cg_txn_fail(&snapshot->txn, MDB_CORRUPTED);
        return false;
    }
    record->number = cg_key_number(key.data + PREFIX_BYTES);
    record->action = (cg_correction_action)action;
    record->time = (int64_t)time;
    return true;
}

uint32_t cg_snapshot_last_correction(cg_snapshot *snapshot)
{
    const cg_span noted = cg_snapshot_note(snapshot, cg_span_of(LAST_NUMBER));
    cg_correction_record last = {.number = noted.length == 4 ? cg_key_number(noted.data) : 0};
    while (cg_snapshot_next_correction(snapshot, &last))
        continue; /* a recovered cache may have lost the note */
    return last.number;
}

cg_status cg_writer_correct(cg_writer *writer, const cg_correction_record *record, cg_error *error)
{
    char key[KEY_BYTES];
    cg_buffer value = {0};
    cg_varint_put(&value, record->action);
    cg_varint_put(&value, (uint64_t)record->time);
    cg_sized_put(&value, record->subject);
    cg_sized_put(&value, record->predicate);
    cg_sized_put(&value, record->object);
    cg_status status = cg_buffer_status(&value, error);
    if (status == CG_OK)
        status = cg_writer_note(writer, key_of(key, record->number), cg_buffer_view(&value), error);
    cg_buffer_free(&value);
    CG_TRY(status);
    return cg_writer_note(writer, cg_span_of(LAST_NUMBER), cg_number_key(key, record->number),
                          error);
}

cg_status cg_writer_undo(cg_writer *writer, uint32_t number, cg_error *error)
{
    char key[KEY_BYTES];
    return cg_writer_note(writer, key_of(key, number), (cg_span){0}, error);
}

cg_field cg_correction_field(cg_span predicate)
{
    if (cg_span_equal(predicate, cg_span_of(CG_BORN)))
        return CG_FIELD_BIRTH_DATE;
    return cg_span_equal(predicate, cg_span_of(CG_DIED)) ? CG_FIELD_DEATH_DATE : CG_FIELD_COUNT;
}
