#include "graphs/formats/ids.h"

#include <math.h>
#include <stdlib.h>

#include "base/csv.h"
#include "graphs/formats/reading.h"

void pt_ids_widen(pt_ids *ids, uint32_t id)
{
    const size_t count = id / 64 + 1;
    PT_RESERVE(ids->seen, count);
    memset(ids->seen.at + ids->seen.count, 0, (count - ids->seen.count) * sizeof *ids->seen.at);
    ids->seen.count = count;
}

static bool is_small(uint64_t *value, pt_span id)
{
    return id.count <= 8 && pt_parse_u64(value, id) && (id.at[0] != '0' || id.count == 1);
}

static bool have_small(const pt_ids *ids, uint64_t id)
{
    return id / 64 < ids->seen.count && ids->seen.at[id / 64] >> id % 64 & 1;
}

uint32_t pt_ids_add(pt_ids *ids, pt_span id)
{
    uint64_t value;
    if (!is_small(&value, id))
        return PT_SMALL_IDS + pt_table_intern(&ids->words, id);
    pt_ids_add_small(ids, (uint32_t)value);
    return (uint32_t)value;
}

bool pt_ids_have(const pt_ids *ids, pt_span id)
{
    uint64_t value;
    return is_small(&value, id) ? have_small(ids, value)
                                : pt_table_find(&ids->words, id) != PT_ABSENT;
}

uint32_t pt_ids_settle(pt_ids *ids)
{
    PT_RESERVE(ids->before, ids->seen.count);
    ids->small = 0;
    for (size_t i = 0; i < ids->seen.count; i++) {
        ids->before.at[i] = ids->small;
        if (ids->seen.at[i])
            ids->small += (uint32_t)__builtin_popcountll(ids->seen.at[i]);
    }
    return ids->small + ids->words.count;
}

void pt_ids_fill(pt_ids *ids, uint32_t count)
{
    char number[16];
    uint32_t id = !have_small(ids, 0) && have_small(ids, count);
    for (uint32_t have = pt_ids_settle(ids); have < count; id++) {
        if (id < PT_SMALL_IDS) {
            have += !have_small(ids, id);
            pt_ids_add_small(ids, id);
            continue;
        }
        snprintf(number, sizeof number, "%" PRIu32, id);
        have += !pt_ids_have(ids, pt_span_of(number));
        pt_ids_add(ids, pt_span_of(number));
    }
    pt_ids_settle(ids);
}

bool pt_ids_run_from(const pt_ids *ids, uint32_t first)
{
    if (ids->words.count || !ids->small)
        return !ids->words.count;
    const uint32_t last = first + ids->small - 1;
    return (first == 0 || !have_small(ids, 0)) && have_small(ids, last) &&
           pt_ids_vertex(ids, last) == ids->small - 1;
}

void pt_ids_label(const pt_ids *ids, pt_table *labels, const char *prefix)
{
    pt_text label = {0};
    for (size_t i = 0; i < ids->seen.count; i++)
        for (uint64_t bits = ids->seen.at[i]; bits; bits &= bits - 1, label.count = 0) {
            pt_text_add(&label, "%s%zu", prefix, 64 * i + (size_t)__builtin_ctzll(bits));
            pt_table_intern(labels, pt_text_span(&label));
        }
    for (uint32_t i = 0; i < ids->words.count; i++, label.count = 0) {
        pt_text_add_span(&label, pt_span_of(prefix));
        pt_text_add_span(&label, pt_table_key(&ids->words, i));
        pt_table_intern(labels, pt_text_span(&label));
    }
    pt_free(label.at);
}

/* `word` ends in a NUL. Whole numbers below 2^53 are exact as doubles. */
static bool remark_on_twin(const pt_ids *ids, pt_span word, pt_text *remarks)
{
    if ((word.at[0] != '0' && pt_is_digits(word)) || pt_csv_kind_of(word) != PT_CSV_NUMBER)
        return false;
    const double value = strtod(word.at, NULL);
    if (fabs(value) >= 0x1p53 || value != floor(value))
        return false;
    char plain[24];
    snprintf(plain, sizeof plain, "%" PRId64, (int64_t)value);
    if (pt_span_is(word, plain) || !pt_ids_have(ids, pt_span_of(plain)))
        return false;
    pt_text_add(remarks,
                "; warning: %s and %s spell one number, but ids are text, so they are two vertices",
                pt_show(word).text, plain);
    return true;
}

static bool remark_on_spacing(const pt_ids *ids, pt_span word, pt_text *remarks)
{
    if (!strpbrk(word.at, " \t\xc2"))
        return false;
    pt_text even = {0};
    for (pt_span rest = word, part; (part = pt_take_word(&rest)).count;)
        pt_text_add(&even, "%s%.*s", even.count ? " " : "", PT_SPAN_ARG(part));
    const bool found =
        even.count && !pt_span_is(word, even.at) && pt_ids_have(ids, pt_text_span(&even));
    if (found)
        pt_text_add(remarks,
                    "; warning: \"%s\" and \"%s\" differ only in spaces, yet are two vertices",
                    pt_show(word).text, pt_show(pt_text_span(&even)).text);
    pt_free(even.at);
    return found;
}

void pt_ids_remark(const pt_ids *ids, pt_text *remarks)
{
    static const char *const missing[] = {"NA", "N/A", "#N/A", "NaN", "nan", "NULL", "None", "\\N"};
    for (uint32_t i = 0; i < ids->words.count; i++)
        if (remark_on_twin(ids, pt_table_key(&ids->words, i), remarks) ||
            remark_on_spacing(ids, pt_table_key(&ids->words, i), remarks))
            return;
    for (size_t i = 0; i < PT_COUNT(missing); i++)
        if (pt_ids_have(ids, pt_span_of(missing[i]))) {
            pt_text_add(remarks, "; warning: \"%s\" is read as a vertex", missing[i]);
            return;
        }
    for (uint32_t i = 0; i < ids->words.count && ids->words.count < ids->small; i++)
        if (pt_csv_kind_of(pt_table_key(&ids->words, i)) == PT_CSV_TEXT) {
            pt_text_add(remarks, "; warning: most ids are numbers, but \"%s\" is a vertex too",
                        pt_show(pt_table_key(&ids->words, i)).text);
            return;
        }
}

void pt_ids_clear(pt_ids *ids)
{
    pt_free(ids->seen.at);
    pt_table_clear(&ids->words);
    pt_free(ids->before.at);
}
