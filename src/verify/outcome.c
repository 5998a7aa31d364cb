#include "verify/outcome.h"

#include "verify/write.h"

const char *pt_verdict_name(pt_verdict verdict)
{
    static const char *const names[] = {"undecided", "proved", "holds", "refuted", "skipped"};
    return names[verdict];
}

pt_status pt_verdict_status(pt_verdict verdict, const pt_claim *claim)
{
    if (verdict == PT_UNDECIDED)
        return PT_LIMIT;
    return verdict == PT_SKIPPED || (verdict == PT_REFUTED) == claim->refute ? PT_OK : PT_FALSE;
}

static bool set_side(char **side, const pt_expr *e, pt_evaluator *evaluator, pt_error *err)
{
    const pt_value *value = pt_evaluate(evaluator, e, err);
    pt_text text = {0};
    if (value)
        pt_text_add_value(&text, value);
    *side = text.at;
    return value;
}

bool pt_counterexample_set(pt_counterexample *example, const pt_claim *claim, const pt_graph *g,
                           pt_evaluator *evaluator, pt_error *err)
{
    pt_counterexample_clear(example);
    pt_graph_init_copy(&example->graph, g);
    return set_side(&example->left, claim->left, evaluator, err) &&
           set_side(&example->right, claim->right, evaluator, err);
}

void pt_counterexample_clear(pt_counterexample *example)
{
    pt_graph_clear(&example->graph);
    pt_free(example->left);
    pt_free(example->right);
    *example = (pt_counterexample){0};
}
