#include "queries/checks/random_case.h"

enum {
    MOST_JOINED = 3,
    MOST_COLUMNS = 3,
    MOST_LEAVES = 5 /* tables in one derivation, beyond the first of each subquery */
};

/* A column's kind is the first letter of its affinity, or N for none. */
typedef struct {
    uint32_t count, leaves;
    const char *names[MOST_COLUMNS];
    char kinds[MOST_COLUMNS];
} schema;

typedef struct {
    pt_text *sql;
    const pt_case *c;
    pt_random *random;
    schema with; /* of W, once it has columns */
} writer;

typedef struct {
    uint32_t count, leaves;
    schema tables[MOST_JOINED];
} from;

static const char *const names[] = {"a", "b", "c"};

static uint32_t below(const writer *w, size_t bound)
{
    return (uint32_t)pt_random_below(w->random, bound);
}
#define ONE_OF(w, ...)                                                                             \
    ((const char *[]){__VA_ARGS__})[below(w, PT_COUNT(((const char *[]){__VA_ARGS__})))]

static uint32_t count_named(const from *f, uint32_t tables, const char *name)
{
    uint32_t count = 0;
    for (uint32_t t = 0; t < tables; t++)
        for (uint32_t i = 0; i < f->tables[t].count; i++)
            count += name && strcmp(f->tables[t].names[i], name) == 0;
    return count;
}

static char add_column(pt_text *sql, const writer *w, const from *f)
{
    const uint32_t t = below(w, f->count), i = below(w, f->tables[t].count);
    const char *name = f->tables[t].names[i];
    if (count_named(f, f->count, name) > 1 || below(w, 2))
        pt_text_add(sql, "t%u.", t);
    pt_text_add(sql, below(w, 6) ? "%s" : "\"%s\"", name);
    return f->tables[t].kinds[i];
}

/* @ is a column. */
static void add_form(pt_text *sql, const writer *w, const from *f, const char *form)
{
    for (; *form; form++)
        if (*form == '@')
            add_column(sql, w, f);
        else
            pt_text_add_char(sql, *form);
}

static void add_typed(pt_text *sql, const writer *w, const from *f, char kind)
{
    add_form(sql, w, f,
             kind == 'I'   ? "CAST(@ AS INTEGER)"
             : kind == 'R' ? "CAST(@ AS REAL)"
             : kind == 'T'
                 ? "CAST(@ AS TEXT)"
                 : ONE_OF(w, "@ + 0", "+@", "@ / 2", "@ * 1.0", "@ || ''", "1", "'1'", "1.0",
                          "coalesce(@, @)", "typeof(@)", "CASE WHEN @ > 1 THEN @ ELSE 'a' END",
                          "min(@, 1)", "(@ = @)", "-@"));
}

static char add_scalar(pt_text *sql, const writer *w, const from *f)
{
    if (below(w, 3)) {
        const char kind = add_column(sql, w, f);
        pt_text_add(sql, "%s", below(w, 10) ? "" : " COLLATE NOCASE");
        return kind;
    }
    const char kind = "NNNNIRT"[below(w, 7)];
    add_typed(sql, w, f, kind);
    return kind;
}

static void add_condition(pt_text *sql, const writer *w, const from *f)
{
    add_form(sql, w, f,
             ONE_OF(w, "@ = @", "@ = @", "@ = @", "@ <= @", "@ <> @", "@ IS @", "@ >= '1'", "@ < 2",
                    "@ IS NOT NULL", "(@ = 1 OR @ = 'a')", "@ IN (1, '2', 'A')", "NOT @ > @",
                    "@ BETWEEN 0 AND @", "@ NOT LIKE 'a%'", "@ = CAST(@ AS TEXT)", "@ + 0 = @",
                    "(@, 1) <= (@, 1)"));
}

static schema add_query(writer *w, uint32_t depth);

static schema add_table(writer *w, uint32_t depth, uint32_t leaves)
{
    if (depth && leaves + 1 < MOST_LEAVES && !below(w, 2)) {
        pt_text_add_char(w->sql, '(');
        const schema s = add_query(w, depth - 1);
        pt_text_add_char(w->sql, ')');
        return s;
    }
    if (w->with.count && leaves + w->with.leaves <= MOST_LEAVES && !below(w, 2)) {
        pt_text_add(w->sql, "W");
        return w->with;
    }
    const pt_case_table *t = w->c->tables + below(w, PT_CASE_TABLES);
    pt_text_add(w->sql, "%c", t->name[0] | (below(w, 4) ? 0 : 0x20));
    return (schema){2, 1, {t->columns[0], t->columns[1]}, {t->types[0][0], t->types[1][0]}};
}

/* Conditions wait for WHERE or the last ON, where every table is known. */
static from add_from(writer *w, uint32_t depth)
{
    from f = {0};
    const uint32_t wanted = 1 + below(w, MOST_JOINED);
    bool may_have_on = false;
    pt_text_add(w->sql, " FROM ");
    for (; f.count < wanted && f.leaves < MOST_LEAVES; f.count++) {
        const char *join =
            f.count ? ONE_OF(w, ", ", " JOIN ", " INNER JOIN ", " CROSS JOIN ", " NATURAL JOIN ")
                    : "";
        pt_text_add(w->sql, "%s", join);
        const schema s = f.tables[f.count] = add_table(w, depth, f.leaves);
        f.leaves += s.leaves;
        pt_text_add(w->sql, below(w, 2) ? " t%u" : " AS t%u", f.count);
        const char *shared = s.names[below(w, s.count)];
        may_have_on = f.count && !strstr(join, "NATURAL");
        if (may_have_on && count_named(&f, f.count, shared) && !below(w, 3)) {
            pt_text_add(w->sql, " USING (%s)", shared);
            may_have_on = false;
        }
    }
    if (may_have_on && below(w, 2)) {
        pt_text_add(w->sql, " ON ");
        add_condition(w->sql, w, &f);
    }
    return f;
}

/* The select list depends on FROM, so it is written second and then moved in front. */
static void insert_at(pt_text *sql, size_t place, pt_text *part)
{
    pt_text_add_span(part, (pt_span){sql->at + place, sql->count - place});
    sql->count = place;
    pt_text_add_span(sql, pt_text_span(part));
    pt_free(part->at);
}

/* In an arm of a union, `s` has the kinds wanted. An alias may hide behind a column's name. */
static void add_select(schema *s, writer *w, uint32_t depth, bool arm)
{
    const size_t start = w->sql->count;
    const from f = add_from(w, depth);
    pt_text list = {0};
    for (uint32_t i = 0; i < s->count; i++) {
        pt_text_add(&list, i ? ", " : "SELECT ");
        if (arm)
            add_typed(&list, w, &f, s->kinds[i]);
        else
            s->kinds[i] = add_scalar(&list, w, &f);
        pt_text_add(&list, "%s %s%s", arm ? " COLLATE BINARY" : "", below(w, 2) ? "AS " : "",
                    s->names[i]);
    }
    if (!count_named(&f, f.count, s->names[0]) && below(w, 2)) {
        pt_text_add(w->sql, " WHERE %s %s", s->names[0], ONE_OF(w, "= 1", ">= '1'", "NOTNULL"));
    } else if (!below(w, 2)) {
        pt_text_add(w->sql, " WHERE ");
        add_condition(w->sql, w, &f);
    }
    insert_at(w->sql, start, &list);
    s->leaves = PT_MAX(s->leaves, f.leaves);
}

static schema add_query(writer *w, uint32_t depth)
{
    schema s = {.count = 1 + below(w, MOST_COLUMNS)};
    const uint32_t first = below(w, MOST_COLUMNS), arms = below(w, 4) ? 1 : 2 + below(w, 2);
    for (uint32_t i = 0; i < s.count; i++) {
        s.names[i] = names[(first + i) % MOST_COLUMNS];
        s.kinds[i] = "NNIRT"[below(w, 5)];
    }
    for (uint32_t arm = 0; arm < arms; arm++) {
        pt_text_add(w->sql, "%s", arm ? " UNION ALL " : "");
        add_select(&s, w, depth, arms > 1);
    }
    return s;
}

/* The count comes last. */
static void add_count(writer *w, uint32_t depth)
{
    const size_t start = w->sql->count;
    const from f = add_from(w, depth);
    pt_text list = {0};
    pt_text_add(&list, "SELECT ");
    pt_text_add(w->sql, " WHERE ");
    add_condition(w->sql, w, &f);
    for (uint32_t i = 1, groups = below(w, 3); i <= groups; i++) {
        add_scalar(&list, w, &f);
        pt_text_add(&list, " AS g%u, ", i);
        pt_text_add(w->sql, "%s%s%u COLLATE BINARY", i > 1 ? ", " : " GROUP BY ",
                    ONE_OF(w, "g", ""), i);
    }
    pt_text_add(&list, "COUNT(*)");
    insert_at(w->sql, start, &list);
}

void pt_random_query(pt_text *sql, const pt_case *c, uint32_t depth, pt_random *random)
{
    writer w = {.sql = sql, .c = c, .random = random};
    if (depth && !below(&w, 3)) {
        pt_text_add(sql, "WITH W AS (");
        w.with = add_query(&w, depth - 1);
        pt_text_add(sql, ") ");
    }
    const uint32_t form = below(&w, 6);
    if (form == 0) {
        pt_text_add(sql, "SELECT %s", ONE_OF(&w, "*", "*", "t0.*, 1"));
        add_from(&w, depth);
    } else if (form <= 2) {
        add_count(&w, depth);
    } else {
        add_query(&w, depth);
    }
}
