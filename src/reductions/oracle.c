#include "reductions/oracle.h"

#include "base/output.h"
#include "base/process.h"

static bool ask_phi(fmpq_t value, pt_oracle *self, const pt_instance *instance,
                    const pt_context *context, pt_error *err)
{
    pt_phi_oracle *box = (pt_phi_oracle *)self;
    if (!box->phi || box->k != instance->k || box->uncertain_edges != instance->uncertain_edges) {
        pt_phi_free(box->phi);
        box->k = instance->k;
        box->uncertain_edges = instance->uncertain_edges;
        box->phi = pt_phi_new(box->k, box->uncertain_edges);
    }
    fmpz_poly_t polynomial;
    fmpz_poly_init(polynomial);
    const bool ok = pt_phi_run(polynomial, box->phi, box->method, instance->graph, context, err) &&
                    pt_phi_value(value, polynomial, instance->p, err);
    fmpz_poly_clear(polynomial);
    return ok;
}

pt_phi_oracle pt_phi_oracle_of(pt_phi_method method)
{
    return (pt_phi_oracle){.oracle = {ask_phi}, .method = method};
}

void pt_phi_oracle_clear(pt_phi_oracle *oracle)
{
    pt_phi_free(oracle->phi);
    oracle->phi = NULL;
}

static bool read_answer(fmpq_t value, pt_span output, pt_error *err)
{
    const pt_span answer = pt_span_trim(output);
    if (!answer.count)
        return pt_fail(err, PT_BAD_INPUT, "it printed nothing, where one exact number was due");
    if (pt_parse_rational(value, answer, err))
        return true;
    return err->status == PT_BAD_INPUT &&
           pt_fail(err, PT_BAD_INPUT,
                   "it printed \"%s\", where one exact number such as 399261/32 was due",
                   pt_show(answer).text);
}

static bool run_command(fmpq_t value, const pt_command_oracle *box, const pt_words *words,
                        pt_error *err)
{
    pt_child child = {.timeout = box->seconds};
    pt_text output = {0};
    bool ok =
        pt_child_run(&child, &output, words, err) && read_answer(value, pt_text_span(&output), err);
    if (child.timed_out)
        ok = pt_fail(err, PT_LIMIT, "%s gave no answer within %g s; --timeout lifts the limit",
                     child.name.text, box->seconds);
    pt_free(output.at);
    return ok;
}

static bool ask_command(fmpq_t value, pt_oracle *self, const pt_instance *instance,
                        const pt_context *context, pt_error *err)
{
    const pt_command_oracle *box = (pt_command_oracle *)self;
    pt_words words = {0};
    pt_scratch folder = {0};
    pt_progress(context, "asking the oracle", -1);
    bool ok = pt_words_split(&words, box->command, err) && pt_scratch_open(&folder, err) &&
              pt_instance_write(folder.path, instance, err);
    if (ok) {
        pt_words_add(&words, "%s", folder.path);
        ok = run_command(value, box, &words, err);
    }
    pt_scratch_close(&folder);
    pt_words_clear(&words);
    return ok || pt_fail_within(err, "the oracle: ");
}

pt_command_oracle pt_command_oracle_of(const char *command, double seconds)
{
    return (pt_command_oracle){{ask_command}, command, seconds};
}
