#include <sqlite3.h>

#include "tests/queries/support.h"

#define ALL "SELECT * FROM T"
#define SQUARE "SELECT COUNT(*) FROM T, T"
#define RULES(...)                                                                                 \
    (&(pt_table_options){.rules = (pt_rule[]){__VA_ARGS__},                                        \
                         .rule_count = PT_COUNT(((pt_rule[]){__VA_ARGS__}))})

TEST(the_header_gives_the_model)
{
    GIVES(ask("T=v,block\na,k\nb,k", ALL), "a,k=1 b,k=1");
    GIVES(ask("T=Probability,v\n25%,a", ALL), "a=1/4");
    GIVES(ask("T=v,P2,P1\na,1/4,1/2", SQUARE), "=3/2");
    GIVES(ask("T=v,prob,block,mult\na,1/2,k,3\nb,1/4,k,1\nc,1/4,k,0", SQUARE), "=19/4");
    GIVES(ask("T=p,block\n1/2,1\n1/2,NA\n1/2,NA", SQUARE), "=3");
    GIVES(ask("T=p,block\n1/2,EU\n1/2,NA\n1/2,NA", SQUARE), "=5/2");
    GIVES(ask("T=p\n0.5\n0.25", ALL), "=3/4");
    GIVES(ask("T=p1,p2,p\n3,4,0.5", ALL), "3,4=1/2");

    const char *join = "SELECT * FROM A, B";
    GIVES(ask("A=x,p,block\n1,1/2,k|B=y,p,block\n1,1/2,k", join), "1,1=1/4");
    GIVES(ask("A=x,p,block,choice\n1,1/2,7,0\n2,1/2,7,1|B=y,p,block,choice\n3,0.5,7.0,1.0\n4,1,,",
              join),
          "1,4=1/2 2,3=1/2 2,4=1/2");
}

TEST(rules_override_the_header)
{
    GIVES(ask_with(RULES({PT_ROLE_PROBABILITY, "t.Conf"}), "T=p,conf\n7,0.5", ALL), "7=1/2");
    GIVES(ask_with(RULES({PT_ROLE_PROBABILITY, "once,twice"}), "T=twice,once\n1/4,1/2", SQUARE),
          "=3/2");
    GIVES(ask_with(RULES({PT_ROLE_BLOCK, "k"}), "T=k,p\n1,1/2\n1,1/2", SQUARE), "=1");
    GIVES(ask_with(RULES({PT_ROLE_CERTAIN, "t"}), "T=v,p\na,7", ALL), "a,7=1");
    GIVES(ask_with(RULES({PT_ROLE_DATA, "block"}), "T=block,p\n1,0.9\n1,0.9", ALL), "1=9/5");
    GIVES(ask_with(RULES({PT_ROLE_TEXT, "v"}), "T=v\n1.10\n1.1", ALL), "'1.1'=1 '1.10'=1");
    FAILS(ask_with(RULES({PT_ROLE_PROBABILITY, "cnof"}), "T=v,conf\na,0.5", ALL), PT_BAD_INPUT,
          "--prob-column: there is no column \"cnof\"");
    FAILS(ask_with(RULES({PT_ROLE_BLOCK, "k"}), "T=k\n1", ALL), PT_BAD_INPUT, "needs a single");
    FAILS(ask("T=p,prob\n1,1", ALL), PT_BAD_INPUT, "--prob-column");
    FAILS(ask("T=p1,p3\n0,1", ALL), PT_BAD_INPUT, "no p2");
    FAILS(ask("T=v,V\n1,2", ALL), PT_BAD_INPUT, "two columns are named");
}

TEST(bad_uncertainty_is_refused_with_its_line_and_column)
{
    FAILS(ask("T=v,p\na,1\nb,-0.3", ALL), PT_BAD_INPUT, "T:3: column 2 (p): ");
    FAILS(ask("T=v,p\na,1.2", ALL), PT_BAD_INPUT, "T:2: column 2 (p): ");
    FAILS(ask("T=v,p\na,", ALL), PT_BAD_INPUT, "T:2: column 2 (p): the probability is empty");
    FAILS(ask("T=v,p\na,1e-999999999", ALL), PT_LIMIT, "T:2: column 2");
    FAILS(ask("T=v,p\na,1\nb\nc,1", ALL), PT_BAD_INPUT, "T:3: column 2: the row has 1 cell,");
    FAILS(ask("T=v,p\na,0,5\nb,0,5", ALL), PT_BAD_INPUT, "T:2: column 3: the row has 3 cells");
    FAILS(ask("T=v,p,mult\na,1,1.5", ALL), PT_BAD_INPUT, "T:2: column 3 (mult)");
    FAILS(ask("T=v,p1,p2\na,0.7,0.7", ALL), PT_BAD_INPUT,
          "T:2: column 2: the probabilities of this");
    FAILS(ask("T=v,p,block,choice\na,0.5,k,", ALL), PT_BAD_INPUT, "needs its choice");
    FAILS(ask("T=v,p,block,choice\na,0.5,k,1|U=v,p,block,choice\na,0.4,k,1", ALL), PT_BAD_INPUT,
          "another probability at T:2");
    FAILS(ask("T=v,p,block,choice\na,0.6,k,1|U=v,p,block,choice\na,0.6,k,2", ALL), PT_BAD_INPUT,
          "U:2: column 2: the probabilities of block \"k\" sum to 1.2");
    CHECK(!strstr(err.message, "--normalize"));
}

TEST(rounded_blocks_can_be_normalised)
{
    const char *thirds = "T=v,p,block\na,0.3334,k\nb,0.3334,k\nc,0.3334,k\nd,0.25,m";
    FAILS(ask(thirds, ALL), PT_BAD_INPUT, "1.0002, more than 1; that looks like rounded decimals");
    CONTAINS(err.message, "--normalize");
    GIVES(ask_with(&(pt_table_options){.normalize = true}, thirds, ALL), "a=1/3 b=1/3 c=1/3 d=1/4");
}

TEST(numbers_are_numbers_and_ids_keep_their_spelling)
{
    GIVES(ask("T=n\n9\n10\n-3", ALL " WHERE n > 5"), "9=1 10=1");
    GIVES(ask("T=n\n007\n7", ALL " WHERE n = '007'"), "'007'=1");
    GIVES(ask("T=n\n3\n2.5", "SELECT n / 2 FROM T"), "1.25=1 1.5=1");
    GIVES(ask("T=n\n18446744073709551616\n18446744073709551617", ALL),
          "'18446744073709551616'=1 '18446744073709551617'=1");
    GIVES(ask("T=n\n9007199254740993\n0.5", ALL), "0.5=1 9007199254740993=1");
    GIVES(ask("T=n,k\n5,a\nNA,a\n,a\n10,a", "SELECT n FROM T"), "NULL=2 5=1 10=1");
    GIVES(ask("T=country\nNA\nUS", ALL), "NA=1 US=1");
    GIVES(ask("T=code\nA1\nB2\n2E3", ALL), "'2E3'=1 A1=1 B2=1");
    GIVES(ask("T=n\n1e3\n+5\n\u22122", ALL), "-2.0=1 5.0=1 1000.0=1");
    GIVES(ask("T=n\n+5\n3\n2e0", "SELECT n / 2 FROM T"), "1.0=1 1.5=1 2.5=1");
    GIVES(ask("T=rate\n7%\n12.5 %", ALL " WHERE rate IN (0.07, 0.125)"), "0.07=1 0.125=1");
    GIVES(ask("T=host\n192.168.100.200", ALL), "'192.168.100.200'=1");
}

TEST(decimal_marks_are_read_or_asked_for)
{
    GIVES(ask("T=n;p\n1.234,5;0,5\n2;12,5%", ALL), "2.0=1/8 1234.5=1/2");
    GIVES(ask("T=n;p\n1.234;0,5", ALL), "1234=1/2");
    GIVES(ask("T=n,p\n\"1,234\",0.5", ALL), "1234=1/2");
    GIVES(ask("T=n,m\n1.234,1", ALL), "1.234,1=1");
    FAILS(ask("T=n;m\n1,234;1", ALL), PT_BAD_INPUT, "T:2: column 1 (n): \"1,234\" may have");
    FAILS(ask("T=n;m\n1.234;1", ALL), PT_BAD_INPUT, "--decimal");
    FAILS(ask("T=n;m\n1.5;1\n2,5;1", ALL), PT_BAD_INPUT, "another decimal mark");
    GIVES(ask_with(&(pt_table_options){.decimal = ','}, "T=n;m\n1,234;1", ALL), "1.234,1=1");
    GIVES(ask_with(&(pt_table_options){.decimal = '.'}, "T=n;m\n1,234;1", ALL), "1234,1=1");
}

TEST(a_spreadsheets_layout_changes_nothing)
{
    static const char *const forms[] = {
        "T=\xEF\xBB\xBFv,n,p\r\na,1,0.5\r\nb,2,1\r\n",
        "T= V , N , P \n a , 1 , 0.5 \nb,2,1",
        "T=My table\n\nv,n,p\na,1,0.5\n\n,,\nb,2,1\n\n",
        "T=My table;;\nExported today;;\n;;\nv;n;p\na;1;0,5\nb;2;1",
        "T=# made by hand, once, twice, thrice\n# v,n,p\na,1,0.5\nb,2,1",
        "T=# exported today, by me, for you\nv,n,p\na,1,0.5\nb,2,1",
        "T=#p,v,n\n0.5,a,1\n1,b,2",
        "T=sep=;\nv;n;p\na;1;50%\nb;2;100%",
        "T=v\tn\tp\t\t\na\t1\t1/2\t\t\nb\t2\t1\t\t",
        "T=\"v\",\"n\",\"p\"\n\"a\",\"1\",\"0.5\"\n\"b\",\"2\",\"1\""};
    for (size_t i = 0; i < PT_COUNT(forms); i++) {
        const char *got = ask(forms[i], "SELECT v, n FROM T");
        REQUIRE(got && strcmp(got, "a,1=1/2 b,2=1") == 0, "%s: %s", forms[i],
                got ? got : err.message);
    }
    GIVES(ask("T=,v,p\n0,a,0.5", "SELECT column1, v FROM T"), "0,a=1/2");
    FAILS(ask("T=a,0.9\nb,0.5", ALL), PT_BAD_INPUT, "add a header");
    FAILS(ask("T=Sales,2024 so far\nv,p\na,0.5\nb,1", ALL), PT_BAD_INPUT, "T:2: this looks like");
    FAILS(ask("T=", ALL), PT_BAD_INPUT, "empty");
}

TEST(names_and_cells_stay_data)
{
    GIVES(ask("x\"); DROP TABLE r0; --=\"a\"\"; b\",c\n\"'); DELETE\",1",
              "SELECT \"a\"\"; b\" FROM \"x\"\"); DROP TABLE r0; --\""),
          "'); DELETE=1");
}

static pt_database *open_sqlite(const char *script)
{
    const char *path = format("%s/a?b.db", scratch());
    sqlite3 *file;
    CHECK(sqlite3_open(path, &file) == SQLITE_OK);
    REQUIRE(sqlite3_exec(file, script, NULL, NULL, NULL) == SQLITE_OK, "%s", sqlite3_errmsg(file));
    sqlite3_close(file);
    pt_database *db = open_tables(NULL, "");
    OK(pt_database_add_sqlite(db, path, &err));
    return db;
}

TEST(an_sqlite_files_tables_keep_their_types)
{
    pt_database *db = open_sqlite(
        "PRAGMA encoding = 'UTF-16'; BEGIN;"
        "CREATE TABLE T (v TEXT COLLATE NOCASE PRIMARY KEY, w AS (v || 'é'), p REAL) WITHOUT ROWID;"
        "INSERT INTO T VALUES ('a', 0.1), ('b', 1);"
        "CREATE TABLE S (x ANY) STRICT; INSERT INTO S VALUES ('1'), (1);"
        "CREATE TABLE Bad (v, p); INSERT INTO Bad VALUES (1, 0.5), (2, NULL); COMMIT");
    GIVES(ask_database(db, "SELECT * FROM t WHERE v = 'A'"), "a,aé=1/10");
    GIVES(ask_database(db, "SELECT * FROM S"), "1=1 '1'=1");
    FAILS(ask_database(db, "SELECT * FROM Bad"), PT_BAD_INPUT, "table Bad, row 2: column 2 (p)");
    pt_database_close(db);
}

TEST(a_view_is_a_subquery)
{
    pt_database *db =
        open_sqlite("BEGIN; CREATE TABLE T (v, p); INSERT INTO T VALUES ('a', 0.5), ('b', 0.25);"
                    "CREATE VIEW IF NOT EXISTS main.V (w) AS SELECT v FROM main.T ORDER BY v;"
                    "CREATE VIEW Once AS SELECT DISTINCT v FROM T;"
                    "CREATE VIEW Likely AS SELECT v FROM T WHERE p > 0.3;"
                    "CREATE VIEW Halves AS SELECT v, 0.5 AS p FROM T;"
                    "CREATE VIEW Loop AS SELECT * FROM Loop; COMMIT");
    GIVES(ask_database(db, "SELECT w FROM V JOIN T ON v = w"), "a=1/2 b=1/4");
    GIVES(ask_database(db, "WITH T AS (SELECT 1) SELECT * FROM V"), "a=1/2 b=1/4");
    FAILS(ask_database(db, "SELECT * FROM Once"), PT_BAD_INPUT, "view Once:1:28: DISTINCT");
    FAILS(ask_database(db, "SELECT * FROM Likely"), PT_BAD_INPUT, "hidden");
    FAILS(ask_database(db, "SELECT * FROM Halves"), PT_BAD_INPUT, "only a table can hold");
    FAILS(ask_database(db, "SELECT * FROM Loop"), PT_BAD_INPUT, "recursive");
    pt_database_close(db);
}

TEST(a_first_row_with_a_fraction_or_percentage_is_no_header)
{
    FAILS(ask("T=a,1/2\nb,1/3", "SELECT * FROM T"), PT_BAD_INPUT, "add a header");
    FAILS(ask("T=a,50%\nb,5%", "SELECT * FROM T"), PT_BAD_INPUT, "add a header");
    GIVES(ask("T=v,50%,2023/2024\na,7,8", "SELECT * FROM T"), "a,7,8=1");
}

TEST(a_row_that_may_be_a_header_a_comment_or_data_is_refused)
{
    static const char *const files[][2] = {
        {"T=Sightings, March\nv,p\na,1/2\nc,1/3", "T:2: this looks like the header"},
        {"T=# comment\nv\na\nb", "T:1: this may be a comment or the header"},
        {"T=Sightings, March\nv,p\na,1\nc,1/3", "T:2: this looks like the header"},
        {"T=# name,nick\nann,an\nbob,007", "T:1: this may be a comment or the header"},
        {"T=x,y\na,b\n# note, by me\nc,d", "T:3: this may be a comment or a row"},
        {"T=v p\na 0.5\nb 0.5", "--separator space"},
        {"T=a,1\nc,1\ne,0.5", "add a header"},
        {"T=a,7,3\nc,1,4", "add a header"}};
    for (size_t i = 0; i < PT_COUNT(files); i++)
        FAILS(ask(files[i][0], ALL), PT_BAD_INPUT, files[i][1]);
    GIVES(ask("T=#,name\na,b\nc,3", "SELECT COUNT(*) FROM T"), "=2");
    GIVES(ask("T=#id,0\na,5", "SELECT \"#id\" FROM T"), "a=1");
    GIVES(ask("T=item,5,4,3\na,1,2,3", "SELECT item FROM T"), "a=1");
    GIVES(ask("T=\"v\",\"7\"\na,1", "SELECT v FROM T"), "a=1");
    GIVES(ask("T=# v\n1\n2", "SELECT v FROM T"), "1=1 2=1");
    GIVES(ask("T=x,y\n#tag,b\n\"# c\",d", "SELECT y FROM T"), "b=1 d=1");
    GIVES(ask("T=v,2020,2024\na,4,5", "SELECT v FROM T WHERE \"2020\" = 4"), "a=1");
    GIVES(ask("T=x\n1\n\"\"\n\n2", ALL), "NULL=1 1=1 2=1");
}

TEST(a_join_never_takes_an_id_for_a_number_in_silence)
{
    const char *join = "SELECT A.x FROM A JOIN B USING (x)";
    FAILS(ask("A=x\n007\n7|B=x\n7", join), PT_BAD_INPUT, "would take the id \"007\" for a number");
    FAILS(ask("A=x\n007\n7|B=y\n7", "SELECT 1 FROM B, (SELECT x FROM A) WHERE y = x"), PT_BAD_INPUT,
          "--text-column");
    GIVES(ask_with(RULES({PT_ROLE_TEXT, "B.x"}), "A=x\n007\n7|B=x\n7", join), "'7'=1");
    FAILS(ask("A=x\n007|B=y\n7", "SELECT 1 FROM B, (SELECT * FROM A) WHERE y = x"), PT_BAD_INPUT,
          "--text-column");
    FAILS(ask("A=x\n007|B=y\n7|W=x\na",
              "SELECT 1 FROM B, (SELECT x FROM W UNION ALL SELECT x FROM A) WHERE y = x"),
          PT_BAD_INPUT, "--text-column");
    GIVES(ask("A=x\n007\n7|B=y\n7", "SELECT x FROM A, B WHERE x = y || ''"), "'7'=1");
    GIVES(ask("A=x\n008\n7|B=x\n7", join), "'7'=1");
    GIVES(ask("A=x\n007\n7|B=y\n7", "SELECT y FROM A, B WHERE CAST(x AS INTEGER) = y"), "7=2");
}

TEST(an_expectation_compares_as_the_decimal_that_it_is)
{
    GIVES(ask("T=v,p\na,0.9\nb,0.5\nc,0.4", ALL " ORDER BY expected >= 0.9 DESC, v DESC LIMIT 1"),
          "a=9/10");
}
