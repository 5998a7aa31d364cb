/* One row being checked. Its verdict follows from what the check has recorded here. */
#ifndef PT_VERIFY_PAPER_TRIAL_H
#define PT_VERIFY_PAPER_TRIAL_H

#include "base/random.h"
#include "verify/paper/paper.h"

/* The most chance that a statistical test fails a true claim. */
#define PT_FALSE_ALARM 1e-6

struct pt_trial {
    const pt_paper *paper;
    const pt_paper_engines *engines;
    uint32_t effort;
    const pt_context *context;
    pt_random random;
    pt_finding *finding;
    bool supported; /* something was found to hold */
    bool stopped;   /* an engine gave no answer, and `err` says why */
    pt_error *err;
};

/* Passes on the result of an engine's call, and stops the trial if it is false. */
static inline bool pt_ran(pt_trial *t, bool ok)
{
    t->stopped |= !ok;
    return ok;
}

static inline bool pt_going(const pt_trial *t)
{
    return !t->stopped && t->finding->verdict != PT_PAPER_FAILED;
}

static inline uint32_t pt_draw_below(pt_trial *t, uint32_t bound)
{
    return (uint32_t)pt_random_below(&t->random, bound);
}

void pt_detail(pt_trial *t, const char *format, ...) PT_PRINTF(2);   /* a line */
void pt_evidence(pt_trial *t, const char *format, ...) PT_PRINTF(2); /* replaces the earlier one */

/* Records that the claim held, on evidence of this kind. */
void pt_earn(pt_trial *t, pt_paper_verdict kind);

/* Each fails the row unless it holds. The text says what is wrong, or what was compared. */
void pt_require(pt_trial *t, bool holds, const char *format, ...) PT_PRINTF(3);
void pt_require_equal(pt_trial *t, const char *what, const fmpq_t a, const fmpq_t b);
void pt_require_at_most(pt_trial *t, const char *what, const fmpq_t a, const fmpq_t b);

/* Shows a counterexample to the printed form. If it is none, the row fails. */
void pt_refute(pt_trial *t, bool refuted, const char *format, ...) PT_PRINTF(3);

/* "holds", with what it is that holds once the printed form has been refuted. */
const char *pt_what_holds(const pt_trial *t);

/* A row fails if nothing was found to hold. */
void pt_trial_conclude(pt_trial *t);

/* For use within one expression. A long fraction becomes a decimal. */
pt_shown pt_show_fmpq(const fmpq_t x);

/* A cost that is counted on growing inputs. Start from the two names. */
typedef struct {
    const char *size_name, *cost_name;
    double first_size, last_size, first_rate, highest_rate;
} pt_growth;

void pt_growth_add(pt_growth *growth, pt_trial *t, double size, double cost);
/* The cost for each unit of size may rise by a tenth at most, over sizes a factor of 16 or more
 * apart. */
void pt_require_linear(pt_trial *t, const pt_growth *growth);

#endif
