/* Runs the tests of each file whose path contains one of the arguments, or all of them. */
#include "tests/support/test.h"

static struct {
    const char *file;
    const TTest *test;
} tests[4096];
static size_t test_count;

void test_register(const char *file, const TTest *test)
{
    if (test_count == PT_COUNT(tests))
        abort();
    tests[test_count].file = file;
    tests[test_count++].test = test;
}

static bool wanted(const char *file, char **parts)
{
    for (char **part = parts; *part; part++)
        if (strstr(file, *part))
            return true;
    return !*parts;
}

/* The tests see the same environment on every machine: only these variables, which say where the
 * tools are and how to build and test, come from the caller. */
static void isolate_environment(const char *home)
{
    static const char *const kept[] = {
        "PATH",         "PHITILDE",        "TEST_EFFORT",     "CK_VERBOSITY", "CK_FORK",
        "CC",           "CFLAGS",          "CPPFLAGS",        "LDFLAGS",      "CPATH",
        "LIBRARY_PATH", "LD_LIBRARY_PATH", "PKG_CONFIG_PATH", "ASAN_OPTIONS", "UBSAN_OPTIONS",
        "TSAN_OPTIONS",
    };
    const char *values[PT_COUNT(kept)];
    for (size_t i = 0; i < PT_COUNT(kept); i++)
        values[i] = getenv(kept[i]) ? format("%s", getenv(kept[i])) : NULL;
    clearenv();
    for (size_t i = 0; i < PT_COUNT(kept); i++)
        if (values[i])
            setenv(kept[i], values[i], 1);
    setenv("HOME", home, 1);
    setenv("LANG", "C.UTF-8", 1);
}

int main(int argc, char **argv)
{
    (void)argc;
    char root[] = "/tmp/phitilde-tests-XXXXXX";
    if (!mkdtemp(root))
        return 2;
    isolate_environment(root);
    setenv("TEST_SCRATCH", root, 1);
    setenv("ASAN_OPTIONS", "exitcode=99:allocator_may_return_null=1", 0);
    setenv("UBSAN_OPTIONS", "exitcode=99:print_stacktrace=1", 0);
    setenv("OMP_WAIT_POLICY", "passive", 0);
    check_set_max_msg_size(1 << 16);

    SRunner *runner = srunner_create(NULL);
    TCase *group = NULL;
    for (size_t i = 0; i < test_count; i++) {
        if (!wanted(tests[i].file, argv + 1))
            continue;
        if (i == 0 || strcmp(tests[i].file, tests[i - 1].file) != 0) {
            Suite *suite = suite_create(tests[i].file);
            group = tcase_create("test");
            tcase_set_timeout(group, 600);
            suite_add_tcase(suite, group);
            srunner_add_suite(runner, suite);
        }
        tcase_add_test(group, tests[i].test);
    }
    srunner_run_all(runner, getenv("CK_VERBOSITY") ? CK_ENV : CK_SILENT);
    const int ran = srunner_ntests_run(runner), failed = srunner_ntests_failed(runner);
    srunner_print(runner, CK_NORMAL);
    srunner_free(runner);
    printf("%d passed, %d failed\n", ran - failed, failed);

    const int removed = system("rm -rf \"$TEST_SCRATCH\"");
    return ran == 0 || failed || removed;
}
