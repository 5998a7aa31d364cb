#include "reductions/checks.h"

#include <stdio.h>

void pt_step_checks_add(pt_step_checks *checks, pt_check_label label, const char *problem)
{
    size_t i = 0;
    while (i < checks->count && strcmp(checks->at[i].label.name, label.name) != 0)
        i++;
    if (i == checks->count)
        PT_PUSH(*checks, (pt_step_check){label, NULL});
    if (problem && !checks->at[i].problem)
        checks->at[i].problem = pt_span_copy(pt_span_of(problem));
}

void pt_compare_fmpq(pt_step_checks *checks, pt_check_label label, const char *what,
                     const fmpq_t found, const fmpq_t expected)
{
    pt_text problem = {0};
    if (!fmpq_equal(found, expected)) {
        pt_text_add(&problem, "%s came out as ", what);
        pt_text_add_fmpq(&problem, found);
        pt_text_add(&problem, ", but is ");
        pt_text_add_fmpq(&problem, expected);
        pt_text_add(&problem, " by %s", label.against);
    }
    pt_step_checks_add(checks, label, problem.at);
    pt_free(problem.at);
}

void pt_compare_fmpz(pt_step_checks *checks, pt_check_label label, const char *what,
                     const fmpz_t found, const fmpz_t expected)
{
    /* Views that share the integers, and so are not cleared. */
    pt_compare_fmpq(checks, label, what, &(fmpq){*found, 1}, &(fmpq){*expected, 1});
}

void pt_compare_polynomials(pt_step_checks *checks, pt_check_label label, const fmpq_poly_t found,
                            const fmpz_poly_t expected)
{
    fmpq_t left, right;
    fmpq_init(left);
    fmpq_init(right);
    for (slong j = PT_MAX(found->length, expected->length); j >= 0; j--) {
        char what[64];
        snprintf(what, sizeof what, "the coefficient of p^%ld", (long)j);
        fmpq_poly_get_coeff_fmpq(left, found, j);
        fmpz_poly_get_coeff_fmpz(fmpq_numref(right), expected, j);
        pt_compare_fmpq(checks, label, what, left, right);
    }
    fmpq_clear(left);
    fmpq_clear(right);
}

bool pt_step_checks_hold(const pt_step_checks *checks)
{
    for (size_t i = 0; i < checks->count; i++)
        if (checks->at[i].problem)
            return false;
    return true;
}

void pt_step_checks_clear(pt_step_checks *checks)
{
    for (size_t i = 0; i < checks->count; i++)
        pt_free(checks->at[i].problem);
    pt_free(checks->at);
    *checks = (pt_step_checks){0};
}
