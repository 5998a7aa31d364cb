/* Queries on tables that are given as text, with the result as one line. */
#ifndef TESTS_QUERIES_SUPPORT_H
#define TESTS_QUERIES_SUPPORT_H

#include "queries/result.h"
#include "tests/support/test.h"

/* `tables` is "NAME=csv", or several with | between them. NULL on a failure, with `err` filled.
 * The result is such as "a,1=27/20 b,NULL=1/5"; text stands in single quotes if it is a number. */
const char *ask_with(const pt_table_options *options, const char *tables, const char *sql);
const char *ask_database(pt_database *db, const char *sql);
pt_database *open_tables(const pt_table_options *options, const char *tables); /* or NULL */

#define ask(tables, sql) ask_with(NULL, tables, sql)
#define GIVES(call, wanted)                                                                        \
    do {                                                                                           \
        const char *got_ = call;                                                                   \
        REQUIRE(got_ &&strcmp(got_, wanted) == 0, "%s: %s", #call, got_ ? got_ : err.message);     \
    } while (0)

#endif
