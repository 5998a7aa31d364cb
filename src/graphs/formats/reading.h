/* What the readers of graph files share: the graph so far, and checks that all of them make. */
#ifndef PT_GRAPHS_FORMATS_READING_H
#define PT_GRAPHS_FORMATS_READING_H

#include "base/input.h"
#include "base/number.h"
#include "base/table.h"
#include "graphs/formats/options.h"
#include "graphs/graph.h"

/* The bytes of a vertex's label. Past it: PT_LIMIT. */
#define PT_MAX_LABEL 65536

typedef struct {
    pt_input *input;
    const pt_read_options *options;
    const pt_context *context;
    const char *title; /* of the format, for the note */
    pt_text remarks;   /* for the note, each begun by "; " */
    uint32_t n;
    pt_edges edges;
    uint64_t zeros;  /* stored entries of a matrix that are no edge */
    pt_table labels; /* key v is vertex v's id in the file; empty if the vertices are numbered */
    bool from_one;   /* they are numbered, and from 1 */
    pt_table names;  /* names beside the ids, which serve as labels if each vertex has its own */
    pt_u32s named;   /* the vertex of each name */
    pt_u64s mention; /* the line that first uses an undeclared id, or 0 once it is declared */
} pt_reading;

void pt_reading_clear(pt_reading *r);

#define pt_reading_fail(r, err, ...) pt_input_fail((r)->input, err, __VA_ARGS__)
/* For a fault of the whole file. */
#define pt_reading_reject(r, err, ...)                                                             \
    (pt_error_set(err, PT_BAD_INPUT, __VA_ARGS__),                                                 \
     pt_fail_within(err, "%s: ", pt_input_name((r)->input)))

/* Makes room for that many further edges, within the limits. */
bool pt_reading_reserve(pt_reading *r, size_t count, pt_error *err);
bool pt_reading_add(pt_reading *r, uint32_t u, uint32_t v, pt_error *err);

/* A count in a header, of `what`. One past the limits of a graph is PT_LIMIT. */
bool pt_reading_count(const pt_reading *r, uint64_t *count, pt_span word, const char *what,
                      pt_error *err);
/* Sets n, for vertices that are numbered from 1. */
bool pt_reading_set_size(pt_reading *r, uint64_t n, pt_error *err);
/* A number from 1 to `most`, as one from 0. */
bool pt_reading_index(const pt_reading *r, uint32_t *index, pt_span word, uint64_t most,
                      pt_error *err);
/* A matrix entry: a number, with a decimal point or comma. */
bool pt_reading_entry(const pt_reading *r, bool *nonzero, pt_span word, pt_error *err);
/* Refuses a file that holds another count than it declares, unless --ignore-counts is given. */
bool pt_reading_mismatch(pt_reading *r, const char *what, uint64_t declared, uint64_t found,
                         pt_error *err);

/* Fails unless the label, and the table that is to take it, are within the limits. */
bool pt_reading_label_fits(const pt_reading *r, const pt_table *table, pt_span label,
                           pt_error *err);
/* For formats that declare each vertex under an id, before or after its edges. */
bool pt_reading_declare(pt_reading *r, uint32_t *v, pt_span id, uint64_t line, pt_error *err);
bool pt_reading_mention(pt_reading *r, uint32_t *v, pt_span id, uint64_t line, pt_error *err);
bool pt_reading_all_declared(const pt_reading *r, pt_error *err);
void pt_reading_name(pt_reading *r, uint32_t v, pt_span name);
/* Once all is read: leaves in `labels` what a converted file should call the vertices. */
void pt_reading_settle_labels(pt_reading *r);

/* The next line that is neither blank nor begun by a character of `comments`, trimmed. */
bool pt_reading_line(pt_reading *r, pt_span *line, const char *comments, pt_error *err);
/* The same for text in memory; empty at its end. */
pt_span pt_take_content_line(pt_span *text, const char *comments);
/* Splits off the next run of bytes that are no white space; empty at the end. */
pt_span pt_take_word(pt_span *rest);
bool pt_is_digits(pt_span word);
/* Whether the word is in a list with spaces between its words, regardless of case. */
/* A spreadsheet saves a number of twelve or more digits as 1.23457E+17, which many ids share. */
bool pt_is_rounded(pt_span id);
bool pt_is_among(pt_span word, const char *list);

#endif
