#include "cli/args.h"

#include <ctype.h>
#include <inttypes.h>
#include <omp.h>

#include "cli/report.h"

const char *cli_value_at(const cli_args *args, const cli_option *option, size_t i)
{
    for (size_t j = 0; j < args->given.count; j++)
        if (args->given.at[j].option == option && i-- == 0)
            return args->given.at[j].value;
    return NULL;
}

bool cli_has(const cli_args *args, const cli_option *option)
{
    return cli_value_at(args, option, 0) != NULL;
}

const char *cli_value(const cli_args *args, const cli_option *option, const char *by_default)
{
    const char *value = cli_value_at(args, option, 0);
    return value ? value : by_default;
}

static uint32_t place_among(const char *choices, const char *value)
{
    for (uint32_t place = 0;; place++) {
        const pt_span choice = {choices, strcspn(choices, "|")};
        if (pt_span_is(choice, value))
            return place;
        if (!choices[choice.count])
            return UINT32_MAX;
        choices += choice.count + 1;
    }
}

uint32_t cli_choice(const cli_args *args, const cli_option *option)
{
    const char *value = cli_value_at(args, option, 0);
    return value ? place_among(option->choices, value) : 0;
}

bool cli_whole(uint64_t *out, const cli_args *args, const cli_option *option, uint64_t least,
               uint64_t limit, pt_error *err)
{
    const char *value = cli_value_at(args, option, 0), *name = cli_option_name(option);
    if (!value)
        return true;
    fmpq_t x;
    fmpq_init(x);
    bool ok = pt_parse_rational(x, pt_span_of(value), err);
    if (!ok && err->status == PT_LIMIT)
        ok = pt_fail_within(err, "%s: ", name);
    else if (!ok || !fmpz_is_one(fmpq_denref(x)) || fmpz_cmp_ui(fmpq_numref(x), least) < 0)
        ok = pt_fail(err, PT_BAD_INPUT,
                     "%s must be a whole number of at least %" PRIu64 ", not \"%s\"", name, least,
                     pt_show(pt_span_of(value)).text);
    else if (fmpz_cmp_ui(fmpq_numref(x), limit) > 0)
        ok = pt_fail(err, PT_LIMIT, "%s %s passes the limit of %" PRIu64, name,
                     pt_show(pt_span_of(value)).text, limit);
    else
        *out = fmpz_get_ui(fmpq_numref(x));
    fmpq_clear(x);
    return ok;
}

static bool parse_positive(double *out, pt_span text, const cli_option *option, pt_error *err)
{
    fmpq_t x;
    fmpq_init(x);
    const bool ok = pt_parse_rational(x, text, err);
    const double value = ok ? fmpq_get_d(x) : 0;
    fmpq_clear(x);
    if (!ok)
        return pt_fail_within(err, "%s: ", cli_option_name(option));
    if (value <= 0)
        return pt_fail(err, PT_BAD_INPUT, "%s must be above 0, not %s", cli_option_name(option),
                       pt_show(text).text);
    *out = value;
    return true;
}

bool cli_positive(double *out, const cli_args *args, const cli_option *option, pt_error *err)
{
    const char *value = cli_value_at(args, option, 0);
    return !value || parse_positive(out, pt_span_of(value), option, err);
}

bool cli_probability(fmpq_t out, const cli_args *args, const cli_option *option, pt_error *err)
{
    const char *value = cli_value_at(args, option, 0);
    return !value || pt_parse_probability(out, pt_span_of(value), err) ||
           pt_fail_within(err, "%s: ", cli_option_name(option));
}

bool cli_exclusive(const cli_args *args, const cli_option *a, const cli_option *b, pt_error *err)
{
    return !cli_has(args, a) || !cli_has(args, b) ||
           pt_fail(err, PT_BAD_INPUT, "%s and %s don't go together; give one of them",
                   cli_option_name(a), cli_option_name(b));
}

/* Bytes, or with K, M, G or T (and perhaps B or iB) powers of 1024. */
static bool read_memory_limit(cli_args *args, pt_error *err)
{
    const char *value = cli_value_at(args, &OPT_MAX_MEMORY, 0), *units = "KMGT";
    if (!value)
        return true;
    const pt_span number = {value, strcspn(value, "KMGTkmgt")};
    const char *unit = value + number.count;
    double bytes;
    if (!parse_positive(&bytes, number, &OPT_MAX_MEMORY, err) ||
        (*unit && place_among("|B|b|iB", unit + 1) == UINT32_MAX))
        return pt_fail(err, PT_BAD_INPUT,
                       "--max-memory takes a size such as 500M or 8G, not \"%s\"",
                       pt_show(pt_span_of(value)).text);
    if (*unit)
        bytes *= (double)(UINT64_C(1024) << 10 * (strchr(units, toupper(*unit)) - units));
    args->context.max_memory = (uint64_t)PT_MIN(PT_MAX(bytes, 1), 0x1p62);
    return true;
}

static bool read_context(cli_args *args, pt_error *err)
{
    uint64_t threads = (uint64_t)PT_MIN(omp_get_max_threads(), PT_MAX_THREADS);
    args->context.seed = 1;
    if (!cli_whole(&threads, args, &OPT_THREADS, 1, PT_MAX_THREADS, err) ||
        !cli_whole(&args->context.seed, args, &OPT_SEED, 0, UINT64_MAX, err) ||
        !cli_positive(&args->context.max_work, args, &OPT_MAX_WORK, err) ||
        !read_memory_limit(args, err))
        return false;
    args->context.threads = (uint32_t)threads;
    if (!cli_has(args, &OPT_QUIET))
        report_listen(&args->context);
    return true;
}

/* "-X + Y", "-m <= 0" and "-" are operands; "-k", "-k3" and "--name" are options. */
static bool is_option(const char *word)
{
    if (word[0] != '-' || !word[1])
        return false;
    return word[1] == '-' ||
           (islower((uint8_t)word[1]) && !word[2 + strspn(word + 2, "0123456789./%=")]);
}

static bool find_option(const cli_option **found, const cli_command *command, pt_span name,
                        pt_error *err)
{
    pt_nearest nearest = {.wanted = name};
    for (size_t i = 0; (*found = cli_option_at(command, i)); i++) {
        if ((*found)->letter && pt_span_is(name, (*found)->letter))
            return true;
        if ((*found)->name && pt_span_is(name, (*found)->name))
            return true;
        if ((*found)->name)
            pt_nearest_offer(&nearest, (*found)->name);
    }
    return pt_fail(err, PT_BAD_INPUT, "%s has no option %s%s", command->name, pt_show(name).text,
                   nearest.best ? pt_nearest_hint(&nearest).text : "; --help lists them");
}

/* Reads the option at **words, and moves to the last word that it uses. */
static bool read_option(cli_args *args, char *const **words, pt_error *err)
{
    const char *word = **words;
    const pt_span name = {word, word[1] == '-' ? strcspn(word, "=") : 2};
    const cli_option *option;
    if (!find_option(&option, args->command, name, err))
        return false;

    const char *rest = word + name.count, *value = *rest ? rest + (*rest == '=') : NULL;
    if (!option->value && value)
        return pt_fail(err, PT_BAD_INPUT, "%.*s takes no value", PT_SPAN_ARG(name));
    if (option->value && !value && !(value = *++*words))
        return pt_fail(err, PT_BAD_INPUT, "%.*s needs a value: %s", PT_SPAN_ARG(name),
                       option->choices ? option->choices : option->value);
    if (option->value && !option->repeats && cli_has(args, option))
        return pt_fail(err, PT_BAD_INPUT, "%.*s is given twice", PT_SPAN_ARG(name));
    if (value && option->choices && place_among(option->choices, value) == UINT32_MAX)
        return pt_fail(err, PT_BAD_INPUT, "%.*s takes one of %s, not \"%s\"", PT_SPAN_ARG(name),
                       option->choices, pt_show(pt_span_of(value)).text);
    PT_PUSH(args->given, (cli_given){option, value ? value : "", args->operands.count});
    return true;
}

bool cli_args_parse(cli_args *args, const cli_command *command, char *const *words, pt_error *err)
{
    *args = (cli_args){.command = command};
    for (bool options_ended = false; *words; words++) {
        if (options_ended || !is_option(*words))
            PT_PUSH(args->operands, *words);
        else if (strcmp(*words, "--") == 0)
            options_ended = true;
        else if (!read_option(args, &words, err))
            return false;
    }
    if (cli_has(args, &OPT_HELP))
        return true;
    if (args->operands.count < command->min_operands)
        return pt_fail(err, PT_BAD_INPUT, "too few arguments; usage: phitilde %s %s", command->name,
                       command->operands);
    if (args->operands.count > command->max_operands)
        return pt_fail(err, PT_BAD_INPUT,
                       "one argument too many (\"%s\"); quote text that holds spaces. "
                       "Usage: phitilde %s %s",
                       pt_show(pt_span_of(args->operands.at[command->max_operands])).text,
                       command->name, command->operands);
    return cli_exclusive(args, &OPT_JSON, &OPT_TAP, err) && read_context(args, err);
}

void cli_args_clear(cli_args *args)
{
    pt_free(args->operands.at);
    pt_free(args->given.at);
}
