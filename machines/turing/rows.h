// The notations that have a transition on a line, or on two.
#ifndef RMKIT_MACHINES_TURING_ROWS_H
#define RMKIT_MACHINES_TURING_ROWS_H

#include "turing.h"

// With several tapes, the columns for reading, writing and moving have a field for each.
typedef enum { COLUMN_STATE, COLUMN_READ, COLUMN_NEXT, COLUMN_WRITE, COLUMN_MOVE, COLUMNS } Column;

// A transition as it was written, before it is known which field is which.
typedef struct {
    size_t fields; // the position of its first in the list of all
    Span span;
} Row;

typedef struct {
    VECTOR(Row) rows;
    VECTOR(Span) fields;
    size_t tapes;          // 0 until a row has shown it
    Span one_line;         // the whole table in the busy-beaver form, if it is that
    Span init, accept;     // what follows "init:" and "accept:"
    Span heading[COLUMNS]; // of a line that names the columns
    bool is_paired;        // in the two-line form of turingmachinesimulator.com
    bool is_plain;         // every row is words apart by spaces
} Rows;

// For each column, its place among the five.
typedef struct {
    uint8_t place[COLUMNS];
} Order;

// rows.c
void turing_read_rows(Builder *builder, Rows *rows);

// columns.c
Span turing_field(const Rows *rows, const Row *row, Order order, Column column, size_t tape);
// Whether the fields, in `texts`, name the five columns.
bool turing_read_order(const Strings *texts, Order *order);
bool turing_find_order(Builder *builder, const Rows *rows, Order *order);
bool turing_is_morphett(Order order);

#endif
