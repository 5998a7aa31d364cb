#include "circuits/stopping.h"

#include <inttypes.h>

enum {
    LARGEST_BATCH = 2048,
    SMALLEST_BATCH = 16,
    STEPS_A_BATCH = 1 << 18
};

/* What adding up a batch in doubles can do to the mean of Y, or of Y². */
#define SUMMATION_ERROR 0x1p-41

/* Fixed point, in units of 2^-60, so that the order of the batches does not matter. */
typedef struct {
    __int128 sum, squares;
    uint64_t count, steps;
} totals;

/* A batch's random stream is numbered by its first sample. */
static void sample_up_to(totals *t, uint64_t count, const pt_estimator *estimator,
                         const pt_context *context)
{
    const uint64_t batch =
        (uint64_t)fmax(SMALLEST_BATCH, fmin(STEPS_A_BATCH / estimator->steps, LARGEST_BATCH));
    const uint64_t from = t->count;
#pragma omp parallel for schedule(dynamic)                                                         \
    num_threads(pt_threads(context)) if (count > from + 4 * batch)
    for (uint64_t first = from; first < count; first += batch) {
        pt_random random = pt_random_stream(context->seed, first);
        const pt_tally tally =
            estimator->draw(estimator, (uint32_t)PT_MIN(batch, count - first), &random);
#pragma omp critical(pt_totals)
        {
            t->sum += (__int128)(tally.sum * 0x1p60);
            t->squares += (__int128)(tally.squares * 0x1p60);
            t->steps += tally.steps;
        }
        pt_progress(context, "sampling", -1);
    }
    t->count = count;
}

static double mean_of(__int128 total, uint64_t count)
{
    return (double)total * 0x1p-60 / (double)count;
}

/* Maurer and Pontil's Theorem 4 on both sides, where log_term is ln(4/δ). */
static double bernstein_radius(const totals *t, double range, double log_term)
{
    if (t->count < 2)
        return range;
    const double n = (double)t->count, mean = mean_of(t->sum, t->count);
    const double spread =
        fmax(mean_of(t->squares, t->count) - mean * mean, 0) + 4 * SUMMATION_ERROR;
    return sqrt(2 * spread * log_term / (n - 1)) + 7 * range * log_term / (3 * (n - 1));
}

/* x·scale, exactly. */
static void set_scaled(fmpq_t out, double x, pt_wide scale)
{
    const pt_wide factor = pt_wide_of(x, 0);
    const int64_t shift = factor.exponent + scale.exponent - 106;
    fmpq_set_si(out, (int64_t)(factor.mantissa * 0x1p53), 1);
    fmpz_mul_si(fmpq_numref(out), fmpq_numref(out), (int64_t)(scale.mantissa * 0x1p53));
    if (shift >= 0)
        fmpq_mul_2exp(out, out, (ulong)shift);
    else
        fmpq_div_2exp(out, out, (ulong)-shift);
}

static void set_estimate(pt_estimate *out, const totals *t, double low, double high, pt_wide scale)
{
    set_scaled(out->value, mean_of(t->sum, t->count), scale);
    set_scaled(out->low, low, scale);
    set_scaled(out->high, high, scale);
    out->samples = t->count;
    out->steps = t->steps;
}

static bool scale_fits(pt_wide scale, pt_error *err)
{
    return (scale.exponent <= PT_MAX_BITS && scale.exponent >= -PT_MAX_BITS) ||
           pt_fail(err, PT_LIMIT, "the estimate would pass the limit of %d bits for a number",
                   PT_MAX_BITS);
}

/* Both errors are at most ε·|truth|, wherever the truth lies in mean ± radius. A little is kept
 * back for printing the mean as a decimal. */
static bool is_within(double mean, double radius, double epsilon)
{
    return radius + 1e-11 * fabs(mean) <= epsilon * (fabs(mean) - radius);
}

/* The looks are at numbers of samples that are fixed in advance, and look j may err with
 * probability δ / (j (j + 1)). So all intervals hold at once, and stopping at any of them is safe.
 */
static void look_until_within(pt_estimate *out, const pt_estimator *estimator,
                              const pt_accuracy *accuracy, const pt_context *context)
{
    const double epsilon = pt_magnitude(accuracy->epsilon), range = 1 - estimator->least;
    const double log_delta = M_LN2 * pt_wide_log2(pt_wide_magnitude(accuracy->delta));
    const double affordable = ceil(pt_work_limit(context, PT_DEFAULT_WORK) / estimator->steps);
    const double most = fmin((double)accuracy->max_samples, affordable);
    double count = 2 + 7 * range * (log(8) - log_delta) / (3 * epsilon); /* no fewer could do */
    totals t = {0};
    for (uint32_t look = 1;; look++) {
        sample_up_to(&t, (uint64_t)fmin(count, most), estimator, context);
        const double mean = mean_of(t.sum, t.count);
        const double radius =
            bernstein_radius(&t, range, log(4.0 * look * (look + 1)) - log_delta) +
            estimator->bias + 2 * SUMMATION_ERROR;
        out->reached = is_within(mean, radius, epsilon);
        if (out->reached || count >= most) {
            const double top = 1 + estimator->bias;
            set_estimate(out, &t, fmax(mean - radius, estimator->least * top),
                         fmin(mean + radius, top), estimator->scale);
            return;
        }
        count = ceil(count * 1.2);
    }
}

bool pt_estimate_relative(pt_estimate *out, const pt_estimator *estimator,
                          const pt_accuracy *accuracy, const pt_context *context, pt_error *err)
{
    if (!scale_fits(estimator->scale, err))
        return false;
    const double start = pt_seconds();
    const bool zero = estimator->scale.mantissa == 0;
    if (zero || estimator->certain) {
        const totals one_sample = {.sum = (__int128)1 << 60, .count = 1};
        set_estimate(out, &one_sample, 1 - estimator->bias, 1 + estimator->bias, estimator->scale);
        out->reached = zero || is_within(1, estimator->bias, pt_magnitude(accuracy->epsilon));
    } else {
        look_until_within(out, estimator, accuracy, context);
    }
    out->sampling_seconds = pt_seconds() - start;
    return true;
}

static bool count_fits(const fmpz_t count, const pt_accuracy *accuracy, pt_error *err)
{
    return fmpz_cmp_ui(count, accuracy->max_samples) <= 0 ||
           pt_fail(err, PT_LIMIT,
                   "this ε and δ take %.6g samples, and the limit is %" PRIu64
                   "; raise --max-samples or --epsilon",
                   fmpz_get_d(count), accuracy->max_samples);
}

bool pt_estimate_additive(pt_estimate *out, const pt_estimator *estimator,
                          const pt_accuracy *accuracy, const pt_context *context, pt_error *err)
{
    fmpz_t count;
    fmpz_init(count);
    pt_paper_samples(count, accuracy->epsilon, accuracy->delta);
    const bool ok = scale_fits(estimator->scale, err) && count_fits(count, accuracy, err) &&
                    pt_work_fits(fmpz_get_d(count) * estimator->steps, "sampling", context, err);
    if (ok) {
        const double start = pt_seconds();
        totals t = {0};
        sample_up_to(&t, fmpz_get_ui(count), estimator, context);
        const double mean = mean_of(t.sum, t.count);
        const double radius =
            pt_magnitude(accuracy->epsilon) + estimator->bias + 2 * SUMMATION_ERROR;
        set_estimate(out, &t, mean - radius, mean + radius, estimator->scale);
        out->reached = true;
        out->sampling_seconds = pt_seconds() - start;
    }
    fmpz_clear(count);
    return ok;
}
