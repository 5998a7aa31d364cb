#include "queries/sql/syntax.h"
#include "tests/queries/support.h"

#define TR "T=v,p\na,0.9\nb,0.5|R=x,y\na,a\na,b"

TEST(what_lies_outside_ra_plus_is_refused_by_its_name)
{
    static const char *const refused[][2] = {
        {"SELECT DISTINCT v FROM T", "DISTINCT is outside RA+"},
        {"SELECT v FROM T UNION SELECT x FROM R", "write UNION ALL"},
        {"SELECT v FROM T EXCEPT SELECT x FROM R", "EXCEPT is outside"},
        {"SELECT v FROM T INTERSECT SELECT x FROM R", "INTERSECT is outside"},
        {"SELECT v FROM T LEFT JOIN R ON v = x", "LEFT JOIN is outside"},
        {"SELECT v FROM T NATURAL FULL OUTER JOIN R", "FULL JOIN is outside"},
        {"SELECT v FROM T t RIGHT JOIN R", "RIGHT JOIN is outside"},
        {"SELECT v FROM T ANTI JOIN R ON v = x", "ANTI JOIN is outside"},
        {"SELECT v, COUNT(*) FROM T GROUP BY v HAVING COUNT(*) > 1", "HAVING is outside"},
        {"SELECT x, SUM(y) FROM R GROUP BY x", "aggregate SUM"},
        {"SELECT \"max\"(x) FROM R", "aggregate \"max\""},
        {"SELECT json_group_array(x) FROM R", "aggregate json_group_array"},
        {"SELECT COUNT(x) FROM R", "IS NOT NULL"},
        {"SELECT COUNT(DISTINCT x) FROM R", "DISTINCT in an aggregate"},
        {"SELECT COUNT(*) + 1 FROM R", "count inside an expression"},
        {"SELECT abs(COUNT(*)) FROM R", "count inside an expression"},
        {"SELECT COUNT(*) NOTNULL FROM R", "count inside an expression"},
        {"SELECT x FROM R WHERE COUNT(*) > 1", "count inside an expression"},
        {"SELECT COUNT(*) FILTER (WHERE x = y) FROM R", "FILTER"},
        {"SELECT COUNT(*) OVER () FROM R", "window function"},
        {"SELECT row_number() OVER w FROM R WINDOW w AS ()", "window function"},
        {"SELECT * FROM (SELECT COUNT(*) FROM R)", "count inside a subquery"},
        {"WITH W AS (SELECT COUNT(*) FROM R) SELECT * FROM W", "count inside a subquery"},
        {"SELECT COUNT(*) FROM R UNION ALL SELECT 1", "count inside UNION ALL"},
        {"SELECT x, COUNT(*) FROM R", "beside an ungrouped column"},
        {"SELECT *, COUNT(*) FROM R GROUP BY x", "beside an ungrouped column"},
        {"SELECT x FROM R GROUP BY x", "GROUP BY without a count"},
        {"SELECT (SELECT 1) FROM R", "subquery in an expression"},
        {"SELECT x FROM R WHERE x IN (SELECT v FROM T)", "subquery in an expression"},
        {"SELECT x FROM R WHERE x NOT IN T", "subquery in an expression"},
        {"SELECT x FROM R WHERE x IN ((VALUES (1)))", "subquery in an expression"},
        {"SELECT x FROM R WHERE NOT EXISTS (SELECT 1)", "EXISTS"},
        {"SELECT x FROM R ORDER BY (SELECT 1)", "subquery in an expression"},
        {"SELECT x FROM R LIMIT (SELECT 1)", "subquery in an expression"},
        {"SELECT * FROM (SELECT x FROM R LIMIT 1)", "an inner LIMIT"},
        {"WITH RECURSIVE W AS (SELECT 1) SELECT * FROM W", "WITH RECURSIVE"},
        {"WITH T AS (SELECT * FROM T) SELECT * FROM T", "recursive"},
        {"SELECT * FROM json_each('[1]')", "table-valued function"},
        {"SELECT x FROM R WHERE random() > 0", "nondeterministic"},
        {"SELECT date('NOW')", "nondeterministic"},
        {"SELECT strftime('%s')", "nondeterministic"},
        {"SELECT CURRENT_DATE", "nondeterministic"},
        {"SELECT load_extension('x')", "load_extension"},
        {"SELECT CAST(x AS DATE) FROM R", "dates are text"},
        {"DELETE FROM R", "DELETE is not a query"},
        {"WITH W AS (SELECT 1) INSERT INTO R VALUES (1, 2)", "INSERT is not a query"},
        {"ATTACH 'x' AS y", "ATTACH is not a query"},
        {"PRAGMA writable_schema = 1", "PRAGMA is not a query"},
        {"SELECT 1; DROP TABLE R", "second statement"},
        {"SELECT * FROM sqlite_schema", "no table"}};
    pt_database *db = open_tables(NULL, TR);
    for (size_t i = 0; i < PT_COUNT(refused); i++)
        REQUIRE(!ask_database(db, refused[i][0]) && err.status == PT_BAD_INPUT &&
                    strstr(err.message, refused[i][1]),
                "%s: %s", refused[i][0], err.message);
    GIVES(ask_database(db, "SELECT max(x, y), date('2020-02-28', '+1 day') FROM R"),
          "a,'2020-02-29'=1 b,'2020-02-29'=1");
    pt_database_close(db);
}

TEST(another_dialects_form_is_named)
{
    static const char *const forms[][2] = {
        {"SELECT TOP 3 v FROM T", "with LIMIT"},
        {"SELECT v FROM T FETCH FIRST 3 ROWS ONLY", "with LIMIT"},
        {"SELECT v FROM T ORDER BY v OFFSET 1", "needs a LIMIT"},
        {"SELECT v FROM T MINUS SELECT x FROM R", "MINUS is outside"},
        {"SELECT v FROM T WHERE v ILIKE 'a'", "no ILIKE"},
        {"SELECT EXTRACT(YEAR FROM v) FROM T", "strftime('%Y', d)"},
        {"(SELECT v FROM T) UNION ALL (SELECT x FROM R)", "takes no brackets"},
        {"SELECT * FROM (VALUES (1)) AS w(a)", "only in WITH"},
        {"SELECT * FROM (T JOIN R ON v = x) j", "takes no name"},
        {"SELECT main.T.v FROM T", "without a schema"}};
    for (size_t i = 0; i < PT_COUNT(forms); i++)
        FAILS(ask(TR, forms[i][0]), PT_BAD_INPUT, forms[i][1]);
}

TEST(a_grouped_call_or_case_may_be_part_of_an_item)
{
    GIVES(ask(TR, "SELECT upper(x) || '!', COUNT(*) FROM R GROUP BY upper(x)"), "A!,A=2");
    GIVES(ask(TR, "SELECT 1 + CASE x WHEN y THEN 1 ELSE 2 END, COUNT(*) FROM R "
                  "GROUP BY CASE x WHEN y THEN 1 ELSE 2 END"),
          "2,1=1 3,2=1");
    FAILS(ask(TR, "SELECT upper(x) || y, COUNT(*) FROM R GROUP BY upper(x)"), PT_BAD_INPUT,
          "ungrouped");
    FAILS(ask(TR, "SELECT x + y * 2, COUNT(*) FROM R GROUP BY x + y"), PT_BAD_INPUT, "ungrouped");
}

TEST(tokens_end_where_sqlites_do)
{
    GIVES(ask(TR, "select/**/[v],`v`,\"v\"from t--;\nwhere v='a'/* open"), "a,a,a=9/10");
    GIVES(ask("", "SELECT 'it''s -- /* UNION', 0x10, 1.e1, .5, 1- -1, x'41', 2->>'$';;"),
          "it's -- /* UNION,16,10.0,0.5,2,x'41',2=1");
    GIVES(ask("", "SELECT 1 IS NOT DISTINCT FROM 1, 1 NOT NULL, CASE 1 WHEN 1 THEN 2 END end"),
          "1,1,2=1");
    GIVES(ask(TR, "SELECT\u00A0v FROM T WHERE 1 \u2212 2 \u2264 0 AND v \u2260 'a'"), "b=1/2");
    GIVES(ask("Ü=größe\n1", "SELECT größe FROM Ü"), "1=1");
}

TEST(a_syntax_error_has_its_place)
{
    FAILS(ask("", ""), PT_BAD_INPUT, "expected SELECT, found the end");
    FAILS(ask(TR, "SELECT v,\nFROM T"), PT_BAD_INPUT, "query:2:1: expected an expression");
    FAILS(ask(TR, "SELECT 'a FROM T"), PT_BAD_INPUT, "query:1:8: this ' is never closed");
    FAILS(ask(TR, "SELECT 1x"), PT_BAD_INPUT, "runs into a name");
    FAILS(ask(TR, "SELECT ?"), PT_BAD_INPUT, "parameters");
    FAILS(ask(TR, "SELECT \u2018a\u2019"), PT_BAD_INPUT, "typographic");
    FAILS(ask(TR, "SELECT nope(1)"), PT_BAD_INPUT, "no function nope");
    FAILS(ask(TR, "SELECT (1, 2)"), PT_BAD_INPUT, "row value");
    FAILS(ask(TR, "SELECT 1 UNION ALL SELECT 1, 2"), PT_BAD_INPUT, "has 1 column, and this one 2");
    FAILS(ask(TR, "WITH W(a, b) AS (SELECT 1) SELECT * FROM W"), PT_BAD_INPUT, "2 names for 1");
    FAILS(ask(TR, "SELECT * FROM Tt"), PT_BAD_INPUT, "no table \"Tt\"");
}

static const char *repeated(const char *first, const char *part, size_t count, const char *last)
{
    pt_text text = {0};
    pt_text_add(&text, "%s", first);
    for (size_t i = 0; i < count; i++)
        pt_text_add(&text, part, i + 1, i, i);
    const char *whole = format("%s%s", text.at, last);
    pt_free(text.at);
    return whole;
}

TEST(each_limit_is_named)
{
    FAILS(ask("", repeated("SELECT ", "(", 100000, "1")), PT_LIMIT, "nesting");
    FAILS(ask("", repeated("", "SELECT * FROM (", 100000, "")), PT_LIMIT, "nesting");
    FAILS(ask("", repeated("SELECT * FROM ", "(", 100000, "")), PT_LIMIT, "nesting");
    FAILS(ask("", repeated("SELECT 1", "+1", 5000, "")), PT_LIMIT, "limit of SQLite");
    FAILS(ask("", repeated("SELECT 1", ",1", PT_MAX_COLUMNS, "")), PT_LIMIT, "columns");
    FAILS(ask("", repeated("SELECT 1", "        ", PT_MAX_SQL / 8, "")), PT_LIMIT, "bytes of SQL");
    FAILS(ask(TR, repeated("SELECT 1 FROM T", ", T", PT_MAX_JOINED, "")), PT_LIMIT, "64 tables");
    FAILS(ask("", repeated("WITH w0 AS (SELECT 1)", ", w%zu AS (SELECT 1)", PT_MAX_WITH, "")),
          PT_LIMIT, "one WITH");
    FAILS(ask("", "SELECT zeroblob(1e9)"), PT_LIMIT, "a value");
    GIVES(ask("T=v,p\na,0.5", repeated("SELECT 1 FROM T", ", T", PT_MAX_JOINED - 1, "")), "1=1/2");
    GIVES(ask("T=v,p\na,0.5",
              repeated("WITH w0 AS (SELECT 1 FROM T)", ", w%zu AS (SELECT 1 FROM w%zu, w%zu)", 200,
                       " SELECT * FROM w200")),
          "1=1/2");
}

TEST(a_database_outlives_a_query_that_met_a_limit)
{
    const pt_context small = {.max_work = 1e7, .max_memory = 8 << 20};
    pt_database *db;
    OK(pt_database_open(&db, NULL, &small, &err));
    OK(pt_database_add_text(db, "T", pt_span_of(repeated("v,p\n", "%zu,0.5\n", 1000, "")), &err));
    FAILS(ask_database(db, "SELECT 1 FROM T a, T b, T c WHERE a.v + b.v + c.v < 0"), PT_LIMIT,
          "--max-work");
    FAILS(ask_database(db, "SELECT a.v, b.v FROM T a, T b"), PT_LIMIT, "--max-memory");
    FAILS(
        ask_database(db, "SELECT v FROM T WHERE v < 300 ORDER BY zeroblob(100000) || v LIMIT 299"),
        PT_LIMIT, "--max-memory");
    GIVES(ask_database(db, "SELECT COUNT(*) FROM T a JOIN (SELECT v FROM T) USING (v)"), "=500");
    pt_database_close(db);
}
