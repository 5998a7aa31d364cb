#include "cli/estimate.h"

#include <inttypes.h>

const cli_option OPT_CIRCUIT_METHOD = {
    .name = "--method",
    .value = "M",
    .choices = PT_CIRCUIT_METHODS,
    .help = "auto (the default), worlds and expand are exact; the others sample"};
const cli_option OPT_MOMENT = {
    .name = "--moment", .value = "M", .help = "give the M-th moment in place of the mean"};
const cli_option OPT_PROBABILITY = {.name = "--probability",
                                    .help = "give the probability of a multiplicity of at least 1"};

static bool open_unit(fmpq_t out, const cli_args *args, const cli_option *option, pt_error *err)
{
    const char *given = cli_value(args, option, NULL);
    if (!given)
        return true;
    if (!pt_parse_rational(out, pt_span_of(given), err))
        return pt_fail_within(err, "%s: ", option->name);
    return (fmpq_sgn(out) > 0 && fmpq_cmp_ui(out, 1) < 0) ||
           pt_fail(err, PT_BAD_INPUT, "%s must lie strictly between 0 and 1, and %s does not",
                   option->name, pt_show(pt_span_of(given)).text);
}

bool cli_accuracy(pt_accuracy *accuracy, const cli_args *args, pt_error *err)
{
    return open_unit(accuracy->epsilon, args, &OPT_EPSILON, err) &&
           open_unit(accuracy->delta, args, &OPT_DELTA, err) &&
           cli_whole(&accuracy->max_samples, args, &OPT_MAX_SAMPLES, 1, PT_MAX_SAMPLES, err);
}

void cli_note_unused_accuracy(const cli_args *args)
{
    static const cli_option *const of_samplers[] = {&OPT_EPSILON, &OPT_DELTA, &OPT_MAX_SAMPLES};
    for (size_t i = 0; i < PT_COUNT(of_samplers); i++)
        if (cli_has(args, of_samplers[i]))
            pt_note(&args->context,
                    "%s has no effect on an exact method; --method sample estimates",
                    of_samplers[i]->name);
}

const char *cli_quantity(const pt_question *question)
{
    return question->probability ? "probability" : question->moment > 1 ? "moment" : "expected";
}

bool cli_question(pt_question *question, bool stats, const cli_args *args, pt_error *err)
{
    question->method = (pt_circuit_method)cli_choice(args, &OPT_CIRCUIT_METHOD);
    question->probability = cli_has(args, &OPT_PROBABILITY);
    /* A probability or γ that is too hard is sampled under any method. */
    if (question->method < PT_BY_SAMPLE && !question->probability && !stats)
        cli_note_unused_accuracy(args);
    return cli_exclusive(args, &OPT_MOMENT, &OPT_PROBABILITY, err) &&
           cli_whole(&question->moment, args, &OPT_MOMENT, 1, PT_MAX_MOMENT, err) &&
           cli_accuracy(&question->accuracy, args, err);
}

static json_t *json_decimal(const fmpq_t x, pt_rounding rounding)
{
    pt_text text = {0};
    pt_text_add_decimal(&text, x, CLI_ESTIMATE_DIGITS, rounding);
    json_t *string = json_span(pt_text_span(&text));
    pt_free(text.at);
    return string;
}

json_t *json_estimate(const pt_estimate *estimate)
{
    return json_pack(
        "{s:o, s:o, s:o, s:I}", "value", json_decimal(estimate->value, PT_ROUND_NEAREST), "low",
        json_decimal(estimate->low, PT_ROUND_DOWN), "high",
        json_decimal(estimate->high, PT_ROUND_UP), "samples", (json_int_t)estimate->samples);
}

/* Six digits, and one more for each that the interval's ends have in common beyond two. */
static uint32_t digits_for(const fmpq_t value, const fmpq_t low, const fmpq_t high)
{
    fmpq_t width, size;
    fmpq_init(width);
    fmpq_init(size);
    fmpq_sub(width, high, low);
    fmpq_mul_ui(width, width, 1000);
    fmpq_abs(size, value);
    uint32_t digits = 6;
    for (; digits < CLI_ESTIMATE_DIGITS && fmpq_cmp(width, size) < 0; digits++)
        fmpq_mul_ui(width, width, 10);
    fmpq_clear(width);
    fmpq_clear(size);
    return digits;
}

void text_add_estimate(pt_text *text, const pt_estimate *estimate)
{
    const uint32_t digits = digits_for(estimate->value, estimate->low, estimate->high);
    pt_text_add_decimal(text, estimate->value, digits, PT_ROUND_NEAREST);
    pt_text_add(text, " in [");
    pt_text_add_decimal(text, estimate->low, digits, PT_ROUND_DOWN);
    pt_text_add(text, ", ");
    pt_text_add_decimal(text, estimate->high, digits, PT_ROUND_UP);
    pt_text_add(text, "], from %" PRIu64 " sample%s", estimate->samples,
                estimate->samples == 1 ? "" : "s");
}
