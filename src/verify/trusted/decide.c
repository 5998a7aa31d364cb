#include "verify/trusted/decide.h"

#include "verify/trusted/expand.h"

static bool read_signs(pt_decision *decision, const pt_basis *basis, const pt_expr *e,
                       const pt_context *context, pt_error *err)
{
    pt_value *a = pt_basis_expand(basis, e, pt_basis_evaluate, context, err);
    if (!a)
        return false;
    bool non_negative = true;
    for (size_t i = 0; i < basis->members.count; i++)
        non_negative &= pt_value_sign(&a[i]) >= 0;
    pt_values_free(a, basis->members.count);
    if (non_negative) {
        decision->ground = PT_SUB_SIGNS;
    } else if (basis->bounds.vertices <= PT_BASIS_MAX_VERTICES) {
        size_t graphs;
        if (!pt_induced_signs(&non_negative, &graphs, e, context, err))
            return false;
        if (non_negative)
            *decision = (pt_decision){PT_IND_SIGNS, .graphs = graphs};
    }
    return true;
}

bool pt_decide(pt_decision *decision, pt_basis *basis, const pt_expr *e, bool inequality,
               const pt_context *context, pt_error *err)
{
    *decision = (pt_decision){.ground = PT_NO_GROUND};
    if (!pt_basis_init(basis, e->bounds, context, err))
        return false;
    decision->graphs = basis->members.count;
    if (!pt_basis_scan(&decision->first, basis, e, inequality, context, err))
        return false;
    if (decision->first < basis->members.count)
        decision->ground = PT_WRONG_ON_A_MEMBER;
    else if (!inequality)
        decision->ground = PT_ZERO_ON_ALL_MEMBERS;
    else
        return read_signs(decision, basis, e, context, err);
    return true;
}
