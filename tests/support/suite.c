#include "tests/support/suite.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    EXIT_SKIPPED = 77 /* tests/CMakeLists.txt tells CTest of it */
};

static const TTest skipped_test;
static char scratch_root[] = "/tmp/cluegraph-test-XXXXXX";

const char *scratch_folder(void)
{
    static char folder[sizeof scratch_root + 8];
    snprintf(folder, sizeof folder, "%s/XXXXXX", scratch_root);
    ck_assert_ptr_nonnull(mkdtemp(folder));
    return folder;
}

static int remove_entry(const char *path, const struct stat *facts, int type, struct FTW *walk)
{
    (void)facts, (void)type, (void)walk;
    return remove(path);
}

const TTest *needs_shared(const TTest *test)
{
    if (access(CG_SOURCE_DIR "/../shared/data", R_OK) == 0)
        return test;
    printf("skipped %s: ../shared/data is absent\n", test->name);
    return &skipped_test;
}

int run_suite(const char *name, const TTest *const *tests)
{
    if (!mkdtemp(scratch_root))
        return EXIT_FAILURE;
    Suite *suite = suite_create(name);
    TCase *cases = tcase_create(name);
    bool skips = false;
    for (; *tests; tests++) {
        skips |= *tests == &skipped_test;
        if (*tests != &skipped_test)
            tcase_add_test(cases, *tests);
    }
    suite_add_tcase(suite, cases);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    nftw(scratch_root, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    return failed ? EXIT_FAILURE : skips ? EXIT_SKIPPED : EXIT_SUCCESS;
}
