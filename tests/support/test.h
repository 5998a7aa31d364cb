/* The tests' harness, on Check. TEST(name) { ... } defines and registers a test, and each file is a
 * suite. A test runs in a process of its own, with the project's root as its folder. */
#ifndef TESTS_SUPPORT_TEST_H
#define TESTS_SUPPORT_TEST_H

#include <check.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/number.h"
#include "base/random.h"
#include "graphs/graph.h"

void test_register(const char *file, const TTest *test);

#define TEST(name)                                                                                 \
    static void name##_body(void);                                                                 \
    START_TEST(name)                                                                               \
    {                                                                                              \
        name##_body();                                                                             \
    }                                                                                              \
    END_TEST                                                                                       \
    __attribute__((constructor)) static void name##_register(void)                                 \
    {                                                                                              \
        test_register(__FILE__, name);                                                             \
    }                                                                                              \
    static void name##_body(void)

/* Check's own assertions make a system call even when they pass. These cost nothing in a loop. */
#define REQUIRE(condition, ...)                                                                    \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            ck_abort_msg(__VA_ARGS__);                                                             \
            abort();                                                                               \
        }                                                                                          \
    } while (0)
#define CHECK(condition) REQUIRE(condition, "%s", #condition)

/* For a call that is given &err. */
extern pt_error err;
#define OK(call) REQUIRE(call, "%s: %s", #call, err.message)
#define FAILS(call, wanted_status, part)                                                           \
    REQUIRE(!(call) && err.status == (wanted_status) && strstr(err.message, part),                 \
            "%s: status %d, \"%s\"", #call, err.status, err.message)
#define CONTAINS(text, part) REQUIRE(strstr(text, part), "no \"%s\" in: %.1500s", part, text)

/* One thread, seed 0, default limits. */
extern const pt_context plain;

/* How many random cases to run: `count`, times the variable TEST_EFFORT; a quarter of that under a
 * sanitizer. */
uint32_t cases(uint32_t count);
#ifndef __has_feature
#define __has_feature(name) 0 /* NOLINT(bugprone-reserved-identifier): clang has it */
#endif
#if defined __SANITIZE_ADDRESS__ || __has_feature(address_sanitizer) ||                            \
    __has_feature(thread_sanitizer)
#define SANITIZED true /* then the program can't run under `ulimit -v` */
#else
#define SANITIZED false
#endif

/* The strings that these return last until the test ends. */
const char *format(const char *pattern, ...) PT_PRINTF(1);
const char *fmpz_text(const fmpz_t x);
const char *fmpq_text(const fmpq_t x);
const char *scratch(void);                                       /* the test's own empty folder */
const char *scratch_file(const char *name, const char *content); /* writes it; returns its path */
const char *read_file(const char *path);

/* Runs a line of bash in the scratch folder, with pipefail. The program under test is on the PATH
 * as `phitilde`, and $ROOT is the project's root. */
typedef struct {
    int status;
    const char *out, *err;
} outcome;
outcome run(const char *pattern, ...) PT_PRINTF(1);
const char *run_ok(const char *pattern, ...) PT_PRINTF(1); /* requires status 0; gives stdout */
#define REFUSES(line, wanted_status, part)                                                         \
    do {                                                                                           \
        const outcome got_ = run("%s", line);                                                      \
        REQUIRE(got_.status == (wanted_status) && strstr(got_.err, part),                          \
                "%s: status %d, \"%.1500s\"", line, got_.status, got_.err);                        \
    } while (0)

/* Each pair of n vertices is an edge with the given chance. */
void random_graph(pt_graph *g, uint32_t n, double chance, pt_random *random);

#endif
