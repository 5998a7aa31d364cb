/* The black box of the reductions: given G, k and p, it returns the one number Φ̃_G^k(p,…,p). */
#ifndef PT_REDUCTIONS_ORACLE_H
#define PT_REDUCTIONS_ORACLE_H

#include "reductions/instance.h"
#include "reductions/phi.h"

/* An oracle with state of its own is a struct whose first member is a pt_oracle. */
typedef struct pt_oracle pt_oracle;
struct pt_oracle {
    bool (*ask)(fmpq_t value, pt_oracle *self, const pt_instance *instance,
                const pt_context *context, pt_error *err);
};

/* Computes each value afresh, by one route. pt_phi_oracle_clear releases what it keeps. */
typedef struct {
    pt_oracle oracle;
    pt_phi_method method;
    pt_phi *phi;
    uint32_t k;
    bool uncertain_edges;
} pt_phi_oracle;

pt_phi_oracle pt_phi_oracle_of(pt_phi_method method);
void pt_phi_oracle_clear(pt_phi_oracle *oracle);

/* Runs a command, with the folder of each instance as its last argument, and reads one exact number
 * from its stdout. Past `seconds`, unless that is 0, the call fails with PT_LIMIT. */
typedef struct {
    pt_oracle oracle;
    const char *command;
    double seconds;
} pt_command_oracle;

pt_command_oracle pt_command_oracle_of(const char *command, double seconds);

#endif
