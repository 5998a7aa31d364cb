#include "queries/sql/names.h"

#include <inttypes.h>

static void add_condition(pt_scope *scope, const char *sql)
{
    pt_text_add(&scope->where, " %s ( %s)", scope->where.count ? "AND" : "WHERE", sql);
}

static bool find_between(pt_slot *slot, const pt_scope *scope, size_t from, size_t to,
                         const char *name)
{
    for (slot->table = (uint32_t)from; slot->table < to; slot->table++)
        if ((slot->column = pt_relation_find(scope->relations[slot->table], name)) != PT_ABSENT)
            return true;
    return false;
}

/* False unless both sides have the column. */
static bool merge_column(pt_scope *scope, const pt_sql_join *join, const char *name)
{
    pt_slot left, right;
    if (!find_between(&left, scope, 0, join->middle, name) ||
        !find_between(&right, scope, join->middle, join->end, name))
        return false;
    pt_text equality = {0};
    pt_text_add_slot(&equality, scope, left);
    pt_text_add(&equality, "= ");
    pt_text_add_slot(&equality, scope, right);
    add_condition(scope, equality.at);
    pt_free(equality.at);
    scope->merged[right.table][right.column] = true;
    PT_PUSH(scope->equated, (pt_equality){{left, right}, true});
    return true;
}

static bool resolve_join(pt_scope *scope, const pt_sql_join *join, pt_error *err)
{
    for (size_t t = join->middle; join->natural && t < join->end; t++)
        for (size_t i = 0; i < scope->relations[t]->columns.count; i++)
            merge_column(scope, join, scope->relations[t]->columns.at[i].name);
    for (size_t i = 0; i < join->columns.count; i++) {
        const pt_sql_token *column = join->columns.at[i];
        pt_slot slot;
        if (merge_column(scope, join, column->name))
            continue;
        if (find_between(&slot, scope, 0, join->end, column->name))
            return pt_scope_fail(scope, column, err, "USING needs this column on both sides");
        pt_scope_missing(scope, NULL, column, err);
        return false;
    }
    return true;
}

static bool has_room(const pt_scope *scope, pt_error *err)
{
    return scope->fields.count <= PT_MAX_COLUMNS ||
           pt_fail_at(err, PT_LIMIT, scope->source, scope->select->start->text.at,
                      "this SELECT passes the limit of %d columns; leave some out", PT_MAX_COLUMNS);
}

static void add_column(pt_scope *scope, const pt_sql_item *item, pt_slot slot)
{
    const pt_attribute *column = scope->relations[slot.table]->columns.at + slot.column;
    pt_text sql = {0};
    pt_text_add_slot(&sql, scope, slot);
    PT_PUSH(scope->fields, (pt_field){.column = {.name = pt_span_copy(pt_span_of(column->name)),
                                                 .has_ids = column->has_ids,
                                                 .affinity = column->affinity,
                                                 .collation = column->collation},
                                      .sql = sql.at,
                                      .core = pt_span_copy(pt_text_span(&sql)),
                                      .item = item});
}

static bool expand_star(pt_scope *scope, const pt_sql_item *item, pt_error *err)
{
    bool found = false;
    for (uint32_t t = 0; t < scope->select->tables.count; t++) {
        if (item->alias && !pt_scope_is_called(scope, t, item->alias->name))
            continue;
        found = true;
        for (uint32_t i = 0; i < scope->relations[t]->columns.count; i++)
            if (item->alias || !scope->merged[t][i])
                add_column(scope, item, (pt_slot){t, i});
    }
    return found ||
           pt_scope_fail(scope, item->expression.first, err, "FROM has no table for this *");
}

static bool resolve_item(pt_scope *scope, const pt_sql_item *item, pt_error *err)
{
    if (item->kind == PT_SQL_STAR)
        return expand_star(scope, item, err);
    if (item->kind == PT_SQL_COUNT) {
        scope->count_place = scope->fields.count + 1;
        return true;
    }
    pt_field field;
    const bool ok = pt_scope_field(&field, scope, &item->expression, false, err);
    pt_text name = {0};
    if (item->alias)
        pt_text_add(&name, "%s", item->alias->name);
    else if (pt_sql_is(scope->select->start, "("))
        pt_text_add(&name, "column%zu", scope->fields.count + 1);
    if (name.at) {
        pt_free(field.column.name);
        field.column.name = name.at;
    }
    field.item = item;
    PT_PUSH(scope->fields, field);
    return ok;
}

static void find_equalities(pt_scope *scope, const pt_sql_expression *condition)
{
    for (const pt_sql_token *t = condition->first; t < condition->end; t++) {
        const pt_sql_token *sign = t + t->reference;
        pt_slot left, right;
        if (t->reference && pt_sql_is(sign, "=") && sign[1].reference &&
            pt_scope_look_up(&left, scope, t) && pt_scope_look_up(&right, scope, sign + 1) &&
            left.table != right.table) {
            const pt_sql_token *after = sign + 1 + sign[1].reference;
            const bool bare = (t == condition->first || pt_sql_is(t - 1, "(") ||
                               pt_sql_is_among(t - 1, "AND OR NOT")) &&
                              (after == condition->end || pt_sql_is(after, ")") ||
                               pt_sql_is_among(after, "AND OR"));
            PT_PUSH(scope->equated, (pt_equality){{left, right}, bare});
        }
    }
}

static bool resolve_condition(pt_scope *scope, const pt_sql_expression *condition, pt_error *err)
{
    pt_text sql = {0};
    const bool ok = pt_text_add_resolved(&sql, scope, condition, true, err);
    if (ok) {
        add_condition(scope, sql.at);
        find_equalities(scope, condition);
    }
    pt_free(sql.at);
    return ok;
}

bool pt_scope_resolve(pt_scope *scope, pt_error *err)
{
    const pt_sql_select *select = scope->select;
    for (size_t t = 0; t < select->tables.count; t++)
        scope->merged[t] = PT_NEW(bool, scope->relations[t]->columns.count);
    for (size_t i = 0; i < select->joins.count; i++)
        if (!resolve_join(scope, select->joins.at + i, err))
            return false;
    for (size_t i = 0; i < select->items.count; i++)
        if (!resolve_item(scope, select->items.at + i, err) || !has_room(scope, err))
            return false;
    scope->selected = scope->fields.count;
    for (size_t i = 0; i < select->conditions.count; i++)
        if (!resolve_condition(scope, select->conditions.at + i, err))
            return false;
    return true;
}

void pt_text_add_select(pt_text *sql, const pt_scope *scope)
{
    const size_t tables = scope->select->tables.count;
    const char *before = "SELECT ";
    for (size_t i = 0; i < scope->fields.count; i++, before = ", ")
        pt_text_add(sql, "%s%s", before, scope->fields.at[i].sql);
    for (size_t t = 0; t < tables; t++) {
        if (scope->relations[t]->uncertain) {
            pt_text_add(sql, "%st%zu.rowid", before, t);
            before = ", ";
        }
    }
    if (*before != ',')
        pt_text_add(sql, "SELECT NULL");
    pt_text_add_from(sql, scope);
}

void pt_text_add_from(pt_text *sql, const pt_scope *scope)
{
    for (size_t t = 0; t < scope->select->tables.count; t++)
        pt_text_add(sql, "%s r%" PRIu64 " t%zu", t ? "," : " FROM", scope->relations[t]->id, t);
    pt_text_add_span(sql, pt_text_span(&scope->where));
}

void pt_scope_clear(pt_scope *scope)
{
    for (size_t t = 0; t < PT_MAX_JOINED; t++)
        pt_free(scope->merged[t]);
    for (size_t i = 0; i < scope->fields.count; i++)
        pt_field_clear(scope->fields.at + i);
    pt_free(scope->fields.at);
    pt_free(scope->equated.at);
    pt_free(scope->where.at);
}
