#include "queries/checks/worlds.h"

#include <sqlite3.h>

#include "tests/support/test.h"

/* Each test also asks that its cases were rich enough, so a low effort keeps a quarter of them. */

TEST(random_queries_equal_the_average_over_all_worlds_in_every_model)
{
    for (pt_case_model model = 0; model <= PT_CASE_MODELS; model++) {
        pt_random random = pt_random_stream(6, model);
        pt_worlds_tally tally = {0};
        const uint32_t count = PT_MAX(cases(120), 120 / 4);
        for (uint32_t i = 0; i < count; i++)
            OK(pt_check_random_query(&tally, model, &random, &plain, &err));
        CHECK(tally.tuples > count && tally.worlds >= (model == PT_CASE_CERTAIN ? 1 : 3) * count);
    }
}

static const char *save_case(const pt_case *c, pt_text *script)
{
    const char *path = format("%s/case.db", scratch());
    sqlite3 *file;
    remove(path);
    pt_case_add_script(script, c);
    CHECK(sqlite3_open(path, &file) == SQLITE_OK);
    CHECK(sqlite3_exec(file, format("PRAGMA synchronous = OFF; BEGIN; %s COMMIT", script->at), NULL,
                       NULL, NULL) == SQLITE_OK);
    sqlite3_close(file);
    return path;
}

TEST(so_do_those_on_sqlite_files_with_collations_and_untyped_columns)
{
    pt_random random = pt_random_stream(7, 0);
    pt_worlds_tally tally = {0};
    for (uint32_t round = 0; round < PT_MAX(cases(60), 60 / 4); round++) {
        pt_case c;
        pt_database *db;
        pt_text script = {0};
        pt_random_case(&c, round % 2 ? PT_CASE_MODELS : PT_CASE_CERTAIN, true, &random);
        OK(pt_database_open(&db, NULL, &plain, &err));
        OK(pt_database_add_sqlite(db, save_case(&c, &script), &err));
        for (uint32_t i = 0; i < 8; i++) {
            pt_text sql = {0};
            pt_lineage lineage;
            pt_random_query(&sql, &c, i % 3, &random);
            REQUIRE(pt_lineage_build(&lineage, db, (pt_source){"q", pt_text_span(&sql)}, &err) &&
                        pt_check_in_all_worlds(&tally, &c, sql.at, &lineage, &plain, &err),
                    "%s\n%s;\n%s", err.message, sql.at, script.at);
            pt_lineage_clear(&lineage);
            pt_free(sql.at);
        }
        pt_database_close(db);
        pt_free(script.at);
    }
    CHECK(tally.tuples > 100);
}

/* R's rows are 1 and 2, of probability 1/2 each. */
static pt_case two_rows(void)
{
    pt_case c = {.tables = {{"R", {"a", "b"}, {"INTEGER", "INTEGER"}, PT_CASE_TIDB, 2},
                            {"S", {"b", "c"}, {"INTEGER", "INTEGER"}},
                            {"T", {"c", "a"}, {"INTEGER", "INTEGER"}}},
                 .block_count = 3,
                 .blocks = {{{12}}, {{6, 6}}, {{6, 6}}}};
    c.tables[0].rows[0] = (pt_case_row){{"1", "0"}, 1, {0, 1}};
    c.tables[0].rows[1] = (pt_case_row){{"2", "0"}, 2, {0, 1}};
    return c;
}

static bool check_against(const char *csv, const char *built, const char *claimed)
{
    const pt_case c = two_rows();
    pt_worlds_tally tally = {0};
    pt_database *db;
    pt_lineage lineage;
    OK(pt_database_open(&db, NULL, &plain, &err));
    OK(pt_database_add_text(db, "R", pt_span_of(csv), &err));
    OK(pt_lineage_build(&lineage, db, (pt_source){"q", pt_span_of(built)}, &err));
    const bool ok = pt_check_in_all_worlds(&tally, &c, claimed, &lineage, &plain, &err);
    pt_lineage_clear(&lineage);
    pt_database_close(db);
    return ok;
}

TEST(the_check_catches_planted_errors)
{
    const char *csv = "a,b,p\n1,0,0.5\n2,0,0.5\n", *join = "SELECT x.a FROM R x, R y";
    OK(check_against(csv, join, join));
    FAILS(check_against(csv, "SELECT a FROM R", join), PT_FALSE, "another multiplicity");
    FAILS(check_against(csv, "SELECT a FROM R WHERE a = 1", "SELECT a FROM R"), PT_FALSE,
          "(2) is in a world");
    FAILS(check_against("a,b,p\n1,0,0.5\n2,0,0.6\n", join, join), PT_FALSE, "another mean");
    FAILS(check_against("a,b,p,block\n1,0,0.5,k\n2,0,0.5,k\n", join, join), PT_FALSE,
          "another mean");
}
