#include "queries/sql/ordering.h"

#include "queries/sql/names.h"
#include "queries/sql/parser.h"

/* Besides a field's number, and PT_ABSENT for the expected count. */
#define NO_FIELD (PT_ABSENT - 1)

/* The field, or the count, that bears a name. */
static uint32_t find_by_name(const pt_scope *scope, const pt_sql_token *reference)
{
    if (reference->reference != 1)
        return NO_FIELD;
    uint32_t field = pt_scope_find_alias(scope, reference);
    if (field != PT_ABSENT || pt_scope_names_count(scope, reference->name))
        return field;
    for (field = 0; field < scope->fields.count; field++)
        if (pt_sql_same_name(scope->fields.at[field].column.name, reference->name))
            return field;
    return NO_FIELD;
}

static uint32_t find_by_core(const pt_scope *scope, const pt_sql_expression *expression)
{
    pt_field field;
    pt_error ignored;
    const uint32_t found = pt_scope_field(&field, scope, expression, true, &ignored)
                               ? pt_scope_find_core(scope, field.core)
                               : PT_ABSENT;
    pt_field_clear(&field);
    return found == PT_ABSENT ? NO_FIELD : found;
}

/* Inside an expression a table's column goes before an alias. */
static bool add_reference(pt_text *sql, const pt_scope *scope, const pt_sql_token *reference,
                          pt_error *err)
{
    const pt_sql_expression alone = pt_sql_reference(reference);
    const bool column = pt_scope_has_column(scope, reference);
    uint32_t field = column ? find_by_core(scope, &alone) : find_by_name(scope, reference);
    if (field == NO_FIELD && reference->reference == 1 &&
        pt_scope_names_count(scope, reference->name))
        field = PT_ABSENT;
    if (field != NO_FIELD) {
        pt_text_add(sql, "c%zu ", field == PT_ABSENT ? scope->fields.count : field);
        return true;
    }
    return pt_text_add_resolved(sql, scope, &alone, false, err) &&
           (!column || pt_scope_fail(scope, reference, err,
                                     "ORDER BY sorts the final table, which lacks this column; "
                                     "select it too"));
}

static bool add_expression(pt_text *sql, const pt_scope *scope, const pt_sql_expression *term,
                           pt_error *err)
{
    for (const pt_sql_token *t = term->first; t < term->end;) {
        const size_t count_length = pt_sql_count_length(t);
        if (count_length)
            pt_text_add(sql, "c%zu ", scope->fields.count);
        else if (!t->reference)
            pt_text_add_token(sql, t);
        else if (!add_reference(sql, scope, t, err))
            return false;
        t += count_length ? count_length : PT_MAX(t->reference, 1);
    }
    return true;
}

static bool is_unambiguous(const pt_scope *scope, const pt_sql_expression *term, pt_error *err)
{
    for (const pt_sql_token *t = term->first; t < term->end; t++)
        for (size_t i = 0; t->reference == 1 && i < scope->fields.count; i++)
            if (pt_sql_same_name(scope->fields.at[i].column.name, t->name) &&
                pt_scope_names_count(scope, t->name))
                return pt_scope_fail(scope, t, err,
                                     "both a column and the count bear this name; rename one, or "
                                     "sort by its number");
    return true;
}

static bool add_term(pt_text *sql, const pt_scope *scope, const pt_sql_expression *term,
                     pt_error *err)
{
    uint32_t field = term->column ? find_by_name(scope, term->column) : NO_FIELD;
    if (term->first + pt_sql_count_length(term->first) == term->end)
        field = PT_ABSENT;
    if (pt_sql_is_place(term) && !pt_scope_place(&field, scope, term, err))
        return false;
    if (field == NO_FIELD && (field = find_by_core(scope, term)) == NO_FIELD)
        return add_expression(sql, scope, term, err);
    if (field == PT_ABSENT) {
        pt_text_add(sql, "c%zu ", scope->fields.count + 1);
        return true;
    }
    pt_collation collation = scope->fields.at[field].column.collation;
    const bool ok = pt_scope_collation(&collation, scope, term, err);
    pt_text_add(sql, "c%u COLLATE %s ", field, pt_collation_name(collation));
    return ok;
}

static bool add_bound(pt_text *sql, const char *word, const pt_sql_expression *bound,
                      const pt_source *source, pt_error *err)
{
    const pt_sql_select no_tables = {0};
    const pt_scope scope = {.select = &no_tables, .source = source};
    if (!bound->first)
        return true;
    pt_text_add(sql, " %s ", word);
    return pt_text_add_resolved(sql, &scope, bound, false, err);
}

bool pt_text_add_ordering(pt_text *sql, const pt_sql_query *query, const pt_scope *scope,
                          pt_error *err)
{
    if (!query->order.count && !query->limit.first)
        return true;
    pt_text_add(sql, "ORDER BY ");
    for (size_t i = 0; i < query->order.count; i++) {
        const pt_sql_ordering *term = query->order.at + i;
        if (!is_unambiguous(scope, &term->expression, err) ||
            !add_term(sql, scope, &term->expression, err))
            return false;
        pt_text_add(sql, "%s NULLS %s, ", term->descending ? "DESC" : "ASC",
                    term->nulls_last ? "LAST" : "FIRST");
    }
    pt_text_add(sql, "rowid");
    return add_bound(sql, "LIMIT", &query->limit, scope->source, err) &&
           add_bound(sql, "OFFSET", &query->offset, scope->source, err);
}
