#include "graphs/formats/reading.h"
#include "tests/graphs/formats/support.h"

#define ABC "3: a-b b-c"
#define PATH "3: 1-2 2-3"

TEST(drops_loops_and_repeats_and_says_so)
{
    READS("1 2\n2 1\n1 2\n2 3\n7 7\n", "4: 1-2 2-3");
    CONTAINS(last_note, "edge list: 4 vertices, 2 edges; dropped 1 loop and 2 repeats");
}

TEST(takes_ids_as_text)
{
    READS("900 30\n30 4\n", "3: 4-30 30-900");
    READS("99999999 100000000\n100000000 0\n", "3: 0-100000000 99999999-100000000");
    READS("18446744073709551617 1\n1 18446744073709551616\n",
          "3: 1-18446744073709551617 1-18446744073709551616");
    READS("-1 1\n1 2\n", "3: 1-2 1--1");
    READS("1 7\n1 007\n", "3: 1-7 1-007");
    CONTAINS(last_note, "007 and 7 spell one number");
    READS("1,2\n2.0,3\n", "4: 1-2 3-2.0");
    CONTAINS(last_note, "2.0 and 2 spell one number");
    READS("a,\"b \"\nb,a\n", "3: a-b  a-b");
    CONTAINS(last_note, "differ only in spaces");
    READS("1 2\n2 NA\n", "3: 1-2 2-NA");
    CONTAINS(last_note, "\"NA\" is read as a vertex");
    READS("1 2\n2 3\nTotal 2\n", "4: 1-2 2-3 2-Total");
    CONTAINS(last_note, "most ids are numbers");
}

TEST(skips_comments_and_blank_rows)
{
    READS("# top\n\n1 2 # why\n  % note\n#9 9\n// more\n\n2 3 \n\n", PATH);
    READS("1,2 # why\n,\n2,3\n", PATH);
    READS("C# F#\nF# a#b\n", "3: C#-F# F#-a#b");
    READS("", "0:");
    READS("# nothing\n", "0:");
    REJECTS("1 2\n3 # why\n", "file:2: one endpoint only (\"3\")");
}

TEST(asks_whether_a_hash_begins_a_label)
{
    REJECTS("a,#b\n#b,c\n", "file:2: \"#b,c\" may be a comment");
    REJECTS("#a #b\n#b #c\n", "--comments none");
    READS("a,#b\n#b,c\n", "3: a-#b #b-c", .comments = "none");
    READS("a,b\n#b,x\nb,c\n", ABC, .comments = "#");
    READS("a,\"#b\"\n\"#b\",c\n", "3: a-#b #b-c");
}

TEST(finds_the_separator)
{
    READS("a,b\nb,c", ABC);
    READS("a , b\r\nb , c\r\n", ABC);
    READS("a|b\rb|c\r", ABC);
    READS("a;b;0,5\nb;c;1,5\n", ABC);
    READS("a b 0,5\nb c 1,5\n", ABC);
    READS("a\tb\nb   c\n", ABC);
    READS("a\u00a0b\nb c\u00a0\n", ABC);
    READS("sep=:\na:b\nb:c\n", ABC);
    READS("a:b\nb:c\n", ABC, .separator = ':');
    READS("a -> b\nb -> c\n", ABC);
    READS("1 2\t0.5\n2 3\t1\n", PATH);
    READS("a b {'w': 1, 'x': \"y z\"}\nb c {}\n", ABC);
    READS("a,b,{'w': 1, 'x': 2}\nb,c,{}\n", ABC);
    READS("Doe, J\tRoe, R\nRoe, R\tPoe, E\n", "3: Doe, J-Roe, R Roe, R-Poe, E");
    READS("\"a x\" b\nb \"c \"\"y\"\"\"\n", "3: a x-b b-c \"y\"");
    READS("New York,Los Angeles\nLos Angeles,Rome\n", "3: New York-Los Angeles Los Angeles-Rome");
}

TEST(finds_the_header)
{
    READS("Source,Target\na,b\nb,c\n", ABC);
    READS("weight;TO; From \n1;b;a\n2;c;b\n", ABC);
    READS("# weight,target,source\n1,b,a\n2,c,b\n", ABC);
    READS("#source target\na b\nb c\n", ABC);
    READS("Friends, 2024\n\nsource_id,target_id\na,b\nb,c\n", ABC);
    READS("Friends,,\nwho,whom,years\na,b,3\nb,c,4\n", ABC);
    READS("protein1 protein2\na b\nb c\n", ABC);
    READS("Some report\nid_1\tid_2\n1\t2\n2\t3\n", PATH);
    READS("left right\n1 2\n2 3\n", PATH);
    READS("My little network\n1 2\n2 3\n", PATH);
    READS("Edges\n1,2\n2,3\n", PATH);
    READS("from,to\na,b\nfrom,to\nb,c\n", ABC);
    READS("source,target\n", "0:");
    READS("x,y,z\nq,a,b\nr,b,c\n", ABC, .columns = "Y,z");
    READS("q,a,b\nr,b,c\n", ABC, .columns = "2,3");
    REJECTS("x,y\na,b\n", "no column \"z\"", .columns = "x,z");
    REJECTS("x,y\na,b\n", "two different", .columns = "1,1");
}

TEST(keeps_a_first_edge_that_resembles_a_header)
{
    READS("node1 node2\nnode2 node3\n", "3: node1-node2 node2-node3");
    READS("v1 v2\nv3 v4\n", "4: v1-v2 v3-v4");
    READS("a b\nc d\n", "4: a-b c-d");
    READS("u v\nv w\n", "3: u-v v-w");
    READS("x 1\n1 2\n", "3: 1-2 1-x");
    READS("a b\nb c\n1 2\n", "5: 1-2 a-b b-c");
    READS("ann 1\nbob 1\n", "3: 1-ann 1-bob");
}

TEST(skips_an_index_column)
{
    READS(",0,1\n0,1,2\n1,2,3\n", PATH);
    READS(",u,v\n5,a,b\n9,b,c\n", ABC);
    READS("id,u,v\n1,a,b\n2,b,c\n", ABC);
    READS("\"\",\"from\",\"to\"\n\"1\",1,2\n\"2\",2,3\n", PATH);
    READS("\"V1\" \"V2\"\n\"1\" 1 2\n\"2\" 2 3\n", PATH);
    READS("1,2,9\n2,3,4\n3,4,7\n4,5,1\n", "5: 1-2 2-3 3-4 4-5");
    REJECTS("V1 V2\n1 5 6\n2 6 7\n", "may be an index");
    REJECTS(",1,2\n,2,3\n", "--columns says");
    REJECTS("0,a,b\n1,b,c\n", "may be an index");
    REJECTS("0,5,6\n1,6,7\n2,7,5\n3,7,8\n", "--columns 2,3");
}

TEST(asks_about_a_doubtful_first_row)
{
    REJECTS("4 2\n0 1\n1 2\n", "--header none or --header counts");
    REJECTS("4 4 2\n1 2\n2 3\n", "--header counts");
    READS("4 2\n0 1\n1 2\n", "4: 0-1 1-2", .header = PT_HEADER_COUNTS);
    READS("4 2\n0 1\n1 2\n", "4: 0-1 1-2 2-4", .header = PT_HEADER_NONE);
    READS("4\n1 2\n3 4\n", "4: 1-2 3-4", .header = PT_HEADER_COUNTS);
    READS("1 2\n2 3\n3 1\n", "3: 1-2 1-3 2-3");
    REJECTS("4\n1 2\n", "--header counts");
    REJECTS("person,friend\na,b\nb,c\n", "--header names or --header none");
    READS("person,friend\na,b\nb,c\n", ABC, .header = PT_HEADER_COLUMN_NAMES);
    REJECTS("source target\nsource a\n", "names a column and a vertex");
}

TEST(refuses_rows_that_would_be_misread)
{
    REJECTS("a,b\nb,c\nc,\n", "file:3: one endpoint only (\"c\")");
    REJECTS("Rome Paris\nNew York Rome\n", "file:2: rows have from 2 to 3 cells");
    REJECTS("a,b\nDoe, J,a\nb,c\n", "quote such labels");
    REJECTS("0 1 2 3\n1 2\n2 3\n", "adjacency lists");
    READS("0 1 2 3\n1 2\n", "3: 0-1 1-2", .columns = "1,2");
    REJECTS("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "piece of a list");
    REJECTS("a,b,x;y\nb,c,x;z\n", "may be two cells; --separator");
    REJECTS("0,0 0,1\n0,1 1,1\n", "may be two cells");
    READS("a,b,x;y\nb,c,x;z\n", ABC, .separator = ',');
    REJECTS("1: 2\n2: 3\n", "piece of a list");
    REJECTS("a,b\nb,\"c\nc,d\n", "file:2: a quote opens");
    REJECTS("a,b\nb,\"c\nc,d\"\n", "runs over several lines");
}

TEST(holds_a_file_to_its_counts)
{
    READS("# Nodes: 3 Edges: 4\n1 2\n2 1\n2 3\n3 2\n", PATH);
    READS("# Nodes: 3 Edges: 2\n1 2\n2 1\n2 3\n3 2\n", PATH);
    READS("# Nodes: 5 Edges: 1\n1 5\n", "5: 1-5");
    CONTAINS(last_note, "adds 3 isolated");
    REJECTS("# Nodes: 3 Edges: 4\n1 2\n2 3\n", "declares 4 edges but holds 2");
    REJECTS("# Nodes: 2 Edges: 2\n1 2\n2 3\n", "declares 2 vertices but holds 3");
    READS("# Nodes: 9 Edges: 4\n1 2\n2 3\n", PATH, .ignore_counts = true);
    REJECTS("% sym unweighted\n% 3 3 3\n1 2\n2 3\n", "cut short");
    STOPS(PT_LIMIT, "# Nodes: 1000000000000 Edges: 0\n", "passes the limit");
}

TEST(reads_konect_and_bipartite_files)
{
    READS("% asym positive\n% 3 3 3\n1 2\t4 17\n2 3\t1 18\n2 1\n", PATH);
    CONTAINS(last_note, "KONECT");
    READS("% bip unweighted\n% 2 2 3\n1 1\n2 1\n", "5: left:1-right:1 left:2-right:1");
    CONTAINS(last_note, "bipartite");
    READS("x,x\nx,y\n", "3: left:x-right:x left:x-right:y", .bipartite = true);
}

TEST(limits_a_label)
{
    CHECK(graph_in("file", format("1 2\n2 %0*d\n", PT_MAX_LABEL, 1), (pt_read_options){0}));
    STOPS(PT_LIMIT, format("1 2\n2 %0*d\n", PT_MAX_LABEL + 1, 1), "file:2: a label of 65537 bytes");
}

/* Quotes keep a row off the fast path, and change nothing else. */
TEST(the_fast_path_agrees_with_the_general_one)
{
    static const char *const odd_ids[] = {"0", "00", "07", "99999999", "100000000", "1x", "1.5"};
    pt_random random = pt_random_stream(1, 0);
    for (uint32_t round = 0; round < cases(12); round++) {
        const char separator = ",\t ;"[round % 4];
        pt_text texts[2] = {0};
        for (uint32_t cell = 0; cell < (round < 2 ? 24000 : 600); cell++) {
            char id[24];
            const uint64_t bits = pt_random_next(&random);
            snprintf(id, sizeof id, "%u", (uint32_t)(bits >> (35 + bits % 29)));
            for (size_t quoted = 0; quoted < 2; quoted++) {
                pt_text_add(&texts[quoted], quoted ? "\"%s\"" : "%s",
                            bits >> 8 & 31 ? id : odd_ids[bits % PT_COUNT(odd_ids)]);
                if (cell % 2 && round % 3 == 0)
                    pt_text_add(&texts[quoted], "%c-0.5", separator);
                pt_text_add(&texts[quoted], "%c", cell % 2 ? '\n' : separator);
            }
        }
        const pt_read_options options = {.header = PT_HEADER_NONE};
        const char *fast = graph_in("file", texts[0].at, options);
        const char *general = graph_in("file", texts[1].at, options);
        REQUIRE(fast && general, "%s", err.message);
        CHECK(strcmp(fast, general) == 0);
        pt_free(texts[0].at);
        pt_free(texts[1].at);
    }
}

TEST(asks_when_the_endpoints_seem_to_lie_elsewhere)
{
    REJECTS("a\tpp\tb\na\tpp\tc\nb\tpp\tc\n", "column 3 seems to hold vertices");
    READS("a\tpp\tb\nb\tpp\tc\n", ABC, .columns = "1,3");
    REJECTS("e 1 2\ne 2 3\ne 3 4\n", "--columns");
    REJECTS("31220 1 2\n31240 2 3\n31260 3 4\n", "--columns");
    REJECTS("weight,a,b\n0.5,1,2\n0.25,2,3\n0.1,3,4\n", "--columns");
    REJECTS("Ann Lee Bo Kim {}\nBo Kim Cy Orr {}\nCy Orr Ann Lee {}\n", "needs quotes");
    REJECTS("\"1\" 5 6\n\"2\" 6 7\n\"3\" 5 7\n", "may be an index");
    READS(",Unnamed: 0,a,b\n0,0,1,2\n1,1,2,3\n", PATH);
    READS("0 1 7\n0 2 8\n0 3 9\n0 4 7\n", "5: 0-1 0-2 0-3 0-4");
    READS("a,x,likes\nb,x,knows\nb,y,likes\n", "4: a-x x-b b-y");
}

TEST(asks_whether_pandas_numbered_the_columns)
{
    REJECTS("0,1\na,b\nb,c\n", "--header names or --header none");
    REJECTS("0,1,2\n10,11,0.5\n11,12,0.5\n", "--header names or --header none");
    READS("0,1\na,b\nb,c\n", ABC, .header = PT_HEADER_COLUMN_NAMES);
    READS("0,1\n2,3\n", "4: 0-1 2-3");
    CONTAINS(last_note, "if pandas wrote it as the header, give --header names");
    READS("0,1\n1,2\n1,0\n", "3: 0-1 1-2");
    CHECK(!strstr(last_note, "pandas"));
    READS("0,1,7\n1,2,7\n", "3: 0-1 1-2");
    CHECK(!strstr(last_note, "pandas"));
}

TEST(refuses_lists_of_neighbours_that_are_of_one_width)
{
    REJECTS("0 1 3 5\n1 0 2 4\n2 1 3 5\n3 0 2 4\n4 1 3 5\n5 0 2 4\n", "a vertex's neighbours");
    REJECTS("0 2\n1 {}\n2 {}\n1 1\n2 {}\n2 0\n", "multiline adjacency list");
    /* A cubic graph whose first lines hold no edge at both ends. */
    const uint32_t half = 10000;
    pt_text text = {0};
    pt_text_add(&text, "%u %u\n", 2 * half, 3 * half);
    for (uint32_t v = 0; v < 2 * half; v++) {
        const uint32_t other = v < half ? half + 1 : 1;
        pt_text_add(&text, "%u %u %u\n", other + (v + half - 1) % half, other + v % half,
                    other + (v + 1) % half);
    }
    REJECTS(text.at, "--format metis");
    pt_free(text.at);
}

TEST(minds_what_other_programs_do_to_a_table)
{
    REJECTS("from,to\n1.23457E+17,5\n", "file:2: the id 1.23457E+17 seems to have been rounded");
    REJECTS("from,to\n1,2\n#N/A,3\n", "file:3: \"#N/A,3\" may be a comment");
    REJECTS(",V1,V2,V3,V4,note\n1,0,1,1,0,x\n2,1,0,0,1,y\n3,1,0,0,1,z\n4,0,1,1,0,x\n",
            "--format matrix");
    READS("| src | dst |\n|:--|---|\n| 1 | 2 |\n| 2 | 3 |\n", PATH);
    READS("Var1,Var2,value\n1,2,1\n2,3,0\n", PATH);
    CONTAINS(last_note, "rows with 0 in column 3 are edges too");
}

/* 300 rows of a sorted graph, each after the cells that `before` makes of its number. */
static const char *long_list(const char *header, const char *before)
{
    const char *text = header;
    for (uint32_t i = 0; i < 300; i++)
        text = format("%s%s%u,%u\n", text, format(before, 5000 + 3 * i), i / 30, 50 + i * 7 % 900);
    return text;
}

TEST(a_column_in_front_of_the_endpoints_is_never_taken_for_one)
{
    REJECTS(long_list("", "%u,"), "column 3 seems to hold vertices");
    REJECTS(long_list("when,user,friend\n", "%u,"), "column 3 seems to hold vertices");
    REJECTS("id,user,friend\n1,1,2\n2,2,3\n4,3,1\n", "--columns 2,3");
    REJECTS("tie_id,user_id,friend_id\n2,1,2\n3,2,3\n5,3,1\n", "--columns 2,3");
    REJECTS("weight,u,v\n5,0,1\n1,0,2\n", "--columns 2,3");
    REJECTS("from\tto\n3\t10\t20\n1\t20\t30\n2\t30\t10\n", "--columns 2,3");
    REJECTS("0 0 1\n1 0 2\n2 0 3\n3 1 2\n4 2 3\n", "--columns 2,3");
    REJECTS("id1,name1,id2,name2\n1,Ann,2,Bo\n2,Bo,3,Cy\n3,Cy,1,Ann\n", "--columns A,B");
    READS("# time,node1,node2\n7,1,2\n7,2,3\n", PATH);
    READS("head,relation,tail\na,likes,b\nb,knows,c\n", ABC);
    READS(":START_ID(Person),since:int,:END_ID(Person)\n1,2020,2\n2,2021,3\n", PATH);
}

TEST(names_in_a_header_do_not_overrule_the_rows)
{
    REJECTS("user,friend,score1,score2\na,b,3,4\nb,c,4,5\nc,a,3,4\n", "look like endpoints too");
    REJECTS("ego,alter,from,to\na,b,1990,1995\nb,c,1991,1999\nc,a,1990,1999\n",
            "look like endpoints too");
    REJECTS("regulator,target,source\na,b,KEGG\nb,c,KEGG\nc,a,GO\n", "look like endpoints too");
    READS("x,y,from,to\nA,B,1,2\nB,C,2,3\nC,B,3,2\n", PATH);
    READS("month,day,from,to\n1,2,a,b\n2,1,b,c\n", ABC);
    READS("source_name,source_id,target_id,target_name\nA,1,2,B\nB,2,3,C\n", PATH);
    READS("source_label,target_label,source,target\nP,P,1,2\nP,Q,2,3\n", PATH);
    READS("source,target,2020\na,b,1\nb,c,2\n", ABC);
    READS("level_0,level_1,0\na,b,1\nb,c,2\n", ABC);
    READS(",,0\na,b,1\nb,c,1\n", ABC);
    READS(",,Visual Properties,\nVertex 1,Vertex 2,Color,Width\na,b,,\nb,c,,\n", ABC);
    READS("Source,Target\na,b\nsource,target\nb,c\n", ABC);
}

TEST(a_doubtful_separator_comment_or_first_row_is_refused)
{
    REJECTS("a|1 b|2\nb|2 c|3\nc|3 a|1\n", "--separator");
    REJECTS("Ann Bo\t3\nBo Cy\t4\nCy Ann\t5\n", "--separator");
    REJECTS("  (0, 1)\t1\n  (1, 2)\t1\n", "--separator");
    REJECTS("source;target\n1,23457E+17;2\n", "rounded");
    REJECTS("source,target\nAnn,Bo\n%C3%85sa,Ann\n", "begins with %");
    REJECTS("#a #b {'weight': 1}\n#b #c {'weight': 1}\n", "begins with #");
    REJECTS("4 3\n0 1\n1 0\n1 2\n2 1\n0 2\n2 0\n", "--header counts");
    REJECTS("5 5 4\n1 2\n2 3\n3 1\n", "--header counts");
    REJECTS("5 4\n0 1\n1 2\n2 0\n0 3\n1 3\n", "--header counts");
    REJECTS("4 9\n0 1\n0 2\n0 3\n1 2\n1 3\n", "--header counts");
    READS("% sym unweighted\n1,2\n2,3\n", PATH);
}
