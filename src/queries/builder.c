#include "queries/builder.h"

#include <inttypes.h>

#include "queries/sql/ordering.h"

enum {
    BYTES_BETWEEN_CHECKS = 1 << 20
};

static uint64_t saturated_sum(uint64_t a, uint64_t b)
{
    return a > INT64_MAX - b ? INT64_MAX : a + b;
}

static bool build_subquery(pt_nx_relation **out, pt_builder *b, const pt_sql_query *query,
                           const pt_sql_names *names, const pt_scope *user, const pt_sql_token *use)
{
    for (size_t i = 0; i < b->subqueries.count; i++)
        if (b->subqueries.at[i].query == query)
            return (*out = b->subqueries.at[i].relation) ||
                   pt_scope_fail(user, use, b->err,
                                 "a recursive WITH or view is outside RA+; if you mean the stored "
                                 "table, give this one another name");
    if (++b->depth > PT_MAX_NESTING)
        return pt_fail_at(b->err, PT_LIMIT, user->source, use->text.at,
                          "subqueries pass the limit of %d levels", PT_MAX_NESTING);
    const size_t place = b->subqueries.count;
    PT_PUSH(b->subqueries, (pt_subquery){query, NULL});
    pt_rows rows = {0};
    bool ok = pt_build_rows(&rows, b, query, false);
    if (ok) {
        *out = b->subqueries.at[place].relation = PT_NEW(pt_nx_relation, 1);
        ok = pt_store_rows(*out, &rows, b, query, names);
    }
    pt_rows_clear(&rows);
    b->depth--;
    return ok;
}

static bool fail_unknown_table(const pt_builder *b, const pt_scope *scope, const pt_sql_token *name)
{
    pt_nearest nearest = {.wanted = pt_span_of(name->name)};
    pt_text known = {0};
    for (size_t i = 0; i < b->db->entries.count; i++) {
        const char *other = b->db->entries.at[i]->name;
        pt_nearest_offer(&nearest, other);
        if (i <= 8)
            pt_text_add(&known, "%s%s", i ? ", " : "; there are ",
                        i < 8 ? pt_show(pt_span_of(other)).text : "...");
    }
    (void)pt_scope_fail(scope, name, b->err, "there is no table \"%s\"%s",
                        pt_show(nearest.wanted).text,
                        nearest.best ? pt_nearest_hint(&nearest).text
                        : known.at   ? known.at
                                     : "; give tables with --table, --dir or --db");
    pt_free(known.at);
    return false;
}

/* Were the view's column p taken for data, its rows would silently count as certain. */
static bool build_view(pt_nx_relation **out, pt_builder *b, const pt_entry *view,
                       const pt_scope *user, const pt_sql_token *use)
{
    const pt_sql_definition *definition = &view->definition.top;
    pt_model model = {0};
    bool ok = build_subquery(out, b, definition->query, &definition->columns, user, use);
    for (size_t i = 0; ok && *out && i < (*out)->columns.count; i++)
        PT_PUSH(model.names, pt_span_copy(pt_span_of((*out)->columns.at[i].name)));
    ok = ok && (pt_model_find(&model, view->name, &b->db->options, b->db->rules_used, b->err) ||
                pt_fail_within(b->err, "%s: ", view->origin));
    if (ok && model.chances.count)
        ok = pt_scope_fail(user, use, b->err,
                           "this view has the column \"%s\", but only a table can hold "
                           "probabilities; save it as one, or give --certain for the view",
                           pt_show(pt_span_of(model.names.at[model.chances.at[0]])).text);
    pt_model_clear(&model);
    return ok;
}

static bool find_relation(pt_nx_relation **out, pt_builder *b, const pt_sql_query *query,
                          const pt_scope *scope, const pt_sql_table *table)
{
    const pt_sql_token *name = table->name;
    if (table->subquery)
        return build_subquery(out, b, table->subquery, NULL, scope, name);
    for (; query && !table->stored; query = query->outer)
        for (size_t i = 0; i < query->with.count; i++)
            if (pt_sql_same_name(query->with.at[i].name->name, name->name))
                return build_subquery(out, b, query->with.at[i].query, &query->with.at[i].columns,
                                      scope, name);
    pt_entry *entry;
    if (!pt_catalog_find(&entry, b->db, name->name, b->err))
        return false;
    if (!entry)
        return fail_unknown_table(b, scope, name);
    if (!pt_catalog_load(b->db, entry, b->err))
        return false;
    if (entry->view)
        return build_view(out, b, entry, scope, name);
    *out = &entry->relation;
    const uint32_t known = b->counted.count;
    if (pt_table_intern(&b->counted, PT_KEY(&entry->index, 1)) == known)
        b->steps += entry->relation.gates.count;
    return true;
}

/* SQLite's planner needs statistics, and it has those only for real indexes. A table that outweighs
 * all the others together gets none: one scan of it costs less than sorting it. */
static bool index_join(pt_builder *b, const pt_scope *scope)
{
    const size_t tables = scope->select->tables.count;
    size_t rows = 0;
    for (size_t t = 0; t < tables; t++)
        rows += scope->relations[t]->gates.count;
    for (size_t i = 0; i < 2 * scope->equated.count; i++) {
        const pt_slot slot = scope->equated.at[i / 2].side[i % 2];
        pt_nx_relation *r = scope->relations[slot.table];
        if (2 * r->gates.count <= rows && !pt_relation_index(r, slot.column, b->db->engine, b->err))
            return false;
    }
    for (size_t t = 0; tables > 1 && t < tables; t++)
        if (!pt_relation_analyse(scope->relations[t], b->db->engine, b->err))
            return false;
    return true;
}

/* Beside a column of numbers, SQLite takes the text 007 for 7. Whether it should is the user's
 * call. */
static bool check_ids_stay_apart(pt_builder *b, const pt_scope *scope, pt_slot text, pt_slot number)
{
    const pt_nx_relation *r = scope->relations[text.table], *s = scope->relations[number.table];
    const pt_attribute *ids = r->columns.at + text.column, *numbers = s->columns.at + number.column;
    if (!ids->has_ids || ids->affinity != PT_AFFINITY_TEXT ||
        numbers->affinity < PT_AFFINITY_NUMERIC)
        return true;
    pt_text sql = {0};
    pt_text_add(&sql,
                "SELECT id FROM (SELECT c%u AS id FROM r%" PRIu64 ") WHERE id <> CAST(CAST(id AS "
                "NUMERIC) AS TEXT) AND id IN (SELECT c%u FROM r%" PRIu64 ")",
                text.column, r->id, number.column, s->id);
    pt_statement clash;
    const bool ok =
        pt_statement_open(&clash, b->db->engine, sql.at, b->err) &&
        pt_statement_next(&clash, b->err) &&
        (clash.done ||
         pt_scope_fail(scope, scope->select->start, b->err,
                       "this join would take the id \"%s\" for a number of the column \"%s\"; "
                       "--text-column for that column compares spellings, and CAST(… AS INTEGER) "
                       "on the ids compares numbers",
                       pt_show(clash.row[0].bytes).text, pt_show(pt_span_of(numbers->name)).text));
    pt_statement_close(&clash);
    pt_free(sql.at);
    return ok;
}

bool pt_build_scope(pt_scope *scope, pt_builder *b, const pt_sql_query *query,
                    const pt_sql_select *select)
{
    *scope = (pt_scope){.select = select, .source = query->source};
    for (size_t t = 0; t < select->tables.count; t++)
        if (!find_relation(scope->relations + t, b, query, scope, select->tables.at + t))
            return false;
    bool ok = pt_scope_resolve(scope, b->err);
    for (size_t i = 0; ok && i < scope->equated.count; i++) {
        const pt_slot *side = scope->equated.at[i].side;
        ok = !scope->equated.at[i].bare || (check_ids_stay_apart(b, scope, side[0], side[1]) &&
                                            check_ids_stay_apart(b, scope, side[1], side[0]));
    }
    return ok && (b->unaided || index_join(b, scope));
}

/* Adds SQLite's message to the place of its SELECT. */
static bool fail_in_select(const pt_builder *b, const pt_scope *scope)
{
    const pt_error cause = *b->err;
    return pt_fail_at(b->err, cause.status, scope->source, scope->select->start->text.at, "%.900s",
                      cause.message);
}

static bool merge_fits(const pt_merge *merge, pt_builder *b)
{
    return pt_catalog_fits(b->db, pt_merge_bytes(merge), merge->gates, b->err);
}

/* Each row of the join is a derivation: the product of the gates of its uncertain rows. */
static bool list_derivations(uint64_t *count, pt_merge *merge, pt_builder *b, const pt_scope *scope)
{
    const pt_gate *gates[PT_MAX_JOINED];
    size_t uncertain = 0, checked = 0;
    for (size_t t = 0; t < scope->select->tables.count; t++)
        if (scope->relations[t]->uncertain)
            gates[uncertain++] = scope->relations[t]->gates.at;

    pt_text sql = {0};
    pt_statement join;
    pt_text_add_select(&sql, scope);
    bool ok = pt_statement_open(&join, b->db->engine, sql.at, b->err);
    while (ok && (ok = pt_statement_next(&join, b->err)) && !join.done) {
        pt_gate factors[PT_MAX_JOINED];
        uint32_t degree = 0;
        for (size_t i = 0; i < uncertain; i++) {
            factors[degree] = gates[i][join.row[merge->width + i].integer - 1];
            degree += factors[degree] != PT_ALWAYS;
        }
        pt_merge_derive(merge, pt_merge_tuple(merge, join.row), factors, degree);
        ++*count;
        const size_t grown = merge->rows.count + sizeof(pt_node) * merge->gates;
        if (grown - checked > BYTES_BETWEEN_CHECKS) {
            checked = grown;
            ok = merge_fits(merge, b);
        }
    }
    pt_statement_close(&join);
    pt_free(sql.at);
    return (ok && merge_fits(merge, b)) || fail_in_select(b, scope);
}

/* A count without GROUP BY has its row even if nothing is counted. Its items are constants. */
static bool add_total_row(pt_merge *merge, pt_builder *b, const pt_scope *scope)
{
    const pt_sql_select no_tables = {0};
    const pt_scope constants = {.select = &no_tables, .fields = scope->fields};
    pt_text sql = {0};
    pt_statement row;
    pt_text_add_select(&sql, &constants);
    const bool ok =
        pt_statement_open(&row, b->db->engine, sql.at, b->err) && pt_statement_next(&row, b->err);
    if (ok)
        pt_merge_tuple(merge, row.row);
    pt_statement_close(&row);
    pt_free(sql.at);
    return ok || fail_in_select(b, scope);
}

static bool start_rows(pt_rows *rows, pt_builder *b, const pt_sql_query *query, pt_scope *scope,
                       bool top)
{
    pt_merge *merge = &rows->merge;
    const pt_sql_select *select = scope->select;
    if (select->count && !pt_scope_group(&merge->keys, scope, b->err))
        return false;
    merge->by_keys = top;
    merge->width = scope->fields.count;
    rows->mixed = PT_NEW(bool, merge->width);
    for (uint32_t i = 0; i < merge->width; i++) {
        pt_attribute column = scope->fields.at[i].column;
        column.name = pt_span_copy(pt_span_of(column.name));
        PT_PUSH(rows->columns, column);
        if (top && !select->count)
            PT_PUSH(merge->keys, (pt_key){i, PT_COLLATE_BINARY});
    }
    return (!top || pt_text_add_ordering(&rows->ordering, query, scope, b->err)) &&
           (!select->count || select->groups.count || add_total_row(merge, b, scope));
}

static bool match_arm(pt_rows *rows, const pt_builder *b, const pt_scope *scope)
{
    if (scope->fields.count != rows->columns.count)
        return pt_scope_fail(scope, scope->select->start, b->err,
                             "the first arm of this UNION ALL has %zu column%s, and this one %zu",
                             rows->columns.count, rows->columns.count == 1 ? "" : "s",
                             scope->fields.count);
    for (size_t i = 0; i < rows->columns.count; i++) {
        rows->mixed[i] |= scope->fields.at[i].column.affinity != rows->columns.at[i].affinity;
        rows->columns.at[i].has_ids |= scope->fields.at[i].column.has_ids;
    }
    return true;
}

/* T_det(π σ (Q1 ⋈ ... ⋈ Qm)) = Σ T_det(Qi) + |join| for the join itself + |join| for π. */
static void add_cost(pt_rows *rows, pt_builder *b, const pt_scope *scope, uint64_t joined)
{
    const size_t tables = scope->select->tables.count;
    uint64_t degree = 0;
    for (size_t t = 0; t < tables; t++) {
        rows->t_det = saturated_sum(rows->t_det, scope->relations[t]->t_det);
        degree = saturated_sum(degree, PT_MAX(scope->relations[t]->degree, 1));
    }
    rows->t_det = saturated_sum(rows->t_det, tables == 1 ? joined : 2 * joined);
    rows->degree = PT_MAX(rows->degree, degree);
    b->steps += joined;
}

bool pt_build_rows(pt_rows *rows, pt_builder *b, const pt_sql_query *query, bool top)
{
    bool ok = true;
    for (size_t arm = 0; ok && arm < query->selects.count; arm++) {
        pt_scope scope;
        uint64_t joined = 0;
        rows->merge.arm++;
        ok = pt_build_scope(&scope, b, query, query->selects.at + arm) &&
             (arm ? match_arm(rows, b, &scope) : start_rows(rows, b, query, &scope, top)) &&
             list_derivations(&joined, &rows->merge, b, &scope);
        if (ok)
            add_cost(rows, b, &scope, joined);
        pt_scope_clear(&scope);
    }
    if (query->selects.count > 1)
        rows->t_det = saturated_sum(rows->t_det, rows->merge.arm_tuples);
    return ok;
}

void pt_rows_clear(pt_rows *rows)
{
    pt_merge_clear(&rows->merge);
    pt_attributes_clear(&rows->columns);
    pt_free(rows->mixed);
    pt_free(rows->ordering.at);
}

void pt_builder_clear(pt_builder *b)
{
    for (size_t i = 0; i < b->subqueries.count; i++) {
        if (b->subqueries.at[i].relation)
            pt_relation_clear(b->subqueries.at[i].relation, b->db->engine);
        pt_free(b->subqueries.at[i].relation);
    }
    pt_free(b->subqueries.at);
    pt_table_clear(&b->counted);
}
