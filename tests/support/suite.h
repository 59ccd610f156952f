/* The main function of a Check program. */
#ifndef TESTS_SUPPORT_SUITE_H
#define TESTS_SUPPORT_SUITE_H

#include <check.h>

#include "base/error.h"

int run_suite(const char *name, const TTest *const *tests);

#define TEST_MAIN(name, ...)                                                                       \
    int main(void)                                                                                 \
    {                                                                                              \
        return run_suite(name, (const TTest *const[]){__VA_ARGS__, NULL});                         \
    }

/* For TEST_MAIN: the test, which is skipped, and reported so, when ../shared/data is absent. */
const TTest *needs_shared(const TTest *test);

/* Expects a cg_error named `error` in scope. */
#define ASSERT_OK(call) ck_assert_msg((call) == CG_OK, "%s: %s", #call, error.message)

/* A new empty folder, removed when the program ends. The text lasts until the next call. */
const char *scratch_folder(void);

#endif
