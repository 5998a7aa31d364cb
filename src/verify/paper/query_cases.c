#include "verify/paper/query_cases.h"

#include "graphs/vocabulary.h"

enum {
    MOST_NESTING = 2
};

static const fmpq half = {1, 2};

bool pt_asked_init(pt_asked *asked, pt_trial *t, const pt_named_table *tables, size_t count,
                   const char *sql)
{
    *asked = (pt_asked){0};
    bool ok =
        pt_database_open(&asked->db, &(pt_table_options){.declared = true}, t->context, t->err);
    for (size_t i = 0; ok && i < count; i++)
        ok = pt_database_add_text(asked->db, tables[i].name, pt_span_of(tables[i].csv), t->err);
    return pt_ran(t,
                  ok && t->engines->lineage_build(&asked->lineage, asked->db,
                                                  (pt_source){"query", pt_span_of(sql)}, t->err));
}

bool pt_asked_init_hard(pt_asked *asked, pt_trial *t, const pt_graph *g, uint32_t k)
{
    pt_text vertices = {0}, edges = {0}, sql = {0};
    pt_text_add(&vertices, "Point,p\n");
    pt_text_add(&edges, "Point1,Point2\n");
    for (uint32_t u = 0; u < g->n; u++) {
        pt_text_add(&vertices, "%u,1/2\n", u + 1);
        PT_EACH_NEIGHBOUR (g, u, v)
            if (u < v)
                pt_text_add(&edges, "%u,%u\n", u + 1, v + 1);
    }
    pt_instance_add_query(&sql, &(pt_instance){.graph = g, .k = k, .p = &half});
    const pt_named_table tables[] = {{"T", vertices.at}, {"R", edges.at}};
    const bool ok = pt_asked_init(asked, t, tables, PT_COUNT(tables), sql.at);
    pt_free(vertices.at);
    pt_free(edges.at);
    pt_free(sql.at);
    return ok;
}

void pt_asked_clear(pt_asked *asked)
{
    pt_lineage_clear(&asked->lineage);
    pt_database_close(asked->db);
}

pt_dimensions pt_asked_shape(pt_trial *t, const pt_asked *asked)
{
    return t->engines->shape(pt_database_circuit(asked->db), asked->lineage.roots,
                             asked->lineage.count);
}

static void try_query(pt_trial *t, pt_query_case *tally, pt_case_model model, pt_query_test *test)
{
    pt_case database;
    pt_text sql = {0}, csv[PT_CASE_TABLES] = {0};
    pt_named_table tables[PT_CASE_TABLES];
    pt_random_case(&database, model, false, &t->random);
    pt_random_query(&sql, &database, pt_draw_below(t, MOST_NESTING + 1), &t->random);
    for (size_t i = 0; i < PT_CASE_TABLES; i++) {
        pt_case_add_csv(&csv[i], &database, i);
        tables[i] = (pt_named_table){database.tables[i].name, csv[i].at};
    }
    pt_asked asked;
    if (pt_asked_init(&asked, t, tables, PT_CASE_TABLES, sql.at)) {
        pt_query_case query = {&database, sql.at, &asked, tally->worlds, tally->tuples};
        test(t, &query);
        *tally = (pt_query_case){.worlds = query.worlds, .tuples = query.tuples};
    }
    pt_asked_clear(&asked);
    if (!pt_going(t))
        pt_detail(t, "on %s", sql.at);
    for (size_t i = 0; i < PT_CASE_TABLES; i++) {
        if (!pt_going(t))
            pt_detail(t, "%s.csv:\n%.*s", tables[i].name, (int)csv[i].count - 1, csv[i].at);
        pt_free(csv[i].at);
    }
    pt_free(sql.at);
}

void pt_test_queries(pt_trial *t, pt_case_model model, pt_query_test *test)
{
    pt_query_case tally = {0};
    uint32_t tried = 0;
    for (; tried < PT_RANDOM_QUERIES * t->effort && pt_going(t); tried++)
        try_query(t, &tally, model, test);
    if (pt_going(t))
        pt_detail(t, "%s exactly on %u random queries, with %lu result tuples in all",
                  pt_what_holds(t), tried, tally.tuples);
    if (pt_going(t) && tally.worlds)
        pt_detail(t, "SQLite ran them in %lu possible worlds", tally.worlds);
    pt_require(t, tally.tuples > 0, "no query had a result");
    pt_earn(t, PT_PAPER_TESTED);
    pt_evidence(t, "%u queries", tried);
}

bool pt_draw_graph(pt_graph *g, pt_trial *t, const char *format, ...)
{
    pt_text name = {0};
    va_list args;
    va_start(args, format);
    pt_text_add_list(&name, format, args);
    va_end(args);
    pt_context seeded = *t->context;
    seeded.seed = pt_random_next(&t->random);
    const bool ok = pt_ran(t, pt_graph_named(g, pt_text_span(&name), &seeded, t->err));
    pt_free(name.at);
    return ok;
}

bool pt_hard_circuit(pt_circuit *c, pt_gate *root, pt_trial *t, const pt_graph *g, uint32_t k,
                     bool uncertain_edges)
{
    const pt_instance instance = {g, k, &half, uncertain_edges};
    *c = (pt_circuit){0};
    return pt_ran(t, t->engines->hard_lineage(c, root, &instance, t->context, t->err));
}
