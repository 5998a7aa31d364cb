#include "cli/check_shards.h"

#include "base/input.h"

bool cli_parse_shard(pt_shard *shard, const char *text, pt_error *err)
{
    const char *slash = strchr(text, '/');
    uint64_t index, count;
    if (!slash || !pt_parse_u64(&index, (pt_span){text, (size_t)(slash - text)}) ||
        !pt_parse_u64(&count, pt_span_of(slash + 1)) || count == 0 || index > count)
        return pt_fail(err, PT_BAD_INPUT,
                       "--shard takes I/N, with I from 0 to N - 1 or from 1 to N, not \"%s\"",
                       pt_show(pt_span_of(text)).text);
    if (count > PT_GENG_MAX_SHARDS)
        return pt_fail(err, PT_LIMIT, "--shard: %" PRIu64 " parts pass the limit of %d", count,
                       PT_GENG_MAX_SHARDS);
    *shard = (pt_shard){(uint32_t)(index % count), (uint32_t)count};
    return true;
}

static pt_shown digest_of(const pt_claims *claims)
{
    pt_shown digest;
    snprintf(digest.text, sizeof digest.text, "%016" PRIx64, claims->digest);
    return digest;
}

void cli_mark_shard(json_t *verdicts, const json_t *by_vertices, pt_shard shard, uint64_t all,
                    const pt_claims *claims)
{
    const size_t lines = json_array_size(verdicts);
    for (size_t i = 0; i < lines; i++)
        json_object_set_new(json_array_get(verdicts, i), "shard",
                            json_pack("{si sI sI sI ss sI sI sO}", "format", CLI_SHARD_FORMAT,
                                      "index", (json_int_t)shard.index, "count",
                                      (json_int_t)shard.count, "all", (json_int_t)all, "claims",
                                      digest_of(claims).text, "line", (json_int_t)i + 1, "lines",
                                      (json_int_t)lines, "graphs_by_vertices",
                                      json_array_get(by_vertices, i)));
}

/* One line of a part. It points into `object`. */
typedef struct {
    json_t *object;
    json_int_t index, count, all, line, lines;
    const char *claims, *name;
    json_t *by_vertices;
    const char *graph6; /* of the counterexample, or NULL */
    json_int_t vertices, edges;
} record;

/* All that is known of one claim: the record with the least counterexample, and the graphs. */
typedef struct {
    record best;
    uint64_t graphs[PT_GENG_MAX_VERTICES + 1];
} tally;

typedef struct {
    PT_ARRAY(tally) claims;
    const char **files;    /* for each part, where it was found */
    const char *first;     /* the file that the others must agree with */
    record head;           /* its first record */
    json_int_t part, line; /* of the last record; `line` is 0 between parts */
} merger;

static bool is_consistent(const record *r, const char *verdict)
{
    const json_int_t levels = (json_int_t)json_array_size(r->by_vertices);
    bool ok = r->count >= 1 && r->count <= PT_GENG_MAX_SHARDS && r->index >= 0 &&
              r->index < r->count && r->all >= 0 && r->all <= PT_GENG_MAX_VERTICES &&
              r->lines >= 1 && levels >= 1 && levels <= r->all + 1 &&
              strcmp(verdict, r->graph6 ? "refuted" : "holds") == 0 &&
              levels - 1 == (r->graph6 ? r->vertices : r->all);
    for (uint32_t n = 0; ok && n < levels; n++) {
        const json_t *graphs = json_array_get(r->by_vertices, n);
        ok = json_is_integer(graphs) && (uint64_t)json_integer_value(graphs) <= pt_graphs_on(n);
    }
    return ok;
}

static bool unpack(record *r, pt_error *err)
{
    json_int_t format;
    const char *verdict, *side;
    if (!r->object)
        return pt_fail(err, PT_BAD_INPUT, "this line is cut short, or is no JSON");
    if (json_unpack(r->object, "{s{sI}}", "shard", "format", &format) != 0)
        return pt_fail(err, PT_BAD_INPUT, "this is no result of \"check --all N --shard I/N\"");
    if (format != CLI_SHARD_FORMAT)
        return pt_fail(err, PT_BAD_INPUT,
                       "this part has format %lld, and this version reads format %d", format,
                       CLI_SHARD_FORMAT);
    json_t *example = json_object_get(r->object, "counterexample");
    const bool ok = json_unpack(r->object, "{ss ss s{sI sI sI ss sI sI so}}", "name", &r->name,
                                "verdict", &verdict, "shard", "index", &r->index, "count",
                                &r->count, "all", &r->all, "claims", &r->claims, "line", &r->line,
                                "lines", &r->lines, "graphs_by_vertices", &r->by_vertices) == 0 &&
                    (!example || json_unpack(example, "{ss sI sI ss ss}", "graph6", &r->graph6,
                                             "vertices", &r->vertices, "edges", &r->edges, "left",
                                             &side, "right", &side) == 0);
    return (ok && is_consistent(r, verdict)) ||
           pt_fail(err, PT_BAD_INPUT, "this result is damaged");
}

static bool belongs(merger *m, const record *r, const char *path, pt_error *err)
{
    if (!m->first) {
        m->first = path;
        m->head = *r;
        json_incref(r->object);
        m->files = PT_NEW(const char *, (size_t)r->count);
    }
    if (strcmp(r->claims, m->head.claims) != 0 || r->lines != m->head.lines)
        return pt_fail(err, PT_BAD_INPUT, "this part was made from other claims than %s", m->first);
    if (r->all != m->head.all || r->count != m->head.count)
        return pt_fail(
            err, PT_BAD_INPUT,
            "this is one of %lld parts of --all %lld, but %s is one of %lld parts of --all %lld",
            r->count, r->all, m->first, m->head.count, m->head.all);
    if (r->line != m->line + 1 || (m->line && r->index != m->part))
        return pt_fail(err, PT_BAD_INPUT,
                       "a part is cut short or repeats a line: expected result %lld of %lld",
                       m->line + 1, r->lines);
    if (r->line == 1 && m->files[r->index])
        return pt_fail(err, PT_BAD_INPUT, "part %lld/%lld is repeated: %s has it too", r->index,
                       r->count, m->files[r->index]);
    m->files[r->index] = path;
    m->part = r->index;
    m->line = r->line % r->lines;
    return true;
}

static bool refutes_better(const record *a, const record *b)
{
    if (!a->graph6 || !b->graph6)
        return a->graph6;
    if (a->vertices != b->vertices)
        return a->vertices < b->vertices;
    return a->edges != b->edges ? a->edges < b->edges : strcmp(a->graph6, b->graph6) < 0;
}

static bool add_record(merger *m, const record *r, pt_error *err)
{
    if ((size_t)r->line > m->claims.count)
        PT_PUSH(m->claims, (tally){0});
    tally *claim = &m->claims.at[r->line - 1];
    if (claim->best.object && strcmp(claim->best.name, r->name) != 0)
        return pt_fail(err, PT_BAD_INPUT, "this part was made from other claims than %s", m->first);
    if (!claim->best.object || refutes_better(r, &claim->best)) {
        json_decref(claim->best.object);
        claim->best = *r;
        json_incref(r->object);
    }
    for (size_t n = 0; n < json_array_size(r->by_vertices); n++)
        claim->graphs[n] += (uint64_t)json_integer_value(json_array_get(r->by_vertices, n));
    return true;
}

static bool add_file(merger *m, const char *path, const pt_context *context, pt_error *err)
{
    pt_input *in;
    pt_span line;
    bool ok = pt_input_open(&in, path, NULL, context, err), any = false;
    while (ok && (ok = pt_input_line(in, &line, err)) && line.at) {
        if (pt_span_trim(line).count == 0)
            continue;
        record r = {.object = json_loadb(line.at, line.count, JSON_REJECT_DUPLICATES, NULL)};
        ok = (unpack(&r, err) && belongs(m, &r, path, err) && add_record(m, &r, err)) ||
             pt_input_within(in, err);
        json_decref(r.object);
        any = true;
    }
    pt_input_close(in);
    if (ok && !any)
        return pt_fail(err, PT_BAD_INPUT, "%s: this part is cut short: it is empty", path);
    return ok && (m->line == 0 || pt_fail(err, PT_BAD_INPUT,
                                          "%s: this part is cut short: it has %lld of %lld results",
                                          path, m->line, m->head.lines));
}

static bool has_all_parts(const merger *m, pt_error *err)
{
    enum {
        LISTED = 20
    };
    pt_text list = {0};
    size_t missing = 0;
    for (json_int_t i = 0; i < m->head.count; i++)
        if (!m->files[i] && missing++ < LISTED)
            pt_text_add(&list, i ? "%s%lld/%lld" : "%s%lld/%lld (the same as %lld/%lld)",
                        missing > 1 ? ", " : "", i, m->head.count, m->head.count, m->head.count);
    if (missing)
        pt_error_set(err, PT_BAD_INPUT, "%zu of %lld parts %s missing: %s%s", missing,
                     m->head.count, missing == 1 ? "is" : "are", list.at,
                     missing > LISTED ? ", ..." : "");
    pt_free(list.at);
    return missing == 0;
}

/* Every part has finished the sizes up to that of the least counterexample, so their graphs must
 * add up to all that there are. */
static bool add_verdict(json_t *verdicts, const tally *claim, pt_error *err)
{
    uint64_t graphs = 0;
    for (uint32_t n = 0; n < json_array_size(claim->best.by_vertices); n++) {
        if (claim->graphs[n] != pt_graphs_on(n))
            return pt_fail(err, PT_BAD_INPUT,
                           "the parts cover %" PRIu64
                           " graphs on %u vertices, but there are %" PRIu64
                           "; make them all with one version of geng",
                           claim->graphs[n], n, pt_graphs_on(n));
        graphs += claim->graphs[n];
    }
    json_t *verdict = json_copy(claim->best.object);
    json_object_del(verdict, "shard");
    json_object_set_new(verdict, "graphs", json_integer((json_int_t)graphs));
    json_object_set_new(verdict, "ok", json_boolean(!claim->best.graph6));
    json_array_append_new(verdicts, verdict);
    return true;
}

json_t *cli_merge_shards(const cli_args *args, const pt_claims *claims, pt_error *err)
{
    merger m = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < args->operands.count; i++)
        ok = add_file(&m, args->operands.at[i], &args->context, err);
    if (ok && !m.first)
        ok = pt_fail(err, PT_BAD_INPUT, "--merge needs the files of the parts");
    if (ok && claims && strcmp(digest_of(claims).text, m.head.claims) != 0)
        ok = pt_fail(err, PT_BAD_INPUT, "%s was made from other claims than those of -f", m.first);
    ok = ok && has_all_parts(&m, err);
    json_t *verdicts = json_array();
    for (size_t i = 0; i < m.claims.count; i++) {
        ok = ok && add_verdict(verdicts, &m.claims.at[i], err);
        json_decref(m.claims.at[i].best.object);
    }
    json_decref(m.head.object);
    pt_free(m.claims.at);
    pt_free(m.files);
    if (!ok)
        json_decref(verdicts);
    return ok ? verdicts : NULL;
}
