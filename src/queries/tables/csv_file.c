/* A table from separated values. A column's type depends on all its cells, so the file is held in
 * memory and gone through twice. */
#include "queries/tables/catalog.h"
#include "queries/tables/layout.h"
#include "queries/tables/typing.h"

typedef struct {
    pt_database *db;
    pt_entry *entry;
    pt_model *model;
    pt_text *manner;
    pt_layout file;
    size_t width;
    pt_span *cells;         /* of one pt_record */
    pt_cell_census *census; /* of each column */
    char *marks;            /* each column's decimal mark */
    pt_error *err;
} reader;

#define fail_at_line(r, status, line, ...)                                                         \
    (pt_error_set((r)->err, status, __VA_ARGS__),                                                  \
     pt_fail_within((r)->err, "%s%" PRIu64 ": ", (r)->entry->origin, line))

static bool fits(const reader *r)
{
    return pt_catalog_fits(r->db, r->file.text.count + r->file.records.count * sizeof(pt_record), 0,
                           r->err) ||
           pt_fail_within(r->err, "%s: ", r->entry->path);
}

static bool read_records(reader *r)
{
    pt_csv *csv = &r->file.csv;
    bool ok = pt_csv_start(csv, r->err);
    for (size_t checked = 0; ok && (ok = pt_csv_next(csv, r->err)) && csv->cells.count;) {
        pt_record next = {r->file.text.count,
                          csv->line,
                          (uint32_t)csv->cells.count,
                          0,
                          !csv->cells.at[0].quoted && pt_span_starts(csv->cells.at[0].text, "#"),
                          true};
        for (size_t i = 0; i < csv->cells.count; i++) {
            next.quoted = next.quoted && (csv->cells.at[i].quoted || !csv->cells.at[i].text.count);
            next.filled += csv->cells.at[i].text.count > 0;
            pt_text_add_span(&r->file.text, csv->cells.at[i].text);
            pt_text_add_char(&r->file.text, '\0');
        }
        PT_PUSH(r->file.records, next);
        if (r->file.text.count - checked > 1 << 18) {
            checked = r->file.text.count;
            ok = fits(r);
        }
    }
    return ok && (r->file.records.count ||
                  pt_fail(r->err, PT_BAD_INPUT, "%s is empty; a table needs a row of column names",
                          r->entry->path));
}

/* Empty cells past the header's end don't count, and neither do columns at its end with no name. */
static bool split(reader *r, const pt_record *row)
{
    const char *cell = r->file.text.at + row->start;
    size_t end = 0;
    for (size_t i = 0; i < row->count; i++) {
        const pt_span text = pt_span_of(cell);
        if (i < r->width)
            r->cells[i] = text;
        end = text.count ? i + 1 : end;
        cell += text.count + 1;
    }
    if (row->count >= r->width && end <= r->width)
        return true;
    const bool few = row->count < r->width;
    return fail_at_line(r, PT_BAD_INPUT, row->line,
                        "column %zu: the row has %" PRIu32 " cell%s, and the header %zu (separated "
                        "by %s); %s",
                        few ? (size_t)row->count + 1 : r->width + 1, row->count,
                        row->count == 1 ? "" : "s", r->width,
                        pt_csv_separator_name(r->file.csv.separator),
                        few ? "an empty cell still needs its separator"
                            : "a cell that holds the separator needs double quotes");
}

static bool name_columns(reader *r)
{
    const pt_record *header = r->file.records.at + r->file.header;
    r->width = header->count;
    r->cells = PT_NEW(pt_span, r->width);
    if (!split(r, header))
        return false;
    while (r->width > 1 && !r->cells[r->width - 1].count)
        r->width--;
    for (size_t i = 0; i < r->width; i++) {
        pt_text name = {0};
        pt_span cell = pt_span_trim(r->cells[i]);
        if (i == 0 && header->hashed && cell.count > 1 &&
            (cell.at[1] == ' ' || pt_is_probability_name(cell.at + 1)))
            cell = pt_span_trim((pt_span){cell.at + 1, cell.count - 1});
        if (cell.count)
            pt_text_add_span(&name, cell);
        else
            pt_text_add(&name, "column%zu", i + 1);
        PT_PUSH(r->model->names, name.at);
    }
    return pt_model_find(r->model, r->entry->name, &r->db->options, r->db->rules_used, r->err) ||
           pt_fail_within(r->err, "%s%" PRIu64 ": ", r->entry->origin, header->line);
}

static bool take_census(reader *r)
{
    pt_text buffer = {0};
    r->census = PT_NEW(pt_cell_census, r->width);
    r->marks = PT_NEW(char, r->width);
    bool ok = true;
    for (const pt_record *row = r->file.records.at + r->file.header + 1;
         ok && row < r->file.records.at + r->file.records.count; row++) {
        ok = split(r, row);
        for (size_t i = 0; ok && i < r->width; i++)
            if (r->model->roles[i] != PT_ROLE_TEXT)
                pt_cells_add(r->census + i, r->cells[i], row->line, &buffer);
    }
    pt_free(buffer.at);
    return ok;
}

static char mark_of_file(const reader *r)
{
    pt_cell_census all = {0};
    for (size_t i = 0; i < r->width; i++) {
        if (!pt_cells_is_numeric(r->census + i) || r->model->roles[i] > PT_ROLE_PROBABILITY)
            continue;
        all.counts[PT_CELL_POINT] += r->census[i].counts[PT_CELL_POINT];
        all.counts[PT_CELL_COMMA] += r->census[i].counts[PT_CELL_COMMA];
    }
    return pt_cells_mark(&all);
}

static void note_numbers(const reader *r, size_t i)
{
    const pt_cell_census *census = r->census + i;
    const pt_shown name = pt_show(pt_span_of(r->model->names.at[i]));
    if (r->marks[i] == ',' && census->counts[PT_CELL_COMMA] + census->counts[PT_CELL_EITHER_COMMA] +
                                  census->counts[PT_CELL_EITHER_POINT])
        pt_text_add(r->manner, "; decimal commas in %s", name.text);
    if (census->counts[PT_CELL_MISSING])
        pt_text_add(r->manner, "; \"%s\" in %s is NULL",
                    pt_show(census->first[PT_CELL_MISSING].cell).text, name.text);
    if (census->counts[PT_CELL_WORD])
        pt_text_add(r->manner,
                    "; %s also has text (\"%s\", line %" PRIu64 "), which exceeds any number",
                    name.text, pt_show(census->first[PT_CELL_WORD].cell).text,
                    census->first[PT_CELL_WORD].line);
}

static bool type_column(pt_affinity *affinity, reader *r, size_t i, char file_mark)
{
    const pt_cell_census *census = r->census + i;
    const pt_span word = census->first[PT_CELL_WORD].cell; /* a NUL follows it */
    if (!pt_cells_is_numeric(census)) {
        const bool blank =
            census->counts[PT_CELL_EMPTY] == r->file.records.count - r->file.header - 1;
        *affinity =
            blank && r->model->roles[i] == PT_ROLE_DATA ? PT_AFFINITY_BLOB : PT_AFFINITY_TEXT;
        const pt_span example = census->counts[PT_CELL_ID] ? census->first[PT_CELL_ID].cell : word;
        if (pt_cell_misleads(example))
            pt_text_add(r->manner, "; \"%s\" and its like compare as text, not by size",
                        pt_show(example).text);
        return true;
    }
    if (!r->model->chances.count && census->counts[PT_CELL_WORD] == 1 &&
        pt_is_probability_name(word.at))
        return fail_at_line(r, PT_BAD_INPUT, census->first[PT_CELL_WORD].line,
                            "this looks like the header; remove the lines above it, or, if it is "
                            "data, give --text-column for column %zu",
                            i + 1);
    const char given = r->db->options.decimal, own = pt_cells_mark(census);
    r->marks[i] = (char)(given ? given : own ? own : file_mark);
    const pt_cell_kind doubt = pt_cells_doubt(census, r->marks[i], r->file.csv.separator);
    if (doubt != PT_CELL_EMPTY)
        return fail_at_line(
            r, PT_BAD_INPUT, census->first[doubt].line,
            "column %zu (%s): \"%s\" %s, or --text-column", i + 1,
            pt_show(pt_span_of(r->model->names.at[i])).text,
            pt_show(census->first[doubt].cell).text,
            doubt >= PT_CELL_EITHER_POINT
                ? "may have decimals or thousands; give --decimal point, --decimal comma"
                : "has another decimal mark than the rest; write them all alike, or give "
                  "--decimal");
    *affinity = pt_cells_affinity(census, r->marks[i]);
    note_numbers(r, i);
    return true;
}

static bool type_columns(reader *r)
{
    const char file_mark = mark_of_file(r);
    for (size_t i = 0; i < r->width; i++) {
        pt_attribute column = {.has_ids =
                                   r->census[i].counts[PT_CELL_ID] && !r->db->options.declared};
        if (!pt_model_shows(r->model, i))
            continue;
        if (!type_column(&column.affinity, r, i, file_mark))
            return false;
        column.name = pt_span_copy(pt_span_of(r->model->names.at[i]));
        PT_PUSH(r->entry->relation.columns, column);
    }
    return true;
}

/* Among numbered blocks NA is a gap, as among any numbers. Among named ones it may be a name. */
static void read_block(const reader *r, pt_text *buffer)
{
    const uint32_t i = r->model->block;
    if (r->census[i].counts[PT_CELL_MISSING] && pt_cells_is_numeric(r->census + i) &&
        pt_cell_kind_of(r->cells[i], buffer) == PT_CELL_MISSING)
        r->cells[i].count = 0;
}

static void note_block(const reader *r)
{
    const pt_cell_census *census =
        r->model->block == PT_ABSENT ? NULL : r->census + r->model->block;
    if (census && census->counts[PT_CELL_MISSING])
        pt_text_add(r->manner, "; \"%s\" is %s", pt_show(census->first[PT_CELL_MISSING].cell).text,
                    pt_cells_is_numeric(census) ? "no block" : "a block like any other");
}

static void read_data(pt_datum *data, pt_text *buffers, const reader *r)
{
    const pt_attribute *column = r->entry->relation.columns.at;
    for (size_t i = 0; i < r->width; i++) {
        if (!pt_model_shows(r->model, i))
            r->cells[i] = pt_span_trim(r->cells[i]);
        else if (column++->affinity != PT_AFFINITY_TEXT)
            *data++ = pt_numeric_cell(r->cells[i], r->marks[i], buffers + i);
        else
            *data++ = r->cells[i].count ? pt_text_datum(r->cells[i]) : (pt_datum){0};
    }
    if (r->model->block != PT_ABSENT)
        read_block(r, buffers + r->model->block);
}

static bool store_rows(reader *r)
{
    pt_nx_relation *relation = &r->entry->relation;
    pt_datum *data = PT_NEW(pt_datum, r->width);
    pt_text *buffers = PT_NEW(pt_text, r->width);
    pt_place place = {.table = r->entry->index, .origin = r->entry->origin};
    bool ok = pt_relation_start(relation, r->db->engine, r->err);
    while (ok && r->file.header + ++place.row < r->file.records.count) {
        const pt_record *row = r->file.records.at + r->file.header + place.row;
        pt_gate gate;
        place.line = row->line;
        split(r, row);
        read_data(data, buffers, r);
        ok = pt_events_add_row(&gate, &r->db->events, r->model, r->cells, &place, r->err) &&
             pt_relation_add(relation, data, gate, r->err) && (place.row % 65536 || fits(r));
    }
    note_block(r);
    const size_t dropped = r->file.records.count - r->file.header - 1 - relation->gates.count;
    if (dropped)
        pt_text_add(r->manner, "; left out %zu that no world holds", dropped);
    for (size_t i = 0; i < r->width; i++)
        pt_free(buffers[i].at);
    pt_free(buffers);
    pt_free(data);
    return pt_relation_finish(relation, r->db->engine, ok, r->err);
}

bool pt_read_csv_table(pt_model *model, pt_text *manner, pt_database *db, pt_entry *entry,
                       pt_input *input, pt_error *err)
{
    pt_text origin = {0};
    pt_text_add(&origin, "%s:", pt_input_name(input));
    entry->origin = origin.at;
    reader r = {.db = db,
                .entry = entry,
                .model = model,
                .manner = manner,
                .file.csv = {.input = input, .separator = db->options.separator},
                .err = err};
    bool ok = read_records(&r);
    if (ok && (r.file.csv.separator != ',' || *pt_input_manner(input)))
        pt_text_add(manner, "; %s%s", pt_csv_separator_name(r.file.csv.separator),
                    pt_input_manner(input));
    ok = ok && pt_layout_settle(&r.file, db->options.separator, manner, err) && name_columns(&r) &&
         take_census(&r) && type_columns(&r) && store_rows(&r);
    pt_csv_clear(&r.file.csv);
    pt_free(r.file.text.at);
    pt_free(r.file.records.at);
    pt_free(r.cells);
    pt_free(r.census);
    pt_free(r.marks);
    return ok && pt_catalog_fits(db, 0, 0, err);
}
