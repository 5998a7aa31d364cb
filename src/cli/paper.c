#include "verify/paper/paper.h"
#include "cli/args.h"
#include "cli/paper_report.h"
#include "cli/report.h"

static const cli_option OPT_LIST = {.name = "--list",
                                    .help = "name the claims and their labels, and check nothing"};
static const cli_option OPT_CLAIMS = {
    .name = "--claims", .help = "write the counting identities as a file for prove and check"};
static const cli_option OPT_EFFORT = {
    .name = "--effort", .value = "N", .help = "run N times as many random cases (default 1)"};

typedef PT_ARRAY(cli_paper_entry) entries;

static bool choose(entries *chosen, const cli_args *args, pt_error *err)
{
    for (const pt_paper_part *part = pt_the_paper.parts; !args->operands.count && part->title;
         part++)
        for (const pt_paper_row *row = part->rows; row->ids; row++)
            PT_PUSH(*chosen, (cli_paper_entry){.row = row,
                                               .heading = row == part->rows ? part->title : NULL});
    for (size_t i = 0; i < args->operands.count; i++) {
        const pt_paper_row *row =
            pt_paper_find(&pt_the_paper, pt_span_of(args->operands.at[i]), err);
        if (!row)
            return false;
        size_t known = 0;
        while (known < chosen->count && chosen->at[known].row != row)
            known++;
        if (known == chosen->count)
            PT_PUSH(*chosen, (cli_paper_entry){.row = row});
    }
    return true;
}

/* Each row brings its own `let`s, and a name can't be bound twice. */
static bool write_claims(const entries *chosen, pt_error *err)
{
    if (chosen->count != 1)
        return pt_fail(err, PT_BAD_INPUT, "--claims takes one ID, such as 3.9");
    pt_text text = {0};
    pt_text_add_row_claims(&text, &pt_the_paper, chosen->at[0].row);
    const bool ok = text.count || pt_fail(err, PT_BAD_INPUT,
                                          "%s is no counting identity, so --claims has nothing to "
                                          "write; without it, the claim is shown with a command",
                                          chosen->at[0].row->ids);
    report_text(&text);
    pt_free(text.at);
    return ok;
}

static void show(const entries *chosen, const cli_args *args)
{
    if (cli_has(args, &OPT_JSON))
        cli_paper_json(chosen->at, chosen->count);
    else if (cli_has(args, &OPT_TAP))
        cli_paper_tap(chosen->at, chosen->count);
    else if (cli_has(args, &OPT_LIST))
        cli_paper_list(chosen->at, chosen->count);
    else if (args->operands.count)
        cli_paper_in_full(chosen->at, chosen->count);
    else
        cli_paper_table(chosen->at, chosen->count);
}

static bool review_all(entries *chosen, const cli_args *args, uint32_t effort, pt_error *err)
{
    pt_review review = {.paper = &pt_the_paper, .effort = effort, .context = &args->context};
    pt_status status = PT_OK;
    bool ok = true;
    for (size_t i = 0; ok && i < chosen->count; i++) {
        cli_paper_entry *entry = &chosen->at[i];
        pt_progress(&args->context, "checking the paper", (double)i / (double)chosen->count);
        entry->finding = pt_review_row(&review, entry->row, err);
        ok = entry->finding != NULL;
        if (ok && entry->finding->verdict == PT_PAPER_FAILED)
            status = PT_FALSE;
    }
    if (ok)
        show(chosen, args);
    pt_review_clear(&review);
    return ok && report_verdict(status, err);
}

static bool run(const cli_args *args, pt_error *err)
{
    entries chosen = {0};
    uint64_t effort = 1;
    bool ok = cli_exclusive(args, &OPT_JSON, &OPT_TAP, err) &&
              cli_exclusive(args, &OPT_LIST, &OPT_TAP, err) &&
              cli_exclusive(args, &OPT_CLAIMS, &OPT_LIST, err) &&
              cli_exclusive(args, &OPT_CLAIMS, &OPT_JSON, err) &&
              cli_exclusive(args, &OPT_CLAIMS, &OPT_TAP, err) &&
              cli_whole(&effort, args, &OPT_EFFORT, 1, PT_MAX_EFFORT, err) &&
              choose(&chosen, args, err);
    if (ok && cli_has(args, &OPT_CLAIMS))
        ok = write_claims(&chosen, err);
    else if (ok && cli_has(args, &OPT_LIST))
        show(&chosen, args);
    else if (ok)
        ok = review_all(&chosen, args, (uint32_t)effort, err);
    pt_free(chosen.at);
    return ok;
}

const cli_command cli_paper = {
    .name = "paper",
    .operands = "[ID...]",
    .summary = "reproduce the paper, claim by claim",
    .about = "Checks the claims of \"Computing Expected Multiplicities for Bag-TIDBs with Bounded "
             "Multiplicities\" (arXiv:2204.02758), and gives each a verdict: proved, tested, "
             "sampled, measured, corrected, assumed or failed. Every verdict is computed in the "
             "run.\n\n"
             "An ID shows one claim in full, with a command that repeats it. It is a number such "
             "as 3.9 or lemma-3.9, a name from --list, or a label of the paper's LaTeX source. "
             "The exit status is 1 if a claim fails.",
    .max_operands = SIZE_MAX,
    .options = (const cli_option *const[]){&OPT_LIST, &OPT_CLAIMS, &OPT_EFFORT, &OPT_SEED,
                                           &OPT_JSON, &OPT_TAP, &OPT_THREADS, NULL},
    .examples =
        (const char *const[]){"phitilde paper", "phitilde paper 3.9 b2",
                              "phitilde paper lem:sample --effort 5 --seed 7",
                              "phitilde paper 3.8 --claims | phitilde check -f - --on zachary",
                              NULL},
    .run = run,
};
