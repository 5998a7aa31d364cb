#include "cli/paper_report.h"

#include "base/input.h"
#include "cli/report.h"

#define HARMLESS "None of the misprints touches the paper's main results."

enum {
    ID_WIDTH = 22,
    VERDICT_WIDTH = 11,
    TITLE_WIDTH = 42,
    MARGIN = 11
};

static const char *const meanings[PT_PAPER_VERDICTS] = {
    "for all graphs and symbolic p, in the stated range of k or l",
    "exactly, by two methods, on random cases or the paper's example",
    "by seeded runs, and a test with a stated false-alarm rate",
    "by counted gates, steps or derivations",
    "false as printed, with a counterexample; the corrected form holds",
    "cited, conjectured or conditional; the rows that it rests on hold",
    "the check did not hold"};

static const char *text_of(const pt_text *text)
{
    return pt_text_span(text).at;
}

static void report_padded(const char *text, size_t width)
{
    const size_t own = pt_span_width(pt_span_of(text));
    report("%s%*s", text, (int)(own < width ? width - own : 1), "");
}

static void report_totals(const cli_paper_entry *entries, size_t count)
{
    size_t tally[PT_PAPER_VERDICTS] = {0};
    for (size_t i = 0; i < count; i++)
        tally[entries[i].finding->verdict]++;
    report("\n");
    for (pt_paper_verdict v = 0; v < PT_PAPER_VERDICTS; v++)
        if (tally[v])
            report("  %-*s%s\n", VERDICT_WIDTH, pt_paper_verdict_name(v), meanings[v]);
    report("\n%s`phitilde paper ID` shows a row in full.\n\n%zu claims",
           tally[PT_PAPER_CORRECTED] ? HARMLESS " " : "", count);
    for (pt_paper_verdict v = 0; v < PT_PAPER_VERDICTS; v++)
        report("%s %zu %s", v ? "," : ":", tally[v], pt_paper_verdict_name(v));
    report("\n");
}

void cli_paper_table(const cli_paper_entry *entries, size_t count)
{
    report("Computing Expected Multiplicities for Bag-TIDBs with Bounded Multiplicities "
           "(arXiv:2204.02758)\n");
    for (const cli_paper_entry *entry = entries; entry < entries + count; entry++) {
        if (entry->heading)
            report("\n%s\n", entry->heading);
        report("  ");
        report_padded(entry->row->ids, ID_WIDTH);
        report_padded(pt_paper_verdict_name(entry->finding->verdict), VERDICT_WIDTH);
        report_padded(entry->row->title, TITLE_WIDTH);
        report("%s\n", text_of(&entry->finding->evidence));
    }
    report_totals(entries, count);
}

void cli_paper_list(const cli_paper_entry *entries, size_t count)
{
    for (const cli_paper_entry *entry = entries; entry < entries + count; entry++) {
        report_padded(entry->row->ids, ID_WIDTH);
        report("%s\n", entry->row->title);
        if (entry->row->labels) {
            report("%*s", ID_WIDTH + 2, "");
            report_wrapped(entry->row->labels, ID_WIDTH + 2, ID_WIDTH + 2);
        }
    }
}

typedef enum {
    PROSE,
    LINES, /* what wraps is indented */
    CODE   /* never wrapped, so that it can be pasted */
} layout;

static void report_field(const char *name, const char *lines, layout how)
{
    for (pt_span rest = pt_span_of(lines ? lines : ""), line; pt_span_take_line(&rest, &line);
         name = "") {
        const size_t indent = strspn(line.at, " ");
        char *text = pt_span_copy(line);
        report("%-*s", (int)(MARGIN + indent), name);
        if (how != CODE)
            report_wrapped(text + indent, MARGIN + indent,
                           MARGIN + indent + (how == LINES ? 4 : 0));
        else
            report("%s\n", text + indent);
        pt_free(text);
    }
}

void cli_paper_in_full(const cli_paper_entry *entries, size_t count)
{
    for (const cli_paper_entry *entry = entries; entry < entries + count; entry++) {
        const pt_paper_row *row = entry->row;
        const pt_paper_verdict verdict = entry->finding->verdict;
        pt_text claims = {0};
        pt_text_add_row_claims(&claims, &pt_the_paper, row);
        report("%s%s: %s\n\n", entry > entries ? "\n" : "", row->ids, row->title);
        report("%-*s%s: %s\n", MARGIN, "verdict", pt_paper_verdict_name(verdict),
               meanings[verdict]);
        report_field("labels", row->labels, PROSE);
        report_field("statement", row->statement, PROSE);
        report_field("formally", claims.at, CODE);
        report_field("method", row->method, PROSE);
        report_field("evidence", entry->finding->details.at, LINES);
        report_field("remark", row->remark, PROSE);
        if (verdict == PT_PAPER_CORRECTED)
            report_field(row->remark ? "" : "remark", HARMLESS, PROSE);
        report_field("try it", row->commands, CODE);
        pt_free(claims.at);
    }
}

static json_t *json_words(const char *list)
{
    json_t *array = json_array();
    for (pt_span word; pt_list_take(&list, &word);)
        json_array_append_new(array, json_span(word));
    return array;
}

static json_t *json_lines(pt_span text)
{
    json_t *array = json_array();
    for (pt_span line; pt_span_take_line(&text, &line);)
        json_array_append_new(array, json_span(pt_span_trim(line)));
    return array;
}

void cli_paper_json(const cli_paper_entry *entries, size_t count)
{
    for (const cli_paper_entry *entry = entries; entry < entries + count; entry++) {
        const pt_paper_row *row = entry->row;
        const pt_finding *finding = entry->finding;
        json_t *object =
            json_pack("{ss% so so ss}", "id", row->ids, strcspn(row->ids, " "), "ids",
                      json_words(row->ids), "labels", json_words(row->labels), "title", row->title);
        if (finding)
            json_object_update_new(object,
                                   json_pack("{ss sb ss so}", "verdict",
                                             pt_paper_verdict_name(finding->verdict), "ok",
                                             finding->verdict != PT_PAPER_FAILED, "evidence",
                                             text_of(&finding->evidence), "details",
                                             json_lines(pt_text_span(&finding->details))));
        json_object_update_new(object, json_pack("{ss ss ss? so so}", "statement", row->statement,
                                                 "method", row->method, "remark", row->remark,
                                                 "rests_on", json_words(row->rests_on), "commands",
                                                 json_lines(pt_span_of(row->commands))));
        report_json(object);
    }
}

void cli_paper_tap(const cli_paper_entry *entries, size_t count)
{
    report_tap_plan(count);
    for (size_t i = 0; i < count; i++) {
        const pt_finding *finding = entries[i].finding;
        const bool ok = finding->verdict != PT_PAPER_FAILED;
        pt_text name = {0};
        pt_text_add(&name, "%s: %s (%s)", finding->row->ids, finding->row->title,
                    pt_paper_verdict_name(finding->verdict));
        report_tap(i + 1, ok, name.at, ok ? NULL : finding->details.at);
        pt_free(name.at);
    }
}
