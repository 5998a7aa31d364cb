/* What `expect` prints about a circuit. */
#ifndef PT_CLI_EXPECT_REPORT_H
#define PT_CLI_EXPECT_REPORT_H

#include "circuits/show.h"
#include "cli/estimate.h"

typedef struct {
    const pt_circuit *c;
    pt_gate root;
    pt_namer namer;
    pt_question question;
    const pt_context *context;
    bool json, stats, show, timing;
    double start; /* when reading began */
} expect_request;

/* Each part that could be computed is printed, and the first that could not is the failure. */
bool expect_report(const expect_request *request, pt_error *err);

#endif
