#include "queries/lineage.h"

#include <stdlib.h>

#include "queries/builder.h"

typedef struct {
    const pt_datum *values;
    uint32_t width;
    pt_gate root;
} sortable;

static int compare_tuples(const void *a, const void *b)
{
    const sortable *x = a, *y = b;
    int order = 0;
    for (size_t i = 0; !order && i < x->width; i++)
        order = pt_datum_compare(x->values + i, y->values + i);
    return order;
}

static void take_tuples(pt_lineage *lineage, pt_merge *merge, pt_circuit *c)
{
    const size_t width = merge->width, count = lineage->count = merge->tuples.count;
    pt_gate one = PT_ALWAYS, *roots = lineage->roots = pt_merge_finish(merge, c);
    pt_datum *unsorted = PT_NEW_RAW(pt_datum, count * width);
    sortable *tuples = PT_NEW_RAW(sortable, count);
    for (size_t i = 0; i < count; i++) {
        if (roots[i] == PT_ALWAYS && one == PT_ALWAYS)
            one = pt_circuit_integer(c, 1);
        pt_merge_values(unsorted + i * width, merge, i);
        tuples[i] = (sortable){unsorted + i * width, (uint32_t)width,
                               roots[i] == PT_ALWAYS ? one : roots[i]};
    }
    qsort(tuples, count, sizeof *tuples, compare_tuples);
    lineage->values = PT_NEW_RAW(pt_datum, count * width);
    for (size_t i = 0; i < count; i++) {
        memcpy(lineage->values + i * width, tuples[i].values, width * sizeof *unsorted);
        roots[i] = tuples[i].root;
    }
    lineage->bytes = merge->rows.at;
    merge->rows = (pt_text){0};
    pt_free(unsorted);
    pt_free(tuples);
}

static void take_rows(pt_lineage *lineage, pt_rows *rows, const pt_builder *b)
{
    pt_circuit *c = &b->db->events.circuit;
    const pt_gate before = pt_circuit_size(c);
    take_tuples(lineage, &rows->merge, c);
    for (size_t i = 0; i < rows->columns.count; i++)
        if (rows->mixed[i])
            rows->columns.at[i].affinity = PT_AFFINITY_NONE;
    lineage->columns = rows->columns;
    lineage->ordering = rows->ordering.at;
    rows->columns = (pt_attributes){0};
    rows->ordering = (pt_text){0};
    lineage->t_det = rows->t_det;
    lineage->degree = rows->degree;
    lineage->steps = b->steps + pt_circuit_size(c) - before;
    lineage->engine_steps = pt_engine_steps(b->db->engine);
}

bool pt_lineage_build(pt_lineage *lineage, pt_database *db, pt_source sql, pt_error *err)
{
    *lineage = (pt_lineage){.db = db, .first_gate = pt_circuit_size(&db->events.circuit)};
    pt_sql parsed;
    pt_builder b = {.db = db, .err = err};
    pt_rows rows = {0};
    const bool ok = pt_sql_parse(&parsed, sql, db->engine, err) && pt_catalog_prepare(db, err) &&
                    pt_build_rows(&rows, &b, parsed.top.query, true) &&
                    pt_catalog_check_rules(db, err);
    if (ok) {
        const pt_sql_select *select = parsed.top.query->selects.at;
        lineage->total = select->count && !select->groups.count;
        take_rows(lineage, &rows, &b);
    }
    lineage->end_gate = pt_circuit_size(&db->events.circuit);
    pt_rows_clear(&rows);
    pt_builder_clear(&b);
    pt_sql_clear(&parsed);
    pt_error ignored;
    pt_catalog_fits(db, 0, 0, &ignored);
    return ok;
}

void pt_lineage_clear(pt_lineage *lineage)
{
    pt_database *db = lineage->db;
    if (db && lineage->end_gate == pt_circuit_size(&db->events.circuit))
        db->events.circuit.nodes.count = PT_MAX(lineage->first_gate, db->loaded_gates);
    pt_attributes_clear(&lineage->columns);
    pt_free(lineage->values);
    pt_free(lineage->roots);
    pt_free(lineage->ordering);
    pt_free(lineage->bytes);
    *lineage = (pt_lineage){0};
}

static bool count_plainly(uint64_t *groups, uint64_t *rows, pt_builder *b, const pt_scope *scope)
{
    pt_text sql = {0};
    pt_text_add(&sql, "SELECT COUNT(*)");
    for (size_t i = 0; i < scope->fields.count; i++)
        pt_text_add(&sql, ", %s", scope->fields.at[i].sql);
    pt_text_add_from(&sql, scope);
    for (size_t i = 0; i < scope->fields.count; i++)
        pt_text_add(&sql, "%s %zu", i ? "," : " GROUP BY", i + 2);
    pt_statement count;
    bool ok = pt_statement_open(&count, b->db->engine, sql.at, b->err);
    for (; ok && (ok = pt_statement_next(&count, b->err)) && !count.done; ++*groups)
        *rows += (uint64_t)count.row[0].integer;
    pt_statement_close(&count);
    pt_free(sql.at);
    return ok;
}

/* Goes through the outermost SELECTs, and counts each unless `groups` is NULL. */
static bool visit_arms(uint64_t *groups, uint64_t *rows, pt_builder *b, pt_source sql)
{
    pt_sql parsed;
    bool ok =
        pt_sql_parse(&parsed, sql, b->db->engine, b->err) && pt_catalog_prepare(b->db, b->err);
    for (size_t arm = 0; ok && arm < parsed.top.query->selects.count; arm++) {
        pt_scope scope;
        ok = pt_build_scope(&scope, b, parsed.top.query, parsed.top.query->selects.at + arm) &&
             (!groups || count_plainly(groups, rows, b, &scope));
        pt_scope_clear(&scope);
    }
    pt_builder_clear(b);
    pt_sql_clear(&parsed);
    return ok;
}

bool pt_index_query(pt_database *db, pt_source sql, pt_error *err)
{
    return visit_arms(NULL, NULL, &(pt_builder){.db = db, .err = err}, sql);
}

bool pt_plain_count(uint64_t *groups, uint64_t *rows, pt_database *db, pt_source sql, pt_error *err)
{
    *groups = *rows = 0;
    pt_engine_allow_bloom_filters(db->engine, true);
    const bool ok =
        visit_arms(groups, rows, &(pt_builder){.db = db, .unaided = true, .err = err}, sql);
    pt_engine_allow_bloom_filters(db->engine, false);
    return ok;
}
