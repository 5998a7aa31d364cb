#include "tests/support/test.h"

#include <jansson.h>

#include "base/input.h"
#include "verify/paper/paper.h"

static const char *const expected[][2] = {
    {"proved",
     "endpoints 3.8 3.9 uncertain-edges closed-forms B.2 B.4 B.5 B.6 one-call four-cycles"},
    {"tested", "running-example 1.4 constant-factor 2.3 2.5 A.4 3.4 4.1 4.4 least-value C.2 C.6 "
               "C.10 moments"},
    {"sampled", "4.7 C.7 karp-luby"},
    {"measured", "2.6 3.5 B.1 sample-cost gamma D.1 smb-size"},
    {"corrected", "leading-term b2 coefficients sign cost-degree C.11 cancellations D.2 overcount"},
    {"assumed", "3.1 3.6"}};

static const char *string_at(const json_t *object, const char *key)
{
    const char *string = json_string_value(json_object_get(object, key));
    REQUIRE(string && *string, "no %s", key);
    return string;
}

TEST(each_row_gets_its_verdict)
{
    pt_span rest = pt_span_of(run_ok("phitilde paper --json --seed 5")), line;
    size_t rows = 0;
    for (; pt_span_take_line(&rest, &line); rows++) {
        json_t *row = json_loadb(line.at, line.count, 0, NULL);
        const char *id = string_at(row, "id"), *verdict = string_at(row, "verdict");
        bool found = false;
        for (size_t i = 0; i < PT_COUNT(expected); i++)
            found |= strcmp(verdict, expected[i][0]) == 0 &&
                     strstr(format(" %s ", expected[i][1]), format(" %s ", id));
        REQUIRE(found, "%s is %s", id, verdict);
        CHECK(*string_at(row, "evidence") && json_array_size(json_object_get(row, "details")));
        CHECK(json_is_true(json_object_get(row, "ok")));
        json_decref(row);
    }
    CHECK(rows == 46);
}

TEST(every_command_that_a_row_shows_runs)
{
    for (const pt_paper_part *part = pt_the_paper.parts; part->title; part++)
        for (const pt_paper_row *row = part->rows; row->ids; row++)
            REQUIRE(*run_ok("set -e\n%s", row->commands), "%s shows nothing", row->ids);
}

TEST(a_correction_shows_both_forms)
{
    const char *shown = run_ok("phitilde paper eq:b2-final");
    CONTAINS(shown, "verdict    corrected");
    CONTAINS(shown, "b2/printed is false on the graph triangle");
    CONTAINS(shown, "b2/corrected: proved for all graphs");
    CONTAINS(shown, "None of the misprints touches the paper's main results.");
    CONTAINS(shown, "phitilde paper b2 --claims | phitilde prove -f -\n");
}

TEST(the_seed_and_the_effort_decide_the_cases)
{
    const char *alone = run_ok("phitilde paper C.7 --json --threads 1");
    CONTAINS(run_ok("phitilde paper C.6 C.7 --json --threads 2"), alone);
    CHECK(strcmp(alone, run_ok("phitilde paper C.7 --json --seed 2")) != 0);
    CONTAINS(run_ok("phitilde paper C.6 --effort 3"), "on 600 random circuits");
}

TEST(tap_names_a_row_once)
{
    ck_assert_str_eq(run_ok("phitilde paper C.2 B.6 example-C.9 --tap"),
                     "1..2\nok 1 - C.2 C.3 C.9: the worked examples (tested)\n"
                     "ok 2 - B.6: G^(l) has no triangles (proved)\n");
}

TEST(a_list_gives_no_verdicts)
{
    CONTAINS(run_ok("phitilde paper --list"), "lem:lin-sys");
    CHECK(!strstr(run_ok("phitilde paper --list --json"), "\"verdict\""));
}

TEST(bad_usage_is_refused_before_any_check)
{
    REFUSES("phitilde paper 3.9 9.9", 2, "there is no claim \"9.9\"");
    CHECK(!*run("phitilde paper 3.9 9.9").out);
    REFUSES("phitilde paper --effort 0", 2, "--effort");
    REFUSES("phitilde paper --effort 10001", 3, "10000");
    REFUSES("phitilde paper --json --tap", 2, "--tap");
    REFUSES("phitilde paper --list --tap", 2, "--tap");
    REFUSES("phitilde paper --claims", 2, "one ID");
    REFUSES("phitilde paper C.7 --claims", 2, "no counting identity");
}
