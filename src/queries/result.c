#include "queries/result.h"

#include <stdlib.h>

#include "base/random.h"
#include "circuits/exact.h"
#include "queries/tables/catalog.h"

/* What a sampled tuple may spend on finding out whether any world holds it. */
#define POSSIBILITY_WORK 1e8

static pt_result_row *add_row(pt_result *result, const pt_lineage *lineage, size_t tuple)
{
    pt_result_row *row = result->rows.at + result->rows.count++;
    row->values = pt_lineage_tuple(lineage, tuple);
    row->root = lineage->roots[tuple];
    pt_answer_init(&row->answer);
    return row;
}

/* Every variable has a positive probability, so a tuple has the value 0 just if no world holds it.
 */
static void drop_zeros(pt_result *result, const pt_lineage *lineage)
{
    size_t kept = 0;
    for (size_t i = 0; i < result->rows.count; i++) {
        pt_result_row *row = result->rows.at + i;
        if (!lineage->total && row->answer.exact && fmpq_is_zero(row->answer.value))
            pt_answer_clear(&row->answer);
        else
            result->rows.at[kept++] = *row;
    }
    result->rows.count = kept;
}

static bool expect_all(pt_result *result, const pt_lineage *lineage, pt_error *err)
{
    pt_expectations *evaluator =
        pt_expectations_new(&lineage->db->events.circuit, lineage->db->context);
    bool ok = true;
    for (size_t i = 0; ok && i < lineage->count; i++) {
        pt_result_row *row = add_row(result, lineage, i);
        row->answer.exact = true;
        ok = pt_expectations_get(row->answer.value, evaluator, row->root, err);
    }
    pt_expectations_free(evaluator);
    return ok;
}

/* No number of samples could show it. False also where that is too hard to tell. */
static bool is_impossible(const pt_database *db, pt_gate root)
{
    const pt_circuit *c = &db->events.circuit;
    if (c->nodes.at[root].kind == PT_CONSTANT)
        return fmpq_is_zero(pt_leaf_number(c, c->nodes.at[root]));
    if (!db->events.exclusive)
        return false;
    pt_context brief = *db->context;
    brief.max_work = POSSIBILITY_WORK;
    pt_error ignored;
    fmpq_t mass;
    fmpq_init(mass);
    const bool none =
        pt_circuit_consistent_mass(mass, c, root, &brief, &ignored) && fmpq_is_zero(mass);
    fmpq_clear(mass);
    return none;
}

void pt_result_list(pt_result *result, const pt_lineage *lineage)
{
    PT_RESERVE(result->rows, lineage->count);
    for (size_t i = 0; i < lineage->count; i++)
        if (lineage->total || !is_impossible(lineage->db, lineage->roots[i]))
            add_row(result, lineage, i);
}

static bool ask_all(pt_result *result, const pt_lineage *lineage, const pt_question *question,
                    pt_error *err)
{
    const pt_database *db = lineage->db;
    pt_result_list(result, lineage);

    pt_question each = *question; /* a shallow copy but for δ */
    fmpq_init(each.accuracy.delta);
    fmpq_set_ui(each.accuracy.delta, 1, PT_MAX(result->rows.count, 1));
    fmpq_mul(each.accuracy.delta, each.accuracy.delta, question->accuracy.delta);
    pt_context context = *db->context;
    bool ok = true;
    for (size_t i = 0; ok && i < result->rows.count; i++, context.seed = pt_mix(context.seed)) {
        pt_result_row *row = result->rows.at + i;
        pt_progress(&context, "evaluating the tuples", (double)i / (double)result->rows.count);
        if (lineage->total && is_impossible(db, row->root)) {
            row->answer.exact = question->method < PT_BY_SAMPLE;
            row->answer.estimate.reached = true;
        } else {
            ok = pt_ask(&row->answer, &db->events.circuit, row->root, &each, &context, err);
        }
        result->unreached += ok && !row->answer.exact && !row->answer.estimate.reached;
    }
    fmpq_clear(each.accuracy.delta);
    return ok;
}

static int compare_values(const void *a, const void *b)
{
    return fmpq_cmp(pt_row_value(*(const pt_result_row *const *)a),
                    pt_row_value(*(const pt_result_row *const *)b));
}

/* Doubles could tie, or overflow, where the exact values differ. */
static int64_t *rank_rows(const pt_result *result)
{
    const size_t count = result->rows.count;
    const pt_result_row **sorted = PT_NEW_RAW(const pt_result_row *, count);
    int64_t *ranks = PT_NEW_RAW(int64_t, count), rank = 0;
    for (size_t i = 0; i < count; i++)
        sorted[i] = result->rows.at + i;
    qsort(sorted, count, sizeof *sorted, compare_values);
    for (size_t i = 0; i < count; i++) {
        rank += i && compare_values(sorted + i - 1, sorted + i) != 0;
        ranks[sorted[i] - result->rows.at] = rank;
    }
    pt_free(sorted);
    return ranks;
}

static bool store_final_table(pt_nx_relation *table, const pt_result *result,
                              const pt_lineage *lineage, pt_error *err)
{
    const size_t width = lineage->columns.count;
    for (size_t i = 0; i < width + 2; i++) {
        pt_attribute column = i < width ? lineage->columns.at[i] : (pt_attribute){0};
        column.name = NULL;
        PT_PUSH(table->columns, column);
    }
    int64_t *ranks = rank_rows(result);
    pt_datum *values = PT_NEW(pt_datum, width + 2);
    bool ok = pt_relation_start(table, lineage->db->engine, err);
    for (size_t i = 0; ok && i < result->rows.count; i++) {
        const pt_result_row *row = result->rows.at + i;
        memcpy(values, row->values, width * sizeof *values);
        values[width] =
            (pt_datum){.type = PT_DATUM_REAL, .real = pt_nearest_double(pt_row_value(row))};
        values[width + 1] = pt_integer_datum(ranks[i]);
        ok = pt_relation_add(table, values, PT_ALWAYS, err);
    }
    pt_free(values);
    pt_free(ranks);
    return pt_relation_finish(table, lineage->db->engine, ok, err);
}

static bool apply_ordering(pt_result *result, const pt_lineage *lineage, pt_error *err)
{
    pt_database *db = lineage->db;
    pt_nx_relation table = {.id = db->relations++};
    pt_result ordered = {.unreached = result->unreached};
    pt_statement rows = {0};
    pt_text sql = {0};
    pt_text_add(&sql, "SELECT rowid FROM r%" PRIu64 " %s", table.id, lineage->ordering);
    bool ok = store_final_table(&table, result, lineage, err) &&
              pt_statement_open(&rows, db->engine, sql.at, err);
    while (ok && (ok = pt_statement_next(&rows, err)) && !rows.done) {
        pt_result_row *row = result->rows.at + rows.row[0].integer - 1;
        PT_PUSH(ordered.rows, *row);
        pt_answer_init(&row->answer);
    }
    pt_statement_close(&rows);
    pt_relation_clear(&table, db->engine);
    pt_free(sql.at);
    pt_result_clear(result);
    *result = ordered;
    return ok || pt_fail_within(err, "in ORDER BY or LIMIT: ");
}

bool pt_result_compute(pt_result *result, const pt_lineage *lineage, const pt_question *question,
                       pt_error *err)
{
    *result = (pt_result){0};
    if (!pt_memory_fits((double)lineage->count * 2 * sizeof(pt_result_row), "the result's rows",
                        lineage->db->context, err))
        return false;
    PT_RESERVE(result->rows, lineage->count);
    const bool plain = !question || (question->method == PT_BY_AUTO && question->moment == 1 &&
                                     !question->probability);
    if (!(plain ? expect_all(result, lineage, err) : ask_all(result, lineage, question, err)))
        return false;
    drop_zeros(result, lineage);
    return !lineage->ordering || apply_ordering(result, lineage, err);
}

void pt_result_clear(pt_result *result)
{
    for (size_t i = 0; i < result->rows.count; i++)
        pt_answer_clear(&result->rows.at[i].answer);
    pt_free(result->rows.at);
    *result = (pt_result){0};
}

static bool measure_gamma(pt_lineage_stats *stats, const pt_database *db, pt_gate all,
                          const pt_accuracy *accuracy, pt_error *err)
{
    const pt_circuit *c = &db->events.circuit;
    if (!pt_circuit_mass(stats->derivations, c, all, db->context, err))
        return false;
    if (!db->events.blocks.count)
        fmpq_set(stats->consistent, stats->derivations);
    else if (!pt_circuit_consistent_mass(stats->consistent, c, all, db->context, err))
        return accuracy && err->status == PT_LIMIT &&
               pt_sample(&stats->estimate, c, all, PT_SAMPLER_GAMMA, accuracy, db->context, err);
    stats->exact = true;
    if (!fmpq_is_zero(stats->derivations)) {
        fmpq_sub(stats->gamma, stats->derivations, stats->consistent);
        fmpq_div(stats->gamma, stats->gamma, stats->derivations);
    }
    return true;
}

bool pt_lineage_measure(pt_lineage_stats *stats, const pt_lineage *lineage,
                        const pt_accuracy *accuracy, pt_error *err)
{
    pt_circuit *c = &lineage->db->events.circuit;
    *stats = (pt_lineage_stats){.shape = pt_circuit_shape(c, lineage->roots, lineage->count)};
    fmpq_init(stats->derivations);
    fmpq_init(stats->consistent);
    fmpq_init(stats->gamma);
    pt_estimate_init(&stats->estimate);

    const pt_gate size = pt_circuit_size(c);
    pt_sum all = {0};
    for (size_t i = 0; i < lineage->count; i++)
        pt_sum_add(&all, c, lineage->roots[i]);
    const bool ok = measure_gamma(stats, lineage->db, pt_sum_finish(&all, c), accuracy, err);
    c->nodes.count = size;
    return ok;
}

void pt_lineage_stats_clear(pt_lineage_stats *stats)
{
    fmpq_clear(stats->derivations);
    fmpq_clear(stats->consistent);
    fmpq_clear(stats->gamma);
    pt_estimate_clear(&stats->estimate);
}
