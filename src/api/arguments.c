#include "api/arguments.h"

struct pt_options {
    pt_context context;
};

static const pt_options defaults = {{.threads = 1, .seed = 1}};

pt_options *pt_options_new(void)
{
    pt_options *options = PT_NEW(pt_options, 1);
    *options = defaults;
    return options;
}

void pt_options_free(pt_options *options)
{
    pt_free(options);
}

void pt_options_set_threads(pt_options *options, uint32_t threads)
{
    options->context.threads = PT_MIN(PT_MAX(threads, 1), PT_MAX_THREADS);
}

void pt_options_set_seed(pt_options *options, uint64_t seed)
{
    options->context.seed = seed;
}

void pt_options_set_max_work(pt_options *options, double steps)
{
    options->context.max_work = steps > 0 ? steps : 0;
}

void pt_options_set_max_memory(pt_options *options, uint64_t bytes)
{
    options->context.max_memory = bytes;
}

const pt_context *pt_context_of(const pt_options *options)
{
    return &(options ? options : &defaults)->context;
}

bool pt_probability_of(fmpq_t out, const mpq_t p, pt_error *err)
{
    if (mpz_sgn(mpq_denref(p)) == 0)
        return pt_fail(err, PT_BAD_INPUT, "p has the denominator 0");
    fmpq_set_mpq(out, p);
    fmpq_canonicalise(out);
    return (fmpq_sgn(out) >= 0 && fmpq_cmp_ui(out, 1) <= 0) ||
           pt_fail(err, PT_BAD_INPUT, "p must lie between 0 and 1");
}
