/* The record of what a run of the reduction compared. */
#ifndef PT_REDUCTIONS_CHECKS_H
#define PT_REDUCTIONS_CHECKS_H

#include "base/number.h"

#include <flint/fmpq_poly.h>

/* The strings are constants. */
typedef struct {
    uint32_t step;       /* from 2 to 6 */
    const char *name;    /* stable, for scripts */
    const char *against; /* the other method */
} pt_check_label;

typedef struct {
    pt_check_label label;
    char *problem; /* the first disagreement, or NULL if there was none */
} pt_step_check;

/* All zero is empty. Comparisons under one name make one check. */
typedef PT_ARRAY(pt_step_check) pt_step_checks;

/* `what` names the quantity, in the message of a disagreement. */
void pt_compare_fmpq(pt_step_checks *checks, pt_check_label label, const char *what,
                     const fmpq_t found, const fmpq_t expected);
void pt_compare_fmpz(pt_step_checks *checks, pt_check_label label, const char *what,
                     const fmpz_t found, const fmpz_t expected);
void pt_compare_polynomials(pt_step_checks *checks, pt_check_label label, const fmpq_poly_t found,
                            const fmpz_poly_t expected);
/* Any other outcome; `problem` is NULL for a success. */
void pt_step_checks_add(pt_step_checks *checks, pt_check_label label, const char *problem);

bool pt_step_checks_hold(const pt_step_checks *checks);
void pt_step_checks_clear(pt_step_checks *checks);

#endif
