/* What lineage means, on random databases and queries, against SQLite in every possible world. */
#include "verify/paper/checks.h"

#include "base/input.h"
#include "queries/checks/worlds.h"
#include "verify/paper/cases.h"
#include "verify/paper/query_cases.h"

static void test_in_worlds(pt_trial *t, pt_query_case *query)
{
    pt_worlds_tally tally = {0};
    if (!pt_check_in_all_worlds(&tally, query->database, query->sql, &query->asked->lineage,
                                t->context, t->err) &&
        pt_ran(t, t->err->status == PT_FALSE))
        pt_require(t, false, "%s", t->err->message);
    query->worlds += tally.worlds;
    query->tuples += tally.tuples;
}

/* The worlds confirm the lineage's expectation, and that is then held against Φ̃(p). */
static void test_reduced(pt_trial *t, pt_query_case *query)
{
    const pt_lineage *lineage = &query->asked->lineage;
    const pt_circuit *c = pt_database_circuit(lineage->db);
    fmpq_t mean, reduced;
    fmpq_init(mean);
    fmpq_init(reduced);
    test_in_worlds(t, query);
    for (size_t i = 0; i < lineage->count && pt_going(t); i++) {
        pt_expanded terms = {0};
        pt_ran(t, t->engines->expect(mean, c, lineage->roots[i], t->context, t->err) &&
                      t->engines->expand(&terms, NULL, c, lineage->roots[i], PT_FORM_REDUCED,
                                         t->context, t->err));
        pt_terms_value(reduced, &terms, c, NULL);
        pt_require_equal(t, "E[Φ], and Φ̃(p)", mean, reduced);
        pt_expanded_clear(&terms);
    }
    fmpq_clear(mean);
    fmpq_clear(reduced);
}

void pt_check_ctidb(pt_trial *t)
{
    pt_test_queries(t, PT_CASE_CTIDB, test_reduced);
}

void pt_check_bidb(pt_trial *t)
{
    pt_test_queries(t, PT_CASE_BIDB, test_reduced);
}

/* Proposition 2.3 on a 2-TIDB's CSV: the row "a,b,p1,p2" becomes a block of two. */
static void add_blocks(pt_text *out, const pt_case *database, size_t table)
{
    pt_text csv = {0};
    pt_case_add_csv(&csv, database, table);
    pt_span rest = pt_text_span(&csv), line;
    for (uint32_t row = 0; pt_span_take_line(&rest, &line); row++) {
        const char *end = line.at + line.count, *second = memrchr(line.at, ',', line.count);
        const char *first = memrchr(line.at, ',', (size_t)(second - line.at));
        const int data = (int)(first - line.at);
        if (row == 0)
            pt_text_add(out, "%.*s,p,block,mult\n", data, line.at);
        else
            pt_text_add(out, "%.*s,%u,1\n%.*s%.*s,%u,2\n", (int)(second - line.at), line.at, row,
                        data, line.at, (int)(end - second), second, row);
    }
    pt_free(csv.at);
}

static void compare_results(pt_trial *t, const pt_lineage *a, const pt_lineage *b, uint64_t moment)
{
    pt_question question;
    pt_result left = {0}, right = {0};
    pt_question_init(&question);
    question.moment = moment;
    pt_ran(t, pt_result_compute(&left, a, &question, t->err) &&
                  pt_result_compute(&right, b, &question, t->err));
    pt_require(t, left.rows.count == right.rows.count, "the results have %zu and %zu tuples",
               left.rows.count, right.rows.count);
    for (size_t i = 0; i < PT_MIN(left.rows.count, right.rows.count) && pt_going(t); i++) {
        const pt_result_row *x = &left.rows.at[i], *y = &right.rows.at[i];
        for (size_t j = 0; j < a->columns.count; j++)
            pt_require(t, pt_datum_compare(x->values + j, y->values + j) == 0,
                       "the results have different tuples");
        pt_require_equal(t, "a moment on the c-TIDB, and on its blocks", pt_row_value(x),
                         pt_row_value(y));
    }
    pt_result_clear(&left);
    pt_result_clear(&right);
    pt_question_clear(&question);
}

static void test_encoding(pt_trial *t, pt_query_case *query)
{
    pt_text csv[PT_CASE_TABLES] = {0};
    pt_named_table tables[PT_CASE_TABLES];
    for (size_t i = 0; i < PT_CASE_TABLES; i++) {
        add_blocks(&csv[i], query->database, i);
        tables[i] = (pt_named_table){query->database->tables[i].name, csv[i].at};
    }
    pt_asked blocks;
    pt_asked_init(&blocks, t, tables, PT_CASE_TABLES, query->sql);
    if (pt_going(t))
        test_in_worlds(t, query);
    for (uint64_t moment = 1; moment <= 2 && pt_going(t); moment++)
        compare_results(t, &query->asked->lineage, &blocks.lineage, moment);
    pt_asked_clear(&blocks);
    for (size_t i = 0; i < PT_CASE_TABLES; i++)
        pt_free(csv[i].at);
}

void pt_check_encoding(pt_trial *t)
{
    pt_test_queries(t, PT_CASE_CTIDB, test_encoding);
}

static void test_reduced_in_worlds(pt_trial *t, pt_circuit *c, pt_gate root)
{
    pt_expanded terms = {0};
    pt_world world;
    fmpq_t plain, reduced;
    fmpq_init(plain);
    fmpq_init(reduced);
    pt_world_init(&world, c);
    pt_ran(t, t->engines->expand(&terms, NULL, c, root, PT_FORM_REDUCED, t->context, t->err));
    for (bool more = true; more && pt_going(t); more = pt_world_next(&world)) {
        pt_ran(t, pt_value_in_world(plain, c, root, world.present, t->context, t->err));
        pt_terms_value(reduced, &terms, c, world.present);
        pt_require_equal(t, "Φ(W), and Φ̃(W)", plain, reduced);
    }
    pt_world_clear(&world);
    fmpq_clear(plain);
    fmpq_clear(reduced);
    pt_expanded_clear(&terms);
}

void pt_check_worlds(pt_trial *t)
{
    pt_detail(t, "A.6:");
    pt_test_circuits(t, pt_natural_circuits, test_reduced_in_worlds);
    pt_detail(t, "A.4 and A.5:");
    pt_test_queries(t, PT_CASE_MODELS, test_in_worlds);
}
