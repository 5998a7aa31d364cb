/* Numbers such as 2e1 and 2E+3 in a polynomial, where e1 and E may be variables. */
#ifndef PT_CIRCUITS_SCIENTIFIC_H
#define PT_CIRCUITS_SCIENTIFIC_H

#include "base/table.h"

/* The last number of each form. All zero is empty. */
typedef struct {
    pt_span last[2][2]; /* 2e3, 2e+3; 2E3, 2E+3 */
    pt_span odd;        /* one like 2e1, which few would write for 20 */
} pt_scientific;

/* Takes any number's text. True if its exponent has a sign other than the ASCII minus: with a
 * factor right after it, that could be a sum whatever the names are. */
bool pt_scientific_add(pt_scientific *seen, pt_span number);

/* A number that one of the names gives a second reading, or NULL. */
const char *pt_scientific_clash(bool *has_sign, const pt_scientific *seen,
                                const pt_table *variables, const pt_table *bound);

#endif
