/* The rows of the table that belong to no single command. */
#include "cli/command.h"

extern const cli_command cli_reduce, cli_phi, cli_count, cli_graph, cli_instance, cli_prove,
    cli_derive, cli_check, cli_expect, cli_query, cli_paper, cli_bench;

const cli_command *const cli_commands[] = {
    &cli_reduce, &cli_phi,    &cli_count, &cli_graph, &cli_instance, &cli_prove, &cli_derive,
    &cli_check,  &cli_expect, &cli_query, &cli_paper, &cli_bench,    NULL};

const cli_option OPT_JSON = {.name = "--json", .help = "write JSON, one object a line"};
const cli_option OPT_TAP = {.name = "--tap", .help = "write the Test Anything Protocol, for CI"};
const cli_option OPT_SEED = {
    .name = "--seed", .value = "N", .help = "the seed of all random choices (default 1)"};
const cli_option OPT_THREADS = {
    .name = "--threads", .value = "N", .help = "the number of threads (default: all cores)"};
const cli_option OPT_MAX_WORK = {
    .name = "--max-work",
    .value = "STEPS",
    .help = "the limit on work, in steps of about a nanosecond, such as 1e14"};
const cli_option OPT_EPSILON = {
    .name = "--epsilon", .value = "E", .help = "the error that a sampler may make (default 0.01)"};
const cli_option OPT_DELTA = {.name = "--delta",
                              .value = "D",
                              .help = "the chance that a sampler errs by more (default 0.05)"};
const cli_option OPT_MAX_SAMPLES = {
    .name = "--max-samples", .value = "N", .help = "the most samples to draw (default 1e8)"};
const cli_option OPT_TIMING = {.name = "--timing",
                               .help = "report the seconds spent reading and computing"};
const cli_option OPT_QUIET = {
    .name = "--quiet", .letter = "-q", .help = "no notes or progress on stderr"};
const cli_option OPT_MAX_MEMORY = {
    .name = "--max-memory",
    .value = "SIZE",
    .help = "the limit on memory, such as 500M or 8G (default: what the machine allows)"};
const cli_option OPT_HELP = {.name = "--help", .letter = "-h", .help = "show this help"};

const cli_option *cli_option_at(const cli_command *command, size_t i)
{
    static const cli_option *const implied[] = {&OPT_MAX_MEMORY, &OPT_QUIET, &OPT_HELP};
    size_t own = 0;
    while (command->options[own])
        own++;
    if (i < own)
        return command->options[i];
    return i - own < PT_COUNT(implied) ? implied[i - own] : NULL;
}
