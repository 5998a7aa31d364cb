/* Signs, in the sample, that the columns taken for the endpoints are something else. */
#include "graphs/formats/columns.h"

/* The rows below the header, and for each text the columns that hold it. */
typedef struct {
    const pt_sample *sample;
    size_t first, rows;
    uint8_t *holders;
} body;

/* The endpoints' columns and the next one, as bits. */
enum {
    LEFT = 1,
    RIGHT = 2,
    NEXT = 4
};

static size_t count_texts(const body *b, uint32_t columns)
{
    size_t count = 0;
    for (size_t i = 0; i < b->sample->texts.count; i++)
        count += (b->holders[i] & columns) == columns;
    return count;
}

static bool has_only(const body *b, size_t column, bool (*is_kind)(pt_span))
{
    for (size_t i = 0; i < b->rows; i++)
        if (!is_kind(pt_sample_cell(b->sample, b->first + i, column)))
            return false;
    return true;
}

static bool is_word(pt_span cell)
{
    return cell.count && pt_csv_kind_of(cell) == PT_CSV_TEXT && cell.at[0] != '{';
}

/* Whether the next column repeats the one before it, as a label may repeat an id. */
static bool next_repeats(const body *b, size_t next)
{
    size_t equal = 0;
    for (size_t row = b->first; row < b->first + b->rows; row++)
        equal += pt_sample_cell(b->sample, row, next).at ==
                 pt_sample_cell(b->sample, row, next - 1).at; /* equal texts are stored once */
    return 2 * equal > b->rows;
}

/* The two columns have no id in common, and the next is more like one of them: "31220 1 2",
 * "e 1 2", "Ann knows Bo", "Ann Lee Bo Kim". */
static bool next_holds_vertices(const body *b, size_t left)
{
    const size_t right = left + 1, next = left + 2;
    const size_t lefts = count_texts(b, LEFT), rights = count_texts(b, RIGHT);
    const size_t nexts = count_texts(b, NEXT);
    if (count_texts(b, LEFT | RIGHT) || next_repeats(b, next))
        return false;
    if (has_only(b, next, is_word)) {
        const size_t shared = count_texts(b, LEFT | NEXT) + count_texts(b, RIGHT | NEXT);
        return has_only(b, right, is_word) && (shared || (rights == 1 && 2 * nexts > b->rows));
    }
    if (!has_only(b, next, pt_is_digits) || nexts < 3)
        return false;
    if (!has_only(b, right, pt_is_digits))
        return rights == 1 && has_only(b, left, pt_is_digits);
    return (lefts == 1 && has_only(b, left, is_word)) ||
           (!count_texts(b, LEFT | NEXT) &&
            2 * count_texts(b, RIGHT | NEXT) >= PT_MAX(rights, nexts));
}

static bool row_holds(const pt_sample *sample, size_t row, pt_span id)
{
    for (size_t i = 1; i < sample->rows.at[row].filled; i++)
        if (pt_sample_cell(sample, row, i).at == id.at)
            return true;
    return false;
}

/* Each vertex begins one row, and names just those rows that name it. A regular graph's lists are
 * of one width, so nothing else gives them away. */
static bool lists_neighbours(const body *b)
{
    const pt_sample *sample = b->sample;
    size_t mutual = 0;
    if (count_texts(b, LEFT) != b->rows || sample->rows.at[b->first].filled > 1000)
        return false;
    for (size_t u = b->first; u < b->first + b->rows; u++)
        for (size_t v = b->first; v < b->first + b->rows; v++)
            if (row_holds(sample, u, pt_sample_cell(sample, v, 0))) {
                if (u == v || !row_holds(sample, v, pt_sample_cell(sample, u, 0)))
                    return false;
                mutual += pt_sample_cell(sample, u, 1).at != pt_sample_cell(sample, v, 0).at;
            }
    return mutual > 2;
}

bool pt_check_default_columns(const pt_columns *columns, const pt_sheet *sheet, pt_error *err)
{
    const pt_sample *sample = &sheet->sample;
    const size_t first = pt_columns_first_edge(columns), left = columns->end[0];
    if (sheet->konect || sheet->bipartite || first + 3 > sample->rows.count ||
        sample->rows.at[first].filled < left + 3)
        return true;
    const body b = {sample, first, sample->rows.count - first,
                    PT_NEW(uint8_t, sample->texts.count)};
    for (size_t row = first; row < sample->rows.count; row++)
        for (size_t i = 0; i < 3 && left + i < sample->rows.at[row].filled; i++)
            b.holders[sample->cells.at[sample->rows.at[row].first + left + i] / 2] |=
                (uint8_t)(1 << i);
    const bool are_lists = left == 0 && lists_neighbours(&b);
    const bool misplaced = next_holds_vertices(&b, left);
    pt_free(b.holders);
    if (are_lists)
        return pt_reading_reject(sheet->reading, err,
                                 "each row seems to list a vertex's neighbours, which is not read; "
                                 "convert it to an edge list, or give --columns 1,2 if it is one");
    return !misplaced ||
           pt_reading_reject(sheet->reading, err,
                             "columns %zu and %zu have no id in common, and column %zu seems to "
                             "hold vertices; --columns A,B says where the endpoints are, and a "
                             "label with spaces needs quotes",
                             left + 1, left + 2, left + 3);
}
