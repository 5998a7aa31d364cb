#include "verify/write.h"

#include <flint/fmpz_poly_factor.h>
#include <inttypes.h>
#include <stdlib.h>

#include "graphs/naming.h"

/* Factoring anything larger could take long, and would not be read anyway. */
enum {
    FACTORED_DEGREE = 100,
    FACTORED_BITS = 1000
};

static void add_exponent(pt_text *text, slong j, bool latex)
{
    if (j > 1)
        pt_text_add(text, latex ? "^{%ld}" : "^%ld", j);
}

/* f / divisor, in ascending powers. */
static void add_polynomial(pt_text *text, const fmpz_poly_t f, const fmpz_t divisor, bool latex)
{
    fmpq_t c;
    fmpq_init(c);
    const size_t start = text->count;
    for (slong j = 0; j < f->length; j++) {
        if (fmpz_is_zero(f->coeffs + j))
            continue;
        fmpq_set_fmpz_frac(c, f->coeffs + j, divisor);
        if (text->count > start)
            pt_text_add(text, fmpq_sgn(c) < 0 ? " - " : " + ");
        else if (fmpq_sgn(c) < 0)
            pt_text_add(text, "-");
        fmpq_abs(c, c);
        if (j == 0 || !fmpq_is_one(c))
            pt_text_add_fmpq(text, c);
        if (j > 0)
            pt_text_add(text, latex || fmpq_is_one(c) ? "p" : "*p");
        add_exponent(text, j, latex);
    }
    if (f->length == 0)
        pt_text_add(text, "0");
    fmpq_clear(c);
}

static const fmpz one = 1;

void pt_text_add_value(pt_text *text, const pt_value *x)
{
    if (x->den->length == 1) {
        add_polynomial(text, x->num, x->den->coeffs, false);
        return;
    }
    pt_text_add(text, "(");
    add_polynomial(text, x->num, &one, false);
    pt_text_add(text, ")/(");
    add_polynomial(text, x->den, &one, false);
    pt_text_add(text, ")");
}

static slong lowest_power(const fmpz_poly_t f)
{
    slong j = 0;
    while (fmpz_is_zero(f->coeffs + j))
        j++;
    return j;
}

/* p first, then by degree and by the size of the coefficients. */
static bool comes_before(const fmpz_poly_t f, const fmpz_poly_t g)
{
    if (f->length != g->length)
        return f->length < g->length;
    slong j = 0;
    while (j + 1 < f->length && fmpz_equal(f->coeffs + j, g->coeffs + j))
        j++;
    return fmpz_cmp(f->coeffs + j, g->coeffs + j) < 0;
}

/* Initialises the factors of f ≠ 0, in order, each with a positive lowest coefficient. */
static void factorise(fmpz_poly_factor_t factors, const fmpz_poly_t f)
{
    fmpz_poly_factor_init(factors);
    if (f->length <= FACTORED_DEGREE && labs(fmpz_poly_max_bits(f)) <= FACTORED_BITS) {
        fmpz_poly_factor(factors, f);
    } else if (f->length == 1) {
        fmpz_set(&factors->c, f->coeffs);
    } else {
        fmpz_one(&factors->c);
        fmpz_poly_factor_insert(factors, f, 1);
    }
    for (slong i = 0; i < factors->num; i++) {
        fmpz_poly_struct *g = factors->p + i;
        if (fmpz_sgn(g->coeffs + lowest_power(g)) < 0) {
            fmpz_poly_neg(g, g);
            fmpz_mul_si(&factors->c, &factors->c, factors->exp[i] % 2 ? -1 : 1);
        }
        for (slong j = i; j > 0 && comes_before(factors->p + j, factors->p + j - 1); j--) {
            const slong exponent = factors->exp[j];
            fmpz_poly_swap(factors->p + j, factors->p + j - 1);
            factors->exp[j] = factors->exp[j - 1];
            factors->exp[j - 1] = exponent;
        }
    }
}

/* The number of factors that add_product writes, apart from a lone 1. */
static slong length_of(const fmpz_poly_factor_t factors)
{
    return factors->num + !fmpz_is_one(&factors->c);
}

static void add_product(pt_text *text, const fmpz_poly_factor_t factors, bool latex)
{
    const bool shows_content = !fmpz_is_one(&factors->c) || factors->num == 0;
    if (shows_content)
        pt_text_add_fmpz(text, &factors->c);
    for (slong i = 0; i < factors->num; i++) {
        const bool bare = fmpz_poly_is_gen(factors->p + i);
        pt_text_add(text, "%s%s", !latex && (i || shows_content) ? "*" : "", bare ? "" : "(");
        add_polynomial(text, factors->p + i, &one, latex);
        pt_text_add(text, "%s", bare ? "" : ")");
        add_exponent(text, factors->exp[i], latex);
    }
}

/* Appends x ≠ 0, factored and without its sign. True if that sign is a minus. */
static bool add_magnitude(pt_text *text, const pt_value *x, bool latex)
{
    fmpz_poly_factor_t above, below;
    factorise(above, x->num);
    factorise(below, x->den);
    const bool minus = fmpz_sgn(&above->c) != fmpz_sgn(&below->c);
    fmpz_abs(&above->c, &above->c);
    fmpz_abs(&below->c, &below->c);
    const slong divisors = length_of(below);
    pt_text_add(text, "%s", latex && divisors ? "\\frac{" : "");
    add_product(text, above, latex);
    if (divisors) {
        pt_text_add(text, "%s", latex ? "}{" : divisors > 1 ? "/(" : "/");
        add_product(text, below, latex);
        pt_text_add(text, "%s", latex ? "}" : divisors > 1 ? ")" : "");
    }
    fmpz_poly_factor_clear(above);
    fmpz_poly_factor_clear(below);
    return minus;
}

void pt_sum_add(pt_sum_writer *sum, const pt_value *coefficient, const char *operand)
{
    if (fmpz_poly_q_is_zero(coefficient))
        return;
    pt_text magnitude = {0};
    const bool minus = add_magnitude(&magnitude, coefficient, sum->latex);
    if (sum->count++)
        pt_text_add(sum->text, "%s%c ", sum->gap, minus ? '-' : '+');
    else if (minus)
        pt_text_add(sum->text, "-");
    if (!*operand || !pt_span_is(pt_text_span(&magnitude), "1"))
        pt_text_add(sum->text, "%s%s", magnitude.at,
                    !*operand    ? ""
                    : sum->latex ? " \\cdot "
                                 : "*");
    pt_text_add(sum->text, "%s", operand);
    pt_free(magnitude.at);
}

void pt_sum_end(pt_sum_writer *sum)
{
    if (sum->count == 0)
        pt_text_add(sum->text, "0");
}

void pt_text_add_factored(pt_text *text, const pt_value *x, bool latex)
{
    pt_sum_writer sum = {text, latex, " ", 0};
    pt_sum_add(&sum, x, "");
    pt_sum_end(&sum);
}

static void add_count(pt_text *text, pt_expr_kind kind, const pt_graph *h, bool latex)
{
    const char *name = kind == PT_EXPR_SUB ? "sub" : kind == PT_EXPR_IND ? "ind" : "hom";
    pt_text_add(text, latex ? "\\mathrm{%s}(\\mbox{" : "%s(", name);
    pt_text_add_graph_name(text, h);
    pt_text_add(text, latex ? "})" : ")");
}

void pt_sum_add_term(pt_sum_writer *sum, const pt_term *term, pt_expr_kind kind)
{
    pt_text operand = {0};
    if (term->pattern.n)
        add_count(&operand, kind, &term->pattern, sum->latex);
    pt_sum_add(sum, &term->coefficient, pt_text_string(&operand));
    pt_free(operand.at);
}

void pt_text_add_roots(pt_text *text, const fmpz_poly_t g)
{
    fmpz_poly_factor_t factors;
    fmpq_t root;
    fmpq_init(root);
    factorise(factors, g);
    for (slong i = 0; i < factors->num; i++) {
        const fmpz_poly_struct *f = factors->p + i;
        pt_text_add(text, "%s", i == 0 ? "" : i + 1 < factors->num ? ", " : " and ");
        if (f->length == 2) {
            fmpq_set_fmpz_frac(root, f->coeffs, f->coeffs + 1);
            fmpq_neg(root, root);
            pt_text_add(text, "p = ");
            pt_text_add_fmpq(text, root);
        } else {
            pt_text_add(text, "the roots of ");
            add_polynomial(text, f, &one, false);
        }
    }
    fmpq_clear(root);
    fmpz_poly_factor_clear(factors);
}

/* How tightly an expression binds. An operand that binds less than its place asks gets brackets. */
typedef enum {
    AS_SUM,
    AS_PRODUCT,
    AS_ATOM
} binding;

/* In a form, x and y are the operands as sums, X and Y as products, and Z is x as an atom; j is j.
 * Each follows a %. */
static const struct {
    const char *form;
    binding binds;
} latex_forms[] = {
    [PT_EXPR_N] = {"n", AS_ATOM},
    [PT_EXPR_M] = {"m", AS_ATOM},
    [PT_EXPR_D] = {"d", AS_ATOM},
    [PT_EXPR_DU] = {"d_u", AS_ATOM},
    [PT_EXPR_DV] = {"d_v", AS_ATOM},
    [PT_EXPR_PHI] = {"\\widetilde{\\Phi}^{%j}(p)", AS_ATOM},
    [PT_EXPR_PHI_E] = {"\\widetilde{\\Phi}_e^{%j}(p)", AS_ATOM},
    [PT_EXPR_SUM_V] = {"\\sum_{w \\in V} %X", AS_SUM},
    [PT_EXPR_SUM_E] = {"\\frac{1}{2} \\sum_{(u,v) : uv \\in E} %X", AS_SUM},
    [PT_EXPR_SUBDIVIDED] = {"\\left. %Z \\right|_{G^{(%j)}}", AS_PRODUCT},
    [PT_EXPR_ADD] = {"%x + %y", AS_SUM},
    [PT_EXPR_SUBTRACT] = {"%x - %Y", AS_SUM},
    [PT_EXPR_MULTIPLY] = {"%X \\cdot %Y", AS_PRODUCT},
    [PT_EXPR_POWER] = {"%Z^{%j}", AS_PRODUCT},
    [PT_EXPR_BINOM] = {"\\binom{%x}{%j}", AS_ATOM},
    [PT_EXPR_COEFF] = {"[p^{%j}] %Z", AS_SUM},
    [PT_EXPR_AT] = {"\\left. %Z \\right|_{p = %y}", AS_PRODUCT},
};

static binding binding_of(const pt_expr *e)
{
    const pt_value *c = e->constant;
    if (!c)
        return latex_forms[e->kind].form ? latex_forms[e->kind].binds : AS_ATOM;
    if (c->num->length && fmpz_sgn(c->num->coeffs + lowest_power(c->num)) !=
                              fmpz_sgn(c->den->coeffs + lowest_power(c->den)))
        return AS_SUM;
    return fmpz_poly_is_one(c->den) && (!e->has_p || fmpz_poly_is_gen(c->num)) ? AS_ATOM
                                                                               : AS_PRODUCT;
}

static void add_operand(pt_text *text, const pt_expr *e, binding least)
{
    const bool bracketed = binding_of(e) < least;
    pt_text_add(text, "%s", bracketed ? "\\left(" : "");
    pt_text_add_latex(text, e);
    pt_text_add(text, "%s", bracketed ? "\\right)" : "");
}

void pt_text_add_latex(pt_text *text, const pt_expr *e)
{
    const char *form = latex_forms[e->kind].form;
    if (e->constant)
        pt_text_add_factored(text, e->constant, true);
    else if (!form)
        add_count(text, e->kind, &e->pattern, true);
    for (; form && *form; form++) {
        if (*form != '%')
            pt_text_add_char(text, *form);
        else if (*++form == 'j')
            pt_text_add(text, "%" PRIu64, e->j);
        else
            add_operand(text, *form == 'y' || *form == 'Y' ? e->y : e->x,
                        *form == 'Z'  ? AS_ATOM
                        : *form < 'a' ? AS_PRODUCT
                                      : AS_SUM);
    }
}
