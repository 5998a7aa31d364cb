#include "reductions/instance.h"

#include "base/output.h"

static void write_vertices(FILE *file, const pt_instance *instance, const char *p)
{
    fputs("Point,p\n", file);
    for (uint32_t v = 0; v < instance->graph->n && !ferror(file); v++)
        fprintf(file, "%u,%s\n", v + 1, p);
}

static void write_edges(FILE *file, const pt_instance *instance, const char *p)
{
    const pt_graph *g = instance->graph;
    const bool uncertain = instance->uncertain_edges;
    fputs(uncertain ? "Point1,Point2,p\n" : "Point1,Point2\n", file);
    for (uint32_t u = 0; u < g->n && !ferror(file); u++)
        PT_EACH_NEIGHBOUR (g, u, v)
            if (u < v)
                fprintf(file, "%u,%u%s%s\n", u + 1, v + 1, uncertain ? "," : "",
                        uncertain ? p : "");
}

void pt_instance_add_query(pt_text *text, const pt_instance *instance)
{
    pt_text_add(text, "WITH Q1 AS (\n"
                      "  SELECT 1 AS one FROM T t1, R r, T t2\n"
                      "  WHERE t1.Point = r.Point1 AND t2.Point = r.Point2\n"
                      ")\n"
                      "SELECT COUNT(*) FROM Q1 e1");
    for (uint32_t i = 2; i <= instance->k; i++)
        pt_text_add(text, ",%sQ1 e%u", i % 8 == 1 ? "\n  " : " ", i);
    pt_text_add(text, ";\n");
}

static void write_query(FILE *file, const pt_instance *instance, const char *p)
{
    (void)p;
    pt_text query = {0};
    pt_instance_add_query(&query, instance);
    fputs(query.at, file);
    pt_free(query.at);
}

static const struct {
    const char *name;
    void (*write)(FILE *file, const pt_instance *instance, const char *p);
} files[] = {{"T.csv", write_vertices}, {"R.csv", write_edges}, {"query.sql", write_query}};

bool pt_instance_write(const char *folder, const pt_instance *instance, pt_error *err)
{
    if (instance->k == 0)
        return pt_fail(err, PT_BAD_INPUT, "k must be at least 1");
    if (instance->k > PT_INSTANCE_MAX_K)
        return pt_fail(err, PT_LIMIT, "k = %u passes the limit of %d tables that SQLite can join",
                       instance->k, PT_INSTANCE_MAX_K);
    pt_output outputs[PT_COUNT(files)] = {0};
    pt_text p = {0}, path = {0};
    pt_text_add_fmpq(&p, instance->p);
    bool ok = pt_make_folder(folder, err);
    for (size_t i = 0; ok && i < PT_COUNT(files); i++) {
        path.count = 0;
        pt_text_add(&path, "%s/%s", folder, files[i].name);
        ok = pt_output_open(&outputs[i], path.at, err);
        if (ok)
            files[i].write(outputs[i].file, instance, p.at);
        ok = ok && pt_output_flush(&outputs[i], err);
    }
    for (size_t i = 0; i < PT_COUNT(files); i++) {
        ok = ok && pt_output_commit(&outputs[i], err);
        pt_output_discard(&outputs[i]);
    }
    pt_free(p.at);
    pt_free(path.at);
    return ok;
}
