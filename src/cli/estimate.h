/* The samplers' options, and how every command reports an estimate. */
#ifndef PT_CLI_ESTIMATE_H
#define PT_CLI_ESTIMATE_H

#include "circuits/answer.h"
#include "cli/args.h"
#include "cli/report.h"

/* Reads --epsilon, --delta and --max-samples over the defaults that `accuracy` holds. */
bool cli_accuracy(pt_accuracy *accuracy, const cli_args *args, pt_error *err);

/* For a request that samples nothing: says that those options have no effect, if any was given. */
void cli_note_unused_accuracy(const cli_args *args);

/* --method, with the choices PT_CIRCUIT_METHODS; --moment; --probability. */
extern const cli_option OPT_CIRCUIT_METHOD, OPT_MOMENT, OPT_PROBABILITY;

/* Reads those three and the accuracy into a question that has been initialised. */
bool cli_question(pt_question *question, bool stats, const cli_args *args, pt_error *err);
const char *cli_quantity(const pt_question *question); /* "expected", "moment" or "probability" */

/* The digits of an estimate in JSON and CSV. Round `low` down and `high` up. */
#define CLI_ESTIMATE_DIGITS 12

json_t *json_estimate(const pt_estimate *estimate); /* {value, low, high, samples} */

/* "12480.3 in [12357.1, 12603.5], from 9216 samples" */
void text_add_estimate(pt_text *text, const pt_estimate *estimate);

#endif
