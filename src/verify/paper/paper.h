/* The claims of arXiv:2204.02758 as a table of rows, and a review that gives each its verdict. */
#ifndef PT_VERIFY_PAPER_PAPER_H
#define PT_VERIFY_PAPER_PAPER_H

#include "base/number.h"

/* The largest factor on the random cases. Past it: PT_LIMIT. */
#define PT_MAX_EFFORT 10000

/* From the strongest on. A row gets the last one that any part of its check has earned. */
typedef enum {
    PT_PAPER_PROVED,
    PT_PAPER_TESTED,
    PT_PAPER_SAMPLED,
    PT_PAPER_MEASURED,
    PT_PAPER_CORRECTED,
    PT_PAPER_ASSUMED,
    PT_PAPER_FAILED,
    PT_PAPER_VERDICTS
} pt_paper_verdict;

const char *pt_paper_verdict_name(pt_paper_verdict verdict);

typedef struct pt_paper_engines pt_paper_engines;
typedef struct pt_trial pt_trial;
typedef void pt_paper_check(pt_trial *t);

/* A row holds no verdict. Its lists are words with spaces between them, and may be NULL. */
typedef struct {
    const char *ids, *labels; /* ours, and those in the paper's LaTeX source */
    const char *title, *statement, *method;
    const char *remark;    /* or NULL */
    pt_paper_check *check; /* NULL if the row is assumed */
    const char *claims;    /* in the claim language, if claims/paper.claims lacks them */
    const char *rests_on;  /* the row fails if one of these does; they form no cycle */
    const char *commands;  /* lines of shell that need no files */
} pt_paper_row;

typedef struct {
    const char *title;
    const pt_paper_row *rows; /* ends with a row that has no ids */
} pt_paper_part;

typedef struct {
    const pt_paper_part *parts; /* ends with a part that has no title */
    const char *claims;         /* the text of claims/paper.claims */
    const pt_paper_engines *engines;
} pt_paper;

extern const pt_paper pt_the_paper;

/* Takes the first word off such a list. False if there is none. */
bool pt_list_take(const char **list, pt_span *word);

/* By an id in either case, perhaps after a word such as "lemma-", or by a label. NULL on failure.
 */
const pt_paper_row *pt_paper_find(const pt_paper *paper, pt_span name, pt_error *err);

/* Appends what `prove` is given for a row: the statements that bear its id, with the `let`s that
 * they need. For a row that is checked in another way, that is nothing. */
void pt_text_add_row_claims(pt_text *text, const pt_paper *paper, const pt_paper_row *row);

typedef struct {
    const pt_paper_row *row;
    pt_paper_verdict verdict;
    pt_text evidence; /* a few words */
    pt_text details;  /* the numbers, in lines that each end in '\n' */
} pt_finding;

/* Start from {.paper = ..., .effort = ..., .context = ...}. */
typedef struct {
    const pt_paper *paper;
    uint32_t effort; /* from 1 to PT_MAX_EFFORT */
    const pt_context *context;
    PT_ARRAY(pt_finding *) findings;
} pt_review;

/* Checks a row and those that it rests on, each once in a review, which owns the finding. That
 * depends on the seed and the effort alone. A claim that does not hold is a finding too: NULL means
 * that an engine gave no answer, as at a limit. */
const pt_finding *pt_review_row(pt_review *review, const pt_paper_row *row, pt_error *err);
void pt_review_clear(pt_review *review);

#endif
