#include "queries/checks/tpch.h"
#include "tests/queries/support.h"

#define TR "T=v,p\na,0.9\nb,0.5\nc,0.4|R=x,y\na,a\na,b\nb,c"
#define JOIN "FROM T t1, R r, T t2 WHERE t1.v = r.x AND t2.v = r.y"

TEST(a_self_join_has_its_known_values)
{
    GIVES(ask(TR, "SELECT r.x, COUNT(*) " JOIN " GROUP BY r.x"), "a=27/20 b=1/5");
    GIVES(ask(TR, "SELECT COUNT(*) " JOIN), "=31/20");
    GIVES(ask(TR, "WITH Q AS (SELECT 1 " JOIN ") SELECT COUNT(*) FROM Q JOIN Q"), "=317/100");
}

TEST(equal_rows_are_two_tuples)
{
    const char *sql = "SELECT COUNT(*) FROM T a JOIN T b USING (v)";
    GIVES(ask("T=v,p\nx,1/2\nx,1/2", sql), "=3/2");
    GIVES(ask("T=v,p,block\nx,1/2,k\nx,1/2,k", sql), "=1");
}

TEST(a_with_table_shares_its_sources_variables)
{
    GIVES(ask(TR, "WITH W AS (SELECT v FROM T) SELECT v FROM W NATURAL JOIN T"),
          "a=9/10 b=1/2 c=2/5");
}

TEST(with_is_scoped_as_written)
{
    GIVES(ask(TR, "WITH A(n) AS (SELECT * FROM B), B AS (SELECT v FROM T WHERE v < 'b') "
                  "SELECT * FROM (WITH B AS (VALUES (1), (2)) SELECT * FROM A, B)"),
          "a,1=9/10 a,2=9/10");
    GIVES(ask(TR, "WITH R AS (SELECT v FROM T WHERE v = 'c') SELECT * FROM R"), "c=2/5");
}

TEST(what_no_world_holds_is_left_out_and_a_count_over_nothing_is_zero)
{
    const char *tables = "B=v,p,block\nx,1/2,k\ny,1/2,k\nz,0,\nw,0,k";
    GIVES(ask(tables, "SELECT a.v, b.v FROM B a, B b"), "x,x=1/2 y,y=1/2");
    GIVES(ask(tables, "SELECT COUNT(*) FROM B a, B b WHERE a.v < b.v"), "=0");
    GIVES(ask(tables, "SELECT 'n', COUNT(*) FROM B WHERE v = 'z'"), "n=0");
    GIVES(ask(tables, "SELECT v, COUNT(*) FROM B WHERE 0 GROUP BY v"), "");
    GIVES(ask(tables, "SELECT a.v, b.v FROM B a, B b ORDER BY 2 DESC, 1 LIMIT 1"), "y,y=1/2");
    GIVES(ask("E=v,p", "SELECT COUNT(*) FROM E"), "=0");
}

TEST(rows_merge_as_sql_compares_them)
{
    const char *three = "(SELECT 1 AS x UNION ALL SELECT 1.0 UNION ALL SELECT '1')";
    GIVES(ask("", format("SELECT x FROM %s", three)), "1=2 '1'=1");
    GIVES(ask("", format("SELECT x / 2 FROM %s", three)), "0=2 0.5=1");
    GIVES(ask("", "VALUES (NULL), (NULL), (0.0), (-0.0), (''), (x'')"), "NULL=2 0.0=2 =1 x''=1");
    GIVES(ask("", "VALUES (9007199254740993), (9007199254740992.0)"),
          "9007199254740992.0=1 9007199254740993=1");
    GIVES(ask("N=v\na\nA\nb", "SELECT upper(v), COUNT(*) FROM N GROUP BY upper(v)"), "A=2 B=1");
    GIVES(ask("N=v\na\nA\nb", "SELECT v, COUNT(*) FROM N GROUP BY v COLLATE NOCASE"), "a=2 b=1");
    GIVES(ask("N=v\na\nA\nb", "SELECT v COLLATE NOCASE FROM N"), "A=1 a=1 b=1");
}

TEST(a_subquery_keeps_affinity_and_collation)
{
    const char *tables = "I=n\n7\n8|X=id\n007\n8|F=f\n2.0\n2.5";
    const pt_table_options declared = {.rules = &(pt_rule){PT_ROLE_TEXT, "id"}, .rule_count = 1};
    GIVES(ask_with(&declared, tables, "SELECT id FROM X, (SELECT n FROM I) WHERE n = id"),
          "'007'=1 '8'=1");
    GIVES(ask(tables, "SELECT id FROM X, (SELECT n + 0 AS n FROM I) WHERE n = id"), "'8'=1");
    GIVES(ask(tables, "SELECT * FROM (SELECT n + 0 AS n FROM I) WHERE n = '7'"), "");
    GIVES(ask(tables, "SELECT * FROM (SELECT (n) FROM I) WHERE n = '7'"), "7=1");
    GIVES(ask(tables, "SELECT * FROM (SELECT 'a' COLLATE NOCASE AS v) WHERE v = 'A'"), "a=1");
    GIVES(
        ask(tables, "SELECT n / 4 FROM (SELECT n FROM I UNION ALL SELECT f FROM F) WHERE n < '8'"),
        "0.5=1 0.625=1 1=1");
    FAILS(ask(tables, "SELECT * FROM (SELECT id FROM X UNION ALL SELECT n FROM I)"), PT_BAD_INPUT,
          "mixes numbers and text");
    FAILS(ask(tables, "SELECT * FROM (SELECT n FROM I UNION ALL SELECT ' 1e3 ')"), PT_BAD_INPUT,
          "mixes numbers and text");
    GIVES(ask(tables, "SELECT * FROM (SELECT n FROM I UNION ALL SELECT 'all') WHERE n > '7'"),
          "8=1 all=1");
    GIVES(ask(tables, "SELECT id FROM X UNION ALL SELECT n FROM I"), "7=1 8=1 '007'=1 '8'=1");
}

TEST(an_integer_below_a_real_column_becomes_real)
{
    const char *tables = "I=n\n1|F=f\n2.5|W=w\n3.0";
    GIVES(ask(tables, "SELECT f / 2 FROM (SELECT f FROM F UNION ALL SELECT n FROM I)"),
          "0.5=1 1.25=1");
    GIVES(ask(tables, "SELECT w / 2 FROM (SELECT w FROM W UNION ALL SELECT n FROM I)"),
          "0.5=1 1.5=1");
    GIVES(ask(tables, "SELECT n / 2 FROM (SELECT * FROM (SELECT n FROM I WHERE 0 UNION ALL "
                      "SELECT w FROM W) UNION ALL SELECT n FROM I)"),
          "0=1 1.5=1");
}

/* With its Bloom filters on, SQLite 3.40 finds no row in either. */
TEST(no_bloom_filter_loses_a_row)
{
    pt_text tables = {0};
    pt_text_add(&tables, "C=s\n\"a \"\nxyz1\nxyz2\nxyz3|A=s,n");
    for (int i = 1; i <= 30; i++)
        pt_text_add(&tables, "\na,%d", i);
    GIVES(ask(tables.at, "SELECT COUNT(*) FROM A a, A b, C c WHERE a.s COLLATE RTRIM = c.s"),
          "=900");
    pt_free(tables.at);
    GIVES(ask("R=b\n1.0\n0.5|S=b\n1\n1\n2\n1",
              "SELECT COUNT(*) FROM (SELECT b + 0 c FROM R) JOIN (SELECT column1 c, column2 b FROM "
              "(VALUES (0.5, 3), (0.5, 4), (0.5, 5), (0.5, 6), (0.5, 7), (0.5, 8), (1.0, 1), (2.0, "
              "1), "
              "(3.0, 1), (4.0, 1))) USING (c), S USING (b) WHERE c IS NOT NULL"),
          "=3");
}

TEST(names_resolve_as_in_sqlite)
{
    GIVES(ask(TR, "SELECT upper(V) AS u FROM t WHERE u = 'A'"), "A=9/10");
    GIVES(ask(TR, "SELECT 'z' AS v FROM T WHERE v = 'a'"), "z=9/10");
    GIVES(ask(TR, "SELECT x || y AS z, COUNT(*) FROM R GROUP BY z"), "aa=1 ab=1 bc=1");
    GIVES(ask(TR, "SELECT x, \"x:1\" FROM (SELECT r.x, s.x FROM R r, R s WHERE r.y = 'c')"),
          "b,a=2 b,b=1");
    GIVES(ask(TR, "SELECT * FROM R JOIN (T JOIN T u ON u.v = T.v) ON y = u.v WHERE x = 'b'"),
          "b,c,c,c=2/5");
    GIVES(ask("K=rowid,true,left,a b\n5,6,7,8", "SELECT rowid, true, false, left, [a b] FROM K"),
          "5,6,0,7,8=1");
    GIVES(ask(TR "|U=v,p\na,0.5", "SELECT * FROM T NATURAL JOIN U"), "a=9/20");
    FAILS(ask(TR, "SELECT rowid FROM T"), PT_BAD_INPUT, "no column \"rowid\"");
    FAILS(ask(TR, "SELECT c0 FROM T"), PT_BAD_INPUT, "no column \"c0\"");
    FAILS(ask(TR, "SELECT * FROM r0"), PT_BAD_INPUT, "no table \"r0\"");
    FAILS(ask(TR, "SELECT v FROM T WHERE p > 0.5"), PT_BAD_INPUT, "hidden");
    FAILS(ask(TR, "SELECT \"vv\" FROM T"), PT_BAD_INPUT, "query:1:8: there is no column \"vv\"");
    FAILS(ask(TR, "SELECT v FROM T, T"), PT_BAD_INPUT, "ambiguous");
    FAILS(ask(TR, "SELECT * FROM T JOIN R USING (v)"), PT_BAD_INPUT, "both sides");
}

TEST(a_count_is_the_projection_on_its_groups)
{
    const char *numbers = "N=a,b\n1,1\n1,2\n2,1";
    GIVES(ask(numbers, "SELECT COUNT(*), a FROM N GROUP BY 2"), "1=2 2=1");
    GIVES(ask(numbers, "SELECT COUNT(1) FROM N GROUP BY N.a"), "1=2 2=1");
    GIVES(ask(numbers, "SELECT *, COUNT(*) FROM N GROUP BY b, 1"), "1,1=1 1,2=1 2,1=1");
    GIVES(ask(numbers, "SELECT a * 0, COUNT(*) FROM N GROUP BY a"), "0,1=2 0,2=1");
    GIVES(ask(numbers, "SELECT (a+b) * 2, COUNT(*) FROM N GROUP BY N.A + b"), "4,2=1 6,3=2");
    FAILS(ask(numbers, "SELECT a + b * 2, COUNT(*) FROM N GROUP BY a + b"), PT_BAD_INPUT,
          "ungrouped");
    FAILS(ask(numbers, "SELECT b AS a, COUNT(*) FROM N GROUP BY a"), PT_BAD_INPUT, "ungrouped");
    FAILS(ask(numbers, "SELECT a, COUNT(*) FROM N GROUP BY 3"), PT_BAD_INPUT, "columns 1 to 2");
}

TEST(order_and_limit_apply_to_the_final_table)
{
    GIVES(ask(TR, "SELECT v FROM T ORDER BY expected"), "c=2/5 b=1/2 a=9/10");
    GIVES(ask(TR, "SELECT v FROM T ORDER BY T.v DESC LIMIT 1 OFFSET 1"), "b=1/2");
    GIVES(ask(TR, "SELECT v FROM T ORDER BY abs(expected - 0.5), v LIMIT 1, 5"), "c=2/5 a=9/10");
    GIVES(ask(TR, "SELECT x, COUNT(*) n FROM R GROUP BY x ORDER BY n"), "b=1 a=2");
    GIVES(ask(TR, "SELECT COUNT(*), x FROM R GROUP BY x ORDER BY COUNT(*), 2"), "b=1 a=2");
    GIVES(ask(TR, "SELECT x FROM R LIMIT 1"), "a=2");
    GIVES(ask(TR, "SELECT nullif(v, 'b') u FROM T ORDER BY u NULLS LAST"), "a=9/10 c=2/5 NULL=1/2");
    GIVES(ask(TR, "SELECT x FROM R UNION ALL SELECT v FROM T ORDER BY x DESC LIMIT 2"),
          "c=2/5 b=3/2");
    GIVES(ask("T=v,p\na,0.50000000000000000001\nb,0.5", "SELECT v FROM T ORDER BY 2 LIMIT 1"),
          "b=1/2");
    FAILS(ask(TR, "SELECT x expected FROM R ORDER BY expected"), PT_BAD_INPUT, "both a column");
    FAILS(ask(TR, "SELECT x FROM R ORDER BY y"), PT_BAD_INPUT, "final table");
    FAILS(ask(TR, "SELECT x FROM R LIMIT 'many'"), PT_BAD_INPUT, "LIMIT");
}

static pt_lineage build(pt_database *db, const char *sql)
{
    pt_lineage lineage;
    OK(pt_lineage_build(&lineage, db, (pt_source){"query", pt_span_of(sql)}, &err));
    return lineage;
}

TEST(t_det_follows_the_papers_recursion)
{
    static const struct {
        const char *sql;
        uint64_t t_det, degree;
    } known[] = {{"SELECT v FROM T WHERE v < 'c'", 3 + 2, 1},
                 {"SELECT COUNT(*) " JOIN, 9 + 3 + 3, 3},
                 {"WITH Q AS (SELECT 1 " JOIN ") SELECT COUNT(*) FROM Q, Q", 2 * 15 + 1 + 1, 6},
                 {"SELECT x FROM R UNION ALL SELECT v FROM T", 6 + 6 + 2 + 3, 1}};
    pt_database *db = open_tables(NULL, TR);
    const pt_gate before = pt_circuit_size(pt_database_circuit(db));
    for (size_t i = 0; i < PT_COUNT(known); i++) {
        pt_lineage lineage = build(db, known[i].sql);
        CHECK(lineage.t_det == known[i].t_det && lineage.degree == known[i].degree);
        CHECK(lineage.steps > 0 && lineage.engine_steps > 0);
        pt_lineage_clear(&lineage);
    }
    CHECK(pt_circuit_size(pt_database_circuit(db)) == before);
    pt_database_close(db);
}

TEST(stats_count_contradictory_derivations)
{
    pt_database *db = open_tables(NULL, "B=v,p,block\nx,1/2,k\ny,1/2,k\nz,1/2,");
    pt_lineage lineage = build(db, "SELECT a.v, b.v FROM B a, B b");
    pt_lineage_stats stats;
    OK(pt_lineage_measure(&stats, &lineage, NULL, &err));
    ck_assert_str_eq(format("%s %s %s", fmpq_text(stats.derivations), fmpq_text(stats.consistent),
                            fmpq_text(stats.gamma)),
                     "9 7 2/9");
    CHECK(stats.shape.size == 12 && stats.shape.depth == 1);
    pt_lineage_stats_clear(&stats);
    pt_lineage_clear(&lineage);
    pt_database_close(db);
}

static double tpch_gamma(double correlation, size_t query)
{
    pt_database *db = open_tables(NULL, "");
    OK(pt_tpch_load(db, &(pt_tpch_recipe){50, 0.05, correlation, 1}, &err));
    pt_lineage lineage = build(db, pt_tpch_queries[query]);
    pt_lineage_stats stats;
    uint64_t groups, rows;
    OK(pt_lineage_measure(&stats, &lineage, NULL, &err));
    OK(pt_plain_count(&groups, &rows, db, (pt_source){"q", pt_span_of(pt_tpch_queries[query])},
                      &err));
    CHECK(rows > 0 && groups == lineage.count && fmpq_cmp_ui(stats.derivations, rows) == 0);
    const double gamma = fmpq_get_d(stats.gamma);
    pt_lineage_stats_clear(&stats);
    pt_lineage_clear(&lineage);
    pt_database_close(db);
    return gamma;
}

TEST(generated_tpch_cancels_only_through_correlated_fields)
{
    for (size_t query = 0; query < PT_TPCH_QUERIES; query++)
        CHECK(tpch_gamma(0, query) == 0);
    CHECK(tpch_gamma(1, 1) > 0);
}
