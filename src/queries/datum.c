#include "queries/datum.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const char *const collations[] = {"BINARY", "NOCASE", "RTRIM"};

static bool mentions(pt_span text, const char *part)
{
    const size_t length = strlen(part);
    for (size_t i = 0; i + length <= text.count; i++)
        if (pt_span_is_nocase((pt_span){text.at + i, length}, part))
            return true;
    return false;
}

pt_affinity pt_affinity_of(pt_span type_name)
{
    static const struct {
        const char *part;
        pt_affinity affinity;
    } rules[] = {{"INT", PT_AFFINITY_NUMERIC}, {"CHAR", PT_AFFINITY_TEXT},
                 {"CLOB", PT_AFFINITY_TEXT},   {"TEXT", PT_AFFINITY_TEXT},
                 {"BLOB", PT_AFFINITY_BLOB},   {"REAL", PT_AFFINITY_REAL},
                 {"FLOA", PT_AFFINITY_REAL},   {"DOUB", PT_AFFINITY_REAL}};
    for (size_t i = 0; i < PT_COUNT(rules); i++)
        if (mentions(type_name, rules[i].part))
            return rules[i].affinity;
    return type_name.count ? PT_AFFINITY_NUMERIC : PT_AFFINITY_BLOB;
}

bool pt_collation_find(pt_collation *collation, const char *name)
{
    for (*collation = 0; *collation < PT_COUNT(collations); ++*collation)
        if (pt_span_is_nocase(pt_span_of(name), collations[*collation]))
            return true;
    return false;
}

const char *pt_collation_name(pt_collation collation)
{
    return collations[collation];
}

bool pt_datum_is_whole_real(pt_datum value)
{
    return value.type == PT_DATUM_REAL && value.real >= -0x1p63 && value.real < 0x1p63 &&
           (double)(int64_t)value.real == value.real;
}

/* A type byte, then eight bytes of a number, or four of a length and the bytes themselves. */
void pt_datum_pack(pt_text *bytes, const pt_datum *value)
{
    const uint32_t length = value->type >= PT_DATUM_TEXT ? (uint32_t)value->bytes.count : 0;
    PT_RESERVE(*bytes, bytes->count + 1 + sizeof value->integer + length);
    char *at = bytes->at + bytes->count;
    *at++ = (char)value->type;
    if (value->type >= PT_DATUM_TEXT) {
        memcpy(at, &length, sizeof length);
        memcpy(at + sizeof length, value->bytes.at, length);
        at += sizeof length + length;
    } else if (value->type != PT_DATUM_NULL) {
        memcpy(at, &value->integer, sizeof value->integer);
        at += sizeof value->integer;
    }
    bytes->count = (size_t)(at - bytes->at);
}

/* NOCASE folds ASCII alone, and sees nothing but the length after a NUL. */
static void fold_case(char *text, size_t count)
{
    bool ended = false;
    for (char *c = text; c < text + count; c++) {
        ended = ended || !*c;
        *c = (char)(ended ? 0 : pt_lower(*c));
    }
}

void pt_datum_pack_group(pt_text *bytes, const pt_datum *value, pt_collation collation)
{
    pt_datum plain = *value;
    const bool text = plain.type == PT_DATUM_TEXT;
    if (pt_datum_is_whole_real(plain))
        plain = pt_integer_datum((int64_t)plain.real);
    while (text && collation == PT_COLLATE_RTRIM && plain.bytes.count &&
           plain.bytes.at[plain.bytes.count - 1] == ' ')
        plain.bytes.count--;
    pt_datum_pack(bytes, &plain);
    if (text && collation == PT_COLLATE_NOCASE)
        fold_case(bytes->at + bytes->count - plain.bytes.count, plain.bytes.count);
}

const char *pt_datum_unpack(pt_datum *value, const char *bytes)
{
    *value = (pt_datum){.type = (pt_datum_type)*bytes++};
    if (value->type == PT_DATUM_NULL)
        return bytes;
    if (value->type < PT_DATUM_TEXT) {
        memcpy(&value->integer, bytes, sizeof value->integer);
        return bytes + sizeof value->integer;
    }
    uint32_t length;
    memcpy(&length, bytes, sizeof length);
    value->bytes = (pt_span){bytes + sizeof length, length};
    return bytes + sizeof length + length;
}

#define SIGN(a, b) (((a) > (b)) - ((a) < (b)))

/* Exact, though neither type holds all the values of the other. */
static int compare_mixed(int64_t integer, double real)
{
    if ((double)integer != real)
        return SIGN((double)integer, real);
    return real >= 0x1p63 ? -1 : SIGN(integer, (int64_t)real);
}

int pt_datum_compare(const pt_datum *a, const pt_datum *b)
{
    if (a->type == PT_DATUM_INTEGER && b->type == PT_DATUM_REAL)
        return compare_mixed(a->integer, b->real);
    if (a->type == PT_DATUM_REAL && b->type == PT_DATUM_INTEGER)
        return -compare_mixed(b->integer, a->real);
    if (a->type != b->type || a->type == PT_DATUM_NULL)
        return SIGN(a->type, b->type);
    if (a->type == PT_DATUM_INTEGER)
        return SIGN(a->integer, b->integer);
    if (a->type == PT_DATUM_REAL)
        return SIGN(a->real, b->real);
    const int order = memcmp(a->bytes.at, b->bytes.at, PT_MIN(a->bytes.count, b->bytes.count));
    return order ? order : SIGN(a->bytes.count, b->bytes.count);
}

static void add_real(pt_text *text, double real)
{
    char digits[32];
    for (int precision = 15; precision <= 17; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, real);
        if (strtod(digits, NULL) == real)
            break;
    }
    if (isinf(real))
        pt_text_add(text, "%sInf", real < 0 ? "-" : "");
    else
        pt_text_add(text, "%s%s", digits, strpbrk(digits, ".e") ? "" : ".0");
}

void pt_text_add_datum(pt_text *text, pt_datum value)
{
    if (value.type == PT_DATUM_INTEGER) {
        pt_text_add(text, "%lld", (long long)value.integer);
    } else if (value.type == PT_DATUM_REAL) {
        add_real(text, value.real);
    } else if (value.type == PT_DATUM_TEXT) {
        pt_text_add_span(text, value.bytes);
    } else if (value.type == PT_DATUM_BLOB) {
        pt_text_add(text, "x'");
        for (size_t i = 0; i < value.bytes.count; i++)
            pt_text_add(text, "%02x", (uint8_t)value.bytes.at[i]);
        pt_text_add_char(text, '\'');
    }
}
