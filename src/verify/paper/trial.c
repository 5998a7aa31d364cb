#include "verify/paper/trial.h"

#include <stdio.h>

#define MOST_RISE 1.1
#define LEAST_RANGE 16

static void add_line(pt_trial *t, const char *prefix, const char *format, va_list args)
{
    pt_text_add(&t->finding->details, "%s", prefix);
    pt_text_add_list(&t->finding->details, format, args);
    pt_text_add_char(&t->finding->details, '\n');
}

void pt_detail(pt_trial *t, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    add_line(t, "", format, args);
    va_end(args);
}

void pt_evidence(pt_trial *t, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    t->finding->evidence.count = 0;
    pt_text_add_list(&t->finding->evidence, format, args);
    va_end(args);
}

static void weaken(pt_trial *t, pt_paper_verdict verdict)
{
    t->finding->verdict = PT_MAX(t->finding->verdict, verdict);
}

void pt_earn(pt_trial *t, pt_paper_verdict kind)
{
    t->supported = true;
    weaken(t, kind);
}

void pt_require(pt_trial *t, bool holds, const char *format, ...)
{
    if (holds || !pt_going(t))
        return;
    va_list args;
    va_start(args, format);
    add_line(t, "FAILED: ", format, args);
    va_end(args);
    weaken(t, PT_PAPER_FAILED);
}

void pt_require_equal(pt_trial *t, const char *what, const fmpq_t a, const fmpq_t b)
{
    if (!fmpq_equal(a, b))
        pt_require(t, false, "%s: %s is not %s", what, pt_show_fmpq(a).text, pt_show_fmpq(b).text);
}

void pt_require_at_most(pt_trial *t, const char *what, const fmpq_t a, const fmpq_t b)
{
    if (fmpq_cmp(a, b) > 0)
        pt_require(t, false, "%s: %s is above %s", what, pt_show_fmpq(a).text,
                   pt_show_fmpq(b).text);
}

void pt_refute(pt_trial *t, bool refuted, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    add_line(t, "as printed: ", format, args);
    va_end(args);
    pt_require(t, refuted, "that is no counterexample");
    weaken(t, PT_PAPER_CORRECTED);
}

const char *pt_what_holds(const pt_trial *t)
{
    return t->finding->verdict == PT_PAPER_CORRECTED ? "corrected: holds" : "holds";
}

void pt_trial_conclude(pt_trial *t)
{
    pt_require(t, t->supported, "nothing was checked");
    if (t->finding->verdict == PT_PAPER_FAILED)
        pt_evidence(t, "did not hold");
}

pt_shown pt_show_fmpq(const fmpq_t x)
{
    enum {
        LONGEST = 40,
        DIGITS = 20
    };
    pt_text text = {0};
    pt_text_add_fmpq(&text, x);
    if (text.count > LONGEST) {
        text.count = 0;
        pt_text_add(&text, "about ");
        pt_text_add_decimal(&text, x, DIGITS, PT_ROUND_NEAREST);
    }
    pt_shown shown;
    snprintf(shown.text, sizeof shown.text, "%s", text.at);
    pt_free(text.at);
    return shown;
}

void pt_growth_add(pt_growth *growth, pt_trial *t, double size, double cost)
{
    const double rate = cost / size;
    pt_detail(t, "%s %.0f: %s %.0f, a ratio of %.3g", growth->size_name, size, growth->cost_name,
              cost, rate);
    if (growth->first_size == 0) {
        growth->first_size = size;
        growth->first_rate = rate;
    }
    growth->last_size = size;
    growth->highest_rate = PT_MAX(growth->highest_rate, rate);
}

void pt_require_linear(pt_trial *t, const pt_growth *growth)
{
    pt_require(t, growth->first_rate > 0 && growth->last_size >= LEAST_RANGE * growth->first_size,
               "these sizes show no growth");
    pt_require(t, growth->highest_rate <= MOST_RISE * growth->first_rate,
               "the ratio of %s to %s rises from %.3g to %.3g", growth->cost_name,
               growth->size_name, growth->first_rate, growth->highest_rate);
    pt_earn(t, PT_PAPER_MEASURED);
    pt_evidence(t, "flat over %.0fx", growth->last_size / growth->first_size);
}
