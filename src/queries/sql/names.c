#include "queries/sql/names.h"

#include <stdio.h>
#include <stdlib.h>

static const pt_sql_token *table_of(const pt_sql_token *reference)
{
    return reference->reference == 3 ? reference : NULL;
}

static const pt_sql_token *column_of(const pt_sql_token *reference)
{
    return reference + reference->reference - 1;
}

bool pt_scope_is_called(const pt_scope *scope, size_t table, const char *name)
{
    const pt_sql_token *alias = scope->select->tables.at[table].alias;
    return alias && pt_sql_same_name(alias->name, name);
}

size_t pt_scope_look_up(pt_slot *slot, const pt_scope *scope, const pt_sql_token *reference)
{
    size_t count = 0;
    for (uint32_t t = 0; t < scope->select->tables.count; t++) {
        if (table_of(reference) && !pt_scope_is_called(scope, t, reference->name))
            continue;
        const uint32_t column = pt_relation_find(scope->relations[t], column_of(reference)->name);
        if (column != PT_ABSENT && !(count && scope->merged[t][column]) && !count++)
            *slot = (pt_slot){t, column};
    }
    return count;
}

bool pt_scope_has_column(const pt_scope *scope, const pt_sql_token *reference)
{
    pt_slot ignored;
    return pt_scope_look_up(&ignored, scope, reference) > 0;
}

uint32_t pt_scope_find_alias(const pt_scope *scope, const pt_sql_token *reference)
{
    for (uint32_t i = 0; !table_of(reference) && i < scope->selected; i++) {
        const pt_sql_item *item = scope->fields.at[i].item;
        if (item->kind == PT_SQL_SCALAR && item->alias &&
            pt_sql_same_name(item->alias->name, reference->name))
            return i;
    }
    return PT_ABSENT;
}

uint32_t pt_scope_find_core(const pt_scope *scope, const char *core)
{
    for (uint32_t i = 0; i < scope->fields.count; i++)
        if (strcmp(scope->fields.at[i].core, core) == 0)
            return i;
    return PT_ABSENT;
}

bool pt_scope_names_count(const pt_scope *scope, const char *name)
{
    for (size_t i = 0; i < scope->select->items.count; i++) {
        const pt_sql_item *item = scope->select->items.at + i;
        if (item->kind == PT_SQL_COUNT && item->alias && pt_sql_same_name(item->alias->name, name))
            return true;
    }
    return pt_sql_same_name(name, "expected");
}

void pt_scope_missing(const pt_scope *scope, const pt_sql_token *table, const pt_sql_token *column,
                      pt_error *err)
{
    pt_nearest nearest = {.wanted = pt_span_of(column->name)};
    bool hidden = false, known_table = !table;
    for (size_t t = 0; t < scope->select->tables.count; t++) {
        const pt_nx_relation *r = scope->relations[t];
        if (table && !pt_scope_is_called(scope, t, table->name))
            continue;
        known_table = true;
        for (size_t i = 0; i < r->columns.count; i++)
            pt_nearest_offer(&nearest, r->columns.at[i].name);
        for (size_t i = 0; i < r->hidden.count; i++)
            hidden = hidden || pt_sql_same_name(r->hidden.at[i], column->name);
    }
    const pt_shown name = pt_show(nearest.wanted);
    if (!known_table)
        (void)pt_scope_fail(scope, table, err, "FROM has no table called \"%s\"",
                            pt_show(pt_span_of(table->name)).text);
    else if (hidden)
        (void)pt_scope_fail(scope, column, err,
                            "\"%s\" holds its table's uncertainty, and is hidden from the query; "
                            "--certain TABLE or --data-column makes it data",
                            name.text);
    else if (pt_scope_names_count(scope, column->name))
        (void)pt_scope_fail(scope, column, err,
                            "there is no column \"%s\" here; only the outermost ORDER BY can name "
                            "the expected count",
                            name.text);
    else
        (void)pt_scope_fail(scope, column, err, "there is no column \"%s\"%s", name.text,
                            !nearest.best && column->text.at[0] == '"'
                                ? "; a text takes single quotes"
                                : pt_nearest_hint(&nearest).text);
}

void pt_text_add_slot(pt_text *sql, const pt_scope *scope, pt_slot slot)
{
    char prefix[16];
    snprintf(prefix, sizeof prefix, "t%u.", slot.table);
    pt_text_add_access(sql, scope->relations[slot.table], slot.column, prefix);
    pt_text_add_char(sql, ' ');
}

void pt_text_add_token(pt_text *sql, const pt_sql_token *token)
{
    if (token->kind == PT_SQL_WORD)
        for (const char *c = token->name; *c; c++)
            pt_text_add_char(sql, (char)(*c >= 'a' && *c <= 'z' ? *c - 'a' + 'A' : *c));
    else
        pt_text_add_span(sql, token->kind == PT_SQL_SYMBOL ? pt_span_of(token->name) : token->text);
    pt_text_add_char(sql, ' ');
}

static bool add_reference(pt_text *sql, const pt_scope *scope, const pt_sql_token *reference,
                          bool aliases, pt_error *err)
{
    pt_slot slot;
    const size_t count = pt_scope_look_up(&slot, scope, reference);
    const uint32_t alias = aliases && !count ? pt_scope_find_alias(scope, reference) : PT_ABSENT;
    if (count > 1)
        return pt_scope_fail(scope, reference, err, "\"%s\" is ambiguous; %s",
                             pt_show(column_of(reference)->text).text,
                             table_of(reference) ? "give each table a name of its own with AS"
                                                 : "put its table in front of it");
    if (count) {
        pt_text_add_slot(sql, scope, slot);
    } else if (alias != PT_ABSENT) {
        pt_text_add(sql, "( %s) ", scope->fields.at[alias].sql);
    } else if (!table_of(reference) && pt_sql_is_among(reference, "TRUE FALSE")) {
        pt_text_add_token(sql, reference);
    } else {
        pt_scope_missing(scope, table_of(reference), column_of(reference), err);
        return false;
    }
    return sql->count <= (size_t)4 * PT_MAX_SQL ||
           pt_fail_at(err, PT_LIMIT, scope->source, reference->text.at,
                      "with its names written out, this passes the limit of %d bytes of SQL",
                      4 * PT_MAX_SQL);
}

bool pt_text_add_resolved(pt_text *sql, const pt_scope *scope, const pt_sql_expression *expression,
                          bool aliases, pt_error *err)
{
    for (const pt_sql_token *t = expression->first; t < expression->end;
         t += PT_MAX(t->reference, 1))
        if (!t->reference)
            pt_text_add_token(sql, t);
        else if (!add_reference(sql, scope, t, aliases, err))
            return false;
    return true;
}

bool pt_scope_collation(pt_collation *collation, const pt_scope *scope,
                        const pt_sql_expression *expression, pt_error *err)
{
    const pt_sql_token *first = NULL;
    for (const pt_sql_token *t = expression->first; t < expression->end; t++) {
        if (t->collation && first && !pt_sql_same_name(t->name, first->name))
            return pt_scope_fail(scope, t, err,
                                 "two collations in one column; compute the parts in a subquery");
        first = t->collation ? t : first;
    }
    return !first || pt_collation_find(collation, first->name);
}

static pt_sql_expression unbracketed(pt_sql_expression e)
{
    size_t outer = 0; /* the opening brackets that close at the very end */
    while (pt_sql_is(e.first + outer, "(") && pt_sql_is(e.end - 1 - outer, ")"))
        outer++;
    const pt_sql_token *first = e.first + outer, *end = e.end - outer;
    size_t depth = outer;
    for (const pt_sql_token *t = first; t < end; t++) {
        depth = depth + pt_sql_is(t, "(") - pt_sql_is(t, ")");
        outer = PT_MIN(outer, depth);
    }
    return (pt_sql_expression){.first = e.first + outer, .end = e.end - outer};
}

/* The column or aliased item that a reference means; NULL for TRUE and FALSE. */
static const pt_attribute *meaning(pt_text *core, const pt_scope *scope,
                                   const pt_sql_token *reference, bool aliases)
{
    pt_slot slot;
    if (pt_scope_look_up(&slot, scope, reference)) {
        pt_text_add_slot(core, scope, slot);
        return scope->relations[slot.table]->columns.at + slot.column;
    }
    const uint32_t alias = aliases ? pt_scope_find_alias(scope, reference) : PT_ABSENT;
    if (alias == PT_ABSENT)
        return NULL;
    pt_text_add(core, "%s", scope->fields.at[alias].core);
    return &scope->fields.at[alias].column;
}

bool pt_scope_field(pt_field *field, const pt_scope *scope, const pt_sql_expression *expression,
                    bool aliases, pt_error *err)
{
    pt_text sql = {0}, core = {0};
    *field = (pt_field){.column.affinity = expression->cast};
    bool ok = pt_text_add_resolved(&sql, scope, expression, aliases, err);
    const pt_attribute *collator =
        ok && expression->collator ? meaning(&core, scope, expression->collator, aliases) : NULL;
    if (collator)
        field->column.collation = collator->collation;
    if (collator && expression->column) {
        field->column.affinity = collator->affinity;
        field->column.has_ids = collator->has_ids;
        field->column.name = pt_span_copy(pt_span_of(collator->name));
    } else {
        const pt_sql_expression inner = unbracketed(*expression);
        core.count = 0;
        ok = ok && pt_text_add_resolved(&core, scope, &inner, aliases, err);
        field->column.name = pt_span_copy(pt_sql_typed(expression));
    }
    field->sql = sql.at;
    field->core = core.at;
    return ok && pt_scope_collation(&field->column.collation, scope, expression, err);
}

void pt_field_clear(pt_field *field)
{
    pt_free(field->column.name);
    pt_free(field->sql);
    pt_free(field->core);
    *field = (pt_field){0};
}

static bool read_place(uint64_t *place, const pt_sql_expression *expression)
{
    if (!expression->number)
        return false;
    const char *digits = expression->number->name;
    char *end;
    *place = strtoull(digits, &end, (digits[1] | 0x20) == 'x' ? 16 : 10);
    return !*end;
}

bool pt_sql_is_place(const pt_sql_expression *expression)
{
    uint64_t ignored;
    return read_place(&ignored, expression);
}

bool pt_scope_place(uint32_t *field, const pt_scope *scope, const pt_sql_expression *expression,
                    pt_error *err)
{
    const size_t count_place = scope->count_place ? scope->count_place : scope->selected + 1;
    uint64_t place = 0;
    read_place(&place, expression);
    *field = place == count_place ? PT_ABSENT : (uint32_t)(place - 1 - (place > count_place));
    return (place >= 1 && place <= scope->selected + 1) ||
           pt_scope_fail(scope, expression->first, err, "the result has the columns 1 to %zu",
                         scope->selected + 1);
}
