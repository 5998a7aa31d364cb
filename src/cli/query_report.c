#include "cli/query_report.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "base/csv.h"
#include "circuits/show.h"
#include "cli/estimate.h"

enum {
    DECIMAL_DIGITS = 15
};

/* What the second moment of one tuple may cost, for bounds that only accompany its probability. */
#define BOUNDS_WORK 1e8

/* The cells of the table, for a terminal or for CSV. */
typedef struct {
    const query_report *r;
    bool terminal, estimates;
    report_table table;
    pt_text *csv, cell;
    size_t column;
} grid;

static bool has_estimates(const query_report *r)
{
    for (size_t i = 0; i < r->result->rows.count; i++)
        if (!r->result->rows.at[i].answer.exact)
            return true;
    return r->question->method >= PT_BY_SAMPLE;
}

static bool add_polynomial(pt_text *text, const query_report *r, pt_gate root, pt_error *err)
{
    const pt_namer namer = pt_database_namer(r->lineage->db);
    return pt_text_add_formula(text, pt_database_circuit(r->lineage->db), root, &namer, err);
}

/* False if they are too hard to get. */
static bool find_bounds(fmpq_t low, fmpq_t high, const query_report *r, pt_gate root)
{
    pt_context brief = *r->context;
    pt_error ignored;
    brief.max_work = pt_work_limit(r->context, BOUNDS_WORK);
    return pt_probability_bounds(low, high, pt_database_circuit(r->lineage->db), root, &brief,
                                 &ignored);
}

/* A cell must not move a terminal's cursor. */
static void add_printable(pt_text *text, pt_span cell)
{
    for (size_t i = 0; i < cell.count; i++) {
        const uint8_t byte = (uint8_t)cell.at[i];
        if (byte == 0xC2 && i + 1 < cell.count && (uint8_t)cell.at[i + 1] < 0xA0)
            pt_text_add(text, "\\x%02x", (uint8_t)cell.at[++i]);
        else if (byte < ' ' || byte == 0x7F)
            pt_text_add(text, byte == '\n' ? "\\n" : byte == '\t' ? "\\t" : "\\x%02x", byte);
        else
            pt_text_add_char(text, cell.at[i]);
    }
}

static void end_cell(grid *g)
{
    if (g->terminal) {
        add_printable(&g->table.cells, pt_text_span(&g->cell));
        PT_PUSH(g->table.ends, g->table.cells.count);
    } else {
        if (g->column++)
            pt_text_add_char(g->csv, ',');
        pt_csv_add_cell(g->csv, pt_text_span(&g->cell));
    }
    g->cell.count = 0;
}

static void end_row(grid *g)
{
    if (!g->terminal)
        pt_text_add_char(g->csv, '\n');
    g->column = 0;
}

static void add_word(grid *g, const char *word)
{
    pt_text_add(&g->cell, "%s", word);
    end_cell(g);
}

static void add_header(grid *g)
{
    const pt_attributes *columns = &g->r->lineage->columns;
    for (size_t i = 0; i < columns->count; i++)
        add_word(g, columns->at[i].name);
    add_word(g, cli_quantity(g->r->question));
    if (g->estimates) {
        add_word(g, "low");
        add_word(g, "high");
        add_word(g, "samples");
    }
    if (g->r->question->probability) {
        add_word(g, "at_least");
        add_word(g, "at_most");
    }
    if (g->r->polynomials)
        add_word(g, "lineage");
    end_row(g);
}

static void add_number(grid *g, const fmpq_t x, bool exact, pt_rounding rounding)
{
    if (!exact)
        pt_text_add_decimal(&g->cell, x, CLI_ESTIMATE_DIGITS, rounding);
    else if (g->r->fractions)
        pt_text_add_fmpq(&g->cell, x);
    else
        pt_text_add_decimal(&g->cell, x, DECIMAL_DIGITS, rounding);
    end_cell(g);
}

static void add_bounds(grid *g, pt_gate root)
{
    fmpq_t low, high;
    fmpq_init(low);
    fmpq_init(high);
    if (find_bounds(low, high, g->r, root)) {
        add_number(g, low, true, PT_ROUND_DOWN);
        add_number(g, high, true, PT_ROUND_UP);
    } else {
        end_cell(g);
        end_cell(g);
    }
    fmpq_clear(low);
    fmpq_clear(high);
}

static bool add_row(grid *g, const pt_result_row *row, pt_error *err)
{
    const pt_answer *answer = &row->answer;
    for (size_t i = 0; i < g->r->lineage->columns.count; i++) {
        if (g->terminal && row->values[i].type == PT_DATUM_NULL)
            pt_text_add(&g->cell, "NULL");
        pt_text_add_datum(&g->cell, row->values[i]);
        end_cell(g);
    }
    add_number(g, pt_row_value(row), answer->exact, PT_ROUND_NEAREST);
    if (g->estimates) {
        add_number(g, answer->exact ? answer->value : answer->estimate.low, answer->exact,
                   PT_ROUND_DOWN);
        add_number(g, answer->exact ? answer->value : answer->estimate.high, answer->exact,
                   PT_ROUND_UP);
        pt_text_add(&g->cell, "%" PRIu64, answer->exact ? 0 : answer->estimate.samples);
        end_cell(g);
    }
    if (g->r->question->probability)
        add_bounds(g, row->root);
    if (g->r->polynomials) {
        if (!add_polynomial(&g->cell, g->r, row->root, err))
            return false;
        end_cell(g);
    }
    end_row(g);
    return true;
}

static bool fill(grid *g, pt_error *err)
{
    const pt_result *result = g->r->result;
    bool ok = true;
    g->estimates = has_estimates(g->r);
    add_header(g);
    for (size_t i = 0; ok && i < result->rows.count; i++)
        ok = add_row(g, result->rows.at + i, err);
    pt_free(g->cell.at);
    return ok;
}

bool query_add_csv(pt_text *text, const query_report *r, pt_error *err)
{
    grid g = {.r = r, .csv = text};
    return fill(&g, err);
}

static bool holds_text(const pt_result *result, size_t column)
{
    for (size_t i = 0; i < result->rows.count; i++)
        if (result->rows.at[i].values[column].type >= PT_DATUM_TEXT)
            return true;
    return false;
}

bool query_print_table(const query_report *r, pt_error *err)
{
    pt_text align = {0};
    for (size_t i = 0; i < r->lineage->columns.count; i++)
        pt_text_add_char(&align, holds_text(r->result, i) ? 'l' : 'r');
    pt_text_add(&align, "r%s%s%s", has_estimates(r) ? "rrr" : "",
                r->question->probability ? "rr" : "", r->polynomials ? "l" : "");
    grid g = {.r = r, .terminal = true, .table.align = align.at};
    const bool ok = fill(&g, err);
    if (!ok)
        g.table.ends.count = 0;
    report_table_print(&g.table);
    pt_free(align.at);
    return ok;
}

void query_add_stats(pt_text *text, const query_report *r)
{
    const pt_lineage_stats *stats = r->stats;
    pt_text_add(text, "derivations ");
    pt_text_add_fmpq(text, stats->derivations);
    if (stats->exact) {
        pt_text_add(text, ", consistent ");
        pt_text_add_fmpq(text, stats->consistent);
        pt_text_add(text, ", gamma ");
        pt_text_add_fmpq(text, stats->gamma);
    } else {
        pt_text_add(text, ", gamma estimated as ");
        text_add_estimate(text, &stats->estimate);
    }
    pt_text_add(text, ", gates %" PRIu32 ", depth %" PRIu32 ", T_det %" PRIu64, stats->shape.size,
                stats->shape.depth, r->lineage->t_det);
}

static void add_dumped(pt_text *text, json_t *json)
{
    char *dump = json_dumps(json, JSON_ENCODE_ANY);
    pt_text_add(text, "%s", dump);
    free(dump);
    json_decref(json);
}

static void add_json_value(pt_text *text, pt_datum value)
{
    if (value.type == PT_DATUM_NULL) {
        pt_text_add(text, "null");
    } else if (value.type == PT_DATUM_TEXT) {
        add_dumped(text, json_span(value.bytes));
    } else {
        const bool quoted =
            value.type == PT_DATUM_BLOB || (value.type == PT_DATUM_REAL && isinf(value.real));
        pt_text_add(text, "%s", quoted ? "\"" : "");
        pt_text_add_datum(text, value);
        pt_text_add(text, "%s", quoted ? "\"" : "");
    }
}

static void add_json_bounds(pt_text *text, const query_report *r, pt_gate root)
{
    fmpq_t low, high;
    fmpq_init(low);
    fmpq_init(high);
    if (find_bounds(low, high, r, root)) {
        pt_text_add(text, ", \"bounds\": ");
        add_dumped(text, json_pack("{soso}", "low", json_fmpq(low), "high", json_fmpq(high)));
    }
    fmpq_clear(low);
    fmpq_clear(high);
}

static bool add_json_row(pt_text *text, const query_report *r, const pt_result_row *row,
                         pt_error *err)
{
    pt_text_add(text, "{\"values\": [");
    for (size_t i = 0; i < r->lineage->columns.count; i++) {
        pt_text_add(text, "%s", i ? ", " : "");
        add_json_value(text, row->values[i]);
    }
    pt_text_add(text, "], \"%s\": ", row->answer.exact ? "expected" : "estimate");
    add_dumped(text, row->answer.exact ? json_fmpq(row->answer.value)
                                       : json_estimate(&row->answer.estimate));
    if (r->question->probability)
        add_json_bounds(text, r, row->root);
    pt_text polynomial = {0};
    const bool ok = !r->polynomials || add_polynomial(&polynomial, r, row->root, err);
    if (r->polynomials) {
        pt_text_add(text, ", \"lineage\": ");
        add_dumped(text, json_span(pt_text_span(&polynomial)));
    }
    pt_text_add_char(text, '}');
    pt_free(polynomial.at);
    return ok;
}

static json_t *json_stats(const query_report *r)
{
    const pt_lineage_stats *stats = r->stats;
    return json_pack("{so so so sI sI sI so*}", "derivations", json_fmpq(stats->derivations),
                     "consistent", stats->exact ? json_fmpq(stats->consistent) : json_null(),
                     "gamma", stats->exact ? json_fmpq(stats->gamma) : json_null(), "gates",
                     (json_int_t)stats->shape.size, "depth", (json_int_t)stats->shape.depth,
                     "t_det", (json_int_t)r->lineage->t_det, "gamma_estimate",
                     stats->exact ? NULL : json_estimate(&stats->estimate));
}

/* Written piece by piece: a tree of a million rows would be large, and would round the reals. */
bool query_add_json(pt_text *text, const query_report *r, pt_error *err)
{
    json_t *columns = json_array();
    for (size_t i = 0; i < r->lineage->columns.count; i++)
        json_array_append_new(columns, json_span(pt_span_of(r->lineage->columns.at[i].name)));
    pt_text_add(text, "{\"columns\": ");
    add_dumped(text, columns);
    pt_text_add(text, ", \"quantity\": \"%s\", \"method\": \"%s\"", cli_quantity(r->question),
                pt_circuit_method_name(r->question->method));
    pt_text_add(text, ", \"rows\": [");
    for (size_t i = 0; i < r->result->rows.count; i++) {
        pt_text_add(text, "%s", i ? ", " : "");
        if (!add_json_row(text, r, r->result->rows.at + i, err))
            return false;
    }
    pt_text_add_char(text, ']');
    if (r->stats) {
        pt_text_add(text, ", \"stats\": ");
        add_dumped(text, json_stats(r));
    }
    if (r->seconds) {
        json_t *seconds = json_read_and_compute(r->seconds->read, r->seconds->compute);
        json_object_set_new(seconds, "lineage", json_real(r->seconds->lineage));
        pt_text_add(text, ", \"seconds\": ");
        add_dumped(text, seconds);
    }
    pt_text_add(text, "}\n");
    return true;
}

bool query_add_dot(pt_text *text, const query_report *r, pt_error *err)
{
    const size_t count = r->result->rows.count;
    pt_gate *roots = PT_NEW(pt_gate, count);
    pt_names labels = {0};
    for (size_t i = 0; i < count; i++) {
        const pt_result_row *row = r->result->rows.at + i;
        pt_text label = {0};
        pt_text_add_char(&label, '(');
        for (size_t j = 0; j < r->lineage->columns.count; j++) {
            pt_text_add(&label, "%s%s", j ? ", " : "",
                        row->values[j].type == PT_DATUM_NULL ? "NULL" : "");
            pt_text_add_datum(&label, row->values[j]);
        }
        pt_text_add_char(&label, ')');
        PT_PUSH(labels, label.at);
        roots[i] = row->root;
    }
    const pt_namer namer = pt_database_namer(r->lineage->db);
    const bool ok = pt_text_add_dot(text, pt_database_circuit(r->lineage->db), roots,
                                    (const char *const *)labels.at, count, &namer, r->context, err);
    pt_names_clear(&labels);
    pt_free(roots);
    return ok;
}
