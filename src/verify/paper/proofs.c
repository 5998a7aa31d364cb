/* The rows that `prove` decides. */
#include "verify/paper/checks.h"

#include "graphs/naming.h"
#include "verify/prove.h"

/* A line with those that continue it. */
static pt_span take_statement(const char **text)
{
    const char *start = *text, *end = strchrnul(start, '\n');
    while (*end && end[1] == ' ')
        end = strchrnul(end + 1, '\n');
    *text = end + (*end != '\0');
    return (pt_span){start, (size_t)(end - start)};
}

static bool is_in_name(char c)
{
    return pt_is_letter_or_digit(c) || c == '_';
}

static bool mentions(pt_span text, pt_span name)
{
    for (size_t i = 0; i + name.count <= text.count; i++)
        if (memcmp(text.at + i, name.at, name.count) == 0 &&
            (i == 0 || !is_in_name(text.at[i - 1])) &&
            (i + name.count == text.count || !is_in_name(text.at[i + name.count])))
            return true;
    return false;
}

static bool has_label(pt_span statement, pt_span id)
{
    return statement.count > id.count && memcmp(statement.at, id.at, id.count) == 0 &&
           strchr(":/", statement.at[id.count]);
}

/* Those after a statement are chosen first, since they decide whether a `let` is needed. */
static void add_needed(pt_text *chosen, const char *rest, pt_span id)
{
    if (!*rest)
        return;
    const pt_span statement = take_statement(&rest);
    pt_text later = {0};
    add_needed(&later, rest, id);
    bool needed = has_label(statement, id);
    if (pt_span_starts(statement, "let ")) {
        const char *name = statement.at + strlen("let ");
        needed = mentions(pt_text_span(&later), (pt_span){name, strcspn(name, " =")});
    }
    if (needed)
        pt_text_add(chosen, "%.*s\n", PT_SPAN_ARG(statement));
    pt_text_add_span(chosen, pt_text_span(&later));
    pt_free(later.at);
}

void pt_text_add_row_claims(pt_text *text, const pt_paper *paper, const pt_paper_row *row)
{
    add_needed(text, row->claims ? row->claims : paper->claims,
               (pt_span){row->ids, strcspn(row->ids, " ")});
}

static void record(pt_trial *t, const pt_claim *claim, const pt_proof *proof)
{
    if (proof->verdict == PT_PROVED) {
        pt_detail(t, "%s: proved for all graphs, from the %lu graphs within its bounds",
                  claim->name, proof->graphs);
        pt_require(t, !claim->refute, "it was to be refuted");
        pt_earn(t, PT_PAPER_PROVED);
        return;
    }
    const pt_counterexample *example = &proof->counterexample;
    pt_text text = {0};
    pt_text_add(&text, "%s is false on the graph ", claim->name);
    pt_text_add_graph_name(&text, &example->graph);
    pt_text_add(&text, ", with %s on the left and %s on the right", example->left, example->right);
    if (claim->refute)
        pt_refute(t, true, "%s", text.at);
    else
        pt_require(t, false, "%s", text.at);
    pt_free(text.at);
}

void pt_check_by_proof(pt_trial *t)
{
    pt_text text = {0};
    pt_claims claims = {0};
    size_t proved = 0;
    pt_text_add_row_claims(&text, t->paper, t->finding->row);
    pt_ran(t, pt_claims_read(&claims, "paper.claims", pt_text_span(&text), t->err));
    for (size_t i = 0; i < claims.count && pt_going(t); i++) {
        pt_proof proof;
        if (pt_ran(t, pt_prove(&proof, &claims.at[i], t->context, t->err) &&
                          (proof.verdict != PT_UNDECIDED ||
                           pt_fail(t->err, PT_LIMIT, "undecided: %.*s",
                                   PT_SPAN_ARG(pt_span_trim(pt_text_span(&proof.reason)))))))
            record(t, &claims.at[i], &proof);
        proved += proof.verdict == PT_PROVED;
        pt_proof_clear(&proof);
    }
    pt_evidence(t, "%zu identit%s", proved, proved == 1 ? "y" : "ies");
    pt_claims_clear(&claims);
    pt_free(text.at);
}
