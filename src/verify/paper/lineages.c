/* The lineage of the paper's own queries, against the polynomials that it prints. */
#include "verify/paper/checks.h"

#include "graphs/naming.h"
#include "reductions/phi.h"
#include "verify/paper/cases.h"
#include "verify/paper/query_cases.h"

enum {
    RANDOM_GRAPHS = 30,
    LARGEST_K = 4
};

/* A sum of polynomials whose variables are known by name, since their circuits differ. */
typedef struct {
    pt_table names, monomials;
    pt_fmpqs coefficients;
} named_sum;

static void add_term(named_sum *sum, pt_monomial monomial, const fmpq_t coefficient,
                     const pt_namer *namer, bool subtract)
{
    pt_u32s key = {0};
    pt_text name = {0};
    PT_RESERVE(key, monomial.count);
    for (; key.count < monomial.count; key.count++) {
        name.count = 0;
        pt_text_add_variable(&name, monomial.at[key.count], namer);
        const uint32_t id = pt_table_intern(&sum->names, pt_text_span(&name));
        size_t place = key.count;
        for (; place > 0 && key.at[place - 1] > id; place--)
            key.at[place] = key.at[place - 1];
        key.at[place] = id;
    }
    const uint32_t id = pt_table_intern(&sum->monomials, PT_KEY(key.at, key.count));
    if (id == sum->coefficients.count)
        PT_PUSH(sum->coefficients, (fmpq){0, 1});
    fmpq *total = &sum->coefficients.at[id];
    (subtract ? fmpq_sub : fmpq_add)(total, total, coefficient);
    pt_free(key.at);
    pt_free(name.at);
}

static void add_circuit(named_sum *sum, pt_trial *t, const pt_circuit *c, pt_gate root,
                        const pt_namer *namer, bool subtract)
{
    pt_expanded terms = {0};
    pt_ran(t, t->engines->expand(&terms, NULL, c, root, PT_FORM_SMB, t->context, t->err));
    for (size_t i = 0; i < pt_expanded_count(&terms); i++)
        add_term(sum, pt_expanded_monomial(&terms, i), &terms.coefficients.at[i], namer, subtract);
    pt_expanded_clear(&terms);
}

static void require_lineage(pt_trial *t, const pt_asked *asked, size_t tuple, const pt_namer *namer,
                            pt_example printed)
{
    pt_typed typed;
    named_sum difference = {0};
    pt_require(t, tuple < asked->lineage.count, "no result tuple has the lineage %s",
               printed.polynomial);
    if (pt_typed_init(&typed, t, printed) && pt_going(t)) {
        const pt_namer typed_namer = pt_variables_namer(&typed.variables);
        add_circuit(&difference, t, pt_database_circuit(asked->db), asked->lineage.roots[tuple],
                    namer, false);
        add_circuit(&difference, t, &typed.circuit, typed.root, &typed_namer, true);
    }
    for (size_t i = 0; i < difference.coefficients.count; i++)
        pt_require(t, fmpq_is_zero(&difference.coefficients.at[i]), "the lineage is not %s",
                   printed.polynomial);
    pt_earn(t, PT_PAPER_TESTED);
    pt_table_clear(&difference.names);
    pt_table_clear(&difference.monomials);
    pt_fmpqs_clear(&difference.coefficients);
    pt_typed_clear(&typed);
}

/* The figure gives no probabilities, so these are ours. */
static const pt_named_table figure_tables[] = {
    {"T", "Point,p\ne1,1/2\ne2,2/3\ne3,3/5\ne4,4/7\n"},
    {"R", "Point1,Point2,p1,p2\ne1,e2,1/4,1/8\ne2,e4,1/3,1/9\ne2,e3,1/5,2/11\n"}};
#define FIGURE_CHANCES "U=1/4,1/8 Y=1/3,1/9 Z=1/5,2/11"
#define Q1 "SELECT 1 AS one FROM T t1, R r, T t2 WHERE t1.Point = r.Point1 AND t2.Point = r.Point2"
#define Q2 "SELECT Point FROM T, R WHERE Point = Point1"

static void add_letter(pt_text *text, pt_gate variable, const void *db)
{
    for (uint32_t row = 0; row < 4; row++)
        if (pt_database_variable(db, "T", row + 1, 0) == variable)
            pt_text_add_char(text, "ABCE"[row]);
    for (uint32_t row = 0; row < 3; row++)
        for (uint32_t j = 1; j <= 2; j++)
            if (pt_database_variable(db, "R", row + 1, j) == variable)
                pt_text_add(text, "%c_%u", "UYZ"[row], j);
}

static void require_mean(pt_trial *t, const pt_asked *asked, size_t tuple, const char *formula)
{
    pt_typed typed;
    fmpq_t found, printed;
    fmpq_init(found);
    fmpq_init(printed);
    if (pt_typed_init(&typed, t, (pt_example){.polynomial = formula}) &&
        pt_ran(t, pt_expect_by_worlds(printed, &typed.circuit, typed.root, t->context, t->err) &&
                      t->engines->expect(found, pt_database_circuit(asked->db),
                                         asked->lineage.roots[tuple], t->context, t->err))) {
        pt_detail(t, "  its expectation is %s = %s", formula, pt_show_fmpq(printed).text);
        pt_require_equal(t, "the expectation, and the paper's formula", found, printed);
    }
    fmpq_clear(found);
    fmpq_clear(printed);
    pt_typed_clear(&typed);
}

void pt_check_running_example(pt_trial *t)
{
    static const struct {
        const char *name, *sql;
        size_t tuple;
        const char *lineage, *mean;
    } printed[] = {
        {"Q1", Q1, 0, "A*U*B + B*Y*E + B*Z*C", NULL},
        {"Q1²", "WITH Q1 AS (" Q1 ") SELECT COUNT(*) FROM Q1 a, Q1 b", 0,
         "A^2*U^2*B^2 + B^2*Y^2*E^2 + B^2*Z^2*C^2 + 2*A*U*B^2*Y*E + 2*A*U*B^2*Z*C + 2*B^2*Y*E*Z*C",
         NULL},
        {"its first monomial",
         "WITH Q1 AS (" Q1 " AND r.Point1 = 'e1') SELECT COUNT(*) FROM Q1 a, Q1 b", 0,
         "A^2*U^2*B^2", "(1/2)*(1/4)*(2/3) + 4*(1/2)*(1/8)*(2/3)"},
        {"Q2 at e1", Q2, 0, "A*U", "(1/2)*(1/4 + 2*(1/8))"},
        {"Q2 at e2", Q2, 1, "B*(Y + Z)", "(2/3)*(1/3 + 2*(1/9) + 1/5 + 2*(2/11))"}};
    for (size_t i = 0; i < PT_COUNT(printed) && pt_going(t); i++) {
        pt_asked asked;
        pt_detail(t, "%s: %s", printed[i].name, printed[i].lineage);
        if (pt_asked_init(&asked, t, figure_tables, PT_COUNT(figure_tables), printed[i].sql))
            require_lineage(t, &asked, printed[i].tuple, &(pt_namer){add_letter, asked.db},
                            (pt_example){printed[i].lineage, FIGURE_CHANCES, NULL});
        if (printed[i].mean && pt_going(t))
            require_mean(t, &asked, printed[i].tuple, printed[i].mean);
        pt_asked_clear(&asked);
    }
    pt_evidence(t, "%zu lineages", PT_COUNT(printed));
}

typedef void graph_test(pt_trial *t, const pt_graph *g, uint32_t k);

static void test_graphs(pt_trial *t, graph_test *test)
{
    uint32_t tried = 0;
    for (; tried < RANDOM_GRAPHS * t->effort && pt_going(t); tried++) {
        const uint32_t n = 3 + pt_draw_below(t, 4), k = 1 + tried % LARGEST_K;
        pt_graph g;
        if (!pt_draw_graph(&g, t, "gnm:%u,%u", n, 1 + pt_draw_below(t, n * (n - 1) / 2)))
            return;
        test(t, &g, k);
        if (!pt_going(t)) {
            pt_text name = {0};
            pt_text_add_graph_name(&name, &g);
            pt_detail(t, "on the graph %s, with k = %u", name.at, k);
            pt_free(name.at);
        }
        pt_graph_clear(&g);
    }
    if (pt_going(t))
        pt_detail(t, "%s exactly on %u random graphs of 3 to 6 vertices, with k from 1 to %d",
                  pt_what_holds(t), tried, LARGEST_K);
    pt_earn(t, PT_PAPER_TESTED);
    pt_evidence(t, "%u graphs", tried);
}

static void test_hard_query(pt_trial *t, const pt_graph *g, uint32_t k)
{
    pt_text phi = {0};
    for (uint32_t u = 0; u < g->n; u++)
        PT_EACH_NEIGHBOUR (g, u, v)
            if (u < v)
                pt_text_add(&phi, "%sT_%u*T_%u", phi.count ? " + " : "(", u + 1, v + 1);
    pt_text_add(&phi, ")^%u", k);
    pt_asked asked;
    if (pt_asked_init_hard(&asked, t, g, k)) {
        const pt_namer namer = pt_database_namer(asked.db);
        require_lineage(t, &asked, 0, &namer, (pt_example){.polynomial = phi.at});
    }
    pt_asked_clear(&asked);
    pt_free(phi.at);
}

void pt_check_hard_query(pt_trial *t)
{
    test_graphs(t, test_hard_query);
}

/* The SMB monomials of Φ_G^k by their distinct variables: `once` each, and `weighted` by their
 * coefficients. `phi` is Φ̃_G^k by the sum over worlds. */
typedef struct {
    fmpz_poly_t once, weighted, phi;
} monomial_counts;

static void add_at(fmpz_poly_t counts, slong i, const fmpz_t x)
{
    fmpz_t sum;
    fmpz_init(sum);
    fmpz_poly_get_coeff_fmpz(sum, counts, i);
    fmpz_add(sum, sum, x);
    fmpz_poly_set_coeff_fmpz(counts, i, sum);
    fmpz_clear(sum);
}

static void monomial_counts_init(monomial_counts *counts, pt_trial *t, const pt_graph *g,
                                 uint32_t k)
{
    const fmpz one = 1;
    fmpz_poly_init(counts->once);
    fmpz_poly_init(counts->weighted);
    fmpz_poly_init(counts->phi);
    pt_circuit c;
    pt_gate root;
    pt_expanded terms = {0};
    pt_ran(t, pt_hard_circuit(&c, &root, t, g, k, false) &&
                  t->engines->expand(&terms, NULL, &c, root, PT_FORM_SMB, t->context, t->err) &&
                  pt_phi_polynomial(counts->phi, g, k, false, PT_PHI_WORLDS, t->context, t->err));
    for (size_t i = 0; i < pt_expanded_count(&terms); i++) {
        const pt_monomial monomial = pt_expanded_monomial(&terms, i);
        slong distinct = 0;
        for (size_t j = 0; j < monomial.count; j++)
            distinct += j == 0 || monomial.at[j] != monomial.at[j - 1];
        add_at(counts->once, distinct, &one);
        add_at(counts->weighted, distinct, fmpq_numref(&terms.coefficients.at[i]));
    }
    pt_expanded_clear(&terms);
    pt_circuit_clear(&c);
}

static void monomial_counts_clear(monomial_counts *counts)
{
    fmpz_poly_clear(counts->once);
    fmpz_poly_clear(counts->weighted);
    fmpz_poly_clear(counts->phi);
}

static void test_coefficients(pt_trial *t, const pt_graph *g, uint32_t k)
{
    monomial_counts counts;
    monomial_counts_init(&counts, t, g, k);
    pt_require(t, fmpz_poly_equal(counts.weighted, counts.phi),
               "the monomials' coefficients do not add up to the c_i");
    monomial_counts_clear(&counts);
}

void pt_check_coefficients(pt_trial *t)
{
    pt_graph path;
    if (!pt_draw_graph(&path, t, "2-path"))
        return;
    monomial_counts counts;
    monomial_counts_init(&counts, t, &path, 2);
    const slong monomials = fmpz_poly_get_coeff_si(counts.once, 3);
    const slong c3 = fmpz_poly_get_coeff_si(counts.phi, 3);
    pt_refute(t, monomials != c3,
              "on the 2-path with k = 2, %ld monomial has three variables, and c_3 = %ld",
              monomials, c3);
    monomial_counts_clear(&counts);
    pt_graph_clear(&path);
    test_graphs(t, test_coefficients);
}
