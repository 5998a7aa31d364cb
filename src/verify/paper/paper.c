#include "verify/paper/paper.h"

#include "verify/paper/trial.h"

const char *pt_paper_verdict_name(pt_paper_verdict verdict)
{
    static const char *const names[] = {"proved",    "tested",  "sampled", "measured",
                                        "corrected", "assumed", "failed"};
    return names[verdict];
}

bool pt_list_take(const char **list, pt_span *word)
{
    if (!*list || !**list)
        return false;
    *word = (pt_span){*list, strcspn(*list, " ")};
    *list += word->count + ((*list)[word->count] == ' ');
    return true;
}

/* Offers each word to `nearest` on the way. Its copy is kept in `offered`. */
static bool list_has(const char *list, pt_nearest *nearest, pt_text *offered)
{
    bool found = false;
    for (pt_span word; !found && pt_list_take(&list, &word);) {
        char *known = pt_span_copy(word);
        found = pt_span_is_nocase(nearest->wanted, known);
        pt_nearest_offer(nearest, known);
        if (nearest->best == known) {
            offered->count = 0;
            pt_text_add_span(offered, word);
            nearest->best = offered->at;
        }
        pt_free(known);
    }
    return found;
}

static pt_span without_kind(pt_span name)
{
    static const char *const kinds[] = {"lemma",      "theorem",    "corollary", "proposition",
                                        "conjecture", "definition", "example"};
    for (size_t i = 0; i < PT_COUNT(kinds); i++) {
        const size_t length = strlen(kinds[i]);
        if (name.count > length + 1 && pt_span_is_nocase((pt_span){name.at, length}, kinds[i]) &&
            strchr("-_ ", name.at[length]))
            return (pt_span){name.at + length + 1, name.count - length - 1};
    }
    return name;
}

const pt_paper_row *pt_paper_find(const pt_paper *paper, pt_span name, pt_error *err)
{
    pt_nearest nearest = {.wanted = without_kind(name)};
    pt_text offered = {0};
    const pt_paper_row *found = NULL;
    for (const pt_paper_part *part = paper->parts; !found && part->title; part++)
        for (const pt_paper_row *row = part->rows; !found && row->ids; row++)
            if (list_has(row->ids, &nearest, &offered) || list_has(row->labels, &nearest, &offered))
                found = row;
    if (!found)
        pt_error_set(err, PT_BAD_INPUT, "there is no claim \"%s\" (--list names them all)%s",
                     pt_show(name).text, pt_nearest_hint(&nearest).text);
    pt_free(offered.at);
    return found;
}

/* A stream for each row, so that it draws the same cases alone as among the others. */
static uint64_t stream_of(const pt_paper_row *row)
{
    uint64_t stream = 0;
    for (const char *c = row->ids; *c; c++)
        stream = pt_mix(stream ^ (unsigned char)*c);
    return stream;
}

static void check_supports(pt_trial *t, pt_review *review)
{
    const char *list = t->finding->row->rests_on;
    size_t count = 0;
    for (pt_span id; !t->stopped && pt_list_take(&list, &id); count++) {
        const pt_paper_row *row = pt_paper_find(review->paper, id, t->err);
        const pt_finding *support = row ? pt_review_row(review, row, t->err) : NULL;
        if (!pt_ran(t, support != NULL) || !support)
            return;
        pt_detail(t, "rests on %.*s, which is %s", PT_SPAN_ARG(id),
                  pt_paper_verdict_name(support->verdict));
        pt_require(t, support->verdict != PT_PAPER_FAILED, "%.*s does not hold", PT_SPAN_ARG(id));
    }
    if (!t->finding->row->check) {
        pt_earn(t, PT_PAPER_ASSUMED);
        pt_evidence(t, "rests on %zu rows", count);
    }
}

static void finding_free(pt_finding *finding)
{
    pt_free(finding->evidence.at);
    pt_free(finding->details.at);
    pt_free(finding);
}

const pt_finding *pt_review_row(pt_review *review, const pt_paper_row *row, pt_error *err)
{
    for (size_t i = 0; i < review->findings.count; i++)
        if (review->findings.at[i]->row == row)
            return review->findings.at[i];

    pt_context quiet = *review->context;
    quiet.note = NULL;
    quiet.progress = NULL;
    pt_trial t = {.paper = review->paper,
                  .engines = review->paper->engines,
                  .effort = review->effort,
                  .context = &quiet,
                  .random = pt_random_stream(quiet.seed, stream_of(row)),
                  .finding = PT_NEW(pt_finding, 1),
                  .err = err};
    t.finding->row = row;
    if (row->check)
        row->check(&t);
    if (t.stopped)
        pt_error_prefix(err, "%.*s: ", (int)strcspn(row->ids, " "), row->ids);
    check_supports(&t, review);
    if (t.stopped) {
        finding_free(t.finding);
        return NULL;
    }
    pt_trial_conclude(&t);
    PT_PUSH(review->findings, t.finding);
    return t.finding;
}

void pt_review_clear(pt_review *review)
{
    for (size_t i = 0; i < review->findings.count; i++)
        finding_free(review->findings.at[i]);
    pt_free(review->findings.at);
}
