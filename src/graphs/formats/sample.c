#include "graphs/formats/sample.h"

pt_span pt_sample_cell(const pt_sample *sample, size_t row, size_t column)
{
    if (row >= sample->rows.count || column >= sample->rows.at[row].width)
        return pt_span_of("");
    return pt_table_key(&sample->texts, sample->cells.at[sample->rows.at[row].first + column] / 2);
}

bool pt_sample_quoted(const pt_sample *sample, size_t row, size_t column)
{
    return row < sample->rows.count && column < sample->rows.at[row].width &&
           sample->cells.at[sample->rows.at[row].first + column] % 2;
}

bool pt_sample_is_number(const pt_sample *sample, size_t row, size_t column)
{
    return pt_csv_kind_of(pt_sample_cell(sample, row, column)) != PT_CSV_TEXT;
}

bool pt_sample_numbers_from(const pt_sample *sample, size_t row, size_t column)
{
    size_t numbers = 0;
    for (; row < sample->rows.count; row++) {
        if (pt_sample_is_number(sample, row, column))
            numbers++;
        else if (pt_sample_cell(sample, row, column).count)
            return false;
    }
    return numbers > 0;
}

size_t pt_sample_shared(const pt_sample *sample, size_t row, size_t column, size_t other)
{
    uint8_t *sides = PT_NEW(uint8_t, sample->texts.count);
    size_t shared = 0;
    for (; row < sample->rows.count; row++)
        for (size_t side = 0; side < 2; side++) {
            const size_t at = side ? other : column;
            if (!pt_sample_cell(sample, row, at).count)
                continue;
            uint8_t *seen = sides + sample->cells.at[sample->rows.at[row].first + at] / 2;
            shared += *seen == 2 - side;
            *seen |= (uint8_t)(1 + side);
        }
    pt_free(sides);
    return shared;
}

bool pt_sample_is_key(const pt_sample *sample, size_t row, size_t column)
{
    return row + pt_sample_shared(sample, row, column, column) == sample->rows.count;
}

static void add_row(pt_sample *sample, const pt_csv *csv)
{
    pt_sample_row row = {.first = sample->cells.count, .width = csv->cells.count};
    for (size_t i = 0; i < row.width; i++) {
        const pt_csv_cell cell = csv->cells.at[i];
        PT_PUSH(sample->cells, 2 * pt_table_intern(&sample->texts, cell.text) + cell.quoted);
        row.filled = cell.text.count ? i + 1 : row.filled;
    }
    PT_PUSH(sample->rows, row);
}

void pt_sample_take(pt_sample *sample, pt_span text, char separator, const char *comments,
                    const pt_context *context)
{
    pt_error ignored;
    pt_csv csv = {.separator = separator, .comments = comments};
    if (pt_input_open_memory(&csv.input, "", text, "UTF-8", context, &ignored))
        while (!sample->whole && sample->rows.count < PT_SAMPLE_ROWS &&
               pt_csv_next(&csv, &ignored)) {
            sample->whole = !csv.cells.count;
            if (csv.cells.count)
                add_row(sample, &csv);
        }
    pt_input_close(csv.input);
    pt_csv_clear(&csv);
}

void pt_sample_clear(pt_sample *sample)
{
    pt_free(sample->rows.at);
    pt_table_clear(&sample->texts);
    pt_free(sample->cells.at);
}
