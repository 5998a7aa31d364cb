#include "tests/support/test.h"

#define JOIN "FROM T t1, R r, T t2 WHERE t1.v = r.x AND t2.v = r.y"
#define GROUPED "phitilde query --dir . 'SELECT r.x, COUNT(*) " JOIN " GROUP BY r.x'"

static void write_tables(void)
{
    scratch_file("T.csv", "v,p\na,0.9\nb,0.5\nc,0.4\n");
    scratch_file("R.tsv", "x\ty\na\ta\na\tb\nb\tc\n");
}

TEST(a_pipe_gets_csv_and_stderr_says_how_tables_were_read)
{
    write_tables();
    const outcome got = run(GROUPED " --stats");
    ck_assert_str_eq(got.out, "x,expected\na,1.35\nb,0.2\n");
    CONTAINS(got.err, "T.csv: T(v text), 3 rows, 1-TIDB by p");
    CONTAINS(got.err, "R.tsv: R(x text, y text), 3 rows, certain; tabs");
    CONTAINS(got.err, "derivations 3, consistent 3, gamma 0, gates 7, depth 2, T_det 15");
    ck_assert_str_eq(run_ok(GROUPED " --exact --lineage -q -o out && cat out"),
                     "x,expected,lineage\na,27/20,T_1*T_1 + T_1*T_2\nb,1/5,T_2*T_3\n");
    CONTAINS(run_ok(GROUPED " --dot"), "digraph");
}

TEST(text_that_looks_like_numbers_gets_a_note)
{
    scratch_file("T.csv", "price,day,iso,n\n$20.25,31/01/2024,2024-01-31,1\n$3,,,2\n$4,,,many\n");
    const char *note = run("phitilde query --dir . 'SELECT * FROM T'").err;
    CONTAINS(note, "\"$20.25\" and its like compare as text");
    CONTAINS(note, "\"31/01/2024\" and its like");
    CONTAINS(note, "n also has text (\"many\", line 4)");
    CHECK(!strstr(note, "2024-01-31"));
}

TEST(a_terminal_gets_an_aligned_table_without_control_characters)
{
    scratch_file("T.csv", "name,n,p\n\"x\033[2J\",,0.5\nlonger one,12,1\n");
    ck_assert_str_eq(run_ok("script -qec \"phitilde query -q --table T.csv 'SELECT * FROM T'\" "
                            "/dev/null | tr -d '\\r'"),
                     "name           n  expected\n"
                     "longer one    12         1\n"
                     "x\\x1b[2J    NULL       0.5\n");
}

TEST(json_has_typed_values_and_exact_strings)
{
    write_tables();
    ck_assert_str_eq(
        run_ok("phitilde query --table U=T.csv --json --stats "
               "\"SELECT v, 1 n, 0.1 + 0.2 r, NULL z FROM U WHERE v = 'a'\""),
        "{\"columns\": [\"v\", \"n\", \"r\", \"z\"], \"quantity\": \"expected\", \"method\": "
        "\"auto\", \"rows\": [{\"values\": [\"a\", 1, "
        "0.30000000000000004, null], \"expected\": \"9/10\"}], \"stats\": {\"derivations\": \"1\", "
        "\"consistent\": \"1\", \"gamma\": \"0\", \"gates\": 1, \"depth\": 0, \"t_det\": 4}}\n");
}

TEST(moments_and_probabilities)
{
    write_tables();
    ck_assert_str_eq(run_ok("phitilde query --dir . 'SELECT COUNT(*) " JOIN "' --moment 2"),
                     "moment\n3.17\n");
    ck_assert_str_eq(run_ok(GROUPED " --probability --exact"),
                     "x,probability,at_least,at_most\na,9/10,81/100,1\nb,1/5,1/5,1/5\n");
    ck_assert_str_eq(run_ok(GROUPED " --method worlds"), run_ok(GROUPED " --method expand"));
}

TEST(sampling_gives_each_tuple_its_interval_and_a_share_of_delta)
{
    write_tables();
    ck_assert_str_eq(run_ok(GROUPED " --method sample | awk -F, 'NR > 1 { "
                                    "t = $1 == \"a\" ? 1.35 : 0.2; print ($3 <= t && t <= $4) }'"),
                     "1\n1\n");
    ck_assert_str_eq(run_ok(GROUPED " --method sample --threads 1"),
                     run_ok(GROUPED " --method sample --threads 2"));
    /* ⌈2 ln(2 / 0.025) / 0.01²⌉, where a single tuple would take 73778. */
    CONTAINS(run_ok(GROUPED " --method paper --json"), "\"samples\": 87641");
    const outcome cut = run(GROUPED " --method monte-carlo --max-samples 100");
    CHECK(cut.status == 3 && strstr(cut.err, "--max-samples") && strstr(cut.out, ",100\n"));

    scratch_file("B.csv", "v,p,block\nx,1/2,k\ny,1/2,k\n");
    ck_assert_str_eq(run_ok("phitilde query --dir . --method sample 'SELECT a.v, b.v FROM B a, B b'"
                            " | cut -d, -f1,2"),
                     "v,v\nx,x\ny,y\n");
    ck_assert_str_eq(
        run_ok("phitilde query --dir . --method sample 'SELECT COUNT(*) FROM B WHERE 0'"),
        "expected,low,high,samples\n0,0,0,0\n");
}

TEST(an_instance_gives_the_value_of_phi)
{
    run_ok("phitilde instance petersen -k 3 -p 1/3 -o D");
    CONTAINS(
        run_ok("phitilde phi petersen -k 3 -p 1/3 --json"),
        format("\"value\": \"%s\"",
               run_ok("phitilde query --dir D -f D/query.sql --exact | tail -1 | tr -d '\\n'")));
}

TEST(the_running_example_ships)
{
    const char *line = "cd $ROOT/examples/running-example && phitilde query --dir . -f %s.sql";
    ck_assert_str_eq(run_ok(line, "q1"), "expected\n0.95\n");
    ck_assert_str_eq(run_ok(line, "q2"), "Point,expected\ne1,0.9\ne2,0.75\n");
    ck_assert_str_eq(run_ok(line, "q1-squared"),
                     run_ok("cd $ROOT/examples/running-example && phitilde query --dir . -f q1.sql "
                            "--moment 2 --method worlds | sed s/moment/expected/"));
}

TEST(files_may_be_gzipped_encoded_or_piped)
{
    const char *wanted = "v,expected\né,0.5\n";
    run_ok("printf 'v;p\\né;0,5\\n' > plain; mkdir d; iconv -t UTF-16 plain | gzip > d/T.CSV.gz;"
           "echo junk,,\\\" > d/unused.csv; iconv -t latin1 plain > T.txt");
    ck_assert_str_eq(run_ok("echo 'select * from t' | phitilde query --dir d -f -"), wanted);
    ck_assert_str_eq(run_ok("phitilde query --table T.txt --encoding latin1 'select * from t'"),
                     wanted);
    ck_assert_str_eq(run_ok("phitilde query --table T=- 'select * from t' < plain"), wanted);
}

TEST(a_database_file_is_only_read)
{
    run_ok("sqlite3 x.db 'CREATE TABLE T (v, conf); INSERT INTO T VALUES (1, 0.5)'; cp x.db was");
    ck_assert_str_eq(run_ok("phitilde query --db x.db --prob-column conf 'SELECT * FROM T'"),
                     "v,expected\n1,0.5\n");
    REFUSES("phitilde query --db x.db 'DELETE FROM T'", 2, "not a query");
    REFUSES("phitilde query --table x.db 'SELECT 1'", 2, "--db");
    REFUSES("phitilde query --db none.db 'SELECT 1'", 2, "none.db");
    REFUSES("echo 'some text, and no database at all' > y.db; phitilde query --db y.db 'SELECT 1'",
            2, "y.db: SQLite: file is not a database");
    ck_assert_str_eq(run_ok("cmp x.db was && ls *db*"), "x.db\ny.db\n");
}

TEST(csv_output_holds_no_formula)
{
    scratch_file("T.csv", "=v,n\n=1+1,-2\n\"a,\"\"b\",3\n");
    ck_assert_str_eq(run_ok("phitilde query --dir . 'SELECT * FROM T'"),
                     "'=v,n,expected\n'=1+1,-2,1\n\"a,\"\"b\",3,1\n");
}

TEST(bad_usage_is_status_2)
{
    write_tables();
    REFUSES("phitilde query --dir .", 2, "give one query");
    REFUSES("phitilde query --dir . T.csv", 2, "-f");
    REFUSES("phitilde query --dir nowhere 'SELECT 1'", 2, "nowhere");
    REFUSES("phitilde query 'SELECT * FROM T'", 2, "--table");
    REFUSES("phitilde query --table T.csv --table t=R.tsv 'SELECT 1'", 2, "both T.csv and R.tsv");
    REFUSES(GROUPED " --certain X", 2, "no table \"X\"");
    REFUSES(GROUPED " -o /dev/full", 2, "/dev/full");
}

TEST(running_out_of_memory_is_status_3)
{
    run_ok("(echo v,p; seq 3000 | sed 's/$/,0.5/') > T.csv; echo old > out");
    REFUSES("phitilde query --dir . 'SELECT COUNT(*) FROM T, T, T' --max-memory 20M -o out", 3,
            "--max-memory");
    ck_assert_str_eq(run_ok("cat out"), "old\n");
    if (SANITIZED)
        return;
    REFUSES("ulimit -v 200000; phitilde query --dir . 'SELECT COUNT(*) FROM T, T, T'", 3, "memory");
    REFUSES("ulimit -v 200000; phitilde query 'SELECT length(hex(zeroblob(9e7)))'", 3,
            "out of memory in SQLite");
}

TEST(a_repeated_header_is_skipped_unless_it_may_be_data)
{
    scratch_file("N.csv", "x,y\nx,y\n1,9\nx,y\n2,10\n");
    scratch_file("P.csv", "v,p\na,1/2\nv,p\nb,1/4\n");
    scratch_file("W.csv", "x,y\na,b\nx,y\n");
    outcome got = run("phitilde query --dir . 'SELECT x FROM N WHERE y > 9'");
    ck_assert_str_eq(got.out, "x,expected\n2,1\n");
    CONTAINS(got.err, "line 2 repeats the header, and such rows are skipped");
    ck_assert_str_eq(run_ok("phitilde query --dir . 'SELECT COUNT(*) FROM P'"), "expected\n0.75\n");
    got = run("phitilde query --dir . 'SELECT COUNT(*) FROM W'");
    ck_assert_str_eq(got.out, "expected\n2\n");
    CONTAINS(got.err, "line 3 repeats the header, and such rows are read as data");
}

TEST(options_are_heeded_or_said_to_have_no_effect)
{
    write_tables();
    CONTAINS(run_ok("phitilde query --table T.csv 'SELECT v FROM T' --json --timing"),
             "\"seconds\": {\"read\": ");
    REFUSES("phitilde query --table T.csv 'SELECT v FROM T' --delta 0.1", 0, "has no effect");
    REFUSES("phitilde query --table T.csv 'SELECT v FROM T' -o out.json", 0, "holds CSV");
    REFUSES("phitilde query --table T.csv 'SELECT v FROM T' --dot --exact", 2, "don't go together");
}
