#include "graphs/formats/reading.h"

#include "base/csv.h"

void pt_reading_clear(pt_reading *r)
{
    pt_free(r->remarks.at);
    pt_free(r->edges.at);
    pt_table_clear(&r->labels);
    pt_table_clear(&r->names);
    pt_free(r->named.at);
    pt_free(r->mention.at);
}

bool pt_reading_reserve(pt_reading *r, size_t count, pt_error *err)
{
    const size_t wanted = r->edges.count + count;
    if (wanted <= r->edges.capacity)
        return true;
    if (!pt_graph_fits(r->n, (double)wanted, r->context, err))
        return pt_input_within(r->input, err);
    PT_RESERVE(r->edges, wanted);
    return true;
}

bool pt_reading_add(pt_reading *r, uint32_t u, uint32_t v, pt_error *err)
{
    if (!pt_reading_reserve(r, 1, err))
        return false;
    r->edges.at[r->edges.count++] = (pt_edge){u, v};
    return true;
}

bool pt_reading_count(const pt_reading *r, uint64_t *count, pt_span word, const char *what,
                      pt_error *err)
{
    if (!pt_is_digits(word))
        return pt_reading_fail(r, err, "expected the number of %s, not \"%s\"", what,
                               pt_show(word).text);
    if (pt_parse_u64(count, word) && *count <= PT_MAX_EDGES)
        return true;
    pt_error_set(err, PT_LIMIT, "it declares %s %s, which passes the limit of %d",
                 pt_show(word).text, what, PT_MAX_EDGES);
    return pt_input_within(r->input, err);
}

bool pt_reading_set_size(pt_reading *r, uint64_t n, pt_error *err)
{
    if (!pt_graph_fits((double)n, 0, r->context, err))
        return pt_input_within(r->input, err);
    r->n = (uint32_t)n;
    r->from_one = true;
    return true;
}

bool pt_reading_index(const pt_reading *r, uint32_t *index, pt_span word, uint64_t most,
                      pt_error *err)
{
    uint64_t number;
    if (pt_parse_u64(&number, word) && number >= 1 && number <= most) {
        *index = (uint32_t)(number - 1);
        return true;
    }
    if (!word.count)
        return pt_reading_fail(r, err, "the line ends where a vertex should be; is it cut short?");
    if (!pt_is_digits(word))
        return pt_reading_fail(r, err, "expected the number of a vertex, not \"%s\"",
                               pt_show(word).text);
    return pt_reading_fail(r, err,
                           "index %s is out of range: indices start at 1 and end at %" PRIu64,
                           pt_show(word).text, most);
}

bool pt_reading_entry(const pt_reading *r, bool *nonzero, pt_span word, pt_error *err)
{
    if (!word.count)
        return pt_reading_fail(r, err, "the line ends where a value should be; is it cut short?");
    if (pt_csv_kind_of(word) == PT_CSV_TEXT)
        return pt_reading_fail(r, err, "expected a number, not \"%s\"", pt_show(word).text);
    *nonzero = false;
    for (size_t i = 0; i < word.count && word.at[i] != 'e' && word.at[i] != 'E'; i++)
        *nonzero |= word.at[i] >= '1' && word.at[i] <= '9';
    return true;
}

bool pt_reading_mismatch(pt_reading *r, const char *what, uint64_t declared, uint64_t found,
                         pt_error *err)
{
    if (!r->options->ignore_counts)
        return pt_reading_reject(
            r, err,
            "it declares %" PRIu64 " %s but holds %" PRIu64 "%s --ignore-counts reads it as it is",
            declared, what, found, found < declared ? "; is it cut short?" : ";");
    pt_text_add(&r->remarks, "; it declares %" PRIu64 " %s but holds %" PRIu64, declared, what,
                found);
    return true;
}

bool pt_reading_label_fits(const pt_reading *r, const pt_table *table, pt_span label, pt_error *err)
{
    if (label.count > PT_MAX_LABEL) {
        pt_error_set(err, PT_LIMIT, "a label of %zu bytes passes the limit of %d; shorten it",
                     label.count, PT_MAX_LABEL);
        return pt_input_within(r->input, err);
    }
    const bool may_grow = table->keys.count + label.count >= table->keys.capacity;
    return !may_grow ||
           (pt_graph_fits(table->count, 0, r->context, err) &&
            pt_memory_fits(2 * (double)pt_table_bytes(table), "the labels", r->context, err)) ||
           pt_input_within(r->input, err);
}

bool pt_reading_mention(pt_reading *r, uint32_t *v, pt_span id, uint64_t line, pt_error *err)
{
    if (!pt_reading_label_fits(r, &r->labels, id, err))
        return false;
    *v = pt_table_intern(&r->labels, id);
    if (*v == r->n) {
        PT_PUSH(r->mention, line);
        r->n++;
    }
    return true;
}

bool pt_reading_declare(pt_reading *r, uint32_t *v, pt_span id, uint64_t line, pt_error *err)
{
    if (!pt_reading_mention(r, v, id, line, err))
        return false;
    if (!r->mention.at[*v])
        return pt_fail(err, PT_BAD_INPUT, "%s:%" PRIu64 ": a second node has the id \"%s\"",
                       pt_input_name(r->input), line, pt_show(id).text);
    r->mention.at[*v] = 0;
    return true;
}

bool pt_reading_all_declared(const pt_reading *r, pt_error *err)
{
    for (uint32_t v = 0; v < r->n; v++)
        if (r->mention.at[v])
            return pt_fail(err, PT_BAD_INPUT, "%s:%" PRIu64 ": no node has the id \"%s\"",
                           pt_input_name(r->input), r->mention.at[v],
                           pt_show(pt_table_key(&r->labels, v)).text);
    return true;
}

void pt_reading_name(pt_reading *r, uint32_t v, pt_span name)
{
    if (r->options->keep_labels && name.count && name.count <= PT_MAX_LABEL &&
        pt_table_intern(&r->names, name) == r->named.count)
        PT_PUSH(r->named, v);
}

static bool take_names(pt_reading *r)
{
    if (r->named.count != r->n)
        return false;
    uint32_t *name_after = PT_NEW(uint32_t, r->n), distinct = 0;
    for (uint32_t i = 0; i < r->n; i++) {
        distinct += !name_after[r->named.at[i]];
        name_after[r->named.at[i]] = i + 1;
    }
    if (distinct == r->n) {
        pt_table_clear(&r->labels);
        for (uint32_t v = 0; v < r->n; v++)
            pt_table_intern(&r->labels, pt_table_key(&r->names, name_after[v] - 1));
    }
    pt_free(name_after);
    return distinct == r->n;
}

void pt_reading_settle_labels(pt_reading *r)
{
    if (take_names(r) || r->labels.count || !r->from_one)
        return;
    char number[16];
    for (uint32_t v = 0; v < r->n; v++) {
        snprintf(number, sizeof number, "%" PRIu32, v + 1);
        pt_table_intern(&r->labels, pt_span_of(number));
    }
}

static bool is_content(pt_span line, const char *comments)
{
    return line.count && !strchr(comments, line.at[0]);
}

bool pt_reading_line(pt_reading *r, pt_span *line, const char *comments, pt_error *err)
{
    do {
        if (!pt_input_line(r->input, line, err))
            return false;
        *line = pt_span_trim(*line);
    } while (line->at && !is_content(*line, comments));
    return true;
}

pt_span pt_take_content_line(pt_span *text, const char *comments)
{
    for (pt_span line; pt_span_take_line(text, &line);)
        if (is_content(pt_span_trim(line), comments))
            return pt_span_trim(line);
    return pt_span_of("");
}

/* The bytes of a space, a control character or a no-break space; or 0. */
static size_t blank_at(pt_span text, size_t i)
{
    return (uint8_t)text.at[i] <= ' ' ? 1 : pt_span_no_break_space(pt_span_after(text, i));
}

pt_span pt_take_word(pt_span *rest)
{
    size_t start = 0;
    for (size_t blank; start < rest->count && (blank = blank_at(*rest, start));)
        start += blank;
    size_t end = start;
    while (end < rest->count && !blank_at(*rest, end))
        end++;
    const pt_span word = {rest->at + start, end - start};
    *rest = (pt_span){rest->at + end, rest->count - end};
    return word;
}

bool pt_is_digits(pt_span word)
{
    for (size_t i = 0; i < word.count; i++)
        if (word.at[i] < '0' || word.at[i] > '9')
            return false;
    return word.count > 0;
}

bool pt_is_among(pt_span word, const char *list)
{
    for (pt_span rest = pt_span_of(list), known; (known = pt_take_word(&rest)).count;)
        if (pt_spans_equal_nocase(known, word))
            return true;
    return false;
}

bool pt_is_rounded(pt_span id)
{
    uint64_t exponent;
    return id.count > 6 && id.count < 12 && (id.at[1] == '.' || id.at[1] == ',') &&
           pt_span_is_nocase((pt_span){id.at + id.count - 4, 2}, "e+") &&
           pt_parse_u64(&exponent, pt_span_after(id, id.count - 2)) && exponent > 10;
}
