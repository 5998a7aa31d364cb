#include "queries/checks/worlds.h"

#include <inttypes.h>

#include "circuits/exact.h"
#include "queries/result.h"

enum {
    MEAN,
    SECOND_MOMENT,
    CHANCE,
    QUANTITIES
};

typedef struct {
    const pt_case *c;
    const pt_lineage *lineage;
    const pt_context *context;
    pt_engine *engine;
    pt_statement query;
    uint32_t outcomes[PT_CASE_TABLES * PT_CASE_ROWS + 3]; /* of each block, in this world */
    bool *present;
    pt_table tuples; /* the lineage's, in its order */
    pt_text key;
    uint64_t *copies; /* of each tuple, in this world */
    fmpq *sums;       /* QUANTITIES for each tuple */
    pt_error *err;
} check;

static pt_span key_of(check *k, const pt_datum *values)
{
    k->key.count = 0;
    for (size_t i = 0; i < k->lineage->columns.count; i++)
        pt_datum_pack_group(&k->key, values + i, PT_COLLATE_BINARY);
    return pt_text_span(&k->key);
}

static bool differs(const check *k, const pt_datum *values, const char *how)
{
    pt_text tuple = {0};
    for (size_t i = 0; i < k->lineage->columns.count; i++) {
        pt_text_add(&tuple, "%s", i ? ", " : "");
        pt_text_add_datum(&tuple, values[i]);
    }
    pt_error_set(k->err, PT_FALSE, "the tuple (%s) %s", pt_text_string(&tuple), how);
    pt_free(tuple.at);
    return false;
}

static bool enter_world(check *k)
{
    pt_text sql = {0};
    for (const pt_case_table *t = k->c->tables; t < k->c->tables + PT_CASE_TABLES; t++) {
        const char *before = "";
        pt_text_add(&sql, "; DELETE FROM %s;", t->name);
        for (uint32_t r = 0; r < t->count; r++) {
            const pt_case_row *row = t->rows + r;
            const uint32_t outcome = k->outcomes[row->block];
            for (uint32_t copy = 0; copy < row->copies[outcome]; copy++, before = ",") {
                if (!*before)
                    pt_text_add(&sql, "INSERT INTO %s VALUES", t->name);
                pt_text_add(&sql, "%s (%s, %s)", before, row->cells[0], row->cells[1]);
            }
            for (uint32_t j = 0; j < PT_CASE_OUTCOMES; j++) {
                const pt_gate variable = pt_database_variable(k->lineage->db, t->name, r + 1, j);
                if (variable != PT_ABSENT)
                    k->present[variable] = j ? outcome == j : row->copies[outcome] > 0;
            }
        }
    }
    const bool ok = pt_engine_run(k->engine, k->err, "%s", sql.at);
    pt_free(sql.at);
    return ok;
}

static bool run_query(check *k)
{
    const size_t width = k->lineage->columns.count;
    pt_statement *query = &k->query;
    memset(k->copies, 0, k->lineage->count * sizeof *k->copies);
    bool ok = pt_statement_run(query, NULL, k->err);
    for (; ok && !query->done; ok = pt_statement_next(query, k->err)) {
        const uint32_t tuple = pt_table_find(&k->tuples, key_of(k, query->row));
        if (tuple == PT_ABSENT)
            return differs(k, query->row, "is in a world, but has no lineage");
        k->copies[tuple] += query->width > width ? (uint64_t)query->row[width].integer : 1;
    }
    return ok;
}

static bool weigh_world(check *k, const fmpq_t weight)
{
    const pt_lineage *lineage = k->lineage;
    fmpq_t x;
    fmpq_init(x);
    bool ok = true;
    for (size_t i = 0; ok && i < lineage->count; i++) {
        const uint64_t copies = k->copies[i];
        ok = pt_value_in_world(x, pt_database_circuit(lineage->db), lineage->roots[i], k->present,
                               k->context, k->err) &&
             (fmpq_cmp_ui(x, copies) == 0 || differs(k, pt_lineage_tuple(lineage, i),
                                                     "has another multiplicity than its lineage"));
        const uint64_t quantities[] = {copies, copies * copies, copies > 0};
        for (size_t q = 0; q < QUANTITIES; q++) {
            fmpq_mul_ui(x, weight, quantities[q]);
            fmpq_add(k->sums + QUANTITIES * i + q, k->sums + QUANTITIES * i + q, x);
        }
    }
    fmpq_clear(x);
    return ok;
}

/* Chooses the outcomes of the blocks from this one on. */
static bool visit_worlds(uint64_t *worlds, check *k, uint32_t block, const fmpq_t weight)
{
    if (block == k->c->block_count) {
        ++*worlds;
        return enter_world(k) && run_query(k) && weigh_world(k, weight);
    }
    fmpq_t next;
    fmpq_init(next);
    bool ok = true;
    for (uint32_t o = 0; ok && o < PT_CASE_OUTCOMES; o++) {
        k->outcomes[block] = o;
        fmpq_set_ui(next, k->c->blocks[block].parts[o], PT_CASE_PARTS);
        fmpq_mul(next, next, weight);
        ok = fmpq_is_zero(next) || visit_worlds(worlds, k, block + 1, next);
    }
    fmpq_clear(next);
    return ok;
}

static bool compare_result(check *k, size_t quantity)
{
    static const char *const faults[] = {"has another mean than its lineage",
                                         "has another second moment than its lineage",
                                         "has another chance to appear than its lineage"};
    const pt_lineage *lineage = k->lineage;
    pt_question question;
    pt_question_init(&question);
    question.moment = quantity == SECOND_MOMENT ? 2 : 1;
    question.probability = quantity == CHANCE;
    pt_result result;
    bool ok = pt_result_compute(&result, lineage, &question, k->err);
    size_t shown = 0;
    for (size_t i = 0; ok && i < lineage->count; i++) {
        const fmpq *truth = k->sums + QUANTITIES * i + quantity;
        if (fmpq_is_zero(truth) && !lineage->total)
            continue;
        const pt_result_row *row = shown < result.rows.count ? result.rows.at + shown++ : NULL;
        ok = (row && row->values == pt_lineage_tuple(lineage, i) && row->answer.exact &&
              fmpq_equal(row->answer.value, truth)) ||
             differs(k, pt_lineage_tuple(lineage, i), faults[quantity]);
    }
    ok = ok && (shown == result.rows.count ||
                differs(k, result.rows.at[shown].values, "is shown, but is in no world"));
    pt_result_clear(&result);
    pt_question_clear(&question);
    return ok;
}

static bool start(check *k, const char *sql)
{
    bool ok = pt_engine_open(&k->engine, NULL, k->context, k->err) &&
              pt_engine_run(k->engine, k->err, "BEGIN");
    for (const pt_case_table *t = k->c->tables; ok && t < k->c->tables + PT_CASE_TABLES; t++)
        ok = pt_engine_run(k->engine, k->err, "CREATE TABLE %s (%s %s, %s %s)", t->name,
                           t->columns[0], t->types[0], t->columns[1], t->types[1]);
    for (size_t i = 0; ok && i < k->lineage->count; i++)
        ok = pt_table_intern(&k->tuples, key_of(k, pt_lineage_tuple(k->lineage, i))) == i ||
             differs(k, pt_lineage_tuple(k->lineage, i), "comes twice");
    return ok && pt_statement_open(&k->query, k->engine, sql, k->err) &&
           (k->query.width - k->lineage->columns.count <= 1 ||
            pt_fail(k->err, PT_FALSE, "the numbers of columns differ"));
}

bool pt_check_in_all_worlds(pt_worlds_tally *tally, const pt_case *c, const char *sql,
                            const pt_lineage *lineage, const pt_context *context, pt_error *err)
{
    check k = {.c = c,
               .lineage = lineage,
               .context = context,
               .present = PT_NEW(bool, pt_circuit_size(pt_database_circuit(lineage->db))),
               .copies = PT_NEW(uint64_t, lineage->count),
               .sums = PT_NEW(fmpq, QUANTITIES * lineage->count),
               .err = err};
    for (size_t i = 0; i < QUANTITIES * lineage->count; i++)
        fmpq_init(k.sums + i);
    fmpq_t one;
    fmpq_init(one);
    fmpq_one(one);
    bool ok = start(&k, sql) && visit_worlds(&tally->worlds, &k, 0, one);
    for (size_t quantity = 0; ok && quantity < QUANTITIES; quantity++)
        ok = compare_result(&k, quantity);
    tally->tuples += lineage->count;

    for (size_t i = 0; i < QUANTITIES * lineage->count; i++)
        fmpq_clear(k.sums + i);
    fmpq_clear(one);
    pt_statement_close(&k.query);
    pt_engine_close(k.engine);
    pt_table_clear(&k.tuples);
    pt_free(k.key.at);
    pt_free(k.present);
    pt_free(k.copies);
    pt_free(k.sums);
    return ok;
}

bool pt_check_random_query(pt_worlds_tally *tally, pt_case_model model, pt_random *random,
                           const pt_context *context, pt_error *err)
{
    pt_context quiet = *context;
    quiet.note = NULL;
    pt_case c;
    pt_text text = {0};
    pt_database *db;
    pt_lineage lineage = {0};
    pt_random_case(&c, model, false, random);
    pt_random_query(&text, &c, (uint32_t)pt_random_below(random, 3), random);
    const bool ok =
        pt_database_open(&db, &(pt_table_options){.declared = true}, &quiet, err) &&
        pt_case_load(db, &c, err) &&
        pt_lineage_build(&lineage, db, (pt_source){"query", pt_text_span(&text)}, err) &&
        pt_check_in_all_worlds(tally, &c, text.at, &lineage, &quiet, err);
    if (!ok) {
        const pt_error cause = *err;
        pt_text_add(&text, ";\n");
        pt_case_add_script(&text, &c);
        pt_error_set(err, cause.status, "%.300s, for\n%.1700s", cause.message, text.at);
    }
    pt_lineage_clear(&lineage);
    pt_database_close(db);
    pt_free(text.at);
    return ok;
}
