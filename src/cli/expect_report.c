#include "cli/expect_report.h"

#include <inttypes.h>

#include "circuits/exact.h"
#include "circuits/stats.h"

enum {
    DECIMAL_DIGITS = 10,
    LONGEST_BITS = 10000
};

/* Every part goes into both forms, and one of them is printed. */
typedef struct {
    const expect_request *request;
    json_t *json;
    pt_text text;
} page;

static void start_line(page *to, const char *label)
{
    enum {
        LABEL_WIDTH = 13
    };
    pt_text_add(&to->text, "%s%*s", label, LABEL_WIDTH - (int)pt_span_width(pt_span_of(label)), "");
}

static bool is_short_decimal(const fmpq_t x)
{
    pt_text decimal = {0};
    fmpq_t rounded;
    pt_error too_long;
    fmpq_init(rounded);
    pt_text_add_decimal(&decimal, x, DECIMAL_DIGITS, PT_ROUND_NEAREST);
    const bool same =
        pt_parse_rational(rounded, pt_text_span(&decimal), &too_long) && fmpq_equal(rounded, x);
    fmpq_clear(rounded);
    pt_free(decimal.at);
    return same;
}

/* "7", "3/4 = 0.75" or "7/3 ≈ 2.333333333". A number of many lines is left to --json. */
static void add_with_decimal(pt_text *text, const fmpq_t x)
{
    const bool too_long = fmpq_height_bits(x) > LONGEST_BITS;
    if (!too_long)
        pt_text_add_fmpq(text, x);
    if (fmpz_is_one(fmpq_denref(x)) && fmpq_height_bits(x) <= 64)
        return;
    pt_text_add(text, "%s%s ", too_long ? "" : " ", is_short_decimal(x) ? "=" : "≈");
    pt_text_add_decimal(text, x, DECIMAL_DIGITS, PT_ROUND_NEAREST);
    if (too_long)
        pt_text_add(text, " (--json has every digit)");
}

static void add_bound(pt_text *text, const fmpq_t x, pt_rounding outwards)
{
    pt_text_add_decimal(text, x, DECIMAL_DIGITS, is_short_decimal(x) ? PT_ROUND_NEAREST : outwards);
}

static void add_exact(page *to, json_t *object, const char *key, const char *label, const fmpq_t x)
{
    if (to->request->json) {
        json_object_set_new(object, key, json_fmpq(x));
        return;
    }
    start_line(to, label);
    add_with_decimal(&to->text, x);
    pt_text_add_char(&to->text, '\n');
}

static void add_count(page *to, json_t *object, const char *key, uint64_t count)
{
    json_object_set_new(object, key, json_integer((json_int_t)count));
    start_line(to, key);
    pt_text_add(&to->text, "%" PRIu64 "\n", count);
}

static bool add_forms(page *to, pt_error *err)
{
    static const struct {
        pt_form form;
        const char *key, *label;
        void (*write)(pt_text *text, const pt_expanded *terms, const pt_namer *namer);
    } forms[] = {{PT_FORM_LIST, "expansion", "E(C)", pt_text_add_term_list},
                 {PT_FORM_SMB, "smb", "SMB", pt_text_add_polynomial},
                 {PT_FORM_REDUCED, "reduced", "Φ̃", pt_text_add_polynomial}};
    const expect_request *r = to->request;
    bool all = true;
    for (size_t i = 0; i < PT_COUNT(forms); i++) {
        pt_expanded terms = {0};
        if (!pt_expand(&terms, NULL, r->c, r->root, forms[i].form, r->context, err)) {
            all = pt_fail_within(err, "--show, for %s: ", forms[i].label);
            continue;
        }
        start_line(to, forms[i].label);
        const size_t start = to->text.count;
        forms[i].write(&to->text, &terms, &r->namer);
        if (r->json)
            json_object_set_new(to->json, forms[i].key,
                                json_span((pt_span){to->text.at + start, to->text.count - start}));
        pt_text_add_char(&to->text, '\n');
        pt_expanded_clear(&terms);
    }
    return all;
}

/* An estimated γ goes under the same key, as a decimal, with `gamma_exact` false. */
static bool add_gamma(page *to, json_t *stats, pt_error *err)
{
    const expect_request *r = to->request;
    pt_answer gamma;
    pt_answer_init(&gamma);
    const bool exact = pt_circuit_gamma(gamma.value, r->c, r->root, r->context, err);
    pt_accuracy accuracy = r->question.accuracy;
    accuracy.max_samples = PT_MAX(accuracy.max_samples, PT_DEFAULT_SAMPLES);
    pt_context unhurried = *r->context;
    unhurried.max_work = PT_MAX(unhurried.max_work, PT_DEFAULT_WORK);
    const bool ok = exact || pt_sample(&gamma.estimate, r->c, r->root, PT_SAMPLER_GAMMA, &accuracy,
                                       &unhurried, err);
    if (exact) {
        add_exact(to, stats, "gamma", "γ", gamma.value);
    } else if (ok) {
        json_t *estimate = json_estimate(&gamma.estimate);
        json_object_set(stats, "gamma", json_object_get(estimate, "value"));
        json_object_set_new(stats, "gamma_estimate", estimate);
        start_line(to, "γ");
        text_add_estimate(&to->text, &gamma.estimate);
        pt_text_add(&to->text, " (estimated)\n");
    }
    json_object_set_new(stats, "gamma_exact", json_boolean(exact));
    pt_answer_clear(&gamma);
    return ok;
}

static bool add_stats(page *to, pt_error *err)
{
    const expect_request *r = to->request;
    const pt_dimensions shape = pt_circuit_shape(r->c, &r->root, 1);
    if (shape.degree == PT_MAX_DEGREE)
        return pt_fail(err, PT_LIMIT, "--stats: the degree passes the limit of 2^62");
    json_t *stats = json_object();
    json_object_set_new(to->json, "stats", stats);
    add_count(to, stats, "size", shape.size);
    add_count(to, stats, "depth", shape.depth);
    add_count(to, stats, "degree", shape.degree);
    fmpq_t mass;
    fmpq_init(mass);
    const bool ok = pt_circuit_mass(mass, r->c, r->root, r->context, err);
    if (ok)
        add_exact(to, stats, "mass", "|C|(1,…,1)", mass);
    fmpq_clear(mass);
    return (ok && add_gamma(to, stats, err)) || pt_fail_within(err, "--stats: ");
}

/* They are an extra, so a circuit that has none gets a note and no failure. */
static void add_bounds(page *to)
{
    const expect_request *r = to->request;
    fmpq_t low, high;
    fmpq_init(low);
    fmpq_init(high);
    pt_error why;
    if (pt_probability_bounds(low, high, r->c, r->root, r->context, &why)) {
        json_object_set_new(
            to->json, "bounds",
            json_pack("{s:o, s:o}", "low", json_fmpq(low), "high", json_fmpq(high)));
        start_line(to, "bounds");
        pt_text_add_char(&to->text, '[');
        add_bound(&to->text, low, PT_ROUND_DOWN);
        pt_text_add(&to->text, ", ");
        add_bound(&to->text, high, PT_ROUND_UP);
        pt_text_add(&to->text, "], from the first two moments\n");
    } else {
        pt_note(r->context, "no bounds from the first two moments: %s",
                why.status == PT_LIMIT ? "they pass the limit on work (--max-work)"
                                       : "the constants are not all natural numbers");
    }
    fmpq_clear(low);
    fmpq_clear(high);
}

static void add_guarantee(page *to, const pt_answer *answer)
{
    const pt_accuracy *accuracy = &to->request->question.accuracy;
    start_line(to, "guarantee");
    if (answer->estimate.reached) {
        pt_text_add(&to->text, "an error of at most ");
        pt_text_add_decimal(&to->text, accuracy->epsilon, DECIMAL_DIGITS, PT_ROUND_NEAREST);
        pt_text_add(&to->text, " times %s",
                    answer->method == PT_BY_PAPER ? "|C|(1,…,1)" : "the true value");
    } else {
        pt_text_add(&to->text, "only the interval");
    }
    pt_text_add(&to->text, ", except with probability ");
    pt_text_add_decimal(&to->text, accuracy->delta, DECIMAL_DIGITS, PT_ROUND_NEAREST);
    pt_text_add_char(&to->text, '\n');
}

static bool add_answer(page *to, pt_answer *answer, pt_error *err)
{
    const expect_request *r = to->request;
    if (!pt_ask(answer, r->c, r->root, &r->question, r->context, err))
        return false;
    const char *label = r->question.probability  ? "P(Φ ≥ 1)"
                        : r->question.moment > 1 ? "moment"
                                                 : "expectation";
    if (answer->exact) {
        add_exact(to, to->json, "value", label, answer->value);
    } else {
        json_object_set_new(to->json, "estimate", json_estimate(&answer->estimate));
        start_line(to, label);
        text_add_estimate(&to->text, &answer->estimate);
        pt_text_add_char(&to->text, '\n');
        add_guarantee(to, answer);
    }
    if (r->question.probability)
        add_bounds(to);
    json_object_set_new(to->json, "quantity", json_string(cli_quantity(&r->question)));
    json_object_set_new(to->json, "method", json_string(pt_circuit_method_name(answer->method)));
    start_line(to, "method");
    pt_text_add(&to->text, "%s%s\n", pt_circuit_method_name(answer->method),
                answer->exact ? " (exact)" : "");
    return answer->exact || pt_estimate_reached(&answer->estimate, &r->question.accuracy, err);
}

static void add_timing(page *to, double reading, double computing, const pt_answer *answer)
{
    json_t *timing = json_read_and_compute(reading, computing);
    start_line(to, "seconds");
    pt_text_add(&to->text, "%.3f reading, %.3f computing", reading, computing);
    if (!answer->exact) {
        json_object_set_new(timing, "sampling", json_real(answer->estimate.sampling_seconds));
        pt_text_add(&to->text, ", of which %.3f sampling", answer->estimate.sampling_seconds);
    }
    pt_text_add_char(&to->text, '\n');
    json_object_set_new(to->json, "seconds", timing);
}

bool expect_report(const expect_request *request, pt_error *err)
{
    page to = {.request = request, .json = json_object()};
    pt_answer answer;
    pt_answer_init(&answer);
    const double start = pt_seconds();
    bool ok = add_answer(&to, &answer, err);
    const double computing = pt_seconds() - start;
    if (ok || err->status == PT_LIMIT) {
        pt_error later;
        ok = (!request->stats || add_stats(&to, ok ? err : &later)) && ok;
        ok = (!request->show || add_forms(&to, ok ? err : &later)) && ok;
    }
    if (request->timing && json_object_size(to.json))
        add_timing(&to, start - request->start, computing, &answer);
    if (request->json && json_object_size(to.json))
        report_json(json_incref(to.json));
    else if (!request->json)
        report_text(&to.text);
    json_decref(to.json);
    pt_free(to.text.at);
    pt_answer_clear(&answer);
    return ok;
}
