/* The forms in which `paper` shows its rows. */
#ifndef PT_CLI_PAPER_REPORT_H
#define PT_CLI_PAPER_REPORT_H

#include "verify/paper/paper.h"

typedef struct {
    const pt_paper_row *row;
    const char *heading;       /* of the part that it begins, or NULL */
    const pt_finding *finding; /* NULL if the row is only listed, as text or as JSON */
} cli_paper_entry;

typedef void cli_paper_form(const cli_paper_entry *entries, size_t count);
cli_paper_form cli_paper_table, cli_paper_in_full, cli_paper_list, cli_paper_json, cli_paper_tap;

#endif
