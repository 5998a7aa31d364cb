#include "verify/trusted/expand.h"

/* Two values, each with two polynomials. */
#define BYTES_FOR_A_CELL 400

/* Replaces f(C), for each core C, by the sum of f(C − F) over all sets F of edges, with the sign
 * (−1)^|F| if `alternate`. With (Df)(C) = Σ_e f(C − e), the sets of j edges give D^j f / j!. */
static void sum_over_subgraphs(pt_value *f, const pt_graphs *cores, const uint32_t *decks,
                               bool alternate)
{
    pt_value *term = pt_values_new(cores->count);
    size_t cards = 0;
    for (size_t c = 0; c < cores->count; c++) {
        fmpz_poly_q_set(&term[c], &f[c]);
        cards += cores->at[c].m;
    }
    for (slong j = 1; j <= cores->at[cores->count - 1].m; j++)
        for (size_t c = cores->count, card = cards;
             c-- > 0;) { /* a deck lies earlier in the list */
            fmpz_poly_q_zero(&term[c]);
            for (uint32_t e = 0; e < cores->at[c].m; e++)
                fmpz_poly_q_add(&term[c], &term[c], &term[decks[--card]]);
            fmpz_poly_q_scalar_div_si(&term[c], &term[c], alternate ? -j : j);
            fmpz_poly_q_add(&f[c], &f[c], &term[c]);
        }
    pt_values_free(term, cores->count);
}

/* From the values at x = from, from + 1, … of a polynomial Σ a_i binom(x, i), to the a_i. */
static void to_binomial_basis(pt_value *a, size_t stride, size_t count, uint64_t from)
{
    for (size_t i = 1; i < count; i++)
        for (size_t j = count - 1; j >= i; j--)
            fmpz_poly_q_sub(&a[j * stride], &a[j * stride], &a[(j - 1) * stride]);
    for (; from > 0; from--)
        for (size_t i = count - 1; i-- > 0;)
            fmpz_poly_q_sub(&a[i * stride], &a[i * stride], &a[(i + 1) * stride]);
}

/* Row i of the table gets the a_H of each core with i isolated vertices. On n vertices, inclusion
 * and exclusion over the edges of a core C leaves Σ_i a_(C,i) binom(n − v(C), i). */
static bool expand(pt_value *table, const pt_basis *basis, const uint32_t *decks, const pt_expr *e,
                   pt_evaluation *evaluate, const pt_context *context, pt_error *err)
{
    const size_t cores = basis->cores.count, rows = basis->bounds.isolated + 1;
    const uint32_t vertices = (uint32_t)basis->bounds.vertices;
    pt_member *padded = PT_NEW_RAW(pt_member, rows * cores);
    for (uint32_t i = 0; i < rows; i++)
        for (uint32_t c = 0; c < cores; c++) /* with one row, e ignores isolated vertices */
            padded[i * cores + c] =
                (pt_member){c, rows > 1 ? vertices + i - basis->cores.at[c].n : 0};
    const bool ok = evaluate(table, basis, padded, rows * cores, e, context, err);
    for (size_t i = 0; ok && i < rows; i++)
        sum_over_subgraphs(table + i * cores, &basis->cores, decks, true);
    for (size_t c = 0; ok && c < cores; c++)
        to_binomial_basis(table + c, cores, rows, vertices - basis->cores.at[c].n);
    pt_free(padded);
    return ok;
}

pt_value *pt_basis_expand(const pt_basis *basis, const pt_expr *e, pt_evaluation *evaluate,
                          const pt_context *context, pt_error *err)
{
    const size_t cores = basis->cores.count, cells = cores * (basis->bounds.isolated + 1);
    if (!pt_memory_fits(BYTES_FOR_A_CELL * (double)cells, "the table of coefficients", context,
                        err))
        return NULL;
    uint32_t *decks = pt_enumerate_decks(&basis->cores, context);
    pt_value *table = pt_values_new(cells), *a = NULL;
    if (expand(table, basis, decks, e, evaluate, context, err)) {
        a = pt_values_new(basis->members.count);
        for (size_t i = 0; i < basis->members.count; i++) {
            const pt_member h = basis->members.at[i];
            fmpz_poly_q_swap(&a[i], &table[h.isolated * cores + h.core]);
        }
    }
    pt_values_free(table, cells);
    pt_free(decks);
    return a;
}

/* b_H is the sum of a_S over the spanning subgraphs S of H. H may have any number of edges and of
 * isolated vertices, so of e's bounds only that on vertices limits it. */
bool pt_induced_signs(bool *all_non_negative, size_t *graphs, const pt_expr *e,
                      const pt_context *context, pt_error *err)
{
    pt_basis basis;
    const pt_bounds own = pt_bounds_tighten(e->bounds);
    if (!pt_basis_init(&basis, (pt_bounds){PT_MAX_COUNT, own.vertices, own.isolated}, context, err))
        return false;
    const size_t cores = basis.cores.count, cells = cores * (own.isolated + 1);
    uint32_t *decks = pt_enumerate_decks(&basis.cores, context);
    pt_value *table = pt_values_new(cells);
    const bool ok = expand(table, &basis, decks, e, pt_basis_evaluate, context, err);
    *all_non_negative = ok;
    *graphs = 0;
    for (uint32_t n = 0; *all_non_negative && n <= own.vertices; n++) {
        pt_value *b = pt_values_new(cores);
        for (size_t c = 0; c < cores; c++)
            if (basis.cores.at[c].n <= n && n - basis.cores.at[c].n <= own.isolated)
                fmpz_poly_q_set(&b[c], &table[(n - basis.cores.at[c].n) * cores + c]);
        sum_over_subgraphs(b, &basis.cores, decks, false);
        for (size_t c = 0; c < cores; c++)
            if (basis.cores.at[c].n <= n) {
                *all_non_negative &= pt_value_sign(&b[c]) >= 0;
                ++*graphs;
            }
        pt_values_free(b, cores);
    }
    pt_values_free(table, cells);
    pt_free(decks);
    pt_basis_clear(&basis);
    return ok;
}
