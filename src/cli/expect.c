/* phitilde expect: the expectation of a typed polynomial. */
#include "circuits/parse.h"
#include "cli/expect_report.h"
#include "cli/graph_input.h"

static const cli_option OPT_FILE = {.name = "--file",
                                    .letter = "-f",
                                    .value = "FILE",
                                    .help = "read the polynomial from a file, or - for stdin"};
static const cli_option OPT_P = {.letter = "-p",
                                 .value = "P",
                                 .help = "the probability of each variable that is given no other"};
static const cli_option OPT_PROB = {
    .name = "--prob",
    .value = "X=P",
    .repeats = true,
    .help = "a variable's probability; U=P1,P2,... gives those of multiplicity 1, 2, ..."};
static const cli_option OPT_BLOCK = {.name = "--block",
                                     .value = "X,Y",
                                     .repeats = true,
                                     .help = "these variables exclude each other"};
static const cli_option OPT_PROBS = {
    .name = "--probs",
    .value = "FILE",
    .repeats = true,
    .help = "read lines X=P, or a table with the columns variable, p and perhaps block"};
static const cli_option OPT_STATS = {
    .name = "--stats", .help = "also give size, depth, degree, |C|(1,...,1) and gamma"};
static const cli_option OPT_SHOW = {
    .name = "--show",
    .help = "also print E(C), the standard monomial basis and the reduced polynomial"};
static const cli_option OPT_DOT = {
    .name = "--dot", .help = "write only the circuit, for Graphviz, with the weights of OnePass"};

static bool read_probs(pt_variables *variables, const char *path, const cli_args *args,
                       pt_error *err)
{
    pt_input *in;
    const bool ok =
        pt_input_open(&in, path, cli_value(args, &OPT_ENCODING, NULL), &args->context, err) &&
        pt_variables_read(variables, in, err);
    pt_input_close(in);
    return ok;
}

static bool declare(pt_variables *variables, const cli_args *args, pt_error *err)
{
    for (size_t i = 0; i < args->given.count; i++) {
        const cli_given given = args->given.at[i];
        if (given.option == &OPT_PROBS && !read_probs(variables, given.value, args, err))
            return false;
        if ((given.option == &OPT_PROB &&
             !pt_variables_assign(variables, pt_span_of(given.value), err)) ||
            (given.option == &OPT_BLOCK &&
             !pt_variables_exclude(variables, pt_span_of(given.value), err)))
            return pt_fail_within(err, "%s: ", given.option->name);
    }
    return pt_variables_check(variables, err);
}

static bool read_polynomial(pt_gate *root, pt_variables *variables, const cli_args *args,
                            pt_error *err)
{
    const char *path = cli_value(args, &OPT_FILE, NULL);
    if (!path)
        return pt_parse_polynomial(root, variables,
                                   (pt_source){"polynomial", pt_span_of(args->operands.at[0])},
                                   &args->context, err);
    pt_text text = {0};
    const bool ok =
        pt_read_text(&text, path, cli_value(args, &OPT_ENCODING, NULL), &args->context, err) &&
        pt_parse_polynomial(
            root, variables,
            (pt_source){strcmp(path, "-") == 0 ? "stdin" : path, pt_text_span(&text)},
            &args->context, err);
    pt_free(text.at);
    return ok;
}

static bool check_usage(const cli_args *args, pt_error *err)
{
    static const cli_option *const not_with_dot[] = {&OPT_JSON,   &OPT_STATS,       &OPT_SHOW,
                                                     &OPT_MOMENT, &OPT_PROBABILITY, &OPT_TIMING};
    if (args->operands.count + cli_has(args, &OPT_FILE) != 1)
        return pt_fail(err, PT_BAD_INPUT, "expect takes one polynomial, in quotes or with -f FILE");
    for (size_t i = 0; i < PT_COUNT(not_with_dot); i++)
        if (!cli_exclusive(args, &OPT_DOT, not_with_dot[i], err))
            return false;
    return true;
}

static bool draw(const expect_request *request, pt_error *err)
{
    pt_text text = {0};
    const bool ok = pt_text_add_dot(&text, request->c, &request->root, NULL, 1, &request->namer,
                                    request->context, err);
    report_text(&text);
    pt_free(text.at);
    return ok;
}

static bool run(const cli_args *args, pt_error *err)
{
    const bool dot = cli_has(args, &OPT_DOT);
    fmpq_t p;
    fmpq_init(p);
    pt_circuit c = {0};
    /* A drawing shows no probabilities, so it needs none. */
    pt_variables variables = {.circuit = &c, .by_default = cli_has(args, &OPT_P) || dot ? p : NULL};
    expect_request request = {.c = &c,
                              .namer = pt_variables_namer(&variables),
                              .context = &args->context,
                              .json = cli_has(args, &OPT_JSON),
                              .stats = cli_has(args, &OPT_STATS),
                              .show = cli_has(args, &OPT_SHOW),
                              .timing = cli_has(args, &OPT_TIMING),
                              .start = pt_seconds()};
    pt_question_init(&request.question);
    bool ok = check_usage(args, err) && cli_question(&request.question, request.stats, args, err) &&
              cli_probability(p, args, &OPT_P, err) && declare(&variables, args, err) &&
              read_polynomial(&request.root, &variables, args, err);
    if (ok)
        pt_variables_note_doubts(&variables, &args->context);
    if (!dot && !request.show) {
        pt_variables_clear(&variables); /* millions of names take as much room as their circuit */
        variables = (pt_variables){0};
    }
    ok = ok && (dot ? draw : expect_report)(&request, err);
    pt_question_clear(&request.question);
    pt_variables_clear(&variables);
    pt_circuit_clear(&c);
    fmpq_clear(p);
    return ok;
}

const cli_command cli_expect = {
    .name = "expect",
    .operands = "POLYNOMIAL | -f FILE",
    .summary = "the expectation of any arithmetic circuit, exactly or by sampling",
    .about =
        "The polynomial stays factorised as typed, and \"let S = ...;\" names a part that is used "
        "more than once. Each variable is 0 or 1, or has multiplicities. Variables are independent "
        "unless a block makes them exclusive.\n\n"
        "The default method is exact, and linear unless the factors of a product share a variable "
        "or a block. Past its limit on work, --method sample gives an estimate within a factor of "
        "1 ± ε, with probability 1 - δ. --method paper is the paper's Approximate, whose error is "
        "ε·|C|(1,...,1).",
    .max_operands = 1,
    .options = (const cli_option *const[]){&OPT_FILE,           &OPT_P,      &OPT_PROB,
                                           &OPT_BLOCK,          &OPT_PROBS,  &OPT_ENCODING,
                                           &OPT_CIRCUIT_METHOD, &OPT_MOMENT, &OPT_PROBABILITY,
                                           &OPT_STATS,          &OPT_SHOW,   &OPT_DOT,
                                           &OPT_EPSILON,        &OPT_DELTA,  &OPT_MAX_SAMPLES,
                                           &OPT_MAX_WORK,       &OPT_SEED,   &OPT_THREADS,
                                           &OPT_TIMING,         &OPT_JSON,   NULL},
    .examples =
        (const char *const[]){"phitilde expect '(X + 2Y)(2X - Y)' -p 1/2 --show --stats",
                              "phitilde expect '(A*U*B + B*Y*E)^2' --prob U=1/2,1/4 -p 0.9",
                              "phitilde expect '(X + Y)^2' -p 1/3 --block X,Y --method sample",
                              "phitilde expect 'X*Y + Y*Z' -p 1/2 --probability", NULL},
    .run = run};
