/* The paper's own examples and printed numbers. */
#include "verify/paper/checks.h"

#include "circuits/show.h"
#include "verify/paper/cases.h"

#define FIGURE_CIRCUIT "(X + 2*Y)*(2*X - Y)"

static void require_text(pt_trial *t, const char *what, const char *found, const char *printed)
{
    pt_detail(t, "%s = %s", what, found);
    pt_require(t, strcmp(found, printed) == 0, "the paper has %s", printed);
    pt_earn(t, PT_PAPER_TESTED);
}

static void require_expansion(pt_trial *t, const char *what, const pt_typed *typed, pt_form form,
                              const char *printed)
{
    const pt_namer namer = pt_variables_namer(&typed->variables);
    pt_expanded terms = {0};
    pt_text text = {0};
    if (pt_ran(t, t->engines->expand(&terms, NULL, &typed->circuit, typed->root, form, t->context,
                                     t->err))) {
        (form == PT_FORM_LIST ? pt_text_add_term_list : pt_text_add_polynomial)(&text, &terms,
                                                                                &namer);
        require_text(t, what, pt_text_string(&text), printed);
    }
    pt_free(text.at);
    pt_expanded_clear(&terms);
}

static void check_figure(pt_trial *t)
{
    pt_typed typed;
    fmpq_t mass;
    fmpq_init(mass);
    if (pt_typed_init(&typed, t, (pt_example){.polynomial = FIGURE_CIRCUIT}) &&
        pt_ran(t, t->engines->mass(mass, &typed.circuit, typed.root, t->context, t->err))) {
        pt_detail(t, "C = %s", FIGURE_CIRCUIT);
        require_expansion(t, "poly(C)", &typed, PT_FORM_SMB, "2*X^2 + 3*X*Y - 2*Y^2");
        require_expansion(t, "E(C)", &typed, PT_FORM_LIST,
                          "[(X, 2), (X*Y, -1), (X*Y, 4), (Y, -2)]");
        require_text(t, "|C|(1,…,1)", pt_show_fmpq(mass).text, "9");
        pt_set_signs(&typed.circuit, 1);
        require_expansion(t, "poly(|C|)", &typed, PT_FORM_SMB, "2*X^2 + 5*X*Y + 2*Y^2");
    }
    fmpq_clear(mass);
    pt_typed_clear(&typed);
}

static void check_weights(pt_trial *t)
{
    const pt_example example = {.polynomial = "(X + Y)*(X - Y) + Y^2"};
    pt_typed typed;
    pt_fmpqs partials = {0};
    pt_text weights = {0};
    fmpq_t weight;
    fmpq_init(weight);
    const pt_circuit *c = &typed.circuit;
    if (pt_typed_init(&typed, t, example) &&
        pt_ran(t, t->engines->one_pass(&partials, c, t->context, t->err))) {
        for (pt_gate g = 0; g < pt_circuit_size(c); g++) {
            if (c->nodes.at[g].kind != PT_PLUS)
                continue;
            pt_one_pass_lweight(weight, &partials, c, g);
            pt_text_add(&weights, "%s%s", weights.count ? ", " : "", pt_show_fmpq(weight).text);
        }
        pt_detail(t, "C = %s", example.polynomial);
        require_text(t, "Lweight of its three sums", pt_text_string(&weights), "1/2, 1/2, 4/5");
    }
    fmpq_clear(weight);
    pt_free(weights.at);
    pt_fmpqs_clear(&partials);
    pt_typed_clear(&typed);
}

void pt_check_worked_examples(pt_trial *t)
{
    check_figure(t);
    check_weights(t);
    pt_evidence(t, "2 circuits");
}

/* γ of a circuit with CF consistent derivations out of CI, in tenths of a percent, rounded. */
static int64_t gamma_per_mille(pt_trial *t, const char *cf, const char *ci, fmpq_t gamma)
{
    pt_text polynomial = {0};
    pt_text_add(&polynomial, "%s*X + ", cf);
    fmpq_t kept;
    fmpq_init(kept);
    bool ok = pt_parse_rational(kept, pt_span_of(cf), t->err) &&
              pt_parse_rational(gamma, pt_span_of(ci), t->err);
    fmpq_sub(gamma, gamma, kept);
    pt_text_add(&polynomial, "%s*X*Y", pt_show_fmpq(gamma).text);
    pt_typed typed;
    ok = pt_typed_init(&typed, t, (pt_example){polynomial.at, "X=1/2 Y=1/2", "X,Y"}) && ok;
    pt_ran(t, ok && t->engines->gamma(gamma, &typed.circuit, typed.root, t->context, t->err));
    pt_typed_clear(&typed);
    fmpq_clear(kept);
    pt_free(polynomial.at);
    return (int64_t)(1000 * fmpq_get_d(gamma) + 0.5);
}

void pt_check_cancellation_table(pt_trial *t)
{
    static const struct {
        const char *cf, *ci;
        int64_t per_mille;
    } table[] = {{"46714", "46768", 1}, {"179917", "179917", 0}, {"11535", "11535", 0}};
    fmpq_t gamma;
    fmpq_init(gamma);
    const int64_t misread = gamma_per_mille(t, "179.917", table[1].ci, gamma);
    pt_refute(t, misread != table[1].per_mille, "Q2 has CF = 179.917, so γ = %.1f%%, not 0%%",
              (double)misread / 10);
    for (size_t i = 0; i < PT_COUNT(table) && pt_going(t); i++) {
        const int64_t found = gamma_per_mille(t, table[i].cf, table[i].ci, gamma);
        pt_detail(t, "Q%zu: CF = %s and CI = %s give γ = %s, or %.3f%%", i + 1, table[i].cf,
                  table[i].ci, pt_show_fmpq(gamma).text, 100 * fmpq_get_d(gamma));
        pt_require(t, found == table[i].per_mille, "that does not round to the printed value");
    }
    pt_earn(t, PT_PAPER_TESTED);
    pt_evidence(t, "%zu rows", PT_COUNT(table));
    fmpq_clear(gamma);
}
