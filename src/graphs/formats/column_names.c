#include "graphs/formats/column_names.h"

pt_column_key pt_column_key_at(const pt_sample *sample, size_t row, size_t column)
{
    const pt_span name = pt_sample_cell(sample, row, column);
    pt_column_key k = {""};
    for (size_t i = 0, length = 0;
         i < name.count && (!i || name.at[i] != '(') && length + 1 < sizeof k.text; i++)
        if (pt_is_letter_or_digit(name.at[i]) || (uint8_t)name.at[i] > 127)
            k.text[length++] = pt_lower(name.at[i]);
    return k;
}

bool pt_column_is_called(const pt_sample *sample, size_t row, size_t column, const char *list)
{
    return pt_is_among(pt_span_of(pt_column_key_at(sample, row, column).text), list);
}

/* An id tells vertices apart better than a label does, so the endings are tried in this order. */
static bool find_role(size_t *column, const pt_sample *names, size_t row, const char *role)
{
    static const char *const endings[] = {"",       "id",    "nodeid", "vertexid", "node",
                                          "vertex", "index", "name",   "label"};
    for (size_t i = 0; i < PT_COUNT(endings); i++)
        for (*column = 0; *column < names->rows.at[row].width; ++*column) {
            const pt_column_key k = pt_column_key_at(names, row, *column);
            pt_span rest = pt_span_of(k.text);
            if (pt_span_take(&rest, role) && pt_span_is(rest, endings[i]))
                return true;
        }
    return false;
}

bool pt_find_roles(size_t end[2], const pt_sample *names, size_t row)
{
    static const char *const roles[][2] = {{"source", "target"},
                                           {"from", "to"},
                                           {"src", "dst"},
                                           {"src", "dest"},
                                           {"src", "tgt"},
                                           {"src", "trg"},
                                           {"source", "dest"},
                                           {"source", "destination"},
                                           {"origin", "destination"},
                                           {"origin", "dest"},
                                           {"head", "tail"},
                                           {"subject", "object"},
                                           {"startid", "endid"},
                                           {"startnode", "endnode"}};
    size_t found[2];
    for (size_t i = 0; i < PT_COUNT(roles) && row < names->rows.count; i++)
        if (find_role(&found[0], names, row, roles[i][0]) &&
            find_role(&found[1], names, row, roles[i][1])) {
            memcpy(end, found, sizeof found);
            return true;
        }
    return false;
}

static bool stem_recurs(const pt_sample *data, size_t first, size_t column, pt_span stem)
{
    for (size_t row = first; row < data->rows.count; row++)
        for (size_t i = column; i < column + 2; i++)
            if (strncmp(pt_column_key_at(data, row, i).text, stem.at, stem.count) == 0)
                return true;
    return false;
}

bool pt_find_twins(size_t end[2], const pt_sample *names, size_t row, const pt_sample *data,
                   size_t first)
{
    if (row >= names->rows.count || first >= data->rows.count)
        return false;
    for (size_t i = 0; i + 1 < names->rows.at[row].width; i++) {
        const pt_column_key a = pt_column_key_at(names, row, i);
        const pt_column_key b = pt_column_key_at(names, row, i + 1);
        const size_t length = strlen(a.text), last = length - 1;
        if (length < 2 || !pt_is_letter(a.text[0]) || strlen(b.text) != length ||
            memcmp(a.text, b.text, last) != 0 || b.text[last] != a.text[last] + 1)
            continue;
        const bool is_word = length > 3 && !pt_is_digits((pt_span){a.text + last - 1, 1});
        if (strchr("01a", a.text[last]) && (is_word || pt_sample_numbers_from(data, first, i)) &&
            !stem_recurs(data, first, i, (pt_span){a.text, last})) {
            end[0] = i;
            end[1] = i + 1;
            return true;
        }
    }
    return false;
}
