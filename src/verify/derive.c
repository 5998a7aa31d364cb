#include "verify/derive.h"

#include "base/table.h"
#include "graphs/canon.h"
#include "verify/write.h"

bool pt_derive(pt_terms *terms, const pt_expr *e, pt_expr_kind basis, const pt_context *context,
               pt_error *err)
{
    pt_basis graphs;
    const bool ok = pt_basis_init(&graphs, e->bounds, context, err) &&
                    pt_terms_of(terms, &graphs, e, context, err);
    pt_basis_clear(&graphs);
    return ok && (basis == PT_EXPR_SUB || pt_terms_to_hom(terms, context, err));
}

/* Row 0 is X, and row i is Y_i. Each has a column for each pattern, and then one for each Y, which
 * says how much of that Y the row holds. */
typedef struct {
    PT_ARRAY(const pt_graph *) patterns;
    size_t rows, columns;
    pt_value *cells;
} matrix;

static pt_value *row_of(const matrix *a, size_t i)
{
    return a->cells + i * a->columns;
}

static matrix matrix_of(const pt_terms *expansions, size_t rows)
{
    matrix a = {.rows = rows};
    pt_table seen = {0};
    pt_text key = {0};
    pt_u32s columns = {0};
    for (size_t i = 0; i < rows; i++)
        for (size_t t = 0; t < expansions[i].count; t++) {
            pt_canonical_key(&key, &expansions[i].at[t].pattern);
            PT_PUSH(columns, pt_table_intern(&seen, pt_text_span(&key)));
            if (seen.count > a.patterns.count)
                PT_PUSH(a.patterns, &expansions[i].at[t].pattern);
        }
    a.columns = a.patterns.count + rows - 1;
    a.cells = pt_values_new(rows * a.columns);
    for (size_t i = 0, next = 0; i < rows; i++) {
        for (size_t t = 0; t < expansions[i].count && next < columns.count; t++)
            fmpz_poly_q_set(&row_of(&a, i)[columns.at[next++]], &expansions[i].at[t].coefficient);
        if (i > 0)
            fmpz_poly_q_one(&row_of(&a, i)[a.patterns.count + i - 1]);
    }
    pt_table_clear(&seen);
    pt_free(key.at);
    pt_free(columns.at);
    return a;
}

/* The row's first column with a cycle. X's patterns come first, so those are cancelled if they can
 * be, and what stays in the way is what the Ys bring along. */
static size_t pivot_of(const matrix *a, size_t i)
{
    size_t column = 0;
    while (column < a->patterns.count &&
           (fmpz_poly_q_is_zero(&row_of(a, i)[column]) || pt_is_forest(a->patterns.at[column])))
        column++;
    return column;
}

static void eliminate(matrix *a, size_t i, size_t pivot)
{
    fmpz_poly_q_t ratio;
    fmpz_poly_q_init(ratio);
    for (size_t other = 0; other < a->rows; other++) {
        if (other == i)
            continue;
        fmpz_poly_q_div(ratio, &row_of(a, other)[pivot], &row_of(a, i)[pivot]);
        for (size_t column = 0; column < a->columns; column++)
            fmpz_poly_q_submul(&row_of(a, other)[column], ratio, &row_of(a, i)[column]);
    }
    fmpz_poly_q_clear(ratio);
}

static void solve(pt_combination *out)
{
    matrix a = matrix_of(out->expansions, out->count + 1);
    for (size_t i = 1; i < a.rows; i++) {
        const size_t pivot = pivot_of(&a, i);
        if (pivot < a.patterns.count)
            eliminate(&a, i, pivot);
    }
    out->found = pivot_of(&a, 0) == a.patterns.count;
    for (size_t column = 0; column < a.patterns.count; column++)
        pt_terms_add(&out->rest, a.patterns.at[column], &a.cells[column]);
    for (size_t i = 0; i < out->count; i++)
        fmpz_poly_q_neg(&out->weights[i], &a.cells[a.patterns.count + i]);
    pt_values_free(a.cells, a.rows * a.columns);
    pt_free(a.patterns.at);
}

bool pt_derive_from(pt_combination *out, const pt_expr *x, const pt_expr *const *ys, size_t count,
                    const pt_context *context, pt_error *err)
{
    *out = (pt_combination){
        .count = count, .weights = pt_values_new(count), .expansions = PT_NEW(pt_terms, count + 1)};
    for (size_t i = 0; i <= count; i++)
        if (!pt_derive(&out->expansions[i], i ? ys[i - 1] : x, PT_EXPR_HOM, context, err))
            return false;
    solve(out);
    return true;
}

void pt_combination_clear(pt_combination *combination)
{
    for (size_t i = 0; combination->expansions && i <= combination->count; i++)
        pt_terms_clear(&combination->expansions[i]);
    pt_free(combination->expansions);
    pt_values_free(combination->weights, combination->count);
    pt_terms_clear(&combination->rest);
    *combination = (pt_combination){0};
}

static void take_in_denominators(fmpz_poly_t common, const pt_terms *terms)
{
    for (size_t i = 0; i < terms->count; i++)
        fmpz_poly_lcm(common, common, terms->at[i].coefficient.den);
}

void pt_text_add_breakdown(pt_text *text, const pt_combination *combination)
{
    fmpz_poly_t common;
    fmpz_poly_init(common);
    fmpz_poly_one(common);
    for (size_t i = 0; i < combination->count; i++)
        if (!fmpz_poly_q_is_zero(&combination->weights[i])) {
            fmpz_poly_lcm(common, common, combination->weights[i].den);
            take_in_denominators(common, &combination->expansions[i + 1]);
        }
    take_in_denominators(common, &combination->rest);
    pt_text_add_roots(text, common);
    fmpz_poly_clear(common);
}
