#include "tests/support/test.h"

TEST(writes_the_tables_of_definition_3_4)
{
    run_ok("phitilde instance '2-path + vertex' -k 2 -p 0.25 -o a/b");
    ck_assert_str_eq(run_ok("cat a/b/T.csv"), "Point,p\n1,1/4\n2,1/4\n3,1/4\n4,1/4\n");
    ck_assert_str_eq(run_ok("cat a/b/R.csv"), "Point1,Point2\n1,2\n2,3\n");
    run_ok("phitilde instance edge --uncertain-edges -o a/b");
    ck_assert_str_eq(run_ok("cat a/b/R.csv; ls -A a/b | wc -l"), "Point1,Point2,p\n1,2,1/2\n3\n");
}

/* With every tuple present the count is m^k. */
TEST(plain_sqlite_runs_the_query)
{
    static const char *const sqlite = "cd q && sqlite3 :memory: '.import --csv T.csv T' "
                                      "'.import --csv R.csv R' '.read query.sql'";
    ck_assert_str_eq(run_ok("phitilde instance petersen -k 3 -o q && %s", sqlite), "3375\n");
    ck_assert_str_eq(run_ok("phitilde instance edge -k 64 -o q && %s", sqlite), "1\n");
    ck_assert_str_eq(run_ok("phitilde instance '[]' -k 1 -o q && %s", sqlite), "0\n");
}

TEST(refusals_leave_nothing_behind)
{
    REFUSES("phitilde instance petersen", 2, "-o DIR");
    REFUSES("phitilde instance petersen -p 2 -o q", 2, "-p");
    REFUSES("phitilde instance petersen -k 65 -o q", 3, "64");
    REFUSES("touch file; phitilde instance petersen -o file", 2, "file");
    REFUSES("mkdir -p d/R.csv; phitilde instance petersen -o d", 2, "R.csv");
    run_ok("test ! -e q && test ! -e d/T.csv");
}
