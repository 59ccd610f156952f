/* Stops each long call on a cache at each point where it asks whether to go on. */
#include <unistd.h>

#include "base/array.h"
#include "cluegraph/cluegraph.h"
#include "tests/support/suite.h"

typedef cg_status (*call)(cg_cache *cache, const cg_monitor *monitor, cg_error *error);

static bool count_down(void *user)
{
    long *polls_left = user;
    return --*polls_left < 0;
}

static bool discard(void *user, const char *bytes, size_t length)
{
    (void)user, (void)bytes, (void)length;
    return true;
}

static cg_status compact(cg_cache *cache, const cg_monitor *monitor, cg_error *error)
{
    (void)monitor;
    return cg_compact(cache, "copy", error);
}

static cg_status recover(cg_cache *cache, const cg_monitor *monitor, cg_error *error)
{
    (void)cache;
    const cg_recover_options options = {.size = sizeof options, .monitor = monitor};
    return cg_recover("sample", "copy", &options, NULL, error);
}

static cg_status verify(cg_cache *cache, const cg_monitor *monitor, cg_error *error)
{
    (void)monitor;
    return cg_verify(cache, error);
}

static cg_status dump(cg_cache *cache, const cg_monitor *monitor, cg_error *error)
{
    (void)monitor;
    return cg_dump(cache, discard, NULL, error);
}

START_TEST(a_cancelled_call_stops_and_leaves_no_file)
{
    static const call calls[] = {compact, recover, verify, dump};
    cg_error error;
    cg_cache *cache = NULL;
    long polls_left = 0;
    const cg_monitor monitor = {sizeof monitor, &polls_left, .cancelled = count_down};
    cg_cache_options options = {.size = sizeof options, .sample = true, .offline = true};
    ck_assert_int_eq(chdir(scratch_folder()), 0);
    ASSERT_OK(cg_cache_open(&options, &cache, &error));
    ASSERT_OK(cg_compact(cache, "sample", &error));
    cg_cache_close(cache);
    options = (cg_cache_options){
        .size = sizeof options, .directory = "sample", .offline = true, .monitor = &monitor};
    ASSERT_OK(cg_cache_open(&options, &cache, &error));
    for (size_t i = 0; i < CG_COUNT(calls); i++) {
        long allowed = 0;
        for (;; allowed++) {
            polls_left = allowed;
            const cg_status status = calls[i](cache, &monitor, &error);
            ck_assert_int_eq(status, polls_left < 0 ? CG_CANCELLED : CG_OK);
            if (status == CG_OK)
                break;
            ck_assert(access("copy", F_OK) != 0 || rmdir("copy") == 0);
        }
        ck_assert_int_gt(allowed, 0);
        unlink("copy/data.mdb");
    }
    cg_cache_close(cache);
}
END_TEST

TEST_MAIN("cancel", a_cancelled_call_stops_and_leaves_no_file)
