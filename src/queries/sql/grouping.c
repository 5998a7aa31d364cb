#include "queries/sql/grouping.h"

#include "queries/sql/parser.h"

static bool add_key(pt_keys *keys, pt_scope *scope, const pt_sql_expression *term, pt_error *err)
{
    pt_key key;
    if (pt_sql_is_place(term)) {
        if (!pt_scope_place(&key.field, scope, term, err))
            return false;
        if (key.field == PT_ABSENT)
            return pt_scope_fail(scope, term->first, err, "this is the count, not a column");
        key.collation = scope->fields.at[key.field].column.collation;
        if (!pt_scope_collation(&key.collation, scope, term, err))
            return false;
        PT_PUSH(*keys, key);
        return true;
    }
    pt_field field;
    const bool ok = pt_scope_field(&field, scope, term, true, err);
    key = (pt_key){ok ? pt_scope_find_core(scope, field.core) : 0, field.column.collation};
    if (key.field == PT_ABSENT) {
        key.field = (uint32_t)scope->fields.count;
        PT_PUSH(scope->fields, field);
    } else {
        pt_field_clear(&field);
    }
    PT_PUSH(*keys, key);
    return ok;
}

static bool is_key(const pt_keys *keys, const pt_scope *scope, const char *core)
{
    for (size_t i = 0; i < keys->count; i++)
        if (strcmp(scope->fields.at[keys->at[i].field].core, core) == 0)
            return true;
    return false;
}

static bool spells_key(const pt_keys *keys, const pt_scope *scope, pt_sql_expression part)
{
    pt_field field = {0};
    pt_error ignored;
    const bool found = part.first < part.end &&
                       pt_scope_field(&field, scope, &part, false, &ignored) &&
                       is_key(keys, scope, field.core);
    pt_field_clear(&field);
    return found;
}

/* The argument or bracketed expression that begins here. */
static pt_sql_expression enclosed(const pt_sql_token *first, const pt_sql_token *end)
{
    const pt_sql_token *t = first;
    for (size_t depth = 0; t < end && (depth || !pt_sql_is_among(t, ") , AS")); t++)
        depth = depth + pt_sql_is(t, "(") - pt_sql_is(t, ")");
    return (pt_sql_expression){.first = first, .end = t};
}

/* The call or CASE that begins here, which is whole whatever stands around it; else nothing. */
static pt_sql_expression self_contained(const pt_sql_token *first, const pt_sql_token *end)
{
    const bool call = !first->reference && pt_sql_is_name(first) && pt_sql_is(first + 1, "(");
    size_t depth = 0;
    for (const pt_sql_token *t = first + call; (call || pt_sql_is(first, "CASE")) && t < end;
         t += PT_MAX(t->reference, 1)) {
        depth += pt_sql_is(t, call ? "(" : "CASE");
        if (!t->reference && pt_sql_is(t, call ? ")" : "END") && !--depth)
            return (pt_sql_expression){.first = first, .end = t + 1};
    }
    return (pt_sql_expression){.first = first, .end = first};
}

/* The first column of an item that is neither a key nor inside one, or NULL. */
static const pt_sql_token *find_ungrouped(const pt_keys *keys, const pt_scope *scope,
                                          const pt_sql_expression *item)
{
    for (const pt_sql_token *t = item->first; t < item->end;) {
        if (t > item->first && pt_sql_is_among(t - 1, "( ,") &&
            spells_key(keys, scope, enclosed(t, item->end)))
            t = enclosed(t, item->end).end;
        else if (spells_key(keys, scope, self_contained(t, item->end)))
            t = self_contained(t, item->end).end;
        else if (t->reference && pt_scope_has_column(scope, t) &&
                 !spells_key(keys, scope, pt_sql_reference(t)))
            return t;
        else
            t++;
    }
    return NULL;
}

bool pt_scope_group(pt_keys *keys, pt_scope *scope, pt_error *err)
{
    const pt_sql_expressions *terms = &scope->select->groups;
    if (scope->selected + terms->count > PT_MAX_COLUMNS)
        return pt_fail_at(err, PT_LIMIT, scope->source, scope->select->start->text.at,
                          "with its groups, this SELECT passes the limit of %d columns",
                          PT_MAX_COLUMNS);
    for (size_t i = 0; i < terms->count; i++)
        if (!add_key(keys, scope, terms->at + i, err))
            return false;
    for (size_t i = 0; i < scope->selected; i++) {
        const pt_field *field = scope->fields.at + i;
        if (is_key(keys, scope, field->core))
            continue;
        const pt_sql_expression *item = &field->item->expression;
        const pt_sql_token *column =
            field->item->kind == PT_SQL_STAR ? item->first : find_ungrouped(keys, scope, item);
        if (column)
            return pt_scope_fail(scope, column, err,
                                 "a count beside an ungrouped column is outside RA+, since the "
                                 "column has no one value; add it to GROUP BY, or, if it is part "
                                 "of a grouped expression, put that in brackets");
    }
    return true;
}
