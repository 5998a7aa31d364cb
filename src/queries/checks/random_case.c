#include "queries/checks/random_case.h"

enum {
    MOST_WORLDS = 200
};

/* The first constant of each leaves a CSV reader no doubt about the type. */
static const struct {
    const char *type, *constants[6];
} domains[] = {{"INTEGER", {"1", "1", "2", "2", "0", "NULL"}},
               {"INTEGER", {"2", "1", "1", "2", "3", "-1"}},
               {"REAL", {"1.0", "1.0", "2.0", "0.5", "2.0", "NULL"}},
               {"TEXT", {"'01'", "'1'", "'2'", "'a'", "'A'", "NULL"}},
               {"TEXT COLLATE NOCASE", {"'a'", "'A'", "'1'", "'b'", "'B'", "'a '"}},
               {"TEXT COLLATE RTRIM", {"'a'", "'a '", "'1 '", "'A'", "'1'", "NULL"}},
               {"BLOB", {"1", "1.0", "'1'", "'a'", "2", "x'31'"}}};
enum {
    CSV_DOMAINS = 4
};

static uint32_t below(pt_random *random, size_t bound)
{
    return (uint32_t)pt_random_below(random, bound);
}

static uint32_t count_worlds(const pt_case *c)
{
    uint32_t worlds = 1;
    for (uint32_t b = 0; b < c->block_count; b++) {
        uint32_t outcomes = 0;
        for (uint32_t o = 0; o < PT_CASE_OUTCOMES; o++)
            outcomes += c->blocks[b].parts[o] > 0;
        worlds *= outcomes;
    }
    return worlds;
}

/* Some events get probability 0, and some blocks leave nothing over. */
static uint32_t add_block(pt_case *c, uint32_t events, pt_random *random)
{
    pt_case_block *block = c->blocks + c->block_count;
    *block = (pt_case_block){{PT_CASE_PARTS}};
    for (uint32_t o = 1; o <= events; o++) {
        block->parts[o] = below(random, 8) ? below(random, block->parts[0] + 1) : block->parts[0];
        block->parts[0] -= block->parts[o];
    }
    return c->block_count++;
}

/* `open` is a block whose second event no row has taken yet, or 0. */
static void choose_event(pt_case_row *row, pt_case *c, pt_case_model model, uint32_t *open,
                         pt_random *random)
{
    if (model == PT_CASE_SHARED && below(random, 5)) {
        row->block = 1 + below(random, 2);
        row->copies[1 + below(random, 2)] = 1;
    } else if (model == PT_CASE_BIDB && *open) {
        row->block = *open;
        row->copies[2] = below(random, 4);
        *open = 0;
    } else if (model == PT_CASE_CERTAIN || model == PT_CASE_SHARED) {
        row->copies[0] = 1;
    } else {
        row->block = add_block(c, model == PT_CASE_TIDB ? 1 : 2, random);
        row->copies[1] = model == PT_CASE_BIDB ? 1 + below(random, 2) : 1;
        row->copies[2] = model == PT_CASE_CTIDB ? 2 : 0;
        *open = row->block;
    }
}

static void fill_table(pt_case_table *table, pt_case *c, bool declared, pt_random *random)
{
    uint32_t domain[PT_CASE_COLUMNS], open = 0;
    for (uint32_t i = 0; i < PT_CASE_COLUMNS; i++) {
        domain[i] = below(random, declared ? PT_COUNT(domains) : CSV_DOMAINS);
        table->types[i] = domains[domain[i]].type;
    }
    table->count = 2 + below(random, PT_CASE_ROWS - 1);
    for (uint32_t r = 0; r < table->count; r++) {
        for (uint32_t i = 0; i < PT_CASE_COLUMNS; i++)
            table->rows[r].cells[i] = domains[domain[i]].constants[r ? below(random, 6) : 0];
        if (table->rows[r].cells[0][0] == 'N' && table->rows[r].cells[1][0] == 'N')
            table->rows[r].cells[0] = table->rows[0].cells[0]; /* CSV would take it for a gap */
        choose_event(table->rows + r, c, table->model, &open, random);
    }
}

void pt_random_case(pt_case *c, pt_case_model model, bool declared, pt_random *random)
{
    do {
        *c = (pt_case){.tables = {{"R", {"a", "b"}}, {"S", {"b", "c"}}, {"T", {"c", "a"}}}};
        add_block(c, 0, random);
        for (uint32_t shared = 0; shared < 2; shared++)
            add_block(c, model >= PT_CASE_SHARED ? 2 : 0, random);
        for (pt_case_table *table = c->tables; table < c->tables + PT_CASE_TABLES; table++) {
            table->model = model == PT_CASE_MODELS ? below(random, PT_CASE_MODELS) : model;
            fill_table(table, c, declared, random);
        }
    } while (count_worlds(c) > MOST_WORLDS);
}

static const char *const uncertainty[] = {"", ",p", ",p1,p2", ",p,block,mult", ",p,block,choice"};

/* `quote` goes around a fraction, and `null` is an empty cell. */
static void add_uncertainty(pt_text *text, const pt_case *c, pt_case_model model,
                            const pt_case_row *row, const char *quote, const char *null)
{
    const uint32_t *parts = c->blocks[row->block].parts;
    const uint32_t outcome = model != PT_CASE_CTIDB && !row->copies[1] ? 2 : 1;
    if (model == PT_CASE_CERTAIN)
        return;
    if (!row->block) {
        pt_text_add(text, ",1,%s,%s", null, null);
        return;
    }
    pt_text_add(text, ",%s%u/%d%s", quote, parts[outcome], PT_CASE_PARTS, quote);
    if (model == PT_CASE_CTIDB)
        pt_text_add(text, ",%s%u/%d%s", quote, parts[2], PT_CASE_PARTS, quote);
    else if (model == PT_CASE_BIDB) /* names that other tables use too, for other blocks */
        pt_text_add(text, ",%u,%u", row->block % PT_CASE_ROWS, row->copies[outcome]);
    else if (model == PT_CASE_SHARED)
        pt_text_add(text, ",%u,%u", row->block, outcome);
}

void pt_case_add_csv(pt_text *csv, const pt_case *c, size_t table)
{
    const pt_case_table *t = c->tables + table;
    pt_text_add(csv, "%s,%s%s\n", t->columns[0], t->columns[1], uncertainty[t->model]);
    for (const pt_case_row *row = t->rows; row < t->rows + t->count; row++) {
        for (uint32_t i = 0; i < PT_CASE_COLUMNS; i++) {
            const char *cell = row->cells[i];
            const size_t quoted = *cell == '\'';
            const bool blank = *cell == 'N';
            pt_text_add(csv, "%s%.*s", i ? "," : "", blank ? 0 : (int)(strlen(cell) - 2 * quoted),
                        cell + quoted);
        }
        add_uncertainty(csv, c, t->model, row, "", "");
        pt_text_add_char(csv, '\n');
    }
}

bool pt_case_load(pt_database *db, const pt_case *c, pt_error *err)
{
    bool ok = true;
    for (size_t t = 0; ok && t < PT_CASE_TABLES; t++) {
        pt_text csv = {0};
        pt_case_add_csv(&csv, c, t);
        ok = pt_database_add_text(db, c->tables[t].name, pt_text_span(&csv), err);
        pt_free(csv.at);
    }
    return ok;
}

void pt_case_add_script(pt_text *sql, const pt_case *c)
{
    for (const pt_case_table *t = c->tables; t < c->tables + PT_CASE_TABLES; t++) {
        pt_text_add(sql, "CREATE TABLE %s (%s %s, %s %s%s);\n", t->name, t->columns[0], t->types[0],
                    t->columns[1], t->types[1], uncertainty[t->model]);
        for (const pt_case_row *row = t->rows; row < t->rows + t->count; row++) {
            pt_text_add(sql, "INSERT INTO %s VALUES (%s,%s", t->name, row->cells[0], row->cells[1]);
            add_uncertainty(sql, c, t->model, row, "'", "NULL");
            pt_text_add(sql, ");\n");
        }
    }
}
