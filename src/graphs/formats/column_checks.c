/* Signs, in the sample, that the columns taken for the endpoints are something else. */
#include "graphs/formats/columns.h"

#include "graphs/formats/column_names.h"

/* The rows below the header. */
typedef struct {
    const pt_sample *sample;
    size_t first, rows;
} body;

static body body_of(const pt_columns *columns, const pt_sheet *sheet)
{
    const size_t first = PT_MIN(pt_columns_first_edge(columns), sheet->sample.rows.count);
    return (body){&sheet->sample, first, sheet->sample.rows.count - first};
}

static pt_span cell_at(const body *b, size_t row, size_t column)
{
    return pt_sample_cell(b->sample, b->first + row, column);
}

static size_t shared(const body *b, size_t column, size_t other)
{
    return pt_sample_shared(b->sample, b->first, column, other);
}

static size_t distinct(const body *b, size_t column)
{
    return shared(b, column, column);
}

static bool has_only(const body *b, size_t column, bool (*is_kind)(pt_span))
{
    for (size_t i = 0; i < b->rows; i++)
        if (!is_kind(cell_at(b, i, column)))
            return false;
    return true;
}

static bool is_word(pt_span cell)
{
    return cell.count && pt_csv_kind_of(cell) == PT_CSV_TEXT && cell.at[0] != '{';
}

/* Whether one column repeats the other, as a label may repeat an id. Equal texts are stored once.
 */
static bool repeats(const body *b, size_t column, size_t other)
{
    size_t equal = 0;
    for (size_t i = 0; i < b->rows; i++)
        equal += cell_at(b, i, column).at == cell_at(b, i, other).at;
    return 2 * equal > b->rows;
}

static bool could_be_endpoints(const body *b, size_t column, size_t other)
{
    return shared(b, column, other) > 1 && !repeats(b, column, other);
}

/* Numbers or dates that never fall, as the ids or the times of rows. */
static bool is_rising(const body *b, size_t column)
{
    for (size_t i = 1; i < b->rows; i++) {
        const pt_span before = cell_at(b, i - 1, column), cell = cell_at(b, i, column);
        if (!cell.count || pt_is_letter(cell.at[0]) || cell.count < before.count ||
            (cell.count == before.count && strcmp(cell.at, before.at) < 0))
            return false;
    }
    return true;
}

/* The two columns have next to no id in common, and the next is more like one of them: "31220 1 2",
 * "e 1 2", "Ann knows Bo", "Ann Lee Bo Kim". */
static bool next_holds_vertices(const body *b, size_t left)
{
    const size_t right = left + 1, next = left + 2, by_chance = b->rows / 50;
    const size_t lefts = distinct(b, left), rights = distinct(b, right), nexts = distinct(b, next);
    if (shared(b, left, right) > (lefts > 20 ? by_chance : 0) || repeats(b, right, next))
        return false;
    if (has_only(b, next, is_word))
        return has_only(b, right, is_word) && (shared(b, left, next) || shared(b, right, next) ||
                                               (rights == 1 && 2 * nexts > b->rows));
    if (!has_only(b, next, pt_is_digits) || nexts < 3)
        return false;
    if (!has_only(b, right, pt_is_digits))
        return rights == 1 && has_only(b, left, pt_is_digits);
    if (lefts == 1 && has_only(b, left, is_word))
        return true;
    if (shared(b, left, next) > (lefts > 20 ? by_chance : 0))
        return false;
    /* The top of a long list shows little of what two columns share. */
    const bool is_stamp =
        lefts > 20 && is_rising(b, left) && !is_rising(b, next) && 2 * nexts >= rights;
    return is_stamp || 2 * shared(b, right, next) >= PT_MAX(rights, nexts);
}

/* As in "id, name, id, name". */
static bool pairs_alternate(const body *b, size_t left)
{
    return !shared(b, left, left + 1) && could_be_endpoints(b, left, left + 2) &&
           could_be_endpoints(b, left + 1, left + 3);
}

static bool row_holds(const body *b, size_t row, pt_span id)
{
    for (size_t i = 1; i < b->sample->rows.at[b->first + row].filled; i++)
        if (cell_at(b, row, i).at == id.at)
            return true;
    return false;
}

/* Each vertex begins one row, and names just those rows that name it. A regular graph's lists are
 * of one width, so nothing else gives them away. */
static bool lists_neighbours(const body *b)
{
    size_t mutual = 0;
    if (distinct(b, 0) != b->rows || b->sample->rows.at[b->first].filled > 1000)
        return false;
    for (size_t u = 0; u < b->rows; u++)
        for (size_t v = 0; v < b->rows; v++)
            if (row_holds(b, u, cell_at(b, v, 0))) {
                if (u == v || !row_holds(b, v, cell_at(b, u, 0)))
                    return false;
                mutual += cell_at(b, u, 1).at != cell_at(b, v, 0).at;
            }
    return mutual > 2;
}

static bool may_doubt(const body *b, const pt_sheet *sheet, size_t left)
{
    return !sheet->konect && !sheet->bipartite && b->rows >= 3 &&
           b->sample->rows.at[b->first].filled >= left + 3;
}

bool pt_check_not_neighbours(const pt_columns *columns, const pt_sheet *sheet, pt_error *err)
{
    const body b = body_of(columns, sheet);
    return !may_doubt(&b, sheet, 0) || !lists_neighbours(&b) ||
           pt_reading_reject(sheet->reading, err,
                             "each row seems to list a vertex's neighbours, which is not read; "
                             "convert it to an edge list, or give --columns 1,2 if it is one");
}

bool pt_check_default_columns(const pt_columns *columns, const pt_sheet *sheet, pt_error *err)
{
    const body b = body_of(columns, sheet);
    const size_t left = columns->end[0];
    return !may_doubt(&b, sheet, left) ||
           !(next_holds_vertices(&b, left) || pairs_alternate(&b, left)) ||
           pt_reading_reject(
               sheet->reading, err,
               "columns %zu and %zu have hardly an id in common, and column %zu seems "
               "to hold vertices; --columns A,B says where the endpoints are, and a "
               "label with spaces needs quotes",
               left + 1, left + 2, left + 3);
}

/* Whether the first two columns give the same graph as the endpoints' do, under other labels. */
static bool first_two_agree(const body *b, const size_t end[2])
{
    for (size_t i = 0; i < 2 * b->rows; i++)
        for (size_t j = 0; j < i; j++)
            if ((cell_at(b, i / 2, i % 2).at == cell_at(b, j / 2, j % 2).at) !=
                (cell_at(b, i / 2, end[i % 2]).at == cell_at(b, j / 2, end[j % 2]).at))
                return false;
    return true;
}

/* "from" and "to" may be dates, twins may be two scores, and a "source" may be a database. */
bool pt_check_named_columns(const pt_columns *columns, const pt_sheet *sheet, pt_error *err)
{
    const body b = body_of(columns, sheet);
    const size_t *end = columns->end;
    if (!columns->has_header || PT_MAX(end[0], end[1]) < 2 || !could_be_endpoints(&b, 0, 1) ||
        b.sample->rows.at[columns->titles].width < b.sample->rows.at[b.first].width ||
        (has_only(&b, end[0], is_word) && !has_only(&b, 0, is_word)))
        return true;
    size_t roles[2];
    const bool is_weak = !pt_find_roles(roles, b.sample, columns->titles) ||
                         pt_column_is_called(b.sample, columns->titles, end[0], "from");
    const bool is_doubtful = PT_MIN(end[0], end[1]) < 2
                                 ? !shared(&b, end[0], end[1]) && has_only(&b, 0, is_word)
                                 : is_weak || !shared(&b, end[0], end[1]);
    return !is_doubtful || first_two_agree(&b, end) ||
           pt_reading_reject(sheet->reading, err,
                             "the header points to columns %zu and %zu, but the first two look "
                             "like endpoints too; --columns A,B says where they are",
                             end[0] + 1, end[1] + 1);
}
