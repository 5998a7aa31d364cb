/* Storing a subquery's rows so that they keep their values, and compare as they would have in the
 * subquery itself. */
#include <stdlib.h>

#include "queries/builder.h"

enum {
    SEEN_INTEGER = 1,
    SEEN_WHOLE_REAL = 2,
    SEEN_FRACTION = 4,
    SEEN_TEXT = 8,
    SEEN_NUMERAL = 16, /* text such as '1', where the arms of a union differ in affinity */
    SEEN_NUMBER = SEEN_INTEGER | SEEN_WHOLE_REAL | SEEN_FRACTION
};

/* Might a numeric affinity convert it? */
static bool spells_number(pt_span text)
{
    char *copy = pt_span_copy(text), *end;
    (void)strtod(copy, &end);
    const bool number = end > copy && !pt_span_trim(pt_span_of(end)).count;
    pt_free(copy);
    return number;
}

static uint32_t kind_of(pt_datum value, bool mixed)
{
    if (value.type == PT_DATUM_REAL)
        return pt_datum_is_whole_real(value) ? SEEN_WHOLE_REAL : SEEN_FRACTION;
    if (value.type == PT_DATUM_TEXT && mixed && spells_number(value.bytes))
        return SEEN_NUMERAL;
    if (value.type == PT_DATUM_INTEGER)
        return SEEN_INTEGER;
    return value.type == PT_DATUM_NULL ? 0 : SEEN_TEXT;
}

/* The first arm of a union gives the affinity. False if that would convert another arm's values,
 * which SQLite does or doesn't as its plan happens to fall. */
static bool choose_storage(pt_attribute *column, uint32_t seen)
{
    if (column->affinity == PT_AFFINITY_NONE && seen & SEEN_NUMBER)
        column->access = PT_ACCESS_PLUS;
    if (column->affinity < PT_AFFINITY_NUMERIC)
        return column->affinity != PT_AFFINITY_TEXT || !(seen & SEEN_NUMBER);
    /* Below reals an integer becomes a real. Below integers 2.0 must not become 2. */
    const bool at_risk = column->affinity == PT_AFFINITY_NUMERIC && seen & SEEN_WHOLE_REAL;
    column->access = at_risk && !(seen & SEEN_TEXT) ? PT_ACCESS_CAST : PT_ACCESS_PLAIN;
    if (at_risk && seen & SEEN_TEXT)
        column->affinity = PT_AFFINITY_REAL;
    return !(seen & SEEN_NUMERAL) && !(at_risk && seen & SEEN_TEXT && seen & SEEN_INTEGER);
}

/* SQLite calls a second x "x:1". */
static char *distinct_name(const pt_nx_relation *relation, const char *wanted)
{
    pt_text name = {0};
    pt_text_add(&name, "%s", wanted);
    for (size_t copy = 1; pt_relation_find(relation, name.at) != PT_ABSENT; copy++) {
        name.count = 0;
        pt_text_add(&name, "%s:%zu", wanted, copy < 5 ? copy : relation->columns.count + copy);
    }
    return name.at;
}

static bool describe(pt_nx_relation *relation, const pt_rows *rows, const pt_sql_query *query,
                     const pt_sql_names *names, pt_datum *values, pt_error *err)
{
    const size_t width = rows->columns.count;
    const bool renamed = names && names->count;
    if (renamed && names->count != width)
        return pt_fail_at(err, PT_BAD_INPUT, query->source, names->at[0]->text.at,
                          "%zu names for %zu columns", names->count, width);
    uint32_t *seen = PT_NEW(uint32_t, width);
    for (size_t tuple = 0; tuple < rows->merge.tuples.count; tuple++) {
        pt_merge_values(values, &rows->merge, tuple);
        for (size_t i = 0; i < width; i++)
            seen[i] |= kind_of(values[i], rows->mixed[i]);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < width; i++) {
        pt_attribute column = rows->columns.at[i];
        column.name = distinct_name(relation, renamed ? names->at[i]->name : column.name);
        ok = choose_storage(&column, seen[i]) ||
             pt_fail_at(
                 err, PT_BAD_INPUT, query->source, query->selects.at[0].start->text.at,
                 "this UNION ALL mixes numbers and text in \"%s\", and SQLite leaves open how "
                 "those then compare; CAST each arm to one type",
                 pt_show(pt_span_of(column.name)).text);
        PT_PUSH(relation->columns, column);
    }
    pt_free(seen);
    return ok;
}

static bool insert(pt_nx_relation *relation, pt_merge *merge, pt_builder *b, pt_datum *values)
{
    pt_database *db = b->db;
    const pt_gate before = pt_circuit_size(&db->events.circuit);
    pt_gate *gates = pt_merge_finish(merge, &db->events.circuit);
    b->steps += pt_circuit_size(&db->events.circuit) - before + merge->tuples.count;
    bool ok = pt_catalog_fits(db, pt_merge_bytes(merge), 0, b->err) &&
              pt_relation_start(relation, db->engine, b->err);
    for (size_t tuple = 0; ok && tuple < merge->tuples.count; tuple++) {
        pt_merge_values(values, merge, tuple);
        ok = pt_relation_add(relation, values, gates[tuple], b->err);
    }
    pt_free(gates);
    return pt_relation_finish(relation, db->engine, ok, b->err);
}

bool pt_store_rows(pt_nx_relation *relation, pt_rows *rows, pt_builder *b,
                   const pt_sql_query *query, const pt_sql_names *names)
{
    *relation =
        (pt_nx_relation){.id = b->db->relations++, .t_det = rows->t_det, .degree = rows->degree};
    pt_datum *values = PT_NEW(pt_datum, rows->columns.count);
    const bool ok = describe(relation, rows, query, names, values, b->err) &&
                    insert(relation, &rows->merge, b, values);
    pt_free(values);
    return ok;
}
