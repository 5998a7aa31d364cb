#include "circuits/scientific.h"

bool pt_scientific_add(pt_scientific *seen, pt_span number)
{
    size_t e = 0;
    while (e < number.count && pt_lower(number.at[e]) != 'e')
        e++;
    if (e == number.count)
        return false;
    const bool has_sign = !pt_is_letter_or_digit(number.at[e + 1]);
    seen->last[number.at[e] == 'E'][has_sign] = number;
    if (!has_sign && number.count == e + 2 && (e > 1 || number.at[0] != '1'))
        seen->odd = number;
    return has_sign && number.at[e + 1] != '-';
}

/* Is there a name that is the letter alone or, `numbered`, the letter and then a digit? */
static bool has_name(const pt_table *names, char letter, bool numbered)
{
    for (uint32_t id = 0; id < names->count; id++) {
        pt_span rest = pt_span_after(pt_table_key(names, id), 1);
        if (rest.at[-1] == letter && (numbered ? pt_span_take_digits(&rest).count : !rest.count))
            return true;
    }
    return false;
}

const char *pt_scientific_clash(bool *has_sign, const pt_scientific *seen,
                                const pt_table *variables, const pt_table *bound)
{
    for (size_t i = 0; i < 4; i++) {
        const char letter = "eE"[i / 2], *at = seen->last[i / 2][i % 2].at;
        *has_sign = i % 2;
        if (at && (has_name(variables, letter, !*has_sign) || has_name(bound, letter, !*has_sign)))
            return at;
    }
    return NULL;
}
